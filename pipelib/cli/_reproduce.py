"""``pipelib reproduce``: run cases side by side, and publish each one that reaches its end."""

import json
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from pipelib._paths import notebooks
from pipelib.cli._console import complain, tell
from pipelib.cli._kernel import Kernels, stopped_by
from pipelib.notebook._verdict import tally
from pipelib.publish._gallery import gallery_page
from pipelib.publish._index import index_page
from pipelib.publish._output import Output
from pipelib.publish._pages import report_page, write_reports

_SHARED_FILES = ("index.html", "figures.html")
_CASE_FILES = (
    "report.html",
    "notebook.ipynb",
    "claims.csv",
    "conclusions.csv",
    "assumptions.csv",
    "results.csv",
    "summary.json",
)


def reproduce(
    chosen: Mapping[str, Path],
    parameters: Mapping[str, Mapping[str, Any]],
    out: Path,
    formats: Sequence[str],
    docx: bool,
    template: Path | None = None,
) -> int:
    """Run the chosen notebooks into ``out``, and return the exit code."""
    output, kernels = Output(out), Kernels()
    files = [*_CASE_FILES, *["report.docx"] * docx]
    output.refuse_foreign([*_SHARED_FILES, *(f"{c}/{name}" for c in chosen for name in files)])

    def run(case: str, stage: Path) -> int:
        folder = stage / case
        folder.mkdir()
        settings = {"out": str(folder.resolve()), "formats": [*formats, *["png"] * docx]}
        notebook, error = kernels.execute(
            chosen[case],
            parameters[case],
            settings,
            lambda part: tell("{case}: {part}", case=case, part=part),
        )
        if error and error.ename != "ClaimsFailed":
            return stopped_by(error, case)
        if error:
            complain("{name}: {problem}", name=case, problem=error.evalue)
        summary = _summary(folder)
        page = partial(report_page, notebook, summary, docx, formats)
        for note in write_reports(notebook, folder, page, docx, formats, template, summary["work"]):
            tell("{name}: {problem}", name=case, problem=note)
        tell(
            "{case}: done. {tally} {verdict}.",
            case=case,
            tally=tally(summary),
            verdict=summary["verdict"].rstrip("."),
        )
        return 1 if error else 0

    with output.staging() as stage:
        code = kernels.each(lambda case: run(case, stage), chosen)
        finished = [case for case in chosen if (stage / case / "notebook.ipynb").is_file()]
        if finished:
            folders = {
                case: (stage if case in finished else out) / case
                for case in notebooks()
                if case in finished or output.holds(f"{case}/summary.json")
            }
            summaries = {case: _summary(folder) for case, folder in folders.items()}
            titles = {case: summary["title"] for case, summary in summaries.items()}
            (stage / "figures.html").write_text(gallery_page(titles, folders), encoding="utf-8")
            (stage / "index.html").write_text(index_page(summaries), encoding="utf-8")
            for kept in output.publish(stage, [*_SHARED_FILES, *finished]):
                tell("Your edited file is kept as {path}", path=kept)
            tell("Open {path}", path=out / "index.html")
    return code


def _summary(folder: Path) -> dict[str, Any]:
    return json.loads((folder / "summary.json").read_text(encoding="utf-8"))
