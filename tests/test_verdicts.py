"""One rule for every conclusion, and a count of causes."""

import csv

import numpy as np
import pytest

from pipelib import InputError
from pipelib.notebook import Case
from pipelib.notebook._conclusions import verdict_of, write_conclusions
from pipelib.notebook._display import recording
from pipelib.notebook._ledger import Ledger
from pipelib.notebook._verdict import tally, three_parts


@pytest.mark.parametrize(
    "stands, as_stated, verdict",
    [
        (True, True, "holds"),
        (np.True_, False, "holds with a change"),
        (False, True, "does not hold"),
        ([False, False], False, "does not hold"),
        ([True, True], True, "holds"),
        ([True, False], True, "cannot be told"),
        ([], True, "cannot be told"),
    ],
)
def test_the_rule(stands, as_stated, verdict):
    assert verdict_of(stands, as_stated) == verdict


@pytest.fixture
def ledger(tmp_path):
    rows = "".join(f"{id},§1,number {id},1,1,1,-,hand\n" for id in "abcdef")
    header = "id,where,quantity,printed,value,last_digit,unit,origin\n"
    (tmp_path / "printed.csv").write_text(header + rows, encoding="utf-8")
    remarks = "id,tolerance,gap,note,cause\nb,,,,a\nc,,,,a\nd,,,,ours\n"
    (tmp_path / "remarks.csv").write_text(remarks, encoding="utf-8")
    ledger = Ledger(tmp_path / "printed.csv")
    ledger.slip("a", 1, 2, "The first.")
    ledger.slip("b", 1, 2, "It follows from the first.")
    for id in "cde":
        ledger.differs(id, 3, 2, "A gap.")
    ledger.reproduce("f", 1)
    return ledger


def test_causes_are_counted_and_our_own_misses_are_not(ledger):
    assert tally(ledger._totals()) == (
        "1 of 5 numbers follow. The rest come from one slip, and one gap that we cannot trace to a slip. "
        "One more is left out, because our model misses it or cannot check it."
    )
    assert "[number a](#claim-a); [number b](#claim-b)" in ledger._table_of_causes()


def test_a_summary_with_no_causes_counts_its_rows(ledger):
    assert "2 slips, and 3 gaps" in tally({"counts": ledger._counts()})


def test_a_number_that_is_no_slip_is_not_shown_as_one(ledger):
    _, slips, others = three_parts({"key_slips": ["a", "e"]}, ledger, [], [])
    assert "number a" in slips and "number e" not in slips
    assert "number e" in others and "slip" not in others


def test_a_conclusion_is_written_with_the_readings_that_it_needs(tmp_path):
    with recording():
        case = Case("psp")
        with pytest.raises(InputError, match="case.judge"):
            case.sum_up("Too soon.")
        read = ["We read it in USD."]
        case.judge("pays", "§7", "It pays.", "By {x:.1f}.", stands=True, readings=read, x=2)
        case.sum_up("It pays.")
    write_conclusions(tmp_path / "conclusions.csv", case._conclusions.values())
    with (tmp_path / "conclusions.csv").open(encoding="utf-8-sig", newline="") as file:
        assert list(csv.reader(file)) == [
            ["id", "where", "conclusion", "verdict", "reason"],
            ["pays", "§7", "It pays.", "holds", "By 2.0. We read it in USD."],
        ]
    assert "We read it in USD." in case._summary()
