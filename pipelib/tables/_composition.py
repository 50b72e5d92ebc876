"""A gas analysis, with its components down a column or across a row."""

import math
import re
from collections.abc import Mapping
from functools import cached_property
from itertools import takewhile
from typing import Any

from pipelib.equations.components import (
    Composition,
    counted_as,
    find,
    is_plus,
    key_of,
    normalised,
    stands_in,
    whole,
)
from pipelib.tables import _shares as shares
from pipelib.tables._columns import TOTAL, refuse_split_numbers, split_number
from pipelib.tables._grid import Cell, File, Grid, grids, naming
from pipelib.tables._unread import (
    blaming_the_hidden,
    is_label,
    listed,
    mention_columns,
    mention_the_rest,
)
from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.numbers import fold
from pipelib.text.templates import fill, phrase

_BY_MASS = re.compile(r"(?<![a-z])(mass|masa|masic[ao]|peso|weight|wt|w/w|p/p|m/m|liq\w*|ppmw)\b")
_BY_MOLE = re.compile(r"mol(?!ecul)|(?<![a-z])vol")
_A_PROPERTY = re.compile(r"molecular|molar mass|^masa molar|(?<!mol)/ ?(k|lb)?-?mol|\b(mw|pm)\b")
_A_LIMIT = re.compile(r"\b(l[ií]m|lo[dq]\b|max|min\b|e?spec|detec|incert|uncert)")
_OF_THE_GAS = re.compile(
    r"\b(gravity|gravedad|densi(ty|dad)|heating|calorific\w*|poder|[hlgn][hc]v|pc[si]|btu|wobbe|z|sg"
    r"|compres+ibili\w+|molecular|molar mass|masa molar|mw|pm|pressure|presion|temp\w*|dew|rocio"
    r"|viscosi\w+|gpm|flow|caudal|date|fecha|sample|muestra)\b"
)
_NEARLY_WHOLE = 0.1  # a column whose sum is this near to 1 is meant as an analysis
_LARGEST = 200  # rows and columns searched for an analysis


def read_composition(path: File) -> Composition:
    """Read the gas analysis at ``path``, in mole percent, fractions or ppm. Return mole fractions.

    A sum within 1 % of whole is normalised; any other is refused, as is an analysis by mass.
    """
    searched: list[Grid] = []
    with naming(path), blaming_the_hidden(searched):
        searched += grids(path)
        layouts = [layout for grid in searched for layout in _layouts(grid)]
        best = max(layouts, key=lambda layout: layout.score, default=None)
        if not best or not best.score:
            raise InputError(
                "no gas components with their shares were found. Use a header such as "
                "'component,mol %' over rows such as 'methane,89.95'."
            )
        sheets = {layout.grid.sheet for layout in layouts if 2 * layout.score > best.score}
        if len(sheets) > 1:
            raise InputError(
                "the sheets {sheets} each hold an analysis. Keep one.", sheets=str(sorted(sheets))
            )
        return best.read()


def composition_of(analysis: Mapping[Any, Any]) -> Composition:
    """Return the mole fractions of shares typed by name, such as ``{"C1": "92,5", "H2S": "4 ppm"}``."""
    found: list[tuple[str, shares.Share]] = []
    for name, share in analysis.items():
        bare = shares.without_unit(str(name))
        key = key_of(bare)
        if share is None or isinstance(share, Mapping | list):
            raise InputError(
                "{name} needs a share, in mol %, with a decimal point.", name=repr(name)
            )
        given = [find(other) for other, _ in found if not stands_in(other)]
        if key in given and not stands_in(bare):
            raise InputError(
                "{name} gives {key} a second time. List it once.", name=repr(name), key=key
            )
        amount = shares.read(share if isinstance(share, str) else float(share), [str(name)], "")
        if amount.value and (stands_in(bare) or is_plus(bare)):
            warn(counted_as(bare, key), InputWarning)
        found.append((bare, amount))
    return _normalised(found)


def _normalised(found: list[tuple[str, shares.Share]]) -> Composition:
    """Return the composition of shares, each beside the name that the analysis gives it."""
    amounts: dict[str, float] = {}
    plus: dict[str, float] = {}
    for name, amount in shares.on_one_basis(found).items():
        key = key_of(name)
        amounts[key] = amounts.get(key, 0) + amount
        plus[key] = plus.get(key, 0) + amount * is_plus(name)
    total = math.fsum(amounts.values())
    basis = whole(total)
    result = normalised(amounts, plus)
    result.total = total / basis
    return result


