"""The units that a reader typed, so that the report can answer in them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipelib.simulation._limits import LIMITS
from pipelib.studies._keys import StudyInputs
from pipelib.studies.reporting.steps import Steps, Symbol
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

    def __init__(self, inputs: StudyInputs, results: Mapping[str, str] | None = None) -> None:
        self._declared = {key: limit.scale for key, limit in LIMITS.items()} | dict(results or {})
        leading: dict[str, Quantity] = {}
        for part in (inputs, *inputs.parts()):
            for name, key in part.declared().items():
                self._declared.setdefault(name, key.kind.scale)
                if key.leads and part.gave(name):
                    leading.setdefault(key.kind.scale, part.typed(name))

        def scale(name: str, otherwise: str, figures: int = 3) -> Scale:
            """The unit that the reader typed, to so many figures of a typical value."""
            typical = quantity(otherwise)
            unit = leading.get(name, typical).units
            return Scale(f"{unit:D}", _decimals(typical.m_as(unit), figures))

        unit = f"{leading['pressure'].units:D}"
        field = feet = "psi" in unit
        air = inputs.atmosphere.m_as(_GAUGE[unit]) if unit in _GAUGE else 0.0
        route = inputs.typed("profile") or inputs.typed("stations")
        if route:
            feet = route.in_feet
        if "distance" in leading and (not route or route.plan is not None):  # a map names no unit
            feet = f"{leading['distance'].units:~}" in ("mi", "ft") or bool(route and feet)
        self.in_field_units = field
        self.pressure = Scale(unit, _decimals(leading["pressure"].m, 3), air)
        self.temperature = Scale(scale("temperature", "20 degC").unit, 1)
        self.warming = Scale(self.temperature.step, 1)
        self.distance = scale("distance", "10 mi" if feet else "10 km")
        self.height = scale("height", "999 ft" if feet else "999 m")
        self.diameter = scale("diameter", "0.5 in" if field else "5 mm")
        self.power = scale("power", "999 hp" if field else "999 kW")
        self.velocity = scale("velocity", "9 ft/s" if feet else "9 m/s", 2)
        self.force = scale("force", "999 lbf" if field else "99 kN")
        self.swept = scale("swept", "999 ft3/min" if field else "999 m3/h")
        self.flow = Scale(f"{leading['flow'].units:D}", _decimals(leading["flow"].m, 4))
        self._inputs: Any = inputs

    def steps(self, symbols: Mapping[str, Symbol], **values: Any) -> Steps:
        """Start a hand calculation in the reader's system, on ``values`` that are in SI."""
        return Steps(self.in_field_units, symbols, **values)

    def like_flow(self, flow: Quantity, gas: Any = None) -> Quantity:
        """Return a flow as the reader's was typed, which may be by mass or on a base of their own."""
        by_mass = check.mass_flow.fits(quantity(1, self.flow.unit))
        if by_mass != check.mass_flow.fits(flow):
            if hasattr(self._inputs, "density"):
                flow = flow * self._inputs.density if by_mass else flow / self._inputs.density
            else:
                gas = gas or self._inputs.gas
                flow = gas.mass_flow(flow) if by_mass else gas.standard_flow(flow)
        return self._inputs.on_their_base(flow.to(self.flow.unit))

    def of_flow(self, flow: Quantity, gas: Any = None) -> Quantity:
        """Return a flow for a sentence."""
        return self.flow(self.like_flow(flow, gas))

    def scale_of(self, name: str, value: Any) -> Scale | None:
        """Return the scale of this name, or the one declared for a key, result or limit of this name."""
        scale = vars(self).get(self._declared.get(name, name))
        return scale if isinstance(scale, Scale) and hasattr(value, "units") else None

    def restate(self, name: str, value: Any, absolute: bool = False) -> Any:
        """Return a value on the scale that a name has, unrounded. With none, it keeps its unit."""
        if (scale := self.scale_of(name, value)) is None:
            return self._inputs.on_their_base(value)
        if scale is self.flow:
            return self.like_flow(value)
        if absolute:
            return value.to(scale.absolute)
        return quantity(np.round(scale.of(value), 10), scale.unit)


def _decimals(typical: float, figures: int) -> int:
    return max(0, figures - 1 - math.floor(math.log10(abs(typical) or 1)))
