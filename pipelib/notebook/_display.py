"""Sentences and tables, written by code as Markdown that JupyterLab and GitHub both show."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np
from IPython.display import display
from pint.facets.plain import PlainQuantity

from pipelib.text.templates import Written, fill, fill_with, fixed, localised_math

Output = tuple[Mapping[str, str], Mapping[str, Any]]  # by kind of media, with its metadata
_recording: ContextVar[list[Output] | None] = ContextVar("recording", default=None)
_tables: ContextVar[list[list[Any]] | None] = ContextVar("tables", default=None)


class Trusted(Written):
    """Markdown of our own, which ``table`` does not escape."""


def plain(text: object) -> Trusted:
    """Return ``text`` so that it stays text, whatever Markdown, HTML or LaTeX it holds.

    It is never translated either, so this suits a name that a reader typed.

    Examples
    --------
    >>> print(plain("<b>$5</b>"))
    &#60;b&#62;<span>&#36;</span>5&#60;/b&#62;
    """
    escaped = re.sub(
        r"[&<>*_`|\[\]!~#$\\@]|:(?=//)|(?<=www)\.",
        lambda mark: f"&#{ord(mark[0])};",
        re.sub(r"[^\S\xa0]+", " ", str(text)).strip(),  # a no-break space holds a number together
    )
    # MathJax reads the page after entities are decoded, but never across an element's edge.
    return Trusted(re.sub("&#(36|92);", r"<span>\g<0></span>", escaped))


def markdown(text: str) -> dict[str, str]:
    """Return Markdown as a notebook output."""
    return {"text/markdown": localised_math(text)}


def show(
    data: Mapping[str, str], about: Mapping[str, Any] | None = None, changing: bool = False
) -> Any:
    """Show one output. If it is ``changing``, return a handle by which to replace it."""
    if (recorded := _recording.get()) is not None:
        return recorded.append((data, about or {}))
    return display(data, raw=True, metadata=about, display_id=changing or None)


@contextmanager
def recording() -> Iterator[list[Output]]:
    """Yield a list that gathers the outputs, in place of the screen."""
    recorded: list[Output] = []
    token = _recording.set(recorded)
    try:
        yield recorded
    finally:
        _recording.reset(token)


def sentence(*templates: str, **fields: Any) -> Trusted:
    """Return whole sentences as Markdown, with their named fields filled in.

    Text in a field stays text, unless it is itself such a sentence.

    Parameters
    ----------
    *templates : str
        Each is translated and then filled in as by ``fill``. Empty ones are left out.
    **fields
        The values of the named fields: numbers, quantities, texts or lists.

    Examples
    --------
    >>> print(sentence("It loses {drop:.1f} bar.", "That is **too much**.", drop=12.34))
    It loses 12.3 bar. That is **too much**.
    """
    written = (
        each if isinstance(each, Trusted) else fill_with(each, fields, _safe) for each in templates
    )
    return Trusted(" ".join(filter(None, written)))


def _safe(text: str) -> str:
    return text if isinstance(text, Trusted) else plain(text)


def say(*sentences: str, **fields: Any) -> None:
    """Show sentences as one paragraph of Markdown, with any named fields filled in.

    Parameters
    ----------
    *sentences : str
        Templates, as for ``sentence``.
    **fields
        The values of their named fields.
    """
    show(markdown(sentence(*sentences, **fields)))


def solution(*sentences: str, **fields: Any) -> None:
    """Show an exercise's solution, folded.

    Parameters
    ----------
    *sentences : str
        Templates, as for ``sentence``.
    **fields
        The values of their named fields.
    """
    say(folded("Solution", sentence(*sentences, **fields)))


def folded(summary: str, text: str) -> Trusted:
    """Return Markdown that stays hidden under a summary until it is clicked."""
    return Trusted(f"<details><summary>{sentence(summary)}</summary>\n\n{text}\n\n</details>")


def on_screen(*sentences: str, **fields: Any) -> Trusted:
    """Return sentences that a notebook and its page show, and its Word document leaves out.

    As the heading of a table's column, it marks the whole column.

    Parameters
    ----------
    *sentences : str
        Templates, as for ``sentence``.
    **fields
        The values of their named fields.

    Examples
    --------
    >>> print(on_screen("Run the next cell."))
    <span class="screen">Run the next cell.</span>
    """
    text = sentence(*sentences, **fields)
    if "\n" in text:  # a table, a list or several paragraphs
        return Trusted(f'<div class="screen">\n\n{text}\n\n</div>')
    return Trusted(text and f'<span class="screen">{text}</span>')


def credited(text: str, source: str) -> Trusted:
    """Return a table or a figure's caption, with a line under it if it has a ``source``."""
    if not source:
        return Trusted(text)
    line = sentence("Source: {source}.", source=sentence(source))
    return Trusted(f'{text}\n\n<span class="credit">{line}</span>')


def table(
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    decimals: int | Sequence[int] = 1,
    title: str = "",
    source: str = "",
) -> None:
    """Show a table. A quantity is converted to the unit in brackets that ends its heading.

    Parameters
    ----------
    header : sequence of str
        The headings, such as "Pressure (psia)". One made by ``on_screen`` keeps its column out of
        the Word document.
    rows : iterable of sequences
        A cell is a number, a quantity, a text, a truth value, or None for a blank. Text is
        translated, unless it has been through ``plain``.
    decimals : int or sequence of int
        One count for all numbers, or one for each column.
    title : str
        What the table shows, with no full stop, such as "The pressure at each station".
    source : str
        Where its data come from, if they are not our own work, such as "Table 4.6 of the thesis".
    """
    rows = list(rows)
    if (gathered := _tables.get()) is not None:
        gathered.append([list(map(sentence, header)), *rows])
    say(table_text(header, rows, decimals, title, source))


@contextmanager
def gathering_tables() -> Iterator[list[list[Any]]]:
    """Yield a list that gathers each table shown meanwhile: its header, and then its rows."""
    gathered: list[list[Any]] = []
    token = _tables.set(gathered)
    try:
        yield gathered
    finally:
        _tables.reset(token)


def table_text(
    header: Sequence[str],
    rows: Iterable[Sequence[Any]],
    decimals: int | Sequence[int] = 1,
    title: str = "",
    source: str = "",
) -> str:
    """Return the Markdown of ``table``."""
    places = [decimals] * len(header) if isinstance(decimals, int) else decimals
    body = [[_cell(*parts) for parts in zip(row, header, places, strict=True)] for row in rows]
    rules = [
        "--:" if all(re.fullmatch(r"[-+−–*\d,.%\s]*", cell) for cell in column[1:]) else ":--"
        for column in zip(header, *body, strict=True)
    ]
    lines: list[Sequence[str]] = [list(map(sentence, header)), rules, *body]
    text = "\n".join(f"| {' | '.join(row)} |" for row in lines)
    if title:
        text = f'<b class="title">{sentence(title)}</b>\n\n{text}'
    return credited(text, source)


def _cell(value: Any, heading: str, decimals: int) -> str:
    if isinstance(value, PlainQuantity):
        value = value.m_as(heading[heading.index("(") + 1 : -1].replace("³", "3"))
    if isinstance(value, str):
        return value if isinstance(value, Trusted) else plain(fill(value))
    if isinstance(value, bool | np.bool_):
        return fill("yes") if value else fill("**no**")
    if isinstance(value, int | np.integer) and abs(int(value)) < 10_000:
        return str(value).replace("-", "−")  # a count or a year
    return "" if value is None else fixed(float(value), decimals)
