"""Word documents, read back from their XML."""

import base64
import io
import re
import zipfile
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from word_file import Document, faults_of, parts

from pipelib import InputError, use_language
from pipelib._paths import ROOT, notebooks, study_notebooks
from pipelib.cli import main
from pipelib.notebook import cite, on_screen, sentence, table
from pipelib.notebook._display import recording, say
from pipelib.notebook._parameters import declared
from pipelib.notebook._references import _references, works, works_on
from pipelib.publish._html import _draw
from pipelib.publish._output import Output
from pipelib.publish._word import word_document
from pipelib.publish._word_equations import fitted, pieces, width
from pipelib.studies._file import INPUTS


def notebook_of(*texts):
    return nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_markdown_cell, texts)))


def document_of(*texts, **options):
    return Document(word_document(notebook_of(*texts), Path(), **options))


@pytest.mark.parametrize("case", notebooks())
def test_a_case_reads_as_a_chapter(case):
    notebook = nbformat.read(notebooks()[case], 4)
    document = Document(word_document(notebook, ROOT / "figures" / case, work="farfan"))
    assert faults_of(document, notebook, declared(notebooks()[case])) == []
    assert document.body.count("<m:oMathPara>") > 15
    tags = re.findall(r"\\tag{(\d+)}", "".join(cell.source for cell in notebook.cells))
    assert document.numbers("Equation") == tags
    pictures = [data for name, data in document.parts.items() if name.endswith(".png")]
    assert len(pictures) == len(re.findall(r'<wp:docPr [^>]*descr="[^"]', document.body))
    assert {round(Image.open(io.BytesIO(x)).width / (16 / 2.54)) for x in pictures} == {300}
    widths = re.findall(r'<wp:extent cx="(\d+)"', document.body)
    assert {round(int(x) / 360_000, 2) for x in widths} == {16}
    assert document.in_style("Heading1")[0] == "The question"
    assert document.text.rindex("Hint.") < document.text.index("Solutions\n")
    assert b'w:val="en-GB"' in document.parts["word/styles.xml"]


@pytest.mark.parametrize("kind", INPUTS)
def test_a_study_reads_as_a_chapter(kind, tmp_path):
    notebook = nbformat.read(study_notebooks()[kind], 4)
    for output in (each for cell in notebook.cells for each in cell.get("outputs", [])):
        if name := output.metadata.get("figure"):
            (tmp_path / f"{name}.png").write_bytes(base64.b64decode(output.data["image/png"]))
    document = Document(word_document(notebook, tmp_path))
    assert faults_of(document, notebook, INPUTS[kind].declared()) == []
    assert len(document.numbers("Equation")) > 4
    assert not [x for x in document.in_style("LeadIn") if x.startswith("See Figure")]
    assert ("The points of the route" in document.text) == (kind != "compressor")
    assert ("CoolProp" in document.text) == (kind != "liquid")


@pytest.mark.parametrize(
    "text, fault",
    [
        ("| a |\n|--|\n| 1 |", "a table has no title"),
        ("Run the next cell.", "cell"),
        ("Ejecute la celda.", "celda"),
        ("Give `flow` a value.", "code type"),
        ("Lower max_ratio.", "max_ratio"),
    ],
)
def test_what_does_not_belong_in_a_chapter_is_noticed(text, fault):
    (found,) = faults_of(document_of(text), notebook_of(text), ["max_ratio"])
    assert fault in found


def test_what_is_marked_for_the_screen_is_left_out():
    with recording() as shown:
        say("Kept.", on_screen("It costs {price}.", price="$5"), "Kept too.")
        table(["Input", on_screen("Key"), "Value"], [["Flow", "a_key", 3]], title="The inputs")
    block = '<div class="screen">\n\n## Gone\n\n- a\n- b\n\n</div>'
    text = document_of(*(data["text/markdown"] for data, _ in shown), block).text
    assert text.partition("References")[0].splitlines() == [
        "Kept. Kept too. See Table 1 below.",
        "Table 1. The inputs",
        *["Input", "Value", "Flow", "3"],
        "Source: own work.",
    ]


def test_a_notebook_with_no_marks_still_gives_titles_and_sources():
    document = document_of("# Title", "## 1. Results", "| a |\n|--|\n| 1 |", work="leon")
    assert document.in_style("TableCaption") == ["Table 1. Results"]
    assert document.in_style("SourceLine") == ["Source: own work, on data from León Castro (2014)."]


