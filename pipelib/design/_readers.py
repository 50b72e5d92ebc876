"""Readers of one input's value, each called with the value and the input's name."""

import math
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from pipelib.equations._pipe_laws import ROUGHNESSES
from pipelib.equations._wall import GRADES, outside_diameters
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold, point_readings
from pipelib.units import Quantity, check, quantity
from pipelib.units.money import Money, split_money

Reader = Callable[[Any, str], Any]

# Up to these, "850.000" may be meant as thousands. In a unit that is not here, it always may.
_HIGHEST_PRICES = {
    "USD": 2e10,
    "USD/hp": 2e4,
    "USD/hp/year": 5e3,
    "USD/km/year": 1e6,
    "USD/in/m": 500,
    "USD/Mscf": 100,
    "USD/MMBtu": 100,
    "USD/L": 100,
}
# API 5L also names each grade by its yield strength in MPa, rounded to five.
_METRIC_GRADES = {
    f"L{megapascals}": name
    for megapascals, name in zip(
        (175, 210, 245, 290, 320, 360, 390, 415, 450, 485, 555),
        ("A25", "A", "B", "X42", "X46", "X52", "X56", "X60", "X65", "X70", "X80"),
        strict=True,
    )
}
_JOINTS = {
    "seamless": "smls|sincostura",
    "electric-welded": "erw|hf[wi]|ew|electricresistance(welded)?|resistenciaelectrica",
    "submerged-arc": "[dlhs]?saw|saw[lh]|submergedarcwelded|arcosumergido",
    "electric-fusion": "efw|electricfusionwelded|fusionelectrica",
    "furnace-butt": "cw|fbw|furnacebuttwelded|continuousweld(ed)?",
}
_WALLS = {
    "smooth": "lis[oa]",
    "coated": "revestid[oa]|recubiert[oa]",
    "new": "nuev[oa]",
    "commercial": "comercial",
    "aged": "old|envejecid[oa]|viej[oa]",
}


def measure(*kinds: check.Kind, above_zero: bool = False) -> Reader:
    """Return a reader of one value of the first kind, or of another that it fits."""

    def read(value: Any, name: str) -> Any:
        kind = next((other for other in kinds[1:] if other.fits(value)), kinds[0])
        if isinstance(value, Mapping | list | tuple) or np.ndim(number := kind(value, name)):
            raise InputError(
                "{name} takes one value, such as {example}.", name=name, example=kind.example
            )
        if above_zero and number <= 0:
            raise InputError(
                "{name} must be above zero, such as {example}.", name=name, example=kind.example
            )
        if kind.unit:
            return kind._parse(value)
        return int(number) if kind in (check.count, check.years) else float(number)

    return read


def price(unit: str) -> Reader:
    """Return a reader of US dollars in ``unit``. A plain number is taken to be in that unit."""

    def in_dollars(typed: str) -> str:
        money = split_money(typed)
        if not money.currency and money.per.dimensionless:
            return f"{money.amount:.17e} {unit}"
        return typed if money.currency else f"USD {typed}"

    plausible = (0, _HIGHEST_PRICES.get(unit, math.inf))
    kind = check.Kind(
        "a price", unit, f"'100 {unit}'", *check._NOT_NEGATIVE, plausible, respell=in_dollars
    )

    def read(value: Any, name: str) -> Quantity:
        if isinstance(value, str):
            _refuse_other_currency(value, name, kind.example)
        elif not hasattr(value, "units"):
            return quantity(measure(check.amount)(value, name), unit)
        return measure(kind)(value, name).to(unit)

    return read


def money(value: Any, name: str) -> Money:
    """Read a sum or a price in any currency, which may be left out."""
    typed = f"{value.m!r} {value.units:~C}" if hasattr(value, "units") else str(value)
    try:
        found = split_money(typed)
    except InputError as error:
        raise InputError("{name}: {problem}", name=name, problem=error) from None
    check.amount(found.amount, name)
    # Nothing that flows, and no inch-metre of pipe, costs thousands.
    cheap = any((1 * found.per).is_compatible_with(x) for x in ("Sm3", "m3", "J", "m2"))
    if isinstance(value, str) and not cheap and (both := point_readings(value)):
        check.warn_of_thousands(name, value, both)
    return found


