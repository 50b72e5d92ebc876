"""An executed notebook as one HTML file, and the files that go with it."""

import re
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from html import escape, unescape
from pathlib import Path
from typing import Any

import nbformat
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from pipelib.notebook._figure_numbers import has_numbers
from pipelib.publish._gallery import file_links
from pipelib.publish._html import Page, image
from pipelib.publish._word import NoPandoc, word_document
from pipelib.text.templates import Written, fill

_WORD = '<a href="report.docx">report.docx</a>'
_FILES = '<a href="results.csv">results.csv</a> · <a href="notebook.ipynb">notebook.ipynb</a>'


def write_reports(
    notebook: Any,
    folder: Path,
    page: Callable[[], str],
    word: bool,
    formats: Collection[str],
    template: Path | None = None,
    work: str = "",
) -> list[str]:
    """Write a notebook with its page, and with its Word document if ``word``.

    ``template`` and ``work`` are as for ``word_document``.
    Return what the reader should be told: why there is no Word document, if it could not be made.
    """
    with ThreadPoolExecutor() as pool:  # pandoc works while the page's equations are drawn
        figures = folder / "figures"
        document = pool.submit(word_document, notebook, figures, template, work) if word else None
        html = page()
    notes: list[str] = []
    try:
        if document:
            (folder / "report.docx").write_bytes(document.result())
    except NoPandoc as error:
        notes.append(Written(error))
        html = html.replace(f"{_WORD} · ", "", 1)
    (folder / "report.html").write_text(html, encoding="utf-8")
    for picture in () if "png" in formats else list(folder.glob("figures/*.png")):
        picture.unlink()  # it was drawn for the document alone
    (folder / "notebook.ipynb").write_text(nbformat.writes(notebook) + "\n", encoding="utf-8")
    return notes


def report_page(
    notebook: Any, summary: Mapping[str, Any], word: bool = False, formats: Collection[str] = ()
) -> str:
    """Return a case's report, with its code."""
    page = Page()
    body = "\n".join(
        page.render_markdown(cell.source)
        if cell.cell_type == "markdown"
        else _code(page, cell, formats)
        for cell in notebook.cells
    )
    files = (
        f'<a href="../index.html">{fill("All cases")}</a> · <a href="claims.csv">claims.csv</a> · '
    )
    files += '<a href="assumptions.csv">assumptions.csv</a>'
    return _with_contents(page, summary["title"], f"{_WORD} · {files}" if word else files, body)


def study_page(notebook: Any, formats: Collection[str] = ()) -> str:
    """Return a study's report, which has no code and no word on running the notebook."""
    page = Page()
    body = "\n".join(
        page.render_markdown(cell.source)
        if cell.cell_type == "markdown"
        else _outputs(page, cell, formats)
        for cell in notebook.cells
        if "guide" not in cell.metadata.get("tags", [])
    )
    title = unescape(re.sub("<.*?>", "", page.headings[0][2]))
    files = f'{_WORD} · <a href="report.xlsx">report.xlsx</a> · <a href="inputs.csv">inputs.csv</a>'
    return _with_contents(page, title, files, body)


def _with_contents(page: Page, title: str, files: str, body: str) -> str:
    # Another notebook is a report here only if it has been run, so name it without a link.
    body = re.sub(r'<a href="[\w./]+\.ipynb[^"]*">(.*?)</a>', r"<em>\1</em>", body)
    body += _references(page)
    contents = "\n".join(
        f'<a class="level-{level}" href="#{anchor}">{text}</a>'
        for level, anchor, text in page.headings
        if level in (2, 3)
    )
    word = fill("Contents")
    return page.document(
        title,
        f'<div class="report">\n<main>\n<p class="files">{files} · {_FILES}</p>\n{body}\n</main>\n'
        f'<nav id="contents" aria-label="{word}"><strong>{word}</strong>\n{contents}</nav>\n'
        f'</div>\n<a class="to-contents" href="#contents">{word}</a>',
    )


def _code(page: Page, cell: Any, formats: Collection[str]) -> str:
    source = highlight(cell.source, PythonLexer(), HtmlFormatter(cssclass="code"))
    if cell.metadata.get("jupyter", {}).get("source_hidden"):
        source = f'<details class="source"><summary>{fill("Code")}</summary>{source}</details>'
    return source + _outputs(page, cell, formats)


def _outputs(page: Page, cell: Any, formats: Collection[str]) -> str:
    """Return a cell's outputs, with links to each figure's files under its caption."""
    parts, figure = [], ""
    for output in cell.outputs:
        parts.append(_output(page, output))
        if figure:
            kinds = [*formats, "csv"] if has_numbers(figure) else formats
            parts.append(file_links(f"figures/{figure}", kinds))
        figure = output.get("metadata", {}).get("figure", "")
    return "\n".join(parts)


def _references(page: Page) -> str:
    opening = f"## {fill('References')}\n\n{page.citations.on_the_libraries()}"
    entries = page.render_markdown("\n\n".join(page.citations.entries()))
    return f'{page.render_markdown(opening)}<div class="references">{entries}</div>'


def _output(page: Page, output: Any) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return f"<figure>{image(data['image/png'], data.get('text/plain', ''))}</figure>"
    if "text/markdown" in data:
        return f'<div class="output">{page.render_markdown(data["text/markdown"])}</div>'
    text = output.get("text") or output.get("evalue") or data.get("text/plain", "")
    return f'<pre class="{output.output_type}">{escape(text)}</pre>'
