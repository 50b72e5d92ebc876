"""The shared reader: finds named columns under a header, and reads their numbers and units."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import Any

import numpy as np

from pipelib import units
from pipelib.tables._grid import MOST_ROWS, Cell, File, Grid, grids
from pipelib.tables._headings import unit_of_heading
from pipelib.tables._unread import (
    blaming_the_hidden,
    is_label,
    listed,
    mention_columns,
    mention_the_rest,
)
from pipelib.tables._workbook import UNREADABLE, unreadable
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures, fold, readings
from pipelib.text.templates import fill, phrase

TOTAL = re.compile(r"\W*(sub ?)?(totale?s?|suma?|sumatoria)\b")
_CHAINAGE = re.compile(r"(?:k[pm]?|pk)?\.? ?(\d+) ?\+ ?(\d+)([.,]\d+)?(?: ?k?m)?", re.I)
_STATION = re.compile(r"\d+ ?\+ ?\d\d([.,]\d+)?")  # in hundreds of feet, if it is American
_NUMBER_THEN_UNIT = re.compile(r"([-+−]?[\d.,'’ ]*\d\.?(?:[eE][-+]?\d+)?) ?([^\d\s.,+-].*)?")
_ONLY_A_TOTAL = re.compile(
    TOTAL.pattern + r"(\W*$| (general|length|longitud|distanc|tramo|del? |of |r[ou]+t|line|\W|\d))"
)
_NO_VALUE = re.compile(r"[-–—]*|n[./]?[ad]\.?|s/d", re.I)
_A_NOTE = re.compile(r"\W*(not[ae]s?|fuente|source|obs\w*|elabora\w*)\b|[#*]")


@dataclass(frozen=True)
class Column:
    """A column to look for. With no ``unit`` it holds text; with "" a plain number."""

    names: str  # patterns for its heading, the surest first, with ";" between them
    unit: str | None = None
    required: bool = True
    least: float = -math.inf
    most: float = math.inf
    gaps: bool = False  # a required column may have empty cells, where its text columns hold digits


@dataclass(frozen=True)
class Table:
    """The columns, as quantities or lists of text, and the rows they came from."""

    columns: dict[str, Any]
    rows: list[int]
    grid: Grid
    header: int
    headings: dict[str, str]  # of the columns that were found
    units: dict[str, str | None]  # that their headings name
    read: set[int]  # the places of the columns that have been put to use
    notes: list[str]  # what its reader is still to be told

    def texts(self, pattern: str, read: bool = False) -> dict[str, list[str]]:
        """Return the cells of every column whose heading matches. ``read`` counts them as used."""
        found = {}
        for i, heading in enumerate(self.grid.rows[self.header][:500]):
            if re.search(rf"\b({pattern})\b", fold(heading).replace("_", " ")):
                found[str(heading)] = [_text(self.grid.cell(row, i)) for row in self.rows]
                if read:
                    self.read.add(i)
        return found

    def use(self, heading: str) -> None:
        """Count the column under a heading as used."""
        self.read.add([str(cell) for cell in self.grid.rows[self.header]].index(heading))

    def account(self) -> None:
        """Warn of every row, column and sheet that was not used."""
        for note in self.notes:
            self.grid.warn(note)
        held = {i for row in self.rows for i, cell in enumerate(self.grid.rows[row]) if cell != ""}
        unread: list[Cell] = []
        for i in sorted(held - self.read):
            heading = self.grid.cell(self.header, i)
            if not is_label(heading):
                unread.append(_text(heading))
            elif heading == "" and i > min(self.read):  # one before the table numbers its rows
                unread.append(i + 1)
        mention_columns(self.grid, unread)
        mention_the_rest(self.grid)

    def require_rising(self, name: str) -> None:
        """Refuse a column that ever stands still or goes backwards."""
        values = self.columns[name]
        for at in np.flatnonzero(np.diff(values.magnitude) <= 0)[:1]:
            raise InputError(
                "row {row:d}: the {name} goes from {one} to {other}. It must increase from row to "
                "row: sort the rows, and remove any repeat.",
                row=self.rows[at + 1],
                name=_label(name),
                one=figures(values[at]),
                other=figures(values[at + 1]),
            )


def read_table(path: File, columns: Mapping[str, Column], fewest: int = 2) -> Table:
    """Return the ``columns`` of the one table in a file that has them all, and warn of the rest."""
    table = find_table(path, columns, fewest)
    table.account()
    return table


def find_table(
    path: File,
    columns: Mapping[str, Column],
    fewest: int = 2,
    otherwise: Iterable[Mapping[str, Column]] = (),
) -> Table:
    """Return a table as ``read_table`` does, for a caller that uses more of it and then accounts.

    A table that lacks the columns, or whose first rows do not fit them, may have a set in
    ``otherwise``.
    """
    searched: list[Grid] = []
    with blaming_the_hidden(searched):
        table = _read(*_header_of(path, columns, otherwise, searched))
        if not fewest <= len(table.rows) <= MOST_ROWS:
            raise InputError(
                "it has {count} rows of data. Give {fewest} to {most}.",
                count=len(table.rows),
                fewest=fewest,
                most=MOST_ROWS,
            )
    return table


def _header_of(
    path: File,
    columns: Mapping[str, Column],
    otherwise: Iterable[Mapping[str, Column]],
    searched: list[Grid],
) -> tuple[Grid, int, Mapping[str, Column]]:
    """Return the table's grid, its header's row and its columns. Add each sheet to ``searched``."""
    found, nearest = [], None
    fewest_lacking = len(_lacking({}, columns)) / 2
    for grid in grids(path):
        if grid.sheet:
            searched.append(grid)
        for row in grid.top:
            lacking = _lacking(_places(grid, row, columns), columns)
            others = [each for each in otherwise if not _lacking(_places(grid, row, each), each)]
            if others and (lacking or not _starts_well(grid, row, columns)):
                found.append((grid, row, others[0]))
                break
            if not lacking:
                found.append((grid, row, columns))
                break
            if len(lacking) < fewest_lacking:
                nearest, fewest_lacking = (row, lacking), len(lacking)
        if found and not grid.sheet:
            break
    if not found and nearest:
        raise InputError(
            "row {row:d} lacks: {names}. Use a header such as: {header}",
            row=nearest[0],
            names=[_label(name) for name in nearest[1]],
            header=_header(columns),
        )
    if not found:
        raise InputError(
            "no row names its columns. Use a header such as: {header}", header=_header(columns)
        )
    if len(found) > 1:
        sheets = _all_of(grid.sheet for grid, *_ in found)
        raise InputError("the sheets {sheets} each hold such a table. Keep one.", sheets=sheets)
    return found[0]


def split_number(cell: Cell) -> tuple[dict[str, float], str]:
    """Return a cell's value under each decimal mark that explains it, and what follows it."""
    if not isinstance(cell, str):
        return {".": cell, ",": cell}, ""
    parts = _NUMBER_THEN_UNIT.fullmatch(cell)
    return (readings(parts[1]), parts[2] or "") if parts else ({}, "")


