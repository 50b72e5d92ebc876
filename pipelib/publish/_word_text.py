"""What a notebook says on paper, as Markdown: its prose and outputs, less what is for the screen."""

import re
from collections.abc import Iterator
from typing import Any

from pipelib.notebook._display import plain, table_text
from pipelib.notebook._parameters import LINE
from pipelib.text.language import language
from pipelib.text.templates import fill, unit_words

_FOLDED = re.compile(r"<details><summary>(.*?)</summary>\s*(.*?)\s*</details>", re.S)
_SCREEN_BLOCK = re.compile(r'<div class="screen">.*?</div>', re.S)
_SCREEN = re.compile(r' ?<span class="screen">(?:<span\b.*?</span>|.)*?</span>')
_TABLE = re.compile(r"(?m)^\|.*\|$(?:\n\|.*\|$)+")
_FIGURE = re.compile(r'<span data-figure="([\w-]+)">(.*?)</span>')


def paper_text(notebook: Any) -> str:
    """Return the Markdown of the Word document."""
    text = "\n\n".join(_parts(notebook))
    text = _SCREEN_BLOCK.sub("", text)
    text = _SCREEN.sub("", _TABLE.sub(_without_screen_columns, text))
    text = re.sub(r"(?m)^- *$\n?", "", text)  # an item of a list that was all for the screen
    text = re.sub(r"(?m)^(##+ )\d+\. ", r"\1", text)  # Word numbers the headings
    # A sentence that names a parameter, as a warning may, gets its meaning instead.
    for line in _parameter_lines(notebook):
        meaning = re.sub(r"^[^;]*\b(assumed|supuest)[^;]*; ", "", line[6]).partition(";")[0]
        text = text.replace(f"`{line[1]}`", f"“{plain(meaning)}”")
    return _FIGURE.sub(r"[\2](#figure-\1)", text)


def _parts(notebook: Any) -> Iterator[str]:
    """Yield the prose and the outputs, with the solutions gathered after the last exercise."""
    cells = [cell for cell in notebook.cells if not _tagged(cell, "guide")]
    answers = [cell for cell in cells if _tagged(cell, "answer")]
    solutions: list[str] = []
    for cell in cells:
        if cell.cell_type == "markdown":
            yield _FOLDED.sub(_unfolded, cell.source)
        elif _tagged(cell, "parameters"):
            yield _parameters(notebook)
        for output in (each for each in cell.get("outputs", []) if "data" in each):
            text = output.data.get("text/markdown", "")
            if name := output.metadata.get("figure"):
                yield f"![{plain(output.data['text/plain'])}]({name})"
            elif _tagged(cell, "answer"):
                (hint, hinted), (_, solved) = _FOLDED.findall(text)
                solutions.append(f"**{len(solutions) + 1}.** {solved}")
                yield f"*{hint}.* {hinted}"
            else:
                yield _FOLDED.sub(_unfolded, text)
        if answers and cell is answers[-1]:
            yield from (f"### {fill('Solutions')}", *solutions)


def _tagged(cell: Any, tag: str) -> bool:
    return tag in cell.metadata.get("tags", [])


def _unfolded(folded: re.Match[str]) -> str:
    summary, text = folded.groups()
    return text if text.startswith('<b class="title">') else f"*{summary}*\n\n{text}"


def _without_screen_columns(table: re.Match[str]) -> str:
    rows = [re.split(r"(?<!\\)\|", line)[1:-1] for line in table[0].split("\n")]
    dropped = {i for i, heading in enumerate(rows[0]) if _SCREEN.fullmatch(heading.strip())}
    kept = ([cell for i, cell in enumerate(row) if i not in dropped] for row in rows)
    return "\n".join(f"|{'|'.join(row)}|" for row in kept)


def _parameter_lines(notebook: Any) -> Iterator[re.Match[str]]:
    for cell in notebook.cells:
        if _tagged(cell, "parameters"):
            yield from filter(None, map(LINE.fullmatch, cell.source.splitlines()))


def _parameters(notebook: Any) -> str:
    """Return a case's defaults as a table, in place of the code that sets them."""
    rows = []
    for line in _parameter_lines(notebook):
        if line[2] != "None":
            rows.append((plain(line[6][:1].upper() + line[6][1:]), plain(_value(line))))
    if not rows:
        return ""
    return table_text(["Input", "Value"], rows, title="The base values of the inputs to our checks")


def _value(line: re.Match[str]) -> str:
    """Return a parameter's default as a report prints it. A price has its unit in its kind."""
    value = line[2].strip('"') + (f" {line[3]}" if line[3].startswith("USD") else "")
    for typed, printed in {"deg": "°", "**2": "²", "m3": "m³", "*": "·"}.items():
        value = value.replace(typed, printed)
    value = unit_words(value)
    return value if language() == "en" else re.sub(r"(?<=\d)\.(?=\d)", ",", value)
