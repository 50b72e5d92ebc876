"""A liquid line: the pressure that its pumps must give, and the drag reducer for a higher flow."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib.design._describe import takes
from pipelib.design._record import result
from pipelib.economics import Appraisal
from pipelib.simulation import Check
from pipelib.simulation._limits import against
from pipelib.simulation._products import Gradient
from pipelib.studies._costing import YEAR, Asset, appraised, machine_asset, pipe_asset
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.liquid.cheapest import Dosing, cheapest_use
from pipelib.studies.liquid.inputs import LiquidInputs
from pipelib.text.errors import InputError
from pipelib.units import Quantity, quantity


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

    @property
    def held(self) -> Quantity | None:
        """The back pressure, if one has to be held."""
        return None if self.summit is None else self.back_pressure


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


class LiquidDesign(StudyDesign):
    """A line full of liquid from end to end, from its ``inputs`` and whatever else is ``known``."""

    inputs: LiquidInputs
    declared = (
        HOLDS,
        result("density", "_density", "", "Density"),
        result("velocity", "_velocity", "velocity", "Velocity"),
        result("reynolds", "_reynolds", "", "Reynolds number"),
        result("head_loss", "head_loss", "height", "Head lost to friction"),
        result("highest_pressure", "highest_pressure", "pressure", "Highest pressure"),
        result("pressure_at_rest", "at_rest", "pressure", "Highest pressure with the outlet shut"),
        result("total_power", "total_power", "power", "Total power"),
        result("station_{n}_discharge", "legs.discharge", "pressure", "Discharge pressure"),
        result("station_{n}_back_pressure", "legs.held", "pressure", "Back pressure to be held"),
        result("drag_reduction", "_reduction", "", "Drag reduction"),
        result("dose", "_dose", "", "Dose"),
        result("capital_cost", "_capital_cost", "", "Cost of the injection stations"),
        result("monthly_cost", "_monthly_cost", "", "Monthly cost of the drag reducer"),
        result("pumps", "_pump_count", "", "Pumps, counting the first"),
        result("station_{n}_position", "_positions", "distance", "Place along the route"),
        result(
            "higher_flow_power",
            "higher_flow_power",
            "power",
            "Power at the higher flow and today's pressures",
        ),
        result(
            "cheapest_skids", "_skids", "", "Injection stations in the cheapest use of the agent"
        ),
        result("cheapest_dose", "_cheapest_dose", "", "Highest dose in the cheapest use"),
        result("cheapest_power", "cheapest_power", "power", "Power in the cheapest use"),
        result(
            "cheapest_capital_cost",
            "_cheapest_capital_cost",
            "",
            "Cost of the injection stations in the cheapest use",
        ),
        result(
            "cheapest_monthly_cost",
            "_cheapest_monthly_cost",
            "",
            "Monthly cost of the drag reducer in the cheapest use",
        ),
        result(
            "station_{n}_cheapest_reduction",
            "_leg_reductions",
            "",
            "Drag reduction on the leg in the cheapest use",
        ),
        result(
            "station_{n}_cheapest_dose", "_leg_doses", "", "Dose on the leg in the cheapest use"
        ),
    )
    _sensitive = ["highest_pressure", "head_loss"]

    @cached_property
    def head_loss(self) -> Quantity:
        """The head that friction takes over the whole line."""
        given, places = self.inputs, self.inputs.stations.distance
        return given.line.pipe.head_loss(given.volume_flow, places[-1] - places[0])

    @cached_property
    def gradient(self) -> Gradient:
        """The pressure at each point of the route."""
        return self.inputs.line.gradient(self.inputs.volume_flow)

    @property
    def highest_pressure(self) -> Quantity:
        """The highest pressure while the liquid flows."""
        return highest(self.gradient)

    @cached_property
    def at_rest(self) -> Quantity:
        """The highest pressure with the line full and at rest."""
        return highest(self.inputs.line.gradient("0 m3/h"))

    @cached_property
    def legs(self) -> list[PumpLeg]:
        """Each pump, and the stretch that it feeds."""
        return _legs(self.inputs, self.gradient, self.inputs.volume_flow)

    @property
    def total_power(self) -> Quantity:
        """The shaft power of all the pumps."""
        return _power(self.legs)

    @cached_property
    def gain(self) -> Gain | None:
        """The higher flow, if one is wanted."""
        increase = self.inputs.flow_increase
        return None if increase is None else _gain(self.inputs, increase)

    @cached_property
    def treated(self) -> Gradient | None:
        """The higher flow with the dose that keeps today's pressures, if there is such a dose."""
        given, gain = self.inputs, self.gain
        if not gain or not np.isfinite(gain.dose if given.agent else gain.reduction):
            return None
        reduction = given.agent.reduction(gain.dose) if given.agent else gain.reduction
        return given.line.gradient(gain.flow, reduction)

    @cached_property
    def cheapest(self) -> Dosing | None:
        """The least agent that carries any higher flow, with the pressures raised to their limits."""
        return cheapest_use(self.inputs, self.gain.flow) if self.gain else None

    def legs_at(self, gradient: Gradient) -> list[PumpLeg]:
        """Return each pump at the higher flow, for a ``gradient`` of that flow."""
        return _legs(self.inputs, gradient, self._carried)

    @property
    def higher_flow_power(self) -> Quantity | None:
        """The shaft power of all the pumps, at the higher flow and today's pressures."""
        if not self.gain:
            return None
        return _power(self.legs_at(self.treated)) if self.treated else quantity(np.nan, "kW")

    @property
    def cheapest_power(self) -> Quantity | None:
        """The shaft power of all the pumps, with the cheapest use of the agent."""
        if not self.cheapest:
            return None
        return _power(self.legs_at(self.cheapest.gradient)) * self._if_it_holds

    @property
    def cheapest_litres(self) -> float:
        """The litres of agent that its cheapest use takes in a month."""
        doses = self.cheapest.doses.sum() if self.cheapest else np.nan
        return _litres(self.inputs, doses, self._carried) * self._if_it_holds

    @cached_property
    def checks(self) -> list[Check]:
        given, flow = self.inputs, self.inputs.volume_flow
        checks = [against("max_pressure", self.highest_pressure, given.max_pressure)]
        if given.pump:
            checks.append(
                against("pump_curve", given.line.system_head(flow), given.pump.head(flow))
            )
        if self.at_rest > self.highest_pressure:
            checks.append(against("at_rest", self.at_rest, given.max_pressure, stated=False))
        return checks

    def gain_from(self, reduction: Any) -> Any:
        """Return the rise in flow, as a fraction, that a drag ``reduction`` allows at today's loss."""
        return _gain_from(self.inputs, reduction)

    def allowed(self, reduction: float = 0.0) -> tuple[Quantity, Quantity]:
        """Return the largest flow that the pumps allow, NaN with no curve, and that the pipe does.

        ``reduction`` is the share of the friction that an agent takes away.
        """
        given = self.inputs
        by_pump = quantity(np.nan, "m3/h")
        if given.pump:
            by_pump = replace(given.line, pump=given.pump).operating_point(reduction)
        return by_pump, given.line.capacity(given.max_pressure, reduction)

    def attempt(self, reduction: float = 0.0) -> Attempt:
        """Try the higher flow, or today's if none is wanted, with a drag ``reduction``."""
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

    def assets(self) -> list[Asset]:
        if self.cheapest and self.cheapest.holds:
            reductions, doses, gradient, _ = self.cheapest
            return self._assets_with(gradient, reductions, doses)
        if self.gain and self.treated:
            return self._assets_at_todays_pressures()
        gradient = self.gain.untreated if self.gain else self.gradient
        return self._assets_with(gradient, np.zeros(1), np.array([np.nan]))

    @cached_property
    def economics_at_todays_pressures(self) -> Appraisal | None:
        """The appraisal with the same dose on every leg, if there are prices and such a dose."""
        if not (self.economics and self.gain and self.treated and np.isfinite(self.gain.dose)):
            return None
        return appraised(self.inputs, self._assets_at_todays_pressures(), self._carried)

    def _assets_at_todays_pressures(self) -> list[Asset]:
        gain: Any = self.gain
        every_leg = np.ones(len(self.legs))
        return self._assets_with(self.treated, gain.reduction * every_leg, gain.dose * every_leg)

    def _assets_with(self, gradient: Any, reductions: Any, doses: Any) -> list[Asset]:
        given, route = self.inputs, self.inputs.stations
        found = [pipe_asset("pipe", None, route.distance[-1] - route.distance[0], given)]
        for leg in self.legs_at(gradient):
            found.append(machine_asset(route.name[leg.start], leg.power, None))
        if skids := np.count_nonzero(reductions):
            found.append(Asset("skids", "", {"count": quantity(skids, "")}))
        if np.isfinite(doses.sum()):
            mass = quantity(doses.sum(), "mg/L") * self._carried * YEAR
            found.append(Asset("agent", "", {"mass": mass, "volume": mass / given.agent_density}))
        return found

    @property
    def _carried(self) -> Quantity:
        return self.gain.flow if self.gain else self.inputs.volume_flow

    @property
    def _serves(self) -> bool:
        return super()._serves and self.can_gain

    @property
    def can_gain(self) -> bool:
        """Whether any higher flow can be had, with the agent or without it."""
        if not (gain := self.gain) or self.cheapest and self.cheapest.holds:
            return True
        treated = np.isfinite(gain.dose if self.inputs.agent else gain.reduction)
        return bool(treated and not gain.head_short.m)

    @property
    def _chosen(self) -> dict[str, Any]:
        return {"pumps_at": self.inputs.pump_sites} if self.inputs.sites_its_pumps else {}

    @property
    def _pump_count(self) -> int | None:
        return len(self.legs) if self.inputs.sites_its_pumps else None

    @property
    def _positions(self) -> list[Quantity] | None:
        places = self.inputs.stations.distance
        return [places[leg.start] for leg in self.legs] if self.inputs.sites_its_pumps else None

    @property
    def _if_it_holds(self) -> float:
        """A factor that leaves a result of the cheapest use empty if there is no such use."""
        return 1 if self.cheapest and self.cheapest.holds else np.nan

    @property
    def _skids(self) -> float | None:
        return len(self.cheapest.treated) * self._if_it_holds if self.cheapest else None

    @property
    def _leg_reductions(self) -> list[Quantity] | None:
        if not self.cheapest:
            return None
        return list(quantity(100 * self.cheapest.reductions * self._if_it_holds, "%"))

    @property
    def _leg_doses(self) -> list[Quantity] | None:
        if not self.cheapest or not self.inputs.agent:
            return None
        return list(quantity(self.cheapest.doses * self._if_it_holds, "ppm"))

    @property
    def _cheapest_dose(self) -> Quantity | None:
        return max(self._leg_doses or [], default=None)

    @property
    def _cheapest_capital_cost(self) -> Quantity | None:
        each = self.inputs.station_cost
        return None if each is None else self._skids * each

    @property
    def _cheapest_monthly_cost(self) -> Quantity | None:
        price = self.inputs.agent_price
        return None if price is None else quantity(self.cheapest_litres * price.m, "USD")

    @property
    def _density(self) -> Quantity:
        return self.inputs.density.to("kg/m**3")

    @property
    def _velocity(self) -> Quantity:
        return self.inputs.line.pipe.velocity(self.inputs.flow)

    @property
    def _reynolds(self) -> float:
        return self.inputs.line.pipe.reynolds(self.inputs.flow)

    @property
    def _reduction(self) -> Quantity | None:
        return quantity(100 * self.gain.reduction, "%") if self.gain else None

    @property
    def _dose(self) -> Quantity | None:
        return quantity(self.gain.dose, "ppm") if self.gain and self.inputs.agent else None

    @property
    def _capital_cost(self) -> Quantity | None:
        each = self.inputs.station_cost
        return None if each is None else len(self.legs) * each

    @property
    def _monthly_cost(self) -> Quantity | None:
        price = self.inputs.agent_price
        if price is None or not self.gain:
            return None
        return quantity(self.gain.agent_use * price.m, "USD")


@takes(LiquidInputs)
def liquid(**inputs: Any) -> LiquidDesign:
    """Solve a line that carries one liquid, from the keys of a ``liquid`` study."""
    return LiquidDesign(inputs=LiquidInputs(inputs))._solved()


def highest(gradient: Gradient) -> Quantity:
    """Return the highest pressure along a line."""
    return max(gradient.arriving.max(), gradient.leaving.max())


def _legs(given: LiquidInputs, gradient: Gradient, flow: Quantity) -> list[PumpLeg]:
    x, legs = given.stations.distance, []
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


def _power(legs: list[PumpLeg]) -> Quantity:
    return quantity(sum(leg.power.m for leg in legs), "kW")


def _litres(given: LiquidInputs, doses: float, flow: Quantity) -> float:
    """Return the agent used in a month, for the sum of the ``doses`` that follow the pumps."""
    grams = doses * flow.m_as("m3/h") * given.hours_per_month  # a ppm is a gram in a cubic metre
    return grams / given.agent_density.m_as("g/L")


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
        use = _litres(given, int(given.stations.pump.sum()) * dose, flow)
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
