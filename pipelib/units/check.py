"""The one check on arguments: unit, dimension and range, with the argument named in the error.

Each kind is called as ``length(value, "bore", "in")`` and returns plain numbers in that unit, or
in SI. A NaN passes only inside an array, where it marks a scenario that could not flow upstream.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from pint.facets.plain import PlainQuantity

from pipelib import units
from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.numbers import figures, point_readings
from pipelib.text.templates import Written, fill, phrase
from pipelib.units import Quantity, quantity

# A float or an array of floats. Array shapes are not in the type system.
Numbers: TypeAlias = Any

_CHAINAGE = re.compile(
    r"(?:(?:km|kp|pk)\.? ?)?(\d+) ?\+ ?(\d+)(?:[.,](\d+))? ?(k?m|ft|pies|)", re.I
)
_KILOMETRE_POST = re.compile(r"(?:km|kp|pk)\.? ?(\d[\d.,]*)(?: ?km)?", re.I)


@dataclass(frozen=True)
class Kind:
    """What an argument must be.

    Parameters
    ----------
    noun, sample, limit
        The words of a refusal. A ``sample`` that holds words is a function that writes them.
    unit
        That of the numbers returned and of the bounds below, or None for a plain number.
    allows
        Says which numbers are within the ``limit``.
    thousands
        The least and the most that is plausible. "3.900 m" is read as 3.9 m, with a warning if
        3900 m lies between the two.
    respell
        Rewrites a notation that only this kind has, as a number and a unit.
    """

    noun: str
    unit: str | None
    sample: str | Callable[[], str]
    limit: str = phrase("finite")
    allows: Callable[[Numbers], Numbers] = np.isfinite
    thousands: tuple[float, float] = (0, 0)
    respell: Callable[[str], str] = str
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
        if isinstance(value, str):
            self._warn_of_thousands(value, name)
        return numbers if unit is None else np.asarray(parsed.m_as(unit), dtype=float)[()]

    def _warn_of_thousands(self, typed: str, name: str) -> None:
        """Warn if the point in a valid text may have been meant to separate thousands."""
        both, (least, most) = point_readings(typed), self.thousands
        if both and least < units._in_unit(self._parse(both[1]), self.unit or "") <= most:
            warn_of_thousands(_called(name), typed, both)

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
        if isinstance(value, str):
            value = self.respell(value)
        bare = not isinstance(value, str | PlainQuantity)
        if isinstance(value, str) and value.strip()[-1:].isdigit():
            bare = not re.search(r"[^\d\s.,'’eE+−-]", value)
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


def warn_of_thousands(name: str, typed: str, both: tuple[str, str]) -> None:
    """Warn that a point was read as a decimal mark, giving both readings."""
    told = fill(
        "{name}: {typed} was read as {decimal}, because a point is a decimal mark. If you "
        "meant {whole}, write it without the point.",
        name=name,
        typed=repr(typed.strip()),
        decimal=both[0],
        whole=both[1],
    )
    # A report shows one warning for each template, and none of these may hide another.
    warn(Written(told), InputWarning)


def _called(name: str) -> str:
    """Return an argument's name as it is, or a phrase for one in the language in use."""
    return fill(name) if " " in name else name


def _either(one: str, other: str) -> Callable[[], str]:
    return lambda: fill("{one} or {other}", one=repr(one), other=repr(other))


def _along_a_route(text: str) -> str:
    """Return chainage as a length, and any other text as it is.

    >>> _along_a_route("KP 71+193"), _along_a_route("12+50 ft"), _along_a_route("km 71,2")
    ('71.1930 km', '1250.0 ft', '71,2 km')
    """
    if post := _KILOMETRE_POST.fullmatch(text.strip()):
        return f"{post[1]} km"
    found = _CHAINAGE.fullmatch(text.strip())
    if not found:
        return text
    whole, part, decimals, unit = found.groups(default="0")
    in_feet = unit.lower() in ("ft", "pies")  # American stations count hundreds of feet
    if len(part) != (2 if in_feet else 3):
        raise InputError(
            "{text} is not chainage. Write kilometres and metres like 71+050, or hundreds of feet "
            "and feet like 12+50 ft.",
            text=repr(text),
        )
    return f"{whole}{part}.{decimals} ft" if in_feet else f"{whole}.{part}{decimals} km"


def a_tenth() -> str:
    """Return the example of a fraction."""
    return fill("{typed} for 10 %", typed="0.1")


