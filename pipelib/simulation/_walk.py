"""Following a gas along a line, item by item, for many scenarios at once, on plain SI arrays."""

import copy
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from pipelib.simulation import _items as items
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._problem import Problem
from pipelib.simulation._run import Run, run_of
from pipelib.simulation._station import compress, temperature_at
from pipelib.units import check, quantity
from pipelib.units.check import Numbers

_SAME_GAS = 1e-3  # scenarios whose mole fractions are this close share one table of properties


class Step(NamedTuple):
    """The state on either side of an item, as pressure, temperature and flow, and its work."""

    before: Numbers
    after: Numbers
    power: Numbers
    hottest: Numbers
    gas: Gas  # the first scenario's, as it arrives


@dataclass
class Walk:
    """The gas at the place reached. A scenario that has stopped has a pressure of NaN."""

    inlet_gas: Gas
    pipe: Pipe
    p: Numbers
    t: Numbers
    q: Numbers
    legs: list[tuple[Numbers, Run]] = field(default_factory=list)  # each with its start, in m
    steps: list[Step] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.gases = [(self.inlet_gas, np.ones(self.p.shape, bool))]
        self.inlet_temperature = self.t
        self.top_pressure, self.top_velocity, self.stopped_at = np.zeros((3, *self.p.shape))
        self.overdrawn = np.full(self.p.shape, -1)  # the delivery that asked for too much

    def copy(self) -> "Walk":
        """Return a walk that can go on from here without disturbing this one."""
        other = copy.copy(self)
        other.legs, other.steps = list(self.legs), list(self.steps)
        return other

    def flow_through(self, pipe: Pipe, start: Numbers) -> None:
        """Carry the gas through a stretch of pipe that begins at ``start``."""
        isothermal = pipe.heat_transfer is None
        entering = quantity(self.inlet_temperature if isothermal else self.t, "K")
        for gas, which in self.gases:
            problem = Problem(pipe, gas, self.q, np.where(which, self.p, np.nan), entering)
            end = problem.solve(problem.line)
            run, flowing = run_of(problem, end), which & np.isfinite(self.p)
            reached = start + problem.shaped(end.reached * problem.line.length)
            self.stopped_at = np.where(flowing, reached, self.stopped_at)
            self.p = np.where(which, 1e5 * run.outlet_pressure.m, self.p)
            self.t = np.where(which, run.outlet_temperature.m, self.t)
            highest = np.maximum(self.top_pressure, 1e5 * run.max_pressure.m)
            self.top_pressure = np.where(which, highest, self.top_pressure)
            fastest = np.maximum(self.top_velocity, run.max_velocity.m)
            self.top_velocity = np.where(which, fastest, self.top_velocity)
        self.legs.append((start, run))

    def pass_by(self, item: items.Item) -> None:
        """Let an item do its work."""
        before, gas = np.array([self.p, self.t, self.q]), self.gases[0][0]
        power, hottest = 0 * self.p, self.t
        if isinstance(item, items.Compressor):
            power, hottest = self._compress(item)
        elif isinstance(item, items.Receipt):
            self._receive(item)
        elif isinstance(item, items.Delivery):
            left = self.q - self._by_gas(lambda gas, _: flow_of(gas, item.flow) + 0 * self.q)
            short = left < -1e-9 * self.q
            self.overdrawn = np.where(short & np.isfinite(self.p), len(self.steps), self.overdrawn)
            self.p, self.q = np.where(short, np.nan, self.p), np.maximum(left, 0)
        elif isinstance(item, items.Regulator):
            low = np.minimum(self.p, check.pressure(item.set_point, "set_point"))
            cold = self._by_gas(
                lambda gas, p: temperature_at(gas, gas._at(p, self.t).enthalpy, low, self.t)
            )
            self.p, self.t = low, cold
        self.p = np.where(np.isnan(self.t), np.nan, self.p)
        self.steps.append(Step(before, np.array([self.p, self.t, self.q]), power, hottest, gas))

    def _by_gas(self, function: Numbers) -> Numbers:
        """Gather a function of a gas and the pressure, which is NaN for the other gases."""
        result: Numbers = np.nan
        for gas, which in self.gases:
            result = np.where(which, function(gas, np.where(which, self.p, np.nan)), result)
        return result

    def _compress(self, station: items.Compressor) -> tuple[Numbers, Numbers]:
        high = np.maximum(self.p, check.pressure(station.discharge, "discharge"))

        def duty(gas: Gas, p: Numbers) -> Numbers:
            unit = compress(
                gas,
                quantity(self.q, "Sm3/s"),
                suction_pressure=quantity(p, "Pa"),
                suction_temperature=quantity(self.t, "K"),
                discharge_pressure=quantity(high, "Pa"),
                efficiency=station.efficiency,
                cooler_temperature=station.cooler,
            )
            return [unit.power.m_as("W"), unit.discharge_temperature.m, unit.outlet_temperature.m]

        power, hottest, cooled = self._by_gas(duty)
        self.p, self.t = high, np.where(high > self.p, cooled, self.t)  # an idle one is bypassed
        self.t = np.where(np.isnan(power), np.nan, self.t)
        return power, hottest

    def _receive(self, receipt: items.Receipt) -> None:
        other = receipt.gas or self.inlet_gas
        other = other if other.model == self.inlet_gas.model else self._like(other.composition)
        total = self.q + flow_of(other, receipt.flow)
        share = 1 - np.divide(self.q, total, out=np.ones_like(total), where=total > 0)
        t = (
            self.t
            if receipt.temperature is None
            else check.temperature(receipt.temperature, "temperature")
        )
        p = self.p if receipt.pressure is None else check.pressure(receipt.pressure, "pressure")
        added = other._molar_mass * other._at(np.maximum(p, self.p), t).enthalpy
        blends, mixed = [], self.t
        for gas, which in self.gases:
            ours, theirs = gas.composition, other.composition
            gaps = {key: theirs.get(key, 0) - ours.get(key, 0) for key in ours | theirs}
            bands = np.floor(np.nan_to_num(share) * max(map(abs, gaps.values())) / _SAME_GAS)
            held = gas._molar_mass * gas._at(np.where(which, self.p, np.nan), self.t).enthalpy
            for band in np.unique(bands[which]):
                within = which & (bands == band)
                mean = share[within & np.isfinite(share)].sum() / max(
                    1, np.isfinite(share[within]).sum()
                )
                blend = self._like({key: ours.get(key, 0) + mean * gaps[key] for key in gaps})
                blend = gas if ours == theirs else blend
                # Each gas's enthalpy has a zero of its own, so the band's blend must take its own share.
                part = share if ours == theirs else mean
                enthalpy = (held + part * (added - held)) / blend._molar_mass
                here = np.where(within, self.p, np.nan)
                found = temperature_at(blend, enthalpy, here, self.t) + (share - part) * (
                    t - self.t
                )
                mixed = np.where(within, found, mixed)
                blends.append((blend, within))
        self.gases, self.t, self.q = blends, mixed, total

    def _like(self, composition: dict[str, float]) -> Gas:
        return Gas({key: max(x, 0) for key, x in composition.items()}, self.inlet_gas.model)


def stretch(pipe: Pipe, start: Numbers, end: Numbers) -> Pipe:
    """Return the part of a pipe between two places on its route, given in metres."""
    if pipe.profile is None:
        rise = pipe._geometry.rise * (end - start) / pipe._geometry.length
        return replace(pipe, length=quantity(end - start, "m"), rise=quantity(rise, "m"))
    x, z = pipe.profile.distance.m_as("m"), pipe.profile.elevation.m_as("m")
    inside = x[np.searchsorted(x, start + 1e-6) : np.searchsorted(x, end - 1e-6)]
    marks = np.concatenate([[start], inside, [end]])
    return replace(
        pipe, profile=_Route(quantity(marks, "m"), quantity(np.interp(marks, x, z), "m"))
    )


class _Route(NamedTuple):
    distance: Numbers
    elevation: Numbers
