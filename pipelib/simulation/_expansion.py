"""Expanding a line by one station or one loop, as questions put to a ``GasLine``."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib.simulation import _solve_for as solve_for
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._items import Compressor, Item, Loop
from pipelib.simulation._limits import TOLERANCE
from pipelib.simulation._line import GasLine
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._search import least
from pipelib.simulation._walk import Flowing, Walk
from pipelib.text.errors import InputError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers

_SET_BY_DISCHARGE = ("delivery_pressure", "max_velocity")


@dataclass(frozen=True, kw_only=True)
class Station:
    """A compressor station that is to be added, with its limits.

    Parameters
    ----------
    maop
        The highest pressure that it may give, or that the line may see downstream.
    efficiency
        The isentropic work over the work done on the gas.
    outlet_temperature
        The gas is taken to leave at this temperature, whether that is warmer or colder.
    min_suction, max_ratio
        The least suction pressure and the highest pressure ratio, if there are such limits.
    only_cools
        Whether ``outlet_temperature`` is that of a cooler, which leaves colder gas as it is.
    driver_efficiency
        The power over the fuel's net heating value, if the fuel is drawn from the line.
    """

    maop: QuantityLike
    efficiency: ArrayLike
    outlet_temperature: QuantityLike
    min_suction: QuantityLike | None = None
    max_ratio: ArrayLike | None = None
    only_cools: bool = False
    driver_efficiency: ArrayLike | None = None


class StationRun(NamedTuple):
    """A line with a station, which gives just the pressure needed.

    Attributes
    ----------
    flow, position
        The flow, and the station's distance from the inlet.
    suction_pressure, suction_temperature, discharge_pressure, ratio, power
        The station's duty.
    max_velocity
        The highest along the line.
    limit
        The tightest limit: "MAOP", "ratio", "suction", "velocity" or "choking". Where one is
        broken, all the rest is NaN.
    """

    flow: Quantity
    position: Quantity
    suction_pressure: Quantity
    suction_temperature: Quantity
    discharge_pressure: Quantity
    ratio: Numbers
    power: Quantity
    max_velocity: Quantity
    limit: Numbers


class LoopRun(NamedTuple):
    """A looped line. All is NaN where it cannot be done.

    Attributes
    ----------
    flow, length
        The whole flow, and the length of the loop, which ends at the outlet.
    share
        The fraction of the flow that the loop takes.
    max_velocity
        The highest in any pipe.
    """

    flow: Quantity
    length: Quantity
    share: Numbers
    max_velocity: Quantity


@dataclass(frozen=True)
class Expansion:
    """A line between two pressures, on which to try a station or a loop.

    Every argument may be an array. What cannot be done is an answer here, so it comes back as NaN
    and never raises.

    Parameters
    ----------
    pipe, gas
        The line as it is, and its gas.
    inlet_pressure, inlet_temperature
        The state of the gas that enters.
    outlet_pressure
        The least at which it may arrive.
    max_velocity, mop
        Limits anywhere along the line, if there are such.

    Examples
    --------
    >>> pipe, gas = Pipe(length="100 km", bore="17.25 in"), Gas({"C1": 90, "C2": 10})
    >>> line = Expansion(pipe, gas, "75.5 barg", "50 barg", "20 degC")
    >>> print(f"{line.loop_length('255 MMscfd', bore='17.25 in').length:.0f}")
    40 km
    """

    pipe: Pipe
    gas: Gas
    inlet_pressure: QuantityLike
    outlet_pressure: QuantityLike
    inlet_temperature: QuantityLike
    max_velocity: QuantityLike | None = None
    mop: QuantityLike | None = None

    def station_capacity(self, station: Station, position: QuantityLike) -> StationRun:
        """Return the largest flow with a ``station`` at a ``position``, counted from the inlet."""
        at = self._within(position, "position")
        line = self._boosted(station, at)
        inlet, shape = self._inlet(line, 0.0)
        with unchecked():
            flow, walk = solve_for.largest_flow(
                line, inlet, lambda q: self._duty(station, at, inlet._replace(q=q))
            )
        return self._station_run(station, at, inlet._replace(q=flow), walk, shape)

    def station_duty(
        self, station: Station, flow: QuantityLike, position: QuantityLike | None = None
    ) -> StationRun:
        """Return what a ``station`` must do to deliver a ``flow``.

        With no ``position`` it stands as far upstream as its limits allow, where its ratio is least.
        """
        at = 0.0 if position is None else self._within(position, "position")
        inlet, shape = self._inlet(self._boosted(station, at), flow_of(self.gas, flow))
        with unchecked():
            if position is None:
                at, walk = self._earliest_site(station, inlet)
            else:
                walk = self._duty(station, at, inlet)
        return self._station_run(station, at, inlet, walk, shape)

    def loop_capacity(self, length: QuantityLike, bore: QuantityLike) -> LoopRun:
        """Return the largest flow with the last ``length`` looped, by pipe of a ``bore``."""
        span = self._within(length, "length")
        line = self._looped(span, bore)
        inlet, shape = self._inlet(line, 0.0)
        with unchecked():
            flow, walk = solve_for.largest_flow(line, inlet)
        return self._loop_run(span, bore, inlet._replace(q=flow), walk, shape)

    def loop_length(self, flow: QuantityLike, bore: QuantityLike) -> LoopRun:
        """Return the shortest loop, of pipe of a ``bore``, that delivers a ``flow``."""
        inlet, shape = self._inlet(self._looped(0.0, bore), flow_of(self.gas, flow))
        none, whole = self._ends(inlet)

        def trial(span: Numbers) -> Walk:
            return self._looped(span, bore)._trial(inlet)

        with unchecked():
            span = least(lambda x: trial(x).margin(eased=False) + solve_for.ROUNDING, none, whole)
            span, walk = solve_for.disposed(np.fmin(span, whole), trial, none, whole)
        return self._loop_run(span, bore, inlet, walk, shape)

    def line(self) -> GasLine:
        """Return the line as it is."""
        return self._line([], self.mop)

    def with_station(
        self, station: Station, position: QuantityLike, discharge: QuantityLike
    ) -> GasLine:
        """Return the line with a ``station`` at a ``position``, set to give a ``discharge``."""
        at = self._within(position, "position")
        return self._boosted(station, at, check.pressure(discharge, "discharge"))

    def with_loop(self, length: QuantityLike, bore: QuantityLike) -> GasLine:
        """Return the line with its last ``length`` looped, by pipe of a ``bore``."""
        return self._looped(self._within(length, "length"), bore)

    def _line(self, along: list[Item], mop: QuantityLike | None) -> GasLine:
        return GasLine(self.pipe, self.gas, along, mop, self.outlet_pressure, self.max_velocity)

    def _looped(self, span: Numbers, bore: QuantityLike) -> GasLine:
        pipe = self.pipe._geometry
        start = quantity(pipe.origin + pipe.length - span, "m")
        return self._line([Loop(start, quantity(span, "m"), bore)], self.mop)

    def _boosted(self, station: Station, at: Numbers, discharge: Numbers = None) -> GasLine:
        """Return the line with a station, which by default gives all that it may."""
        cooling: Any = {
            "cooler" if station.only_cools else "outlet_temperature": station.outlet_temperature
        }
        unit = Compressor(
            quantity(self.pipe._geometry.origin + at, "m"),
            station.maop if discharge is None else quantity(discharge, "Pa"),
            station.efficiency,
            min_suction=station.min_suction,
            max_ratio=station.max_ratio,
            ratio=station.max_ratio,
            driver_efficiency=station.driver_efficiency,
            **cooling,
        )
        inlet = check.pressure(self.inlet_pressure, "inlet_pressure")
        highest = quantity(np.maximum(check.pressure(station.maop, "maop"), inlet), "Pa")
        return self._line([unit], highest if self.mop is None else self.mop)

    def _inlet(self, line: GasLine, flow: Numbers) -> tuple[Flowing, tuple]:
        return line._inlet(flow, self.inlet_pressure, self.inlet_temperature)

    def _ends(self, inlet: Flowing) -> tuple[Numbers, Numbers]:
        return 0 * inlet.p, self.pipe._geometry.length + 0 * inlet.p

    def _within(self, distance: QuantityLike, name: str) -> Numbers:
        metres, length = check.together(check.distance(distance, name), self.pipe._geometry.length)
        if np.any(metres > length * (1 + 1e-9)):
            raise InputError(
                "A station or a loop must lie within the line. Give a shorter distance."
            )
        return np.minimum(metres, length)

    def _duty(self, station: Station, at: Numbers, inlet: Flowing) -> Walk:
        """Solve the line with its station giving the least that delivers, or else all that it may."""
        line = self._boosted(station, at)
        upstream = line._follow(inlet, until=0, hurry=True)
        needed = solve_for.least_discharge(line, upstream, _SET_BY_DISCHARGE)
        discharge = np.fmin(needed, check.pressure(station.maop, "maop"))
        return self._boosted(station, at, discharge)._trial(inlet)

    def _earliest_site(self, station: Station, inlet: Flowing) -> tuple[Numbers, Walk]:
        first, last = self._ends(inlet)
        highest = check.pressure(station.maop, "maop")

        def margin(at: Numbers) -> Numbers:
            line = self._boosted(station, at)
            upstream = line._follow(inlet, until=0, hurry=True)
            beyond = solve_for.margin_beyond(line, upstream, highest, _SET_BY_DISCHARGE)
            return np.where(np.isnan(upstream.p), 1.0, beyond)  # no site further on can serve

        # Where no site serves, the last one shows which limit is to blame.
        proposed = np.fmin(least(margin, first, last), last)
        return solve_for.disposed(proposed, lambda at: self._duty(station, at, inlet), first, last)

    def _station_run(
        self, station: Station, at: Numbers, inlet: Flowing, walk: Walk, shape: tuple
    ) -> StationRun:
        step, good = walk.steps[0], walk.passes
        line = self._boosted(station, at, np.where(good, step.after.p, np.nan))
        line._follow(inlet._replace(q=np.where(good, inlet.q, np.nan)))  # for its warnings
        with unchecked():
            limit = _tightest(station, walk, self._boosted(station, at)._follow(inlet))
        return StationRun(
            flow=_where(good, shape, inlet.q, "Sm3/s").to("MMscfd"),
            position=_where(good, shape, at / 1e3, "km"),
            suction_pressure=_where(good, shape, step.before.p / 1e5, "bara"),
            suction_temperature=_where(good, shape, step.before.t, "K"),
            discharge_pressure=_where(good, shape, step.after.p / 1e5, "bara"),
            ratio=_where(good, shape, step.after.p / step.before.p, "").m,
            power=_where(good, shape, step.power, "W").to("hp"),
            max_velocity=_where(good, shape, walk.top_velocity, "m/s"),
            limit=limit.reshape(shape)[()],
        )

    def _loop_run(
        self, span: Numbers, bore: QuantityLike, inlet: Flowing, walk: Walk, shape: tuple
    ) -> LoopRun:
        good = walk.passes
        passing = inlet._replace(q=np.where(good, inlet.q, np.nan))
        self._looped(span, bore)._follow(passing)  # for its warnings
        return LoopRun(
            flow=_where(good, shape, inlet.q, "Sm3/s").to("MMscfd"),
            length=_where(good, shape, span / 1e3, "km"),
            share=_where(good, shape, walk.steps[0].share, "").m,
            max_velocity=_where(good, shape, walk.top_velocity, "m/s"),
        )


def _where(good: Numbers, shape: tuple, values: Numbers, unit: str) -> Quantity:
    return quantity(np.where(good, values, np.nan).reshape(shape), unit)


def _tightest(station: Station, duty: Walk, flat_out: Walk) -> Numbers:
    """Name the limit that a line comes nearest to, from its walk with all that the station gives."""
    limits = {each.key: each for each in flat_out.readings}
    step, due = flat_out.steps[0], limits["delivery_pressure"].limit
    least_suction = limits["min_suction"].limit if "min_suction" in limits else 0.0
    before = np.nan_to_num(step.before.p**2 - least_suction**2, nan=-np.inf)
    after = np.nan_to_num(flat_out.p**2) - due**2
    unlimited = "choking" if station.max_ratio is None else "ratio"
    by_suction = "suction" if "min_suction" in limits else unlimited
    held_back = step.after.p < check.pressure(station.maop, "maop") * (1 - 1e-9)
    name = np.where(before < after, by_suction, np.where(held_back, "ratio", "MAOP"))
    if "max_velocity" in limits:
        by_pressure = np.minimum(before, after) / due**2
        name = np.where(limits["max_velocity"].spare < np.fmin(by_pressure, 1e-3), "velocity", name)
    in_a_dip = next(each for each in duty.readings if each.key == "mop").spare < -TOLERANCE / 4
    return np.where(in_a_dip, "MAOP", name)
