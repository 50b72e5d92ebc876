"""A compressor's stages: what each does, and how many it takes."""

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._station import adiabatic_stage, after_a_loss, polytropic_stage
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, check, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    from pipelib.studies.compressor.inputs import CompressorInputs

BY_HAND = "standing-katz"
COUNTS = range(1, 7)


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

    @property
    def ratio(self) -> Numbers:
        """The discharge pressure over the suction's."""
        return self.discharge_pressure.m / self.suction_pressure.m


def work(given: "CompressorInputs", count: int, *duty: Quantity, **changes: Any) -> list[Stage]:
    """Return each stage for arrays of suction, discharge and temperature, at equal ratios."""
    gas = given.gas
    flow = gas.standard_flow(changes.get("flow", given.flow))
    efficiency = check.efficiency(changes.get("efficiency", given.efficiency), "efficiency")
    polytropic = None if "efficiency" in changes else given.polytropic_efficiency
    heating = 1 if given.is_centrifugal else given.heating
    cylinder = {"k": given.k, "clearance": changes.get("clearance", given.clearance or 0)}
    p, discharge, t = at_the_flanges(given, *duty)
    cooled = given.intercooler_temperature if count > 1 else t
    ratio = eq.stage_ratio(discharge.m / p.m, count)
    found = []
    if given.gas_model == BY_HAND:
        if polytropic is not None:
            efficiency = eq.isentropic_efficiency(ratio, k=given.k, polytropic=polytropic)
        method: Any = cylinder | {"stages": count, "critical": eq.pseudocritical(gas.composition)}
        for x in eq.stage_duties(
            flow, p, discharge, t, efficiency=efficiency, intercooler_temperature=cooled, **method
        ):
            rise = (x.discharge_temperature - x.suction_temperature) * _warming(efficiency, heating)
            found.append(Stage(*x, x.suction_temperature + rise))
        return found
    for _ in range(count):
        ends = p.m_as("Pa"), t.m_as("K"), ratio * p.m_as("Pa")
        ideal_work, ideal = adiabatic_stage(gas, *ends, 1.0)
        if polytropic is not None:  # the isentropic efficiency that comes to the same work
            real_work = polytropic_stage(gas, *ends, polytropic)[0]
            efficiency = np.where(ratio > 1, ideal_work / np.maximum(real_work, 1e-30), polytropic)
        warming = _warming(efficiency, heating)
        real = quantity(adiabatic_stage(gas, *ends, 1 / warming)[1], "K").to("degR")
        with unchecked():
            z_in, z_out = gas.z(p, t), gas._at(ends[2], ideal).z
        stage = Stage(
            suction_pressure=p,
            discharge_pressure=p * ratio,
            suction_temperature=t,
            discharge_temperature=quantity(ideal, "K").to("degR"),
            z_suction=z_in,
            z_discharge=z_out,
            power=quantity(gas.mass_flow(flow).m * ideal_work / efficiency, "W").to("hp"),
            actual_flow=eq.actual_flow(flow, p, t, z=z_in),
            volumetric_efficiency=eq.volumetric_efficiency(ratio, z_ratio=z_in / z_out, **cylinder),
            real_temperature=real,
        )
        found.append(stage)
        p, t = p * ratio, quantity(np.minimum(real.m, cooled.m_as("degR")), "degR")
    return found


def at_the_flanges(given: "CompressorInputs", *duty: Quantity) -> tuple[Quantity, ...]:
    """Return the suction, the discharge and the temperature at the machine, past its piping."""
    low, t = duty[0].to("psia"), duty[2].to("degR")
    high = quantity(np.maximum(duty[1].m_as("psia"), low.m), "psia")
    if given.suction_loss is not None:
        cool = after_a_loss(given.gas, low.m_as("Pa"), t.m_as("K"), given.suction_loss.m_as("Pa"))
        t = quantity(cool, "K").to("degR")
        low = quantity(low.m - given.suction_loss.m_as("psi"), "psia")
    if given.discharge_loss is not None:
        high = quantity(high.m + given.discharge_loss.m_as("psi"), "psia")
    return low, high, t


def _warming(efficiency: Numbers, heating: float) -> Numbers:
    """Return the real rise in temperature over the ideal one."""
    return 1 + heating * (1 / efficiency - 1)


def fewest(given: "CompressorInputs") -> tuple[list[Stage], dict[int, Quantity]]:
    """Return the stages given, or the fewest within the limits, and the hottest gas of each tried."""
    suction, discharge, _ = at_the_flanges(given, *given.duties)
    aim = given.max_temperature.m_as("K") - given.temperature_margin.m_as("K")
    tried = {}
    for count in [given.stages] if given.stages else COUNTS:
        if not given.stages and (discharge / suction).m.max() ** (1 / count) > given.max_ratio:
            continue
        stages = work(given, count, *given.duties)
        tried[count] = quantity(np.max([stage.real_temperature.m for stage in stages]), "degR")
        if given.stages and np.isnan(tried[count].m):
            raise InfeasibleError(
                "With {count} stages the gas leaves the range of the model, which ends at "
                "700 K and 700 bara. Give more stages, or check the pressures.",
                count=count,
            )
        if given.stages or tried[count].m_as("K") <= aim:
            return stages, tried
    raise InfeasibleError(
        "Six stages cannot keep the ratio under {ratio} and the gas a margin under {hottest}. "
        "Raise the suction pressure, or cool the gas."
        if given.is_centrifugal
        else "No frame serves: six stages cannot keep the ratio under {ratio} and the gas a margin "
        "under {hottest}. Raise the suction pressure, or cool the gas.",
        ratio=given.max_ratio,
        hottest=given.max_temperature.to(given.suction_temperature.units),
    )
