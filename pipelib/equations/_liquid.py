"""Liquid flow, pumps and drag reducers. Equation numbers are those of Cuba Cortez (2023)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._friction import friction_kernel, relative, turbulent_law
from pipelib.equations.constants import GRAVITY
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


def virk_friction(reynolds: ArrayLike) -> Numbers:
    r"""Return the least Darcy factor that any polymer can give in turbulent flow.

    Virk's asymptote is :math:`1/\sqrt{f_F} = 19 \log_{10}(Re \sqrt{f_F}) - 32.4`, in the Fanning
    factor, which is a quarter of Darcy's.

    Parameters
    ----------
    reynolds : float or array
        The Reynolds number.

    Examples
    --------
    >>> print(f"{virk_friction(10_000):.4f}")
    0.0108
    """
    line = 19 * np.log10(check.positive(reynolds, "reynolds")) - 32.4
    root = 20 + 0 * line
    for _ in range(8):  # Newton's method on 1/sqrt(f)
        step = (root + 19 * np.log10(root) - line) / (1 + 19 / np.log(10) / root)
        root = np.maximum(root - step, root / 4)
    return 4 / root**2


@dataclass(frozen=True, kw_only=True)
class LiquidPipe:
    """A liquid in a pipe, under Darcy-Weisbach in any regime.

    A drag reduction F turns the turbulent friction factor into f (1 - F), but not below Virk's
    asymptote. It does nothing in laminar flow, and fades in through the transition.

    Parameters
    ----------
    bore : Quantity or str
        The inside diameter.
    roughness : Quantity or str
        The wall's roughness, a length.
    density : Quantity or str
        A density, or an API gravity.
    viscosity : Quantity or str
        A dynamic viscosity, or a kinematic one.

    References
    ----------
    .. [1] Cuba Cortez (2023), equation 8.

    Examples
    --------
    >>> diesel = LiquidPipe(bore="80.7 mm", roughness="0.01 mm", density="832 kg/m3",
    ...                     viscosity="1.9 cP")
    >>> print(f"{diesel.head_loss('5.789 m3/h', '52.2 km'):.1f}")
    98.6 m
    """

    bore: QuantityLike
    roughness: QuantityLike
    density: QuantityLike
    viscosity: QuantityLike

    def velocity(self, flow: QuantityLike) -> Quantity:
        """Return the mean velocity.

        Parameters
        ----------
        flow : Quantity or str
            A flow of actual volume, or of mass.

        References
        ----------
        .. [1] Cuba Cortez (2023), equation 1.
        """
        q = check.liquid_flow(flow, "flow", self.density)
        return quantity(q / (np.pi / 4 * self._bore**2), "m/s")

    def reynolds(self, flow: QuantityLike) -> Numbers:
        """Return the Reynolds number.

        Parameters
        ----------
        flow : Quantity or str
            A flow of actual volume, or of mass.

        References
        ----------
        .. [1] Cuba Cortez (2023), equation 2.
        """
        rho = check.density(self.density, "density")
        mu = check.liquid_viscosity(self.viscosity, "viscosity", self.density)
        return self.velocity(flow).magnitude * self._bore * (rho / mu)

    def friction(self, flow: QuantityLike, reduction: ArrayLike = 0.0) -> Numbers:
        """Return the Darcy friction factor, which in turbulent flow starts from Colebrook's.

        Parameters
        ----------
        flow : Quantity or str
            A flow of actual volume, or of mass.
        reduction : float or array
            The drag reduction, as a fraction.
        """
        left = 1 - check.fraction(reduction, "reduction")

        def treated(reynolds: Numbers, roughness: Numbers) -> Numbers:
            plain = turbulent_law("colebrook")(reynolds, roughness)
            return np.maximum(plain * left, virk_friction(reynolds))

        ratio = check.distance(self.roughness, "roughness") / self._bore
        reynolds = np.maximum(self.reynolds(flow), 1e-30)
        return friction_kernel(reynolds, relative(ratio, phrase("roughness over bore")), treated)

    def head_loss(
        self, flow: QuantityLike, length: QuantityLike, reduction: ArrayLike = 0.0
    ) -> Quantity:
        """Return the head lost to friction, f L v²/(2 g D).

        Parameters
        ----------
        flow : Quantity or str
            A flow of actual volume, or of mass.
        length : Quantity or str
            The length along the pipe.
        reduction : float or array
            The drag reduction, as a fraction.

        Returns
        -------
        Quantity
            The head, in metres of the liquid.

        References
        ----------
        .. [1] Cuba Cortez (2023), equation 11.
        """
        bores = check.distance(length, "length") / self._bore
        kinetic = self.velocity(flow).magnitude ** 2 / (2 * GRAVITY)
        return quantity(self.friction(flow, reduction) * bores * kinetic, "m")

    def flow(
        self, head_loss: QuantityLike, length: QuantityLike, reduction: ArrayLike = 0.0
    ) -> Quantity:
        """Return the flow that loses a given head, in m³/h.

        Parameters
        ----------
        head_loss : Quantity or str
            The head lost to friction alone, as a height of the liquid.
        length : Quantity or str
            The length along the pipe.
        reduction : float or array
            The drag reduction, as a fraction.
        """
        wanted = check.distance(head_loss, "head_loss")
        check.length(length, "length")
        q = np.pi / 4 * self._bore**2
        for _ in range(200):  # the loss goes as Q to a power from 1 to about 3, so this closes in
            lost = self.head_loss(quantity(q, "m**3/s"), length, reduction).magnitude
            change = np.sqrt(wanted / np.maximum(lost, 1e-300))
            q = q * change
            if not np.any((abs(change - 1) > 1e-10) & (wanted > 0)):
                break
        return quantity(q * 3600, "m3/h")

    @property
    def _bore(self) -> Numbers:
        return check.length(self.bore, "bore")


@dataclass(frozen=True)
class PumpCurve:
    """A pump's head as a parabola in flow. Make one from a pump's points with ``fit``.

    Parameters
    ----------
    coefficients : tuple of float
        The a, b and c of H = a + b Q + c Q², with H in m and Q in m³/h.

    Examples
    --------
    >>> pump = PumpCurve.fit(quantity([0, 50, 100], "m3/h"), quantity([500, 475, 400], "m"))
    >>> print(f"{pump.head('80 m3/h'):.0f}")
    436 m
    """

    coefficients: tuple[float, ...]

    @classmethod
    def fit(cls, flow: QuantityLike, head: QuantityLike) -> "PumpCurve":
        """Fit three or more points by least squares.

        Parameters
        ----------
        flow : Quantity
            The points' flows of actual volume.
        head : Quantity
            The head at each, as a height of the liquid.

        References
        ----------
        .. [1] Cuba Cortez (2023), equation 12.
        """
        q, h = check.volume_flow(flow, "flow", "m3/h"), check.distance(head, "head")
        if np.unique(q).size < 3 or np.shape(q) != np.shape(h):
            raise InputError("A pump curve needs a head at each of three or more different flows.")
        return cls(tuple(np.polynomial.polynomial.polyfit(q, h, 2)))

    def head(self, flow: QuantityLike) -> Quantity:
        """Return the head at a flow, which is nil once the parabola has fallen to zero.

        Parameters
        ----------
        flow : Quantity or str
            A flow of actual volume.
        """
        q = check.volume_flow(flow, "flow", "m3/h")
        return quantity(np.maximum(np.polynomial.polynomial.polyval(q, self.coefficients), 0), "m")


@dataclass(frozen=True)
class DoseCurve:
    """A drag reducer's performance, F = ppm/(a ppm + b), which levels off towards 1/a.

    Parameters
    ----------
    a : float
        The inverse of the reduction, as a fraction, that the curve tends to.
    b : float
        In ppm. A small dose gives a reduction of about ppm/b.

    Examples
    --------
    >>> print(f"{DoseCurve(a=1.1, b=11).dose(0.382):.2f}")
    7.25
    """

    a: float
    b: float

    @classmethod
    def fit(cls, ppm: ArrayLike, reduction: ArrayLike) -> "DoseCurve":
        """Fit measured reductions, as fractions: ppm/F against ppm is a straight line.

        Parameters
        ----------
        ppm : array
            The doses, in parts per million; two or more of them must be above zero.
        reduction : array
            The drag reduction at each dose. Points with no dose or no reduction are left out.

        Raises
        ------
        InputError
            If there are too few points, or their curve does not rise and level off.
        """
        x, f = check.together(check.amount(ppm, "ppm"), check.fraction(reduction, "reduction"))
        x, f = x[(x > 0) & (f > 0)], f[(x > 0) & (f > 0)]
        if np.unique(x).size < 2:
            raise InputError("A dose curve needs a reduction at two or more doses above zero.")
        b, a = np.polynomial.polynomial.polyfit(x, x / f, 1, w=f**2 / x)  # weighs errors in F alike
        if a < -1e-9 or b <= 0:
            raise InputError(
                "The dose curve must rise with dose and level off. Check the table's two columns."
            )
        return cls(float(a), float(b))

    def reduction(self, ppm: ArrayLike) -> Numbers:
        """Return the drag reduction, as a fraction, at a dose of ``ppm`` parts per million."""
        x = check.amount(ppm, "ppm")
        return np.minimum(x / (self.a * x + self.b), 1)

    def dose(self, reduction: ArrayLike) -> Numbers:
        """Return the ppm that gives a ``reduction``, a fraction, or NaN if no dose does."""
        f = check.fraction(reduction, "reduction")
        return self.b * f / np.where(self.a * f < 1, 1 - self.a * f, np.nan)
