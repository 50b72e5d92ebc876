"""The keys of a compressor."""

from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from pipelib import equations as eq
from pipelib.design import _kinds as kinds
from pipelib.design._keys import Key, optional, required
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._states import BACKENDS
from pipelib.studies._centrifugal import CentrifugalKeys, polytropic_efficiency
from pipelib.studies._gas import DEFAULT_MODEL, GasInputs, gas_flow
from pipelib.studies._keys import driver_efficiency, pressure_limit, warmer_and_colder
from pipelib.studies.compressor import stages as staging
from pipelib.tables import _machines as catalogues
from pipelib.text.errors import InputError
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, quantity

K_TAKEN_AT = quantity(150, "degF")
DUTY = {"suction_pressure": "psia", "discharge_pressure": "psia", "suction_temperature": "degF"}
_RECIPROCATING = (
    "heating",
    "clearance",
    "frames",
    "cylinders",
    "engines",
    "derating",
    "auxiliaries",
)
_CENTRIFUGAL = ("cooler", *CentrifugalKeys.declared())


def _pressure_spread(pressure: Quantity, given: Any) -> tuple[Quantity, Quantity]:
    return 0.95 * pressure.to("bara"), 1.05 * pressure.to("bara")


def _efficiency_spread(efficiency: Quantity, given: Any) -> tuple[Quantity, Quantity]:
    return 0.95 * efficiency, min(1.05 * efficiency, quantity(1, ""))


