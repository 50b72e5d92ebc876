"""Steady-state pipeline hydraulics for a casebook of reproduced theses."""

from pipelib.simulation import (
    Expansion,
    Gas,
    GasLine,
    Pipe,
    ProductsLine,
    Station,
    capacity,
    compress,
    mix,
    required_inlet_pressure,
    simulate,
    throttle,
)
from pipelib.tables import Profile, read_composition, read_profile
from pipelib.text.errors import InfeasibleError, InputError, InputWarning, ModelWarning
from pipelib.text.language import use_language
from pipelib.units import gauge, quantity

__all__ = [
    "Expansion",
    "Gas",
    "GasLine",
    "InfeasibleError",
    "InputError",
    "InputWarning",
    "ModelWarning",
    "Pipe",
    "ProductsLine",
    "Profile",
    "Station",
    "capacity",
    "compress",
    "gauge",
    "mix",
    "quantity",
    "read_composition",
    "read_profile",
    "required_inlet_pressure",
    "simulate",
    "throttle",
    "use_language",
]
