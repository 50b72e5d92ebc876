"""Fitting a line's friction to its own log, and telling when the fit means nothing.

The square of the outlet pressure falls almost linearly with the friction. So the unknown is the
*excess*, the friction as a multiple of a clean pipe's, and two solves of the batch give the excess
that each row implies. The fit is their weighted mean, which is solved again until it settles.
"""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from pipelib.equations._friction import TURBULENT_ABOVE, turbulent_law
from pipelib.equations._pipe_laws import TEXTBOOKS
from pipelib.studies.trunk.fit_heat import (
    CONFIDENCE,
    FAR_OUT,
    FEWEST_ROWS,
    Estimate,
    HeatFit,
    fit_heat,
    scatter_of,
)
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.studies.trunk.readings import Readings
from pipelib.tables._log import Log
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

LEAST_EFFICIENCY = 0.5
_ROUGHEST = 0.005  # of the bore
_USUAL_VISCOSITY = 1.2e-5  # Pa s, which only sets the scale of the excess
_LEAST_STEP = 0.01  # of excess, for a slope that stands clear of the solver's own error
_PRECISION, _MOST_PASSES = 1e-4, 8
_CLEAR = 3  # times the scatter, at which a loss stands clear of it
_BLOCKS = 10  # of rows, each left out in turn to find the uncertainty
# As shares of the drop: an error that condemns no row, and one that condemns a frozen reading even
# if there are no other rows to compare it with.
_HARMLESS, _GROSS = 0.02, 0.1


@dataclass(frozen=True, eq=False)
class Fit:
    """A line against its log.

    Attributes
    ----------
    readings
        The log's rows, with why any was set aside.
    key
        What is fitted: "roughness", or "efficiency" under a textbook equation.
    unfitted
        Its value before the fit.
    finding
        Why the fit means nothing, if it does: "few", "scatter", "too_smooth" or "too_rough".
    friction, heat
        What was found.
    measured, before, after, unseen
        The drop in each row that was used: as measured, and as computed before the fit, after it,
        and by a fit to the other half of the rows. Where the flow cannot pass, all the pressure is lost.
    scatter
        The root mean square of what no friction explains.
    """

    readings: Readings
    key: str
    unfitted: Any
    finding: str = ""
    friction: Estimate | None = None
    heat: HeatFit | None = None
    measured: Quantity | None = None
    before: Quantity | None = None
    after: Quantity | None = None
    unseen: Quantity | None = None
    scatter: Quantity | None = None

    @property
    def values(self) -> dict[str, Any]:
        """The inputs that were fitted, by key."""
        found = {self.key: self.friction, "heat_transfer": self.heat and self.heat.estimate}
        return {key: estimate.value for key, estimate in found.items() if estimate}

    @property
    def roughness(self) -> Quantity | None:
        """The fitted roughness, which is NaN if the fit means nothing."""
        return self._result("roughness", self.key == "roughness", quantity(np.nan, "mm"))

    @property
    def efficiency(self) -> float | None:
        """The same for the efficiency, under a textbook equation."""
        return self._result("efficiency", self.key == "efficiency", np.nan)

    @property
    def heat_transfer(self) -> Quantity | None:
        """The same for the heat transfer, if the log has temperatures at the outlet."""
        asked = "outlet_temperature" in self.readings.columns
        return self._result("heat_transfer", asked, quantity(np.nan, "W/m**2/K"))

    @property
    def error_unfitted(self) -> Quantity:
        """The mean absolute error before the fit, over the mean measured drop."""
        return self.error_of(self.before)

    @property
    def error_held_out(self) -> Quantity:
        """The same on rows that the fit did not see."""
        return self.error_of(self.unseen)

    def error_of(self, computed: Any) -> Quantity:
        """Return the mean absolute error of some ``computed`` drops, over the mean measured drop."""
        if computed is None or self.measured is None or not self.measured.m.any():
            return quantity(np.nan, "percent")
        measured = self.measured.m_as("Pa")
        errors = computed.m_as("Pa") - measured
        return quantity(100 * abs(errors).mean() / abs(measured).mean(), "percent")

    def _result(self, key: str, asked: bool, otherwise: Any) -> Any:
        return self.values.get(key, otherwise) if asked else None


