"""Troubles of readers' computers: a pandoc that does not run, a full disk, a killed run, no wheel."""

import errno
import os
import runpy
import subprocess
import sys
from pathlib import Path
from unittest import mock

import nbformat
import pytest
import support

from pipelib import InputError
from pipelib.cli import main
from pipelib.notebook._display import recording
from pipelib.notebook.studies import LiquidReport
from pipelib.publish import _word, write_report
from pipelib.publish._output import Output, disk_advice
from scripts import check_wheels

STUDY = str(support.ROOT / "data" / "studies" / "liquid" / "study.yaml")
FULL = OSError(errno.ENOSPC, "No space left on device")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def foreign_pandoc(tmp_path, monkeypatch):
    """Make the bundled pandoc a file that cannot run, with none on PATH. Return the real one."""
    real = Path(_word._programs()[0])
    broken = tmp_path / "pypandoc" / "files" / real.name
    broken.parent.mkdir(parents=True)
    broken.write_bytes(b"\0 for another processor")
    broken.chmod(0o755)
    spec = mock.Mock(origin=str(tmp_path / "pypandoc" / "__init__.py"))
    monkeypatch.setattr(_word, "find_spec", lambda name: spec)
    monkeypatch.setenv("PATH", str(tmp_path))
    return real


def test_a_pandoc_on_path_stands_in_for_the_bundled_one(foreign_pandoc, monkeypatch, tmp_path):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# Title")])
    with pytest.raises(_word.NoPandoc):
        _word.word_document(notebook, tmp_path)
    monkeypatch.setenv("PATH", str(foreign_pandoc.parent))
    assert _word.word_document(notebook, tmp_path).startswith(b"PK")


def test_a_pandoc_that_fails_is_quoted(monkeypatch, tmp_path):
    monkeypatch.setattr(_word, "_programs", lambda: [sys.executable])  # it knows no --sandbox
    with pytest.raises(_word.NoPandoc, match="--sandbox"):
        _word.word_document(nbformat.v4.new_notebook(), tmp_path)


def test_without_pandoc_the_rest_is_published(foreign_pandoc, tmp_path, capsys):
    out = tmp_path / "report"
    with Output(out).staging() as stage:  # an earlier Word file, which would now be out of date
        (stage / "report.docx").write_bytes(b"earlier")
        Output(out).publish(stage, ["report.docx"])
    assert main(["design", STUDY, "--out", str(out), "--formats", "svg", "--lang", "es"]) == 0
    assert "No hay archivo de Word" in capsys.readouterr().out
    assert "report.docx" not in (out / "report.html").read_text(encoding="utf-8")
    assert support.results(out) and not (out / "report.docx").exists()


def test_a_notebook_says_why_there_is_no_word_file(foreign_pandoc, tmp_path):
    with recording() as shown:
        write_report(LiquidReport(STUDY), str(tmp_path / "report"))
    written, why = (data["text/markdown"] for data, _ in shown)
    assert "Word" not in written and why.startswith("There is no Word file")
    assert (tmp_path / "report" / "report.html").is_file()


def test_a_full_disk_under_a_study(tmp_path, capsys):
    (tmp_path / "mine.txt").write_text("mine", encoding="utf-8")
    before = contents(tmp_path)
    with mock.patch("matplotlib.figure.Figure.savefig", side_effect=FULL):
        assert main(["design", STUDY, "--out", str(tmp_path), "--lang", "es"]) == 2
        with recording(), pytest.raises(InputError, match="The disk is full"):
            write_report(LiquidReport(STUDY), str(tmp_path))
    assert "El disco está lleno" in capsys.readouterr().err
    assert contents(tmp_path) == before


def test_a_full_disk_in_a_kernel_is_not_a_broken_notebook(tmp_path):
    root = support.sixth_case(tmp_path)
    path = next(root.glob("notebooks/*.ipynb"))
    notebook = nbformat.read(path, 4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(f"raise {FULL!r}"))
    nbformat.write(notebook, path)
    done = support.pipelib("reproduce", root=root)
    assert done.returncode == 2 and done.stderr.startswith("pipelib: The disk is full")
    assert not (root / "build").exists()


def test_a_path_too_long_is_told_from_a_missing_one():
    with mock.patch("platform.system", return_value="Windows"):
        assert "too long" in disk_advice(FileNotFoundError(errno.ENOENT, "", "folder/" * 40))
        assert not disk_advice(FileNotFoundError(errno.ENOENT, "", "/folder"))


