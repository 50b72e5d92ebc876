"""The one check on arguments: unit, dimension and range, with the argument named in the error.

Each kind is called as ``length(value, "bore", "in")`` and returns plain numbers in that unit, or
in SI. A NaN passes only inside an array, where it marks a scenario that could not flow upstream.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from pint.facets.plain import PlainQuantity

from pipelib import units
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures
from pipelib.text.templates import fill
from pipelib.units import Quantity, quantity

# A float or an array of floats. Array shapes are not in the type system.
Numbers: TypeAlias = Any


@dataclass(frozen=True)
class Kind:
    """What an argument must be. A ``sample`` that holds words is a function that writes them."""

    noun: str
    unit: str | None
    sample: str | Callable[[], str]
    limit: str = "finite"
    allows: Callable[[Numbers], Numbers] = np.isfinite
    _fitting: set[Any] = field(default_factory=set, compare=False, repr=False)

    @property
    def example(self) -> str:
        """A value of this kind, as it would be typed."""
        return self.sample if isinstance(self.sample, str) else self.sample()

    def __call__(self, value: Any, name: str, unit: str | None = None) -> Numbers:
        """Return the checked value's magnitude."""
        try:
            parsed = self._parse(value)
        except InputError as error:
            raise InputError("{name}: {problem}", name=_called(name), problem=error) from None
        numbers = np.asarray(units._in_unit(parsed, self.unit or ""), dtype=float)[()]
        good = np.isfinite(numbers) & self.allows(numbers)
        if numbers.ndim:
            good |= np.isnan(numbers)
        if not good.all():
            worst = f"{figures(np.asarray(parsed.magnitude)[~good][0])} {parsed.units}".strip()
            raise InputError(
                "{name} must be {limit}, such as {example}; got {value}.",
                name=_called(name),
                limit=fill(self.limit),
                example=self.example,
                value=worst,
            )
        return numbers if unit is None else np.asarray(parsed.m_as(unit), dtype=float)[()]

    def fits(self, value: Any) -> bool:
        """Say whether a value is a quantity of this dimension."""
        try:
            return units._alike(quantity(value)._units, self.unit or "")
        except InputError:
            return False

    def _parse(self, value: Any) -> Quantity:
        # Whether a quantity fits depends on its unit alone, and pint is slow to say.
        ours = isinstance(value, units._registry.Quantity)
        if ours and value._units in self._fitting:
            return value
        parsed = self._parse_anew(value)
        if ours and parsed is value:
            self._fitting.add(value._units)
        return parsed

    def _parse_anew(self, value: Any) -> Quantity:
        bare = not isinstance(value, str | PlainQuantity)
        if isinstance(value, str) and value.strip()[-1:].isdigit():
            bare = not any(letter.isalpha() for letter in value.lower().replace("e", ""))
        if bare and self.unit:
            raise self._refusal(fill("{value} has no unit.", value=str(value)))
        parsed = quantity(value, "") if bare else quantity(value)
        if parsed.dimensionality != units._unit(self.unit or "").dimensionality:
            raise self._refusal(
                fill("'{value}' is not {noun}.", value=str(value), noun=fill(self.noun))
            )
        if self.unit == "rpm" and "revolution" not in f"{parsed.units:D}":
            raise self._refusal(fill("'{value}' could be turns or radians.", value=str(value)))
        if self.unit == "Pa":
            return units._absolute(parsed)
        if self.unit == "K" and "delta" in f"{parsed.units:D}":
            raise self._refusal(fill("'{value}' is a temperature difference.", value=str(value)))
        if self.unit == "delta_degC" and f"{parsed.units:D}" in (
            "degree_Celsius",
            "degree_Fahrenheit",
        ):
            return quantity(parsed.m, f"delta_{parsed.units:D}")
        if self.unit == "N/m**2" and f"{parsed.units:D}" in units._GAUGE:
            raise self._refusal(fill("'{value}' is a gauge pressure.", value=str(value)))
        return parsed

    def _refusal(self, problem: str) -> InputError:
        return InputError(
            "{problem} Give {noun}, such as {example}.",
            problem=problem,
            noun=fill(self.noun),
            example=self.example,
        )


def _called(name: str) -> str:
    """Return an argument's name as it is, or a phrase for one in the language in use."""
    return fill(name) if " " in name else name


def _either(one: str, other: str) -> Callable[[], str]:
    return lambda: fill("{one} or {other}", one=repr(one), other=repr(other))


def a_tenth() -> str:
    """Return the example of a fraction."""
    return fill("{typed} for 10 %", typed="0.1")


_POSITIVE = ("finite and above zero", lambda x: x > 0)
_NOT_NEGATIVE = ("finite and not negative", lambda x: x >= 0)

