"""Expanding a gas line: the station that reaches a target, the loop that does, and their costs."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pipelib.design._gas_pipe import GasPipeInputs, gas_flow
from pipelib.design._inputs import optional, required
from pipelib.design._readers import measure, price
from pipelib.design._record import Design, Swing, scaled, swings
from pipelib.equations import present_cost
from pipelib.simulation import Check, Expansion, LoopRun, Pipe, Run, Station, StationRun, simulate
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._search import root
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.units import Quantity, check, quantity
from pipelib.units.check import Numbers


class ExpansionInputs(GasPipeInputs):
    """The inputs of ``expansion``."""

    outside_diameter: Quantity = required(check.diameter)
    wall: Quantity = required(check.wall)
    maop: Quantity = required(check.pressure)
    target_flow: Quantity = required(gas_flow)
    current_flow: Quantity | None = optional(gas_flow)
    station_position: Quantity | None = optional(check.chainage)
    station_efficiency: float = optional(check.efficiency, 0.8)
    cooler: Quantity = optional(check.temperature, lambda given: given.inlet_temperature)
    max_ratio: float | None = optional(check.exponent)
    min_suction: Quantity | None = optional(check.pressure)
    station_price: Quantity | None = optional(price("USD/hp"))
    station_upkeep: Quantity = optional(price("USD/hp/year"), 0, needs="station_price")
    standby_units: int = optional(measure(check.count), 0)
    standby_share: float = optional(check.fraction, 1)
    rating_margin: float = optional(check.fraction, 0)
    loop_price: Quantity | None = optional(price("USD/in/m"))
    loop_upkeep: Quantity = optional(price("USD/km/year"), 0, needs="loop_price")
    discount_rate: float = optional(check.fraction, 0.1)
    years: int = optional(measure(check.years), 20)

    @property
    def bore(self) -> Quantity:
        """The inside diameter of the line, and of its loop."""
        return self.outside_diameter - 2 * self.wall

    def _validate(self) -> None:
        super()._validate()
        if self.bore.m <= 0:
            raise InputError(
                "The wall must be less than half the outside diameter. Check its unit."
            )
        self._require_order("delivery_pressure", "maop")
        self._require_order("inlet_pressure", "maop", or_equal=True)
        self._require_order("min_suction", "maop")
        self._refuse_both("current_flow", "efficiency")
        start, end = self.route.distance[[0, -1]]
        if (at := self.station_position) is not None and not start <= at <= end:
            raise InputError(
                "{key} ({at}) is beyond the route, which runs from {start} to {end}. Change it.",
                key="station_position",
                at=at,
                start=start.to(at.units),
                end=end.to(at.units),
            )


@dataclass(frozen=True, eq=False, kw_only=True)
class ExpansionDesign(Design):
    """Both options. ``runs`` has the stretches of the line as it is, and of each option that serves.

    A check's ``item`` is 0 for the station and 1 for the loop.
    """

    inputs: ExpansionInputs
    system: Expansion
    plant: Station
    base_capacity: Quantity
    station: StationRun
    loop: LoopRun
    runs: dict[str, list[Run]]

    @property
    def needed(self) -> bool:
        """Whether the target is more than the line carries as it is."""
        return self.inputs.gas.standard_flow(self.inputs.target_flow) > self.base_capacity

    @property
    def holds(self) -> bool:
        """Whether the line as it is, or either option, carries the target within every limit."""
        return any(map(self.serves, ("station", "loop") if self.needed else ("line",)))

    def serves(self, option: str) -> bool:
        """Say whether "line", "station" or "loop" is within every limit."""
        item = {"line": None, "station": 0, "loop": 1}[option]
        return option in self.runs and all(
            c.met for c in self.checks if c.item == item and c.stated
        )

    @cached_property
    def most_with_station(self) -> StationRun:
        """The station that gives the most capacity, at the reader's site or at the best one."""
        length, site = self.inputs.route.length.m, _from_inlet(self.inputs)
        low, high = (0, 0.999 * length) if site is None else (site.m, site.m)
        with unchecked():
            for _ in range(3 if site is None else 1):
                x = np.linspace(low, high, 15)
                scan = self.system.station_capacity(self.plant, quantity(x, "km"))
                top = int(np.argmax(np.nan_to_num(scan.flow.m)))
                low, high = x[max(top - 1, 0)], x[min(top + 1, 14)]
        return StationRun._make(column[top] for column in scan)

    @cached_property
    def most_with_loop(self) -> Quantity:
        """The capacity with the whole line looped."""
        with unchecked():
            return self.system.loop_capacity(self.inputs.route.length, self.inputs.bore).flow

    def station_cost(self, hp: Numbers = None, **changes: Any) -> Numbers:
        """Return a station's present cost in USD, with any of the prices and terms changed."""
        term = self._terms(changes)
        hp = np.array([self.station.power.m]) if hp is None else hp  # in an array, NaN passes
        spares = term("standby_units") * (
            term("standby_share") if np.any(term("standby_units")) else 1
        )
        capital = term("station_price") * (1 + spares) * (1 + term("rating_margin")) * hp
        return np.squeeze(
            present_cost(capital, term("station_upkeep") * hp, term("discount_rate"), term("years"))
        )[()]

    def loop_cost(self, km: Numbers = None, **changes: Any) -> Numbers:
        """Return a loop's present cost in USD, with any of the prices and terms changed."""
        term = self._terms({"outside_diameter": self.inputs.outside_diameter.m_as("in")} | changes)
        km = np.array([self.loop.length.m]) if km is None else km
        capital = term("loop_price") * term("outside_diameter") * 1e3 * km
        return np.squeeze(
            present_cost(capital, term("loop_upkeep") * km, term("discount_rate"), term("years"))
        )[()]

    @property
    def results(self) -> dict[str, Any]:
        given, station = self.inputs, self.station
        place = (
            station.position + given.route.distance[0] if self.needed else np.nan * station.position
        )
        found = {
            "holds": int(self.holds),
            "base_capacity": self.base_capacity,
            "loop_length": self.loop.length,
            "station_position": place,
            "station_suction": station.suction_pressure,
            "station_discharge": station.discharge_pressure,
            "station_power": station.power,
        }
        if given.current_flow is not None:
            found["fitted_efficiency"] = float(np.asarray(self.system.pipe.efficiency))
        if given.station_price is not None:
            found["station_cost"] = quantity(self.station_cost(), "USD")
        if given.loop_price is not None:
            found["loop_cost"] = quantity(self.loop_cost(), "USD")
        return found

    def sensitivity(self) -> list[Swing]:
        given = self.inputs

        def answer(
            target_flow: Any, inlet_pressure: Any, inlet_temperature: Any, **pipe: Any
        ) -> Any:
            inlet = {"inlet_pressure": inlet_pressure, "inlet_temperature": inlet_temperature}
            system = replace(self.system, pipe=replace(self.system.pipe, **pipe), **inlet)
            found = {}
            if "loop" in self.runs:
                found["loop_length"] = system.loop_length(target_flow, given.bore).length
            if "station" in self.runs:
                duty = system.station_duty(self.plant, target_flow, _from_inlet(given))
                found["station_power"] = duty.power
            return found or {"base_capacity": system.loop_capacity("0 km", given.bore).flow}

        ranges = given.ranges() | {
            "roughness": scaled(quantity(self.system.pipe.roughness), 0.5, 2)
        }
        return swings(answer, target_flow=scaled(given.target_flow, 0.95, 1.05), **ranges)

    def _terms(self, changes: dict[str, Any]) -> Any:
        def term(name: str) -> Numbers:
            value = changes[name] if name in changes else getattr(self.inputs, name)
            return getattr(value, "magnitude", value)

        return term


