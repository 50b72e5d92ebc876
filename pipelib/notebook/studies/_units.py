"""The units that a reader typed, so that the report can answer in them."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipelib.design._inputs import Inputs
from pipelib.text.templates import unit_label
from pipelib.units import _GAUGE, Quantity, check, quantity


@dataclass(frozen=True)
class Scale:
    """One unit, and the decimals that suit it. ``zero`` is a gauge's atmosphere, in its steps."""

    unit: str
    decimals: int
    zero: float = 0.0

    def __call__(self, value: Quantity) -> Quantity:
        """Return a quantity for a sentence."""
        return quantity(np.round(self.of(value), self.decimals), self.unit)

    def of(self, value: Quantity) -> Any:
        """Return plain numbers for a table or a figure."""
        return value.m_as(self.absolute) - self.zero

    @property
    def absolute(self) -> str:
        """The same unit, with a pressure counted from vacuum."""
        return f"{_GAUGE[self.unit]}a" if self.unit in _GAUGE else self.unit

    @property
    def step(self) -> str:
        """The unit of a difference between two values."""
        if self.unit.startswith(("degree_C", "degree_F")):
            return f"delta_{self.unit}"
        return _GAUGE.get(f"{self.unit[:-1]}g", self.unit)

    def __str__(self) -> str:
        return unit_label(quantity(1, self.unit).units)


class ReaderUnits:
    """A scale for each kind of value. Where the reader typed none, their pressures set the system."""

    def __init__(self, inputs: Inputs) -> None:
        parts = [inputs, *(inputs.typed("along") or [])]

        def typed(keys: str) -> Any:
            values = (part.typed(key) for key in keys.split() for part in parts)
            return next((value for value in values if value is not None), None)

        def scale(keys: str, otherwise: str, figures: int = 3) -> Scale:
            """The unit of the first key given, to so many figures of a typical value."""
            typical, value = quantity(otherwise), typed(keys)
            unit = (typical if value is None else value).units
            return Scale(f"{unit:D}", _decimals(typical.m_as(unit), figures))

        pressure = typed("inlet_pressure max_pressure discharge_pressure")
        unit, field = f"{pressure.units:D}", "psi" in f"{pressure.units:D}"
        air = inputs.atmosphere.m_as(_GAUGE[unit]) if unit in _GAUGE else 0.0
        self.pressure = Scale(unit, _decimals(pressure.m, 3), air)
        route, length = typed("profile stations"), typed("length at")
        feet = route.in_feet if route else field
        if length is not None and (not route or route.plan is not None):  # a map names no unit
            feet = f"{length.units:~}" in ("mi", "ft") or bool(route and feet)
        degrees = scale("inlet_temperature suction_temperature", "20 degC")
        self.temperature = Scale(degrees.unit, 1)
        self.distance = scale("length at station_position", "10 mi" if feet else "10 km")
        self.height = scale("altitude", "999 ft" if feet else "999 m")
        self.diameter = scale("bore outside_diameter wall", "0.5 in" if field else "5 mm")
        self.power = scale("rating", "999 hp" if field else "999 kW")
        self.velocity = scale("max_velocity", "9 ft/s" if feet else "9 m/s", 2)
        self.force = scale("", "999 lbf" if field else "99 kN")
        self.swept = scale("", "999 ft3/min" if field else "999 m3/h")
        flow = typed("flow target_flow")
        self.flow = Scale(f"{flow.units:D}", _decimals(flow.m, 4))
        self._inputs: Any = inputs

    def like_flow(self, flow: Quantity, gas: Any = None) -> Quantity:
        """Return a flow as the reader's was typed, which may be by mass."""
        if check.mass_flow.fits(quantity(1, self.flow.unit)) and not check.mass_flow.fits(flow):
            liquid = check.volume_flow.fits(flow)
            gas = None if liquid else gas or self._inputs.gas
            per_unit = self._inputs.density if gas is None else gas.mass_flow("1 Sm3/s")
            return (flow * per_unit if liquid else flow.m_as("Sm3/s") * per_unit).to(self.flow.unit)
        if check.mass_flow.fits(flow) and not check.mass_flow.fits(quantity(1, self.flow.unit)):
            flow = (gas or self._inputs.gas).standard_flow(flow)
        return flow.to(self.flow.unit)

    def scale_of(self, name: str, value: Any) -> Scale | None:
        """Return the scale for a named input or result, if it is of a kind that has one."""
        if not hasattr(value, "units") or "delta" in f"{value.units:D}":
            return None
        if check.length.fits(value):
            if name.endswith(("length", "position")):
                return self.distance
            return self.height if name in ("altitude", "head_loss", "pump_curve") else self.diameter
        if name.endswith("displacement"):
            return self.swept
        kinds = (self.pressure, self.temperature, self.power, self.velocity, self.flow)
        return next((s for s in kinds if value.is_compatible_with(s.absolute)), None)

    def restate(self, name: str, value: Any, absolute: bool = False) -> Any:
        """Return any named value in the reader's units, unrounded."""
        if name.endswith(("flow", "capacity")) and hasattr(value, "units"):
            return self.like_flow(value)
        if name == "temperature_margin":
            return value.to(self.temperature.step)
        if (scale := self.scale_of(name, value)) is None:
            return value
        if absolute:
            return value.to(scale.absolute)
        return quantity(np.round(scale.of(value), 10), scale.unit)


def _decimals(typical: float, figures: int) -> int:
    return max(0, figures - 1 - math.floor(math.log10(abs(typical) or 1)))
