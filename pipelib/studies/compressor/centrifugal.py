"""What is known of a centrifugal machine beyond its stages: its head, its coolers and its units."""

from dataclasses import dataclass
from typing import NamedTuple

from pipelib.design._record import result
from pipelib.simulation._station import after_a_loss, heat_removed
from pipelib.studies.compressor.inputs import CompressorInputs
from pipelib.studies.compressor.stages import Stage
from pipelib.units import Quantity, quantity

RESULTS = (
    result("stage_{n}_polytropic_head", "centrifugal.heads", "", "Polytropic head"),
    result("stage_{n}_actual_flow", "centrifugal.actual_flows", "swept", "Flow into each unit"),
    result("cooler_duty", "centrifugal.cooler_duty", "", "Duty of the coolers"),
    result("site_power", "centrifugal.site_power", "power", "Power at the site"),
    result("installed_power", "centrifugal.installed", "power", "Installed power"),
    result(
        "holds_with_unit_out",
        "holds_with_unit_out",
        "",
        "1 if every stated limit is met with any one unit out, and otherwise 0",
    ),
    result("flow_with_unit_out", "centrifugal.flow_left", "flow", "Flow with one unit out"),
)


class Cooler(NamedTuple):
    """A cooler at the design point: the gas's pressure, its two temperatures, and the heat."""

    pressure: Quantity
    hot: Quantity
    cool: Quantity
    duty: Quantity


@dataclass(frozen=True, eq=False)
class Centrifugal:
    """A machine's stages at the design ``point``, and its power at the hardest corner."""

    given: CompressorInputs
    point: list[Stage]
    most_power: Quantity

    @property
    def mass_flow(self) -> Quantity:
        """What all the units compress."""
        return self.given.gas.mass_flow(self.given.flow)

    @property
    def heads(self) -> list[Quantity] | None:
        """Each stage's polytropic head, if the efficiency is polytropic."""
        if (efficiency := self.given.polytropic_efficiency) is None:
            return None
        return [(efficiency * stage.power / self.mass_flow).to("kJ/kg") for stage in self.point]

    @property
    def actual_flows(self) -> list[Quantity]:
        """The volume that each stage of one unit draws."""
        return [stage.actual_flow / self.given.units for stage in self.point]

    @property
    def coolers(self) -> list[Cooler]:
        """The cooler after each stage. The last stage has one only if it was asked for."""
        given, last, found = self.given, self.point[-1], []
        for stage, following in zip(self.point, self.point[1:], strict=False):
            ends = stage.real_temperature, following.suction_temperature
            found.append(self._cooler(stage.discharge_pressure, *ends))
        if given.cooler is not None:
            high = last.discharge_pressure.m_as("Pa")
            lost = high - given.discharge_pressure.m_as("Pa")
            hot = after_a_loss(given.gas, high, last.real_temperature.m_as("K"), lost)
            found.append(self._cooler(given.discharge_pressure, quantity(hot, "K"), given.cooler))
        return found

    @property
    def cooler_duty(self) -> Quantity | None:
        """The heat that all the coolers take out, if there are any."""
        duties = [each.duty.m for each in self.coolers]
        return quantity(sum(duties), "kW") if duties else None

    @property
    def site_power(self) -> Quantity | None:
        """What the running turbines can give at the site, if their nameplate is known."""
        return self.given.site_power(self.given.altitude)

    @property
    def installed(self) -> Quantity | None:
        """The power of all the units, with the standby."""
        return self.given.installed_power(self.most_power)

    @property
    def share_moved(self) -> float:
        """The share of the flow that is moved at the hardest corner, with one unit out."""
        whole = self.most_power if self.site_power is None else self.site_power
        return min(self.given.share_left * (whole / self.most_power).m_as(""), 1.0)

    @property
    def flow_left(self) -> Quantity | None:
        """That share of the flow, if the units are given. The power is in proportion to the flow."""
        return self.share_moved * self.given.flow if self.given.has_units else None

    def _cooler(self, pressure: Quantity, hot: Quantity, cool: Quantity) -> Cooler:
        heat = heat_removed(self.given.gas, pressure.m_as("Pa"), hot.m_as("K"), cool.m_as("K"))
        return Cooler(pressure, hot, cool, quantity(self.mass_flow.m_as("kg/s") * heat / 1e3, "kW"))
