"""What can stand along a gas line. Each item knows what it does to the gas, and what it checks."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._compression import pressure_ratio
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._limits import Reading
from pipelib.simulation._station import (
    adiabatic_stage,
    after_a_loss,
    polytropic_stage,
    temperature_at,
)
from pipelib.simulation._walk import Step, Walk
from pipelib.units import QuantityLike, check
from pipelib.units.check import Numbers

_POWER_STEPS = 8  # each takes a station about ten times nearer to the power that it is held to


@dataclass(frozen=True, eq=False)
class Placed:
    """Anything along a line. As it stands it does nothing, and a kind of item overrides that."""

    at: QuantityLike
    _: KW_ONLY
    name: str = ""
    one_way: ClassVar[bool] = False  # whether it keeps gas from flowing back

    def _apply(self, walk: Walk, step: Step) -> None:
        """Do the item's work on the gas, and note it in the step."""

    def _checks(self, step: Step) -> Iterator[Reading]:
        """Yield each value that the item has a limit for."""
        yield from ()

    def _at_rest(self, pressure: Numbers) -> Numbers:
        """Return the pressure after the item when nothing flows."""
        return pressure

    def _least_inlet(self, least_outlet: Numbers) -> Numbers:
        """Return a pressure below which the gas is sure to break a limit, here or further on."""
        return least_outlet

    def _si(self, name: str, kind: check.Kind, otherwise: Any = None) -> Numbers:
        """Return one of the item's values in SI, checked once however often a search asks."""
        if name not in self._numbers:
            value = getattr(self, name)
            self._numbers[name] = None if value is None else kind(value, name)
        return otherwise if self._numbers[name] is None else self._numbers[name]

    @cached_property
    def _numbers(self) -> dict[str, Numbers]:
        return {}

    @property
    def _place(self) -> Numbers:
        return self._si("at", check.height)

    @property
    def _span(self) -> Numbers:
        return 0.0


