"""The keys of each kind of item along a trunk line."""

import copy
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs
from pipelib.design._keys import Absent, Key, optional, required
from pipelib.simulation import BoreChange, Compressor, Delivery, Gas, Loop, Receipt, Regulator
from pipelib.simulation._items import Item
from pipelib.studies import _keys as shared
from pipelib.studies._centrifugal import CentrifugalKeys, polytropic_efficiency
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import phrase
from pipelib.units import Quantity, quantity

_MOST_ITEMS = 500


class ItemInputs(Inputs):
    """Anything along a line. Each kind says what it is called and drawn as, and builds itself."""

    untitled: ClassVar[str]
    symbol: ClassVar[str] = "box"
    sets_pressure: ClassVar[bool] = False
    group: ClassVar[str] = ""  # among the things that a line of cost may be of
    logged: ClassVar[str] = ""  # the field of its item that a column of a log may give
    name: str | None = optional(kinds.text, "Name", example="Villamontes")
    at: Quantity = required(kinds.chainage, "Place along the route", leads=True, example="95 km")

    def build(self, gas: Gas) -> Item:
        raise NotImplementedError

    @property
    def size(self) -> Quantity | None:
        """The value that a sketch writes under it."""
        return None


class StationInputs(ItemInputs, CentrifugalKeys):
    about = phrase("A compressor station")
    untitled, symbol, sets_pressure = phrase("Station {number}"), "compressor", True
    group = "stations"
    logged = "discharge"
    discharge: Quantity = required(kinds.pressure, "Discharge pressure", example="85 barg")
    efficiency: float = optional(
        kinds.efficiency, "Isentropic efficiency", default=0.8, unless=("polytropic_efficiency",)
    )
    polytropic_efficiency: float | None = polytropic_efficiency()
    cooler: Quantity | None = optional(
        kinds.temperature, "Temperature after the cooler", default=Absent("none"), example="45 degC"
    )
    driver_efficiency: float | None = shared.driver_efficiency()
    rating: Quantity | None = optional(
        kinds.power,
        "Power available at the site",
        "It is less than the nameplate at altitude.",
        leads=True,
        example="5000 kW",
    )
    min_suction: Quantity | None = optional(
        kinds.pressure, "Least suction pressure", example="45 barg"
    )
    max_ratio: float | None = optional(kinds.ratio, "Highest pressure ratio", example="1.6")

    def build(self, gas: Gas) -> Compressor:
        names = "efficiency", "cooler", "rating", "min_suction", "max_ratio", "driver_efficiency"
        piping = "polytropic_efficiency", "suction_loss", "discharge_loss"
        values = {name: getattr(self, name) for name in (*names, *piping)}
        if self.gave("unit_power"):
            values["site_power"] = self.site_power(self.altitude)
        return Compressor(self.at, self.discharge, name=self.name or "", **values)

    @property
    def altitude(self) -> Quantity:
        """That of the ground where it stands."""
        line: Any = self._within
        return line.route.elevation_at(self.at)

    @property
    def is_centrifugal(self) -> bool:
        """Whether it has any of the keys of a centrifugal station."""
        return any(map(self.gave, ["polytropic_efficiency", *CentrifugalKeys.declared()]))


class NewStationInputs(StationInputs):
    """What every new station is to be like: a station's keys, without its place."""

    about = phrase("The new stations")
    at = quantity("0 km")  # until the search finds it
    max_ratio: float = required(kinds.ratio, "Highest pressure ratio", example="1.5")

    @classmethod
    def declared(cls) -> dict[str, Key]:  # type: ignore[override]
        return {name: key for name, key in super().declared().items() if name != "at"}

    def build_at(self, gas: Gas, metres: float) -> Compressor:
        """Return such a station, for a ``gas``, at so many ``metres`` along the route."""
        placed = copy.copy(self)
        placed.at = quantity(metres, "m")
        return placed.build(gas)


def read_new_stations(values: Any, name: str) -> NewStationInputs:
    """Read the keys of the stations that are to be sited."""
    if not isinstance(values, Mapping):
        raise InputError(
            "{name} holds the keys of one station, such as {example}.",
            name=name,
            example="{discharge: 90 bara, max_ratio: 1.5}",
        )
    if values.get("at") is not None:
        raise InputError(
            "{name} takes no place, since the study finds the sites. Put a station whose place is "
            "known in along.",
            name=name,
        )
    return NewStationInputs(values, prefix=f"{name}.")