def test_a_case_says_once_whose_tables_it_names():
    tables = ["| a |\n|--|\n| 1 |"] * 2
    told = "Any other table that it names is in León Castro (2014)."
    assert document_of(*tables, work="leon").text.count(told) == 1
    assert "Any other table" not in document_of(*tables).text


@pytest.mark.parametrize("rows, kept", [(5, 6), (40, 2)])
def test_only_a_long_table_may_break_across_pages(rows, kept):
    body = document_of("| a |\n|--|" + "\n| 1 |" * rows).body
    assert body.count('TableText" /><w:keepNext/>') == kept


def test_a_table_of_sentences_and_many_numbers_leaves_the_sentences_room():
    words = "a few short words " * 4
    wide = (
        f"| Quantity |{' Recomputed |' * 4} Note |\n|{'--|' * 6}\n| {words} |{' 1 |' * 4} {words} |"
    )
    assert "Quantity" in document_of(wide).in_style("SmallTableText")


def test_a_reference_to_an_equation_follows_its_number():
    document = document_of("$$a = 1$$", r"$$b = 2 \tag{1}$$", "By (1), and not by (7).")
    assert document.numbers("Equation") == ["1", "2"]
    assert "By (2), and not by (7)." in document.text and document.body.count(" REF ") == 1


def test_the_references_are_those_cited_and_say_which_were_not_opened():
    document = document_of(sentence("The wall is by Barlow.", cite("b31.8")))
    assert document.text.startswith("The wall is by Barlow (ASME, 2013).\n")
    entries = document.in_style("Bibliography")
    assert entries[0].endswith("Cited in León Castro (2014); not consulted.")
    assert entries[1].startswith("León Castro, R. J. (2014)") and "consulted" not in entries[1]
    assert not re.search("Menon|CoolProp", document.text)
    document = document_of(sentence("Menon gives it.", cite("menon", named=True)))
    assert document.text.startswith("Menon gives it.\n") and "Menon, E. S." in document.text
    with pytest.raises(InputError, match="colebrook"):
        cite("colebrok")


def test_every_subject_names_known_works():
    assert {x for subject in _references()["subjects"] for x in works_on(subject)} <= set(works())


def test_the_fields_and_the_source_are_in_spanish():
    use_language("es")
    try:
        document = document_of('<b class="title">Los datos</b>', "| a |\n|--|\n| 1 |", "$$x$$")
    finally:
        use_language("en")
    assert document.text.startswith("La Tabla 1, a continuación, muestra los datos.\nTabla 1. Los")
    assert document.in_style("SourceLine") == ["Fuente: elaboración propia."]
    assert document.numbers("Ecuación") == ["1"]


@pytest.fixture
def template(tmp_path):
    """A document as a Spanish Word saves one, on a narrow page, with few styles."""
    found = parts(word_document(notebook_of("Text of the template"), tmp_path))
    opening = re.search(r"<w:styles [^>]*>", found["word/styles.xml"].decode())[0]
    styles = "".join(
        f'<w:style w:type="paragraph" w:styleId="{id}"><w:name w:val="{name}"/>'
        '<w:rPr><w:rFonts w:ascii="Arial"/></w:rPr></w:style>'
        for id, name in {"Normal": "Normal", "Ttulo1": "heading 1", "Epgrafe": "caption"}.items()
    )
    found["word/styles.xml"] = f"{opening}{styles}</w:styles>"
    found["word/document.xml"] = found["word/document.xml"].replace(b'"11906"', b'"9000"')
    with zipfile.ZipFile(tmp_path / "university.docx", "w") as archive:
        for name, data in found.items():
            archive.writestr(name, data)
    return tmp_path / "university.docx"


def test_a_templates_styles_and_page_are_taken(template, tmp_path):
    study = ROOT / "data/studies/liquid/study.yaml"
    assert main(["design", str(study), "--template", str(template), "--out", str(tmp_path)]) == 0
    document = Document((tmp_path / "report.docx").read_bytes())
    styles = document.parts["word/styles.xml"].decode()
    assert "Inputs" in document.in_style("Ttulo1") and "Text of the template" not in document.text
    assert '"Ttulo1" /><w:numPr>' in document.body and '<w:basedOn w:val="Epgrafe"/>' in styles
    used = re.findall(r'<w:(?:pStyle|tblStyle|basedOn) w:val="(\w+)"', document.body + styles)
    defined = re.findall(r'w:styleId="(\w+)"', styles)
    assert set(used) <= set(defined) and len(defined) == len(set(defined)) and "Arial" in styles
    assert set(re.findall(r'<wp:extent cx="(\d+)"', document.body)) == {str((9000 - 2834) * 635)}
    assert b"".join(document.parts.values()).count(b" PAGE ") == 1


