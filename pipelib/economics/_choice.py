"""Choosing between projects: the best, a tie, and where the choice turns."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from pipelib.economics._appraisal import Appraisal

Name = TypeVar("Name")
TIE = 0.03  # of the best's present cost
_FACTORS = np.geomspace(0.1, 10, 21)
_RATES = np.linspace(0, 0.5, 26)


class Turn(NamedTuple):
    """Where two projects are worth the same, with one thing changed in both.

    Attributes
    ----------
    name
        That of a line, or "tariff", "volume" or "discount_rate".
    value
        The discount rate itself, or else the factor on today's value.
    """

    name: str
    value: float


def best_of(projects: Mapping[Name, Appraisal]) -> list[Name]:
    """Return the names of some ``projects``, from the highest NPV or the least present cost on."""
    return sorted(projects, key=lambda name: -projects[name].worth)


def is_tie(best: Appraisal, other: Appraisal) -> bool:
    """Say whether an ``other`` project is behind the ``best`` by at most 3 % of its present cost."""
    return abs(best.worth - other.worth) <= TIE * best.present_cost


def turning_points(best: Appraisal, other: Appraisal) -> list[Turn]:
    """Return each single change that puts an ``other`` project level with the ``best``.

    Prices are tried from a tenth to ten times, and rates up to 50 %. The smallest change is first.
    """
    from scipy.optimize import brentq

    def lead(value: float, name: str) -> float:
        if name == "discount_rate":
            return (
                replace(best, discount_rate=value).worth - replace(other, discount_rate=value).worth
            )
        return best.scaled(name, value).worth - other.scaled(name, value).worth

    found = {}
    for name in dict.fromkeys([*best.levers, *other.levers]):
        grid, now = (_RATES, best.discount_rate) if name == "discount_rate" else (_FACTORS, 1.0)
        leads = np.array([lead(value, name) for value in grid])
        if np.ptp(leads) <= 1e-9 * best.present_cost:
            continue
        crossings = np.flatnonzero(np.diff(leads > 0))
        roots = [brentq(lead, grid[i], grid[i + 1], args=(name,)) for i in crossings]
        if roots:
            nearest = min(roots, key=lambda value: abs(value - now))
            found[Turn(name, nearest)] = abs(nearest - now) / max(now, 0.01)
    return sorted(found, key=found.__getitem__)
