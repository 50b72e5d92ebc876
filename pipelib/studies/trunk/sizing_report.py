"""What a trunk's report says of a new line: each size, the choice, and where the stations stand."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pipelib.notebook._display import Trusted, on_screen, plain, say, sentence
from pipelib.simulation._limits import LIMITS
from pipelib.studies.reporting import money
from pipelib.studies.reporting.alternatives import faults_of
from pipelib.studies.reporting.legs import leg_of
from pipelib.studies.reporting.pipe_steps import take_leg, work_weight
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.symbols import GAS_PIPE
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.trunk.siting import MOST_STATIONS, Site, Stop
from pipelib.studies.trunk.sizing import NewLine, Size
from pipelib.text.templates import fill, phrase, within_a_sentence
from pipelib.units import quantity

if TYPE_CHECKING:
    from pipelib.studies.trunk.report import TrunkReport

_COSTS = {"total": phrase("Total"), "pipe": phrase("Pipe"), "compression": phrase("Compression")}
_FORCED = {
    "terrain": phrase(
        "{name} is out of balance because of the terrain, which lets it do more good where it stands."
    ),
    "low_pressure": phrase(
        "{name} is out of balance because the gas is already below that suction when it gets there. "
        "So it gives less than the full discharge."
    ),
    "choking": phrase("{name} is out of balance because the gas can go no further without it."),
}


class SizingReport:
    """The parts of a ``report`` that are about its ``new_line``."""

    def __init__(self, report: "TrunkReport", new_line: NewLine) -> None:
        self._report, self._line = report, new_line
        self._units, self._chosen = report.units, new_line.chosen
        self._asked: Any = report.asked.inputs

    def failure(self) -> str:
        """Return the sentences that say that nothing serves, if that is so."""
        if self._line.ranking:
            return ""
        if self._asked.nominal_sizes:
            return sentence(
                "**None of the sizes meets every limit.** The one worked out here is {size}.",
                size=_called(self._chosen),
            )
        return self._why_not(self._chosen) if not self._chosen.is_sited else ""

    def answer(self) -> Iterator[str]:
        """Yield what the report's opening says of the size and the stations."""
        ranking, siting = self._line.ranking, self._chosen.siting
        if not ranking:
            return
        if self._asked.nominal_sizes:
            yield from self._choice(ranking)
        if siting is None:
            return
        places = [fill("{x}", x=self._place(site)) for site in siting.sites]
        told = phrase("**It needs {count} new stations**, at these places: {places}.")
        if len(places) == 1:
            told = phrase("**It needs one new station**, at {places}.")
        elif not places:
            told = phrase("**It needs no new station.**")
        yield sentence(told, count=len(places), places=places)
        if any(site.forced_by or site.held_by for site in siting.sites):
            yield sentence(
                "Hydraulic balance cannot be kept everywhere, and the worked steps say why."
            )
        elif len(places) > 1:
            yield sentence("They are in hydraulic balance, at a ratio of {x:.2f}.", x=siting.ratio)

    def sizes(self) -> None:
        """Tabulate every size, say why any cannot serve, and draw the costs."""
        if self._asked.nominal_sizes:
            say("## The choice of size")
            say(
                "Each size has the thinnest listed wall that holds the maximum operating pressure.",
                phrase("It has the fewest stations that meet every limit.")
                if self._asked.new_stations
                else "",
            )
            self._table()
            for size in self._line.sizes:
                if not size.holds:
                    say("**{name}:** {problem}", name=_called(size), problem=self._why_not(size))
            self._draw_costs()
        say(
            on_screen(
                "With the report's files comes `{path}`, which is this design as a plain study. You can "
                "edit it and run it, and as it stands it gives the same numbers.",
                path=Trusted("chosen/study.yaml"),
            )
        )

    def steps(self) -> None:
        """Show why there are so many stations, and work the place of the first by hand."""
        siting = self._chosen.siting
        if not siting or not siting.sites or siting.with_one_fewer is None:
            return
        say("### The sites of the stations")
        told = phrase("One station fewer would break the limit on {limit}.")
        if siting.with_one_fewer.key == "choking":
            told = phrase("With one station fewer, the pressure would give out on the way.")
        say(
            "First the stations are counted. The gas is followed from the inlet, and each station is "
            "put where it does the most good, with up to the highest ratio allowed, {most:.3g}. That "
            "takes {count}.",
            told,
            most=self._asked.new_stations.max_ratio,
            count=len(siting.sites),
            limit=self._limit(siting.with_one_fewer),
        )
        say(
            "Then the ratio $r$ is lowered until those stations only just deliver. A station in "
            "hydraulic balance stands where the pressure has fallen to the suction $P_s$ from which "
            "that ratio gives the discharge $P_d$."
        )
        discharge = self._asked.new_stations.discharge.m_as("Pa")
        sheet = self._units.steps(GAS_PIPE, P_d=discharge, r=siting.ratio)
        sheet.work("P_s = P_d/r")
        named = dict(zip(siting.sites, self._names(), strict=True))
        if balanced := [site for site in siting.sites if not site.forced_by]:
            self._work_a_site(sheet, balanced[0], named[balanced[0]])
        for site, name in named.items():
            if notes := list(self._departures(site, name)):
                say(*notes)

    def _work_a_site(self, sheet: Steps, site: Site, name: str) -> None:
        given, legs = self._report.given, self._report.chosen.run.legs
        ends = np.cumsum([1e3 * leg.profile.distance_km.iloc[-1] for leg in legs])
        number = np.argmin(abs(given.route.distance[0].m_as("m") + ends - site.at))
        leg = leg_of(legs[number], given.friction)
        say(
            "The pipe's equation gives the effective length in which the pressure falls from $P_1$ to "
            "that suction. For the leg that ends at {name}:",
            name=name,
        )
        take_leg(sheet, leg)
        work_weight(sheet)
        sheet.work(
            "L_e = (P_1**2 - exp(s)*P_s**2)*pi**2*E**2*D**5*M/(16*f*Z*R*T*m**2)",
            "(77.54*E*T_b/(Q*P_b))**2*((P_1**2 - exp(s)*P_s**2)*D**5/(G*T*Z*f))",
        )
        along = quantity(sheet.L_e * leg.length / leg.effective_length, "m")
        say(
            "On this ground, that is {hand} of pipe by hand, against {simulated} by simulation.",
            hand=self._units.distance(along),
            simulated=self._units.distance(quantity(leg.length, "m")),
        )

    def _departures(self, site: Site, name: str) -> Iterator[str]:
        if site.forced_by:
            told = phrase("{name} is out of balance because of the limit on {limit}.")
            told = _FORCED.get(site.forced_by.key, told)
            yield sentence(told, name=name, limit=self._limit(site.forced_by))
        if site.held_by:
            yield sentence(
                "The discharge of {name} is held down to {pressure}, to keep within the limit on "
                "{limit} further on.",
                name=name,
                pressure=self._units.pressure(quantity(site.discharge, "Pa")),
                limit=self._limit(site.held_by),
            )

    def _choice(self, ranking: list[Any]) -> Iterator[str]:
        wall = self._units.diameter(ranking[0].wall)
        told = phrase("**Choose {size}, with a wall of {wall}.**")
        thinnest = self._units.diameter(min(ranking[0].design.inputs.chosen_walls))
        if thinnest != wall:
            told = phrase("**Choose {size}, with walls from {thinnest} to {wall}.**")
        yield sentence(told, size=_called(self._chosen), thinnest=thinnest, wall=wall)
        if len(ranking) == 1:
            yield sentence("It is the only one that meets every stated limit.")
        elif self._asked.economics is None:
            yield sentence(
                "It is the smallest that meets every limit.",
                on_screen("Give economics to find the cheapest."),
            )
        else:
            yield from money.choice({_called(x): x.design.economics for x in ranking})
        if self._asked.economics and len(ranking) > 1 and self._chosen is self._line.sizes[-1]:
            yield sentence("It is the largest size tried, so a larger one may cost less still.")
        elif self._asked.economics and len(ranking) > 1 and self._chosen is self._line.sizes[0]:
            yield sentence("It is the smallest size tried, so a smaller one may cost less still.")

    def _table(self) -> None:
        units, chosen = self._units, self._report.chosen
        columns: list[Any] = phrase([("NPS", 0), ("Wall", units.diameter), ("Holds?", 0)])
        if len(self._asked.rules) > 1:
            columns[1] = phrase("Thickest wall"), units.diameter
        shown = {"arrival_pressure": (phrase("Arrival pressure"), units.pressure)}
        if self._asked.new_stations or chosen.stations:
            columns.append((phrase("Stations"), 0))
            shown = {"total_power": (phrase("Total power"), units.power)}
        if any(x.design.fuel is not None for x in self._line.ranking if x.design):
            shown["fuel"] = phrase("Fuel"), replace(units.flow, decimals=units.flow.decimals + 1)
        columns += shown.values()
        sums, scale = {}, 1.0
        if prices := chosen.economics:
            scale, unit = money.scale_for([prices.present_cost], prices)
            sums = {"investment": phrase("Investment"), "present_cost": phrase("Present cost")}
            sums |= {} if prices.npv is None else {"npv": phrase("NPV")}
            for label in sums.values():
                columns.append((fill("{name} ({unit})", name=fill(label), unit=unit), 1))
        rows = []
        for size in self._line.sizes:
            row: list[Any] = [size.nominal_size, size.wall, size.holds]
            if size.design and size.holds:
                results = self._results_of(size.design)
                row += [len(size.design.stations)] * ("total_power" in shown)
                row += [results[name] for name in shown]
                row += [getattr(size.design.economics, name) / scale for name in sums]
            rows.append(row + [None] * (len(columns) - len(row)))
        scaled_table(columns, rows, title="The sizes that were tried")
        sited = [x for x in self._line.sizes if x.holds and x.siting and x.siting.sites]
        if sited:
            places = fill("{name} ({unit})", name=fill("Sites"), unit=units.distance)
            columns = [(phrase("NPS"), 0), (phrase("Ratio on the line"), 3), (places, 0)]
            scaled_table(
                columns,
                [self._sites_row(each) for each in sited],
                title="The new stations of each size",
            )

    def _results_of(self, design: Any) -> dict[str, Any]:
        fuel = None if design.fuel is None else self._units.like_flow(design.fuel)
        run = design.run
        return {
            "arrival_pressure": run.outlet_pressure,
            "total_power": run.total_power,
            "fuel": fuel,
        }

    def _sites_row(self, size: Any) -> list[Any]:
        places = (fill("{x}", x=self._place(site).m) for site in size.siting.sites)
        return [size.nominal_size, size.siting.ratio, "; ".join(places)]

    def _draw_costs(self) -> None:
        sizes, prices = [x for x in self._line.sizes if x.holds], self._report.chosen.economics
        if prices is None or len(sizes) < 2:
            return
        scale, unit = money.scale_for([prices.present_cost], prices)
        caption = fill(
            "The present cost of each size that holds. The pipe and the compression each include "
            "their upkeep and their part of any share, and the compression its fuel."
        )
        axis = fill("Present cost ({unit})", unit=unit)
        inches, costs = [x.nominal_size for x in sizes], [x.costs for x in sizes]
        with self._report.figure("cost_by_size", caption, fill("Nominal size (NPS)"), axis) as ax:
            for name, label in _COSTS.items():
                ax.plot(
                    inches, [getattr(x, name) / scale for x in costs], marker="o", label=fill(label)
                )
            ax.set_xticks(inches)
            ax.set_ylim(bottom=0)

    def _why_not(self, size: Size) -> str:
        if size.design is None:
            return sentence(
                "No listed wall in grade {grade} holds the maximum operating pressure.",
                grade=self._asked.grade,
            )
        if not size.siting or not size.siting.stop:
            return faults_of(self._report._about(size.design))
        told = phrase("No site for a new station meets the limit on {limit} along with the others.")
        if len(size.siting.sites) == MOST_STATIONS:
            told = phrase("It would need more than {most} new stations.")
        elif size.siting.stop.key == "choking":
            told = phrase("The pressure gives out on the way, wherever new stations are put.")
        return sentence(told, limit=self._limit(size.siting.stop, size), most=MOST_STATIONS)

    def _limit(self, stop: Stop, size: Size | None = None) -> str:
        """Return the name of a limit, with that of its item. The size is by default the chosen."""
        if stop.key not in LIMITS:
            return plain("")
        name = within_a_sentence(LIMITS[stop.key].label)
        if stop.item is None:
            return name
        report = self._report._about(size.design) if size else self._report
        old = [item for item in report._items if item not in self._new_in(report)]
        owner = report._owner(report._items.index(old[stop.item]))
        return fill("{name} ({owner})", name=name, owner=owner)

    def _new_in(self, report: "TrunkReport") -> list[Any]:
        """Return the inputs of each new station in the design of a ``report``."""
        return (report.given.along or [])[len(self._asked.along or []) :]

    def _names(self) -> list[str]:
        """Return the name of each new station."""
        report = self._report
        return [report._names[report._items.index(item)] for item in self._new_in(report)]

    def _place(self, site: Site) -> Any:
        return self._units.distance(quantity(site.at, "m"))


def _called(size: Size) -> str:
    return fill("NPS {size}", size=size.nominal_size)
