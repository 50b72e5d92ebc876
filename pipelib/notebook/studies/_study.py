"""What every study's report has: the answer, the limits, the inputs and their sensitivity."""

import warnings
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from pathlib import Path, PurePath
from typing import Any, ClassVar

import numpy as np

from pipelib._paths import STUDIES, as_browsed, study_notebooks
from pipelib.design._file import FILE_KEYS, Study, read_study
from pipelib.design._inputs import Absent, Entry, Inputs
from pipelib.notebook._cells import code_cells
from pipelib.notebook._charts import tornado
from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import Trusted, plain, say, sentence, table
from pipelib.notebook._report import Report, warning
from pipelib.notebook._steps import Worksheet
from pipelib.notebook._watch import version_of
from pipelib.notebook.studies._names import LIMITS, NAMES
from pipelib.notebook.studies._units import ReaderUnits, Scale
from pipelib.simulation import Check
from pipelib.tables._composition import Composition
from pipelib.text.errors import InputError, InputWarning, ModelWarning
from pipelib.text.language import translated
from pipelib.text.templates import brief, fill, within_a_sentence
from pipelib.units import _GAUGE, quantity

Column = tuple[str, Scale | int]  # a heading, with its scale or its decimals


class StudyReport(Report):
    """Solves a study. ``design`` is the record.

    Parameters
    ----------
    file
        The study's file, as Python or JupyterLab's file browser would name it; None for the example.
    changes
        Values that override the file's, by key. None leaves a key out.
    """

    method: ClassVar[Callable[..., Any]]
    untitled: ClassVar[str]
    _fills_every_label = True
    efficiency = "Efficiency of the pipe"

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
            self._results = self.design.results
        self.given, self.units = self.design.inputs, ReaderUnits(self.design.inputs)
        self.title = self.given.title or fill(self.untitled)
        told = (n.message for n in noted if n.category in (InputWarning, ModelWarning))
        # Every leg of a line may raise the same caution. The first says enough.
        by_kind: dict[str, Any] = {}
        for text in (each.args[0] for each in told if isinstance(each, Warning)):
            by_kind.setdefault(getattr(text, "template", text), text)
        self._warnings = [*map(self._restated, by_kind.values()), *self._unwhole()]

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
        """Show the title, the answer, any warnings, and each limit with its margin."""
        say("# {title}", title=self.title)
        unasked = any(not each.met and not each.stated for each in self.design.checks)
        say(*self._answer(), fill("A customary check is not met: see below.") if unasked else "")
        for each in self._warnings:
            say(warning(each))
        for stated in (True, False):
            rows = [self._limit(each) for each in self.design.checks if each.stated == stated]
            if rows and not stated:
                say("These customary checks were not asked for, and do not decide the answer.")
            if rows:
                table(["Limit" if stated else "Check", "Value", "Allowed", "Margin", "Met?"], rows)

    def inputs(self) -> None:
        """List what was given, and apart from it what was assumed."""
        rows: dict[str, list[Any]] = {"given": [], "assumed": []}
        for owner, entry in self._entries():
            key = entry.name.rpartition(".")[2]
            if key not in ("title", "name", "at"):
                label = self.efficiency if entry.name == "efficiency" else NAMES[key]
                name = self._within(self._owner(owner), label)
                rows[entry.source].append(
                    (name, plain(self._value(owner, entry)), Trusted(f"`{key}`"))
                )
        table(["Given", "Value", "Key"], rows["given"])
        if rows["assumed"]:
            say(
                "The study does not give these, so they are **assumed**. Give a key to replace one."
            )
            table(["Assumed", "Value", "Key"], rows["assumed"])
        air = self.given.atmosphere.to(self.units.pressure.absolute.replace("Paa", "Pa"))
        say(
            "A gauge pressure stands on the atmosphere at the inlet's altitude of {site}: {air}.",
            "Standard volumes are at 1 atm: scf and MMmcd at 60 °F, Sm³ at 15 °C and Nm³ at 0 °C."
            if hasattr(self.given, "gas")
            else "",
            site=self.units.height(self.given.site),
            air=air,
        )

    def sensitivity(self) -> None:
        """Show what the answer is most sensitive to."""
        swings, restate = self.design.sensitivity(), self.units.restate
        names = [fill(NAMES[each.key]) for each in swings]
        for answer in swings[0].answers:
            values = [restate(answer, each.answers[answer]) for each in swings]
            scale = self.units.scale_of(answer, values[0]) or self.units.flow
            order = np.argsort(
                [-np.nan_to_num(np.ptp(x.m), nan=np.inf) for x in values], kind="stable"
            )
            ends = np.array([x.m[1:] for x in values])[order]
            axis = fill("{name} ({unit})", name=fill(NAMES[answer]), unit=scale)
            caption = fill("{axis}, with each input at the two ends of its range.", axis=axis)
            with self.figure(
                f"sensitivity_{answer}", caption, axis, height=2.8 + 0.8 * len(names)
            ) as ax:
                tornado(ax, [names[i] for i in order], values[0].m[0], ends)
        rows = [
            (name, *(fill("{x}", x=restate(each.key, end)) for end in (each.low, each.high)))
            for name, each in zip(names, swings, strict=True)
        ]
        table(["Input", "Low end of range", "High end of range"], rows)

    def close(self) -> None:
        """When the report is being published, write ``results.csv`` and ``inputs.csv``."""
        if not self._settings:
            return
        out, results = Path(self._settings["out"]), []
        for name, value in self._results.items():
            value = self.units.restate(name, value, absolute=True)
            unit = _spelt(value.units) if hasattr(value, "units") else ""
            number = getattr(value, "magnitude", value)
            results.append(
                (name, number if isinstance(number, int) else float(f"{number:.10g}"), unit)
            )
        write_csv(out / "results.csv", ["name", "value", "unit"], results)
        inputs = ((each.name, _typed(each.value), each.source) for each in self.given.entries())
        write_csv(out / "inputs.csv", ["name", "value", "source"], inputs)

    def _answer(self) -> Iterator[str]:
        raise NotImplementedError

    def _owner(self, part: Inputs | int | None) -> str:
        """Return the name of the item that an input or a check belongs to, if it has one."""
        return ""

    def _within(self, owner: str, label: str) -> str:
        if not owner:
            return fill(label)
        return fill("{owner}: {label}", owner=owner, label=within_a_sentence(label))

    def _limit(self, each: Check) -> tuple[Any, ...]:
        value, limit = (self.units.restate(each.key, x) for x in (each.value, each.limit))
        scale = self.units.scale_of(each.key, each.value)
        margin = (limit.m - value.m) * (1 if each.is_ceiling else -1)
        margin = 0.0 if abs(each.spare) < 5e-5 else margin
        return (
            self._within(self._owner(each.item), LIMITS[each.key]),
            sentence("{x}", x=value),
            sentence("at most {limit}" if each.is_ceiling else "at least {limit}", limit=limit),
            sentence("{x:.3g}", x=quantity(margin, scale.step if scale else "")),
            bool(each.met),
        )

    def _broken(self) -> str:
        """Return sentences on the stated limits that are not met."""
        broken = [each for each in self.design.checks if each.stated and not each.met]
        if len(broken) > 2:
            return sentence("{count} limits are broken, as the table shows.", count=len(broken))
        told = (
            sentence(
                "{name}: {value}, against a maximum of {limit}."
                if each.is_ceiling
                else "{name}: {value}, against a minimum of {limit}.",
                name=self._within(self._owner(each.item), LIMITS[each.key]),
                value=self.units.restate(each.key, each.value),
                limit=self.units.restate(each.key, each.limit),
            )
            for each in broken
        )
        return sentence(*told)

    def _entries(self) -> Iterator[tuple[Inputs, Entry]]:
        parts = {part._prefix: part for part in self.given.typed("along") or []}
        for entry in self.given.entries():
            yield parts.get(entry.name.rpartition(".")[0] + ".", self.given), entry

    def _value(self, owner: Inputs, entry: Entry) -> str:
        key = entry.name.rpartition(".")[2]
        value = owner.typed(key) if entry.source == "given" else entry.value
        if isinstance(value, Absent):
            return fill(str(value))
        if isinstance(value, Composition):
            return "; ".join(f"{name} {brief(100 * x, 4)}" for name, x in value.items() if x)
        if hasattr(value, "units") and entry.source == "assumed":
            gauge = f"{value.units:D}" in _GAUGE
            return fill("{x}", x=self.units.restate(key, getattr(owner, key) if gauge else value))
        if isinstance(entry.value, str) and "USD" in entry.value.upper():
            return fill("{x:.7g}", x=quantity(entry.value))
        if (
            isinstance(value, list)
            or hasattr(value, "units")
            and not str(entry.value).endswith("API")
        ):
            return fill("{x:.7g}", x=value)
        return fill("{x:.7g}", x=value) if isinstance(value, int | float) else str(entry.value)

    def _restated(self, text: str) -> Trusted:
        if not hasattr(text, "fields"):
            return plain(text)
        fields = {name: self.units.restate(name, x) for name, x in text.fields.items()}
        return sentence(text.template, **fields)  # type: ignore[attr-defined]

    def _unwhole(self) -> Iterator[Trusted]:
        for owner, entry in self._entries():
            gas = owner.typed(entry.name.rpartition(".")[2])
            if isinstance(gas, Composition) and abs(gas.total - 1) > 1e-9:
                yield sentence(
                    "{name} sums to {total:.6g} % and was normalised.",
                    name=entry.name,
                    total=100 * gas.total,
                )


