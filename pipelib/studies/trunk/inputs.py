"""The keys of a trunk line."""

from functools import cached_property
from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._keys import optional
from pipelib.simulation import GasLine
from pipelib.simulation._items import Item
from pipelib.studies._gas import GasPipeInputs, gas_flow
from pipelib.studies._keys import PipeSize, pressure_limit
from pipelib.studies._steel import Steel
from pipelib.studies.trunk.items import KINDS, ItemInputs, read_items
from pipelib.tables._log import Log, LogSheet, find_log
from pipelib.tables._log_headings import Named
from pipelib.text.templates import phrase
from pipelib.units import Quantity


class TrunkInputs(Steel, PipeSize, GasPipeInputs):
    """The inputs of ``trunk``."""

    mop: Quantity = pressure_limit("mop", required=True)
    flow: Quantity = gas_flow("Flow", "At the inlet, by standard volume or by mass.")
    along: list[ItemInputs] | None = optional(
        kinds.Kind(read_items, parts=tuple(KINDS.values())),
        "Items along the line",
        "One key gives each item's kind.",
        heading=phrase("What stands along the line"),
    )
    measurements: LogSheet | None = optional(
        kinds.table(find_log, LogSheet),
        "Log of the line",
        "A table of flows and of the pressures at both ends. The line is then fitted to it.",
        example="log.csv",
        heading=phrase("Measurements"),
    )

    @cached_property
    def log(self) -> Log | None:
        """The measurements, with a column for any item that has one, by its place in ``along``."""
        named = {}
        for number, item in enumerate(self.along or []):
            if item.name and item.logged:
                named[number] = Named(item.name, "pressure" if item.sets_pressure else "flow")
        return self.measurements.read(named) if self.measurements else None

    @cached_property
    def items(self) -> dict[Item, ItemInputs]:
        """The inputs of each item of the line."""
        return {each.build(self.gas): each for each in self.along or []}

    def line(self, **pipe: Any) -> GasLine:
        """Return the line to be solved, with any changes to its ``pipe``."""
        limits = self.mop, self.delivery_pressure, self.max_velocity
        return GasLine(self.pipe(self.bore, **pipe), self.gas, list(self.items), *limits)

    @property
    def _priced_names(self) -> list[str]:
        return [item.name for item in self.along or [] if item.name and item.group]

    def _validate(self) -> None:
        super()._validate()
        self._require_order("delivery_pressure", "mop")
        for item in self.along or []:
            self._require_on_route(f"{item._prefix}at", item.at)
            if (span := item.typed("loop")) is not None:
                self._require_on_route(f"{item._prefix}at + loop", item.at + span)
        self.line()
        _ = self.log
