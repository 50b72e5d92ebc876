"""What a liquid line's report says of the pumps that it has sited."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelib.notebook._display import say, sentence
from pipelib.studies.liquid.cheapest import peaks
from pipelib.studies.liquid.siting import spacing
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import phrase
from pipelib.units import quantity

if TYPE_CHECKING:
    from pipelib.studies.liquid.report import LiquidReport

_MOST_PLACES_TOLD = 8


def answer(report: "LiquidReport") -> Iterator[str]:
    """Yield how many pumps it takes, and where they stand."""
    given, count = report.given, len(report.chosen.legs)
    if not given.sites_its_pumps:
        return
    told = phrase("**It takes {count} pump stations**: one at the inlet, and the rest at {places}.")
    if count == 1:
        told = phrase("**One pump station, at the inlet, is enough.**")
    elif count == 2:
        told = phrase("**It takes two pump stations**: one at the inlet, and one at {places}.")
    elif count > _MOST_PLACES_TOLD:
        told = phrase("**It takes {count} pump stations**, counting the one at the inlet.")
    yield sentence(told, count=count, places=[report.units.distance(x) for x in given.pump_sites])
    for leg in report.chosen.legs[1:]:
        if not leg.power.m:
            yield sentence(
                "The one at {place} is there only to let the pressure down, so a reducing valve "
                "would serve.",
                place=report.units.distance(given.stations.distance[leg.start]),
            )


def work(report: "LiquidReport", sheet: Steps) -> None:
    """Estimate the number of pumps, and show each leg that was chosen."""
    given, units, found = report.given, report.units, report.chosen
    if not given.sites_its_pumps:
        return
    route, line = given.stations, given.line
    say("### The number of pumps")
    sheet = sheet.branch()
    sheet.take(P_m=given.max_pressure.m_as("Pa"), P_s=line._suction)
    say("A pump takes the liquid in at $P_s$ and may give no more than $P_m$, which is a head of")
    sheet.work("H = (P_m - P_s)/(rho*g)", "144*(P_m - P_s)/rho")
    if given.pump and (head := given.pump.head(given.volume_flow).m_as("m")) < sheet.H:
        sheet.take(H=head)
        say(
            "The pump's curve gives less than that, so $H$ is {head:.6g}.",
            head=quantity(head, "m").to("ft" if sheet.in_field_units else "m"),
        )
    x, z = (np.asarray(each.m_as("m")) for each in (route.distance, route.elevation))
    spent = z - z[0] + sheet.h_f * (x - x[0]) / sheet.L
    if hardest := int(np.argmax(spent)):
        say(
            "Friction and the climb together take the most head up to {at}, which lies a distance "
            "$x$ from the inlet and $\\Delta z$ above it. The number of pumps to get there is about",
            at=units.distance(route.distance[hardest]),
        )
        sheet.take(x=x[hardest] - x[0], dz=z[hardest] - z[0])
        sheet.work("N = (dz + h_f*x/L)/H")
    say(
        "The ground can ask for more, because no low point may exceed the maximum pressure and no "
        "pass may fall below the least. Sites were therefore tried every {step}, and at each point "
        "of the route. The fewest pumps that keep every leg within the limits are {count}. Of the "
        "ways to place them, this one keeps the most legs within the maximum at rest too, and then "
        "evens out their highest pressures.",
        step=spacing(np.ptp(route.distance)),
        count=len(found.legs),
    )
    columns: list[Any] = phrase([("Pump", 0), ("Distance", units.distance)])
    columns += phrase(
        [("Elevation", units.height), ("Highest pressure on its leg", units.pressure)]
    )
    rows = []
    for number, (leg, peak) in enumerate(
        zip(found.legs, peaks(given, found.gradient), strict=True)
    ):
        name = report._numbered(number + 1, leg.start)
        rows.append((name, route.distance[leg.start], route.elevation[leg.start], peak))
    scaled_table(columns, rows, title="The sites of the pumps")
