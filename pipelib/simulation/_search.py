"""Root finding for many scenarios at once.

A function takes trial values and the indices of the scenarios that they belong to.
"""

from collections.abc import Callable

import numpy as np

from pipelib.units.check import Numbers


def root(
    function: Callable[..., Numbers], low: Numbers, high: Numbers, within: float = 1e-7
) -> Numbers:
    """Return each point, on the positive side, where the function changes sign; NaN if none."""
    from scipy.optimize.elementwise import find_root

    with np.errstate(all="ignore"):
        which = np.arange(np.size(low))
        found = find_root(function, (low, high), args=(which,), tolerances={"xrtol": within})
    (left, right), (at_left, _) = found.bracket, found.f_bracket
    positive = np.where(found.f_x >= 0, found.x, np.where(at_left >= 0, left, right))
    return np.where(found.success, positive, np.nan)


def sign_change(
    function: Callable[..., Numbers],
    low: Numbers,
    high: Numbers,
    highest: float,
    rising: bool,
    within: float = 1e-7,
) -> Numbers:
    """Return ``root``, after raising ``high`` as far as it takes, short of ``highest``."""
    which, sign = np.arange(low.size), 1 if rising else -1
    highest *= 0.99
    high = np.minimum(high, highest)
    short = which[sign * function(low, which) <= 0]
    for _ in range(40):
        short = short[(sign * function(high[short], short) <= 0) & (high[short] < highest)]
        if not short.size:
            break
        high[short] = np.minimum(3 * high[short], highest)
    return root(function, low, high, within)


def least(function: Callable[..., Numbers], low: Numbers, high: Numbers) -> Numbers:
    """Return the least value in a range at which a rising function is not negative; NaN if none."""
    return np.where(function(low, np.arange(low.size)) >= 0, low, root(function, low, high))