class _Scale:
    """Turns an excess into the input that gives it, from a clean pipe's 1 up to ``highest``."""

    def __init__(self, readings: Readings) -> None:
        given = readings.given
        self.key = "efficiency" if given.friction in TEXTBOOKS else "roughness"
        self.highest = LEAST_EFFICIENCY**-2
        if self.key == "roughness" and readings.used.size:
            self._bore = given.bore.m_as("m")
            flows = given.gas.mass_flow(readings.columns["flow"][readings.used]).m_as("kg/s")
            reynolds = 4 * np.median(flows) / (np.pi * self._bore * _USUAL_VISCOSITY)
            self._relative = np.append(0, np.geomspace(1e-9, _ROUGHEST, 400))
            friction = turbulent_law(given.friction)(max(reynolds, TURBULENT_ABOVE), self._relative)
            self._excesses = friction / friction[0]
            self.highest = max(self._excesses[-1], 1 + _LEAST_STEP)

    def value(self, excess: Numbers) -> Any:
        """Return the roughness or the efficiency, or the nearest that a pipe can have."""
        excess = np.clip(excess, 1, self.highest)
        if self.key == "efficiency":
            return excess**-0.5
        relative = np.where(excess > 1, np.interp(excess, self._excesses, self._relative), 0)
        return quantity(1e3 * self._bore * relative, "mm")


class _Trend(NamedTuple):
    """Each row's outlet p² as a straight line in the excess, beside its measured pressure."""

    clean: Numbers  # at an excess of 1
    fall: Numbers  # for each unit more
    measured: Numbers

    @property
    def implied(self) -> Numbers:
        """The excess that would explain each row alone."""
        return 1 + (self.clean - self.measured**2) / self.fall

    @property
    def loss(self) -> Numbers:
        """The pressure that each row loses to one unit of excess."""
        return self.fall / (2 * self.measured)

    def errors(self, excess: float) -> Numbers:
        """Return each computed outlet pressure less the measured one."""
        return np.sqrt(np.maximum(self.clean - (excess - 1) * self.fall, 0)) - self.measured

    def best(self, rows: Numbers) -> float:
        """Return the excess with the least squared error in the pressures of some rows."""
        return np.average(self.implied[rows], weights=self.loss[rows] ** 2)


def fit_line(given: TrunkInputs, log: Log) -> Fit:
    """Fit the friction of the line that is ``given`` to its ``log``, and its heat transfer too."""
    readings = Readings(given, log)
    scale = _Scale(readings)
    fit = Fit(readings, scale.key, getattr(given, scale.key))
    if (rows := readings.used).size < FEWEST_ROWS:
        return replace(fit, finding="few")
    readings.simplify_the_route(**{scale.key: scale.value(1.0)})
    clean = readings.solve(rows, **{scale.key: scale.value(1.0)})
    readings.set_aside_the_unsteady(rows, clean)
    start = np.full(log.rows.size, np.nan)
    start[rows] = readings.start_of_the_drop(rows, clean)

    def drops(**pipe: Any) -> Quantity:
        arrival = readings.solve(readings.used, **pipe).outlet_pressure.m_as("Pa")
        return quantity(start[readings.used] - np.nan_to_num(arrival), "Pa")

    pipe: dict[str, Any] = {}
    trend, heat = None, None
    if clean.feasible.mean() > 0.5:
        trend, heat, pipe = _fitted(readings, scale, start)
    if (rows := readings.used).size < FEWEST_ROWS:
        return replace(fit, finding="few")
    fit = replace(fit, measured=quantity((start - readings.outlet)[rows], "Pa"), before=drops())
    if trend is None:
        return replace(fit, finding="too_smooth")
    excess = trend.best(rows)
    scatter = np.sqrt(np.mean(((trend.implied - excess) * trend.loss)[rows] ** 2))
    fit = replace(fit, scatter=quantity(scatter, "Pa"))
    # The loss that was measured, or else what a clean pipe loses beyond it, must stand clear.
    if max(excess, 1 - excess) * trend.loss[rows].mean() < _CLEAR * scatter:
        return replace(fit, finding="scatter")
    if not 1 < excess < scale.highest:
        return replace(fit, finding="too_smooth" if excess <= 1 else "too_rough")
    first, second = np.array_split(rows, 2)
    swapped = np.where(np.isin(rows, first), trend.best(second), trend.best(first))
    margin = _margin(trend, rows)
    ends = sorted([scale.value(excess - margin), scale.value(excess + margin)])
    return replace(
        fit,
        friction=Estimate(scale.value(excess), *ends),
        heat=heat,
        after=drops(**pipe, **{scale.key: scale.value(excess)}),
        unseen=drops(**pipe, **{scale.key: scale.value(swapped)}),
    )


