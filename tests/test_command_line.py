"""The runner, on the small case that the manual builds."""

import json
import os
import subprocess
import sys

import nbformat
import psutil
import pytest
import support
from support import ROOT, results, rows

from pipelib import InputError
from pipelib._paths import notebooks
from pipelib.cli import main
from pipelib.cli._settings import by_case
from pipelib.notebook import plain
from pipelib.notebook._parameters import declared, refuse_misspelt
from pipelib.publish._html import Page
from pipelib.publish._output import Output


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    return support.sixth_case(tmp_path_factory.mktemp("año {uno}"))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def with_cell(folder, source):
    root = support.sixth_case(folder)
    path = notebooks(root)["spur"]
    notebook = nbformat.read(path, 4)
    notebook.cells.insert(3, nbformat.v4.new_code_cell(source))
    nbformat.write(notebook, path)
    return root


@pytest.mark.parametrize(
    "arguments, complaint",
    [
        (["gasyrq"], "Did you mean 'gasyrg'"),
        (["ecebol", "-p", "flwo", "3 MMscfd"], "Did you mean 'flow'"),
        (["ecebol", "-p", "flow", "3"], "no unit"),
        (["ecebol", "-p", "flow", "3 km"], "not a flow"),
        (["ecebol", "-p", "flow", "-3 MMscfd"], "not negative"),
        (["ecebol", "-p", "flow", "0 MMscfd"], "above zero"),
        (["ecebol", "-p", "flow", "inf MMscfd"], "finite"),
        (["ecebol", "-p", "inlet_pressure", "450 psi"], "gauge or absolute"),
        (["ecebol", "-p", "inlet_pressure", "1,080 psig"], "ambiguous"),
        (["ecebol", "-p", "outlet_pressure", "500 psia"], "below inlet_pressure"),
        (["ecebol", "-p", "temperature", "-500degF"], "absolute zero"),
        (["ecebol", "-p", "discount_rate", "10"], "from 0 to 1"),
        (["ecebol", "-p", "location_class", "5"], "1, 2, 3, 4"),
        (["ecebol", "-p", "profile", "nowhere.csv"], "no such file"),
        (["tgp", "-p", "years", "2.5"], "from 1 to 100"),
        (["tgp", "-f", "nowhere.yaml"], "no such file"),
        (["tgp", "--formats", "gif"], "png, svg, pdf"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(arguments, complaint, tmp_path, capsys):
    assert main(["reproduce", *arguments, "--out", str(tmp_path / "out")]) == 2
    message = capsys.readouterr().err
    assert complaint in message and message.count("\n") == 1
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("case", notebooks())
def test_printed_parameters_are_taken_back_unchanged(case, tmp_path, capsys):
    assert main(["parameters", case]) == 0
    (tmp_path / "p.yaml").write_text(
        capsys.readouterr().out, encoding="utf-16"
    )  # as PowerShell saves
    values, known = (
        by_case({case: notebooks()[case]}, tmp_path / "p.yaml", [])[case],
        declared(notebooks()[case]),
    )
    (cell,) = (
        c
        for c in nbformat.read(notebooks()[case], 4).cells
        if "parameters" in c.metadata.get("tags", [])
    )
    assert len(values) == len(known) == len(cell.source.splitlines())
    assert [name for name, value in values.items() if known[name].differs(value)] == []


def test_paths_are_relative_to_their_yaml_file_and_commas_can_be_decimal(tmp_path):
    (tmp_path / "gas.csv").write_text("gas,mol %\nC1,100", encoding="utf-8")
    (tmp_path / "p.yaml").write_text("composition: gas.csv\nsouth_flow: 1 MMmcd", encoding="utf-8")
    notebook = notebooks()["gasyrg"]
    values = by_case({"gasyrg": notebook}, tmp_path / "p.yaml", [("south_flow", "28,5 MMmcd")])[
        "gasyrg"
    ]
    assert values["composition"] == str((tmp_path / "gas.csv").resolve())
    assert declared(notebook)["south_flow"].parse(values["south_flow"]).m == 28.5


@pytest.mark.parametrize(
    "cell", ["flwo = 1  # flow: f\nyears = 2\ngrade = 3", "# Parameters\nFlow = 1"]
)
def test_a_name_misspelt_in_a_live_notebook_is_refused(cell):
    names = ["flow", "years", "grade"]
    with pytest.raises(InputError, match="Did you mean 'flow'"):
        refuse_misspelt([cell, "p = case.parameters(globals())"], names)
    # Once the cell is mended it passes, with a helper and a declared parameter of the reader's.
    refuse_misspelt([cell, "flow = 1\nyears = 2\nhalf = 0.5\nflow2 = 4  # flow: mine"], names)


def test_a_run_then_a_choked_one_then_a_rerun_lose_nothing(checkout, tmp_path):
    def run(*arguments):
        return support.pipelib("reproduce", "--out", tmp_path, *arguments, root=checkout)

    first = run("--formats", "png,svg,pdf")
    assert first.returncode == 0 and "spur: 4. The design" in first.stdout, first.stderr
    assert [row["verdict"] for row in rows(tmp_path / "spur/claims.csv")] == ["reproduced", "slip"]
    (tmp_path / "spur/notes.txt").write_text("mine", encoding="utf-8")
    before = contents(tmp_path)
    choked = run("-p", "flow", "500 MMscfd")
    assert (
        choked.returncode == 2 and "at most" in choked.stderr and "Traceback" not in choked.stderr
    )
    assert contents(tmp_path) == before
    (tmp_path / "spur/results.csv").write_text("edited", encoding="utf-8")
    assert run("--formats", "png,svg,pdf").returncode == 0
    # Every file, the figures among them, has the same bytes as after the first run.
    assert contents(tmp_path) == before | {tmp_path / "spur/results-edited-1.csv": b"edited"}


def test_a_users_file_in_the_way_is_refused(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine", encoding="utf-8")
    assert main(["reproduce", "psp", "--out", str(tmp_path)]) == 2
    assert "in the way" in capsys.readouterr().err
    assert contents(tmp_path) == {tmp_path / "index.html": b"mine"}


def test_publishing_is_undone_if_a_file_is_locked(tmp_path, monkeypatch):
    def publish(text):
        (tmp_path / text / "a").mkdir(parents=True)
        for name in ("index.html", "a/claims.csv"):
            (tmp_path / text / name).write_text(text, encoding="utf-8")
        Output(tmp_path / "out").publish(tmp_path / text, ["a"])

    publish("old")
    before, move = contents(tmp_path / "out"), type(tmp_path).replace

    def locked(source, target):
        if source == tmp_path / "new/a/claims.csv":
            raise PermissionError
        return move(source, target)

    monkeypatch.setattr(type(tmp_path), "replace", locked)
    with pytest.raises(PermissionError):
        publish("new")
    assert contents(tmp_path / "out") == before


def test_a_broken_notebook_exits_1(tmp_path):
    done = support.pipelib("reproduce", root=with_cell(tmp_path, "1 / 0"))
    assert done.returncode == 1 and "ZeroDivisionError" in done.stderr
    assert contents(tmp_path / "build") == {}


def test_a_kernel_that_dies_as_it_starts_is_started_again(tmp_path):
    root = support.sixth_case(tmp_path)
    # This stands in for the real launcher once, and then is gone.
    once = root / "ipykernel_launcher.py"
    once.write_text("import os; os.remove(__file__); raise SystemExit(1)", encoding="utf-8")
    done = support.pipelib("reproduce", root=root)
    assert done.returncode == 0 and not once.exists(), done.stderr


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot ask a process to terminate")
def test_an_interrupted_run_leaves_no_kernel(tmp_path):
    root = with_cell(tmp_path, "import time; time.sleep(400)")
    with support.pipelib("reproduce", root=root, wait=False) as process:
        assert "4. The design" in process.stdout.readline()
        kernels = psutil.Process(process.pid).children(recursive=True)
        process.terminate()
        assert process.wait(100) == 130
    assert kernels and not any(kernel.is_running() for kernel in kernels)
    assert not (root / "build").exists()


def test_a_users_text_stays_text_and_a_missing_translation_is_listed(checkout, tmp_path):
    name = "$x$ 'q' & [a](b) #1.csv"
    (tmp_path / name).write_text("gas,mol %\nC1,70\nC3,20\nnC5,9.5", encoding="utf-8")
    done = support.pipelib(
        "reproduce", "-p", "composition", name, "--lang", "es", root=checkout, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    report = (tmp_path / "build/spur/report.html").read_text(encoding="utf-8")
    assert "normaliz" in report and "punto de rocío" in report and "normalised" not in report
    assert 'class="math"' in report and 'aria-label="x"' not in report and 'href="b"' not in report
    assert results(tmp_path / "build/spur")["arrival"] < 70
    summary = json.loads((tmp_path / "build/spur/summary.json").read_text(encoding="utf-8"))
    assert "Pressure (bar, absolute)" in summary["untranslated"]


@pytest.mark.parametrize(
    "text", ["<script>alert(1)</script>", "<img src=x onerror=y>", "$a$ \\(b\\) *c* `d`"]
)
def test_markup_in_a_users_text_is_inert(text):
    html = Page().render_markdown(plain(text)).replace("<span>", "").replace("</span>", "")
    assert html.count("<") == 2  # the paragraph's own tags
    assert "<script" not in Page().render_markdown(text) and "<img" not in Page().render_markdown(
        text
    )


def test_copy_never_overwrites(tmp_path):
    assert main(["copy", str(tmp_path)]) == main(["copy", str(tmp_path)]) == 0
    notebooks(tmp_path)["psp"].write_text("mine", encoding="utf-8")
    before = contents(tmp_path)
    assert main(["copy", str(tmp_path)]) == 2
    assert contents(tmp_path) == before


def test_an_old_python_is_told_so():
    code = (
        "import runpy, sys; sys.version_info = (3, 9, 0); runpy.run_path('run.py', "
        "run_name='__main__')"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert (
        done.returncode == 1 and "3.11 or newer" in done.stderr and "Traceback" not in done.stderr
    )
