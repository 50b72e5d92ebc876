"""``pipelib design``: solve a study that has been checked, and publish its report."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from pipelib._paths import study_notebooks
from pipelib.cli._console import tell
from pipelib.cli._kernel import Kernels, stopped_by
from pipelib.publish._output import Output
from pipelib.publish._pages import study_page, write_reports

_FILES = ("report.html", "report.docx", "notebook.ipynb", "results.csv", "inputs.csv")


def design(
    file: Path, method: str, changes: Mapping[str, str], out: Path, formats: Sequence[str]
) -> int:
    """Run a study's notebook into ``out``, and return the exit code."""
    output, kernels = Output(out), Kernels()
    output.refuse_foreign(_FILES)

    def run(name: str, stage: Path) -> int:
        settings = {"out": str(stage.resolve()), "formats": [*formats, "png"]}
        parameters = {"file": str(file.resolve()), "changes": dict(changes)}
        notebook, error = kernels.execute(study_notebooks()[method], parameters, settings, tell)
        if error:
            return stopped_by(error, name)
        write_reports(notebook, stage, lambda: study_page(notebook), True, formats)
        return 0

    with output.staging() as stage:
        if code := kernels.each(lambda name: run(name, stage), [file.name]):
            return code
        for kept in output.publish(stage, [*_FILES, "figures"]):
            tell("Your edited file is kept as {path}", path=kept)
    tell("Open {path}", path=out / "report.html")
    return 0
