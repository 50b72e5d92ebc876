"""Where a table of coordinates ends one line and starts another."""

from itertools import pairwise

import numpy as np

from pipelib.tables._columns import Table
from pipelib.tables._track import MEETS
from pipelib.text.errors import InputError
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity

_TRACK = r"^(track|trk|route|ruta|line|linea)( seg)?( (name|id|fid|no|number))?$"
_STRETCH = "name|nombre|segment|segmento|tramo|layer|capa"


def require_one_line(table: Table, plan: np.ndarray) -> None:
    """Refuse a table that lists separate lines, and warn of one that may.

    ``plan`` holds the metres east and north of each row. A gap is judged where the table marks a
    break, and against the longest step that has no such mark.
    """
    steps = np.hypot(*np.diff(plan))
    rows, header = table.grid.rows, table.grid.rows[table.header]
    repeats = [row for row in rows if rows[row] == header]
    headed = np.diff(np.searchsorted(repeats, table.rows)) > 0  # a new track, or only a new page
    stated = _changes(table, _TRACK)
    for flags in table.texts("new track", read=True).values():
        stated |= np.array([flag not in ("", "0") for flag in flags[1:]], bool)
    for kinds in table.texts("^type$").values():
        if set(kinds) <= {"T", "R"}:  # a GPS's table repeats its header for a new track alone
            stated |= headed | _changes(table, "^type$")
    hinted = headed | _changes(table, _STRETCH) | (np.diff(table.rows) > 1)
    unbroken = steps[~(stated | hinted)]
    apart = steps > MEETS
    far = apart & (steps > 2 * unbroken.max(initial=0))
    for at in np.flatnonzero(stated & apart | headed & far)[:1]:
        raise InputError(
            "row {row:d} starts another line, {gap} from the end of the one before it. Keep only "
            "the line wanted, or list its pieces in order with their ends within {near} m.",
            row=table.rows[at + 1],
            gap=quantity(steps[at] / 1e3, "km"),
            near=MEETS,
        )
    for at in np.flatnonzero(headed & apart | hinted & far & bool(unbroken.size))[:1]:
        told = phrase(
            "row {row:d} may start another line, {gap} from the point before it. The two are "
            "joined by a straight pipe, so check that they are one route."
        )
        table.grid.warn(fill(told, row=table.rows[at + 1], gap=quantity(steps[at] / 1e3, "km")))


def _changes(table: Table, heading: str) -> np.ndarray:
    """Say of each step whether a column that groups the rows changes there."""
    found = np.zeros(max(len(table.rows) - 1, 0), bool)
    for cells in table.texts(heading, read=heading == _TRACK).values():
        changed = np.array([one != other != "" for one, other in pairwise(cells)], bool)
        if not changed.all():  # else it names each point
            found |= changed
    return found
