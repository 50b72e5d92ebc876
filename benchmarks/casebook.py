"""Times the cases and the studies against an empty notebook through papermill.

Run it from the checkout, with the project's Python: python -m benchmarks.casebook
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nbformat
import yaml

from benchmarks import line, new_line
from pipelib._paths import STUDIES, study_notebooks
from pipelib.publish._word import word_document


def seconds(*arguments):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", *arguments], check=True, capture_output=True)
    return time.perf_counter() - start


def empty_notebook(folder, repeats):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [nbformat.v4.new_code_cell("pass")]
    notebook = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(notebook, folder / "empty.ipynb")
    command = "papermill", folder / "empty.ipynb", folder / "out.ipynb"
    return statistics.median(seconds(*command) for _ in range(repeats))


def word_alone(out):
    """Return the seconds that a run's documents take, which it partly hides behind its pages."""
    saved = {path: nbformat.read(path, 4) for path in out.rglob("notebook.ipynb")}
    start = time.perf_counter()
    for path, notebook in saved.items():
        word_document(notebook, path.with_name("figures"))
    return time.perf_counter() - start


def with_alternatives(count, folder):
    """Write the example trunk with prices and so many loops to compare, and return its path."""
    shutil.copytree(STUDIES / "trunk", folder / "trunk", dirs_exist_ok=True)
    path = folder / "trunk" / "study.yaml"
    study = yaml.safe_load(path.read_text(encoding="utf-8"))
    study["alternatives"] = [
        {"name": f"Loop of {km} km", "add": [{"at": "10 km", "loop": f"{km} km"}]}
        for km in range(4, 4 * count + 1, 4)
    ]
    pipe = {"name": "Pipe", "price": "900 USD/m", "of": "loops"}
    prices = {"energy_price": "0.1 USD/kWh", "budget": [pipe]}
    study["economics"] = {"years": 20, "discount_rate": 0.1, **prices}
    path.write_text(yaml.safe_dump(study), encoding="utf-8")
    return path


def main(repeats=5):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        baseline = empty_notebook(folder, repeats)
        print(f"An empty notebook: {baseline:.1f} s")

        def timed(label, *arguments, runs=3):
            """Return the median seconds of a command, and a folder that it wrote."""
            outs = [Path(tempfile.mkdtemp(dir=folder)) for _ in range(runs)]
            took = statistics.median(seconds("pipelib", *arguments, "--out", out) for out in outs)
            print(f"{label}: {took:.1f} s, {took / baseline:.1f} times that", flush=True)
            return took, outs[0]

        took, out = timed("The cases", "reproduce")
        word = word_alone(out)
        print(f"Word adds at most {word:.2f} s, or {word / took:.0%}")
        for study in study_notebooks():
            took, out = timed(f"The {study} study", "design", STUDIES / study / "study.yaml")
            word = word_alone(out)
            print(f"Word adds at most {word:.2f} s, or {word / (took - word):.0%}")
        for count in (1, 5, 10, 20):
            study = with_alternatives(count, folder)
            timed(f"A trunk with {count} alternatives", "design", study)
        timed("Eight sizes on 1,000 points", "design", new_line.write_study(folder))
        for case, km in {"gasyrg": 431, "ecebol": 7.4}.items():
            x, z = line.route(10_000)
            rows = (
                f"{a * km / 100:.2f},{b * min(km / 100, 1):.2f}" for a, b in zip(x, z, strict=True)
            )
            path = folder / "route.csv"
            path.write_text("\n".join(["distance (m),elevation (m)", *rows]), encoding="utf-8")
            command = "reproduce", case, "-p", "profile", path
            timed(f"The {case} case on 10,000 points", *command, runs=1)


if __name__ == "__main__":
    main()
