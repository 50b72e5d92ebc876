"""The one list of limits, and a value checked against one of them."""

from typing import Any, NamedTuple

import numpy as np

from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

TOLERANCE = 5e-5  # the solver's accuracy, as a share of a limit


class Limit(NamedTuple):
    """What a check compares.

    Attributes
    ----------
    label
        The name of the value that is checked.
    scale
        The kind of value, which sets the unit that a report shows it in. It is empty for a number.
    is_ceiling
        Whether the value must stay under the limit, and not over it.
    help
        What the value is checked against.
    eased_by_flow
        Whether more flow, which lowers the pressure, helps to meet it.
    """

    label: str
    scale: str
    is_ceiling: bool
    help: str
    eased_by_flow: bool = False


_HIGHEST = Limit(
    "Highest pressure",
    "pressure",
    True,
    "The maximum operating pressure, anywhere along the line while it flows.",
    eased_by_flow=True,
)
LIMITS = {
    "delivery_pressure": Limit(
        "Pressure at the outlet", "pressure", False, "The least delivery pressure."
    ),
    "mop": _HIGHEST,
    "maop": _HIGHEST,
    "max_pressure": _HIGHEST,
    "max_velocity": Limit("Highest velocity", "velocity", True, "The highest velocity allowed."),
    "rating": Limit("Power", "power", True, "The power that a station has at its site."),
    "site_power": Limit(
        "Power asked of the turbines",
        "power",
        True,
        "The nameplate of the running units, derated for the site's altitude and air.",
    ),
    "min_suction": Limit(
        "Suction pressure", "pressure", False, "A station's least suction pressure."
    ),
    "max_ratio": Limit(
        "Pressure ratio",
        "",
        True,
        "The highest ratio allowed. It is customarily 2 in a station and 4 in a cylinder.",
    ),
    "min_pressure": Limit(
        "Delivery pressure", "pressure", False, "The pressure due at a delivery."
    ),
    "pressure": Limit(
        "Line pressure at the receipt",
        "pressure",
        True,
        "The most that the receipt's source can give.",
        eased_by_flow=True,
    ),
    "erosion": Limit(
        "Velocity (erosional limit)",
        "velocity",
        True,
        "The customary erosional velocity, with a constant of 100.",
    ),
    "at_rest": Limit(
        "Highest pressure with the line full and at rest",
        "pressure",
        True,
        "The maximum operating pressure, with the outlet shut. The check is customary.",
    ),
    "failed_open": Limit(
        "Highest pressure if a regulator fails open",
        "pressure",
        True,
        "The maximum operating pressure, at rest. The check is customary.",
    ),
    "wall": Limit(
        "Wall (for the pressure)",
        "diameter",
        False,
        "The wall that holds a trunk's mop, or a lateral's highest pressure, flowing or at rest.",
    ),
    "min_wall": Limit("Wall (to weld)", "diameter", False, "The thinnest wall allowed."),
    "upstream_maop": Limit(
        "Wall (if the regulator fails open)",
        "diameter",
        False,
        "The wall that holds the line upstream, at rest. The check is customary.",
    ),
    "test_pressure": Limit(
        "Test pressure (against the yield)",
        "pressure",
        True,
        "The pressure at which the new pipe yields, at the point that comes nearest to it.",
    ),
    "test_factor": Limit(
        "Test pressure over the operating pressure",
        "",
        False,
        "The factor of the strictest location class, in 49 CFR 192.619. The check is customary.",
    ),
    "target_flow": Limit(
        "Largest flow", "flow", False, "The target, if an option falls short of it."
    ),
    "max_temperature": Limit(
        "Hottest discharge",
        "temperature",
        True,
        "The highest discharge temperature, at every corner of a compressor's range.",
    ),
    "fully_loaded": Limit(
        "Power with the cylinders fully loaded",
        "power",
        True,
        "What the frame and its engine can give. The check is customary.",
    ),
    "pump_curve": Limit("Head needed from a pump", "height", True, "The head on the pump's curve."),
}


class Check(NamedTuple):
    """A value against its limit.

    Attributes
    ----------
    key
        The limit's name, which is that of its input if it has one.
    value, limit
        What was found, and what is allowed.
    is_ceiling
        Whether the value must stay under the limit, and not over it.
    item
        The place in ``along`` of the item that the limit belongs to, or the stretch of pipe
        that it belongs to, if any.
    stated
        Whether the caller asked for it. If not, it is a customary one of ours, and decides nothing.
    """

    key: str
    value: Quantity
    limit: Quantity
    is_ceiling: bool
    item: Any = None
    stated: bool = True

    @property
    def spare(self) -> Numbers:
        """What is left before the limit, as a share of it: negative if the limit is broken."""
        value, limit = (quantity(each).to_base_units().m for each in (self.value, self.limit))
        return _spare(value, limit, self.is_ceiling)

    @property
    def met(self) -> Numbers:
        """Whether the value is within the limit, to the solver's accuracy. NaN is not."""
        return self.spare > -TOLERANCE


def against(
    key: str, value: Quantity, limit: Quantity, item: Any = None, stated: bool = True
) -> Check:
    """Return a check on one of the listed limits."""
    return Check(key, value, limit, LIMITS[key].is_ceiling, item, stated)


class Reading(NamedTuple):
    """A check on plain SI numbers, which a search can afford at every trial."""

    key: str
    value: Numbers
    limit: Numbers
    item: int | None = None

    @property
    def spare(self) -> Numbers:
        return _spare(self.value, self.limit, LIMITS[self.key].is_ceiling)


def _spare(value: Numbers, limit: Numbers, is_ceiling: bool) -> Numbers:
    left = (limit - value) / np.maximum(limit, 1e-30)
    return left if is_ceiling else -left
