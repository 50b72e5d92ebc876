"""The cells of an xlsx workbook, as its author sees them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, suppress
from functools import lru_cache
from itertools import repeat
from typing import Any

from pipelib.tables._headings import unit_name
from pipelib.text.errors import InputError

Rows = Iterator[tuple[int, list[str | float]]]

# What stands in a cell whose value cannot be trusted.
_UNCALCULATED, _SCALED = "a formula that was never calculated", "a number that its format scales"
UNREADABLE = {_UNCALCULATED, _SCALED}
_FORMAT_PARTS = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(.)')


def sheets(data: bytes, archive: zipfile.ZipFile) -> Iterator[tuple[str, Rows]]:
    """Yield the name and the rows of each visible sheet."""
    import openpyxl

    parts = [archive.read(name) for name in archive.namelist() if name.endswith(".xml")]
    has_formulas = any(re.search(rb"<(\w+:)?f[ >/]", part) for part in parts)
    # Programs that cannot calculate store zeros, and ask Excel to do it on opening.
    zero_is_stale = any(re.search(rb'fullCalcOnLoad="(1|true)"', part) for part in parts)
    with warnings.catch_warnings(action="ignore"), ExitStack() as stack:  # about unread styles
        books = [
            stack.enter_context(
                closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values))
            )
            for values in ([True, False] if has_formulas else [True])
        ]
        for views in zip(*(book.worksheets for book in books), strict=True):
            if views[0].sheet_state == "visible":
                yield views[0].title, _rows(views, zero_is_stale)


def unreadable(cell: object, name: str) -> InputError:
    """Return the error for a cell that is one of ``UNREADABLE``."""
    return InputError(
        "the {name} is a formula that was never calculated. Open the workbook in Excel or "
        "LibreOffice, recalculate it, and save it."
        if cell == _UNCALCULATED
        else "the {name} is a number that its format scales. Set the cell's format to General, and "
        "check the heading's unit.",
        name=name,
    )


def _rows(views: tuple[Any, ...], zero_is_stale: bool) -> Rows:
    for view in views:
        view.reset_dimensions()  # some programs record a wrong size
    for number, (cells, *typed) in enumerate(zip(*(v.iter_rows() for v in views), strict=True), 1):
        formulas = [cell.data_type == "f" for cell in typed[0]] if typed else repeat(False)
        row = []
        for cell, formula in zip(cells, formulas, strict=False):
            missing = cell.value is None and cell.data_type != "str"
            stale = formula and (missing or zero_is_stale and cell.value == 0)
            row.append(_UNCALCULATED if stale else _shown(cell))
        yield number, row


def _shown(cell: Any) -> str | float:
    """Return what the sheet shows, which its author means: 71+193 for 71193, and 40 % for 0.4."""
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else str(cell.value)
    if re.search(r'[0#][\\"]?\+"?000', cell.number_format):
        return f"{cell.value // 1000:.0f}+{cell.value % 1000:07.3f}"
    scale, unit = _scale_and_unit(cell.number_format)
    if unit:
        return f"{scale * cell.value:.12f} {unit}"
    return float(cell.value) if scale == 1 else _SCALED


@lru_cache
def _scale_and_unit(number_format: str) -> tuple[float, str]:
    r"""Return the factor that a format applies, and the unit that it shows after the number.

    >>> [_scale_and_unit(code) for code in (r"0.00\ %", '0.0"%"', '0.0," km"', "#,##0.00")]
    [(100.0, '%'), (1.0, '%'), (0.001, 'km'), (1.0, '')]
    """
    code, after = "", ""
    for quoted, escaped, mark in _FORMAT_PARTS.findall(number_format):
        if mark == ";" and re.search("[0#?]|General", code):
            break  # the formats of negative numbers, zero and text follow
        code += mark
        after = "" if mark and mark in "0#?" else after + quoted + escaped
    commas = re.search(r"[0#?](,+)(?![0#?,])", code)
    scale = 100.0 ** code.count("%") / 1000 ** len(commas[1] if commas else "")
    if "%" in code + after:
        return scale, "%"
    with suppress(InputError):
        return scale, after.strip() if unit_name(after.strip()) else ""
    return scale, after.strip()  # a spelling with two readings, which the column will refuse
