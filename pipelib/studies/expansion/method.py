"""Expanding a gas line: the station that reaches a target, the loop that does, and their costs."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib.design._describe import takes
from pipelib.design._record import result, worst_first
from pipelib.economics import Appraisal, Cost, best_of
from pipelib.equations import present_cost
from pipelib.equations._wall import nominal_inches
from pipelib.simulation import (
    AtRest,
    Capacity,
    Check,
    Expansion,
    GasLine,
    LineRun,
    LoopRun,
    Pipe,
    Run,
    Station,
    StationRun,
    simulate,
)
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._limits import against
from pipelib.simulation._search import root
from pipelib.studies._costing import YEAR, Asset, appraised, machine_asset, pipe_asset
from pipelib.studies._gas import AT_REST, line_checks
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.expansion.inputs import ExpansionInputs
from pipelib.text.errors import InfeasibleError
from pipelib.text.templates import fill
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers
from pipelib.units.money import in_money

OPTIONS = {"line": None, "station": 0, "loop": 1}  # each with the ``item`` of its checks
_SITES_TRIED, _ROUNDS = 15, 3
_FOULED, _SMOOTH = 0.5, 2.0  # the ends of a fit: an efficiency, and past 1 a smoother wall
_INSIDE = 0.01  # m: an item stands at least this far from an end, so that it has two legs


class Option(NamedTuple):
    """One way to carry the flow, solved forward."""

    line: GasLine
    run: LineRun
    at_rest: AtRest


class ExpansionDesign(StudyDesign):
    """A station and a loop for one target, from the ``inputs`` and whatever else is ``known``.

    A check's ``item`` is 0 for the station and 1 for the loop.
    """

    inputs: ExpansionInputs
    declared = (
        HOLDS,
        result("base_capacity", "base_capacity", "flow", "Capacity"),
        result("deliverable_flow", "deliverable", "flow", "Largest flow, whatever the MAOP"),
        AT_REST,
        result("loop_length", "loop.length", "distance", "Length of the loop"),
        result("station_position", "site", "distance", "Site of the station"),
        result("station_suction", "station.suction_pressure", "pressure", "Suction pressure"),
        result("station_discharge", "station.discharge_pressure", "pressure", "Discharge pressure"),
        result("station_power", "station.power", "power", "Power of the station"),
        result("station_fuel", "fuel", "flow", "Fuel of the station"),
        result("fitted_efficiency", "_fitted_efficiency", "", "Efficiency of the pipe"),
        result("station_cost", "_station_cost", "", "Present cost of the station"),
        result("loop_cost", "_loop_cost", "", "Present cost of the loop"),
        result("station_npv", "_station_npv", "", "Net present value of the station"),
        result("loop_npv", "_loop_npv", "", "Net present value of the loop"),
    )
    _takes_batches = True

    @cached_property
    def system(self) -> Expansion:
        """The line between its two pressures, with its pipe fitted to any ``current_flow``."""
        given = self.inputs
        with unchecked():
            pipe = given.pipe(given.bore) if given.current_flow is None else _fitted(given)
        ends = given.inlet_pressure, given.delivery_pressure, given.inlet_temperature
        # Only a trial of sensitivity can take the inlet past the MAOP, and that is not held against it.
        highest = np.maximum(given.maop.m_as("bara"), given.inlet_pressure.m_as("bara"))
        return Expansion(pipe, given.gas, *ends, given.max_velocity, quantity(highest, "bara"))

    @cached_property
    def plant(self) -> Station:
        """The station that is tried."""
        given = self.inputs
        return Station(
            maop=given.maop,
            efficiency=given.station_efficiency,
            outlet_temperature=given.cooler,
            min_suction=given.min_suction,
            max_ratio=given.max_ratio,
            only_cools=True,
            driver_efficiency=given.driver_efficiency,
        )

    @cached_property
    def base_capacity(self) -> Quantity:
        """The largest flow of the line as it is. It is NaN if every flow breaks the MAOP."""
        return self.system.line().capacity(*self.inputs.inlet).flow

    @cached_property
    def deliverable(self) -> Quantity:
        """The largest flow that the line as it is can deliver, whatever its highest pressure."""
        if np.isfinite(self.base_capacity.m).all():
            return self.base_capacity
        most = replace(self.system.line(), mop=None).capacity(*self.inputs.inlet).flow
        if np.isnan(most.m).all():
            raise InfeasibleError(
                "No gas can arrive at delivery_pressure, even at rest, so the line has no capacity "
                "to expand. Lower it, or raise inlet_pressure."
            )
        return most

    @property
    def needed(self) -> bool:
        """Whether the target is more than the line delivers as it is."""
        return self.inputs.gas.standard_flow(self.inputs.target_flow) > self.deliverable

    @cached_property
    def station(self) -> StationRun:
        """What the station must do for the target."""
        with unchecked():
            return self.system.station_duty(self.plant, self.inputs.target_flow, self._from_inlet)

    @cached_property
    def loop(self) -> LoopRun:
        """The shortest loop for the target."""
        with unchecked():
            return self.system.loop_length(self.inputs.target_flow, self.inputs.bore)

    @property
    def site(self) -> Quantity:
        """The station's place on the route's own scale of distance, or NaN if there is none."""
        place = self.station.position + self.inputs.route.distance[0]
        return place if self.needed else np.nan * place

    @cached_property
    def options(self) -> dict[str, Option]:
        """The line as it is, and each option that carries the target."""
        given, system, length = self.inputs, self.system, self.inputs.route.length.m_as("m")

        def inside(distance: Quantity) -> Quantity:
            return quantity(np.clip(distance.m_as("m"), _INSIDE, length - _INSIDE), "m")

        def solved(line: GasLine, flow: Quantity) -> Option:
            run = line.solve(flow, *given.inlet)
            return Option(line, run, line.at_rest(*given.inlet, given.upstream_maop, run))

        if not self.needed:
            return {"line": solved(system.line(), given.target_flow)}
        found = {"line": solved(system.line(), self.deliverable)}
        if np.isfinite(self.station.power.m):
            duty = inside(self.station.position), self.station.discharge_pressure
            found["station"] = solved(system.with_station(self.plant, *duty), given.target_flow)
        if np.isfinite(self.loop.length.m):
            looped = system.with_loop(inside(self.loop.length), given.bore)
            found["loop"] = solved(looped, given.target_flow)
        return found

    @cached_property
    def runs(self) -> dict[str, list[Run]]:
        """The stretches of pipe in each of the ``options``."""
        return {name: [leg._alone() for leg in x.run.legs] for name, x in self.options.items()}

    @property
    def at_rest(self) -> AtRest:
        """The highest pressures in the line as it is, with the outlet shut."""
        return self.options["line"].at_rest

    @property
    def fuel(self) -> Quantity | None:
        """The station's fuel, if the efficiency of its driver is given."""
        if self.inputs.driver_efficiency is None or "station" not in self.options:
            return None
        return self.options["station"].run.fuel[0]

    @cached_property
    def checks(self) -> list[Check]:
        found = []
        target = self.inputs.gas.standard_flow(self.inputs.target_flow)
        for name in ("station", "loop") if self.needed else ("line",):
            if name not in self.options:
                most = self.most_with_station.flow if name == "station" else self.most_with_loop
                short = most if most < target else np.nan * most  # it may serve only for more
                found.append(against("target_flow", short, target, OPTIONS[name]))
                continue
            for each in line_checks(*self.options[name]):
                key = "maop" if each.key == "mop" else each.key
                found.append(each._replace(key=key, item=OPTIONS[name]))
        return found

    @property
    def breaches(self) -> list[Check]:
        """The checks that fail. An option that is ruled out is no fault of the one that serves."""
        return worst_first([x for x in self.checks if not x.met and x.key != "target_flow"])

    @property
    def _serves(self) -> bool:
        return any(map(self.serves, ("station", "loop") if self.needed else ("line",)))

    def serves(self, option: str) -> bool:
        """Say whether an ``option``, "line", "station" or "loop", is within every stated limit."""
        own = (each for each in self.checks if each.item == OPTIONS[option] and each.stated)
        return option in self.options and all(each.met for each in own)

    @cached_property
    def most_with_station(self) -> StationRun:
        """The station that gives the most capacity, at the reader's site or at the best one."""
        with unchecked():
            if self._from_inlet is not None:
                return self.system.station_capacity(self.plant, self._from_inlet)
            low, high = 0.0, 0.999 * self.inputs.route.length.m
            for _ in range(_ROUNDS):
                sites = np.linspace(low, high, _SITES_TRIED)
                scan = self.system.station_capacity(self.plant, quantity(sites, "km"))
                top = int(np.argmax(np.nan_to_num(scan.flow.m)))
                low, high = sites[max(top - 1, 0)], sites[min(top + 1, _SITES_TRIED - 1)]
        return StationRun._make(column[top] for column in scan)

    @cached_property
    def fully_looped(self) -> Capacity:
        """The capacity with the whole line looped, and the limit that binds."""
        given = self.inputs
        return self.system.with_loop(given.route.length, given.bore).capacity(*given.inlet)

    @property
    def most_with_loop(self) -> Quantity:
        """The capacity with the whole line looped."""
        return self.fully_looped.flow

    def station_cost(self, hp: Numbers = None, **changes: Any) -> Numbers:
        """Return the present cost in USD of a station of so many ``hp``, by default the one needed.

        ``changes`` override any of the study's prices and terms, as plain numbers or arrays.
        """
        term = self._terms(changes)
        hp = np.array([self.station.power.m]) if hp is None else hp  # in an array, NaN passes
        bought = (1 + term("standby_units") * term("standby_share")) * (1 + term("rating_margin"))
        costs = term("station_price") * bought * hp, term("station_upkeep") * hp
        return np.squeeze(present_cost(*costs, term("discount_rate"), term("years")))[()]

    def loop_cost(self, km: Numbers = None, **changes: Any) -> Numbers:
        """Return the present cost in USD of a loop of so many ``km``, by default the one needed.

        ``changes`` override any of the study's prices and terms, as plain numbers or arrays.
        """
        term = self._terms({"outside_diameter": self.inputs.outside_diameter.m_as("in")} | changes)
        km = np.array([self.loop.length.m]) if km is None else km
        inches = nominal_inches(quantity(term("outside_diameter"), "in"))
        costs = term("loop_price") * inches * 1e3 * km, term("loop_upkeep") * km
        return np.squeeze(present_cost(*costs, term("discount_rate"), term("years")))[()]

    def assets(self, option: str | None = None) -> list[Asset]:
        """Return all that an ``option`` builds and uses, by default the better one."""
        given, option = self.inputs, option or self.better_option
        found = [pipe_asset("pipe", None, given.route.length, given)]
        if option == "station":
            found.append(machine_asset(None, self.station.power, self.fuel))
        if option == "loop":
            found.append(pipe_asset("loops", None, self.loop.length, given))
        return found

    @cached_property
    def appraisals(self) -> dict[str, Appraisal]:
        """The appraisal of each option that carries the target and has its prices."""
        given = self.inputs
        options = [name for name in self.options if name != "line" or not self.needed]
        if given.gave("economics"):
            return {name: appraised(given, self.assets(name), self._carried) for name in options}
        return {name: self._at_own_prices(name) for name in options if given.gave(f"{name}_price")}

    @property
    def better_option(self) -> str | None:
        """The better of the options that are appraised, if any is."""
        return next(iter(best_of(self.appraisals)), None)

    @cached_property
    def economics(self) -> Appraisal | None:
        """The appraisal of the better option."""
        return None if self.failure else self.appraisals.get(self.better_option or "")

    def _at_own_prices(self, option: str) -> Appraisal:
        given, price = self.inputs, self.inputs.typed(f"{option}_price").m
        upkeep = getattr(given, f"{option}_upkeep").m
        if option == "station":
            hp = self.station.power.m
            bought = (1 + given.standby_units * given.standby_share) * (1 + given.rating_margin)
            built = Cost(fill("Station"), price, bought * hp, "hp")
            kept = Cost(fill("Upkeep of the station"), upkeep, hp, "hp")
        else:
            km = self.loop.length.m
            built = Cost(
                fill("Loop"), price, nominal_inches(given.outside_diameter) * 1e3 * km, "in·m"
            )
            kept = Cost(fill("Upkeep of the loop"), upkeep, km, "km")
        carried = given.gas.standard_flow(self._carried) * YEAR
        return Appraisal(
            years=given.years,
            discount_rate=given.discount_rate,
            budget=[built],
            yearly_costs=[kept],
            volume=given.on_their_base(carried.to("Mscf")).m,
            volume_unit="Mscf",
        )

    @property
    def _carried(self) -> Quantity:
        return self.inputs.target_flow

    def _all_appraisals(self) -> list[Appraisal]:
        return list(self.appraisals.values())

    def _money_of(self, option: str, name: str) -> Quantity | None:
        money, priced = self.appraisals.get(option), self.inputs.gave(f"{option}_price")
        if money and (value := getattr(money, name)) is not None:
            return in_money(value, money.currency)
        if priced and name == "present_cost":  # it is not needed, or it cannot be done
            return quantity(np.nan if self.needed else 0.0, "USD")
        return None

    _station_cost = property(lambda self: self._money_of("station", "present_cost"))
    _loop_cost = property(lambda self: self._money_of("loop", "present_cost"))
    _station_npv = property(lambda self: self._money_of("station", "npv"))
    _loop_npv = property(lambda self: self._money_of("loop", "npv"))

    @property
    def _from_inlet(self) -> Quantity | None:
        at = self.inputs.station_position
        return None if at is None else abs(at.to("km") - self.inputs.route.distance[0])

    @property
    def _fitted_efficiency(self) -> float | None:
        return self._settled.get("efficiency")

    @property
    def _settled(self) -> dict[str, Any]:
        if self.inputs.current_flow is None:
            return {}
        pipe = self.system.pipe
        found: dict[str, Any] = {"efficiency": float(np.asarray(pipe.efficiency))}
        return found | {"roughness": pipe.roughness} if found["efficiency"] == 1 else found

    @property
    def _chosen(self) -> dict[str, Any]:
        return self._settled | {"current_flow": None}

    @property
    def _sensitive(self) -> list[str]:
        names = {"loop": "loop_length", "station": "station_power"}
        as_it_is = "base_capacity" if np.isfinite(self.base_capacity.m) else "deliverable_flow"
        return [names[each] for each in names if each in self.options] or [as_it_is]

    def _terms(self, changes: dict[str, Any]) -> Any:
        def term(name: str) -> Numbers:
            value = changes[name] if name in changes else getattr(self.inputs, name)
            return getattr(value, "magnitude", value)

        return term


