"""A gas line as it is built: the wall and the steel of each stretch, its valves, and its test."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pipelib import equations as eq
from pipelib.design._record import result
from pipelib.equations._wall import steel_per_length
from pipelib.simulation import Capacity, Check
from pipelib.simulation._limits import against
from pipelib.studies._steel import BY_CLASS, Steel
from pipelib.units import Quantity, gauge, quantity

WALLS = (
    result("wall_required", "building.governing.wall_required", "diameter", "Wall needed"),
    result("wall_selected", "building.thickest", "diameter", "Wall"),
)
BUILDING = (
    result("steel", "building.steel", "", "Mass of steel"),
    result("block_valves", "building.block_valves", "", "Block valves between the ends"),
    result("test_sections", "building.test.count", "", "Sections of the hydrostatic test"),
    result("highest_test_pressure", "building.test.highest", "pressure", "Highest test pressure"),
    result("test_water", "building.test.water", "", "Water that fills the line"),
)


@dataclass(frozen=True, eq=False)
class Stretch:
    """A length of one pipe in one location class, with the ``pressure`` that it must hold."""

    start: Quantity
    end: Quantity
    rule: eq.Barlow
    outside_diameter: Quantity
    wall: Quantity
    pressure: Quantity
    is_loop: bool = False

    @property
    def length(self) -> Quantity:
        return self.end - self.start

    @property
    def bore(self) -> Quantity:
        return self.outside_diameter - 2 * self.wall

    @cached_property
    def wall_required(self) -> Quantity:
        return self.rule.wall(self.pressure, self.outside_diameter)

    @property
    def steel(self) -> Quantity:
        return (steel_per_length(self.outside_diameter, self.wall) * self.length).to("t")

    @property
    def yield_pressure(self) -> Quantity:
        return self.rule.yield_pressure(self.wall, self.outside_diameter)


@dataclass(frozen=True, eq=False)
class Building:
    """The ``stretches`` of a line and of any loops, with the line's in order from the inlet."""

    given: Steel
    stretches: Sequence[Stretch]

    @property
    def line(self) -> list[Stretch]:
        """The stretches of the line itself, which alone has its valves and its test worked out."""
        return [each for each in self.stretches if not each.is_loop]

    @property
    def boundaries(self) -> Quantity:
        """The start of each of those, and the end of the last."""
        places = [*(each.start for each in self.line), self.line[-1].end]
        return quantity([each.m_as("km") for each in places], "km")

    @property
    def governing(self) -> Stretch:
        """The stretch that needs the thickest wall."""
        return max(self.stretches, key=lambda each: each.wall_required)

    @property
    def thickest(self) -> Quantity:
        """The thickest wall of the line."""
        return max(each.wall for each in self.line)

    @property
    def steel(self) -> Quantity:
        """The mass of all the pipe."""
        return quantity(sum(each.steel.m for each in self.stretches), "t")

    @cached_property
    def valves(self) -> Quantity:
        """The places of the block valves between the ends."""
        return eq.valve_sites(self.boundaries, [each.rule.location_class for each in self.line])

    @property
    def block_valves(self) -> int:
        """How many of them there are."""
        return len(self.valves)

    @cached_property
    def test(self) -> "Hydrotest | None":
        """The hydrostatic test, if the study asks for one."""
        asked = self.given.gave("test_pressure") or self.given.gave("test_factor")
        return Hydrotest(self) if asked else None

    @cached_property
    def checks(self) -> list[Check]:
        """The checks on each wall, and on the test."""
        return self._wall_checks + (self.test.checks if self.test else [])

    @cached_property
    def _wall_checks(self) -> list[Check]:
        given = self.given
        found = [self.on(each, "wall", each.wall, each.wall_required) for each in self.stretches]
        thinnest = min(self.stretches, key=lambda each: each.wall)
        typed = any(each.gave("wall") for each in (given, *given.parts()))
        if given.gave("min_wall") and (typed or thinnest.wall < given.min_wall):
            found.append(self.on(thinnest, "min_wall", thinnest.wall, given.min_wall))
        return found

    @property
    def no_capacity(self) -> Capacity | None:
        """The capacity, if a check that no flow can change is broken."""
        checks = self._wall_checks + ([self.test.on_the_level] if self.test else [])
        broken = [each.key for each in checks if not each.met]
        return Capacity(quantity(np.nan, "MMscfd"), broken[0], -1) if broken else None

    def on(
        self, stretch: Stretch, key: str, value: Quantity, limit: Quantity, stated: bool = True
    ) -> Check:
        """Return a check that says which ``stretch`` it is on, if there are several."""
        return against(key, value, limit, stretch if len(self.stretches) > 1 else None, stated)