class _Layout:
    """A grid with the components' names down one column. ``turned`` rows are the file's columns."""

    def __init__(self, grid: Grid, names: int, turned: bool) -> None:
        self.grid, self.names, self.turned = grid, names, turned
        self.known = [row for row in list(grid.rows)[:_LARGEST] if self._key(row)]
        self.numeric = sorted(
            {
                i
                for row in self.known
                for i, cell in enumerate(grid.rows[row][:_LARGEST])
                if shares.is_share(cell)
            }
        )
        self.score = len({self._key(row) for row in self.known}) * bool(self.numeric)

    def read(self) -> Composition:
        found, errors = [], []
        candidates, in_ppm = self._candidates()
        unread = set(self.numeric) - set(in_ppm)
        for column in candidates:
            try:
                found.append(self._read(column, in_ppm))
                unread.discard(column)
            except InputError as error:
                errors.append((self._distance_from_whole(column), str(error)))
                if errors[-1][0] < _NEARLY_WHOLE:
                    unread.discard(column)
        if not found:
            raise InputError("{problem}", problem=min(errors)[1])
        (first, notes), others = found[0], [other for other, _ in found]
        if any(abs(other.get(key, 0) - x) > 1e-4 for other in others for key, x in first.items()):
            raise InputError("it holds {count} different analyses. Keep one.", count=len(found))
        notes += [
            fill("a second analysis was left out: {problem}", problem=why)
            for off, why in errors
            if off < _NEARLY_WHOLE
        ]
        for note in notes:
            self.grid.warn(note)
        self._mention(sorted(unread))
        return first

    def _mention(self, columns: list[int]) -> None:
        """Warn of the columns of numbers that were not read, and of the rest of the workbook."""
        names: list[Cell] = []
        for column in columns:
            above = [self.grid.cell(row, column) for row in self.grid.rows if row < self.known[0]]
            headings = [cell for cell in above if cell != "" and not shares.is_share(cell)]
            if not headings or not is_label(headings[-1]):
                names.append(headings[-1] if headings else column + 1)
        if names and self.turned:
            self.grid.warn(fill("these rows were not read: {names}.", names=listed(names)))
        else:
            mention_columns(self.grid, names)
        mention_the_rest(self.grid)

    def _placed(self, row: int, problem: object) -> str:
        return fill(
            "column {row:d}: {problem}" if self.turned else "row {row:d}: {problem}",
            row=row,
            problem=problem,
        )

    def _name(self, row: int) -> str:
        return shares.without_unit(self.grid.cell(row, self.names))

    def _key(self, row: int) -> str | None:
        return find(self._name(row))

    def _heading(self, column: int) -> str:
        above = [row for row in self.grid.rows if row < self.known[0]][-2:]
        return fold(" ".join(str(self.grid.cell(row, column)) for row in above)).replace("_", " ")

    def _candidates(self) -> tuple[list[int], list[int]]:
        """Return the columns that may hold the analysis, and those beside them that hold traces."""
        heads = {i: self._heading(i) for i in self.numeric}
        in_ppm = [i for i, text in heads.items() if shares.unit_of(text) in shares.TRACES]
        if len(in_ppm) == len(heads):
            return self._by_mole(heads), []
        rest = self._by_mole({i: text for i, text in heads.items() if i not in in_ppm})
        return rest, [i for i in in_ppm if not _A_LIMIT.search(heads[i])]

    def _by_mole(self, heads: dict[int, str]) -> list[int]:
        """Return the columns that may hold mole shares, going by their headings and the title."""
        above = [row for row in self.grid.rows if row < self.known[0]]
        titles = [row for row in above if sum(cell != "" for cell in self.grid.rows[row]) == 1]
        heads = {i: text for i, text in heads.items() if not _A_PROPERTY.search(text)} or heads
        by_mass = [i for i, text in heads.items() if _BY_MASS.search(text)]
        if molar := [i for i, text in heads.items() if _BY_MOLE.search(text) and i not in by_mass]:
            return molar
        said = [cell for row in titles + above[-1:] for cell in self.grid.rows[row]]
        title = fold(" ".join(str(cell) for cell in said if not _A_PROPERTY.search(fold(cell))))
        if by_mass or _BY_MASS.search(f"{title} {fold(self.grid.sheet)}"):
            told = fill(
                "the analysis is by mass or liquid volume, not by mole. Give it in mol %, under "
                "the heading 'mol %'."
            )
            raise InputError(self._placed(above[-1] if above else 1, told))
        return list(heads)

    def _read(self, column: int, in_ppm: list[int]) -> tuple[Composition, list[str]]:
        """Return the analysis in one column, and what its reader should be told."""
        found: list[tuple[str, shares.Share]] = []
        given: set[str] = set()
        notes = []
        rows, others = self._rows(column)
        if others:
            told = phrase("these are not components, and were passed over: {names}.")
            notes.append(fill(told, names=listed(others)))
        for row in rows:
            name = self._name(row)
            try:
                share = self._share(row, column, in_ppm)
                if not find(name) and not share.value:
                    continue
                if not find(name) and 0 < share.value * shares.TRACES.get(share.unit, 1e9) < 1e-4:
                    told = fill(
                        "the trace of {name} is not modelled, and was left out.", name=repr(name)
                    )
                    notes.append(self._placed(row, told))
                    continue
                key = key_of(name)
                if key in given and share.value and not stands_in(name):
                    raise InputError(
                        "{name} gives {key} a second time. List it once.", name=repr(name), key=key
                    )
            except InputError as error:
                raise InputError(self._placed(row, error)) from None
            if share.value and (stands_in(name) or is_plus(name)):
                notes.append(self._placed(row, counted_as(name, key)))
            if share.value and not stands_in(name):
                given.add(key)
            found.append((name, share))
        try:
            if shares.unit_of(self._heading(column)) == shares.MIXED:
                shares.require_a_trace(share for _, share in found)
            return _normalised(found), notes
        except InputError as error:
            raise InputError(
                "columns {first:d} to {last:d}: {problem}"
                if self.turned
                else "rows {first:d} to {last:d}: {problem}",
                first=self.known[0],
                last=self.known[-1],
                problem=error,
            ) from None

    def _rows(self, column: int) -> tuple[list[int], list[str]]:
        """Return the rows that are meant as components, and the names of others with a value."""
        grid, first = self.grid, self.known[0]
        above = [row for row in grid.rows if row < first][::-1]
        # An unknown component may head the list, so the header is the first row with no share.
        start = list(takewhile(lambda row: shares.is_share(grid.cell(row, column)), above))
        header = above[len(start) :][:1]
        if not header and grid.separator == "," and not self.turned and len(self.numeric) > 1:
            raise InputError(
                "row {row:d} has several numbers and no header. Add a header.", row=first
            )
        totalled, rows, others = False, [], []
        for row in start[::-1] + [row for row in grid.rows if row >= first]:
            name, cell = self._name(row), grid.cell(row, column)
            named = name != "" and shares.is_share(cell)
            if not self._key(row) and any(TOTAL.match(fold(text)) for text in grid.rows[row]):
                totalled = True
            elif self._key(row) or (named and not totalled and not _OF_THE_GAS.search(fold(name))):
                if header and not self.turned:
                    refuse_split_numbers(grid, header[0], row)
                rows.append(row)
            elif name and not is_label(name) and (named or re.match(r"[<>]? ?\d", str(cell))):
                others.append(name)
            elif not name and row < self.known[-1] and shares.is_share(cell):
                others.append(str(cell))
        return rows, others

    def _share(self, row: int, column: int, in_ppm: list[int]) -> shares.Share:
        """Return a share, in the unit of its cell, or else its row, a note or its column."""
        cells = self.grid.rows[row]
        beside = [cell for i, cell in enumerate(cells) if shares.is_unit(cell) and i != column]
        nearest = (
            [self.grid.cell(row, column + 1)] if self.grid.cell(row, column + 1) in beside else []
        )
        said = [*nearest, *beside, cells[self.names], self._notes.get(self._key(row), "")]
        for place in [column, *in_ppm]:
            share = shares.read(self.grid.cell(row, place), said, self._heading(place))
            if share.value:
                break
        return share

    @cached_property
    def _notes(self) -> dict[str | None, str]:
        """The units that notes such as "H2S and H2O in ppm" give to components."""
        notes: dict[str | None, str] = {}
        for row in list(self.grid.rows)[:_LARGEST]:
            for cell in self.grid.rows[row][:_LARGEST]:
                if note := re.search(r"(.*)\b(?:in|en) (pp[mb]\w?)", fold(cell)[:200]):
                    notes |= {key: note[2] for key in map(find, re.findall(r"\w+", note[1])) if key}
        return notes

    def _distance_from_whole(self, column: int) -> float:
        cells = (split_number(self.grid.cell(row, column))[0].values() for row in self.known)
        total = sum(min(values, default=0) for values in cells)
        return min(abs(total - 1), abs(total / 100 - 1))


def _layouts(grid: Grid) -> list[_Layout]:
    rows = list(grid.rows)[:_LARGEST]
    width = min(max((len(grid.rows[row]) for row in rows), default=0), _LARGEST)
    turned = grid._replace(rows={i + 1: [grid.cell(row, i) for row in rows] for i in range(width)})
    down = [_Layout(grid, i, turned=False) for i in range(width)]
    return down + [_Layout(turned, i, turned=True) for i in range(len(rows))]