def refuse_split_numbers(grid: Grid, header: int, row: int) -> None:
    """Refuse a row in which a comma may be both the separator and part of a number."""
    width = max(i for i, cell in enumerate(grid.rows[header]) if cell != "") + 1
    if grid.separator in (",", " ") and any(split_number(c)[0] for c in grid.rows[row][width:]):
        raise InputError(
            "row {row:d} has more cells than the header, as if a number were split in two. "
            "Separate the columns with semicolons, or put such numbers in quotes.",
            row=row,
        )


def _label(name: str) -> str:
    """Return what a message calls a column."""
    return fill(name.replace("_", " "))


def _all_of(cells: Iterable[Cell]) -> str:
    return reduce(lambda a, b: fill("{one} and {other}", one=a, other=b), map(repr, cells))


def _header(columns: Mapping[str, Column]) -> str:
    return ",".join(
        name.replace("_", " ") + (f" ({column.unit})" if column.unit else "")
        for name, column in columns.items()
        if column.required
    )


def _places(grid: Grid, row: int, columns: Mapping[str, Column]) -> dict[str, list[int]]:
    """Return where each column's heading stands in a row, for those that it holds."""
    free = {i: fold(cell).replace("_", " ") for i, cell in enumerate(grid.rows[row][:500]) if cell}
    places = {}
    for name, column in columns.items():
        for pattern in column.names.split(";"):
            if hits := [i for i, text in free.items() if re.search(rf"\b({pattern})\b", text)]:
                places[name] = hits
                free = {i: text for i, text in free.items() if i not in hits}
                break
    return places


