"""A liquid line: the pressure that its pumps must give, and the drag reducer for a higher flow."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design._inputs import Absent, Inputs, optional, required
from pipelib.design._readers import file, measure, price, text
from pipelib.design._record import Design, Swing, scaled, swings
from pipelib.simulation import Check, ProductsLine
from pipelib.simulation._products import Gradient
from pipelib.tables import _products as tables
from pipelib.text.errors import InputError
from pipelib.units import Quantity, check, quantity


def _distances(value: Any, name: str) -> list[Quantity]:
    listed = value if isinstance(value, list | tuple) else str(value).split(";")
    if not 0 < len(listed) <= 500:
        raise InputError("{name} takes from 1 to 500 distances, such as [40 km, 95 km].", name=name)
    return [measure(check.chainage)(each, name) for each in listed]


def _unstated_pumps(inputs: "LiquidInputs") -> Absent | None:
    if inputs.stations.pumps_stated:
        return None
    if inputs.stations.pump.sum() == 1:
        return Absent("one, at the inlet")
    return Absent("one at every point but the last")


class LiquidInputs(Inputs):
    """The inputs of ``liquid``."""

    title: str | None = optional(text)
    stations: tables.Stations = required(file(tables.read_stations, tables.Stations))
    pumps_at: list[Quantity] | None = optional(_distances, _unstated_pumps)
    outside_diameter: Quantity = required(check.diameter)
    wall: Quantity = required(check.wall)
    roughness: Quantity = optional(check.roughness, "0.0018 in")
    density: Quantity = required(check.density)
    viscosity: Quantity = required(measure(check.viscosity, check.kinematic_viscosity))
    flow: Quantity = required(measure(check.volume_flow, check.mass_flow, above_zero=True))
    max_pressure: Quantity = required(check.pressure)
    suction_pressure: Quantity = optional(check.pressure, "2 barg")
    min_pressure: Quantity = optional(check.pressure, "0 barg")
    pump_efficiency: float = optional(check.efficiency, 0.75)
    pump_curve: tables.PumpPoints | None = optional(file(tables.read_pump_curve, tables.PumpPoints))
    flow_increase: float | None = optional(check.amount)
    dose_curve: tables.DosePoints | None = optional(
        file(tables.read_dose_curve, tables.DosePoints), needs="flow_increase"
    )
    station_cost: Quantity | None = optional(price("USD"), needs="flow_increase")
    agent_price: Quantity | None = optional(price("USD/L"), needs="dose_curve")
    agent_density: Quantity = optional(check.density, "1000 kg/m3")
    hours_per_month: float = optional(check.positive, 720)

    @property
    def site(self) -> Quantity:
        return self.stations.elevation[0]

    @cached_property
    def volume_flow(self) -> Quantity:
        """Today's flow, by volume."""
        return quantity(check.liquid_flow(self.flow, "flow", self.density), "m**3/s").to("m3/h")

    @cached_property
    def line(self) -> ProductsLine:
        """The line, each of whose pumps gives just what its leg needs."""
        liquid = {"density": self.density, "viscosity": self.viscosity, "roughness": self.roughness}
        pipe = eq.LiquidPipe(bore=self.outside_diameter - 2 * self.wall, **liquid)
        ends: Any = {"suction_pressure": self.suction_pressure, "min_pressure": self.min_pressure}
        return ProductsLine(stations=self.stations, pipe=pipe, **ends)

    @cached_property
    def pump(self) -> eq.PumpCurve | None:
        """The parabola through the pump's points."""
        return eq.PumpCurve.fit(*self.pump_curve) if self.pump_curve else None

    @cached_property
    def agent(self) -> eq.DoseCurve | None:
        """The saturating curve through the drag reducer's points."""
        return eq.DoseCurve.fit(*self.dose_curve) if self.dose_curve else None

    def _validate(self) -> None:
        if 2 * self.wall >= self.outside_diameter:
            raise InputError(
                "The wall must be less than half the outside diameter. Check its unit."
            )
        self._require_order("suction_pressure", "max_pressure")
        if self.flow_increase is not None and self.flow_increase > 5:
            raise InputError(
                "flow_increase is a fraction of the flow. Write 0.25 or 25 % for a quarter more."
            )
        _ = self.pump, self.agent
        if self.pumps_at:
            self._place_pumps(self.pumps_at)

    def _place_pumps(self, places: list[Quantity]) -> None:
        if self.stations.pumps_stated:
            raise InputError("The stations' table says where the pumps are. Leave pumps_at out.")
        start, end = self.stations.distance[[0, -1]]
        for place in places:
            if not start <= place < end - quantity(1, "m"):
                raise InputError(
                    "pumps_at: {place} is not on the route, from {start} to before {end}.",
                    place=place,
                    start=start.to(place.units),
                    end=end.to(place.units),
                )
        km = quantity([place.m_as("km") for place in places], "km")
        self._values["stations"] = self.stations.with_pumps(km)


