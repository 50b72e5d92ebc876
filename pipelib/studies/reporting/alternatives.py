"""Alternatives side by side: which to choose, their tables, and one figure."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from pipelib.notebook._display import Trusted, on_screen, plain, say, sentence
from pipelib.studies.reporting import money
from pipelib.studies.reporting.tables import scaled_table
from pipelib.text.templates import fill, phrase, unit_label

if TYPE_CHECKING:
    from pipelib.studies.reporting.base import StudyReport

# The first sentence: by whether the study as given holds, and whether the choice passes every check.
_CHOOSE = {
    (True, True): phrase("**Choose {name}.**"),
    (True, False): phrase("**Choose {name}, although it fails a customary check.**"),
    (False, True): phrase("**The study as given does not hold, so choose {name}.**"),
    (False, False): phrase(
        "**The study as given does not hold, so choose {name}, although that fails a customary check.**"
    ),
}


def names_of(study: Any) -> list[str]:
    """Return what a sentence calls the study as given, and each alternative."""
    named = (fill("“{name}”", name=each.name) for each in study.inputs.alternatives or [])
    return [fill("the study as given"), *named]


def titles_of(study: Any) -> list[str]:
    """Return what a table or a legend calls each."""
    named = enumerate(study.inputs.alternatives or [], 1)
    return [f"0. {fill('As given')}", *(f"{number}. {each.name}" for number, each in named)]


def compare(report: "StudyReport", each: Sequence["StudyReport"]) -> None:
    """Open a report with the choice. ``each`` reports on the study as given, then on each alternative."""
    study = report.design
    say(*_choice(study))
    _side_by_side(report, each)
    _results(report, each)
    for name, other in zip(titles_of(study), each, strict=True):
        if (other.chosen is not report.chosen or not other.chosen.holds) and (
            told := faults_of(other)
        ):
            say("**{name}:** {problem}", name=name, problem=told)
    solved = {
        x: other
        for x, other in zip(titles_of(study), each, strict=True)
        if not other.chosen.failure
    }
    if solved:
        caption = fill("The pressure in each alternative that can be solved.")
        pressure = fill("Pressure ({unit})", unit=report.units.pressure)
        with report.figure("alternatives", caption, report._along(), pressure) as ax:
            for title, other in solved.items():
                places, pressures = other._pressures()
                ax.plot(places, report.units.pressure.of(pressures), label=title)


def _side_by_side(report: "StudyReport", each: Sequence["StudyReport"]) -> None:
    columns: list[Any] = phrase([("Alternative", 0), ("What differs", 0), ("Holds?", 0)])
    columns.append((phrase("Limit that binds"), 0))
    rows: list[list[Any]] = []
    for number, (title, other) in enumerate(zip(titles_of(report.design), each, strict=True)):
        rows.append(
            [title, _differences(report, other, number), other.chosen.holds, other._binding()]
        )
    # A flow that cannot pass earns nothing, so an alternative that cannot be solved has no sums.
    prices = [None if other.chosen.failure else other.chosen.economics for other in each]
    if priced := [x for x in prices if x]:
        sums = {"investment": phrase("Investment"), "present_cost": phrase("Present cost")}
        if any(x.npv is not None for x in priced):
            sums["npv"] = phrase("NPV")
        scale, unit = money.scale_for([x.present_cost for x in priced], priced[0])
        for name, label in sums.items():
            heading = fill("{name} ({unit})", name=fill(label), unit=unit)
            columns.append((heading, 2 if scale > 1 else 0))
            for row, price in zip(rows, prices, strict=True):
                value = getattr(price, name, None)
                row.append(None if value is None else value / scale)
    scaled_table(columns, rows, title="The alternatives side by side")


def _results(report: "StudyReport", each: Sequence["StudyReport"]) -> None:
    shown = [result for result in report.design.declared if result.name in report._compared]
    shown = [x for x in shown if any(x.name in other._results for other in each)]
    if not shown:
        return
    columns = [(fill("Alternative"), 0), *(_column(each, result) for result in shown)]
    rows = []
    for title, other in zip(titles_of(report.design), each, strict=True):
        rows.append([title, *(_number(other, result) for result in shown)])
    scaled_table(columns, rows, title="The main results of each alternative")


def _choice(study: Any) -> Iterator[str]:
    designs, names, ranking = [study, *study.alternatives], names_of(study), study.ranking
    if not ranking:
        yield sentence("**Neither the study as given nor any alternative holds.**")
        return
    best, priced = designs[ranking[0]], all(designs[number].economics for number in ranking)
    if len(ranking) > 1 and not priced:
        told = phrase("**More than one holds: {names}.**")
        if not study.holds:
            told = phrase("**The study as given does not hold, but these do: {names}.**")
        yield sentence(told, names=[names[number] for number in ranking])
        yield sentence(
            "With no prices to choose by, the first of them is the one worked out below."
        )
        return
    yield sentence(_CHOOSE[study.holds, not best.breaches], name=names[ranking[0]])
    if len(ranking) == 1:
        yield sentence("It is the only one that meets every stated limit.")
    else:
        yield sentence(
            "Of the {count} that meet every stated limit, it is the best.", count=len(ranking)
        )
        yield from money.choice({names[number]: designs[number].economics for number in ranking})


def _differences(report: "StudyReport", other: "StudyReport", number: int) -> str | None:
    if not number:
        return None
    alternative = report.design.inputs.alternatives[number - 1]
    told: list[str] = []
    for dotted in alternative.changes:
        own = [x for x in other.asked.inputs.listed() if f"{x[2].name}.".startswith(f"{dotted}.")]
        given = [(owner, key, entry) for owner, key, entry in own if entry.source == "given"]
        if dotted == "new_stations" and (sited := _sited(other)):
            told += map(other._described_item, sited)
            continue
        if len(given) == 1 and not given[0][1].kind.is_file:
            name, value = other._label(*given[0][:2]), other._value(*given[0])
        elif len(given) == 1:
            name, value = other._label(*given[0][:2]), fill("its own")
        else:
            key = other.given.declared().get(dotted)
            name, value = fill(key.label) if key else dotted, fill("its own" if given else "none")
        told.append(fill("{name}: {problem}", name=name, problem=value))
    if alternative.add:
        told += map(other._described_item, other.asked.inputs.along[-len(alternative.add) :])
    return plain("; ".join(told))


def _sited(report: "StudyReport") -> list[Any]:
    """Return the inputs of the stations that a search has added to a line."""
    return (report.given.along or [])[len(report.asked.inputs.along or []) :]


def _column(each: Sequence["StudyReport"], result: Any) -> tuple[str, Any]:
    if result.scale:
        return result.label, getattr(each[0].units, result.scale)
    sample = next(other._results[result.name] for other in each if result.name in other._results)
    if not hasattr(sample, "units"):
        return result.label, 1
    return fill("{name} ({unit})", name=fill(result.label), unit=unit_label(sample.units)), 1


def _number(report: "StudyReport", result: Any) -> Any:
    value = report._results.get(result.name)
    return getattr(report.units.restate(result.name, value), "magnitude", value)


def faults_of(report: "StudyReport") -> Trusted:
    """Return whatever is wrong with the design of a ``report``."""
    if failure := report.chosen.failure:
        # An error gives its cause first. The rest tells the user what to change.
        cause, stop, advice = str(failure).partition(". ")
        return sentence(plain(cause + stop.strip()), on_screen(plain(advice)))
    return Trusted(sentence(*report._worst(), report._caveat()).replace("**", ""))
