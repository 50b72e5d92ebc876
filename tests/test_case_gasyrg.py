"""GASYRG's part 4 and its exercises, against figures found by other routes."""

from math import exp, log10, pi, sqrt

import pytest
from in_process import executed
from support import ROOT
from what_if import what_if

from pipelib import Gas, Pipe, read_composition, read_profile, required_inlet_pressure

DATA = ROOT / "data" / "gasyrg"
ANNUITY = (1 - 1.1**-3) / 0.1


def test_the_answers_of_part_4():
    found = {name: value for name, (value, _) in executed("gasyrg").case._results.items()}
    expected = {"npv": 8_099_322, "irr": 98.6, "villamontes_suction": 910.6, "north_flow": 28.5}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert found["villamontes_power"] == pytest.approx(3 * 6643, rel=0.04)  # HYSYS's three units
    assert 0 < found["conclusion_holds"] < 100
    # By hand, with Colebrook's friction and GERG-2008's Z, at the summer ground's temperature.
    es, friction = drop(rise=-252, F=21.317, Z=0.835, T=546)
    summer = executed("gasyrg").variables["summer"].discharge.m_as("psia")
    assert summer == pytest.approx(sqrt(es * 834.7**2 + friction), rel=0.01)


def reason(conclusion):
    return executed("gasyrg").case._conclusions[conclusion].reason


def test_the_verdicts():
    run = executed("gasyrg")
    assert run.verdicts == {
        "capacity": "holds",
        "pays": "holds with a change",
        "gscy": "holds with a change",
        "south": "holds",
        "huoche": "holds",
    }
    assert (run.case._follows.answer, run.case._verdict) == ("holds", "Holds")
    assert run.case.ledger._totals()["causes"] == {"slip": 5, "differs": 5, "ours": 2}


def test_the_last_leg_is_at_its_limit():
    def needed(T):
        es, friction = drop(rise=-252, T=T)
        return sqrt(es * 834.7**2 + friction)

    assert executed("gasyrg").variables["margin"] == pytest.approx(1454.7 - needed(528), abs=0.01)
    assert needed(529.15) < 1454.7 < needed(529.25) and "1.2 °F warmer" in reason("capacity")


def test_the_move_pays_less_than_printed():
    assert f"is {(5_055_452 * ANNUITY - 4_472_839) / 1e6:.2f} million" in reason("pays")


def test_the_gscys_gas_fits_only_in_the_last_year():
    by_year = [26.98 + 10.89, 25.06 + 10.33, 23.01 + 8.70, 20.61 + 8.52]
    north = [fields - 14 + 10.93 for fields in by_year]
    assert [flow <= 28.5 for flow in north] == [False, False, False, True]
    assert all(f"{flow:.1f}" in reason("gscy") for flow in north)


def test_the_most_that_goes_south_arrives_at_the_contracts_pressure():
    es, friction = drop(72.8, 218, Q=executed("gasyrg").variables["most_south"])
    assert sqrt((1454.7**2 - friction) / es) == pytest.approx(981.9, abs=0.1)


def test_the_south_is_held_to_its_export_link():
    assert "link is rated for 22" in reason("south")  # Table 4.4A


def test_huoche_discharges_within_the_mop_and_lies_between_the_two_sites():
    es, friction = drop(118, -216, Q=34)
    assert f"{sqrt(es * 834.7**2 + friction):,.0f} psia" in reason("huoche")
    site = executed("gasyrg").variables["site"]
    in_balance = sqrt(1454.7**2 - drop(site.x_b - 230, Q=34)[1])
    delivered = sqrt(1454.7**2 - drop(431 - site.x_0, Q=34)[1])
    assert (in_balance, delivered) == pytest.approx((1050.7, 834.7), abs=0.2)
    assert site.x_0 < 313 < site.x_b


def test_the_mean_temperature_is_near_that_of_a_plain_exponential_less_the_expansion():
    found = executed("gasyrg").variables
    # The energy balance with constant properties: 2.9 kJ/(kg K), and 0.38 K/bar over 39 bar.
    decay = 5.3035 * pi * 0.7874 * 201e3 / (28.5e6 / 86400 * 0.79 * 2900)
    settles = (-0.38 * 39 + 9.81 * 252 / 2900) / decay
    mean = 20 + settles + (37.8 - 20 - settles) * (1 - exp(-decay)) / decay
    assert found["over_length"].m_as("degC") == pytest.approx(mean, abs=1)