def _located(key: str, value: Any, beside: Path) -> Any:
    """Return a change's value. A file that is not beside the study may be one that was browsed to."""
    if key.rpartition(".")[2] not in FILE_KEYS or not isinstance(value, str | PurePath):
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


def scaled_table(columns: Sequence[Column], rows: Sequence[Sequence[Any]]) -> None:
    """Show a table whose quantities are put on their column's scale, which its heading names."""
    header = [
        sentence("{name} ({unit})", name=sentence(name), unit=form)
        if isinstance(form, Scale)
        else name
        for name, form in columns
    ]
    body = [
        [_on_scale(cell, form) for cell, (_, form) in zip(row, columns, strict=True)]
        for row in rows
    ]
    table(header, body, [getattr(form, "decimals", form) for _, form in columns])


def _on_scale(cell: Any, form: Scale | int) -> Any:
    if isinstance(cell, str) and not isinstance(cell, Trusted):
        return plain(cell)  # it may be a reader's name
    return form.of(cell) if isinstance(form, Scale) and hasattr(cell, "units") else cell


def worksheet(symbols: Mapping[str, str] | None = None, **given: Any) -> Worksheet:
    """Start a hand calculation, with each number cut to the six figures that it shows."""
    sheet = Worksheet(None, symbols or {})
    sheet.rounded(**given)
    return sheet


def _spelt(unit: Any) -> str:
    """Return a unit as ``quantity`` reads it back."""
    return f"{unit:~C}".replace("°", "deg").replace("Δ", "delta_")


def _typed(value: Any) -> str:
    if isinstance(value, list | tuple):
        return "; ".join(map(_typed, value))
    if isinstance(value, Mapping):
        return "; ".join(f"{name} {share}" for name, share in value.items())
    return f"{value.m:.10g} {_spelt(value.units)}" if hasattr(value, "units") else str(value)
