"""From points on the globe to one route, measured on WGS 84."""

import re
from typing import NamedTuple

import numpy as np

from pipelib.tables._elevations import SHORT, Tell, filled, without_false_zeros
from pipelib.tables._maps import Piece
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity

_RADIUS = 6_371_000.0  # m; good enough to find neighbours and to draw a plan
MEETS = 50.0  # m between the ends of two pieces
CHORD = 100.0  # m; far longer than a GPS's scatter, and shorter than a pipe's bends
_NUMBER = r"(\d+(?:[.,]\d*)?)"
_ANGLE = re.compile(
    rf"([nsewo]?) ?([-+]?) ?{_NUMBER}(?:[°d: ]+{_NUMBER}(?:['′’: ]+{_NUMBER})?)?[°'′’\"” ]*([nsewo]?)"
)


class Track(NamedTuple):
    """Metres along the route, above the sea, and east and north of the inlet, for the points kept."""

    distance: np.ndarray
    elevation: np.ndarray
    plan: np.ndarray
    kept: list[int]


def degrees(text: str, hemispheres: str) -> float:
    """Return an angle in decimal degrees. ``hemispheres`` are the letters that may mark it.

    >>> degrees("19°30'36\\" S", "ns"), degrees("-65,7", "ewo"), degrees("-1.95E+01", "ns")
    (-19.51, -65.7, -19.5)
    """
    if re.fullmatch(r"[-+]?\d[.,]\d+e[-+]\d\d?", fold(text)):  # as NumPy saves a table
        return float(text.replace(",", "."))
    parts = _ANGLE.fullmatch(fold(text).replace("−", "-"))
    if parts:
        before, sign, *numbers, after = parts.groups(default="")
        whole, minutes, seconds = (float(each.replace(",", ".") or 0) for each in numbers)
        side = before + after
        if (
            side in ("", *hemispheres)
            and max(minutes, seconds) < 60
            and not (sign == "-" and side in ("n", "e"))
        ):
            size = round(whole + minutes / 60 + seconds / 3600, 12)
            return -size if sign == "-" or side in ("s", "w", "o") else size
    raise InputError("{text} is not an angle. Write degrees, such as -19.5.", text=repr(text[:40]))


def route_among(lines: list[Piece], warn: Tell) -> Piece:
    """Return the route that a map's lines make, or failing that, those of them with elevations."""
    for line in lines:
        _require_on_the_globe(line)
        if not np.nan_to_num(line[:, 2]).any():
            line[:, 2] = np.nan
    raised = [line for line in lines if not np.isnan(line[:, 2]).all()]
    try:
        return _joined(lines)
    except InputError:
        if len(raised) in (0, len(lines)):
            raise
    told = phrase(
        "Lines that have no elevations and do not join the route are left out: {count} in all."
    )
    warn(fill(told, count=len(lines) - len(raised)))
    return _joined(raised)


