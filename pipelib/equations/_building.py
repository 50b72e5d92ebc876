"""Dividing a route: between block valves, and into the sections of a hydrostatic test."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pipelib.equations._wall import _factor, valve_spacing
from pipelib.equations.constants import GRAVITY
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.units import Quantity, check, quantity

WATER = 1000.0  # kg/m³
_MOST_SECTIONS = 500
_ROUNDING = 1e-6  # in metres, or in pascals
_HALVINGS = 30


class HydrotestSection(NamedTuple):
    """A length of pipe that is tested at once. Its pressures are differences from the atmosphere.

    Attributes
    ----------
    start, end : Quantity
        Its ends, on the route's own scale of distance.
    summit, low_point : Quantity
        Its greatest and its least elevation.
    summit_pressure, low_pressure : Quantity
        The pressure of the water at those two elevations.
    critical_pressure, yield_pressure : Quantity
        At the point that comes nearest to yielding, the pressure and that at which it would yield.
    """

    start: Quantity
    end: Quantity
    summit: Quantity
    low_point: Quantity
    summit_pressure: Quantity
    low_pressure: Quantity
    critical_pressure: Quantity
    yield_pressure: Quantity

    @property
    def share_of_yield(self) -> float:
        """The highest hoop stress in the section, over the yield strength."""
        return float(self.critical_pressure.m / self.yield_pressure.m)

    def pressure_at(self, elevation: Quantity) -> Quantity:
        """Return the pressure of the water at any ``elevation`` within the section."""
        depth = (self.summit - elevation).m_as("m")
        return self.summit_pressure + quantity(WATER * GRAVITY * depth, "Pa")


class _Slope(NamedTuple):
    """An even slope of one pipe, in SI. A height is given as the weight of that much water."""

    start: float
    end: float
    first: float
    last: float
    least: float
    most: float


def hydrotest_factor(location_class: int) -> float:
    """Return the least test pressure of a new steel gas line, over its operating pressure.

    Parameters
    ----------
    location_class : int
        From 1, in open country, to 4, among tall buildings.

    References
    ----------
    .. [1] 49 CFR 192.619(a)(2)(ii), Table 1, for pipe installed on or after 1 July 2020.

    Examples
    --------
    >>> hydrotest_factor(3)
    1.5
    """
    return _factor("hydrotest", location_class, "location_class")


def valve_sites(boundaries: Quantity, location_classes: Sequence[int]) -> Quantity:
    """Return the places of the fewest block valves between a line's ends, spread evenly.

    No gap is longer than ``valve_spacing`` allows in the strictest class that it crosses.

    Parameters
    ----------
    boundaries : Quantity
        The start of each stretch, and then the end of the last one.
    location_classes : sequence of int
        The class of each stretch.

    Examples
    --------
    >>> valve_sites(quantity([0, 90], "km"), [1]).m.round(3).tolist()
    [30.0, 60.0]
    """
    ends = _boundaries(boundaries, len(location_classes)).tolist()
    spacings = [valve_spacing(each).m_as("m") for each in location_classes]

    def sites(share: float, most: float) -> list[float] | None:
        found, here = [], ends[0]
        reach = math.inf
        for start, end, spacing in zip(ends, ends[1:], spacings, strict=False):
            reach = min(reach, max(here + share * spacing, start))
            while reach < end - _ROUNDING:
                found.append(here := reach)
                reach = here + share * spacing
                if len(found) > most:
                    return None
        return found

    return quantity(np.array(_evened(sites, math.inf)) / 1e3, "km")


def hydrotest_sections(
    distance: Quantity, elevation: Quantity, boundaries: Quantity, least: Quantity, most: Quantity
) -> list[HydrotestSection]:
    r"""Return the fewest sections in which still water keeps every point between two pressures.

    .. math:: P(z) = P_s + \rho g (z_s - z)

    Of all the ways to cut that many, it takes one whose highest share of ``most`` is the least.

    Parameters
    ----------
    distance, elevation : Quantity
        The route, whose points are joined by straight lines.
    boundaries : Quantity
        The start of each stretch of pipe, and then the end of the last one.
    least, most : Quantity
        For each stretch, the test pressure and the pressure at which it yields. Both are
        differences from the atmosphere, in a unit such as bar.

    Raises
    ------
    InfeasibleError
        If ``least`` is above ``most``, or so near it that hundreds of sections are needed.

    Examples
    --------
    >>> route = quantity([0, 20], "km"), quantity([0, 400], "m")
    >>> pressures = quantity([100], "bar"), quantity([125], "bar")
    >>> for each in hydrotest_sections(*route, route[0], *pressures):
    ...     print(f"{each.end:.1f}, {each.low_pressure:.1f}")
    10.0 km, 119.6 bar
    20.0 km, 119.6 bar
    """
    x, z = check.route(distance, elevation)
    floors, ceilings = np.ravel(least.m_as("Pa")), np.ravel(most.m_as("Pa"))
    ends = _boundaries(boundaries, floors.size, ceilings.size)
    if ends[0] < x[0] - 1e-3 or ends[-1] > x[-1] + 1e-3:
        raise InputError("The boundaries must lie on the route. Check them and their unit.")

    def slopes(start: float, end: float) -> list[_Slope]:
        inner = np.union1d(x, ends)
        places = np.r_[start, inner[(inner > start + _ROUNDING) & (inner < end - _ROUNDING)], end]
        weights = WATER * GRAVITY * np.ravel(np.interp(places, x, z))
        stretch = np.searchsorted(ends, (places[:-1] + places[1:]) / 2) - 1
        columns = places[:-1], places[1:], weights[:-1], weights[1:]
        rows = np.column_stack([*columns, floors[stretch], ceilings[stretch]])
        return [_Slope(*row) for row in rows.tolist()]

    whole = slopes(ends[0], ends[-1])
    cuts = _evened(lambda share, limit: _cuts(whole, share, limit), _MOST_SECTIONS - 1)
    if cuts is None:
        raise InfeasibleError(
            "The test pressure is so near the pipe's yield that {most} sections would not be "
            "enough. Lower the test pressure, or give a thicker wall or a stronger grade.",
            most=_MOST_SECTIONS,
        )
    places = [ends[0], *cuts, ends[-1]]
    return [_section(slopes(a, b)) for a, b in zip(places, places[1:], strict=False)]


def _boundaries(boundaries: Quantity, *counts: int) -> np.ndarray:
    ends = np.atleast_1d(check.height(boundaries, "boundaries"))
    if set(counts) != {ends.size - 1} or ends.size < 2 or not np.all(np.diff(ends) > 0):
        raise InputError(
            "The boundaries must rise, and be one more than the stretches. Give the start of each "
            "stretch, and then the end of the last."
        )
    return ends


def _evened(cut: Callable[[float, float], list[float] | None], most: float) -> list[float] | None:
    """Return the fewest cuts, made within the least share of their limit that needs no more."""
    best = cut(1.0, most)
    low, high = 0.0, 1.0
    for _ in range(_HALVINGS if best else 0):
        share = (low + high) / 2
        tighter = cut(share, len(best or []))
        if tighter is None:
            low = share
        else:
            best, high = tighter, share
    return best


def _cuts(slopes: list[_Slope], share: float, most_cuts: float) -> list[float] | None:
    """Take each section as far as it can go, which makes the fewest. Return None for too many.

    Still water has one value of p + ρgz throughout, and each point puts a floor and a ceiling on it.
    """
    cuts: list[float] = []
    floor, ceiling = -math.inf, math.inf
    for start, end, first, last, least, yields in slopes:
        most, weight = share * yields, first
        if least > most:
            return None
        if max(floor, least + first) > min(ceiling, most + first) + _ROUNDING:
            cuts.append(start)
            floor, ceiling = -math.inf, math.inf
        while len(cuts) <= most_cuts:
            floor, ceiling = max(floor, least + weight), min(ceiling, most + weight)
            weight = min(max(last, floor - most), ceiling - least)
            if first == last or abs(weight - last) <= _ROUNDING:
                break
            cuts.append(start + (end - start) * (weight - first) / (last - first))
            floor, ceiling = -math.inf, math.inf
        else:
            return None
        floor, ceiling = max(floor, least + last), min(ceiling, most + last)
    return cuts


def _section(slopes: list[_Slope]) -> HydrotestSection:
    """Return a section at the least pressure that gives each of its points its own."""
    starts, ends, first, last, least, most = np.array(slopes).T
    tops, feet = np.maximum(first, last), np.minimum(first, last)
    level = np.max(least + tops)
    worst = np.argmax((level - feet) / most)
    pascals = level - tops.max(), level - feet.min(), level - feet[worst], most[worst]
    return HydrotestSection(
        *(quantity(float(x) / 1e3, "km") for x in (starts[0], ends[-1])),
        *(quantity(float(w) / (WATER * GRAVITY), "m") for w in (tops.max(), feet.min())),
        *(quantity(float(p) / 1e5, "bar") for p in pascals),
    )
