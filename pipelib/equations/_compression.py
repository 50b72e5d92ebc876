"""Gas compression by hand. Equation numbers are those of Farfán Ramos (2022)."""

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._properties import atmospheric_pressure
from pipelib.text.templates import phrase
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Kind, Numbers

ISO_PRESSURE, ISO_TEMPERATURE = 101_325.0, 288.15  # Pa and K, at which a turbine is rated

pressure_ratio = Kind(
    "a plain number", None, "1.5", "at least 1 (discharge over suction)", lambda x: x >= 1
)
_units = Kind(
    "a whole number", None, "2", "a whole number from 1", lambda x: (x >= 1) & (x == np.rint(x))
)


def isothermal_work(ratio: ArrayLike, temperature: QuantityLike, *, gravity: ArrayLike) -> Quantity:
    r"""Return an ideal gas's :math:`W = (53.28/G)\, T_1 \ln r`, the least there is.

    Parameters
    ----------
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    temperature : Quantity or str
        The temperature at suction.
    gravity : float or array
        The gas's gravity, relative to air.

    Returns
    -------
    Quantity
        The work per unit of mass, in ft·lbf/lb.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 3.3.

    Examples
    --------
    >>> print(f"{isothermal_work(2, '520 degR', gravity=0.6).to('kJ/kg'):.1f~P}")
    95.7 kJ/kg
    """
    return _work(np.log(pressure_ratio(ratio, "ratio")), temperature, gravity)


def adiabatic_work(
    ratio: ArrayLike, temperature: QuantityLike, *, gravity: ArrayLike, k: ArrayLike
) -> Quantity:
    r"""Return :math:`W = (53.28/G)\, T_1 \frac{k}{k-1} (r^{(k-1)/k} - 1)`.

    This is the work of compressing an ideal gas with no loss and no exchange of heat.

    Parameters
    ----------
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    temperature : Quantity or str
        The temperature at suction.
    gravity : float or array
        The gas's gravity, relative to air.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.

    Returns
    -------
    Quantity
        The work per unit of mass, in ft·lbf/lb.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 3.6.

    Examples
    --------
    >>> print(f"{adiabatic_work(2, '520 degR', gravity=0.6, k=1.3).to('kJ/kg'):.1f~P}")
    103.7 kJ/kg
    """
    return _work(head_factor(ratio, check.exponent(k, "k")), temperature, gravity)


def polytropic_work(
    ratio: ArrayLike, temperature: QuantityLike, *, gravity: ArrayLike, n: ArrayLike
) -> Quantity:
    """Return the work along P V^n = constant: the adiabatic work with n for k.

    Parameters
    ----------
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    temperature : Quantity or str
        The temperature at suction.
    gravity : float or array
        The gas's gravity, relative to air.
    n : float or array
        The polytropic exponent; above 1.

    Returns
    -------
    Quantity
        The work per unit of mass, in ft·lbf/lb.

    References
    ----------
    .. [1] Farfán Ramos (2022), section 3.1.3.
    """
    return _work(head_factor(ratio, check.exponent(n, "n")), temperature, gravity)


def discharge_temperature(
    ratio: ArrayLike,
    temperature: QuantityLike,
    *,
    k: ArrayLike,
    efficiency: ArrayLike = 1.0,
    z_suction: ArrayLike = 1.0,
    z_discharge: ArrayLike = 1.0,
) -> Quantity:
    r"""Return :math:`T_2 = T_1 + T_1 ((Z_1/Z_2)\, r^{(k-1)/k} - 1)/\eta_a`.

    For a polytropic path give n as ``k`` and leave the efficiency at 1 (equation 3.10).

    Parameters
    ----------
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    temperature : Quantity or str
        The temperature at suction.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.
    efficiency : float or array
        The adiabatic efficiency, as a fraction.
    z_suction, z_discharge : float or array
        The compressibility factor at each end.

    Returns
    -------
    Quantity
        The temperature before any cooler, in K.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 3.19.

    Examples
    --------
    >>> print(f"{discharge_temperature(2, '300 K', k=1.3, efficiency=0.8):.1f}")
    365.0 K
    """
    t, k = check.temperature(temperature, "temperature"), check.exponent(k, "k")
    z_ratio = check.positive(z_suction, "z_suction") / check.positive(z_discharge, "z_discharge")
    ideal_rise = t * (z_ratio * pressure_ratio(ratio, "ratio") ** (1 - 1 / k) - 1)
    return quantity(t + ideal_rise / check.efficiency(efficiency, "efficiency"), "K")


