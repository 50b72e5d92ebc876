"""Every notebook, run as a student runs it: twice, out of order, and with a changed parameter."""

import random
import re
from types import SimpleNamespace

import pytest
from in_process import unseen
from kernel import kernel

from pipelib._paths import notebooks, study_notebooks
from pipelib.notebook._cells import code_cells
from pipelib.notebook._steps import Worksheet

NOTEBOOKS = notebooks() | study_notebooks()
CHANGES = {
    "gasyrg": 'south_flow = "27 MMmcd"',
    "ecebol": 'flow = "14 MMscfd"',
    "tgp": 'target_flow = "240 MMscfd"',
    "novillero": 'flow = "3 MMscfd"',
    "psp": "flow_increase = 0.2",
    "trunk": 'changes = {"flow": "5 MMmcd"}',
    "lateral": 'changes = {"flow": "3 MMscfd"}',
    "expansion": 'changes = {"efficiency": "0.97"}',
    "compressor": 'changes = {"flow": "3 MMscfd"}',
    "liquid": 'changes = {"flow": "50 m3/h"}',
}
each_notebook = pytest.mark.parametrize("name", NOTEBOOKS)


@each_notebook
def test_a_name_that_cells_share_is_given_its_value_once_and_before_it_is_read(name):
    cells, faults = code_cells(NOTEBOOKS[name]), []
    for position, cell in enumerate(cells):
        for read in sorted(cell.code.reads):
            writers = [i for i, other in enumerate(cells) if read in other.code.writes]
            if len(writers) > 1 or writers and writers[0] >= position:
                faults.append((read, cell.first_line, [cells[i].first_line for i in writers]))
    assert faults == []


@each_notebook
def test_no_other_cell_sets_a_parameter(name):
    cells = code_cells(NOTEBOOKS[name])
    [names] = [cell.code.writes for cell in cells if "parameters" in cell.tags]
    others = [cell for cell in cells if "parameters" not in cell.tags]
    assert [(x.first_line, x.code.writes & names) for x in others if x.code.writes & names] == []


@each_notebook
def test_the_open_cells_share_no_name_with_what_the_folded_ones_make(name):
    cells, faults = code_cells(NOTEBOOKS[name]), []
    shown = [cell for cell in cells if not cell.folded]
    written = {x for cell in shown for x in cell.code.writes}
    read = {x for cell in shown if "answer" not in cell.tags for x in cell.code.reads}
    for cell in (cell for cell in cells if cell.folded):
        if shared := cell.code.writes & (written | read):
            faults.append((cell.heading, sorted(shared)))
    assert faults == []


@each_notebook
def test_a_folded_cell_says_what_it_is_and_reads_no_parameters(name):
    for cell in (cell for cell in code_cells(NOTEBOOKS[name]) if cell.folded):
        assert cell.first_line.startswith("# "), "JupyterLab shows a folded cell's first line"
        assert "parameters" not in cell.code.methods


@each_notebook
def test_any_cell_can_be_run_again_and_none_gives_a_stale_answer(name):
    with kernel(NOTEBOOKS[name]) as notebook:
        first = [list(shown.outputs) for shown in notebook.all()]
        order = list(range(len(first)))
        random.Random(name).shuffle(order)
        # The last cell shows the whole ledger, so no verdict may have moved before it.
        for index in [*order, len(first) - 1]:
            assert notebook.cell(index).outputs == first[index], notebook.cells[index].source

        [start] = notebook.tagged("parameters")
        edited, parameter = notebook.cells[start], CHANGES[name].split()[0]
        edited.source, count = re.subn(rf"(?m)^{parameter} = .*", CHANGES[name], edited.source)
        assert count == 1 and not notebook.cell(start).error
        # From the bottom up, so that each cell runs with none of those before it brought up to date.
        later = range(len(first) - 1, start, -1)
        alone = [(index, notebook.cell(index)) for index in later]
        # Again, now that the parameters have been read; and then in any order.
        alone += [(index, notebook.cell(index)) for index in [*later, *order] if index > start]
        alone = [(index, shown._replace(outputs=list(shown.outputs))) for index, shown in alone]
        right = dict(enumerate(notebook.all(start), start))
    assert any(right[index].outputs != first[index] for index in later), "nothing has changed"
    for index, shown in alone:
        assert shown.refused or shown == right[index], notebook.cells[index].source


@pytest.mark.parametrize("name", notebooks())
def test_a_cell_whose_earlier_ones_have_not_run_says_so(name):
    with kernel(NOTEBOOKS[name]) as notebook:
        assert not notebook.cell(0).error
        shown = [notebook.cell(index) for index in range(len(notebook.cells) - 1, 0, -1)]
    assert shown[0].refused and "Run All" in shown[0].text
    assert [x.text for x in shown if x.error and not x.refused or "**failed**" in x.text] == []


@pytest.mark.parametrize("name", notebooks())
def test_no_cell_changes_what_another_made(name):
    def held(value):
        if isinstance(value, Worksheet):
            return dict(value._values)
        if isinstance(value, dict | SimpleNamespace):
            parts = value if isinstance(value, dict) else vars(value)
            return {key: held(part) for key, part in parts.items()}
        return list(map(held, value)) if isinstance(value, list) else id(value)

    variables, faults = {}, []
    for cell in code_cells(NOTEBOOKS[name]):
        others = variables.keys() - cell.code.writes - {"__builtins__"}
        before = {each: held(variables[each]) for each in others}
        with unseen():
            exec(cell.source, variables)
        faults += [(x, cell.first_line) for x in sorted(others) if held(variables[x]) != before[x]]
    assert faults == []
