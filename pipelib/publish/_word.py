"""An executed notebook as a Word document, by pandoc.

Pandoc reads plain CommonMark, in which a reader's text is already escaped, and runs in its sandbox,
so that it opens nothing that a text may name.
"""

import base64
import json
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from pipelib.notebook._display import Trusted, plain, table_text
from pipelib.notebook._parameters import LINE
from pipelib.publish._word_equations import fitted, width, with_whole_bases, with_whole_numbers
from pipelib.publish._word_styles import styled
from pipelib.text.errors import InputError
from pipelib.text.language import language
from pipelib.text.templates import fill

_READER = "commonmark+pipe_tables+tex_math_dollars"
_SPELLING = {"en": "en-GB", "es": "es-BO"}
_FOLDED = re.compile(r"<details><summary>(.*?)</summary>\s*(.*?)\s*</details>", re.S)
_ON_THE_CODE = re.compile(
    r"\b([IE]n JupyterLab|In the code|En el código), .*"
)  # it ends its paragraph
_ACROSS = 112  # letters of a table's type that fit across the page


class NoPandoc(InputError):
    """No pandoc on this computer could write the document."""


def word_document(notebook: Any, figures: Path) -> bytes:
    """Return the document. ``figures`` holds each figure as a PNG file fit to print.

    The bundled pandoc does not run everywhere, so one on PATH is tried next.
    """
    reason = fill("none was found")
    for program in _programs():
        try:
            return _document(program, notebook, figures)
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


def _document(program: str, notebook: Any, figures: Path) -> bytes:
    source = "\n\n".join(_markdown(notebook))
    source = re.sub(r"\$\$(.+?)\$\$", lambda found: fitted(found[1]), source, flags=re.S)
    tree = json.loads(_pandoc(program, source.encode(), "--from", _READER, "--to", "json"))
    blocks = [x for x in _tidied(tree["blocks"]) if x != {"t": "Para", "c": []}]  # an anchor's
    first = next((each for each in blocks if each["t"] == "Header" and not each["c"][0]), None)
    tree["meta"] = {"lang": {"t": "MetaString", "c": _SPELLING[language()]}}
    if first:
        tree["meta"]["title"] = {"t": "MetaInlines", "c": first["c"][2]}
    tree["blocks"] = list(_with_figures([x for x in blocks if x is not first], figures))
    tidied = json.dumps(tree).encode()
    return styled(_pandoc(program, tidied, "--from", "json", "--to", "docx", "-o", "-"))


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


def _markdown(notebook: Any) -> Iterator[str]:
    """Yield the prose and the outputs, with the solutions gathered after the last exercise."""
    cells = [cell for cell in notebook.cells if "guide" not in cell.metadata.get("tags", [])]
    answers = [cell for cell in cells if "answer" in cell.metadata.get("tags", [])]
    solutions: list[str] = []
    for cell in cells:
        if cell.cell_type == "markdown":
            yield _unfolded(_ON_THE_CODE.sub("", cell.source))
        elif "parameters" in cell.metadata.get("tags", []):
            yield _parameters(cell.source)
        for output in (each for each in cell.get("outputs", []) if "data" in each):
            text = output.data.get("text/markdown", "")
            if name := output.metadata.get("figure"):
                yield f"![{plain(output.data['text/plain'])}]({name})"
            elif any(cell is each for each in answers):
                (hint, hinted), (_, solved) = _FOLDED.findall(text)
                solutions.append(f"**{len(solutions) + 1}.** {solved}")
                yield f"*{hint}.* {hinted}"
            else:
                yield _unfolded(text)
        if answers and cell is answers[-1]:
            yield from (f"### {fill('Solutions')}", *solutions)


def _unfolded(text: str) -> str:
    return _FOLDED.sub(lambda found: f"*{found[1]}*\n\n{found[2]}", text)


def _parameters(source: str) -> str:
    """Return a case's defaults as a table, in place of the code that sets them."""
    lines = filter(None, map(LINE.fullmatch, source.splitlines()))
    rows = [
        (
            Trusted(f"`{x[1]}`"),
            Trusted("`{}`".format(x[2].strip('"').replace("None", "–"))),
            plain(x[6]),
        )
        for x in lines
    ]
    return table_text(["Parameter", "Default", "Meaning"], rows) if rows else ""


def _tidied(node: Any) -> Any:
    """Return pandoc's tree without links or HTML, with headings a level up and tables fitted."""
    if isinstance(node, list):
        found = []
        for each in node:
            kind = each.get("t") if isinstance(each, dict) else None
            if kind == "Link":
                found += _tidied(each["c"][1])
            elif kind not in ("RawInline", "RawBlock"):
                found.append(_tidied(each))
        return found
    if isinstance(node, dict) and "c" in node:
        node = node | {"c": _tidied(node["c"])}
        if node["t"] == "Header":
            node["c"][0] -= 1
        elif node["t"] == "Math":
            node["c"][1] = with_whole_numbers(with_whole_bases(node["c"][1]))
        elif node["t"] == "Table":
            _fit(*node["c"][2:5])
    return node


def _fit(columns: list[Any], head: Any, bodies: Any) -> None:
    """Give each column room for its longest word, and share the rest by how much it holds."""
    rows = [[_words(cell[4]) for cell in row[1]] for row in head[1] + bodies[0][3]]
    texts = list(zip(*rows, strict=True))
    least = [2.5 + 1.1 * max(len(word) for text in x for word in text.split(" ")) for x in texts]
    more = [
        max(2 + max(map(len, x[1:]), default=0) - room, 1) ** 0.6
        for x, room in zip(texts, least, strict=True)
    ]
    spare = max(_ACROSS - sum(least), 0)
    widths = [room + spare * share / sum(more) for room, share in zip(least, more, strict=True)]
    for column, room in zip(columns, widths, strict=True):
        column[1] = {"t": "ColWidth", "c": room / sum(widths)}


def _words(node: Any) -> str:
    if isinstance(node, list):
        return "".join(map(_words, node))
    if not isinstance(node, dict):
        return ""
    if node["t"] in ("Math", "Code"):
        return "x" * round(1.4 * width(node["c"][1]))
    return node["c"] if node["t"] == "Str" else _words(node["c"]) if "c" in node else " "


def _with_figures(blocks: list[Any], figures: Path) -> Iterator[Any]:
    """Yield the blocks, with each picture put in, and the caption after it numbered by Word."""
    rest, number = iter(blocks), 0
    for block in rest:
        picture: Any = block["c"][0] if block["t"] == "Para" and block["c"] else {"t": ""}
        if picture["t"] != "Image":
            yield block
            continue
        png = base64.b64encode((figures / f"{picture['c'][2][0]}.png").read_bytes()).decode()
        picture["c"][0], picture["c"][2] = (
            ["", [], [["width", "16cm"]]],
            [f"data:image/png;base64,{png}", ""],
        )
        number, word = number + 1, fill("Figure")
        field = f'<w:fldSimple w:instr=" SEQ {word} \\* ARABIC "><w:r><w:t>{number}</w:t></w:r></w:fldSimple>'
        label = [
            {"t": "Str", "c": f"{word} "},
            {"t": "RawInline", "c": ["openxml", field]},
            {"t": "Str", "c": "."},
        ]
        caption = {"t": "Para", "c": label + next(rest)["c"][1:]}
        for style, paragraph in (("Captioned Figure", block), ("Caption", caption)):
            yield {"t": "Div", "c": [["", [], [["custom-style", style]]], [paragraph]]}
