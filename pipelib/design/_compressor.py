"""A reciprocating compressor: its stages, power and size, over a whole range of duties."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design._gas_pipe import analysis, gas_flow
from pipelib.design._inputs import Inputs, optional, required
from pipelib.design._machines import Offer, Site, offers, smallest_engine
from pipelib.design._readers import file, one_of, text
from pipelib.design._record import Design, Swing, scaled, swings, warmer_and_colder
from pipelib.simulation import Check, Gas, compress
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._states import BACKENDS
from pipelib.tables import _machines as catalogues
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, check, quantity
from pipelib.units.check import Numbers

_DUTY = ("suction_pressure", "discharge_pressure", "suction_temperature")
_HAND = "standing-katz"


class Stage(NamedTuple):
    """One stage's duty. Power is brake power, and ``real_temperature`` includes the losses' heat."""

    suction_pressure: Quantity
    discharge_pressure: Quantity
    suction_temperature: Quantity
    discharge_temperature: Quantity
    z_suction: Numbers
    z_discharge: Numbers
    power: Quantity
    actual_flow: Quantity
    volumetric_efficiency: Numbers
    real_temperature: Quantity

    @property
    def displacement(self) -> Quantity:
        """The volume that the stage's pistons must sweep."""
        return self.actual_flow / np.maximum(self.volumetric_efficiency, 1e-9)


class CompressorInputs(Inputs):
    """The inputs of ``compressor``."""

    title: str | None = optional(text)
    composition: Any = required(analysis)
    gas_model: str = optional(one_of(*BACKENDS, _HAND), "gerg-2008")
    flow: Quantity = required(gas_flow)
    suction_pressure: Quantity = required(check.pressure)
    discharge_pressure: Quantity = required(check.pressure)
    suction_temperature: Quantity = required(check.temperature)
    altitude: Quantity = required(check.altitude)
    min_suction_pressure: Quantity | None = optional(check.pressure)
    max_suction_pressure: Quantity | None = optional(check.pressure)
    min_discharge_pressure: Quantity | None = optional(check.pressure)
    max_discharge_pressure: Quantity | None = optional(check.pressure)
    min_suction_temperature: Quantity | None = optional(check.temperature)
    max_suction_temperature: Quantity | None = optional(check.temperature)
    stages: int | None = optional(one_of(1, 2, 3, 4, 5, 6))
    efficiency: float = optional(check.efficiency, 0.8)
    clearance: float = optional(check.fraction, 0.15)
    intercooler_temperature: Quantity = optional(check.temperature, "120 degF")
    max_temperature: Quantity = optional(check.temperature, "300 degF")
    temperature_margin: Quantity = optional(check.warming, "25 delta_degF")
    max_ratio: float = optional(check.exponent, 4)
    heating: float = optional(check.fraction, 1)
    frames: catalogues.Frames | None = optional(file(catalogues.read_frames, catalogues.Frames))
    cylinders: catalogues.Cylinders | None = optional(
        file(catalogues.read_cylinders, catalogues.Cylinders), needs="frames"
    )
    engines: catalogues.Engines | None = optional(file(catalogues.read_engines, catalogues.Engines))
    derating: float = optional(check.fraction, 0.03)
    auxiliaries: float = optional(check.fraction, 0.04)

    @property
    def site(self) -> Quantity:
        return self.altitude

    @cached_property
    def gas(self) -> Gas:
        """The gas. The hand method takes only its ideal heat capacity from the model."""
        return Gas(self.composition, self.gas_model if self.gas_model in BACKENDS else "gerg-2008")

    @cached_property
    def k(self) -> float:
        """The ideal gas's ratio of heat capacities, at 150 °F."""
        with unchecked():
            return eq.ideal_k(self.gas.heat_capacity("1 kPa", "150 degF") * self.gas.molar_mass)

    @cached_property
    def duties(self) -> tuple[Quantity, Quantity, Quantity]:
        """Suction, discharge and temperature: at the design point, then at each corner of the range."""
        point, spans, units = [], [], ("psia", "psia", "degF")
        for name, unit in zip(_DUTY, units, strict=True):
            point.append(getattr(self, name).m_as(unit))
            ends = (getattr(self, f"{end}_{name}") for end in ("min", "max"))
            spans.append([point[-1] if end is None else end.m_as(unit) for end in ends])
        corners = sorted(set(product(*spans)))
        suction, discharge, temperature = map(quantity, np.array([point, *corners]).T, units)
        return suction, discharge, temperature

    def work(self, stages: int, *duty: Quantity, **changes: Any) -> list[Stage]:
        """Return each stage for arrays of suction, discharge and temperature, at equal ratios."""
        flow, efficiency, clearance = (
            changes.get(name, getattr(self, name)) for name in ("flow", "efficiency", "clearance")
        )
        flow, efficiency = self.gas.standard_flow(flow), check.efficiency(efficiency, "efficiency")
        p, t = duty[0].to("psia"), duty[2].to("degR")
        discharge = quantity(np.maximum(duty[1].m_as("psia"), p.m), "psia")
        cooled = self.intercooler_temperature if stages > 1 else t
        warming = 1 + self.heating * (1 / efficiency - 1)  # the real rise over the ideal one
        if self.gas_model == _HAND:
            by_hand = eq.stage_duties(
                flow,
                p,
                discharge,
                t,
                stages=stages,
                k=self.k,
                clearance=clearance,
                efficiency=efficiency,
                critical=eq.pseudocritical(self.gas.composition),
                intercooler_temperature=cooled,
            )
            return [Stage._make([*s, s[2] + warming * (s[3] - s[2])]) for s in by_hand]
        ratio, found = eq.stage_ratio(discharge.m / p.m, stages), []
        for _ in range(stages):
            ends: Any = {
                "suction_pressure": p,
                "suction_temperature": t,
                "discharge_pressure": p * ratio,
            }
            with unchecked():
                ideal, real = (
                    compress(self.gas, flow, **ends, efficiency=x) for x in (1, 1 / warming)
                )
                z_in, z_out = self.gas.z(p, t), self.gas.z(p * ratio, ideal.discharge_temperature)
            filled = eq.volumetric_efficiency(
                ratio, k=self.k, clearance=clearance, z_ratio=z_in / z_out
            )
            hot, hotter = (each.discharge_temperature.to("degR") for each in (ideal, real))
            drawn = eq.actual_flow(flow, p, t, z=z_in)
            found.append(
                Stage(
                    p,
                    p * ratio,
                    t,
                    hot,
                    z_in,
                    z_out,
                    ideal.power / efficiency,
                    drawn,
                    filled,
                    hotter,
                )
            )
            p, t = p * ratio, quantity(np.minimum(hotter.m, cooled.m_as("degR")), "degR")
        return found

    def _validate(self) -> None:
        self._require_order("suction_pressure", "discharge_pressure")
        for name in _DUTY:
            self._require_order(f"min_{name}", name, or_equal=True)
            self._require_order(name, f"max_{name}", or_equal=True)


