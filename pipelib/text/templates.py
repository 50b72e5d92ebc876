"""Sentences from whole templates, with every number and unit in them formatted in one place."""

import math
import re
from collections.abc import Callable
from numbers import Real
from string import Formatter
from typing import Any, TypeVar

from pipelib.text.language import language, translated

_MATH = re.compile(r"(`[^`\n]*`)|\$\$.+?\$\$|\$[^$\n]+?\$", re.S)
_Texts = TypeVar("_Texts")
written_lately: dict[str, None] = {}  # the last sentences put into another language


class Written(str):
    """Text that is in its final words, and is never looked up in a catalogue."""


class Sentence(Written):
    """A filled template that keeps its parts, so that a report can restate it in other units."""

    template: str
    fields: dict[str, Any]


def phrase(text: _Texts) -> _Texts:
    """Mark a text for the catalogues, and return it as it is. It is translated when it is shown.

    Parameters
    ----------
    text : str, list, tuple or dict
        A text that is stored to be shown later, or several. Of a dictionary, the keys are marked.
    """
    return text


_UNIT_WORDS = phrase(
    ("hour", "day", "days", "month", "months", "year", "years", "yr", "thousand", "fraction")
)


def fill(template: str, /, **fields: Any) -> str:
    """Return a sentence: the ``template``, translated, with its named ``fields`` filled in.

    A number with no format gets four figures, and a list gets commas.

    The formats are ``.1f``, ``.3g``, ``.0%`` for a fraction, ``d`` for a year, and a leading ``+``.

    >>> fill("It loses {drop:.1f} in {years} years, or {cost}.", drop=-2.04, years=3, cost=12345.6)
    'It loses −2.0 in 3 years, or 12,346.'
    """
    written = Sentence(fill_with(template, fields, str))
    written.template, written.fields = template, fields
    if language() != "en":
        written_lately.pop(written, None)
        written_lately[written] = None
        if len(written_lately) > 10_000:
            del written_lately[next(iter(written_lately))]
    return written


def fill_with(template: str, fields: dict[str, Any], text: Callable[[str], str]) -> str:
    """Return a sentence whose fields of text have each passed through ``text``."""
    if not isinstance(template, Written):
        template = translated(template)
    if not fields:
        return template
    pieces = []
    for literal, name, form, _ in Formatter().parse(template):
        pieces += [literal, "" if name is None else _written(fields[name], form or "", text)]
    return "".join(pieces)


def fixed(value: float, decimals: int) -> str:
    """Return a number with a true minus sign and thousands marked, or a dash for no number."""
    if not math.isfinite(value):
        return "–"
    text = f"{value:z,.{max(decimals, 0)}f}".replace("-", "−")
    if language() == "en":
        return text
    # A point between thousands would be read as a decimal point by half of our readers.
    return text.replace(",", "\xa0" if abs(round(value, decimals)) >= 1e4 else "").replace(".", ",")


def brief(value: float, figures: int) -> str:
    """Return a number to about so many figures, with no trailing zeros after the point."""
    size = math.floor(math.log10(abs(value))) if value and math.isfinite(value) else 0
    text = fixed(value, figures - 1 - size)
    return text.rstrip("0").rstrip(".,") if figures - 1 > size else text


def localised_math(markdown: str) -> str:
    """Return Markdown whose equations have the decimal mark of the language in use."""

    def local(found: re.Match[str]) -> str:
        return found[1] or re.sub(r"(?<=\d)[.,](?=\d)", "{,}", found[0]).replace("\xa0", r"\,")

    return markdown if language() == "en" else _MATH.sub(local, markdown)


def unit_words(label: str) -> str:
    """Return a unit with any word in it, such as "year", in the language in use."""
    label = re.sub(r"(?<=\^)\d\.\d", lambda x: fixed(float(x[0]), 1), label)
    return Written(
        re.sub(r"[a-z]+", lambda x: translated(x[0]) if x[0] in _UNIT_WORDS else x[0], label)
    )


def within_a_sentence(label: str) -> str:
    """Return a label in the language in use, without its capital unless it opens with initials."""
    text = fill(label)
    return text if text[1:2].isupper() else Written(text[:1].lower() + text[1:])


def unit_label(unit: Any) -> str:
    """Return a unit as a report prints it."""
    label = f"{unit:~P}".replace("Δ", "").replace("m3", "m³").replace("ft3", "ft³")
    label = label.replace("W/K/m²", "W/(m²·K)")
    label = re.sub(r"/(K|°R)/(kg|lb)$", r"/(\2·\1)", label)
    return unit_words(re.sub(r"\bl\b", "L", re.sub(r"\ba\b", "year", label)))


def _written(value: Any, form: str, text: Callable[[str], str]) -> str:
    if hasattr(value, "magnitude"):
        return f"{_written(float(value.magnitude), form, text)} {unit_label(value.units)}".strip()
    if isinstance(value, list | tuple):
        items = [_written(each, form, text) for each in value]
        return (
            "; " if any(re.search(r"\d,\d", x) for x in items) and language() != "en" else ", "
        ).join(items)
    if isinstance(value, str) or not isinstance(value, Real) and not hasattr(value, "dtype"):
        return text(value if isinstance(value, str) else str(value))
    if form == "d":  # a year or a row, in which thousands are not marked
        return str(int(value))
    if form.startswith("+"):
        return ("+" if float(value) > 0 else "") + _written(value, form[1:], text)
    number, (digits, kind) = float(value), (int(form[1:-1]), form[-1]) if form else (4, "g")
    if kind == "%":
        return f"{fixed(100 * number, digits)} %"
    return fixed(number, digits) if kind == "f" else brief(number, digits)
