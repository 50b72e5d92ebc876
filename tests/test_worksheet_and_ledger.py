import csv
import math

import pytest

from pipelib import quantity
from pipelib.notebook import _display, _steps
from pipelib.notebook._ledger import COLUMNS, Ledger
from pipelib.notebook._steps import Worksheet


@pytest.fixture
def ledger(tmp_path):
    path = tmp_path / "printed.csv"
    path.write_text(
        "id,where,quantity,printed,value,last_digit,unit,origin\n"
        'x,§1,=a length,"-2,50",-2.5,0.01,km,hand\n',
        encoding="utf-8",
    )
    return Ledger(path)


@pytest.fixture
def shown(monkeypatch):
    texts = []
    monkeypatch.setattr(_steps, "say", texts.append)
    return texts


@pytest.mark.parametrize(
    "method, arguments, verdict",
    [
        ("reproduce", [-2.504], "reproduced"),
        ("reproduce", [quantity("-2509 m")], "reproduced"),
        ("reproduce", [-2.51], "failed"),
        ("reproduce", [-2.494], "failed"),
        ("reproduce", [2.5], "failed"),
        ("reproduce", [math.nan], "failed"),
        ("slip", [-2.5, -3, "why"], "slip"),
        ("slip", [-2.6, -3, "why"], "failed"),
        ("slip", [-2.5, -2.501, "why"], "failed"),
        ("match", [-2.52, 0.01], "matched"),
        ("match", [-2.53, 0.01], "failed"),
        ("input", [-2.5, "why"], "input"),
        ("input", [-2.6, "why"], "failed"),
        ("differs", [-2.0, 0.5, "why"], "differs"),
        ("differs", [-2.01, 0.5, "why"], "failed"),
        ("differs", [-2.499, 0.001, "why"], "failed"),
    ],
)
def test_the_verdict_is_computed(ledger, method, arguments, verdict):
    getattr(ledger, method)("x", *arguments)
    assert ledger._claim("x").verdict == verdict


def test_a_row_with_no_value_fails(ledger):
    assert ledger._counts()["failed"] == 1


def test_the_file_has_unrounded_numbers_and_no_formula(ledger, tmp_path):
    ledger.reproduce("x", -2.5091234567)
    ledger._write(tmp_path / "claims.csv")
    with (tmp_path / "claims.csv").open(encoding="utf-8", newline="") as file:
        (row,) = csv.DictReader(file)
    assert list(row) == COLUMNS
    assert (row["printed"], row["recomputed"], row["corrected"]) == ("-2,50", "-2.5091234567", "")
    assert (row["quantity"], row["note"]) == (
        "'=a length",
        "The printed value is cut short, and not rounded.",
    )


@pytest.mark.parametrize(
    "formula, symbols, numbers",
    [
        ("a - (b - c)", r"a - \left(b - c\right)", r"2 - \left(-3 - 0.5\right)"),
        ("a * b**2", r"a\,b^{2}", r"2\,\left(-3\right)^{2}"),
        (
            "(a * c)**2 / a",
            r"\frac{\left(a\,c\right)^{2}}{a}",
            r"\frac{\left(2 \times 0.5\right)^{2}}{2}",
        ),
        ("a * (c / a)", r"a\,\frac{c}{a}", r"2 \times \frac{0.5}{2}"),
        ("a * (pi / 4)", r"a\,\frac{\pi}{4}", r"2 \times \frac{\pi}{4}"),
        (
            "-(a + c) * sqrt(a)",
            r"-\left(a + c\right)\,\sqrt{a}",
            r"-\left(2 + 0.5\right)\,\sqrt{2}",
        ),
        ("a**(1 / (a * c))", r"a^{\frac{1}{a\,c}}", r"2^{\frac{1}{2 \times 0.5}}"),
    ],
)
def test_what_is_displayed_keeps_the_meaning(ledger, shown, formula, symbols, numbers):
    Worksheet(ledger, {}).branch(a=2, b=-3, c=0.5).step(f"y = {formula}")
    assert symbols in shown[0] and numbers in shown[0]


def test_the_two_tracks_part_at_a_slip_and_at_rounding(ledger, shown):
    sheet = Worksheet(ledger, {}).branch(a=(-1.2541, -1.3))
    sheet.step("x = 2 * a", "km", "x", carry=True)
    sheet.step("y = x + 1", right="x - 1")
    assert (sheet.x, sheet.y) == (-2.5, -1.5)
    assert (sheet.right.x, sheet.right.y) == (-2.6, -3.6)
    assert "Corrected: −2.60 km" in shown[0]


def test_a_table_converts_units_and_escapes_text():
    text = _display.table_text(["Name", "Length (km)"], [("a|*b*", quantity("1500 m"))])
    assert text.splitlines()[-1] == "| a&#124;&#42;b&#42; | 1.5 |"
