"""What a trunk's report says of its centrifugal stations."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelib.notebook._display import say, sentence
from pipelib.simulation._limits import LIMITS
from pipelib.studies.reporting import compression_steps as steps
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.trunk.centrifugal import Station
from pipelib.text.templates import phrase, within_a_sentence

if TYPE_CHECKING:
    from pipelib.studies.trunk.report import TrunkReport


def work(report: "TrunkReport") -> None:
    """Work the first centrifugal station that runs, and the first turbines."""
    units, stations = report.units, _stations(report)
    for station in [each for each in stations if each.point.power.m > 0][:1]:
        point, gas, given = station.point, station.point.gas, station.given
        say("### A centrifugal station: {name}", name=report._names[station.index])
        sheet = steps.work_ratio(units, given, point.inlet_pressure, point.outlet_pressure)
        suction, mass = station.flanges[:2], station.mass_flow
        k = steps.ideal_k(gas, suction[1])
        steps.work_head(sheet, given, gas, mass, suction, point.hottest, k)
        steps.compare(units, sheet, point.hottest, point.power)
        if given.cooler is not None:
            ends = station.before_the_cooler, point.outlet_temperature
            steps.work_cooler(units, gas, mass, point.outlet_pressure, *ends)
        if given.driver_efficiency is not None:
            steps.work_fuel(units, gas, point.power, given.driver_efficiency)
    for station in [each for each in stations if each.site_power is not None][:1]:
        say("### The turbines at the site: {name}", name=report._names[station.index])
        steps.work_turbines(units, station.given, station.given.altitude)


def tabulate(report: "TrunkReport") -> None:
    """Tabulate the machines, and the line with one unit out of each station."""
    units, stations = report.units, _stations(report)
    columns: list[Any] = phrase([("Station", 0), ("Polytropic head (kJ/kg)", 1)])
    columns += phrase([("Duty of the cooler (kW)", 0), ("Power at the site", units.power)])
    columns.append((phrase("Installed power"), units.power))
    rows = []
    for each in stations:
        head, heat = (getattr(x, "m", None) for x in (each.head, each.cooler_duty))
        name = report._names[each.index]
        rows.append((name, head, heat, each.site_power, each.installed))
    known = [i for i in range(len(columns)) if any(row[i] is not None for row in rows)]
    if len(known) > 1:
        scaled_table(
            [columns[i] for i in known],
            [[row[i] for i in known] for row in rows],
            title="The machines of each station",
        )
    outages = [_outage_row(report, each) for each in stations if each.outage]
    if not outages:
        return
    say("### With one unit out")
    say(
        "Each row is the whole line, solved again with one unit out at that station. A standby "
        "takes the unit's place. Without one, the station gives the highest pressure that its "
        "other units can, and it is bypassed if it has no others. The stations beyond it make "
        "up what their own power allows. This check does not decide whether the design holds."
    )
    columns = phrase([("Station", 0), ("Running + standby", 0), ("Power left", units.power)])
    columns += phrase([("Discharge", units.pressure), ("Arrival pressure", units.pressure)])
    columns += phrase([("Holds?", 0), ("Capacity", units.flow)])
    scaled_table(columns, outages, title="The line with one unit out at each station")
    if any(x.outage and x.site_power is None and x.given.rating is None for x in stations):
        say("Units whose power is not given are taken to be just large enough for their duty.")


def answer(report: "TrunkReport") -> Iterator[str]:
    """Yield whether the line still delivers with one unit out."""
    if report.chosen.holds_with_unit_out is None or not report.chosen.holds:
        return
    if report.chosen.holds_with_unit_out:
        yield sentence("The line still delivers within its limits with any one unit out.")
    for station in _stations(report):
        if not (outage := station.outage) or outage.holds:
            continue
        name = report._names[station.index]
        if broken := outage.tightest:
            yield sentence(
                "**With one unit out at {name}, the line no longer delivers within its limits.** "
                "It breaks the limit on {check}, with {value} against {limit}.",
                name=name,
                check=report._checked(broken, within_a_sentence(LIMITS[broken.key].label)),
                **report._against(broken),
            )
        else:
            yield sentence("**With one unit out at {name}, the flow cannot pass.**", name=name)
        if np.isfinite(outage.capacity.m):
            yield sentence("It can then carry {flow}.", flow=report.units.of_flow(outage.capacity))


def _outage_row(report: "TrunkReport", station: Station) -> list[Any]:
    outage: Any = station.outage
    pressures = [None, None]
    if run := outage.run:
        pressures = [run.points[station.index].outlet_pressure, run.outlet_pressure]
    count = f"{station.given.units} + {station.given.standby}"
    capacity = report.units.like_flow(outage.capacity) if np.isfinite(outage.capacity.m) else None
    name = report._names[station.index]
    return [name, count, station.power_left, *pressures, outage.holds, capacity]


def _stations(report: "TrunkReport") -> list[Station]:
    return [each for each in report.chosen.centrifugal if each]
