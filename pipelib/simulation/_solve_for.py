"""Solving a gas line for one of its inputs. A search proposes, and the line disposes."""

from collections.abc import Callable, Collection
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelib.simulation._limits import LIMITS, TOLERANCE
from pipelib.simulation._search import scan, sign_change
from pipelib.simulation._states import HIGHEST_PRESSURE, R
from pipelib.simulation._walk import Flowing, Walk
from pipelib.units import check, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    from pipelib.simulation._line import GasLine

Trial = Callable[[Numbers], Walk]
# Where a limit equals a set point the margin is zero over a whole range. This keeps it positive.
ROUNDING = 1e-9
_USUAL_FRICTION = 0.01
_TRICKLE = 1e-6  # of the usual flow: the least that is tried
_FLOWS_SCANNED = 1e-3, 30.0  # times the usual flow
_BINDING = 2e-3  # a limit with more than this to spare is not the one that stops a search


def disposed(proposed: Numbers, trial: Trial, start: Numbers, end: Numbers) -> tuple[Numbers, Walk]:
    """Solve a search's answer forward, and return it with its walk, which says if it passes.

    A search takes each limit to tighten one way. Where the line rejects its answer, the whole range
    is scanned for the value nearest ``start`` that passes.
    """
    walk = trial(proposed)
    if walk.passes.all():
        return proposed, walk
    start = np.where(walk.passes, np.nan, start)
    found = scan(lambda x: trial(x).margin() + TOLERANCE / 2, start, end + 0 * start)
    if np.isnan(found).all():
        return proposed, walk
    answer = np.where(np.isnan(found), proposed, found)
    return answer, trial(answer)


def resistance(line: "GasLine", temperature: Numbers) -> Numbers:
    """Return about (p1² - p2²)/q² of the bare pipe, to start a search from."""
    pipe, gas = line.pipe._geometry, line.gas
    flux = gas._standard_density / (np.pi / 4 * pipe.bore**2)
    return _USUAL_FRICTION * pipe.length / pipe.bore * R * temperature / gas._molar_mass * flux**2


def largest_flow(
    line: "GasLine", inlet: Flowing, forward: Trial | None = None
) -> tuple[Numbers, Walk]:
    """Return the largest inlet flow that passes, or a trickle if none does, with its walk.

    The answer is solved by ``forward``, if the line is to be set anew for the flow found.
    """

    def trial(flow: Numbers) -> Walk:
        return line._trial(inlet._replace(q=flow))

    def margin(square: Numbers) -> Numbers:
        return trial(np.sqrt(square)).margin(eased=False) + ROUNDING

    usual = inlet.p / np.sqrt(resistance(line, inlet.t))
    square = sign_change(margin, (_TRICKLE * usual) ** 2, usual**2, np.inf, rising=False)
    low, high = (np.log(share * usual) for share in _FLOWS_SCANNED)
    forward = forward or trial
    found, walk = disposed(np.log(square) / 2, lambda x: forward(np.exp(x)), high, low)
    if np.isfinite(found).all():
        return np.exp(found), walk
    flow = np.where(np.isnan(found), _TRICKLE * usual, np.exp(found))
    return flow, forward(flow)


def binding_limit(walk: Walk, beyond: Walk) -> tuple[Numbers, Numbers]:
    """Return the key and the item of the limit that a walk breaks, or else that one ``beyond`` does.

    If the pressure runs out first, they are "choking" and -1.
    """
    spares = [np.full(walk.p.shape, _BINDING)]
    for here, there in zip(walk.readings, beyond.readings, strict=True):
        stopped = np.isnan(there.spare) & (not LIMITS[here.key].eased_by_flow)
        counts = stopped | (there.spare < here.spare - ROUNDING) | (here.spare <= -TOLERANCE)
        spares.append(np.where(counts & np.isfinite(here.spare), here.spare, np.inf))
    keys = np.array(["choking", *(each.key for each in walk.readings)])
    items = np.array([-1, *(-1 if each.item is None else each.item for each in walk.readings)])
    tightest = np.argmin(spares, axis=0)
    return keys[tightest], items[tightest]


def margin_beyond(
    line: "GasLine", upstream: Walk, discharge: Numbers, keys: Collection[str]
) -> Numbers:
    """Return the margin on some limits, if the station that a walk has reached gives a pressure."""
    walk, index = upstream.onward(), len(upstream.steps)
    station: Any = line.along[index]
    set_anew = replace(station, discharge=quantity(discharge, "Pa"), ratio=None)
    line._pass_by(walk, set_anew)
    walk.p, walk.readings = np.minimum(walk.p, discharge), []
    line._go_on(walk, hurry=True)
    walk.readings = [each for each in walk.readings if each.key in keys]
    return walk.margin() + ROUNDING


def least_discharge(line: "GasLine", upstream: Walk, keys: Collection[str]) -> Numbers:
    """Return the least pressure after the station that a walk has reached, for some limits."""
    due = check.pressure(line.delivery_pressure, "delivery_pressure") ** 2 + 0 * upstream.p

    def margin(square: Numbers) -> Numbers:
        return margin_beyond(line, upstream, np.sqrt(square), keys)

    return np.sqrt(sign_change(margin, 0.05 * due, 3 * due, HIGHEST_PRESSURE**2, rising=True))


def least_inlet_pressure(line: "GasLine", inlet: Flowing) -> Numbers:
    """Return the least inlet pressure that delivers a flow. ``inlet`` holds the pressure due."""

    def margin(square: Numbers) -> Numbers:
        return line._trial(inlet._replace(p=np.sqrt(square))).margin()

    guess = inlet.p**2 + resistance(line, inlet.t) * inlet.q**2
    return np.sqrt(sign_change(margin, 1e-2 * inlet.p**2, guess, HIGHEST_PRESSURE**2, rising=True))
