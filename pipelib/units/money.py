"""A sum of money or a price, as people write it, in any currency."""

import re
from typing import Any, NamedTuple

from pipelib.text.errors import InputError
from pipelib.text.numbers import NUMBER, parse_number, split_scale
from pipelib.units._listed import listed_unit

# Any other currency is written by its code in ISO 4217.
_SIGNS = {
    "USD": r"us ?\$|u\$[sd]|\$ ?us(?!d)|(?:us )?dollars?|d[oó]lar(?:es)?(?: americanos)?|\$",
    "BOB": r"bs|bolivianos?",
    "PEN": r"s/(?![a-z])|(?:nuevos )?soles",
    "BRL": r"r\$|reais",
    "EUR": r"€|euros?",
    "GBP": r"£|gbp",
}
_LETTERS = {"k": 1e3, "mm": 1e6}
_CURRENCY = "|".join([*_SIGNS.values(), "[a-z]{3}"])
_OPENING = re.compile(rf"(?P<before>[^\d.,+−-]*?) ?(?P<number>{NUMBER}) ?(?P<after>.*)")
_UNIT = re.compile(rf"(?P<letters>mm|m|k)?? ?(?P<currency>{_CURRENCY})?(?P<per>\W.*|)", re.I)
_PER = re.compile(r" ?(?:/|\b(?:per|por)\b)", re.I)


class Money(NamedTuple):
    """So much of a currency, for each of a unit.

    Attributes
    ----------
    amount
        The number, with any word such as "million" multiplied in.
    currency
        A code such as "USD", or "" if the text names none.
    per
        A pint unit, such as inch times metre for "USD/in/m". It is dimensionless for a plain sum.
    """

    amount: float
    currency: str
    per: Any


def split_money(text: str) -> Money:
    """Return the amount, the currency and the unit in a text. A bare $ is the US dollar.

    >>> split_money("US$ 9 millones")[:2], split_money("S/ 300")[:2]
    ((9000000.0, 'USD'), (300.0, 'PEN'))
    >>> print(*split_money("0,9 Bs/Mpc"))
    0.9 BOB Mscf
    """
    # The point of "Bs.700" is no decimal one, and the minus of "-$700" belongs to the number.
    typed = re.sub(r"(?i)(?<=bs|s/|us)\.", " ", text)
    typed = re.sub(r"^([-−])([^\d.,]+)", r"\2\1", " ".join(typed.split()).replace(" /", "/"))
    parts = _OPENING.fullmatch(typed) if len(typed) < 200 else None
    if not parts:
        raise _unreadable(text)
    scale, after = split_scale(parts["after"])
    early_scale, before = split_scale(parts["before"])
    first, last = _side(before, text), _side(after, text)
    currencies = {first.currency, last.currency} - {""}
    if before == "$" and last.currency:  # as in "$300 MXN"
        currencies = {last.currency}
    scales = [each for each in (scale, early_scale, first.amount, last.amount) if each != 1]
    if len(currencies) > 1 or len(scales) > 1:
        raise _unreadable(text)
    amount = parse_number(parts["number"]) * max(scales, default=1)
    return Money(amount, "".join(currencies), first.per * last.per)


def in_money(amount: float, currency: str, per: str = "") -> Any:
    """Return a quantity in any currency, which converts to no other.

    >>> print(in_money(0.9, "BOB", "Mscf"))
    0.9 BOB/Mscf
    """
    from pipelib.units import _registry

    if not currency:
        return _registry.Quantity(amount) / _registry.Unit(per)
    if currency not in _registry._units:
        _registry.define(f"{currency} = [currency_{currency}]")
    return _registry.Quantity(amount, _registry.UnitsContainer({currency: 1})) / _registry.Unit(per)


def _side(words: str, text: str) -> Money:
    """Return what the words on one side of the number stand for, such as "MMUSD/year"."""
    if _PER.match(words):
        return Money(1, "", _per(words))
    parts = _UNIT.fullmatch(words)
    if not parts or not parts["currency"] and parts["per"] and not _PER.match(parts["per"]):
        raise _unreadable(text)
    letters = (parts["letters"] or "").lower()
    if letters == "m":
        raise InputError(
            "The M in {text} can mean a thousand (kUSD) or a million (MMUSD). Write one of those.",
            text=repr(text),
        )
    return Money(_LETTERS.get(letters, 1), _code(parts["currency"], text), _per(parts["per"]))


def _per(words: str) -> Any:
    return listed_unit("USD") / listed_unit("USD" + _PER.sub("/", words))


def _code(currency: str | None, text: str) -> str:
    if not currency:
        return ""
    for code, signs in _SIGNS.items():
        if currency.upper() == code or re.fullmatch(signs, currency, re.I):
            return code

    from babel.numbers import is_currency

    if not is_currency(currency.upper()):
        raise _unreadable(text)
    return currency.upper()


def _unreadable(text: str) -> InputError:
    return InputError(
        "{text} is not a sum of money. Write a number and one currency, such as '9000 USD'.",
        text=repr(text[:60]),
    )
