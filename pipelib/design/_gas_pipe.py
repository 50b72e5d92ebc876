"""What the three methods for a gas line share: the gas, the route and the pipe's surroundings."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib.design._inputs import Absent, Inputs, optional, required
from pipelib.design._readers import file, measure, one_of, text
from pipelib.design._record import Range, scaled, warmer_and_colder
from pipelib.equations import friction_factor
from pipelib.equations._liquid import GRAVITY
from pipelib.simulation import Gas, Pipe, Run
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._states import BACKENDS, R
from pipelib.tables import Profile, read_composition, read_profile
from pipelib.tables._composition import Composition, composition_of
from pipelib.text.errors import InputError
from pipelib.units import Quantity, check, quantity

gas_flow = measure(check.flow, check.mass_flow, above_zero=True)
analysis = file(
    lambda value: composition_of(value) if isinstance(value, Mapping) else read_composition(value),
    Composition,
)


class GasPipeInputs(Inputs):
    """A gas, a route and its surroundings."""

    title: str | None = optional(text)
    composition: Composition = required(analysis)
    gas_model: str = optional(one_of(*BACKENDS), "gerg-2008")
    profile: Profile | None = optional(file(read_profile, Profile))
    length: Quantity = optional(check.route_length)
    altitude: Quantity = optional(check.altitude, "0 m")
    roughness: Quantity = optional(check.roughness, "0.0007 in")
    efficiency: float = optional(check.efficiency, 1)
    friction: str = optional(one_of("colebrook", "modified-colebrook", "aga"), "colebrook")
    ground_temperature: Quantity | None = optional(check.temperature, needs="heat_transfer")
    heat_transfer: Quantity | None = optional(check.heat_transfer, Absent("isothermal"))
    inlet_pressure: Quantity = required(check.pressure)
    inlet_temperature: Quantity = required(check.temperature)
    delivery_pressure: Quantity = required(check.pressure)
    max_velocity: Quantity | None = optional(check.velocity)

    @cached_property
    def gas(self) -> Gas:
        """The gas at the inlet."""
        return Gas(self.composition, self.gas_model)

    @cached_property
    def route(self) -> Profile:
        """The profile, or a level line of the length given."""
        return self.profile or Profile(self.length * np.array([0, 1]), self.altitude * np.ones(2))

    @property
    def site(self) -> Quantity:
        return self.altitude if self.gave("altitude") else self.route.elevation[0]

    def pipe(self, bore: Quantity, **changes: Any) -> Pipe:
        """Return a pipe of any bore along the whole route."""
        names = ("roughness", "efficiency", "friction", "ground_temperature", "heat_transfer")
        given = {name: getattr(self, name) for name in names}
        return Pipe(profile=self.route, bore=bore, **given | changes)

    def ranges(self) -> dict[str, Range]:
        """Return the ranges over which the sensitivity of any gas line is probed."""
        found = {
            "inlet_pressure": scaled(self.inlet_pressure.to("bara"), 0.98, 1.02),
            "roughness": scaled(self.roughness, 0.5, 2),
            "inlet_temperature": warmer_and_colder(self.inlet_temperature),
        }
        if self.ground_temperature is not None and self.heat_transfer is not None:
            found["ground_temperature"] = warmer_and_colder(self.ground_temperature)
            found["heat_transfer"] = scaled(self.heat_transfer, 0.5, 2)
        return found

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        missing = super()._missing(given)
        return missing if "profile" in given or "length" in given else [*missing, "profile/length"]

    def _validate(self) -> None:
        self._refuse_both("profile", "length")
        heat = self.typed("heat_transfer")
        if heat is not None and heat.m > 0 and not self.gave("ground_temperature"):
            raise InputError(
                "These keys are missing: {names}. Add them.", names="ground_temperature"
            )
        if (
            self.gave("altitude")
            and self.profile
            and abs(self.altitude - self.route.elevation[0]).m_as("m") > 1
        ):
            raise InputError(
                "altitude is {given}, but the profile starts at {start}. Leave altitude out.",
                given=self.altitude,
                start=self.route.elevation[0].to(self.altitude.units),
            )


class Leg(NamedTuple):
    """A stretch of pipe with its means along the way, in SI, for a check by hand."""

    length: float
    rise: float
    effective_length: float  # each piece weighted for its height
    bore: float
    roughness: float
    efficiency: float
    mass_flow: float
    molar_mass: float
    z: float
    temperature: float
    viscosity: float
    reynolds: float
    friction: float
    inlet_pressure: float
    outlet_pressure: float


def leg_of(run: Run, friction: str) -> Leg:
    """Return the means of a run of one scenario."""
    along, line, gas = run.profile, run._problem.line, run._problem.gas
    x, bore = along.distance_km.to_numpy(), line.bore[0]

    def mean(column: str) -> float:
        return float(np.trapezoid(along[column], x) / np.ptp(x))

    kelvin = mean("temperature_degC") + 273.15
    with unchecked():
        mu = gas.viscosity(quantity(mean("pressure_bara"), "bara"), quantity(kelvin, "K")).m_as(
            "Pa*s"
        )
    reynolds = line.flux[0] * bore / mu
    climb = along.elevation_m.to_numpy() - along.elevation_m.iloc[0]
    lift = 2 * GRAVITY * gas._molar_mass * climb / (mean("z") * R * kelvin)
    return Leg(
        length=line.length[0],
        rise=climb[-1],
        effective_length=1e3 * float(np.trapezoid(np.exp(lift), x)),
        bore=bore,
        roughness=line.relative_roughness[0] * bore,
        efficiency=line.efficiency[0],
        mass_flow=line.flux[0] * np.pi / 4 * bore**2,
        molar_mass=gas._molar_mass,
        z=mean("z"),
        temperature=kelvin,
        viscosity=mu,
        reynolds=reynolds,
        friction=friction_factor(reynolds, line.relative_roughness[0], friction) if reynolds else 0,
        inlet_pressure=line.inlet_pressure[0],
        outlet_pressure=1e5 * along.pressure_bara.iloc[-1],
    )
