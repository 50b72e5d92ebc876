"""What a compressor's report says of a centrifugal machine."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from pipelib.notebook._display import say, sentence
from pipelib.studies.compressor.stages import BY_HAND
from pipelib.studies.reporting import compression_steps as steps
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import phrase

if TYPE_CHECKING:
    from pipelib.studies.compressor.report import CompressorReport


def work(report: "CompressorReport") -> None:
    """Work the first stage, the first cooler and the turbines."""
    given, units, machine = report.given, report.units, report.chosen.centrifugal
    first, gas, mass = machine.point[0], given.gas, machine.mass_flow
    ends = given.suction_pressure, given.discharge_pressure
    sheet = steps.work_ratio(units, given, *ends, len(machine.point))
    suction = first.suction_pressure, first.suction_temperature
    steps.work_head(sheet, given, gas, mass, suction, first.real_temperature, given.k)
    if given.gas_model != BY_HAND:
        steps.compare(units, sheet, first.real_temperature, first.power)
    say("The loss in the bearings is left to the driver, so this is also the brake power.")
    for cooler in machine.coolers[:1]:
        steps.work_cooler(units, gas, mass, cooler.pressure, cooler.hot, cooler.cool)
    if given.unit_power is not None:
        say("### The turbines at the site")
        steps.work_turbines(units, given, given.altitude)


def tabulate(report: "CompressorReport") -> None:
    """Tabulate what a maker is asked for in each stage."""
    units, machine = report.units, report.chosen.centrifugal
    columns: list[Any] = phrase([("Stage", 0), ("Flow into each unit", units.swept)])
    cells = [range(1, len(machine.point) + 1), machine.actual_flows]
    if machine.heads:
        columns.append((phrase("Polytropic head (kJ/kg)"), 1))
        cells.append([head.m for head in machine.heads])
    if machine.coolers:
        columns.append((phrase("Duty of the cooler (kW)"), 0))
        cells.append([cooler.duty.m for cooler in machine.coolers])
    scaled_table(
        columns, list(zip_longest(*cells)), title="The flow, the head and the cooling of each stage"
    )


def answer(report: "CompressorReport") -> Iterator[str]:
    """Yield what the coolers take, what the turbines give, and what is left with one unit out."""
    given, units, machine = report.given, report.units, report.chosen.centrifugal
    if machine.cooler_duty is not None:
        yield sentence("Cooling takes out {heat:.0f} of heat.", heat=machine.cooler_duty)
    if machine.site_power is not None:
        yield sentence(
            "Each turbine of {nameplate} can give the gas {power} at this site.",
            nameplate=units.power(given.unit_power),
            power=units.power(machine.site_power / given.units),
        )
    if not given.has_units or not report.chosen.holds:
        return
    if report.chosen.holds_with_unit_out:
        yield sentence("With one unit out, the rest still compress the whole flow.")
    elif machine.share_moved:
        told = phrase("**With one unit out, the rest can be relied on for only {flow}.**")
        yield sentence(told, flow=units.of_flow(machine.flow_left))
        if machine.site_power is None:
            yield sentence(
                "Units whose power is not given are taken to be just large enough for their duty."
            )
    else:
        yield sentence("**There is no standby, so the flow stops if the one unit is out.**")
