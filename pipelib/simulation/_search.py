"""Searches over many scenarios at once.

A function takes a trial value for every scenario, which is NaN for one that needs no trial.
"""

from collections.abc import Callable, Sequence

import numpy as np

from pipelib.units.check import Numbers

Function = Callable[[Numbers], Numbers]
_MOST_WIDENINGS = 40
_GRID, _MOST_TRIALS = 33, 200_000  # a scan's points: for one scenario, and for all together
_ROOT_PRECISION = 1e-7  # of the root
_SCAN_PRECISION = 1e-6  # of the range scanned


def root(
    function: Function, low: Numbers, high: Numbers, at_ends: Sequence[Numbers] = ()
) -> Numbers:
    """Return each point, on the positive side, where the function changes sign; NaN if none.

    ``at_ends`` holds the function's values at ``low``, or at both ends, if they are known.
    """
    from scipy.optimize.elementwise import find_root

    wanted = np.flatnonzero(np.isfinite(low + high))
    ends = low.ravel()[wanted], high.ravel()[wanted]

    def of_some(values: Numbers, which: Numbers) -> Numbers:
        for end, known in zip(ends, at_ends, strict=False):
            if np.array_equal(values, end):
                return known.ravel()[which]
        every = np.full(low.size, np.nan)
        every[which] = values
        return function(every.reshape(low.shape)).ravel()[which] if which.size else values

    roots = np.full(low.size, np.nan)
    if wanted.size:
        with np.errstate(all="ignore"):
            found = find_root(of_some, ends, args=(wanted,), tolerances={"xrtol": _ROOT_PRECISION})
        (left, right), (at_left, _) = found.bracket, found.f_bracket
        positive = np.where(found.f_x >= 0, found.x, np.where(at_left >= 0, left, right))
        roots[wanted] = np.where(found.success, positive, np.nan)
    return roots.reshape(low.shape)


def sign_change(
    function: Function, low: Numbers, high: Numbers, highest: float, rising: bool
) -> Numbers:
    """Return ``root``, after raising ``high`` as far as it takes, short of ``highest``."""
    sign = 1 if rising else -1
    highest *= 0.99
    high = np.minimum(high, highest)
    at_low, at_high = function(low), function(high)
    for _ in range(_MOST_WIDENINGS):
        short = (sign * at_low <= 0) & (sign * at_high <= 0) & (high < highest)
        if not short.any():
            break
        high = np.where(short, np.minimum(3 * high, highest), high)
        at_high = np.where(short, function(np.where(short, high, np.nan)), at_high)
    return root(function, low, high, (at_low, at_high))


def least(function: Function, low: Numbers, high: Numbers) -> Numbers:
    """Return the least value in a range at which a rising function is not negative; NaN if none."""
    at_low = function(low)
    further = root(function, np.where(at_low >= 0, np.nan, low), high, [at_low])
    return np.where(at_low >= 0, low, further)


def scan(function: Function, start: Numbers, end: Numbers) -> Numbers:
    """Return the value nearest ``start`` at which any function is not negative; NaN if none is seen.

    Each round tries a grid, and closes in on the first point that passes, or else on the best.
    """
    points = int(np.clip(_MOST_TRIALS // start.size, 5, _GRID))
    found = np.full(start.shape, np.nan)
    for _ in range(int(np.ceil(-np.log(_SCAN_PRECISION) / np.log(points - 1)))):
        grid = np.linspace(start, end, points)
        values = np.nan_to_num(function(grid), nan=-1.0)
        passing = (values >= 0).any(axis=0)
        best = np.where(passing, (values >= 0).argmax(axis=0), values.argmax(axis=0))
        around = np.array([best - 1, best, np.where(passing, best, best + 1)]).clip(0, points - 1)
        start, chosen, end = np.take_along_axis(grid, around, axis=0)
        found = np.where(passing, chosen, found)
        # Between two points a peak can rise only about as far as the function falls beside it.
        near = np.take_along_axis(values, around, axis=0)
        start = np.where(passing | (near[1] + np.ptp(near, axis=0) > 0), start, np.nan)
        if np.isnan(start + end).all():
            break
    return found
