"""A lateral: the smallest listed pipe that delivers, its wall, and whether it pays."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design._describe import takes
from pipelib.design._record import result
from pipelib.economics import Appraisal as FullAppraisal
from pipelib.economics import Cost
from pipelib.equations._pipe_laws import TEXTBOOKS
from pipelib.simulation import AtRest, Capacity, Check, GasLine, LineRun, throttle
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._limits import against
from pipelib.studies._costing import YEAR, Asset, pipe_asset
from pipelib.studies._gas import ARRIVAL, AT_REST, line_checks
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.lateral.inputs import LateralInputs
from pipelib.text.errors import InfeasibleError
from pipelib.text.templates import fill
from pipelib.units import Quantity, quantity

_ANY_BORE = quantity("4 in")  # at rest, the bore makes no difference


class Candidate(NamedTuple):
    """A listed pipe with the flow in it. Its arrival is NaN if the pressure runs out."""

    pipe: eq.LinePipe
    arrival_pressure: Quantity
    max_velocity: Quantity
    serves: bool


class LetDown(NamedTuple):
    """The regulator from the line upstream: the wall for its failure, and the gas after it."""

    wall: Quantity
    temperature: Quantity | None
    heating: Quantity | None  # to bring that gas to the inlet's temperature


class Appraisal(NamedTuple):
    """Money in USD, and the tariff in USD/Mscf. With no ``gas_margin`` there are no cash flows."""

    investment: float
    sold: float  # Mscf a year
    break_even_tariff: float
    cash_flows: Any = None
    npv: float = np.nan
    irr: float = np.nan


class LateralDesign(StudyDesign):
    """A lateral's pipe, chosen or checked, from its ``inputs`` and whatever else is ``known``."""

    inputs: LateralInputs
    declared = (
        HOLDS,
        result("nominal_size", "pipe.nominal_size", "", "Nominal size (NPS)"),
        result("outside_diameter", "pipe.outside_diameter", "diameter", "Outside diameter"),
        result("wall_required", "wall_required", "diameter", "Wall needed"),
        result("wall_selected", "pipe.wall", "diameter", "Wall"),
        *ARRIVAL,
        result("highest_pressure", "highest_pressure", "pressure", "Highest pressure"),
        AT_REST,
        result("capacity", "capacity", "flow", "Capacity"),
        result(
            "wall_for_upstream_maop",
            "let_down.wall",
            "diameter",
            "Wall (if the regulator fails open)",
        ),
        result(
            "regulator_temperature",
            "let_down.temperature",
            "temperature",
            "Temperature after the regulator",
        ),
    )
    _takes_batches = True
    _sensitive = ["arrival_pressure"]

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Each listed size, with the lightest wall that holds it both flowing and at rest."""
        given, rule = self.inputs, self.inputs.rule()
        pipes = rule.listed(self.at_rest.shut_in, given.min_wall)
        while pipes:
            with unchecked():
                line = self._line(quantity([each.bore.m for each in pipes], "in"))
                run = line.solve(given.flow, *given.inlet)
            # Cold gas that flows downhill can weigh more than it does at rest, once it has warmed.
            stronger = []
            for pipe, top in zip(pipes, run.max_pressure, strict=True):
                if np.isfinite(top.m) and top > self.at_rest.shut_in:
                    walls = rule.listed(top, pipe.wall)
                    stronger += [each for each in walls if each.nominal_size == pipe.nominal_size]
                else:
                    stronger.append(pipe)
            if stronger == pipes:
                return list(map(Candidate, pipes, run.outlet_pressure, run.max_velocity, run.holds))
            pipes = stronger
        return []

    @cached_property
    def pipe(self) -> eq.LinePipe:
        """The pipe given, or the smallest that serves."""
        given, size = self.inputs, self.inputs.nominal_size
        if size and given.outside_diameter is not None and given.wall is not None:
            return eq.LinePipe(size, given.outside_diameter, given.wall.to("in"))
        for each in self.candidates:
            if each.pipe.nominal_size == size or (each.serves and not size):
                return each.pipe
        raise self._none_serves()

    @cached_property
    def line(self) -> GasLine:
        """The line in that pipe."""
        return self._line(self.pipe.bore)

    @cached_property
    def run(self) -> LineRun:
        """The line at its flow."""
        return self.line.solve(self.inputs.flow, *self.inputs.inlet)

    @cached_property
    def at_rest(self) -> AtRest:
        """The highest pressures with the outlet shut."""
        return self._line(_ANY_BORE).at_rest(*self.inputs.inlet, self.inputs.upstream_maop)

    @cached_property
    def highest_pressure(self) -> Quantity:
        """The greater of the highest pressures flowing and at rest."""
        return max(self.at_rest.shut_in, self.run.max_pressure)

    @cached_property
    def wall_required(self) -> Quantity:
        """The least wall for that pressure."""
        return self._wall_for(self.highest_pressure)

    @cached_property
    def checks(self) -> list[Check]:
        given, wall = self.inputs, self.pipe.wall
        checks = line_checks(self.line, self.run, self.at_rest)
        checks.append(against("wall", wall, self.wall_required))
        if given.gave("min_wall") and given.gave("wall"):
            checks.append(against("min_wall", wall, given.min_wall))
        if self.let_down:
            checks.append(against("upstream_maop", wall, self.let_down.wall, stated=False))
        return checks

    @cached_property
    def largest_flow(self) -> Capacity:
        """The largest flow within every stated limit, and the limit that binds."""
        given, pipe = self.inputs, self.pipe
        nothing = quantity(np.nan, "MMscfd")
        if not against("wall", pipe.wall, self._wall_for(self.at_rest.shut_in)).met:
            return Capacity(nothing, "wall", -1)
        if any(each.key == "min_wall" for each in self.breaches):
            return Capacity(nothing, "min_wall", -1)
        rated = given.rule().pressure(pipe.wall, pipe.outside_diameter).m_as("Pa")
        rated = quantity(rated + given.atmosphere.m_as("Pa"), "Pa")
        by_wall = given.mop is None or rated < given.mop
        found = replace(self.line, mop=rated if by_wall else given.mop).capacity(*given.inlet)
        return found._replace(key="wall") if by_wall and found.key == "mop" else found

    @property
    def capacity(self) -> Quantity:
        """The largest flow within every stated limit, or NaN if there is none."""
        return self.largest_flow.flow

    @cached_property
    def let_down(self) -> LetDown | None:
        """The regulator from the line upstream, if there is one."""
        given, gas, p = self.inputs, self.inputs.gas, self.inputs.inlet_pressure
        if given.upstream_maop is None or self.at_rest.failed_open is None:
            return None
        wall = self._wall_for(self.at_rest.failed_open)
        if given.upstream_temperature is None:
            return LetDown(wall, None, None)
        cold = throttle(
            gas,
            inlet_pressure=given.upstream_maop,
            inlet_temperature=given.upstream_temperature,
            outlet_pressure=p,
        )
        rise = gas._state(*given.inlet).enthalpy - gas._mixture.at(p.m_as("Pa"), cold.m).enthalpy
        return LetDown(wall, cold, quantity(max(rise, 0) * gas.mass_flow(given.flow).m / 1e3, "kW"))

    def assets(self) -> list[Asset]:
        return [pipe_asset("pipe", None, self.inputs.route.length, self.pipe)]

    @cached_property
    def economics(self) -> FullAppraisal | None:
        """The appraisal, from ``economics`` or from the study's own prices."""
        given = self.inputs
        if self.failure or not (given.gave("investment") or given.gave("cost_per_inch_metre")):
            return super().economics
        if given.gave("investment"):
            pipe = Cost(fill("Investment"), given.typed("investment").m)
        else:
            inch_metres = self.pipe.nominal_size * given.route.length.m_as("m")
            pipe = Cost(fill("Pipe"), given.typed("cost_per_inch_metre").m, inch_metres, "in·m")
        sold = given.load_factor * given.gas.standard_flow(given.flow) * YEAR
        return FullAppraisal(
            years=given.years,
            discount_rate=given.discount_rate,
            budget=[pipe],
            yearly_costs=[Cost(fill("Upkeep"), share=given.upkeep)],
            volume=given.on_their_base(sold.to("Mscf")).m,
            tariff=given.typed("gas_margin").m if given.gave("gas_margin") else None,
            volume_unit="Mscf",
        )

    @cached_property
    def appraisal(self) -> Appraisal | None:
        """The main figures of ``economics``."""
        if not (money := self.economics):
            return None
        figures = money.investment, money.cash_flow.volume[1], money.break_even_tariff
        if money.npv is None or money.irr is None:
            return Appraisal(*figures)
        return Appraisal(*figures, money.cash_flow.net, money.npv, money.irr)

    def bores(
        self, flow: Quantity, inlet_pressure: Quantity | None = None, efficiency: Any = None
    ) -> dict[str, Quantity]:
        """Return the least bore by each flow equation, as by hand: isothermal, on an even slope.

        Parameters
        ----------
        flow
            One flow, or an array of them.
        inlet_pressure, efficiency
            By default the study's own.
        """
        given, gas = self.inputs, self.inputs.gas
        inlet = given.inlet_pressure if inlet_pressure is None else inlet_pressure
        duty = {"flow": flow, "inlet_pressure": inlet, "outlet_pressure": given.delivery_pressure}
        mean = eq.mean_pressure(inlet, given.delivery_pressure), given.inlet_temperature
        known = {
            "length": given.route.length,
            "rise": given.route.rise,
            "temperature": given.inlet_temperature,
            "gravity": gas.gravity,
            "z": gas.z(*mean),
            "efficiency": given.efficiency if efficiency is None else efficiency,
        }
        viscosity, transmission = gas.viscosity(*mean), 18.0
        law = "colebrook" if given.friction in TEXTBOOKS else given.friction
        for _ in range(25):  # slow flow needs more passes than turbulent flow
            bore = eq.GeneralFlow(**known, transmission=transmission).bore(**duty)
            reynolds = eq.reynolds_number(flow, bore, gravity=gas.gravity, viscosity=viscosity)
            friction = eq.friction_factor(reynolds, given.roughness / bore, law)
            last, transmission = transmission, eq.transmission_factor(friction)
            if np.allclose(transmission, last, rtol=1e-7, equal_nan=True):
                break
        return {
            "general": bore,
            "weymouth": eq.Weymouth(**known).bore(**duty),
            "aga": eq.AGAFlow(**known, roughness=given.roughness).bore(**duty),
            "panhandle_a": eq.PanhandleA(**known).bore(**duty),
            "panhandle_b": eq.PanhandleB(**known).bore(**duty),
        }

    @property
    def _chosen(self) -> dict[str, Any]:
        return {"nominal_size": self.pipe.nominal_size, "wall": self.pipe.wall}

    def _line(self, bore: Quantity) -> GasLine:
        given = self.inputs
        limits = given.mop, given.delivery_pressure, given.max_velocity
        return GasLine(given.pipe(bore), given.gas, (), *limits)

    def _wall_for(self, pressure: Quantity) -> Quantity:
        return self.inputs.rule().wall(pressure, self.pipe.outside_diameter)

    def _none_serves(self) -> InfeasibleError:
        given = self.inputs
        if given.nominal_size or not self.candidates:
            return InfeasibleError(
                "No listed pipe serves: no wall in grade {grade} holds a line fed at {pressure}. "
                "Choose a stronger grade, or lower the pressure.",
                grade=given.grade,
                pressure=given.typed("inlet_pressure"),
            )
        widest = self.candidates[-1].pipe
        most = self._line(widest.bore).capacity(*given.inlet)
        if most.key == "mop" or most.flow > given.gas.standard_flow(given.flow):
            return InfeasibleError(
                "No listed pipe serves: each one that delivers goes over the maximum operating "
                "pressure. Lower inlet_pressure, or raise mop."
            )
        if np.isnan(most.flow.m):
            return InfeasibleError(
                "No listed pipe serves: even at rest the gas reaches the outlet below "
                "delivery_pressure. Lower it, or raise inlet_pressure."
            )
        return InfeasibleError(
            "No listed pipe serves: the widest, NPS {size}, delivers at most {most}. Lower the flow, "
            "allow more pressure drop, choose a stronger grade, or lay two lines.",
            size=widest.nominal_size,
            most=given.gas._flow_like(most.flow.m_as("Sm3/s"), given.flow),
        )


@takes(LateralInputs)
def lateral(**inputs: Any) -> LateralDesign:
    """Choose or check a lateral's pipe, from the keys of a ``lateral`` study.

    It raises ``InfeasibleError`` if no listed pipe serves, or if the flow cannot pass the one given.

    Examples
    --------
    >>> found = lateral(gravity=0.62, length="20 km", flow="0.4 MMmcd", inlet_pressure="40 barg",
    ...                 inlet_temperature="20 degC", delivery_pressure="20 barg", grade="X42",
    ...                 location_class=2)
    >>> print(found.pipe.nominal_size, found.pipe.wall, found.holds)
    6 0.156 in True
    """
    return LateralDesign(inputs=LateralInputs(inputs))._solved()
