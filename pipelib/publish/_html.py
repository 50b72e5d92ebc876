"""Markdown and mathematics as HTML that needs neither a network nor a script."""

import re
import threading
import xml.etree.ElementTree as ElementTree
from functools import cache
from html import escape, unescape
from itertools import cycle
from pathlib import Path
from typing import Any

import mistune
import ziamath
from ziamath.tex import tex2mml

from pipelib.publish._references import Citations
from pipelib.publish._word_equations import pieces
from pipelib.text.language import language
from pipelib.text.templates import fill

_ALLOWED = re.compile(
    r'</?(details|summary|span|a|b)>|<a id="[\w-]+">|<b class="title">'
    r'|<span (class="(screen|credit)"|data-figure="[\w-]+")>'
)
_SCREEN_BLOCK = re.compile(r'<div class="screen">(.*?)</div>', re.S)
_MATH = re.compile(r"(`[^`\n]*`)|\$\$(.+?)\$\$|\$(?!\s)([^$\n]+?)\$", re.S)
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_EM = 24  # the size at which ziamath draws
_ON_A_PHONE = 30  # digits of an equation that fit across it
_LEAST_SCALE = 0.7  # an equation that would shrink more than this scrolls instead
_drawing = threading.Lock()  # ziamath's font reader keeps one file position


class Page(mistune.HTMLRenderer):
    """Collects one page's headings, citations and glyphs as its Markdown is rendered."""

    def __init__(self) -> None:
        super().__init__(escape=False)
        self.headings: list[tuple[int, str, str]] = []
        self.citations = Citations()
        self._glyphs: dict[str, str] = {}
        self._markdown = mistune.create_markdown(renderer=self, plugins=["table"])

    def render_markdown(self, text: str) -> str:
        """Return HTML. Mathematics is set aside first, so that Markdown cannot disturb it."""
        drawn: list[str] = []
        text = self.citations.written_out(_SCREEN_BLOCK.sub(r"\1", text))

        def set_aside(found: re.Match[str]) -> str:
            if found[1]:
                return found[1]
            drawn.append(self._math(found[2] or found[3], inline=not found[2]))
            return f"\ue000{len(drawn) - 1}\ue001"

        html = str(self._markdown(_MATH.sub(set_aside, re.sub("[\ue000\ue001]", "", text))))
        html = re.sub(r"(?<=\d) %", "\xa0%", html)
        html = re.sub("\ue000\\d+\ue001[,.;:)]+", r'<span class="whole">\g<0></span>', html)
        html = re.sub("\ue000(\\d+)\ue001", lambda found: drawn[int(found[1])], html)
        html = re.sub("<table>.*?</table>", lambda found: _table(found[0]), html, flags=re.S)
        for verdict in ("slip", "differs", "failed"):
            word = fill(verdict)
            html = html.replace(
                f"<strong>{word}</strong>", f'<strong class="{verdict}">{word}</strong>'
            )
        return html

    def document(self, title: str, body: str) -> str:
        """Return the whole page."""
        style = Path(__file__).with_name("_style.css").read_text(encoding="utf-8")
        return (
            f'<!doctype html>\n<html lang="{language()}">\n<head>\n<meta charset="utf-8">\n'
            '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
            f"<title>{escape(title)}</title>\n<style>\n{style}</style>\n</head>\n<body>\n{body}\n"
            f'<svg class="glyphs" aria-hidden="true">{"".join(self._glyphs.values())}</svg>\n'
            "</body>\n</html>\n"
        )

    def heading(self, text: str, level: int, **attrs: Any) -> str:
        # The same anchor as JupyterLab's, so that one link serves in both.
        anchor = escape(unescape(re.sub("<.*?>", "", text)).replace(" ", "-"))
        self.headings.append((level, anchor, text))
        return f'<h{level} id="{anchor}">{text}</h{level}>\n'

    def inline_html(self, html: str) -> str:
        pieces = re.split("(<[^<>]*>)", html)
        return "".join(p if _ALLOWED.fullmatch(p) else escape(unescape(p)) for p in pieces)

    def block_html(self, html: str) -> str:
        return self.inline_html(html) + "\n"

    def _math(self, source: str, inline: bool) -> str:
        number = re.search(r"\\tag{(.+?)}", source)
        source = re.sub(r"\\tag{.+?}", "", source).strip()

        def draw(part: str) -> str:
            svg, glyphs = _draw(part, inline)
            self._glyphs |= glyphs
            return svg

        def in_pieces(part: str) -> str:
            return " ".join(map(draw, pieces(part, _ON_A_PHONE)))

        if inline:
            return draw(source)
        if aligned := re.fullmatch(r"\\begin{aligned}(.*)\\end{aligned}", source, re.S):
            # Aligned by the page: ziamath lays each level of nesting out twice over.
            sides = [side.strip() for row in aligned[1].split("\\\\") for side in row.split("&")]
            cells = "".join(f"<span>{in_pieces(side)}</span>" for side in sides)
            svg = f'<span class="aligned">{cells}</span>'
        else:
            svg = in_pieces(source)
        tag = f'<span class="tag">({escape(number[1])})</span>' if number else ""
        return f'<span class="equation"><span class="scroll">{svg}</span>{tag}</span>'


def _table(html: str) -> str:
    """Give each cell its column's heading, so that a phone can show a wide table as cards."""
    headings = re.findall(r"<th\b.*?>(.*?)</th>", html)
    if len(headings) < 4:
        return f'<div class="scroll">{html}</div>'
    labels = cycle(headings)

    def labelled(cell: re.Match[str]) -> str:
        label = f'<span class="label">{next(labels)}</span>'
        return f"{cell[1]}{label}<span>{cell[2]}</span></td>" if cell[2] else cell[0]

    html = re.sub(r"(<td\b.*?>)(.*?)</td>", labelled, html)
    return f'<div class="scroll cards">{html}</div>'


@cache
def _draw(source: str, inline: bool) -> tuple[str, dict[str, str]]:
    """Return an equation as SVG, and apart from it the glyphs that it uses."""
    # A decimal comma is read as a point and then put back, or it would be spaced as punctuation.
    mathml = ElementTree.fromstring(tex2mml(source.replace("{,}", "."), inline))
    for node in mathml.iter() if "{,}" in source else ():
        node.text = node.text and re.sub(r"(?<=\d)\.(?=\d)", ",", node.text)
    for parent in list(mathml.iter())[::-1]:  # a row of one thing only costs time
        parent[:] = [c[0] if c.tag.endswith("mrow") and len(c) == 1 else c for c in parent]
    with _drawing:
        svg = ziamath.Math(mathml, size=_EM).svgxml()
    glyphs = {}
    for symbol in svg.findall("symbol"):
        svg.remove(symbol)
        glyphs[symbol.attrib["id"]] = ElementTree.tostring(symbol, "unicode")
    _, top, across, height = (float(x) / _EM for x in svg.attrib["viewBox"].split())
    size = f"width:{across:.2f}em;height:{height:.2f}em;vertical-align:{-(top + height):.2f}em"
    size += f";min-width:{_LEAST_SCALE * across:.2f}em"
    svg.attrib = {"viewBox": svg.attrib["viewBox"], "class": "math", "style": size}
    svg.attrib |= {"role": "img", "aria-label": " ".join(source.split())}
    return ElementTree.tostring(svg, "unicode"), glyphs


def image(png: str, caption: str) -> str:
    """Return an element for a base64 PNG."""
    return f'<img src="data:image/png;base64,{escape(png)}" alt="{escape(caption)}">'
