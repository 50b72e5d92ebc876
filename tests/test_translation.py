"""Spanish, from one source: the catalogues, and what a reader of them gets."""

import ast
import os
import re
import subprocess
import sys
from unittest import mock

import nbformat
import pytest
import yaml
from babel.messages import Catalog
from problems import PROBLEMS, written
from support import ROOT, pipelib, rows
from test_studies import report_text

from pipelib import use_language
from pipelib._paths import notebooks, study_notebooks
from pipelib.cli import main
from pipelib.notebook._parameters import LINE, documented
from pipelib.publish._translate import in_language
from pipelib.text import language as _language
from pipelib.text.templates import fill
from scripts import translate
from scripts.marked_texts import marked_texts


@pytest.fixture
def spanish():
    _language.missing.clear()
    use_language("es", "studies")
    yield
    use_language("en")


def test_nothing_is_left_to_translate():
    assert list(translate.left_to_do()) == [], "Run python run.py translate"


@pytest.mark.parametrize(
    "code, texts",
    [
        ('told = phrase("Flow is < the surge limit.")', ["Flow is < the surge limit."]),
        ('told = "This reads like prose."', []),
        ('fill("año {n}", n="A field")', ["año {n}"]),
        ('say("One " "text.", "Yes." if x == "Compared" else "No.")', ["One text.", "Yes.", "No."]),
        ('table(["Leg", fill("Bore")], [["A row"]])', ["Leg", "Bore"]),
        ('case.figure("name", "Caption", y=("Up", "Down"))', ["Caption", "Up", "Down"]),
        ('Exercise("1 m", hint="Hint", mistakes={"Slip": "2 m"})', ["Hint", "Slip"]),
        ('ax.plot(x, label="Shown"); ax.plot(x, label="_Hidden")', ["Shown", "Hidden"]),
    ],
)
def test_a_text_is_extracted_only_where_it_is_marked(code, texts):
    assert marked_texts(code) == texts


def test_an_update_keeps_the_spanish_of_a_changed_text_and_drops_what_is_gone(tmp_path):
    entries = Catalog()
    for english, spanish in {"Fine": "Bien", "The gas arrives": "Llega", "Quit": "Salir"}.items():
        entries.add(english, spanish)
    texts = {"x": ["Fine", "The gas arrives late", "Up by 5 % a day"]}
    with mock.patch.multiple(translate, LOCALE=tmp_path, source_texts=lambda: texts):
        translate.save("x", entries)
        translate.update([])
        saved = translate.catalogue("x")
    found = [(each.string, each.fuzzy) for each in saved if each.id]
    assert found == [("Bien", False), ("Llega", True), ("", False)]
    assert "Salir" not in (tmp_path / "es/x.po").read_text(encoding="utf-8")


def test_an_unmarked_text_is_translated_if_it_has_an_entry_and_is_reported_if_not(spanish):
    assert list(map(fill, ["Inlet", "Nobody marked this."])) == ["Entrada", "Nobody marked this."]
    assert _language.missing == {"Nobody marked this."}


def test_a_missing_a_stale_and_an_unused_entry_are_each_noticed():
    entries = Catalog()
    entries.add("Old", "Viejo", flags=["fuzzy"])
    entries.add("Gone", "Ido")
    entries.add("Fine", "Bien")
    with (
        mock.patch.object(translate, "source_texts", lambda: {"x": ["New", "Old", "Fine"]}),
        mock.patch.object(translate, "catalogue", lambda _: entries),
    ):
        found = [each[1:] for each in translate.left_to_do()]
    assert found == [("missing", "New"), ("stale", "Old"), ("unused", "Gone")]


@pytest.mark.parametrize(
    "old, new, fault",
    [
        ("{p:.1f}", "{p:.2f}", "fields"),
        ("P_1", "P_2", "equations"),
        ("1454,7", "1454.7", "numbers"),
        ("1454,7", "1545,7", "numbers"),
        ("a.md", "b.md", "links"),
        ("`flow`", "`caudal`", "code"),
    ],
)
def test_an_unfaithful_translation_is_noticed(old, new, fault):
    english = "At {p:.1f}, $P_1$ is 1,454.7 psia: see [Table 3.2](a.md) and `flow`."
    faithful = "A {p:.1f}, $P_1$ vale 1454,7 psia: vea la [tabla 3.2](a.md) y `flow`."
    assert translate.faults(english, faithful) == []
    assert [x.split()[0] for x in translate.faults(english, faithful.replace(old, new))] == [fault]


