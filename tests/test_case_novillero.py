"""Novillero's answers, against figures found by other routes."""

import math

import pytest
from in_process import executed
from what_if import what_if

from pipelib.studies.compressor import machines


@pytest.fixture(scope="module")
def run():
    return executed("novillero")


def test_the_answers_of_part_4(run):
    expected = {
        "stages": 1,
        "brake_power": 840.6,
        "volumetric_efficiency": 74.6,
        "bore_required": 6.31,
        "worst_corner_power": 1079,
    }
    found = {name: value for name, (value, _) in run.case._results.items()}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert 0 < found["conclusion_holds"] < 100


def test_the_machine_meets_its_design_point_but_not_the_maop(run):
    assert run.case._follows.answer == "holds"
    assert "overloads its rods" in run.case._follows.headline
    assert "overloaded" in run.case._follows.reasons and "34,343" in run.case._follows.reasons
    assert run.variables["least_suction"] == pytest.approx(509.2, abs=0.1)
    assert run.variables["loads"].max() == pytest.approx(34_343, abs=1)
    assert run.variables["trip"] == pytest.approx(1165, abs=0.5)
    best = run.variables["best"]
    assert (best.frame.model, best.bores, best.listed) == ("JGD/2", [7.25], True)


def test_the_derating_at_which_the_engine_falls_short(run):
    thousands_of_feet = (2082.1 / 0.3048 - 1500) / 1000
    by_hand = (1 - 1.04 * 1079.4 / 1380) / thousands_of_feet
    assert run.case.assumed._rows["derating"].turns[0][0] == pytest.approx(by_hand, rel=1e-3)


def test_inertia_at_the_dead_centre(run):
    gas, combined = (run.variables["combined_load"](460, 1060, m)[0] for m in ("0 kg", "100 kg"))
    newtons = 100 * 2.25 * 0.0254 * (40 * math.pi) ** 2 * 1.2
    assert gas - combined == pytest.approx(newtons / 4.44822, rel=1e-5)


def test_the_listed_assumptions_are_those_that_the_method_makes(run):
    ours = run.case.assumed
    listed = 1 + ours.relief_margin, ours.slowest_engine, ours.rod_stress.m, ours.widest_bore
    made = machines.RELIEF_MARGIN, machines.SLOWEST, machines._ROD_STRESS, machines._WIDEST
    assert listed == pytest.approx(made, rel=1e-4)


@pytest.mark.parametrize(
    ("parameters", "verdict", "expected"),
    [
        (
            {"flow": "4 MMscfd", "suction_pressure": "30 psig", "composition": "gas.csv"},
            "The JGE/2 does not hold",
            {"stages": 3},
        ),
        ({"flow": "400 MMscfd", "altitude": "0 m"}, "No frame serves", {"frames_that_serve": 0}),
    ],
)
def test_a_far_off_duty(parameters, verdict, expected, tmp_path):
    found, answer = what_if("novillero", parameters, tmp_path)
    assert verdict in answer
    assert {name: found[name] for name in expected} == expected


def outlet(suction=61.4, discharge=211.4, start=559.67, zero=459.67, unit="°F"):
    return f"{start * (discharge / suction) ** (0.263 / 1.263) - zero:.0f} {unit}"


def rod_ratio(atmosphere=11.4, head=38.48, crank=35.34):
    suction = 450 + atmosphere
    return f"{(32_000 + crank * suction) / head / suction:.3f}"


def bore(atmosphere=11.4, temperature=570, z=0.94, rod=2, faces=2, losses=True):
    suction = 450 + atmosphere
    ratio = (1220 + atmosphere) / suction
    filled = (96 - ratio if losses else 100) - 20 * (ratio ** (1 / 1.263) - 1)
    cubic_inches = 16e6 * 1728 / 1440 * 14.7 / suction * temperature / 520 * z
    area = cubic_inches / (filled / 100) / (4 * 1200 * 4.5)
    return f"{math.sqrt((4 * area / math.pi + rod**2) / faces):.2f} in"


@pytest.mark.parametrize(
    ("exercise", "answer", "told"),
    [
        ("hot_outlet", outlet(), "Right"),
        ("hot_outlet", outlet(start=310.93, zero=273.15, unit="°C"), "Right"),
        ("hot_outlet", outlet(50, 200), "gauge and absolute"),
        ("hot_outlet", outlet(discharge=200), "discharge as a gauge"),
        ("hot_outlet", outlet(64.7, 214.7), "sea level"),
        ("hot_outlet", outlet(start=100, zero=0), "°F or °C"),
        ("hot_outlet", outlet(start=37.8, zero=0, unit="°C"), "works in °C"),
        ("hot_outlet", outlet(zero=0), "number in °R"),
        ("no_delivery", f"{6**1.263:.1f}", "Right"),
        ("no_delivery", f"{1.05**1.263:.2f}", "in percent"),
        ("no_delivery", f"{6**1.4:.1f}", "of air"),
        ("smaller_bore", rod_ratio(), "Right"),
        ("smaller_bore", rod_ratio(atmosphere=0), "gauge pressures throughout"),
        ("smaller_bore", rod_ratio(atmosphere=14.7), "sea level"),
        ("smaller_bore", rod_ratio(crank=38.48), "same area"),
        ("smaller_bore", rod_ratio(head=35.34, crank=38.48), "swaps the faces"),
        ("four_throws", bore(), "Right"),
        ("four_throws", bore(atmosphere=0), "gauge and absolute"),
        ("four_throws", bore(atmosphere=14.7), "sea level"),
        ("four_throws", bore(temperature=110), "°F or °C"),
        ("four_throws", bore(z=1), "leaves out $Z$"),
        ("four_throws", bore(rod=0), "leaves out the rod"),
        ("four_throws", bore(rod=0, faces=1), "only one face"),
        ("four_throws", bore(losses=False), "no losses"),
    ],
)
def test_an_exercise_names_the_method_with_either_decimal_mark(run, exercise, answer, told):
    for written in (answer, answer.replace(".", ",")):
        assert told in run.variables[exercise].mark(written).told
