"""How time and memory grow with scenarios, with a route's points, and with a line's items.

Run it from the checkout, with the project's Python: python -m benchmarks.scaling
"""

import time
import tracemalloc

import numpy as np

from benchmarks import line
from benchmarks.solver import GAS, INLET, PIPE, flows, route, seconds, surveyed
from pipelib import GasLine, capacity, design, quantity
from pipelib.simulation import Compressor
from pipelib.tables._machines import Cylinders, Frames


def cost(job, *arguments):
    """Return the seconds of a second call, and the megabytes that it allocates at its peak."""
    tracemalloc.start()
    job(*arguments)
    peak = tracemalloc.get_traced_memory()[1] / 2**20
    tracemalloc.stop()
    start = time.perf_counter()
    job(*arguments)
    return f"{time.perf_counter() - start:8.3f} s {peak:5.0f} MB"


def with_stations(count):
    places = np.linspace(0, line.LENGTH, count + 2)[1:-1]
    return GasLine(PIPE, GAS, [Compressor(quantity(x, "m"), INLET[0]) for x in places])


def trunk(points):
    names = ("bore", "roughness", "ground_temperature", "heat_transfer")
    return design.trunk(
        composition=line.COMPOSITION,
        profile=route(points),
        flow="180 MMscfd",
        inlet_pressure=INLET[0],
        inlet_temperature=INLET[1],
        mop="85 barg",
        delivery_pressure="45 barg",
        **{name: getattr(PIPE, name) for name in names},
    )


def matching(count):
    """Match a compressor to a catalogue of so many frames, each with ten cylinders."""
    names, ones = [f"F{n}" for n in range(count)], np.ones(count)
    inches = quantity(ones, "in")
    rated = quantity(np.linspace(500, 5000, count), "hp"), quantity(1200 * ones, "rpm")
    load, unknown = quantity(4e4 * ones, "lbf"), quantity(np.nan * ones, "psig")
    frames = Frames(
        names,
        2 * ones.astype(int),
        5 * inches,
        *rated,
        load,
        load,
        2 * inches,
        unknown,
        20 * inches,
    )
    bores = quantity(np.tile(np.arange(4.0, 14), count), "in")
    cylinders = Cylinders(list(np.repeat(names, 10)), bores, quantity(2000 + 0 * bores.m, "psig"))
    duty = {"suction_pressure": "400 psig", "discharge_pressure": "1000 psig", "altitude": "0 m"}
    duty |= {"gravity": 0.6, "flow": "15 MMscfd", "suction_temperature": "80 degF"}
    return design.compressor(frames=frames, cylinders=cylinders, **duty)


def main(scenarios=(10**4, 10**5, 10**6), points=(10**3, 10**4, 200_000), items=(10, 100, 500)):
    for count in scenarios:
        print(f"{count:>9,} scenarios  {cost(seconds, flows(count))}")
    for count in points:
        print(f"{count:>9,} points     {cost(seconds, 180.0, surveyed(count))}")
    for count in items:
        print(f"{count:>9,} stations   {cost(with_stations(count).solve, '180 MMscfd', *INLET)}")
    for count in items:
        print(f"{count:>9,} frames     {cost(matching, count)}")
    search = surveyed(points[1]), GAS, INLET[0], "45 barg", INLET[1]
    print(f"On {points[1]:,} points, a capacity search {cost(capacity, *search)}")
    print(f"and a study's sensitivity run {cost(trunk(points[1]).sensitivity)}")


if __name__ == "__main__":
    main()
