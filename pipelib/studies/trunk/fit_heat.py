"""Fitting a line's heat transfer to the temperatures measured at its outlet."""

from typing import Any, NamedTuple

import numpy as np

from pipelib.studies.trunk.readings import Readings
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

FEWEST_ROWS = 6
CONFIDENCE = 0.95
FAR_OUT = 6  # standard deviations
_UNIT = "W/m**2/K"
_TRIED = np.geomspace(0.05, 50, 19)
_MOST_ROWS = 400  # each is solved at every value tried, so a longer log is sampled evenly
_MOST_INDEPENDENT = 30  # rows close in time share their errors, so more of them tell no more
_LEAST_SCATTER = 0.1  # K
_WIDEST = 4  # the ratio of an interval's ends, beyond which nothing has been learnt


class Estimate(NamedTuple):
    """A fitted value, and the ends of its interval of 95 % confidence."""

    value: Any
    low: Any
    high: Any


class HeatFit(NamedTuple):
    """The heat transfer, or None if the ``rows`` do not tell it, and the mean error that is left."""

    estimate: Estimate | None
    rows: int
    error: Quantity | None = None


def scatter_of(errors: Numbers) -> float:
    """Return a standard deviation that a few wild values do not move."""
    return 1.4826 * np.median(abs(errors - np.median(errors)))


def fit_heat(readings: Readings, **pipe: Any) -> HeatFit:
    """Fit the heat transfer of a ``pipe`` whose friction is known.

    The whole range is scanned, since gas that expands can arrive colder than the ground, and two
    coefficients then give it one temperature.
    """
    from scipy.interpolate import CubicSpline
    from scipy.special import stdtrit

    rows = readings.used[readings.is_possible("outlet_temperature")[readings.used]]
    rows = rows[:: rows.size // _MOST_ROWS + 1]
    if rows.size < FEWEST_ROWS:
        return HeatFit(None, rows.size)
    run = readings.solve(rows, heat_transfer=quantity(_TRIED[:, None], _UNIT), **pipe)
    errors = run.outlet_temperature.m_as("K") - readings.columns["outlet_temperature"][rows].m_as(
        "K"
    )
    # Gas that stays warm may not pass at all, which rules its coefficient out.
    passes = np.isfinite(errors).mean(axis=1) > 0.5
    tried, errors = _TRIED[passes], errors[passes]
    errors = errors[:, np.isfinite(errors).all(axis=0)]
    if min(errors.shape) < FEWEST_ROWS:
        return HeatFit(None, rows.size)
    fine = np.geomspace(tried[0], tried[-1], 1500)
    errors = CubicSpline(np.log(tried), errors)(np.log(fine))
    typical = errors[np.median(abs(errors), axis=1).argmin()]
    errors = errors[:, abs(typical) <= FAR_OUT * max(np.median(abs(typical)), _LEAST_SCATTER) * 1.5]
    count, squares = errors.shape[1], np.mean(errors**2, axis=1)
    best, freedom = squares.argmin(), min(count, _MOST_INDEPENDENT) - 1
    margin = max(squares[best], _LEAST_SCATTER**2) * stdtrit(freedom, (1 + CONFIDENCE) / 2) ** 2
    low, high = fine[squares <= squares[best] + margin / freedom][[0, -1]]
    is_biased = abs(errors[best].mean()) > max(errors[best].std(), _LEAST_SCATTER)
    if low == fine[0] or high == fine[-1] or high > _WIDEST * low or is_biased:
        return HeatFit(None, count)
    estimate = Estimate(*(quantity(each, _UNIT) for each in (fine[best], low, high)))
    return HeatFit(estimate, count, quantity(abs(errors[best]).mean(), "delta_degC"))