def compression_power(
    flow: QuantityLike,
    ratio: ArrayLike,
    temperature: QuantityLike,
    *,
    k: ArrayLike,
    z: ArrayLike,
    efficiency: ArrayLike,
    mechanical_efficiency: ArrayLike = 1.0,
) -> Quantity:
    r"""Return the power of one stage.

    .. math:: HP = 0.0857 \frac{k}{k-1} \frac{Q T_1 Z}{\eta_a \eta_m} (r^{(k-1)/k} - 1)

    Q is in MMscfd, T1 in °R, and Z is the mean of suction and discharge. The thesis prints the
    factor k/(k - 1) upside down.

    Parameters
    ----------
    flow : Quantity or str
        A flow of standard volume.
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    temperature : Quantity or str
        The temperature at suction.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.
    z : float or array
        The mean compressibility factor.
    efficiency, mechanical_efficiency : float or array
        The adiabatic and the mechanical efficiency, as fractions.

    Returns
    -------
    Quantity
        The brake power, in hp. With a mechanical efficiency of 1 it is the power given to the gas.

    References
    ----------
    .. [1] Farfán Ramos (2022), equations 3.12 and 3.13.

    Examples
    --------
    >>> power = compression_power("106 MMscfd", 1.5, "530 degR", k=1.4, z=0.9, efficiency=0.8)
    >>> print(f"{power:.0f}")
    2328 hp
    """
    q, t = check.flow(flow, "flow", "MMscfd"), check.temperature(temperature, "temperature", "degR")
    ideal = 0.0857 * q * t * check.positive(z, "z") * head_factor(ratio, check.exponent(k, "k"))
    gas_power = ideal / check.efficiency(efficiency, "efficiency")
    return quantity(
        gas_power / check.efficiency(mechanical_efficiency, "mechanical_efficiency"), "hp"
    )


def stage_ratio(overall_ratio: ArrayLike, stages: ArrayLike) -> Numbers:
    """Return the ratio of each of several units in series; equal ones need least power.

    Parameters
    ----------
    overall_ratio : float or array
        The last discharge pressure over the first suction pressure, both absolute.
    stages : int or array
        The number of units or stages in series.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 3.20.

    Examples
    --------
    >>> print(stage_ratio(9, 2))
    3.0
    """
    return pressure_ratio(overall_ratio, "overall_ratio") ** (1 / _units(stages, "stages"))


def flow_per_unit(flow: QuantityLike, units: ArrayLike) -> Quantity:
    """Return the flow through each of several like units in parallel, all at the full ratio.

    Parameters
    ----------
    flow : Quantity or str
        The station's flow of standard volume. The result is in the same unit.
    units : int or array
        The number of units that are running.
    """
    check.flow(flow, "flow")
    return quantity(flow) / _units(units, "units")


def affinity_laws(speed_ratio: ArrayLike) -> tuple[Numbers, Numbers, Numbers]:
    """Return the factors on a centrifugal unit's flow, head and power.

    Parameters
    ----------
    speed_ratio : float or array
        The new shaft speed over the old.

    Returns
    -------
    flow, head, power : float or array
        The ratio, its square and its cube.

    References
    ----------
    .. [1] Farfán Ramos (2022), equations 3.22 to 3.24.
    """
    n = check.positive(speed_ratio, "speed_ratio")
    return n, n**2, n**3


