"""Studies as their readers meet them: the files, the commands and the reports."""

import html
import re
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import pytest
import yaml
from drawn import assert_holds_what_is_drawn
from problems import PROBLEMS, written
from support import pipelib, results, rows
from word_file import faults_on_paper

from pipelib import quantity
from pipelib._paths import STUDIES
from pipelib.cli import main
from pipelib.design import read_study
from pipelib.design._describe import as_typed
from pipelib.publish._study import solved_notebook
from pipelib.studies._file import INPUTS
from pipelib.studies.trunk.items import KINDS

HOSTILE = "=1+1 <script>x</script> $a$ *b* {c} ![d](e.png) \\f"


def report_text(path, kind):
    """Return what a study's notebook shows, run in this process. Every report is checked here."""
    with mock.patch("pipelib.notebook._figures.screen_png", return_value=b"") as drawn:
        notebook = solved_notebook(kind, path, {})
    assert faults_on_paper(notebook, INPUTS[kind].declared()) == []
    for figure in (call.args[0] for call in drawn.call_args_list):
        if figure.axes[0].axison:
            with TemporaryDirectory() as folder:
                assert_holds_what_is_drawn(figure, Path(folder))
    cells = notebook.cells
    outputs = (each.data for cell in cells for each in cell.get("outputs", []))
    return html.unescape("\n".join(x["text/markdown"] for x in outputs if "text/markdown" in x))


@pytest.mark.parametrize(
    "name, said, unsaid",
    [
        (
            "no station",
            "set by the limit on pressure at the outlet",
            "psi|Compression|New stations",
        ),
        ("a descent past the MOP", "breaks the limit on highest pressure", "MMscfd"),
        ("a receipt ahead of an idle station", "Station 1 stands idle", "psi"),
        ("eight stations", "set by the limit on power (Estación", " hp"),
        ("a lateral over a pass", "does not pay", r"\bbar|\bkm"),
        ("a wall too thin", "does not meet every limit", "IRR|psi|regulator"),
        ("a town main", "mbarg", "USD"),
        ("a priced expansion", "million USD, for the station, against", r"\bbar"),
        ("a target out of reach", "Neither one station nor a loop", "USD"),
        ("no need to expand", "needs no expansion", "A loop must"),
        ("one stage", "if its maker can supply", "engine"),
        ("from the atmosphere", "No frame in the catalogue serves", "psi"),
        ("too hot", "against a maximum of", "frame"),
        ("laminar crude", "works only in turbulent flow", "ppm|USD"),
        ("a liquid's descent", "runs slack unless a back pressure of 1", "drag reduction"),
        ("pumps on a map", "must still give today's pressures", "ppm|psi"),
        ("a weak agent", "which this agent cannot give", r"\bbar|USD a month"),
    ],
)
def test_a_report_speaks_of_the_readers_line_alone(name, said, unsaid, tmp_path):
    text = report_text(written(PROBLEMS[name], tmp_path), PROBLEMS[name]["study"])
    assert said in text
    assert (
        re.findall(
            rf"(?<!e)(?:{unsaid})|\bnan\b|\binf\b|– [a-zA-Z]|GASYRG|ECEBOL|TgP|Novillero|PSP", text
        )
        == []
    )


@pytest.mark.parametrize("kind", INPUTS)
def test_a_new_study_explains_every_key_and_reads_as_the_example(kind, tmp_path):
    assert main(["new", kind, str(tmp_path)]) == 0
    keys = dict(INPUTS[kind].declared())
    for item in KINDS.values() if kind == "trunk" else ():
        keys |= item.declared()
    text = (tmp_path / "study.yaml").read_text(encoding="utf-8")
    assert [name for name in keys if not re.search(rf"\b{name}:.*  # \w", text)] == []
    ours, example = (read_study(x / "study.yaml").inputs for x in (tmp_path, STUDIES / kind))
    assert str(sorted(ours.items())).replace(str(tmp_path), str(STUDIES / kind)) == str(
        sorted(example.items())
    )