pressure = Kind("a pressure", "Pa", "'1080 psig'", "finite and above vacuum", lambda x: x > 0)
stress = Kind("a pressure difference", "N/m**2", "'10 psi'", *_NOT_NEGATIVE)
temperature = Kind("a temperature", "K", "'68 degF'", "above absolute zero", lambda x: x > 0)
warming = Kind(
    "a temperature difference", "delta_degC", _either("15 K", "25 delta_degF"), *_NOT_NEGATIVE
)
length = Kind("a length", "m", _either("31 in", "71 km"), *_POSITIVE)
distance = Kind("a length", "m", _either("0.0007 in", "71 km"), *_NOT_NEGATIVE)
height = Kind("a height", "m", "'450 m'")
diameter = Kind("a length", "m", _either("31 in", "489 mm"), *_POSITIVE)
wall = Kind("a length", "m", _either("0.25 in", "7.11 mm"), *_POSITIVE)
thickness = Kind("a length", "m", _either("0.0625 in", "1.6 mm"), *_NOT_NEGATIVE)
roughness = Kind("a length", "m", _either("0.0007 in", "0.018 mm"), *_NOT_NEGATIVE)
route_length = Kind("a length", "m", _either("71 km", "44 mi"), *_POSITIVE)
chainage = Kind("a distance along the route", "m", _either("71 km", "44 mi"))
altitude = Kind("a height", "m", "'2082 m'", "within 9 km of sea level", lambda x: abs(x) <= 9e3)
flow = Kind("a flow of standard volume", "Sm3/s", _either("200 MMscfd", "5 MMmcd"), *_NOT_NEGATIVE)
volume_flow = Kind("a flow of actual volume", "m**3/s", "'80 m3/h'", *_NOT_NEGATIVE)
molar_mass = Kind("a molar mass", "kg/mol", "'18.6 g/mol'", *_POSITIVE)
density = Kind("a density", "kg/m**3", "'730 kg/m3'", *_POSITIVE)
viscosity = Kind("a dynamic viscosity", "Pa*s", "'0.012 cP'", *_POSITIVE)
heat_transfer = Kind("a heat transfer coefficient", "W/m**2/K", "'2 W/m**2/K'", *_NOT_NEGATIVE)
power = Kind("a power", "W", "'6500 hp'", *_POSITIVE)
velocity = Kind("a velocity", "m/s", "'15 m/s'", *_POSITIVE)
speed = Kind("a shaft speed", "rpm", "'1500 rpm'", *_POSITIVE)

number = Kind("a plain number", None, "0.8")
amount = Kind("a plain number", None, "0.8", *_NOT_NEGATIVE)
positive = Kind("a plain number", None, "0.64", *_POSITIVE)
fraction = Kind("a fraction", None, a_tenth, "from 0 to 1", lambda x: (x >= 0) & (x <= 1))
efficiency = Kind("a fraction", None, "0.86", "above 0 and at most 1", lambda x: (x > 0) & (x <= 1))
exponent = Kind("a plain number", None, "1.3", "above 1", lambda x: x > 1)
count = Kind("a whole number", None, "2", "a whole number", lambda x: (x >= 0) & (x == np.rint(x)))
years = Kind("a whole number", None, "20", "from 1 to 100", lambda x: np.isin(x, range(1, 101)))


mass_flow = Kind("a mass flow", "kg/s", "'50 kg/s'", *_NOT_NEGATIVE)
kinematic_viscosity = Kind("a kinematic viscosity", "m**2/s", "'4 cSt'", *_POSITIVE)

MOLES_PER_SM3 = 101_325 / (8.314462618 * 288.15)  # a standard volume is one of ideal gas


def gas_flow(value: Any, name: str, molar_mass: Numbers, unit: str | None = None) -> Numbers:
    """Return a flow of standard volume, given one or the mass flow of a gas of so many kg/mol."""
    if mass_flow.fits(value):
        value = quantity(mass_flow(value, name) / (MOLES_PER_SM3 * molar_mass), "Sm3/s")
    return flow(value, name, unit)


def liquid_flow(value: Any, name: str, liquid_density: Any) -> Numbers:
    """Return a flow in m³/s, given a volume flow or a mass flow."""
    if mass_flow.fits(value):
        return mass_flow(value, name) / density(liquid_density, "density")
    return volume_flow(value, name)


def liquid_viscosity(value: Any, name: str, liquid_density: Any) -> Numbers:
    """Return a viscosity in Pa s, given a dynamic or a kinematic one."""
    if kinematic_viscosity.fits(value):
        return kinematic_viscosity(value, name) * density(liquid_density, "density")
    return viscosity(value, name)


def together(*values: Numbers) -> tuple[Numbers, ...]:
    """Return the values broadcast to one shape."""
    try:
        return tuple(np.broadcast_arrays(*values))
    except ValueError:
        shapes = [str(np.shape(value)) for value in values if np.ndim(value)]
        raise InputError(
            "Arrays of shapes {shapes} do not broadcast. Give them the same length.", shapes=shapes
        ) from None


def route(distances: Any, elevations: Any) -> tuple[Numbers, Numbers]:
    """Return a route's distances and elevations in metres."""
    x, z = height(distances, "distance"), height(elevations, "elevation")
    if x.ndim != 1 or x.shape != z.shape or x.size < 2 or np.isnan(x + z).any():
        raise InputError(
            "A profile needs two or more points, each with a distance and an elevation."
        )
    if np.any(np.diff(x) <= 0):
        point = np.argmax(np.diff(x) <= 0) + 2
        raise InputError(
            "A profile's distances must increase; at point {point:d} they do not.", point=point
        )
    return x, z