def test_the_fuel_for_the_extra_flow():
    run = executed("gasyrg")
    before = horsepower(1363 / 1102, 26.5 * 35.3147, T=520, Z=0.8, eta=0.86)
    after = horsepower(1430 / 1065, 28.5 * 35.3147, T=520, Z=0.8, eta=0.86)
    extra = run.variables["extra_power"].m_as("hp")
    assert extra == pytest.approx(after - before, rel=0.05)
    bill = 3 * extra * 2544.4 * 8760 / 0.32 / 1e6  # 2544.4 Btu/(hp h); about 1e6 Btu/Mscf, net
    assert run.case._results["npv_with_fuel"][0] == pytest.approx(8_099_322 - bill * ANNUITY, 2e-3)


def test_at_the_turning_cooler_temperature_the_last_leg_needs_the_mop():
    turns = executed("gasyrg").case.assumed._rows["cooler_temperature"].turns
    cooler = next(value for value, what in turns if "short in summer" in what)
    south, north = (read_composition(DATA / f"gas_{x}.csv") for x in ("villamontes", "parapeti"))
    blend = {key: (11.5 * south[key] + 17 * north[key]) / 28.5 for key in south}
    leg = Pipe(
        profile=read_profile(DATA / "route.csv").between("230 km", "431 km"),
        bore="31 in",
        roughness="0.00045 in",
        ground_temperature="86 degF",
        heat_transfer="2.039 W/m**2/K",  # 1.6165 W/(m K), 1.5 m above a pipe of 0.7874 m
    )
    duty = "28.5 MMmcd", "834.7 psia", f"{cooler} degF"
    needed = required_inlet_pressure(leg, Gas(blend, "gerg-2008"), *duty)
    assert needed.m_as("psia") == pytest.approx(1454.7, abs=0.2)


ANOTHER_ROUTE = {
    "profile": "route.csv",
    "composition": "gas.csv",
    "bore": "20 in",
    "villamontes_position": "60 km",
    "parapeti_position": "130 km",
    "south_flow": "6 MMmcd",
    "export_flow": "0 MMmcd",
    "lateral_flow": "0 MMmcd",
    "mop": "1200 psia",
}


@pytest.mark.parametrize(
    "parameters, expected",
    [
        (
            {"lateral_flow": "22 MMmcd", "extra_flow": "0.5 MMmcd"},
            {"npv": -1_329_799, "conclusion_holds": 0},
        ),
        (ANOTHER_ROUTE, {"north_flow": 6, "conclusion_holds": 100}),
    ],
)
def test_a_far_off_what_if(tmp_path, parameters, expected):
    found, answer = what_if("gasyrg", parameters, tmp_path)
    assert answer.startswith("**Does not hold.**")
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def drop(km=201, rise=0, mile=1.609344, foot=0.3048, D=31, F=None, Z=0.87, T=528, T_b=520, Q=28.5):
    """Return e^s and the friction term of the general flow equation, in field units."""
    s = 0.0375 * 0.64 * rise / foot / (T * Z)
    length = km / mile * ((exp(s) - 1) / s if s else 1)
    F = F or 4 * log10(3.7 * D / 0.00045)
    return exp(s), (Q * 35.3147e6 * 14.7 / (38.77 * F * T_b * D**2.5)) ** 2 * 0.64 * T * length * Z


def level(outlet=834.7, f=0.00855, **changes):
    es, friction = drop(F=2 / sqrt(f), **changes)
    return sqrt(es * outlet**2 + friction)


def horsepower(ratio, scf=5 * 35.3147, T=528, Z=0.96, eta=0.8):
    return 0.0857 * 1.3 / 0.3 * scf * T * Z / eta * (ratio ** (0.3 / 1.3) - 1)


def stages(low=114.7, high=714.7, **changes):
    return 2 * horsepower(sqrt(high / low), **changes)


def huoche(inlet=1454.7, outlet=834.7, less=0, units=None, **pipe):
    es, friction = drop(83, -36, Q=34, **pipe)
    suction = sqrt((inlet**2 - friction) / es)
    es, friction = drop(118, -216, Q=34, **pipe)
    discharge = sqrt(es * outlet**2 + friction)
    machine = {"scf": 34 * 35.3147, "Z": 0.87} | (units or {})
    return horsepower((discharge - less) / (suction - less), **machine)