def _fitted(
    readings: Readings, scale: _Scale, start: Numbers
) -> tuple[_Trend | None, HeatFit | None, dict[str, Any]]:
    """Return the trend near the best excess, the fit of the heat, and the change that it makes."""
    heat = None
    pipe: dict[str, Any] = {}
    trend = _settled_trend(readings, scale, start, pipe)
    if "outlet_temperature" in readings.columns and readings.given.ground_temperature is not None:
        for _ in range(2):  # each fit moves the other a little
            if trend is None:
                break
            heat = fit_heat(readings, **{scale.key: scale.value(trend.best(readings.used))})
            if not heat.estimate and not pipe:
                break
            pipe = {"heat_transfer": heat.estimate.value} if heat.estimate else {}
            trend = _settled_trend(readings, scale, start, pipe)
    return trend, heat, pipe


def _settled_trend(
    readings: Readings, scale: _Scale, start: Numbers, pipe: dict[str, Any]
) -> _Trend | None:
    """Return the trend through a clean pipe and the best one, or None if too few rows are left."""
    rows = readings.used

    def squares(excess: float) -> Numbers:
        found = np.full(start.size, np.nan)
        run = readings.solve(rows, **pipe, **{scale.key: scale.value(excess)})
        found[rows] = run.outlet_pressure.m_as("Pa") ** 2
        return found

    if rows.size < FEWEST_ROWS:
        return None
    clean, excess = squares(1.0), 1 + _LEAST_STEP
    fall, measured = np.full(start.size, np.nan), np.where(np.isnan(start), np.nan, readings.outlet)
    for passes in range(_MOST_PASSES):
        # A row that chokes keeps its last slope. Laminar flow has none, and so explains nothing.
        slope = np.maximum((clean - squares(excess)) / (excess - 1), 1e-12 * clean)
        fall = np.where(np.isnan(slope), fall, slope)
        trend = _Trend(clean, fall, measured)
        readings.set_aside(rows[np.isnan(fall[rows])], "outlier")
        if passes == 1:
            _set_aside_the_wild(readings, trend, start - measured)
        if readings.used.size < FEWEST_ROWS:
            return None
        best = trend.best(readings.used) if passes else np.median(trend.implied[readings.used])
        last, excess = excess, np.clip(best, 1 + _LEAST_STEP, scale.highest)
        if passes and abs(excess - last) < _PRECISION:
            break
    return trend


def _set_aside_the_wild(readings: Readings, trend: _Trend, drop: Numbers) -> None:
    """Set aside each frozen reading that the others contradict, and then each lone wild row."""
    rows, frozen = readings.used, readings.frozen()
    if not rows.size:
        return
    moving = np.setdiff1d(rows, np.concatenate([rows[:0], *frozen]))
    trusted = moving if moving.size >= FEWEST_ROWS else rows
    typical = np.median(trend.implied[trusted])
    errors, usual_drop = trend.errors(typical), np.median(abs(drop[trusted]))
    scatter = scatter_of(errors[trusted])
    allowed = _CLEAR * scatter if trusted is moving else _GROSS * usual_drop
    is_used = readings.reasons == ""
    for run in frozen:
        run = run[is_used[run]]
        if run.size and np.sqrt(np.mean(errors[run] ** 2)) > max(allowed, _HARMLESS * usual_drop):
            readings.set_aside(run, "stuck")
    # A meter errs most at a high flow, and a gauge counts most at a low one. A wild row is beyond both.
    wild = abs(errors) > max(FAR_OUT * scatter, _HARMLESS * usual_drop)
    wild &= abs(trend.implied - typical) > FAR_OUT * scatter_of(trend.implied[trusted])
    readings.set_aside(wild, "outlier")


def _margin(trend: _Trend, rows: Numbers) -> float:
    """Return half the interval of the excess, by a jackknife on blocks of consecutive rows.

    Rows close in time share their errors, so counting each as independent would claim too much.
    """
    from scipy.special import stdtrit

    blocks = np.array_split(rows, min(_BLOCKS, rows.size))
    without = [trend.best(np.setdiff1d(rows, block)) for block in blocks]
    freedom = len(blocks) - 1
    return stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt(freedom * np.var(without))
