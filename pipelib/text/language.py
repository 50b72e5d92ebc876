"""The language in which the package speaks, from the gettext catalogues in ``locale``."""

import re
from functools import cache
from pathlib import Path

LANGUAGES = ("en", "es")
LOCALE = Path(__file__).parents[1] / "locale"
_NOT_WORDS = re.compile(r"`[^`]*`|\$\$.*?\$\$|\$[^$]*\$|{[^{}]*}|</?\w+[^<>]*>", re.S)

_language, _subject = "en", ""
missing: set[str] = set()  # what was asked for and is in no catalogue


def use_language(language: str, subject: str = "") -> None:
    """Write every sentence, number and figure from now on in a ``language``, "en" or "es".

    Where catalogues word one text differently, that of ``subject``, a case's name, is preferred.
    """
    global _language, _subject
    if language not in LANGUAGES:
        raise ValueError(f"The language must be one of {LANGUAGES}.")
    _language, _subject = language, subject


def language() -> str:
    """Return the language in use."""
    return _language


def translated(text: str, subject: str = "") -> str:
    """Return one of our own texts in the language in use, or as it is if no catalogue has it."""
    if _language == "en" or not has_words(text):
        return text
    for domain in (subject or _subject, "package", *_domains(_language)):
        if found := _catalogue(_language, domain).get(text):
            return found
    missing.add(text)
    return text


def has_words(text: str) -> bool:
    """Say whether a text holds anything to translate, outside its code, equations and fields."""
    # Of the initials that we use, only these two change with the language.
    return re.search("[A-Z][a-z]|[a-z]{2}|NPV|IRR", _NOT_WORDS.sub("", text)) is not None


@cache
def _domains(language: str) -> list[str]:
    return sorted(path.stem for path in (LOCALE / language).glob("*.po"))


@cache
def _catalogue(language: str, domain: str) -> dict[str, str]:
    from babel.messages.pofile import read_po

    if domain not in _domains(language):
        return {}
    with (LOCALE / language / f"{domain}.po").open("rb") as file:
        return {str(each.id): str(each.string) for each in read_po(file) if not each.fuzzy}