def _lacking(places: Mapping[str, list[int]], columns: Mapping[str, Column]) -> list[str]:
    required = (name for name, column in columns.items() if column.required)
    return [name for name in required if name not in places]


def _starts_well(grid: Grid, header: int, columns: Mapping[str, Column]) -> bool:
    rows = [row for row in grid.rows if row >= header][:3]
    try:
        _read(grid._replace(rows={row: grid.rows[row] for row in rows}), header, columns)
    except InputError:
        return False
    return True


def _read(grid: Grid, header: int, columns: Mapping[str, Column]) -> Table:
    places = _places(grid, header, columns)
    for name, hits in places.items():
        if len(hits) > 1 and columns[name].unit is not None:
            return _read_twins(grid, header, columns, name, hits)
    numeric = {name: hits[0] for name, hits in places.items() if columns[name].unit is not None}
    likes = {i: columns[name].unit or "" for name, i in numeric.items()}
    # In a table of text alone, a row counts if it has anything beside the first column asked for.
    filled = list(likes) or [hits[0] for name, hits in places.items() if name != [*columns][0]]
    rows, heading_rows = _body(grid, header, filled), [header]
    if any(column.gaps for column in columns.values()):
        keys = [places[name][0] for name in places.keys() - numeric if columns[name].required]
        rows = sorted({*rows, *_rows_with_digits(grid, header, keys)})
    wordy = likes and rows and not any(_has_number(grid.cell(rows[0], i)) for i in likes)
    if wordy and any(_column_unit(grid, rows[:1], i, like) for i, like in likes.items()):
        heading_rows.append(rows.pop(0))  # a row of units
    for row in rows:
        refuse_split_numbers(grid, header, row)
    notes = _rows_left_out(grid, header, {*rows, *heading_rows}, filled)
    options: dict[str, list[dict[str, float]]] = {name: [] for name in numeric}
    said = {name: _column_unit(grid, heading_rows, i, likes[i]) for name, i in numeric.items()}
    if said.get("elevation") == "ft" and "distance" in said and not said["distance"]:
        marks = [str(grid.cell(row, numeric["distance"])) for row in rows]
        if all(map(_STATION.fullmatch, marks)):
            said["distance"] = "ft"
            notes.append(fill("its stations are taken to be in feet, as its elevations are."))
    for name, i in numeric.items():
        for row in rows:
            try:
                options[name].append(_options(grid.cell(row, i), name, said[name], columns))
            except InputError as error:
                raise InputError("row {row:d}: {problem}", row=row, problem=error) from None
    mark = _decimal_mark(grid, rows, numeric, options, notes)
    result: dict[str, Any] = {
        name: [_text(grid.cell(row, hits[0])) for row in rows] for name, hits in places.items()
    }
    for name in numeric:
        values = np.array([option[mark] for option in options[name]])
        result[name] = units.quantity(values, columns[name].unit)
    for name in columns.keys() - result.keys():  # an optional column that is not there
        blank = np.full(len(rows), np.nan)
        unit = columns[name].unit
        result[name] = [""] * len(rows) if unit is None else units.quantity(blank, unit)
    headings = {name: str(grid.cell(header, hits[0])) for name, hits in places.items()}
    read = {hits[0] for hits in places.values()}
    return Table(result, rows, grid, header, headings, said, read, notes)


def _read_twins(
    grid: Grid, header: int, columns: Mapping[str, Column], name: str, hits: list[int]
) -> Table:
    """Return a table that gives a column twice, if it is the same one in two units."""
    tables = []
    for other in reversed(hits) if len(hits) == 2 else ():
        # The heading's place stays filled, so that the rows are as wide as the header.
        unnamed = ["?" if i == other else cell for i, cell in enumerate(grid.rows[header])]
        rows = {row: unnamed if x == grid.rows[header] else x for row, x in grid.rows.items()}
        with suppress(InputError):
            tables.append(_read(grid._replace(rows=rows), header, columns))
    if len(tables) == 2 and tables[0].units[name] != tables[1].units[name]:
        one, two = (table.columns[name].m for table in tables)
        if one.size == two.size > 0:
            rounding = 0.01 * np.ptp(one) + 3e-4 * abs(one).max()
            if np.all(abs(one - two) <= rounding):
                table = tables[tables[1].units[name] == columns[name].unit]
                return replace(table, grid=grid, read=table.read | set(hits))
    raise InputError(
        "row {row:d}: {both} could each be the {name}. Keep one.",
        row=header,
        both=_all_of(grid.cell(header, i) for i in hits),
        name=_label(name),
    )


