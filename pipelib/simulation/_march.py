r"""The pipe solver: momentum and energy marched along the route, on plain SI arrays.

With mass flux G, specific volume v and slope s:

.. math:: p' + G^2 v' = -f G^2 v / 2D - g s / v

.. math:: c_p (T' - \mu_{JT}\, p') + G^2 v v' = -g s - 4U (T - T_g) / (G D)

The unknowns are p², which falls almost linearly, and the excess temperature T - Tg. Each scenario
takes its own adaptive Bogacki-Shampine steps. The pull of the ground on the temperature is
integrated exactly, so that a trickle is no harder than a full flow.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pipelib.equations._friction import friction_kernel
from pipelib.equations._liquid import GRAVITY
from pipelib.simulation._sweep import Sweeper
from pipelib.simulation._table import PropertyTable
from pipelib.units.check import Numbers

_FEW_POINTS, _LARGE_BATCH = 4, 500
_DROP_TOLERANCE, _KELVIN_TOLERANCE = 5e-5, 5e-3  # for one step; the first is relative
_CHOKED = 0.98  # the square of the isothermal Mach number at which a line counts as choked
_SHORTEST_STEP = 1e-9  # of the line's length
_MOST_STEPS = 5000  # for one stretch between two points of the route


class Line(NamedTuple):
    """The scenarios to solve, as flat arrays of one size."""

    length: Numbers
    rise: Numbers
    bore: Numbers
    relative_roughness: Numbers
    efficiency: Numbers
    heat_transfer: Numbers
    ground_temperature: Numbers
    flux: Numbers
    inlet_pressure: Numbers
    inlet_temperature: Numbers
    start: Numbers  # the section to solve, as fractions of the length
    stop: Numbers
    floor: Numbers  # a p² below which a search has no use for the rest of the run

    def take(self, which: Numbers) -> "Line":
        return Line(*(values[which] for values in self))


class Marched(NamedTuple):
    """Where each scenario ended, and in what state. It arrived if ``reached`` is its ``stop``."""

    pressure: Numbers
    temperature: Numbers
    reached: Numbers
    top_pressure: Numbers
    top_velocity: Numbers
    history: Numbers  # if recorded: pressure and temperature, by mark and scenario


class Solver:
    """Solves one gas along one route, for a problem of so many ``scenarios``.

    A march takes a step in Python at every point, which only a large batch can share out. So a
    route is swept first, unless it has few points for its scenarios.
    """

    def __init__(
        self,
        table: PropertyTable,
        law: Callable[..., Numbers],
        marks: Numbers,
        terrain: Numbers,
        scenarios: int = 1,
    ) -> None:
        self.table, self.law, self.marks, self.terrain = table, law, marks, terrain
        swept = scenarios <= min(marks.size - _FEW_POINTS, _LARGE_BATCH)
        self.sweeper = Sweeper(table, law, marks, terrain) if swept else None

    def march(self, line: Line, record: bool = False) -> Marched:
        """Solve every scenario; with ``record``, keep pressure and temperature at each mark."""
        with np.errstate(all="ignore"):  # a trial step may leave the gas's range; it is retaken
            flux = np.maximum(line.flux, 1e-30)
            ground = np.where(
                line.ground_temperature == 0, line.inlet_temperature, line.ground_temperature
            )
            # At rest the gas would take the ground's temperature in no distance at all. It is
            # given about 1e-5 of the length instead, which no result can tell from zero.
            exchange = np.minimum(4 * line.heat_transfer / (flux * line.bore), 2.5e8 / line.length)
            drag = flux**2 / (2 * line.bore * line.efficiency**2)
            start, zero = line.inlet_pressure**2, np.zeros_like(flux)
            shared = [flux, line.bore, line.relative_roughness, drag, exchange, ground]
            fixed = np.array([*shared, zero, line.length, start, line.stop, line.floor])
            excess = line.inlet_temperature - ground
            state = np.array([start, excess, line.start, line.length / 8, start, zero])
            moving = np.flatnonzero(
                np.isfinite(fixed).all(axis=0) & np.isfinite(excess + line.rise + line.start)
            )
            history = np.full((2, self.marks.size, flux.size), np.nan) if record else None
            if self.sweeper and moving.size:
                section = [line.floor, line.length, line.rise, line.start, line.stop, start, excess]
                swept = self.sweeper.sweep(np.array([*shared, *section]), moving, history)
                state[[[0], [1], [2], [4], [5]], moving] = swept
            self._march_on(line, fixed, state, moving, history)
            if history is not None:
                history[:, 0] = start, excess
                history = np.array([np.sqrt(history[0]), history[1] + ground])
            square, excess, reached, _, top_square, top_velocity = state
            ends = np.sqrt(square), excess + ground, reached, np.sqrt(top_square), top_velocity
            return Marched(*ends, history)

    def _march_on(
        self, line: Line, fixed: Numbers, state: Numbers, moving: Numbers, history: Numbers | None
    ) -> None:
        """Carry the scenarios from wherever each stands, mark by mark, as far as they can go."""
        marks, terrain = self.marks, self.terrain
        while (moving := moving[state[2, moving] < line.stop[moving]]).size:
            here = state[2, moving]
            i = np.searchsorted(marks, here.min(), "right")
            grade = (terrain[i] - terrain[i - 1]) / (marks[i] - marks[i - 1])
            fixed[6] = GRAVITY * (grade + line.rise) / line.length
            goal = np.minimum(marks[i], line.stop[moving])
            self._cross(fixed, state, moving[here < goal], marks[i - 1], marks[i])
            if history is not None:
                arrived = moving[state[2, moving] == marks[i]]
                history[:, i, arrived] = state[:2, arrived]
            hopeless = (here < goal) & (state[0, moving] < line.floor[moving])
            moving = moving[(state[2, moving] >= goal) & ~hopeless]

    def _cross(
        self, fixed: Numbers, state: Numbers, todo: Numbers, begin: float, mark: float
    ) -> None:
        """Carry the scenarios ``todo`` to the next mark, or to where they can go no further."""
        if not todo.size:
            return
        # One scenario runs on scalars, on which NumPy is several times faster.
        pick = todo[0] if todo.size == 1 else todo
        line = fixed[:, pick]
        square, excess, position, proposal, top_square, top_velocity = state[:, pick]
        now = self._slopes(line, square, excess)
        top_velocity = np.fmax(top_velocity, now[4])
        for _ in range(_MOST_STEPS):
            length, start, end = line[7], line[8], np.minimum(mark, line[9])
            left = (end - position) * length
            h = np.minimum(proposal, left)
            new_square, new_excess, then, square_error, kelvin_error = self._step(
                line, square, excess, now, h
            )
            drop = abs(now[3]) * (mark - begin) * length + abs(start - square) + 1e-9 * square
            allowed = _DROP_TOLERANCE * np.minimum(drop, new_square)
            error = np.maximum(square_error / allowed, kelvin_error / _KELVIN_TOLERANCE)
            good = error <= 1  # false for NaN
            proposal = h * np.fmin(np.fmax(0.85 / np.cbrt(error), 0.2), 5.0)
            new_position = np.where(h == left, end, position + h / length)[()]
            if good.all():
                square, excess, position, now = new_square, new_excess, new_position, then
            else:
                old, new = (
                    (square, excess, position, *now),
                    (new_square, new_excess, new_position, *then),
                )
                square, excess, position, *now = np.where(good, new, old)
            top_square, top_velocity = np.fmax(top_square, square), np.fmax(top_velocity, now[4])
            stuck = (proposal < _SHORTEST_STEP * length) & (h < left)
            done = (position >= end) | stuck | (square < line[10])
            if done.any():
                # A step cut short by a mark says little about how long the next may be.
                proposal = np.maximum(proposal, 1e-4 * length * done)
                values = np.array([square, excess, position, proposal, top_square, top_velocity])
                state[:, pick] = values
                if done.all():
                    return
                going = np.flatnonzero(~done)
                pick, line, now = pick[going], line[:, going], [rate[going] for rate in now]
                square, excess, position, proposal, top_square, top_velocity = values[:, going]
        state[:, pick] = square, excess, position, proposal, top_square, top_velocity

    def _step(self, line: Numbers, y: Numbers, t: Numbers, now: Numbers, h: Numbers) -> Numbers:
        """Take one step in y = p² and t = T - Tg, and estimate its error in each."""
        k1, source, pull = now[:3]
        decay = np.maximum(pull, 1e-6 / h)  # frozen over the step; the n's carry the rest
        half, half_1, half_2 = _weights(decay, h / 2)
        most, most_1, most_2 = _weights(decay, 0.75 * h)
        full, full_1, full_2 = _weights(decay, h)
        n1 = source - (pull - decay) * t

        t2 = half * t + half_1 * n1
        k2, source, pull, *_ = self._slopes(line, y + h / 2 * k1, t2)
        n2 = source - (pull - decay) * t2 - n1

        t3 = most * t + most_1 * n1 + (1.5 * most_2 + 0.75 * half_2) * n2
        k3, source, pull, *_ = self._slopes(line, y + 0.75 * h * k2, t3)
        n3 = source - (pull - decay) * t3 - n1

        y4 = y + h / 9 * (2 * k1 + 3 * k2 + 4 * k3)
        t4 = full * t + full_1 * n1 + full_2 * (2 / 3 * n2 + 8 / 9 * n3)
        then = k4, source, pull, *_ = self._slopes(line, y4, t4)
        n4 = source - (pull - decay) * t4 - n1
        y_error = h / 72 * abs(6 * k2 + 8 * k3 - 5 * k1 - 9 * k4)
        return y4, t4, then, y_error, full_1 / 72 * abs(6 * n2 + 8 * n3 - 9 * n4)

    def _slopes(self, line: Numbers, square: Numbers, excess: Numbers) -> Numbers:
        """Return (p²)', the source and pull in t' = source - pull t, the forces' part of (p²)',
        and the velocity. The first is NaN where the gas is choked or out of range."""
        flux, bore, roughness, drag, exchange, ground, weight = line[:7]
        p, t = np.sqrt(square), excess + ground
        zr, cp, joule_thomson, compressibility, viscosity = self.table(p, t)
        v = zr * t / p
        force = (
            -drag * v * friction_kernel(flux * bore / viscosity, roughness, self.law) - weight / v
        )
        # The two balances, with v' expanded, are a p' + b T' = force and c p' + d T' = heat.
        velocity = flux * v
        mach_squared = flux * velocity * compressibility / p
        throttling = joule_thomson * cp
        a, b = 1 - mach_squared, flux**2 * (throttling + v) / t
        c, d = -throttling - v * mach_squared, cp + v * b
        determinant = a * d - b * c + 0 * np.sqrt(_CHOKED - mach_squared)
        dp = (d * force + b * (weight + exchange * excess)) / determinant
        source = -(a * weight + c * force) / determinant
        return 2 * p * dp, source, a * exchange / determinant, 2 * p * force, velocity


def _weights(decay: Numbers, h: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Return what is left after h of an initial value, a steady source and a ramp from 0 to 1."""
    z = decay * h
    lost = -np.expm1(-z)
    return 1 - lost, lost / decay, (1 - lost / z) / decay
