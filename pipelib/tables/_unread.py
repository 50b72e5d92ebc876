"""What a file holds beside its table. None of it is passed over without a word."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from pipelib.tables._grid import Cell, Grid
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill

# Headings of columns that only name or number the rows, or remark on them.
_LABEL = re.compile(
    r"\W*(id|fid|n[or°]?|nro|num\w*|items?|index|indice|orde[nr]|points?|puntos?|pto|vertice|vertex"
    r"|names?|nombres?|station|estacion|place|lugar|labels?|cod\w*|desc\w*|not[ae]s?|obs\w*"
    r"|comments?|comentarios?|remarks?|source|fuente|sample|muestra|date|fecha|time|hora)?\W*"
)
_MOST_NAMED = 8


def listed(items: Sequence[Cell]) -> list[str]:
    """Return the first few of some names or rows, for a message."""
    shown = [
        repr(item[:40]) if isinstance(item, str) else str(item) for item in items[:_MOST_NAMED]
    ]
    return shown + ["…"] * (len(items) > _MOST_NAMED)


def is_label(heading: Cell) -> bool:
    """Say whether a heading is that of names, serial numbers or remarks."""
    return _LABEL.fullmatch(fold(heading)) is not None


def mention_columns(grid: Grid, headings: Sequence[Cell]) -> None:
    """Warn of the columns that were not read, each given by its heading or else its number."""
    if headings:
        grid.warn(fill("these columns were not read: {names}.", names=listed(headings)))


def mention_the_rest(grid: Grid) -> None:
    """Warn of what a workbook holds beside the visible cells of the sheet that was read."""
    for told in _hidden([grid]):
        grid.warn(told)
    if grid.other_sheets:
        grid.warn(
            fill(
                "only the sheet {sheet} was read, and not {others}.",
                sheet=repr(grid.sheet),
                others=listed(grid.other_sheets),
            )
        )


@contextmanager
def blaming_the_hidden(grids: list[Grid]) -> Iterator[None]:
    """Add to a complaint what the sheets hide, since that may be its cause."""
    try:
        yield
    except InputError as error:
        problem = error
        for told in _hidden(grids):
            problem = InputError("{problem} Note that {remark}", problem=problem, remark=told)
        raise problem from None


def _hidden(grids: Iterable[Grid]) -> Iterator[str]:
    for grid in grids:
        if grid.hidden.rows:
            yield fill(
                "hidden or filtered rows were left out: {rows}. Show them if they belong.",
                rows=listed(grid.hidden.rows),
            )
        if grid.hidden.columns:
            yield fill(
                "hidden columns were left out: {columns}. Show them if they belong.",
                columns=listed(grid.hidden.columns),
            )
        if grid.hidden.sheets:
            yield fill(
                "hidden sheets were left out: {sheets}. Show them if they belong.",
                sheets=listed(grid.hidden.sheets),
            )
