r"""The two balances of the march, solved at every point of a long route at once.

With w = Z R T and y = p², each short piece of pipe obeys

.. math:: y' = -G^2 w\,(f/D + 2 (\ln v)') - 2 g z' y / w

which is linear in y once w and f are known. The energy balance is linear in T in the same way.
So a sweep reads the properties off the last solution, and solves two bidiagonal systems for the
next. That converges in a few rounds while the gas is slow. Wherever it is not, the sweep stops,
and the march goes on from there.
"""

from collections.abc import Callable

import numpy as np

from pipelib.equations.constants import GRAVITY
from pipelib.simulation._table import PropertyTable
from pipelib.simulation._terms import Progress, Terms, take
from pipelib.units.check import Numbers

_FEWEST_PIECES = 400  # long pieces are divided, to make at least about so many
_NEAR_THE_INLET = np.geomspace(0.02, 3.5, 14)  # further points, counted in pieces from the inlet
_FAST = 0.03  # the square of the isothermal Mach number at which the march takes over
_STEEP = 0.92  # it does so too where one piece leaves less than this of p²
_SPENT = 1e-6  # and where less than this is left of the inlet's p²
# A scenario has settled when a round moves p² by this share of the drop, and T by these kelvins.
_SETTLED, _SETTLED_KELVIN = 2e-4, 0.03
_MOST_ROUNDS = 30  # one that has not settled by then is marched
_LEAST_PULL = 1e-9  # over a piece, since we divide by it and an insulated pipe has none
_IN_CACHE = 16_000  # points times scenarios swept together, to stay in the processor's cache