def test_a_number_is_never_ambiguous(spanish):
    assert fill("{x:.1f}", x=[1454.72, 12345.6]) == "1454,7; 12\xa0345,6"


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_study_is_all_in_spanish_but_for_the_readers_words(name, tmp_path, spanish):
    keys = PROBLEMS[name] | {"title": "Inlet pressure"}
    text = report_text(written(keys, tmp_path), keys["study"])
    assert text.startswith("# Inlet pressure\n") and _language.missing == set()
    assert re.findall(r"\b(?:the|and|with|of|is)\b|(?<![\w.])\d+\.\d", text) == []


def test_a_new_study_means_the_same_in_both_languages(tmp_path):
    for language in ("en", "es"):
        assert main(["new", "trunk", str(tmp_path / language), "--lang", language]) == 0
        done = pipelib("design", tmp_path / language / "study.yaml", "--lang", language)
        assert done.returncode == 0, done.stderr
    english, spanish = (rows(tmp_path / x / "report/results.csv") for x in ("en", "es"))
    assert english == spanish
    assert "# Diámetro interno." in (tmp_path / "es/study.yaml").read_text(encoding="utf-8")
    assert '<html lang="es"' in (tmp_path / "es/report/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("case", notebooks())
def test_parameters_differ_only_in_their_comments(case, capsys):
    printed = []
    for language in ("en", "es"):
        assert main(["parameters", case, "--lang", language]) == 0
        printed.append(capsys.readouterr().out)
    assert yaml.safe_load(printed[0]) == yaml.safe_load(printed[1])
    assert " the " in printed[0] and " the " not in printed[1]


def test_a_spanish_copy_stays_spanish_and_is_never_overwritten(tmp_path, spanish):
    few = {"notebooks": dict, "study_notebooks": lambda: {"liquid": study_notebooks()["liquid"]}}
    with mock.patch.multiple("pipelib.cli._copy", **few):
        assert main(["copy", str(tmp_path), "--lang", "es"]) == 0
        path = tmp_path / "notebooks/studies" / study_notebooks()["liquid"].name
        assert "El ducto transporta" in path.read_text(encoding="utf-8")
        rerun = [sys.executable, "-m", "papermill", "--no-progress-bar", path, path]
        subprocess.run(rerun, check=True, capture_output=True, cwd=path.parent)
        assert "El ducto transporta" in path.read_text(encoding="utf-8")
        mine = nbformat.read(path, 4)
        mine.cells.append(nbformat.v4.new_markdown_cell("Mis notas"))
        nbformat.write(mine, path)
        assert main(["copy", str(tmp_path), "--lang", "es"]) == 2
    assert "Mis notas" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("case", notebooks())
def test_a_cases_code_is_the_same_in_spanish(case, spanish):
    def code(notebook):
        trees = [ast.parse(c.source) for c in notebook.cells if c.cell_type == "code"]
        for node in (x for tree in trees for x in ast.walk(tree)):
            if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
                del node.body[0]
        return list(map(ast.dump, trees))

    path = notebooks()[case]
    assert code(in_language(path))[1:] == code(nbformat.read(path, 4))


@pytest.mark.parametrize("case", notebooks())
def test_a_spanish_link_goes_to_an_anchor_without_accents(spanish, case):
    prose = "\n".join(cell.source for cell in in_language(notebooks()[case]).cells)
    links = set(re.findall(r"\]\(#([^)]*)", prose))
    assert links and links <= set(re.findall(r'<a id="([a-z0-9-]+)">', prose))


@pytest.mark.parametrize("arguments", [["design", "--help"], ["reproduce", "psp", "-p", "x", "1"]])
def test_accents_survive_a_pipe_where_the_code_page_is_not_utf8(arguments):
    narrow = {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "LC_ALL": "C", "PYTHONIOENCODING": ""}
    command = [sys.executable, "-m", "pipelib", *arguments, "--lang", "es"]
    done = subprocess.run(command, capture_output=True, cwd=ROOT, env=os.environ | narrow)
    text = (done.stdout + done.stderr).decode("utf-8")
    assert text and not re.search(r"\\x|\b(the|usage|is)\b", text)
    assert re.search("[áéíóú]", text)


@pytest.mark.parametrize("case", notebooks())
def test_no_kind_is_left_in_english_in_the_parameters(case, spanish):
    cells = in_language(notebooks()[case]).cells
    source = next(x.source for x in cells if "parameters" in x.metadata.get("tags", []))
    kinds = {each.kind for each in documented(case).values() if not each.kind.startswith("USD")}
    lines = [LINE.fullmatch(line) for line in source.splitlines()]
    assert [line[1] for line in lines] == list(documented(case))
    assert [line[3] for line in lines if line[3] in kinds] == []
