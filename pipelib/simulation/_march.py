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

from pipelib.equations.constants import GRAVITY
from pipelib.simulation._sweep import Sweeper
from pipelib.simulation._table import PropertyTable
from pipelib.simulation._terms import Progress, Terms, put, take
from pipelib.units.check import Numbers

# A route is swept if it has this many more points than scenarios, in a batch no larger than this.
_FEW_POINTS, _LARGE_BATCH = 4, 500
# The error allowed in one step: as a share of the drop in p², and in kelvins.
_DROP_TOLERANCE, _KELVIN_TOLERANCE = 5e-5, 5e-3
_LEAST_DROP = 1e-9  # of p², so that gas at rest is still allowed some error
# The next step is this share of the one that would just meet the tolerance, and is held between
# these two multiples of the last.
_SAFETY, _MOST_SHRINKING, _MOST_GROWTH = 0.85, 0.2, 5.0
# As shares of the line's length: the first step tried, the least tried after a point of the
# route, and the one below which a scenario is taken to be stuck.
_FIRST_STEP, _RESUMING_STEP, _SHORTEST_STEP = 1 / 8, 1e-4, 1e-9
_MOST_STEPS = 5000  # for one stretch between two points of the route
_CHOKED = 0.98  # the square of the isothermal Mach number at which a line counts as choked
_LEAST_FLUX = 1e-30  # stands for no flow, since the balances divide by the flux
_LEAST_DECAY = 1e-6  # over a step, since the weights divide by it and an insulated pipe has none
# At rest the gas would take the ground's temperature in no distance at all. This limit on the
# exchange times the length, in J/(kg K), is some 1e5 times a gas's cp. So the gas takes about 1e-5
# of the length instead, which no result can tell from zero.
_MOST_EXCHANGE = 2.5e8


class Line(NamedTuple):
    """The scenarios to solve, as flat arrays of one size."""

    length: Numbers
    rise: Numbers  # an even rise, added to the route's terrain
    bore: Numbers
    relative_roughness: Numbers
    efficiency: Numbers
    heat_transfer: Numbers  # infinite for an isothermal pipe
    ground_temperature: Numbers  # zero where it is the inlet temperature
    flux: Numbers  # the mass flow over the bore's area
    inlet_pressure: Numbers
    inlet_temperature: Numbers
    start: Numbers  # the section to solve, as fractions of the length
    stop: Numbers
    floor: Numbers  # a p² below which a search has no use for the rest of the run

    def take(self, which: Numbers) -> "Line":
        return take(self, which)


class Marched(NamedTuple):
    """Where each scenario ended, and in what state. It arrived if ``reached`` is its ``stop``."""

    pressure: Numbers
    temperature: Numbers
    reached: Numbers
    top_pressure: Numbers
    top_velocity: Numbers
    history: Numbers  # if recorded: pressure and temperature, by mark and scenario


class _Slopes(NamedTuple):
    """The rates per metre at one state. The excess temperature t obeys t' = source - pull t."""

    square: Numbers  # (p²)', which is NaN where the gas is choked or out of range
    source: Numbers
    pull: Numbers
    by_forces: Numbers  # the part of (p²)' that friction and weight give
    velocity: Numbers


