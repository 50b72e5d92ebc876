"""The ledger: each printed number beside the one computed here, and the verdict of the two."""

import csv
import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from pint.facets.plain import PlainQuantity

from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import Trusted, plain, say, sentence, table_text
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import Written, fill, fixed, phrase, unit_words
from pipelib.units import Quantity

Value: TypeAlias = float | Quantity

VERDICTS = {
    phrase("reproduced"): phrase("the document's own step gives the printed number"),
    phrase("slip"): phrase("the printed number comes out only by repeating a named mistake"),
    phrase("matched"): phrase("a simulator result or chart reading, met within its tolerance"),
    phrase("input"): phrase("taken as given, or fitted to; no evidence either way"),
    phrase("differs"): phrase("does not follow from the document; the gap is declared"),
    phrase("failed"): phrase("not accounted for"),
}
TOLERANCES = phrase(
    "The tolerances are round figures that we set after trial runs. They record how near the open "
    "model comes and guard against drift, but are not a blind test."
)
OURS = "ours"  # as a cause: our model misses the number, or cannot check it
COLUMNS = "id where quantity printed value unit origin recomputed corrected verdict note".split()


class ClaimsFailed(AssertionError):
    """A printed number is not accounted for."""


@dataclass(frozen=True)
class Claim:
    """One number that a document prints."""

    id: str
    where: str
    quantity: str
    printed: str
    value: float
    last_digit: float
    unit: str
    origin: str
    recomputed: float = math.nan
    corrected: float = math.nan
    verdict: str = "failed"
    note: str = phrase("No value was computed.")

    @property
    def decimals(self) -> int:
        return max(0, -math.floor(math.log10(self.last_digit) + 1e-9))

    @property
    def shown_unit(self) -> str:
        raised = re.sub(r"(?<=[a-z])[23]", lambda x: "²³"[int(x[0]) - 2], self.unit)
        return unit_words(raised.replace("deg", "°"))

    def text(self, value: float, more: int = 0) -> str:
        """Return a value to the printed number's decimals, and ``more`` if it is not exact."""
        exact = math.isclose(value, round(value, self.decimals), rel_tol=1e-12)
        return "" if math.isnan(value) else fixed(value, self.decimals + (0 if exact else more))

    def rounds(self, value: float) -> bool:
        return abs(value - self.value) <= self.last_digit / 2 + 1e-13 * abs(self.value)

    def truncates(self, value: float) -> bool:
        return value * self.value >= 0 and 0 <= abs(value) - abs(self.value) < self.last_digit * (
            1 - 1e-9
        )


