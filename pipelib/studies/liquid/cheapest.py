"""The least drag reducer that carries a higher flow, leg by leg."""

from typing import NamedTuple

import numpy as np

from pipelib.simulation import Check
from pipelib.simulation._limits import against
from pipelib.simulation._products import Gradient
from pipelib.studies.liquid.inputs import LiquidInputs
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

_HALVINGS = 22
_NUDGE = 1e-6  # of a reduction, to see whether more of it still helps
_ENDLESS_DOSE = 1e9  # ppm


class Dosing(NamedTuple):
    """The agent on just the legs that need it, and the line solved forward with it.

    Attributes
    ----------
    reductions, doses
        One for each leg. A dose is in ppm, and is NaN with no dose curve.
    gradient, checks
        The pressures at the higher flow, and each leg's against the limits.
    """

    reductions: Numbers
    doses: Numbers
    gradient: Gradient
    checks: list[Check]

    @property
    def treated(self) -> list[int]:
        """The legs that get any agent."""
        return np.flatnonzero(self.reductions).tolist()

    @property
    def holds(self) -> bool:
        """Whether every leg is then within the limits."""
        return all(each.met for each in self.checks)


def cheapest_use(given: LiquidInputs, flow: Quantity) -> Dosing:
    """Return the least reduction that brings each leg within its limits, or else the nearest.

    A pump destroys the agent and sets its own discharge, so the legs are searched apart, though
    all at once. More agent is not always better: it raises the pressure at the foot of a descent.
    """

    def spare(reductions: Numbers) -> Numbers:
        checks = _limits(given, flow, given.line.gradient(flow, reductions))
        return np.min([each.spare for each in checks], axis=0)

    agent, low = given.agent, np.zeros(given.stations.pump[:-1].sum())
    most = float(agent.reduction(_ENDLESS_DOSE)) if agent else 1.0
    high = np.where(spare(low) >= 0, 0, most - _NUDGE)
    for _ in range(_HALVINGS if high.any() else 0):
        middle = (low + high) / 2
        left = spare(middle)
        enough = (left >= 0) | (spare(middle + _NUDGE) <= left)
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    doses = agent.dose(high) if agent else np.nan * high
    reductions = agent.reduction(doses) if agent else high
    gradient = given.line.gradient(flow, reductions)
    checks = []
    for each in _limits(given, flow, gradient):
        checks += [each._replace(value=value, item=leg) for leg, value in enumerate(each.value)]
    return Dosing(reductions, doses, gradient, checks)


def peaks(given: LiquidInputs, gradient: Gradient) -> Quantity:
    """Return the highest pressure on each leg."""
    starts = np.flatnonzero(given.stations.pump[:-1])
    stretches = np.maximum(gradient.leaving.m[:-1], gradient.arriving.m[1:])
    return quantity(np.maximum.reduceat(stretches, starts), "bara")


def _limits(given: LiquidInputs, flow: Quantity, gradient: Gradient) -> list[Check]:
    """Return each limit, with a value for every leg."""
    checks = [against("max_pressure", peaks(given, gradient), given.max_pressure)]
    if given.pump:
        line, pumped = given.line, np.flatnonzero(given.stations.pump[:-1])
        heads = (gradient.leaving.m_as("Pa")[pumped] - line._suction) / line._weight
        checks.append(against("pump_curve", quantity(heads, "m"), given.pump.head(flow)))
    return checks
