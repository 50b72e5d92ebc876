"""Reynolds number and Darcy friction factors. Equation numbers are Farfán Ramos's (2022)."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._properties import AIR
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import fill
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Kind, Numbers

LAMINAR_BELOW, TURBULENT_ABOVE = 2000.0, 4000.0
_TO_LN = 2 / np.log(10)

_turbulent = Kind(
    "a plain number",
    None,
    lambda: fill("{typed} (friction_factor covers slower flow)", typed="1e7"),
    "at least 4000 for a turbulent law",
    lambda x: x >= TURBULENT_ABOVE,
)
relative = Kind(
    "a plain number",
    None,
    "2e-5",
    "a small part of the bore, from 0 to 0.1",
    lambda x: (x >= 0) & (x <= 0.1),
)


def reynolds_number(
    flow: QuantityLike,
    bore: QuantityLike,
    *,
    gravity: ArrayLike,
    viscosity: QuantityLike,
    base_pressure: QuantityLike = "1 atm",
    base_temperature: QuantityLike = "60 degF",
) -> Numbers:
    r"""Return a gas line's :math:`Re = 0.0004778 (P_b/T_b)\, G Q / (\mu D)`.

    Parameters
    ----------
    flow : Quantity or str
        A flow of standard volume, or of mass.
    bore : Quantity or str
        The inside diameter.
    gravity : float or array
        The gas's gravity, relative to air.
    viscosity : Quantity or str
        The dynamic viscosity.
    base_pressure, base_temperature : Quantity or str
        Set these only to follow a document that rounds them, to 14.7 psia and 520 °R, say.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.12.

    Examples
    --------
    >>> re = reynolds_number("28.5 MMmcd", "31 in", gravity=0.64, viscosity="8e-6 lb/ft/s")
    >>> print(f"{re:.3g}")
    3.51e+07
    """
    q = check.gas_flow(flow, "flow", AIR / 1e3 * check.positive(gravity, "gravity"), "scfd")
    d = check.length(bore, "bore", "in")
    mu = check.viscosity(viscosity, "viscosity", "lb/ft/s")
    p_b = check.pressure(base_pressure, "base_pressure", "psia")
    t_b = check.temperature(base_temperature, "base_temperature", "degR")
    return 0.0004778 * (p_b / t_b) * check.positive(gravity, "gravity") * q / (mu * d)


def transmission_factor(friction: ArrayLike) -> Numbers:
    r"""Return :math:`F = 2/\sqrt{f}`.

    Parameters
    ----------
    friction : float or array
        The Darcy friction factor, which is four times Fanning's.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.13.

    Examples
    --------
    >>> print(transmission_factor(0.01))
    20.0
    """
    return 2 / np.sqrt(check.positive(friction, "friction"))


def laminar_friction(reynolds: ArrayLike) -> Numbers:
    """Return f = 64/Re, which holds up to Re = 2000.

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number. One above 2000 is not refused; ``friction_factor`` covers any flow.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.15.
    """
    return 64 / check.positive(reynolds, "reynolds")


def colebrook_friction(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Numbers:
    r"""Solve :math:`1/\sqrt f = -2\log_{10}(e/3.7D + 2.51/(Re\sqrt f))`.

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number; at least 4000.
    relative_roughness : float or array
        The roughness over the bore, e/D, from 0 to 0.1.

    Returns
    -------
    float or array
        The Darcy friction factor.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.16.

    Examples
    --------
    >>> print(f"{transmission_factor(colebrook_friction(3.508e7, 0.00045 / 31)):.3f}")
    21.317
    """
    return friction_factor(_turbulent(reynolds, "reynolds"), relative_roughness, "colebrook")


def modified_colebrook_friction(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Numbers:
    """Solve Colebrook's equation with 2.825 for 2.51, which is more cautious.

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number; at least 4000.
    relative_roughness : float or array
        The roughness over the bore, from 0 to 0.1.

    Returns
    -------
    float or array
        The Darcy friction factor.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.18.
    """
    turbulent = _turbulent(reynolds, "reynolds")
    return friction_factor(turbulent, relative_roughness, "modified-colebrook")


def swamee_jain_friction(reynolds: ArrayLike, relative_roughness: ArrayLike) -> Numbers:
    r"""Return an explicit fit to Colebrook's equation.

    .. math:: f = 0.25 / \log_{10}^2(e/3.7D + 5.74/Re^{0.9})

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number; at least 4000.
    relative_roughness : float or array
        The roughness over the bore, e/D, from 0 to 0.1.

    Returns
    -------
    float or array
        The Darcy friction factor.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.2.
    """
    smooth = 5.74 / _turbulent(reynolds, "reynolds") ** 0.9
    return 0.25 / np.log10(relative(relative_roughness, "relative_roughness") / 3.7 + smooth) ** 2


def aged_roughness(
    roughness: QuantityLike, growth_per_year: QuantityLike, years: ArrayLike
) -> Quantity:
    """Return a roughness that has grown evenly with age.

    Parameters
    ----------
    roughness : Quantity or str
        The roughness of the new pipe, a length.
    growth_per_year : Quantity or str
        What one year adds. It is a length, and not a length over a time.
    years : float or array
        The pipe's age.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.15.

    Examples
    --------
    >>> print(f"{aged_roughness('0.0007 in', '0.00005 in', 20):.4f}")
    0.0017 in
    """
    growth = check.distance(growth_per_year, "growth_per_year", "in") * check.amount(years, "years")
    return quantity(check.distance(roughness, "roughness", "in") + growth, "in")


def aged_efficiency(years: ArrayLike) -> Numbers:
    """Return a line's flow efficiency: 1 new, 0.95 at 10 years, 0.92 at 20, then 0.85.

    Straight lines join the table's values up to 20 years.

    Parameters
    ----------
    years : float or array
        The line's age.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), Table 2.4.
    """
    return np.interp(check.amount(years, "years"), [0, 10, 20], [1, 0.95, 0.92], right=0.85)


def aga_friction(relative_roughness: ArrayLike) -> Numbers:
    r"""Return the fully turbulent f of :math:`F = 4\log_{10}(3.7 D/e)`.

    Parameters
    ----------
    relative_roughness : float or array
        The roughness over the bore, e/D; above 0 and at most 0.1.

    Returns
    -------
    float or array
        The Darcy friction factor.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.20.

    Examples
    --------
    >>> print(f"{transmission_factor(aga_friction(0.00045 / 31)):.3f}")
    21.625
    """
    roughness = relative(relative_roughness, "relative_roughness")
    return _fully_rough(check.positive(roughness, "relative_roughness"))


def friction_factor(
    reynolds: ArrayLike, relative_roughness: ArrayLike, law: str = "colebrook"
) -> Numbers:
    """Return the Darcy friction factor in any regime.

    It is 64/Re up to Re = 2000 and the turbulent ``law`` from 4000. No law holds between them;
    a straight line joins the two, so that pressure drop always rises with flow. The law "aga"
    takes the larger of the fully rough factor and the smooth-pipe one.

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number; above 0.
    relative_roughness : float or array
        The roughness over the bore, from 0 to 0.1.
    law : {"colebrook", "modified-colebrook", "aga"}
        The law of turbulent flow.

    Examples
    --------
    >>> friction_factor([1e3, 1e6], 1e-4).round(4).tolist()
    [0.064, 0.0134]
    """
    return friction_kernel(
        check.positive(reynolds, "reynolds"),
        relative(relative_roughness, "relative_roughness"),
        turbulent_law(law),
    )


def friction_kernel(reynolds: Numbers, roughness: Numbers, law: Callable[..., Numbers]) -> Numbers:
    """Return ``friction_factor`` without checking its arguments."""
    slow = reynolds < TURBULENT_ABOVE
    if not slow.any():
        return law(reynolds, roughness)
    turbulent = law(np.maximum(reynolds, TURBULENT_ABOVE), roughness)
    share = np.clip((reynolds - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW), 0, 1)
    return (1 - share) * 64 / np.minimum(reynolds, LAMINAR_BELOW) + share * turbulent


def turbulent_law(name: str) -> Callable[..., Numbers]:
    """Return the kernel of a named friction law."""
    if str(name).lower() not in _LAWS:
        raise InputError(
            "{name} is not a friction law. {hint}", name=repr(name), hint=suggest(name, _LAWS)
        )
    return _LAWS[name.lower()]


def _colebrook(reynolds: Numbers, roughness: Numbers, constant: float = 2.51) -> Numbers:
    # Newton's method on y + ln(a + b y) = 0, with y proportional to 1/sqrt(f).
    a, b = roughness / 3.7, constant * _TO_LN / reynolds
    y = -np.log(a + 8 * b)
    for _ in range(2):  # within 2e-8 of the root from Re = 4000 up
        inner = a + b * y
        y = y - (y + np.log(inner)) * inner / (inner + b)
    return 1 / (_TO_LN * y) ** 2


def _fully_rough(roughness: Numbers) -> Numbers:
    return 0.25 / np.log10(np.maximum(roughness, 1e-300) / 3.7) ** 2


def _aga(reynolds: Numbers, roughness: Numbers) -> Numbers:
    return np.maximum(_fully_rough(roughness), _colebrook(reynolds, 0.0, 2.825))


_LAWS: dict[str, Callable[..., Numbers]] = {
    "colebrook": _colebrook,
    "modified-colebrook": partial(_colebrook, constant=2.825),
    "aga": _aga,
}
