"""Repeat the check on four real gas lines, from a file of their daily flows and pressures.

    python -m scripts.real_lines FILE [--out FOLDER] [--record]

FILE is a CSV with the columns line, date, inlet_flow_1000m3d, offtake_1000m3d, outlet_flow_1000m3d,
inlet_kgf_cm2 and outlet_kgf_cm2. docs/models.md says where such data are published.
"""

import argparse
import csv
import re
import sys
import tempfile
from pathlib import Path
from typing import Any

import yaml

from pipelib import InputError, design
from pipelib._paths import ROOT
from pipelib.notebook._csv import write_csv
from pipelib.studies.reporting.trust import (
    REAL_LINES,
    real_lines,
    real_lines_table,
    simulators_table,
)

PAGE = ROOT / "docs" / "models.md"
# The data give none of these.
_GAS = {"C1": 89, "C2": 6, "C3": 2, "nC4": 0.5, "N2": 1, "CO2": 1.5}
_WALL = 0.017  # of the diameter
_HEADINGS = {
    "date": "date",
    "inlet_flow_1000m3d": "inlet flow (kSm3/d)",
    "offtake_1000m3d": "Offtake (kSm3/d)",
    "outlet_flow_1000m3d": "outlet flow (kSm3/d)",
    "inlet_kgf_cm2": "inlet pressure (kg/cm2g)",
    "outlet_kgf_cm2": "outlet pressure (kg/cm2g)",
}


def write_study(line: dict[str, str], days: list[dict[str, str]], folder: Path) -> Path:
    """Write a line's study at its first day's duty, with its route and its log. Return its path."""
    folder.mkdir(parents=True)
    log = [[day[column] for column in _HEADINGS] for day in days]
    write_csv(folder / "log.csv", list(_HEADINGS.values()), log)
    study = {
        "study": "trunk",
        "title": line["line"],
        "composition": _GAS,
        "standard_temperature": "20 degC",
        "length": f"{line['length_km']} km",
        "outside_diameter": f"{line['nominal_size']} in",
        "wall": f"{_WALL * float(line['nominal_size']):.4f} in",
        "flow": f"{days[0]['inlet_flow_1000m3d']} kSm3/d",
        "inlet_pressure": f"{days[0]['inlet_kgf_cm2']} kg/cm2g",
        "inlet_temperature": "25 degC",
        "mop": "100 kg/cm2g",
        "delivery_pressure": "35 kg/cm2g",
        "along": [
            {
                "name": "Offtake",
                "at": f"{line['offtake_km']} km",
                "delivery": f"{days[0]['offtake_1000m3d']} kSm3/d",
            }
        ],
        "measurements": "log.csv",
    }
    if line["rise_within_km"]:
        top = line["rise_m"]
        route = [(0, 0.1), (line["rise_within_km"], top), (line["length_km"], top)]
        write_csv(folder / "route.csv", ["distance (km)", "elevation (m)"], route)
        study["profile"] = "route.csv"
        del study["length"]
    (folder / "study.yaml").write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")
    return folder / "study.yaml"


def figures(study: Path) -> dict[str, Any]:
    """Return what the fit of a study finds, as the table of real lines holds it."""
    fit: Any = design.trunk(**design.read_study(study).inputs).fit
    found = dict.fromkeys(["bias_percent", "error_unfitted", "fitted_um", "low_um", "high_um"], "")
    found |= {"rows": fit.readings.used.size, "error_held_out": "", "finding": fit.finding}
    if fit.before is not None:
        found["bias_percent"] = f"{100 * (fit.before.m.mean() / fit.measured.m.mean() - 1):.0f}"
        found["error_unfitted"] = f"{fit.error_unfitted.m:.0f}"
    if fit.friction:
        for name, value in zip(("fitted_um", "low_um", "high_um"), fit.friction, strict=True):
            found[name] = f"{value.m_as('um'):.1f}"
        found["error_held_out"] = f"{fit.error_held_out.m:.1f}"
    return found


def checked(file: Path, folder: Path) -> list[dict[str, Any]]:
    """Return the table of real lines, worked out anew from a file."""
    with file.open(encoding="utf-8-sig", newline="") as opened:
        reader = csv.DictReader(opened)
        if lacking := {"line", *_HEADINGS} - set(reader.fieldnames or ()):
            raise ValueError(f"{file.name} lacks these columns: {', '.join(sorted(lacking))}.")
        days = list(reader)
    found = []
    for line in real_lines():
        own = [day for day in days if day["line"] == line["line"]]
        if not own:
            raise ValueError(f"{file.name} has no row for the line {line['line']}.")
        found.append(line | figures(write_study(line, own, folder / line["line"])))
    return found


def manual() -> str:
    """Return docs/models.md with its tables of checks as the reports show them."""
    assumed = ["| Line | Length (km) | Rise (m) | Offtake at (km) |", "|---|--:|--:|--:|"]
    for line in real_lines():
        rise = f"{line['rise_m']} in the first {line['rise_within_km']} km"
        cells = line["line"], line["length_km"], rise if line["rise_within_km"] else "0"
        assumed.append(f"| {' | '.join(cells)} | {line['offtake_km']} |")
    text = PAGE.read_text(encoding="utf-8")
    for table in (simulators_table(), real_lines_table(), "\n".join(assumed)):
        header = re.escape(table.partition("\n")[0])
        text = re.sub(rf"(?m)^{header}\n(\|.*\n)*", f"{table}\n", text)
    return text


def main(arguments: list[str]) -> int:
    """Print the figures, and return the exit code."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("file", type=Path)
    parser.add_argument("--out", type=Path, help="a new folder in which to keep the four studies")
    parser.add_argument("--record", action="store_true", help="rewrite data/checks and the manual")
    given = parser.parse_args(arguments)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            found = checked(given.file, given.out or Path(scratch))
    except (InputError, OSError, ValueError) as error:
        print(error, file=sys.stderr)
        return 2
    rows = [list(line.values()) for line in found]
    csv.writer(sys.stdout, lineterminator="\n").writerows([list(found[0]), *rows])
    if given.record:
        write_csv(REAL_LINES, list(found[0]), rows)
        PAGE.write_text(manual(), encoding="utf-8", newline="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