def _column_unit(grid: Grid, heading_rows: list[int], column: int, like: str) -> str | None:
    """Return the one unit that a column's heading, and any row of units under it, name."""
    said: list[str] = []
    for row in heading_rows:
        try:
            text = str(grid.cell(row, column))
            # Under a heading with a unit of its own, a dash only fills the cell.
            if (unit := unit_of_heading(text, like)) and not (said and text == "-"):
                said.append(unit)
            if len({units._unit(unit) for unit in said}) > 1:
                raise InputError(
                    "the unit is {unit}, but the heading says {other}. Keep one.",
                    unit=said[1],
                    other=said[0],
                )
        except InputError as error:
            raise InputError("row {row:d}: {problem}", row=row, problem=error) from None
    return said[0] if said else None


def _rows_left_out(grid: Grid, header: int, read: set[int], numeric: list[int]) -> list[str]:
    """Return a warning of each kind of row that is neither data, a title, a total nor a note."""
    bare, above = [], []
    for row in sorted(grid.rows.keys() - read):
        cells = grid.rows[row]
        first = fold(next(cell for cell in cells if cell != ""))
        if cells == grid.rows[header] or _A_NOTE.match(first) or TOTAL.match(first):
            continue
        if row > header:
            bare.append(row)
        elif all(_has_number(grid.cell(row, i)) for i in numeric):
            above.append(row)
    notes = []
    if len(bare) == 1:
        notes.append(fill("row {row:d} has a name but no numbers, and was left out.", row=bare[0]))
    elif bare:
        notes.append(fill("these rows lack numbers, and were left out: {rows}.", rows=listed(bare)))
    if above:
        told = phrase("these rows of numbers stand above the header, and were left out: {rows}.")
        notes.append(fill(told, rows=listed(above)))
    return notes


def _body(grid: Grid, header: int, numeric: list[int]) -> list[int]:
    """Return the rows under a header, less totals, comments, repeated headers and closing notes."""
    rows = []
    for row, cells in grid.rows.items():
        first = str(next(cell for cell in cells if cell != ""))
        # "#DIV/0!" or "#3" beside a number is data, not a comment.
        comment = first.startswith("#") and not any(_has_number(grid.cell(row, i)) for i in numeric)
        aside = comment or _is_total(first.lower(), (grid.cell(row, i) for i in numeric))
        filled = any(grid.cell(row, i) != "" for i in numeric)
        if row > header and filled and not aside and cells != grid.rows[header]:
            rows.append(row)
    while rows and not any(_has_number(grid.cell(rows[-1], i)) for i in numeric):
        last = [grid.cell(rows[-1], i) for i in numeric]
        if "" not in last or UNREADABLE.intersection(last):
            break  # a full row is data, however badly typed
        rows.pop()
    return rows


def _rows_with_digits(grid: Grid, header: int, columns: list[int]) -> Iterator[int]:
    """Yield the rows of data that hold a figure in each of these columns, such as two angles."""
    for row, cells in grid.rows.items():
        first = str(next(cell for cell in cells if cell != "")).lower()
        aside = row <= header or cells == grid.rows[header] or TOTAL.match(first) or first[0] == "#"
        if not aside and all(re.match(r"\D{0,3}\d", str(grid.cell(row, i))) for i in columns):
            yield row


def _is_total(label: str, cells: Iterable[Cell]) -> bool:
    """Tell a row of totals from a place or a machine whose name begins with "Total"."""
    return bool(
        _ONLY_A_TOTAL.match(label) or TOTAL.match(label) and not all(map(_has_number, cells))
    )


def _has_number(cell: Cell) -> bool:
    return bool(split_number(cell)[0] or _CHAINAGE.fullmatch(str(cell)))


def _text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


