"""The tables of a products line: its stations, its pump's curve and a drag reducer's."""

import re
from typing import Any, NamedTuple

import numpy as np

from pipelib.tables._columns import Column, Table, read_table
from pipelib.tables._grid import File, naming
from pipelib.tables._route import read_route
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures, fold
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, quantity

MANY_POINTS = 15  # more than these are unlikely all to be pump stations
_NOT_SUCTION = r"^(?!.*\b(npsh\w?|suction|succion|aspiracion)\b).*\b"
_ANSWERS = dict.fromkeys(["yes", "y", "si", "s", "1", "true", "verdadero", "x"], True)
_ANSWERS |= dict.fromkeys(["no", "n", "0", "false", "falso", ""], False)


class _Points(NamedTuple):
    name: list[str]
    distance: Quantity
    elevation: Quantity
    pump: Any


class Stations(_Points):
    """The points of a liquid line, and whether each has a pump."""

    in_feet = False  # its file gave miles or feet
    plan: Quantity | None = None  # as a profile's
    pumps_stated = True  # false if its file did not say where they are

    def with_pumps(self, places: Quantity) -> "Stations":
        """Return the same route with a pump at its start and at each of these distances alone."""
        old, new = self.distance.m_as("km"), places.m_as("km")
        nearest = old[abs(old - new[:, None]).argmin(axis=1)]
        new = np.where(abs(nearest - new) < 1e-3, nearest, new)  # within a metre is that point
        x, names = np.union1d(old, new), dict(zip(old, self.name, strict=True))
        moved = Stations(
            [names.get(each, "") for each in x],
            quantity(x, "km"),
            quantity(np.interp(x, old, self.elevation.m_as("m")), "m"),
            np.isin(x, [old[0], *new]) & (x < old[-1]),
        )
        moved.in_feet = self.in_feet
        if self.plan is not None:
            moved.plan = quantity([np.interp(x, old, row) for row in self.plan.m_as("m")], "m")
        return moved


class PumpPoints(NamedTuple):
    """A pump's head at several flows."""

    flow: Quantity
    head: Quantity


class DosePoints(NamedTuple):
    """A drag reducer's reduction, as a fraction, at several doses."""

    ppm: Any
    reduction: Any


def read_stations(path: File) -> Stations:
    """Read the points at ``path``: distance from the inlet and elevation, with optional name and pump.

    Without a ``pump`` column of yes and no, every point but the last is a pump station. A route
    from a map, or by latitude and longitude, then has one pump, at its start.
    """
    return read_points(path, pumps_follow=False)


def read_points(path: File, pumps_follow: bool = True) -> Stations:
    """Read the same. If the ``pumps_follow`` from elsewhere, say nothing of a missing column."""
    text = {
        phrase("pump"): Column(r"^(pump|bomba|bombeo)(?!\w| s)", required=False),
        phrase("name"): Column("name|nombre;station|estacion|point|punto", required=False),
    }
    with naming(path):
        route, table = read_route(path, **text)
        size = route.distance.m.size
        stated = _pumps(table) if table else None
        mapped = not table or "latitude" in table.columns
        pump = np.array(stated) if stated else np.arange(size) < (1 if mapped else size)
        if table and not stated and not mapped and size > MANY_POINTS and not pumps_follow:
            table.grid.warn(
                fill("it has no pump column, so every point but the last is a pump station.")
            )
        if table and stated and pump[-1]:
            told = phrase("row {row:d}: the line ends here, so its pump was left out.")
            table.grid.warn(fill(told, row=table.rows[-1]))
        pump[-1] = False
        if table and not pump[0]:
            raise InputError(
                "row {row:d}: the line must start with a pump. Write yes.", row=table.rows[0]
            )
        names = table.columns["name"] if table else [""] * size
        stations = Stations(names, route.distance, route.elevation, pump)
        stations.plan = route.plan
        stations.in_feet, stations.pumps_stated = route.in_feet, bool(stated)
        if table:
            table.account()
        return stations


def _pumps(table: Table) -> list[bool] | None:
    """Return which points have a pump, from whichever column says so, if any does."""
    if any(answers := table.columns["pump"]):
        for row, answer in zip(table.rows, answers, strict=True):
            if fold(answer) not in _ANSWERS:
                raise InputError(
                    "row {row:d}: the pump {answer} is neither yes nor no.",
                    row=row,
                    answer=repr(answer),
                )
        return [_ANSWERS[fold(answer)] for answer in answers]
    for heading, cells in table.texts("pumps?|pumping|bombas?|bombeo").items():
        if any(cells) and all(fold(cell) in _ANSWERS for cell in cells):
            table.use(heading)
            return [_ANSWERS[fold(cell)] for cell in cells]
        if re.search("pumps|bombas", fold(heading)) and all(re.fullmatch(r"\d?", c) for c in cells):
            table.use(heading)
            table.grid.warn(
                fill(
                    "{heading} is read as yes or no. One curve serves every station.",
                    heading=repr(heading),
                )
            )
            return [cell not in ("", "0") or not any(cells) for cell in cells]
    for heading, cells in table.texts("type|kind|tipo|funcion").items():
        if any(pumped := [bool(re.search("pump|bomb", fold(cell))) for cell in cells]):
            table.use(heading)
            return [True, *pumped[1:]]  # the first is often called the origin
    return None


def read_pump_curve(path: File) -> PumpPoints:
    """Read the pump's curve at ``path``: three or more flows and heads, each with its unit."""
    columns = {
        phrase("flow"): Column(
            "flow|flowrate|caudal|flujo|^q;capacity|capacidad|gasto", "m3/h", least=0
        ),
        phrase("head"): Column(
            f"{_NOT_SUCTION}(head|altura|cabeza|carga|tdh|adt|hdt);^h", "m", least=0, most=10_000
        ),
    }
    with naming(path):
        table = read_table(path, columns, fewest=3)
        table.require_rising("flow")
        return PumpPoints(**table.columns)


def read_dose_curve(path: File) -> DosePoints:
    """Read the drag reducer's curve at ``path``: ``dose (ppm)`` and ``reduction (%)``."""
    columns = {
        phrase("reduction"): Column("reduction|reduccion|^f|^dr", "percent", least=0, most=100),
        phrase("dose"): Column(
            "dose|dosis|concentration|concentracion|ppm", "ppm", least=0, most=1e4
        ),
    }
    with naming(path):
        table = read_table(path, columns)
        table.require_rising("dose")
        if 0 < (most := table.columns["reduction"].m.max()) < 1:
            raise InputError(
                "row {row:d}: the reduction never passes {most} %, as if it were a fraction. "
                "Write it in percent, or head the column 'reduction (fraction)'.",
                row=table.rows[-1],
                most=figures(most),
            )
        return DosePoints(table.columns["dose"].magnitude, table.columns["reduction"].m_as(""))
