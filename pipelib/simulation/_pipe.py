"""A pipe: its route, bore, wall and surroundings."""

from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import ArrayLike

from pipelib.equations._friction import relative
from pipelib.equations._pipe_laws import pipe_law
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity, QuantityLike, check
from pipelib.units.check import Numbers

_SHORTEST = 1e-6  # m: a mark this near the end of a stretch is taken to be that end


class Route(Protocol):
    """Anything with distances and elevations, such as what ``read_profile`` returns."""

    @property
    def distance(self) -> Quantity: ...
    @property
    def elevation(self) -> Quantity: ...


class Geometry(NamedTuple):
    """A pipe in plain SI numbers. Each of its ``dimensions`` may be an array of scenarios."""

    length: Numbers
    rise: Numbers
    bore: Numbers
    relative_roughness: Numbers
    efficiency: Numbers
    heat_transfer: Numbers  # infinite for an isothermal pipe
    ground_temperature: Numbers  # zero where it is the inlet temperature
    marks: Numbers  # the route's points, as fractions of the length
    terrain: Numbers  # their elevations, before the even rise is added
    origin: float  # the inlet's place, on the route's own scale of distance
    friction: str

    @property
    def dimensions(self) -> tuple[Numbers, ...]:
        return self[: self._fields.index("marks")]

    def with_bore(self, bore: Numbers) -> "Geometry":
        """Return a pipe with the same roughness and another bore."""
        roughness = self.relative_roughness * self.bore
        return self._replace(
            bore=bore, relative_roughness=relative(roughness / bore, phrase("roughness over bore"))
        )

    def elevation_at(self, place: Numbers) -> Numbers:
        """Return the height at a distance from the inlet."""
        share = place / self.length
        return np.interp(share, self.marks, self.terrain) + share * self.rise

    def lowest(self, start: float, end: float) -> float:
        """Return the least height between two distances from the inlet."""
        return self.elevation_at(self._marks_between(start, end)).min()

    def between(self, start: Numbers, end: Numbers) -> tuple["Geometry", Numbers, Numbers]:
        """Return the pipe that covers a stretch, and the stretch's ends as fractions of that pipe.

        The ends are distances from the inlet, and may differ from one scenario to another.
        """
        if self.marks.size == 2 and self.terrain[0] == self.terrain[1]:  # an even slope
            length = np.maximum(end - start, _SHORTEST)
            part = self._replace(length=length, rise=self.rise * length / self.length)
            return part, 0.0, np.where(length > _SHORTEST, 1.0, 0.0)
        first, last = np.fmin.reduce(np.ravel(start)), np.fmax.reduce(np.ravel(end))
        places = self._marks_between(first, last)
        length = np.ptp(places)
        marks = (places - first) / length
        part = self._replace(length=length, marks=marks, terrain=self.elevation_at(places))
        return part, (start - first) / length, np.minimum((end - first) / length, 1)

    def _marks_between(self, start: float, end: float) -> Numbers:
        inner = np.array([start + _SHORTEST, end - _SHORTEST]) / self.length
        first, last = np.searchsorted(self.marks, inner)
        return np.concatenate([[start], self.marks[first:last] * self.length, [end]])


@dataclass(frozen=True, kw_only=True, eq=False)
class Pipe:
    """A pipe of one bore. Any dimension may be an array of scenarios.

    Parameters
    ----------
    bore : Quantity or str
        The inside diameter.
    roughness : Quantity or str
        A length. By default that of API 5L steel pipe, as Aliaga Fabiani (2021) takes it.
    length, rise : Quantity or str, optional
        An even slope; ``rise`` is the outlet's height above the inlet. Or give ``profile``.
    profile : Profile, optional
        Elevations against distance along the pipe, joined by straight lines.
    ground_temperature, heat_transfer : Quantity or str, optional
        The overall coefficient, such as "2 W/m**2/K", is per area of the bore's wall; zero
        insulates the pipe. With neither, the gas is held at its inlet temperature, as in the hand
        equations.
    friction : {"colebrook", "modified-colebrook", "aga", "weymouth", "panhandle-a", "panhandle-b"}
        The law of turbulent flow, as in ``friction_factor``. The last three are the friction that
        those flow equations imply, in which the roughness plays no part.
    efficiency : float or array
        The flow as a share of a clean pipe's: the friction factor is divided by its square.

    Examples
    --------
    >>> buried = Pipe(length="100 km", rise="450 m", bore="17.25 in",
    ...               ground_temperature="20 degC", heat_transfer="2 W/m**2/K")
    """

    bore: QuantityLike
    roughness: QuantityLike = "0.0007 in"
    length: QuantityLike | None = None
    rise: QuantityLike | None = None
    profile: Route | None = None
    ground_temperature: QuantityLike | None = None
    heat_transfer: QuantityLike | None = None
    friction: str = "colebrook"
    efficiency: ArrayLike = 1.0
    _geometry: Geometry = field(init=False, repr=False)

    def __post_init__(self) -> None:
        pipe_law(self.friction)
        length, rise, marks, terrain = self._route()
        bore, roughness = check.together(
            check.length(self.bore, "bore"), check.distance(self.roughness, "roughness")
        )
        geometry = Geometry(
            length,
            rise,
            bore,
            relative(roughness / bore, phrase("roughness over bore")),
            check.efficiency(self.efficiency, "efficiency"),
            *self._surroundings(),
            marks=marks,
            terrain=terrain,
            origin=self.profile.distance[0].m_as("m") if self.profile else 0.0,
            friction=self.friction,
        )
        object.__setattr__(self, "_geometry", geometry)

    def _route(self) -> tuple[Numbers, Numbers, Numbers, Numbers]:
        if self.profile is None:
            if self.length is None:
                raise InputError("A pipe needs a length, such as length='100 km', or a profile.")
            length = check.length(self.length, "length")
            rise = 0.0 if self.rise is None else check.height(self.rise, "rise")
            _refuse_overhang(*check.together(length, rise))
            return length, rise, np.array([0.0, 1.0]), np.zeros(2)
        if self.length is not None or self.rise is not None:
            raise InputError("A profile sets the length and the rise. Give one or the other.")
        if not hasattr(self.profile, "distance"):
            raise InputError("profile needs .distance and .elevation: use read_profile(path).")
        x, z = check.route(self.profile.distance, self.profile.elevation)
        _refuse_overhang(np.diff(x), np.diff(z))
        return x[-1] - x[0], 0.0, (x - x[0]) / (x[-1] - x[0]), z

    def _surroundings(self) -> tuple[Numbers, Numbers]:
        if self.heat_transfer is None and self.ground_temperature is None:
            return np.inf, 0.0
        if self.heat_transfer is None:
            raise InputError("ground_temperature needs heat_transfer too, such as '2 W/m**2/K'.")
        coefficient = check.heat_transfer(self.heat_transfer, "heat_transfer")
        if self.ground_temperature is not None:
            return coefficient, check.temperature(self.ground_temperature, "ground_temperature")
        if np.any(coefficient > 0):
            raise InputError("heat_transfer needs ground_temperature too, such as '20 degC'.")
        return coefficient, 0.0


def _refuse_overhang(length: Numbers, rise: Numbers) -> None:
    if np.any(np.abs(rise) > length * (1 + 1e-9)):
        raise InputError("The pipe rises or falls by more than its length. Check both units.")
