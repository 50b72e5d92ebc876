"""Starting a study and writing its report without leaving its notebook."""

import os
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from pipelib._paths import browser_root
from pipelib.publish._examples import absent, example_study, write_new
from pipelib.publish._output import Output, disk_advice
from pipelib.text.errors import InputError

if TYPE_CHECKING:
    from pipelib.notebook._display import Trusted
    from pipelib.studies.reporting.base import StudyReport


def start_study(kind: str, folder: str = "") -> None:
    """Write an example study for the reader to edit, unless the folder holds a study already.

    Parameters
    ----------
    kind
        The kind of study, such as ``"trunk"``.
    folder
        Where to write it, as JupyterLab's file browser would show it. With none, nothing is written.
    """
    from pipelib.notebook._display import Trusted, say

    if not str(folder).strip():
        say("*Put a folder's name between the quotes, and run this cell.*")
        return
    file = _in_the_browser(folder) / "study.yaml"
    try:
        if not file.is_file():
            write_new(absent(example_study(kind, file.parent)))
    except OSError as error:
        raise _cannot_write(error) from None
    say(
        "Your study is {file}. Edit and save it. Then put {line} in the next cell, and run all the "
        "cells.",
        file=_link(file),
        line=Trusted(f'`file = "{_as_shown(file)}"`'),
    )


def write_report(report: "StudyReport", folder: str = "", template: str = "") -> None:
    """Write a study's page, Word document, tables and figures, as ``pipelib design`` does.

    Parameters
    ----------
    report
        The study, as its notebook solved it.
    folder
        Where to write them, as JupyterLab's file browser would show it. The default is ``report``,
        beside the study's file. The example has no such folder, and is written only if given one.
    template
        A Word document whose styles and page the report takes, as the file browser would show it.
    """
    from pipelib.notebook._display import say
    from pipelib.publish._study import publish_study
    from pipelib.publish._word_styles import checked_template

    styles = checked_template(_in_the_browser(template) if str(template).strip() else None)
    if str(folder).strip():
        out = _in_the_browser(folder)
    elif report.file:
        out = report.file.parent / "report"
    else:
        say("*This is the example. To write its report, put a folder's name between the quotes.*")
        return
    try:
        notes = publish_study(
            report.kind, report.file, report.changes, out, ["png", "svg"], template=styles
        )
    except OSError as error:
        raise _cannot_write(error) from None
    say(
        "The report is written: open {page}. The Word file, the tables and the figures are beside "
        "it, in the folder {folder} of your computer."
        if Output(out).holds("report.docx")
        else "The report is written: open {page}. The tables and the figures are beside it, in "
        "the folder {folder} of your computer.",
        page=_link(out / "report.html"),
        folder=str(out.resolve()),
    )
    for note in notes:
        say("{note}", note=note)


def _in_the_browser(folder: str) -> Path:
    return browser_root() / Path(str(folder).strip().replace("\\", "/")).expanduser()


def _as_shown(file: Path) -> str:
    file = file.resolve()
    top = browser_root().resolve()
    return (file.relative_to(top) if file.is_relative_to(top) else file).as_posix()


def _link(file: Path) -> "Trusted":
    from pipelib.notebook._display import Trusted, plain

    name = plain(_as_shown(file))
    if not file.resolve().is_relative_to(browser_root().resolve()):
        return name  # JupyterLab opens nothing outside its own folder
    return Trusted(f"[{name}]({quote(Path(os.path.relpath(file)).as_posix())})")


def _cannot_write(error: OSError) -> InputError:
    if advice := disk_advice(error):
        return InputError("{problem}", problem=advice)
    return InputError(
        "{path} cannot be written: {reason}. Close it if another program, such as Word or Excel, "
        "has it open, or choose another folder.",
        path=error.filename,
        reason=error.strerror,
    )
