"""The part of a gas line's report on its walls, its block valves and its hydrostatic test."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib import equations as eq
from pipelib.equations._building import WATER
from pipelib.equations._wall import STEEL
from pipelib.equations.constants import GRAVITY
from pipelib.notebook._display import say, sentence
from pipelib.notebook._references import cite
from pipelib.simulation import Check
from pipelib.studies._building import Hydrotest, Stretch
from pipelib.studies.reporting.base import section
from pipelib.studies.reporting.drawings import ground, number_places
from pipelib.studies.reporting.gas import GasReport
from pipelib.studies.reporting.steps import Symbol, in_both
from pipelib.studies.reporting.symbols import STEEL_PIPE
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import fill, phrase, unit_label
from pipelib.units import Quantity, gauge, quantity


class BuildingReport(GasReport):
    """A report on a gas line whose design has a ``building``."""

    _shown_building = False

    @section
    def building(self) -> None:
        """Show the walls, the valves and the test, if the study asks for them."""
        self._shown_building = True
        if not self._asks_for_building:
            return
        test = self.chosen.building.test
        say("## Building and testing the line" if test else "## Building the line")
        self._walls()
        self._valves()
        if test:
            self._hydrotest(test)
        self._draw_building()

    def close(self) -> None:
        """When the report is being published, write ``results.csv`` and ``inputs.csv``."""
        if not self._shown_building:  # in a notebook that was copied before it had that cell
            self.building()
        super().close()

    @property
    def _asks_for_building(self) -> bool:
        return self.chosen.building is not None

    def _about_the_building(self) -> Iterator[str]:
        """Yield the opening's sentences on the steel, the valves and the test."""
        if not self._asks_for_building:
            return
        units, built = self.units, self.chosen.building
        thinnest = min(each.wall for each in built.line)
        told = phrase("The line takes {steel:.0f} of steel, with a wall of {thickest}.")
        if thinnest < built.thickest:
            told = phrase(
                "The line takes {steel:.0f} of steel, with walls from {thinnest} to {thickest}."
            )
        walls = {"thinnest": units.diameter(thinnest), "thickest": units.diameter(built.thickest)}
        yield sentence(told, steel=built.steel, **walls)
        told = phrase("It needs {count} block valves between its ends.")
        if built.block_valves == 1:
            told = phrase("It needs one block valve between its ends.")
        elif not built.block_valves:
            told = phrase("It needs no block valve between its ends.")
        yield sentence(told, count=built.block_valves)
        if not built.test:
            return
        told = phrase("It is tested with water in {count} sections, at up to {pressure}.")
        if built.test.count == 1:
            told = phrase("It is tested with water in one section, at up to {pressure}.")
        elif not built.test.sections:
            told = phrase(
                "The test cannot be made, because the pipe would yield even on level ground. Lower "
                "the test pressure, or give a thicker wall."
            )
        yield sentence(told, count=built.test.count, pressure=units.pressure(built.test.highest))

    def _checked(self, each: Check, label: str) -> str:
        if isinstance(each.item, Stretch):
            return fill("{name}, {stretch}", name=label, stretch=self._where(each.item))
        return super()._checked(each, label)

    def _where(self, stretch: Stretch) -> str:
        told = phrase("from {start:.5g} to {end:.5g} {unit}")
        if stretch.is_loop:
            told = phrase("in the loop from {start:.5g} to {end:.5g} {unit}")
        scale = self.units.distance
        return fill(told, start=scale.of(stretch.start), end=scale.of(stretch.end), unit=scale)

    def _work_barlow(self, stretch: Stretch) -> None:
        """Work the wall that a stretch needs."""
        units, factors = self.units, stretch.rule.factors
        stress, size = units.pressure.step, units.diameter.unit
        pressure, length = in_both(unit_label(quantity(1, stress).units)), in_both(units.diameter)
        symbols = {
            "t": Symbol("the wall that is needed", length),
            "P": Symbol("the gauge pressure", pressure),
            "D_o": Symbol("the outside diameter", length),
            "S": Symbol("the yield strength", pressure),
            "F": Symbol("the factor for the location class"),
            "E": Symbol("the factor for the seam"),
            "T": Symbol("the factor for the temperature"),
            "c": Symbol("the allowance for corrosion", length),
        }
        sheet = units.steps(
            symbols,
            P=max(gauge(stretch.pressure, self.given.atmosphere).m_as(stress), 0),
            D_o=stretch.outside_diameter.m_as(size),
            c=self.given.corrosion_allowance.m_as(size),
            **factors | {"S": quantity(factors["S"], "psi").m_as(stress)},
        )
        sheet.work("t = P*D_o/(2*S*F*E*T) + c")
        say("The pipe's wall is {wall}.", wall=units.diameter(stretch.wall))

    def _explain_the_wall(self, stretch: Stretch) -> None:
        """Work the wall of the stretch that needs the most, unless another section does."""
        say(
            "Barlow's formula balances the pressure on the pipe against the strength of its wall. ASME "
            "B31.8 lowers that strength for the location class, the seam and the temperature.",
            cite("barlow"),
            "Every stretch must hold the maximum operating pressure, {pressure}. The thickest wall "
            "is needed {stretch}.",
            pressure=self.units.pressure(stretch.pressure),
            stretch=self._where(stretch),
        )
        self._work_barlow(stretch)

    def _walls(self) -> None:
        units, built = self.units, self.chosen.building
        worked = built.governing
        say("### The wall and the steel of each stretch")
        self._explain_the_wall(worked)
        say(
            "The steel is that of a ring along the pipe. Take the stretch {stretch}.",
            stretch=self._where(worked),
        )
        sizes = {"D_o": worked.outside_diameter.m_as("m"), "t": worked.wall.m_as("m")}
        sheet = units.steps(STEEL_PIPE, rho_s=STEEL, L=worked.length.m_as("m"), **sizes)
        sheet.work("m = rho_s*pi*(D_o - t)*t*L", "rho_s*pi*(D_o - t)*t*L/144")
        say("That is {steel:.1f}.", steel=worked.steel)
        columns: list[Any] = phrase([("Pipe", 0), ("From", units.distance), ("To", units.distance)])
        columns += phrase([("Class", 0), ("Pressure to hold", units.pressure)])
        columns += phrase([("Wall needed", units.diameter), ("Wall", units.diameter)])
        columns.append((phrase("Steel (t)"), 1))
        rows = []
        for each in built.stretches:
            place = fill("Loop") if each.is_loop else fill("Line"), each.start, each.end
            walls = each.pressure, each.wall_required, each.wall
            rows.append((*place, each.rule.location_class, *walls, each.steel.m))
        first = 0 if len(built.line) < len(built.stretches) else 1
        scaled_table(
            columns[first:], [row[first:] for row in rows], title="The wall of each stretch"
        )
        if first == 0:
            say("The valves and any test are worked out for the line alone, without its loops.")

    def _valves(self) -> None:
        units, built = self.units, self.chosen.building
        say("### Block valves")
        limits = []
        for number in sorted({each.rule.location_class for each in built.line}):
            spacing = units.distance(eq.valve_spacing(number))
            limits.append(fill("{spacing} in class {number}", spacing=spacing, number=number))
        say(
            "ASME B31.8 limits the distance between block valves to {limits}. Each gap here keeps to "
            "the limit of the strictest class that it crosses.",
            cite("b31.8", "leon"),
            "The valves are the fewest that do so, and they are spread evenly. Access to the site, "
            "and any station, will move them."
            if built.block_valves
            else "The whole line, of {length}, is within that limit.",
            limits=limits,
            length=units.distance(self.given.route.length),
        )
        if built.block_valves:
            gaps = np.diff(np.r_[built.boundaries.m[0], built.valves.m])
            columns: list[Any] = phrase([("Valve", 0), ("Distance", units.distance)])
            columns.append((phrase("From the valve or inlet before it"), units.distance))
            numbers = range(1, built.block_valves + 1)
            rows = zip(numbers, built.valves, quantity(gaps, "km"), strict=True)
            scaled_table(columns, list(rows), title="The block valves")

    def _hydrotest(self, test: Hydrotest) -> None:
        units = self.units
        say("### The hydrostatic test")
        say(
            "Each section is filled with water, and every point in it must reach the test pressure "
            "$P_t$. The water's weight adds pressure below the summit, and no point may pass the "
            "pressure $P_y$ at which the new pipe's hoop stress reaches its yield strength $S$. "
            "The sections are the fewest that meet both conditions. The pressures in these steps "
            "are gauge."
        )
        if not test.sections:
            self._work_test_pressures(test, test.weakest)
            say("$P_t$ is above $P_y$, so no section is short enough.")
            return
        number = int(np.argmax([each.share_of_yield for each in test.sections]))
        self._work_section(test, number)
        columns: list[Any] = phrase([("Section", 0), ("From", units.distance)])
        columns += phrase([("To", units.distance), ("Summit", units.height)])
        columns += phrase([("Low point", units.height), ("At the summit", units.pressure)])
        columns += phrase([("At the low point", units.pressure), ("Share of yield (%)", 1)])
        columns.append((phrase("Water (m³)"), 0))
        rows = []
        for number, each in enumerate(test.sections, 1):
            place = number, each.start, each.end, each.summit, each.low_point
            pressures = map(test.absolute, (each.summit_pressure, each.low_pressure))
            water = test.water_between(each.start, each.end).m
            rows.append((*place, *pressures, 100 * each.share_of_yield, water))
        scaled_table(columns, rows, title="The sections of the hydrostatic test")
        say(
            "The whole line holds {water:.0f} of water. More is needed to flush it and to raise the "
            "pressure.",
            water=test.water,
        )

    def _work_test_pressures(self, test: Hydrotest, stretch: Stretch) -> None:
        """Work the least and the greatest test pressure of a stretch."""
        sheet = self.units.steps(
            STEEL_PIPE,
            P_o=test.operating.m_as("Pa"),
            S=quantity(stretch.rule.factors["S"], "psi").m_as("Pa"),
            t=stretch.wall.m_as("m"),
            D_o=stretch.outside_diameter.m_as("m"),
        )
        say(
            "Take the pipe {stretch}.",
            "The study gives $P_t$ = {given}."
            if self.given.test_factor is None
            else "There $P_t$ is a factor $k$ times the highest operating pressure $P_o$.",
            stretch=self._where(stretch),
            given=test.least[0].to(self.units.pressure.step),
        )
        if self.given.test_factor is not None:
            sheet.take(k=test.factor(stretch))
            sheet.work("P_t = k*P_o")
        sheet.work("P_y = 2*S*t/D_o")

    def _work_section(self, test: Hydrotest, index: int) -> None:
        """Work the section that comes nearest to yielding."""
        worked, line = test.sections[index], test.building.line
        within = [x for x in line if x.start < worked.end and x.end > worked.start]
        stretch = min(within, key=lambda each: abs(each.yield_pressure - worked.yield_pressure))
        self._work_test_pressures(test, stretch)
        say(
            "Section {number} comes nearest to yielding in that pipe. Its summit is held at the least "
            "pressure that gives each of its points its own $P_t$, and the water's weight adds the rest.",
            number=index + 1,
        )
        depth = (worked.critical_pressure - worked.summit_pressure).m_as("Pa") / (WATER * GRAVITY)
        sheet = self.units.steps(
            STEEL_PIPE, P_s=worked.summit_pressure.m_as("Pa"), rho_w=WATER, g=GRAVITY
        )
        sheet.take(z_s=worked.summit.m, z=round(worked.summit.m - depth, 6))
        sheet.work("P = P_s + rho_w*g*(z_s - z)", "P_s + rho_w*(z_s - z)/144")
        volume = test.water_between(worked.start, worked.end)
        length = (worked.end - worked.start).m_as("m")
        say(
            "That is {share:.1%} of $P_y$. The water that fills the section is",
            share=worked.share_of_yield,
        )
        sheet.take(L=length, D=np.sqrt(4 * volume.m / (np.pi * length)))
        sheet.work("V = pi*D**2*L/4", "pi*D**2*L/(4*144)")
        if sheet.in_field_units:
            say("That is {water:.0f}.", water=volume)

    def _draw_building(self) -> None:
        units, built, route = self.units, self.chosen.building, self.given.route
        sections = built.test.sections if built.test else []
        panels = [fill("Pressure ({unit})", unit=units.pressure)] * bool(sections)
        panels.append(fill("Wall ({unit})", unit=units.diameter))
        panels.append(fill("Elevation ({unit})", unit=units.height))
        caption = fill("The wall along the route, and any block valves on its profile.")
        if sections:
            caption = fill(
                "The hydrostatic test, the wall, and any block valves on the profile. Each test "
                "section starts at its number."
            )
        height = 4 + 3.4 * len(panels)
        with self.figure("building", caption, self._along(), panels, height) as axes:
            steps = units.distance.of(built.boundaries).repeat(2)[1:-1]
            walls = [units.diameter.of(each.wall) for each in built.line]
            if sections:
                self._draw_test(axes[0], built.test, steps)
            axes[-2].plot(steps, np.repeat(walls, 2), color="#555555", label=f"_{fill('Wall')}")
            axes[-2].set_ylim(0, 1.2 * max(walls))
            ground(axes[-1], units, route)
            if built.block_valves:
                x, z = units.distance.of(built.valves), route.elevation_at(built.valves)
                style = {"color": "black", "markersize": 4, "label": fill("Block valve")}
                axes[-1].plot(x, units.height.of(z), "v", **style)
            starts = [(units.distance.of(x.start), str(n)) for n, x in enumerate(sections, 1)]
            number_places(axes, starts, units.distance.of(route.length))

    def _draw_test(self, ax: Any, test: Hydrotest, steps: Any) -> None:
        def shown(pressure: Quantity) -> Any:
            return self.units.pressure.of(test.absolute(pressure))

        places, pressures = [], []
        for each in test.sections:
            part = self.given.route.between(each.start, each.end)
            places.extend(self.units.distance.of(part.distance))
            pressures.extend(shown(each.pressure_at(part.elevation)))
        ax.plot(places, pressures, label=fill("Water during the test"))
        yields = [shown(each.yield_pressure) for each in test.building.line]
        ax.plot(steps, np.repeat(yields, 2), label=fill("Yield of the pipe"))
        ax.plot(steps, np.repeat(shown(test.least), 2), label=fill("Least test pressure"))