@dataclass(frozen=True, eq=False)
class Compressor(Placed):
    """A station, which stands idle if its suction is as high as its discharge already.

    Parameters
    ----------
    at, name
        Its place on the route's own scale of distance, and what a report calls it.
    discharge
        The pressure that it is set to give.
    efficiency
        The isentropic work over the work done on the gas.
    cooler
        The temperature that a cooler brings the gas down to. A cooler never warms the gas.
    rating, min_suction, max_ratio
        Limits on its power at the site, on its suction pressure and on its pressure ratio.
    driver_efficiency
        The power over the fuel's net heating value. If given, the fuel is drawn at the suction.
    ratio
        The most that it raises the pressure by, even if that falls short of ``discharge``.
    outlet_temperature
        Sets the temperature of the gas that leaves, whether that is warmer or colder.
    polytropic_efficiency
        The efficiency of each small step of the compression. If given, it replaces ``efficiency``.
    suction_loss, discharge_loss
        The pressure lost in the station's piping, on each side of the machines. ``max_ratio`` is
        the machines' own, and ``discharge`` and ``min_suction`` are the line's.
    site_power
        A limit like ``rating``: the power that its turbines give once they are derated.
    held_to
        A power that it never exceeds, even if it then falls short of ``discharge``.
    """

    discharge: QuantityLike
    efficiency: ArrayLike = 0.8
    cooler: QuantityLike | None = None
    rating: QuantityLike | None = None
    min_suction: QuantityLike | None = None
    _: KW_ONLY
    max_ratio: ArrayLike | None = None
    driver_efficiency: ArrayLike | None = None
    ratio: ArrayLike | None = None
    outlet_temperature: QuantityLike | None = None
    polytropic_efficiency: ArrayLike | None = None
    suction_loss: QuantityLike | None = None
    discharge_loss: QuantityLike | None = None
    site_power: QuantityLike | None = None
    held_to: QuantityLike | None = None
    one_way = True

    def _apply(self, walk: Walk, step: Step) -> None:
        within_reach = walk.p * self._si("ratio", pressure_ratio, np.inf)
        discharge = np.clip(self._si("discharge", check.pressure), walk.p, within_reach)
        if self.held_to is not None:
            discharge = self._within_its_power(walk, discharge)
        per_volume, step.hottest, leaving, burnt = self._duty(walk, discharge)
        compressed = walk.q / (1 + burnt)
        step.power, step.fuel = compressed * per_volume, compressed * burnt
        walk.t = np.where(discharge > walk.p, leaving, walk.t)  # an idle station is bypassed
        if self.outlet_temperature is not None:
            walk.t = walk.isotherm = self._si("outlet_temperature", check.temperature) + 0 * walk.t
        walk.p = np.where(np.isnan(per_volume), np.nan, discharge)
        walk.q = np.where(np.isnan(compressed), walk.q, compressed)

    def _duty(self, walk: Walk, discharge: Numbers) -> Numbers:
        """Return the work on a standard volume, the gas before and after cooling, and its fuel."""
        stage, efficiency = adiabatic_stage, self._si("efficiency", check.efficiency)
        if self.polytropic_efficiency is not None:
            stage = polytropic_stage
            efficiency = self._si("polytropic_efficiency", check.efficiency)
        cooler = self._si("cooler", check.temperature, np.inf)
        driver = self._si("driver_efficiency", check.efficiency, np.inf)

        def duty(gas: Gas, suction: Numbers) -> Numbers:
            low, high = self._flanges(suction, discharge)
            cool = after_a_loss(gas, suction, walk.t, suction - low)
            work, hot = stage(gas, low, cool, high, efficiency)
            leaving = np.minimum(after_a_loss(gas, high, hot, high - discharge), cooler)
            gas._warn(np.array([low, high, discharge]), np.array([cool, hot, leaving]))
            per_volume = work * gas._standard_density
            burnt = per_volume / driver / max(gas._net_heat, 1e-9)
            return [per_volume, hot, leaving, burnt]

        return walk.by_gas(duty)

    def _within_its_power(self, walk: Walk, wanted: Numbers) -> Numbers:
        """Return the highest discharge, up to that wanted, that takes no more than ``held_to``."""
        most, discharge = self._si("held_to", check.power), wanted
        for _ in range(_POWER_STEPS):
            with unchecked():
                per_volume, _, _, burnt = self._duty(walk, discharge)
            power = walk.q / (1 + burnt) * per_volume
            low, high = self._flanges(walk.p, discharge)
            # The power goes nearly as the logarithm of the ratio.
            share = np.minimum(most / np.maximum(power, 1e-9), 2)
            reached = low * (high / low) ** share - (high - discharge)
            discharge = np.clip(reached, walk.p, wanted)
            if np.all((share >= 1) & (discharge == wanted)):
                break
        return discharge

    def _checks(self, step: Step) -> Iterator[Reading]:
        yield Reading("rating", step.power, self._si("rating", check.power))
        yield Reading("min_suction", step.before.p, self._si("min_suction", check.pressure))
        ratio = self._machines_ratio(step.before.p, step.after.p)
        yield Reading("max_ratio", ratio, self._si("max_ratio", pressure_ratio))
        yield Reading("site_power", step.power, self._si("site_power", check.power))

    def _flanges(self, suction: Numbers, discharge: Numbers) -> tuple[Numbers, Numbers]:
        """Return the pressures at the machines, from the line's. An idle station loses nothing."""
        working = discharge > suction
        low = suction - working * self._si("suction_loss", check.stress, 0.0)
        high = discharge + working * self._si("discharge_loss", check.stress, 0.0)
        return np.where(low > 0, low, np.nan)[()], high

    def _machines_ratio(self, suction: Numbers, discharge: Numbers) -> Numbers:
        low, high = self._flanges(suction, discharge)
        return high / low

    def _at_rest(self, pressure: Numbers) -> Numbers:
        return np.maximum(pressure, self._si("discharge", check.pressure))

    def _least_inlet(self, least_outlet: Numbers) -> Numbers:
        by_ratio = least_outlet / self._si("max_ratio", pressure_ratio, np.inf)
        return np.maximum(by_ratio, self._si("min_suction", check.pressure, 0.0))


@dataclass(frozen=True, eq=False)
class Receipt(Placed):
    """Gas that joins the line.

    Parameters
    ----------
    at, name
        Its place on the route's own scale of distance, and what a report calls it.
    flow
        What joins, by standard volume or by mass.
    gas, temperature
        By default the inlet's gas, at the line's own temperature there.
    pressure
        The most that its source can give, which is a limit on the line's pressure there.
    """

    flow: QuantityLike
    gas: Gas | None = None
    temperature: QuantityLike | None = None
    pressure: QuantityLike | None = None

    def _apply(self, walk: Walk, step: Step) -> None:
        gas = Gas((self.gas or walk.inlet_gas).composition, walk.inlet_gas.model)
        pressure = np.maximum(self._si("pressure", check.pressure, walk.p), walk.p)
        temperature = self._si("temperature", check.temperature, walk.t)
        walk.take_in(gas, flow_of(gas, self.flow), pressure, temperature)

    def _checks(self, step: Step) -> Iterator[Reading]:
        yield Reading("pressure", step.before.p, self._si("pressure", check.pressure))

    def _at_rest(self, pressure: Numbers) -> Numbers:
        return np.maximum(pressure, self._si("pressure", check.pressure, 0.0))


