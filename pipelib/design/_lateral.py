"""A lateral: the smallest listed pipe that delivers, its wall, and whether it pays."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design import _readers as readers
from pipelib.design._gas_pipe import GasPipeInputs, gas_flow
from pipelib.design._inputs import optional, required
from pipelib.design._readers import measure, one_of, price
from pipelib.design._record import Design, Swing, scaled, swings
from pipelib.equations._wall import outside_diameters
from pipelib.simulation import Check, GasLine, LineRun, simulate, throttle
from pipelib.simulation._cautions import unchecked
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.units import Quantity, check, quantity


class LateralInputs(GasPipeInputs):
    """The inputs of ``lateral``."""

    flow: Quantity = required(gas_flow)
    grade: str = required(readers.grade)
    location_class: int = required(one_of(1, 2, 3, 4))
    nominal_size: int | None = optional(readers.nominal_size)
    wall: Quantity | None = optional(check.wall, needs="nominal_size")
    min_wall: Quantity = optional(check.thickness, "0.154 in")
    corrosion_allowance: Quantity = optional(check.thickness, "0 in")
    joint: str = optional(
        readers.joint,
        "seamless",
    )
    upstream_maop: Quantity | None = optional(check.pressure)
    upstream_temperature: Quantity | None = optional(check.temperature, needs="upstream_maop")
    investment: Quantity | None = optional(price("USD"))
    cost_per_inch_metre: Quantity | None = optional(price("USD/in/m"))
    gas_margin: Quantity | None = optional(price("USD/Mscf"))
    upkeep: float = optional(check.fraction, 0.03)
    load_factor: float = optional(check.efficiency, 1)
    discount_rate: float = optional(check.fraction, 0.1)
    years: int = optional(measure(check.years), 20)

    def rule(self, **changes: Any) -> eq.Barlow:
        """Return the rule for the wall."""
        names = ("grade", "location_class", "joint", "corrosion_allowance", "atmosphere")
        given = {name: getattr(self, name) for name in names}
        return eq.Barlow(temperature=self.inlet_temperature, **given | changes)

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        unpriced = "gas_margin" in given and not {"investment", "cost_per_inch_metre"} & set(given)
        return super()._missing(given) + ["investment/cost_per_inch_metre"] * unpriced

    def _validate(self) -> None:
        super()._validate()
        self._refuse_both("investment", "cost_per_inch_metre")
        self._require_order("inlet_pressure", "upstream_maop", or_equal=True)
        if self.route.rise.m >= 0:  # downhill, the gas's own weight can raise its pressure
            self._require_order("delivery_pressure", "inlet_pressure")
        if self.wall is not None and 2 * self.wall >= outside_diameters()[self.nominal_size or 0]:
            raise InputError(
                "The wall must be less than half the outside diameter. Check its unit."
            )
        for name in ("investment", "cost_per_inch_metre"):
            if self.gave(name) and not self.typed(name).m:
                raise InputError(
                    "{name} must be above zero, such as {example}.", name=name, example="100"
                )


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


@dataclass(frozen=True, eq=False, kw_only=True)
class LateralDesign(Design):
    """A lateral's pipe, chosen or checked. ``highest_pressure`` is the greater of flowing and shut in."""

    inputs: LateralInputs
    pipe: eq.LinePipe
    candidates: list[Candidate]
    line: GasLine
    run: LineRun
    highest_pressure: Quantity
    wall_required: Quantity
    let_down: LetDown | None
    appraisal: Appraisal | None

    @cached_property
    def capacity(self) -> Quantity:
        """The largest flow within the delivery pressure and any limit on velocity."""
        return self.line.capacity(self.inputs.inlet_pressure, self.inputs.inlet_temperature).flow

    def bores(
        self, flow: Quantity, inlet_pressure: Quantity | None = None, efficiency: Any = None
    ) -> dict[str, Quantity]:
        """Return the least bore by each flow equation, as by hand: isothermal, on an even slope."""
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
        for _ in range(25):  # slow flow needs more passes than turbulent flow
            bore = eq.GeneralFlow(**known, transmission=transmission).bore(**duty)
            reynolds = eq.reynolds_number(flow, bore, gravity=gas.gravity, viscosity=viscosity)
            friction = eq.friction_factor(reynolds, given.roughness / bore, given.friction)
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
    def results(self) -> dict[str, Any]:
        found = {
            "holds": int(self.holds),
            "nominal_size": self.pipe.nominal_size,
            "outside_diameter": self.pipe.outside_diameter,
            "wall_required": self.wall_required,
            "wall_selected": self.pipe.wall,
            "arrival_pressure": self.run.outlet_pressure,
            "arrival_temperature": self.run.outlet_temperature,
            "highest_pressure": self.highest_pressure,
            "highest_velocity": self.run.max_velocity,
            "capacity": self.capacity,
        }
        if self.let_down:
            found["wall_for_upstream_maop"] = self.let_down.wall
            if self.let_down.temperature is not None:
                found["regulator_temperature"] = self.let_down.temperature
        if money := self.appraisal:
            found["investment"] = quantity(money.investment, "USD")
            found["break_even_tariff"] = quantity(money.break_even_tariff, "USD/Mscf")
            if money.cash_flows is not None:
                found |= {"npv": quantity(money.npv, "USD"), "irr": quantity(100 * money.irr, "%")}
        return found

    def sensitivity(self) -> list[Swing]:
        def answer(flow: Any, inlet_pressure: Any, inlet_temperature: Any, **pipe: Any) -> Any:
            varied = replace(self.line.pipe, **pipe)
            run = simulate(varied, self.inputs.gas, flow, inlet_pressure, inlet_temperature)
            return {"arrival_pressure": run.outlet_pressure}

        return swings(answer, flow=scaled(self.inputs.flow, 0.95, 1.05), **self.inputs.ranges())


