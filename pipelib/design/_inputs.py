"""A method's inputs: each declared once, checked once, and labelled as given or assumed."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from os import PathLike
from pathlib import PurePath
from typing import Any, NamedTuple

from pipelib.design._readers import Reader, measure
from pipelib.equations import atmospheric_pressure
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import Written, fill
from pipelib.units import _GAUGE, Quantity, check, quantity


class Assumed(NamedTuple):
    """Wraps a value that the caller has had to assume, so that the record says so."""

    value: Any


class Entry(NamedTuple):
    """One input as it was typed, or as it was assumed. ``source`` is "given" or "assumed"."""

    name: str
    value: Any
    source: str


class Key:
    """One input. An assumed value is recorded only once the method has read it."""

    def __init__(self, read: Reader, default: Any, required: bool, needs: tuple[str, ...]) -> None:
        self.read, self.default, self.required, self.needs = read, default, required, needs

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, inputs: "Inputs | None", owner: type) -> Any:
        if inputs is None:
            return self
        if self.name not in inputs._values:
            default = self.default(inputs) if callable(self.default) else self.default
            if default is None:
                return None
            unstated = isinstance(default, Absent)
            inputs._values[self.name] = None if unstated else self.read(default, self.name)
            shown = default if unstated else inputs._values[self.name]
            inputs._entries[self.name] = Entry(inputs._prefix + self.name, shown, "assumed")
        value = inputs._values[self.name]
        if hasattr(value, "units") and f"{value.units:D}" in _GAUGE:
            return quantity(value, atmosphere=inputs.atmosphere)
        return value


class Absent(str):
    """The words for what is assumed when an optional input is left out."""


def required(read: Any) -> Any:
    """Declare an input that only the reader can know."""
    return Key(_reader(read), None, True, ())


def optional(read: Any, default: Any = None, needs: str = "") -> Any:
    """Declare an input with a customary default or none, which ``needs`` others if it is given."""
    return Key(_reader(read), default, False, tuple(needs.split()))


class Inputs:
    """Inputs, checked without solving anything. A gauge pressure comes back absolute."""

    def __init__(self, values: Mapping[str, Any], within: "Inputs | None" = None, prefix: str = ""):
        self._within, self._prefix = within, prefix
        self._values: dict[str, Any] = {}
        self._entries: dict[str, Entry] = {}
        given = {name: value for name, value in values.items() if value is not None}
        self._refuse_unknown_and_missing(values, given)
        for name, value in given.items():
            source = "assumed" if isinstance(value, Assumed) else "given"
            value = value.value if isinstance(value, Assumed) else value
            self._values[name] = self.declared()[name].read(value, prefix + name)
            if isinstance(value, str | PathLike) and hasattr(
                self.declared()[name].read, "reads_files"
            ):
                value = PurePath(value).name
            self._entries[name] = Entry(prefix + name, value, source)
        self._given = set(given)
        self._validate()

    @classmethod
    def declared(cls) -> dict[str, Key]:
        """Return every input that the method takes."""
        spaces = (vars(base) for base in reversed(cls.__mro__))
        return {
            name: key for space in spaces for name, key in space.items() if isinstance(key, Key)
        }

    def entries(self) -> Iterator[Entry]:
        """Yield what was given, and what was assumed and used."""
        for name, entry in self._entries.items():
            parts = self._values[name]
            if isinstance(parts, list) and all(isinstance(part, Inputs) for part in parts):
                yield from (each for part in parts for each in part.entries())
            else:
                yield entry

    def gave(self, name: str) -> bool:
        """Say whether the caller gave an input."""
        return name in self._given

    def typed(self, name: str) -> Any:
        """Return an input in the unit that it was given in, or None if it was not given."""
        return self._values[name] if self.gave(name) else None

    @cached_property
    def atmosphere(self) -> Quantity:
        """The pressure on which every gauge pressure stands."""
        return self._within.atmosphere if self._within else atmospheric_pressure(self.site)

    @property
    def site(self) -> Quantity:
        """The altitude of the inlet."""
        raise NotImplementedError

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        keys = self.declared()
        wanted = [name for name, key in keys.items() if key.required]
        wanted += [other for name in given if name in keys for other in keys[name].needs]
        return [name for name in dict.fromkeys(wanted) if name not in given]

    def _validate(self) -> None:
        """Refuse inputs that contradict each other."""

    def _refuse_unknown_and_missing(self, names: Iterable[str], given: Mapping[str, Any]) -> None:
        faults, missing = [], self._missing(given)
        for name in [name for name in names if name not in self.declared()][:3]:
            hint = suggest(name, self.declared())
            missing = [other for other in missing if repr(other) not in hint]
            unknown = repr(self._prefix + str(name)[:60])
            faults.append(fill("{name} is not a key. {hint}", name=unknown, hint=hint))
        if missing:
            names = [self._prefix + name for name in missing]
            faults.append(fill("These keys are missing: {names}. Add them.", names=names))
        if faults:
            raise InputError(Written(" ".join(faults)))

    def _require_order(self, low: str, high: str, or_equal: bool = False) -> None:
        """Refuse a pair of inputs, if both are given, that are the wrong way round."""
        if self.gave(low) and self.gave(high):
            a, b = (getattr(self, name).to_base_units().m for name in (low, high))
            if (not or_equal) if math.isclose(a, b) else a > b:
                raise InputError(
                    "{low} ({a}) must not be above {high} ({b}). Change one of the two."
                    if or_equal
                    else "{low} ({a}) must be below {high} ({b}). Change one of the two.",
                    low=low,
                    high=high,
                    a=self.typed(low),
                    b=self.typed(high),
                )

    def _refuse_both(self, one: str, other: str) -> None:
        if self.gave(one) and self.gave(other):
            raise InputError(
                "{one} and {other} cannot both be given. Keep one.", one=one, other=other
            )


def _reader(read: Any) -> Reader:
    return measure(read) if isinstance(read, check.Kind) else read