class PumpLeg(NamedTuple):
    """From one pump to the next, or to the terminal. Places are indices among the route's points.

    Where a ``summit`` sets the discharge, the pipe beyond it runs slack unless the end of the leg
    holds ``back_pressure``.
    """

    start: int
    end: int
    head_loss: Quantity
    discharge: Quantity
    power: Quantity
    summit: int | None
    back_pressure: Quantity


class Gain(NamedTuple):
    """A higher flow. ``reduction`` carries it at today's loss, and is NaN if no polymer can."""

    flow: Quantity
    reduction: float
    dose: float  # ppm; NaN with no curve, or if this agent falls short
    largest: float  # the most that the flow can rise at today's loss, as a fraction
    untreated: Gradient
    without_agent: bool  # whether the pumps and the pipe can carry it untreated
    agent_use: float  # litres a month
    head_short: Quantity  # how far the pumps fall short of today's head at the higher flow


class Attempt(NamedTuple):
    """A flow tried with some drag reduction, on pumps whose curve is known."""

    flow: Quantity
    reduction: float
    by_pump: Quantity  # the largest flow that the pumps allow
    by_pipe: Quantity  # and that needs no discharge above the maximum pressure
    needed: Gradient  # each pump gives just what its leg needs
    full_speed: Gradient  # each pump adds its whole head
    peak: Quantity  # the highest pressure needed
    full_speed_peak: Quantity
    low_point: bool  # whether a dip is over the maximum, however the pumps are throttled
    reached: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class LiquidDesign(Design):
    """A liquid line, full of liquid from end to end."""

    inputs: LiquidInputs
    head_loss: Quantity
    gradient: Gradient
    legs: list[PumpLeg]
    gain: Gain | None

    def gain_from(self, reduction: Any) -> Any:
        """Return the rise in flow, as a fraction, that a drag reduction allows at today's loss."""
        return _gain_from(self.inputs, reduction)

    def allowed(self, reduction: float = 0.0) -> tuple[Quantity, Quantity]:
        """Return the largest flow that the pumps allow, NaN with no curve, and that the pipe does."""
        given = self.inputs
        by_pump = quantity(np.nan, "m3/h")
        if given.pump:
            by_pump = replace(given.line, pump=given.pump).operating_point(reduction)
        return by_pump, given.line.capacity(given.max_pressure, reduction)

    def attempt(self, reduction: float = 0.0) -> Attempt:
        """Try the higher flow, or today's if none is wanted, with a drag reduction."""
        given = self.inputs
        if not given.pump:
            raise InputError("To try a flow on the pumps, give their pump_curve.")
        flow = self.gain.flow if self.gain else given.volume_flow
        by_pump, by_pipe = self.allowed(reduction)
        needed = given.line.gradient(flow, reduction)
        full_speed = replace(given.line, pump=given.pump).gradient(flow, reduction)
        return Attempt(
            flow=flow,
            reduction=reduction,
            by_pump=by_pump,
            by_pipe=by_pipe,
            needed=needed,
            full_speed=full_speed,
            peak=highest(needed),
            full_speed_peak=highest(full_speed),
            low_point=bool(given.line.gradient(flow, reduction, given.max_pressure).too_high.any()),
            reached=bool(by_pump >= flow and highest(needed) <= given.max_pressure.to("bara")),
        )

    @property
    def holds(self) -> bool:
        """Whether today's flow is within every limit, and any higher flow can be had."""
        gain, given = self.gain, self.inputs
        treated = gain and np.isfinite(gain.dose if given.agent else gain.reduction)
        had = not gain or gain.without_agent or treated and not gain.head_short.m
        return super().holds and bool(had)

    @property
    def results(self) -> dict[str, Any]:
        given, pipe = self.inputs, self.inputs.line.pipe
        found = {
            "holds": int(self.holds),
            "density": given.density.to("kg/m**3"),
            "velocity": pipe.velocity(given.flow),
            "reynolds": pipe.reynolds(given.flow),
            "head_loss": self.head_loss,
            "highest_pressure": highest(self.gradient),
            "total_power": quantity(sum(leg.power.m for leg in self.legs), "kW"),
        }
        for number, leg in enumerate(self.legs, 1):
            found[f"station_{number}_discharge"] = leg.discharge
            if leg.summit is not None:
                found[f"station_{number}_back_pressure"] = leg.back_pressure
        if gain := self.gain:
            found["drag_reduction"] = quantity(100 * gain.reduction, "%")
            if given.agent:
                found["dose"] = quantity(gain.dose, "ppm")
            if given.station_cost is not None:
                found["capital_cost"] = len(self.legs) * given.station_cost
            if given.agent_price is not None:
                found["monthly_cost"] = quantity(gain.agent_use * given.agent_price.m, "USD")
        return found

    def sensitivity(self) -> list[Swing]:
        given = self.inputs

        def answer(flow: Any, **liquid: Any) -> Any:
            pressures, losses = [], []
            for i, each in enumerate(flow):
                pipe = replace(given.line.pipe, **{name: x[i] for name, x in liquid.items()})
                pressures.append(highest(replace(given.line, pipe=pipe).gradient(each)).m)
                losses.append(pipe.head_loss(each, _length(given)).m)
            return {
                "highest_pressure": quantity(pressures, "bara"),
                "head_loss": quantity(losses, "m"),
            }

        return swings(
            answer,
            flow=scaled(given.flow, 0.95, 1.05),
            viscosity=scaled(given.viscosity, 0.5, 2),
            density=scaled(given.density, 0.98, 1.02),
            roughness=scaled(given.roughness, 0.5, 2),
        )