class Solver:
    """Solves one gas along one route, for a problem of so many ``scenarios``.

    A march takes a step in Python at every point, which only a large batch can share out. So a
    route is swept first, unless it has few points for its scenarios. The ``marks`` are the route's
    points, as fractions of the length, and the ``terrain`` is their elevations.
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
            terms = _terms(line)
            square, excess = terms.inlet_square, terms.inlet_excess
            first_step, at_rest = _FIRST_STEP * line.length, np.zeros_like(square)
            state = Progress(*np.array([square, excess, line.start, first_step, square, at_rest]))
            moving = np.flatnonzero(np.isfinite(terms).all(axis=0))
            history = np.full((2, self.marks.size, square.size), np.nan) if record else None
            if self.sweeper:
                self.sweeper.sweep(terms, state, moving, history)
            self._march_on(terms, state, moving, history)
            if history is not None:
                history[:, 0] = square, excess
                squares, excesses = history
                history = np.array([np.sqrt(squares), excesses + terms.ground])
            pressure, top_pressure = np.sqrt(state.square), np.sqrt(state.top_square)
            kelvin = state.excess + terms.ground
        return Marched(pressure, kelvin, state.position, top_pressure, state.top_velocity, history)

    def _march_on(
        self, terms: Terms, state: Progress, moving: Numbers, history: Numbers | None
    ) -> None:
        """Carry the scenarios from wherever each stands, mark by mark, as far as they can go."""
        while (moving := moving[state.position[moving] < terms.stop[moving]]).size:
            here = state.position[moving]
            i = np.searchsorted(self.marks, here.min(), "right")
            goal = np.minimum(self.marks[i], terms.stop[moving])
            self._cross(terms, state, moving[here < goal], i)
            if history is not None:
                arrived = moving[state.position[moving] == self.marks[i]]
                history[:, i, arrived] = state.square[arrived], state.excess[arrived]
            hopeless = (here < goal) & (state.square[moving] < terms.floor[moving])
            moving = moving[(state.position[moving] >= goal) & ~hopeless]

    def _cross(self, terms: Terms, state: Progress, todo: Numbers, i: Numbers) -> None:
        """Carry the scenarios ``todo`` to mark ``i``, or to where they can go no further."""
        if not todo.size:
            return
        # One scenario runs on scalars, on which NumPy is several times faster.
        pick = todo[0] if todo.size == 1 else todo
        terms = take(terms, pick)
        square, excess, position, next_step, top_square, top_velocity = take(state, pick)
        stretch = self.marks[i] - self.marks[i - 1]
        grade = (self.terrain[i] - self.terrain[i - 1]) / stretch
        weight = GRAVITY * (grade + terms.rise) / terms.length  # g s
        now = self._slopes(terms, weight, square, excess)
        top_velocity = np.fmax(top_velocity, now.velocity)
        for _ in range(_MOST_STEPS):
            length, end = terms.length, np.minimum(self.marks[i], terms.stop)
            left = (end - position) * length
            h = np.minimum(next_step, left)
            new_square, new_excess, then, square_error, kelvin_error = self._step(
                terms, weight, square, excess, now, h
            )
            # The error is measured against the drop of this stretch and the drop so far.
            drop = abs(now.by_forces) * stretch * length + abs(terms.inlet_square - square)
            allowed = _DROP_TOLERANCE * np.minimum(drop + _LEAST_DROP * square, new_square)
            error = np.maximum(square_error / allowed, kelvin_error / _KELVIN_TOLERANCE)
            good = error <= 1  # false for NaN
            growth = _SAFETY / np.cbrt(error)  # the error goes as the cube of the step
            next_step = h * np.fmin(np.fmax(growth, _MOST_SHRINKING), _MOST_GROWTH)
            new_position = np.where(h == left, end, position + h / length)[()]
            if good.all():
                square, excess, position, now = new_square, new_excess, new_position, then
            else:
                new = new_square, new_excess, new_position
                square, excess, position = np.where(good, new, (square, excess, position))
                now = _Slopes(*np.where(good, then, now))
            top_square = np.fmax(top_square, square)
            top_velocity = np.fmax(top_velocity, now.velocity)
            stuck = (next_step < _SHORTEST_STEP * length) & (h < left)
            done = (position >= end) | stuck | (square < terms.floor)
            if done.any():
                # A step cut short by a mark says little about how long the next may be.
                next_step = np.maximum(next_step, _RESUMING_STEP * length * done)
                if done.all():
                    break
                reached = Progress(square, excess, position, next_step, top_square, top_velocity)
                put(state, pick, reached)
                going = np.flatnonzero(~done)
                pick, weight = pick[going], weight[going]
                terms, now = take(terms, going), take(now, going)
                square, excess, position, next_step, top_square, top_velocity = take(reached, going)
        put(state, pick, Progress(square, excess, position, next_step, top_square, top_velocity))

    def _step(
        self, terms: Terms, weight: Numbers, y: Numbers, t: Numbers, now: _Slopes, h: Numbers
    ) -> tuple[Numbers, Numbers, _Slopes, Numbers, Numbers]:
        """Take a step h in y = p² and t = T - Tg. Return both, their slopes and their errors.

        The fractions are Bogacki and Shampine's. The stages stand at 0, 1/2, 3/4 and 1 of the
        step, and the error is the gap between a third-order result and a second-order one.
        """
        decay = np.maximum(now.pull, _LEAST_DECAY / h)  # frozen over the step
        half_kept, half_steady, half_ramp = _weights(decay, h / 2)
        most_kept, most_steady, most_ramp = _weights(decay, 0.75 * h)
        full_kept, full_steady, full_ramp = _weights(decay, h)
        # n1 is the part of t' that the decay leaves out, and n2 to n4 are its changes since then.
        n1 = now.source - (now.pull - decay) * t

        t2 = half_kept * t + half_steady * n1
        second = self._slopes(terms, weight, y + h / 2 * now.square, t2)
        n2 = second.source - (second.pull - decay) * t2 - n1

        t3 = most_kept * t + most_steady * n1 + (1.5 * most_ramp + 0.75 * half_ramp) * n2
        third = self._slopes(terms, weight, y + 0.75 * h * second.square, t3)
        n3 = third.source - (third.pull - decay) * t3 - n1

        y4 = y + h / 9 * (2 * now.square + 3 * second.square + 4 * third.square)
        t4 = full_kept * t + full_steady * n1 + full_ramp * (2 / 3 * n2 + 8 / 9 * n3)
        then = self._slopes(terms, weight, y4, t4)
        n4 = then.source - (then.pull - decay) * t4 - n1
        y_gap = 6 * second.square + 8 * third.square - 5 * now.square - 9 * then.square
        return y4, t4, then, h / 72 * abs(y_gap), full_steady / 72 * abs(6 * n2 + 8 * n3 - 9 * n4)

    def _slopes(self, terms: Terms, weight: Numbers, square: Numbers, excess: Numbers) -> _Slopes:
        flux, exchange = terms.flux, terms.exchange
        p, t = np.sqrt(square), excess + terms.ground
        zr, cp, joule_thomson, compressibility, viscosity = self.table(p, t)
        v = zr * t / p
        f = self.law(flux, terms.bore, terms.relative_roughness, terms.efficiency, viscosity)
        force = -terms.drag * v * f - weight / v
        # The two balances, with v' expanded, are a p' + b T' = force and c p' + d T' = heat.
        velocity = flux * v
        mach_squared = flux * velocity * compressibility / p
        throttling = joule_thomson * cp
        a, b = 1 - mach_squared, flux**2 * (throttling + v) / t
        c, d = -throttling - v * mach_squared, cp + v * b
        # The root adds nothing, unless the gas is choked. Then it makes the slopes NaN.
        determinant = a * d - b * c + 0 * np.sqrt(_CHOKED - mach_squared)
        dp = (d * force + b * (weight + exchange * excess)) / determinant
        source = -(a * weight + c * force) / determinant
        return _Slopes(2 * p * dp, source, a * exchange / determinant, 2 * p * force, velocity)


def _terms(line: Line) -> Terms:
    flux = np.maximum(line.flux, _LEAST_FLUX)
    ground = np.where(line.ground_temperature == 0, line.inlet_temperature, line.ground_temperature)
    exchange = 4 * line.heat_transfer / (flux * line.bore)
    return Terms(
        flux=flux,
        bore=line.bore,
        relative_roughness=line.relative_roughness,
        efficiency=line.efficiency,
        drag=flux**2 / (2 * line.bore * line.efficiency**2),
        exchange=np.minimum(exchange, _MOST_EXCHANGE / line.length),
        ground=ground,
        length=line.length,
        rise=line.rise,
        start=line.start,
        stop=line.stop,
        floor=line.floor,
        inlet_square=line.inlet_pressure**2,
        inlet_excess=line.inlet_temperature - ground,
    )


def _weights(decay: Numbers, h: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """Return what is left after h of an initial value, a steady source and a ramp from 0 to 1."""
    z = decay * h
    lost = -np.expm1(-z)
    return 1 - lost, lost / decay, (1 - lost / z) / decay
