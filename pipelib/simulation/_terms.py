"""What the march and the sweep both work on: each scenario's fixed terms, and its progress."""

from typing import Any, NamedTuple, TypeVar

from pipelib.units.check import Numbers

_Record = TypeVar("_Record", bound=NamedTuple)


class Terms(NamedTuple):
    """What does not change along the line, in SI, with one value for each scenario."""

    flux: Numbers  # G, the mass flow over the bore's area
    bore: Numbers
    relative_roughness: Numbers
    efficiency: Numbers
    drag: Numbers  # G² / (2 D E²), for an efficiency E: friction takes drag f v pascals a metre
    exchange: Numbers  # 4 U / (G D): the heat that a kilogram loses, per metre and kelvin
    ground: Numbers  # the temperature Tg, from which the excess is counted
    length: Numbers
    rise: Numbers
    start: Numbers  # these three are the ``Line``'s
    stop: Numbers
    floor: Numbers
    inlet_square: Numbers
    inlet_excess: Numbers


class Progress(NamedTuple):
    """How far each scenario has come, and in what state. The solvers write into these arrays."""

    square: Numbers  # p²
    excess: Numbers  # T - Tg
    position: Numbers  # as a fraction of the length
    next_step: Numbers  # the one that the march will try, in metres
    top_square: Numbers  # the highest so far
    top_velocity: Numbers


def take(record: _Record, which: Any) -> _Record:
    """Return a record of arrays for some of its scenarios. One index gives scalars."""
    return record._make([values[which] for values in record])


def put(state: Progress, which: Any, reached: Progress) -> None:
    """Write the progress of some scenarios into that of them all."""
    for values, new in zip(state, reached, strict=True):
        values[which] = new
