"""What every study's report has: the answer, the limits, the inputs and their sensitivity."""

import copy
import warnings
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property, wraps
from pathlib import Path, PurePath
from typing import Any, ClassVar, Self

import numpy as np

from pipelib._paths import STUDIES, as_browsed, study_notebooks
from pipelib.design._inputs import Entry, Inputs
from pipelib.design._keys import Absent, Key
from pipelib.design._record import worst_first
from pipelib.economics import Appraisal
from pipelib.equations.components import Composition
from pipelib.notebook._cells import code_cells
from pipelib.notebook._charts import tornado
from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import Trusted, on_screen, plain, say, sentence, table
from pipelib.notebook._references import cite
from pipelib.notebook._report import Report, warning
from pipelib.notebook._watch import version_of
from pipelib.simulation import Check
from pipelib.simulation._limits import LIMITS, TOLERANCE
from pipelib.studies._economics import CostInputs
from pipelib.studies._file import Study, names_a_file, read_study
from pipelib.studies.reporting import alternatives, money
from pipelib.studies.reporting.route import tabulate_route
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.errors import InputError, InputWarning, ModelWarning
from pipelib.text.language import translated
from pipelib.text.templates import Written, brief, fill, phrase, within_a_sentence
from pipelib.units import _GAUGE, Quantity, check, quantity
from pipelib.units.money import Money, in_money

_SOURCES = {
    "given": (phrase("Given"), ""),
    "fitted": (phrase("Fitted"), phrase("These were **fitted**, and are the values used.")),
    "assumed": (
        phrase("Assumed"),
        phrase("The following are not among the data, so they are **assumed**."),
    ),
}
_TITLES = {
    "given": phrase("The inputs that are given"),
    "fitted": phrase("The inputs that are fitted"),
    "assumed": phrase("The inputs that are assumed"),
}
# The first sentence of a report that fails a check: by whether it is stated, and a ceiling.
_HEADLINES = {
    (True, True): phrase(
        "**The design breaks the limit on {name}, with {value} against a maximum of {limit}.**"
    ),
    (True, False): phrase(
        "**The design breaks the limit on {name}, with {value} against a minimum of {limit}.**"
    ),
    (False, True): phrase(
        "**The design meets its stated limits, but fails the customary check on {name}, with "
        "{value} against a maximum of {limit}.**"
    ),
    (False, False): phrase(
        "**The design meets its stated limits, but fails the customary check on {name}, with "
        "{value} against a minimum of {limit}.**"
    ),
}
_CHOICES = {
    "seamless": phrase("Seamless"),
    "electric-welded": phrase("Electric-resistance welded"),
    "submerged-arc": phrase("Submerged-arc welded"),
    "electric-fusion": phrase("Electric-fusion welded"),
    "furnace-butt": phrase("Furnace butt welded"),
    "reciprocating": phrase("Reciprocating"),
    "centrifugal": phrase("Centrifugal"),
    "auto": phrase("Found by the study"),
    "by-class": phrase("By location class"),
    "colebrook": Written("Colebrook"),
    "modified-colebrook": phrase("Modified Colebrook"),
    "aga": Written("AGA"),
    "weymouth": Written("Weymouth"),
    "panhandle-a": Written("Panhandle A"),
    "panhandle-b": Written("Panhandle B"),
    "peng-robinson": Written("Peng-Robinson"),
    "gerg-2008": Written("GERG-2008"),
    "standing-katz": Written("Standing-Katz"),
}
_MOST_BREACHES_TOLD = 3
_UNLISTED = ("title", "name", "at", "from", "alternatives")


def section(show: Callable[[Any], None]) -> Callable[[Any], None]:
    """Mark a part of a report that has nothing to show if no alternative can be solved."""

    @wraps(show)
    def unless_unsolved(report: Any) -> None:
        if not report.chosen.failure:
            show(report)

    return unless_unsolved


