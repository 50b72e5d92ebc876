"""A trunk line with anything along it: does it deliver within its limits, and how much can it?"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipelib.design._gas_pipe import GasPipeInputs, analysis, gas_flow
from pipelib.design._inputs import Absent, Inputs, optional, required
from pipelib.design._readers import measure, text
from pipelib.design._record import Design, Swing, scaled, swings
from pipelib.simulation import (
    BoreChange,
    Capacity,
    Compressor,
    Delivery,
    Gas,
    GasLine,
    LineRun,
    Point,
    Receipt,
    Regulator,
)
from pipelib.text.errors import InputError, suggest
from pipelib.units import Quantity, check

_MOST_ITEMS = 500
_any_flow = measure(check.flow, check.mass_flow)


class _Item(Inputs):
    name: str | None = optional(text)
    at: Quantity = required(check.chainage)

    def build(self, gas: Gas) -> Any:
        raise NotImplementedError


class _Station(_Item):
    discharge: Quantity = required(check.pressure)
    efficiency: float = optional(check.efficiency, 0.8)
    cooler: Quantity | None = optional(check.temperature, Absent("none"))
    rating: Quantity | None = optional(check.power)
    min_suction: Quantity | None = optional(check.pressure)

    def build(self, gas: Gas) -> Compressor:
        duty = self.discharge, self.efficiency, self.cooler, self.rating, self.min_suction
        return Compressor(self.at, *duty, name=self.name or "")


class _Receipt(_Item):
    receipt: Quantity = required(_any_flow)
    composition: Any = optional(analysis, Absent("as at the inlet"))
    temperature: Quantity | None = optional(check.temperature, Absent("as in the line"))
    pressure: Quantity | None = optional(check.pressure)

    def build(self, gas: Gas) -> Receipt:
        own = Gas(self.composition, gas.model) if self.composition else gas
        return Receipt(
            self.at, self.receipt, own, self.temperature, self.pressure, name=self.name or ""
        )


class _Delivery(_Item):
    delivery: Quantity = required(_any_flow)
    min_pressure: Quantity | None = optional(check.pressure)

    def build(self, gas: Gas) -> Delivery:
        return Delivery(self.at, self.delivery, self.min_pressure, name=self.name or "")


class _Bore(_Item):
    bore: Quantity = required(check.diameter)

    def build(self, gas: Gas) -> BoreChange:
        return BoreChange(self.at, self.bore, name=self.name or "")


class _Regulator(_Item):
    regulator: Quantity = required(check.pressure)

    def build(self, gas: Gas) -> Regulator:
        return Regulator(self.at, self.regulator, name=self.name or "")


KINDS: dict[str, type[_Item]] = {
    "discharge": _Station,
    "receipt": _Receipt,
    "delivery": _Delivery,
    "bore": _Bore,
    "regulator": _Regulator,
}


def _items(values: Any, name: str) -> list[_Item]:
    if isinstance(values, str) or not isinstance(values, Sequence) or len(values) > _MOST_ITEMS:
        raise InputError(
            "{name} takes a list of up to {most} items, each on a line that starts with a dash.",
            name=name,
            most=_MOST_ITEMS,
        )
    found = []
    known = {key: None for kind in KINDS.values() for key in kind.declared()}
    for number, item in enumerate(values, 1):
        keys = list(item) if isinstance(item, Mapping) else []
        kinds = [key for key in keys if key in KINDS and item[key] is not None]
        if len(kinds) != 1:
            for key in (key for key in keys if key not in known):
                raise InputError(
                    "{name} is not a key. {hint}",
                    name=repr(f"{name}.{number}.{key}"[:80]),
                    hint=suggest(key, known),
                )
            raise InputError(
                "{item} must have at, and exactly one of: {kinds}. Give each its own item.",
                item=f"{name}.{number}",
                kinds=list(KINDS),
            )
        # A key of another kind of item may be empty, as in the rows of one table.
        item = {key: x for key, x in item.items() if x is not None or key not in known}
        found.append(KINDS[kinds[0]](item, prefix=f"{name}.{number}."))
    return found


class TrunkInputs(GasPipeInputs):
    """The inputs of ``trunk``."""

    bore: Quantity = required(check.diameter)
    flow: Quantity = required(gas_flow)
    mop: Quantity = required(check.pressure)
    along: list[_Item] | None = optional(_items)

    def line(self) -> GasLine:
        """Return the line to be solved."""
        along = [item.build(self.gas) for item in self.along or []]
        limits = self.mop, self.delivery_pressure, self.max_velocity
        return GasLine(self.pipe(self.bore), self.gas, along, *limits)

    def _validate(self) -> None:
        super()._validate()
        self._require_order("delivery_pressure", "mop")
        start, end = self.route.distance[[0, -1]]
        for item in self.along or []:
            item._within = self
            if not start.m - 1e-9 <= item.at.m_as("km") <= end.m + 1e-9:
                raise InputError(
                    "{key} ({at}) is beyond the route, which runs from {start} to {end}. Change it.",
                    key=f"{item._prefix}at",
                    at=item.at,
                    start=start.to(item.at.units),
                    end=end.to(item.at.units),
                )
        self.line()


@dataclass(frozen=True, eq=False, kw_only=True)
class TrunkDesign(Design):
    """A solved trunk line. What takes a search is found when it is first asked for."""

    inputs: TrunkInputs
    line: GasLine
    run: LineRun

    @property
    def stations(self) -> list[Point]:
        """The stations, idle or not, in order from the inlet."""
        return [point for point in self.run.points if isinstance(point.item, Compressor)]

    @cached_property
    def capacity(self) -> Capacity:
        """The largest inlet flow within every limit, and the limit that binds."""
        return self.line.capacity(self.inputs.inlet_pressure, self.inputs.inlet_temperature)

    @cached_property
    def least_discharge(self) -> Quantity:
        """The least pressure at which the gas may leave the last station."""
        given = self.inputs
        return self.line.least_discharge(given.flow, given.inlet_pressure, given.inlet_temperature)

    @property
    def results(self) -> dict[str, Any]:
        found = {
            "holds": int(self.holds),
            "arrival_pressure": self.run.outlet_pressure,
            "arrival_temperature": self.run.outlet_temperature,
            "arrival_flow": self.run.outlet_flow,
            "highest_pressure": self.run.max_pressure,
            "highest_velocity": self.run.max_velocity,
            "total_power": self.run.total_power,
            "capacity": self.capacity.flow,
        }
        for number, station in enumerate(self.stations, 1):
            found[f"station_{number}_suction"] = station.inlet_pressure
            found[f"station_{number}_discharge"] = station.outlet_pressure
            found[f"station_{number}_power"] = station.power
        return found

    def sensitivity(self) -> list[Swing]:
        def answer(flow: Any, inlet_pressure: Any, inlet_temperature: Any, **pipe: Any) -> Any:
            line = replace(self.line, pipe=replace(self.line.pipe, **pipe))
            run = line.solve(flow, inlet_pressure, inlet_temperature)
            power = {"total_power": run.total_power} if self.stations else {}
            return {"arrival_pressure": run.outlet_pressure} | power

        return swings(answer, flow=scaled(self.inputs.flow, 0.95, 1.05), **self.inputs.ranges())


def trunk(**inputs: Any) -> TrunkDesign:
    """Solve a trunk line, from the keys of a ``trunk`` study.

    >>> line = trunk(composition={"C1": 95, "C2": 5}, length="150 km", bore="500 mm",
    ...              flow="6 MMmcd", inlet_pressure="80 bara", inlet_temperature="20 degC",
    ...              mop="85 bara", delivery_pressure="50 bara")
    >>> print(line.holds, f"{line.run.outlet_pressure:.1f}", line.capacity.key)
    True 63.0 bara delivery_pressure
    >>> sorted(entry.name for entry in line.inputs.entries() if entry.source == "assumed")
    ['altitude', 'efficiency', 'friction', 'gas_model', 'heat_transfer', 'roughness']
    """
    given = TrunkInputs(inputs)
    line = given.line()
    run = line.solve(given.flow, given.inlet_pressure, given.inlet_temperature)
    return TrunkDesign(inputs=given, checks=run.checks, line=line, run=run)
