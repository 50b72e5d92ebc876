"""A whole gas line: a pipe, the items along it, and its limits."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib.simulation import _solve_for as solve_for
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._items import Compressor, Item, Loop
from pipelib.simulation._limits import LIMITS, Reading
from pipelib.simulation._line_run import LineRun, line_run
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._rest import AtRest, at_rest
from pipelib.simulation._walk import SAME_PLACE, Flowing, Step, Walk
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers

_OWN_LIMITS = {
    "delivery_pressure": check.pressure,
    "mop": check.pressure,
    "max_velocity": check.velocity,
}


class Capacity(NamedTuple):
    """The largest inlet flow within every limit, and the limit that binds.

    Attributes
    ----------
    flow
        NaN where no flow meets every limit. The limit named is then one that is broken.
    key, item
        The limit's name, and its item's place in ``along`` or -1. If the pressure runs out before
        any limit is reached, the key is "choking".
    """

    flow: Quantity
    key: Numbers
    item: Numbers


@dataclass(frozen=True, eq=False)
class GasLine:
    """A pipe with any items along it. Every value may be an array of scenarios.

    Parameters
    ----------
    pipe
        With no ``heat_transfer`` it holds the gas at the line's inlet temperature, whatever a
        compressor or a valve has done to it.
    gas
        The gas at the inlet.
    along
        Any of ``Compressor``, ``Receipt``, ``Delivery``, ``BoreChange``, ``Regulator`` and ``Loop``.
        Items at one place act in the order given, and a loop starts after them.
    mop, delivery_pressure, max_velocity
        Limits: the highest pressure anywhere, the least at the outlet, and the highest velocity.

    Examples
    --------
    >>> from pipelib.simulation import Delivery
    >>> pipe = Pipe(length="200 km", bore="17.25 in")
    >>> along = [Compressor("100 km", discharge="75 bara"), Delivery("150 km", flow="40 MMscfd")]
    >>> line = GasLine(pipe, Gas({"C1": 90, "C2": 10}), along, delivery_pressure="50 bara")
    >>> run = line.solve("200 MMscfd", "75 bara", "20 degC")
    >>> print(f"{run.outlet_pressure:.1f}, {run.total_power:.0f}")
    57.3 bara, 3645 hp
    """

    pipe: Pipe
    gas: Gas
    along: Sequence[Item] = ()
    mop: QuantityLike | None = None
    delivery_pressure: QuantityLike | None = None
    max_velocity: QuantityLike | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.pipe, Pipe) or not isinstance(self.gas, Gas):
            raise InputError("Give a Pipe(...) first and a Gas(...) second.")
        object.__setattr__(self, "along", sorted(self.along, key=self._order))
        for before, item in zip(self.along, self.along[1:], strict=False):
            if not np.any(item._place < before._place + before._span - SAME_PLACE):
                continue
            if not isinstance(before, Loop):
                raise InputError("The items must stand in the same order in every scenario.")
            raise InputError(
                "What stands at {at} is inside the loop that starts at {start}. Give two loops, "
                "one that ends there and one that starts there.",
                at=quantity(item.at),
                start=quantity(before.at),
            )

    def solve(
        self, flow: QuantityLike, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike
    ) -> LineRun:
        """Solve for the pressures, temperatures and power, and check each limit.

        Parameters
        ----------
        flow
            At the inlet, by standard volume or by mass.
        inlet_pressure, inlet_temperature
            The state of the gas that enters.

        Raises
        ------
        InfeasibleError
            If a single flow cannot pass, saying where it stops and what can.
        """
        inlet, shape = self._inlet(flow_of(self.gas, flow), inlet_pressure, inlet_temperature)
        walk = self._follow(inlet)
        if not shape and np.isnan(walk.p[0]):
            raise self._explain(walk, flow, inlet_pressure, inlet_temperature)
        unit = "MMscfd" if check.mass_flow.fits(flow) else f"{quantity(flow).units:D}"
        return line_run(walk, self.along, shape, unit)

    def capacity(self, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike) -> Capacity:
        """Return the largest inlet flow within every limit, with the other flows fixed.

        Parameters
        ----------
        inlet_pressure, inlet_temperature
            The state of the gas that enters.
        """
        inlet, shape = self._inlet(0.0, inlet_pressure, inlet_temperature)
        with unchecked():
            flow, walk = solve_for.largest_flow(self, inlet)
            beyond = self._trial(inlet._replace(q=1.001 * flow))
        key, item = solve_for.binding_limit(walk, beyond)
        found = quantity(np.where(walk.passes, flow, np.nan).reshape(shape), "Sm3/s")
        return Capacity(found.to("MMscfd"), key.reshape(shape)[()], item.reshape(shape)[()])

    def least_discharge(
        self, flow: QuantityLike, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike
    ) -> Quantity:
        """Return the least pressure after the last station that meets the pressures due beyond it.

        It is what those pressures ask for, so it may be above the MOP or below the suction.

        Parameters
        ----------
        flow, inlet_pressure, inlet_temperature
            The gas that enters the line.
        """
        stations = [i for i, item in enumerate(self.along) if isinstance(item, Compressor)]
        if not stations or self.delivery_pressure is None:
            raise InputError("least_discharge needs a station and a delivery_pressure. Give both.")
        inlet, shape = self._inlet(flow_of(self.gas, flow), inlet_pressure, inlet_temperature)
        with unchecked():
            upstream = self._follow(inlet, until=stations[-1])
            found = solve_for.least_discharge(self, upstream, ("delivery_pressure", "min_pressure"))
        return quantity(found.reshape(shape) / 1e5, "bara")

    def at_rest(
        self,
        inlet_pressure: QuantityLike,
        inlet_temperature: QuantityLike,
        upstream_maop: QuantityLike | None = None,
        run: LineRun | None = None,
    ) -> AtRest:
        """Return the highest pressures with the outlet shut, for a single scenario.

        Parameters
        ----------
        inlet_pressure, inlet_temperature
            The state of the gas that enters.
        upstream_maop
            The highest pressure of the line upstream, if a regulator feeds the inlet from one.
        run
            The line as it last flowed, which leaves each stretch full of its own blend. Without
            it, the whole line holds the inlet's gas.
        """
        inlet, shape = self._inlet(0.0, inlet_pressure, inlet_temperature)
        if shape:
            raise InputError("A batch has no one profile. Solve the scenario wanted on its own.")
        gases = [self.gas] * (len(self.along) + 1)
        if run:
            gases = [*(point.gas for point in run.points), run.outlet_gas]
        upstream = None if upstream_maop is None else check.pressure(upstream_maop, "upstream_maop")
        return at_rest(self, gases, inlet.p[0], inlet.t[0], upstream)

    def _from_inlet(self, item: Item) -> Numbers:
        return item._place - self.pipe._geometry.origin

    def _order(self, item: Item) -> tuple[float, bool]:
        if not isinstance(item, Item):
            raise InputError(
                "{item} cannot stand along a line. Give a Compressor, Receipt, Delivery, "
                "BoreChange, Regulator or Loop.",
                item=repr(item),
            )
        pipe, at = self.pipe._geometry, self._from_inlet(item)
        off = (at < -SAME_PLACE) | (at + item._span > pipe.length + SAME_PLACE)
        if np.any(off):
            unit = quantity(item.at).units
            farthest = np.where(at < 0, at, at + item._span) + 0 * pipe.length
            raise InputError(
                "{at} is off the route, which runs from {start} to {end}. Move what stands there.",
                at=quantity(pipe.origin + farthest[off][0], "m").to(unit),
                start=quantity(pipe.origin, "m").to(unit),
                end=quantity(pipe.origin + np.min(pipe.length), "m").to(unit),
            )
        return round(float(np.fmax.reduce(np.ravel(at))), 6), isinstance(item, Loop)

    @cached_property
    def _limits(self) -> dict[str, Numbers]:
        stated = (key for key in _OWN_LIMITS if getattr(self, key) is not None)
        return {key: _OWN_LIMITS[key](getattr(self, key), key) for key in stated}

    @cached_property
    def _scenarios(self) -> Numbers:
        """Zeros, in the shape of the scenarios that the pipe, the items and the limits hold."""
        given = [getattr(item, each.name) for item in self.along for each in fields(item)]
        given += [*self._limits.values(), *self.pipe._geometry.dimensions]
        shapes = {np.shape(getattr(value, "magnitude", value)) for value in given}
        return check.together(*map(np.zeros, shapes))[0]

    @cached_property
    def _least_pressures(self) -> list[Numbers]:
        """For each item and the outlet, a pressure below which the gas is sure to break a limit."""
        found = [self._limits.get("delivery_pressure", 0.0)]
        for item in reversed(self.along):
            found.append(item._least_inlet(found[-1]))
        return found[::-1]

    def _inlet(self, q: Numbers, pressure: Any, temperature: Any) -> tuple[Flowing, tuple]:
        """Return the inlet's state as arrays over every scenario, and the shape of the batch."""
        p = check.pressure(pressure, "inlet_pressure")
        t = check.temperature(temperature, "inlet_temperature")
        p, t, q, _ = check.together(p, t, q, self._scenarios)
        return Flowing(*np.atleast_1d(p, t, q)), p.shape

    def _trial(self, inlet: Flowing) -> Walk:
        """Follow the gas for a search, which has no use for a scenario that is sure to fail."""
        return self._follow(inlet, hurry=True)

    def _follow(self, inlet: Flowing, until: int | None = None, hurry: bool = False) -> Walk:
        p, t, q, _ = check.together(*inlet, self._scenarios)
        unplaced = sum(0 * (item._place + item._span) for item in self.along)
        walk = Walk(self.gas, self.pipe._geometry, Flowing(p + 0 * q + unplaced, t, q))
        self._go_on(walk, until, hurry)
        return walk

    def _go_on(self, walk: Walk, until: int | None = None, hurry: bool = False) -> None:
        """Follow the gas to the outlet, or until it reaches the item of that index."""
        for index in range(len(walk.steps), len(self.along)):
            walk.least = self._least_pressures[index] if hurry else 0.0
            walk.flow_to(self._from_inlet(self.along[index]))
            if index == until:
                return
            self._pass_by(walk, self.along[index])
        walk.least = self._least_pressures[-1] if hurry else 0.0
        walk.flow_to(walk.pipe.length)
        values = {
            "delivery_pressure": walk.p,
            "mop": np.maximum(walk.top_pressure, walk.p),
            "max_velocity": walk.top_velocity + 0 * walk.p,
        }
        own = [Reading(key, values[key], limit) for key, limit in self._limits.items()]
        walk.readings = own + walk.readings

    def _pass_by(self, walk: Walk, item: Item) -> None:
        nothing = 0 * walk.p
        step = Step(walk.state, walk.state, walk.gas, power=nothing, hottest=walk.t, fuel=nothing)
        item._apply(walk, step)
        walk.p = np.where(np.isnan(walk.t), np.nan, walk.p)
        step.after = walk.state
        for reading in item._checks(step):
            if reading.limit is not None:
                walk.readings.append(reading._replace(item=len(walk.steps)))
        walk.steps.append(step)

    def _explain(self, walk: Walk, flow: QuantityLike, *inlet: QuantityLike) -> InputError:
        if (index := walk.overdrawn[0]) >= 0:
            step = walk.steps[index]
            return InfeasibleError(
                "The delivery at {at} takes more than the {left} that reach it. Lower it, or "
                "raise the flow.",
                at=quantity(self.along[index].at),
                left=step.gas._flow_like(step.before.q[0], flow),
            )
        unit = quantity(self.along[0].at).units if self.along else "km"
        stopped_at = quantity(walk.pipe.origin + walk.stopped_at[0], "m")
        where = {"flow": quantity(flow), "at": stopped_at.to(unit)}
        within = self.capacity(*inlet).flow
        if np.isfinite(within.m):
            return InfeasibleError(
                "A flow of {flow} cannot pass: the pressure runs out at {at}. Within its limits "
                "the line can take at most {most}. Lower the flow, or add a station or bore.",
                most=self.gas._flow_like(within.m_as("Sm3/s"), flow),
                **where,
            )
        bare = GasLine(self.pipe, self.gas, [_without_limits(item) for item in self.along])
        if np.isfinite((most := bare.capacity(*inlet).flow).m):
            return InfeasibleError(
                "A flow of {flow} cannot pass: the pressure runs out at {at}. At most {most} can "
                "pass, and no flow meets every limit. Check the pressures and the bore.",
                most=self.gas._flow_like(most.m_as("Sm3/s"), flow),
                **where,
            )
        return InfeasibleError(
            "The gas stops at {at}, and no smaller flow can feed the deliveries. Check the "
            "pressures, the temperatures, the bore and the flows along the line.",
            **where,
        )


def _without_limits(item: Any) -> Item:
    return replace(item, **{each.name: None for each in fields(item) if each.name in LIMITS})
