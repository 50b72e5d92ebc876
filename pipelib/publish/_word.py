"""An executed notebook as a Word document, by pandoc.

Pandoc reads plain CommonMark, in which a reader's text is already escaped, and runs in its sandbox,
so that it opens nothing that a text may name.
"""

import json
import os
import re
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from pipelib.publish._references import Citations
from pipelib.publish._word_equations import width, with_whole_bases, with_whole_numbers
from pipelib.publish._word_numbering import Node, Numbering, in_style
from pipelib.publish._word_styles import styled, table_type
from pipelib.publish._word_text import paper_text
from pipelib.text.errors import InputError
from pipelib.text.language import language
from pipelib.text.templates import fill

_READER = "commonmark+pipe_tables+tex_math_dollars"
_SPELLING = {"en": "en-GB", "es": "es-BO"}
_BOLD = 1.2  # how much wider the letters of a table's headings are
_PROSE = 28  # letters in a line that a column of sentences should have


class NoPandoc(InputError):
    """No pandoc on this computer could write the document."""


def word_document(
    notebook: Any, figures: Path, template: Path | None = None, work: str = ""
) -> bytes:
    """Return the document. The bundled pandoc does not run everywhere, so one on PATH is tried next.

    Parameters
    ----------
    figures
        The folder that holds each figure as a PNG file fit to print.
    template
        A Word document whose styles, page, headers and footers are taken.
    work
        For a case, the name of its document among the references.
    """
    reason = fill("none was found")
    for program in _programs():
        try:
            return _document(program, notebook, figures, template, work)
        except NoPandoc as error:
            reason = str(error)
    raise NoPandoc(
        "There is no Word file, because that needs the program pandoc, which did not work here "
        "({reason}). Install the latest pandoc from pandoc.org, then write the report again.",
        reason=reason,
    )


def _programs() -> list[str]:
    spec = find_spec("pypandoc")
    folder = Path(spec.origin).with_name("files") if spec and spec.origin else None
    found = shutil.which("pandoc", path=folder), shutil.which("pandoc")
    return [program for program in dict.fromkeys(found) if program]


def _document(
    program: str, notebook: Any, figures: Path, template: Path | None, work: str
) -> bytes:
    citations, source = Citations(), fill("Source: own work.")
    if named := work and citations.named(work):
        source = fill("Source: own work, on data from {work}.", work=named)
    text = citations.written_out(paper_text(notebook))
    # Each displayed equation gets a paragraph of its own, on one line.
    text = re.sub(r"\$\$.+?\$\$", lambda x: f"\n\n{' '.join(x[0].split())}\n\n", text, flags=re.S)
    libraries, entries = citations.on_the_libraries(), citations.entries()
    text = "\n\n".join([text, fill("References"), libraries, *entries])
    tree = json.loads(_pandoc(program, text.encode(), "--from", _READER, "--to", "json"))
    body, ending = tree["blocks"][: -len(entries) - 2], tree["blocks"][-len(entries) - 2 :]
    tree["meta"] = {"lang": {"t": "MetaString", "c": _SPELLING[language()]}}
    if first := next((x for x in body if x["t"] == "Header" and x["c"][0] == 1), None):
        tree["meta"]["title"] = {"t": "MetaInlines", "c": _tidied(first["c"][2])}
        body.remove(first)
    blocks = Numbering(figures, source, named).numbered(body)
    blocks = _tidied(blocks + _references(*ending))
    for table in (block for block in blocks if block["t"] == "Table"):
        _fit(table, template)
    tree["blocks"] = [x for x in blocks if x != {"t": "Para", "c": []}]  # an anchor's
    options = ["--from", "json", "--to", "docx", "-o", "-"]
    if template:
        options += ["--reference-doc", str(template)]
    return styled(_pandoc(program, json.dumps(tree).encode(), *options), template)


def _references(heading: Node, libraries: Node, *entries: Node) -> list[Node]:
    listed = [in_style("Bibliography", entry["c"]) for entry in entries]
    return [in_style("Unnumbered Heading", heading["c"]), libraries, *listed]


def _pandoc(program: str, source: bytes, *options: str) -> bytes:
    undated = os.environ | {"SOURCE_DATE_EPOCH": "315532800"}  # so that a run repeats its bytes
    command = [program, "--sandbox", "--quiet", *options]
    try:
        done = subprocess.run(command, input=source, capture_output=True, env=undated)
    except OSError as error:  # it was built for another processor, say
        raise NoPandoc("{problem}", problem=error.strerror) from None
    if done.returncode:
        said = done.stderr.decode(errors="replace").strip().partition("\n")[0].rstrip(".\r")
        raise NoPandoc(
            "{problem}", problem=said or fill("exit code {code:d}", code=done.returncode)
        )
    return done.stdout


def _tidied(node: Any) -> Any:
    """Return pandoc's tree without links or HTML, and with its headings a level up."""
    if isinstance(node, list):
        found = []
        for each in node:
            kind = each.get("t") if isinstance(each, dict) else None
            if kind == "Link":
                found += _tidied(each["c"][1])
            elif kind not in ("RawInline", "RawBlock") or each["c"][0] != "html":
                found.append(_tidied(each))
        return found
    if isinstance(node, dict) and "c" in node:
        node = node | {"c": _tidied(node["c"])}
        if node["t"] == "Header":
            node["c"][0] -= 1
        elif node["t"] == "Math":
            node["c"][1] = with_whole_numbers(with_whole_bases(node["c"][1]))
    return node


def _fit(table: Node, template: Path | None) -> None:
    """Give each column room for its longest word, and share the rest by how much it holds."""
    attributes, _, columns, head, bodies = table["c"][:5]
    rows = [[_words(cell[4]) for cell in row[1]] for row in head[1] + bodies[0][3]]
    texts = list(zip(*rows, strict=True))
    least = [4 + max(_BOLD * _longest_word(x[:1]), _longest_word(x)) for x in texts]
    more = [
        max(2 + max(map(len, x[1:]), default=0) - room, 1) ** 0.6
        for x, room in zip(texts, least, strict=True)
    ]
    # Prose in a column as narrow as its longest word would run down the page.
    wanted = [
        max(room, min(max(map(len, x[1:]), default=0), _PROSE))
        for x, room in zip(texts, least, strict=True)
    ]
    style, across = table_type(sum(least), sum(wanted), template)
    attributes[2].append(["custom-style", style])
    spare = max(across - sum(least), 0)
    widths = [room + spare * share / sum(more) for room, share in zip(least, more, strict=True)]
    for column, room in zip(columns, widths, strict=True):
        column[1] = {"t": "ColWidth", "c": room / sum(widths)}


def _longest_word(texts: tuple[str, ...]) -> int:
    return max(len(word) for text in texts for word in text.split(" "))


def _words(node: Any) -> str:
    if isinstance(node, list):
        return "".join(map(_words, node))
    if not isinstance(node, dict):
        return ""
    if node["t"] in ("Math", "Code"):
        return "x" * round(1.4 * width(node["c"][1]))
    return node["c"] if node["t"] == "Str" else _words(node["c"]) if "c" in node else " "
