"""A run of all five cases in each language, as a reviewer would see it."""

import json
import re
from urllib.parse import unquote

import nbformat
import numpy as np
import pytest
from PIL import Image
from support import ROOT, pipelib, rows
from word_file import Document, faults_of

from pipelib._paths import notebooks
from pipelib.notebook._parameters import declared
from scripts.refresh import verdicts

each_case = pytest.mark.parametrize("case", notebooks())
REFRESH = "Stale: run python run.py refresh"


def reproduced(out, *flags):
    done = pipelib("reproduce", "--out", out, *flags)
    assert done.returncode == 0, done.stderr
    return out


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    return reproduced(tmp_path_factory.mktemp("en"))


@pytest.fixture(scope="module")
def spanish(tmp_path_factory):
    return reproduced(tmp_path_factory.mktemp("es"), "--lang", "es", "--docx")


def summary(build, case):
    return json.loads((build / case / "summary.json").read_text(encoding="utf-8"))


def cells(path):
    """Return a table's texts and its numbers."""
    texts = [cell for row in rows(path) for cell in row.values()]
    numeric = re.compile(r"[-\d.e+]*\d").fullmatch
    return [t for t in texts if not numeric(t)], [float(t) for t in texts if numeric(t)]


def markdown_outputs(path):
    cells = nbformat.read(path, 4).cells
    return [
        o.data["text/markdown"]
        for c in cells
        for o in c.get("outputs", [])
        if "text/markdown" in o.data
    ]


@each_case
def test_every_printed_number_has_a_verdict(build, case):
    claims = rows(build / case / "claims.csv")
    assert [row["id"] for row in claims] == [
        row["id"] for row in rows(ROOT / "data" / case / "printed.csv")
    ]
    assert all(row["recomputed"] and row["verdict"] != "failed" for row in claims)
    assert all(row["note"] for row in claims if row["verdict"] in ("slip", "differs", "input"))


@each_case
def test_the_saved_notebook_and_the_readme_are_current(build, case):
    assert markdown_outputs(notebooks()[case]) == markdown_outputs(
        build / case / "notebook.ipynb"
    ), REFRESH
    assert verdicts(build) in (ROOT / "README.md").read_text(encoding="utf-8"), REFRESH


@each_case
def test_the_saved_figures_are_current(build, case):
    saved, fresh = ROOT / "figures" / case, build / case / "figures"
    assert sorted(p.name for p in saved.iterdir()) == sorted(p.name for p in fresh.iterdir()), (
        REFRESH
    )

    for path in fresh.glob("*.csv"):
        (words, numbers), (old_words, old_numbers) = cells(path), cells(saved / path.name)
        assert numbers and old_words == words, REFRESH
        assert old_numbers == pytest.approx(numbers, rel=1e-4, abs=1e-3), REFRESH


@each_case
def test_both_languages_give_the_same_numbers(build, spanish, case):
    for name, words in (
        ("results.csv", ()),
        ("claims.csv", ("where", "quantity", "note")),
        ("assumptions.csv", ("reason",)),
    ):
        english, other = (
            [{k: x for k, x in row.items() if k not in words} for row in rows(out / case / name)]
            for out in (build, spanish)
        )
        assert english == other


@each_case
def test_a_spanish_run_leaves_no_english(spanish, case):
    assert summary(spanish, case)["untranslated"] == []
    prose = [
        c.source
        for c in nbformat.read(spanish / case / "notebook.ipynb", 4).cells
        if c.cell_type == "markdown"
    ]
    text = "\n".join([*prose, *markdown_outputs(spanish / case / "notebook.ipynb")])
    assert re.findall(r".{,20}\b(?:the|and|with|is)\b.{,20}", re.sub(r"`.*?`", "", text)) == []
    for path in (spanish / case / "figures").glob("*.svg"):
        texts = re.findall(r">([^<>]+)</text>", path.read_text(encoding="utf-8"))
        assert texts and [x for x in texts if re.search(r"(?<![Tt]abla )\b\d+\.\d", x)] == []
    for path in (spanish / case / "figures").glob("*.csv"):
        labels = " ".join(cells(path)[0])
        assert re.findall(r"\b(?:the|and|with|of|Ours|Distance|Design|Limit)\b", labels) == []
    document = Document((spanish / case / "report.docx").read_bytes())
    assert b'w:val="es-BO"' in document.parts["word/styles.xml"]
    notebook = nbformat.read(spanish / case / "notebook.ipynb", 4)
    assert faults_of(document, notebook, declared(notebooks()[case])) == []


