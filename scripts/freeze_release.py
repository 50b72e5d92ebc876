"""Freeze what a release promises, for tests/test_released.py to hold later code to.

    python -m scripts.freeze_release COMMIT

It runs the commit's own code, and writes two files in ``tests/released``. ``COMMIT.yaml`` lists the
names, flags, keys and results. ``COMMIT.zip`` holds what a reader would have kept: the notebooks'
code, the data, the parameter files and the tables of two output folders.
"""

import io
import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import yaml

from scripts import survey

ROOT = Path(__file__).parents[1]
RELEASED = ROOT / "tests" / "released"
ITEMS = ("discharge", "receipt", "delivery", "bore", "regulator")  # each gives an item its kind

# These reach the records that no notebook leaves in a variable.
CALLS = """
import pipelib
from pipelib import equations as eq

gas = pipelib.Gas({"C1": 90, "C2": 10})
pipe = pipelib.Pipe(length="50 km", bore="12 in", roughness="0.0007 in")
run = pipelib.simulate(pipe, gas, "50 MMscfd", "70 bara", "20 degC")
listed = eq.Barlow(grade="X42", location_class=3).select("4 in", "450 psia")
"""
CALLS_ON_A_STUDY = """
from pipelib import design

study = design.read_study(file)
solved = getattr(design, study.method)(**study.inputs)
entries = list(solved.inputs.entries())
swings = solved.sensitivity()
"""
CALLS_ON_A_TRUNK = """
items = [{"at": "190 km", "bore": "438 mm"}, {"at": "220 km", "regulator": "55 barg"}]
longer = design.trunk(**study.inputs | {"along": study.inputs["along"] + items})
"""


def main(commit: str) -> None:
    """Write a commit's two files."""
    archive = subprocess.check_output(["git", "archive", "--format=zip", commit], cwd=ROOT)
    with TemporaryDirectory() as name:
        tree = Path(name).resolve()
        zipfile.ZipFile(io.BytesIO(archive)).extractall(tree)
        sys.path.insert(0, str(tree))  # so that pipelib, not yet imported, is the commit's
        _strip_notebooks(tree)
        promises = _promises(tree)
        _write_as_a_reader(tree, promises)
        RELEASED.mkdir(exist_ok=True)
        _pack(tree, RELEASED / f"{commit}.zip")
    text = yaml.safe_dump(promises, default_flow_style=None, width=100, allow_unicode=True)
    heading = f"# Written by: python -m scripts.freeze_release {commit}. Never edit it.\n"
    (RELEASED / f"{commit}.yaml").write_text(heading + text, encoding="utf-8", newline="\n")


def _strip_notebooks(tree: Path) -> None:
    """Leave each notebook with its code cells alone, and add the calls to those that need them."""
    for path in (tree / "notebooks").rglob("*.ipynb"):
        notebook = json.loads(path.read_text(encoding="utf-8"))
        cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
        if path.parent.name == "studies":
            calls = CALLS_ON_A_STUDY + (CALLS_ON_A_TRUNK if path.stem == "trunk" else "")
            cells.append({"cell_type": "code", "id": "calls", "metadata": {}, "source": calls})
        elif path.name.startswith("01"):
            cells.append({"cell_type": "code", "id": "calls", "metadata": {}, "source": CALLS})
        notebook["cells"] = [cell | {"outputs": [], "execution_count": None} for cell in cells]
        path.write_text(json.dumps(notebook), encoding="utf-8")


def _promises(tree: Path) -> dict[str, Any]:
    records: dict[str, Any] = {}
    results, parameters, keys, item_keys = {}, {}, {}, {}
    seen: set[type] = set()
    for name, path in survey.notebooks(tree).items():
        variables, results[name] = survey.run_notebook(path, tree)
        records[name] = survey.records(variables, seen)
        parameters[name] = survey.parameters(path)
        if path.parent.name == "studies":
            keys[name] = list(variables["solved"].inputs.declared())
        if name == "trunk":
            for item in variables["longer"].inputs.along:
                kind = next(key for key in ITEMS if key in item.declared())
                item_keys[kind] = list(item.declared())
    return {
        "commands": survey.commands(),
        "item_keys": item_keys,
        "keys": keys,
        "names": survey.names(seen),
        "parameters": parameters,
        "records": records,
        "results": results,
    }


def _write_as_a_reader(tree: Path, promises: dict[str, Any]) -> None:
    def pipelib(*words: str) -> bytes:
        environment = os.environ | {"PYTHONPATH": str(tree)}
        command = [sys.executable, "-m", "pipelib", *words]
        return subprocess.check_output(command, cwd=tree, env=environment)

    (tree / "parameters").mkdir()
    for case in promises["parameters"].keys() - promises["keys"]:
        (tree / "parameters" / f"{case}.yaml").write_bytes(pipelib("parameters", case))
    pipelib("reproduce", "novillero", "psp", "--out", "build")
    if "design" in promises["commands"]:
        pipelib("design", "data/studies/liquid/study.yaml", "--out", "report")


def _pack(tree: Path, target: Path) -> None:
    """Write the archive. It leaves out the output's pages and pictures, which are large."""
    paths = [*tree.glob("notebooks/**/*.ipynb"), *tree.glob("data/**/*.*")]
    paths += tree.glob("parameters/*")
    for folder in ("build", "report"):
        paths += [path for path in (tree / folder).rglob("*") if path.suffix in (".csv", ".json")]
    with zipfile.ZipFile(target, "w") as archive:
        for path in sorted(paths):
            undated = zipfile.ZipInfo(path.relative_to(tree).as_posix())
            archive.writestr(undated, path.read_bytes(), zipfile.ZIP_DEFLATED, 9)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
