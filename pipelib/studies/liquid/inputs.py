"""The keys of a liquid line."""

import re
from functools import cached_property
from typing import Any

from pipelib import equations as eq
from pipelib.design import _kinds as kinds
from pipelib.design._keys import Absent, Key, optional, required, scaled
from pipelib.simulation import ProductsLine
from pipelib.studies import _keys as shared
from pipelib.studies.liquid.siting import fewest_pumps
from pipelib.tables import _products as tables
from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.templates import Written, fill, phrase
from pipelib.units import Quantity, check, quantity

AUTO = "auto"


def _distances(value: Any, name: str) -> list[Quantity] | str:
    if isinstance(value, str) and value.strip().lower() == AUTO:
        return AUTO
    listed = value if isinstance(value, list | tuple) else str(value).split(";")
    if not 0 < len(listed) <= 500:
        raise InputError("{name} takes from 1 to 500 distances, such as [40 km, 95 km].", name=name)
    return [kinds.chainage.read(each, name) for each in listed]


def _unstated_pumps(given: "LiquidInputs") -> Absent | None:
    route = given.typed("stations")
    if route.pumps_stated:
        return None
    if route.pump.sum() == 1:
        return Absent("one, at the inlet")
    return Absent("one at every point but the last")


class LiquidInputs(shared.StudyInputs):
    """The inputs of ``liquid``."""

    price_keys = ("station_cost", "agent_price", "hours_per_month")
    stations: tables.Stations = required(
        kinds.table(tables.read_points, tables.Stations),
        "Route and pumps",
        "A table of the route's points, with every pass, and of which have a pump; or a map.",
        heading=phrase("The route"),
    )
    pumps_at: list[Quantity] | str | None = optional(
        kinds.Kind(_distances, "distance"),
        "Places of the pumps",
        "Those after the first, if the route does not say. Write auto for the fewest that serve.",
        default=_unstated_pumps,
        example="[40 km, 95 km]",
    )
    outside_diameter: Quantity = shared.outside_diameter()
    nominal_size: int | None = shared.nominal_size("outside_diameter")
    wall: Quantity = shared.wall(required=True)
    roughness: Quantity = shared.wall_roughness("0.0018 in")
    max_pressure: Quantity = shared.pressure_limit("max_pressure", required=True, leads=True)
    density: Quantity = required(
        kinds.density,
        "Density",
        "Or an API gravity, such as 37 API.",
        spread=scaled(0.98, 1.02),
        heading=phrase("The liquid"),
    )
    viscosity: Quantity = required(
        kinds.viscosity, "Viscosity", "In cSt or in cP.", spread=scaled(0.5, 2)
    )
    flow: Quantity = required(
        kinds.liquid_flow, "Flow", "By volume or by mass.", leads=True, spread=scaled(0.95, 1.05)
    )
    suction_pressure: Quantity = optional(
        kinds.pressure,
        "Suction pressure",
        "What each pump needs, and the terminal.",
        default="2 barg",
        heading=phrase("The pumps"),
    )
    min_pressure: Quantity = optional(
        kinds.pressure,
        "Least pressure",
        "At a pass. Keep it above the vapour pressure.",
        default="0 barg",
    )
    pump_efficiency: float = optional(kinds.efficiency, "Efficiency of the pumps", default=0.75)
    pump_curve: tables.PumpPoints | None = optional(
        kinds.table(tables.read_pump_curve, tables.PumpPoints),
        "Pump curve",
        "A table of flow and head, the same at every station.",
        example="pump.csv",
    )
    flow_increase: float | None = optional(
        kinds.amount,
        "Increase in flow, as a share",
        example="0.3",
        heading=phrase("For a higher flow with a drag reducer"),
    )
    dose_curve: tables.DosePoints | None = optional(
        kinds.table(tables.read_dose_curve, tables.DosePoints),
        "Dose curve",
        "A table from the agent's supplier. Without it, the report gives no dose.",
        needs=("flow_increase",),
    )
    station_cost: Quantity | None = optional(
        kinds.price("USD"),
        "Cost of each injection station",
        needs=("flow_increase",),
        example="80000 USD",
    )
    agent_price: Quantity | None = optional(
        kinds.price("USD/L"), "Price of the drag reducer", needs=("dose_curve",), example="6 USD/L"
    )
    agent_density: Quantity = optional(
        kinds.density,
        "Density of the drag reducer",
        "By default it is that of water.",
        default=lambda given: "1000 kg/m3" if given.gave("dose_curve") else None,
        example="1000 kg/m3",
        used_with=("agent_price", "economics"),
    )
    hours_per_month: float = optional(
        kinds.positive, "Hours pumped in a month", default=720, used_with=("agent_price",)
    )

    @property
    def site(self) -> Quantity:
        return self.typed("stations").elevation[0]

    @property
    def volume_unit(self) -> str:
        in_barrels = re.search("barrel|bbl|bp[dh]", f"{self.flow.units:D}", re.I)
        return "bbl" if in_barrels else "m3"

    def forms_of(self, flow: Quantity) -> list[Quantity]:
        if check.flow.fits(flow):
            return []
        volume = quantity(check.liquid_flow(flow, "flow", self.density), "m3/s")
        return [volume, volume * self.density]

    @property
    def _priced_names(self) -> list[str]:
        if self.sites_its_pumps:  # any point may get one
            return list(filter(None, self.typed("stations").name))
        route = self.stations
        return [name for name, pump in zip(route.name, route.pump, strict=True) if pump and name]

    @cached_property
    def volume_flow(self) -> Quantity:
        """Today's flow, by volume."""
        return quantity(check.liquid_flow(self.flow, "flow", self.density), "m**3/s").to("m3/h")

    @cached_property
    def line(self) -> ProductsLine:
        """The line, each of whose pumps gives just what its leg needs."""
        return self._line_over(self.stations)

    @property
    def sites_its_pumps(self) -> bool:
        """Whether the study is asked for the fewest pumps."""
        return isinstance(self.typed("pumps_at"), str)

    @cached_property
    def pump_sites(self) -> list[Quantity] | None:
        """The places of the pumps after the first, as they were given or as they were found."""
        if not self.sites_its_pumps:
            return self.typed("pumps_at")
        line = self._line_over(self.typed("stations").with_pumps(quantity([], "km")))
        head = self.pump.head(self.volume_flow) if self.pump else None
        return fewest_pumps(line, self.flow, self.max_pressure, head)

    def _line_over(self, stations: tables.Stations) -> ProductsLine:
        liquid: Any = {name: getattr(self, name) for name in ("density", "viscosity", "roughness")}
        pipe = eq.LiquidPipe(bore=self.outside_diameter - 2 * self.wall, **liquid)
        ends: Any = {"suction_pressure": self.suction_pressure, "min_pressure": self.min_pressure}
        return ProductsLine(stations=stations, pipe=pipe, **ends)

    @cached_property
    def pump(self) -> eq.PumpCurve | None:
        """The parabola through the pump's points."""
        return eq.PumpCurve.fit(*self.pump_curve) if self.pump_curve else None

    @cached_property
    def agent(self) -> eq.DoseCurve | None:
        """The saturating curve through the drag reducer's points."""
        return eq.DoseCurve.fit(*self.dose_curve) if self.dose_curve else None

    @cached_property
    def _with_pumps(self) -> tables.Stations:
        places = [place.m_as("km") for place in self.pump_sites or []]
        return self.typed("stations").with_pumps(quantity(places, "km"))

    def _as_meant(self, key: Key, value: Any) -> Any:
        if key.name == "stations" and self.gave("pumps_at"):
            return self._with_pumps
        return super()._as_meant(key, value)

    def _validate(self) -> None:
        super()._validate()
        shared.within_its_wall(self)
        self._require_order("suction_pressure", "max_pressure")
        if self.flow_increase is not None and self.flow_increase > 5:
            raise InputError(
                "flow_increase is a fraction of the flow. Write 0.25 or 25 % for a quarter more."
            )
        _ = self.pump, self.agent  # a curve that cannot be fitted is refused now
        route = self.typed("stations")
        if self.gave("pumps_at") and route.pumps_stated:
            raise InputError("The stations' table says where the pumps are. Leave pumps_at out.")
        if (
            not (self.gave("pumps_at") or route.pumps_stated)
            and route.pump.sum() >= tables.MANY_POINTS
        ):
            told = phrase(
                "The route has no pump column, so every point but the last is a pump station. "
                "Give pumps_at, or write pumps_at: auto."
            )
            warn(Written(fill(told)), InputWarning)
        start, end = route.distance[[0, -1]]
        for place in [] if self.sites_its_pumps else self.pump_sites or []:
            if not start <= place < end - quantity(1, "m"):
                raise InputError(
                    "pumps_at: {place} is not on the route, from {start} to before {end}.",
                    place=place,
                    start=start.to(place.units),
                    end=end.to(place.units),
                )
