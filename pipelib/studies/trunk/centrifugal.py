"""A trunk's centrifugal stations: the duty of their machines, and the line with one unit out."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipelib.design._record import result, worst_first
from pipelib.simulation import Check, Compressor, GasLine, LineRun, Point
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._station import after_a_loss, heat_removed
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.studies.trunk.items import StationInputs
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, quantity

RESULTS = (
    result("station_{n}_polytropic_head", "centrifugal.head", "", "Polytropic head"),
    result("station_{n}_cooler_duty", "centrifugal.cooler_duty", "", "Duty of the cooler"),
    result("station_{n}_site_power", "centrifugal.site_power", "power", "Power at the site"),
    result("station_{n}_installed_power", "centrifugal.installed", "power", "Installed power"),
    result(
        "station_{n}_capacity_with_unit_out",
        "centrifugal.outage.capacity",
        "flow",
        "Capacity with one of the station's units out",
    ),
    result(
        "holds_with_unit_out",
        "holds_with_unit_out",
        "",
        "1 if every stated limit is met with any one unit out, and otherwise 0",
    ),
)


@dataclass(frozen=True, eq=False)
class Outage:
    """A line one of whose stations has lost a unit, and gives what pressure the rest can."""

    line: GasLine
    inputs: TrunkInputs
    intact: "Outage | None" = None  # the line with nothing lost, unless it is that itself

    @cached_property
    def run(self) -> LineRun | None:
        """The line at the study's flow, or None if that cannot pass."""
        try:
            with unchecked():
                return self.line.solve(self.inputs.flow, *self.inputs.inlet)
        except InfeasibleError:
            return None

    @property
    def holds(self) -> bool:
        """Whether the flow still arrives within every stated limit."""
        return bool(self.run and self.run.holds)

    @property
    def tightest(self) -> Check | None:
        """The limit that is broken by most, or else the nearest to it."""
        return worst_first(self.run.checks)[0] if self.run else None

    @cached_property
    def capacity(self) -> Quantity:
        """The largest inlet flow within every limit, up to what the line carries as it is set."""
        flow = self.line.capacity(*self.inputs.inlet).flow
        if self.intact and flow > self.intact.capacity:
            return self.intact.capacity
        return flow


@dataclass(frozen=True, eq=False)
class Station:
    """A centrifugal station of a solved line, by its ``index`` among the line's points."""

    index: int
    point: Point
    given: StationInputs
    intact: Outage  # the line with nothing lost

    @cached_property
    def flanges(self) -> tuple[Quantity, Quantity, Quantity]:
        """The pressure and the temperature at the machines' suction, and their discharge."""
        point, station = self.point, self._item
        arriving = point.inlet_pressure.m_as("Pa")
        low, high = station._flanges(arriving, point.outlet_pressure.m_as("Pa"))
        cool = after_a_loss(point.gas, arriving, point.inlet_temperature.m_as("K"), arriving - low)
        return quantity(low, "Pa"), quantity(cool, "K"), quantity(high, "Pa")

    @property
    def mass_flow(self) -> Quantity:
        """What is compressed, after any fuel has been drawn."""
        return self.point.gas.mass_flow(self.point.outlet_flow)

    @property
    def head(self) -> Quantity | None:
        """The polytropic head, if the efficiency is polytropic."""
        if (efficiency := self.given.polytropic_efficiency) is None:
            return None
        work = self.point.power.m_as("kW") / max(self.mass_flow.m_as("kg/s"), 1e-30)
        return quantity(efficiency * work, "kJ/kg")

    @property
    def before_the_cooler(self) -> Quantity:
        """The gas's temperature once the discharge piping has taken its loss."""
        high, leaving = self.flanges[2].m, self.point.outlet_pressure.m_as("Pa")
        hottest = self.point.hottest.m_as("K")
        return quantity(after_a_loss(self.point.gas, high, hottest, high - leaving), "K")

    @property
    def cooler_duty(self) -> Quantity | None:
        """The heat that its cooler takes out, if it has one."""
        if self.given.cooler is None:
            return None
        point = self.point
        ends = self.before_the_cooler.m, point.outlet_temperature.m_as("K")
        heat = heat_removed(point.gas, point.outlet_pressure.m_as("Pa"), *ends)
        return quantity(self.mass_flow.m_as("kg/s") * heat / 1e3, "kW")

    @property
    def site_power(self) -> Quantity | None:
        """What its running turbines can give at the site, if their nameplate is known."""
        return self._item.site_power

    @property
    def installed(self) -> Quantity | None:
        """The power of all its units, with the standby."""
        return self.given.installed_power(self.point.power)

    @cached_property
    def outage(self) -> Outage | None:
        """The line with one of this station's units out, if its units are given."""
        if not self.given.has_units:
            return None
        if self.given.standby:
            return self.intact
        along = list(self.intact.line.along)
        for index, item in enumerate(along):
            if index > self.index and isinstance(item, Compressor):
                along[index] = replace(item, held_to=_available(item))
        along[self.index] = replace(self._item, held_to=self.power_left)
        if not self.power_left.m:  # it is bypassed, so it asks for no pressure of its own
            along[self.index] = replace(self._item, ratio=1, min_suction=None)
        return Outage(replace(self.intact.line, along=along), self.intact.inputs, self.intact)

    @property
    def power_left(self) -> Quantity:
        """Its power with one unit out. Units of unknown power are taken to be just large enough."""
        whole = _available(self._item)
        return self.given.share_left * (self.point.power if whole is None else whole)

    @property
    def _item(self) -> Any:
        return self.point.item


def _available(station: Any) -> Quantity | None:
    """Return the least of the limits on a station's power, if it has any."""
    limits = [each for each in (station.rating, station.site_power) if each is not None]
    return min(limits, default=None)


def stations_of(inputs: TrunkInputs, line: GasLine, run: LineRun) -> list[Station | None]:
    """Return each station in order from the inlet, or None for one that is not centrifugal."""
    intact, found = Outage(line, inputs), []
    for index, point in enumerate(run.points):
        given = inputs.items[point.item]
        if isinstance(given, StationInputs):
            found.append(Station(index, point, given, intact) if given.is_centrifugal else None)
    return found