def _refuse_other_currency(typed: str, name: str, example: str) -> None:
    try:
        currency = split_money(typed).currency
    except InputError as error:
        raise InputError("{name}: {problem}", name=name, problem=error) from None
    if currency not in ("", "USD"):
        raise InputError(
            "{name} is in US dollars, and not in {currency}. Convert it, and write it like "
            "{example}.",
            name=name,
            currency=currency,
            example=example,
        )


def one_of(*choices: Any) -> Reader:
    """Return a reader of one of these words or numbers."""
    return _choice(choices, str)


def _choice(choices: Collection[Any], respell: Callable[[str], str]) -> Reader:
    def read(value: Any, name: str) -> Any:
        for choice in choices:
            if _squashed(str(choice)) == _squashed(respell(str(value))):
                return choice
        raise InputError(
            "{name} cannot be {value}. Choose from: {choices}.",
            name=name,
            value=repr(value)[:60],
            choices=[str(choice) for choice in choices],
        )

    return read


def _squashed(choice: str) -> str:
    """Return a choice without the dashes and spaces in its name. Those in a number count."""
    bare = re.sub(r"[.,]0$", "", choice.strip().lower())
    return re.sub("[ -]", "", bare) if re.search("[a-z]", bare) else bare


def text(value: Any, name: str) -> str:
    """Read a title or a name."""
    if isinstance(value, Mapping | list) or len(str(value)) > 200:
        raise InputError(
            "{name} takes a line of text, of up to 200 characters. Put it in quotes.", name=name
        )
    return " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())


def file(reader: Callable[..., Any], kind: Any) -> Reader:
    """Return a reader of a table's path, or of the table already read."""

    def read(value: Any, name: str) -> Any:
        try:
            return value if isinstance(value, kind) else reader(value)
        except InputError as error:
            raise InputError("{name}: {problem}", name=name, problem=error) from None

    read.reads_files = True  # type: ignore[attr-defined]
    return read


def roughness(value: Any, name: str) -> Quantity:
    """Read a roughness: a length, or the name of a customary one."""
    if isinstance(value, str) and not re.search(r"\d", value):
        value = ROUGHNESSES[_choice(ROUGHNESSES, _wall_name)(value, name)]
    return measure(check.roughness)(value, name)


def _wall_name(typed: str) -> str:
    named = (name for name, others in _WALLS.items() if re.fullmatch(others, fold(typed)))
    return next(named, typed)


def nominal_size(value: Any, name: str) -> Any:
    """Read a listed pipe's nominal size."""
    return _choice(outside_diameters(), _size_in_inches)(value, name)


def _size_in_inches(typed: str) -> str:
    if metric := re.fullmatch(r"dn ?(\d{2,4})", fold(typed)):
        return f"{3 if metric[1] == '80' else int(metric[1]) / 25:g}"
    return re.sub(r"""^nps-?|(in|inch|inches|plg|pulg|pulgadas|["”]|''|′′)\.?$""", "", fold(typed))


def grade_name(typed: str) -> str:
    """Return a steel's grade without its standard, its level or its delivery condition.

    >>> [grade_name(each) for each in ("API 5L X-52 PSL2", "L360M", "Grado B", "L245 / B")]
    ['X52', 'X52', 'B', 'B']
    """
    bare = re.sub(r"api|(?<![a-z\d])5l|iso ?3183|psl[ -]?[12]|gr(ade|ado)?", "", fold(typed))
    names = set()
    for each in re.split(r"[/(]| or? ", bare):
        name = re.sub(r"(?<=[\db])[rnqm]$", "", re.sub(r"[ .,)-]", "", each)).upper()
        names.add(_METRIC_GRADES.get(name, name))
    return names.pop() if len(names) == 1 and names <= set(GRADES) else typed


def _joint_name(typed: str) -> str:
    for name, others in _JOINTS.items():
        if re.fullmatch(others, re.sub(r"[ .-]", "", fold(typed))):
            return name
    return typed


grade = _choice(GRADES, grade_name)
joint = _choice(_JOINTS, _joint_name)