WORKED = [
    ("ratio", 1364.7 / 864.7, "", "Right"),
    ("ratio", 1350 / 850, "", "gauge and absolute"),
    ("ratio", 1364.7 / 850, "", "suction as a gauge"),
    ("ratio", 1350 / 864.7, "", "discharge as a gauge"),
    ("ratio", 1335.3 / 835.3, "", "atmosphere away"),
    ("ratio", 864.7 / 1364.7, "", "upside down"),
    ("level", level(), "psia", "Right"),
    ("level", level(T=527.67, T_b=519.67) - 14.7, "psig", "Right"),
    ("level", level(outlet=820), "psia", "gauge and absolute"),
    ("level", level(outlet=820), "psig", "psig throughout"),
    ("level", level(outlet=805.3), "psia", "too low"),
    ("level", level(), "psig", "too high"),
    ("level", level(T=68), "psia", "°F"),
    ("level", level(T=20), "psia", "°C"),
    ("level", level(T=68, T_b=60), "psia", "both temperatures"),
    ("level", level(mile=1), "psia", "kilometres"),
    ("level", level(Z=1), "psia", "$Z$"),
    ("level", level(D=32), "psia", "outside diameter"),
    ("level", level(D=31.5), "psia", "one wall"),
    ("level", level(f=4 * 0.00855), "psia", "Fanning"),
    ("level", level(f=0.00855 / 4), "psia", "Fanning"),
    ("level", level(Q=28.5 / 35.3147), "psia", "scfd"),
    ("level", level(Q=28.5e-6), "psia", "scfd"),
    ("level", level(rise=-252), "psia", "keeps the fall"),
    ("stages", stages(), "hp", "Right"),
    ("stages", 2 * horsepower(2.5), "hp", "Right"),
    ("stages", stages(100, 700), "hp", "gauge and absolute"),
    ("stages", stages(low=100), "hp", "suction as a gauge"),
    ("stages", stages(high=700), "hp", "discharge as a gauge"),
    ("stages", stages(T=68), "hp", "°F"),
    ("stages", stages(T=293), "hp", "kelvin"),
    ("stages", stages(Z=1), "hp", "$Z$"),
    ("stages", stages(eta=1), "hp", "leaves out the efficiency"),
    ("stages", stages(eta=1 / 0.8), "hp", "multiplies by the efficiency"),
    ("stages", stages(scf=5), "hp", "MMscfd"),
    ("stages", horsepower(714.7 / 114.7), "hp", "no cooling"),
    ("stages", horsepower(414.7 / 114.7) + horsepower(714.7 / 414.7), "hp", "equal rises"),
    ("third_station", huoche(), "hp", "Right"),
    ("third_station", horsepower(1372 / 1122, 34 * 35.31, Z=0.87), "hp", "Right"),
    ("third_station", huoche(outlet=820), "hp", "gauge and absolute"),
    ("third_station", huoche(inlet=1469.4), "hp", "already absolute"),
    ("third_station", huoche(inlet=1440), "hp", "1440 psia"),
    ("third_station", huoche(less=14.7), "hp", "two gauge pressures"),
    ("third_station", huoche(less=-14.7), "hp", "already absolute"),
    ("third_station", huoche(D=32), "hp", "outside diameter"),
    ("third_station", huoche(D=32, F=21.625), "hp", "outside diameter"),
    ("third_station", huoche(mile=1), "hp", "kilometres"),
    ("third_station", huoche(foot=1), "hp", "metres"),
    ("third_station", huoche(foot=-0.3048), "hp", "climbs"),
    ("third_station", huoche(Z=1), "hp", "out of the flow equation"),
    ("third_station", huoche(units={"Z": 1}), "hp", "out of the power"),
    ("third_station", huoche(units={"T": 68}), "hp", "°F"),
    ("third_station", huoche(units={"eta": 1}), "hp", "leaves out the efficiency"),
]


@pytest.mark.parametrize("exercise, number, unit, words", WORKED)
def test_an_exercise_takes_the_right_method_and_names_a_wrong_one(exercise, number, unit, words):
    marked = executed("gasyrg").variables[exercise].mark(f"{number:.4f} {unit}".strip())
    assert marked.verdict == ("right" if words == "Right" else "mistake")
    assert words in marked.told


def test_two_omissions_do_not_cancel_at_huoche():
    both = huoche(units={"Z": 1, "eta": 1})
    assert executed("gasyrg").variables["third_station"].mark(f"{both} hp").verdict != "right"


@pytest.mark.parametrize(
    "exercise, answers",
    [
        ("ratio", ["1.578", "1,578"]),
        ("level", ["1,474 psia", "1474,2 psia", "1459,5 psig", "101,6 bara"]),
        ("stages", ["19,500 hp", "19 500 hp", "19.500 HP", "14,54 MW"]),
        ("third_station", ["12,180 hp", "12 180 hp", "9084 kW"]),
    ],
)
def test_an_answer_may_be_written_as_in_english_or_in_spanish(exercise, answers):
    question = executed("gasyrg").variables[exercise]
    assert [x for x in answers if question.mark(x).verdict != "right"] == []
