"""The reviewer's page: every case's verdict on one sheet."""

from collections.abc import Mapping
from html import escape
from typing import Any

from pipelib.notebook._conclusions import ANSWERS
from pipelib.notebook._display import Trusted, folded, plain, sentence, table_text
from pipelib.notebook._ledger import TOLERANCES, VERDICTS
from pipelib.notebook._verdict import QUESTIONS, tally
from pipelib.publish import _gallery
from pipelib.publish._html import Page, image
from pipelib.text.templates import fill, phrase

_TITLE = phrase("Pipeline theses, reproduced")
_OPENING = phrase(
    "Each document is asked three questions. The first two are answered from the document alone. "
    "The answers to the third are ours, and rest on assumptions that each report lists."
)
_CAUTION = phrase(
    "The printed numbers are model-transcribed from converted texts, so check one against the "
    "original before you quote it. Those that are only inputs are not counted."
)


def overview(summaries: Mapping[str, Mapping[str, Any]], links: Mapping[str, str]) -> str:
    """Return a table of each case's three answers, as Markdown."""
    rows = []
    for case, summary in summaries.items():
        follows = ours = ""
        if summary.get("follows"):
            follows = _headline(summary)
            ours = " ".join(f"{title}." for title in summary["findings"])
        else:  # a notebook that states one verdict, which rests on our assumptions
            ours = plain(summary["verdict"])
        if summary["changed"]:
            ours = sentence("{verdict} (your inputs)", verdict=summary["verdict"])
        title = f"[{plain(summary['title'])}]({links[case]})"
        rows.append([Trusted(x) for x in (title, tally(summary), follows, ours)])
    return table_text(["Document", *QUESTIONS], rows)


def _headline(summary: Mapping[str, Any]) -> str:
    if not summary.get("conclusions"):  # a notebook that gives one verdict on the whole
        return f"**{fill(ANSWERS[summary['follows']])}** {plain(summary['headline'])}"
    readings = (f"*{plain(each)}*" for each in summary["readings"])
    return " ".join([plain(summary["headline"]), *readings])


def index_page(summaries: Mapping[str, Mapping[str, Any]]) -> str:
    """Return ``index.html`` from each case's summary."""
    page = Page()
    key = table_text(["Verdict", "Meaning"], VERDICTS.items())
    parts = [
        f"# {fill(_TITLE)}",
        fill(_OPENING),
        overview(summaries, {case: f"#{case}" for case in summaries}),
        fill(_CAUTION),
        fill("[The gallery](figures.html) has all the figures, with their files and numbers."),
        folded("How a printed number is judged", f"{key}\n\n{fill(TOLERANCES)}"),
    ]
    opening = page.render_markdown("\n\n".join(parts))
    sections = "\n".join(_section(page, case, summary) for case, summary in summaries.items())
    return page.document(fill(_TITLE), f"<main>\n{opening}\n{sections}\n</main>")


def _section(page: Page, case: str, summary: Mapping[str, Any]) -> str:
    glance = summary["glance"].replace("](#claim-", f"]({case}/report.html#claim-")
    question = sentence("**The question:** {question}", question=summary["question"])
    text = f"{summary['citation']}\n\n{question}\n\n{glance}"
    link = f'<a href="{case}/conclusions.csv">conclusions.csv</a> · '
    conclusions = link if summary.get("conclusions") else ""
    figure = summary["figure"]
    picture = figure and (
        f"<figure>{image(figure['png'], figure['caption'])}"
        f"<figcaption>{escape(figure['caption'])}</figcaption></figure>"
    )
    return (
        f'<section id="{case}">\n<h2>{escape(summary["title"])}</h2>\n'
        f"{page.render_markdown(text)}{picture or ''}\n"
        f'<p class="files"><a href="{case}/report.html">{fill("Read the report")}</a> · '
        f'<a href="figures.html#{case}">{fill(_gallery.TITLE)}</a> · '
        f'<a href="{case}/claims.csv">claims.csv</a> · '
        f'{conclusions}<a href="{case}/results.csv">results.csv</a></p>\n</section>'
    )
