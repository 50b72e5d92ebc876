"""A log's rows as scenarios of the one line, and the rows that cannot be used."""

from dataclasses import replace
from typing import Any

import numpy as np

from pipelib.simulation import GasLine, LineRun
from pipelib.simulation._cautions import unchecked
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.tables import Profile
from pipelib.tables._log import NEEDED, Log
from pipelib.tables._log_headings import Role
from pipelib.text.templates import phrase
from pipelib.units import Quantity, check, quantity
from pipelib.units.check import Numbers

UNSTEADY = 0.1  # of the inlet's flow, by which the flows in and out may differ
_HIGHEST_BARA, _COLDEST, _HOTTEST = 350, 200, 450  # beyond these, a reading is no measurement
_SHORTEST_FREEZE = 4  # rows
SAME_DROP = 5e-4  # the share of the drop by which a route of fewer points may change it
_FEWEST_POINTS, _ROWS_TRIED = 20, 12
REASONS = {
    "summary": phrase("It is a total or a mean of other rows."),
    "text": phrase("A reading is missing, is text, or is marked as bad."),
    "no_flow": phrase("No gas flows."),
    "dead": phrase("A transmitter reads zero, or a value that is impossible."),
    "stuck": phrase("A transmitter is stuck at one value."),
    "unsteady": phrase("The line is far from steady, or gas leaves it unrecorded."),
    "outlier": phrase("The row is far out of line with all the others."),
}