class StudyReport(Report):
    """Solves a study. ``design`` is the record, and ``chosen`` the alternative that is worked out.

    Parameters
    ----------
    file
        The study's file, as Python or JupyterLab's file browser would name it; None for the example.
    changes
        Values that override the file's, by key. None leaves a key out.
    """

    method: ClassVar[Callable[..., Any]]
    untitled: ClassVar[str]
    _compared: ClassVar[tuple[str, ...]]  # the results by which alternatives are set side by side
    _fills_every_label = True
    _customary = phrase("These customary checks were not asked for, and do not decide the answer.")

    def __init__(
        self, file: str | PurePath | None = None, changes: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__()
        method = type(self).method
        self.kind = method.__name__
        self._files: list[Path] = []
        with warnings.catch_warnings(record=True, action="always") as noted:
            try:
                study = self._read(file, changes or {})
            finally:  # even if it cannot be read, the last study is no longer the answer
                self._follow()
            self.design = method(**study.inputs)
            self._described = self.design.described()
        designs, ranking = [self.design, *self.design.alternatives], self.design.ranking
        solved = (number for number, each in enumerate(designs) if not each.failure)
        self._number = ranking[0] if ranking else next(solved, 0)
        self._report_on(designs[self._number])
        scales = {name: declared.scale for name, _, declared in self._described}
        self.units = ReaderUnits(self.design.inputs, scales)
        self.title = self.design.inputs.title or fill(self.untitled)
        self._appraised = False
        told = (n.message for n in noted if n.category in (InputWarning, ModelWarning))
        # Every leg of a line, and every alternative, may raise the same caution. The first says enough.
        by_kind: dict[str, Any] = {}
        for text in (each.args[0] for each in told if isinstance(each, Warning)):
            caution = getattr(text, "fields", {}).get("problem", text)
            by_kind.setdefault(getattr(caution, "template", text), text)
        self._warnings = [*map(self._restated, by_kind.values()), *self._about_the_gas()]

    def _report_on(self, design: Any) -> None:
        """Make a design the one that the sections are about."""
        self.asked, self.chosen = (
            design,
            design.built,
        )  # they differ if a search has led to a design
        self.given = self.chosen.inputs

    @cached_property
    def _results(self) -> dict[str, Any]:
        return {name: value for name, value, _ in self.asked._own_results}

    def _each_alternative(self) -> list[Self]:
        """Return a report on the study as given, and one on each alternative."""
        return [self._about(design) for design in (self.design, *self.design.alternatives)]

    def _about(self, design: Any) -> Self:
        """Return a report on another design, in the same units."""
        other = copy.copy(self)
        for name in list(vars(other)):
            if isinstance(getattr(type(self), name, None), cached_property):
                del vars(other)[name]
        other._report_on(design)
        return other

    @property
    def efficiency(self) -> str:
        """What the report calls the key ``efficiency``."""
        key = self.given.declared().get("efficiency") or self.given.declared()["pump_efficiency"]
        return key.label

    def _read(self, file: Any, changes: Any) -> Study:
        if file and not isinstance(file, str | PurePath):
            raise InputError("file must be a path, in quotes.")
        if not isinstance(changes, Mapping):
            raise InputError(
                "changes must hold keys with their values, such as {example}.",
                example='{"flow": "12 MMscfd"}',
            )
        self.file = as_browsed(file) if file else None
        if self.file and self.file.is_dir():
            self.file /= "study.yaml"
        path = self.file or STUDIES / self.kind / "study.yaml"
        self.changes = {str(key): _located(str(key), x, path.parent) for key, x in changes.items()}
        self._files.append(path)
        study = read_study(path, self.changes)
        self._files += study.files()
        if study.method != self.kind:
            raise InputError(
                "This is a {kind} study. Open that kind's notebook.", kind=study.method
            )
        if not self.file:
            _translate_names(study.inputs, changed=self.changes)
        return study

    def _follow(self) -> None:
        """Have the study's notebook refuse to show this report once its inputs have changed."""
        edition, cells = study_notebooks()[self.kind], self._watch
        if cells and any(map(cells.running.cell.is_same, code_cells(edition))):
            cells.follow(edition)
            cells.read_parameters(lambda: version_of(cells.values("file", "changes"), self._files))

    def opening(self) -> None:
        """Show the title, any choice among alternatives, the answer, the warnings and the limits."""
        say("# {title}", title=self.title)
        if self.design.alternatives:
            if premise := self._premise():
                say(*premise)
            alternatives.compare(self, self._each_alternative())
            name = alternatives.names_of(self.design)[self._number]
            if self.chosen.failure:
                say("None of them can be solved, so the rest of this report has nothing to show.")
            else:
                say("## Worked out in full: {name}", name=name)
        if not self.chosen.failure:
            say(*self._worst(), *self._answer())
            if self.chosen.economics:
                say(*money.summary(self.chosen.economics))
        for each in self._warnings:
            say(warning(each))
        for stated in (True, False):
            rows = [self._limit(each) for each in self._checks if each.stated == stated]
            if rows and not stated:
                say(self._customary)
            if rows:
                heading = phrase("Limit") if stated else phrase("Check")
                table(
                    [heading, "Value", "Allowed", "Margin", "Met?"],
                    rows,
                    title="The limits and their margins"
                    if stated
                    else "The customary checks and their margins",
                )

    def inputs(self) -> None:
        """List what was given, and apart from it what was fitted or assumed."""
        rows: dict[str, list[Any]] = {source: [] for source in _SOURCES}
        for owner, key, entry in self.asked.inputs.listed():
            # The lines of cost and the alternatives have tables of their own.
            if key.name not in _UNLISTED and not isinstance(owner, CostInputs):
                value, called = self._value(owner, key, entry), entry.name.rpartition(".")[2]
                shown = plain(value)
                if (
                    key.kind.is_file
                    and isinstance(entry.value, str | PurePath)
                    and value == str(entry.value)
                ):
                    shown = sentence("Tabulated", on_screen("({name})", name=value))
                rows[entry.source].append((self._label(owner, key), shown, Trusted(f"`{called}`")))
        for source, (heading, opening) in _SOURCES.items():
            if rows[source] and opening:
                say(opening, on_screen("Give a key to replace one.") if source == "assumed" else "")
            if rows[source]:
                table([heading, "Value", on_screen("Key")], rows[source], title=_TITLES[source])
        say(
            "A gauge pressure stands on the atmosphere at the inlet's altitude of {site}: {air}.",
            cite("atmosphere"),
            self._standard_volumes(),
            self._on_the_properties(),
            site=self.units.height(self.given.site),
            air=self.given.atmosphere.to(self.units.pressure.absolute.replace("Paa", "Pa")),
        )
        self._properties()
        if route := self.given.typed("profile") or self.given.typed("stations"):
            tabulate_route(route, self.units)

    @section
    def appraisal(self) -> None:
        """Show the budget, the cash flow and the indicators, if the study has prices."""
        self._appraised = True
        if not (chosen := self.chosen.economics):
            return
        say("## The appraisal")
        self._costs()
        money.cash_flow(chosen)
        money.working(chosen)
        rivals = self._appraisals(holding=True)
        money.figures(self, chosen, rivals if len(rivals) > 1 else {})

    @section
    def sensitivity(self) -> None:
        """Show what the answer is most sensitive to."""
        swings, keys = self.chosen.sensitivity(), self.given.declared()
        names = [fill(keys[each.key].label) for each in swings]
        declared = {each.name: each for each in self.chosen.declared}
        for answer in map(declared.__getitem__, swings[0].answers):
            values = np.array(
                [self.units.restate(answer.scale, each.answers[answer.name]).m for each in swings]
            )
            order = np.argsort(-np.nan_to_num(np.ptp(values, axis=1), nan=np.inf), kind="stable")
            unit = getattr(self.units, answer.scale)
            axis = fill("{name} ({unit})", name=fill(answer.label), unit=unit)
            caption = fill(
                "The spread in {name} ({unit}), with each input at the two ends of its range.",
                name=within_a_sentence(answer.label),
                unit=unit,
            )
            height = 2.8 + 0.8 * len(names)
            with self.figure(f"sensitivity_{answer.name}", caption, axis, height=height) as ax:
                # A label's gloss, after its comma, would leave the bars no room.
                short = [names[i].partition(", ")[0] for i in order]
                tornado(ax, short, values[0, 0], values[order, 1:])
        rows = []
        for name, each in zip(names, swings, strict=True):
            ends = (self.units.restate(keys[each.key].kind.scale, x) for x in (each.low, each.high))
            rows.append((name, *(fill("{x}", x=end) for end in ends)))
        table(
            ["Input", "Low end of range", "High end of range"],
            rows,
            title="The ranges assumed for the inputs",
        )

    def close(self) -> None:
        """When the report is being published, write ``results.csv`` and ``inputs.csv``."""
        if not self._appraised:  # in a notebook that was copied before it had that cell
            self.appraisal()
        if not self._settings:
            return
        out = Path(self._settings["out"])
        results = [row[:3] for row in self._result_rows()[1:]]
        write_csv(out / "results.csv", ["name", "value", "unit"], results)
        entries = self.design.inputs.entries()
        inputs = ((each.name, as_text(each.value), each.source) for each in entries)
        write_csv(out / "inputs.csv", ["name", "value", "source"], inputs)

    def _result_rows(self) -> list[list[Any]]:
        """Return a header, and each result as a number in the reader's units."""
        rows: list[list[Any]] = [[fill("Name"), fill("Value"), fill("Unit"), fill("Meaning")]]
        for name, value, declared in self._described:
            if declared.scale:
                value = self.units.restate(name, value, absolute=True)
            number, unit = _number_and_unit(value)
            cut = number if isinstance(number, int) else float(f"{number:.10g}")
            rows.append([name, cut, unit, fill(declared.label)])
        return rows

    def _input_rows(self) -> list[list[Any]]:
        """Return a header, and each input of the study as given, with a number where it is one."""
        rows = [[fill("Key"), fill("Value"), fill("Unit"), fill("Source"), fill("Meaning")]]
        for owner, key, entry in self.design.inputs.listed():
            value = owner.typed(key.name) if entry.source == "given" else entry.value
            if isinstance(value, Money):
                value = in_money(value.amount, value.currency, f"{value.per:D}")
            if not hasattr(value, "units") and not isinstance(value, int | float):
                value = fill(str(value)) if isinstance(value, Absent) else as_text(entry.value)
            source = fill(_SOURCES[entry.source][0])
            rows.append([entry.name, *_number_and_unit(value), source, fill(key.label)])
        return rows

    def _check_rows(self) -> list[list[Any]]:
        """Return a header, and each check of the design that is worked out."""
        rows: list[list[Any]] = [
            list(map(fill, phrase(["Check", "Value", "Allowed", "Unit", "Stated?", "Met?"])))
        ]
        for each in self._checks:
            value, limit = self._against(each).values()
            name = self._checked(each, fill(LIMITS[each.key].label))
            rows.append(
                [name, float(value.m), *_number_and_unit(limit), each.stated, bool(each.met)]
            )
        return rows

    def _appraisals(self, holding: bool = False) -> dict[str, Appraisal]:
        """Return every appraisal by its title, or those that are ``holding``, the chosen one first."""
        designs = [self.design, *self.design.alternatives]
        titles = alternatives.titles_of(self.design) if len(designs) > 1 else [self.title]
        numbers = sorted(range(len(designs)), key=lambda number: number != self._number)
        kept = (n for n in numbers if designs[n].economics and (designs[n].holds or not holding))
        return {titles[number]: designs[number].economics for number in kept}

    def _costs(self) -> None:
        money.costs(self.chosen.economics)

    @property
    def _checks(self) -> list[Check]:
        return [] if self.chosen.failure else self.chosen.checks

    def _binding(self) -> str:
        """Return the name of the stated limit that is broken worst, or else is nearest."""
        if self.chosen.failure:
            return fill("It cannot be solved")
        stated = worst_first([each for each in self._checks if each.stated])
        return self._checked(stated[0], fill(LIMITS[stated[0].key].label)) if stated else ""

    def _caveat(self) -> str:
        """Return a doubt that hangs over an answer, though it fails no check."""
        return ""

    def _along(self) -> str:
        """Return the title of the axis along which alternatives are drawn."""
        return fill("Distance ({unit})", unit=self.units.distance)

    def _pressures(self) -> tuple[Any, Quantity]:
        """Return places on that axis, and the pressure at each."""
        raise NotImplementedError

    def _described_item(self, item: Any) -> str:
        """Return an item along the line, in a few words."""
        raise NotImplementedError

    def _label(self, owner: Inputs, key: Key) -> str:
        if key.name == "class":
            return fill("Location class from {at} on", at=owner.typed("from"))
        if whose := owner.name if isinstance(owner, CostInputs) else self._owner(owner):
            return fill("{owner}: {label}", owner=whose, label=within_a_sentence(key.label))
        return fill(key.label)

    def _properties(self) -> None:
        """Tabulate the properties of the fluid."""
        raise NotImplementedError

    def _answer(self) -> Iterator[str]:
        raise NotImplementedError

    def _owner(self, part: Inputs | int | None) -> str:
        """Return the name of the item that an input or a check belongs to, if it has one."""
        return ""

    def _premise(self) -> list[str]:
        """Return any sentences on what all the alternatives rest on, to stand before them."""
        return []

    def _failure(self) -> str:
        """Return why the study does not hold, if that is for another reason than a broken limit."""
        return ""

    def _worst(self) -> Iterator[str]:
        """Yield the sentences that open the report: whatever fails, with the worst first."""
        breaches = self.chosen.breaches
        failure = self._failure()
        if breaches and (breaches[0].stated or not failure):
            first = breaches.pop(0)
            name = self._checked(first, within_a_sentence(LIMITS[first.key].label))
            headline = _HEADLINES[first.stated, first.is_ceiling]
            yield sentence(headline, name=name, **self._against(first))
        yield failure
        if len(breaches) >= _MOST_BREACHES_TOLD:
            yield sentence("{count} other checks fail, as the tables show.", count=len(breaches))
            return
        for each in breaches:
            told = phrase("It also fails on {name}, with {value} against a minimum of {limit}.")
            if each.is_ceiling:
                told = phrase("It also fails on {name}, with {value} against a maximum of {limit}.")
            name = self._checked(each, within_a_sentence(LIMITS[each.key].label))
            yield sentence(told, name=name, **self._against(each))

    def _checked(self, each: Check, label: str) -> str:
        owner = self._owner(each.item)
        return fill("{name} ({owner})", name=label, owner=owner) if owner else label

    def _against(self, each: Check) -> dict[str, Any]:
        return {
            name: self.units.restate(each.key, getattr(each, name)) for name in ("value", "limit")
        }

    def _limit(self, each: Check) -> tuple[Any, ...]:
        value, limit = self._against(each).values()
        margin = (limit.m - value.m) * (1 if each.is_ceiling else -1)
        margin = 0.0 if abs(each.spare) < TOLERANCE else margin
        scale = self.units.scale_of(each.key, limit)
        allowed = phrase("at most {limit}") if each.is_ceiling else phrase("at least {limit}")
        known = np.isfinite(value.m)
        return (
            self._checked(each, fill(LIMITS[each.key].label)),
            sentence("{x}", x=value) if known else fill("none"),
            sentence(allowed, limit=limit),
            sentence("{x:.3g}", x=quantity(margin, scale.step if scale else "")) if known else None,
            bool(each.met),
        )

    def _on_the_properties(self) -> str:
        if not hasattr(self.given, "gas"):
            return ""
        told = phrase("The properties of the gas are computed from its composition.")
        return sentence(told, cite("gas-properties"))

    def _standard_volumes(self) -> str:
        if (base := self.given.typed("standard_temperature")) is not None:
            return sentence("Every standard volume is at 1 atm and {base}.", base=base)
        if hasattr(self.given, "gas"):
            return sentence(
                "Standard volumes are at 1 atm: scf and MMmcd at 60 °F, Sm³ at 15 °C and Nm³ at 0 °C."
            )
        return ""

    def _value(self, owner: Inputs, key: Key, entry: Entry) -> str:
        value = owner.typed(key.name) if entry.source == "given" else entry.value
        if isinstance(value, Absent):
            return fill(str(value))
        if isinstance(value, str) and value in _CHOICES:
            return fill(_CHOICES[value])
        if isinstance(value, Composition):
            names = {name: f"{name}+" if value.plus.get(name) == 1 else name for name in value}
            return "; ".join(f"{names[name]} {brief(100 * x, 4)}" for name, x in value.items() if x)
        if hasattr(value, "units") and entry.source != "given":
            meant = getattr(owner, key.name) if f"{value.units:D}" in _GAUGE else value
            return fill("{x}", x=self.units.restate(key.kind.scale, meant))
        is_number = hasattr(value, "units") or isinstance(value, int | float | list)
        if is_number and not str(entry.value).endswith(("API", "%")):
            return fill("{x:.7g}" if entry.source == "given" else "{x}", x=value)
        return str(entry.value)

    def _restated(self, text: str) -> Trusted:
        """Return a warning, with its pressures and temperatures in the reader's units."""
        if not hasattr(text, "fields"):
            return plain(text)
        fields = dict(text.fields)
        for name, value in text.fields.items():
            if hasattr(value, "template"):
                fields[name] = self._restated(value)
            for scale in ("pressure", "temperature"):
                if hasattr(value, "units") and getattr(check, scale).fits(value):
                    fields[name] = self.units.restate(scale, value)
        return sentence(text.template, **fields)  # type: ignore[attr-defined]

    def _about_the_gas(self) -> Iterator[Trusted]:
        for owner, key, _ in self.given.listed():
            gas = owner.typed(key.name)
            if isinstance(gas, Composition) and abs(gas.total - 1) > 1e-9:
                yield sentence(
                    "{name} sums to {total:.6g} % and was normalised.",
                    name=self._label(owner, key),
                    total=100 * gas.total,
                )
        if self.given.gave("gravity"):
            yield sentence(
                "Only the gravity of the gas is given, so a stand-in gas of that gravity is used. It "
                "is listed among the assumed inputs. The real gas's dew point is unknown, so nothing "
                "here warns of liquid."
            )


def _located(key: str, value: Any, beside: Path) -> Any:
    """Return a change's value. A file that is not beside the study may be one that was browsed to."""
    if not isinstance(value, str | PurePath) or not names_a_file(key, str(value)):
        return value
    if not (beside / value).exists() and as_browsed(value).is_file():
        return str(as_browsed(value).resolve())
    return str(value)


def _translate_names(example: dict[str, Any], changed: Collection[str]) -> None:
    """Put an example's title and its items' names in the language in use."""
    named = [("title", example)]
    for key, items in example.items():
        if isinstance(items, list) and key not in changed:
            named += [(f"{key}.{number}.name", x) for number, x in enumerate(items, 1)]
    for place, part in named:
        key = place.rpartition(".")[2]
        if place not in changed and isinstance(part, dict) and part.get(key):
            part[key] = translated(part[key], "studies")


def _number_and_unit(value: Any) -> tuple[Any, str]:
    return (value.magnitude, _spelt(value.units)) if hasattr(value, "units") else (value, "")


def _spelt(unit: Any) -> str:
    """Return a unit as ``quantity`` reads it back."""
    return f"{unit:~C}".replace("°", "deg").replace("Δ", "delta_")


def as_text(value: Any) -> str:
    """Return a ``value`` as it would be typed."""
    if isinstance(value, list | tuple):
        return "; ".join(map(as_text, value))
    if isinstance(value, Mapping):
        return "; ".join(f"{name} {share}" for name, share in value.items())
    return f"{value.m:.10g} {_spelt(value.units)}" if hasattr(value, "units") else str(value)