class Ledger:
    """The printed numbers of one document. A value is a quantity, or a number in the row's unit.

    A note, a tolerance or a gap that is not passed is read from ``remarks.csv``, beside the file.
    Its ``cause`` column names the row whose slip or gap a number shares, or says ``ours`` for a miss
    of our own model, which is not counted against the author.

    Parameters
    ----------
    path : Path
        The document's ``printed.csv``.
    """

    def __init__(self, path: Path) -> None:
        with path.open(encoding="utf-8-sig", newline="") as file:
            rows: list[dict] = list(csv.DictReader(file))
        for row in rows:
            row.update(value=float(row["value"]), last_digit=float(row["last_digit"]))
        self._claims = {row["id"]: Claim(**row) for row in rows}
        self._unshown: dict[str, None] = {}
        self._remarks: dict[str, dict[str, str]] = {}
        if (remarks := path.with_name("remarks.csv")).is_file():
            with remarks.open(encoding="utf-8-sig", newline="") as file:
                self._remarks = {self._claim(row["id"]).id: row for row in csv.DictReader(file)}

    def printed(self, id: str) -> float:
        """Return a printed value, to plot beside ours or to carry forward as an input.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``. The value is a plain number in that row's unit.
        """
        return self._claim(id).value

    def reproduce(
        self, id: str, value: Value, corrected: Value | None = None, note: str = ""
    ) -> None:
        """Record the document's own step, which must round or truncate to the printed number.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``.
        value : Quantity or float
            What the step gives on the document's own numbers.
        corrected : Quantity or float, optional
            What it gives once an earlier slip is corrected.
        note : str
            A remark to show in the row.
        """
        self._by_digits(self._with(id, value, corrected), "reproduced", note)

    def slip(self, id: str, as_printed: Value, corrected: Value, note: str = "") -> None:
        """Record a number that comes out only by repeating a mistake.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``.
        as_printed, corrected : Quantity or float
            What the step gives with the mistake, and without it. The row fails if they are alike.
        note : str
            A sentence that names the mistake.
        """
        claim = self._with(id, as_printed, corrected)
        if math.isnan(claim.corrected):
            self._record(claim, "failed", "The correction changes nothing, so this is no slip.")
        else:
            self._by_digits(claim, "slip", note or self._remark(id, "note"))

    def match(
        self,
        id: str,
        value: Value,
        tolerance: float | None = None,
        note: str = "",
        *,
        start: tuple[Value, Value] | None = None,
    ) -> None:
        """Record the open model's value for a simulator's or a chart's.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``.
        value : Quantity or float
            What our model gives.
        tolerance : float, optional
            The gap allowed, as a fraction of the printed value.
        note : str
            A remark to show in the row.
        start : tuple, optional
            For a pipe's outlet pressure, its inlet in our run and in the document's, so that the
            error in the drop is told too.
        """
        tolerance = float(self._remark(id, "tolerance")) if tolerance is None else tolerance
        claim = self._with(id, value)
        gap = claim.recomputed / claim.value - 1
        template = phrase("Ours is off by {gap:+.2%}; the tolerance is {tolerance:.3g} %.")
        told = [fill(template, gap=gap, tolerance=100 * tolerance)]
        if start:
            ours, theirs = (_number(each, claim.unit) for each in start)
            error = (ours - claim.recomputed) / (theirs - claim.value) - 1
            told.append(fill("The drop along the pipe is off by {error:+.1%}.", error=error))
        self._record(claim, "matched" if abs(gap) <= tolerance else "failed", note, *told)

    def input(self, id: str, value: Value, note: str = "") -> None:
        """Record a number that the open model is given or fitted to, with the value it used.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``.
        value : Quantity or float
            What the model used. The row fails if it is off by more than the last printed digit.
        note : str
            A sentence that says how the number was used.
        """
        claim = self._with(id, value)
        if abs(claim.recomputed - claim.value) <= claim.last_digit:
            self._record(claim, "input", note or self._remark(id, "note"))
        else:
            self._record(claim, "failed", "The model was given another value than this.")

    def differs(
        self,
        id: str,
        value: Value,
        gap: float | None = None,
        note: str = "",
        corrected: Value | None = None,
    ) -> None:
        """Record a number that does not follow from the document.

        Parameters
        ----------
        id : str
            The row of ``printed.csv``.
        value : Quantity or float
            What we compute.
        gap : float, optional
            Ours less the printed value, in the row's unit. The row fails unless it is right to 1 %.
        note : str
            A sentence that says what is known of the gap.
        corrected : Quantity or float, optional
            What we compute once an earlier slip is corrected.
        """
        gap = float(self._remark(id, "gap")) if gap is None else gap
        claim = self._with(id, value, corrected)
        found = claim.recomputed - claim.value
        if claim.rounds(claim.recomputed) or not abs(found - gap) <= 0.01 * abs(gap):
            told = fill("The gap is {found}, not the {gap} declared.", found=found, gap=gap)
            self._record(claim, "failed", told)
        else:
            self._record(claim, "differs", note or self._remark(id, "note"))

    def show(self) -> None:
        """Show the rows recorded since the last showing."""
        claims, self._unshown = [self._claims[id] for id in self._unshown], {}
        say(_table(claims, '<a id="claim-{id}"></a>{quantity}', _title(claims)))

    def tally(self) -> None:
        """Count the rows recorded since the last showing, and show only the exceptions."""
        quiet = [
            id for id in self._unshown if self._claims[id].verdict in ("reproduced", "matched")
        ]
        anchors = "".join(f'<a id="claim-{id}"></a>' for id in quiet)
        total = sum(self._claims[id].verdict != "input" for id in self._unshown)
        told = phrase("Of the {total} numbers checked here, {quiet} follow.")
        say(Trusted(anchors + fill(told, quiet=len(quiet), total=total)))
        self._unshown = {id: None for id in self._unshown if id not in quiet}
        if self._unshown:
            self.show()

    def _claim(self, id: str) -> Claim:
        if id not in self._claims:
            raise InputError(
                "{name} is not in {file}. {hint}",
                name=repr(id),
                file="printed.csv",
                hint=suggest(id, self._claims),
            )
        return self._claims[id]

    def _remark(self, id: str, column: str) -> str:
        if not (found := self._remarks.get(id, {}).get(column)):
            raise InputError(
                "{name} needs a value under {column} in remarks.csv.", name=repr(id), column=column
            )
        return found

    def _with(self, id: str, value: Value, corrected: Value | None = None) -> Claim:
        claim = self._claim(id)
        ours = _number(value, claim.unit)
        right = ours if corrected is None else _number(corrected, claim.unit)
        same = claim.rounds(right) or math.isclose(right, ours, rel_tol=1e-12)
        return replace(claim, recomputed=ours, corrected=math.nan if same else right)

    def _by_digits(self, claim: Claim, verdict: str, note: str) -> None:
        if claim.rounds(claim.recomputed):
            self._record(claim, verdict, note)
        elif claim.truncates(claim.recomputed):
            self._record(claim, verdict, note, "The printed value is cut short, and not rounded.")
        else:
            self._record(claim, "failed", "It does not come to the printed value.")

    def _record(self, claim: Claim, verdict: str, note: str, *more: str) -> None:
        note = note or self._remarks.get(claim.id, {}).get("note", "")
        note = Written(" ".join(fill(each) for each in (note, *more) if each))
        self._claims[claim.id] = replace(claim, verdict=verdict, note=note)
        self._unshown[claim.id] = None

    def _line(self, id: str) -> str:
        """Return one row as a sentence, to stand under its worked step."""
        claim = self._claims[id]
        del self._unshown[id]
        unit = "" if claim.unit == "-" else f" {plain(claim.shown_unit)}"
        right = claim.text(claim.corrected, 1)
        told = sentence(
            "Printed ({where}): {value}, {verdict}.",
            plain(claim.note),
            "Corrected: {right}." if right else "",
            where=fill(claim.where),
            value=Trusted(claim.text(claim.value) + unit),
            verdict=_verdict(claim),
            right=Trusted(right + unit),
        )
        return f'> <a id="claim-{id}"></a>{told}'

    def _counts(self) -> dict[str, int]:
        counts = Counter(claim.verdict for claim in self._claims.values())
        return {verdict: counts[verdict] for verdict in VERDICTS}

    def _causes(self) -> dict[str, list[Claim]]:
        """Return the numbers that do not follow, under the row that stands for their cause."""
        causes: dict[str, list[Claim]] = {}
        for claim in self._claims.values():
            if claim.verdict in ("slip", "differs"):
                cause = self._remarks.get(claim.id, {}).get("cause") or claim.id
                causes.setdefault(cause, []).append(claim)
        return causes

    def _verdict_on(self, cause: str, claims: list[Claim]) -> str:
        if cause == OURS:
            return OURS
        named = self._claim(cause)
        return named.verdict if named in claims else claims[0].verdict

    def _totals(self) -> dict[str, dict[str, int]]:
        """Return the count of rows by verdict, and of causes. Our own misses are counted by row."""
        causes = self._causes()
        found = Counter(self._verdict_on(cause, claims) for cause, claims in causes.items())
        by_cause = {"slip": found["slip"], "differs": found["differs"]}
        return {"counts": self._counts(), "causes": by_cause | {OURS: len(causes.get(OURS, []))}}

    def _table_of_causes(self) -> str:
        rows = []
        for cause, claims in self._causes().items():
            links = [f"[{plain(fill(each.quantity))}](#claim-{each.id})" for each in claims]
            verdict, note = (
                fill("not counted"),
                fill(
                    "Our model misses these or cannot check them, which is no fault of the author's."
                ),
            )
            if cause != OURS:
                verdict, note = fill(self._verdict_on(cause, claims)), self._claim(cause).note
            rows.append((plain(note), plain(verdict), Trusted("; ".join(links))))
        title = phrase("The causes of the numbers that do not follow")
        return (
            table_text(["Cause", "Verdict", "Numbers affected"], rows, title=title) if rows else ""
        )

    def _show_all(self) -> None:
        if self._unshown:
            self.show()
        counts = self._counts()
        rows = [(name, counts[name], meaning) for name, meaning in VERDICTS.items()]
        say(table_text(["Verdict", "Numbers", "Meaning"], rows, title="The count of each verdict"))
        if counts["matched"]:
            say(TOLERANCES)
        if causes := self._table_of_causes():
            say(causes)
        order = ["failed", "slip", "differs", "matched", "input", "reproduced"]
        claims = sorted(self._claims.values(), key=lambda claim: order.index(claim.verdict))
        title = phrase("The whole ledger of printed and recomputed numbers")
        say(_table(claims, "[{quantity}](#claim-{id})", title))

    def _write(self, path: Path) -> None:
        rows = ([getattr(claim, name) for name in COLUMNS] for claim in self._claims.values())
        write_csv(path, COLUMNS, rows)


