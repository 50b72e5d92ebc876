"""The key ``alternatives``: each a name, and the keys in which it differs from the study."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pipelib.design import _readers as readers
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold

MOST = 20
AMONG_OTHERS = object()  # the value of the key in an alternative's own inputs


class Alternative(NamedTuple):
    """Its name, its changes by dotted key, and the items that it adds along the line."""

    name: str
    changes: dict[str, Any]
    add: list[Any]


def read_alternatives(values: Any, name: str) -> list[Alternative]:
    """Read a list of alternatives. Their keys are checked when they are put to the study."""
    if values is AMONG_OTHERS:
        return []
    listed = isinstance(values, Sequence) and all(isinstance(each, Mapping) for each in values)
    if not listed or not 0 < len(values) <= MOST:
        raise InputError(
            "{name} takes a list of 1 to {most}, each with a name and the keys that differ.",
            name=name,
            most=MOST,
        )
    found: list[Alternative] = []
    for number, each in enumerate(values, 1):
        changes, place = dict(each), f"{name}.{number}"
        title, add = changes.pop("name", None), changes.pop("add", None) or []
        if title is None or fold(title) in (fold(other.name) for other in found):
            raise InputError("{place} needs a name of its own. Give it one.", place=place)
        if not isinstance(add, list):
            raise InputError(
                "{place}.add takes a list of items, each on a line that starts with a dash.",
                place=place,
            )
        for key in changes.keys() & {"study", name}:
            raise InputError("{place}: an alternative cannot change {key}.", place=place, key=key)
        found.append(Alternative(readers.text(title, f"{place}.name"), changes, add))
    return found