def expansion(**inputs: Any) -> ExpansionDesign:
    """Size a station and a loop for a target flow, from the keys of an ``expansion`` study."""
    given = ExpansionInputs(inputs)
    ends = given.inlet_pressure, given.delivery_pressure, given.inlet_temperature
    plant = Station(
        maop=given.maop,
        efficiency=given.station_efficiency,
        # An isothermal line has one temperature, whatever a station does to its gas.
        outlet_temperature=given.inlet_temperature if given.heat_transfer is None else given.cooler,
        min_suction=given.min_suction,
        max_ratio=given.max_ratio,
    )
    with unchecked():
        pipe = given.pipe(given.bore) if given.current_flow is None else _calibrated(given)
        system = Expansion(pipe, given.gas, *ends, given.max_velocity)
        base = system.loop_capacity("0 km", given.bore).flow
        if np.isnan(base.m):
            raise InfeasibleError(
                "No gas can arrive at delivery_pressure, even at rest, so the line has no capacity "
                "to expand. Lower it, or raise inlet_pressure."
            )
        station = system.station_duty(plant, given.target_flow, _from_inlet(given))
        loop = system.loop_length(given.target_flow, given.bore)
    runs = _runs(given, pipe, base, station, loop, plant)
    checks = []
    for option, item in {"line": None, "station": 0, "loop": 1}.items():
        if option in runs and (item is not None or len(runs) == 1):
            top = max(run.max_pressure for run in runs[option])
            checks.append(Check("maop", top, given.maop, True, item))
            arrival = runs[option][-1].outlet_pressure
            checks.append(Check("delivery_pressure", arrival, given.delivery_pressure, False, item))
            if given.max_velocity is not None:
                fastest = max(run.max_velocity for run in runs[option])
                checks.append(Check("max_velocity", fastest, given.max_velocity, True, item))
    if "station" in runs:
        ratio = quantity(station.ratio, ""), quantity(given.max_ratio or 2.0, "")
        checks.append(Check("max_ratio", *ratio, True, 0, stated=given.gave("max_ratio")))
        if given.min_suction is not None:
            checks.append(
                Check("min_suction", station.suction_pressure, given.min_suction, False, 0)
            )
    return ExpansionDesign(
        inputs=given,
        checks=checks,
        system=system,
        plant=plant,
        base_capacity=base,
        station=station,
        loop=loop,
        runs=runs,
    )


