"""What a station does to a real gas: compress, cool, throttle and mix it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._compression import pressure_ratio
from pipelib.equations.components import blended
from pipelib.simulation._gas import Gas, flow_of
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures
from pipelib.text.templates import phrase
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


@dataclass(frozen=True, eq=False)
class Compression:
    """The result of ``compress``.

    Attributes
    ----------
    power, ratio
        The power on the gas, and the discharge pressure over the suction's.
    discharge_temperature, outlet_temperature
        The gas before the cooler, and after it.
    cooler_duty
        The heat that the cooler takes out.
    """

    power: Quantity
    ratio: Numbers
    discharge_temperature: Quantity
    outlet_temperature: Quantity
    cooler_duty: Quantity


class Stream(NamedTuple):
    """A ``gas``, its ``flow`` and its ``temperature``."""

    gas: Gas
    flow: QuantityLike
    temperature: QuantityLike


def compress(
    gas: Gas,
    flow: QuantityLike,
    *,
    suction_pressure: QuantityLike,
    suction_temperature: QuantityLike,
    discharge_pressure: QuantityLike,
    efficiency: ArrayLike,
    cooler_temperature: QuantityLike | None = None,
) -> Compression:
    """Compress a gas in one adiabatic stage, on real-gas enthalpy.

    Parameters
    ----------
    gas, flow
        What is compressed, by standard volume or by mass.
    suction_pressure, suction_temperature, discharge_pressure
        The duty.
    efficiency
        The isentropic rise in enthalpy over the work done on the gas.
    cooler_temperature
        That of a cooler after the stage, which loses no pressure and never warms the gas.

    Examples
    --------
    >>> unit = compress(Gas({"C1": 90, "C2": 10}), "300 MMscfd", suction_pressure="900 psia",
    ...                 suction_temperature="68 degF", discharge_pressure="1450 psia",
    ...                 efficiency=0.865)
    >>> print(f"{unit.power:.0f}, {unit.discharge_temperature.to('degF'):.0f}")
    6725 hp, 139 °F
    """
    p1 = check.pressure(suction_pressure, "suction_pressure")
    t1 = check.temperature(suction_temperature, "suction_temperature")
    p2 = check.pressure(discharge_pressure, "discharge_pressure")
    eta, mass = check.efficiency(efficiency, "efficiency"), gas.mass_flow(flow).magnitude
    limit = np.inf
    if cooler_temperature is not None:
        limit = check.temperature(cooler_temperature, "cooler_temperature")
    p1, t1, p2, eta, mass, limit = check.together(p1, t1, p2, eta, mass, limit)
    ratio = np.where(np.isclose(p2, p1, rtol=1e-12), 1.0, p2 / p1)  # forgive a unit's rounding
    ratio = pressure_ratio(ratio, phrase("discharge_pressure over suction_pressure"))
    work, hot = adiabatic_stage(gas, p1, t1, p1 * ratio, eta)
    if np.ndim(hot) == 0 and np.isnan(hot):
        raise gas._no_state(
            "The {model} model finds no gas state between {suction} bara at {temperature} K and "
            "{discharge} bara.",
            suction=figures(p1 / 1e5, ".4g"),
            temperature=figures(t1, ".4g"),
            discharge=figures(p2 / 1e5, ".4g"),
        )
    outlet = np.minimum(hot, limit)
    gas._warn(np.array([p1, p2, p2]), np.array([t1, hot, outlet]))
    heat = heat_removed(gas, p2, hot, outlet)
    return Compression(
        quantity(mass * work, "W").to("hp"),
        ratio,
        quantity(hot, "K"),
        quantity(outlet, "K"),
        quantity(mass * heat / 1e3, "kW"),
    )


def adiabatic_stage(
    gas: Gas, p1: Numbers, t1: Numbers, p2: Numbers, efficiency: Numbers
) -> tuple[Numbers, Numbers]:
    """Return the work on each kilogram and the discharge temperature, on plain SI numbers."""
    p1, t1, p2, efficiency = check.together(p1, t1, p2, efficiency)
    if p1.shape == (1,):  # scalars are several times faster
        work, hot = adiabatic_stage(gas, p1[0], t1[0], p2[0], efficiency[0])
        return np.array([work]), np.array([hot])
    ideal_work, ideal = _along_the_path(gas, p1, t1, p2, 1.0)
    work = ideal_work / efficiency
    return work, _integrate(lambda _, t: (work - ideal_work) / gas._table(p2, t)[1], ideal)


def polytropic_stage(
    gas: Gas, p1: Numbers, t1: Numbers, p2: Numbers, efficiency: Numbers
) -> tuple[Numbers, Numbers]:
    """Return the same as ``adiabatic_stage``, where each small step has this efficiency."""
    return _along_the_path(gas, *check.together(p1, t1, p2, efficiency))


def after_a_loss(gas: Gas, p: Numbers, t: Numbers, loss: Numbers) -> Numbers:
    """Return the temperature after piping that loses some pressure and no heat, in SI."""
    if not np.any(loss):
        return t
    p, t, loss = check.together(p, t, loss)
    return _integrate(lambda share, t: -loss * gas._table(p - share * loss, t)[2], t, steps=1)


def heat_removed(gas: Gas, p: Numbers, hot: Numbers, cool: Numbers) -> Numbers:
    """Return the heat that a cooler takes from each kilogram, in SI. It never warms the gas."""
    p, hot, cooling = check.together(p, hot, np.maximum(hot - cool, 0))
    return _integrate(lambda share, _: cooling * gas._table(p, hot - share * cooling)[1], 0.0)


def _along_the_path(
    gas: Gas, p1: Numbers, t1: Numbers, p2: Numbers, efficiency: Numbers
) -> tuple[Numbers, Numbers]:
    """Return the work and the last temperature along dh = v dp / efficiency."""
    ratio = p2 / p1

    def slope(share: float, state: Numbers) -> Numbers:
        p = p1 * ratio**share
        zr, cp, joule_thomson, *_ = gas._table(p, state[0])
        work = zr * state[0] / p / efficiency
        return np.array([joule_thomson + work / cp, work]) * p * np.log(ratio)

    hot, work = _integrate(slope, np.array([t1, 0 * t1]))
    return work, hot


def throttle(
    gas: Gas,
    *,
    inlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
    outlet_pressure: QuantityLike,
) -> Quantity:
    """Return the temperature after a valve, across which enthalpy is constant.

    Parameters
    ----------
    gas, inlet_pressure, inlet_temperature
        The gas as it reaches the valve.
    outlet_pressure
        The lower pressure after it.

    Examples
    --------
    >>> cold = throttle(Gas({"C1": 90, "C2": 10}), inlet_pressure="100 bara",
    ...                 inlet_temperature="20 degC", outlet_pressure="30 bara")
    >>> print(f"{cold.to('degC'):.0f}")
    -18 °C
    """
    p1 = check.pressure(inlet_pressure, "inlet_pressure")
    t1 = check.temperature(inlet_temperature, "inlet_temperature")
    p2 = check.pressure(outlet_pressure, "outlet_pressure")
    check.together(p1, t1, p2)
    if np.any(p2 > p1 * (1 + 1e-12)):
        raise InputError("A valve cannot raise the pressure: lower outlet_pressure, or compress.")
    return quantity(temperature_at(gas, gas._at(p1, t1).enthalpy, p2, t1), "K")


def mix(*streams: tuple[Gas, QuantityLike, QuantityLike], pressure: QuantityLike) -> Stream:
    """Join streams, conserving moles and enthalpy.

    Parameters
    ----------
    streams
        Each is a gas, its flow and its temperature. A gas has one composition, so the flows are
        single values; the rest may be arrays.
    pressure
        That of the junction.

    Examples
    --------
    >>> lean, rich = Gas({"C1": 100}), Gas({"C1": 80, "C2": 20})
    >>> joined = mix((lean, "3 MMmcd", "300 K"), (rich, "1 MMmcd", "280 K"), pressure="60 bara")
    >>> print(joined.gas, f"{joined.flow:.0f}")
    Gas({'C1': 95, 'C2': 5}, model='peng-robinson') 4 MMmcd
    """
    gases = [stream[0] for stream in streams]
    flows = [flow_of(stream[0], stream[1]) for stream in streams]
    temperatures = [check.temperature(stream[2], "temperature") for stream in streams]
    p = check.pressure(pressure, "pressure")
    if any(np.ndim(flow) for flow in flows) or not sum(flows) > 0:
        raise InputError("mix needs a single flow for each stream, and at least one above zero.")
    if len({gas.model for gas in gases}) > 1:
        raise InputError("The gases use different models. Build them all with the same one.")
    enthalpy, guess = 0.0, 0.0
    for gas, flow, t in zip(gases, flows, temperatures, strict=True):
        share = flow / sum(flows)
        enthalpy = enthalpy + share * gas._molar_mass * gas._at(p, t).enthalpy
        guess = guess + share * t
    fractions = blended(zip([gas.composition for gas in gases], flows, strict=True))
    blend = Gas(fractions, gases[0].model)
    t = temperature_at(blend, enthalpy / blend._molar_mass, p, guess)
    total = blend._flow_like(sum(flows), streams[0][1])
    return Stream(blend, total, quantity(t, "K"))


def temperature_at(gas: Gas, enthalpy: Numbers, p: Numbers, guess: Numbers) -> Numbers:
    """Return the temperature at which a kilogram of gas has an enthalpy, on plain SI numbers."""
    t = gas._mixture.temperature_at(enthalpy, p, guess)
    if np.ndim(t) == 0 and np.isnan(t):
        raise gas._no_state(
            "The {model} model finds no gas state at {pressure} bara with the enthalpy required.",
            pressure=figures(p / 1e5, ".4g"),
        )
    gas._warn(p, t)
    return t


def _integrate(slope: Callable[[float, Numbers], Numbers], y: Numbers, steps: int = 3) -> Numbers:
    """Return y at the end of a path that runs from 0 to 1, by Runge-Kutta steps."""
    h = 1 / steps
    for x in np.arange(steps) * h:
        k1 = slope(x, y)
        k2 = slope(x + h / 2, y + h / 2 * k1)
        k3 = slope(x + h / 2, y + h / 2 * k2)
        y = y + h / 6 * (k1 + 2 * k2 + 2 * k3 + slope(x + h, y + h * k3))
    return y
