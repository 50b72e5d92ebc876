import numpy as np
import pytest

from pipelib import quantity
from pipelib.notebook import FAHRENHEIT, GAUGE, Exercise, SlipToFind

TEXTS = {"hint": "A hint.", "solution": "A solution."}


@pytest.mark.parametrize(
    "expected, options, answer, verdict",
    [
        ("100 psia", {}, "6.9 bara", "right"),
        ("100 psia", {}, "85.3 psig", "right"),
        ("100 psia", {"atmosphere": "9 psia"}, "91 psig", "right"),
        ("91 psig", {"atmosphere": "9 psia"}, "100 psia", "right"),
        ("100 psia", {}, "100 psi", "unreadable"),
        ("100 psia", {}, 100, "unreadable"),
        ("100 psia", {}, "102 psia", "wrong"),
        ("1474 psia", {}, "1,474 psia", "right"),
        ("1474 psia", {}, "1.474 psia", "right"),
        ("4.697 in", {}, "4,697 in", "right"),
        ("4.697 in", {}, "6,065 in", "wrong"),
        (1.578, {}, "1,578", "right"),
        (1.578, {}, (1, 578), "unreadable"),
        ("10 psi", {}, "0.69 bar", "right"),
        ("68 degF", {"within": "1 delta_degF"}, "20,3 °C", "right"),
        ("68 degF", {"within": "1 delta_degF"}, "21 degC", "wrong"),
        ("18 delta_degF", {}, "10 degC", "right"),
        ("18 delta_degF", {}, "10 K", "right"),
        ("12.9 year", {}, "12.9 years", "right"),
        ("12.9 year", {}, "12,9 años", "right"),
        ("12.9 year", {}, "155 meses", "right"),
        ("51.8 MMUSD", {}, "51.8 million USD", "right"),
        ("51.8 MMUSD", {}, "51,8 millones de USD", "right"),
        ("51.8 MMUSD", {}, "51.8 USD", "wrong"),
        ("38 %", {}, "38 %", "right"),
        ("38 %", {}, "38 por ciento", "right"),
        ("68 degF", {"within": "1 delta_degF"}, "68 grados Fahrenheit", "right"),
        ("38 %", {}, 38, "unreadable"),
        ("2 km", {}, quantity(np.array([1.0, 2.0]), "km"), "unreadable"),
        (0.38, {}, "38 %", "right"),
        (0.38, {}, "0,38", "right"),
        (0.38, {}, [1, 2], "unreadable"),
        (0.38, {}, float("nan"), "unreadable"),
        (0.38, {}, print, "unreadable"),
    ],
)
def test_an_answer_in_any_fitting_unit(expected, options, answer, verdict):
    expected = quantity(expected) if isinstance(expected, str) else expected
    assert Exercise(expected, **TEXTS, **options).mark(answer).verdict == verdict


def test_the_reading_of_an_ambiguous_number_is_told():
    told = Exercise(quantity("1474 psia"), **TEXTS).mark("1.474 psia").told
    assert told == "**Right.** We read your number as 1474."


def test_a_mistake_is_named_without_the_answer():
    mistakes = {GAUGE: quantity("50 kg/m3"), FAHRENHEIT: quantity("400 kg/m3")}
    told = Exercise(quantity("57 kg/m3"), mistakes=mistakes, **TEXTS).mark("25 lb/ft3").told
    assert FAHRENHEIT in told and "57" not in told


def test_an_exercise_that_cannot_tell_its_answers_apart_is_refused():
    with pytest.raises(ValueError, match="too close"):
        Exercise(100, mistakes={GAUGE: 100.5}, **TEXTS)
    with pytest.raises(ValueError, match="Exactly one"):
        SlipToFind(5, {"This.": 4, "That.": 6}, **TEXTS)


def test_the_slip_is_the_option_that_gives_the_printed_number():
    slip = SlipToFind(
        quantity("5 km"), {"This.": quantity("4 km"), "That.": quantity("5000 m")}, **TEXTS
    )
    assert slip.mark("(B)").verdict == "right" and "4 km" in slip.mark("a").told
