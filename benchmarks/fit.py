"""Times the fit of a line to a year of hourly rows, and how that grows with the rows.

Run it from the checkout, with the project's Python: python -m benchmarks.fit
"""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
import yaml

from benchmarks import casebook, line
from pipelib import design, quantity
from pipelib.notebook._csv import write_csv

YEAR = 8760
STUDY = {
    "composition": line.COMPOSITION,
    "bore": "17.25 in",
    "ground_temperature": "20 degC",
    "heat_transfer": "2 W/m**2/K",
    "flow": "170 MMscfd",
    "inlet_pressure": "76 bara",
    "inlet_temperature": "50 degC",
    "mop": "85 bara",
    "delivery_pressure": "40 bara",
}
HEADER = ["hour", "flow (MMscfd)", "inlet pressure (bara)", "outlet pressure (bara)"]
HEADER.append("outlet temperature (degC)")


def written(folder, rows, points):
    """Write a study whose log has noise, temperatures and a few bad rows. Return its path."""
    random = np.random.default_rng(1)
    route = folder / "route.csv"
    write_csv(
        route, ["distance (m)", "elevation (m)"], np.transpose(line.route(points)).round(4) + 1
    )
    truth = {"roughness": "0.04 mm", "heat_transfer": "1.2 W/m**2/K", "profile": route}
    flow, inlet = random.uniform(130, 175, rows), random.uniform(74, 78, rows)
    states = quantity(flow, "MMscfd"), quantity(inlet, "bara"), STUDY["inlet_temperature"]
    run = design.trunk(**STUDY | truth).line.solve(*states)
    outlet = run.outlet_pressure.m + random.normal(0, 0.15, rows)
    warmth = run.outlet_temperature.m_as("degC") + random.normal(0, 0.3, rows)
    outlet[::97] = 0
    columns = np.arange(rows), flow, inlet, outlet, warmth
    write_csv(folder / "log.csv", HEADER, np.transpose(columns).round(2))
    study = STUDY | {"study": "trunk", "profile": "route.csv", "measurements": "log.csv"}
    (folder / "study.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return folder / "study.yaml"


def main(rows=(YEAR // 10, YEAR, 10 * YEAR), points=(20, 1000), repeats=3):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for count in rows:
            inputs = design.read_study(written(folder, count, points[0])).inputs
            start = time.perf_counter()
            design.trunk(**inputs)
            print(f"{count:>7,} rows, read and fitted: {time.perf_counter() - start:.2f} s")
        baseline = casebook.empty_notebook(folder, repeats)
        print(f"An empty notebook: {baseline:.1f} s")
        for count in points:
            command = "pipelib", "design", written(folder, rows[1], count), "--out", folder / "out"
            took = statistics.median(casebook.seconds(*command) for _ in range(repeats))
            print(
                f"{rows[1]:,} rows on {count:,} points, from command to report: {took:.1f} s, "
                f"{took / baseline:.1f} times that",
                flush=True,
            )


if __name__ == "__main__":
    main()
