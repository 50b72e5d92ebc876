"""Pandoc's tree with its figures, tables and equations numbered, and referred to, by Word's fields."""

import base64
import re
from collections import Counter
from pathlib import Path
from typing import Any

from pipelib.publish._word_equations import fitted
from pipelib.text.templates import fill, phrase

Node = dict[str, Any]
_TITLE, _CREDIT = '<b class="title">', '<span class="credit">'
_TAG = re.compile(r"\\tag{(.+?)}")
_WORDS = {"figure": phrase("Figure"), "table": phrase("Table"), "equation": phrase("Equation")}
_SEE = {
    "figure": phrase("See Figure {number} below."),
    "table": phrase("See Table {number} below."),
}
_SHOWS = {
    "figure": phrase("Figure {number} below shows {title}."),
    "table": phrase("Table {number} below shows {title}."),
}
_ARTICLES = ("The", "El", "La", "Los", "Las")  # a title that opens with one can end a sentence
# A displayed equation fills its paragraph, so its number needs a table, which has no rules.
_EQUATION_OPENS = (
    '<w:tbl><w:tblPr><w:tblStyle w:val="EquationTable"/><w:tblW w:w="5000" w:type="pct"/>'
    '<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid><w:gridCol w:w="8436"/>'
    '<w:gridCol w:w="635"/></w:tblGrid><w:tr><w:trPr><w:cantSplit/></w:trPr>'
    '<w:tc><w:tcPr><w:tcW w:w="4650" w:type="pct"/></w:tcPr>'
)
_EQUATION_CLOSES = (
    '</w:tc><w:tc><w:tcPr><w:tcW w:w="350" w:type="pct"/><w:vAlign w:val="center"/></w:tcPr><w:p>'
    '<w:pPr><w:pStyle w:val="EquationNumber"/></w:pPr><w:r><w:t>(</w:t></w:r>{number}'
    "<w:r><w:t>)</w:t></w:r></w:p></w:tc></w:tr></w:tbl>"
)


