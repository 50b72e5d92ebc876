"""What the reports on a gas line share: worked steps for a leg and a station, and the profiles."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pipelib.notebook._charts import end_to_end, limit
from pipelib.notebook._display import Trusted, say, sentence
from pipelib.simulation import Capacity, GasLine, LineRun, Run
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._limits import LIMITS
from pipelib.studies.reporting import pipe_steps
from pipelib.studies.reporting.base import StudyReport, section
from pipelib.studies.reporting.drawings import ground, number_places, plan_and_profile
from pipelib.studies.reporting.legs import Leg, leg_of
from pipelib.studies.reporting.properties import tabulate_gas
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.reporting.textbook import compare_with_textbooks
from pipelib.studies.reporting.trust import trust_in_a_gas_line
from pipelib.text.templates import fill, phrase, within_a_sentence
from pipelib.units import Quantity, quantity


class GasReport(StudyReport):
    """A report on a line of gas."""

    @section
    def textbook(self) -> None:
        """Set the textbooks' equations beside the simulation, on the first leg that flows."""
        legs = (leg_of(run, self.given.friction) for run in self._worked_legs())
        if leg := next((leg for leg in legs if leg.mass_flow > 0), None):
            say("### The textbook equations beside the simulation")
            compare_with_textbooks(leg, self.given.friction, self.units)

    @section
    def temperature_steps(self) -> None:
        """Check by hand the temperature at the end of the last leg, if the gas exchanges heat."""
        if self.given.heat_transfer is None:
            return
        run = self._legs[-1]
        if not (leg := leg_of(run, self.given.friction)).mass_flow > 0:
            return
        say("### The temperature along a pipe")
        say(
            "The gas cools as it expands and as it climbs, while the ground draws it towards its own "
            "temperature. The steps are for the last leg. They spread the expansion and the climb "
            "evenly along it, where the simulation follows the route."
        )
        say(
            "That is {hand} by hand, against {simulated} by simulation.",
            hand=self.units.temperature(pipe_steps.work_temperature(run, leg, self.units)),
            simulated=self.units.temperature(
                quantity(run.profile.temperature_degC.iloc[-1], "degC")
            ),
        )

    def trust(self) -> None:
        """Say what the model has been checked against, and how close it came."""
        trust_in_a_gas_line(self.units)

    def _properties(self) -> None:
        tabulate_gas(self.given, self.given.inlet, self.units)

    def _worked_legs(self) -> Sequence[Run]:
        """Return the legs of pipe, in the order in which they are worked."""
        return self.chosen.run.legs

    def _about_the_gas(self) -> Iterator[Trusted]:
        yield from super()._about_the_gas()
        given = self.given
        if given.gave("efficiency") and given.efficiency < 1 and not given.gave("friction"):
            yield sentence(
                "The efficiency of {efficiency:.3g} counts on top of the wall's roughness, so the drop "
                "is larger than a textbook's Panhandle equation gives with it. The worked steps "
                "compare the two.",
                efficiency=given.efficiency,
            )

    def _work_legs(self, runs: Mapping[str, Run]) -> None:
        """Work the first leg that flows, and tabulate the same check for them all."""
        units = self.units
        legs = {name: leg_of(run, self.given.friction) for name, run in runs.items()}
        flowing = {name: leg for name, leg in legs.items() if leg.mass_flow > 0}
        if not flowing:
            say("No gas flows in the pipe, so there is no loss to work out.")
            return
        name, leg = next(iter(flowing.items()))
        say(
            "**{name}.** This leg carries {flow} over {length}.",
            name=name,
            flow=units.of_flow(quantity(leg.mass_flow, "kg/s"), runs[name]._problem.gas),
            length=units.distance(quantity(leg.length, "m")),
        )
        by_hand = pipe_steps.work_outlet(leg, units, self.given.friction, show=True)
        say(
            "That is {hand} by hand, against {simulated} by simulation."
            if math.isfinite(by_hand.m)
            else "So near to choking the hand equation has no answer. The simulation gives "
            "{simulated}.",
            hand=units.pressure(by_hand),
            simulated=units.pressure(quantity(leg.outlet_pressure, "Pa")),
        )
        if len(flowing) > 1:
            self._tabulate_legs(flowing, runs)

    def _tabulate_legs(self, legs: Mapping[str, Leg], runs: Mapping[str, Run]) -> None:
        units, rows = self.units, []
        for name, leg in legs.items():
            flow = units.like_flow(quantity(leg.mass_flow, "kg/s"), runs[name]._problem.gas)
            means = quantity(leg.effective_length, "m"), leg.z, quantity(leg.temperature, "K")
            by_hand = pipe_steps.work_outlet(leg, units, self.given.friction, show=False)
            inlet, outlet = quantity([leg.inlet_pressure, leg.outlet_pressure], "Pa")
            rows.append((name, flow, *means, leg.friction, inlet, by_hand, outlet))
        columns: list[Any] = phrase([("Leg", 0), ("Flow", units.flow)])
        columns += [("$L_e$", units.distance), ("$Z$", 4), ("$T$", units.temperature), ("$f$", 5)]
        columns += phrase([("Inlet", units.pressure), ("Outlet by hand", units.pressure)])
        columns.append((phrase("Simulated"), units.pressure))
        scaled_table(columns, rows, title="The check by hand of each leg")

    def _work_capacity(self, line: GasLine, flow: Quantity) -> None:
        """Check the capacity of a ``line``, which is ``flow``, by hand on its first leg."""
        if not flow.m > 0:
            return
        with unchecked():
            runs = line.solve(flow, *self.given.inlet).legs
        legs = ((run, leg_of(run, self.given.friction)) for run in runs)
        run, leg = next((pair for pair in legs if pair[1].mass_flow > 0), (None, None))
        if not run or not leg:
            return
        units, gas = self.units, run._problem.gas
        say("### The capacity")
        say(
            "The capacity is found by raising the flow until a limit is reached. At {flow}, the "
            "simulation takes the first leg from {inlet} to {outlet}. Between those two pressures, "
            "the flow equation gives the flow in that leg.",
            flow=units.of_flow(flow),
            inlet=units.pressure(quantity(leg.inlet_pressure, "Pa")),
            outlet=units.pressure(quantity(leg.outlet_pressure, "Pa")),
        )
        say(
            "That is {hand} by hand, against {simulated} by simulation.",
            hand=units.of_flow(pipe_steps.work_flow(leg, units), gas),
            simulated=units.of_flow(quantity(leg.mass_flow, "kg/s"), gas),
        )

    def _pressures(self) -> tuple[Any, Quantity]:
        km, bara = end_to_end(self._legs, "pressure_bara")
        places = quantity(km, "km") + self.given.route.distance[0]
        return self.units.distance.of(places), quantity(bara, "bara")

    @property
    def _legs(self) -> list[Run]:
        return self.chosen.run.legs

    def _binding_at(self, capacity: Capacity) -> str:
        """Return the limit that a design breaks, or else the one that sets its capacity."""
        if not self.chosen.holds or capacity.key == "choking":
            return super()._binding()
        label, owner = fill(LIMITS[str(capacity.key)].label), self._owner(int(capacity.item))
        return fill("{name} ({owner})", name=label, owner=owner) if owner else label

    def _capacity(self, capacity: Capacity) -> str:
        """Return a sentence on the line's capacity, and on the limit that binds."""
        key, owner = str(capacity.key), self._owner(int(capacity.item))
        name = "" if key == "choking" else within_a_sentence(LIMITS[key].label)
        name = fill("{name} ({owner})", name=name, owner=owner) if owner else name
        if np.isfinite(capacity.flow.m) and name:
            told = phrase("Its capacity is {flow} at the inlet, set by the limit on {name}.")
        elif np.isfinite(capacity.flow.m):
            told = phrase(
                "Its capacity is {flow} at the inlet, beyond which the pressure runs out."
            )
        elif name:
            told = phrase(
                "It has no capacity as it is set: the limit on {name} rules out every flow."
            )
        else:
            told = phrase(
                "No inlet flow meets every limit, so the line has no capacity as it is set."
            )
        return sentence(told, flow=self.units.of_flow(capacity.flow), name=name)

    def _draw_profiles(
        self,
        caption: str,
        curves: Mapping[str, Sequence[Run]],
        limits: Mapping[str, Quantity],
        places: Sequence[tuple[Quantity, str]] = (),
        whole: LineRun | None = None,
    ) -> None:
        """Draw pressure, temperature and elevation. The first limit is a floor, any other a ceiling."""
        units, route = self.units, self.given.route
        plan_and_profile(self, units, route)
        panels = [fill("Pressure ({unit})", unit=units.pressure)]
        warms = self.given.heat_transfer is not None
        panels += [fill("Temperature ({unit})", unit=units.temperature)] * warms
        panels += [fill("Elevation ({unit})", unit=units.height)] * bool(self.given.profile)
        axis = fill("Distance ({unit})", unit=units.distance)
        with self.figure("pressure", caption, axis, panels, 4 + 3.8 * len(panels)) as drawn:
            axes = drawn if len(panels) > 1 else [drawn]
            for name, runs in curves.items():
                km, bara = end_to_end(runs, "pressure_bara")
                kelvin = end_to_end(runs, "temperature_degC")[1] + 273.15
                if whole:  # an item may stand at either end, outside every leg
                    km, inlet = np.r_[0, km, km[-1]], self.given
                    bara = np.r_[inlet.inlet_pressure.m_as("bara"), bara, whole.outlet_pressure.m]
                    kelvin = np.r_[
                        inlet.inlet_temperature.m_as("K"), kelvin, whole.outlet_temperature.m
                    ]
                x = units.distance.of(quantity(km, "km") + route.distance[0])
                axes[0].plot(x, units.pressure.of(quantity(bara, "bara")), label=name)
                if warms:
                    axes[1].plot(x, units.temperature.of(quantity(kelvin, "K")), label=name)
            for i, (name, value) in enumerate(limits.items()):
                limit(
                    axes[0],
                    units.pressure.of(value),
                    name,
                    "below left" if i else "above right",
                    at=i,
                )
            axes[0].margins(y=0.12)
            if self.given.profile:
                ground(axes[-1], units, route)
            marks = [(units.distance.of(at), text) for at, text in places]
            number_places(axes, marks, units.distance.of(route.length))

    def _temperature(self, runs: Sequence[Run]) -> str:
        """Return what a reader should know of the gas's temperature, if anything."""
        coldest = min(run.profile.temperature_degC.min() for run in runs)
        if self.given.heat_transfer is not None and coldest < 0:
            return sentence(
                "The gas falls to {temperature}, below freezing: check for hydrates and frozen "
                "ground, which are not modelled.",
                temperature=self.units.temperature(quantity(coldest, "degC")),
            )
        if self.given.heat_transfer is not None:
            return ""
        return sentence(
            "With no heat transfer given, the whole line is taken at the inlet's {temperature}.",
            temperature=self.units.temperature(self.given.inlet_temperature),
        )
