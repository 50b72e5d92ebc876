"""TgP's answers, against the thesis's own runs and against sums done another way."""

import math

import pytest
from in_process import executed
from what_if import what_if

ANNUITY = sum(1.1**-year for year in range(1, 31))


def results():
    return {name: value for name, (value, _) in executed("tgp").case._results.items()}


def test_part_4_lands_near_the_thesis_own_design():
    found = results()
    assert found["base_capacity"] == pytest.approx(200, rel=2e-3)
    theirs = {"station_position": 50, "station_power": 6173, "loop_length": 66.5}
    assert {name: found[name] for name in theirs} == pytest.approx(theirs, rel=0.012)
    # With the ratio held to 1.8, the closed form peaks at 300 MMscfd.
    assert found["most_with_one_station"] == pytest.approx(300, rel=0.01)
    assert 0 < found["conclusion_holds"] < 100


def test_the_costs_are_the_discounted_sums():
    found = results()
    per_hp, per_km = 2700 * 1.053 * 1.75 + 750 * ANNUITY, 60 * 18 * 1000 + 5000 * ANNUITY
    assert found["station_cost"] == pytest.approx(found["station_power"] * per_hp)
    assert found["loop_cost"] == pytest.approx(found["loop_length"] * per_km)


def test_the_conclusion_turns_on_the_price_of_the_standby():
    run, unit = executed("tgp"), 2700 * 6500
    room = 60 * 18 * 66_500 + (5000 * 66.5 - 750 * 6173) * ANNUITY - unit
    assert run.case._follows.answer == "cannot be told"
    assert run.variables["tie_share"] == pytest.approx(room / unit)
    assert f"{100 * room / unit:.0f} %" in run.case._follows.headline


def test_the_share_of_other_costs_at_which_the_station_wins():
    found = results()
    hp, km = found["station_power"], found["loop_length"]
    dearer_to_build = 60 * 18 * 1000 * km - 2 * 2700 * 1.053 * hp
    cheaper_to_run = (750 * hp - 5000 * km) * ANNUITY
    [(turn, _)] = executed("tgp").case.assumed._rows["other_costs"].turns
    assert turn == pytest.approx(1 - dearer_to_build / cheaper_to_run, abs=1e-4)


def test_a_target_that_only_a_wider_loop_reaches(tmp_path):
    found, answer = what_if("tgp", {"target_flow": "450 MMscfd"}, tmp_path)
    assert "Only a wider loop" in answer
    assert math.isnan(found["station_power"]) and math.isnan(found["loop_length"])


def test_a_small_line_with_no_standby(tmp_path):
    line = {"length": "60 km", "outside_diameter": "10.75 in", "wall": "0.25 in"}
    terms = {"target_flow": "80 MMscfd", "standby_units": "0", "years": "15"}
    found, answer = what_if("tgp", line | terms, tmp_path)
    assert "The station is cheaper" in answer and found["station_cost"] < found["loop_cost"]


def marked(exercise, answer):
    return executed("tgp").variables[exercise].mark(answer)


def velocity(bar=41.013, z=0.89, warming=298.15 / 288.71, inches=17.25):
    """Exercise 2, in SI units and to three figures."""
    flow = 291.2e6 * 0.3048**3 / 86_400 * z * warming * 1.01325 / bar
    return f"{flow / (math.pi / 4 * (0.0254 * inches) ** 2):.3g} m/s"


def friction(air=14.7, rankine=460, miles=62.14, inches=17.25, z=0.87, share=1):
    """Exercise 3, by the equation's form in Darcy's factor and to three figures."""
    squares = (1095 + air) ** 2 - (725.2 + air) ** 2
    constant = (77.54 * (60 + rankine) / 14.7 / 200e6) ** 2
    return f"{share * constant * squares * inches**5 / (0.6118 * (95 + rankine) * miles * z):.3g}"


def investment(wall=0.625, line=17.25, priced_wall=0):
    """Exercise 6, by the share of the flow that stays in the line."""
    costs = []
    for size in (10.75, 14, 24):
        stays = line**2.5 / (line**2.5 + (size - 2 * wall) ** 2.5)
        metres = 100_000 * (240**2 - 200**2) / (240**2 - (240 * stays) ** 2)
        costs.append(60 * (size - 2 * priced_wall) * metres)
    return f"{min(costs) / 1e6:.3g} million USD"


@pytest.mark.parametrize(
    ("exercise", "answer"),
    [
        ("two_stations", "346 MMscfd"),
        ("velocity", velocity()),
        ("velocity", "14,4 m/s"),
        ("friction", friction()),
        ("friction", "0,0107"),
        ("ratio_slip", "c"),
        ("catching_up", "12.9 years"),
        ("catching_up", "12,9 años"),
        ("small_loop", investment()),
        ("small_loop", "47,8 millones de USD"),
    ],
)
def test_a_right_answer_is_accepted_in_the_unit_of_its_question(exercise, answer):
    assert marked(exercise, answer).verdict == "right"


@pytest.mark.parametrize(
    ("exercise", "answer", "named"),
    [
        ("two_stations", "283 MMscfd", "Count the sections"),
        ("two_stations", "600 MMscfd", "square of the flow"),
        ("velocity", velocity(bar=40), "gauge and absolute"),
        ("velocity", velocity(z=1), "leaves out $Z$"),
        ("velocity", velocity(warming=77 / 60), "°F"),
        ("velocity", velocity(warming=1), "leaves out the temperature"),
        ("velocity", velocity(inches=18), "outside diameter and the bore"),
        ("friction", friction(air=0), "gauge and absolute"),
        ("friction", friction(rankine=0), "°F"),
        ("friction", friction(miles=100), "in miles"),
        ("friction", friction(z=1), "leaves out $Z$"),
        ("friction", friction(inches=18), "outside diameter and the bore"),
        ("friction", friction(share=1 / 4), "Fanning"),
        ("catching_up", "12.0 years", "loop's own upkeep"),
        ("catching_up", "16.8 years", "station's investment"),
        ("small_loop", investment(wall=0, line=18), "outside diameter and the bore"),
        ("small_loop", investment(wall=0), "loop's flow goes by its bore"),
        ("small_loop", investment(line=18), "line's flow goes by its bore"),
        ("small_loop", investment(priced_wall=0.625), "price goes by the outside diameter"),
    ],
)
def test_a_wrong_method_is_named(exercise, answer, named):
    verdict, told = marked(exercise, answer)
    assert verdict == "mistake" and named in told