@dataclass(frozen=True, eq=False, kw_only=True)
class CompressorDesign(Design):
    """A compressor. Each stage holds arrays over ``inputs.duties``, with the design point first.

    ``offers`` has every frame, from the least rated power up. ``engine`` is an index in the catalogue.
    """

    inputs: CompressorInputs
    stages: list[Stage]
    tried: dict[int, Quantity]  # the hottest discharge with each number of stages
    site: Site | None
    offers: list[Offer]
    best: Offer | None
    engine: int | None

    @property
    def power(self) -> Quantity:
        """The brake power at each duty."""
        return quantity(sum(stage.power.m for stage in self.stages), "hp")

    @property
    def holds(self) -> bool:
        """Whether every stated limit is met, and any catalogue given has a machine that serves."""
        framed = self.inputs.frames is None or self.best is not None
        return super().holds and framed and (self.inputs.engines is None or self.engine is not None)

    @property
    def results(self) -> dict[str, Any]:
        found = {
            "holds": int(self.holds),
            "stages": len(self.stages),
            "brake_power": self.power[0],
            "worst_corner_power": self.power.max(),
            "stage_ratio": (self.stages[0].discharge_pressure / self.stages[0].suction_pressure).m[
                0
            ],
        }
        for number, stage in enumerate(self.stages, 1):
            found[f"stage_{number}_discharge"] = stage.discharge_pressure[0]
            found[f"stage_{number}_temperature"] = stage.real_temperature[0]
            found[f"stage_{number}_power"] = stage.power[0]
            found[f"stage_{number}_displacement"] = stage.displacement[0]
        if self.inputs.frames is not None:
            found["frames_that_serve"] = sum(not offer.faults for offer in self.offers)
        return found

    def sensitivity(self) -> list[Swing]:
        given = self.inputs

        def answer(flow: Any, efficiency: Any, **duty: Any) -> Any:
            stages = given.work(len(self.stages), *duty.values(), flow=flow, efficiency=efficiency)
            hottest = np.max([stage.real_temperature.m for stage in stages], axis=0)
            power = sum(stage.power.m for stage in stages)
            return {"brake_power": quantity(power, "hp"), "hottest": quantity(hottest, "degR")}

        return swings(
            answer,
            flow=scaled(given.flow, 0.95, 1.05),
            efficiency=scaled(given.efficiency, 0.95, min(1.05, 1 / given.efficiency)),
            suction_pressure=scaled(given.suction_pressure.to("bara"), 0.95, 1.05),
            discharge_pressure=scaled(given.discharge_pressure.to("bara"), 0.95, 1.05),
            suction_temperature=warmer_and_colder(given.suction_temperature),
        )


