"""The one unit registry, with gauge, absolute and standard volumes kept apart."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from pint.facets.plain import PlainQuantity

from pipelib.text.errors import InputError
from pipelib.text.numbers import NUMBER, parse_number, split_scale
from pipelib.units._listed import any_unit, listed_unit, registry
from pipelib.units._spellings import standard_spelling
from pipelib.units.money import split_money

__all__ = ["Quantity", "QuantityLike", "gauge", "quantity"]

if TYPE_CHECKING:  # ours hold arrays too, which only this facet of pint's class declares
    from pint.facets.numpy.quantity import NumpyQuantity

    Quantity: TypeAlias = NumpyQuantity[Any]
else:
    Quantity = PlainQuantity[Any]
QuantityLike: TypeAlias = Quantity | str

_registry, _unit = registry, listed_unit

# pint would unpickle into its default registry, which knows none of our units.
_registry.Quantity.__reduce__ = lambda self: (_unpickled, (dict(self._units), self.magnitude))
_registry.Unit.__reduce__ = lambda self: (_unpickled, (dict(self._units),))

_GAUGE = {f"{step}g": step for step in ("psi", "bar", "mbar", "kPa", "MPa", "kgf_cm2")}
_WATER_AT_60F = 999.016  # kg/m³, on which API gravity is defined
_NUMBER_THEN_UNIT = re.compile(rf"({NUMBER}) ?(.*)")
_FRACTION_THEN_UNIT = re.compile(r"(?:(\d{1,2})[ -]+)?(\d{1,2}) ?[/⁄] ?(\d{1,2}) ?(.*)")


def quantity(
    value: QuantityLike | ArrayLike,
    unit: str | None = None,
    *,
    atmosphere: QuantityLike | None = None,
) -> Quantity:
    """Return a quantity, from a ``value`` that is text, or from numbers and their ``unit``.

    A gauge pressure stands on one standard atmosphere. Give the site's ``atmosphere`` to have it
    made absolute on that one instead. A text may name only the units on our list, and may hold a
    word such as "mil" or "million", or a fraction of an inch.

    >>> print(f"{quantity('1080 psig').to('psia'):.1f}")
    1094.7 psia
    >>> print(f"{quantity('1080 psig', atmosphere='9.1 psia').to('psia'):.1f}")
    1089.1 psia
    >>> print(f"{quantity('28,5 MMmcd').to('MMscfd'):.2f}")
    1006.47 MMscfd
    >>> print(f"{quantity('38 API'):.1f~P}")
    834.0 kg/m³
    """
    if isinstance(value, PlainQuantity):
        if unit is not None:
            raise InputError(
                "{value} already has a unit. To convert it, use .to({unit}).",
                value=str(value),
                unit=repr(unit),
            )
        foreign = value._REGISTRY is not _registry
        result = quantity(value.magnitude, f"{value.units:D}") if foreign else value
    elif unit is not None:
        scale, named = _scaled(unit, any_unit)
        result = _registry.Quantity(scale * _numbers(value), named)
    elif isinstance(value, str):
        result = _from_text(value)
    else:
        raise _no_unit(value)
    if "API" in result._units:
        return _density(result)
    if atmosphere is not None and (step := _GAUGE.get(f"{result.units:D}")):
        return quantity(result.magnitude + _absolute(atmosphere).m_as(step), step + "a")
    return result


def gauge(pressure: QuantityLike, atmosphere: QuantityLike = "1 atm") -> Quantity:
    """Return the excess of a ``pressure`` over the ``atmosphere``, which is what stresses a wall.

    >>> print(f"{gauge('450 psia', atmosphere='9 psia').to('psi'):.0f}")
    441 psi
    """
    absolute = _absolute(quantity(pressure, atmosphere=atmosphere))
    return quantity(absolute.m_as("psi") - _absolute(atmosphere).m_as("psi"), "psi")


def _absolute(pressure: QuantityLike) -> Quantity:
    """Return a pressure whose unit says where its zero is. Pascals and atmospheres are absolute."""
    result = quantity(pressure)
    if not _has_a_zero(result.units):
        raise InputError(
            "'{value}' does not say whether it is gauge or absolute. Write psig or psia, barg or "
            "bara, kg/cm2g or kg/cm2a.",
            value=str(result),
        )
    return result


@lru_cache
def _has_a_zero(unit: Any) -> bool:
    pattern = r"(psi|m?bar|kPa|MPa|kgf_cm2)[ag]|(kilo|mega|hecto)?pascal|standard_atmosphere"
    return re.fullmatch(pattern, f"{unit:D}") is not None


def _in_unit(value: Quantity, unit: str) -> Any:
    """Return ``value.m_as(unit)``, many times faster."""
    slope, offset = _conversion(value._units, unit)
    return slope * np.asarray(value.magnitude, dtype=float) + offset


@lru_cache(maxsize=1024)
def _conversion(source: Any, target: str) -> tuple[float, float]:
    zero, far = (_registry.Quantity(x, source).m_as(target) for x in (0.0, 2.0**40))
    return (far - zero) / 2.0**40, zero


@lru_cache(maxsize=1024)
def _alike(source: Any, target: str) -> bool:
    return bool(_registry.Unit(source).dimensionality == any_unit(target).dimensionality)


def _density(gravity: Quantity) -> Quantity:
    degrees = gravity.magnitude
    if gravity.units != _unit("API") or np.any(degrees <= -131.5):
        raise InputError(
            "'{value}' is not an API gravity. Give one such as '38 API'.", value=str(gravity)
        )
    return quantity(141.5 / (131.5 + degrees) * _WATER_AT_60F, "kg/m**3")


def _unpickled(powers: dict[str, float], *magnitude: Any) -> Any:
    unit = _registry.Unit(
        _registry.UnitsContainer({_registry.get_name(n): x for n, x in powers.items()})
    )
    return _registry.Quantity(*magnitude, unit) if magnitude else unit


def _numbers(value: Any) -> Any:
    if isinstance(value, str):
        return parse_number(value)
    try:
        if value is None or isinstance(value, bool):
            raise TypeError
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            "{value} is not a number or an array of numbers.", value=repr(value)
        ) from None
    return array if array.ndim else float(array)


def _from_text(text: str) -> Quantity:
    """Return the quantity that a reader typed."""
    typed = re.sub("[¼-¾⅛-⅞]", lambda sign: f" {unicodedata.normalize('NFKC', sign[0])}", text)
    typed = " ".join(typed.split())
    if fraction := _FRACTION_THEN_UNIT.fullmatch(typed):
        return _inches(text, *fraction.groups(default="0"))
    if re.search(r"\$|usd|d[oó]ll?ar", typed, re.I) and not _is_plain(typed):
        money = split_money(typed)
        if money.currency == "USD":
            return _registry.Quantity(money.amount, _unit("USD") / money.per)
    parts = _NUMBER_THEN_UNIT.fullmatch(typed)
    if not parts:
        raise InputError(
            "{value} must be a finite number and a unit, such as '100 km'.", value=repr(text[:60])
        )
    if not parts[2]:
        raise _no_unit(text)
    scale, unit = _scaled(parts[2], _unit)
    return _registry.Quantity(scale * parse_number(parts[1]), unit)


def _is_plain(money: str) -> bool:
    """Say whether a sum is a number and a listed unit, which it then keeps, as in "9 MMUSD"."""
    parts = _NUMBER_THEN_UNIT.fullmatch(money)
    try:
        return parts is not None and _unit(parts[2]) is not None
    except InputError:
        return False


def _scaled(text: str, read_unit: Callable[[str], Any]) -> tuple[float, Any]:
    """Return the factor and the unit in a text such as "mil Sm3/d"."""
    scale, rest = split_scale(text)
    if scale == 1 or scale == 1e6 and standard_spelling(text) == "MMUSD":
        return 1, read_unit(text)
    unit = read_unit(rest)
    if unit.dimensionless or unit == _unit("in"):  # "2 mil" may be 0.002 in
        return 1, read_unit(text)
    return scale, unit


def _inches(text: str, whole: str, top: str, bottom: str, unit: str) -> Quantity:
    """Return a fraction of an inch. Any other, such as "80/90 barg", is more likely two numbers."""
    on_a_ruler = int(bottom) in (2, 4, 8, 16, 32, 64) and int(top) in range(1, int(bottom), 2)
    if not on_a_ruler or _unit(unit) != _unit("in"):
        raise InputError(
            "{text} is not a number. Give one decimal number, or a fraction of an inch such as "
            "'1 1/2 in'.",
            text=repr(text),
        )
    return _registry.Quantity(int(whole) + int(top) / int(bottom), "inch")


def _no_unit(value: Any) -> InputError:
    return InputError(
        "{value} has no unit. Write a number and a unit, such as '100 km'.", value=repr(value)
    )