class Numbering:
    """Numbers one document's blocks.

    Parameters
    ----------
    figures
        The folder that holds each figure as a PNG file.
    source
        The source line of a figure or a table that has none of its own.
    work
        For a case, its document as a sentence names it. A case numbers only the equations that it
        derives, which have a ``\\tag``. Its captions may be sentences, where a study's are titles.
    """

    def __init__(self, figures: Path, source: str, work: str) -> None:
        self._figures, self._source, self._work = figures, source, work
        self._counts: Counter[str] = Counter()
        self._named: dict[str, str] = {}  # the field that refers to each figure and tag
        self._blocks: list[Node] = []
        self._heading: list[Node] = []

    def numbered(self, blocks: list[Node]) -> list[Node]:
        """Return the blocks, with captions, source lines and references in place."""
        rest, title = blocks[::-1], []
        while rest:
            block = rest.pop()
            first = block["c"][0] if block["t"] == "Para" and block["c"] else {"t": ""}
            if _opens_with(block, _TITLE):
                title = block["c"][1:-1]
            elif block["t"] == "Table":
                self._table(block, title, self._source_line(rest))
                title = []
            elif first["t"] == "Image":
                self._figure(first, rest.pop()["c"][2:], self._source_line(rest))
            elif first["t"] == "Math" and len(block["c"]) == 1 and _is_displayed(first):
                self._equation(first["c"][1])
            else:
                self._blocks.append(block)
                if block["t"] == "Header":
                    self._heading = block["c"][2]
        return self._with_references(self._blocks)

    def _next(self, kind: str) -> tuple[str, str]:
        """Return the field that numbers the next of a kind, and one that refers to it."""
        self._counts[kind] += 1
        number, serial = self._counts[kind], self._counts.total()
        bookmark = f"_Ref9{serial:07}"
        sequence = _field(f"SEQ {fill(_WORDS[kind])} \\* ARABIC", number)
        start = f'<w:bookmarkStart w:id="{10_000 + serial}" w:name="{bookmark}"/>'
        end = f'<w:bookmarkEnd w:id="{10_000 + serial}"/>'
        return start + sequence + end, _field(f"REF {bookmark} \\h", number)

    def _source_line(self, rest: list[Node]) -> Node:
        own = rest and _opens_with(rest[-1], _CREDIT)
        return in_style("Source Line", rest.pop()["c"] if own else [_text(self._source)])

    def _table(self, table: Node, title: list[Node], source: Node) -> None:
        number, reference = self._next("table")
        self._announce("table", reference, title)
        # A notebook from before tables had titles is served by the heading above the table.
        caption = _caption("table", number, title or self._heading)
        self._blocks += [in_style("Table Caption", caption), table, source]
        if self._work and self._counts["table"] == 1:  # the document has a Table 1 of its own
            told = fill(
                "A table that the text says is “below” belongs to this report. Any other table that "
                "it names is in {work}.",
                work=self._work,
            )
            self._blocks.append(_para([_text(told)]))

    def _figure(self, picture: Node, caption: list[Node], source: Node) -> None:
        name = picture["c"][2][0]
        number, reference = self._next("figure")
        self._named[f"#figure-{name}"] = reference
        self._announce("figure", reference, [] if self._work else _first_sentence(caption))
        png = base64.b64encode((self._figures / f"{name}.png").read_bytes()).decode()
        picture["c"][2] = [f"data:image/png;base64,{png}", ""]
        self._blocks.append(in_style("Captioned Figure", [picture]))
        self._blocks += [in_style("Image Caption", _caption("figure", number, caption)), source]

    def _equation(self, latex: str) -> None:
        tag = _TAG.search(latex)
        lines = []
        for line in fitted(_TAG.sub("", latex)):
            lines.append(in_style("Equation", [{"t": "Math", "c": [{"t": "DisplayMath"}, line]}]))
        if tag or not self._work:
            number, reference = self._next("equation")
            if tag:
                self._named[f"({tag[1]})"] = reference
            closing = _EQUATION_CLOSES.format(number=number)
            lines = [
                _raw(_EQUATION_OPENS, "RawBlock"),
                lines[0],
                _raw(closing, "RawBlock"),
                *lines[1:],
            ]
        self._blocks += lines

    def _follows_prose(self) -> bool:
        last: Node = self._blocks[-1] if self._blocks else {"t": ""}
        if last["t"] != "Para" or not last["c"] or last["c"][-1]["t"] != "Str":
            return False
        return last["c"][-1]["c"].endswith((".", "?"))

    def _announce(self, kind: str, reference: str, title: list[Node]) -> None:
        """Refer to what comes next: after the prose that leads to it, or else by its title."""
        sentence = _filled(_SEE[kind], number=[_raw(reference)])
        if self._follows_prose():
            self._blocks[-1]["c"] += [{"t": "Space"}, *sentence]
            return
        if title and title[0].get("c") in _ARTICLES:
            within = [_text(title[0]["c"].lower()), *title[1:]]
            sentence = _filled(_SHOWS[kind], number=[_raw(reference)], title=within)
        self._blocks.append(in_style("Lead In", sentence))

    def _with_references(self, node: Any) -> Any:
        """Return a tree in which a marked figure's number, and a tag such as (4), are fields."""
        if isinstance(node, dict) and "c" in node:
            return node | {"c": self._with_references(node["c"])}
        if not isinstance(node, list):
            return node
        found = []
        for each in node:
            match each:
                case {"t": "Link", "c": [_, words, [target, _]]} if target in self._named:
                    found += [*words[:-1], _raw(self._named[target])]
                case {"t": "Str", "c": text}:
                    for piece in filter(None, re.split(r"(\(\d+\))", text)):
                        if piece in self._named:
                            found += [_text("("), _raw(self._named[piece]), _text(")")]
                        else:
                            found.append(_text(piece))
                case _:
                    found.append(self._with_references(each))
        return found


def in_style(style: str, inlines: list[Node]) -> Node:
    """Return a paragraph in the style of this name."""
    return {"t": "Div", "c": [["", [], [["custom-style", style]]], [_para(inlines)]]}


def _caption(kind: str, number: str, words: list[Node]) -> list[Node]:
    return [_text(f"{fill(_WORDS[kind])} "), _raw(number), _text(". "), *words]


def _first_sentence(words: list[Node]) -> list[Node]:
    """Return the words up to the first full stop, and without it."""
    for place, word in enumerate(words):
        if word["t"] == "Str" and word["c"].endswith("."):
            return [*words[:place], _text(word["c"][:-1])]
    return words


def _filled(template: str, **fields: list[Node]) -> list[Node]:
    """Return a sentence in the language in use, whose fields are parts of the tree."""
    inlines = []
    for piece in re.split(r"{(\w+)}", fill(template)):
        inlines += fields.get(piece, [_text(piece)])
    return inlines


def _opens_with(block: Node, html: str) -> bool:
    return block["t"] == "Para" and block["c"][:1] == [{"t": "RawInline", "c": ["html", html]}]


def _is_displayed(math: Node) -> bool:
    return math["c"][0]["t"] == "DisplayMath"


def _field(instruction: str, shown: int) -> str:
    return f'<w:fldSimple w:instr=" {instruction} "><w:r><w:t>{shown}</w:t></w:r></w:fldSimple>'


def _para(inlines: list[Node]) -> Node:
    return {"t": "Para", "c": inlines}


def _text(text: str) -> Node:
    return {"t": "Str", "c": text}


def _raw(xml: str, kind: str = "RawInline") -> Node:
    return {"t": kind, "c": ["openxml", xml]}
