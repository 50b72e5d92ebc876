"""The commands and their options."""

import argparse
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipelib._paths import notebooks, study_notebooks
from pipelib.text.language import LANGUAGES, translated
from pipelib.text.templates import fill, phrase

# The words of argparse's own that a reader can meet.
_ARGPARSE = (
    phrase("usage: "),
    phrase("positional arguments"),
    phrase("options"),
    phrase("show this help message and exit"),
    phrase("the following arguments are required: %s"),
    phrase("unrecognized arguments: %s"),
    phrase("expected one argument"),
    phrase("argument %(argument_name)s: %(message)s"),
    phrase("invalid choice: %(value)r (choose from %(choices)s)"),
)


@contextmanager
def argparse_translated() -> Iterator[None]:
    """Have argparse ask our catalogue, and not the system's, for its own words."""
    module: Any = argparse
    before = module._, module.ngettext
    module._ = lambda text: translated(text) if text in _ARGPARSE else text
    module.ngettext = lambda *_: fill("expected %s arguments")
    try:
        yield
    finally:
        module._, module.ngettext = before


def parser() -> argparse.ArgumentParser:
    """Return the parser. Its ``command`` is the name of the one chosen."""
    whole = argparse.ArgumentParser(
        "pipelib", description=fill("A worked casebook of pipeline theses.")
    )
    commands = whole.add_subparsers(required=True, metavar="COMMAND", dest="command")

    run = commands.add_parser("reproduce", help=fill("run the cases and write their reports"))
    cases = fill("{cases}; all if none is named", cases=list(notebooks()))
    run.add_argument("cases", nargs="*", metavar="CASE", help=cases)
    run.add_argument(
        "--out", type=Path, default=Path("build"), metavar="DIR", help=fill("default: build")
    )
    run.add_argument(
        "-f", "--file", type=Path, metavar="FILE.yaml", help=fill("parameters; -p overrides")
    )
    run.add_argument("--docx", action="store_true", help=fill("write each report for Word too"))

    listing = commands.add_parser(
        "parameters", help=fill("print a case's parameters as YAML for -f")
    )
    listing.add_argument("case", metavar="CASE", help=", ".join(notebooks()))

    copy = commands.add_parser("copy", help=fill("make an editable copy of the notebooks and data"))
    copy.add_argument("folder", type=Path, metavar="DIR")

    lab = commands.add_parser(
        "lab",
        help=fill("open your copy of the notebooks in JupyterLab, making it if need be"),
        allow_abbrev=False,  # its other options are JupyterLab's
    )
    lab.add_argument("folder", type=Path, metavar="DIR")

    new = commands.add_parser(
        "new", help=fill("write a study to edit: DIR/study.yaml and its tables")
    )
    new.add_argument("study", metavar="STUDY", help=", ".join(study_notebooks()))
    new.add_argument("folder", type=Path, metavar="DIR")

    solve = commands.add_parser(
        "design", help=fill("solve a study of your own and write its report")
    )
    solve.add_argument("file", type=Path, metavar="FILE.yaml")
    solve.add_argument(
        "--out", type=Path, metavar="DIR", help=fill("default: report, beside the file")
    )

    for each in (run, solve):
        each.add_argument(
            "-p",
            "--parameter",
            nargs=2,
            action="append",
            default=[],
            metavar=("NAME", "VALUE"),
            help=fill('change a parameter, as in -p flow "12 MMscfd"'),
        )
        each.add_argument(
            "--formats", default="png,svg", help=fill("of png,svg,pdf; default: png,svg")
        )
        each.add_argument(
            "--template",
            type=Path,
            metavar="FILE.docx",
            help=fill("write the Word document with this one's styles and page"),
        )
    for each in (whole, run, listing, copy, lab, new, solve):
        each.add_argument("--lang", choices=LANGUAGES, help=fill("the language; default: en"))
    return whole