def _from_inlet(given: ExpansionInputs) -> Quantity | None:
    at = given.station_position
    return None if at is None else at.to("km") - given.route.distance[0]


def _calibrated(given: ExpansionInputs) -> Pipe:
    """Return the pipe whose efficiency, or failing that roughness, gives it today's capacity."""
    assert given.current_flow is not None
    flow, state = given.current_flow, (given.inlet_pressure, given.inlet_temperature)

    def pipe(x: Numbers) -> Pipe:  # past an efficiency of 1, the wall grows smoother
        smoother = given.roughness * np.minimum(2 - x, 1)
        return given.pipe(given.bore, efficiency=np.minimum(x, 1), roughness=smoother)

    def surplus(x: Numbers) -> Numbers:
        arrival = simulate(pipe(x), given.gas, flow, *state).outlet_pressure
        return np.nan_to_num(arrival.m) ** 2 - given.delivery_pressure.m_as("bara") ** 2

    (x,) = root(surplus, np.array([0.5]), np.array([2.0]))
    if np.isnan(x):
        bounds = Expansion(
            pipe(np.array([0.5, 2.0])), given.gas, state[0], given.delivery_pressure, state[1]
        )
        low, high = given.gas._flow_like(
            bounds.loop_capacity("0 km", given.bore).flow.m_as("Sm3/s"), flow
        )
        raise InfeasibleError(
            "current_flow ({flow}) cannot be this line's capacity, which lies between {low} if it is "
            "badly fouled and {high} if it is smooth. Check the flow, the pressures and the bore.",
            flow=flow,
            low=low,
            high=high,
        )
    return pipe(x)


def _runs(
    given: ExpansionInputs,
    pipe: Pipe,
    base: Quantity,
    station: StationRun,
    loop: LoopRun,
    plant: Station,
) -> dict[str, list[Run]]:
    first, last = given.route.distance.m_as("m")[[0, -1]]
    target, inlet = (
        given.gas.standard_flow(given.target_flow),
        (given.inlet_pressure, given.inlet_temperature),
    )

    def part(start: float, end: float, flow: Quantity, *state: Any) -> Run:
        start = min(start, last - 0.01)
        return simulate(
            replace(
                pipe,
                profile=given.route.between(
                    quantity(start, "m"), quantity(max(end, start + 0.01), "m")
                ),
            ),
            given.gas,
            flow,
            *state,
        )

    runs = {"line": [part(first, last, min(base, target), *inlet)]}
    if target > base and np.isfinite(station.power.m):
        at = first + station.position.m_as("m")
        leaving = station.discharge_pressure, plant.outlet_temperature
        runs["station"] = [part(first, at, target, *inlet), part(at, last, target, *leaving)]
    if target > base and np.isfinite(loop.length.m):
        at = last - loop.length.m_as("m")
        single = part(first, at, target, *inlet)
        runs["loop"] = [
            single,
            part(at, last, target / 2, single.outlet_pressure, single.outlet_temperature),
        ]
    return runs
