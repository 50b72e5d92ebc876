"""The kinds of value that a key can take: how each is read, and the scale that it is shown on."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from pipelib.design import _readers as readers
from pipelib.design._readers import Reader, measure
from pipelib.equations.components import Composition
from pipelib.tables._composition import composition_of, read_composition
from pipelib.units import check


class Kind(NamedTuple):
    """A kind of value.

    Attributes
    ----------
    read
        Takes a value and its key's name, and returns what was meant or refuses it.
    scale
        The name of its scale among a report's units, if it has one.
    parts
        If it holds keys of its own, the classes of inputs that declare them.
    listed
        Whether those parts come in a list.
    """

    read: Reader
    scale: str = ""
    parts: tuple[Any, ...] = ()
    listed: bool = True

    @property
    def is_file(self) -> bool:
        return hasattr(self.read, "reads_files")


def one_of(*choices: Any) -> Kind:
    """Return the kind of one of these words or numbers."""
    return Kind(readers.one_of(*choices))


def price(unit: str) -> Kind:
    """Return the kind of a sum of dollars, in a unit that may be left out."""
    return Kind(readers.price(unit))


def table(reader: Callable[..., Any], record: Any) -> Kind:
    """Return the kind of a table's path, or of the record already read from one."""
    return Kind(readers.file(reader, record))


def _analysis(value: Any) -> Composition:
    return composition_of(value) if isinstance(value, Mapping) else read_composition(value)


pressure = Kind(measure(check.pressure), "pressure")
pressure_loss = Kind(measure(check.stress))
temperature = Kind(measure(check.temperature), "temperature")
warming = Kind(measure(check.warming), "warming")
route_length = Kind(measure(check.route_length), "distance")
chainage = Kind(measure(check.chainage), "distance")
altitude = Kind(measure(check.altitude), "height")
diameter = Kind(measure(check.diameter), "diameter")
wall = Kind(measure(check.wall), "diameter")
thickness = Kind(measure(check.thickness), "diameter")
roughness = Kind(readers.roughness, "diameter")
power = Kind(measure(check.power), "power")
velocity = Kind(measure(check.velocity), "velocity")
gas_flow = Kind(measure(check.flow, check.mass_flow, above_zero=True), "flow")
side_flow = Kind(measure(check.flow, check.mass_flow), "flow")
liquid_flow = Kind(measure(check.volume_flow, check.mass_flow, above_zero=True), "flow")
heat_transfer = Kind(measure(check.heat_transfer))
density = Kind(measure(check.density))
viscosity = Kind(measure(check.viscosity, check.kinematic_viscosity))
efficiency = Kind(measure(check.efficiency))
fraction = Kind(measure(check.fraction))
ratio = Kind(measure(check.exponent))
amount = Kind(measure(check.amount))
positive = Kind(measure(check.positive))
count = Kind(measure(check.count))
years = Kind(measure(check.years))
text = Kind(readers.text)
nominal_size = Kind(readers.nominal_size)
grade = Kind(readers.grade)
joint = Kind(readers.joint)
analysis = table(_analysis, Composition)
