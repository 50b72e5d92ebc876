"""The report on a compressor."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib import design
from pipelib.notebook._charts import limit
from pipelib.notebook._display import say, sentence
from pipelib.notebook._references import cite
from pipelib.studies.compressor import centrifugal_report, piston_report
from pipelib.studies.compressor.inputs import K_TAKEN_AT
from pipelib.studies.compressor.machines import SLOWEST, Offer
from pipelib.studies.reporting.base import StudyReport, section
from pipelib.studies.reporting.compression_steps import work_fuel
from pipelib.studies.reporting.drawings import Node, sketch_line
from pipelib.studies.reporting.properties import tabulate_gas
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.reporting.trust import trust_in_a_compressor
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, quantity

_FAULTS = {
    "throws": phrase("too few throws"),
    "capacity": phrase("too small a cylinder"),
    "power": phrase("too little power"),
    "rod load": phrase("rod overloaded"),
    "pressure rating": phrase("pressure rating too low"),
    "no listed cylinder": phrase("no listed cylinder"),
    "no engine": phrase("no engine"),
    "cylinders too large": phrase("cylinders too large"),
}
_MOST_OFFERS = 12


class CompressorReport(StudyReport):
    """The sections of a ``compressor`` study, from its ``file`` and any ``changes`` to its keys."""

    method = design.compressor
    _compared = ("stages", "brake_power", "hottest")
    _customary = phrase(
        "These customary checks were not asked for, so they do not decide whether the design holds. "
        "Those on temperature and ratio set the number of stages, unless that is given."
    )

    @property
    def untitled(self) -> str:  # type: ignore[override]
        """The title of a study that gives none."""
        if self.given.is_centrifugal:
            return phrase("Centrifugal compressor")
        return phrase("Reciprocating compressor")

    @section
    def sketch(self) -> None:
        """Draw the stages at the design point."""
        units, given = self.units, self.given
        suction = [
            units.pressure(given.suction_pressure),
            given.suction_temperature,
            given.typed("flow"),
        ]
        nodes = [Node("box", fill("Suction"), suction)]
        for number, stage in enumerate(self.chosen.stages, 1):
            cool, hot = (
                units.temperature(x[0]) for x in (stage.suction_temperature, stage.real_temperature)
            )
            notes = [
                fill("{before:.0f} → {after:.0f}", before=cool.m, after=hot),
                units.power(stage.power[0]),
            ]
            leaves = fill("to {pressure}", pressure=units.pressure(stage.discharge_pressure[0]))
            nodes.append(
                Node("compressor", fill("Stage {number}", number=number), [leaves, *notes])
            )
        nodes.append(Node("box", fill("Discharge"), [units.pressure(given.discharge_pressure)]))
        caption = phrase("The stages at the design point, with the gas cooled between them.")
        sketch_line(
            self, fill(caption if len(nodes) > 3 else "The machine at the design point."), nodes
        )

    @section
    def steps(self) -> None:
        """Work the first stage at the design point."""
        given, found = self.given, self.chosen
        say(
            "One value of $k$, taken at {temperature}, serves for every stage.",
            temperature=self.units.temperature(K_TAKEN_AT),
        )
        (centrifugal_report.work if given.is_centrifugal else piston_report.work_stage)(self)
        if given.driver_efficiency is not None:
            work_fuel(self.units, given.gas, found.power[0], given.driver_efficiency)
        if len(found.tried) > 1:
            say(
                "Each number of stages was tried in turn, at every duty, until "
                "the gas stayed cool enough."
            )
            columns: list[Any] = phrase([("Stages", 0), ("Hottest", self.units.temperature)])
            scaled_table(
                columns, list(found.tried.items()), title="The numbers of stages that were tried"
            )

    @section
    def results(self) -> None:
        """Tabulate the stages and the corners of the range, and draw the temperatures."""
        units, found = self.units, self.chosen
        columns: list[Any] = [
            (phrase("Stage"), 0),
            (phrase("Suction"), units.pressure),
            (phrase("Discharge"), units.pressure),
        ]
        columns += phrase(
            [("Discharge", units.temperature), ("Brake power", units.power), ("$E_v$", 3)]
        )
        rows = [
            (i, x.suction_pressure[0], x.discharge_pressure[0], x.real_temperature[0], x.power[0])
            + (x.volumetric_efficiency[0], x.displacement[0])
            for i, x in enumerate(found.stages, 1)
        ]
        columns.append((phrase("Displacement"), units.swept))
        shown = 5 if found.centrifugal else None  # the columns beyond these are of pistons
        scaled_table(
            columns[:shown], [row[:shown] for row in rows], title="The stages at the design point"
        )
        if found.centrifugal:
            centrifugal_report.tabulate(self)
        if self._has_range:
            say(
                "The machine is sized for the hardest of these corners of the range, at the full flow."
            )
            hottest = quantity(np.max([x.real_temperature.m for x in found.stages], axis=0), "degR")
            corners = zip(
                *self.given.duties, hottest, found.power, found.stages[0].displacement, strict=True
            )
            columns = [
                *columns[1:3],
                (phrase("Suction"), units.temperature),
                (phrase("Hottest"), units.temperature),
                columns[4],
                (phrase("First stage's displacement"), units.swept),
            ]
            scaled_table(
                columns[:shown],
                [row[:shown] for row in corners][1:],
                title="The duty at each corner of the range",
            )
        caption = fill(
            "The temperature of the gas at each stage's suction and discharge, at the design point."
        )
        axes = (
            fill("Pressure ({unit})", unit=units.pressure),
            fill("Temperature ({unit})", unit=units.temperature),
        )
        with self.figure("temperature", caption, *axes, height=7) as ax:
            p = [units.pressure.of(q[0]) for x in found.stages for q in x[:2]]
            t = [
                units.temperature.of(q[0]) for x in found.stages for q in (x[2], x.real_temperature)
            ]
            ax.plot(p, t, marker="o", label=fill("Gas"))
            limit(ax, units.temperature.of(self.given.max_temperature), fill("Limit"))
            ax.margins(y=0.12)

    @section
    def machines(self) -> None:
        """Show how each frame of the catalogue fares, if one is given."""
        if self.chosen.offers:
            self._frames()
        if self.chosen.site:
            piston_report.work_engine(self)

    def _frames(self) -> None:
        found, units = self.chosen, self.units
        say("### The frames")
        say(
            "Each frame is fitted with the smallest double-acting cylinders that carry the flow "
            "at every "
            "duty. The shares are of the frame's own limits. The power is given at the flow wanted, and "
            "with the cylinders fully loaded. The rod load is that of the gas alone."
        )
        nearest = sorted(found.offers, key=lambda x: (x is not found.best, len(x.faults)))[
            :_MOST_OFFERS
        ]
        columns: list[Any] = phrase([("Frame", 0), ("Speed (rpm)", 0), ("Bores", units.diameter)])
        columns += phrase(
            [("Power (%)", 0), ("Fully loaded (%)", 0), ("Rod load (%)", 0), ("Serves?", 0)]
        )
        rows = [
            (
                x.frame.model,
                float(x.rpm),
                self._bores(x),
                100 * x.shares["power"],
                100 * x.shares["power"] * found.loading(x).power.max() / found.power.m.max(),
                100 * x.shares["rod load"],
            )
            + (
                sentence("**no**: {faults}", faults=[fill(_FAULTS[f]) for f in x.faults])
                if x.faults
                else True,
            )
            for x in found.offers
            if any(x is other for other in nearest)
        ]
        scaled_table(columns, rows, title="The frames of the catalogue")
        if len(rows) < len(found.offers):
            say(
                "These are the {shown} nearest of {listed} frames.",
                shown=len(rows),
                listed=len(found.offers),
            )
        if found.best:
            piston_report.work_cylinders(self, found.best)

    def caveats(self) -> None:
        """List what the method leaves out of this kind of machine."""
        if self.given.is_centrifugal:
            say(
                "- Surge, choke, the speed and the number of impellers need the maker's own "
                "curves. The efficiency is taken to be the same at every duty.\n"
                "- A stage here is all that lies between two coolers. Its ratio is customarily "
                "kept within 2, as is usual on a pipeline (Farfán Ramos, 2022).",
                cite("farfan", named=True),
            )
        else:
            say(
                "- Rod loads are those of the gas alone. Inertia, load reversal, pulsation and "
                "valve losses need the maker's own program.\n"
                "- The volumetric efficiency is a customary formula for lubricated cylinders on "
                "natural gas."
            )

    @property
    def _has_range(self) -> bool:
        return len(self.given.duties[0]) > 2

    def _properties(self) -> None:
        given = self.given
        state = given.suction_pressure, given.suction_temperature
        tabulate_gas(given, state, self.units)

    def _along(self) -> str:
        return fill("Stage")

    def _pressures(self) -> tuple[Any, Quantity]:
        stages = self.chosen.point
        psia = [stages[0].suction_pressure.m, *(stage.discharge_pressure.m for stage in stages)]
        return range(len(psia)), quantity(psia, "psia")

    def _bores(self, offer: Any) -> str:
        inches = zip(offer.counts, offer.bores, strict=True)
        return "; ".join(
            fill("{count} × {bore:.5g}", count=n, bore=self.units.diameter.of(quantity(x, "in")))
            for n, x in inches
        )

    def trust(self) -> None:
        """Say what the model has been checked against, and what it has not."""
        trust_in_a_compressor()

    def _answer(self) -> Iterator[str]:
        units, given, found = self.units, self.given, self.chosen
        count = len(found.stages)
        yield sentence(
            "**One stage takes {flow} from {suction} to {discharge}, with {power} of brake power.**"
            if count == 1
            else "**{count} stages take {flow} from {suction} to {discharge}, with {power} of "
            "brake power.**",
            count=count,
            flow=given.typed("flow"),
            suction=given.typed("suction_pressure"),
            discharge=given.typed("discharge_pressure"),
            power=units.power(found.power[0]),
        )
        if self._has_range:
            yield sentence(
                "The hardest corner of the range takes {power}.",
                power=units.power(found.power.max()),
            )
        if count - 1 in found.tried:
            yield sentence(
                "With one stage fewer the gas would reach {hot}, and the aim is to stay under {aim}.",
                hot=units.temperature(found.tried[count - 1]),
                aim=units.temperature(given.max_temperature.to("K") - given.temperature_margin),
            )
        yield from centrifugal_report.answer(self) if found.centrifugal else self._machine()

    def _machine(self) -> Iterator[str]:
        units, found, best = self.units, self.chosen, self.chosen.best
        if best:
            yield sentence(
                "The {frame} serves with listed cylinders, stage by stage: {bores} {unit}."
                if best.listed
                else "The {frame} serves if its maker can supply these, stage by stage: {bores} "
                "{unit}.",
                frame=best.frame.model,
                bores=self._bores(best),
                unit=units.diameter,
            )
            if not best.rated:
                yield sentence("The catalogue gives no pressure rating for them, so confirm it.")
            yield from self._loading(best)
        elif not found.offers:
            swept = [units.swept(stage.displacement.max()) for stage in found.stages]
            yield sentence(
                "Ask a maker for this displacement, stage by stage: {swept}.", swept=swept
            )
        if (site := found.site) and found.engine is not None:
            yield sentence(
                "The smallest engine that gives the {need} needed on site is the {engine}, which "
                "keeps {kept:.0%} of its rating at this altitude.",
                need=units.power(quantity(site.need, "hp")),
                engine=site.engines.model[found.engine],
                kept=site.kept,
            )

    def _loading(self, best: Offer) -> Iterator[str]:
        """Yield what the cylinders chosen really move, and what it takes to hold them back."""
        units, loading = self.units, self.chosen.loading(best)
        hardest, fullest = np.argmax(loading.power), np.argmax(loading.moved)
        suctions, flows = self.given.duties[0], loading.moved * self.given.flow
        yield sentence(
            "Fully loaded at {rpm:.0f} rpm, these cylinders draw up to {power}, when they move "
            "{moved} from a suction of {suction}.",
            rpm=best.rpm,
            moved=units.of_flow(flows[hardest]),
            power=units.power(quantity(loading.power[hardest], "hp")),
            suction=units.pressure(suctions[hardest]),
        )
        if loading.unloading.max() > 0:
            yield sentence(
                "That overloads the frame or its engine, so **the machine serves only if its "
                "cylinders are unloaded**, by at least {share:.0%}. Slowing it does not help, because "
                "the limit is on torque.",
                share=loading.unloading[hardest],
            )
            serving = (x for x in self.chosen.offers if not x.faults)
            free = (x for x in serving if not self.chosen.loading(x).unloading.any())
            if other := next(free, None):
                yield sentence("The {frame} would need no unloading.", frame=other.frame.model)
        wanted = 1 / loading.moved[fullest]
        told = phrase(
            "To move just the flow wanted from a suction of {suction}, take off {share:.0%} by "
            "unloading or recycling."
        )
        if wanted >= SLOWEST and not loading.unloading.any():
            told = phrase(
                "To move just the flow wanted from a suction of {suction}, slow the machine to "
                "{rpm:.0f} rpm, or take off {share:.0%} by unloading."
            )
        suction = units.pressure(suctions[fullest])
        yield sentence(told, suction=suction, share=1 - wanted, rpm=best.rpm * wanted)

    def _failure(self) -> str:
        found, told = self.chosen, []
        if found.offers and not found.best:
            nearest = min(found.offers, key=lambda offer: len(offer.faults))
            told.append(
                sentence(
                    "**No frame in the catalogue serves.** The nearest is the {frame}: {faults}.",
                    frame=nearest.frame.model,
                    faults=[fill(_FAULTS[fault]) for fault in nearest.faults],
                )
            )
        if found.site and found.engine is None:
            need = self.units.power(quantity(found.site.need, "hp"))
            told.append(
                sentence(
                    "**No engine in the catalogue gives the {need} needed on site.**", need=need
                )
            )
        return sentence(*told)
