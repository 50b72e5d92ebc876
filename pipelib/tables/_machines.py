"""Catalogues of compressor frames and of engines."""

from typing import Any, NamedTuple

import numpy as np

from pipelib.tables._columns import Column, read_table
from pipelib.tables._grid import File, naming
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity

# What an error calls the columns whose keys hold an underscore.
phrase(("compression load", "tension load", "pressure rating", "max bore"))
_NAME = Column("model|modelo|frame|engine|motor|montura|name|nombre")
_POWER = Column("power|potencia|b?hp", "hp", least=1, most=1e6)
_SPEED = Column("speed|velocidad|rpm", "rpm", least=50, most=10_000)
# A catalogue's "total" or "combined" load is that in compression plus that in tension.
_ONE_WAY = r"^(?!.*(total|combin|\+)).*\b"
_IN_COMPRESSION = f"{_ONE_WAY}(compression|compresion);{_ONE_WAY}(load|carga)"
_FRAMES = {
    phrase("model"): _NAME,
    phrase("rod"): Column(
        "(rod|vastago) (diameter|diametro)|diametro.*vastago", "in", False, 0.1, 20
    ),
    phrase("throws"): Column("throws|cylinders|cilindros|carreras|manivelas", "", least=1, most=20),
    phrase("stroke"): Column("stroke|carrera", "in", least=0.5, most=60),
    phrase("power"): _POWER,
    phrase("speed"): _SPEED,
    "compression_load": Column(_IN_COMPRESSION, "lbf", least=100, most=1e7),
    "tension_load": Column(f"{_ONE_WAY}(tension|traccion)", "lbf", False, 100, 1e7),
    "pressure_rating": Column("mawp|pressure|presion", "psig", False, 1, 1e5),
    "max_bore": Column("bore|diametro", "in", False, 0.5, 100),
}


class Frames(NamedTuple):
    """Compressor frames, one to an element. What a catalogue leaves out is NaN."""

    model: list[str]
    throws: Any
    stroke: Quantity
    power: Quantity
    speed: Quantity
    compression_load: Quantity
    tension_load: Quantity
    rod: Quantity
    pressure_rating: Quantity
    max_bore: Quantity


class Engines(NamedTuple):
    """Engines, one to an element, with their power at their top speed at sea level."""

    model: list[str]
    power: Quantity
    speed: Quantity


def read_frames(path: File) -> Frames:
    """Read the frames at ``path``: model, throws, stroke, power, speed and compression load.

    Each has its unit. Tension load, rod diameter, pressure rating and max bore are optional.
    """
    with naming(path):
        table = read_table(path, _FRAMES, fewest=1)
        throws = table.columns["throws"].magnitude
        for at in np.flatnonzero(throws != np.rint(throws))[:1]:
            raise InputError("row {row:d}: the throws must be a whole number.", row=table.rows[at])
        return Frames(**table.columns | {"throws": throws.astype(int)})


def read_engines(path: File) -> Engines:
    """Read the engines at ``path``: model, power and speed, each with its unit."""
    with naming(path):
        columns = {"model": _NAME, "power": _POWER, "speed": _SPEED}
        return Engines(**read_table(path, columns, fewest=1).columns)


class Cylinders(NamedTuple):
    """The cylinders that a maker lists, each for a frame or a family of frames."""

    frame: list[str]
    bore: Quantity
    pressure_rating: Quantity


def read_cylinders(path: File) -> Cylinders:
    """Read the cylinders at ``path``: frame and bore, with an optional pressure rating.

    A frame such as "JGE" stands for the whole family: JGE/2, JGE/4 and so on.
    """
    columns = {
        phrase("frame"): _NAME,
        "pressure_rating": _FRAMES["pressure_rating"],
        phrase("bore"): Column("bore|diametro|diameter", "in", least=0.5, most=100),
    }
    with naming(path):
        table = read_table(path, columns, fewest=1)
        for row, frame in zip(table.rows, table.columns["frame"], strict=True):
            if not frame:  # as under a merged cell
                raise InputError("row {row:d}: the frame is empty. Repeat it on each row.", row=row)
        return Cylinders(**table.columns)
