"""Following a gas along a line, item by item, for many scenarios at once, on plain SI arrays."""

import copy
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pipelib.equations.components import blended
from pipelib.simulation._gas import Gas
from pipelib.simulation._limits import LIMITS, TOLERANCE, Reading
from pipelib.simulation._pipe import Geometry
from pipelib.simulation._problem import Problem
from pipelib.simulation._run import Run, run_of
from pipelib.simulation._search import root
from pipelib.simulation._station import temperature_at
from pipelib.units.check import Numbers

SAME_PLACE = 1e-3  # m
_SAME_GAS = 1e-3  # scenarios whose mole fractions are this close share one table of properties
_CHOKED = 1e-3  # the margin by which a scenario fails if it chokes at the very end of a stretch
_BORE_EXPONENT = 2.5  # at one friction factor, a pipe's flow goes as this power of its bore


class Flowing(NamedTuple):
    """A gas's pressure, temperature and flow of standard volume."""

    p: Numbers
    t: Numbers
    q: Numbers


@dataclass
class Step:
    """The gas on either side of an item, and what the item did."""

    before: Flowing
    after: Flowing
    gas: Gas  # the first scenario's, as it arrives
    power: Numbers
    hottest: Numbers
    fuel: Numbers
    share: Numbers = None  # of the flow, that a loop takes
    branch: Run | None = None  # the loop's own pipe


class Crossing(NamedTuple):
    """The end of a stretch of pipe. A scenario that stopped short has NaN for its state."""

    p: Numbers
    t: Numbers
    top_pressure: Numbers
    top_velocity: Numbers
    reached: Numbers
    square: Numbers  # p², carried on below zero where the gas stopped, so that a search has a slope