@pytest.mark.parametrize("kind", INPUTS)
def test_the_sample_value_of_every_key_can_be_read(kind):
    for inputs in [INPUTS[kind], *KINDS.values()]:
        for name, key in inputs.declared().items():
            if as_typed(key) and not key.kind.is_file:
                assert key.read(yaml.load(as_typed(key), yaml.BaseLoader), name) is not None


@pytest.mark.parametrize(
    "change, complaint",
    [
        ({"flow": None, "mop": None, "length": None}, "missing: profile/length, mop, flow"),
        ({"flwo": "1 MMmcd", "flow": None}, "Did you mean 'flow'"),
        (
            {"along": [{"at": "71 km", "discharge": "80 bara"}]},
            "along.1.at (71 km) is beyond the route",
        ),
        ({"along": [{"at": "1 km", "dischrage": "80 bara"}]}, "Did you mean 'discharge'"),
        ({"mop": "90 bar"}, "gauge or absolute"),
        ({"study": "trunck"}, "Did you mean 'trunk'"),
        ({"title": [[[[[[[["deep"]]]]]]]]}, "takes one value"),
        ({"profile": "nowhere.csv", "length": None}, "no such file"),
    ],
)
def test_bad_input_is_refused_before_anything_is_solved(change, complaint, tmp_path, capsys):
    path = written(PROBLEMS["no station"] | change, tmp_path)
    with mock.patch("pipelib.publish._study.solved_notebook", side_effect=AssertionError):
        assert main(["design", str(path)]) == 2
    message = capsys.readouterr().err
    assert complaint in message and message.count("\n") == 1 and not (tmp_path / "report").exists()


def test_a_key_given_twice_is_refused(tmp_path, capsys):
    (tmp_path / "s.yaml").write_text("study: trunk\nflow: 1 MMmcd\nflow: 2 MMmcd", encoding="utf-8")
    assert main(["design", str(tmp_path / "s.yaml")]) == 2
    assert "line 3: 'flow' is given twice" in capsys.readouterr().err


def test_new_overwrites_nothing(tmp_path):
    assert main(["new", "lateral", str(tmp_path)]) == 0
    (tmp_path / "study.yaml").write_text("mine", encoding="utf-8")
    (tmp_path / "gas.csv").unlink()
    assert main(["new", "lateral", str(tmp_path)]) == 2
    assert (tmp_path / "study.yaml").read_text(encoding="utf-8") == "mine"
    assert not (tmp_path / "gas.csv").exists()


def test_from_the_command_to_the_report_and_a_failure_after_it(tmp_path):
    along = [{"name": HOSTILE, "at": "30 km", "discharge": "1150 psig"}]
    keys = PROBLEMS["no station"] | {
        "title": HOSTILE,
        "along": along,
        "inlet_pressure": "1100 psig",
    }
    path, out = written(keys, tmp_path), tmp_path / "report"
    done = pipelib("design", path, "-p", "along.1.rating", "10 hp", "--formats", "svg")
    assert done.returncode == 0, done.stderr
    page = (out / "report.html").read_text(encoding="utf-8")
    assert f"<title>{html.escape(HOSTILE)}</title>" in page
    assert not re.search('<script|class="code"|<img src="e|<em>b', page)
    assert results(out)["holds"] == 0
    units = {row["name"]: row["unit"] for row in rows(out / "results.csv")}
    assert units["arrival_pressure"] == "psia" and all(quantity(1, unit) for unit in units.values())
    inputs = {row["name"]: (row["value"], row["source"]) for row in rows(out / "inputs.csv")}
    assert inputs["title"] == (f"'{HOSTILE}", "given") and inputs["along.1.efficiency"] == (
        "0.8",
        "assumed",
    )

    before = {file: file.read_bytes() for file in out.rglob("*") if file.is_file()}
    done = pipelib("design", path, "-p", "flow", "900 Sm3/s")
    assert done.returncode == 2 and "runs out at" in done.stderr and done.stderr.count("\n") == 1
    assert before == {file: file.read_bytes() for file in out.rglob("*") if file.is_file()}
