"""A liquid line with pump stations: its hydraulic gradient, and the most that it can carry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._liquid import LiquidPipe, PumpCurve
from pipelib.equations.constants import GRAVITY
from pipelib.simulation._pipe import Route
from pipelib.text.errors import InputError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


class PumpedRoute(Route, Protocol):
    """A route whose points say whether they have a pump, as ``read_stations`` returns."""

    @property
    def pump(self) -> Numbers: ...


class Gradient(NamedTuple):
    """The pressure at which the liquid reaches and leaves each point of the route.

    Attributes
    ----------
    arriving, leaving : Quantity
        In bara, with one value for each point. They differ only at a pump.
    too_low : array of bool
        Where it is true the line cannot deliver this flow: the pressures show by how much.
    too_high : array of bool
        Where it is true no throttling of the pumps keeps a low point under the maximum.
    """

    arriving: Quantity
    leaving: Quantity
    too_low: Numbers
    too_high: Numbers


@dataclass(frozen=True, kw_only=True)
class ProductsLine:
    """A liquid line with like pumps along its route.

    A leg runs from one pump to the next, or to the terminal. A pump shears a drag reducer apart, so
    a reduction on every leg means an injection at every pump.

    Parameters
    ----------
    stations : Stations
        The route's points, each with a ``distance``, an ``elevation`` and whether it has a
        ``pump``, as ``read_stations`` returns them. The first must have one.
    pipe : LiquidPipe
        The bore, the roughness and the liquid.
    pump : PumpCurve, optional
        The curve of each station. With none, each gives just the pressure that its leg needs.
    suction_pressure : Quantity or str
        The least pressure at which the liquid must reach each pump, and the terminal.
    min_pressure : Quantity or str
        The least pressure between them, below which the liquid would boil at a high point.

    Examples
    --------
    >>> from types import SimpleNamespace
    >>> route = SimpleNamespace(distance=quantity([0, 50], "km"), elevation=quantity([0, 200], "m"),
    ...                         pump=np.array([True, False]))
    >>> diesel = LiquidPipe(bore="6 in", roughness="0.05 mm", density="840 kg/m3", viscosity="3 cP")
    >>> line = ProductsLine(stations=route, pipe=diesel, suction_pressure="3 bara")
    >>> print(f"{line.capacity('80 bara'):.0f~P}, {line.capacity('80 bara', reduction=0.3):.0f~P}")
    94 m3/h, 115 m3/h
    """

    stations: PumpedRoute
    pipe: LiquidPipe
    pump: PumpCurve | None = None
    suction_pressure: QuantityLike
    min_pressure: QuantityLike = "0 barg"

    def gradient(
        self,
        flow: QuantityLike,
        reduction: ArrayLike = 0.0,
        max_pressure: QuantityLike | None = None,
    ) -> Gradient:
        """Follow one flow along the line, throttling each pump to ``max_pressure`` if given.

        A pump is throttled further for a low point of its leg, as far as the flow allows.

        Parameters
        ----------
        flow : Quantity or str
            One flow of actual volume, or of mass.
        reduction : float or array
            The drag reduction, as one fraction for every leg or one for each.
        max_pressure : Quantity or str, optional
            The highest pressure allowed in the pipe, gauge or absolute.
        """
        flow = quantity(check.liquid_flow(flow, "flow", self.pipe.density), "m**3/s")
        boost = self._weight * self.pump.head(flow).m if self.pump else np.inf
        falls = self._falls(flow, reduction)
        ceiling = np.inf if max_pressure is None else check.pressure(max_pressure, "max_pressure")
        for_dips = ceiling + self._by_leg(np.minimum, falls)
        needed = self.discharge_needed(flow, reduction).m_as("Pa")
        settings = iter(np.minimum(np.maximum(for_dips, needed) if self.pump else needed, ceiling))
        arriving, leaving = [self._suction], []
        for pumped, fall in zip([*self.stations.pump[:-1], False], [*falls, 0], strict=True):
            leaving.append(min(arriving[-1] + boost, next(settings)) if pumped else arriving[-1])
            arriving.append(leaving[-1] - fall)
        before, after = np.array(arriving[:-1]), np.array(leaving)
        faults = before < self._least * (1 - 1e-9), before > ceiling * (1 + 1e-9)
        return Gradient(quantity(before / 1e5, "bara"), quantity(after / 1e5, "bara"), *faults)

    def discharge_needed(self, flow: QuantityLike, reduction: ArrayLike = 0.0) -> Quantity:
        """Return the least pressure that each pump must give, to reach the next over any hill.

        Parameters
        ----------
        flow : Quantity or str
            One flow of actual volume, or of mass.
        reduction : float or array
            The drag reduction, as one fraction for every leg or one for each.

        Returns
        -------
        Quantity
            In bara, with one value for each pump.
        """
        needed = self._by_leg(np.maximum, self._falls(flow, reduction), self._least)
        return quantity(np.maximum(needed, self._suction) / 1e5, "bara")

    def system_head(self, flow: QuantityLike, reduction: ArrayLike = 0.0) -> Quantity:
        """Return the head that the hardest leg asks of its pump: the system curve.

        Parameters
        ----------
        flow : Quantity or str
            One flow of actual volume, or of mass.
        reduction : float or array
            The drag reduction, as one fraction for every leg or one for each.

        Returns
        -------
        Quantity
            The head above the suction pressure, in metres of the liquid.
        """
        highest = self.discharge_needed(flow, reduction).m_as("Pa").max()
        return quantity((highest - self._suction) / self._weight, "m")

    def operating_point(self, reduction: ArrayLike = 0.0) -> Quantity:
        """Return the largest flow at which the pump meets the system curve; zero if it never does.

        Parameters
        ----------
        reduction : float or array
            The drag reduction, as one fraction for every leg or one for each.

        Raises
        ------
        InputError
            If the line has no pump curve.
        """
        if (pump := self.pump) is None:
            raise InputError("An operating point needs a pump curve. Give the line a pump.")
        return self._largest(lambda q: (pump.head(q) - self.system_head(q, reduction)).m)

    def capacity(self, max_pressure: QuantityLike, reduction: ArrayLike = 0.0) -> Quantity:
        """Return the largest flow for which no pump need discharge above a pressure.

        The pump curve plays no part in it. It is zero if the pressure cannot lift the liquid at
        all.

        Parameters
        ----------
        max_pressure : Quantity or str
            The highest discharge pressure, gauge or absolute.
        reduction : float or array
            The drag reduction, as one fraction for every leg or one for each.
        """
        ceiling = check.pressure(max_pressure, "max_pressure", "bara")
        return self._largest(lambda q: ceiling - self.discharge_needed(q, reduction).m.max())

    def _largest(self, surplus: Callable[[Quantity], Numbers]) -> Quantity:
        from scipy.optimize import brentq

        def at(velocity: float) -> float:
            return float(surplus(velocity * per_velocity))

        per_velocity = quantity(1 / self.pipe.velocity("1 m3/h").m, "m3/h")
        # From the top down: a pump curve that first rises can cross the system curve twice.
        speeds = [*np.geomspace(100, 0.01, 25), 0]
        for high, low in zip(speeds, speeds[1:], strict=False):
            if at(low) >= 0:
                return per_velocity * (brentq(at, low, high) if at(high) < 0 else np.nan)
        return 0 * per_velocity

    def _by_leg(self, pick: np.ufunc, falls: Numbers, added: Numbers = 0.0) -> Numbers:
        """Return each leg's greatest or least fall in pressure from its pump, plus ``added``."""
        starts = np.flatnonzero(self.stations.pump[:-1])
        fallen = np.concatenate([[0], np.cumsum(falls)])
        return pick.reduceat((fallen + added)[1:], starts) - fallen[starts]

    def _falls(self, flow: QuantityLike, reduction: ArrayLike) -> Numbers:
        """Return the fall in pressure from each point to the next."""
        x, z = check.route(self.stations.distance, self.stations.elevation)
        legs = np.cumsum(self.stations.pump[:-1]) - 1
        if legs[0] or np.shape(reduction) not in ((), (legs[-1] + 1,)):
            raise InputError(
                "The line must start with a pump, and have one reduction for each leg."
            )
        by_leg = np.broadcast_to(reduction, legs[-1] + 1)
        lost = self.pipe.head_loss(flow, "1 m", by_leg).magnitude[legs] * np.diff(x)
        return self._weight * (lost + np.diff(z))

    @property
    def _least(self) -> Numbers:
        fed = np.append(self.stations.pump[:-1], True)
        return np.where(fed, self._suction, check.pressure(self.min_pressure, "min_pressure"))

    @property
    def _suction(self) -> float:
        return check.pressure(self.suction_pressure, "suction_pressure")

    @property
    def _weight(self) -> float:
        return GRAVITY * check.density(self.pipe.density, "density")
