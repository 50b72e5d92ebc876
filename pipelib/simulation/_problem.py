"""A pipe, a gas and their boundary values, laid out for the solver."""

import numpy as np

from pipelib.equations._friction import turbulent_law
from pipelib.simulation._cautions import checking
from pipelib.simulation._gas import Gas
from pipelib.simulation._march import Line, Marched, Solver
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._search import sign_change
from pipelib.simulation._states import R
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check
from pipelib.units.check import Numbers

_BATCH = 12_288  # scenarios solved at once, which bounds the memory used


class Problem:
    """A pipe, a gas and boundary values, broadcast and flattened for the solver."""

    def __init__(
        self,
        pipe: Pipe,
        gas: Gas,
        flow: Numbers,
        inlet_pressure: Numbers,
        inlet_temperature: QuantityLike,
        target: Numbers = 0.0,
        *others: Numbers,
    ) -> None:
        if not isinstance(pipe, Pipe) or not isinstance(gas, Gas):
            raise InputError("Give a Pipe(...) first and a Gas(...) second.")
        t1 = check.temperature(inlet_temperature, "inlet_temperature")
        *dimensions, marks, terrain = pipe._geometry
        arrays = check.together(
            *dimensions, flow, inlet_pressure, t1, 0.0, 1.0, 0.0, target, *others
        )
        flat, size = [array.reshape(-1) for array in arrays], len(Line._fields)
        line, (self.target, *self.others) = Line(*flat[:size]), flat[size:]
        self.gas, self.shape = gas, arrays[0].shape
        self.flux_per_flow = gas._standard_density / (np.pi / 4 * line.bore**2)
        self.line = line._replace(flux=line.flux * self.flux_per_flow)
        self.solver = Solver(
            gas._table, turbulent_law(pipe.friction), marks, terrain, line.flux.size
        )

    def shaped(self, values: Numbers) -> Numbers:
        return values.reshape(self.shape)[()]

    def solve(self, line: Line) -> Marched:
        if line.flux.size <= _BATCH:
            return self.solver.march(line)
        parts = [
            self.solver.march(line.take(slice(first, first + _BATCH)))[:-1]
            for first in range(0, line.flux.size, _BATCH)
        ]
        return Marched(*np.concatenate(parts, axis=1), history=None)  # type: ignore[misc]

    def warn(self, line: Line, end: Marched) -> None:
        """Warn of states that the gas model does not cover, in the scenarios that arrived."""
        good = np.flatnonzero((end.reached >= line.stop) & np.isfinite(line.flux))
        if not good.size or not checking():
            return
        p = [line.inlet_pressure[good], end.pressure[good]]
        t = [line.inlet_temperature[good], end.temperature[good]]
        # On a hill the gas can be colder than at either end. Look closer only if that could matter.
        relief, coldest = np.ptp(self.solver.terrain), np.minimum(*t)
        bounds = min(map(np.min, p)) / (1 + relief / 4e3), end.top_pressure[good].max()
        ground = line.ground_temperature[good]
        lowest = np.where(ground > 0, np.minimum(ground, coldest), coldest).min() - relief / 150
        if self.solver.marks.size > 2 and self.gas._cautions.may_condense(*bounds, lowest):
            one = line.take(good[[coldest.argmin()]])
            alone = Solver(
                self.solver.table, self.solver.law, self.solver.marks, self.solver.terrain
            )
            along = alone.march(one, record=True).history[..., 0]
            p, t = [*p, along[0]], [*t, along[1]]
        self.gas._warn(np.concatenate(p), np.concatenate(t))

    def floor(self, least_pressure: Numbers) -> Numbers:
        """Return a p² from which no descent could lift a line back to ``least_pressure``.

        Marching on to where a hopeless trial chokes is the slowest part of a search.
        """
        descent = np.ptp(self.solver.terrain) + abs(self.line.rise)
        return 0.6 * least_pressure**2 * np.exp(-descent * self.gas._molar_mass / 30)

    def rough_resistance(self) -> Numbers:
        """Return about (p1² - p2²)/G², to start a search from."""
        line = self.line
        return 0.01 * line.length / line.bore * R * line.inlet_temperature / self.gas._molar_mass

    def largest_flow(self) -> Numbers:
        guess = self.line.inlet_pressure**2 / self.rough_resistance()
        flux = np.sqrt(self.edge("flux", np.zeros_like(guess), guess, np.inf))
        return self.shaped(flux / self.flux_per_flow)

    def edge(self, unknown: str, low: Numbers, guess: Numbers, highest: float) -> Numbers:
        """Return the square of the ``unknown`` at which the outlet just meets the target."""
        trials = self.line._replace(floor=self.floor(self.target))

        def surplus(square: Numbers, which: Numbers) -> Numbers:
            line = trials.take(which)._replace(**{unknown: np.sqrt(square)})
            return arrival_squared(line, self.solve(line)) - self.target[which] ** 2

        return sign_change(surplus, low, guess, highest, rising=unknown != "flux")

    def explain(self, end: Marched, flow: Quantity) -> InputError:
        """Return the error for a single scenario that did not reach the outlet."""
        line, p, t = self.line, end.pressure[0], end.temperature[0]
        at, length = end.reached[0] * line.length[0] / 1e3, line.length[0] / 1e3
        mach_squared = (line.flux[0] / p) ** 2 * R * t / self.gas._molar_mass
        if mach_squared < 0.3 and p > 0.02 * line.inlet_pressure[0]:
            return self.gas._no_state(
                "The {model} model finds no gas state beyond {pressure} bara and {temperature} K, "
                "at {at} km of {length} km.",
                pressure=figures(p / 1e5, ".4g"),
                temperature=figures(t, ".4g"),
                at=figures(at, ".4g"),
                length=figures(length, ".4g"),
            )
        most = self.gas._flow_like(self.largest_flow(), flow)
        return InfeasibleError(
            "The pressure runs out at {at} km of {length} km: the line chokes at {flow}. From "
            "this inlet pressure it can carry at most {most}. Lower the flow, or raise the inlet "
            "pressure or the bore.",
            at=figures(at, ".4g"),
            length=figures(length, ".4g"),
            flow=figures(flow, ".5g~P"),
            most=figures(most, ".4g~P"),
        )


def arrival_squared(line: Line, end: Marched) -> Numbers:
    """Return the outlet's p², continued below zero past choking so that a search has a slope."""
    with np.errstate(all="ignore"):
        share = np.maximum((end.reached - line.start) / (line.stop - line.start), 1e-3)
    last = np.where(end.pressure**2 < line.floor, end.pressure**2, 0)
    beyond = line.inlet_pressure**2 - (line.inlet_pressure**2 - last) / share
    beyond = np.minimum(beyond, last)
    return np.where(end.reached >= line.stop, end.pressure**2, beyond)
