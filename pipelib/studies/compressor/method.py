"""A compressor: its stages, power and size, over a whole range of duties."""

from functools import cached_property
from typing import Any

import numpy as np

from pipelib import equations as eq
from pipelib.design._describe import takes
from pipelib.design._record import result
from pipelib.simulation import Check
from pipelib.simulation._limits import TOLERANCE, against
from pipelib.studies._costing import Asset, machine_asset
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.compressor import machines
from pipelib.studies.compressor.centrifugal import RESULTS as CENTRIFUGAL_RESULTS
from pipelib.studies.compressor.centrifugal import Centrifugal
from pipelib.studies.compressor.inputs import DUTY, CompressorInputs
from pipelib.studies.compressor.machines import Loading, Offer, Site
from pipelib.studies.compressor.stages import Stage, fewest
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity, quantity


class CompressorDesign(StudyDesign):
    """A compressor, from its ``inputs`` and whatever else is ``known``."""

    inputs: CompressorInputs
    declared = (
        HOLDS,
        result("stages", "_count", "", "Stages"),
        result("brake_power", "_design_power", "power", "Brake power"),
        result("worst_corner_power", "_most_power", "power", "Brake power at the hardest corner"),
        result("stage_ratio", "_ratio", "", "Pressure ratio of each stage"),
        result("hottest", "_hottest", "temperature", "Hottest discharge at the design point"),
        result("fuel", "fuel", "flow", "Fuel"),
        result("frames_that_serve", "_serving", "", "Frames that serve"),
        result("stage_{n}_discharge", "point.discharge_pressure", "pressure", "Discharge pressure"),
        result(
            "stage_{n}_temperature", "point.real_temperature", "temperature", "Hottest discharge"
        ),
        result("stage_{n}_power", "point.power", "power", "Brake power"),
        result("stage_{n}_displacement", "_displacements", "swept", "Displacement"),
        *CENTRIFUGAL_RESULTS,
    )
    _sensitive = ["brake_power", "hottest"]

    @cached_property
    def stages(self) -> list[Stage]:
        """Each stage, in arrays over ``inputs.duties``, with the design point first."""
        return self._staging[0]

    @cached_property
    def tried(self) -> dict[int, Quantity]:
        """The hottest discharge with each number of stages that was tried."""
        return self._staging[1]

    @property
    def point(self) -> list[Stage]:
        """Each stage at the design point."""
        return [Stage._make(column[0] for column in stage) for stage in self.stages]

    @property
    def power(self) -> Quantity:
        """The brake power at each duty."""
        return quantity(sum(stage.power.m for stage in self.stages), "hp")

    @cached_property
    def centrifugal(self) -> Centrifugal | None:
        """The heads, the coolers and the units of a centrifugal machine."""
        if not self.inputs.is_centrifugal:
            return None
        return Centrifugal(self.inputs, self.point, self._most_power)

    @property
    def holds_with_unit_out(self) -> bool | None:
        """Whether the whole flow is still compressed with one unit out, if the units are given."""
        if not self.centrifugal or not self.inputs.has_units:
            return None
        return bool(self.holds and self.centrifugal.share_moved > 1 - TOLERANCE)

    @cached_property
    def site(self) -> Site | None:
        """What the site asks of an engine, if there is a catalogue of them."""
        given = self.inputs
        if given.engines is None:
            return None
        kept = eq.engine_derating(given.altitude, given.derating)
        return Site(given.engines, kept, self._most_power.m * (1 + given.auxiliaries))

    @cached_property
    def offers(self) -> list[Offer]:
        """Every frame of the catalogue, from the least rated power up."""
        given = self.inputs
        if not given.frames:
            return []
        return machines.offers(
            given.frames, given.cylinders, self.stages, self.site, given.atmosphere
        )

    @cached_property
    def best(self) -> Offer | None:
        """The smallest frame that serves. One whose pressure rating is known is preferred."""
        serving = (each for each in self.offers if not each.faults)
        return min(serving, key=lambda each: not each.rated, default=None)

    def loading(self, offer: Offer) -> Loading:
        """Return what the cylinders of an ``offer`` move and draw at each duty, fully loaded."""
        return machines.loading(offer, self.stages, self.site)

    @cached_property
    def engine(self) -> int | None:
        """The engine's index in the catalogue, if one serves."""
        if self.best:
            return self.best.engine
        return machines.smallest_engine(self.site)[0] if self.site else None

    @cached_property
    def checks(self) -> list[Check]:
        given, first = self.inputs, self.stages[0]
        for stage in self.stages:
            given.gas._warn(stage.suction_pressure.m_as("Pa"), stage.suction_temperature.m_as("K"))
            if not given.is_centrifugal and not np.all(stage.volumetric_efficiency > 0):
                raise InfeasibleError(
                    "No gas can pass: at a ratio of {ratio:.1f} in one stage, the gas trapped in the "
                    "clearance fills the cylinder. Give more stages, or lower clearance.",
                    ratio=stage.ratio.max(),
                )
        values = {
            "max_temperature": (self.tried[self._count], given.max_temperature),
            "max_ratio": (quantity(first.ratio.max(), ""), quantity(given.max_ratio, "")),
        }
        checks = [against(key, *pair, stated=given.gave(key)) for key, pair in values.items()]
        if given.mop is not None:
            checks.append(against("mop", given.duties[1].max(), given.mop))
        if (on_site := given.site_power(given.altitude)) is not None:
            checks.append(against("site_power", self._most_power, on_site))
        if self.best:
            loaded = self.loading(self.best)
            pair = quantity(loaded.power.max(), "hp"), quantity(loaded.allowed, "hp")
            checks.append(against("fully_loaded", *pair, stated=False))
        return checks

    @property
    def fuel(self) -> Quantity | None:
        """The gas burnt at the design point, if the driver's efficiency is given."""
        given = self.inputs
        if given.driver_efficiency is None:
            return None
        return (self._design_power / given.driver_efficiency / given.gas.lower_heating_value).to(
            "MMscfd"
        )

    def assets(self) -> list[Asset]:
        installed = self.inputs.installed_power(self._most_power)
        bought = self._most_power if installed is None else installed
        return [machine_asset(None, self._design_power, self.fuel, bought)]

    @property
    def _displacements(self) -> list[Quantity] | None:
        return None if self.centrifugal else [stage.displacement for stage in self.point]

    @property
    def _serves(self) -> bool:
        framed = self.inputs.frames is None or self.best is not None
        return (
            super()._serves and framed and (self.inputs.engines is None or self.engine is not None)
        )

    @cached_property
    def _staging(self) -> tuple[list[Stage], dict[int, Quantity]]:
        return fewest(self.inputs)

    @property
    def _count(self) -> int:
        return len(self.stages)

    @property
    def _design_power(self) -> Quantity:
        return self.power[0]

    @property
    def _most_power(self) -> Quantity:
        return self.power.max()

    @property
    def _ratio(self) -> float:
        return self.stages[0].ratio[0]

    @property
    def _hottest(self) -> Quantity:
        return max(stage.real_temperature[0] for stage in self.stages)

    @property
    def _serving(self) -> int | None:
        return sum(not offer.faults for offer in self.offers) if self.offers else None

    @property
    def _settled(self) -> dict[str, Any]:
        return {"intercooler_temperature": None} if self._count == 1 else {}

    @property
    def _chosen(self) -> dict[str, Any]:
        corners = {f"{end}_{name}": None for name in DUTY for end in ("min", "max")}
        return {**corners, "stages": self._count}


@takes(CompressorInputs)
def compressor(**inputs: Any) -> CompressorDesign:
    """Stage and size a compressor, from the keys of a ``compressor`` study.

    The stages are the fewest that keep the real discharge a margin under ``max_temperature``.

    Examples
    --------
    >>> machine = compressor(gravity=0.62, flow="6 MMscfd", suction_pressure="75 psia",
    ...                      discharge_pressure="1015 psia", suction_temperature="95 degF",
    ...                      altitude="450 m")
    >>> print(len(machine.stages), f"{machine.power[0]:.0f}")
    3 1028 hp
    """
    return CompressorDesign(inputs=CompressorInputs(inputs))._solved()
