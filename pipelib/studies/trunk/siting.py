"""Siting new stations along a gas line: the fewest that serve, at the least ratio.

The gas is followed until it breaks a limit, and a station is put where it does the most good before
that place. All of it is on plain SI numbers, and only proposes: the caller solves the answer forward.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from pipelib.equations.constants import GRAVITY
from pipelib.simulation import Compressor, GasLine, Run
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._limits import LIMITS, TOLERANCE, Reading
from pipelib.simulation._solve_for import ROUNDING
from pipelib.simulation._walk import Flowing, Walk
from pipelib.units import quantity
from pipelib.units.check import Numbers

StationAt = Callable[[float], Compressor]
MOST_STATIONS = 30
_SAMPLES = 121  # along each stretch of pipe, besides the route's own points
_RATIO_PRECISION = 1e-4
_NEAR_ENOUGH = 1e-4  # a margin that is not worth another trial
_LEAST_RATIO = 1.001  # a station that can give no more is of no use
_PRESSURE_STEP = 100.0  # Pa: a discharge is set to this, as a site is to the metre
_MOST_LOWERINGS = 12
_ANY_VELOCITY = 1e9  # m/s, which stands for no limit
_TIE = 1e-3  # among sites that a ceiling makes equal, the weight of what each could give without it


class Stop(NamedTuple):
    """The first limit that the gas breaks, and its item's place in ``along``.

    The key is "choking" if the pressure falls too low to go on.
    """

    key: str
    item: int | None = None


class Site(NamedTuple):
    """A new station.

    Attributes
    ----------
    at, discharge
        Its place on the route's own scale of distance, and its set point.
    forced_by
        What keeps it from the balanced place: a limit, or the key "terrain" or "low_pressure".
    held_by
        The ceiling further on for which its discharge is held down.
    """

    at: float
    discharge: float
    forced_by: Stop | None = None
    held_by: Stop | None = None


class Siting(NamedTuple):
    """The new stations of a line.

    Attributes
    ----------
    sites, ratio
        The stations in order, and the ratio at which they are balanced.
    stop
        What no more stations could put right, if anything.
    with_one_fewer
        What stops the gas with one station fewer, at the highest ratio allowed.
    """

    sites: list[Site]
    ratio: float
    stop: Stop | None
    with_one_fewer: Stop | None = None


class _Samples(NamedTuple):
    """The gas at many places. Each field is an array."""

    at: Numbers
    p: Numbers
    height: Numbers
    density: Numbers
    velocity: Numbers
    room: Numbers  # by how much p² may rise before it meets a ceiling
    ceiling: Numbers  # the item whose ceiling that is, or -1 for the line's
    useful: Numbers  # and before a regulator throws the rise away
    gap: Numbers  # the number of the stretch of pipe


@dataclass
class _Gap:
    """A stretch of pipe between items, with the walk at its start, and the item at its end."""

    start: Walk
    run: Run | None
    ceiling: Reading | None = None
    set_point: float = np.inf


class _Ahead:
    """What the gas meets from a place on, with no new station, as far as the first limit it breaks.

    A ceiling on the pressure does not stop it, since a station further on could be of no help.
    """

    def __init__(self, line: GasLine, walk: Walk, least_suction: float) -> None:
        self._line, self._least_suction = line, least_suction
        self._walk = walk.onward()
        self.gaps: list[_Gap] = []
        self.first_gaps = self.gaps  # those that the pressure at the start still bears on
        self.stop = self._go_on()
        if self.stop == Stop("choking") and self.samples.velocity[-1] > _fastest(line):
            self.stop = Stop("max_velocity")  # which it broke first
        self.margin = self._walk.margin(eased=False).item() + ROUNDING

    @cached_property
    def samples(self) -> _Samples:
        """The gas wherever a station could help it on."""
        return self._sampled(self.gaps)

    def spare(self) -> tuple[float, Stop]:
        """Return by how much p² at the start may rise or must fall, and the ceiling that says so."""
        along = self.samples if self.first_gaps is self.gaps else self._sampled(self.first_gaps)
        room = _weights(along) * along.room
        item = int(along.ceiling[room.argmin()])
        return room.min(), Stop("mop") if item < 0 else Stop("pressure", item)

    @property
    def may_be_too_high(self) -> bool:
        """Whether it has not been seen to stay under every ceiling."""
        ceilings = [each for each in self._walk.readings if LIMITS[each.key].eased_by_flow]
        return self.stop is not None or any(each.spare < -TOLERANCE / 2 for each in ceilings)

    def _go_on(self) -> Stop | None:
        line, walk = self._line, self._walk
        for index in range(len(walk.steps), len(line.along)):
            item = line.along[index]
            if stop := self._flow_to(line._from_inlet(item), index):
                return stop
            gap, before = self.gaps[-1], walk.p
            line._pass_by(walk, item)
            if stop := self._broken():
                return stop
            gap.set_point = item._at_rest(np.inf)
            for reading in walk.readings:
                if reading.item == index and LIMITS[reading.key].eased_by_flow:
                    gap.ceiling = reading
            if item.one_way and walk.p != before:  # it sets the pressure anew
                self.gaps = []
        if stop := self._flow_to(walk.pipe.length, -1):
            return stop
        line._go_on(walk)
        return self._broken()

    def _flow_to(self, there: float, index: int) -> Stop | None:
        walk, start = self._walk, self._walk.onward()
        walk.least = min(self._line._least_pressures[index], self._least_suction)
        walk.flow_to(there)
        self.gaps.append(_Gap(start, walk.legs[-1][1] if walk.here != start.here else None))
        return self._broken()

    def _broken(self) -> Stop | None:
        walk = self._walk
        if np.isnan(walk.p):
            return Stop("choking")
        for reading in [*walk.readings, _velocity(self._line, walk)]:
            if reading.spare < -ROUNDING and not LIMITS[reading.key].eased_by_flow:
                walk.readings.append(reading)
                return Stop(reading.key, reading.item)
        return None

    def _sampled(self, gaps: list[_Gap]) -> _Samples:
        parts = [self._in_gap(gap, number) for number, gap in enumerate(gaps)]
        along = _Samples(*np.concatenate(parts, axis=1))
        too_fast = along.velocity > _fastest(self._line)
        reached = too_fast.argmax() + 1 if too_fast.any() else None
        return _Samples(*np.array(along)[:, :reached])

    def _in_gap(self, gap: _Gap, number: int) -> Numbers:
        walk = gap.start
        at, p = np.array([walk.here], float), walk.p
        height, density, velocity = walk.pipe.elevation_at(at), 0 * p, 0 * p
        if gap.run:
            state = gap.run._along(_SAMPLES)
            at, p = walk.here + 1e3 * state["distance_km"][0], 1e5 * state["pressure_bara"][0]
            names = "elevation_m", "density_kg_m3", "velocity_m_s"
            height, density, velocity = (state[name][0] for name in names)
        room = self._line._limits["mop"] ** 2 - p**2
        ceiling, useful = np.full(p.size, -1), np.full(p.size, np.inf)
        useful[-1] = gap.set_point**2 - p[-1] ** 2
        if gap.ceiling and (left := gap.ceiling.limit**2 - p[-1] ** 2) < room[-1]:
            room[-1], ceiling[-1] = left, gap.ceiling.item
        columns = [at, p, height, density, velocity, room, ceiling, useful, np.full(p.size, number)]
        return np.array(columns)[:, np.isfinite(p)]


class _Placed(NamedTuple):
    """A station, the walks that have reached it and passed it, and the tightest limit up to there."""

    site: Site
    suction: Walk
    past: Walk
    tightest: Reading

    @property
    def margin(self) -> float:
        return np.nan_to_num(self.tightest.spare, nan=-1.0).item() + TOLERANCE / 2


class _Trial(NamedTuple):
    """The line with some stations, and what stopped the gas before each and after the last."""

    sites: list[Site]
    stops: list[Stop | None]
    margin: float


class _Search:
    """Puts new stations along a ``line``."""

    def __init__(self, line: GasLine, station_at: StationAt, inlet: Flowing) -> None:
        self.line, self._station_at = line, cache(station_at)
        station = station_at(line.pipe._geometry.origin)
        self.discharge = float(quantity(station.discharge).m_as("Pa"))
        self.max_ratio = float(np.asarray(station.max_ratio))
        self.bare = self._ahead(Walk(line.gas, line.pipe._geometry, inlet))

    def trial(self, ratio: float, most: int) -> _Trial:
        """Add stations of up to a ratio until the gas arrives, or there are the most allowed."""
        ahead, stops = self.bare, [self.bare.stop]
        sites: list[Site] = []
        while ahead.stop and len(sites) < most:
            placed = self._within_its_limits(ahead, ratio)
            if isinstance(placed, Stop):
                return _Trial(sites, [*stops[:-1], placed], ahead.margin)
            site, onward = self._held_down(placed)
            if onward is None:
                return _Trial(sites, [*stops[:-1], site.held_by or ahead.stop], ahead.margin)
            ahead = onward
            sites.append(site)
            stops.append(ahead.stop)
        return _Trial(sites, stops, ahead.margin)

    def _ahead(self, walk: Walk) -> _Ahead:
        return _Ahead(self.line, walk, self.discharge / self.max_ratio)

    def _within_its_limits(self, ahead: _Ahead, ratio: float) -> _Placed | Stop:
        """Site a station at a ratio, or at the highest that its own limits allow."""
        first = self._placed(ahead, ratio)
        if first.margin >= 0:
            return first
        limit = Stop(first.tightest.key)
        gentlest = self._placed(ahead, _LEAST_RATIO)
        if gentlest.margin < 0:
            return Stop(gentlest.tightest.key)
        _, found = _edge(
            lambda x: self._placed(ahead, x), _LEAST_RATIO, gentlest, ratio, first.margin
        )
        return found._replace(site=found.site._replace(forced_by=limit))

    def _placed(self, ahead: _Ahead, ratio: float) -> _Placed:
        at, gap, forced_by = _best_place(ahead, self.discharge, ratio)
        walk = ahead.gaps[gap].start.onward()
        origin = walk.pipe.origin
        # A metre short of whatever stands there, or else just after the item before.
        place = max(np.ceil(origin + at) - 1, origin + walk.here)
        walk.flow_to(place - origin)
        # A balanced place is interpolated, so its ratio may be a hair above the one aimed at.
        reach = walk.p.item() * (ratio if forced_by else self.max_ratio)
        site = Site(float(place), min(self.discharge, _settable(reach)), forced_by)
        past = self._past(walk, site)
        readings = [_velocity(self.line, walk), *past.readings]
        return _Placed(site, walk, past, min(readings, key=lambda each: each.spare.item()))

    def _past(self, walk: Walk, site: Site) -> Walk:
        """Return the walk just after a new station, with that station's readings."""
        after = walk.onward()
        station = replace(self._station_at(site.at), discharge=quantity(site.discharge, "Pa"))
        self.line._pass_by(after, station)
        after.steps.pop()  # the steps count the line's own items
        return after

    def _held_down(self, placed: _Placed) -> tuple[Site, _Ahead | None]:
        """Lower a discharge to keep under every ceiling. Nothing lies ahead of a useless station."""
        site, suction, highest = placed.site, placed.suction, placed.site.discharge
        for _ in range(_MOST_LOWERINGS):
            if not site.discharge > _LEAST_RATIO * suction.p:
                return site, None
            ahead = self._ahead(placed.past if site is placed.site else self._past(suction, site))
            if not site.held_by and not ahead.may_be_too_high:
                break
            spare, ceiling = ahead.spare()
            wanted = min(np.sqrt(max(site.discharge**2 + spare, 0)), highest)
            if -TOLERANCE / 4 < wanted / site.discharge - 1 < TOLERANCE:
                break
            site = site._replace(discharge=_settable(wanted), held_by=ceiling)
        return site, ahead


