"""The keys and results that several studies share."""

from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs
from pipelib.design._keys import Key, optional, required
from pipelib.design._record import result
from pipelib.equations._wall import outside_diameters
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity, quantity

_PRESSURE_LIMITS = ("mop", "maop", "max_pressure")
HOLDS = result("holds", "holds", "", "1 if every stated limit is met, and otherwise 0")


class StudyInputs(Inputs):
    """What every study takes."""

    title: str | None = optional(kinds.text, "Title of the report")

    def on_their_base(self, value: Any) -> Any:
        """Return a ``value`` as the reader counts it."""
        return value


def pressure_limit(name: str, **details: Any) -> Any:
    """Declare the highest pressure that a pipe may see, which goes by any of three names."""
    aliases = tuple(other for other in _PRESSURE_LIMITS if other != name)
    label = phrase("Maximum operating pressure")
    return Key(kinds.pressure, label, aliases=aliases, example="90 barg", **details)


def outside_diameter() -> Any:
    """Declare a pipe's outside diameter, which a nominal size may replace."""
    return required(
        kinds.diameter,
        "Outside diameter",
        derived=of_its_size,
        leads=True,
        heading=phrase("The pipe"),
    )


def nominal_size(instead_of: str = "", **details: Any) -> Any:
    """Declare a listed pipe's nominal size."""
    label = phrase("Nominal size (NPS)")
    return Key(kinds.nominal_size, label, instead_of=instead_of, example="20", **details)


def wall(**details: Any) -> Any:
    """Declare a pipe's wall."""
    return Key(kinds.wall, phrase("Wall"), leads=True, example="9.53 mm", **details)


def driver_efficiency() -> Any:
    """Declare the efficiency of what drives a station."""
    return optional(
        kinds.efficiency,
        "Efficiency of the driver",
        "Its power over its fuel's net heating value. The fuel is then drawn from the line.",
        example="0.32",
    )


def of_its_size(given: Any) -> Quantity | None:
    """Return the outside diameter of the nominal size given, if one is."""
    return outside_diameters().get(given.nominal_size)


def within_its_wall(given: Any) -> Quantity | None:
    """Return the bore that an outside diameter and a wall leave, if both are known."""
    if given.outside_diameter is None or given.wall is None:
        return None
    if 2 * given.wall >= given.outside_diameter:
        raise InputError("The wall must be less than half the outside diameter. Check its unit.")
    return given.outside_diameter - 2 * given.wall


def warmer_and_colder(temperature: Quantity, given: Any) -> tuple[Quantity, Quantity]:
    """Return a spread of 10 K either way."""
    kelvin = temperature.m_as("K")
    return quantity(kelvin - 10, "K"), quantity(kelvin + 10, "K")


class PipeSize(Inputs):
    """A pipe's size: its bore, or else its wall with a nominal size or an outside diameter."""

    bore: Quantity = required(
        kinds.diameter,
        "Bore",
        derived=within_its_wall,
        leads=True,
        example="438 mm",
        heading=phrase("The pipe"),
    )
    nominal_size: int | None = nominal_size("bore", needs=("wall",))
    outside_diameter: Quantity | None = optional(
        kinds.diameter,
        "Outside diameter",
        instead_of="bore",
        needs=("wall",),
        derived=of_its_size,
        leads=True,
        example="508 mm",
    )
    wall: Quantity | None = wall(used_with=("nominal_size", "outside_diameter"))
