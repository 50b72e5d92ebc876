"""The tables of a gas's and of a liquid's properties."""

from typing import Any

import numpy as np

from pipelib.notebook._display import table
from pipelib.simulation._cautions import unchecked
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import brief, fill, phrase, unit_label
from pipelib.units import _WATER_AT_60F, Quantity


def tabulate_gas(given: Any, state: tuple[Quantity, Quantity], units: ReaderUnits) -> None:
    """Tabulate the gas that is ``given``, at the pressure and temperature of the ``state`` as it enters."""
    gas, (pressure, temperature), field = given.gas, state, units.in_field_units
    heating = "Btu/scf" if field else "MJ/Sm3"
    per_degree = f"{units.warming.unit}/{units.pressure.step}"
    with unchecked():
        rows = {
            phrase("Molar mass"): gas.molar_mass,
            phrase("Gravity, against air"): gas.gravity,
            phrase("Gross heating value"): gas.higher_heating_value.to(heating),
            phrase("Net heating value"): gas.lower_heating_value.to(heating),
            phrase("Pressure on entering"): units.pressure(pressure),
            phrase("Temperature on entering"): units.temperature(temperature),
            phrase("Compressibility factor"): gas.z(*state),
            phrase("Density"): gas.density(*state).to("lb/ft**3" if field else "kg/m**3"),
            phrase("Viscosity"): gas.viscosity(*state).to("cP"),
            phrase("Heat capacity"): gas.heat_capacity(*state).to(
                "Btu/lb/degR" if field else "kJ/kg/K"
            ),
            phrase("Ratio of heat capacities"): gas.heat_capacity_ratio(*state),
            phrase("Joule-Thomson coefficient"): gas.joule_thomson(*state).to(per_degree),
        }
        # A stand-in gas says nothing of the real one's dew point.
        if not given.gave("gravity") and np.isfinite((dew := gas.dew_point(pressure)).m):
            rows[phrase("Hydrocarbon dew point")] = units.temperature(dew)
    _tabulate(rows, phrase("The properties of the gas as it enters"))


def tabulate_liquid(density: Quantity, viscosity: Quantity, units: ReaderUnits) -> None:
    """Tabulate a liquid of this ``density`` and dynamic ``viscosity``, in each usual form."""
    gravity = density.m_as("kg/m**3") / _WATER_AT_60F
    rows = {
        phrase("Density"): density.to("lb/ft**3" if units.in_field_units else "kg/m**3"),
        phrase("Gravity, against water at 60 °F"): gravity,
        phrase("API gravity"): round(141.5 / gravity - 131.5, 1),
        phrase("Dynamic viscosity"): viscosity.to("cP"),
        phrase("Kinematic viscosity"): (viscosity / density).to("cSt"),
    }
    _tabulate(rows, phrase("The properties of the liquid"))


def _tabulate(properties: dict[str, Any], title: str) -> None:
    rows = []
    for name, value in properties.items():
        unit = unit_label(value.units) if hasattr(value, "units") else None
        rows.append((fill(name), brief(float(getattr(value, "m", value)), 4), unit))
    table(["Property", "Value", "Unit"], rows, title=title)