_POSITIVE = (phrase("finite and above zero"), lambda x: x > 0)
_NOT_NEGATIVE = (phrase("finite and not negative"), lambda x: x >= 0)

_ON_A_ROUTE = (0, 5e6)
# A length of any sort may be a diameter in inches, and 42.000 in is not meant as a kilometre.
_BEYOND_ANY_PIPE = (1.5e3, 5e6)

pressure = Kind(
    "a pressure", "Pa", "'1080 psig'", "finite and above vacuum", lambda x: x > 0, (0, 35e6)
)
stress = Kind("a pressure difference", "N/m**2", "'10 psi'", *_NOT_NEGATIVE, (0, 35e6))
temperature = Kind("a temperature", "K", "'68 degF'", "above absolute zero", lambda x: x > 0)
warming = Kind(
    "a temperature difference", "delta_degC", _either("15 K", "25 delta_degF"), *_NOT_NEGATIVE
)
length = Kind("a length", "m", _either("31 in", "71 km"), *_POSITIVE, _BEYOND_ANY_PIPE)
distance = Kind(
    "a length", "m", _either("0.0007 in", "71 km"), *_NOT_NEGATIVE, _BEYOND_ANY_PIPE, _along_a_route
)
height = Kind("a height", "m", "'450 m'", thousands=(0, 9e3))
diameter = Kind("a length", "m", _either("31 in", "489 mm"), *_POSITIVE, (0, 2.5))
wall = Kind("a length", "m", _either("0.25 in", "7.11 mm"), *_POSITIVE, (0, 0.1))
thickness = Kind("a length", "m", _either("0.0625 in", "1.6 mm"), *_NOT_NEGATIVE, (0, 0.1))
roughness = Kind("a length", "m", _either("0.0007 in", "0.018 mm"), *_NOT_NEGATIVE, (0, 0.005))
route_length = Kind("a length", "m", _either("71 km", "44 mi"), *_POSITIVE, _ON_A_ROUTE)
chainage = Kind(
    "a distance along the route",
    "m",
    _either("71 km", "44 mi"),
    thousands=_ON_A_ROUTE,
    respell=_along_a_route,
)
altitude = Kind(
    "a height", "m", "'2082 m'", "within 9 km of sea level", lambda x: abs(x) <= 9e3, (-500, 9e3)
)
flow = Kind(
    "a flow of standard volume",
    "Sm3/s",
    _either("200 MMscfd", "5 MMmcd"),
    *_NOT_NEGATIVE,
    (0, 3500),
)
volume_flow = Kind("a flow of actual volume", "m**3/s", "'80 m3/h'", *_NOT_NEGATIVE, (0, 1))
molar_mass = Kind("a molar mass", "kg/mol", "'18.6 g/mol'", *_POSITIVE)
density = Kind("a density", "kg/m**3", "'730 kg/m3'", *_POSITIVE, (300, 2000))
viscosity = Kind("a dynamic viscosity", "Pa*s", "'0.012 cP'", *_POSITIVE, (0, 2))
heat_transfer = Kind("a heat transfer coefficient", "W/m**2/K", "'2 W/m**2/K'", *_NOT_NEGATIVE)
power = Kind("a power", "W", "'6500 hp'", *_POSITIVE, (0, 2e8))
velocity = Kind("a velocity", "m/s", "'15 m/s'", *_POSITIVE)
speed = Kind("a shaft speed", "rpm", "'1500 rpm'", *_POSITIVE, (0, 3e4))

number = Kind("a plain number", None, "0.8")
amount = Kind("a plain number", None, "0.8", *_NOT_NEGATIVE)
positive = Kind("a plain number", None, "0.64", *_POSITIVE)
fraction = Kind("a fraction", None, a_tenth, "from 0 to 1", lambda x: (x >= 0) & (x <= 1))
efficiency = Kind("a fraction", None, "0.86", "above 0 and at most 1", lambda x: (x > 0) & (x <= 1))
exponent = Kind("a plain number", None, "1.3", "above 1", lambda x: x > 1)
count = Kind("a whole number", None, "2", "a whole number", lambda x: (x >= 0) & (x == np.rint(x)))
years = Kind("a whole number", None, "20", "from 1 to 100", lambda x: np.isin(x, range(1, 101)))


mass_flow = Kind("a mass flow", "kg/s", "'50 kg/s'", *_NOT_NEGATIVE, (0, 3000))
kinematic_viscosity = Kind("a kinematic viscosity", "m**2/s", "'4 cSt'", *_POSITIVE, (0, 2e-3))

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
