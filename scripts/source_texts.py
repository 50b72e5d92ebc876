"""Every English text that a reader can be shown, found in the code, the notebooks and the data."""

import ast
import csv
import re
from collections.abc import Iterator
from typing import Any

import nbformat
import yaml

from pipelib import InputError, quantity
from pipelib._paths import ROOT, STUDIES, notebooks, study_notebooks
from pipelib.publish._examples import reworded_study
from pipelib.publish._translate import reworded
from pipelib.text.language import has_words
from pipelib.units.check import Kind

# Whatever these are given first is shown. Elsewhere, a text is known by how it reads.
_SHOWING = {
    "fill",
    "phrase",
    "sentence",
    "say",
    "tell",
    "complain",
    "warn",
    "_no_state",
    "InputError",
    "InfeasibleError",
    "Absent",
    "Kind",
}
_SHOWN_NAMES = {"_UNIT_WORDS", "_ARGPARSE"}
# Nothing that these are given is shown.
_SILENT = {"Column", "ValueError", "AttributeError", "ClaimsFailed", "typed", "texts", "startswith"}
_SILENT |= {"compile", "fullmatch", "search", "sub", "findall", "split", "replace", "removeprefix"}
_SILENT |= {"quantity", "m_as", "to", "filterwarnings", "endswith", "worksheet", "scale"}
_SIDES = re.compile(r"(above|below|left|right)( (left|right))?|offset points")
_COLUMNS = {
    "printed.csv": ["where", "quantity"],
    "remarks.csv": ["note"],
    "assumed.csv": ["label", "reason"],
}
_NO_SENTENCES = {"_spellings.py", "components.py", "_states.py", "_viscosity.py", "_figures.py"}
_NO_SENTENCES |= {
    "_latex.py",
    "_html.py",
    "_kernel.py",
    "_headings.py",
    "_translate.py",
    "_word_styles.py",
}
_NO_SENTENCES |= {"_workbook.py", "_shares.py", "_yaml.py", "_machines.py"}
_NO_SENTENCES |= {"_yaml_slips.py", "_listed.py", "money.py", "_readers.py"}


def source_texts() -> dict[str, list[str]]:
    """Return the texts of each catalogue. What the package says is in its catalogue alone."""
    found = {"package": list(_of_the_package()), "studies": list(_of_the_studies())}
    found |= {
        case: [*_of_a_notebook(path), *_of_the_data(case)] for case, path in notebooks().items()
    }
    shared = set(found["package"])
    return {
        domain: [
            text
            for text in dict.fromkeys(texts)
            if has_words(text) and (domain == "package" or text not in shared)
        ]
        for domain, texts in found.items()
    }


def _of_the_package() -> Iterator[str]:
    from pipelib.notebook._ledger import VERDICTS

    yield from (*VERDICTS, Kind.limit)
    for path in sorted((ROOT / "pipelib").rglob("*.py"), key=lambda path: path.as_posix()):
        if "studies" not in path.relative_to(ROOT).parts[:-1]:
            tree = ast.parse(path.read_text(encoding="utf-8"))
            yield from _in_code(tree, guess=path.name not in _NO_SENTENCES)


def _of_the_studies() -> Iterator[str]:
    for path in sorted((ROOT / "pipelib" / "studies").rglob("*.py")):
        yield from _in_code(ast.parse(path.read_text(encoding="utf-8")))
    for study, path in study_notebooks().items():
        yield from _of_a_notebook(path)
        yield from _seen_by(reworded_study, (STUDIES / study / "study.yaml").read_text("utf-8"))


