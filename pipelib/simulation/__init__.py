"""An open stand-in for the commercial simulators: real gas, pipe, station and capacity."""

from pipelib.simulation._expansion import Expansion, LoopRun, Station, StationRun
from pipelib.simulation._gas import Gas
from pipelib.simulation._items import BoreChange, Compressor, Delivery, Loop, Receipt, Regulator
from pipelib.simulation._limits import Check
from pipelib.simulation._line import Capacity, GasLine
from pipelib.simulation._line_run import LineRun, Point
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._products import ProductsLine
from pipelib.simulation._rest import AtRest
from pipelib.simulation._run import Run
from pipelib.simulation._single import capacity, required_inlet_pressure, simulate
from pipelib.simulation._station import Compression, Stream, compress, mix, throttle

__all__ = [
    "AtRest",
    "BoreChange",
    "Capacity",
    "Check",
    "Compression",
    "Compressor",
    "Delivery",
    "Expansion",
    "Gas",
    "GasLine",
    "LineRun",
    "Loop",
    "LoopRun",
    "Pipe",
    "Point",
    "ProductsLine",
    "Receipt",
    "Regulator",
    "Run",
    "Station",
    "StationRun",
    "Stream",
    "capacity",
    "compress",
    "mix",
    "required_inlet_pressure",
    "simulate",
    "throttle",
]