class Readings:
    """The rows of a study's log. ``reasons`` holds why each was set aside, or nothing."""

    def __init__(self, given: TrunkInputs, log: Log) -> None:
        self.given, self.log, self.route = given, log, given.route
        self.reasons = np.full(log.rows.size, "", dtype=object)
        self.columns = {role: self._as_meant(x) for role, x in log.columns.items()}
        self.inlet = self.columns["inlet_pressure"].m_as("Pa")
        self.outlet = self.columns["outlet_pressure"].m_as("Pa")
        needed = [
            role for role in self.columns if role not in ("outlet_flow", "outlet_temperature")
        ]
        self.set_aside(log.summaries, "summary")
        self.set_aside(log.marked_bad, "text")
        for role in needed:
            self.set_aside(np.isnan(self.columns[role].m), "text")
        self.set_aside(self.columns["flow"].m <= 0, "no_flow")
        for role in needed:
            self.set_aside(~self.is_possible(role), "dead")
        for run in _runs_of(np.column_stack([self.columns[role].m for role in NEEDED])):
            self.set_aside(run, "stuck")

    @property
    def used(self) -> Numbers:
        """The places of the rows that have not been set aside."""
        return np.flatnonzero(self.reasons == "")

    def set_aside(self, which: Numbers, reason: str) -> None:
        """Give some rows a reason, unless they have one."""
        self.reasons[which] = np.where(self.reasons[which] == "", reason, self.reasons[which])

    def is_possible(self, role: Role) -> Numbers:
        """Say which of a column's readings a working transmitter could have given."""
        typed, value = self.log.columns[role], self.columns[role]
        if check.pressure.fits(value):
            return (typed.m > 0) & (value.m_as("bara") < _HIGHEST_BARA)
        if check.temperature.fits(value):
            return (value.m_as("K") > _COLDEST) & (value.m_as("K") < _HOTTEST)
        return (typed.m >= 0) & np.isfinite(typed.m)

    def frozen(self) -> list[Numbers]:
        """Return each run of rows in which one main reading stands still, as it may if controlled."""
        found = []
        for role in NEEDED:
            values = self.columns[role].m
            # An inlet that never moves is at a station's set point, however noisy the rest may be.
            if role != "inlet_pressure" or np.unique(values[self.used]).size > 1:
                found += _runs_of(values[:, None])
        return found

    def solve(self, rows: Numbers, **pipe: Any) -> LineRun:
        """Solve some rows as one batch, with any changes to the pipe."""
        given = self.given
        taken = {role: column[rows] for role, column in self.columns.items()}
        along = []
        for number, (item, inputs) in enumerate(given.items.items()):
            logged = {inputs.logged: taken[number]} if number in taken else {}
            along.append(replace(item, **logged))
        if "ground_temperature" in taken and given.ground_temperature is not None:
            pipe["ground_temperature"] = taken["ground_temperature"]
        line = GasLine(
            replace(given.pipe(given.bore, **pipe), profile=self.route), given.gas, along
        )
        warmth = taken.get("inlet_temperature", given.inlet_temperature)
        with unchecked():
            return line.solve(taken["flow"], taken["inlet_pressure"], warmth)

    def simplify_the_route(self, **pipe: Any) -> None:
        """Take a route of fewer points, if some rows lose the same on it as on the whole one.

        A batch is marched from point to point, so a long log on a surveyed route would take minutes.
        """
        whole, count = self.route, _FEWEST_POINTS
        if whole.distance.size <= 2 * count:
            return
        by_flow = self.used[np.argsort(self.columns["flow"].m[self.used])]
        rows = by_flow[np.linspace(0, by_flow.size - 1, _ROWS_TRIED, dtype=int)]
        exact = self.solve(rows, **pipe).outlet_pressure.m_as("Pa")
        passing = np.isfinite(exact)
        drops = abs(self.inlet[rows] - exact)[passing]
        while passing.any() and whole.distance.size > 2 * count:
            self.route = _averaged(whole, count)
            errors = abs(self.solve(rows, **pipe).outlet_pressure.m_as("Pa") - exact)[passing]
            if errors.mean() <= SAME_DROP * drops.mean():
                return
            count *= 2
        self.route = whole

    def set_aside_the_unsteady(self, rows: Numbers, run: LineRun) -> None:
        """Set aside those of some solved rows whose measured outlet flow is far from the balance."""
        if "outlet_flow" in self.columns:
            possible = self.is_possible("outlet_flow")[rows]
            measured = self.columns["outlet_flow"][rows] * np.where(possible, 1, np.nan)
            gap = run.outlet_gas.standard_flow(measured) - run.outlet_flow
            entering = self.given.gas.standard_flow(self.columns["flow"][rows])
            self.set_aside(rows[abs(gap / entering).m_as("") > UNSTEADY], "unsteady")

    def start_of_the_drop(self, rows: Numbers, run: LineRun) -> Numbers:
        """Return the pressure after the last station or regulator at work, or else the inlet's."""
        start = self.inlet[rows]
        for point in run.points:
            before, after = point.inlet_pressure.m_as("Pa"), point.outlet_pressure.m_as("Pa")
            if point.item.one_way:
                start = np.where(abs(after - before) > 1, after, start)
        return start

    def _as_meant(self, column: Quantity) -> Quantity:
        """Return a column on the study's atmosphere, or at its standard temperature."""
        if check.pressure.fits(column):
            return quantity(column, atmosphere=self.given.atmosphere)
        return self.given._as_meant(TrunkInputs.declared()["flow"], column)


def _averaged(route: Profile, count: int) -> Profile:
    """Return a route of evenly spaced points, each at the mean height around it but for the ends.

    The gas's weight and density go with the mean height, which ``Profile.thinned`` does not keep.
    """
    x, z = route.distance.m_as("m"), route.elevation.m_as("m")
    places = np.linspace(x[0], x[-1], count)
    edges = (places[1:] + places[:-1]) / 2
    every = np.union1d(x, edges)
    heights = np.interp(every, x, z)
    areas = np.append(0, np.cumsum(np.diff(every) * (heights[1:] + heights[:-1]) / 2))
    means = np.diff(np.interp(edges, every, areas)) / np.diff(edges)
    return Profile(quantity(places, "m"), quantity([z[0], *means, z[-1]], "m"))


def _runs_of(values: Numbers) -> list[Numbers]:
    """Return the places of the rows that only repeat the one before, for each long run of them."""
    starts = np.flatnonzero((values[1:] != values[:-1]).any(axis=1)) + 1
    runs = np.split(np.arange(len(values)), starts)
    return [run[1:] for run in runs if run.size >= _SHORTEST_FREEZE]
