"""A route: elevation against distance."""

import re
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from pipelib.tables._columns import Column, Table, read_table
from pipelib.tables._grid import File, naming, read_bytes, warn_about
from pipelib.tables._maps import map_lines
from pipelib.tables._track import CHORD, degrees, joined, measured, plan_of, spikes, zigzag
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures, fold
from pipelib.text.templates import fill
from pipelib.units import Quantity, QuantityLike, check, quantity

# A column of steps from point to point must not be taken for the running figure.
_STEP = (
    "parcial|partial|segment|segmento|tramo|diferencia|difference|diff?|change|delta|δ|incremental"
    "|increment|incremento|previous|anterior|entre|between|next|siguiente|gain|desnivel"
)
_RUNNING = rf"^(?!.*\b({_STEP})\b).*\b"
_EAST, _NORTH = r"este|east|easting|^e(?= *[(\[]|$| m\b| ft)|utm e", r"norte|north|northing|utm n"
_NO_AXIS = r"^(?!.*\b([xyz]|east|easting|north|northing)\b)"
_ROUTE = {
    "distance": Column(
        "(distancia|longitud|distance|length) (acumulada|acum)|cumulative (distance|length);"
        f"chainage|progresiva|prog|abscisa|cadenamiento|kp|pk;{_RUNNING}(distance|distancia|dist);"
        f"^km|kilometraje|kilometro|{_NO_AXIS}.*\\b(ubicacion|location|position);"
        f"{_RUNNING}(length|longitud);station",
        "km",
        least=-20_000,
        most=20_000,
    ),
    "elevation": Column(
        "(cota|elevacion) (de |de la |del )?(tuberia|tubo|ducto)|pipe elevation;"
        f"{_RUNNING}(elevation|elevacion|elev|ele|altitude|altitud|alt|cota);"
        f"{_RUNNING}(altura|height)|^z|^msnm|(utm|coord\\w*|position|posicion)\\W+z",
        "m",
        least=-9000,
        most=9000,
    ),
}
_SURVEY = {
    "easting": Column(f"{_EAST};^x|(utm|coord\\w*|position|posicion)\\W+x", "m"),
    "northing": Column(
        f"{_NORTH};^y|(utm|coord\\w*|position|posicion)\\W+y;^n(?= *[(\\[]|$| m\\b| ft)", "m", False
    ),
    "elevation": _ROUTE["elevation"],
}
_GLOBE = {
    "latitude": Column("latitude|latitud|lat"),
    "longitude": Column("longitude|lon|lng;longitud|long"),
    "elevation": _ROUTE["elevation"],
}
_PIPE_SIZE = "diameter|diametro|bore|nps|od|wall|espesor"


@dataclass(frozen=True, eq=False)
class Profile:
    """Elevations against distance along a pipe, joined by straight lines."""

    distance: Quantity
    elevation: Quantity
    in_feet: bool = field(default=False, kw_only=True)  # its file gave miles or feet
    plan: Quantity | None = field(default=None, kw_only=True)  # rows east and north of the inlet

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
        """Return the elevation at any distance on the route."""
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
        """Return the route through at most so many of its points, those that shape it most."""
        x, z = self.distance.magnitude, self.elevation.magnitude
        if x.size <= points:
            return self
        kept = [0, x.size - 1]
        for _ in range(points - 2):
            worst = int(np.argmax(abs(z - np.interp(x, x[kept], z[kept]))))
            kept = sorted({*kept, worst})
        return Profile(quantity(x[kept], "km"), quantity(z[kept], "m"))


def read_profile(path: File) -> Profile:
    """Read a route from a KML, KMZ, GPX or GeoJSON file, or from a table.

    A table has the columns ``distance (km)`` and ``elevation (m)``. Any length units serve, as does
    chainage such as 71+193. With a latitude and a longitude, or an easting and a northing, in place
    of a distance, the route runs straight from point to point.
    """
    with naming(path):
        return read_route(path)[0]


def read_route(path: File, **others: Column) -> tuple[Profile, Table | None]:
    """Return a file's route, with the table that it came from if it is no map."""
    lines, table = map_lines(read_bytes(path)), None
    tell = partial(warn_about, Path(path).name)
    if lines:
        x, z, plan, _ = measured(joined(lines), tell)
        route = Profile(quantity(x, "m"), quantity(z, "m"), plan=quantity(plan, "m"))
    else:
        route, table = _tabled(path, others, tell)
    x = route.distance.m_as("m")
    by_points = not (table and "distance" in table.headings)
    if by_points and route.plan is not None and (excess := zigzag(route.plan.m)) > 0.03:
        told = (
            "The points zigzag, as GPS noise does: the route is {excess:.0%} longer than through one "
            "point in each {chord}. That length is used, so smooth the track if the pipe is straighter."
        )
        tell(fill(told, excess=excess, chord=quantity(CHORD, "m")))
    if (odd := spikes(x, route.elevation.m, None if route.plan is None else route.plan.m)).size:
        told = (
            "The route has a spike at {position} that looks like GPS noise; such points number {count}. "
            "They are used as they stand, so check them."
        )
        tell(fill(told, position=route.distance[odd[0]], count=odd.size))
    return route, table