@each_case
def test_figures_are_fit_to_print(build, spanish, case):
    for path in (x for out in (build, spanish) for x in (out / case / "figures").glob("*.png")):
        with Image.open(path) as image:
            assert (round(image.info["dpi"][0]), round(2.54 * image.width / 300)) == (300, 16)
            grey = np.asarray(image.convert("L"))
        assert min(grey[[0, -1]].min(), grey[:, [0, -1]].min()) == 255, f"{path.name} is clipped"
        assert path.with_suffix(".csv").exists() != path.name.startswith("sketch")


@pytest.mark.parametrize(
    "name", ["index.html", "figures.html", *(f"{case}/report.html" for case in notebooks())]
)
@pytest.mark.parametrize("run", ["build", "spanish"])
def test_pages_in_a_browser_with_no_network(request, run, browser, name):
    build = request.getfixturevalue(run)
    page, complaints = browser.new_context(offline=True).new_page(), []
    page.on("console", lambda message: complaints.append(message.text))
    page.on(
        "request",
        lambda request: (
            request.url.startswith(("file:", "data:")) or complaints.append(request.url)
        ),
    )
    page.goto((build / name).as_uri())
    assert complaints == []
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")

    text = page.evaluate(
        "[...document.querySelectorAll('p, td, th, li')].map(e => e.innerHTML).join(' ')"
    )
    text = re.sub(r"<[^>]*>", "", text.replace("<code>**", ""))  # Python's own, quoted
    assert re.findall(r"\$|\\[a-z]+|\bnan\b|\*\*", text) == []
    drawn = page.evaluate(
        "[...document.querySelectorAll('.math')].filter(m => m.checkVisibility()).map(m => "
        "m.getBBox().width)"
    )
    assert all(drawn) and ("/" not in name or len(drawn) > 40)
    assert page.evaluate(
        "[...document.querySelectorAll('use')].every(u => "
        "document.querySelector(u.getAttribute('href')))"
    )

    ids = {}
    for link in set(page.evaluate("[...document.links].map(link => link.getAttribute('href'))")):
        file, _, anchor = link.partition("#")
        target = (build / name).parent / file if file else build / name
        assert target.is_file(), link
        if anchor:
            ids.setdefault(
                target,
                set(
                    re.findall(
                        r'id="(.+?)"', target.read_text(encoding="utf-8").replace("&#x27;", "'")
                    )
                ),
            )
            assert unquote(anchor) in ids[target], link

    for width in (1366, 768, 375):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        scrolling = page.evaluate(
            "[...document.querySelectorAll('.scroll')]"
            ".filter(e => e.scrollWidth > e.clientWidth + 2).map(e => e.tagName)"
        )
        # On a phone, an equation with one very long root scrolls rather than shrinks.
        assert "DIV" not in scrolling and len(scrolling) <= (4 if width == 375 else 0)
        sizes = page.evaluate(
            "[...document.querySelectorAll('.equation .math')]"
            ".map(e => 24 * e.getBoundingClientRect().width / e.viewBox.baseVal.width)"
        )
        assert min(sizes, default=17) > 12  # pixels


@each_case
def test_each_figure_leads_to_its_files(build, case):
    files = {f"figures/{path.name}" for path in (build / case / "figures").iterdir()}
    page, gallery = (
        path.read_text(encoding="utf-8")
        for path in (build / case / "report.html", build / "figures.html")
    )
    assert set(re.findall(r'href="(figures/.*?)"', page)) == files
    assert set(re.findall(rf'href="{case}/(figures/.*?)"', gallery)) == files
    caption = r'<strong>(Figure \d+)\.</strong>(?:(?!<strong>).)*?href="{}figures/(\w+)\.png'
    numbered = re.findall(caption.format(""), page, re.S)
    assert numbered == re.findall(caption.format(f"{case}/"), gallery, re.S)
    prose = "".join(cell.source for cell in nbformat.read(notebooks()[case], 4).cells)
    for name, words in re.findall(r'<span data-figure="(\w+)">(.*?)</span>', prose):
        assert (words, name) in numbered
    assert 'href="figures.html"' in (build / "index.html").read_text(encoding="utf-8")
