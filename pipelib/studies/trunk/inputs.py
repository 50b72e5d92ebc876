"""The keys of a trunk line."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import both_given
from pipelib.design._keys import optional
from pipelib.equations._wall import thickest_wall
from pipelib.simulation import GasLine
from pipelib.simulation._items import Item
from pipelib.studies._gas import GasPipeInputs, gas_flow
from pipelib.studies._keys import PipeSize, pressure_limit, wall
from pipelib.studies._steel import Steel
from pipelib.studies.trunk.items import (
    KINDS,
    ItemInputs,
    NewStationInputs,
    read_items,
    read_new_stations,
)
from pipelib.studies.trunk.walls import require_walls, wall_changes
from pipelib.tables._log import Log, LogSheet, find_log
from pipelib.tables._log_headings import Named
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity


def _read_sizes(values: Any, name: str) -> list[int]:
    listed = values if isinstance(values, list | tuple) else [values]
    if not listed:
        raise InputError(
            "{name} takes a list of sizes, such as {example}.", name=name, example="[20, 24]"
        )
    return sorted({kinds.nominal_size.read(each, name) for each in listed})


class TrunkInputs(Steel, PipeSize, GasPipeInputs):
    """The inputs of ``trunk``."""

    wall: Quantity | None = wall(
        help=phrase("With a grade and a nominal_size it may be left out, and is then chosen."),
        used_with=("nominal_size", "outside_diameter"),
        derived=lambda given: next(iter(given.chosen_walls), None),
    )
    mop: Quantity = pressure_limit("mop", required=True)
    flow: Quantity = gas_flow("Flow", "At the inlet, by standard volume or by mass.")
    along: list[ItemInputs] | None = optional(
        kinds.Kind(read_items, parts=tuple(KINDS.values())),
        "Items along the line",
        "One key gives each item's kind.",
        heading=phrase("What stands along the line"),
    )
    nominal_sizes: list[int] | None = optional(
        kinds.Kind(_read_sizes),
        "Nominal sizes to try (NPS)",
        "Each takes the thinnest listed wall that holds the mop.",
        instead_of="bore",
        needs=("grade",),
        example="[18, 20, 24]",
        heading=phrase("To design a new line"),
    )
    new_stations: NewStationInputs | None = optional(
        kinds.Kind(read_new_stations, parts=(NewStationInputs,), listed=False),
        "New stations",
        "The fewest that meet every limit are sited, at the least ratio that delivers.",
    )
    measurements: LogSheet | None = optional(
        kinds.table(find_log, LogSheet),
        "Log of the line",
        "A table of flows and of the pressures at both ends. The line is then fitted to it.",
        example="log.csv",
        heading=phrase("Measurements"),
    )
    fitted_to = ("measurements",)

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
        # The study's own come first, since a log's columns find them by their numbers.
        return {each.build(self.gas): each for each in [*(self.along or []), *wall_changes(self)]}

    @cached_property
    def chosen_walls(self) -> list[Quantity]:
        """The wall of each of ``classes``, if the study leaves them to be chosen.

        Where no listed wall holds the ``mop`` it is the thickest, which then fails its check.
        """
        if self.gave("wall") or not (self.grade and self.nominal_size):
            return []
        walls = []
        for rule in self.rules:
            pipe = rule.lightest(self.nominal_size, self.mop, self.min_wall)
            walls.append(pipe.wall if pipe else thickest_wall(self.nominal_size))
        return walls

    def line(self, **pipe: Any) -> GasLine:
        """Return the line to be solved, with any changes to its ``pipe``."""
        limits = self.mop, self.delivery_pressure, self.max_velocity
        return GasLine(self.pipe(self.bore, **pipe), self.gas, list(self.items), *limits)

    @property
    def _priced_names(self) -> list[str]:
        return [item.name for item in self.along or [] if item.name and item.group]

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        chosen = given.keys() >= {"grade", "nominal_size"}
        return [name for name in super()._missing(given) if name != "wall" or not chosen]

    def _validate(self) -> None:
        super()._validate()
        if self.grade:
            require_walls(self)
        self._require_order("delivery_pressure", "mop")
        for item in self.along or []:
            self._require_on_route(f"{item._prefix}at", item.at)
            if (span := item.typed("loop")) is not None:
                self._require_on_route(f"{item._prefix}at + loop", item.at + span)
        if self.new_stations and self.new_stations.discharge > self.mop:
            raise InputError(
                "{low} ({a}) must not be above {high} ({b}). Change one of the two.",
                low="new_stations.discharge",
                a=self.new_stations.typed("discharge"),
                high="mop",
                b=self.typed("mop"),
            )
        for name in filter(self.gave, ("nominal_sizes", "new_stations")):
            if self.gave("measurements"):  # a log is of a line that is built already
                raise both_given(name, "measurements")
        if not self.nominal_sizes:  # or else each size is checked in its turn
            self.line()
        _ = self.log
