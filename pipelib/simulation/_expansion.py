"""Expanding a line, by a compressor station or by a loop that ends at the outlet."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._compression import pressure_ratio
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._march import Line, Marched
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._problem import Problem, arrival_squared
from pipelib.simulation._search import least, root, sign_change
from pipelib.simulation._station import compress
from pipelib.text.errors import InputError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


@dataclass(frozen=True, kw_only=True)
class Station:
    """A compressor station and its limits. Gas is taken to leave it at ``outlet_temperature``."""

    maop: QuantityLike
    efficiency: ArrayLike
    outlet_temperature: QuantityLike
    min_suction: QuantityLike | None = None
    max_ratio: ArrayLike | None = None


class StationRun(NamedTuple):
    """A line with a station. ``limit`` names the tightest limit; where one is broken, all is NaN.

    It is "MAOP", "ratio", "suction", "velocity" or "choking".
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
    """A looped line, with the loop's ``share`` of the flow. All is NaN where it cannot be done."""

    flow: Quantity
    length: Quantity
    share: Numbers
    max_velocity: Quantity


@dataclass(frozen=True)
class Expansion:
    """A line between two pressures, with a limit on velocity if one is given.

    Every argument may be an array. What cannot be done is an answer here, so it comes back as NaN
    and never raises.
    """

    pipe: Pipe
    gas: Gas
    inlet_pressure: QuantityLike
    outlet_pressure: QuantityLike
    inlet_temperature: QuantityLike
    max_velocity: QuantityLike | None = None

    def station_capacity(self, station: Station, position: QuantityLike) -> StationRun:
        """Return the largest flow with a station at a distance from the inlet."""
        system = _Boosted(self, station, 0.0, check.distance(position, "position"))
        return system.run(system.largest(system.margin), system.fraction)

    def station_duty(
        self, station: Station, flow: QuantityLike, position: QuantityLike | None = None
    ) -> StationRun:
        """Return what a station must do to deliver a flow.

        By default it stands as far upstream as its MAOP allows, where its ratio is least.
        """
        x = 0.0 if position is None else check.distance(position, "position")
        system = _Boosted(self, station, flow_of(self.gas, flow), x)
        flux = system.line.flux
        return system.run(flux, system.earliest() if position is None else system.fraction)

    def loop_capacity(self, length: QuantityLike, bore: QuantityLike) -> LoopRun:
        """Return the largest flow with the last ``length`` looped, by pipe of a bore of its own."""
        system = _Looped(self, 0.0, check.distance(length, "length"), bore)
        return system.run(system.largest(system.margin), system.fraction)

    def loop_length(self, flow: QuantityLike, bore: QuantityLike) -> LoopRun:
        """Return the shortest loop that delivers a flow."""
        system = _Looped(self, flow_of(self.gas, flow), 0.0, bore)
        flux = system.line.flux
        fraction = least(lambda x, i: system.margin(flux[i], x, i), 0 * flux, 1 + 0 * flux)
        return system.run(flux, fraction)


class _System(Problem):
    """An expanded line. A margin is a scaled surplus: zero or more where a limit is met."""

    def __init__(
        self, given: Expansion, flow: Numbers, distance: Numbers, *others: Numbers
    ) -> None:
        p1 = check.pressure(given.inlet_pressure, "inlet_pressure")
        p2 = check.pressure(given.outlet_pressure, "outlet_pressure")
        fastest = _optional(check.velocity, given.max_velocity, "max_velocity", np.inf)
        arguments = flow, p1, given.inlet_temperature, p2, fastest, distance, *others
        super().__init__(given.pipe, given.gas, *arguments)
        self.fastest, distance, *self.others = self.others
        if np.any(distance > self.line.length * (1 + 1e-9)):
            raise InputError(
                "A station or a loop must lie within the line. Give a shorter distance."
            )
        self.fraction = np.minimum(distance / self.line.length, 1)
        self.every = np.arange(self.fraction.size)
        self.line = self.line._replace(floor=self.floor(self.target))

    def largest(self, margin: Callable[..., Numbers]) -> Numbers:
        """Return the largest mass flux whose margin is not negative."""
        guess = self.line.inlet_pressure**2 / self.rough_resistance()

        def surplus(square: Numbers, i: Numbers) -> Numbers:
            return margin(np.sqrt(square), self.fraction[i], i)

        return np.sqrt(sign_change(surplus, 1e-12 * guess, guess, np.inf, rising=False))

    def margins(self, line: Line, least_pressure: Numbers, i: Numbers) -> tuple[Marched, Numbers]:
        """Solve a section; return its end, and its margins on pressure and on velocity."""
        end = self.solve(line)
        surplus = (arrival_squared(line, end) - least_pressure**2) / self.line.inlet_pressure[
            i
        ] ** 2
        return end, np.array([surplus, 1 - end.top_velocity / self.fastest[i]])

    def quantities(self, good: Numbers, *pairs: tuple[Numbers, str]) -> list[Quantity]:
        return [quantity(self.shaped(np.where(good, x, np.nan)), unit) for x, unit in pairs]


