"""A route: elevation against distance."""

from dataclasses import dataclass, field

import numpy as np

from pipelib.text.errors import InputError
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check, quantity


@dataclass(frozen=True, eq=False)
class Profile:
    """Elevations against distance along a pipe, joined by straight lines.

    Parameters
    ----------
    distance, elevation : Quantity
        The points of the route, with the distance rising from one to the next.
    in_feet : bool
        Whether its file gave miles or feet.
    plan : Quantity, optional
        Two rows: how far east and how far north of the inlet each point is, if that is known.
    """

    distance: Quantity
    elevation: Quantity
    in_feet: bool = field(default=False, kw_only=True)
    plan: Quantity | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        x, z = check.route(self.distance, self.elevation)
        object.__setattr__(self, "distance", quantity(x / 1e3, "km"))
        object.__setattr__(self, "elevation", quantity(z, "m"))

    @property
    def length(self) -> Quantity:
        """The distance from the first point to the last."""
        return quantity(np.ptp(self.distance.magnitude), "km")

    @property
    def rise(self) -> Quantity:
        """The last point's height above the first."""
        return quantity(self.elevation.magnitude[-1] - self.elevation.magnitude[0], "m")

    def elevation_at(self, distance: QuantityLike) -> Quantity:
        """Return the elevation at any ``distance`` on the route."""
        x, marks = check.height(distance, "distance", "km"), self.distance.magnitude
        if np.any(x < marks[0] - 1e-9) or np.any(x > marks[-1] + 1e-9):
            raise InputError(
                "{distance} is off the route. Give a distance from {start} to {end} km.",
                distance=str(distance),
                start=figures(marks[0]),
                end=figures(marks[-1]),
            )
        return quantity(np.interp(x, marks, self.elevation.magnitude), "m")

    def between(self, start: QuantityLike, end: QuantityLike) -> "Profile":
        """Return a stretch of the route. With ``end`` before ``start`` it is run backwards.

        >>> hill = Profile(quantity([0, 10, 20], "km"), quantity([0, 500, 100], "m"))
        >>> print(hill.between("15 km", "0 km").elevation)
        [300.0 500.0 0.0] m
        """
        a, b = check.height(start, "start", "km"), check.height(end, "end", "km")
        marks = self.distance.magnitude
        inside = marks[(marks > min(a, b) + 1e-9) & (marks < max(a, b) - 1e-9)]
        x = np.concatenate([[a], inside if a < b else inside[::-1], [b]])
        return Profile(quantity(a + abs(x - a), "km"), self.elevation_at(quantity(x, "km")))

    def thinned(self, points: int) -> "Profile":
        """Return the route through at most so many of its ``points``, those that shape it most."""
        x, z = self.distance.magnitude, self.elevation.magnitude
        if x.size <= points:
            return self
        kept = [0, x.size - 1]
        for _ in range(points - 2):
            worst = int(np.argmax(abs(z - np.interp(x, x[kept], z[kept]))))
            kept = sorted({*kept, worst})
        return Profile(quantity(x[kept], "km"), quantity(z[kept], "m"))
