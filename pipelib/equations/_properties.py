"""Gas properties by hand. Equation numbers are those of Farfán Ramos (2022)."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations.components import COMPONENTS, mole_fractions
from pipelib.equations.constants import R
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Kind, Numbers

AIR = 28.96  # g/mol

_chart_pressure = Kind(
    "a plain number",
    None,
    "1.5",
    "on the Standing-Katz chart, from 0 to 30",
    lambda x: (x >= 0) & (x <= 30),
)
_chart_temperature = Kind(
    "a plain number",
    None,
    lambda: fill("{typed} (a leaner or warmer gas)", typed="1.5"),
    "on the Standing-Katz chart, from 1.05 to 3",
    lambda x: (x >= 1.05) & (x <= 3),
)
_molar_heat = Kind(
    "a molar heat capacity", "J/mol/K", "'40 J/mol/K'", "above R", lambda x: x > 8.32
)


def atmospheric_pressure(altitude: QuantityLike) -> Quantity:
    """Return the pressure of the 1976 standard atmosphere, which ``fluids`` supplies.

    Parameters
    ----------
    altitude : Quantity or str
        The height above sea level, within 9 km of it.

    Examples
    --------
    >>> print(f"{atmospheric_pressure('3900 m'):.2f}")
    9.06 psia
    """
    from fluids.atmosphere import ATMOSPHERE_1976

    pascals = np.vectorize(lambda z: ATMOSPHERE_1976(z).P)(check.altitude(altitude, "altitude"))
    return quantity(pascals, "Pa").to("psia")


def gas_gravity(molar_mass: QuantityLike) -> Numbers:
    """Return the gravity of a gas relative to air, :math:`G = M / 28.96`.

    Parameters
    ----------
    molar_mass : Quantity or str
        The gas's mass per mole.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.2.

    Examples
    --------
    >>> print(f"{gas_gravity('18.654 g/mol'):.4f}")
    0.6441
    """
    return check.molar_mass(molar_mass, "molar_mass", "g/mol") / AIR


def gas_density(
    pressure: QuantityLike, temperature: QuantityLike, *, gravity: ArrayLike, z: ArrayLike
) -> Quantity:
    r"""Return :math:`\rho = P M / (Z R T)`, with R = 10.7315 in field units.

    Parameters
    ----------
    pressure : Quantity or str
        Gauge or absolute.
    temperature : Quantity or str
        The gas's temperature, on any scale.
    gravity : float or array
        The gas's gravity, relative to air.
    z : float or array
        The compressibility factor at that pressure and temperature.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.3.

    Examples
    --------
    >>> print(f"{gas_density('1094.7 psia', '540 degR', gravity=0.6441, z=0.87):.2f~P}")
    4.05 lb/ft³
    """
    p = check.pressure(pressure, "pressure", "psia")
    t = check.temperature(temperature, "temperature", "degR")
    molar_mass = AIR * check.positive(gravity, "gravity")
    return quantity(p * molar_mass / (check.positive(z, "z") * 10.7315 * t), "lb/ft**3")


def cnga_z(pressure: QuantityLike, temperature: QuantityLike, *, gravity: ArrayLike) -> Numbers:
    r"""Return the compressibility factor by the CNGA correlation.

    .. math:: Z = 1 / (1 + 344400\, P\, 10^{1.785 G} / T^{3.825})

    P is in psig and T in °R. It is meant for lean gas above 100 psig. Below that the sources
    take Z = 1, to which the formula tends.

    Parameters
    ----------
    pressure : Quantity or str
        Gauge or absolute. For a line, give its mean pressure.
    temperature : Quantity or str
        The gas's temperature, on any scale.
    gravity : float or array
        The gas's gravity, relative to air.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.7.

    Examples
    --------
    >>> print(f"{cnga_z('1200 psig', '520 degR', gravity=0.6):.4f}")
    0.8341
    """
    p = np.maximum(check.pressure(pressure, "pressure", "psig"), 0)
    t = check.temperature(temperature, "temperature", "degR")
    return 1 / (1 + 344_400 * p * 10 ** (1.785 * check.positive(gravity, "gravity")) / t**3.825)


def pseudocritical(composition: Mapping[str, float]) -> tuple[Quantity, Quantity]:
    """Return a mixture's pseudocritical pressure and temperature: Kay's mole-weighted means.

    Parameters
    ----------
    composition : mapping of str to float
        Each component's share by mole, as percentages or as fractions.

    Returns
    -------
    pressure, temperature : Quantity
        In psia and °R.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equations 3 and 4.

    Examples
    --------
    >>> pressure, temperature = pseudocritical({"C1": 90, "C2": 10})
    >>> print(f"{pressure:.0f}, {temperature.m:.0f} °R")
    671 psia, 364 °R
    """
    parts = [(x, COMPONENTS[key]) for key, x in mole_fractions(composition).items()]
    return (
        quantity(sum(x * each.critical_pressure for x, each in parts), "Pa").to("psia"),
        quantity(sum(x * each.critical_temperature for x, each in parts), "K").to("degR"),
    )


def standing_katz_z(reduced_pressure: ArrayLike, reduced_temperature: ArrayLike) -> Numbers:
    """Return Z from Standing and Katz's chart, by Dranchuk and Abou-Kassem's fit to it.

    Parameters
    ----------
    reduced_pressure : float or array
        The absolute pressure over the pseudocritical one, from 0 to 30.
    reduced_temperature : float or array
        The absolute temperature over the pseudocritical one, from 1.05 to 3.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equations 5 and 6, for the two arguments.

    Examples
    --------
    >>> print(f"{standing_katz_z(1.584, 1.587):.3f}")
    0.881
    """
    p = _chart_pressure(reduced_pressure, phrase("the pseudoreduced pressure"))
    t = _chart_temperature(reduced_temperature, phrase("the pseudoreduced temperature"))
    first = 0.3265 - 1.07 / t - 0.5339 / t**3 + 0.01569 / t**4 - 0.05165 / t**5
    shared = -0.7361 / t + 0.1844 / t**2
    ideal = 0.27 * p / t  # the reduced density, times Z

    def z(rho: Numbers) -> Numbers:
        series = 1 + first * rho + (0.5475 + shared) * rho**2 - 0.1056 * shared * rho**5
        return series + 0.6134 * (1 + 0.721 * rho**2) * rho**2 / t**3 * np.exp(-0.721 * rho**2)

    low, high = 0 * ideal, 0 * ideal + 3
    for _ in range(40):  # bisection on the density, which cannot stray near the critical point
        middle = (low + high) / 2
        dense = middle * z(middle) > ideal
        low, high = np.where(dense, low, middle), np.where(dense, middle, high)
    return z(low)[()]


def ideal_k(molar_heat_capacity: QuantityLike) -> Numbers:
    """Return an ideal gas's k = Cp/(Cp - R).

    Parameters
    ----------
    molar_heat_capacity : Quantity or str
        Cp, the heat capacity per mole at constant pressure.

    References
    ----------
    .. [1] Arancibia Estrada (2023), equations 8 and 9.

    Examples
    --------
    >>> print(f"{ideal_k('9.527 Btu/lbmol/degR'):.3f}")
    1.263
    """
    cp = _molar_heat(molar_heat_capacity, "molar_heat_capacity")
    return cp / (cp - R)


def lee_viscosity(
    density: QuantityLike, temperature: QuantityLike, molar_mass: QuantityLike
) -> Quantity:
    r"""Return the viscosity of a natural gas by Lee, Gonzalez and Eakin's correlation.

    .. math:: \mu = 10^{-4} K \exp(X \rho^{2.4 - 0.2 X}), \quad
              K = \frac{(9.4 + 0.02 M) T^{1.5}}{209 + 19 M + T}, \quad X = 3.5 + 986/T + 0.01 M

    in cP, g/cm³ and °R. It is fitted to hydrocarbon gases, and is poor for a gas that is mostly
    hydrogen, nitrogen or carbon dioxide.

    Parameters
    ----------
    density : Quantity or str
        The gas's density at its pressure and temperature.
    temperature : Quantity or str
        The gas's temperature, on any scale.
    molar_mass : Quantity or str
        The gas's mass per mole.

    Returns
    -------
    Quantity
        The dynamic viscosity, in cP.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 1.1.

    Examples
    --------
    >>> print(f"{lee_viscosity('50 kg/m3', '300 K', '18 g/mol'):.4f}")
    0.0126 cP
    """
    pascal_seconds = lee_kernel(
        check.density(density, "density"),
        check.temperature(temperature, "temperature"),
        check.molar_mass(molar_mass, "molar_mass"),
    )
    return quantity(1e3 * pascal_seconds, "cP")


def lee_kernel(density: Numbers, temperature: Numbers, molar_mass: Numbers) -> Numbers:
    """Return the Lee-Gonzalez-Eakin viscosity, on plain SI numbers."""
    t, m = 1.8 * temperature, 1e3 * molar_mass
    k = (9.4 + 0.02 * m) * t**1.5 / (209 + 19 * m + t)
    x = 3.5 + 986 / t + 0.01 * m
    return 1e-7 * k * np.exp(x * (density / 1e3) ** (2.4 - 0.2 * x))
