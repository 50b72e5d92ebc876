"""What can stand along a gas line. Each item knows what it does to the gas, and what it checks."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._compression import pressure_ratio
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._limits import Reading
from pipelib.simulation._station import adiabatic_stage, temperature_at
from pipelib.simulation._walk import Step, Walk
from pipelib.units import QuantityLike, check
from pipelib.units.check import Numbers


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
    one_way = True

    def _apply(self, walk: Walk, step: Step) -> None:
        within_reach = walk.p * self._si("ratio", pressure_ratio, np.inf)
        discharge = np.clip(self._si("discharge", check.pressure), walk.p, within_reach)
        efficiency = self._si("efficiency", check.efficiency)
        cooler = self._si("cooler", check.temperature, np.inf)
        driver = self._si("driver_efficiency", check.efficiency, np.inf)

        def duty(gas: Gas, suction: Numbers) -> Numbers:
            work, hot = adiabatic_stage(gas, suction, walk.t, discharge, efficiency)
            leaving = np.minimum(hot, cooler)
            gas._warn(np.array([suction, discharge, discharge]), np.array([walk.t, hot, leaving]))
            per_volume = work * gas._standard_density
            burnt = per_volume / driver / max(gas._net_heat, 1e-9)
            return [per_volume, hot, leaving, burnt]

        per_volume, step.hottest, leaving, burnt = walk.by_gas(duty)
        compressed = walk.q / (1 + burnt)
        step.power, step.fuel = compressed * per_volume, compressed * burnt
        walk.t = np.where(discharge > walk.p, leaving, walk.t)  # an idle station is bypassed
        if self.outlet_temperature is not None:
            walk.t = walk.isotherm = self._si("outlet_temperature", check.temperature) + 0 * walk.t
        walk.p = np.where(np.isnan(per_volume), np.nan, discharge)
        walk.q = np.where(np.isnan(compressed), walk.q, compressed)

    def _checks(self, step: Step) -> Iterator[Reading]:
        yield Reading("rating", step.power, self._si("rating", check.power))
        yield Reading("min_suction", step.before.p, self._si("min_suction", check.pressure))
        ratio = step.after.p / step.before.p
        yield Reading("max_ratio", ratio, self._si("max_ratio", pressure_ratio))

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
