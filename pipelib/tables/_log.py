"""An operator's log of flows, pressures and temperatures. A cell with no number is kept, as NaN."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pipelib.tables._columns import (
    _all_of,
    _decimal_mark,
    _text,
    refuse_split_numbers,
    split_number,
)
from pipelib.tables._grid import Cell, File, Grid, grids, naming
from pipelib.tables._log_headings import (
    ROLES,
    STATUS,
    WHEN,
    Named,
    Role,
    called,
    measure_of,
    roles_of,
    says,
    unit_in,
)
from pipelib.tables._unread import blaming_the_hidden, is_label, mention_columns, mention_the_rest
from pipelib.tables._workbook import UNREADABLE, unreadable
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill
from pipelib.units import Quantity, _absolute, quantity
from pipelib.units.check import Numbers

NEEDED = ("flow", "inlet_pressure", "outlet_pressure")
_NO_NUMBER = {".": math.nan, ",": math.nan}
_SUMMARY = re.compile(
    r"\W*((sub)?total(es|s)?|suma?|average|avg|mean|promedio|media|(max|min)(imum|im[oa])?)\b"
)
_MARKED_BAD = re.compile(
    r"(?<!no )(?<!sin )\b(bad|mal[oa]?\b|fail|fall[ao]|error|invalid|suspect|question|uncert|dudos)"
)


class Log(NamedTuple):
    """The rows of a log, in the file's order.

    Attributes
    ----------
    rows, dates
        Each row's number in the file, and its date as it was typed. A date only names its row, so
        its style does not matter.
    columns, headings
        Each reading, in its own unit, and the heading that it stood under.
    summaries, marked_bad
        Which rows are totals or means of the others, and which a column of status condemns.
    """

    rows: Numbers
    dates: list[str]
    columns: dict[Role, Quantity]
    headings: dict[Role, str]
    summaries: Numbers
    marked_bad: Numbers


class LogSheet(NamedTuple):
    """A log whose header has been found. What its columns hold depends on the line's items."""

    grid: Grid
    header: int

    def read(self, items: Mapping[int, Named]) -> Log:
        """Return the readings, with a column for any of the ``items`` that has one."""
        with naming(self.grid.file), blaming_the_hidden([self.grid]):
            return _read(self.grid, self.header, items)


def find_log(path: File) -> LogSheet:
    """Find the one table in a file that has the pressures at both ends of a line."""
    found: list[LogSheet] = []
    searched: list[Grid] = []
    with naming(path), blaming_the_hidden(searched):
        for grid in grids(path):
            searched += [grid] if grid.sheet else []
            header = next((row for row in grid.top if _is_a_header(grid, row)), None)
            if header is not None:
                found.append(LogSheet(grid, header))
            if found and not grid.sheet:
                break
        if not found:
            raise InputError(
                "no row names the pressures at the inlet and at the outlet. Use a header such as: "
                "{header}",
                header=_example(),
            )
        if len(found) > 1:
            sheets = _all_of(each.grid.sheet for each in found)
            raise InputError("the sheets {sheets} each hold such a table. Keep one.", sheets=sheets)
    return found[0]


def _example() -> str:
    return fill("date,flow (MMmcd),inlet pressure (barg),outlet pressure (barg)")


def _is_a_header(grid: Grid, row: int) -> bool:
    if any(split_number(cell)[0] and not split_number(cell)[1] for cell in grid.rows[row][1:]):
        return False
    return {"inlet_pressure", "outlet_pressure"} <= roles_of(_headings(grid, row)[0], {}).keys()


def _headings(grid: Grid, header: int) -> tuple[list[str], int]:
    """Return the headings, each joined to its unit if a row of units follows, and their last row."""
    headings = [_text(cell) for cell in grid.rows[header][:500]]
    below = next((row for row in grid.rows if row > header), header)
    units = [_text(grid.cell(below, i)).strip("()[]") for i in range(len(headings))]
    has_numbers = any(split_number(unit)[0] for unit in units)
    if has_numbers or grid.rows[below] == grid.rows[header] or not any(map(measure_of, units)):
        return headings, header
    return [f"{x} ({unit})" if unit else x for x, unit in zip(headings, units, strict=True)], below


