"""Times the search for a new line's walls and stations, in single solves of a level 400 km line.

Run it from the checkout, with the project's Python: python -m benchmarks.new_line
"""

import time

import numpy as np
import yaml

from pipelib import simulate
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.studies.trunk.method import TrunkDesign
from pipelib.tables import Profile
from pipelib.units import quantity

FIVE_SIZES = [18, 20, 22, 24, 28]
STUDY = {
    "composition": {"C1": 92, "C2": 5, "N2": 3},
    "ground_temperature": "18 degC",
    "heat_transfer": "2 W/m**2/K",
    "grade": "X65",
    "location_class": 1,
    "flow": "12 MMmcd",
    "inlet_pressure": "90 bara",
    "inlet_temperature": "30 degC",
    "mop": "98 bara",
    "delivery_pressure": "55 bara",
    "new_stations": {"discharge": "90 bara", "cooler": "45 degC", "max_ratio": 1.5},
}
PRICES = [
    {"name": "Pipe", "price": "60 USD/in/m", "of": "pipe"},
    {"name": "Compression", "price": "4500 USD/hp", "of": "stations"},
]


def climb(points):
    """Return the kilometres and the elevations of 400 km of hills that rise by 3,000 m."""
    km = np.linspace(0, 400, points)
    return km, 400 + 7.5 * km + 150 * np.sin(km / 9)


def write_study(folder):
    """Write a priced study of eight sizes on a route of 1,000 points, and return its path."""
    rows = (f"{km:.3f},{height:.1f}" for km, height in zip(*climb(1000), strict=True))
    route = "\n".join(["distance (km),elevation (m)", *rows])
    (folder / "climb.csv").write_text(route, encoding="utf-8")
    study = {"study": "trunk", "profile": "climb.csv", **STUDY}
    study["nominal_sizes"] = [18, 20, 22, 24, 26, 28, 30, 32]
    study["economics"] = {"years": 25, "discount_rate": "10 %", "budget": PRICES}
    (folder / "new-line.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder / "new-line.yaml"


def least_seconds(job, repeats):
    job()
    took = []
    for _ in range(repeats):
        start = time.process_time()
        job()
        took.append(time.process_time() - start)
    return min(took)


def main(
    sizes=([22], [22, 24], [20, 22, 24, 26]),
    lengths=(400, 800, 1600),
    points=(1000, 10_000, 100_000),
    level=FIVE_SIZES,
    repeats=3,
):
    given = TrunkInputs(STUDY | {"length": "400 km", "nominal_sizes": [28]})
    pipe = given.pipe(quantity("27 in"))
    one = least_seconds(lambda: simulate(pipe, given.gas, given.flow, *given.inlet), 20 * repeats)
    print(f"A single solve: {1e3 * one:.2f} ms")

    def timed(label, **keys):
        inputs = TrunkInputs(STUDY | {"nominal_sizes": [22]} | keys)
        took = least_seconds(lambda: TrunkDesign(inputs=inputs).new_line, repeats)
        count = sum(len(x.siting.sites) for x in TrunkDesign(inputs=inputs).new_line.sizes)
        print(f"{label}, {count} stations: {took:.2f} s, or {took / one:.0f} single solves")

    for listed in (level, *sizes):
        timed(f"NPS {listed} on 400 km of level ground", length="400 km", nominal_sizes=listed)
    for km in lengths:
        timed(f"{km} km", length=f"{km} km")
    for count in points:
        km, heights = climb(count)
        timed(f"{count:,} points", profile=Profile(quantity(km, "km"), quantity(heights, "m")))


if __name__ == "__main__":
    main()
