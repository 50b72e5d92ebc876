"""The report on a trunk line."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np

from pipelib import design
from pipelib.notebook._display import say, sentence
from pipelib.notebook.studies._drawings import MOST_NODES, Node, sketch_line
from pipelib.notebook.studies._gas import GasReport
from pipelib.notebook.studies._study import scaled_table
from pipelib.simulation import BoreChange, Compressor, Delivery, Point, Receipt, Regulator
from pipelib.text.templates import fill

_KINDS = {
    Compressor: ("compressor", "Station {number}"),
    Receipt: ("receipt", "Receipt {number}"),
    Delivery: ("delivery", "Delivery {number}"),
    BoreChange: ("box", "Change of bore {number}"),
    Regulator: ("valve", "Regulator {number}"),
}
_BINDS = {
    "choking": "Its capacity is {flow} at the inlet, beyond which the pressure runs out.",
    "delivery_pressure": "Its capacity is {flow} at the inlet, set by the pressure due at the outlet.",
    "max_velocity": "Its capacity is {flow} at the inlet, set by the limit on velocity.",
    "rating": "Its capacity is {flow} at the inlet, set by the rated power of {name}.",
    "min_suction": "Its capacity is {flow} at the inlet, set by the least suction pressure of {name}.",
    "min_pressure": "Its capacity is {flow} at the inlet, set by the pressure due at {name}.",
}


class TrunkReport(GasReport):
    """The sections of a ``trunk`` study."""

    method, untitled = design.trunk, "Gas trunk line"

    def sketch(self) -> None:
        """Draw the line, with the reader's names."""
        units, run, route = self.units, self.design.run, self.given.route
        shown = list(enumerate(run.points))
        caption = fill("The line in the order of the flow, not to scale.")
        if len(shown) > MOST_NODES - 2:
            shown = [pair for pair in shown if isinstance(pair[1].item, Compressor)][
                : MOST_NODES - 2
            ]
            caption = fill(
                "The line, not to scale, with {shown} of its {items} items: stations only.",
                shown=len(shown),
                items=len(run.points),
            )
        start, end = map(units.distance, route.distance[[0, -1]])
        first = [start, units.pressure(self.given.inlet_pressure), self.given.flow]
        last = [end, units.pressure(run.outlet_pressure), units.flow(self._arriving)]
        nodes = [
            Node(_KINDS[type(point.item)][0], f"{i + 1}. {self._names[i]}", self._notes(point))
            for i, point in shown
        ]
        ends = Node("box", fill("Inlet"), first), Node("box", fill("Outlet"), last)
        sketch_line(self, caption, [ends[0], *nodes, ends[1]])

    def pipe_steps(self) -> None:
        """Check each leg of pipe by hand."""
        route, legs = self.given.route, self.design.run.legs
        cuts = np.cumsum([0, *(leg.profile.distance_km.iloc[-1] for leg in legs)])
        marks = self.units.distance.of(route.distance[0] + cuts * route.distance.units)
        names = [
            fill("{start:.5g} to {end:.5g} {unit}", start=a, end=b, unit=self.units.distance)
            for a, b in zip(marks, marks[1:], strict=False)
        ]
        self._work_legs(dict(zip(names, legs, strict=True)))

    def station_steps(self) -> None:
        """Check the first working station by hand."""
        for i, point in enumerate(self.design.run.points):
            if point.power.m > 0:
                say("### The power of a station")
                say(
                    "A station's head $H$ is the isentropic work on each kilogram, with $k$ of the "
                    "ideal gas and $Z$ as the mean of suction and discharge. For {name}:",
                    name=self._names[i],
                )
                suction = point.inlet_pressure, point.inlet_temperature
                duty = point.outlet_pressure, point.item.efficiency, point.power
                self._work_station(point.gas, point.inlet_flow, suction, *duty)
                return

    def results(self) -> None:
        """Draw and tabulate the state along the line."""
        units, given, run = self.units, self.given, self.design.run
        limits = {fill("Least delivery pressure"): given.delivery_pressure, fill("MOP"): given.mop}
        places = [(point.item.at, str(i + 1)) for i, point in enumerate(run.points)]
        caption = fill(
            "The gas along the line. The numbers are those of the table below."
            if places
            else "The gas along the line."
        )
        self._draw_profiles(caption, {fill("Gas"): run.legs}, limits, places, run)
        columns: list[Any] = [("Place", 0), ("Distance", units.distance)]
        columns += [("Arrives", units.pressure), ("Leaves", units.pressure)]
        columns += [("Arrives", units.temperature), ("Leaves", units.temperature)]
        start, end = given.route.distance[[0, -1]]
        rows: list[Any] = [
            (
                fill("Inlet"),
                start,
                None,
                given.inlet_pressure,
                None,
                given.inlet_temperature,
                given.flow,
            )
        ]
        onward = [*(point.gas for point in run.points[1:]), run.outlet_gas]
        for i, (x, gas) in enumerate(zip(run.points, onward, strict=False)):
            states = x.inlet_pressure, x.outlet_pressure, x.inlet_temperature, x.outlet_temperature
            rows.append(
                (
                    f"{i + 1}. {self._names[i]}",
                    x.item.at,
                    *states,
                    units.like_flow(x.outlet_flow, gas),
                )
            )
        rows.append(
            (
                fill("Outlet"),
                end,
                run.outlet_pressure,
                None,
                run.outlet_temperature,
                None,
                self._arriving,
            )
        )
        scaled_table([*columns, ("Flow onward", units.flow)], rows)
        stations = [
            (name, (x.outlet_pressure / x.inlet_pressure).m, x.power, x.hottest)
            for name, x in zip(self._names, run.points, strict=True)
            if isinstance(x.item, Compressor)
        ]
        if stations:
            columns = [("Station", 0), ("Ratio", 3), ("Gas power", units.power)]
            scaled_table([*columns, ("Before any cooler", units.temperature)], stations)

    def _answer(self) -> Iterator[str]:
        units, run, capacity = self.units, self.design.run, self.design.capacity
        yield sentence(
            "**The line carries {flow} within every limit.**"
            if self.design.holds
            else "**The line carries {flow}, but not within every limit.**",
            flow=self.given.flow,
        )
        yield self._broken()
        yield sentence(
            "The gas arrives at {pressure} and {temperature}.",
            pressure=units.pressure(run.outlet_pressure),
            temperature=units.temperature(run.outlet_temperature),
        )
        if run.total_power.m > 0:
            yield sentence("Compression takes {power} in all.", power=units.power(run.total_power))
        for name, point in zip(self._names, run.points, strict=True):
            if (
                isinstance(point.item, Compressor)
                and not point.outlet_pressure > point.inlet_pressure
            ):
                yield sentence(
                    "{name} stands idle, since its suction is high enough already.", name=name
                )
        if np.isnan(capacity.flow.m):
            yield sentence(
                "No inlet flow meets every limit, so the line has no capacity as it is set."
            )
        else:
            yield sentence(
                _BINDS.get(str(capacity.key), "Its capacity is {flow} at the inlet."),
                flow=units.flow(units.like_flow(capacity.flow)),
                name=self._owner(int(capacity.item)),
            )
            if any(c.key == "mop" and not c.met for c in run.checks):
                yield sentence(
                    "At that flow, friction offsets enough of the gas's weight to keep the MOP."
                )
        yield self._temperature(self.design.run.legs)

    @property
    def _arriving(self) -> Any:
        run = self.design.run
        return self.units.like_flow(run.outlet_flow, run.outlet_gas)

    @cached_property
    def _names(self) -> list[str]:
        """Each item's name, in order from the inlet. One without is numbered among its kind."""
        kinds = [type(item) for item in self.design.line.along]
        return [
            item.name or fill(_KINDS[type(item)][1], number=kinds[: i + 1].count(type(item)))
            for i, item in enumerate(self.design.line.along)
        ]

    def _owner(self, part: Any) -> str:
        if isinstance(part, int):
            return self._names[part] if part >= 0 else ""
        if part is None or part is self.given:
            return ""
        place = sorted(self.given.along, key=lambda item: item.at.m_as("m")).index(part)
        return fill("{name} ({at})", name=self._names[place], at=part.at)

    def _notes(self, point: Point) -> list[Any]:
        units, item = self.units, point.item
        notes: list[Any] = [units.distance(item.at)]  # type: ignore[arg-type]
        if isinstance(item, Compressor | Regulator):
            before, after = map(units.pressure, (point.inlet_pressure, point.outlet_pressure))
            notes.append(fill("{before} → {after}", before=before.m, after=after))
        else:
            notes.append(units.pressure(point.inlet_pressure))
        if isinstance(item, Compressor):
            notes.append(units.power(point.power) if point.power.m > 0 else fill("idle"))
        elif not isinstance(item, Regulator):
            notes.append(item.bore if isinstance(item, BoreChange) else item.flow)
        return notes
