"""The unit that a heading or a cell names, with or without brackets."""

import re
from functools import lru_cache

from pipelib import units
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.units._spellings import AmbiguousUnit

_UNIT_WORDS = {
    r"m\.? ?s\.? ?n\.? ?m\.?|m\.? ?a\.? ?s\.? ?l\.?|m|mts?\.?|metros?|met(er|re)s?": "m",
    r"kms?\.?|kilomet(ro|er|re)s?": "km",
    r"ft|pies?|feet": "ft",
    r"mi|millas?|miles?": "mi",
    r"in|pulgadas?|pulg\.?|inch(es)?": "in",
    r"m3 ?/ ?(h|hr|hora)": "m3/h",
    r"m3 ?/ ?(d|day|dia)": "m3/day",
    r"b?hp": "hp",
    r"kn": "kN",
    r"lbf?s?": "lbf",
    r"rpm|(1|r|rev)/min|min\^?[-−]1": "rpm",
    r"ppm[vw]?|wppm|mg ?/ ?(lt?|kg)": "ppm",
    r"%|percent|porcentaje": "percent",
    r"-|fraction|fraccion": "dimensionless",
}
_SCALED = (
    r"(?<![a-z])[x×*/÷] ?1[,. ]?0+\b|\b10+ ?[x×]|\b10 ?(\^|\*\*) ?-?\d|\b1e[-+]?\d|['’]000|\b000s"
    r"|[(\[] ?(10[2369]|1[,.]?00+) ?[a-z]|\b(thousands?|millions?|hundreds?|millones|cientos)\b"
    r"|\bmiles (de|m|metros|pies)\b|\bmill?\b|\bk (ft|m|hp|lbf?|b\w+|gal|m3)\b"
    r"|\b(imp|imperial|uk|nautical|nauticas?)\b"
)
_NO_LENGTH = r"\bmiles\b|\bmm? (b|gal|m3)"  # multipliers, where they cannot be lengths
_FOR_EACH = r"(\bper |\bpor |/ ?)(stage|throw|cylinder|etapa|cilindro|carrera|impulsor)\b"


@lru_cache
def unit_of_heading(text: str, like: str) -> str | None:
    """Return a heading's unit, and refuse one that scales its numbers in words."""
    a_length = _same_dimension(like, "m")
    scaled = [_SCALED] + [_FOR_EACH] * (like in ("m", "hp")) + [_NO_LENGTH] * (not a_length)
    if found := re.search("|".join(scaled), fold(text)):
        raise InputError(
            "the heading {text} scales its numbers by {scale}. Write the numbers out in full, "
            "under a plain unit such as ({like}).",
            text=repr(text),
            scale=repr(found[0].strip("([ ")),
            like=like,
        )
    return _unit_in(text, like)


def _unit_in(text: str, like: str) -> str | None:
    """Return the unit that a text names, if it is of the dimension wanted.

    >>> _unit_in("%Drag Reduction", "percent"), _unit_in("Height in feet above the sea", "m")
    ('percent', 'ft')
    """
    bracketed = re.findall(r"[(\[]\s*(.*?)\s*[)\]]", text)
    words = re.findall(r"%|[^\s_,%()\[\]]+", re.sub(r" ?/ ?", "/", text)) or [""]
    for word in [*bracketed, text, words[-1], words[-1].partition("/")[2]]:
        if _same_dimension(name := unit_name(word), like) and name:
            return name
    # Amid other words, "in" is English, and too many of pint's lengths and ratios are words too.
    listed_only = _same_dimension(like, "m") or _same_dimension(like, "")
    amid = {
        unit_name(word)
        for word in words
        if fold(word) not in ("in", "-") and (not listed_only or _listed(word))
    }
    fitting = [name for name in amid if name and _same_dimension(name, like)]
    return fitting[0] if len(fitting) == 1 else None


def unit_name(word: str) -> str:
    """Return a word as a unit that the registry knows, or "" if it is none."""
    name = _listed(word) or ("mm" if word == "MM" else word)
    try:
        units._unit(name)
    except AmbiguousUnit:
        raise
    except InputError:
        return ""
    return name


def _listed(word: str) -> str | None:
    return next(
        (u for pattern, u in _UNIT_WORDS.items() if re.fullmatch(pattern, fold(word))), None
    )


def _same_dimension(name: str, like: str) -> bool:
    if like == "rpm" and "revolution" not in f"{units._unit(name):D}":
        return False  # pint would count hertz in radians
    return units._unit(name).dimensionality == units._unit(like).dimensionality
