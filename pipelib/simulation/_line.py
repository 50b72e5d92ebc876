"""A whole gas line: stations, receipts, deliveries, changes of bore and regulators on a route."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import numpy as np

from pipelib.simulation._cautions import unchecked
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._items import BoreChange, Check, Compressor, Delivery, Item, Receipt
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._run import Run
from pipelib.simulation._search import sign_change
from pipelib.simulation._states import HIGHEST_PRESSURE, R
from pipelib.simulation._walk import Walk, stretch
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    import pandas as pd


class Point(NamedTuple):
    """The gas as it reaches an item and as it leaves. ``hottest`` is before a station's cooler."""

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
    """A solved line, with a point for each item in order from the inlet.

    A scenario that cannot flow is NaN from where it stops, with ``feasible`` false.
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
    def legs(self) -> list[Run]:
        """The run of each stretch of pipe between items, for a single scenario."""
        if np.ndim(self.feasible):
            raise InputError("A batch has no one profile. Solve the scenario wanted on its own.")
        return [run for _, run in self._walk.legs]

    @cached_property
    def profile(self) -> "pd.DataFrame":
        """The state along the whole line, as in ``Run.profile``, with the number of each leg."""
        import pandas as pd

        parts = [
            run.profile.assign(distance_km=run.profile.distance_km + start / 1e3, leg=number)
            for number, (run, (start, _)) in enumerate(zip(self.legs, self._walk.legs, strict=True))
        ]
        return pd.concat(parts, ignore_index=True).drop(columns="scenario")


class Capacity(NamedTuple):
    """The largest inlet flow within every limit, and the ``key`` and ``item`` of the one that binds.

    Where no flow meets them all, ``flow`` is NaN and the limit is one that is broken. If the
    pressure runs out before any limit is reached, the key is "choking" and the item is -1.
    """

    flow: Quantity
    key: Numbers
    item: Numbers


@dataclass(frozen=True, eq=False)
class GasLine:
    """A pipe with any items along it. Every value but a place may be an array of scenarios.

    Items at one place act in the order given. A pipe with no ``heat_transfer`` holds the gas at
    the line's inlet temperature, whatever a station or a valve has done to it.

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
        object.__setattr__(self, "along", sorted(self.along, key=self._place))

    def solve(
        self, flow: QuantityLike, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike
    ) -> LineRun:
        """Solve for pressures, temperatures and power. A single flow that cannot pass is refused."""
        state, shape = self._inlet(flow_of(self.gas, flow), inlet_pressure, inlet_temperature)
        run = self._run(self._follow(*state), shape, flow)
        if not shape and not run.feasible:
            raise self._explain(run._walk, flow, inlet_pressure, inlet_temperature)
        return run

    def capacity(self, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike) -> Capacity:
        """Return the largest inlet flow within every limit, with the other flows fixed."""
        (p, t, _), shape = self._inlet(0.0, inlet_pressure, inlet_temperature)
        pipe = self.pipe._geometry
        resistance = 0.01 * pipe.length / pipe.bore * R * t / self.gas._molar_mass
        guess = (np.pi / 4 * pipe.bore**2 * p / self.gas._standard_density) ** 2 / resistance
        with unchecked():
            # Too little flow can overdraw a delivery, which more flow puts right.
            square = _edge(
                lambda square: self._spare(self._follow(p, t, np.sqrt(square)), overdrawn=1.0),
                1e-12 * guess,
                guess,
                np.inf,
                rising=False,
            )
            tried = np.sqrt(np.where(np.isnan(square), 1e-12 * guess, square))
            run = self._run(self._follow(p, t, tried), shape, "0 MMscfd")
        # More flow relieves the MOP, so it can rule the capacity out but never sets it.
        spares = [
            np.where((each.key == "mop") & each.met, np.inf, np.nan_to_num(each.spare, nan=np.inf))
            for each in run.checks
        ]
        tightest = np.argmin([np.full(shape, 2e-3), *spares], axis=0)
        keys = np.array(["choking", *(each.key for each in run.checks)])
        places = np.array([-1, *(-1 if each.item is None else each.item for each in run.checks)])
        flow = np.where(run.holds, np.sqrt(square).reshape(shape), np.nan)[()]
        return Capacity(quantity(flow, "Sm3/s").to("MMscfd"), keys[tightest], places[tightest])

    def least_discharge(
        self, flow: QuantityLike, inlet_pressure: QuantityLike, inlet_temperature: QuantityLike
    ) -> Quantity:
        """Return the least pressure after the last station that meets the pressures due beyond."""
        stations = [i for i, item in enumerate(self.along) if isinstance(item, Compressor)]
        if not stations or self.delivery_pressure is None:
            raise InputError("least_discharge needs a station and a delivery_pressure. Give both.")
        state, shape = self._inlet(flow_of(self.gas, flow), inlet_pressure, inlet_temperature)
        last, station = stations[-1], cast(Compressor, self.along[stations[-1]])
        with unchecked():
            upstream = self._follow(state[0], state[1], state[2], last)

            def spare(square: Numbers) -> Numbers:
                wanted, walk = quantity(np.sqrt(square), "Pa"), upstream.copy()
                walk.pass_by(replace(station, discharge=wanted))
                walk.p = np.minimum(walk.p, wanted.m)
                self._go_on(walk, self._place(station), last + 1)
                return self._spare(walk, -1.0, ("delivery_pressure", "min_pressure"), last)

            due = check.pressure(self.delivery_pressure, "delivery_pressure") ** 2 + 0 * state[0]
            square = _edge(spare, 0.05 * due, 3 * due, HIGHEST_PRESSURE**2, rising=True)
        return quantity(np.sqrt(square).reshape(shape)[()] / 1e5, "bara")

    @cached_property
    def _ends(self) -> tuple[float, Numbers]:
        start = self.pipe.profile.distance.m_as("m")[0] if self.pipe.profile else 0.0
        return start, start + self.pipe._geometry.length

    def _place(self, item: Item) -> float:
        if not isinstance(item, Item):
            raise InputError(
                "{item} cannot stand along a line. Give a Compressor, Receipt, Delivery, "
                "BoreChange or Regulator.",
                item=repr(item),
            )
        at, (start, end) = check.height(item.at, "at"), self._ends
        if np.ndim(at):
            raise InputError("An item stands at one place. Give at a single distance.")
        if at < start - 1e-6 or np.any(at > end + 1e-6):
            unit = quantity(item.at).units
            raise InputError(
                "{at} is off the route, which runs from {start} to {end}. Move what stands there.",
                at=quantity(item.at),
                start=quantity(start, "m").to(unit),
                end=quantity(np.min(end), "m").to(unit),
            )
        return float(at)

    def _inlet(self, q: Numbers, pressure: Any, temperature: Any) -> tuple[Numbers, tuple]:
        """Return the inlet's state as arrays over every scenario, and the shape of the batch."""
        p = check.pressure(pressure, "inlet_pressure")
        t = check.temperature(temperature, "inlet_temperature")
        given = [getattr(item, each.name) for item in self.along for each in fields(item)]
        given += [self.mop, self.delivery_pressure, self.max_velocity]
        others = (np.zeros(np.shape(getattr(value, "magnitude", value))) for value in given)
        arrays = check.together(p, t, q, *self.pipe._geometry[:-2], *(x for x in others if x.ndim))
        return np.atleast_1d(*arrays[:3]), arrays[0].shape

    def _follow(self, p: Numbers, t: Numbers, q: Numbers, stop: int | None = None) -> Walk:
        walk = Walk(self.gas, self.pipe, np.where(np.isnan(q), np.nan, p), t, q)
        self._go_on(walk, self._ends[0], 0, stop)
        return walk

    def _go_on(self, walk: Walk, here: float, first: int, stop: int | None = None) -> None:
        """Follow the gas from a place to the end, or until it reaches the item ``stop``."""
        for index in range(first, len(self.along) + 1):
            item = self.along[index] if index < len(self.along) else None
            there = self._ends[1] if item is None else self._place(item)
            if np.any(there - here > 1e-3):
                walk.flow_through(stretch(walk.pipe, here, np.maximum(there, here + 1e-3)), here)
            if item is None or index == stop:
                return
            if isinstance(item, BoreChange):
                walk.pipe = replace(walk.pipe, bore=item.bore)
            walk.pass_by(item)
            here = there

    def _checks(self, walk: Walk) -> Iterator[Check]:
        def against(key: str, value: Numbers, kind: Any, limit: Any, *rest: Any) -> list[Check]:
            if limit is None:
                return []
            return [
                Check(key, quantity(value, kind.unit), quantity(kind(limit, key), kind.unit), *rest)
            ]

        yield from against(
            "delivery_pressure", walk.p, check.pressure, self.delivery_pressure, False
        )
        yield from against(
            "mop", np.maximum(walk.top_pressure, walk.p), check.pressure, self.mop, True
        )
        yield from against(
            "max_velocity", walk.top_velocity, check.velocity, self.max_velocity, True
        )
        for i, (item, step) in enumerate(zip(self.along, walk.steps, strict=True)):
            if isinstance(item, Compressor):
                yield from against("rating", step.power, check.power, item.rating, True, i)
                yield from against(
                    "min_suction", step.before[0], check.pressure, item.min_suction, False, i
                )
            elif isinstance(item, Delivery):
                yield from against(
                    "min_pressure", step.before[0], check.pressure, item.min_pressure, False, i
                )
            elif isinstance(item, Receipt):
                yield from against(
                    "pressure", step.before[0], check.pressure, item.pressure, True, i
                )

    def _spare(
        self, walk: Walk, overdrawn: float, keys: Sequence[str] = (), after: int = -1
    ) -> Numbers:
        """Return the least that is left of any limit that more flow would tighten."""
        spare = np.where(np.isnan(walk.p), np.nan, 1.0)
        for each in self._checks(walk):
            wanted = each.key in keys if keys else each.key not in ("mop", "pressure")
            if wanted and (each.item is None or each.item > after):
                left = each.spare  # a pressure's square is nearly linear in the square of the flow
                spare = np.minimum(spare, left if each.is_ceiling else left * (2 + left))
        short = 1 - (walk.stopped_at - self._ends[0]) / self.pipe._geometry.length
        return np.where(
            walk.overdrawn >= 0, overdrawn, np.where(np.isnan(spare), -1 - short, spare)
        )

    def _run(self, walk: Walk, shape: tuple, like: QuantityLike) -> LineRun:
        def out(values: Numbers, unit: str, to: str = "") -> Quantity:
            return quantity(np.broadcast_to(values, walk.p.shape).reshape(shape), unit).to(
                to or unit
            )

        def state(p: Numbers, t: Numbers, q: Numbers) -> list[Quantity]:
            unit = "MMscfd" if check.mass_flow.fits(like) else f"{quantity(like).units:D}"
            return [out(p, "Pa", "bara"), out(t, "K"), out(q + 0 * p, "Sm3/s", unit)]

        points = [
            Point._make(
                [item, gas, *state(*before), *state(*after), out(power, "W", "hp"), out(hot, "K")]
            )
            for item, (before, after, power, hot, gas) in zip(self.along, walk.steps, strict=True)
        ]
        nothing = 0 * walk.p
        pressure, temperature, flow = state(walk.p, walk.t, walk.q)
        return LineRun(
            points,
            pressure,
            temperature,
            flow,
            out(sum(step.power for step in walk.steps) + nothing, "W", "hp"),
            out(np.maximum(walk.top_pressure, walk.p), "Pa", "bara"),
            out(walk.top_velocity + nothing, "m/s"),
            np.isfinite(walk.p).reshape(shape)[()],
            [c._replace(value=out(c.value.m, f"{c.value.units:D}")) for c in self._checks(walk)],
            walk,
        )

    def _explain(self, walk: Walk, flow: QuantityLike, *inlet: QuantityLike) -> InputError:
        if (index := walk.overdrawn[0]) >= 0:
            return InfeasibleError(
                "The delivery at {at} takes more than the {left} that reach it. Lower it, or "
                "raise the flow.",
                at=quantity(self.along[index].at),
                left=walk.steps[index].gas._flow_like(walk.steps[index].before[2, 0], flow),
            )
        unit = quantity(self.along[0].at).units if self.along else "km"
        where = {"flow": quantity(flow), "at": quantity(walk.stopped_at[0], "m").to(unit)}
        within = self.capacity(*inlet).flow
        if np.isfinite(within.m):
            return InfeasibleError(
                "A flow of {flow} cannot pass: the pressure runs out at {at}. Within its limits "
                "the line can take at most {most}. Lower the flow, or add a station or bore.",
                most=self.gas._flow_like(within.m_as("Sm3/s"), flow),
                **where,
            )
        limits = ("rating", "min_suction", "min_pressure", "pressure")
        free: list[Any] = [
            (item, {k: None for k in limits if hasattr(item, k)}) for item in self.along
        ]
        bare = GasLine(self.pipe, self.gas, [replace(item, **none) for item, none in free])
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


def _edge(
    function: Callable[[Numbers], Numbers],
    low: Numbers,
    high: Numbers,
    highest: float,
    rising: bool,
) -> Numbers:
    """Return where a function of every scenario at once changes sign."""

    def of_some(values: Numbers, which: Numbers) -> Numbers:
        every = np.full(low.size, np.nan)
        every[which] = values
        return function(every.reshape(low.shape)).ravel()[which] if which.size else values

    return sign_change(of_some, low.ravel(), high.ravel(), highest, rising, 1e-6).reshape(low.shape)
