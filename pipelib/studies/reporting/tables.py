"""Tables and worked steps, as a study's report writes them."""

from collections.abc import Mapping, Sequence
from typing import Any

from pipelib.notebook._display import Trusted, plain, sentence, table
from pipelib.notebook._steps import Worksheet
from pipelib.studies.reporting.units import Scale

Column = tuple[str, Scale | int]  # a heading, with its scale or its decimals


def scaled_table(
    columns: Sequence[Column], rows: Sequence[Sequence[Any]], title: str = "", source: str = ""
) -> None:
    """Show a table whose quantities are put on their column's scale, which its heading names.

    ``title`` and ``source`` are as for ``table``.
    """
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
    table(header, body, [getattr(form, "decimals", form) for _, form in columns], title, source)


def _on_scale(cell: Any, form: Scale | int) -> Any:
    if isinstance(cell, str) and not isinstance(cell, Trusted):
        return plain(cell)  # it may be a reader's name
    return form.of(cell) if isinstance(form, Scale) and hasattr(cell, "units") else cell


def worksheet(symbols: Mapping[str, str] | None = None, **given: Any) -> Worksheet:
    """Start a hand calculation, with each number cut to the six figures that it shows."""
    sheet = Worksheet(None, symbols or {})
    sheet.rounded(**given)
    return sheet