@dataclass(frozen=True, eq=False)
class Hydrotest:
    """The test of a line with water. A pressure here is a difference from the atmosphere."""

    building: Building

    @property
    def operating(self) -> Quantity:
        """The highest operating pressure."""
        highest = max(each.pressure for each in self.building.line)
        return max(gauge(highest, self.building.given.atmosphere).to("bar"), quantity("0 bar"))

    @cached_property
    def least(self) -> Quantity:
        """The test pressure that every point of each stretch must reach."""
        given, line = self.building.given, self.building.line
        if given.test_pressure is not None:
            return gauge(given.test_pressure, given.atmosphere).to("bar") * np.ones(len(line))
        return self.operating * np.array([self.factor(each) for each in line])

    @cached_property
    def most(self) -> Quantity:
        """The pressure at which each stretch yields."""
        return quantity([each.yield_pressure.m_as("bar") for each in self.building.line], "bar")

    def factor(self, stretch: Stretch) -> float:
        """Return the factor on the operating pressure in a ``stretch``, if the study gives one."""
        asked = self.building.given.test_factor
        return eq.hydrotest_factor(stretch.rule.location_class) if asked == BY_CLASS else asked

    @cached_property
    def sections(self) -> list[eq.HydrotestSection]:
        """The fewest sections. There are none if the pipe would yield even on level ground."""
        if not self.on_the_level.met:
            return []
        route, boundaries = self.building.given.route, self.building.boundaries
        return eq.hydrotest_sections(
            route.distance, route.elevation, boundaries, self.least, self.most
        )

    @property
    def count(self) -> float:
        """How many sections there are, or NaN if the test cannot be made."""
        return len(self.sections) or np.nan

    @property
    def highest(self) -> Quantity:
        """The highest absolute pressure anywhere, or NaN if the test cannot be made."""
        pressures = [each.low_pressure for each in self.sections]
        return self.absolute(max(pressures, default=quantity(np.nan, "bar")))

    @property
    def water(self) -> Quantity:
        """The volume of the whole line."""
        return self.water_between(*self.building.boundaries[[0, -1]])

    def water_between(self, start: Quantity, end: Quantity) -> Quantity:
        """Return the volume of the line from a ``start`` to an ``end``."""
        places = self.building.boundaries.m_as("m")
        lengths = np.diff(np.clip(places, start.m_as("m"), end.m_as("m")))
        bores = np.array([each.bore.m_as("m") for each in self.building.line])
        return quantity(float(np.pi / 4 * bores**2 @ lengths), "m3")

    def absolute(self, pressure: Quantity) -> Quantity:
        """Return a ``pressure`` of the test, counted from vacuum."""
        pascals = pressure.m_as("Pa") + self.building.given.atmosphere.m_as("Pa")
        return quantity(pascals / 1e5, "bara")

    @property
    def checks(self) -> list[Check]:
        """The point that is nearest to yielding, and the test pressure against the customary one."""
        found = [self.on_the_level]
        if self.sections:
            worst = max(self.sections, key=lambda each: each.share_of_yield)
            reached, allowed = map(self.absolute, (worst.critical_pressure, worst.yield_pressure))
            found = [against("test_pressure", reached, allowed)]
        if self.building.given.test_factor != BY_CLASS and self.operating.m > 0:
            strictest = max(self.building.line, key=lambda each: each.rule.location_class)
            factor = quantity(self.least[0].m / self.operating.m, "")
            due = quantity(eq.hydrotest_factor(strictest.rule.location_class), "")
            found.append(self.building.on(strictest, "test_factor", factor, due, stated=False))
        return found

    @cached_property
    def weakest(self) -> Stretch:
        """The stretch that is nearest to yielding, before any weight of water is counted."""
        return self.building.line[int(np.argmax(self.least.m / self.most.m))]

    @cached_property
    def on_the_level(self) -> Check:
        """The check on that stretch, which no way of cutting the sections can put right."""
        index = self.building.line.index(self.weakest)
        least, most = map(self.absolute, (self.least[index], self.most[index]))
        return self.building.on(self.weakest, "test_pressure", least, most)