class ReceiptInputs(ItemInputs):
    about = phrase("Gas that joins")
    untitled, symbol = phrase("Receipt {number}"), "receipt"
    logged = "flow"
    receipt: Quantity = required(kinds.side_flow, "Flow received", example="1 MMmcd")
    composition: Any = optional(
        kinds.analysis,
        "Gas, in mol %",
        default=Absent("as at the inlet"),
        example="{C1: 92, C2: 5, N2: 3}",
    )
    temperature: Quantity | None = optional(
        kinds.temperature, "Temperature", default=Absent("as in the line"), example="25 degC"
    )
    pressure: Quantity | None = optional(
        kinds.pressure, "Supply pressure", "The most that its source can give.", example="80 barg"
    )

    def build(self, gas: Gas) -> Receipt:
        own = Gas(self.composition, gas.model) if self.composition else gas
        state = self.temperature, self.pressure
        return Receipt(self.at, self.receipt, own, *state, name=self.name or "")

    @property
    def size(self) -> Quantity:
        return self.typed("receipt")


class DeliveryInputs(ItemInputs):
    about = phrase("Gas that leaves")
    untitled, symbol = phrase("Delivery {number}"), "delivery"
    logged = "flow"
    delivery: Quantity = required(kinds.side_flow, "Flow delivered", example="1.5 MMmcd")
    min_pressure: Quantity | None = optional(kinds.pressure, "Least pressure", example="45 barg")

    def build(self, gas: Gas) -> Delivery:
        return Delivery(self.at, self.delivery, self.min_pressure, name=self.name or "")

    @property
    def size(self) -> Quantity:
        return self.typed("delivery")


class RegulatorInputs(ItemInputs):
    about = phrase("A valve that lets the pressure down")
    untitled, symbol, sets_pressure = phrase("Regulator {number}"), "valve", True
    logged = "set_point"
    regulator: Quantity = required(kinds.pressure, "Set point of a regulator", example="55 barg")

    def build(self, gas: Gas) -> Regulator:
        return Regulator(self.at, self.regulator, name=self.name or "")


class LoopInputs(ItemInputs, shared.PipeSize):
    about = phrase("A second pipe beside the line")
    untitled, symbol, group = phrase("Loop {number}"), "loop", "loops"
    loop: Quantity = required(
        kinds.route_length,
        "Length of the loop",
        "Its pipe is like the line's, unless it has a size of its own.",
        example="20 km",
    )
    bore: Quantity = optional(
        kinds.diameter, "Bore", derived=shared.within_its_wall, example="438 mm"
    )

    def build(self, gas: Gas) -> Loop:
        return Loop(self.at, self.loop, self.bore, name=self.name or "")

    @property
    def size(self) -> Quantity:
        return self.loop


class BoreInputs(ItemInputs, shared.PipeSize):
    about = phrase("Another size of pipe, from here on")
    untitled, group = phrase("Change of bore {number}"), "pipe"

    def build(self, gas: Gas) -> BoreChange:
        return BoreChange(self.at, self.bore, name=self.name or "")

    @property
    def size(self) -> Quantity:
        return self.bore


KINDS: dict[str, type[ItemInputs]] = {
    "discharge": StationInputs,
    "receipt": ReceiptInputs,
    "delivery": DeliveryInputs,
    "regulator": RegulatorInputs,
    "loop": LoopInputs,
    "bore": BoreInputs,
}


def read_items(values: Any, name: str) -> list[ItemInputs]:
    """Read a list of items, each of which has one key that gives its kind."""
    if isinstance(values, str) or not isinstance(values, Sequence) or len(values) > _MOST_ITEMS:
        raise InputError(
            "{name} takes a list of up to {most} items, each on a line that starts with a dash.",
            name=name,
            most=_MOST_ITEMS,
        )
    return [_item(item, f"{name}.{number}") for number, item in enumerate(values, 1)]


def _item(values: Any, place: str) -> ItemInputs:
    known = {key: None for kind in KINDS.values() for key in kind.declared()}
    values = values if isinstance(values, Mapping) else {}
    for key in values:
        if key not in known:
            unknown = repr(f"{place}.{key}"[:80])
            raise InputError("{name} is not a key. {hint}", name=unknown, hint=suggest(key, known))
    # A key of another kind of item may be empty, as in the rows of one table.
    given = {key: value for key, value in values.items() if value is not None}
    found = [key for key in KINDS if key in given and key != "bore"]
    if not found and given.keys() & BoreInputs._rivals("bore"):
        found = ["bore"]
    if len(found) != 1:
        raise InputError(
            "{item} must have at, and exactly one of: {kinds}. Give each its own item.",
            item=place,
            kinds=list(KINDS),
        )
    return KINDS[found[0]](given, prefix=f"{place}.")