def _of_a_notebook(path: Any) -> Iterator[str]:
    notebook = nbformat.read(path, 4)
    yield from _seen_by(reworded, notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code" and "parameters" not in cell.metadata.get("tags", []):
            yield from _in_code(ast.parse(cell.source))


def _of_the_data(case: str) -> Iterator[str]:
    folder = ROOT / "data" / case
    about = yaml.safe_load((folder / "about.yaml").read_text(encoding="utf-8"))
    yield from (
        about.get(key, "") for key in ("title", "citation", "question", "conclusion", "what_holds")
    )
    for name, columns in (_COLUMNS | about.get("shown", {})).items():
        if (folder / name).is_file():
            with (folder / name).open(encoding="utf-8-sig", newline="") as file:
                yield from (row[column] for row in csv.DictReader(file) for column in columns)


def _seen_by(rewording: Any, source: Any) -> list[str]:
    seen: list[str] = []

    def note(text: str) -> str:
        seen.append(text)
        return text

    rewording(source, note)
    return seen


def _in_code(node: ast.AST, shown: bool = False, guess: bool = True) -> Iterator[str]:
    match node:
        case ast.Constant(value=str(text)):
            if shown or guess and _reads_as_words(text):
                yield text
        case ast.arg() | ast.AnnAssign(value=None):
            pass  # a type's name may be in quotes
        case ast.FunctionDef(args=signature, body=statements):
            for part in (signature, *statements):
                yield from _in_code(part, False, guess)
        case ast.Expr(value=ast.Constant()) | ast.Compare() | ast.Assert():
            pass  # a docstring, or a value that is only compared
        case ast.Subscript(value=value, slice=key):
            yield from _in_code(value, shown, guess)
            yield from _in_code(key, False, False)
        case ast.Assign(targets=[ast.Name(id=name)], value=ast.Tuple(elts=texts)) if (
            name in _SHOWN_NAMES
        ):
            yield from (ast.literal_eval(each) for each in texts)
        case ast.Assign(targets=[ast.Name(id="_TWO_WAYS")], value=templates):
            yield from ast.literal_eval(templates).values()
        case ast.Dict(keys=names, values=columns) if any(
            ast.unparse(each).startswith("Column(") for each in columns
        ):
            # An error calls a table's column by its key.
            yield from (ast.literal_eval(each).replace("_", " ") for each in names if each)
        case ast.Dict(keys=[ast.Constant(value="t"), *_], values=[_, *contents]):
            for each in contents:  # a node of pandoc's, whose type is no word
                yield from _in_code(each, False, guess)
        case ast.Assign(targets=[ast.Name(id="__all__")]):
            pass
        case ast.IfExp(body=body, orelse=otherwise):
            for each in (body, otherwise):
                yield from _in_code(each, shown, guess)
        case ast.JoinedStr(values=values):
            for each in (each for each in values if isinstance(each, ast.FormattedValue)):
                yield from _in_code(each.value, False, False)
        case ast.Call(func=function, args=arguments, keywords=keywords):
            name = getattr(function, "id", None) or getattr(function, "attr", "")
            yield from _in_code(function, False, guess and name != "split")
            for i, each in enumerate(arguments[name == "step" :]):
                first = i == 0 and name in _SHOWING
                yield from _in_code(each, first, guess and name not in _SILENT and name != "step")
            for word in keywords:
                yield from _in_code(
                    word.value, False, guess and name not in _SILENT and word.arg != "right"
                )
        case _:
            for child in ast.iter_child_nodes(node):
                yield from _in_code(child, False, guess)


def _reads_as_words(text: str) -> bool:
    bare = re.sub(r"\$.*?\$", "X", text)
    if _SIDES.fullmatch(text) or re.search(
        r"[|\\^<]|\w\*\*\w|^\w+ = |^'|^\s|\.(csv|yaml|html)$", bare
    ):
        return False
    if bare != text and " " in text:
        return True  # whether pint takes mathematics for a unit depends on the version of Python
    try:
        quantity(text if text[:1] in "-0123456789" else f"1 {text}")
        return bool(re.fullmatch(r"[A-Z][a-z]{3,}", text))  # "Year" is a heading, and a unit too
    except InputError:
        return " " in text or bool(re.fullmatch(r"[A-Z][^\W_]*([-\n][^\W_]+)*[.?]?", text))
