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


def saved(rate, years, units=1.0, running=6173):
    """The loop's cost less the station's, in million USD, summed year by year."""
    upkeep = sum((5000 * 66.5 - 750 * running) / (1 + rate) ** year for year in range(1, years + 1))
    return (60 * 18 * 66_500 - units * 2700 * 6500 + upkeep) / 1e6


def reason(id):
    return executed("tgp").case._conclusions[id].reason


def test_the_verdicts():
    assert list(executed("tgp").verdicts.items()) == [
        ("station_is_cheaper", "holds"),
        ("both_are_feasible", "holds"),
        ("investment_and_upkeep", "holds with a change"),
        ("station_site", "holds"),
        ("loop_size", "holds"),
    ]


def test_the_station_is_cheaper_with_no_standby_charged():
    told = reason("station_is_cheaper")
    assert f"{saved(0.10, 30):.1f} million" in told and f"{saved(0.08, 40):.1f} million" in told
    assert f"or {saved(0.08, 40, running=6500):.1f} if the upkeep" in told
    assert "standby" not in executed("tgp").case._follows.headline


def test_the_numbers_in_the_other_verdicts():
    halved, looped = 200 * math.sqrt(2), 200 * math.sqrt(100 / (33.5 + 66.5 / 4))
    assert f"{halved:.1f} MMscfd with the station and {looped:.1f}" in reason("both_are_feasible")
    from_the_area = float(velocity(bar=51.013, z=0.87).split()[0]) * 281.5 / 291.2
    assert executed("tgp").variables["fastest"] == pytest.approx(from_the_area, rel=0.02)
    assert "17.6 million USD to build, and not 16.7" in reason("investment_and_upkeep")
    hp_for_each = {50: 76, 60: 103, 70: 113, 80: 121, 90: 121}  # Table 4.6, from a ratio of 1.3
    assert f"km {min(hp_for_each, key=hp_for_each.get)} " in reason("station_site")
    assert "8.8 million USD more, for only 9.7" in reason("station_site")  # Table 4.8
    assert f"{0.06 * (24 * 55.5 - 18 * 66.5):.1f} million" in reason("loop_size")


def test_the_standby_is_a_finding_and_the_tie_is_conditional():
    run = executed("tgp")
    for rate, share in zip((0.08, 0.10, 0.12), run.variables["tie_share"], strict=True):
        assert saved(rate, 30, units=1 + share) == pytest.approx(0, abs=1e-9)
    finding = run.case._findings["If the standby is charged, the loop may win"]
    assert f"{100 * saved(0.10, 30) / 17.55:.0f}" in finding.claim
    assert run.case._verdict.startswith("Without a standby the station is cheaper. If a standby")


def test_the_share_of_other_costs_at_which_the_station_wins():
    dearer_to_build = 60 * 18 * 66_500 - 2 * 2700 * 6500
    cheaper_to_run = (750 * 6173 - 5000 * 66.5) * ANNUITY
    [(turn, _)] = executed("tgp").case.assumed._rows["other_costs"].turns
    assert turn == pytest.approx(1 - dearer_to_build / cheaper_to_run, abs=1e-4)


def test_the_inputs_that_are_varied_together_are_each_varied_alone():
    found = executed("tgp").variables
    for name, key in [("roughness", "roughness"), ("gas_temperature", "inlet_temperature")]:
        value = found["scenarios"][name][found["physical"].index(name), -1]
        alone = found["plan"].with_changes(**{key: value})
        lead = (alone.loop_cost() - alone.station_cost(standby_units=0)) / 1e6
        assert found["margins"][name][-1] == pytest.approx(lead, abs=0.01)


def test_the_slips_have_three_causes():
    totals = executed("tgp").case.ledger._totals()
    assert totals["causes"] == {"slip": 3, "differs": 0, "ours": 1}


def test_a_detour_by_the_formulas_of_the_thesis():
    constant, found = math.sqrt(80 / 66.5), executed("tgp").variables
    assert found["in_detour"] == pytest.approx(1 / (1 + constant))
    assert found["D_e"] == pytest.approx(17.25 * ((1 + constant) / constant) ** 0.4)
    stays = constant / (1 + constant)
    assert found["with_detour"] ** 2 * (33.5 + 66.5 * stays**2) == pytest.approx(200**2 * 100)


def test_the_economic_diameter():
    found = executed("tgp").variables
    for size, hp in zip(found["new_line"].sizes, found["total_hp"], strict=True):
        losses = (281.5 / 200) ** 2 * (17.25 / (size.nominal_size - 2 * size.wall.m)) ** 5
        assert size.holds and (hp > 0) == (losses > 1)
    assert found["total_hp"][1] == pytest.approx(6173, rel=0.012)  # the thesis's own line
    assert found["of_pipe"][1] == pytest.approx(108 + 0.5 * ANNUITY)
    assert found["economic"] == 20 and found["count"] == [3, 1, 1, 0, 0]


def test_the_coolers_duty_is_the_fall_in_enthalpy():
    from CoolProp.CoolProp import PropsSI

    normal = executed("tgp").variables["normal"]
    gas = "PR::Methane[0.886]&Ethane[0.106]&Nitrogen[0.008]"
    hot, cool = (
        PropsSI("Hmolar", "T|gas", kelvin, "P", 76.5e5, gas)
        for kelvin in (normal.discharge_temperature.m_as("K"), 313.15)
    )
    moles = 281.5e6 / 379.5 * 453.6 / 86_400
    assert normal.cooler_duty.m_as("W") == pytest.approx(moles * (hot - cool), rel=0.01)


def test_the_walls_at_crossings_and_stations():
    walls = executed("tgp").variables["least_walls"]
    at_yield = 1095 * 18 / (2 * 70_000)
    assert list(walls["class 1"]) == pytest.approx(
        [at_yield / factor for factor in (0.72, 0.6, 0.6, 0.5)], rel=1e-3
    )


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