@takes(ExpansionInputs)
def expansion(**inputs: Any) -> ExpansionDesign:
    """Size a station and a loop for a target flow, from the keys of an ``expansion`` study.

    Examples
    --------
    >>> plan = expansion(gravity=0.62, length="100 km", nominal_size=18, wall="0.375 in",
    ...                  inlet_pressure="75 barg", inlet_temperature="20 degC", maop="75 barg",
    ...                  delivery_pressure="50 barg", target_flow="260 MMscfd")
    >>> print(f"{plan.base_capacity:.0f}; {plan.loop.length:.0f} or {plan.station.power:.0f}")
    204 MMscfd; 51 km or 2637 hp
    """
    return ExpansionDesign(inputs=ExpansionInputs(inputs))._solved()


def _fitted(given: ExpansionInputs) -> Pipe:
    """Return the pipe whose efficiency, or failing that roughness, gives it today's capacity."""
    assert given.current_flow is not None
    flow = given.current_flow

    def pipe(x: Numbers) -> Pipe:
        smoother = given.roughness * np.minimum(_SMOOTH - x, 1)
        return given.pipe(given.bore, efficiency=np.minimum(x, 1), roughness=smoother)

    def surplus(x: Numbers) -> Numbers:
        arrival = simulate(pipe(x), given.gas, flow, *given.inlet).outlet_pressure
        return np.nan_to_num(arrival.m) ** 2 - given.delivery_pressure.m_as("bara") ** 2

    (x,) = root(surplus, np.array([_FOULED]), np.array([_SMOOTH]))
    if np.isnan(x):
        ends = pipe(np.array([_FOULED, _SMOOTH]))
        line = GasLine(ends, given.gas, delivery_pressure=given.delivery_pressure)
        low, high = given.gas._flow_like(line.capacity(*given.inlet).flow.m_as("Sm3/s"), flow)
        raise InfeasibleError(
            "current_flow ({flow}) cannot be this line's capacity, which lies between {low} if it is "
            "badly fouled and {high} if it is smooth. Check the flow, the pressures and the bore.",
            flow=flow,
            low=low,
            high=high,
        )
    return pipe(x)