@pytest.mark.parametrize("command", [["design", "study.yaml"], ["reproduce", "psp"]])
@pytest.mark.parametrize("content", [None, b"%PDF-1.4", {"xl/workbook.xml": "<a/>"}, "broken"])
def test_a_template_that_is_no_word_document_is_refused(command, content, tmp_path, capsys):
    file = tmp_path / "styles.docx"
    if isinstance(content, bytes):
        file.write_bytes(content)
    elif content:
        broken = {"word/document.xml": "<w:doc", "word/styles.xml": ""}
        with zipfile.ZipFile(file, "w") as archive:
            for name, text in (broken if content == "broken" else content).items():
                archive.writestr(name, text)
    assert main([*command, "--template", str(file), "--out", str(tmp_path / "out")]) == 2
    told = capsys.readouterr().err
    assert "styles.docx" in told and ".docx" in told.rpartition("styles.docx")[2]
    assert not (tmp_path / "out").exists()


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
    document = Document(word_document(notebook, tmp_path))
    assert document.in_style("Title") == [title]
    assert not re.search("oMath>|hyperlink|drawing>", document.body)


def test_a_long_step_is_broken_into_whole_equations():
    numbers = r" \times ".join(["1234567.8"] * 5)
    assert fitted(rf"x = \frac{{a}}{{b = c}} = {numbers} = 12345")[:2] == [
        r"x = \frac{a}{b = c}",
        f"x = {numbers}",
    ]


@given(st.lists(st.integers(1, 10**9), min_size=1, max_size=12), st.sampled_from([r"\times", "+"]))
def test_breaking_a_long_fraction_keeps_its_value(numbers, sign):
    def value(latex):
        latex = re.sub(r"\\frac{(.*?)}{(.*?)}", r"(\1)/(\2)", latex)
        return eval(latex.replace(r"\times", "*"))

    whole = rf"\frac{{{f' {sign} '.join(map(str, numbers))}}}{{7 + 4}}"
    parts = pieces(whole, 30)
    assert value(" ".join(parts)) == pytest.approx(value(whole), rel=1e-12)
    assert sign == "+" or max(map(width, parts)) <= 30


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


def test_a_table_too_wide_for_its_page_is_set_in_smaller_type(template, tmp_path):
    wide = notebook_of("|" + " Depreciation |" * 5 + "\n|" + "---|" * 5 + "\n|" + " 1 |" * 5)
    on_a4, narrow = (Document(word_document(wide, tmp_path, x)) for x in (None, template))
    assert "Depreciation" in on_a4.in_style("TableText")
    assert "Depreciation" in narrow.in_style("SmallTableText")
    assert '<w:tblStyle w:val="Table"' in narrow.body


@pytest.mark.parametrize("shown, listed", [("none", "900"), ("upperRoman", "77")])
def test_all_headings_are_numbered_in_one_list(shown, listed, template, tmp_path):
    found = parts(template.read_bytes())
    in_a_list = b'"heading 1"/><w:pPr><w:numPr><w:numId w:val="77"/></w:numPr></w:pPr>'
    found["word/styles.xml"] = found["word/styles.xml"].replace(b'"heading 1"/>', in_a_list)
    added = (
        f'<w:abstractNum w:abstractNumId="77"><w:lvl w:ilvl="0"><w:numFmt w:val="{shown}"/></w:lvl>'
        '</w:abstractNum><w:num w:numId="77"><w:abstractNumId w:val="77"/></w:num><w:num '
    )
    found["word/numbering.xml"] = found["word/numbering.xml"].replace(b"<w:num ", added.encode(), 1)
    with zipfile.ZipFile(template, "w") as archive:
        for name, data in found.items():
            archive.writestr(name, data)
    body = Document(word_document(notebook_of("## One", "### Two"), tmp_path, template)).body
    assert re.findall(r'<w:numId w:val="(\d+)"', body) == [listed]
