"""The report on an expansion."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib import design
from pipelib.economics import Appraisal, best_of
from pipelib.equations._pipe_laws import TEXTBOOKS
from pipelib.notebook._display import say, sentence
from pipelib.notebook._references import cite
from pipelib.simulation import Run
from pipelib.studies.expansion.method import OPTIONS
from pipelib.studies.reporting import money
from pipelib.studies.reporting.base import section
from pipelib.studies.reporting.compression_steps import work_fuel, work_station
from pipelib.studies.reporting.drawings import Node, sketch_line
from pipelib.studies.reporting.gas import GasReport
from pipelib.studies.reporting.steps import Symbol, in_both
from pipelib.text.templates import fill, phrase

_OPTIONS = {
    "line": phrase("As it is"),
    "station": phrase("With the station"),
    "loop": phrase("With the loop"),
}
_STATION_LIMITS = {
    "MAOP": phrase("What holds a station back is the maximum operating pressure."),
    "ratio": phrase("What holds a station back is the limit on its pressure ratio."),
    "suction": phrase("What holds a station back is its least suction pressure."),
    "velocity": phrase("What holds a station back is the limit on velocity."),
    "choking": phrase("What holds a station back is that the pressure runs out before it."),
}


class ExpansionReport(GasReport):
    """The sections of an ``expansion`` study, from its ``file`` and any ``changes`` to its keys."""

    method, untitled = design.expansion, phrase("Expansion of a gas line")
    _compared = ("base_capacity", "loop_length", "station_power")

    @section
    def sketch(self) -> None:
        """Draw the line with each option that reaches the target."""
        units, given, found = self.units, self.given, self.chosen
        start, end = given.route.distance[[0, -1]]
        inlet = Node(
            "box", fill("Inlet"), [units.distance(start), units.pressure(given.inlet_pressure)]
        )
        due = fill("at least {limit}", limit=units.pressure(given.delivery_pressure))
        outlet = Node("box", fill("Outlet"), [units.distance(end), due])
        if "station" in found.runs:
            station = found.station
            ends = map(units.pressure, (station.suction_pressure, station.discharge_pressure))
            rise = fill("{before} → {after}", before=next(ends).m, after=next(ends))
            notes = [units.distance(start + station.position), rise, units.power(station.power)]
            nodes = [inlet, Node("compressor", fill("New station"), notes), outlet]
            sketch_line(
                self, fill("The line with a station, not to scale."), nodes, name="sketch_station"
            )
        if "loop" in found.runs:
            fork = Node(
                "loop", fill("Start of the loop"), [units.distance(end - found.loop.length)]
            )
            caption = fill("The line with a loop (dashed), not to scale.")
            sketch_line(self, caption, [inlet, fork, outlet], name="sketch_loop")
        if len(found.runs) == 1:
            sketch_line(self, fill("The line as it is, not to scale."), [inlet, outlet])

    @section
    def pipe_steps(self) -> None:
        """Check the line as it is by hand, and then each option's two legs."""
        runs = self.chosen.runs
        names = {
            "line": [phrase("The line as it is")],
            "station": phrase(["Up to the station", "After the station"]),
            "loop": phrase(["Up to the loop", "Each pipe of the loop"]),
        }
        self._work_legs(
            {
                fill(name): run
                for option, legs in runs.items()
                for name, run in zip(names[option], legs, strict=True)
                if run.profile.distance_km.iloc[-1] > 1e-3
            }
        )

    def _worked_legs(self) -> list[Run]:
        return [run for legs in self.chosen.runs.values() for run in legs]

    @section
    def option_steps(self) -> None:
        """Check the loop's length, and the station's power by hand."""
        units, given, found = self.units, self.given, self.chosen
        if "loop" in found.runs:
            say("### The length of the loop")
            say(
                "Each pipe of a loop carries half the flow, and so loses a quarter as much in $P^2$.",
                cite("loops"),
                "For the target $Q$ to lose what the capacity $Q_0$ loses today, "
                "$Q^2 (L - x) + Q^2 x/4 = Q_0^2 L$. So on level ground, at one friction factor,",
            )
            flows = [units.like_flow(x).m for x in (found.deliverable, given.target_flow)]
            flow, distance = in_both(units.flow), in_both(units.distance)
            symbols = {
                "x": Symbol("the length of the loop", distance),
                "L": Symbol("the length of the line", distance),
                "Q_0": Symbol("today's capacity", flow),
                "Q": Symbol("the target", flow),
            }
            sheet = units.steps(symbols, L=units.distance.of(given.route.length))
            sheet.take(Q_0=flows[0], Q=flows[1])
            sheet.work("x = 4*L/3*(1 - (Q_0/Q)**2)")
            say(
                "The simulation over the route gives {length}.",
                length=units.distance(found.loop.length),
            )
        if "station" in found.runs:
            point = found.options["station"].run.points[0]
            say("### The power of the station")
            if not given.gave("station_position"):
                say(
                    "The station stands as far upstream as the limits allow, where its ratio is least. "
                    "The two legs on either side of it are among those checked above."
                )
            work_station(units, point, given.station_efficiency)
            if given.driver_efficiency is not None:
                work_fuel(units, given.gas, point.power, given.driver_efficiency)

    @section
    def capacity_steps(self) -> None:
        """Check by hand the capacity of the line as it is."""
        self._work_capacity(self.chosen.system.line(), self.chosen.deliverable)

    @section
    def results(self) -> None:
        """Draw the line as it is, and with each option."""
        given, found = self.given, self.chosen
        limits = {
            fill("Least delivery pressure"): given.delivery_pressure,
            fill("MAOP"): given.maop,
        }
        if len(found.runs) > 1:
            caption = phrase(
                "The line as it is at its capacity, and each option at the target flow."
            )
        else:
            caption = phrase(
                "The line at its capacity." if found.needed else "The line at the target flow."
            )
        curves = {fill(_OPTIONS[option]): legs for option, legs in found.runs.items()}
        self._draw_profiles(fill(caption), curves, limits)

    def _costs(self) -> None:
        appraisals = self.chosen.appraisals
        for option, each in appraisals.items():
            say("### {name}", name=fill(_OPTIONS[option]))
            money.costs(each)
        if len(appraisals) > 1:
            name = self._owner(OPTIONS[self.chosen.better_option])
            say("The rest of the appraisal is that of the line {name}.", name=name)

    def _appraisals(self, holding: bool = False) -> dict[str, Appraisal]:
        if self.design.alternatives:
            return super()._appraisals(holding)
        appraisals = {} if self.chosen.failure else self.chosen.appraisals
        return {fill(_OPTIONS[option]): appraisals[option] for option in best_of(appraisals)}

    @property
    def _legs(self) -> list[Run]:
        runs = self.chosen.runs
        return runs[self.chosen.better_option or list(runs)[-1]]

    def _failure(self) -> str:
        if self.chosen.holds or not self.chosen.needed:
            return ""
        told = phrase("**Neither one station nor a loop carries {target} within every limit.**")
        return sentence(told, target=self.given.typed("target_flow"))

    def _answer(self) -> Iterator[str]:
        units, given, found = self.units, self.given, self.chosen
        station, loop = found.serves("station"), found.serves("loop")
        headline = ""
        if station and loop:
            headline = phrase("**Either a station or a loop carries {target}.**")
        elif station:
            headline = phrase("**Only a station carries {target}.**")
        elif loop:
            headline = phrase("**Only a loop carries {target}.**")
        elif found.holds:
            headline = phrase("**The line needs no expansion to carry {target}.**")
        elif not found.needed:
            headline = phrase(
                "The line delivers {target} as it is, and neither a station nor a loop would lower "
                "its pressure."
            )
        yield sentence(headline, target=given.typed("target_flow"))
        told = phrase("As it is, the line's capacity is {flow}.")
        if np.isnan(found.base_capacity.m):
            told = phrase("As it is, the line delivers up to {flow}, but never within its MAOP.")
        yield sentence(told, flow=units.of_flow(found.deliverable))
        if given.current_flow is not None:
            told = phrase(
                "To carry that, the pipe is **fitted** with an efficiency of {efficiency:.3f} and a "
                "roughness of {roughness:.3g}."
            )
            if given.friction in TEXTBOOKS:  # which take no roughness
                told = phrase(
                    "To carry that, the pipe is **fitted** with an efficiency of {efficiency:.3f}."
                )
            yield sentence(
                told,
                efficiency=float(found.system.pipe.efficiency),
                roughness=found.system.pipe.roughness.to(units.diameter.unit),
            )
        if "station" in found.runs:
            yield sentence(
                "A station at {at} raises the gas from {suction} to {discharge}, and takes {power}.",
                at=units.distance(self._results["station_position"]),
                suction=units.pressure(found.station.suction_pressure),
                discharge=units.pressure(found.station.discharge_pressure),
                power=units.power(found.station.power),
            )
        elif found.needed:
            yield from self._no_station()
        if "loop" in found.runs:
            yield sentence(
                "A loop must cover the last {length}.", length=units.distance(found.loop.length)
            )
        elif found.needed:
            yield sentence("Even looped from end to end, the line cannot carry the target.")
            yield self._capacity(found.fully_looped._replace(item=-1))
        names = {"station": fill("the station"), "loop": fill("the loop"), "line": ""}
        yield from money.choice({names[option]: each for option, each in found.appraisals.items()})
        yield self._temperature([run for legs in found.runs.values() for run in legs])
        if found.needed and found.better_option:
            yield sentence(
                "The sums that follow are those of {name}.", name=names[found.better_option]
            )

    def _no_station(self) -> Iterator[str]:
        most = self.chosen.most_with_station
        falls_short = most.flow < self.given.gas.standard_flow(self.given.target_flow)
        if not falls_short:
            told = phrase("No station can carry the target within its limits.")
        elif self.given.gave("station_position"):
            told = phrase("With a station at that site it carries at most {flow}.")
        else:
            told = phrase("With one station, at the best site, it carries at most {flow}.")
        yield sentence(told, flow=self.units.of_flow(most.flow))
        yield sentence(_STATION_LIMITS[str(self.chosen.station.limit)])

    def _owner(self, part: Any) -> str:
        return {0: fill("with the station"), 1: fill("with the loop")}.get(part, "")