class Sweeper:
    """Sweeps one gas along one route."""

    def __init__(
        self, table: PropertyTable, law: Callable[..., Numbers], marks: Numbers, terrain: Numbers
    ) -> None:
        self.table, self.law = table, law
        self.x, self.z = marks, terrain
        self.marked: Numbers = slice(None)  # which of the points x are the route's own
        if (pieces := np.ceil(np.diff(marks) * _FEWEST_PIECES)).max() > 1:
            marked = np.append(0, np.cumsum(pieces))
            # The first few are divided again, since that is where a hot trickle cools.
            every = np.union1d(np.arange(marked[-1] + 1), _NEAR_THE_INLET)
            self.x, self.z = (np.interp(every, marked, each) for each in (marks, terrain))
            self.marked = np.searchsorted(every, marked)

    def sweep(self, terms: Terms, state: Progress, which: Numbers, history: Numbers | None) -> None:
        """Carry the scenarios ``which`` as far as a sweep can be trusted, in their ``state``."""
        step = max(1, _IN_CACHE // self.x.size)
        for first in range(0, which.size, step):
            some = which[first : first + step]
            x, square, excess, velocity, last = self._settle(take(terms, some[:, None]))
            rows, within = np.arange(some.size), np.arange(self.x.size) <= last[:, None]
            state.square[some], state.excess[some] = square[rows, last], excess[rows, last]
            state.position[some] = np.broadcast_to(x, square.shape)[rows, last]
            state.top_square[some] = square.max(axis=1, where=within, initial=0)
            state.top_velocity[some] = velocity.max(axis=1, where=within, initial=0)
            if history is not None:
                states = np.where(within, [square, excess], np.nan)[:, :, self.marked]
                history[:, :, some] = states.transpose(0, 2, 1)

    def _settle(self, terms: Terms) -> tuple[Numbers, ...]:
        """Return x, p², the excess temperature and the velocity, and the last point to trust.

        From here on an array has a row for each scenario, and a column for each point or piece.
        """
        x, z = self.x[None], self.z[None]
        # Outside its section, a scenario's pieces are empty.
        if terms.start.any() or (terms.stop < 1).any():
            x = np.clip(x, terms.start, terms.stop)
            z = np.interp(x, self.x, self.z)
        dx = terms.length * _change(x)
        lift = GRAVITY * (_change(z) + terms.rise * _change(x))
        shape = (len(dx), self.x.size)
        square, excess = np.full(shape, terms.inlet_square), np.full(shape, terms.inlet_excess)
        velocity, last = np.zeros(shape), np.zeros(len(dx), int)
        # The first round needs only the inlet's properties.
        todo, old_y, old_t = np.arange(len(dx)), square[:, :2], excess[:, :2]
        for round in range(_MOST_ROUNDS):
            pick = slice(None) if todo.size == len(dx) else todo
            y, t, speed, end = self._round(take(terms, pick), dx[pick], lift[pick], old_y, old_t)
            settled = np.zeros(todo.size, bool)
            if round:
                settled = _settled(y, t, old_y, old_t, end) & (end == last[pick])
            square[pick], excess[pick], velocity[pick], last[pick] = y, t, speed, end
            todo, old_y, old_t = todo[~settled], y[~settled], t[~settled]
            if not todo.size:
                break
        last[todo] = 0  # the march takes these from the inlet
        return x, square, excess, velocity, last

    def _round(
        self, terms: Terms, dx: Numbers, lift: Numbers, y: Numbers, t: Numbers
    ) -> tuple[Numbers, ...]:
        """Return the next y = p² and t = T - Tg, the velocity, and the last point to trust."""
        flux, first_y = terms.flux, terms.inlet_square
        p, kelvin = np.sqrt(y), t + terms.ground
        zr, cp, joule_thomson, compressibility, viscosity = self.table(p, kelvin)
        w = zr * kelvin
        v = w / p
        fw = self.law(flux, terms.bore, terms.relative_roughness, terms.efficiency, viscosity) * w
        mean_cp, mean_cooling = _mean(cp), _mean(joule_thomson)
        pull = terms.exchange / mean_cp * dx + _LEAST_PULL
        kept_t = -np.expm1(-pull) / pull  # of a source that is spread evenly over a piece
        # A temperature that dies away within a piece has a mean below that of its ends.
        bend = (1 - kept_t) / (pull * kept_t) - 0.5
        plain_w = _mean(w)
        warming = _change(w) / plain_w - (1 - compressibility[:, 1:]) * _change(p) / p[:, 1:]
        unbent = 1 + bend * warming
        mean_w = plain_w * unbent
        s = lift / mean_w  # half the exponent of the hand equations
        friction = 2 * terms.drag * unbent * _mean(fw) * dx
        loss = friction + 2 * flux**2 * mean_w * _change(np.log(v))  # with the acceleration
        half = np.exp(-s)
        # 1 + s²/6 is sinh(s)/s, to the order that a short piece needs.
        new_y = _recur(first_y, half * half, -loss * half * (1 + s * s / 6))

        least = np.minimum(np.maximum(flux**2 * w[:, :1] / _FAST, terms.floor), first_y)
        least = np.maximum(least, _SPENT * first_y)
        trusted = (new_y[:, 1:] >= least) & (new_y[:, 1:] > _STEEP * new_y[:, :-1])
        trusted &= np.isfinite(loss)
        new_y = np.fmax(new_y, least)
        new_p = np.sqrt(new_y)
        speed = flux * (w if w.shape == new_p.shape else w[:, :1]) / new_p
        source = mean_cooling * _change(new_p) - (lift + _change(speed * speed) / 2) / mean_cp
        new_t = _recur(terms.inlet_excess, 1 - pull * kept_t, source * kept_t)
        last = np.where(trusted.all(axis=1), trusted.shape[1], trusted.argmin(axis=1))
        return new_y, new_t, speed, last


def _mean(values: Numbers) -> Numbers:
    return 0.5 * (values[:, 1:] + values[:, :-1])


def _change(values: Numbers) -> Numbers:
    return values[:, 1:] - values[:, :-1]  # np.diff takes longer to read its arguments


def _settled(y: Numbers, t: Numbers, old_y: Numbers, old_t: Numbers, last: Numbers) -> Numbers:
    """Say of each scenario whether a round left it as it was, up to its ``last`` point."""
    within, rows = np.arange(y.shape[1]) <= last[:, None], np.arange(len(y))
    moved, warmed = (abs(x).max(axis=1, where=within, initial=0) for x in (y - old_y, t - old_t))
    # Where friction and weight cancel there is no drop, so a little of the swing in p², and of p²
    # itself, is added. Where p² is nearly spent, what is left of it sets the scale instead.
    drop = abs(y[:, 0] - y[rows, last]) + 0.01 * (y.max(axis=1) - y.min(axis=1)) + 1e-7 * y[:, 0]
    return (moved <= _SETTLED * np.minimum(drop, 3 * y[rows, last])) & (warmed <= _SETTLED_KELVIN)


def _recur(first: Numbers, factor: Numbers, added: Numbers) -> Numbers:
    """Return rows with x[i + 1] = factor[i] x[i] + added[i]. No sum in it can overflow."""
    from scipy.linalg.blas import dtbsv

    rows, size = len(added), added.shape[1] + 1
    band, right = np.zeros((rows, size, 2)), np.empty((rows, size))
    right[:, :1], right[:, 1:], band[:, :-1, 1] = first, added, -factor
    if not np.isfinite(right.sum() + band.sum()):  # one scenario's NaN must not reach the next
        right, band = (np.nan_to_num(x, posinf=0, neginf=0) for x in (right, band))
    # All rows are solved as one lower bidiagonal system, with ones on its diagonal.
    solved = dtbsv(1, band.reshape(-1, 2).T, right.ravel(), lower=1, diag=1, overwrite_x=1)
    return solved.reshape(rows, size)