class _Boosted(_System):
    def __init__(
        self, given: Expansion, station: Station, flow: Numbers, position: Numbers
    ) -> None:
        super().__init__(
            given,
            flow,
            position,
            check.pressure(station.maop, "maop"),
            check.efficiency(station.efficiency, "efficiency"),
            check.temperature(station.outlet_temperature, "outlet_temperature"),
            _optional(check.pressure, station.min_suction, "min_suction", 0.0),
            _optional(pressure_ratio, station.max_ratio, "max_ratio", np.inf),
        )
        self.maop, self.efficiency, self.cooled, self.min_suction, self.max_ratio = self.others
        self.suction_floor = self.floor(np.maximum(self.min_suction, self.target / self.max_ratio))

    def upstream(self, flux: Numbers, x: Numbers, i: Numbers) -> tuple[Marched, Numbers]:
        line = self.line.take(i)._replace(flux=flux, stop=x, floor=self.suction_floor[i])
        return self.margins(line, self.min_suction[i], i)

    def downstream(
        self, flux: Numbers, x: Numbers, discharge: Numbers, i: Numbers
    ) -> tuple[Marched, Numbers]:
        inlet = {"inlet_pressure": discharge, "inlet_temperature": self.cooled[i]}
        line = self.line.take(i)._replace(flux=flux, start=x, **inlet)
        return self.margins(line, self.target[i], i)

    def margin(self, flux: Numbers, x: Numbers, i: Numbers) -> Numbers:
        return self.at_full_boost(flux, x, i)[2].min(axis=0)

    def at_full_boost(
        self, flux: Numbers, x: Numbers, i: Numbers
    ) -> tuple[Marched, Numbers, Numbers]:
        suction, before = self.upstream(flux, x, i)
        highest = np.minimum(self.maop[i], self.max_ratio[i] * suction.pressure)
        return suction, highest, np.vstack([before, self.downstream(flux, x, highest, i)[1]])

    def earliest(self) -> Numbers:
        flux = self.line.flux

        def surplus(x: Numbers, i: Numbers) -> Numbers:
            return self.downstream(flux[i], x, self.maop[i], i)[1].min(axis=0)

        # Where no position serves, the last one shows which limit is to blame.
        return np.nan_to_num(least(surplus, 0 * flux, 1 + 0 * flux), nan=1 - 1e-9)

    def run(self, flux: Numbers, x: Numbers) -> StationRun:
        suction, highest, margins = self.at_full_boost(flux, x, self.every)
        good = margins.min(axis=0) >= 0
        by_ratio = np.where(np.isfinite(self.max_ratio), "ratio", "choking")
        names: list[Numbers] = [
            np.where(self.min_suction > 0, "suction", by_ratio),
            "velocity",
            np.where(highest < self.maop, "ratio", "MAOP"),
            "velocity",
        ]
        # Choking ends a search at a jump, where the margin on pressure is still above zero.
        tightest = np.where(
            margins.min(axis=0) > 1e-3, margins[[0, 2]].argmin(axis=0) * 2, margins.argmin(axis=0)
        )
        discharge = np.where(good, highest, np.nan)
        spare = np.flatnonzero(good & (margins[2:].min(axis=0) > 1e-5))
        if spare.size:

            def surplus(p: Numbers, j: Numbers) -> Numbers:
                return self.downstream(flux[spare[j]], x[spare[j]], p, spare[j])[1].min(axis=0)

            discharge[spare] = least(surplus, suction.pressure[spare], highest[spare])
        discharge = np.maximum(discharge, suction.pressure)
        after = self.downstream(flux, x, discharge, self.every)[0]
        self.gas._warn(after.pressure[good], after.temperature[good])
        flow, position, p1, t1, p2, velocity = self.quantities(
            good,
            (flux / self.flux_per_flow, "Sm3/s"),
            (x * self.line.length / 1e3, "km"),
            (suction.pressure / 1e5, "bara"),
            (suction.temperature, "K"),
            (discharge / 1e5, "bara"),
            (np.fmax(suction.top_velocity, after.top_velocity), "m/s"),
        )
        power = quantity(np.nan, "hp")
        if self.shape or good.all():
            state = {"suction_pressure": p1, "suction_temperature": t1, "discharge_pressure": p2}
            power = compress(self.gas, flow, **state, efficiency=self.shaped(self.efficiency)).power
        limit = self.shaped(np.choose(tightest, names))
        return StationRun(
            flow.to("MMscfd"), position, p1, t1, p2, p2.m / p1.m, power, velocity, limit
        )


