"""A solved gas line, as its caller sees it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pipelib.equations import erosional_velocity
from pipelib.simulation._gas import Gas
from pipelib.simulation._items import Compressor, Item
from pipelib.simulation._limits import LIMITS, Check, against
from pipelib.simulation._run import Run
from pipelib.simulation._walk import Flowing, Walk
from pipelib.text.errors import InputError
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    import pandas as pd

_SI = {"pressure": "Pa", "velocity": "m/s", "power": "W", "": ""}
_CUSTOMARY_RATIO = 2.0  # of a station with no cooling between its stages


class Point(NamedTuple):
    """The gas as it reaches an item and as it leaves.

    Attributes
    ----------
    item, gas
        The item, and the gas that reaches it.
    inlet_pressure, inlet_temperature, inlet_flow
        The state before the item.
    outlet_pressure, outlet_temperature, outlet_flow
        The state after it, which for a loop is at its far end.
    power, hottest
        A station's power on the gas, and the gas's temperature before its cooler.
    """

    item: Item
    gas: Gas
    inlet_pressure: Quantity
    inlet_temperature: Quantity
    inlet_flow: Quantity
    outlet_pressure: Quantity
    outlet_temperature: Quantity
    outlet_flow: Quantity
    power: Quantity
    hottest: Quantity


@dataclass(frozen=True, eq=False)
class LineRun:
    """A solved line. A scenario that cannot flow is NaN from where it stops.

    Attributes
    ----------
    points
        The gas at each item, in order from the inlet.
    outlet_pressure, outlet_temperature, outlet_flow
        The gas as it arrives.
    total_power
        That of all the stations.
    max_pressure, max_velocity
        The highest anywhere along the line.
    feasible
        Whether the gas arrives at all.
    checks
        Each limit that the line and its items were given.
    """

    points: list[Point]
    outlet_pressure: Quantity
    outlet_temperature: Quantity
    outlet_flow: Quantity
    total_power: Quantity
    max_pressure: Quantity
    max_velocity: Quantity
    feasible: Numbers
    checks: list[Check]
    _walk: Walk = field(repr=False)

    @property
    def holds(self) -> Numbers:
        """Whether the gas arrives within every limit."""
        return np.all([self.feasible, *(each.met for each in self.checks)], axis=0)

    @property
    def outlet_gas(self) -> Gas:
        """The blend that arrives."""
        return self._walk.gas

    @property
    def fuel(self) -> list[Quantity]:
        """The gas that is burnt at each of the points."""
        burnt = (np.reshape(step.fuel, np.shape(self.feasible)) for step in self._walk.steps)
        return [quantity(each, "Sm3/s").to(self.outlet_flow.units) for each in burnt]

    @property
    def legs(self) -> list[Run]:
        """The run of each stretch of the line's own pipe between items, for a single scenario."""
        if np.ndim(self.feasible):
            raise InputError("A batch has no one profile. Solve the scenario wanted on its own.")
        return [run for _, run in self._walk.legs]

    @property
    def leg_pressures(self) -> list[Quantity]:
        """The highest pressure in each of the legs, for any number of scenarios."""
        return [run.max_pressure.reshape(np.shape(self.feasible)) for _, run in self._walk.legs]

    @property
    def loops(self) -> dict[int, tuple[float, Run]]:
        """Each loop's share of the flow and the run of its pipe, by its place among the points."""
        steps = enumerate(self._walk.steps)
        return {index: (step.share.item(), step.branch) for index, step in steps if step.branch}

    @cached_property
    def profile(self) -> "pd.DataFrame":
        """The state along the whole line, as in ``Run.profile``, with the number of each leg."""
        import pandas as pd

        parts = []
        for number, run in enumerate(self.legs):
            distance = run.profile.distance_km + self._walk.legs[number][0] / 1e3
            parts.append(run.profile.assign(distance_km=distance, leg=number))
        return pd.concat(parts, ignore_index=True).drop(columns="scenario")

    @property
    def customary_checks(self) -> list[Check]:
        """The checks that nobody asked for: on erosion, and on the ratio of each station."""
        erosion = []
        for run in [*self.legs, *(branch for _, branch in self.loops.values())]:
            # The velocity over its limit goes as its root along one pipe, so the fastest is worst.
            if (fastest := run.max_velocity[0]).m > 1e-9:
                density = quantity(run._problem.line.flux[0] / fastest.m, "kg/m3")
                erosion.append(
                    against("erosion", fastest, erosional_velocity(density), None, False)
                )
        found = sorted(erosion, key=lambda each: each.spare)[:1]
        for index, point in enumerate(self.points):
            if isinstance(point.item, Compressor) and point.item.max_ratio is None:
                ratio = quantity(machines_ratio(point), "")
                customary = quantity(_CUSTOMARY_RATIO, "")
                found.append(against("max_ratio", ratio, customary, index, stated=False))
        return found


def machines_ratio(point: Point) -> Numbers:
    """Return the ratio of a station's machines, which also make up for what its piping loses."""
    station: Any = point.item
    return station._machines_ratio(
        *(p.m_as("Pa") for p in (point.inlet_pressure, point.outlet_pressure))
    )


def line_run(walk: Walk, along: Sequence[Item], shape: tuple[int, ...], flow_unit: str) -> LineRun:
    """Return a finished walk with units, in the shape of the batch that was asked for."""

    def out(values: Numbers, unit: str, to: str = "") -> Quantity:
        return quantity(np.broadcast_to(values, walk.p.shape).reshape(shape), unit).to(to or unit)

    def state(gas: Flowing) -> list[Quantity]:
        return [
            out(gas.p, "Pa", "bara"),
            out(gas.t, "K"),
            out(gas.q + 0 * gas.p, "Sm3/s", flow_unit),
        ]

    points, checks = [], []
    for item, step in zip(along, walk.steps, strict=True):
        work = out(step.power, "W", "hp"), out(step.hottest, "K")
        points.append(Point._make([item, step.gas, *state(step.before), *state(step.after), *work]))
    for key, value, limit, index in walk.readings:
        unit = _SI[LIMITS[key].scale]
        checks.append(against(key, out(value, unit), quantity(limit, unit), index))
    pressure, temperature, flow = state(walk.state)
    nothing = 0 * walk.p  # NaN where the gas has stopped
    return LineRun(
        points=points,
        outlet_pressure=pressure,
        outlet_temperature=temperature,
        outlet_flow=flow,
        total_power=out(sum(step.power for step in walk.steps) + nothing, "W", "hp"),
        max_pressure=out(np.maximum(walk.top_pressure, walk.p), "Pa", "bara"),
        max_velocity=out(walk.top_velocity + nothing, "m/s"),
        feasible=np.isfinite(walk.p).reshape(shape)[()],
        checks=checks,
        _walk=walk,
    )
