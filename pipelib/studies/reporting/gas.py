"""What the reports on a gas line share: worked steps for a leg and a station, and the profiles."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from pipelib import equations as eq
from pipelib.equations._friction import LAMINAR_BELOW, TURBULENT_ABOVE
from pipelib.equations._pipe_laws import TEXTBOOKS
from pipelib.equations.constants import GRAVITY, R
from pipelib.notebook._charts import end_to_end, limit
from pipelib.notebook._display import Trusted, say, sentence
from pipelib.notebook._references import cite
from pipelib.notebook._steps import Worksheet
from pipelib.simulation import Capacity, Gas, LineRun, Run
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._limits import LIMITS
from pipelib.studies.reporting.base import StudyReport, section
from pipelib.studies.reporting.drawings import ground, number_places, plan_and_profile
from pipelib.studies.reporting.legs import Leg, leg_of
from pipelib.studies.reporting.tables import scaled_table, worksheet
from pipelib.studies.reporting.textbook import compare_with_textbooks
from pipelib.studies.reporting.trust import trust_in_a_gas_line
from pipelib.text.templates import fill, phrase, within_a_sentence
from pipelib.units import Quantity, quantity

_SYMBOLS = {"m": r"\dot{m}", "dh": r"\Delta h"}


class GasReport(StudyReport):
    """A report on a line of gas."""

    @section
    def textbook(self) -> None:
        """Set the textbooks' equations beside the simulation, on the first leg that flows."""
        legs = (leg_of(run, self.given.friction) for run in self._worked_legs())
        if leg := next((leg for leg in legs if leg.mass_flow > 0), None):
            say("### The textbook equations beside the simulation")
            compare_with_textbooks(leg, self.given.friction, self.units)

    def trust(self) -> None:
        """Say what the model has been checked against, and how close it came."""
        trust_in_a_gas_line(self.units)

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
            "**{name}.** This leg carries {flow} over {length}. Its means are $Z$ = {z:.4f} and "
            "$T$ = {kelvin:.1f} K.",
            name=name,
            flow=quantity(leg.mass_flow, "kg/s"),
            length=units.distance(quantity(leg.length, "m")),
            z=leg.z,
            kelvin=leg.temperature,
        )
        by_hand = self._work_leg(leg, show=True)
        say(
            "That is {hand} by hand, against {simulated} by simulation."
            if math.isfinite(by_hand.m)
            else "So near to choking the hand equation has no answer. The simulation gives "
            "{simulated}.",
            hand=units.pressure(by_hand),
            simulated=units.pressure(quantity(leg.outlet_pressure, "Pa")),
        )
        if len(flowing) > 1:
            columns: list[Any] = [
                (phrase("Leg"), 0),
                (Trusted(phrase(r"$\dot{m}$ (kg/s)")), 2),
                ("$L_e$ (m)", 0),
                ("$Z$", 4),
            ]
            columns += [("$T$ (K)", 1), ("$f$", 5), (phrase("Inlet"), units.pressure)]
            columns += phrase([("Outlet by hand", units.pressure), ("Simulated", units.pressure)])
            rows = [
                (name, x.mass_flow, x.effective_length, x.z, x.temperature, x.friction)
                + (quantity(x.inlet_pressure, "Pa"), self._work_leg(x, show=False))
                + (quantity(x.outlet_pressure, "Pa"),)
                for name, x in flowing.items()
            ]
            scaled_table(columns, rows, title="The check by hand of each leg")

    def _work_leg(self, leg: Leg, show: bool) -> Quantity:
        sheet = worksheet(_SYMBOLS, m=leg.mass_flow, D=leg.bore, mu=leg.viscosity, f=leg.friction)
        sheet.rounded(
            epsilon=leg.roughness,
            M=leg.molar_mass,
            Z=leg.z,
            T=leg.temperature,
            dh=leg.rise,
            L_e=leg.effective_length,
            E=leg.efficiency,
            P_1=leg.inlet_pressure,
            g=GRAVITY,
            R=R,
        )
        if show:
            sheet.step("Re = 4*m/(pi*D*mu)")
            work_friction(sheet, self.given.friction)
        sheet.step("s = 2*g*M*dh/(Z*R*T)", show=show)
        sheet.step("K = 16*f*Z*R*T*m**2*L_e/(pi**2*E**2*D**5*M)", "Pa²", show=show)
        if sheet.P_1**2 <= sheet.K:
            return quantity(math.nan, "Pa")
        sheet.step("P_2 = sqrt((P_1**2 - K)/exp(s))", "Pa", show=show)
        return quantity(sheet.P_2, "Pa")

    def _work_station(
        self,
        gas: Gas,
        flow: Quantity,
        suction: tuple[Quantity, Quantity],
        discharge: Quantity,
        efficiency: float,
        power: Quantity,
    ) -> None:
        """Estimate a station's power by hand, beside the ``power`` from its enthalpies."""
        ratio = discharge.m_as("Pa") / suction[0].m_as("Pa")
        with unchecked():
            k = eq.ideal_k(gas.heat_capacity("1 kPa", suction[1]) * gas.molar_mass)
            hot = eq.discharge_temperature(ratio, suction[1], k=k)
            z = (gas.z(*suction) + gas.z(discharge, hot)) / 2
        sheet = worksheet(
            _SYMBOLS,
            P_s=suction[0].m_as("Pa"),
            P_d=discharge.m_as("Pa"),
            T_s=suction[1].m_as("K"),
            m=gas.mass_flow(flow).m,
            M=gas._molar_mass,
            Z=z,
            k=k,
            R=R,
            eta=efficiency,
        )
        sheet.step("r = P_d/P_s")
        sheet.step("H = Z*R*T_s/M*(k/(k - 1))*(r**((k - 1)/k) - 1)", "J/kg")
        sheet.step("W = m*H/eta", "W")
        say(
            "That is {hand} by hand, against {exact} from the real gas's enthalpies.",
            hand=self.units.power(quantity(sheet.W, "W")),
            exact=self.units.power(power),
        )

    def _work_fuel(self, gas: Gas, power: Quantity, efficiency: float) -> None:
        """Work a station's fuel."""
        say(
            "The driver turns the share $\\eta_d$ of its fuel's net heating value $H_n$ into that "
            "power, so it burns a standard volume of"
        )
        heat = gas.lower_heating_value.m_as("J/Sm3")
        sheet = worksheet({"eta_d": r"\eta_d"}, W=power.m_as("W"), eta_d=efficiency, H_n=heat)
        sheet.step("Q_f = W/(eta_d*H_n)", "Sm³/s")
        say("That is {fuel:.3g}.", fuel=self.units.like_flow(quantity(sheet.Q_f, "Sm3/s"), gas))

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


def work_friction(sheet: Worksheet, law: str) -> None:
    """Show where the sheet's friction factor comes from, given its Re, D and epsilon."""
    if law in TEXTBOOKS:
        say("The {name} equation implies $f$ = {f}.", name=TEXTBOOKS[law].title, f=sheet.f)
    elif sheet.Re <= LAMINAR_BELOW:
        say("The flow is laminar.")
        sheet.step("f = 64/Re")
    elif sheet.Re < TURBULENT_ABOVE:
        say(
            "The flow is in transition, where no law is reliable. A blend of the laminar and the "
            "turbulent factors gives $f$ = {f}.",
            f=sheet.f,
        )
    elif law == "aga":
        say("The AGA's method gives $f$ = {f}.", cite("named-flow-equations"), f=sheet.f)
    else:
        say(
            "The flow is turbulent. The friction factor is the value that returns itself here:",
            cite("colebrook" if law == "colebrook" else "modified-colebrook"),
        )
        constant = 2.51 if law == "colebrook" else 2.825
        sheet.step(f"f = (-2*log10(epsilon/(3.7*D) + {constant}/(Re*sqrt(f))))**-2")
