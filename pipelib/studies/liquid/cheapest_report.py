"""What a liquid line's report says of the cheapest use of the agent, and of the pumps' power."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelib.design._record import worst_first
from pipelib.notebook._display import Trusted, say, sentence
from pipelib.simulation._limits import LIMITS
from pipelib.studies.liquid.cheapest import peaks
from pipelib.studies.liquid.steps_report import work_dose, work_use
from pipelib.studies.reporting.money import sum_of
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import fill, phrase, within_a_sentence
from pipelib.units import quantity

if TYPE_CHECKING:
    from pipelib.studies.liquid.report import LiquidReport


def answer(report: "LiquidReport") -> Iterator[str]:
    """Yield which legs need the agent, what that costs, and the power at both flows."""
    units, found, results = report.units, report.chosen, report._results
    use = found.cheapest
    power = {"today": units.power(found.total_power), "flow": units.of_flow(found.gain.flow)}
    if found.treated:
        yield sentence(
            "At today's pressures, the higher flow raises the pumps' power from {today} to {power}.",
            power=units.power(found.higher_flow_power),
            **power,
        )
    if not use.holds:
        worst = worst_first(use.checks)[0]
        yield sentence(
            "No use of the agent keeps the leg after {pump} within the limit on {name}.",
            pump=_pump(report, worst.item),
            name=within_a_sentence(LIMITS[worst.key].label),
        )
        return
    power["power"] = units.power(found.cheapest_power)
    if not use.treated:
        yield sentence("With no agent, the pumps take {power} at {flow}.", **power)
        return
    told = phrase(
        "**With the pipe and the pumps worked to their limits, the way to carry {flow} on the "
        "least agent is to inject it at {count} of the {pumps} pump stations: {legs}.**"
    )
    if len(found.legs) == 1:
        told = phrase("**With the line worked to its limit, {flow} takes {dose}.**")
    legs = [
        fill("{dose} at {pump}", dose=_dose(report, leg), pump=_pump(report, leg))
        for leg in use.treated
    ]
    counts = {"count": len(use.treated), "pumps": len(found.legs)}
    yield Trusted("\n\n")  # the second way has a paragraph of its own
    yield sentence(told, legs=legs, dose=_dose(report, 0), **counts, **power)
    if "cheapest_capital_cost" in results:
        cost = results["cheapest_capital_cost"]
        yield sentence("The injection equipment then costs {cost:.0f}.", cost=cost)
    if "cheapest_monthly_cost" in results:
        cost = results["cheapest_monthly_cost"]
        told = phrase("The agent then costs {cost:.0f} a month, for {litres:.0f} L.")
        yield sentence(told, cost=cost, litres=found.cheapest_litres)
    yield sentence("The pumps then take {power}, where today they take {today}.", **power)
    if not report.given.pump:
        yield sentence("No pump curve is given, so confirm that they can give those pressures.")
    if report.given.agent:
        points, doses = report.given.dose_curve.ppm, use.doses[use.treated]
        if doses.max() > points.max() or doses.min() < points[points > 0].min():
            yield sentence("Some dose lies outside the curve's points, so confirm it by trial.")
    if found.economics:
        yield sentence("The appraisal prices this use of the agent.")
        ours, other = found.economics, found.economics_at_todays_pressures
        if other and other.present_cost < ours.present_cost:
            yield sentence(
                "**At these prices it is cheaper to keep today's pressures**, because the pumps then "
                "take less power. The present cost would be {less}, against {more}.",
                less=sum_of(other.present_cost, other),
                more=sum_of(ours.present_cost, ours),
            )


def work(report: "LiquidReport", sheet: Steps) -> None:
    """Work the dose of the first leg that needs one."""
    given, found = report.given, report.chosen
    if not (use := found.cheapest) or not use.holds or not use.treated:
        return
    index, route, pipe = use.treated[0], given.stations, given.line.pipe
    leg = found.legs_at(use.gradient)[index]
    tightest = leg.end if leg.summit in (None, leg.start) else leg.summit
    length = route.distance[tightest] - route.distance[leg.start]
    rise = route.elevation[tightest] - route.elevation[leg.start]
    say("### The cheapest use of the agent")
    say(
        "A leg needs the agent only if the higher flow would take it beyond a limit, and then only "
        "enough to bring it back to that limit. The first such leg follows {pump}, and the point that "
        "asks the most of it is {name}.",
        pump=_pump(report, index),
        name=report._name(tightest),
    )
    sheet = sheet.branch()
    sheet.take(P_1=leg.discharge.m_as("Pa"), P_x=use.gradient.arriving[tightest].m_as("Pa"))
    sheet.take(x=length.m_as("m"), dz=rise.m_as("m"))
    sheet.take(v_2=pipe.velocity(found.gain.flow).m, f_2=pipe.friction(found.gain.flow))
    sheet.work("h_a = (P_1 - P_x)/(rho*g) - dz", "144*(P_1 - P_x)/rho - dz")
    sheet.work("h_2 = f_2*(x/D)*(v_2**2/(2*g))", "f_2*(63360*x/D)*(v_2**2/(2*g))")
    sheet.work("F = 1 - h_a/h_2")
    if use.reductions[index] > sheet.F + 1e-3:
        told = phrase("In transition an agent acts only in part, so it must be dosed for {F:.1%}.")
        say(told, F=use.reductions[index])
        sheet.take(F=use.reductions[index])
    if given.agent:
        work_dose(report, sheet)
    say("That leaves the leg no margin. In operation, dose somewhat more.")
    if given.agent:
        work_use(report, sheet, use.doses.sum())


def tabulate(report: "LiquidReport") -> None:
    """Tabulate each pump at the higher flow, with each use of the agent."""
    units, given, found = report.units, report.given, report.chosen
    if not (use := found.cheapest):
        return
    untreated = peaks(given, found.gain.untreated)
    columns: list[Any] = phrase([("Pump", 0), ("Highest pressure, untreated", units.pressure)])
    names = [report._numbered(i, leg.start) for i, leg in enumerate(found.legs, 1)]
    cells: list[Any] = [names, untreated]
    powers = {phrase("Today"): found.legs}
    if found.treated:
        powers[phrase("Higher flow, today's pressures")] = found.legs_at(found.treated)
    if use.holds:
        powers[phrase("Higher flow, cheapest use")] = found.legs_at(use.gradient)
    say("### The higher flow, leg by leg")
    if use.holds and use.treated:
        columns += phrase(
            [("Least drag reduction (%)", 1), ("Highest pressure with it", units.pressure)]
        )
        cells += [100 * use.reductions, peaks(given, use.gradient)]
        if given.agent:
            columns.insert(3, (phrase("Dose (ppm)"), 2))
            cells.insert(3, use.doses)
    scaled_table(columns, list(zip(*cells, strict=True)), title="The higher flow on each leg")
    if len(powers) == 1:
        return
    say("Each pump's shaft power is worked out as the first one's was, at the flow that it moves.")
    cells = [[*names, fill("Total")]]
    for legs in powers.values():
        kilowatts = [leg.power.m for leg in legs]
        cells.append(quantity(np.append(kilowatts, sum(kilowatts)), "kW"))
    columns = [columns[0], *((name, units.power) for name in powers)]
    scaled_table(columns, list(zip(*cells, strict=True)), title="The shaft power of each pump")


def _pump(report: "LiquidReport", leg: Any) -> str:
    return report._name(report.chosen.legs[leg].start)


def _dose(report: "LiquidReport", leg: int) -> str:
    use = report.chosen.cheapest
    if report.given.agent:
        return fill("{dose:.3g} ppm", dose=use.doses[leg])
    return fill("a drag reduction of {share:.1%}", share=use.reductions[leg])