PUBLISHER = """
import sys
from pathlib import Path
from pipelib.publish._output import Output

def move(source, target, replace=Path.replace):
    if source.name == "b.csv":
        print("halfway", flush=True)
        sys.stdin.read()
    replace(source, target)

Path.replace = move
output = Output(Path(sys.argv[1]))
with output.staging() as stage:
    for name in ("a.csv", "b.csv"):
        (stage / name).write_text("killed")
    output.publish(stage, ["a.csv", "b.csv"])
"""


def test_a_killed_runs_files_are_cleared_and_a_live_ones_are_not(tmp_path):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", PUBLISHER, tmp_path], **pipes) as other:
        assert other.stdout.readline() == "halfway\n"
        before = contents(tmp_path)
        Output(tmp_path)
        assert contents(tmp_path) == before and len(before) == 3
        other.kill()
    output = Output(tmp_path)
    with output.staging() as stage:
        (stage / "a.csv").write_text("next", encoding="utf-8")
        output.publish(stage, ["a.csv"])
    assert sorted(path.name for path in tmp_path.iterdir()) == [".pipelib.json", "a.csv"]


def test_a_working_folder_of_no_known_process_is_cleared_when_old(tmp_path):
    old = [".run-k2x9_a0b", ".run-000000-12-k2x9_a0b", ".run-notes"]
    for name in [*old, ".run-q7w8e9r0"]:
        (tmp_path / name).mkdir()
    for name in old:
        os.utime(tmp_path / name, (1e9, 1e9))
    Output(tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == [".run-notes", ".run-q7w8e9r0"]


NOT_FOUND = "ERROR: No matching distribution found for coolprop==8.1.0"
UNWRITTEN = "ERROR: Could not install packages due to an OSError: "
LONG = repr("C:\\" + "carpeta\\" * 35)


@pytest.mark.parametrize(
    "log, english, spanish",
    [
        (NOT_FOUND, "a wheel", "(wheel)"),
        ("error: subprocess-exited-with-error", "a wheel", "(wheel)"),
        (f"WARNING: Retrying (Retry(total=0))\n{NOT_FOUND}", "network", "internet"),
        (f"{UNWRITTEN}[Errno 28] Sin espacio", "disk is full", "lleno"),
        ("Failed to build x\n[WinError 112] Espacio insuficiente", "disk is full", "lleno"),
        (f"{UNWRITTEN}[Errno 2] No such file or directory: {LONG}", "too long", "larga"),
        (f"{UNWRITTEN}[WinError 206] El nombre es demasiado largo", "too long", "larga"),
    ],
)
def test_each_failure_of_the_setup_has_its_advice(tmp_path, capsys, log, english, spanish):
    script = runpy.run_path(str(support.ROOT / "run.py"))["install"].__globals__
    attempt = script["attempt"]

    def step(command):
        code = f"raise SystemExit({log!r})" if "pip" in command else ""
        return attempt([sys.executable, "-c", code])

    script.update(VENV=str(tmp_path / ".venv"), attempt=step)
    for script["SPANISH"], advice in ((False, english), (True, spanish)):
        with pytest.raises(SystemExit) as stopped:
            script["install"]()
        assert advice in stopped.value.code and log in capsys.readouterr().err


def test_the_check_of_wheels_heeds_tags_markers_and_versions_of_python():
    files = {
        "pure": "/pure-1.0-py3-none-any.whl (from /pure/) (requires-python:>=3.12)",
        "built": "/built-2.0-cp311-abi3-win_amd64.whl /built-2.0-cp311-cp311-macosx_11_0_arm64.whl "
        "/built-2.0-cp311-abi3-manylinux2014_x86_64.whl /built-3.0-py3-none-any.whl",
    }
    wheels = {name: check_wheels.wheels_in(log) for name, log in files.items()}

    def missing(text):
        return check_wheels.missing(check_wheels.pins(text), wheels)

    assert missing("-e .\npure==1.0 ; python_full_version >= '3.12'") == []
    assert missing("built==2.0 ; sys_platform != 'darwin'") == []
    assert missing("pure==1.0 ; os_name == 'nt'\nbuilt==2.0") == [
        "pure==1.0 has no wheel for Windows x64, Python 3.11.",
        "built==2.0 has no wheel for Apple silicon, macOS 13, Python 3.12, 3.13, 3.14, 3.15.",
    ]
