"""Reciprocating compressors by hand. Equation numbers are those of Arancibia Estrada (2023)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._compression import (
    compression_power,
    discharge_temperature,
    pressure_ratio,
    stage_ratio,
)
from pipelib.equations._properties import standing_katz_z
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers

_MOST_STAGES = 6
_FULL_POWER_UP_TO = 1500  # ft
_HOTTEST_CURVE = 3.0  # of the Standing-Katz chart, as a pseudoreduced temperature


class Stage(NamedTuple):
    """One stage's duty, as ``stage_duties`` returns it.

    Attributes
    ----------
    suction_pressure, discharge_pressure : Quantity
        In psia.
    suction_temperature, discharge_temperature : Quantity
        In °R. The discharge temperature is isentropic.
    z_suction, z_discharge : float or array
        The compressibility factor at each end, from the Standing-Katz chart.
    power : Quantity
        The brake power, in hp.
    actual_flow : Quantity
        The flow at suction, in ft³/min.
    volumetric_efficiency : float or array
        As a fraction of the swept volume.
    """

    suction_pressure: Quantity
    discharge_pressure: Quantity
    suction_temperature: Quantity
    discharge_temperature: Quantity
    z_suction: Numbers
    z_discharge: Numbers
    power: Quantity
    actual_flow: Quantity
    volumetric_efficiency: Numbers


def actual_flow(
    flow: QuantityLike, pressure: QuantityLike, temperature: QuantityLike, *, z: ArrayLike
) -> Quantity:
    """Return the volume that a flow of standard volume takes up at a given state.

    Parameters
    ----------
    flow : Quantity or str
        A flow of standard volume.
    pressure, temperature : Quantity or str
        The state, which for a cylinder is its suction. The pressure may be gauge or absolute.
    z : float or array
        The compressibility factor at that state.

    Returns
    -------
    Quantity
        The flow of actual volume, in ft³/min.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equation 12.
    """
    squeeze = 101_325 / check.pressure(pressure, "pressure") * check.positive(z, "z")
    warmth = check.temperature(temperature, "temperature") / 288.15
    return quantity(check.flow(flow, "flow") * squeeze * warmth, "m**3/s").to("ft**3/min")


def volumetric_efficiency(
    ratio: ArrayLike, *, k: ArrayLike, clearance: ArrayLike, z_ratio: ArrayLike = 1.0
) -> Numbers:
    r"""Return :math:`0.96 - 0.01 r - C ((Z_s/Z_d)\, r^{1/k} - 1)`, or zero if that is less.

    The clearance and the result are fractions of the swept volume.

    Parameters
    ----------
    ratio : float or array
        The stage's discharge over its suction pressure, both absolute.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.
    clearance : float or array
        The volume C that the piston leaves unswept, from 0 to 1.
    z_ratio : float or array
        The compressibility factor at suction over that at discharge.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equation 13.

    Examples
    --------
    >>> print(f"{volumetric_efficiency(2.29, k=1.26, clearance=0.2):.4f}")
    0.7511
    """
    r = pressure_ratio(ratio, "ratio")
    expanded = check.positive(z_ratio, "z_ratio") * r ** (1 / check.exponent(k, "k")) - 1
    return np.maximum(0.96 - r / 100 - check.fraction(clearance, "clearance") * expanded, 0)


def displacement(
    bore: QuantityLike, *, stroke: QuantityLike, rod: QuantityLike, speed: QuantityLike
) -> Quantity:
    """Return the volume that one double-acting cylinder sweeps.

    Parameters
    ----------
    bore, rod : Quantity or str
        The diameters of the cylinder and of the piston rod.
    stroke : Quantity or str
        The piston's travel from one end to the other.
    speed : Quantity or str
        The shaft's speed, such as "1200 rpm".

    Returns
    -------
    Quantity
        The volume swept by both faces of the piston, in ft³/min.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equation 15.

    Examples
    --------
    >>> print(f"{displacement('10 in', stroke='4.5 in', rod='2 in', speed='1200 rpm'):.0f~P}")
    481 ft³/min
    """
    return quantity(sum(_faces(bore, rod)) * _travel(stroke, speed) / 1728, "ft**3/min")


def cylinder_bore(
    swept: QuantityLike, *, stroke: QuantityLike, rod: QuantityLike, speed: QuantityLike
) -> Quantity:
    """Return the bore at which one double-acting cylinder sweeps a volume.

    Parameters
    ----------
    swept : Quantity or str
        The displacement wanted, a volume per unit of time.
    stroke : Quantity or str
        The piston's travel from one end to the other.
    rod : Quantity or str
        The diameter of the piston rod.
    speed : Quantity or str
        The shaft's speed, such as "1200 rpm".

    References
    ----------
    .. [1] Arancibia Estrada (2023), equation 16.
    """
    faces = check.volume_flow(swept, "swept", "in**3/min") / _travel(stroke, speed)
    return quantity(np.sqrt((4 / np.pi * faces + check.distance(rod, "rod", "in") ** 2) / 2), "in")


def rod_loads(
    bore: QuantityLike,
    rod: QuantityLike,
    *,
    suction_pressure: QuantityLike,
    discharge_pressure: QuantityLike,
) -> tuple[Quantity, Quantity]:
    """Return the gas loads on a rod, in compression and in tension.

    Inertia and valve losses are left out, as is the atmosphere's small push on the rod's end.

    Parameters
    ----------
    bore, rod : Quantity or str
        The diameters of the double-acting cylinder and of its piston rod.
    suction_pressure, discharge_pressure : Quantity or str
        The cylinder's own pressures, gauge or absolute.

    Returns
    -------
    compression, tension : Quantity
        In lbf. A negative tension means that the gas never pulls on the rod.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equations 17 and 18.
    """
    head, crank = _faces(bore, rod)
    low = check.pressure(suction_pressure, "suction_pressure", "psia")
    high = check.pressure(discharge_pressure, "discharge_pressure", "psia")
    return quantity(head * high - crank * low, "lbf"), quantity(crank * high - head * low, "lbf")


def engine_derating(altitude: QuantityLike, loss: ArrayLike = 0.03) -> Numbers:
    """Return the share of its nameplate that a gas engine gives at an altitude.

    Parameters
    ----------
    altitude : Quantity or str
        That of the site.
    loss : float or array, optional
        The share lost in each 1,000 ft above 1,500 ft. The default is a customary figure.

    Examples
    --------
    >>> print(f"{1900 * engine_derating('3900 m'):.0f} hp")
    1256 hp
    """
    above = np.maximum(check.altitude(altitude, "altitude", "ft") - _FULL_POWER_UP_TO, 0)
    return np.maximum(1 - check.fraction(loss, "loss") * above / 1000, 0)


def stages_needed(
    overall_ratio: ArrayLike,
    temperature: QuantityLike,
    *,
    k: float,
    intercooler_temperature: QuantityLike,
    max_ratio: float = 4.0,
    max_temperature: QuantityLike = "300 degF",
) -> int:
    """Return the fewest equal stages that keep every duty given within both limits.

    Parameters
    ----------
    overall_ratio : float or array
        The last discharge pressure over the first suction pressure, for each duty.
    temperature : Quantity or str
        The temperature at the first suction.
    k : float
        The ratio of heat capacities, Cp/Cv; above 1.
    intercooler_temperature : Quantity or str
        The temperature at which the gas enters each later stage.
    max_ratio : float
        The highest pressure ratio allowed in one stage.
    max_temperature : Quantity or str
        The highest isentropic discharge temperature allowed.

    Raises
    ------
    InfeasibleError
        If six stages are not enough.

    Examples
    --------
    >>> stages_needed(20, "95 degF", k=1.26, intercooler_temperature="120 degF")
    3
    """
    first = check.temperature(temperature, "temperature")
    cooled = check.temperature(intercooler_temperature, "intercooler_temperature")
    for stages in range(1, _MOST_STAGES + 1):
        r = stage_ratio(overall_ratio, stages)
        warmest = quantity(first if stages == 1 else np.maximum(first, cooled), "K")
        hot = discharge_temperature(r, warmest, k=k).magnitude
        if np.all(
            (r <= max_ratio) & (hot <= check.temperature(max_temperature, "max_temperature"))
        ):
            return stages
    raise InfeasibleError(
        "No frame serves: {count} stages cannot keep the ratio under {ratio} and the gas under "
        "{hottest}. Raise the suction pressure, or cool the gas.",
        count=_MOST_STAGES,
        ratio=figures(max_ratio),
        hottest=figures(quantity(max_temperature), ".4g"),
    )


def stage_duties(
    flow: QuantityLike,
    suction_pressure: QuantityLike,
    discharge_pressure: QuantityLike,
    suction_temperature: QuantityLike,
    *,
    stages: int,
    critical: tuple[Quantity, Quantity],
    k: ArrayLike,
    clearance: ArrayLike,
    efficiency: ArrayLike,
    intercooler_temperature: QuantityLike,
) -> list[Stage]:
    """Split a duty into stages of equal ratio, with Z from the pseudo-``critical`` point.

    An intercooler loses no pressure and never warms the gas. A discharge hotter than the chart's
    last curve, which is far past any cylinder's limit, takes its Z from that curve.

    Parameters
    ----------
    flow : Quantity or str
        A flow of standard volume.
    suction_pressure, discharge_pressure : Quantity or str
        The pressures before the first stage and after the last, gauge or absolute.
    suction_temperature : Quantity or str
        The temperature at the first suction.
    stages : int
        The number of stages, which ``stages_needed`` gives.
    critical : tuple of Quantity
        The pressure and the temperature that ``pseudocritical`` returns.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.
    clearance : float or array
        Each cylinder's clearance, as a fraction of its swept volume.
    efficiency : float or array
        The isentropic power over the brake power.
    intercooler_temperature : Quantity or str
        The temperature to which the gas is cooled between stages.

    Returns
    -------
    list of Stage
        One record for each stage, from the first.
    """
    p = check.pressure(suction_pressure, "suction_pressure", "psia")
    t = check.temperature(suction_temperature, "suction_temperature", "degR")
    r = stage_ratio(check.pressure(discharge_pressure, "discharge_pressure", "psia") / p, stages)
    cooled = check.temperature(intercooler_temperature, "intercooler_temperature", "degR")
    p_c, t_c = critical[0].m_as("psia"), critical[1].m_as("degR")
    duties = []
    for _ in range(stages):
        inlet = quantity(p, "psia"), quantity(t, "degR")
        hot = discharge_temperature(r, inlet[1], k=k).to("degR")
        z_in = standing_katz_z(p / p_c, t / t_c)
        z_out = standing_katz_z(r * p / p_c, np.minimum(hot.m / t_c, _HOTTEST_CURVE))
        duties.append(
            Stage(
                inlet[0],
                inlet[0] * r,
                inlet[1],
                hot,
                z_in,
                z_out,
                compression_power(
                    flow, r, inlet[1], k=k, z=(z_in + z_out) / 2, efficiency=efficiency
                ),
                actual_flow(flow, *inlet, z=z_in),
                volumetric_efficiency(r, k=k, clearance=clearance, z_ratio=z_in / z_out),
            )
        )
        p, t = r * p, np.minimum(hot.m, cooled)
    return duties


def _faces(bore: QuantityLike, rod: QuantityLike) -> tuple[Numbers, Numbers]:
    """Return the piston's area on its head end and on its crank end, in square inches."""
    outer, inner = check.length(bore, "bore", "in"), check.distance(rod, "rod", "in")
    if np.any(inner > outer):
        raise InputError("The rod is thicker than the bore. Check both, and their units.")
    return np.pi / 4 * outer**2, np.pi / 4 * (outer**2 - inner**2)


def _travel(stroke: QuantityLike, speed: QuantityLike) -> Numbers:
    return check.length(stroke, "stroke", "in") * check.speed(speed, "speed")
