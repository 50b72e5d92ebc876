"""A solved pipe, as its caller sees it."""

import copy
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from pipelib.equations.constants import R
from pipelib.simulation._march import Marched, Solver
from pipelib.simulation._problem import Problem
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    import pandas as pd

_PROFILE_POINTS = 41


@dataclass(frozen=True, eq=False)
class Run:
    """A solved pipe. A scenario that cannot flow is NaN.

    Attributes
    ----------
    outlet_pressure, outlet_temperature
        The gas as it arrives.
    max_pressure, max_velocity
        The highest anywhere along the pipe.
    feasible
        Whether the gas arrives at all.
    """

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

        columns = self._along(_PROFILE_POINTS)
        table = pd.DataFrame({name: values.ravel() for name, values in columns.items()})
        return table if self._problem.shape else table.drop(columns="scenario")

    def _along(self, points: int) -> dict[str, Numbers]:
        """Return the profile's columns by scenario, at the route's points and so many more."""
        gas, line, solver = self._problem.gas, self._problem.line, self._problem.solver
        even = np.linspace(0, 1, points)
        after = np.searchsorted(solver.marks, even).clip(1, solver.marks.size - 1)
        apart = np.minimum(even - solver.marks[after - 1], solver.marks[after] - even)
        marks = np.union1d(solver.marks, even[apart > 0.2 / points])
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
        return {
            "scenario": np.arange(len(p)).repeat(marks.size),
            "distance_km": np.outer(line.length, marks) / 1e3,
            "elevation_m": terrain + np.outer(line.rise, marks),
            "pressure_bara": p / 1e5,
            "temperature_degC": t - 273.15,
            "velocity_m_s": line.flux[:, None] / density,
            "density_kg_m3": density,
            "z": zr * gas._molar_mass / R,
        }

    def _alone(self) -> "Run":
        """Return a batch of one as a single scenario."""
        problem = copy.copy(self._problem)
        problem.shape = ()
        ends = self.outlet_pressure, self.outlet_temperature, self.max_pressure, self.max_velocity
        return Run(ends[0][0], ends[1][0], ends[2][0], ends[3][0], bool(self.feasible[0]), problem)


def run_of(problem: Problem, end: Marched) -> Run:
    """Return a solved problem as its caller sees it."""
    feasible = problem.arrived(end)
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
