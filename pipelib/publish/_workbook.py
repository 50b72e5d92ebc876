"""A study's workbook: its inputs, results and tables as numbers, and each cash flow as formulas."""

import datetime
import html
import re
from collections.abc import Iterable, Sequence
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import xlsxwriter

from pipelib.notebook._display import Trusted
from pipelib.publish._cash_sheet import write_cash_flow
from pipelib.text.templates import fill

if TYPE_CHECKING:
    from pipelib.studies.reporting.base import StudyReport

# A reader's text stays text, whatever it looks like.
_OPTIONS = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
_UNDATED = datetime.datetime(2000, 1, 1)  # so that the same study gives the same bytes


def write_workbook(report: "StudyReport", tables: Iterable[Sequence[Any]], path: Path) -> None:
    """Write a report's workbook. Each of its ``tables`` is a header, then rows."""
    with path.open("wb") as file, xlsxwriter.Workbook(file, _OPTIONS) as book:
        book.set_properties({"title": report.title, "created": _UNDATED})
        bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        sheets: dict[str, list[Any]] = {
            fill("Results"): [report._result_rows()],
            fill("Inputs"): [report._input_rows()],
            fill("Limits"): [report._check_rows()],
            fill("Tables"): [each for each in tables if _has_numbers(each)],
        }
        for name, blocks in sheets.items():
            sheet, row = book.add_worksheet(name), 0
            sheet.set_column(0, 0, 42)
            sheet.set_column(1, 14, 18)
            for header, *rows in blocks:
                sheet.write_row(row, 0, list(map(_cell, header)), bold)
                for row, cells in enumerate(rows, row + 1):  # noqa: B020
                    sheet.write_row(row, 0, list(map(_cell, cells)))
                row += 2
        first = None
        for number, (title, money) in enumerate(report._appraisals().items()):
            name = fill("Cash flow {number}", number=number + 1) if number else fill("Cash flow")
            write_cash_flow(book, name, title, money, first)
            first = first or (name, money)


def _has_numbers(table: Sequence[Any]) -> bool:
    return any(isinstance(_cell(cell), float) for row in table[1:] for cell in row)


def _cell(value: Any) -> float | str | None:
    if isinstance(value, bool | np.bool_):
        return fill("yes") if value else _cell(fill("**no**"))
    if isinstance(value, Real):
        return float(value) if np.isfinite(float(value)) else None
    if value is None:
        return None
    if isinstance(value, Trusted) or value == fill("**no**"):  # Markdown of ours
        return html.unescape(re.sub(r"\*\*|[`$]|</?span[^>]*>", "", value))
    return str(value)
