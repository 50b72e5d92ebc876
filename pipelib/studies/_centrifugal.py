"""The keys of a centrifugal station's piping, units and turbines, which two studies share."""

from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs
from pipelib.design._keys import optional
from pipelib.design._readers import measure
from pipelib.equations import turbine_derating
from pipelib.units import Quantity, check

_UNITS = check.Kind(
    "a whole number", None, "2", "from 1 to 50", lambda x: (x >= 1) & (x <= 50) & (x % 1 == 0)
)
_AIR = check.Kind(
    "a temperature", "K", "'30 degC'", "from -60 to 60 °C", lambda x: (x >= 213.1) & (x <= 333.2)
)
_PER_KELVIN = check.Kind(
    "a plain number", None, "0.0068", "from 0 to 0.02", lambda x: (x >= 0) & (x <= 0.02)
)


def polytropic_efficiency(**details: Any) -> Any:
    """Declare the efficiency of each small step of a compression."""
    return optional(
        kinds.efficiency,
        "Polytropic efficiency",
        instead_of="efficiency",
        example="0.82",
        **details,
    )


def _unit_count(value: Any, name: str) -> int:
    return int(measure(_UNITS)(value, name))


class CentrifugalKeys(Inputs):
    """A station's piping, and its like units in parallel, each with its gas turbine."""

    suction_loss: Quantity | None = optional(
        kinds.pressure_loss,
        "Pressure lost in the suction piping",
        "It is zero unless given.",
        example="0.5 bar",
        last=True,
    )
    discharge_loss: Quantity | None = optional(
        kinds.pressure_loss,
        "Pressure lost in the discharge piping",
        "It is zero unless given.",
        example="0.7 bar",
        last=True,
    )
    units: int = optional(
        kinds.Kind(_unit_count),
        "Units that run",
        "They share the flow equally.",
        default=1,
        example="2",
        used_with=("units", "standby", "unit_power"),
        last=True,
    )
    standby: int = optional(
        kinds.count,
        "Units on standby",
        "They are besides those that run.",
        default=0,
        example="1",
        used_with=("units", "standby", "unit_power"),
        last=True,
    )
    unit_power: Quantity | None = optional(
        kinds.power,
        "Nameplate of one gas turbine",
        "It is at ISO conditions, and is derated for the site.",
        leads=True,
        example="5700 kW",
        last=True,
    )
    ambient: Quantity = optional(
        kinds.Kind(measure(_AIR), "temperature"),
        "Temperature of the air",
        "Give that of a hot day.",
        default="15 degC",
        example="30 degC",
        used_with=("unit_power",),
        last=True,
    )
    ambient_derating: float = optional(
        kinds.Kind(measure(_PER_KELVIN)),
        "Share of a turbine's power lost for each kelvin above 15 °C",
        default=0.0068,
        used_with=("unit_power",),
        last=True,
    )
    installation_loss: float = optional(
        kinds.fraction,
        "Share of a turbine's power lost in ducts and bearings",
        default=0.05,
        used_with=("unit_power",),
        last=True,
    )

    @property
    def has_units(self) -> bool:
        """Whether anything is said of the units."""
        return self._uses(self.declared()["units"])

    def site_power(self, altitude: Quantity) -> Quantity | None:
        """Return what the running turbines can give the gas at an ``altitude``, if that is known."""
        if self.unit_power is None or not self.has_units:
            return None
        customary = {"per_kelvin": self.ambient_derating, "losses": self.installation_loss}
        return self.units * self.unit_power * turbine_derating(altitude, self.ambient, **customary)

    def installed_power(self, needed: Quantity) -> Quantity | None:
        """Return the power of all the units. With no nameplate, those that run give that ``needed``."""
        if not self.has_units:
            return None
        each = needed / self.units if self.unit_power is None else self.unit_power
        return (self.units + self.standby) * each

    @property
    def share_left(self) -> float:
        """The share of the station's power that is left when one unit is out of service."""
        return 1.0 if self.standby else 1 - 1 / self.units