def _joined(lines: list[Piece]) -> Piece:
    """Return pieces that meet end to end as one line, which runs as the first of them does."""
    from scipy.spatial import KDTree

    lines = list({min(x.tobytes(), x[::-1].tobytes()): x for x in lines}.values())
    if len(lines) == 1:
        return lines[0]
    lat, lon, _ = np.radians([line[end] for line in lines for end in (0, -1)]).T
    ends = _RADIUS * np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    tree, used, halves, tips = KDTree(ends), {0}, [], []
    for tip in (1, 0):  # onwards from the first piece's end, then backwards from its start
        half: list[Piece] = []
        while True:
            gaps, near = tree.query(ends[tip], k=8, distance_upper_bound=MEETS)
            free = [end for end in near[np.isfinite(gaps)] if end // 2 not in used]
            if not free:
                break
            used.add(free[0] // 2)
            half.append(lines[free[0] // 2][:: -1 if free[0] % 2 else 1])
            tip = free[0] ^ 1
        halves.append(half)
        tips.append(ends[tip])
    # Two routes between the same places would close into a ring.
    if len(used) < len(lines) or np.linalg.norm(tips[0] - tips[1]) < MEETS:
        raise InputError(
            "it holds {count} lines that do not make one route end to end. Keep only the one "
            "wanted, or make their ends meet within {gap} m.",
            count=len(lines),
            gap=MEETS,
        )
    return np.vstack([*(line[::-1] for line in halves[1][::-1]), lines[0], *halves[0]])


def measured(points: Piece, warn: Tell) -> Track:
    """Return a line's route, without repeats or points that climb faster than they go."""
    from geographiclib.geodesic import Geodesic

    _require_on_the_globe(points)
    _require_elevations(points[:, 2], warn)
    rough = np.append(0, np.hypot(*np.diff(plan_of(points))).cumsum())
    heights = without_false_zeros(rough, points[:, 2], range(1, len(points) + 1), warn)
    points = np.c_[points[:, :2], filled(rough, heights, warn)]
    rows, kept, along = points.tolist(), [0], [0.0]
    noisy: list[int] = []
    for i, (lat, lon, z) in enumerate(rows[1:], 1):
        last = rows[kept[-1]]
        run = Geodesic.WGS84.Inverse(last[0], last[1], lat, lon, Geodesic.DISTANCE)["s12"]
        if run < 1e-3 and abs(z - last[2]) < 1:  # a repeat
            continue
        if abs(z - last[2]) <= run:
            kept.append(i)
            along.append(along[-1] + run)
        elif run > SHORT and (noisy[-1:] == [i - 1] or i == len(rows) - 1):
            raise InputError(
                "after point {number:d} the elevation jumps by {climb:.0f} m, which is steeper than a "
                "pipe can run. Mend or delete the points there.",
                number=kept[-1] + 1,
                climb=abs(z - last[2]),
            )
        else:
            noisy.append(i)
    if len(kept) < 2:
        raise InputError("all its points are at one place. Give a route with two or more.")
    if noisy:
        told = phrase(
            "Points that climb faster than they advance are left out, as spikes of GPS noise: "
            "{count} in all, from point {first:d}."
        )
        warn(fill(told, count=len(noisy), first=noisy[0] + 1))
    return Track(np.array(along), points[kept, 2], plan_of(points[kept]), kept)


def plan_of(points: Piece) -> np.ndarray:
    """Return the metres east and north of the first point."""
    lat, lon = np.radians(points[:, 0]), np.unwrap(np.radians(points[:, 1]))
    return _RADIUS * np.array([(lon - lon[0]) * np.cos(lat.mean()), lat - lat[0]])


def spikes(x: np.ndarray, z: np.ndarray, plan: np.ndarray | None) -> np.ndarray:
    """Return the points of a dense route that leap from their neighbours and back again."""
    if x.size < 7:
        return np.array([], int)
    around = np.lib.stride_tricks.sliding_window_view(np.pad(z, 2, mode="edge"), 5)
    spacing = np.gradient(x)
    odd = (abs(z - np.median(around, axis=1)) > np.maximum(25, 0.25 * spacing)) & (spacing < 1000)
    if plan is not None:
        detour, direct = x[2:] - x[:-2], np.hypot(*(plan[:, 2:] - plan[:, :-2]))
        odd[1:-1] |= detour > np.maximum(4 * direct, max(200, 10 * np.median(spacing)))
    return np.flatnonzero(odd)


def zigzag(plan: np.ndarray) -> float:
    """Return how much longer a plan is, as a share, than through one point in each ``CHORD``."""
    path = np.append(0, np.hypot(*np.diff(plan)).cumsum())
    firsts = np.unique(path // CHORD, return_index=True)[1]
    chords = np.hypot(*np.diff(plan[:, [*firsts, -1]])).sum()
    return float(path[-1] / chords - 1) if chords else 0.0


def _require_on_the_globe(points: Piece) -> None:
    good = (abs(points[:, 0]) <= 90) & (abs(points[:, 1]) <= 360) & ~(abs(points[:, 2]) > 9000)
    for at in np.flatnonzero(~good)[:1]:
        raise InputError(
            "point {number:d} is not on the Earth. Give latitudes and longitudes in degrees on "
            "WGS 84, and elevations in metres.",
            number=at + 1,
        )


def _require_elevations(z: np.ndarray, warn: Tell) -> None:
    if not np.nan_to_num(z).any():
        raise InputError(
            "it has no elevations: its altitudes are all zero or absent, as Google Earth saves a "
            "path. Add elevations in QGIS or at gpsvisualizer.com/elevation, and give that file."
        )
    if not np.ptp(z):
        warn(
            fill(
                "Every altitude is {altitude}. Check that the route is really level.",
                altitude=quantity(z[0], "m"),
            )
        )
