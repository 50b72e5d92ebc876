"""A pipe, a gas and their boundary values, laid out for the solver."""

import numpy as np

from pipelib.equations._pipe_laws import pipe_law
from pipelib.equations.constants import GRAVITY
from pipelib.simulation._cautions import checking
from pipelib.simulation._gas import Gas
from pipelib.simulation._march import Line, Marched, Solver
from pipelib.simulation._pipe import Geometry
from pipelib.units import check
from pipelib.units.check import Numbers

_BATCH = 12_288  # scenarios solved at once, which bounds the memory used
# Generous bounds on what a hill does to a gas, which only decide whether to look more closely.
_HALVING_HEIGHT = 4e3  # m of climb that halve its pressure
_COOLING_HEIGHT = 150.0  # m of climb that cool it by a kelvin
_LEAST_ZRT = 590.0  # J/mol, as of a cold gas with a Z of 0.3: the heaviest column to allow for
_HOPELESS = 0.6  # of the p² that is due: a trial this far short cannot be a search's answer


class Problem:
    """A pipe, a gas and boundary values in SI, broadcast and flattened for the solver.

    The section from ``start`` to ``stop``, as fractions of the length, is solved. A scenario is
    given up once no descent could lift it back to the pressure ``least``, because marching on to
    where a hopeless trial chokes is the slowest part of a search.
    """

    def __init__(
        self,
        pipe: Geometry,
        gas: Gas,
        flow: Numbers,
        pressure: Numbers,
        temperature: Numbers,
        start: Numbers = 0.0,
        stop: Numbers = 1.0,
        least: Numbers = 0.0,
    ) -> None:
        descent = np.ptp(pipe.terrain) + abs(pipe.rise)
        lift = np.exp(2 * GRAVITY * descent * gas._molar_mass / _LEAST_ZRT)
        floor = _HOPELESS * least**2 / lift
        flux = flow * gas._standard_density / (np.pi / 4 * pipe.bore**2)
        arrays = check.together(*pipe.dimensions, flux, pressure, temperature, start, stop, floor)
        self.gas, self.shape = gas, arrays[0].shape
        self.line = Line(*(array.reshape(-1) for array in arrays))
        law = pipe_law(pipe.friction)
        self.solver = Solver(gas._table, law, pipe.marks, pipe.terrain, self.line.flux.size)

    def shaped(self, values: Numbers) -> Numbers:
        return values.reshape(self.shape)[()]

    def solve(self) -> Marched:
        line = self.line
        if line.flux.size <= _BATCH:
            return self.solver.march(line)
        parts = [
            self.solver.march(line.take(slice(first, first + _BATCH)))[:-1]
            for first in range(0, line.flux.size, _BATCH)
        ]
        return Marched(*np.concatenate(parts, axis=1), history=None)  # type: ignore[misc]

    def arrived(self, end: Marched) -> Numbers:
        return (end.reached >= self.line.stop) & np.isfinite(self.line.flux + end.pressure)

    def arrival_squared(self, end: Marched) -> Numbers:
        """Return the outlet's p², carried on in a straight line from where the gas stopped."""
        line = self.line
        with np.errstate(all="ignore"):
            share = np.maximum((end.reached - line.start) / (line.stop - line.start), 1e-3)
        last = np.where(end.pressure**2 < line.floor, end.pressure**2, 0)
        beyond = line.inlet_pressure**2 - (line.inlet_pressure**2 - last) / share
        return self.shaped(np.where(self.arrived(end), end.pressure**2, np.minimum(beyond, last)))

    def warn(self, end: Marched) -> None:
        """Warn of states that the gas model does not cover, in the scenarios that arrived."""
        line, solver = self.line, self.solver
        if not checking() or not (good := np.flatnonzero(self.arrived(end))).size:
            return
        p = [line.inlet_pressure[good], end.pressure[good]]
        t = [line.inlet_temperature[good], end.temperature[good]]
        # On a hill the gas can be colder than at either end. Look closer only if that could matter.
        relief, cold_end = np.ptp(solver.terrain), np.minimum(*t)
        ground = line.ground_temperature[good]
        coldest = np.where(ground > 0, np.minimum(ground, cold_end), cold_end).min()
        lowest = np.min(p) / (1 + relief / _HALVING_HEIGHT)
        bounds = lowest, end.top_pressure[good].max(), coldest - relief / _COOLING_HEIGHT
        if solver.marks.size > 2 and self.gas._cautions.may_condense(*bounds):
            alone = Solver(solver.table, solver.law, solver.marks, solver.terrain)
            along = alone.march(line.take(good[[cold_end.argmin()]]), record=True).history[..., 0]
            p, t = [*p, along[0]], [*t, along[1]]
        self.gas._warn(np.concatenate(p), np.concatenate(t))