def _number(value: Value, unit: str) -> float:
    if isinstance(value, PlainQuantity):
        return float(value.m_as("" if unit == "-" else unit.replace("degF)", "delta_degF)")))
    return float(value)


def _verdict(claim: Claim) -> Trusted:
    exception = claim.verdict in ("slip", "differs", "failed")
    return Trusted(f"**{fill(claim.verdict)}**" if exception else fill(claim.verdict))


def _title(claims: Iterable[Claim]) -> str:
    """Return the title of a few rows, which names where the document prints them."""
    places = list(dict.fromkeys(fill(claim.where) for claim in claims))
    return sentence(
        "The printed and recomputed numbers ({places})"
        if len(places) <= 2
        else "The printed and recomputed numbers ({places}; and elsewhere)",
        places="; ".join(places[:2]),
    )


def _table(claims: Iterable[Claim], naming: str, title: str) -> str:
    header = phrase(["Quantity", "Printed", "Recomputed", "Corrected", "Verdict", "Note"])
    rows = []
    for claim in claims:
        name = plain(fill(claim.quantity))
        if not math.isnan(claim.recomputed):  # a row with no value has no step to link to
            name = Trusted(naming.format(id=claim.id, quantity=name))
        unit = "" if claim.unit == "-" else f", {plain(claim.shown_unit)}"
        rows.append(
            [
                Trusted(f"{name}{unit} ({plain(fill(claim.where))})"),
                claim.text(claim.value),
                claim.text(claim.recomputed, 1),
                claim.text(claim.corrected, 1),
                _verdict(claim),
                plain(claim.note),
            ]
        )
    used = [i for i in range(len(header)) if any(row[i] for row in rows)]
    rows = [[row[i] for i in used] for row in rows]
    return table_text([header[i] for i in used], rows, title=title)
