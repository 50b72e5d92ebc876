"""What a trunk's report says of the line against its log."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib.notebook._charts import points
from pipelib.notebook._display import on_screen, plain, say, sentence, table
from pipelib.notebook._figures import BLUE, ORANGE
from pipelib.studies.reporting.base import StudyReport
from pipelib.studies.reporting.units import ReaderUnits, Scale
from pipelib.studies.trunk.fit import LEAST_EFFICIENCY, Fit
from pipelib.studies.trunk.fit_heat import FEWEST_ROWS
from pipelib.studies.trunk.readings import REASONS, SAME_DROP, UNSTEADY
from pipelib.tables._log_headings import ROLES
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity

_MOST_RUNS_LISTED = 200  # for each reason
_MOST_DRAWN = 1000
_FINDINGS = {
    "few": phrase("Only {used} of its {rows} rows can be used, and a fit needs {fewest}."),
    "scatter": phrase(
        "What friction takes does not stand clear of the scatter of the readings, which is "
        "{scatter:.2g} against a mean drop of {drop:.2g}. Rows at a higher flow would tell more."
    ),
    "too_smooth": phrase(
        "Even a perfectly smooth pipe would lose more pressure than was measured. That points to the "
        "bore, the elevations or the units, and not to the wall."
    ),
    "too_rough": phrase(
        "The line loses more pressure than any likely roughness explains. That points to the bore, "
        "the elevations, the units, liquid in the line or a valve that is partly shut."
    ),
}
_UNDER_A_TEXTBOOK = {
    "too_smooth": phrase(
        "Even at an efficiency of 1, this equation loses more pressure than was measured. That points to the "
        "law of friction, the bore, the elevations or the units."
    ),
    "too_rough": phrase(
        "The line loses more pressure than even an efficiency of {least} explains. That points to the "
        "bore, the elevations, the units, liquid in the line or a valve that is partly shut."
    ),
}


def fit_in_brief(fit: Fit, units: ReaderUnits) -> Iterator[str]:
    """Yield what the head of the report says of the fit."""
    rows, used = fit.readings.reasons.size, fit.readings.used.size
    if not fit.friction:
        yield sentence("**The log gives no fit, so the study runs on the unfitted line.**")
        yield _why_not(fit, units)
        return
    told = phrase(
        "The line is fitted to {used} of its log's {rows} rows, at a roughness of {x:.3g}."
    )
    if fit.key == "efficiency":
        told = phrase(
            "The line is fitted to {used} of its log's {rows} rows, at an efficiency of {x:.3g}."
        )
    yield sentence(
        told,
        "The error in the drop is {before:.1f} before the fit, and {after:.1f} on rows that the fit "
        "did not see.",
        used=used,
        rows=rows,
        x=units.restate(fit.key, fit.friction.value),
        before=fit.error_unfitted,
        after=fit.error_held_out,
    )


def show_fit(report: StudyReport, fit: Fit) -> None:
    """Show which rows were used, what was fitted to them, and how well it does."""
    say("## The line against its log")
    _show_columns(fit)
    _show_set_aside(fit)
    if fit.friction:
        _show_values(fit, report.units)
    else:
        say("**The log gives no fit.**", _why_not(fit, report.units))
    if about_heat := _about_the_heat(fit, report.units):
        say(about_heat)
    if fit.measured is not None:
        _draw(report, fit)


def _why_not(fit: Fit, units: ReaderUnits) -> str:
    findings = _FINDINGS | (_UNDER_A_TEXTBOOK if fit.key == "efficiency" else {})
    also = ""
    if (fit.key, fit.finding) == ("roughness", "too_smooth") and fit.readings.given.efficiency < 1:
        also = phrase("The study's efficiency below 1 adds to the loss too.")
    return sentence(
        findings[fit.finding],
        also,
        used=fit.readings.used.size,
        rows=fit.readings.reasons.size,
        fewest=FEWEST_ROWS,
        least=LEAST_EFFICIENCY,
        scatter=None if fit.scatter is None else fit.scatter.to(units.pressure.step),
        drop=None if fit.measured is None else fit.measured.mean().to(units.pressure.step),
    )


def _show_columns(fit: Fit) -> None:
    given, log = fit.readings.given, fit.readings.log
    items, rows = given.along or [], []
    for role, heading in log.headings.items():
        if isinstance(role, str):
            meaning = fill(ROLES[role])
        elif items[role].sets_pressure:
            meaning = fill("pressure after {name}", name=items[role].name)
        else:
            meaning = fill("flow of {name}", name=items[role].name)
        if role == "ground_temperature" and given.ground_temperature is None:
            meaning = fill("not used, since the study has no heat transfer")
        rows.append((plain(heading), plain(meaning)))
    unlogged = [
        item.name or fill("the item at {at}", at=item.at)
        for number, item in enumerate(items)
        if item.logged and number not in log.columns
    ]
    balance = phrase(
        "A row is taken as steady unless its flows in and out differ by more than {unsteady:.0%}."
        if "outlet_flow" in log.columns
        else "The log has no flow at the outlet, so every row is taken as steady."
    )
    say(
        "Each row is solved as the line of this study, with the readings below in place of the "
        "study's values. Whatever the log does not give is as in the study.",
        phrase("These have no column, and keep the study's value in every row: {unlogged}.")
        if unlogged
        else "",
        balance,
        phrase("The drop is counted from the last station or regulator that is at work.")
        if any(item.sets_pressure for item in items)
        else "",
        unlogged=unlogged,
        unsteady=UNSTEADY,
    )
    table(["Column of the log", "Read as"], rows, title="The columns of the log")
    if fit.readings.route is not given.route:
        say(
            "For the fit alone, the route is averaged to {count} points. On a sample of the rows, "
            "that changes the drop by less than {share:.2%}.",
            count=fit.readings.route.distance.size,
            share=SAME_DROP,
        )


def _show_set_aside(fit: Fit) -> None:
    readings, rows = fit.readings, []
    for reason, why in REASONS.items():
        if (places := np.flatnonzero(readings.reasons == reason)).size:
            runs = np.split(places, np.flatnonzero(np.diff(places) > 1) + 1)
            named = [_named(readings.log, run) for run in runs[:_MOST_RUNS_LISTED]]
            if left := sum(run.size for run in runs[_MOST_RUNS_LISTED:]):
                named.append(fill("and {count} more", count=left))
            rows.append((why, places.size, plain("; ".join(named))))
    counts = {"rows": readings.reasons.size, "used": readings.used.size}
    if not rows:
        say("None of the log's {rows} rows was set aside.", **counts)
        return
    say("Of the log's {rows} rows, {used} can be used. The others were set aside.", **counts)
    table(
        ["Why", "Count", "Rows of the file"], rows, title="The rows of the log that were set aside"
    )


def _named(log: Any, run: Any) -> str:
    """Return a row, or the ends of a run of rows, each by its number and its date."""
    ends = []
    for place in dict.fromkeys(run[[0, -1]]):
        date = log.dates[place]
        ends.append(f"{log.rows[place]} ({date})" if date else str(log.rows[place]))
    return fill("{first} to {last}", first=ends[0], last=ends[1]) if ends[1:] else ends[0]


def _show_values(fit: Fit, units: ReaderUnits) -> None:
    keys = fit.readings.given.declared()
    estimates: dict[str, Any] = {
        fit.key: fit.friction,
        "heat_transfer": fit.heat and fit.heat.estimate,
    }
    unfitted = {fit.key: fit.unfitted, "heat_transfer": fit.readings.given.heat_transfer}
    rows = []
    for key in fit.values:
        before, value, low, high = (units.restate(key, x) for x in (unfitted[key], *estimates[key]))
        interval = sentence("{low} to {high}", low=getattr(low, "m", low), high=high)
        shown = (sentence("{x:.3g}", x=each) for each in (before, value))
        rows.append((keys[key].label, *shown, interval))
    table(
        ["Input", "Before the fit", "Fitted", "Interval of 95 % confidence"],
        rows,
        title="The fitted values",
    )
    reaches_clean = estimates[fit.key].high == 1 or estimates[fit.key].low == 0
    say(
        "The fit makes the squared errors in the outlet's pressure least. Its interval comes from "
        "leaving out each block of consecutive rows in turn, so it covers only their scatter.",
        phrase("The interval reaches a perfectly clean pipe, which this log cannot rule out.")
        if reaches_clean
        else "",
        "The fitted value also absorbs any error in the bore, the elevations, the gas or the meters, "
        "so it describes how this line behaves and is no measurement of its wall.",
    )
    errors = [
        (phrase("Before the fit"), fit.error_unfitted.m),
        (phrase("After the fit, on the rows that it saw"), fit.error_of(fit.after).m),
        (phrase("On each half of the rows, after a fit to the other half"), fit.error_held_out.m),
    ]
    table(
        ["Computed drop", "Mean absolute error (% of the mean measured drop)"],
        errors,
        title="The error in the drop, before and after the fit",
    )
    given = fit.readings.given
    logged = given.gas.standard_flow(fit.readings.columns["flow"][fit.readings.used])
    covered = logged.min() <= given.gas.standard_flow(given.flow) <= logged.max()
    say(
        "The rows cover flows from {low} to {high}.",
        "" if covered else phrase("The study's flow is outside that range, so it is less certain."),
        low=units.of_flow(logged.min()),
        high=units.of_flow(logged.max()),
    )


def _about_the_heat(fit: Fit, units: ReaderUnits) -> str:
    if "outlet_temperature" not in fit.readings.columns or not fit.friction:
        return ""
    if fit.heat is None:
        return sentence(
            "The temperatures at the outlet were not used.",
            on_screen(
                "To fit the heat transfer to them, give the study a `ground_temperature` and a "
                "first guess of `heat_transfer`."
            ),
        )
    if fit.heat.error is None:
        return sentence(
            "**The heat transfer is not fitted, and stays as given.** The {rows} temperatures at the "
            "outlet do not settle it. Either they are too few, or the gas has all but reached the "
            "ground's temperature, or that temperature is not the one given.",
            rows=fit.heat.rows,
        )
    return sentence(
        "The heat transfer is fitted to the temperature at the outlet in {rows} rows, and leaves a "
        "mean error of {error:.2g} in them. It absorbs any error in the ground's temperature.",
        rows=fit.heat.rows,
        error=fit.heat.error.to(units.warming.unit),
    )


def _draw(report: StudyReport, fit: Any) -> None:
    scale = Scale(report.units.pressure.step, 0)
    every = (fit.measured.size - 1) // _MOST_DRAWN + 1

    def drawn(drops: Quantity) -> Any:
        return drops[::every].m_as(scale.unit)

    caption = fill("The computed drop against the measured one. On the diagonal, the two agree.")
    if every > 1:
        caption += " " + fill("One row in every {every} is drawn.", every=every)
    axes = fill("Measured drop ({unit})", unit=scale), fill("Computed drop ({unit})", unit=scale)
    with report.figure("fit", caption, *axes, height=10) as ax:
        x = drawn(fit.measured)
        size = 6 if x.size < 100 else 2.5
        points(ax, x, drawn(fit.before), fill("Before the fit"), "^", color=ORANGE, markersize=size)
        if fit.after is not None:
            points(ax, x, drawn(fit.after), fill("After the fit"), color=BLUE, markersize=size)
        ends = [x.min(), x.max()]
        ax.plot(ends, ends, "-", color="black", linewidth=0.9, label=fill("Agreement"))