def liquid(**inputs: Any) -> LiquidDesign:
    """Solve a line that carries one liquid, from the keys of a ``liquid`` study."""
    given = LiquidInputs(inputs)
    line, flow = given.line, given.volume_flow
    gradient = line.gradient(flow)
    checks = [Check("max_pressure", highest(gradient), given.max_pressure, True)]
    if given.pump:
        checks.append(Check("pump_curve", line.system_head(flow), given.pump.head(flow), True))
    at_rest = highest(line.gradient("0 m3/h"))
    if at_rest > highest(gradient):
        checks.append(Check("at_rest", at_rest, given.max_pressure, True, stated=False))
    return LiquidDesign(
        inputs=given,
        checks=checks,
        head_loss=line.pipe.head_loss(flow, _length(given)),
        gradient=gradient,
        legs=_legs(given, gradient),
        gain=None if given.flow_increase is None else _gain(given, given.flow_increase),
    )


def highest(gradient: Gradient) -> Quantity:
    """Return the highest pressure along a line."""
    return max(gradient.arriving.max(), gradient.leaving.max())


def _length(given: LiquidInputs) -> Quantity:
    return given.stations.distance[-1] - given.stations.distance[0]


def _legs(given: LiquidInputs, gradient: Gradient) -> list[PumpLeg]:
    x, flow, legs = given.stations.distance, given.volume_flow, []
    ends = np.flatnonzero([*given.stations.pump[:-1], True]).tolist()
    least, suction = (p.m_as("bara") for p in (given.min_pressure, given.suction_pressure))
    for start, end in zip(ends, ends[1:], strict=False):
        arriving, leaving = gradient.arriving.m, gradient.leaving.m[start]
        summit = None
        if arriving[end] > suction * (1 + 1e-6):  # more than the next pump needs
            lowest = start + 1 + int(np.argmin(arriving[start + 1 : end + 1]))
            summit = int(lowest if arriving[lowest] <= least * (1 + 1e-6) else start)
        boost = max(leaving - arriving[start], 0) * 1e5
        power = quantity(boost * flow.m_as("m**3/s") / given.pump_efficiency / 1e3, "kW")
        loss = given.line.pipe.head_loss(flow, x[end] - x[start])
        legs.append(
            PumpLeg(
                start, end, loss, gradient.leaving[start], power, summit, gradient.arriving[end]
            )
        )
    return legs


def _gain_from(given: LiquidInputs, reduction: Any) -> Any:
    pipe, flow = given.line.pipe, given.volume_flow
    return pipe.flow(pipe.head_loss(flow, "1 km"), "1 km", reduction).m / flow.m - 1


def _gain(given: LiquidInputs, increase: float) -> Gain:
    from scipy.optimize import brentq

    line, flow, agent = given.line, (1 + increase) * given.volume_flow, given.agent
    reduction = 0.0 if increase < 1e-9 else np.nan
    if 1e-9 <= increase < _gain_from(given, 1.0):
        reduction = brentq(lambda F: _gain_from(given, F) - increase, 0, 1)
    dose = float(agent.dose(reduction)) if agent and np.isfinite(reduction) else np.nan
    untreated = line.gradient(flow)
    pumped = not given.pump or line.system_head(flow) <= given.pump.head(flow)
    short = quantity(0, "m")
    if given.pump:
        short = line.system_head(given.volume_flow) - given.pump.head(flow)
    use = np.nan
    if given.agent_price is not None:
        # A dose is in milligrams to the litre, and is injected anew after each pump.
        grams = int(given.stations.pump.sum()) * dose * flow.m * given.hours_per_month
        use = grams / given.agent_density.m_as("g/L")
    return Gain(
        flow,
        reduction,
        dose,
        float(max(_gain_from(given, agent.reduction(1e9) if agent else 1.0), 0)),
        untreated,
        bool(pumped and highest(untreated) <= given.max_pressure.to("bara")),
        use,
        max(short, quantity(0, "m")),
    )