def station_ratio(
    suction_pressure: QuantityLike,
    discharge_pressure: QuantityLike,
    *,
    suction_loss: QuantityLike = "0 psi",
    discharge_loss: QuantityLike = "0 psi",
) -> Numbers:
    """Return the ratio at the compressor's flanges, past the station's piping.

    Parameters
    ----------
    suction_pressure, discharge_pressure : Quantity or str
        The line's pressure on each side of the station, gauge or absolute.
    suction_loss, discharge_loss : Quantity or str
        The pressure lost in the piping on each side, as a difference such as "10 psi".

    References
    ----------
    .. [1] Farfán Ramos (2022), equations 3.25 and 3.26.

    Examples
    --------
    >>> print(f"{station_ratio('900 psia', '1400 psia', suction_loss='10 psi'):.3f}")
    1.573
    """
    suction = check.pressure(suction_pressure, "suction_pressure")
    suction = suction - check.stress(suction_loss, "suction_loss")
    check.pressure(quantity(suction, "Pa"), phrase("suction_pressure less suction_loss"))
    discharge = check.pressure(discharge_pressure, "discharge_pressure")
    discharge = discharge + check.stress(discharge_loss, "discharge_loss")
    return pressure_ratio(discharge / suction, phrase("the pressure ratio"))


def isentropic_efficiency(ratio: ArrayLike, *, k: ArrayLike, polytropic: ArrayLike) -> Numbers:
    r"""Return the isentropic efficiency of an ideal gas's stage, from its polytropic efficiency.

    .. math:: \eta_a = \frac{r^{(k-1)/k} - 1}{r^{(k-1)/(k \eta_p)} - 1}

    Parameters
    ----------
    ratio : float or array
        Discharge over suction pressure, both absolute; at least 1.
    k : float or array
        The ratio of heat capacities, Cp/Cv; above 1.
    polytropic : float or array
        The efficiency of each small step of the compression, as a fraction.

    Examples
    --------
    >>> print(f"{isentropic_efficiency(2, k=1.3, polytropic=0.8):.3f}")
    0.784
    """
    rise = np.log(pressure_ratio(ratio, "ratio")) * (1 - 1 / check.exponent(k, "k"))
    rise = np.maximum(rise, 1e-12)  # at a ratio of 1 the two efficiencies are the same
    return np.expm1(rise) / np.expm1(rise / check.efficiency(polytropic, "polytropic"))


def turbine_derating(
    altitude: QuantityLike,
    ambient: QuantityLike = "15 degC",
    *,
    per_kelvin: ArrayLike = 0.0068,
    losses: ArrayLike = 0.05,
) -> Numbers:
    r"""Return the share of a gas turbine's ISO nameplate that reaches the gas at a site.

    .. math:: \min\left(1, \frac{P_a}{P_0} (1 - c (T_a - T_0))\right) (1 - l)

    The nameplate is for sea level and 15 °C, with no ducts. A turbine draws a fixed volume of air,
    so its power falls with the air's pressure. No credit is taken beyond the nameplate.

    Parameters
    ----------
    altitude, ambient : Quantity or str
        That of the site, and the temperature of its air.
    per_kelvin : float or array
        The share lost for each kelvin above 15 °C. The default gives 0.83 at 40 °C, as in [1]_.
    losses : float or array
        The share lost on the way to the gas. The default allows 2 % for ducts that lose 100 mm of
        water each [1]_, and 3 % for a mechanical efficiency within the 0.95 to 0.98 of [2]_.

    References
    ----------
    .. [1] "Gas Turbine: ISO Rating and Site Rating", rotating-machinery.com (2021).
    .. [2] Farfán Ramos (2022), equation 3.13.

    Examples
    --------
    >>> print(f"{turbine_derating('3900 m', '20 degC'):.3f}")
    0.566
    """
    thin = atmospheric_pressure(altitude).m_as("Pa") / ISO_PRESSURE
    above = check.temperature(ambient, "ambient") - ISO_TEMPERATURE
    warm = 1 - check.fraction(per_kelvin, "per_kelvin") * above
    return np.clip(thin * warm, 0, 1) * (1 - check.fraction(losses, "losses"))


def head_factor(ratio: ArrayLike, k: Numbers) -> Numbers:
    """Return the work of compression over Z R T1: k/(k - 1) (r^((k - 1)/k) - 1)."""
    return k / (k - 1) * (pressure_ratio(ratio, "ratio") ** (1 - 1 / k) - 1)


def _work(factor: Numbers, temperature: QuantityLike, gravity: ArrayLike) -> Quantity:
    t = check.temperature(temperature, "temperature", "degR")
    return quantity(53.28 / check.positive(gravity, "gravity") * t * factor, "ft*lbf/lb")
