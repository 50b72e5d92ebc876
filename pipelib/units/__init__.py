"""The one unit registry, with gauge, absolute and standard volumes kept apart."""

import re
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pint
from numpy.typing import ArrayLike
from pint.facets.plain import PlainQuantity

from pipelib.text.errors import InputError
from pipelib.text.numbers import parse_number
from pipelib.units._spellings import AmbiguousUnit, Registry, standard_spelling

__all__ = ["Quantity", "QuantityLike", "gauge", "quantity"]

if TYPE_CHECKING:  # ours hold arrays too, which only this facet of pint's class declares
    from pint.facets.numpy.quantity import NumpyQuantity

    Quantity: TypeAlias = NumpyQuantity[Any]
else:
    Quantity = PlainQuantity[Any]
QuantityLike: TypeAlias = Quantity | str

_registry: Any = Registry(None, on_redefinition="ignore", preprocessors=[standard_spelling])
# Loaded before any unit is used: pint ignores a redefinition that comes later.
_registry.load_definitions(Path(pint.__file__).with_name("default_en.txt"))
_registry.load_definitions(Path(__file__).with_name("_units.txt"))
_registry.default_system = "mks"
_registry.formatter.default_format = "~P"
_registry.separate_format_defaults = True  # so that f"{q:.1f}" keeps the short unit

# pint would unpickle into its default registry, which knows none of our units.
_registry.Quantity.__reduce__ = lambda self: (_unpickled, (dict(self._units), self.magnitude))
_registry.Unit.__reduce__ = lambda self: (_unpickled, (dict(self._units),))

_GAUGE = {f"{step}g": step for step in ("psi", "bar", "mbar", "kPa", "MPa", "kgf_cm2")}
_WATER_AT_60F = 999.016  # kg/m³, on which API gravity is defined
_SMALL_POWER = re.compile(r"(?<=[A-Za-z)]) ?(\*\*|\^) ?-?\d(\.\d+)?\b")
_NUMBER_THEN_UNIT = re.compile(r"\s*([-+−]?[\d.,'’\s]*\d\.?(?:[eE][-+]?\d+)?)\s*(.*?)\s*", re.S)


def quantity(
    value: QuantityLike | ArrayLike,
    unit: str | None = None,
    *,
    atmosphere: QuantityLike | None = None,
) -> Quantity:
    """Return a quantity, from text or from numbers and a unit.

    A gauge pressure stands on one standard atmosphere. Give the site's ``atmosphere`` to have it
    made absolute on that one instead.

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
        result = _registry.Quantity(_numbers(value), _unit(unit))
    else:
        parts = _NUMBER_THEN_UNIT.fullmatch(value) if isinstance(value, str) else None
        if isinstance(value, str) and not parts:
            raise InputError(
                "{value} must be a finite number and a unit, such as '100 km'.", value=repr(value)
            )
        if not parts or not parts[2]:
            raise InputError(
                "{value} has no unit. Write a number and a unit, such as '100 km'.",
                value=repr(value),
            )
        result = _registry.Quantity(parse_number(parts[1]), _unit(parts[2]))
    if "API" in result._units:
        return _density(result)
    if atmosphere is not None and (step := _GAUGE.get(f"{result.units:D}")):
        return quantity(result.magnitude + _absolute(atmosphere).m_as(step), step + "a")
    return result


def gauge(pressure: QuantityLike, atmosphere: QuantityLike = "1 atm") -> Quantity:
    """Return the excess of a pressure over the atmosphere: the difference that stresses a wall.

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
    return bool(_registry.Unit(source).dimensionality == _unit(target).dimensionality)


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


@lru_cache
def _unit(text: str) -> Any:
    try:
        cleaned = standard_spelling(text)
        # pint evaluates arithmetic, so allow a digit only in a name or as a small power.
        if re.search(r"\b\d", _SMALL_POWER.sub("", cleaned.removeprefix("1/"))):
            raise ValueError
        return _registry.parse_units(cleaned)
    except AmbiguousUnit:
        raise
    except Exception:  # pint's parser raises many unrelated types
        raise InputError(
            "{text} is not a known unit. Examples: km, in, psig, bara, degF, MMscfd, m3/h.",
            text=repr(text),
        ) from None
