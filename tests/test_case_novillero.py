"""Novillero's answers, against figures found by other routes."""

import math
import re

import pytest
from in_process import executed
from what_if import what_if

from pipelib import quantity
from pipelib.studies.compressor import machines

HEAD, CRANK = math.pi / 4 * 7.375**2, math.pi / 4 * (7.375**2 - 4)  # in²
SUCTION, DISCHARGE = 461.41, 1061.41  # psia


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


def test_the_verdict_on_each_conclusion(run):
    assert list(run.verdicts.items()) == [
        ("compressor", "holds"),
        ("power", "holds with a change"),
        ("larger_bore", "does not hold"),
        ("engine", "holds"),
        ("capacity", "holds"),
    ]
    assert run.case.ledger._totals()["causes"] == {"slip": 4, "differs": 2, "ours": 0}


def test_no_verdict_cites_another_speed_or_a_check_that_the_author_never_made(run):
    told = [run.case._follows.headline, *(x.reason for x in run.case._conclusions.values())]
    assert not re.search("1,200|34,343|60,000|altitude", " ".join(told))


def test_the_numbers_of_the_verdicts(run):
    reasons = {id: each.reason for id, each in run.case._conclusions.items()}
    moles, exponent = 16e6 / 379.5 * 453.592 / 86_400, 0.263 / 1.263  # a second
    watts = moles * 0.93 * 8.3145 * 300 / exponent * ((DISCHARGE / SUCTION) ** exponent - 1)
    assert run.variables["needed_power"] == pytest.approx(watts / 0.75 / 745.7, rel=2e-3)
    assert "835 hp" in reasons["power"] and "835 are needed" in reasons["engine"]
    faces = math.pi / 4 * (2 * run.variables["needed_bore"] ** 2 - 4)
    assert 2 * 1500 * moved_each_turn(faces, 4.5) == pytest.approx(16, rel=1e-3)
    for id, diameter in (("compressor", 7.375), ("larger_bore", 7)):
        push = math.pi / 4 * diameter**2 * 600 + math.pi * SUCTION
        assert f"{push:,.0f} lbf in compression" in reasons[id]
    installed = 2 * 1200 * moved_each_turn(math.pi / 4 * (2 * 7.25**2 - 2.5**2), 5.5)
    assert run.variables["installed_flow"] == pytest.approx(installed, rel=1e-3)
    assert 20 < installed < 22.5, "between the two capacities that the monograph gives"


def moved_each_turn(faces, stroke, clearance=20):
    """The MMscfd that one cylinder adds for each rpm, at the design point."""
    ratio = DISCHARGE / SUCTION
    filled = (96 - ratio - clearance * (ratio ** (1 / 1.263) - 1)) / 100
    return faces * stroke / 1728 * filled * SUCTION / 14.7 * 520 / 540 / 0.94 * 1440 / 1e6


def test_the_cylinders_need_unloading_at_either_speed(run):
    assert run.variables["full_power"] == pytest.approx([1166, 932.5], abs=0.5)
    assert run.variables["frame_power"] == pytest.approx([1070, 856])
    for rpm, clearance in zip((1500, 1200), run.variables["clearance_wanted"], strict=True):
        flow = 2 * rpm * moved_each_turn(HEAD + CRANK, 4.5, clearance)
        assert flow == pytest.approx(16, rel=1e-3)


def test_the_engines_fuel_and_heat(run):
    rates = run.variables["rates"].loc["L5794GSI"]
    # What the shaft, the coolers and the surface leave must warm Figure 6's exhaust to 1,135 °F.
    left = rates["fuel"] - 2544 - run.variables["to_coolers"]["L5794GSI"] * 1e6 / 835 - 473
    assert left == pytest.approx(6.41 * 0.28 * (1135 - 77), rel=0.03)
    net = 0.8995 * 909.4 + 0.05687 * 1619 + 0.01434 * 2315 + 0.00578 * 3006 + 0.0025 * 3925
    assert run.variables["fuel"]["L5794GSI"] == pytest.approx(835 * 7650 * 24e-6 / net, rel=5e-3)


def test_only_the_larger_engine_serves_at_altitude(run):
    kept = 1 - 0.03 * (2082.1 / 0.3048 - 1500) / 1000
    assert run.variables["from_smaller"] == pytest.approx(840 * kept)
    assert run.variables["smaller_fails"] and run.variables["enough"]


def test_a_finding_that_rests_on_an_assumption_is_not_titled_as_a_fact(run):
    titles = [each.title for each in run.case._findings.values() if each.rests_on]
    assert len(titles) == 2 and all(" may " in title for title in titles)


def test_the_total_load_binds_first_at_a_low_suction(run):
    pressures = quantity([100, 461.4], "psia"), quantity([840, 1201.4], "psia")
    stage = run.variables["one_stage"](*pressures, quantity(80, "degF"))
    shares = (HEAD + CRANK) * 740 / 60_000, (HEAD * 1201.4 - CRANK * 461.4) / 32_000
    assert run.variables["shares_used"](stage)["rod load"] == pytest.approx(shares)


def test_the_rods_are_overloaded_at_the_maop(run):
    assert run.variables["total_loads"].max() == pytest.approx((HEAD + CRANK) * 770)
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
            "The JGE/2 does not meet",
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
    ratio = 2.67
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
