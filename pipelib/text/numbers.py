"""Reading numbers and names as people write them, in English or Spanish."""

import re
import unicodedata

from pipelib.text.errors import InputError
from pipelib.text.language import language

NUMBER = r"[-+−]?[\d.,'’\s]*\d\.?(?:[eE][-+]?\d+)?"  # the pattern of what may be one
_SPACED = re.compile(r"[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d*)?")
_PARTS = re.compile(r"([-+]?)([\d.,'’ ]*\d[.,]?)([eE][-+]?\d+)?")
_POINT_THEN_THREE = re.compile(r"(\D*[1-9]\d{0,2})\.(\d{3})(?![.,]?\d|[eE][-+]?\d)(.*)", re.S)
_SCALE = re.compile(
    r"(?:(?P<e9>mil(?:es de)? millones|thousand millions?)|(?P<e6>millions?|mill[oó]n(?:es)?)"
    r"|(?P<e3>thousands?|mil|miles(?= ))|(?P<unclear>billions?|bill[oó]n(?:es)?))"
    r"(?: (?:of|de))?(?: |$|(?=/))",
    re.I,
)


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


def point_readings(text: str) -> tuple[str, str] | None:
    """Return a text with its point as a decimal one and between thousands, if it can be either.

    Neither of the two can be misread when it is typed again.

    >>> point_readings("850.000 USD"), point_readings("1.234 km"), point_readings("0.125 in")
    (('850 USD', '850000 USD'), ('1.2340 km', '1234 km'), None)
    """
    found = _POINT_THEN_THREE.fullmatch(text.strip())
    if not found:
        return None
    whole, digits, rest = found.groups()
    decimals = digits.rstrip("0") if digits.endswith("0") else digits + "0"
    mark = "." if language() == "en" else ","
    return f"{whole}{mark}{decimals}".removesuffix(mark) + rest, whole + digits + rest


def split_scale(text: str) -> tuple[float, str]:
    """Return the factor that the words after a number name, and the text that follows them.

    >>> split_scale("mil Sm3/d"), split_scale("millones de USD"), split_scale("miles")
    ((1000.0, 'Sm3/d'), (1000000.0, 'USD'), (1.0, 'miles'))
    """
    found = _SCALE.match(text)
    if not found:
        return 1.0, text
    if found["unclear"]:
        raise InputError(
            "{word} is a thousand million in English and a million million in Spanish. Write it "
            "in millions.",
            word=repr(found["unclear"]),
        )
    return float(f"1{found.lastgroup}"), text[found.end() :]


def figures(value: object, form: str = "g") -> str:
    """Return a number or a quantity for an error: of any size, and fit to be typed again.

    >>> figures(-9000.0), figures(1e300), figures(2 / 3, ".2f")
    ('-9000', '1e+300', '0.67')
    """
    text = format(value, form)
    return text if language() == "en" else re.sub(r"(?<=\d)\.(?=\d)", ",", text)