def site_stations(line: GasLine, station_at: StationAt, inlet: Flowing) -> Siting:
    """Return the fewest new stations that a ``line`` needs, at the least ratio.

    ``station_at`` builds one for a place, since its power may depend on the altitude. Its discharge
    and its ``max_ratio`` are the most that each may give.
    """
    with unchecked():
        search = _Search(line, station_at, inlet)
        fewest = search.trial(search.max_ratio, MOST_STATIONS)
        if fewest.stops[-1] or not fewest.sites:
            return Siting(fewest.sites, search.max_ratio, fewest.stops[-1])
        count = len(fewest.sites)
        ratio, balanced = _edge(
            lambda x: search.trial(x, count), search.max_ratio, fewest, 1.0, search.bare.margin
        )
    return Siting(balanced.sites, ratio, None, fewest.stops[-2])


def _best_place(ahead: _Ahead, discharge: float, ratio: float) -> tuple[float, int, Stop | None]:
    """Return where a station adds the most, its gap, and what keeps that from being balanced."""
    along, suction = ahead.samples, discharge / ratio
    weights = _weights(along)
    room = weights * np.minimum(along.room, along.useful)
    allowed = np.minimum.accumulate(room[::-1])[::-1]  # by every ceiling further on
    # The candidates are the samples, and then each place where the pressure passes the suction's.
    excess = along.p**2 - suction**2
    before = np.flatnonzero((excess[:-1] * excess[1:] < 0) & (np.diff(along.gap) == 0))
    share = excess[before] / (excess[before] - excess[before + 1])
    index = np.r_[np.arange(excess.size), before + share]
    samples = np.arange(excess.size)
    square, weight = np.interp(index, samples, along.p**2), np.interp(index, samples, weights)
    rise = weight * (np.minimum(discharge**2, ratio**2 * square) - square)
    best = np.argmax(np.minimum(rise, allowed[np.ceil(index).astype(int)]) + _TIE * rise)
    if best >= excess.size:
        forced_by = None
    elif best == 0 and excess[0] < 0:
        forced_by = Stop("low_pressure")
    elif best == excess.size - 1:
        forced_by = ahead.stop
    else:
        forced_by = Stop("terrain")
    at = float(np.interp(index[best], samples, along.at))
    return at, int(along.gap[int(index[best])]), forced_by