def _tabled(path: File, others: dict[str, Column], tell: Any) -> tuple[Profile, Table]:
    """Return the route in a table, unless it runs backwards or climbs faster than it goes."""
    table = read_table(path, _ROUTE | others, otherwise=[_SURVEY | others, _GLOBE | others])
    if "easting" in table.columns:
        table, plan = _surveyed(table)
    elif "latitude" in table.columns:
        table, plan = _on_the_globe(table, tell)
    else:
        plan = _plan_beside(table)
    heading = fold(table.headings.get("distance", ""))
    if re.fullmatch(r"(length|longitud)\W*\w*\W*", heading) and table.columns["distance"][0].m:
        raise InputError(
            "row {row:d}: the lengths do not start at zero, so they may be those of separate "
            "stretches. Give the distance from the start, under the heading 'distance'.",
            row=table.rows[0],
        )
    for heading, cells in table.texts(_PIPE_SIZE).items():
        if len(set(cells) - {""}) > 1:
            table.grid.warn(
                fill(
                    "{heading} changes along the route, and this column is not read.",
                    heading=repr(heading),
                )
            )
    table.require_rising("distance")
    in_feet = table.units["elevation"] == "ft"
    route = Profile(
        table.columns["distance"],
        table.columns["elevation"],
        in_feet=in_feet,
        plan=None if plan is None else quantity(plan, "m"),
    )
    run, climb = np.diff(route.distance.m_as("m")), np.diff(route.elevation.m_as("m"))
    for at in np.flatnonzero(abs(climb) > run * (1 + 1e-9))[:1]:
        raise InputError(
            "row {row:d}: the elevation changes by {climb} m in {run} m of pipe. Check the "
            "numbers and the header's units.",
            row=table.rows[at + 1],
            climb=figures(climb[at]),
            run=figures(run[at]),
        )
    return route, table


def _surveyed(table: Table) -> tuple[Table, Any]:
    """Return a survey with the distance along its points. A lone x is that distance already."""
    x, y, z = (table.columns[name].m_as("m") for name in _SURVEY)
    if "northing" not in table.headings:
        if re.search(rf"\b({_EAST}|utm|coord\w*)\b", fold(table.headings["easting"])):
            raise InputError(
                "row {row:d}: an easting needs a northing beside it. Add one.", row=table.header
            )
        return replace(table, columns=table.columns | {"distance": quantity(x / 1e3, "km")}), None
    for at in np.flatnonzero(np.isnan(y))[:1]:
        raise InputError("row {row:d}: the northing is empty. Give a number.", row=table.rows[at])
    steps = np.append(0, np.hypot(np.diff(x), np.diff(y)))
    kept = np.flatnonzero(np.append(True, (steps[1:] > 0) | (np.diff(z) != 0)))  # not repeats
    return _only(table, kept, np.cumsum(steps)[kept]), np.array([x - x[0], y - y[0]])[:, kept]


def _on_the_globe(table: Table, tell: Any) -> tuple[Table, Any]:
    for kinds in table.texts("type").values():
        if {"T", "R"} & set(kinds):  # a GPS's table lists its pins, W, among the track's points
            table = _only(table, [i for i, kind in enumerate(kinds) if kind != "W"], None)
    angles = _angles(table, table.columns["latitude"], table.columns["longitude"], table.headings)
    track = measured(np.c_[angles, table.columns["elevation"].m], tell)
    return _only(table, track.kept, track.distance), track.plan


def _plan_beside(table: Table) -> Any:
    """Return the plan of a route that gives both its distances and its coordinates, or None."""
    found = [
        table.texts(_GLOBE[name].names.replace(";", "|")) for name in ("latitude", "longitude")
    ]
    if any(len(each) != 1 or table.headings["distance"] in each for each in found):
        return None
    (north, lat), (east, lon) = (each.popitem() for each in found)
    try:
        return plan_of(_angles(table, lat, lon, {"latitude": north, "longitude": east}))
    except InputError:
        return None


def _angles(table: Table, lat: list[str], lon: list[str], headings: dict[str, str]) -> np.ndarray:
    for heading in (headings["latitude"], headings["longitude"]):
        if re.search(r"\b(rad|radians?|radianes|semicircles?)\b", fold(heading)):
            raise InputError(
                "{text} is not an angle. Write degrees, such as -19.5.", text=repr(heading)
            )
    angles = []
    for row, north, east in zip(table.rows, lat, lon, strict=True):
        try:
            angles.append((degrees(north, "ns"), degrees(east, "ewo")))
        except InputError as error:
            raise InputError("row {row:d}: {problem}", row=row, problem=str(error)) from None
    return np.array(angles)


def _only(table: Table, kept: Any, metres: Any) -> Table:
    columns = {
        name: [values[i] for i in kept] if isinstance(values, list) else values[kept]
        for name, values in table.columns.items()
    }
    columns |= {} if metres is None else {"distance": quantity(metres / 1e3, "km")}
    return replace(table, columns=columns, rows=[table.rows[i] for i in kept])
