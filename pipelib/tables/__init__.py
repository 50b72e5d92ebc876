"""Reading the tables that people bring: CSV, TSV, text or xlsx, in English or Spanish."""

from pipelib.tables._composition import read_composition
from pipelib.tables._machines import read_cylinders, read_engines, read_frames
from pipelib.tables._products import read_dose_curve, read_pump_curve, read_stations
from pipelib.tables._profile import Profile
from pipelib.tables._route import read_profile

__all__ = [
    "Profile",
    "read_composition",
    "read_cylinders",
    "read_dose_curve",
    "read_engines",
    "read_frames",
    "read_profile",
    "read_pump_curve",
    "read_stations",
]
