"""Reading numbers and names as people write them, in English or Spanish."""

import re
import unicodedata

from pipelib.text.errors import InputError
from pipelib.text.language import language

_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d*)?")
_PARTS = re.compile(r"([-+]?)([\d.,'’ ]*\d[.,]?)([eE][-+]?\d+)?")


def fold(text: object) -> str:
    """Return text in lower case, with no accents, subscripts or surplus spaces."""
    letters = unicodedata.normalize("NFKD", str(text))
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).lower().split())


def readings(text: str) -> dict[str, float]:
    """Return the value of ``text`` under each decimal mark that can explain it.

    >>> readings("1,080")
    {'.': 1080.0, ',': 1.08}
    >>> readings("28,5"), readings("1 080"), readings("1 1/2")
    ({',': 28.5}, {'.': 1080.0, ',': 1080.0}, {})
    """
    parts = _PARTS.fullmatch(" ".join(text.replace("−", "-").split()))
    if not parts:
        return {}
    sign, digits, exponent = parts.groups(default="")
    if _SPACED.fullmatch(digits):
        digits = re.sub("[ '’]", "", digits)
    values = {}
    for mark, group in (".,", ",."):
        if re.fullmatch(rf"(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+)([{mark}]\d*)?", digits):
            values[mark] = float(sign + digits.replace(group, "").replace(mark, ".") + exponent)
    return values


def parse_number(text: str) -> float:
    """Return a number typed on its own. A lone point is decimal; "1,080" is refused."""
    values = readings(text)
    if not values:
        raise InputError("{text} is not a number. Write it like 1080 or 28.5.", text=repr(text))
    if len(set(values.values())) > 1 and "," in text:
        one, other = (f"{values[mark]:.12g}" for mark in ".,")
        raise InputError(
            "{text} is ambiguous: write {one} or {other}.", text=repr(text), one=one, other=other
        )
    return next(iter(values.values()))


def figures(value: object, form: str = "g") -> str:
    """Return a number or a quantity for an error: of any size, and fit to be typed again.

    >>> figures(-9000.0), figures(1e300), figures(2 / 3, ".2f")
    ('-9000', '1e+300', '0.67')
    """
    text = format(value, form)
    return text if language() == "en" else re.sub(r"(?<=\d)\.(?=\d)", ",", text)