def compressor(**inputs: Any) -> CompressorDesign:
    """Stage and size a reciprocating compressor, from the keys of a ``compressor`` study.

    The stages are the fewest that keep the real discharge a margin under ``max_temperature``.
    """
    given = CompressorInputs(inputs)
    stages, tried = _stage(given)
    for stage in stages:
        given.gas._warn(stage.suction_pressure.m_as("Pa"), stage.suction_temperature.m_as("K"))
        if not np.all(stage.volumetric_efficiency > 0):
            raise InfeasibleError(
                "No gas can pass: at a ratio of {ratio:.1f} in one stage, the gas trapped in the "
                "clearance fills the cylinder. Give more stages, or lower clearance.",
                ratio=(stage.discharge_pressure / stage.suction_pressure).m.max(),
            )
    ratio = quantity((stages[0].discharge_pressure / stages[0].suction_pressure).m.max(), "")
    checks = [
        Check(
            "max_temperature",
            tried[len(stages)],
            given.max_temperature,
            True,
            stated=given.gave("max_temperature"),
        ),
        Check(
            "max_ratio", ratio, quantity(given.max_ratio, ""), True, stated=given.gave("max_ratio")
        ),
    ]
    site, power = None, np.max(sum(stage.power.m for stage in stages))
    if given.engines is not None:
        kept = max(0, 1 - given.derating * max(given.altitude.m_as("ft") - 1500, 0) / 1000)
        site = Site(given.engines, kept, power * (1 + given.auxiliaries))
    frames = (
        offers(given.frames, given.cylinders, stages, site, given.atmosphere)
        if given.frames
        else []
    )
    # A frame whose pressure rating is known is preferred to a smaller one whose rating is not.
    best = min(
        (each for each in frames if not each.faults), key=lambda each: not each.rated, default=None
    )
    engine = best.engine if best else smallest_engine(site)[0] if site else None
    return CompressorDesign(
        inputs=given,
        checks=checks,
        stages=stages,
        tried=tried,
        site=site,
        offers=frames,
        best=best,
        engine=engine,
    )


def _stage(given: CompressorInputs) -> tuple[list[Stage], dict[int, Quantity]]:
    suction, discharge, _ = given.duties
    tried = {}
    for count in [given.stages] if given.stages else range(1, 7):
        if not given.stages and (discharge / suction).m.max() ** (1 / count) > given.max_ratio:
            continue
        stages = given.work(count, *given.duties)
        tried[count] = quantity(np.max([stage.real_temperature.m for stage in stages]), "degR")
        if given.stages or tried[count].m_as("K") + given.temperature_margin.m_as(
            "K"
        ) <= given.max_temperature.m_as("K"):
            if np.isnan(tried[count].m):
                raise InfeasibleError(
                    "With {count} stages the gas leaves the range of the model, which ends at "
                    "700 K and 700 bara. Give more stages, or check the pressures.",
                    count=count,
                )
            return stages, tried
    raise InfeasibleError(
        "No frame serves: six stages cannot keep the ratio under {ratio} and the gas a margin "
        "under {hottest}. Raise the suction pressure, or cool the gas.",
        ratio=given.max_ratio,
        hottest=given.max_temperature.to(given.suction_temperature.units),
    )
