"""The keys of a gas line's steel, and of the location classes that it crosses."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs
from pipelib.design._keys import Key, optional, required
from pipelib.studies._gas import GasPipeInputs
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import phrase
from pipelib.units import Quantity

_CLASS = kinds.one_of(1, 2, 3, 4)
_MOST_STRETCHES = 200
_SAME_PLACE = 1e-3  # km
_GRADED = ("grade",)
BY_CLASS = "by-class"


class ClassStretch(NamedTuple):
    """A stretch of the route that is all in one location class."""

    start: Quantity
    end: Quantity
    location_class: int


_StretchInputs = Inputs.with_keys(
    {
        "from": required(kinds.chainage, "Start of a stretch of one class", example="0 km"),
        "class": required(_CLASS, "Location class from there on", example="1"),
    }
)


def _read_classes(value: Any, name: str) -> int | list[Inputs]:
    if not isinstance(value, Mapping | list | tuple):
        return _CLASS.read(value, name)
    listed = not isinstance(value, Mapping) and 0 < len(value) <= _MOST_STRETCHES
    if not listed or not all(isinstance(each, Mapping) for each in value):
        raise InputError(
            "{name} takes one class, or a list of up to {most} stretches, such as {example}.",
            name=name,
            most=_MOST_STRETCHES,
            example="[{from: 0 km, class: 1}, {from: 22 km, class: 3}]",
        )
    return [_StretchInputs(each, prefix=f"{name}.{n}.") for n, each in enumerate(value, 1)]


def _read_test_factor(value: Any, name: str) -> float | str:
    if isinstance(value, str) and re.fullmatch(r"by[ _-]?class|por[ _-]?clase", fold(value)):
        return BY_CLASS
    try:
        return kinds.ratio.read(value, name)
    except InputError:
        raise InputError(
            "{name} takes a number above 1, such as 1.25, or the word by-class.", name=name
        ) from None


def grade(**details: Any) -> Any:
    """Declare the steel's grade."""
    return Key(kinds.grade, phrase("Steel grade"), phrase("Of API 5L."), example="X65", **details)


def location_class(**details: Any) -> Any:
    """Declare the location class of the whole route, or of each stretch."""
    told = phrase(
        "Of ASME B31.8, from 1 (open country) to 4 (tall buildings). It may be a list of stretches, "
        "each with the keys from and class."
    )
    return Key(kinds.Kind(_read_classes), phrase("Location class"), told, example="1", **details)


class Steel(GasPipeInputs):
    """A gas line whose wall follows from its grade and its location classes, if it has a grade."""

    grade: str = grade(needs=("location_class",))
    location_class: int | list[Inputs] = location_class(needs=_GRADED)
    joint: str = optional(
        kinds.joint,
        "Seam of the pipe",
        "Or ERW, SAW, EFW or furnace-butt.",
        default="seamless",
        used_with=_GRADED,
    )
    corrosion_allowance: Quantity = optional(
        kinds.thickness, "Corrosion allowance", default="0 in", used_with=_GRADED
    )
    min_wall: Quantity = optional(
        kinds.thickness, "Least wall to weld", default="0.154 in", used_with=_GRADED
    )
    test_pressure: Quantity | None = optional(
        kinds.pressure,
        "Pressure of the hydrostatic test",
        "It is the least at the summit of each section.",
        needs=_GRADED,
        example="115 barg",
    )
    test_factor: Any = optional(
        kinds.Kind(_read_test_factor),
        "Test pressure over the operating pressure",
        "A number, or by-class for 1.25 in classes 1 and 2 and 1.5 in classes 3 and 4.",
        instead_of="test_pressure",
        needs=_GRADED,
        example="1.25",
    )

    @property
    def classes(self) -> list[ClassStretch]:
        """The stretches of location class, from the inlet to the outlet."""
        start, end = self.route.distance[[0, -1]]
        if not isinstance(self.location_class, list):
            return [ClassStretch(start, end, self.location_class)]
        cuts = [start, *(each.typed("from").to("km") for each in self.location_class[1:]), end]
        numbers = [each.typed("class") for each in self.location_class]
        return list(map(ClassStretch, cuts, cuts[1:], numbers))

    def rule(self, **changes: Any) -> eq.Barlow:
        """Return the rule for the wall in the strictest class, with any ``changes`` to it."""
        names = ("grade", "joint", "corrosion_allowance", "atmosphere")
        given = {name: getattr(self, name) for name in names}
        given["location_class"] = max(each.location_class for each in self.classes)
        warmest = self.inlet_temperature
        if np.ndim(warmest.m):  # the scenarios of a batch all keep one pipe
            warmest = warmest.max()
        given["temperature"] = warmest
        return eq.Barlow(**given | changes)

    @property
    def rules(self) -> list[eq.Barlow]:
        """The rule for the wall in each of ``classes``."""
        return [self.rule(location_class=each.location_class) for each in self.classes]

    def walls_for(self, size: int, pressure: Quantity) -> list[Quantity] | None:
        """Return the thinnest listed wall that holds a ``pressure`` in each of ``classes``.

        It is None if, in any of them, no wall of that nominal ``size`` is thick enough.
        """
        walls = []
        for rule in self.rules:
            if (pipe := rule.lightest(size, pressure, self.min_wall)) is None:
                return None
            walls.append(pipe.wall)
        return walls

    def _validate(self) -> None:
        super()._validate()
        if isinstance(self.location_class, list):
            self._require_stretches(self.location_class)
        self._require_order("inlet_pressure", "test_pressure")

    def _require_stretches(self, stretches: list[Inputs]) -> None:
        start, end = self.route.distance[[0, -1]]
        first = stretches[0].typed("from")
        if abs(first - start).m_as("km") > _SAME_PLACE:
            raise InputError(
                "location_class.1.from is {at}, but the route starts at {start}. Start the first "
                "stretch there.",
                at=first,
                start=start.to(first.units),
            )
        for before, each in zip(stretches, stretches[1:], strict=False):
            at, last = each.typed("from"), before.typed("from")
            if min((at - last).m_as("km"), (end - at).m_as("km")) <= _SAME_PLACE:
                raise InputError(
                    "{key} ({at}) must lie after the stretch before it ({last}), and before the "
                    "end of the route ({end}). List the stretches in order from the inlet.",
                    key=f"{each._prefix}from",
                    at=at,
                    last=last,
                    end=end.to(at.units),
                )