class CompressorInputs(GasInputs, CentrifugalKeys):
    """The inputs of ``compressor``."""

    gas_model: str = optional(
        kinds.one_of(*BACKENDS, staging.BY_HAND),
        "Gas model",
        "Or peng-robinson, or standing-katz for the hand method.",
        default=DEFAULT_MODEL,
    )
    flow: Quantity = gas_flow(
        "Flow", "By standard volume or by mass.", heading=phrase("The design point")
    )
    suction_pressure: Quantity = required(
        kinds.pressure, "Suction pressure", spread=_pressure_spread
    )
    discharge_pressure: Quantity = required(
        kinds.pressure, "Discharge pressure", leads=True, spread=_pressure_spread
    )
    suction_temperature: Quantity = required(
        kinds.temperature, "Suction temperature", leads=True, spread=warmer_and_colder
    )
    altitude: Quantity = required(kinds.altitude, "Altitude", leads=True)
    min_suction_pressure: Quantity | None = optional(
        kinds.pressure,
        "Least suction pressure",
        example="180 psig",
        heading=phrase("The ends of the range that the machine must cover, if any"),
    )
    max_suction_pressure: Quantity | None = optional(
        kinds.pressure, "Highest suction pressure", example="250 psig"
    )
    min_discharge_pressure: Quantity | None = optional(
        kinds.pressure, "Least discharge pressure", example="900 psig"
    )
    max_discharge_pressure: Quantity | None = optional(
        kinds.pressure, "Highest discharge pressure", example="1100 psig"
    )
    min_suction_temperature: Quantity | None = optional(
        kinds.temperature, "Least suction temperature", example="60 degF"
    )
    max_suction_temperature: Quantity | None = optional(
        kinds.temperature, "Highest suction temperature", example="100 degF"
    )
    mop: Quantity | None = pressure_limit("mop")
    machine: str | None = optional(
        kinds.one_of("reciprocating", "centrifugal"),
        "Kind of machine",
        "It is reciprocating by default. A centrifugal one uses no catalogue. Only it takes cooler "
        "and the keys from suction_loss to installation_loss.",
        example="centrifugal",
        heading=phrase("The machine"),
    )
    cooler: Quantity | None = optional(
        kinds.temperature, "Temperature after the cooler", example="120 degF"
    )
    stages: int | None = optional(
        kinds.one_of(*staging.COUNTS),
        "Stages",
        "By default they are the fewest within the ratio and the temperature below.",
        example="2",
        heading=phrase("The stages"),
    )
    max_ratio: float = optional(
        kinds.ratio,
        "Highest pressure ratio",
        "It is that of one stage. By default it is 4, or 2 in a centrifugal machine.",
        default=lambda given: 2 if given.is_centrifugal else 4,
        example="4",
    )
    max_temperature: Quantity = optional(
        kinds.temperature, "Highest discharge temperature", default="300 degF"
    )
    temperature_margin: Quantity = optional(
        kinds.warming,
        "Margin kept under that temperature",
        default="25 delta_degF",
        unless=("stages",),
    )
    efficiency: float = optional(
        kinds.efficiency,
        "Efficiency, as isentropic power over brake power",
        default=0.8,
        spread=_efficiency_spread,
        unless=("polytropic_efficiency",),
    )
    polytropic_efficiency: float | None = polytropic_efficiency(spread=_efficiency_spread)
    heating: float = optional(kinds.fraction, "Share of the losses that heats the gas", default=1)
    clearance: float = optional(
        kinds.fraction, "Clearance, as a share of the swept volume", default=0.15
    )
    intercooler_temperature: Quantity = optional(
        kinds.temperature, "Temperature after an intercooler", default="120 degF"
    )
    driver_efficiency: float | None = driver_efficiency()
    frames: catalogues.Frames | None = optional(
        kinds.table(catalogues.read_frames, catalogues.Frames),
        "Catalogue of frames",
        heading=phrase("Catalogues, if you have them. These machines are invented"),
    )
    cylinders: catalogues.Cylinders | None = optional(
        kinds.table(catalogues.read_cylinders, catalogues.Cylinders),
        "Catalogue of cylinders",
        "Without it, the report says which bores to ask for.",
        needs=("frames",),
    )
    engines: catalogues.Engines | None = optional(
        kinds.table(catalogues.read_engines, catalogues.Engines), "Catalogue of engines"
    )
    derating: float = optional(
        kinds.fraction,
        "Share of engine power lost in each 1,000 ft above 1,500 ft",
        default=0.03,
        used_with=("engines",),
    )
    auxiliaries: float = optional(
        kinds.fraction, "Share of power added for auxiliaries", default=0.04, used_with=("engines",)
    )

    @property
    def site(self) -> Quantity:
        return self.altitude

    @property
    def is_centrifugal(self) -> bool:
        """Whether the machine is centrifugal, and not reciprocating."""
        return self.typed("machine") == "centrifugal"

    @cached_property
    def k(self) -> float:
        """The ideal gas's ratio of heat capacities, at 150 °F."""
        with unchecked():
            return eq.ideal_k(self.gas.heat_capacity("1 kPa", K_TAKEN_AT) * self.gas.molar_mass)

    @cached_property
    def duties(self) -> tuple[Quantity, Quantity, Quantity]:
        """Suction, discharge and temperature: at the design point, then at each corner of the range."""
        point, spans = [], []
        for name, unit in DUTY.items():
            point.append(getattr(self, name).m_as(unit))
            ends = (getattr(self, f"{end}_{name}") for end in ("min", "max"))
            spans.append([point[-1] if end is None else end.m_as(unit) for end in ends])
        corners = sorted(set(product(*spans)))
        suction, discharge, temperature = map(
            quantity, np.array([point, *corners]).T, DUTY.values()
        )
        return suction, discharge, temperature

    def work(self, stages: int, *duty: Quantity, **changes: Any) -> list[staging.Stage]:
        """Return each of so many ``stages``, for a ``duty`` of suction, discharge and temperature.

        ``changes`` override the flow, the efficiency or the clearance. Any value may be an array.
        """
        return staging.work(self, stages, *duty, **changes)

    def spreads(self) -> dict[str, tuple[Quantity, ...]]:
        keys = self.declared()
        return {name: x for name, x in super().spreads().items() if self._uses(keys[name])}

    def _is_of_the_other_machine(self, key: Key) -> bool:
        return key.name in (_RECIPROCATING if self.is_centrifugal else _CENTRIFUGAL)

    def _uses(self, key: Key) -> bool:
        return super()._uses(key) and not self._is_of_the_other_machine(key)

    def _value_of(self, key: Key) -> Any:
        if self._is_of_the_other_machine(key):
            return None
        return super()._value_of(key)

    def _why_unused(self, key: Key) -> str:
        if not self._is_of_the_other_machine(key):
            return super()._why_unused(key)
        told = phrase("{name} is not used, because it goes with machine: centrifugal.")
        if self.is_centrifugal:
            told = phrase("{name} is not used, because the machine is centrifugal.")
        return fill(told, name=key.name)

    def _validate(self) -> None:
        super()._validate()
        if (
            self.suction_loss is not None
            and self.suction_loss.m_as("psi") >= self.duties[0].m.min()
        ):
            raise InputError("suction_loss takes all of the suction pressure. Check its unit.")
        self._require_order("suction_pressure", "discharge_pressure")
        for name in DUTY:
            self._require_order(f"min_{name}", name, or_equal=True)
            self._require_order(name, f"max_{name}", or_equal=True)
