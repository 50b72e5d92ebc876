"""Matching a compressor's stages to catalogues of frames, cylinders and engines."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.studies.compressor.stages import Stage
from pipelib.tables._machines import Cylinders, Engines, Frames
from pipelib.text.numbers import fold
from pipelib.units import Quantity, quantity
from pipelib.units.check import Numbers

RELIEF_MARGIN = 1.1  # a cylinder's rating over its discharge, to leave room for a relief valve
SLOWEST = 0.75  # of its top speed, at which an engine may run
LEAST_LOAD = 0.5  # of a double-acting cylinder's capacity, with one of its ends unloaded
_ROD_STRESS = 32_000 / np.pi  # psi, for a rod whose size is not listed
_WIDEST = 4  # bores to the stroke, where no largest bore is listed
_NARROWEST = 1.25  # bores to the rod's diameter

Listed = dict[str, list[tuple[float, float]]]  # each frame's cylinders, as a bore and a rating


class Site(NamedTuple):
    """The engines, the share of their rating that they keep at altitude, and the hp needed."""

    engines: Engines
    kept: float
    need: float


class Loading(NamedTuple):
    """What the cylinders do at each duty if nothing holds them back, and what the machine can bear.

    A frame and an engine are each limited in torque, so slowing the machine lowers its flow, but
    does not relieve an overload. Only unloading the cylinders does that.
    """

    moved: Numbers  # times the flow that is wanted
    power: Numbers  # hp
    allowed: float  # hp, from the frame and from any engine, after its auxiliaries

    @property
    def unloading(self) -> Numbers:
        """The share of the cylinders' capacity that must be taken off, at each duty."""
        return np.maximum(1 - self.allowed / np.maximum(self.power, 1e-9), 0)


class Offer(NamedTuple):
    """A frame fitted for the duty. ``shares`` is what it uses of each limit; above 1 is a fault.

    Bores are in inches, a stage to an element. They are ``listed`` ones, or ones to ask for.
    """

    frame: Any  # one row of the catalogue
    engine: int | None
    rpm: float
    bores: list[float]
    counts: list[int]
    listed: bool
    rated: bool
    shares: dict[str, float]
    faults: list[str]


def smallest_engine(site: Site, top_speed: float = np.inf) -> tuple[int | None, float]:
    """Return the smallest engine that serves when coupled directly to a frame, and their speed.

    A rating is a limit on torque, so the power falls in proportion to the speed.
    """
    power, speed = site.engines.power.m, site.engines.speed.m
    rpm = np.minimum(top_speed, speed)
    serves = (site.kept * power * rpm / speed >= site.need) & (rpm >= SLOWEST * speed)
    if not serves.any():
        return None, top_speed
    smallest = int(np.argmin(np.where(serves, power, np.inf)))
    return smallest, rpm[smallest]


def offers(
    frames: Frames,
    cylinders: Cylinders | None,
    stages: Sequence[Stage],
    site: Site | None,
    air: Quantity,
) -> list[Offer]:
    """Return every frame fitted for the stages' hardest duties, from the least rated power up."""
    listed: Listed = defaultdict(list)
    if cylinders:
        sizes = zip(cylinders.bore.m, cylinders.pressure_rating.m, strict=True)
        for frame, size in zip(cylinders.frame, sizes, strict=True):
            listed[fold(frame)].append(size)
    rows = [Frames(*row) for row in zip(*frames, strict=True)]
    rows.sort(key=lambda frame: (frame.power.m, frame.model))
    return [_fit(frame, listed or None, stages, site, air.m_as("psia")) for frame in rows]


def _fit(
    frame: Any, listed: Listed | None, stages: Sequence[Stage], site: Site | None, air: float
) -> Offer:
    engine, rpm = smallest_engine(site, frame.speed.m) if site else (None, frame.speed.m)
    pushing = frame.compression_load.m
    pulling = np.nan_to_num(frame.tension_load.m, nan=pushing)
    motion = motion_of(frame, rpm)
    rod = motion["rod"]
    bores, counts, ratings, load, unlisted = [], [], [], 0.0, False
    for number, stage in enumerate(stages):
        counts.append(max(1, len(range(number, frame.throws, len(stages)))))
        least = eq.cylinder_bore(stage.displacement.max() / counts[-1], **motion).m
        needed = RELIEF_MARGIN * (stage.discharge_pressure.m.max() - air)
        found = _smallest(listed, frame.model, max(least, rod.m), needed) if listed else None
        unlisted |= listed is not None and found is None
        bore, rating = found or (np.ceil(8 * max(least, _NARROWEST * rod.m)) / 8, np.nan)
        push, pull = eq.rod_loads(
            quantity(bore, "in"),
            rod,
            suction_pressure=stage.suction_pressure,
            discharge_pressure=stage.discharge_pressure,
        )
        load = max(load, push.m.max() / pushing, pull.m.max() / pulling)
        bores.append(float(bore))
        ratings.append(needed / np.nan_to_num(rating, nan=frame.pressure_rating.m))
    power = sum(stage.power.m for stage in stages)
    shares = {
        "throws": len(stages) / frame.throws,
        "capacity": bores[0] / np.nan_to_num(frame.max_bore.m, nan=_WIDEST * frame.stroke.m),
        "power": np.max(power) / (frame.power.m * rpm / frame.speed.m),
        "rod load": load,
        "pressure rating": np.max(ratings),
    }
    faults = [name for name, share in shares.items() if share > 1]
    if unlisted:
        faults.append("no listed cylinder")
    if site and engine is None:
        faults.append("no engine")
    is_listed, rated = listed is not None and not unlisted, bool(np.isfinite(ratings).all())
    offer = Offer(frame, engine, rpm, bores, counts, is_listed, rated, shares, faults)
    if "power" not in faults and loading(offer, stages, site).unloading.max() > 1 - LEAST_LOAD:
        faults.append("cylinders too large")
    return offer


def loading(offer: Offer, stages: Sequence[Stage], site: Site | None) -> Loading:
    """Return what an offer's cylinders do. The first stage's set the flow, whatever is wanted."""
    power = sum(stage.power.m for stage in stages)
    allowed = offer.frame.power.m * offer.rpm / offer.frame.speed.m
    if site and offer.engine is not None:
        torque = site.kept * site.engines.power.m[offer.engine] / site.engines.speed.m[offer.engine]
        allowed = min(allowed, torque * offer.rpm * np.max(power) / site.need)
    swept = eq.displacement(quantity(offer.bores[0], "in"), **motion_of(offer.frame, offer.rpm))
    moved = offer.counts[0] * swept.m / stages[0].displacement.m
    return Loading(moved, moved * power, allowed)


def motion_of(frame: Any, rpm: float) -> dict[str, Quantity]:
    """Return the stroke, the rod and the speed of a ``frame`` that turns at ``rpm``."""
    usual_rod = np.sqrt(4 / np.pi * frame.compression_load.m / _ROD_STRESS)
    rod = quantity(np.nan_to_num(frame.rod.m, nan=usual_rod), "in")
    return {"stroke": frame.stroke, "rod": rod, "speed": quantity(rpm, "rpm")}


def _smallest(listed: Listed, model: str, bore: float, rating: float) -> tuple[float, float] | None:
    """Return the smallest of a frame's cylinders that is large enough and not known to be too weak."""
    names = {fold(model), fold(model.partition("/")[0])}
    own = (cylinder for name in names for cylinder in listed.get(name, []))
    return min((each for each in own if each[0] >= bore and not each[1] < rating), default=None)
