"""Changing one input among others, by a dotted name such as ``along.2.rating``."""

from typing import Any

from pipelib.text.errors import InputError


def change(values: dict[str, Any], name: str, value: Any) -> None:
    """Set a key, at any depth. The items of a list are numbered from 1."""
    *steps, key = name.split(".")
    part: Any = values
    for step in steps:
        if isinstance(part, list):
            part = {str(number): item for number, item in enumerate(part, 1)}
        part = part.get(step) if isinstance(part, dict) else None
    if not isinstance(part, dict):
        raise InputError(
            "{name} names no item's key. Write it like along.1.discharge.", name=repr(name)
        )
    # A change to nothing is meant, whereas a blank in the file may be an oversight.
    part[key] = None if isinstance(value, str) and not value else value
