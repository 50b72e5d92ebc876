"""What every case's notebook must do: judge fairly, stay readable, and check its exercises."""

import ast
import re
import statistics

import pytest
from in_process import Executed, cells, code, executed, tagged
from support import ROOT

from pipelib import quantity
from pipelib._paths import notebooks
from pipelib.notebook import Exercise, SlipToFind
from pipelib.notebook._parameters import declared, documented

each_case = pytest.mark.parametrize("case", notebooks())


@each_case
def test_no_assumption_decides_whether_the_conclusion_follows(case):
    sources = [cell.source for cell in code(case)]
    judged = next(i for i, source in enumerate(sources) if "case.sum_up(" in source)
    assert judged < next(i for i, cell in enumerate(code(case)) if tagged(cell, "parameters"))
    assert len(executed(case).answers_across_the_ranges()) == 1


def test_a_verdict_that_leans_on_an_assumption_is_caught():
    rigged = [
        "from pipelib.notebook import Case\ncase = Case('gasyrg')",
        "cool = case.assumed.cooler_temperature.m_as('degF') < 101",
        "case.judge('rigged', '§1', 'It is cool.', stands=cool)\ncase.sum_up('Rigged.')",
    ]
    assert Executed(rigged).answers_across_the_ranges() == {("holds",), ("does not hold",)}


@each_case
def test_every_assumption_is_listed_with_its_range_and_reason(case):
    listed, parameters = executed(case).case.assumed._rows, declared(notebooks()[case])
    assert listed and all(
        x.low <= x.value <= x.high and x.low < x.high and x.reason for x in listed.values()
    )
    assert [
        name
        for name, x in parameters.items()
        if x.meaning.startswith("assumed") and name not in listed
    ] == []
    for name in listed.keys() & parameters.keys():
        if (default := parameters[name].default) is not None:
            number = (
                quantity(default).m_as(listed[name].unit) if isinstance(default, str) else default
            )
            assert number == pytest.approx(listed[name].value, rel=1e-4), name


@each_case
def test_the_parameters_cell_holds_the_documents_values(case):
    assert (ROOT / "data" / case / "parameters.csv").is_file()
    assert list(declared(notebooks()[case]).values()) == list(documented(case).values())


@each_case
def test_the_verdict_is_short(case):
    run = executed(case).case
    assert len(run._follows.headline.split()) <= 45
    assert all(len(each.reason.split()) <= 70 for each in run._conclusions.values())
    assert 1 <= len(run._findings) <= 3
    for each in run._findings.values():
        assert len(each.title.split()) <= 9 and len(f"{each.claim} {each.remedy}".split()) <= 75


@each_case
def test_what_is_called_a_slip_is_one_and_each_cause_is_a_row_that_does_not_follow(case):
    run = executed(case).case
    assert {run.ledger._claim(id).verdict for id in run._about["key_slips"]} == {"slip"}
    for id, remark in run.ledger._remarks.items():
        if cause := remark.get("cause"):
            assert id in [each.id for each in run.ledger._causes()[cause]]
            assert cause == "ours" or run.ledger._claim(cause) in run.ledger._causes()[cause]


@each_case
def test_the_objectives_are_listed_and_the_turning_values_are_in_the_appendix(case):
    sources = [cell.source for cell in cells(case)]
    assert any('<a id="objectives"></a>' in source for source in sources)
    appendix = next(i for i, source in enumerate(sources) if "## 6." in source)
    assert not any(re.search(r"\.turns\(|case\.assumptions\(", x) for x in sources[:appendix])


@each_case
def test_each_exercise_knows_its_answer_and_its_mistakes(case):
    answers = [cell.source for cell in code(case) if tagged(cell, "answer")]
    questions = [executed(case).variables[re.search(r"(\w+)\.check\(", x)[1]] for x in answers]
    assert len(set(map(id, questions))) >= 5 and any(isinstance(x, SlipToFind) for x in questions)
    assert sum(len(x.mistakes) for x in questions if isinstance(x, Exercise)) >= 5
    for each in questions:
        assert [each.mark(x).verdict for x in (None, each.expected, "a lot")] == [
            "unanswered",
            "right",
            "unreadable",
        ]
        if isinstance(each, SlipToFind):
            assert [each.mark(x).verdict for x in each.options].count("mistake") == len(
                each.options
            ) - 1
            continue
        for told, value in each.mistakes.items():
            marked = each.mark(value)
            assert marked.verdict == "mistake" and marked.told.endswith(told)


@each_case
def test_visible_cells_are_short(case):
    shown = [
        len([line for line in cell.source.splitlines() if line.strip()])
        for cell in code(case)[1:]
        if not cell.metadata.get("jupyter", {}).get("source_hidden")
        and not tagged(cell, "parameters")
    ]
    assert max(shown) <= 12 and statistics.median(shown) <= 7


@each_case
def test_no_sentence_is_put_together_from_pieces(case):
    nodes = [node for cell in code(case) for node in ast.walk(ast.parse(cell.source))]
    pieces = [ast.unparse(node) for node in nodes if isinstance(node, ast.JoinedStr)]
    # An f-string may still build a name, such as a row's id.
    assert [x for x in pieces if re.search(r"\s|:[^}]*[fg%]}", re.sub(r"{[^:}]*", "{", x))] == []


@each_case
def test_the_six_parts_and_their_links(case):
    prose = "\n".join(cell.source for cell in cells(case) if cell.cell_type == "markdown")
    assert re.findall(r"^## (\d)\.", prose, re.M) == list("123456")
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose):
        assert (ROOT / "notebooks" / file).exists()
        if anchor and not file:
            headings = [x.replace(" ", "-") for x in re.findall("^#+ (.+)", prose, re.M)]
            assert anchor in headings or f'<a id="{anchor}">' in prose
            assert anchor.isascii(), "JupyterLab follows no link that holds an accent"
