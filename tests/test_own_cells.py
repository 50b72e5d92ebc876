"""What a student adds to a notebook or changes in it: cells, parameters, and a study of their own."""

import pytest
from kernel import kernel

from pipelib._paths import notebooks
from pipelib.cli import main
from pipelib.notebook._cells import Cell

BELOW_THE_DEW_POINT = """
from pipelib import Gas, Pipe, simulate
pipe = Pipe(length="1 km", bore="4 in")
run = simulate(pipe, Gas({"C1": 80, "C3": 20}), "1 MMscfd", "40 bara", "-20 degC")
"""


@pytest.fixture
def casebook(tmp_path):
    assert main(["copy", str(tmp_path)]) == 0
    return tmp_path


@pytest.mark.parametrize(
    "source, reads, writes",
    [
        ("a = b + 1\nc = a", "b", "a c"),
        ("a = a + 1", "a", "a"),
        ("for x in xs:\n    total += x", "total xs", "total x"),
        ("for x in xs:\n    y = x\n    y += 1", "xs", "x y"),
        ("ys = [x for x in xs if x > low]", "low xs", "ys"),
        ("def f(x):\n    y = x + k\n    return g(y)\nk = 1", "g", "f k"),
        ("with opened as ax:\n    ax.plot(d)", "d opened", "ax"),
        ("import numpy as np\n%time a = b", "get_ipython", "np"),
        ("answer = 14 m/s", "", ""),
    ],
)
def test_the_names_that_a_cell_reads_and_writes(source, reads, writes):
    code = Cell(source).code
    assert (sorted(code.reads), sorted(code.writes)) == (reads.split(), writes.split())


def test_a_students_own_cells_and_edits(casebook):
    with kernel(notebooks(casebook)["psp"]) as notebook:
        [place] = notebook.tagged("parameters")
        reading = notebook.index("case.parameters(")
        notebook.all()
        for _ in range(2):
            assert "ModelWarning" in notebook.run(BELOW_THE_DEW_POINT, "own").text
        assert notebook.run("no_such_name").error == "NameError"

        notebook.run("before = p.flow_increase", "keeping")
        notebook.run("flow_increase = 0.2", "changing")
        assert notebook.run("p.flow_increase").refused
        notebook.all(reading)
        assert notebook.run("before != p.flow_increase").text == "True"

        notebook.run("flow_increase = 'a lot'")
        told = notebook.cell(reading)
        assert told.error == "InputError" and len(told.text.splitlines()) == 1
        assert notebook.cell(notebook.index("case.conclude(")).refused

        # An edit to any cell of ours puts what rests on it out of date, and nothing else.
        notebook.all(place)
        worked = notebook.index("case.worksheet(")
        notebook.cells[worked].source += "\nmine = 1"
        notebook.cell(worked)
        assert notebook.cell(len(notebook.cells) - 1).refused
        notebook.all(worked)


def test_a_study_that_fails_or_is_edited_is_never_shown_as_it_was(casebook):
    with kernel(casebook / "notebooks/studies/trunk.ipynb") as notebook:
        [place] = notebook.tagged("parameters")
        solving, showing = notebook.index("Report("), notebook.index("report.inputs()")
        notebook.cell(0)
        notebook.run('start_study("trunk", "mine")')

        def solved(file="mine/study.yaml", changes="{}"):
            notebook.cells[place].source = f"file = {file!r}\nchanges = {changes}"
            notebook.cell(place)
            return notebook.cell(solving)

        for file in ("mine/study.yaml", "/mine/study.yaml", "../../mine/study.yaml", "mine"):
            assert "Valley trunk line" in solved(file).text
        assert not solved(changes='{"profile": None, "length": "250 km"}').error
        assert not solved(changes='{"profile": "data/studies/trunk/route.csv"}').error
        for bad in ('{"flow": "900 MMmcd"}', '{"profile": None}', '{"flow": 3}', '"flow"'):
            told = solved(changes=bad)
            assert told.error in ("InputError", "InfeasibleError") and "\n" not in told.text
            assert notebook.cell(showing).refused

        assert not solved().error and not notebook.cell(showing).error
        with (casebook / "mine/route.csv").open("a", encoding="utf-8") as route:
            route.write("\n")
        assert notebook.cell(showing).refused
