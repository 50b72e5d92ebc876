"""The registry, and the reading of a unit's text against our own list."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import pint
from pint.util import string_preprocessor

from pipelib.text.errors import InputError, suggest
from pipelib.units._spellings import LISTED, AmbiguousUnit, Registry, standard_spelling

registry: Any = Registry(None, on_redefinition="ignore", preprocessors=[standard_spelling])
# Loaded before any unit is used: pint ignores a redefinition that comes later.
registry.load_definitions(Path(pint.__file__).with_name("default_en.txt"))
registry.load_definitions(Path(__file__).with_name("_units.txt"))
registry.default_system = "mks"
registry.formatter.default_format = "~P"
registry.separate_format_defaults = True  # so that f"{q:.1f}" keeps the short unit

_LONGEST = 200  # characters
_SMALL_POWER = re.compile(r"(?<=[A-Za-z)]) ?(\*\*|\^) ?-?\d(\.\d+)?\b")
_WORD = re.compile(r"[^\W\d]\w*")


@lru_cache(maxsize=1024)
def listed_unit(text: str) -> Any:
    """Return the unit that a reader's text names, if each of its words is on our list.

    >>> print(listed_unit("MMPCD"), listed_unit("cubic feet per hour"))
    MMscfd ft³/h
    """
    text = text.rstrip(",; ")
    written = (
        standard_spelling(text[:_LONGEST]).replace("%", " percent ").replace("‰", " permille ")
    )
    written = string_preprocessor(written.strip())
    words = _WORD.findall(written)
    for word in words:
        if _name_of(word) not in _listed_names():
            raise _unknown(text, word)
    # pint passes over a sign that it does not know, such as the tilde of "~km".
    signs = re.sub(r"^1 ?/|\*\* ?\(?-?[\d.]+|[\s*/().]", "", _WORD.sub(" ", written))
    if signs or text and not words:
        raise _unknown(text)
    ratios = [word for word in words if registry.Unit(word).dimensionless]
    is_a_rate = ratios[:1] == words[:1] and "*" not in written.replace("**", "")  # as in %/year
    if ratios and not is_a_rate:
        raise InputError(
            "{word} cannot multiply another unit. Write the number in full, with its unit.",
            word=repr(ratios[0]),
        )
    return any_unit(text)


@lru_cache(maxsize=1024)
def any_unit(text: str) -> Any:
    """Return any unit that pint knows, for a program that names it apart from its number."""
    try:
        cleaned = standard_spelling(text[:_LONGEST])
        # pint evaluates arithmetic, so allow a digit only in a name or as a small power.
        digits = re.search(r"\b\d", _SMALL_POWER.sub("", cleaned.removeprefix("1/")))
        if digits or len(text) > _LONGEST:
            raise ValueError
        return registry.parse_units(cleaned)
    except AmbiguousUnit:
        raise
    except Exception:  # pint's parser raises many unrelated types
        raise _unknown(text) from None


@cache
def _listed_names() -> set[str]:
    return {registry.get_name(unit) for unit in [*LISTED, "dimensionless"]}


def _name_of(word: str) -> str | None:
    try:
        return registry.get_name(word)
    except pint.PintError:
        return None


def _unknown(text: str, word: str = "") -> InputError:
    spellings = {unit.lower(): unit for unit in reversed(LISTED)}
    if nearest := get_close_matches(word.lower(), spellings, n=1):
        hint = suggest(nearest[0], [spellings[nearest[0]]])
        return InputError("{text} is not a known unit. {hint}", text=repr(text[:60]), hint=hint)
    return InputError(
        "{text} is not a known unit. Examples: km, in, psig, bara, degF, MMscfd, m3/h.",
        text=repr(text[:60]),
    )