class _Looped(_System):
    def __init__(
        self, given: Expansion, flow: Numbers, length: Numbers, bore: QuantityLike
    ) -> None:
        super().__init__(given, flow, length, check.length(bore, "bore"))
        self.widening = self.others[0] / self.line.bore

    def margin(self, flux: Numbers, x: Numbers, i: Numbers) -> Numbers:
        return self.split(flux, x, i)[0]

    def split(
        self, flux: Numbers, x: Numbers, i: Numbers
    ) -> tuple[Numbers, Numbers, Numbers, Marched]:
        """Return the margin, the loop's share of the flow, the top velocity, and both ends."""
        single = self.line.take(i)._replace(flux=flux, stop=1 - x)
        junction, before = self.margins(single, 0.0, i)
        inlet = {"inlet_pressure": junction.pressure, "inlet_temperature": junction.temperature}
        old = single._replace(start=1 - x, stop=1 + 0 * x, **inlet)
        k = self.widening[i]
        new = old._replace(
            bore=old.bore * k, relative_roughness=old.relative_roughness / k, flux=flux / k**2
        )

        def branches(share: Numbers, j: Numbers) -> tuple[Marched, Numbers]:
            both = Line(*np.hstack([old.take(j), new.take(j)]))
            both = both._replace(flux=both.flux * np.hstack([1 - share, share]))
            return self.margins(both, np.tile(self.target[i[j]], 2), np.tile(i[j], 2))

        def imbalance(share: Numbers, j: Numbers) -> Numbers:
            return np.subtract(*branches(share, unlike[j])[1][0].reshape(2, -1))

        share = k**2.5 / (1 + k**2.5)
        unlike = np.flatnonzero((abs(k - 1) > 1e-9) & (x > 1e-6))
        for reach in (
            0.1,
            1,
        ):  # find where both branches arrive at one pressure, looking near first
            if unlike.size:
                guess = share[unlike]
                found = root(imbalance, guess * (1 - reach), guess + (1 - guess) * reach)
                share[unlike] = np.where(np.isnan(found), guess, found)
                unlike = unlike[np.isnan(found)]
        end, after = branches(share, np.arange(share.size))
        margin = np.minimum(before.min(axis=0), after.reshape(4, -1).min(axis=0))
        velocity = np.fmax(junction.top_velocity, end.top_velocity.reshape(2, -1).max(axis=0))
        return margin, share, velocity, end

    def run(self, flux: Numbers, x: Numbers) -> LoopRun:
        margin, share, velocity, end = self.split(flux, x, self.every)
        self.gas._warn(end.pressure, np.where(np.tile(margin, 2) >= 0, end.temperature, np.nan))
        flow, length, part, top = self.quantities(
            np.isfinite(flux + x),
            (flux / self.flux_per_flow, "Sm3/s"),
            (x * self.line.length / 1e3, "km"),
            (share, ""),
            (velocity, "m/s"),
        )
        return LoopRun(flow.to("MMscfd"), length, part.magnitude, top)


def _optional(kind: check.Kind, value: object, name: str, default: float) -> Numbers:
    return default if value is None else kind(value, name)
