"""The inputs that are ours and not the document's, and the values at which an answer turns."""

import csv
import math
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import Trusted, sentence, table_text
from pipelib.notebook._sensitivity import Uncertain
from pipelib.notebook._watch import watch
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import fill, unit_label
from pipelib.units import quantity


@dataclass
class Assumption:
    """One row of ``assumed.csv``. ``searched`` holds where each answer turns, if it does."""

    name: str
    label: str
    value: float
    unit: str
    low: float
    high: float
    reason: str
    searched: dict[str, float | None] = field(default_factory=dict)

    @property
    def turns(self) -> list[tuple[float, str]]:
        """Each turning value, with what turns there."""
        return [(at, what) for what, at in self.searched.items() if at is not None]

    def at(self, number: float) -> Any:
        return quantity(number, self.unit) if self.unit else number


class Assumptions:
    """A case's ``assumed.csv``, read from ``path`` if it exists.

    Each name is an attribute: a quantity, or a plain number.
    """

    def __init__(self, path: Path) -> None:
        self._rows: dict[str, Assumption] = {}
        self._replaced: Collection[str] = ()  # by the reader, whose inputs they then are
        self._for_these_parameters: set[tuple[str, str]] = set()
        if path.is_file():
            with path.open(encoding="utf-8-sig", newline="") as file:
                for row in list[Any](csv.DictReader(file)):
                    numbers = {key: float(row[key]) for key in ("value", "low", "high")}
                    self._rows[row["name"]] = Assumption(**row | numbers)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._rows:
            raise AttributeError(f"{name!r} is not in assumed.csv.")
        return self._rows[name].at(self._rows[name].value)

    def uncertain(self, name: str, value: Any = None) -> Uncertain:
        """Return an assumption's range for ``Case.sensitivity``, widened to take in ``value``.

        Parameters
        ----------
        name : str
            A row of ``assumed.csv``.
        value : Quantity or float, optional
            The value in use, if it is not the assumed one.
        """
        row = self._row(name)
        base = row.value if value is None else value.m_as(row.unit) if row.unit else value
        label = fill(row.label)
        if row.unit:
            label = fill("{name} ({unit})", name=label, unit=unit_label(row.at(1).units))
        return Uncertain(label, base, min(row.low, base), max(row.high, base))

    def turns(self, name: str, margin: Callable[[Any], Any], what: str) -> Any:
        """Return the value within the range at which a margin changes sign, or None.

        Parameters
        ----------
        name : str
            A row of ``assumed.csv``, whose range is searched if its two ends differ in sign.
        margin : callable
            Takes a value of the assumption, and returns a number or a quantity. NaN counts as
            negative.
        what : str
            A sentence that says which answer turns there.
        """
        from scipy.optimize import brentq

        row = self._row(name)

        def signed(number: float) -> float:
            found = margin(row.at(number))
            found = float(getattr(found, "magnitude", found))
            return found if math.isfinite(found) else math.copysign(1e9, 1 if found > 0 else -1)

        if (cells := watch()) and cells.rests_on_parameters():
            self._for_these_parameters.add((name, what))
        row.searched[what] = None
        if (signed(row.low) >= 0) == (signed(row.high) >= 0):
            return None
        turn = brentq(signed, row.low, row.high, xtol=1e-5 * (row.high - row.low))
        row.searched[what] = turn
        return row.at(turn)

    def _forget_turns(self) -> None:
        """Drop the turning values that were found with other parameters."""
        for name, what in self._for_these_parameters:
            self._rows[name].searched[what] = None

    def _row(self, name: str) -> Assumption:
        if name not in self._rows:
            raise InputError(
                "{name} is not in {file}. {hint}",
                name=repr(name),
                file="assumed.csv",
                hint=suggest(name, self._rows),
            )
        return self._rows[name]

    def _ours(self) -> list[Assumption]:
        return [row for row in self._rows.values() if row.name not in self._replaced]

    def _table(self) -> str:
        rows = [
            (
                row.label,
                sentence("{x}", x=row.at(row.value)),
                sentence("{low} to {high}", low=row.low, high=row.at(row.high)),
                row.reason,
                Trusted(
                    " ".join(
                        sentence("**{value:.3g}.** {what}", value=row.at(at), what=sentence(what))
                        for at, what in row.turns
                    )
                ),
            )
            for row in self._ours()
        ]
        return table_text(
            ["We assume", "Value", "Range", "Why", "An answer turns at"],
            rows,
            title="The inputs that we assume, and the values at which an answer turns",
        )

    def _write(self, path: Path) -> None:
        rows = (
            (x.name, x.value, x.unit, x.low, x.high)
            + (float(f"{x.turns[0][0]:.5g}") if x.turns else "", fill(x.reason))
            for x in self._ours()
        )
        write_csv(path, ["name", "value", "unit", "low", "high", "turns_at", "reason"], rows)
