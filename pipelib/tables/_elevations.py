"""A route's elevations where they are missing, are zero for want of a value, or jump."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from pipelib.text.errors import InputError
from pipelib.text.numbers import figures
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity

Tell: TypeAlias = Callable[[str], None]

SHORT = 100.0  # m of route that may be mended without knowing the ground
_SHORE, _LOW = 10.0, 50.0  # m above the sea: any point may be at the shore from the first
_BANK = 0.03  # a fall to the sea is suspect if it is steeper than this
_FEWEST_TO_JUDGE = 4  # typed elevations that show how the ground behaves
_ALMOST_UPRIGHT = 0.999  # climb over run, with room for rounding


def without_false_zeros(
    x: np.ndarray, z: np.ndarray, numbers: Sequence[int], tell: Tell, typed: bool = False
) -> np.ndarray:
    """Return elevations with NaN for each zero that the ground around it does not lead to.

    Parameters
    ----------
    x, z
        Metres along the route and above the sea.
    numbers
        What a message calls each point: its row, or its place in a map's line.
    tell
        Takes each warning.
    typed
        Whether a person may have typed the table, and so have taken its first point as the datum.
    """
    real = np.flatnonzero(np.isfinite(z) & (z != 0))
    zeros = np.flatnonzero(z == 0)
    if not real.size or not zeros.size:
        return z
    steps = abs(np.diff(z[real]))[np.diff(real) == 1]
    usual = 2 * steps.max(initial=0)
    following = np.searchsorted(real, zeros)
    runs = np.split(zeros, np.flatnonzero(np.diff(following)) + 1)
    z, doubted = z.copy(), []
    for run, after in zip(runs, np.unique(following), strict=True):
        sides = real[max(after - 1, 0) : after + 1]
        falls = abs(z[sides])
        if falls.max() <= np.clip(usual, _SHORE, _LOW):
            continue
        gaps = np.minimum(abs(x[sides] - x[run[0]]), abs(x[sides] - x[run[-1]]))
        abrupt = falls > max(usual, _SHORE)
        cliff = (abrupt & (falls > _BANK * gaps)).any() or abrupt.sum() == 2
        datum = typed and run[-1] == 0
        if cliff and not datum and real.size >= (_FEWEST_TO_JUDGE if typed else 2):
            z[run] = np.nan
        elif cliff or not typed or not datum and real.size >= _FEWEST_TO_JUDGE:
            doubted.append(numbers[run[0]])
    if doubted:
        tell(
            fill(
                "The elevation in row {number:d} is exactly zero, and is used as it stands. If it "
                "marks a missing value, mend it."
                if typed
                else "The elevation of point {number:d} is exactly zero, and is taken as sea level. If "
                "it marks a missing value, mend it.",
                number=doubted[0],
            )
        )
    return z


def filled(x: np.ndarray, z: np.ndarray, tell: Tell) -> np.ndarray:
    """Return elevations with a few missing ones taken from their neighbours, and refuse many."""
    lacking = np.isnan(z)
    if not lacking.any():
        return z
    known = x[~lacking]
    first = quantity(x[lacking.argmax()] / 1e3, "km")
    if lacking.mean() > 0.2 or max(known[0] - x[0], x[-1] - known[-1]) > SHORT:
        raise InputError(
            "{count} of its points have no elevation, or a zero that stands for none, from {first} "
            "along the route. Add elevations in QGIS or at gpsvisualizer.com/elevation, and give "
            "that file. If a point is really at sea level, write 0.1 for it.",
            count=lacking.sum(),
            first=first,
        )
    told = phrase(
        "Points with no elevation, or a zero that stands for none, take it from their neighbours: "
        "{count} in all, from {first} along the route."
    )
    tell(fill(told, count=lacking.sum(), first=first))
    return np.interp(x, known, z[~lacking])


def eased(x: np.ndarray, z: np.ndarray, rows: Sequence[int], tell: Tell) -> np.ndarray:
    """Return elevations in which a short step that climbs faster than it goes is spread out.

    Every point stays, as do the length and both ends. Long or many such steps are refused.
    """
    run, climb = np.diff(x), np.diff(z)
    steep = np.flatnonzero(abs(climb) > run * (1 + 1e-9))
    if not steep.size:
        return z
    reach, mended = _ALMOST_UPRIGHT * run, z.copy()
    for i in range(steep[0], z.size - 2):
        mended[i + 1] = min(max(z[i + 1], mended[i] - reach[i]), mended[i] + reach[i])
    for i in reversed(range(z.size - 1)):
        mended[i] = min(max(mended[i], mended[i + 1] - reach[i]), mended[i + 1] + reach[i])
    at = steep[abs(climb[steep]).argmax()]
    slight = abs(climb[at]) <= SHORT and abs(climb[steep]).sum() <= 0.05 * (x[-1] - x[0])
    if not slight or steep.size > max(1, 0.2 * run.size) or mended[0] != z[0]:
        raise InputError(
            "row {row:d}: the elevation changes by {climb} m in {run} m of pipe. Check the "
            "numbers and the header's units.",
            row=rows[at + 1],
            climb=figures(climb[at]),
            run=figures(run[at]),
        )
    told = phrase(
        "row {row:d}: the elevation changes by {climb} in {run}, which is steeper than a pipe can "
        "run. The change is spread over the steps beside it; such steps number {count}."
    )
    step = {"climb": quantity(climb[at], "m"), "run": quantity(run[at], "m")}
    tell(fill(told, row=rows[at + 1], count=steep.size, **step))
    return mended
