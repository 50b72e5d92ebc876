"""Word documents, read back from their XML."""

import io
import re
import zipfile
from html import unescape
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from PIL import Image

from pipelib._paths import ROOT, notebooks
from pipelib.notebook import sentence
from pipelib.publish._html import _draw
from pipelib.publish._output import Output
from pipelib.publish._word import word_document
from pipelib.publish._word_equations import fitted


def parts(document):
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def text_of(xml):
    return unescape(
        "".join(
            re.findall(r"<w:t(?: [^>]*)?>([^<]*)</w:t>", xml.replace("</w:p>", "<w:t>\n</w:t>"))
        )
    )


@pytest.mark.parametrize("case", notebooks())
def test_a_case_has_words_own_equations_tables_and_captions(case):
    notebook = nbformat.read(notebooks()[case], 4)
    found = parts(word_document(notebook, ROOT / "figures" / case))
    xml = found["word/document.xml"].decode()
    text = text_of(
        re.sub(r'("VerbatimChar" /></w:rPr><w:t[^*/]*(?:/m)?)\*\*', r"\1", xml)
    )  # quoted code
    assert re.findall(r"\$|\\[a-z]+|\*\*|</?[a-z]+>|&#|\]\(|\bimport\b|[Ss]lider", text) == []
    assert xml.count("<m:oMathPara>") > 15 and "(1)" in xml
    assert xml.count("<w:tbl>") == xml.count("<w:tblHeader") > 5
    pictures = [
        Image.open(io.BytesIO(data)) for name, data in found.items() if name.endswith(".png")
    ]
    assert (
        len(pictures)
        == xml.count("SEQ Figure")
        == len(re.findall(r'<wp:docPr [^>]*descr="[^"]', xml))
    )
    assert {round(each.width / (16 / 2.54)) for each in pictures} == {300}
    assert all(f'w:val="{style}"' in xml for style in ("Title", "Heading1", "Heading2", "Caption"))
    assert (
        text.rindex("Hint.") < text.index("Solutions\n")
        and b'w:val="en-GB"' in found["word/styles.xml"]
    )


@pytest.mark.parametrize(
    "title",
    [
        "$a$ and \\(b\\) *c* <b>d</b> :smile: 'e' -- f",
        "![x](secret.png) www.x.org [y](z) `g` | 1. #",
    ],
)
def test_a_readers_text_stays_as_typed(title, tmp_path):
    shown = nbformat.v4.new_output(
        "display_data", {"text/markdown": sentence("# {title}", title=title)}
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("", outputs=[shown])])
    found = parts(word_document(notebook, tmp_path))
    xml = found["word/document.xml"].decode()
    assert text_of(xml) == f"{title}\n" and not re.search("oMath>|hyperlink|drawing>", xml)


def test_a_long_step_is_broken_into_whole_equations():
    numbers = r" \times ".join(["123456.7"] * 7)
    assert fitted(rf"x = \frac{{a}}{{b = c}} = {numbers} = 12345 \tag{{4}}").split("\n\n")[:2] == [
        r"$$x = \frac{a}{b = c}$$",
        f"$$x = {numbers}$$",
    ]


def test_a_decimal_comma_is_part_of_its_number(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("$$x = 0{,}25$$")])
    assert ">0,25</m:t>" in parts(word_document(notebook, tmp_path))["word/document.xml"].decode()
    widths = [float(re.search(r"width:([\d.]+)", _draw(x, True)[0])[1]) for x in ("0{,}25", "0.25")]
    assert widths[0] == pytest.approx(widths[1], abs=0.03)


def test_a_power_stands_on_its_whole_bracket(tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("$(1 + i)^n$")])
    body = parts(word_document(notebook, tmp_path))["word/document.xml"].decode()
    assert "<m:sSup><m:e><m:d>" in body


def publish(folder, **files):
    output = Output(folder)
    with output.staging() as stage:
        for name, text in files.items():
            (stage / f"report.{name}").write_text(text, encoding="utf-8")
        return output.publish(stage, ["report.html", "report.docx"])


def test_an_edited_document_is_kept_through_a_run_without_one(tmp_path):
    publish(tmp_path, html="1", docx="1")
    (tmp_path / "report.docx").write_text("mine", encoding="utf-8")
    assert publish(tmp_path, html="2") == []
    (kept,) = publish(tmp_path, html="3", docx="3")
    assert kept.read_text(encoding="utf-8") == "mine"


def test_a_document_that_is_open_in_word_loses_nothing(tmp_path):
    publish(tmp_path, html="1", docx="1")
    before, replace = {path: path.read_bytes() for path in tmp_path.iterdir()}, Path.replace

    def locked(source, target):
        if source == tmp_path / "report.docx":
            raise PermissionError(13, "in use", str(source))
        return replace(source, target)

    with mock.patch.object(Path, "replace", locked), pytest.raises(PermissionError):
        publish(tmp_path, html="2", docx="2")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
