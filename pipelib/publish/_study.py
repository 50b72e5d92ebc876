"""A study's report: its notebook, run in this process, and the files made from it."""

import re
import warnings
from collections.abc import Callable, Collection, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import nbformat

from pipelib._paths import study_notebooks
from pipelib.notebook._display import gathering_tables, recording
from pipelib.notebook._report import saving
from pipelib.publish._chosen import write_chosen
from pipelib.publish._output import Output
from pipelib.publish._pages import study_page, write_reports
from pipelib.publish._translate import in_language
from pipelib.publish._workbook import write_workbook
from pipelib.text.errors import ModelWarning
from pipelib.text.templates import Written, fill

_FILES = (
    "report.html",
    "report.docx",
    "report.xlsx",
    "notebook.ipynb",
    "results.csv",
    "inputs.csv",
)


def publish_study(
    kind: str,
    file: Path | None,
    changes: Mapping[str, Any],
    out: Path,
    formats: Collection[str],
    progress: Callable[[str], None] = lambda heading: None,
    template: Path | None = None,
) -> list[str]:
    """Solve a study and write its report in ``out``. Return what the reader should be told.

    Parameters
    ----------
    kind, file, changes
        The study's kind, its file (None for the example), and values that override the file's.
    formats
        Those in which the figures are saved.
    progress
        Called with each part's heading, as the run reaches it.
    template
        A Word document that ``checked_template`` has passed, whose styles are taken.
    """
    output = Output(out)
    output.refuse_foreign(_FILES)
    with output.staging() as stage:
        variables: dict[str, Any] = {}
        with (
            saving({"out": str(stage), "formats": [*formats, "png"]}),
            gathering_tables() as tables,
        ):
            notebook = solved_notebook(kind, file, changes, progress, variables)
        write_workbook(variables["report"], tables, stage / "report.xlsx")
        chosen = write_chosen(variables["report"], stage)
        page = partial(study_page, notebook, formats)
        notes = write_reports(notebook, stage, page, True, formats, template)
        kept = output.publish(stage, [*_FILES, "figures", *chosen])
    return notes + [fill("Your edited file is kept as {path}", path=path) for path in kept]


def solved_notebook(
    kind: str,
    file: Path | None,
    changes: Mapping[str, Any],
    progress: Callable[[str], None] = lambda heading: None,
    variables: dict[str, Any] | None = None,
) -> Any:
    """Return a study's notebook with its outputs in place. Its cells run among ``variables``."""
    notebook = in_language(study_notebooks()[kind])
    parameters = {"file": file and str(file.resolve()), "changes": dict(changes)}
    variables = {} if variables is None else variables
    count = 0
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            for heading in () if "guide" in tags else re.findall("^## (.+)", cell.source, re.M):
                progress(Written(heading))
            continue
        cell.outputs, cell.execution_count = [], None
        if "guide" in tags or cell.id == "language":
            continue
        cell.execution_count = count = count + 1
        if "parameters" in tags:
            variables |= parameters
            typed = parameters | {"changes": {key: _typed(x) for key, x in changes.items()}}
            cell.source = "\n".join(f"{name} = {value!r}" for name, value in typed.items())
        else:
            cell.outputs = _outputs_of(cell.source, variables)
    return notebook


def _typed(value: Any) -> Any:
    """Return a value whose ``repr`` can be run again."""
    return value if value is None or isinstance(value, int | float | list | dict) else str(value)


def _outputs_of(source: str, variables: dict[str, Any]) -> list[Any]:
    # Searches visit states that no answer rests on. The report tells of the rest.
    with recording() as shown, warnings.catch_warnings(action="ignore", category=ModelWarning):
        exec(source, variables)  # our own notebook's code: the reader's inputs are only values
    return [
        nbformat.v4.new_output("display_data", dict(data), metadata=dict(about))
        for data, about in shown
    ]