def lateral(**inputs: Any) -> LateralDesign:
    """Choose or check a lateral's pipe, from the keys of a ``lateral`` study.

    Raises ``InfeasibleError`` if no listed pipe serves, or if the flow cannot pass the one given.
    """
    given = LateralInputs(inputs)
    inlet = given.inlet_pressure, given.inlet_temperature
    with unchecked():
        # Shut in, friction vanishes, and the gas's weight adds to the pressure in every dip.
        highest = simulate(given.pipe(quantity("4 in")), given.gas, "0 MMscfd", *inlet).max_pressure
        candidates = _candidates(given, highest)
    pipe = _choose(given, candidates)
    limits = {"delivery_pressure": given.delivery_pressure, "max_velocity": given.max_velocity}
    line = GasLine(given.pipe(pipe.bore), given.gas, (), None, **limits)
    run = line.solve(given.flow, *inlet)
    highest = max(highest, run.max_pressure)
    needed, let_down = given.rule().wall(highest, pipe.outside_diameter), _let_down(given, pipe)
    along = run.profile
    fastest = along.loc[(along.velocity_m_s * along.density_kg_m3**0.5).idxmax()]
    erosional = eq.erosional_velocity(quantity(fastest.density_kg_m3, "kg/m3"))
    checks = [*run.checks, Check("wall", pipe.wall, needed, False)]
    if given.gave("min_wall") and given.gave("wall"):
        checks.append(Check("min_wall", pipe.wall, given.min_wall, False))
    checks.append(
        Check("erosion", quantity(fastest.velocity_m_s, "m/s"), erosional, True, stated=False)
    )
    if let_down:
        checks.append(Check("upstream_maop", pipe.wall, let_down.wall, False, stated=False))
    return LateralDesign(
        inputs=given,
        checks=checks,
        pipe=pipe,
        candidates=candidates,
        line=line,
        run=run,
        highest_pressure=highest,
        wall_required=needed,
        let_down=let_down,
        appraisal=_appraise(given, pipe),
    )


def _candidates(given: LateralInputs, highest: Quantity) -> list[Candidate]:
    listed = given.rule().listed(highest, given.min_wall)
    if not listed:
        return []
    pipes = given.pipe(quantity([each.bore.m for each in listed], "in"))
    line = GasLine(pipes, given.gas, (), None, given.delivery_pressure, given.max_velocity)
    run = line.solve(given.flow, given.inlet_pressure, given.inlet_temperature)
    return list(map(Candidate, listed, run.outlet_pressure, run.max_velocity, run.holds))


def _choose(given: LateralInputs, candidates: list[Candidate]) -> eq.LinePipe:
    size = given.nominal_size
    if size and given.wall is not None:
        return eq.LinePipe(size, outside_diameters()[size], given.wall.to("in"))
    for each in candidates:
        if each.pipe.nominal_size == size or (each.serves and not size):
            return each.pipe
    if size or not candidates:
        raise InfeasibleError(
            "No listed pipe serves: no wall in grade {grade} holds a line fed at {pressure}. "
            "Choose a stronger grade, or lower the pressure.",
            grade=given.grade,
            pressure=given.typed("inlet_pressure"),
        )
    widest = candidates[-1].pipe
    line = GasLine(
        given.pipe(widest.bore), given.gas, (), None, given.delivery_pressure, given.max_velocity
    )
    most = line.capacity(given.inlet_pressure, given.inlet_temperature).flow
    if np.isnan(most.m):
        raise InfeasibleError(
            "No listed pipe serves: even at rest the gas reaches the outlet below delivery_pressure. "
            "Lower it, or raise inlet_pressure."
        )
    raise InfeasibleError(
        "No listed pipe serves: the widest, NPS {size}, delivers at most {most}. Lower the flow, "
        "allow more pressure drop, choose a stronger grade, or lay two lines.",
        size=widest.nominal_size,
        most=given.gas._flow_like(most.m_as("Sm3/s"), given.flow),
    )


def _let_down(given: LateralInputs, pipe: eq.LinePipe) -> LetDown | None:
    if given.upstream_maop is None:
        return None
    wall = given.rule().wall(given.upstream_maop, pipe.outside_diameter)
    if given.upstream_temperature is None:
        return LetDown(wall, None, None)
    gas, p = given.gas, given.inlet_pressure
    before = {
        "inlet_pressure": given.upstream_maop,
        "inlet_temperature": given.upstream_temperature,
    }
    cold = throttle(gas, **before, outlet_pressure=p)
    rise = (
        gas._state(p, given.inlet_temperature).enthalpy
        - gas._mixture.at(p.m_as("Pa"), cold.m).enthalpy
    )
    return LetDown(wall, cold, quantity(max(rise, 0) * gas.mass_flow(given.flow).m / 1e3, "kW"))


def _appraise(given: LateralInputs, pipe: eq.LinePipe) -> Appraisal | None:
    if given.cost_per_inch_metre is not None:
        invested = given.cost_per_inch_metre.m * pipe.nominal_size * given.route.length.m_as("m")
    elif given.investment is not None:
        invested = given.investment.m
    else:
        return None
    sold = given.load_factor * given.gas.standard_flow(given.flow).m_as("Mscfd") * 365
    upkeep, rate = given.upkeep * invested, given.discount_rate
    tariff = eq.unit_transport_cost(invested, upkeep, sold, given.years, rate)
    if given.gas_margin is None:
        return Appraisal(invested, sold, tariff)
    flows = np.array([-invested, *[given.gas_margin.m * sold - upkeep] * given.years])
    return Appraisal(invested, sold, tariff, flows, eq.npv(rate, flows), eq.irr(flows))
