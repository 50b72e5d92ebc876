"""Reading a route, from a map or from a table."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from pipelib.tables._breaks import require_one_line
from pipelib.tables._columns import Column, Table, find_table
from pipelib.tables._elevations import Tell, eased, filled, without_false_zeros
from pipelib.tables._grid import File, naming, read_bytes, warn_about
from pipelib.tables._maps import map_lines
from pipelib.tables._profile import Profile
from pipelib.tables._track import CHORD, degrees, measured, plan_of, route_among, spikes, zigzag
from pipelib.tables._unread import listed
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity

# A column of steps from point to point must not be taken for the running figure.
_STEP = (
    "parcial|partial|segment|segmento|tramo|diferencia|difference|diff?|change|delta|δ|incremental"
    "|increment|incremento|previous|anterior|entre|between|next|siguiente|gain|desnivel"
)
_RUNNING = rf"^(?!.*\b({_STEP})\b).*\b"
_EAST, _NORTH = r"este|east|easting|^e(?= *[(\[]|$| m\b| ft)|utm e", r"norte|north|northing|utm n"
_NO_AXIS = r"^(?!.*\b([xyz]|east|easting|north|northing)\b)"
_ROUTE = {
    phrase("distance"): Column(
        "(distancia|longitud|distance|length) (acumulada|acum)|cumulative (distance|length);"
        f"chainage|progresiva|prog|abscisa|cadenamiento|kp|pk;{_RUNNING}(distance|distancia|dist);"
        f"^km|kilometraje|kilometro|{_NO_AXIS}.*\\b(ubicacion|location|position);"
        f"{_RUNNING}(length|longitud);station",
        "km",
        least=-20_000,
        most=20_000,
    ),
    phrase("elevation"): Column(
        "(cota|elevacion) (de |de la |del )?(tuberia|tubo|ducto)|pipe elevation;"
        f"{_RUNNING}(elevation|elevacion|elev|ele|altitude|altitud|alt|cota);"
        f"{_RUNNING}(altura|height)|^z|^msnm|(utm|coord\\w*|position|posicion)\\W+z",
        "m",
        least=-9000,
        most=9000,
    ),
}
_SURVEY = {
    phrase("easting"): Column(f"{_EAST};^x|(utm|coord\\w*|position|posicion)\\W+x", "m"),
    phrase("northing"): Column(
        f"{_NORTH};^y|(utm|coord\\w*|position|posicion)\\W+y;^n(?= *[(\\[]|$| m\\b| ft)", "m", False
    ),
    phrase("elevation"): _ROUTE["elevation"],
}
_GLOBE = {
    phrase("latitude"): Column("latitude|latitud|lat"),
    phrase("longitude"): Column("longitude|lon|lng;longitud|long"),
    phrase("elevation"): replace(_ROUTE["elevation"], gaps=True),
}
# Columns that only say again how far the points are from each other.
_IMPLIED = f"{_EAST}|{_NORTH}|^[xyn](?! ?[a-z]{{3}})|^(?=.*\\b(dist|length|longitud)).*\\b({_STEP})"
_PIPE_SIZE = "diameter|diametro|bore|nps|od|wall|espesor"


def read_profile(path: File) -> Profile:
    """Read the route at ``path``, which is a KML, KMZ, GPX or GeoJSON file, or a table.

    A table has the columns ``distance (km)`` and ``elevation (m)``. Any length units serve, as does
    chainage such as 71+193. With a latitude and a longitude, or an easting and a northing, in place
    of a distance, the route runs straight from point to point.
    """
    with naming(path):
        route, table = read_route(path)
        if table:
            table.account()
        return route


def read_route(path: File, **others: Column) -> tuple[Profile, Table | None]:
    """Return a file's route, with the table that it came from if it is no map.

    The caller accounts for the table, once it has used what more it wants of it.
    """
    data = read_bytes(path)
    tell = partial(warn_about, Path(path).name)
    lines, table = map_lines(data, tell), None
    if lines:
        x, z, plan, _ = measured(route_among(lines, tell), tell)
        route = Profile(quantity(x, "m"), quantity(z, "m"), plan=quantity(plan, "m"))
    else:
        route, table = _tabled(path, others, tell)
    x = route.distance.m_as("m")
    by_points = not (table and "distance" in table.headings)
    if by_points and route.plan is not None and (excess := zigzag(route.plan.m)) > 0.03:
        told = phrase(
            "The points zigzag, as GPS noise does: the route is {excess:.0%} longer than through one "
            "point in each {chord}. That length is used, so smooth the track if the pipe is straighter."
        )
        tell(fill(told, excess=excess, chord=quantity(CHORD, "m")))
    if (odd := spikes(x, route.elevation.m, None if route.plan is None else route.plan.m)).size:
        told = phrase(
            "The route has a spike at {position} that looks like GPS noise; such points number {count}. "
            "They are used as they stand, so check them."
        )
        tell(fill(told, position=route.distance[odd[0]], count=odd.size))
    return route, table


def _tabled(path: File, others: dict[str, Column], tell: Tell) -> tuple[Profile, Table]:
    """Return the route in a table, unless it runs backwards or climbs faster than it goes."""
    table = find_table(path, _ROUTE | others, otherwise=[_SURVEY | others, _GLOBE | others])
    if "easting" in table.columns:
        table, plan = _surveyed(table)
    elif "latitude" in table.columns:
        table, plan = _on_the_globe(table, tell)
    else:
        plan = _plan_beside(table)
    table.texts(_IMPLIED, read=True)
    heading = fold(table.headings.get("distance", ""))
    if re.fullmatch(r"(length|longitud)\W*\w*\W*", heading) and table.columns["distance"][0].m:
        raise InputError(
            "row {row:d}: the lengths do not start at zero, so they may be those of separate "
            "stretches. Give the distance from the start, under the heading 'distance'.",
            row=table.rows[0],
        )
    for heading, cells in table.texts(_PIPE_SIZE).items():
        if len(set(cells) - {""}) > 1:
            table.use(heading)
            table.grid.warn(
                fill(
                    "{heading} changes along the route, and this column is not read.",
                    heading=repr(heading),
                )
            )
    table.require_rising("distance")
    x, z = table.columns["distance"].m_as("m"), table.columns["elevation"].m_as("m")
    if "latitude" not in table.columns:
        z = filled(x, without_false_zeros(x, z, table.rows, tell, typed=True), tell)
    in_feet = table.units["elevation"] == "ft"
    route = Profile(
        table.columns["distance"],
        quantity(eased(x, z, table.rows, tell), "m"),
        in_feet=in_feet,
        plan=None if plan is None else quantity(plan, "m"),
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
    require_one_line(table, np.array([x, y]))
    steps = np.append(0, np.hypot(np.diff(x), np.diff(y)))
    kept = np.flatnonzero(np.append(True, (steps[1:] > 0) | (np.diff(z) != 0)))  # not repeats
    _warn_of_lost_names(table, kept)
    return _only(table, kept, np.cumsum(steps)[kept]), np.array([x - x[0], y - y[0]])[:, kept]


def _on_the_globe(table: Table, tell: Tell) -> tuple[Table, Any]:
    for heading, kinds in table.texts("type").items():
        if {"T", "R"} & set(kinds):  # a GPS's table lists its pins, W, among the track's points
            table.use(heading)
            table = _only(table, [i for i, kind in enumerate(kinds) if kind != "W"], None)
    angles = _angles(table, table.columns["latitude"], table.columns["longitude"], table.headings)
    require_one_line(table, plan_of(angles))
    track = measured(np.c_[angles, table.columns["elevation"].m], tell)
    _warn_of_lost_names(table, track.kept)
    table = _only(table, track.kept, track.distance)
    table.columns["elevation"] = quantity(track.elevation, "m")
    return table, track.plan


def _warn_of_lost_names(table: Table, kept: Any) -> None:
    """Warn of points that are left out, as repeats or noise, though they name a station or a pump."""
    lost = set()
    for cells in (table.columns.get("name"), table.columns.get("pump")):
        for i in set(range(1, len(cells or ()))).difference(kept):
            if cells and cells[i] not in ("", cells[i - 1]):
                lost.add(table.rows[i])
    if lost:
        told = phrase(
            "these rows add no point to the route, so their names and pumps were left out: {rows}."
        )
        table.grid.warn(fill(told, rows=listed(sorted(lost))))


def _plan_beside(table: Table) -> Any:
    """Return the plan of a route that gives both its distances and its coordinates, or None."""
    found = [
        table.texts(_GLOBE[name].names.replace(";", "|")) for name in ("latitude", "longitude")
    ]
    if any(len(each) != 1 or table.headings["distance"] in each for each in found):
        return None
    (north, lat), (east, lon) = (each.popitem() for each in found)
    try:
        angles = _angles(table, lat, lon, {"latitude": north, "longitude": east})
    except InputError:
        return None
    table.use(north)
    table.use(east)
    return plan_of(angles)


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
