"""The report on a trunk line."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from pipelib import design
from pipelib.equations import engine_derating
from pipelib.notebook._display import say, sentence
from pipelib.simulation import Point, Run
from pipelib.simulation._limits import LIMITS
from pipelib.simulation._line_run import machines_ratio
from pipelib.studies.reporting.base import section
from pipelib.studies.reporting.building import BuildingReport
from pipelib.studies.reporting.compression_steps import work_fuel, work_station
from pipelib.studies.reporting.drawings import MOST_NODES, Node, sketch_line
from pipelib.studies.reporting.legs import leg_of
from pipelib.studies.reporting.symbols import GAS_PIPE
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.trunk import centrifugal_report
from pipelib.studies.trunk.fit_report import fit_in_brief, show_fit
from pipelib.studies.trunk.items import ItemInputs
from pipelib.studies.trunk.sizing_report import SizingReport
from pipelib.text.templates import fill, phrase


class TrunkReport(BuildingReport):
    """The sections of a ``trunk`` study, from its ``file`` and any ``changes`` to its keys."""

    method, untitled = design.trunk, phrase("Gas trunk line")
    _compared = ("nominal_size", "stations", "arrival_pressure", "total_power", "capacity")

    def opening(self) -> None:
        """Show the answer and the limits, and then each size if the line is a new one."""
        super().opening()
        if self._sizing:
            self._sizing.sizes()

    @section
    def sketch(self) -> None:
        """Draw the line, with the reader's names."""
        units, run, route = self.units, self.chosen.run, self.given.route
        shown = list(enumerate(run.points))
        caption = fill("The line in the order of the flow, not to scale.")
        if len(shown) > MOST_NODES - 2:
            shown = [(i, run.points[i]) for i in self._stations[: MOST_NODES - 2]]
            caption = fill(
                "The line, not to scale, with {shown} of its {items} items: stations only.",
                shown=len(shown),
                items=len(run.points),
            )
        start, end = map(units.distance, route.distance[[0, -1]])
        first = [start, units.pressure(self.given.inlet_pressure), self.given.typed("flow")]
        last = [end, units.pressure(run.outlet_pressure), units.flow(self._arriving)]
        nodes = [
            Node(self._items[i].symbol, f"{i + 1}. {self._names[i]}", self._notes(i, point))
            for i, point in shown
        ]
        ends = Node("box", fill("Inlet"), first), Node("box", fill("Outlet"), last)
        sketch_line(self, caption, [ends[0], *nodes, ends[1]])

    def fit(self) -> None:
        """Show the line against its log, if it has one."""
        if self.design.fit:
            show_fit(self, self.design.fit)

    @section
    def pipe_steps(self) -> None:
        """Check each leg of pipe by hand."""
        route, legs = self.given.route, self.chosen.run.legs
        cuts = np.cumsum([0, *(leg.profile.distance_km.iloc[-1] for leg in legs)])
        marks = self.units.distance.of(route.distance[0] + cuts * route.distance.units)
        names = [
            fill("{start:.5g} to {end:.5g} {unit}", start=a, end=b, unit=self.units.distance)
            for a, b in zip(marks, marks[1:], strict=False)
        ]
        runs = dict(zip(names, legs, strict=True))
        for i, (_, branch) in self.chosen.run.loops.items():
            runs[f"{i + 1}. {self._names[i]}"] = branch
        self._work_legs(runs)
        for i, (share, branch) in list(self.chosen.run.loops.items())[:1]:
            start = self.units.distance.of(self.chosen.run.points[i].item.at)
            self._work_share(
                self._names[i], legs[np.argmin(abs(marks[:-1] - start))], branch, share
            )

    @section
    def capacity_steps(self) -> None:
        """Check the capacity by hand."""
        self._work_capacity(self.chosen.line, self.chosen.capacity.flow)

    @section
    def station_steps(self) -> None:
        """Check the first working station by hand, after the sites of any new ones."""
        if self._sizing:
            self._sizing.steps()
        centrifugal_report.work(self)
        for i, point in enumerate(self.chosen.run.points):
            if point.power.m > 0 and not self.given.items[point.item].is_centrifugal:
                say("### The power of a station")
                say("The steps are for {name}.", name=self._names[i])
                work_station(self.units, point, point.item.efficiency)
                if point.item.driver_efficiency is not None:
                    work_fuel(self.units, point.gas, point.power, point.item.driver_efficiency)
                return

    @section
    def results(self) -> None:
        """Draw and tabulate the state along the line."""
        units, given, run = self.units, self.given, self.chosen.run
        limits = {fill("Least delivery pressure"): given.delivery_pressure, fill("MOP"): given.mop}
        places = [(point.item.at, str(i + 1)) for i, point in enumerate(run.points)]
        caption = fill(
            "The gas along the line. The numbers are those of the table below."
            if places
            else "The gas along the line."
        )
        self._draw_profiles(caption, {fill("Gas"): run.legs}, limits, places, run)
        columns: list[Any] = phrase([("Place", 0), ("Distance", units.distance)])
        columns += phrase([("Arrives", units.pressure), ("Leaves", units.pressure)])
        columns += phrase([("Arrives", units.temperature), ("Leaves", units.temperature)])
        start, end = given.route.distance[[0, -1]]
        rows: list[Any] = [
            (
                fill("Inlet"),
                start,
                None,
                given.inlet_pressure,
                None,
                given.inlet_temperature,
                units.like_flow(given.flow),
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
        scaled_table(
            [*columns, ("Flow onward", units.flow)],
            rows,
            title="The gas at each place along the line",
        )
        stations = []
        for i in self._stations:
            x = run.points[i]
            duty = machines_ratio(x), x.power, x.hottest
            stations.append((self._names[i], *duty, units.like_flow(run.fuel[i], x.gas)))
        columns = phrase([("Station", 0), ("Ratio", 3), ("Gas power", units.power)])
        columns.append((phrase("Before any cooler"), units.temperature))
        if self.chosen.fuel is not None:
            columns.append((phrase("Fuel"), replace(units.flow, decimals=units.flow.decimals + 1)))
        if stations:
            scaled_table(
                columns, [row[: len(columns)] for row in stations], title="The duty of each station"
            )
        centrifugal_report.tabulate(self)

    def _answer(self) -> Iterator[str]:
        units, run, capacity = self.units, self.chosen.run, self.chosen.capacity
        fit = None if self.design.alternatives else self.design.fit
        if fit and fit.finding:
            yield from fit_in_brief(fit, units)
        if self._sizing:
            yield from self._sizing.answer()
        told = phrase("**The line carries {flow} within every limit.**")
        if self.chosen.breaches:
            told = phrase("The line is solved for a flow of {flow}.")
        yield sentence(told, flow=self.given.typed("flow"))
        yield sentence(
            "The gas arrives at {pressure} and {temperature}.",
            pressure=units.pressure(run.outlet_pressure),
            temperature=units.temperature(run.outlet_temperature),
        )
        if run.total_power.m > 0:
            yield sentence("Compression takes {power} in all.", power=units.power(run.total_power))
        if self.chosen.fuel is not None:
            yield sentence("It burns {fuel:.3g} of gas.", fuel=units.like_flow(self.chosen.fuel))
        for i in self._stations:
            yield self._about_the_station(self._names[i], run.points[i])
        for i, (share, _) in run.loops.items():
            yield sentence(
                "{name} takes {share:.0%} of the flow.", name=self._names[i], share=share
            )
        yield self._capacity(capacity)
        too_low = self.given.gas.standard_flow(self.given.flow) < capacity.flow
        if too_low and any(x.stated and LIMITS[x.key].eased_by_flow for x in self.chosen.breaches):
            yield sentence(
                "The flow is therefore too low for this line, and not too high. With more gas, "
                "friction brings the pressure down to within its limit."
            )
        yield from centrifugal_report.answer(self)
        yield self._temperature(self.chosen.run.legs)
        yield from self._about_the_building()
        if fit and not fit.finding:
            yield from fit_in_brief(fit, units)

    def _work_share(self, name: str, beside: Run, loop: Run, share: float) -> None:
        line, branch = (leg_of(each, self.given.friction) for each in (beside, loop))
        if not line.mass_flow > 0:
            return
        say(
            "**{name}.** The flow divides so that the loop and the line beside it lose the same "
            "pressure. Their lengths are alike, so the share depends on their bores and their friction.",
            name=name,
        )
        sheet = self.units.steps(GAS_PIPE, D=line.bore, f=line.friction)
        sheet.take(D_b=branch.bore, f_b=branch.friction)
        sheet.work("y = 1/(1 + sqrt((f_b/f)*(D/D_b)**5))")
        say(
            "That is {hand:.1%} by hand, against {exact:.1%} by simulation.",
            hand=sheet.y,
            exact=share,
        )

    def _premise(self) -> list[str]:
        return list(fit_in_brief(self.design.fit, self.units)) if self.design.fit else []

    def _failure(self) -> str:
        return self._sizing.failure() if self._sizing else ""

    @property
    def _sizing(self) -> SizingReport | None:
        return None if self.chosen is self.asked else SizingReport(self, self.asked.new_line)

    def _as_built(self, item: Any) -> Any:
        """Return an item of the study as it stands in the design, where new stations follow it."""
        pairs = zip(self.asked.inputs.along or [], self.given.along or [], strict=False)
        return dict(pairs).get(item, item)

    def _binding(self) -> str:
        if not self.chosen.holds:  # a new line that no size serves has no capacity
            return super()._binding()
        return self._binding_at(self.chosen.capacity)

    def _described_item(self, item: Any) -> str:
        size = item.size
        if size is None:
            size = item.typed("discharge" if item.gave("discharge") else "regulator")
        name = self._names[self._items.index(self._as_built(item))]
        return fill("{name} ({size}) at {at}", name=name, size=size, at=item.at)

    def _about_the_station(self, name: str, point: Point) -> str:
        if not point.outlet_pressure > point.inlet_pressure:
            return sentence(
                "{name} stands idle, since its suction is high enough already.", name=name
            )
        rating = self.given.items[point.item].rating
        altitude = self.given.route.elevation_at(point.item.at)
        if rating is None or (kept := engine_derating(altitude)) == 1:
            return ""
        told = phrase(
            "The rating of {name} is taken as its power at the site. At an altitude of {altitude} an "
            "engine customarily gives {kept:.0%} of its nameplate, so a nameplate of {rating} would "
            "give only {left}."
        )
        short = phrase("That would be too little.") if kept * rating < point.power <= rating else ""
        power = {"rating": self.units.power(rating), "left": self.units.power(kept * rating)}
        altitude = self.units.height(altitude)
        return sentence(told, short, name=name, altitude=altitude, kept=kept, **power)

    @property
    def _arriving(self) -> Any:
        run = self.chosen.run
        return self.units.like_flow(run.outlet_flow, run.outlet_gas)

    @cached_property
    def _items(self) -> list[ItemInputs]:
        """The inputs of each item, in order from the inlet."""
        if self.given.nominal_sizes:  # none of which serves, so there is no line
            return sorted(self.given.along or [], key=lambda item: item.at)
        return [self.given.items[item] for item in self.chosen.line.along]

    @cached_property
    def _stations(self) -> list[int]:
        return [i for i, item in enumerate(self._items) if item.gave("discharge")]

    @cached_property
    def _names(self) -> list[str]:
        """Each item's name. One without is numbered among its kind."""
        names, counts = [], Counter[str]()
        for item in self._items:
            counts[item.untitled] += 1
            names.append(item.name or fill(item.untitled, number=counts[item.untitled]))
        return names

    def _owner(self, part: Any) -> str:
        if isinstance(part, int):
            return self._names[part] if part >= 0 else ""
        if part is not None and part is self.asked.inputs.new_stations:
            return fill("New stations")
        if (part := self._as_built(part)) not in self._items:
            return ""
        return fill("{name} ({at})", name=self._names[self._items.index(part)], at=part.at)

    def _notes(self, index: int, point: Point) -> list[Any]:
        units, item = self.units, self._items[index]
        before, after = map(units.pressure, (point.inlet_pressure, point.outlet_pressure))
        notes: list[Any] = [units.distance(item.at), before]
        if item.sets_pressure:
            notes[1] = fill("{before} → {after}", before=before.m, after=after)
        if index in self._stations:
            return [*notes, units.power(point.power) if point.power.m > 0 else fill("idle")]
        return notes if item.size is None else [*notes, item.size]
