"""A gas line with its outlet shut: friction vanishes, and the gas's weight fills every dip."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from pipelib.simulation._gas import Gas
from pipelib.simulation._items import Regulator
from pipelib.simulation._pipe import Geometry
from pipelib.simulation._problem import Problem
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    from pipelib.simulation._line import GasLine


class AtRest(NamedTuple):
    """The highest pressure in a line whose outlet and deliveries are shut.

    Attributes
    ----------
    shut_in
        With each source at its own pressure: the inlet, each station, and each receipt that has one.
    failed_open
        The same with the worst one of the regulators wide open, or None if there is no regulator.
    """

    shut_in: Quantity
    failed_open: Quantity | None


def at_rest(
    line: "GasLine", gases: list[Gas], inlet: float, temperature: float, upstream: float | None
) -> AtRest:
    """Return a line's pressures at rest. ``gases`` are those that reach each item and the outlet."""
    pipe = line.pipe._geometry
    regulators = [item for item in line.along if isinstance(item, Regulator)]
    # The first scenario has no failure, and each of the others has one.
    failures = [None, *regulators]
    p: Numbers = np.array([inlet] * len(failures) + ([] if upstream is None else [upstream]))
    top, here, since = 0 * p, 0.0, 0.0

    def carried(gas: Gas, height: float) -> Numbers:
        return _column(pipe, gas, p, temperature, pipe.elevation_at(here) - height)

    for item, gas in zip(line.along, gases, strict=False):
        there = line._from_inlet(item)
        p, here = carried(gas, pipe.elevation_at(there)), there
        if item.one_way and here > since:  # until here, a source fills the line behind it too
            top, since = np.maximum(top, carried(gas, pipe.lowest(since, here))), here
        failed = np.arange(p.size) == (failures.index(item) if item in regulators else -1)
        p = np.where(failed, p, item._at_rest(p))
    top = np.maximum(top, carried(gases[-1], pipe.lowest(since, pipe.length))) / 1e5
    failed_open = quantity(top[1:].max(), "bara") if top.size > 1 else None
    return AtRest(quantity(top[0], "bara"), failed_open)


def standing(
    line: "GasLine", pressure: Quantity, temperature: Quantity, fall: Quantity
) -> Quantity:
    """Return the pressure at rest so far below an inlet, in a line that has no other source."""
    inlet = np.array([pressure.m_as("Pa")])
    foot = _column(line.pipe._geometry, line.gas, inlet, temperature.m_as("K"), fall.m_as("m"))
    return quantity(foot[0] / 1e5, "bara")


def _column(pipe: Geometry, gas: Gas, p: Numbers, temperature: float, fall: float) -> Numbers:
    """Return the pressure at the foot of a column of gas, which depends on its height alone."""
    if not fall:
        return p
    straight: Numbers = {"marks": np.array([0.0, 1.0]), "terrain": np.zeros(2)}
    problem = Problem(
        pipe._replace(length=abs(fall), rise=-fall, **straight), gas, 0, p, temperature
    )
    end = problem.solve()
    return np.where(problem.arrived(end), end.pressure, np.nan)
