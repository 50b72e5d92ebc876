"""A YAML file of settings, with every value kept as it was typed."""

import re
from collections.abc import Collection
from typing import Any

import yaml

from pipelib.tables import _yaml_slips as slips
from pipelib.tables._grid import File, decode, read_bytes
from pipelib.text.errors import InputError

_MOST_VALUES = 50_000
_DEEPEST = 100
# The compiled parser only counts: it is far quicker, but does not read every file as the other does.
_PARSERS = (getattr(yaml, "CBaseLoader", yaml.BaseLoader), yaml.BaseLoader)
EMPTY = ("", "~", "null", "None")


def read_yaml(path: File, depth: int, names: Collection[str] = ()) -> dict[str, Any]:
    """Return a file's keys and values, as text.

    Parameters
    ----------
    depth
        How many levels of lists and mappings a value may hold.
    names
        The keys that hold free text, in which "#2" is a part of the name and not a comment.
    """
    text = slips.mended(decode(read_bytes(path)), names)
    try:
        _refuse_long(text)
        # Nodes keep each value as typed: YAML's own types would turn 010 into 8.
        root = yaml.compose(text, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        raise slips.explained(error, text) from None
    if root is None:
        return {}
    if not isinstance(root, yaml.MappingNode):
        raise InputError("it must hold lines such as flow: 12 MMscfd.")
    return _Values(text).of(root, depth)


def _refuse_long(text: str) -> None:
    """Stop at the first value too many, without building any."""
    if len(text) < _MOST_VALUES:
        return
    for parser in _PARSERS:
        values = depth = 0
        try:
            for event in yaml.parse(text, parser):
                values += isinstance(event, yaml.NodeEvent)
                depth += isinstance(event, yaml.CollectionStartEvent)
                depth -= isinstance(event, yaml.CollectionEndEvent)
                if values > _MOST_VALUES:
                    raise _too_long()
                if depth > _DEEPEST:
                    raise RecursionError
            return
        except yaml.YAMLError:
            if parser is yaml.BaseLoader:
                raise


def _too_long() -> InputError:
    return InputError("it holds more than {most} values. Shorten it.", most=_MOST_VALUES)


def _line(node: yaml.Node) -> int:
    return node.start_mark.line + 1


class _Values:
    """Turns a text's nodes into values, and refuses where YAML would lose a part of one."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._aliases = set(re.findall(r"\*([\w-]+)", text))
        self._left = _MOST_VALUES  # aliases can make a small file stand for a vast one

    def of(self, node: Any, levels: int) -> Any:
        self._left -= 1
        if self._left < 0:
            raise _too_long()
        if isinstance(node, yaml.ScalarNode):
            return self._scalar(node)
        if levels < 0:
            raise InputError(
                "line {line:d}: a parameter takes one value, as in flow: 12 MMscfd.",
                line=_line(node),
            )
        if isinstance(node, yaml.SequenceNode):
            return self._list(node, levels)
        return self._mapping(node, levels)

    def _scalar(self, node: yaml.ScalarNode) -> str:
        typed = self._text[node.start_mark.index : node.end_mark.index]
        anchor = re.match(r"&([\w-]+)", typed)
        if re.match("!(?!!)", typed) or anchor and anchor[1] not in self._aliases:
            raise slips.needs_quotes(_line(node), typed[0])
        if node.style == '"' and re.search(r'\\.*\.\w+"$', typed) and not node.value.isprintable():
            raise slips.backslash(_line(node))
        if not node.style and "\n" in typed.strip():
            slips.check_continuation(typed, _line(node))
        return slips.restored(node.value)

    def _list(self, node: yaml.SequenceNode, levels: int) -> list[Any]:
        for before, each in zip(node.value, node.value[1:], strict=False):
            # [6,8,10] is three numbers, but [40,5 km] is hardly two.
            is_split = self._follows_a_decimal_comma(each) and not each.value.isdigit()
            if is_split and str(before.value).isdigit():
                raise InputError(
                    "line {line:d}: a comma separates the values in brackets, so it cuts {text} in "
                    "two. Write a decimal point, or put the value in quotes.",
                    line=_line(each),
                    text=repr(f"{before.value},{each.value}"[:60]),
                )
        return [self.of(each, levels - 1) for each in node.value]

    def _mapping(self, node: yaml.MappingNode, levels: int) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, each in node.value:
            name, value = self.of(key, -1), self.of(each, levels - 1)
            if node.flow_style and value == "" and self._has_no_colon(key):
                last = next(reversed(found), "")
                if self._follows_a_decimal_comma(key) and isinstance(found.get(last), str):
                    found[last] += f",{name}"
                    continue
                name, value = _split_at_colon(name, _line(key))
            if name in found:
                raise InputError(
                    "line {line:d}: {name} is given twice. Keep one.",
                    line=_line(key),
                    name=repr(name[:60]),
                )
            found[name] = value
        return found

    def _has_no_colon(self, key: yaml.Node) -> bool:
        return not re.compile(r"\s*:").match(self._text, key.end_mark.index)

    def _follows_a_decimal_comma(self, node: yaml.Node) -> bool:
        start = node.start_mark.index
        return re.fullmatch(r"\d,\d", self._text[start - 2 : start + 1]) is not None


def _split_at_colon(entry: str, line: int) -> tuple[str, str]:
    """Return the key and the value of an entry in braces, which YAML took for a key alone."""
    name, colon, value = entry.partition(":")
    if not colon:
        raise InputError(
            "line {line:d}: {text} stands alone between commas. If it is part of a name, put the "
            "whole name in quotes. If it is a key, give it a colon and a value.",
            line=line,
            text=repr(entry[:60]),
        )
    return name.strip(), value
