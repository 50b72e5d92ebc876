"""The cells of an xlsx workbook, as its author sees them."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, suppress
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple

from pipelib.tables._headings import unit_name
from pipelib.text.errors import InputError

Rows = Iterable[tuple[int, list[str | float]]]

# What stands in a cell whose value cannot be trusted.
_UNCALCULATED, _SCALED = "a formula that was never calculated", "a number that its format scales"
UNREADABLE = {_UNCALCULATED, _SCALED}
_WIDEST = 16_384  # columns in a sheet
_FORMAT_PARTS = re.compile(r'"([^"]*)"|\\(.)|[_*].|\[[^\]]*\]|(.)')


class Hidden(NamedTuple):
    """The rows and columns with something in them that a sheet hides, and the hidden sheets."""

    rows: Sequence[int] = ()
    columns: Sequence[str] = ()
    sheets: Sequence[str] = ()


def sheets(data: bytes, archive: zipfile.ZipFile) -> Iterator[tuple[str, Rows, Hidden]]:
    """Yield each visible sheet's name, its visible cells, and what it hides."""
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
        unseen = [sheet.title for sheet in books[0].worksheets if sheet.sheet_state != "visible"]
        for views in zip(*(book.worksheets for book in books), strict=True):
            if views[0].sheet_state == "visible":
                # In its quick mode, openpyxl keeps no record of what is hidden.
                source = archive.read(views[0]._worksheet_path).decode("utf-8", "replace")
                rows, hidden = _visible(_rows(views, zero_is_stale), source)
                yield views[0].title, rows, hidden._replace(sheets=unseen)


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


def _visible(rows: Rows, source: str) -> tuple[Rows, Hidden]:
    """Return the rows less whatever the sheet's XML hides, and which of that held something."""
    from openpyxl.utils import get_column_letter

    unseen_rows, unseen_columns, number = set(), set[int](), 0
    for tag, text in re.findall(r"<(?:\w+:)?(row|col)\b([^<>]*)>", source):
        said = dict(re.findall(r"""(\w+)=["']([^"']*)""", text))
        size = float(said.get("ht") or said.get("width") or 1)
        unseen = said.get("hidden") in ("1", "true") or size == 0
        if tag == "row":
            number = int(said.get("r", number + 1))
            if unseen:
                unseen_rows.add(number)
        elif unseen:
            unseen_columns.update(range(int(said["min"]) - 1, min(int(said["max"]), _WIDEST)))
    shown, lost_rows, lost_columns = [], [], set()
    for number, cells in rows:
        held = {i for i, cell in enumerate(cells) if cell != ""}
        if held and number in unseen_rows:
            lost_rows.append(number)
        elif held:
            lost_columns |= held & unseen_columns
            shown.append((number, ["" if i in unseen_columns else x for i, x in enumerate(cells)]))
    return shown, Hidden(lost_rows, [get_column_letter(i + 1) for i in sorted(lost_columns)])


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