@dataclass(frozen=True, eq=False)
class Delivery(Placed):
    """Gas that leaves the line.

    Parameters
    ----------
    at, name
        Its place on the route's own scale of distance, and what a report calls it.
    flow
        What leaves, by standard volume or by mass.
    min_pressure
        The pressure that is due there.
    """

    flow: QuantityLike
    min_pressure: QuantityLike | None = None

    def _apply(self, walk: Walk, step: Step) -> None:
        left = walk.q - walk.by_gas(lambda gas, _: flow_of(gas, self.flow) + 0 * walk.q)
        short = left < -1e-9 * walk.q
        walk.overdrawn = np.where(short & np.isfinite(walk.p), len(walk.steps), walk.overdrawn)
        walk.p, walk.q = np.where(short, np.nan, walk.p), np.maximum(left, 0)

    def _checks(self, step: Step) -> Iterator[Reading]:
        yield Reading("min_pressure", step.before.p, self._si("min_pressure", check.pressure))

    def _least_inlet(self, least_outlet: Numbers) -> Numbers:
        return np.maximum(least_outlet, self._si("min_pressure", check.pressure, 0.0))


@dataclass(frozen=True, eq=False)
class BoreChange(Placed):
    """Another bore, from here on.

    Parameters
    ----------
    at, name
        Its place on the route's own scale of distance, and what a report calls it.
    bore
        The inside diameter of the pipe that follows.
    """

    bore: QuantityLike

    def _apply(self, walk: Walk, step: Step) -> None:
        walk.pipe = walk.pipe.with_bore(self._si("bore", check.length))


@dataclass(frozen=True, eq=False)
class RatedEnd(BoreChange):
    """The end of a leg whose pipe has an ``mop`` of its own, and the ``bore`` of the next one."""

    mop: QuantityLike

    def _apply(self, walk: Walk, step: Step) -> None:
        super()._apply(walk, step)
        highest = walk.legs[-1][1].max_pressure.m_as("Pa")
        limit = self._si("mop", check.pressure)
        walk.readings.append(Reading("mop", highest, limit, len(walk.steps)))


@dataclass(frozen=True, eq=False)
class Regulator(Placed):
    """A valve that lets the pressure down, and so cools the gas.

    Parameters
    ----------
    at, name
        Its place on the route's own scale of distance, and what a report calls it.
    set_point
        The pressure after it. If the gas arrives below that, the valve is wide open.
    """

    set_point: QuantityLike
    one_way = True

    def _apply(self, walk: Walk, step: Step) -> None:
        low = self._at_rest(walk.p)

        def throttled(gas: Gas, pressure: Numbers) -> Numbers:
            return temperature_at(gas, gas._at(pressure, walk.t).enthalpy, low, walk.t)

        walk.p, walk.t = low, walk.by_gas(throttled)

    def _at_rest(self, pressure: Numbers) -> Numbers:
        return np.minimum(pressure, self._si("set_point", check.pressure))


@dataclass(frozen=True, eq=False)
class Loop(Placed):
    """A second pipe beside the line. The flow splits so that both lose the same pressure.

    Parameters
    ----------
    at, name
        Where it starts, on the route's own scale of distance, and what a report calls it.
    length
        How far it runs. No other item may stand inside that span.
    bore
        Its inside diameter, by default the line's.

    Examples
    --------
    >>> from pipelib import GasLine, Pipe
    >>> pipe, gas = Pipe(length="100 km", bore="17.25 in"), Gas({"C1": 90, "C2": 10})
    >>> line = GasLine(pipe, gas, [Loop("60 km", length="40 km")], delivery_pressure="50 barg")
    >>> print(f"{line.capacity('75.5 barg', '20 degC').flow:.0f}")
    255 MMscfd
    """

    length: QuantityLike
    bore: QuantityLike | None = None

    def _apply(self, walk: Walk, step: Step) -> None:
        second = walk.pipe.with_bore(self._si("bore", check.length, walk.pipe.bore))
        step.share, step.branch = walk.flow_beside(second, walk.here + self._span)

    @property
    def _span(self) -> Numbers:
        return self._si("length", check.distance)


Item: TypeAlias = Compressor | Receipt | Delivery | BoreChange | Regulator | Loop