@lru_cache
def _line(unit: str, target: str) -> tuple[float, float]:
    """Return the slope and offset of a conversion, which is far quicker than a quantity a cell."""
    if target == "psig":
        units._absolute(units.quantity(1, unit))
    zero, one = units.quantity([0, 1], unit).m_as(target)
    return one - zero, zero


def _options(
    cell: Cell, name: str, unit: str | None, columns: Mapping[str, Column]
) -> dict[str, float]:
    """Return a cell's value in the column's unit, under each decimal mark that explains it."""
    column = columns[name]
    if (column.gaps or not column.required) and _NO_VALUE.fullmatch(str(cell)):
        return {".": math.nan, ",": math.nan}
    if cell in UNREADABLE:
        raise unreadable(cell, _label(name))
    values, suffix = split_number(cell)
    if name == "distance" and (chainage := _CHAINAGE.fullmatch(str(cell))):
        whole, part, decimals = chainage.groups(default="")
        in_feet = unit == "ft"  # American stations count hundreds of feet
        if len(part) == (2 if in_feet else 3) and unit in (None, "m", "km", "ft"):
            values = dict.fromkeys(".,", float(whole + part + decimals.replace(",", ".")))
            unit, suffix = "ft" if in_feet else "m", ""
        elif not unit and _STATION.fullmatch(str(cell)):
            raise InputError(
                "the station {cell} has two digits after its plus sign. If it counts hundreds of "
                "feet, head the column 'Station (ft)'. Otherwise write it like 1+050, in metres.",
                cell=repr(cell),
            )
    if suffix:
        unit = unit_of_heading(suffix, column.unit or "")
    if not values or (suffix and not unit):
        raise InputError(
            "the {name} is empty. Give a number, or delete the row."
            if cell == ""
            else "the {name} {cell} is not a number. Give a number, or delete the row.",
            name=_label(name),
            cell=repr(cell),
        )
    if column.unit and not unit:
        raise InputError(
            "the {name} has no known unit. Use a header such as: {header}",
            name=_label(name),
            header=_header(columns),
        )
    slope, offset = _line(unit or "", column.unit or "")
    values = {mark: value * slope + offset for mark, value in values.items()}
    possible = {
        mark: value
        for mark, value in values.items()
        if column.least <= value <= column.most and math.isfinite(value)
    }
    if not possible:
        raise InputError(
            "the {name} {cell} is not between {least} and {most} {unit}. Check the number and the "
            "header's unit.",
            name=_label(name),
            cell=repr(_text(cell)),
            least=figures(column.least),
            most=figures(column.most),
            unit=column.unit,
        )
    return possible


def _decimal_mark(
    grid: Grid,
    rows: list[int],
    numeric: dict[str, int],
    options: dict[str, list[dict[str, float]]],
    notes: list[str],
) -> str:
    """Return the one decimal mark that explains every number. A doubt is noted, or refused."""
    marks, doubt = {".", ","}, None
    for name, place in numeric.items():
        for row, option in zip(rows, options[name], strict=True):
            marks &= option.keys()
            if not marks:
                raise InputError(
                    "row {row:d}: {cell} has another decimal mark than the numbers before it. Use "
                    "one mark throughout, and no thousands separator.",
                    row=row,
                    cell=repr(grid.cell(row, place)),
                )
            if len(option) == 2 and abs(option["."] - option[","]) > 0 and not doubt:
                doubt = row, str(grid.cell(row, place))
    if len(marks) == 1 or not doubt:
        return min(marks)
    row, text = doubt
    usual = {",": ".", ";": ","}.get(grid.separator)  # as a spreadsheet pairs them
    small, large = sorted(split_number(text)[0].values(), key=abs)
    if usual and usual in text:
        told = phrase(
            "row {row:d}: {cell} is read as {small}, and the other numbers likewise. If it means "
            "{large}, write them with no thousands separator."
        )
        notes.append(fill(told, row=row, cell=repr(text), small=figures(small), large=f"{large:g}"))
        return usual
    raise InputError(
        "row {row:d}: {cell} is ambiguous. Write {large} with no separator, or {small} with a "
        "fourth decimal.",
        row=row,
        cell=repr(text),
        large=f"{large:g}",
        small=f"{small:.4f}",
    )
