"""The texts that are marked for translation in Python code, as a method of extraction for Babel.

Babel's own method reads tokens, so it sees neither a list of texts nor an argument given by name.
"""

import ast
import io
from collections.abc import Iterator
from typing import Any

from babel.messages.extract import extract

# Where each function takes a text that is shown: positions from 0, and names of arguments.
# "*" stands for every positional argument, and "**" for every named one.
_FUNCTIONS = {
    "phrase fill Symbol sum_up tell complain warn folded _no_state _refusal": "0",
    "InputError InfeasibleError NoPandoc Absent Limit": "0",
    "say sentence solution conclude on_screen": "*",
    "follows judge": "1 2 3 4 5 6 7 8 readings",
    "finding": "0 1 2 remedy",
    "Kind": "0 3 noun limit",
    "required optional": "1 2 label help",
    "gas_flow": "0 1 label help",
    "_possible _record": "2 3",
    "result": "3 label",
    "table table_text": "0 3 4 header title source",
    "scaled_table": "0 2 3 title source",
    "figure": "1 2 3 caption x y source",
    "limit note": "2 text",
    "label points": "3 text name",
    "plot loglog axhline errorbar fill_between": "label",
    "sliders": "**",
    "turns": "2 what",
    "check_gas Uncertain": "0",
    "Exercise": "hint solution mistakes",
    "SlipToFind": "1 options hint solution",
}
KEYWORDS = {name: places.split() for names, places in _FUNCTIONS.items() for name in names.split()}


def marked_texts(source: str) -> list[str]:
    """Return the literal texts that stand in the places which ``KEYWORDS`` declares.

    Parameters
    ----------
    source
        Python code.
    """
    found = extract(_method, io.BytesIO(source.encode()))
    return [str(text) for _, text, _, _ in found]


def _method(file: Any, *_: Any, **__: Any) -> Iterator[Any]:
    literals: list[ast.Constant] = []
    for node in ast.walk(ast.parse(file.read())):
        if isinstance(node, ast.Call):
            for argument in _shown_arguments(node):
                literals += _literals(argument)
    for each in sorted(literals, key=lambda each: (each.lineno, each.col_offset)):
        # A series that stays out of the legend has an underscore before its name.
        yield each.lineno, None, str(each.value).removeprefix("_"), []


def _shown_arguments(call: ast.Call) -> Iterator[ast.expr]:
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
    places = KEYWORDS.get(name, [])
    for position, argument in enumerate(call.args):
        if "*" in places or str(position) in places:
            yield argument
    for named in call.keywords:
        if "**" in places or named.arg in places:
            yield named.value


def _literals(node: ast.expr | None) -> Iterator[ast.Constant]:
    match node:
        case ast.Constant(value=str(text)) if text.removeprefix("_"):
            yield node
        case ast.List(elts=parts) | ast.Tuple(elts=parts) | ast.BoolOp(values=parts):
            for part in parts:
                yield from _literals(part)
        case ast.Dict(keys=keys):
            for key in keys:
                yield from _literals(key)
        case ast.IfExp(body=one, orelse=other):
            yield from _literals(one)
            yield from _literals(other)
