"""Simulating a pipe: forwards from its inlet, or solved for its flow or inlet pressure."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._march import Marched, Solver
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._problem import Problem
from pipelib.simulation._states import HIGHEST_PRESSURE, R
from pipelib.text.errors import InfeasibleError
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    import pandas as pd

_PROFILE_POINTS = 41


@dataclass(frozen=True, eq=False)
class Run:
    """The result of ``simulate``. A scenario that cannot flow is NaN, with ``feasible`` false."""

    outlet_pressure: Quantity
    outlet_temperature: Quantity
    max_pressure: Quantity
    max_velocity: Quantity
    feasible: Numbers
    _problem: Problem = field(repr=False)

    @cached_property
    def profile(self) -> "pd.DataFrame":
        """The state along the pipe, with units in the column names.

        A batch has a ``scenario`` column too, which counts through the flattened arrays.
        """
        import pandas as pd

        gas, line, solver = self._problem.gas, self._problem.line, self._problem.solver
        even = np.linspace(0, 1, _PROFILE_POINTS)
        after = np.searchsorted(solver.marks, even).clip(1, solver.marks.size - 1)
        apart = np.minimum(even - solver.marks[after - 1], solver.marks[after] - even)
        marks = np.union1d(solver.marks, even[apart > 0.2 / _PROFILE_POINTS])
        terrain = np.interp(marks, solver.marks, solver.terrain)
        finer = Solver(solver.table, solver.law, marks, terrain, line.flux.size)
        p, t = finer.march(line, record=True).history.transpose(0, 2, 1)
        # These shorter steps end a few parts in a million from the outlet already reported.
        outlets = self.outlet_pressure.m_as("Pa"), self.outlet_temperature.m_as("K")
        for values, outlet in zip((p, t), outlets, strict=True):
            gap = np.ravel(outlet) - values[:, -1]
            values += np.nan_to_num(gap)[:, None] * marks
        zr = solver.table(p, t)[0]
        density = p / (zr * t)
        columns = {
            "scenario": np.arange(len(p)).repeat(marks.size),
            "distance_km": np.outer(line.length, marks) / 1e3,
            "elevation_m": terrain + np.outer(line.rise, marks),
            "pressure_bara": p / 1e5,
            "temperature_degC": t - 273.15,
            "velocity_m_s": line.flux[:, None] / density,
            "density_kg_m3": density,
            "z": zr * gas._molar_mass / R,
        }
        table = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
        return table if self._problem.shape else table.drop(columns="scenario")


def simulate(
    pipe: Pipe,
    gas: Gas,
    flow: QuantityLike,
    inlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Run:
    """Solve steady flow with friction, elevation, acceleration, heat exchange and real-gas cooling.

    Raises
    ------
    InfeasibleError
        If a single scenario chokes, saying where, and what the line can carry.

    Examples
    --------
    >>> pipe = Pipe(length="100 km", bore="17.25 in", roughness="0.0007 in",
    ...             ground_temperature="20 degC", heat_transfer="2 W/m**2/K")
    >>> run = simulate(pipe, Gas({"C1": 90, "C2": 10}), flow="200 MMscfd",
    ...                inlet_pressure="75.5 barg", inlet_temperature="40 degC")
    >>> print(f"{run.outlet_pressure.to('barg'):.1f}, {run.outlet_temperature.to('degC'):.1f}")
    52.8 barg, 17.7 °C
    """
    q, p1 = flow_of(gas, flow), check.pressure(inlet_pressure, "inlet_pressure")
    problem = Problem(pipe, gas, q, p1, inlet_temperature)
    end = problem.solve(problem.line)
    if not problem.shape and end.reached[0] < 1:
        raise problem.explain(end, quantity(flow))
    return run_of(problem, end)


def run_of(problem: Problem, end: Marched) -> Run:
    """Return a solved problem as its caller sees it."""
    feasible = end.reached == 1
    problem.warn(problem.line, end)
    p, t, top, velocity = (
        problem.shaped(np.where(feasible, values, np.nan))
        for values in (end.pressure, end.temperature, end.top_pressure, end.top_velocity)
    )
    return Run(
        quantity(p / 1e5, "bara"),
        quantity(t, "K"),
        quantity(top / 1e5, "bara"),
        quantity(velocity, "m/s"),
        feasible.reshape(problem.shape) if problem.shape else True,
        problem,
    )


def capacity(
    pipe: Pipe,
    gas: Gas,
    inlet_pressure: QuantityLike,
    outlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Quantity:
    """Return the largest flow that arrives at ``outlet_pressure`` or above.

    If the line chokes before its outlet falls so low, this is the choked flow.

    >>> pipe = Pipe(length="100 km", bore="17.25 in", roughness="0.0007 in")
    >>> flow = capacity(pipe, Gas({"C1": 90, "C2": 10}), inlet_pressure="75.5 barg",
    ...                 outlet_pressure="50 barg", inlet_temperature="20 degC")
    >>> print(f"{flow:.0f}")
    213 MMscfd
    """
    p1 = check.pressure(inlet_pressure, "inlet_pressure")
    p2 = check.pressure(outlet_pressure, "outlet_pressure")
    problem = Problem(pipe, gas, 0.0, p1, inlet_temperature, p2)
    flow = problem.largest_flow()
    if not problem.shape and np.isnan(flow):
        rest = simulate(pipe, gas, "0 MMscfd", inlet_pressure, inlet_temperature).outlet_pressure
        wanted = quantity(outlet_pressure)
        raise InfeasibleError(
            "No gas can arrive at {wanted}: even at rest the outlet stands at {rest}. Lower "
            "outlet_pressure or raise inlet_pressure.",
            wanted=figures(wanted, ".5g"),
            rest=figures(rest.to(wanted.units), ".5g"),
        )
    line = problem.line._replace(flux=np.ravel(flow) * problem.flux_per_flow)
    problem.warn(line, problem.solve(line))
    return quantity(flow, "Sm3/s").to("MMscfd")


def required_inlet_pressure(
    pipe: Pipe,
    gas: Gas,
    flow: QuantityLike,
    outlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Quantity:
    """Return the least inlet pressure from which a flow arrives at ``outlet_pressure`` or above."""
    q, p2 = flow_of(gas, flow), check.pressure(outlet_pressure, "outlet_pressure")
    problem = Problem(pipe, gas, q, p2, inlet_temperature, p2)
    guess = problem.target**2 + problem.rough_resistance() * problem.line.flux**2
    square = problem.edge("inlet_pressure", 1e-2 * problem.target**2, guess, HIGHEST_PRESSURE**2)
    if not problem.shape and np.isnan(square[0]):
        raise InfeasibleError(
            "No inlet pressure up to 700 bara carries {flow} through this line. Lower the flow or "
            "widen the bore.",
            flow=figures(quantity(flow), ".4g~P"),
        )
    line = problem.line._replace(inlet_pressure=np.sqrt(square))
    problem.warn(line, problem.solve(line))
    return quantity(problem.shaped(np.sqrt(square)) / 1e5, "bara")