def _read(grid: Grid, header: int, items: Mapping[int, Named]) -> Log:
    headings, last = _headings(grid, header)
    repeats = grid.rows[header], grid.rows[last]
    rows = [row for row, cells in grid.rows.items() if row > last and cells not in repeats]
    for row in rows:
        refuse_split_numbers(grid, header, row)
    places = _places(grid, header, rows, headings, items)
    options, units = {}, {}
    for role, place in places.items():
        measure = items[role].measure if isinstance(role, int) else role.rpartition("_")[2]
        cells = {row: grid.cell(row, place) for row in rows}
        options[str(role)], units[role] = _numbers(cells, headings[place], measure)
    notes: list[str] = []
    mark = _decimal_mark(grid, rows, {str(role): i for role, i in places.items()}, options, notes)
    columns = {}
    for role, one in units.items():
        numbers = np.array([option[mark] for option in options[str(role)]])
        columns[role] = quantity(one.m * numbers, f"{one.units:D}")
    others = {i: heading for i, heading in enumerate(headings) if i not in places.values()}
    when = [i for i, heading in others.items() if says(WHEN, heading) and not measure_of(heading)]
    status = [i for i, x in others.items() if says(STATUS, x) and not _has_numbers(grid, rows, i)]
    for note in notes:
        grid.warn(note)
    unread = [x for i, x in others.items() if i not in when + status and not is_label(x)]
    mention_columns(grid, unread)
    mention_the_rest(grid)

    def joined(wanted: list[int]) -> list[str]:
        return [" ".join(_text(grid.cell(row, i)) for i in wanted).strip() for row in rows]

    firsts = (next(cell for cell in grid.rows[row] if cell != "") for row in rows)
    return Log(
        rows=np.array(rows, int),
        dates=[text.removesuffix(" 00:00:00")[:40] for text in joined(when)],
        columns=columns,
        headings={role: headings[place] for role, place in places.items()},
        summaries=np.array([bool(_SUMMARY.match(fold(cell))) for cell in firsts], bool),
        marked_bad=np.array([bool(_MARKED_BAD.search(fold(x))) for x in joined(status)], bool),
    )


def _places(
    grid: Grid, header: int, rows: list[int], headings: list[str], items: Mapping[int, Named]
) -> dict[Role, int]:
    """Return the column of each reading. One that is not needed, and has no number, is left out."""
    places = {}
    for role, hits in roles_of(headings, items).items():
        if len(hits) > 1:
            raise InputError(
                "row {row:d}: {both} could each be the {name}. Keep one. The column of a receipt "
                "or a delivery must bear the name that it has in the study.",
                row=header,
                both=_all_of(headings[i] for i in hits),
                name=called(role, items),
            )
        if role in NEEDED or _has_numbers(grid, rows, hits[0]):
            places[role] = hits[0]
    if lacking := [fill(ROLES[role]) for role in NEEDED if role not in places]:
        raise InputError(
            "row {row:d} lacks: {names}. Use a header such as: {header}",
            row=header,
            names=lacking,
            header=_example(),
        )
    return places


def _has_numbers(grid: Grid, rows: list[int], place: int) -> bool:
    return any(split_number(grid.cell(row, place))[0] for row in rows)


def _numbers(
    cells: Mapping[int, Cell], heading: str, measure: str
) -> tuple[list[dict[str, float]], Quantity]:
    """Return each cell's value under each decimal mark, and one of the column's unit."""
    split = {row: split_number(cell) for row, cell in cells.items()}
    in_cells = {suffix: unit_in(suffix, measure) for _, suffix in split.values() if suffix}
    named = [one for one in (unit_in(heading, measure), *in_cells.values()) if one is not None]
    if not named:
        raise InputError(
            "the column {heading} has no known unit. A flow of gas is by standard volume or by "
            "mass, as in Sm3/d, MMscfd or kg/h. Use a header such as: {header}",
            heading=repr(heading),
            header=_example(),
        )
    if len({(one.m, one.units) for one in named}) > 1:
        raise InputError("the column {heading} mixes units. Keep one.", heading=repr(heading))
    if measure == "pressure":
        try:
            _absolute(named[0])
        except InputError as error:
            raise InputError("{name}: {problem}", name=repr(heading), problem=error) from None
    options = []
    for row, (values, suffix) in split.items():
        if cells[row] in UNREADABLE:
            problem = unreadable(cells[row], repr(heading))
            raise InputError("row {row:d}: {problem}", row=row, problem=problem)
        is_a_reading = values and (not suffix or in_cells[suffix] is not None)
        options.append(values if is_a_reading else _NO_NUMBER)
    return options, named[0]
