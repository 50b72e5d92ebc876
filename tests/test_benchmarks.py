"""Each benchmark still runs, at a tiny size and without the peer. No time is asserted."""

from unittest import mock

from benchmarks import casebook, new_line, scaling, solver
from pipelib._paths import STUDIES, notebooks
from pipelib.cli._parser import parser
from pipelib.cli._settings import by_case


def test_the_solver_beside_a_peer_that_is_made_up(capsys):
    job = {"seconds": 1, "first": 1, "error": 0, "settings": {}}
    peer = {"version": "none", "one": job, "batch": job, "routes": {"1000": job, "10000": job}}
    timed = solver.ours(batch=3, routes=(1000, 10_000), repeats=2)
    small = {"peer": lambda: peer, "ours": lambda: timed, "cold_start": lambda: 0}
    assert solver.error(20, 2) < 5e-4
    with mock.patch.multiple(solver, error=lambda *_: 0, **small):
        solver.main()
    assert "10,000 points" in capsys.readouterr().out


def test_scaling(capsys):
    scaling.main(scenarios=[3], points=[10, 20], items=[2])
    assert capsys.readouterr().out.count(" MB") == 7


def test_the_search_for_a_new_line(capsys):
    new_line.main(sizes=[[28]], lengths=[300], points=[10], level=[28], repeats=1)
    assert capsys.readouterr().out.count("single solves") == 4


def test_the_casebooks_commands_are_ones_that_pipelib_takes(capsys):
    def parsed(module, *arguments):
        if module == "pipelib":
            given = parser().parse_args(list(map(str, arguments)))
            if arguments[0] == "reproduce":
                by_case({x: notebooks()[x] for x in given.cases}, None, given.parameter)
        return 1.0

    with mock.patch.multiple(casebook, seconds=parsed, word_alone=lambda *_: 0.1):
        casebook.main(repeats=1)
    assert "on 10,000 points" in capsys.readouterr().out


def test_a_studys_document_is_timed(tmp_path):
    casebook.seconds("pipelib", "design", STUDIES / "liquid" / "study.yaml", "--out", tmp_path)
    with mock.patch.object(casebook, "word_document", wraps=casebook.word_document) as made:
        casebook.word_alone(tmp_path)
    assert made.call_count == 1
