"""The keys and results that several studies share."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import PurePath
from typing import Any, ClassVar, Self

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Entry, Inputs, both_given
from pipelib.design._keys import Key, optional, required
from pipelib.design._record import result
from pipelib.equations._pipe_laws import ROUGHNESSES
from pipelib.equations._wall import outside_diameters
from pipelib.studies._alternatives import AMONG_OTHERS, Alternative, read_alternatives
from pipelib.studies._economics import GROUPS, EconomicsInputs, read_economics
from pipelib.text.errors import InputError, suggest
from pipelib.text.numbers import fold
from pipelib.text.templates import phrase
from pipelib.units import Quantity, quantity

_PRESSURE_LIMITS = ("mop", "maop", "max_pressure")
HOLDS = result("holds", "holds", "", "1 if every stated limit is met, and otherwise 0")


class StudyInputs(Inputs):
    """What every study takes."""

    title: str | None = optional(kinds.text, "Title of the report")

    alternatives: list[Alternative] | None = optional(
        kinds.Kind(read_alternatives),
        "Alternatives",
        "Up to 20, each with a name and the keys that differ. In a trunk, add appends items to along.",
        example="[{name: Other, KEY: VALUE}]",
        heading=phrase("To compare alternatives"),
        last=True,
    )
    economics: EconomicsInputs | None = optional(
        kinds.Kind(read_economics, parts=(EconomicsInputs,), listed=False),
        "Appraisal",
        "The investment falls in year 0, and each other flow at the end of its year.",
        heading=phrase("For a budget, a cash flow, the NPV and the IRR"),
        last=True,
    )
    price_keys: ClassVar[tuple[str, ...]] = ()  # the study's own, which economics replaces
    fitted_to: ClassVar[tuple[str, ...]] = ()  # data on the line as it is, which no alternative has

    @property
    def volume_unit(self) -> str:
        """The unit of what is carried, if no tariff names one."""
        raise NotImplementedError

    def forms_of(self, flow: Quantity) -> list[Quantity]:
        """Return a ``flow`` in each way that it can be priced, such as by volume and by mass."""
        raise NotImplementedError

    def on_their_base(self, value: Any) -> Any:
        """Return a ``value`` as the reader counts it."""
        return value

    def listed(self) -> Iterator[tuple[Inputs, Key, Entry]]:
        for owner, key, entry in super().listed():
            if key.name != "alternatives":
                yield owner, key, entry
        for number, each in enumerate(self.alternatives or [], 1):
            for name, value in _flattened({"name": each.name, **each.changes, "add": each.add}):
                entry = Entry(f"alternatives.{number}.{name}", value, "given")
                yield self, self.declared()["alternatives"], entry

    def variants(self, first: Mapping[str, Any] | None = None) -> list[Self]:
        """Return the inputs of each alternative, after any changes that come ``first``."""
        found = []
        for number, each in enumerate(self.alternatives or [], 1):
            changes = {**(first or {}), "alternatives": AMONG_OTHERS, **each.changes}
            with self.naming_alternative(number):
                if each.add and "along" not in self.declared():
                    raise InputError("add is for the items along a trunk. Change keys instead.")
                found.append(self.changed(changes, {"along": each.add} if each.add else {}))
        return found

    @contextmanager
    def naming_alternative(self, number: int) -> Iterator[str]:
        """Yield the name of the alternative of this ``number``, and put it in any refusal meanwhile."""
        title = self.typed("alternatives")[number - 1].name
        try:
            yield title
        except InputError as error:
            name = f"alternatives.{number} ({title})"
            raise InputError("{name}: {problem}", name=name, problem=error) from None

    @property
    def _priced_names(self) -> list[str]:
        """The names of the items that a line of cost may be of."""
        return []

    def _validate(self) -> None:
        super()._validate()
        for name in filter(self.gave, self.price_keys if self.economics else ()):
            raise both_given("economics", name)
        if self.alternatives == []:
            return  # an alternative may lack what the others have
        every = [self, *self.variants(dict.fromkeys(self.fitted_to))]
        known = [*GROUPS, *(name for each in every for name in each._priced_names)]
        for line in (line for each in every if each.economics for line in each.economics.lines):
            if line.of and fold(line.of) not in map(fold, known):
                told = phrase("no station, loop or pipe is named {name}. {hint}")
                raise line.refusal(told, name=repr(line.of), hint=suggest(line.of, known))


def _flattened(values: Any, place: str = "") -> Iterator[tuple[str, Any]]:
    if isinstance(values, list) and all(isinstance(each, Mapping) for each in values):
        values = dict(enumerate(values, 1))
    if not isinstance(values, Mapping):
        yield place[:-1], values.name if isinstance(values, PurePath) else values
        return
    for name, value in values.items():
        yield from _flattened(value, f"{place}{name}.")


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


def wall_roughness(default: str) -> Any:
    """Declare the roughness of a pipe's wall."""
    return optional(
        kinds.roughness,
        "Roughness of the wall",
        "A length, or one of: smooth, coated, new, commercial, aged.",
        default=default,
        spread=_smooth_to_aged,
    )


def _smooth_to_aged(roughness: Quantity, given: Inputs) -> tuple[Quantity, Quantity]:
    """Return half to double, widened to every customary value unless the pipe has been fitted."""
    low, high = 0.5 * roughness, 2 * roughness
    if any(entry.source == "fitted" for entry in given.entries()):
        return low, high
    return min(low, quantity(ROUGHNESSES["smooth"])), max(high, quantity(ROUGHNESSES["aged"]))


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
