"""A file as rows of cells, whatever its encoding, separator or sheet."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeAlias

from pipelib.tables._workbook import Hidden, sheets
from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.language import translated
from pipelib.text.templates import Sentence, Written, fill

File: TypeAlias = str | PathLike[str]
Cell: TypeAlias = str | float

MOST_BYTES, MOST_ROWS = 20 * 2**20, 200_000
_HEADING_ROWS = 100  # titles and notes may take this many rows above a table
_QUOTED_CELL = re.compile(r'(?<![^,;\r\n])"[^"\r\n]*"')
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


class Grid(NamedTuple):
    """One way to split a file: its rows that are not empty, by their number in the file."""

    rows: dict[int, list[Cell]]
    file: str
    separator: str = ""
    sheet: str = ""
    hidden: Hidden = Hidden()
    other_sheets: Sequence[str] = ()  # those that are visible, and not empty

    @property
    def top(self) -> list[int]:
        """The numbers of the rows among which a header may stand."""
        return list(self.rows)[:_HEADING_ROWS]

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def warn(self, sentence: str) -> None:
        warn_about(self.file, sentence)


def warn_about(file: str, told: str) -> None:
    """Issue a finished sentence as a warning, after the name of the file that it is about."""
    if isinstance(told, Sentence) and any(hasattr(x, "units") for x in told.fields.values()):
        # Its quantities stay fields, so that a report can restate them in the reader's units.
        template = Written(f"{{file}}: {translated(told.template)}")
        warn(fill(template, file=file, **told.fields), InputWarning)
    else:
        # A report shows one warning for each template, and none of these may hide another.
        warn(Written(fill("{name}: {problem}", name=file, problem=told)), InputWarning)


@contextmanager
def naming(path: File) -> Iterator[None]:
    """Put the file's name before any complaint about it."""
    try:
        yield
    except InputError as error:
        name = Path(path).name if isinstance(path, str | PathLike) else repr(path)
        raise InputError("{name}: {problem}", name=name, problem=error) from None


def read_bytes(path: File) -> bytes:
    """Return a user's file, unless it is missing, unreadable or too large."""
    if not isinstance(path, str | PathLike):
        raise InputError("this is not the path of a file. Give one such as 'route.csv'.")
    try:
        file = Path(path).expanduser()
        if not file.is_file():
            raise InputError(
                "there is no such file in {folder}. Check the path.", folder=file.resolve().parent
            )
        refuse_large(file.stat().st_size)
        return file.read_bytes()
    except OSError as error:
        raise InputError(
            "it cannot be read ({reason}). Check the path.", reason=error.strerror
        ) from None


def grids(path: File) -> Iterator[Grid]:
    """Yield each sheet of a workbook, or a text file split at each separator that it holds."""
    data, file = read_bytes(path), Path(path).name
    if not data:
        raise InputError("the file is empty. Save it again.")
    if data.startswith(b"PK\x03\x04"):
        yield from _sheets(data, file)
        return
    text = decode(data)
    if "\t" in text and not re.search(r"[^,;\t]\t", _QUOTED_CELL.sub("x", text)):
        text = text.replace("\t", " ")  # tabs that are quoted, or align what commas separate
    lines = re.split(r"\r\r\n|\r\n|\r|\n", text)
    _refuse_long(sum(1 for line in lines if line.strip(" \t,;")))
    for separator in "\t;|,":
        if separator in text:
            ended = (f"{line}\n" for line in lines)
            reader = csv.reader(ended, delimiter=separator, skipinitialspace=True)
            try:
                yield Grid(_tidy((reader.line_num, row) for row in reader), file, separator)
            except csv.Error:
                raise InputError(
                    "row {row:d} has a quote that never closes.", row=reader.line_num
                ) from None
    for gap in (r"\s{2,}|:\s+", r"\s+(?![(\[\s])"):  # aligned columns, then single spaces
        yield Grid(_tidy(enumerate((re.split(gap, line.strip()) for line in lines), 1)), file, " ")


def decode(data: bytes) -> str:
    """Return text from UTF-8, UTF-16, UTF-32 or Windows-1252."""
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and 4 * data[:400].count(0) > len(data[:400]):
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
    # A byte that is no UTF-8 is read as Windows-1252, so a file edited in both comes out whole.
    text = data.decode(encoding, "surrogateescape" if encoding == "utf-8-sig" else "replace")
    text = text.translate(_WINDOWS)
    if "\0" in text or data.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError("it is neither text nor an xlsx workbook. Save it as CSV or xlsx.")
    return text.rstrip("\x1a")


def _sheets(data: bytes, file: str) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            refuse_large(sum(member.file_size for member in archive.infolist()))
            found = [
                Grid(_tidy(rows), file, sheet=name, hidden=hidden)
                for name, rows, hidden in sheets(data, archive)
            ]
    except InputError:
        raise
    except Exception:  # a damaged archive raises many unrelated types
        raise InputError("it is not a readable xlsx workbook. Save it as xlsx or CSV.") from None
    names = [grid.sheet for grid in found if grid.rows]
    return [grid._replace(other_sheets=[x for x in names if x != grid.sheet]) for grid in found]


def _tidy(rows: Iterable[tuple[int, Iterable[Cell]]]) -> dict[int, list[Cell]]:
    kept = {}
    for number, row in rows:
        cells = [_clean(cell) if isinstance(cell, str) else cell for cell in row]
        if any(str(cell).strip("-=_:+`") for cell in cells):  # neither empty nor a ruled line
            kept[number] = cells
            _refuse_long(len(kept))
    return kept


def _clean(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.replace("º", "°"))
        text = re.sub("[\u200b-\u200f\ufeff]", "", text)
    return re.sub("[\0-\x1f]+", " ", text).strip()


def refuse_large(size: int) -> None:
    if size > MOST_BYTES:
        raise InputError(
            "it holds {size:.1f} MB, over the limit of 20 MB. Keep only the table or the route.",
            size=size / 2**20,
        )


def _refuse_long(rows: int) -> None:
    if rows > MOST_ROWS + _HEADING_ROWS:
        raise InputError(
            "it has more than the limit of {most} rows. Thin the table out.", most=MOST_ROWS
        )
