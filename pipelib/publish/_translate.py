"""A notebook in another language, by way of its paragraphs and comments."""

import copy
import io
import re
import tokenize
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat

from pipelib._paths import notebooks
from pipelib.notebook._parameters import LINE
from pipelib.text.language import language, translated
from pipelib.text.templates import fill, localised_math, unit_words

Change = Callable[[str], str]
_LINK = re.compile(r"(?<=\]\(#)[^)]+")


def in_language(path: Path) -> Any:
    """Return a notebook with its prose and comments in the language in use, set to stay in it."""
    notebook = nbformat.read(path, 4)
    if language() == "en":
        return notebook
    ids = _add_anchors(notebook)
    notebook = reworded(notebook, lambda text: translated(text, _subject(path)))
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = localised_math(_LINK.sub(lambda x: ids.get(x[0], x[0]), cell.source))
    setting = (
        f"# {fill('Sets the language.')}\n"
        f'from pipelib import use_language\n\nuse_language("{language()}", "{_subject(path)}")'
    )
    first = nbformat.v4.new_code_cell(setting, id="language")
    first.metadata.jupyter = {"source_hidden": True}
    notebook.cells.insert(1, first)
    return notebook


def reworded(notebook: Any, change: Change) -> Any:
    """Return a copy of a notebook, with each paragraph and each comment changed."""
    notebook = copy.deepcopy(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = "\n\n".join(map(change, re.split(r"\n{2,}", cell.source.strip())))
        else:
            cell.source = _comments(
                cell.source, change, "parameters" in cell.metadata.get("tags", [])
            )
    return notebook


def _comments(source: str, change: Change, of_parameters: bool) -> str:
    lines = source.split("\n")
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        (row, column), line = token.start, token.line.rstrip("\n")
        is_comment = token.type == tokenize.COMMENT
        if is_comment and of_parameters and (declared := LINE.fullmatch(line)):
            lines[row - 1] = _parameter(declared, change)
        elif is_comment and not token.string.startswith(("# noqa", "# fmt")):
            lines[row - 1] = line[: column + 2] + change(line[column + 2 :])
        elif token.type == tokenize.STRING and re.fullmatch(r' +""".+"""', line):
            lines[row - 1] = f'{line[:column]}"""{change(token.string[3:-3])}"""'
    return "\n".join(lines)


def _parameter(declared: re.Match[str], change: Change) -> str:
    """Return a parameter's line with its kind and meaning changed. Code has the kind in parameters.csv."""
    line, kind = declared[0], declared[3]
    if kind.startswith("one of "):
        kind = fill("one of {choices}", choices=kind.removeprefix("one of "))
    else:
        kind = unit_words(kind) if kind.startswith("USD") else change(kind)
    relation = line[declared.end(3) : declared.start(6)]
    return line[: declared.start(3)] + kind + relation + change(declared[6])


def _add_anchors(notebook: Any) -> dict[str, str]:
    """Put an anchor above each heading that is linked to, and return its name by the heading's own.

    A heading's own changes with the language, and JupyterLab follows no link that holds an accent.
    """
    cells = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
    linked = {link for cell in cells for link in _LINK.findall(cell.source)}
    ids: dict[str, str] = {}

    def marked(heading: re.Match[str]) -> str:
        anchor = heading[1].replace(" ", "-")
        if anchor not in linked or anchor in ids:
            return heading[0]
        ids[anchor] = f"section-{len(ids) + 1}"
        return f'<a id="{ids[anchor]}"></a>\n\n{heading[0]}'

    for cell in cells:
        cell.source = re.sub("(?m)^#+ (.+)", marked, cell.source)
    return ids


def _subject(path: Path) -> str:
    return next((case for case, each in notebooks().items() if each.name == path.name), "studies")
