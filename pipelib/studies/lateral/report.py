"""The report on a lateral."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib import design
from pipelib.notebook._display import say, sentence
from pipelib.simulation._cautions import unchecked
from pipelib.studies._building import Stretch
from pipelib.studies.reporting.base import section
from pipelib.studies.reporting.building import BuildingReport
from pipelib.studies.reporting.drawings import Node, sketch_line
from pipelib.studies.reporting.symbols import GAS_PIPE
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity


class LateralReport(BuildingReport):
    """The sections of a ``lateral`` study, from its ``file`` and any ``changes`` to its keys."""

    method, untitled = design.lateral, phrase("Gas lateral")
    _compared = ("nominal_size", "wall_selected", "capacity")

    @section
    def sketch(self) -> None:
        """Draw the lateral, with its regulator if a line upstream is given."""
        units, given, pipe = self.units, self.given, self.chosen.pipe
        start, end = (units.distance(x) for x in given.route.distance[[0, -1]])
        inlet = [start, units.pressure(given.inlet_pressure), given.typed("flow")]
        nodes = [Node("box", fill("Inlet"), inlet)]
        if given.upstream_maop is not None:
            upstream = fill("up to {pressure}", pressure=units.pressure(given.upstream_maop))
            nodes = [
                Node("box", fill("Line upstream"), [upstream]),
                Node("valve", fill("Regulator"), inlet),
            ]
        nodes.append(
            Node("box", fill("Outlet"), [end, units.pressure(self.chosen.run.outlet_pressure)])
        )
        caption = fill(
            "The lateral, not to scale: {length} of NPS {size} pipe in grade {grade}.",
            length=units.distance(given.route.length),
            size=pipe.nominal_size,
            grade=given.grade,
        )
        sketch_line(self, caption, nodes)

    @section
    def choice(self) -> None:
        """Show the listed pipes on either side of the one taken."""
        units, size = self.units, self.chosen.pipe.nominal_size
        listed = self.chosen.candidates
        here = sum(each.pipe.nominal_size < size for each in listed)
        columns: list[Any] = phrase(
            [("NPS", 0), ("Wall", units.diameter), ("Bore", units.diameter)]
        )
        columns += [
            (phrase("Arrives"), units.pressure),
            (phrase("Highest velocity"), units.velocity),
            (phrase("Delivers?"), 0),
        ]
        rows = [
            (
                x.pipe.nominal_size,
                x.pipe.wall,
                x.pipe.bore,
                x.arrival_pressure,
                x.max_velocity,
                x.serves,
            )
            for x in listed[max(here - 2, 0) : here + 3]
        ]
        if rows:
            scaled_table(columns, rows, title="The listed pipes nearest to the one chosen")
        say(
            "No wall under {least} is offered." if self.given.min_wall.m else "",
            "A dash means that the pressure runs out on the way."
            if any(np.isnan(row[3].m) for row in rows)
            else "",
            "Each wall and bore is that of the stretch with the thickest wall."
            if len(self.chosen.pipes) > 1
            else "",
            least=units.diameter(self.given.min_wall),
        )

    @section
    def pipe_steps(self) -> None:
        """Check the pressure drop by hand."""
        names, scale = [fill("From inlet to outlet")], self.units.distance
        if len(self.chosen.pipes) > 1:
            told = phrase("{start:.5g} to {end:.5g} {unit}")
            names = [
                fill(told, start=scale.of(each.start), end=scale.of(each.end), unit=scale)
                for each in self.given.classes
            ]
        self._work_legs(dict(zip(names, self.chosen.run.legs, strict=True)))

    @section
    def capacity_steps(self) -> None:
        """Check the capacity by hand."""
        self._work_capacity(self.chosen.line, self.chosen.capacity)

    @section
    def regulator_steps(self) -> None:
        """Check by hand how cold the gas leaves the regulator, and the heat that it needs."""
        units, given, let_down = self.units, self.given, self.chosen.let_down
        if not let_down or let_down.temperature is None:
            return
        say("### The regulator")
        say(
            "The gas cools as the regulator lets its pressure down, and most from the highest pressure."
        )
        sheet = units.steps(
            GAS_PIPE, P_u=given.upstream_maop.m_as("Pa"), m=given.gas.mass_flow(given.flow).m
        )
        sheet.take(T_u=given.upstream_temperature.m_as("K"))
        sheet.take(P_1=given.inlet_pressure.m_as("Pa"), T_1=given.inlet_temperature.m_as("K"))
        cold = let_down.temperature.m_as("K")
        midway = quantity((sheet.P_u + sheet.P_1) / 2, "Pa"), quantity((sheet.T_u + cold) / 2, "K")
        with unchecked():
            sheet.take(J=given.gas.joule_thomson(*midway).m_as("K/Pa"))
            heat = given.gas.heat_capacity(
                given.inlet_pressure, quantity((sheet.T_1 + cold) / 2, "K")
            )
        sheet.work("T_r = T_u - J*(P_u - P_1)")
        say(
            "That is {hand} by hand, against {exact} from the real gas's enthalpies.",
            hand=units.temperature(quantity(sheet.T_r, "K")),
            exact=units.temperature(let_down.temperature),
        )
        if let_down.heating.m > 0:
            say(
                "From the second of those, a heater must bring the gas back to the inlet's temperature."
            )
            sheet.take(T_r=cold, c_p=heat.m_as("J/kg/K"))
            sheet.work("Q_h = m*c_p*(T_1 - T_r)", "60*m*c_p*(T_1 - T_r)")
            say("That is {power:.3g}.", power=quantity(sheet.Q_h / 1e3, "kW"))

    @section
    def wall_steps(self) -> None:
        """Work Barlow's formula for the highest pressure."""
        worked = self.chosen.building.governing
        told = phrase("The highest pressure, flowing or shut in, is {highest}.")
        if len(self.chosen.pipes) > 1:
            told = phrase(
                "The thickest wall is needed {stretch}, where the highest pressure, flowing or shut "
                "in, is {highest}."
            )
        say(told, highest=self.units.pressure(worked.pressure), stretch=self._where(worked))
        self._work_barlow(worked)
        if failed := self.chosen._failed_open:
            say(
                "With the regulator failed open, the pipe would have to hold {highest}.",
                highest=self.units.pressure(failed.governing.pressure),
            )
            self._work_barlow(failed.governing)

    @section
    def money_steps(self) -> None:
        """Show the appraisal, if the study has prices."""
        self.appraisal()

    @section
    def results(self) -> None:
        """Draw the state along the lateral."""
        limits = {fill("Least delivery pressure"): self.given.delivery_pressure}
        caption = fill("The gas along the NPS {size} pipe.", size=self.chosen.pipe.nominal_size)
        self._draw_profiles(caption, {fill("Gas"): self.chosen.run.legs}, limits)

    @property
    def _asks_for_building(self) -> bool:
        """Every lateral has a grade, so it asks with a list of classes or with a test."""
        return isinstance(self.given.location_class, list) or self.chosen.building.test is not None

    def _explain_the_wall(self, stretch: Stretch) -> None:
        say("Each stretch has its wall by Barlow's formula, as in the worked steps above.")

    def _answer(self) -> Iterator[str]:
        units, given, lateral = self.units, self.given, self.chosen
        if not lateral.holds:
            told = phrase(
                "NPS {size} pipe with a wall of {wall} does not meet every limit at {flow}."
            )
        elif not given.nominal_size:
            told = phrase(
                "**The smallest listed pipe that delivers {flow} is NPS {size}, with a wall of "
                "{wall}.**"
            )
        elif lateral.breaches:
            told = phrase("NPS {size} pipe with a wall of {wall} delivers {flow}.")
        else:
            told = phrase(
                "**NPS {size} pipe with a wall of {wall} delivers {flow} within every limit.**"
            )
        wall = units.diameter(lateral.pipe.wall)
        yield sentence(told, size=lateral.pipe.nominal_size, wall=wall, flow=given.typed("flow"))
        if any(each.wall != lateral.pipe.wall for each in lateral.pipes):
            yield sentence("That is the wall of the stretch that needs the thickest.")
        yield self._capacity(lateral.largest_flow)
        yield sentence(
            "The gas arrives at {pressure} and {temperature}.",
            pressure=units.pressure(lateral.run.outlet_pressure),
            temperature=units.temperature(lateral.run.outlet_temperature),
        )
        yield self._temperature(lateral.run.legs)
        yield from self._about_the_building()
        if let_down := lateral.let_down:
            if short := [x.limit for x in lateral.breaches if x.key == "upstream_maop"]:
                yield sentence(
                    "If the regulator failed open the pipe would need a wall of {wall}, so fit a "
                    "relief "
                    "or slam-shut valve.",
                    wall=units.diameter(max(short)),
                )
            if let_down.temperature is not None:
                yield sentence(
                    "From the highest upstream pressure the gas leaves the regulator at {cold}, "
                    "and needs "
                    "{heat:.3g} of heat to reach the inlet temperature."
                    if let_down.heating.m > 0
                    else "From the highest upstream pressure the gas leaves the regulator at {cold}.",
                    cold=units.temperature(let_down.temperature),
                    heat=let_down.heating,
                )