class Walk:
    """The gas at the place reached. A scenario that has stopped has a pressure of NaN.

    Places are in metres from the inlet.
    """

    def __init__(self, gas: Gas, pipe: Geometry, inlet: Flowing) -> None:
        self.inlet_gas, self.pipe = gas, pipe
        self.p, self.t, self.q = inlet
        self.here: Numbers = 0.0
        self.isotherm = self.t  # the temperature of a pipe that has no heat transfer given
        self.least: Numbers = 0.0  # a pressure below which a search has no use for this stretch
        self.gases = [(gas, np.ones(self.p.shape, bool))]
        self.legs: list[tuple[Numbers, Run]] = []  # each with its start
        self.steps: list[Step] = []
        self.readings: list[Reading] = []
        self.top_pressure, self.top_velocity, self.stopped_at = np.zeros((3, *self.p.shape))
        self.shortfall = np.full(self.p.shape, -1.0)  # the margin of a scenario that has stopped
        self.slack: Numbers = 1.0  # and the most that one can have, by how near it came to choking
        self.overdrawn = np.full(self.p.shape, -1)  # the delivery that asked for too much

    @property
    def state(self) -> Flowing:
        return Flowing(self.p, self.t, self.q)

    @property
    def gas(self) -> Gas:
        """The first scenario's gas."""
        return self.gases[0][0]

    def onward(self) -> "Walk":
        """Return a walk that goes on from here, and is judged only on what it meets from here."""
        other = copy.copy(self)
        other.legs, other.steps, other.readings = [], list(self.steps), []
        other.slack = 1.0
        other.top_pressure, other.top_velocity = np.zeros((2, *self.p.shape))
        return other

    def margin(self, eased: bool = True) -> Numbers:
        """Return the least that is left of any limit: negative if one is broken, or the gas stops.

        Without ``eased``, whatever more flow would put right is left out.
        """
        margin = np.where(np.isnan(self.p), self.shortfall, self.slack)
        for reading in self.readings:
            limit, left = LIMITS[reading.key], reading.spare
            if eased or not limit.eased_by_flow:
                # A pressure's square is nearly linear in the square of the flow.
                margin = np.fmin(margin, left if limit.is_ceiling else left * (1 + left / 2))
        return np.where(self.overdrawn >= 0, -1.0 if eased else 1.0, margin)

    @property
    def passes(self) -> Numbers:
        """Whether the gas arrives within every limit."""
        return self.margin() > -TOLERANCE

    def by_gas(self, function: Callable[[Gas, Numbers], Numbers]) -> Numbers:
        """Gather a function of a gas and the pressure, which is NaN for the other gases."""
        result: Numbers = np.nan
        for gas, which in self.gases:
            result = np.where(which, function(gas, np.where(which, self.p, np.nan)), result)
        return result

    def flow_to(self, there: Numbers) -> None:
        """Carry the gas through the pipe to a place further on."""
        if np.any(there - self.here > SAME_PLACE):
            crossing, run = self._cross(self.pipe, self.q, there)
            self._arrive(crossing, run, there)

    def flow_beside(self, second: Geometry, there: Numbers) -> tuple[Numbers, Run | None]:
        """Carry the gas through the pipe and a second one. Return the second's share and run."""
        widening = (second.bore / self.pipe.bore) ** _BORE_EXPONENT
        share = widening / (1 + widening) + 0 * self.q
        if not np.any(there - self.here > SAME_PLACE):
            return share, None
        alike = np.allclose(widening, 1, rtol=1e-9, atol=0)
        if not alike:
            share = self._balanced(second, there, share)
        old, run = self._cross(self.pipe, (1 - share) * self.q, there)
        new, branch = (old, run) if alike else self._cross(second, share * self.q, there)
        joined = Crossing(
            p=np.minimum(old.p, new.p),
            t=old.t + share * (new.t - old.t),
            top_pressure=np.maximum(old.top_pressure, new.top_pressure),
            top_velocity=np.maximum(old.top_velocity, new.top_velocity),
            reached=np.minimum(old.reached, new.reached),
            square=np.minimum(old.square, new.square),
        )
        self._arrive(joined, run, there)
        return share, branch

    def take_in(self, other: Gas, flow: Numbers, p: Numbers, t: Numbers) -> None:
        """Blend in a flow of another gas, conserving moles and enthalpy."""
        total = self.q + flow
        share = 1 - np.divide(self.q, total, out=np.ones_like(total), where=total > 0)
        added = other._molar_mass * other._at(p, t).enthalpy
        blends, mixed = [], self.t
        for gas, which in self.gases:
            ours, theirs = gas.composition, other.composition
            gaps = {key: theirs.get(key, 0) - ours.get(key, 0) for key in ours | theirs}
            bands = np.floor(np.nan_to_num(share) * max(map(abs, gaps.values())) / _SAME_GAS)
            held = gas._molar_mass * gas._at(np.where(which, self.p, np.nan), self.t).enthalpy
            for band in np.unique(bands[which]):
                within = which & (bands == band)
                blend, mean = gas, share[within].mean()
                if ours != theirs or ours.plus != theirs.plus:
                    blend = Gas(blended([(ours, 1 - mean), (theirs, mean)]), gas.model)
                # Each gas's enthalpy has its own zero, so a band's blend must take its own share.
                part = share if ours == theirs else mean
                enthalpy = (held + part * (added - held)) / blend._molar_mass
                found = temperature_at(blend, enthalpy, np.where(within, self.p, np.nan), self.t)
                mixed = np.where(within, found + (share - part) * (t - self.t), mixed)
                blends.append((blend, within))
        self.gases, self.t, self.q = blends, mixed, total

    def _balanced(self, second: Geometry, there: Numbers, guess: Numbers) -> Numbers:
        """Return the second pipe's share of the flow at which both arrive at one pressure."""
        bores = np.array([self.pipe.bore + 0 * guess, second.bore + 0 * guess])
        both = self.pipe.with_bore(bores)

        def imbalance(share: Numbers) -> Numbers:
            flows = np.array([1 - share, share]) * self.q
            old, new = self._cross(both, flows, there, warn=False)[0].square
            return old - new

        share = guess
        todo = abs(imbalance(guess)) > 1e-10 * self.p**2
        for reach in (0.1, 1):  # look near the guess first
            near = np.where(todo, guess, np.nan)
            found = root(imbalance, near * (1 - reach), near + (1 - near) * reach)
            share, todo = np.where(np.isnan(found), share, found), todo & np.isnan(found)
        return share

    def _cross(
        self, pipe: Geometry, q: Numbers, there: Numbers, warn: bool = True
    ) -> tuple[Crossing, Run]:
        section, start, stop = pipe.between(self.here, there)
        entering = np.where(np.isinf(pipe.heat_transfer), self.isotherm, self.t)
        found: Numbers = np.nan
        for gas, which in self.gases:
            p = np.where(which, self.p, np.nan)
            problem = Problem(section, gas, q, p, entering, start, stop, self.least)
            end = problem.solve()
            if warn:
                problem.warn(end)
            run = run_of(problem, end)
            travelled = (problem.shaped(end.reached) - start) * section.length
            crossing = [
                1e5 * run.outlet_pressure.m,
                run.outlet_temperature.m,
                1e5 * run.max_pressure.m,
                run.max_velocity.m,
                self.here + travelled,
                problem.arrival_squared(end),
            ]
            found = np.where(which, crossing, found)
        return Crossing(*found), run

    def _arrive(self, crossing: Crossing, run: Run, there: Numbers) -> None:
        # Both ease towards zero near choking, which spares a search a long bisection.
        left = crossing.square / self.p**2
        short: Numbers = (crossing.square / np.maximum(self.least, 1.0) ** 2 - 1) / 2
        short = np.where(self.least > 0, short, left - _CHOKED)
        stopping = np.isfinite(self.p) & np.isnan(crossing.p)
        self.shortfall = np.where(stopping, short, self.shortfall)
        self.slack = np.fmin(self.slack, np.where(self.least > 0, 1.0, left))
        self.stopped_at = np.where(np.isfinite(self.p), crossing.reached, self.stopped_at)
        self.top_pressure = np.maximum(self.top_pressure, crossing.top_pressure)
        self.top_velocity = np.maximum(self.top_velocity, crossing.top_velocity)
        self.legs.append((self.here, run))
        self.p, self.t, self.here = crossing.p, crossing.t, there
