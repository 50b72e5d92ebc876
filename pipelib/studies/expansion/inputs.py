"""The keys of an expansion."""

from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import both_given
from pipelib.design._keys import optional
from pipelib.studies import _keys as shared
from pipelib.studies._gas import GasPipeInputs, gas_flow
from pipelib.text.templates import phrase
from pipelib.units import Quantity

_PRICED = ("station_price", "loop_price")
_STATION_PRICED = ("station_price",)


class ExpansionInputs(GasPipeInputs):
    """The inputs of ``expansion``."""

    price_keys = (
        *_PRICED,
        *"station_upkeep standby_units standby_share rating_margin loop_upkeep".split(),
        "discount_rate",
        "years",
    )
    outside_diameter: Quantity = shared.outside_diameter()
    nominal_size: int | None = shared.nominal_size("outside_diameter")
    wall: Quantity = shared.wall(required=True)
    maop: Quantity = shared.pressure_limit("maop", required=True)
    target_flow: Quantity = gas_flow("Target flow", heading=phrase("The flows"))
    current_flow: Quantity | None = optional(
        kinds.gas_flow, "Today's capacity", "The pipe is then fitted to it.", example="4.3 MMmcd"
    )
    station_position: Quantity | None = optional(
        kinds.chainage,
        "Site of the station",
        "By default it stands as far upstream as the limits allow.",
        leads=True,
        example="60 km",
        heading=phrase("The station"),
    )
    station_efficiency: float = optional(
        kinds.efficiency, "Isentropic efficiency of the station", default=0.8
    )
    cooler: Quantity = optional(
        kinds.temperature,
        "Temperature after the cooler",
        "By default it is the inlet's.",
        default=lambda given: given.inlet_temperature,
        used_with=("heat_transfer",),
        example="45 degC",
    )
    driver_efficiency: float | None = shared.driver_efficiency()
    max_ratio: float | None = optional(kinds.ratio, "Highest pressure ratio", example="1.6")
    min_suction: Quantity | None = optional(
        kinds.pressure, "Least suction pressure", example="45 barg"
    )
    station_price: Quantity | None = optional(
        kinds.price("USD/hp"),
        "Price of the station",
        example="3000 USD/hp",
        heading=phrase("For present costs, give either price or both"),
    )
    station_upkeep: Quantity = optional(
        kinds.price("USD/hp/year"),
        "Upkeep of the station",
        "Include its fuel.",
        default=0,
        needs=_STATION_PRICED,
        used_with=_STATION_PRICED,
        example="300 USD/hp/year",
    )
    standby_units: int = optional(
        kinds.count, "Standby units", default=0, used_with=_STATION_PRICED
    )
    standby_share: float = optional(
        kinds.fraction,
        "Cost of a standby unit, as a share of the first",
        default=1,
        used_with=("standby_units",),
    )
    rating_margin: float = optional(
        kinds.fraction,
        "Share of power installed beyond the need",
        default=0,
        used_with=_STATION_PRICED,
    )
    loop_price: Quantity | None = optional(
        kinds.price("USD/in/m"), "Price of the loop", example="60 USD/in/m"
    )
    loop_upkeep: Quantity = optional(
        kinds.price("USD/km/year"),
        "Upkeep of the loop",
        default=0,
        needs=("loop_price",),
        used_with=("loop_price",),
        example="4000 USD/km/year",
    )
    discount_rate: float = optional(kinds.fraction, "Discount rate", default=0.1, used_with=_PRICED)
    years: int = optional(kinds.years, "Years appraised", default=20, used_with=_PRICED)

    @property
    def bore(self) -> Any:
        """The inside diameter of the line, and of its loop."""
        return shared.within_its_wall(self)

    def _validate(self) -> None:
        super()._validate()
        shared.within_its_wall(self)
        self._require_order("delivery_pressure", "maop")
        self._require_order("inlet_pressure", "maop", or_equal=True)
        self._require_order("min_suction", "maop")
        if self.gave("current_flow") and self.gave("efficiency"):
            raise both_given("current_flow", "efficiency")
        if self.station_position is not None:
            self._require_on_route("station_position", self.station_position)
