"""A solved stretch of gas pipe, reduced to the means that a hand calculation takes."""

from typing import NamedTuple

import numpy as np

from pipelib.equations._pipe_laws import pipe_law
from pipelib.equations.constants import GRAVITY, R
from pipelib.simulation import Run
from pipelib.simulation._cautions import unchecked
from pipelib.units import quantity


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
    pipe = line.flux[0], bore, line.relative_roughness[0], line.efficiency[0]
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
        friction=pipe_law(friction)(*pipe, mu) if reynolds else 0,
        inlet_pressure=line.inlet_pressure[0],
        outlet_pressure=1e5 * along.pressure_bara.iloc[-1],
    )
