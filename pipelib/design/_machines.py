"""Matching a compressor's stages to catalogues of frames, cylinders and engines."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.tables._machines import Cylinders, Engines, Frames
from pipelib.text.numbers import fold
from pipelib.units import Quantity, quantity

RELIEF_MARGIN = 1.1  # a cylinder's rating over its discharge, to leave room for a relief valve
_SLOWEST = 0.75  # of its top speed, at which an engine may run
_ROD_STRESS = 32_000 / np.pi  # psi, for a rod whose size is not listed
_WIDEST = 4  # bores to the stroke, where no largest bore is listed


class Site(NamedTuple):
    """The engines, the share of their rating that they keep at altitude, and the hp needed."""

    engines: Engines
    kept: float
    need: float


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
    serves = (site.kept * power * rpm / speed >= site.need) & (rpm >= _SLOWEST * speed)
    if not serves.any():
        return None, top_speed
    smallest = int(np.argmin(np.where(serves, power, np.inf)))
    return smallest, rpm[smallest]


def offers(
    frames: Frames,
    cylinders: Cylinders | None,
    stages: Sequence[Any],
    site: Site | None,
    air: Quantity,
) -> list[Offer]:
    """Return every frame fitted for the stages' hardest duties, from the least rated power up."""
    rows = sorted(
        (Frames(*row) for row in zip(*frames, strict=True)), key=lambda f: (f.power.m, f.model)
    )
    return [_fit(frame, cylinders, stages, site, air.m_as("psia")) for frame in rows]


def _fit(
    frame: Any, cylinders: Cylinders | None, stages: Sequence[Any], site: Site | None, air: float
) -> Offer:
    engine, rpm = smallest_engine(site, frame.speed.m) if site else (None, frame.speed.m)
    pushing = frame.compression_load.m
    pulling = np.nan_to_num(frame.tension_load.m, nan=pushing)
    rod = quantity(np.nan_to_num(frame.rod.m, nan=np.sqrt(4 / np.pi * pushing / _ROD_STRESS)), "in")
    bores, counts, ratings, load, unlisted = [], [], [], 0.0, False
    for number, stage in enumerate(stages):
        counts.append(max(1, len(range(number, frame.throws, len(stages)))))
        swept = stage.displacement.max() / counts[-1]
        least = eq.cylinder_bore(swept, stroke=frame.stroke, rod=rod, speed=quantity(rpm, "rpm")).m
        needed = RELIEF_MARGIN * (stage.discharge_pressure.m.max() - air)
        found = _listed(cylinders, frame.model, max(least, rod.m), needed) if cylinders else None
        unlisted |= cylinders is not None and found is None
        bore, rating = found or (np.ceil(8 * max(least, 1.25 * rod.m)) / 8, np.nan)
        ends = {
            "suction_pressure": stage.suction_pressure,
            "discharge_pressure": stage.discharge_pressure,
        }
        push, pull = eq.rod_loads(quantity(bore, "in"), rod, **ends)
        load = max(load, push.m.max() / pushing, pull.m.max() / pulling)
        bores.append(float(bore))
        ratings.append(needed / np.nan_to_num(rating, nan=frame.pressure_rating.m))
    shares = {
        "throws": len(stages) / frame.throws,
        "capacity": bores[0] / np.nan_to_num(frame.max_bore.m, nan=_WIDEST * frame.stroke.m),
        "power": np.max(sum(stage.power.m for stage in stages))
        / (frame.power.m * rpm / frame.speed.m),
        "rod load": load,
        "pressure rating": np.max(ratings),
    }
    faults = [name for name, share in shares.items() if share > 1]
    faults += ["no listed cylinder"] * unlisted + ["no engine"] * (
        site is not None and engine is None
    )
    listed, rated = cylinders is not None and not unlisted, bool(np.isfinite(ratings).all())
    return Offer(frame, engine, rpm, bores, counts, listed, rated, shares, faults)


def _listed(
    cylinders: Cylinders, model: str, bore: float, rating: float
) -> tuple[float, float] | None:
    """Return the smallest of a frame's cylinders that is large enough and not known to be too weak."""
    names = fold(model), fold(model.partition("/")[0])
    fitting = [
        (size.m, rated.m)
        for frame, size, rated in zip(*cylinders, strict=True)
        if fold(frame) in names and size.m >= bore and not rated.m < rating
    ]
    return min(fitting, default=None)