def _weights(along: _Samples) -> Numbers:
    """Return what a rise in p² is worth at each place: e^s, since a higher gas weighs on the rest."""
    per_metre = 2 * GRAVITY * along.density / along.p
    return np.exp(np.cumsum(np.r_[0, per_metre[1:] * np.diff(along.height)]))


def _fastest(line: GasLine) -> Numbers:
    return line._limits.get("max_velocity", _ANY_VELOCITY)


def _velocity(line: GasLine, walk: Walk) -> Reading:
    return Reading("max_velocity", walk.top_velocity, _fastest(line))


def _settable(pressure: float) -> float:
    return float(np.floor(pressure / _PRESSURE_STEP) * _PRESSURE_STEP)


Tried = TypeVar("Tried", _Placed, _Trial)


def _edge(
    trial: Callable[[float], Tried], passing: float, passed: Tried, failing: float, margin: float
) -> tuple[float, Tried]:
    """Return the ratio nearest a ``failing`` one, of that ``margin``, that passes, and its trial."""
    from scipy.optimize import brentq

    # The p² that a station adds, and so the margin, is nearly linear in the ratio's inverse square.
    ends = {passing**-2: passing, failing**-2: failing}
    passes = {passing: passed}

    def margin_at(inverse_square: float) -> float:
        ratio = ends.get(inverse_square, inverse_square**-0.5)
        if ratio == failing:
            return min(margin, -ROUNDING)
        tried = passes.get(ratio) or trial(ratio)
        if tried.margin >= 0:
            passes[ratio] = tried
        # Aimed at zero, half of the near trials would just fail.
        off = tried.margin - _NEAR_ENOUGH / 2
        return 0.0 if abs(off) <= _NEAR_ENOUGH / 2 else off

    if passed.margin > 0:
        brentq(margin_at, passing**-2, failing**-2, xtol=_RATIO_PRECISION / max(ends.values()) ** 3)
    nearest = min(passes, key=lambda ratio: abs(ratio - failing))
    return nearest, passes[nearest]
