"""A YAML file of settings, with every value kept as it was typed."""

from typing import Any

import yaml

from pipelib.tables._grid import File, decode, read_bytes
from pipelib.text.errors import InputError

_MOST_VALUES = 50_000  # aliases can make a small file stand for a vast one
EMPTY = ("", "~", "null", "None")


def read_yaml(path: File, depth: int) -> dict[str, Any]:
    """Return a file's keys and values, which may hold lists and mappings so many levels deep."""
    try:
        # Nodes keep each value as typed: YAML's own types would turn 010 into 8.
        root = yaml.compose(decode(read_bytes(path)), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        if mark := getattr(error, "problem_mark", None):
            raise InputError(
                "line {line:d} is not valid YAML. Write lines such as flow: 12 MMscfd, with a Windows "
                "path, or a text that holds a colon, in single quotes.",
                line=mark.line + 1,
            ) from None
        raise InputError("it is not valid YAML. Write lines such as flow: 12 MMscfd.") from None
    if root is not None and not isinstance(root, yaml.MappingNode):
        raise InputError("it must hold lines such as flow: 12 MMscfd.")
    left = _MOST_VALUES

    def value(node: Any, levels: int) -> Any:
        nonlocal left
        left, line = left - 1, node.start_mark.line + 1
        if left < 0:
            raise InputError("it holds more than {most} values. Shorten it.", most=_MOST_VALUES)
        if isinstance(node, yaml.ScalarNode):
            return node.value
        if levels < 0:
            raise InputError(
                "line {line:d}: a parameter takes one value, as in flow: 12 MMscfd.", line=line
            )
        if isinstance(node, yaml.SequenceNode):
            return [value(each, levels - 1) for each in node.value]
        found = {}
        for key, each in node.value:
            if (name := value(key, -1)) in found:
                raise InputError(
                    "line {line:d}: {name} is given twice. Keep one.",
                    line=key.start_mark.line + 1,
                    name=repr(name[:60]),
                )
            found[name] = value(each, levels - 1)
        return found

    return value(root, depth) if root else {}
