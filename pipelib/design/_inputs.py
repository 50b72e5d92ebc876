"""A method's inputs: each checked once, and labelled as given or assumed."""

import copy
import math
from collections.abc import Iterator, Mapping
from functools import cache, cached_property
from os import PathLike
from pathlib import Path
from typing import Any, ClassVar, NamedTuple, Self

from pipelib.design._changes import change
from pipelib.design._keys import Absent, Assumed, Fitted, Key, Tried
from pipelib.equations import atmospheric_pressure
from pipelib.text.errors import InputError, InputWarning, suggest, warn
from pipelib.text.templates import Written, fill, phrase
from pipelib.units import _GAUGE, Quantity, quantity


class Entry(NamedTuple):
    """One input as it was typed, or as it was assumed.

    ``source`` is "given", "assumed", or "fitted" for a value that the method has found.
    """

    name: str
    value: Any
    source: str


class _Read(NamedTuple):
    """An input that has been read, and need not be read again."""

    value: Any
    entry: Entry
    path: Any = None  # of the file that it was read from


class Inputs:
    """Inputs, checked without solving anything. A gauge pressure comes back absolute.

    Parameters
    ----------
    values
        Each input by its key. None leaves a key out.
    within, prefix
        For an item in a list: the inputs that hold it, and its dotted place among them.
    """

    about: ClassVar[str] = ""  # what a group of keys within a study describes
    _unknown: ClassVar[str] = phrase("{name} is not a key. {hint}")

    def __init__(self, values: Mapping[str, Any], within: "Inputs | None" = None, prefix: str = ""):
        self._within, self._prefix = within, prefix
        given = self._by_key(values)
        self._given = {name: self._read(name, *typed) for name, typed in given.items()}
        self._settled: dict[str, _Read | None] = {}
        self._is_trial = any(isinstance(value, Tried) for value in values.values())
        for part in self.parts():
            part._within = self
        if not self._is_trial:
            self._validate()

    @classmethod
    @cache
    def declared(cls) -> dict[str, Key]:
        """Return every input that the method takes, by its key."""
        spaces = (vars(base) for base in reversed(cls.__mro__))
        keys = {name: x for space in spaces for name, x in space.items() if isinstance(x, Key)}
        return dict(sorted(keys.items(), key=lambda pair: pair[1].last))

    @classmethod
    def with_keys(cls, keys: Mapping[str, Key]) -> type[Self]:
        """Return a class of inputs whose ``keys`` are known only now, and may have any names."""
        for name, key in keys.items():
            key.name = name
        return type(cls.__name__, (cls,), {"declared": staticmethod(lambda: keys)})

    def entries(self) -> Iterator[Entry]:
        """Yield what was given, and then what was assumed or fitted and is used."""
        return (entry for _, _, entry in self.listed())

    def listed(self) -> Iterator[tuple["Inputs", Key, Entry]]:
        """Yield each entry, with the inputs that it belongs to and its declaration."""
        keys = self.declared()
        assumed = {name: self._assumed(key) for name, key in keys.items() if self._assumes(key)}
        for name, read in (self._given | assumed | self._settled).items():
            if read and (parts := _parts_of(read.value)):
                for part in parts:
                    yield from part.listed()
            elif read:
                yield self, keys[name], read.entry

    def parts(self) -> list["Inputs"]:
        """Return the inputs of the items that these hold, in the order given."""
        return [part for read in self._given.values() for part in _parts_of(read.value)]

    def gave(self, name: str) -> bool:
        """Say whether the caller gave the input of this ``name``."""
        return name in self._given

    def typed(self, name: str) -> Any:
        """Return the input of this ``name`` in the unit that it was given in, or None if it was not."""
        return self._given[name].value if self.gave(name) else None

    def as_typed(self) -> dict[str, Any]:
        """Return all that was given, by the names and in the words used. A file is a whole path."""
        values = {}
        for read in self._given.values():
            value = read.path or read.entry.value
            if parts := [part.as_typed() for part in _parts_of(read.value)]:
                value = parts if isinstance(read.value, list) else parts[0]
            values[read.entry.name.rpartition(".")[2]] = value
        return values

    def spreads(self) -> dict[str, tuple[Quantity, ...]]:
        """Return each input whose sensitivity is shown: its value, a low one and a high one."""
        found: dict[str, tuple[Quantity, ...]] = {}
        for name, key in self.declared().items():
            if key.spread and (value := getattr(self, name)) is not None:
                base = value if hasattr(value, "units") else quantity(value, "")
                found[name] = (base, *key.spread(base, self))
        return found

    def changed(self, changes: Mapping[str, Any], added: Mapping[str, list] | None = None) -> Self:
        """Return these inputs with some ``changes``, by dotted key. None leaves a key out.

        A key takes the place of any that it is an alternative to, as ``length`` does of ``profile``.
        What is ``added`` goes at the end of the list under its key.
        """
        values = self._as_values()
        for dotted, value in changes.items():
            name = self._names().get(dotted, dotted)
            for rival in self._rivals(name) if value is not None else ():
                if rival not in changes and rival != name:
                    values.pop(rival, None)
            change(values, name, copy.deepcopy(value) if isinstance(value, dict | list) else value)
        for name, items in (added or {}).items():
            values[name] = [*(values[name] if isinstance(values.get(name), list) else []), *items]
        return type(self)(values, self._within, self._prefix)

    def settled(self, **values: Any) -> Self:
        """Return these inputs with ``values`` that a method has fitted. None marks an unused default."""
        other = copy.copy(self)
        other._settled = dict(self._settled)
        for name, value in values.items():
            if value is not None:
                other._settled[name] = _Read(value, Entry(name, value, "fitted"))
            elif not self.gave(name):
                other._settled[name] = None
        return other

    @cached_property
    def atmosphere(self) -> Quantity:
        """The pressure on which every gauge pressure stands."""
        return self._within.atmosphere if self._within else atmospheric_pressure(self.site)

    @property
    def site(self) -> Quantity:
        """The altitude of the inlet."""
        raise NotImplementedError

    def _value_of(self, key: Key) -> Any:
        read = self._settled.get(key.name) or self._given.get(key.name)
        if not read and key.derived:
            return key.derived(self)
        read = read or self._assumed(key)
        if read and isinstance(read.value, Inputs):  # no quantity, though it may have a key "units"
            return read.value
        return read and self._as_meant(key, read.value)

    def _as_meant(self, key: Key, value: Any) -> Any:
        """Return a value as it stands among the other inputs."""
        if self._within:
            return self._within._as_meant(key, value)
        if hasattr(value, "units") and f"{value.units:D}" in _GAUGE:
            return quantity(value, atmosphere=self.atmosphere)
        return value

    def _assumed(self, key: Key) -> _Read | None:
        default = key.default(self) if callable(key.default) else key.default
        if default is None:
            return None
        if isinstance(default, Absent):
            return _Read(None, Entry(self._prefix + key.name, default, "assumed"))
        value = key.read(default, key.name) if isinstance(default, str | int | float) else default
        return _Read(value, Entry(self._prefix + key.name, value, "assumed"))

    def _assumes(self, key: Key) -> bool:
        return not self.gave(key.name) and self._uses(key)

    def _uses(self, key: Key) -> bool:
        wanted = not key.used_with or any(map(self.gave, key.used_with))
        return wanted and not any(map(self.gave, key.unless))

    def _read(self, name: str, called: str, value: Any) -> _Read:
        if isinstance(value, _Read):
            return value
        called, key = self._prefix + called, self.declared()[name]
        source = {Assumed: "assumed", Fitted: "fitted"}.get(type(value), "given")
        if isinstance(value, Tried):
            return _Read(value.value, Entry(called, value.value, source))
        value = value.value if isinstance(value, Assumed) else value
        is_path = isinstance(value, PathLike) or key.kind.is_file and isinstance(value, str)
        path = Path(value) if is_path else None
        shown = path.name if path else value
        return _Read(key.read(value, called), Entry(called, shown, source), path)

    def _as_values(self) -> dict[str, Any]:
        """Return what was given, in plain lists and mappings that a change can reach into."""
        values: dict[str, Any] = dict(self._given)
        for name, read in self._given.items():
            if parts := [part._as_values() for part in _parts_of(read.value)]:
                values[name] = parts if isinstance(read.value, list) else parts[0]
        return values

    @classmethod
    @cache
    def _names(cls) -> dict[str, str]:
        """Return the key that each name stands for."""
        keys = cls.declared()
        return {called: name for name, key in keys.items() for called in (name, *key.aliases)}

    @classmethod
    @cache
    def _rivals(cls, name: str) -> list[str]:
        """Return a key and those that can take its place, if there are any."""
        keys = cls.declared()
        first = keys[name].instead_of or name if name in keys else name
        return [first, *(other for other, key in keys.items() if key.instead_of == first)]

    def _by_key(self, values: Mapping[str, Any]) -> dict[str, tuple[str, Any]]:
        """Return each value and the name that it was given by, if the keys are those needed."""
        given: dict[str, tuple[str, Any]] = {}
        for called, value in values.items():
            if value is not None and (name := self._names().get(called)):
                for rival in self._rivals(name):
                    if rival in given and not isinstance(value, Tried):
                        raise both_given(self._prefix + given[rival][0], self._prefix + called)
                given[name] = called, value
        faults, missing = [], self._missing(given)
        for called in [called for called in values if called not in self._names()][:3]:
            hint = suggest(called, self._names())
            missing = [each for each in missing if not any(map(hint.count, _quoted(each)))]
            faults.append(
                fill(self._unknown, name=repr(self._prefix + str(called)[:60]), hint=hint)
            )
        if missing:
            faults.append(missing_keys(*(self._prefix + name for name in missing)))
        if faults:
            raise InputError(Written(" ".join(faults)))
        return given

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        keys = self.declared()
        wanted = [name for name, key in keys.items() if key.required]
        wanted += [other for name in given for other in keys[name].needs]
        choices = (self._rivals(name) if keys[name].required else [name] for name in wanted)
        return list(dict.fromkeys("/".join(each) for each in choices if not given.keys() & each))

    def _validate(self) -> None:
        """Refuse inputs that contradict each other, and tell of any that will not be used."""
        for name, key in self.declared().items():
            if self.gave(name) and not self._uses(key):
                warn(Written(self._why_unused(key)), InputWarning)

    def _why_unused(self, key: Key) -> str:
        if beside := list(filter(self.gave, key.unless)):
            told = phrase("{name} is not used, because {others} is given.")
        else:
            told = phrase("{name} is not used, because it goes with {others}.")
        return fill(told, name=self._prefix + key.name, others="/".join(beside or key.used_with))

    def _require_order(self, low: str, high: str, or_equal: bool = False) -> None:
        """Refuse a pair of inputs, if both are given, that are the wrong way round."""
        if not (self.gave(low) and self.gave(high)):
            return
        a, b = (_level(self._value_of(self.declared()[name])) for name in (low, high))
        if (not or_equal) if math.isclose(a, b) else a > b:
            told = phrase("{low} ({a}) must be below {high} ({b}). Change one of the two.")
            if or_equal:
                told = phrase("{low} ({a}) must not be above {high} ({b}). Change one of the two.")
            names = {"low": self._given[low].entry.name, "high": self._given[high].entry.name}
            raise InputError(told, a=self.typed(low), b=self.typed(high), **names)


def missing_keys(*names: str) -> str:
    """Return the complaint that keys are missing."""
    return fill("These keys are missing: {names}. Add them.", names=list(names))


def both_given(one: str, other: str) -> InputError:
    """Return the error for two keys that exclude each other."""
    return InputError("{one} and {other} cannot both be given. Keep one.", one=one, other=other)


def _parts_of(value: Any) -> list[Inputs]:
    listed = value if isinstance(value, list) else [value]
    return [each for each in listed if isinstance(each, Inputs)]


def _quoted(choice: str) -> list[str]:
    return [repr(name) for name in choice.split("/")]


def _level(value: Any) -> float:
    return value.to_base_units().m if hasattr(value, "units") else value
