"""What can stand along a gas line, and the limits that a line is checked against."""

from dataclasses import KW_ONLY, dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from pipelib.simulation._gas import Gas
from pipelib.units import Quantity, QuantityLike, quantity
from pipelib.units.check import Numbers


@dataclass(frozen=True, eq=False)
class _Placed:
    at: QuantityLike  # on the route's own scale of distance
    _: KW_ONLY
    name: str = ""


@dataclass(frozen=True, eq=False)
class Compressor(_Placed):
    """A station, which stands idle if its suction is as high as its ``discharge`` already.

    Its power is the gas's, at an isentropic ``efficiency``. A ``cooler`` only cools.
    """

    discharge: QuantityLike
    efficiency: ArrayLike = 0.8
    cooler: QuantityLike | None = None
    rating: QuantityLike | None = None
    min_suction: QuantityLike | None = None


@dataclass(frozen=True, eq=False)
class Receipt(_Placed):
    """Gas that joins: by default the inlet's gas, at the line's own temperature and pressure."""

    flow: QuantityLike
    gas: Gas | None = None
    temperature: QuantityLike | None = None
    pressure: QuantityLike | None = None


@dataclass(frozen=True, eq=False)
class Delivery(_Placed):
    """Gas that leaves."""

    flow: QuantityLike
    min_pressure: QuantityLike | None = None


@dataclass(frozen=True, eq=False)
class BoreChange(_Placed):
    """Another bore, from here on."""

    bore: QuantityLike


@dataclass(frozen=True, eq=False)
class Regulator(_Placed):
    """A valve that lets the pressure down to its set point, if it is above it."""

    set_point: QuantityLike


Item: TypeAlias = Compressor | Receipt | Delivery | BoreChange | Regulator


class Check(NamedTuple):
    """A value against its limit, which is a ceiling or a floor. ``key`` names the limit's input.

    A check that is not ``stated`` is a customary one of ours, and decides nothing.
    """

    key: str
    value: Quantity
    limit: Quantity
    is_ceiling: bool
    item: int | None = None  # its place in ``along``
    stated: bool = True

    @property
    def spare(self) -> Numbers:
        """What is left before the limit, as a share of it: negative if the limit is broken."""
        value, limit = (quantity(each).to_base_units().m for each in (self.value, self.limit))
        return (limit - value) / np.maximum(limit, 1e-30) * (1 if self.is_ceiling else -1)

    @property
    def met(self) -> Numbers:
        """Whether the value is within the limit, to the solver's accuracy. NaN is not."""
        return self.spare > -5e-5
