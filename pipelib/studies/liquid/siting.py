"""Where the fewest pumps stand. The sites are only proposed here: the study then solves the line."""

from dataclasses import replace
from typing import Any

import numpy as np

from pipelib.simulation import ProductsLine
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, check, quantity
from pipelib.units.check import Numbers

_MOST_SITES = 2000  # that are tried along a route, besides its own points
_BALANCE = 4  # the power of each leg's highest pressure, whose sum is least when the legs are alike


def spacing(length: Quantity) -> Quantity:
    """Return the round distance between the sites that are tried on a route of this length."""
    finest = length.m_as("m") / _MOST_SITES
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(max(finest, 10)))
    return quantity(steps[steps >= finest][0], "m")


class _Legs:
    """Every leg that could run between two points of a line, at one flow, in SI."""

    def __init__(self, line: ProductsLine, flow: Quantity, may_be_a_pass: Numbers) -> None:
        self._fallen = np.concatenate([[0], np.cumsum(line._falls(flow, 0.0))])
        least = check.pressure(line.min_pressure, "min_pressure")
        self._for_a_pass = np.where(may_be_a_pass, self._fallen + least, -np.inf)
        self._for_a_pump = self._fallen + line._suction

    def after(self, start: int) -> tuple[Numbers, Numbers]:
        """Return a pump's boost and its leg's highest pressure, for each point that may end it."""
        own = self._for_a_pump[start]
        passes = np.maximum.accumulate(np.append(own, self._for_a_pass[start + 1 : -1]))
        level = np.maximum(passes, self._for_a_pump[start + 1 :])
        return level - own, level - np.minimum.accumulate(self._fallen[start:])[1:]


def fewest_pumps(
    line: ProductsLine, flow: Quantity, max_pressure: Quantity, most_head: Quantity | None
) -> list[Quantity]:
    """Return the places of the pumps after the first, which ``line`` has alone.

    A pump sets its own discharge, so whether a leg is within the limits depends on its two ends
    only. The fewest pumps are then a shortest path over the sites. Going as far as each pump
    reaches is not enough, because a pump near a pass needs more pressure than the pass does.
    """
    route: Any = line.stations
    own, step = route.distance.m_as("km"), spacing(np.ptp(route.distance)).m_as("km")
    grid = step * np.arange(np.floor(own[0] / step) + 1, np.ceil(own[-1] / step))
    sites = route.with_pumps(quantity(grid.round(6), "km"))
    places = sites.distance.m_as("km")
    line, is_own = replace(line, stations=sites), np.isin(places, own)
    flowing, resting = _Legs(line, flow, is_own), _Legs(line, 0 * flow, is_own)
    ceiling = check.pressure(max_pressure, "max_pressure")
    most_boost = np.inf if most_head is None else line._weight * most_head.m_as("m")

    cost, previous = np.full(places.size, np.inf), np.zeros(places.size, int)
    cost[0] = 0
    for start in range(places.size - 1):
        boost, peak = flowing.after(start)
        within = (peak <= ceiling) & (boost <= most_boost)
        # Among the fewest, prefer legs that are safe at rest too, and then legs that are alike.
        unsafe = resting.after(start)[1] > ceiling
        flaws = unsafe + (peak / ceiling) ** _BALANCE / places.size
        tried = cost[start] + 1 + flaws / (places.size + 1)
        better = np.flatnonzero(within & (tried < cost[start + 1 :]))
        cost[start + 1 + better], previous[start + 1 + better] = tried[better], start
    if np.isinf(cost[-1]):
        raise InfeasibleError(
            "No siting of pumps carries {flow} beyond {at} within the limits. Lower the flow, or "
            "check max_pressure, min_pressure and any pump_curve.",
            flow=flow,
            at=sites.distance[np.flatnonzero(np.isfinite(cost))[-1]],
        )
    chosen = [previous[-1]]
    while chosen[-1]:
        chosen.append(previous[chosen[-1]])
    return [sites.distance[index] for index in reversed(chosen[:-1])]
