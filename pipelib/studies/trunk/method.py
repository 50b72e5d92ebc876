"""A trunk line with anything along it: does it deliver within its limits, and how much can it?"""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Self

from pipelib.design._describe import takes
from pipelib.design._keys import Fitted
from pipelib.design._record import Result, Swing, result
from pipelib.simulation import AtRest, Capacity, Check, Compressor, GasLine, LineRun, Point
from pipelib.studies._building import BUILDING, WALLS, Building
from pipelib.studies._costing import Asset, machine_asset, pipe_asset
from pipelib.studies._gas import ARRIVAL, AT_REST, line_checks
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.trunk import centrifugal
from pipelib.studies.trunk.centrifugal import Station
from pipelib.studies.trunk.fit import Fit, fit_line
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.studies.trunk.sizing import NewLine
from pipelib.studies.trunk.walls import stretches_of
from pipelib.text.errors import InfeasibleError
from pipelib.text.templates import phrase
from pipelib.units import Quantity

NEW_LINE = (
    result("nominal_size", "new_line.chosen.nominal_size", "", "Nominal size (NPS)"),
    result("stations", "station_count", "", "Number of stations, old and new"),
    result("station_{n}_position", "stations.item.at", "distance", "Place along the route"),
)


class TrunkDesign(StudyDesign):
    """A solved trunk line, from its ``inputs`` and whatever else is ``known``."""

    inputs: TrunkInputs
    declared = (
        HOLDS,
        *ARRIVAL,
        result("arrival_flow", "run.outlet_flow", "flow", "Flow that arrives"),
        result("highest_pressure", "run.max_pressure", "pressure", "Highest pressure"),
        AT_REST,
        result("capacity", "capacity.flow", "flow", "Capacity"),
        result("total_power", "run.total_power", "power", "Total power"),
        result("fuel", "fuel", "flow", "Fuel"),
        result("station_{n}_suction", "stations.inlet_pressure", "pressure", "Suction pressure"),
        result(
            "station_{n}_discharge", "stations.outlet_pressure", "pressure", "Discharge pressure"
        ),
        result("station_{n}_power", "stations.power", "power", "Power of the station"),
        result("station_{n}_fuel", "fuels", "flow", "Fuel of the station"),
        result("fitted_roughness", "fit.roughness", "diameter", "Fitted roughness"),
        result("fitted_efficiency", "fit.efficiency", "", "Fitted efficiency"),
        result("fitted_heat_transfer", "fit.heat_transfer", "", "Fitted heat transfer"),
        result("error_unfitted", "fit.error_unfitted", "", "Error in the drop before the fit"),
        result(
            "error_held_out", "fit.error_held_out", "", "Error on rows that the fit did not see"
        ),
        *centrifugal.RESULTS,
        *WALLS,
        *BUILDING,
        *NEW_LINE,
    )
    _takes_batches = True
    _without_flow = ("holds", "capacity", *(x.name for x in declared if x.path.startswith("fit.")))

    @cached_property
    def fit(self) -> Fit | None:
        """The line against its log, if it has one."""
        log = self.inputs.log
        return fit_line(self.inputs, log) if log else None

    @cached_property
    def new_line(self) -> NewLine | None:
        """Each size that was tried and the one chosen, if the study asks for sizes or sites."""
        asked = self.inputs.nominal_sizes or self.inputs.new_stations
        return NewLine(self) if asked else None

    @property
    def built(self) -> Self:
        """The plain design of the chosen size, or itself if the line is not a new one."""
        return self.new_line.design if self.new_line and not self.failure else self  # type: ignore[return-value]

    @cached_property
    def line(self) -> GasLine:
        """The line, with its items and limits."""
        return self.new_line.design.line if self.new_line else self.inputs.line(**self._settled)

    @cached_property
    def run(self) -> LineRun:
        """The line at its flow."""
        try:
            return self.line.solve(self.inputs.flow, *self.inputs.inlet)
        except InfeasibleError as error:
            if not self.fit:
                raise
            told = phrase("{problem} This is the line as it was fitted to its log.")
            if self.fit.finding:
                told = phrase(
                    "{problem} The line could not be fitted to its log either, so check the bore, "
                    "the elevations and the units."
                )
            raise InfeasibleError(told, problem=error.restated(self.inputs.on_their_base)) from None

    @cached_property
    def at_rest(self) -> AtRest:
        """The highest pressures with the outlet shut."""
        return self.line.at_rest(*self.inputs.inlet, self.inputs.upstream_maop, self.run)

    @cached_property
    def checks(self) -> list[Check]:
        if self.new_line:
            return self.new_line.design.checks
        checks = line_checks(self.line, self.run, self.at_rest)
        return checks + (self.building.checks if self.building else [])

    @cached_property
    def building(self) -> Building | None:
        """The walls, the valves and the test, if the study gives a grade."""
        if self.new_line:
            return self.new_line.design.building
        return Building(self.inputs, stretches_of(self.inputs)) if self.inputs.grade else None

    @property
    def stations(self) -> list[Point]:
        """The stations, idle or not, in order from the inlet."""
        return [point for point in self.run.points if isinstance(point.item, Compressor)]

    @cached_property
    def centrifugal(self) -> list[Station | None]:
        """The machines of each station, or None for one that has no key of a centrifugal station."""
        return centrifugal.stations_of(self.built.inputs, self.line, self.run)

    @property
    def holds_with_unit_out(self) -> bool | None:
        """Whether the line holds whichever one unit is out, if any station's units are given."""
        outages = [each.outage for each in self.centrifugal if each and each.outage]
        return self.holds and all(each.holds for each in outages) if outages else None

    @property
    def station_count(self) -> int:
        """The number of stations."""
        return len(self.stations)

    @property
    def fuels(self) -> list[Quantity | None]:
        """The fuel of each station, or None for one whose driver's efficiency is not given."""
        found = []
        for point, fuel in zip(self.run.points, self.run.fuel, strict=True):
            if isinstance(point.item, Compressor):
                found.append(None if point.item.driver_efficiency is None else fuel)
        return found

    @property
    def fuel(self) -> Quantity | None:
        """The fuel of all the stations, if any draws it from the line."""
        drawn = [each for each in self.fuels if each is not None]
        return sum(drawn[1:], drawn[0]) if drawn else None

    @cached_property
    def capacity(self) -> Capacity:
        """The largest inlet flow within every limit, and the limit that binds."""
        if self.building and self.building.no_capacity:
            return self.building.no_capacity
        return self.line.capacity(*self.inputs.inlet)

    @cached_property
    def least_discharge(self) -> Quantity:
        """The least pressure at which the gas may leave the last station."""
        return self.line.least_discharge(self.inputs.flow, *self.inputs.inlet)

    def sensitivity(self) -> list[Swing]:
        """Move each main input in turn, with the size and the sites kept. The strongest comes first."""
        return self.built.sensitivity() if self.new_line else super().sensitivity()

    def assets(self) -> list[Asset]:
        if self.new_line:
            return self.built.assets()
        given, found = self.inputs, []
        start, end = given.route.distance[[0, -1]]
        pipe: Any = given  # whichever gives the size of the line at the place reached
        for point, fuel in zip(self.run.points, self.run.fuel, strict=True):
            item: Any = given.items[point.item]
            if item.group == "stations":
                burnt = None if item.driver_efficiency is None else fuel
                installed = item.installed_power(point.power)
                found.append(machine_asset(item.name, point.power, burnt, installed))
            elif item.group == "loops":
                found.append(pipe_asset("loops", item.name, item.loop, item if item.bore else pipe))
            elif item.group == "pipe":
                found.append(pipe_asset("pipe", pipe.typed("name"), item.at - start, pipe))
                start, pipe = item.at, item
        return [*found, pipe_asset("pipe", pipe.typed("name"), end - start, pipe)]

    def _each_result(self) -> Iterator[tuple[str, Any, Result]]:
        if not self.new_line:
            yield from (each for each in super()._each_result() if each[2] not in NEW_LINE)
        elif self.failure:
            yield HOLDS.name, 0, HOLDS
        else:
            for each in NEW_LINE:
                yield from ((name, value, each) for name, value in each.of(self).items())
            yield from self.built._own_results

    @property
    def _settled(self) -> dict[str, Any]:
        return self.fit.values if self.fit else {}

    @property
    def _fitted_line(self) -> dict[str, Any]:
        """The changes that put the fitted values in the place of the measurements.

        The log is dropped even if nothing was fitted, since it is no record of a changed line.
        """
        fitted = {key: Fitted(value) for key, value in self._settled.items()}
        return {"measurements": None, **fitted} if self.fit else {}

    @property
    def _chosen(self) -> dict[str, Any]:
        return {"measurements": None, **self._settled}

    def _solved(self) -> Self:
        solved = super()._solved()
        if solved.failure:  # its alternatives still run on what was fitted
            return type(self)(**vars(solved) | {"inputs": self.inputs.settled(**self._settled)})
        return solved

    @property
    def _sensitive(self) -> list[str]:
        return ["arrival_pressure", "total_power"] if self.stations else ["arrival_pressure"]


@takes(TrunkInputs)
def trunk(**inputs: Any) -> TrunkDesign:
    """Solve a trunk line, from the keys of a ``trunk`` study.

    Examples
    --------
    >>> line = trunk(composition={"C1": 95, "C2": 5}, length="150 km", bore="500 mm",
    ...              flow="6 MMmcd", inlet_pressure="80 bara", inlet_temperature="20 degC",
    ...              mop="85 bara", delivery_pressure="50 bara")
    >>> print(line.holds, f"{line.run.outlet_pressure:.1f}", line.capacity.key)
    True 63.0 bara delivery_pressure
    >>> sorted(entry.name for entry in line.inputs.entries() if entry.source == "assumed")
    ['altitude', 'efficiency', 'friction', 'gas_model', 'heat_transfer', 'roughness']
    >>> line.with_changes(flow="8 MMmcd").holds
    False
    """
    return TrunkDesign(inputs=TrunkInputs(inputs))._solved()
