"""Steady isothermal gas flow by hand. Equation numbers are those of Farfán Ramos (2022)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._friction import aga_friction, transmission_factor
from pipelib.equations._properties import AIR
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


def mean_pressure(inlet: QuantityLike, outlet: QuantityLike) -> Quantity:
    r"""Return the length-averaged absolute pressure of a level gas line.

    .. math:: \bar p = \frac{2}{3} \frac{p_1^2 + p_1 p_2 + p_2^2}{p_1 + p_2}

    Parameters
    ----------
    inlet, outlet : Quantity or str
        The pressures at the two ends, gauge or absolute.

    Returns
    -------
    Quantity
        The mean pressure, in psia.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.4.

    Examples
    --------
    >>> print(f"{mean_pressure('70 bara', '40 bara').to('bara'):.2f}")
    56.36 bara
    """
    p1, p2 = check.pressure(inlet, "inlet", "psia"), check.pressure(outlet, "outlet", "psia")
    return quantity(2 / 3 * (p1**2 + p1 * p2 + p2**2) / (p1 + p2), "psia")


@dataclass(frozen=True, kw_only=True)
class _FlowEquation:
    r"""A line and its gas, under an equation :math:`Q = C\,((P_1^2 - e^s P_2^2)/(T L_e Z))^n`.

    Each subclass supplies the exponent n and the conductance C, which depends on the bore.
    In a batch, a scenario with no solution is NaN; a single one raises ``InfeasibleError``.
    """

    length: QuantityLike
    gravity: ArrayLike
    temperature: QuantityLike
    z: ArrayLike
    rise: QuantityLike = "0 m"
    efficiency: ArrayLike = 1.0
    base_pressure: QuantityLike = "1 atm"
    base_temperature: QuantityLike = "60 degF"

    _exponent = 0.5

    @property
    def elevation_parameter(self) -> Numbers:
        """s = 0.0375 G (H2 - H1)/(T Z), in feet and °R.

        References
        ----------
        .. [1] Farfán Ramos (2022), equation 2.11.
        """
        return 0.0375 * self._gravity * check.height(self.rise, "rise", "ft") / self._tz

    @property
    def equivalent_length(self) -> Quantity:
        """Le = L (e^s - 1)/s, which is L on level ground.

        References
        ----------
        .. [1] Farfán Ramos (2022), equation 2.10.
        """
        s = self.elevation_parameter
        stretch = np.divide(np.expm1(s), s, out=np.ones_like(s), where=s != 0)
        return quantity(check.length(self.length, "length", "mi") * stretch, "mi")

    def flow(
        self, *, inlet_pressure: QuantityLike, outlet_pressure: QuantityLike, bore: QuantityLike
    ) -> Quantity:
        """Return the flow between two pressures, in MMscfd.

        Parameters
        ----------
        inlet_pressure, outlet_pressure : Quantity or str
            Gauge or absolute.
        bore : Quantity or str
            The inside diameter.

        Raises
        ------
        InfeasibleError
            If the outlet pressure is above what the inlet can give even at rest.
        """
        conductance = self._conductance(check.length(bore, "bore", "in"))
        q = conductance * self._drive(inlet_pressure, outlet_pressure)
        return quantity(q / 1e6, "MMscfd")

    def outlet_pressure(
        self, *, flow: QuantityLike, inlet_pressure: QuantityLike, bore: QuantityLike
    ) -> Quantity:
        """Return the pressure at which a flow arrives, in psia.

        Parameters
        ----------
        flow : Quantity or str
            A flow of standard volume, or of mass.
        inlet_pressure : Quantity or str
            Gauge or absolute.
        bore : Quantity or str
            The inside diameter.

        Raises
        ------
        InfeasibleError
            If the pressure runs out before the outlet.
        """
        left = check.pressure(inlet_pressure, "inlet_pressure", "psia") ** 2 - self._loss(
            flow, bore
        )
        left = _possible(
            left,
            left > 0,
            "The pressure runs out before the outlet. Lower the flow, or raise the inlet "
            "pressure or the bore.",
        )
        return quantity(np.sqrt(left / np.exp(self.elevation_parameter)), "psia")

    def inlet_pressure(
        self, *, flow: QuantityLike, outlet_pressure: QuantityLike, bore: QuantityLike
    ) -> Quantity:
        """Return the pressure that a flow must start from, in psia.

        Parameters
        ----------
        flow : Quantity or str
            A flow of standard volume, or of mass.
        outlet_pressure : Quantity or str
            Gauge or absolute.
        bore : Quantity or str
            The inside diameter.
        """
        p2 = check.pressure(outlet_pressure, "outlet_pressure", "psia")
        squared = np.exp(self.elevation_parameter) * p2**2 + self._loss(flow, bore)
        return quantity(np.sqrt(squared), "psia")

    def bore(
        self, *, flow: QuantityLike, inlet_pressure: QuantityLike, outlet_pressure: QuantityLike
    ) -> Quantity:
        """Return the inside diameter that carries a flow between two pressures, in inches.

        Parameters
        ----------
        flow : Quantity or str
            A flow of standard volume, or of mass; above zero.
        inlet_pressure, outlet_pressure : Quantity or str
            Gauge or absolute.

        Raises
        ------
        InfeasibleError
            If the two pressures leave nothing to drive the flow.
        """
        drive = self._drive(inlet_pressure, outlet_pressure)
        drive = _possible(drive, drive > 0, "No bore serves. Lower the outlet pressure.")
        needed = check.positive(self._scfd(flow), "flow") / drive
        d = 10.0
        for _ in range(16):  # conductance goes nearly as D^2.5, so each pass gains a digit
            d = d * (needed / self._conductance(d)) ** 0.4
        return quantity(d, "in")

    def _conductance(self, bore: Numbers) -> Numbers:
        raise NotImplementedError

    def _scfd(self, flow: QuantityLike) -> Numbers:
        return check.gas_flow(flow, "flow", AIR / 1e3 * self._gravity, "scfd")

    def _general(self, transmission: Numbers, bore: Numbers) -> Numbers:
        pipe = self._efficiency * transmission * bore**2.5
        return 38.77 * self._base * pipe / np.sqrt(self._gravity)

    @property
    def _gravity(self) -> Numbers:
        return check.positive(self.gravity, "gravity")

    @property
    def _efficiency(self) -> Numbers:
        return check.efficiency(self.efficiency, "efficiency")

    @property
    def _tz(self) -> Numbers:
        t = check.temperature(self.temperature, "temperature", "degR")
        return t * check.positive(self.z, "z")

    @property
    def _base(self) -> Numbers:
        t_b = check.temperature(self.base_temperature, "base_temperature", "degR")
        return t_b / check.pressure(self.base_pressure, "base_pressure", "psia")

    def _drive(self, inlet: QuantityLike, outlet: QuantityLike) -> Numbers:
        p1 = check.pressure(inlet, "inlet_pressure", "psia")
        p2 = check.pressure(outlet, "outlet_pressure", "psia")
        difference = p1**2 - np.exp(self.elevation_parameter) * p2**2
        difference = _possible(
            difference,
            difference >= 0,
            "The outlet pressure is above what the inlet can give even at rest. Lower it.",
        )
        return (difference / (self._tz * self.equivalent_length.m_as("mi"))) ** self._exponent

    def _loss(self, flow: QuantityLike, bore: QuantityLike) -> Numbers:
        q, d = self._scfd(flow), check.length(bore, "bore", "in")
        resistance = self._tz * self.equivalent_length.m_as("mi")
        return resistance * (q / self._conductance(d)) ** (1 / self._exponent)


@dataclass(frozen=True, kw_only=True)
class GeneralFlow(_FlowEquation):
    r"""The general flow equation with elevation, for a given transmission factor.

    .. math:: Q = 38.77 F \frac{T_b}{P_b} \sqrt{\frac{P_1^2 - e^s P_2^2}{G T L_e Z}} D^{2.5}

    Holds for steady isothermal flow on an even slope, at constant Z and F, well below the speed
    of sound. Solve it with ``flow``, ``inlet_pressure``, ``outlet_pressure`` or ``bore``.

    In a batch, a scenario with no solution is NaN; a single one raises ``InfeasibleError``.

    Parameters
    ----------
    length : Quantity or str
        The length along the pipe.
    gravity : float or array
        The gas's gravity, relative to air.
    temperature : Quantity or str
        The mean temperature of the flowing gas.
    z : float or array
        The compressibility factor at the mean pressure and temperature.
    rise : Quantity or str
        The outlet's height above the inlet, which is negative downhill.
    efficiency : float or array
        The flow as a share of what the equation gives for a clean pipe.
    base_pressure, base_temperature : Quantity or str
        Set these only to follow a document that rounds them, to 14.7 psia and 520 °R, say.
    transmission : float or array
        The transmission factor F, which ``transmission_factor`` gives.

    References
    ----------
    .. [1] Farfán Ramos (2022), equation 2.9.

    Examples
    --------
    >>> leg = GeneralFlow(length="71 km", rise="-218 m", gravity=0.64, z=0.87,
    ...                   temperature="528 degR", transmission=21.625)
    >>> p2 = leg.outlet_pressure(flow="25.5 MMmcd", inlet_pressure="1094.7 psia", bore="31 in")
    >>> print(f"{p2:.1f}")
    904.5 psia
    """

    transmission: ArrayLike

    def _conductance(self, bore: Numbers) -> Numbers:
        return self._general(check.positive(self.transmission, "transmission"), bore)


@dataclass(frozen=True, kw_only=True)
class AGAFlow(_FlowEquation):
    r"""The general flow equation with the fully turbulent :math:`F = 4\log_{10}(3.7 D/e)`.

    It suits large, fast lines. Elsewhere it understates friction.

    Parameters
    ----------
    length, gravity, temperature, z, rise, efficiency, base_pressure, base_temperature
        As for ``GeneralFlow``, whose methods this shares.
    roughness : Quantity or str
        The wall's roughness e, a length above zero.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.7.
    """

    roughness: QuantityLike

    def _conductance(self, bore: Numbers) -> Numbers:
        relative = check.length(self.roughness, "roughness", "in") / bore
        return self._general(transmission_factor(aga_friction(relative)), bore)


class Weymouth(_FlowEquation):
    r"""The general flow equation with F = 11.18 D^(1/6), a cautious one for short, small lines.

    .. math:: Q = 433.5 E \frac{T_b}{P_b} \sqrt{\frac{P_1^2 - e^s P_2^2}{G T L_e Z}} D^{2.667}

    It is in scfd, psia, °R, miles and inches, and E is the efficiency. The thesis gives the
    constant as 433.488; we use the usual 433.5.

    Parameters
    ----------
    length, gravity, temperature, z, rise, efficiency, base_pressure, base_temperature
        As for ``GeneralFlow``, whose methods this shares.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.4.

    Examples
    --------
    >>> line = Weymouth(length="4.6 mi", rise="-95 m", gravity=0.646, z=0.96,
    ...                 temperature="120 degF")
    >>> bore = line.bore(flow="7.3 MMscfd", inlet_pressure="450 psia", outlet_pressure="200 psia")
    >>> print(f"{bore:.2f}")
    4.26 in
    """

    def _conductance(self, bore: Numbers) -> Numbers:
        return 433.5 * self._efficiency * self._base * bore**2.667 / np.sqrt(self._gravity)


class PanhandleA(_FlowEquation):
    r"""A fit for smooth, partly turbulent trunk lines.

    .. math:: Q = 435.87 E (T_b/P_b)^{1.0788} (\Delta / (G^{0.8539} T L_e Z))^{0.5394} D^{2.6182}

    with :math:`\Delta = P_1^2 - e^s P_2^2` and the efficiency E, in scfd, psia, °R, miles and
    inches.

    Parameters
    ----------
    length, gravity, temperature, z, rise, efficiency, base_pressure, base_temperature
        As for ``GeneralFlow``, whose methods this shares.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.5.
    """

    _exponent = 0.5394

    def _conductance(self, bore: Numbers) -> Numbers:
        gas = self._base**1.0788 / self._gravity ** (0.8539 * self._exponent)
        return 435.87 * self._efficiency * gas * bore**2.6182


class PanhandleB(_FlowEquation):
    r"""A fit for large, fully turbulent trunk lines.

    .. math:: Q = 737 E (T_b/P_b)^{1.02} (\Delta / (G^{0.961} T L_e Z))^{0.51} D^{2.53}

    with :math:`\Delta = P_1^2 - e^s P_2^2` and the efficiency E, in scfd, psia, °R, miles and
    inches.

    Parameters
    ----------
    length, gravity, temperature, z, rise, efficiency, base_pressure, base_temperature
        As for ``GeneralFlow``, whose methods this shares.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.6.
    """

    _exponent = 0.51

    def _conductance(self, bore: Numbers) -> Numbers:
        gas = self._base**1.02 / self._gravity ** (0.961 * self._exponent)
        return 737 * self._efficiency * gas * bore**2.53


def erosional_velocity(density: QuantityLike, c: ArrayLike = 100) -> Quantity:
    r"""Return the customary ceiling :math:`v = C/\sqrt\rho`, in ft/s and lb/ft³.

    Parameters
    ----------
    density : Quantity or str
        The density of the gas as it flows, and not at standard conditions.
    c : float or array
        The constant C, as a plain number in those field units.

    Examples
    --------
    >>> print(f"{erosional_velocity('4 lb/ft3'):.0f~P}")
    50 ft/s
    """
    root = np.sqrt(check.density(density, "density", "lb/ft**3"))
    return quantity(check.positive(c, "c") / root, "ft/s")


def _possible(values: Numbers, where: Numbers, message: str) -> Numbers:
    if np.ndim(where) == 0 and not where:
        raise InfeasibleError(message)
    return np.where(where, values, np.nan)[()]
