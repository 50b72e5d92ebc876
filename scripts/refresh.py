"""Rewrite figures/, the notebooks' saved outputs and the README's table, or only those named."""

import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat

from pipelib._paths import ROOT, notebooks, study_notebooks
from pipelib.cli import main
from pipelib.cli._kernel import Kernels, stopped_by
from pipelib.publish._index import overview
from scripts import keys


def refresh(names: list[str]) -> int:
    """Return the run's exit code. A notebook is rewritten only if it ran to its end."""
    keys.PAGE.write_text(keys.page(), encoding="utf-8", newline="\n")
    studies = [name for name in study_notebooks() if name in names or not names]
    cases = [name for name in names or notebooks() if name not in studies]
    with tempfile.TemporaryDirectory() as out:
        if cases and (code := main(["reproduce", *cases, "--out", out])):
            return code
        for case in cases:
            shutil.copyfile(Path(out, case, "notebook.ipynb"), notebooks()[case])
            shutil.rmtree(ROOT / "figures" / case, ignore_errors=True)
            shutil.copytree(Path(out, case, "figures"), ROOT / "figures" / case)
        if len(cases) == len(notebooks()):
            readme = ROOT / "README.md"
            table = verdicts(Path(out))
            text = re.sub(
                r"(?m)^\| Document .*\n(\|.*\n)+", lambda _: f"{table}\n", readme.read_text("utf-8")
            )
            readme.write_text(text, encoding="utf-8")
        kernels = Kernels()
        if studies and (code := kernels.each(lambda name: _study(name, kernels, out), studies)):
            return code
    print("Refreshed notebooks/ and figures/.")
    return 0


def verdicts(build: Path) -> str:
    """Return the README's table, from a run of every case."""
    summaries = {x: json.loads((build / x / "summary.json").read_bytes()) for x in notebooks()}
    return overview(summaries, {x: f"notebooks/{path.name}" for x, path in notebooks().items()})


def _study(name: str, kernels: Kernels, out: str) -> int:
    path = study_notebooks()[name]
    notebook, error = kernels.execute(path, {}, {"out": out, "formats": []}, lambda _: None)
    if error:
        return stopped_by(error, name)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(refresh(sys.argv[1:]))
