"""ECEBOL's answers, against figures found another way."""

from math import exp, log10, pi

import fluids
import pytest
from in_process import Executed, code, executed, unseen
from what_if import what_if

from pipelib import Gas, Pipe, capacity, quantity, simulate
from pipelib import equations as eq


def turning_values(name):
    return [value for value, _ in executed("ecebol").case.assumed._rows[name].turns]


def test_the_answers_of_part_4():
    found = {name: value for name, (value, _) in executed("ecebol").case._results.items()}
    expected = {
        "bore_required": 3.984,
        "wall_required": 0.1097,
        "wall_for_upstream_maop": 0.215,
        "npv": 8_516_379,
        "conclusion_holds": 100,
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert found["inlet_for_demand"] == pytest.approx(547, rel=0.01)  # by the general equation
    assert found["regulator_temperature"] == pytest.approx(69.2, abs=2)  # HYSYS's inlet


def test_the_verdicts():
    run = executed("ecebol")
    assert run.verdicts == {
        "pipe": "holds",
        "equations": "holds",
        "wall": "holds",
        "pays": "holds with a change",
    }
    assert f"is {100 * (4.276 / 3.96 - 1):.0f}" in run.case._conclusions["equations"].reason
    investment, unit, currency = run.case._conclusions["pays"].readings
    assert "budget" in investment and "thousand cubic feet" in unit and "USD" in currency
    assert run.case.ledger._totals()["causes"] == {"slip": 11, "differs": 5, "ours": 0}


def test_the_pipe_serves_by_the_general_equation_and_is_at_its_limit_by_weymouth():
    run = executed("ecebol").variables
    line = eq.Weymouth(
        length="4.6 mi", rise="-95 m", gravity=0.646, temperature="580 degR", z=0.9588
    )
    ends = {"inlet_pressure": "450 psia", "outlet_pressure": "200 psia"}
    cautious = line.flow(bore="4.25 in", **ends).m_as("MMscfd")
    assert run["by_weymouth"] == pytest.approx(cautious, rel=3e-3) and 7.2 < cautious < 7.3
    assert run["bore"].m == pytest.approx(run["last_pass"].right.D, rel=2e-3)  # by GERG-2008
    assert run["wall"].right.t == pytest.approx((450 - 9.06) * 4.5 / 42_000 + 1 / 16, rel=1e-4)


def test_it_pays_on_the_budget_and_not_on_the_appraisals_cost():
    run = executed("ecebol").variables

    def npv(per_metre):
        invested = per_metre * 7401.4
        return sum((2_102_400 - 0.15 * invested) / 1.1**year for year in range(1, 21)) - invested

    assert run["by_appraisal"] * 1e6 == pytest.approx(npv(3200.25))
    assert run["by_budget"] * 1e6 == pytest.approx(npv(4_120_507 / 7401.4))
    assert npv(run["dearest"]) == pytest.approx(0, abs=1)


def test_one_wall_serves_in_every_class():
    rules = executed("ecebol").variables["by_class"].values()
    for rule, factor in zip(rules, [0.72, 0.6, 0.5, 0.4], strict=True):
        needed = 440.94 * 4.5 / (84_000 * factor) + 1 / 16
        assert rule.wall("450 psia", "4.5 in").m == pytest.approx(needed, rel=1e-4)
        assert rule.select("3.987 in", "450 psia").wall.m == 0.125


def test_the_roughness_of_age_costs_what_the_efficiency_does():
    run = executed("ecebol").variables

    def carried(roughness, efficiency=1):
        pipe = Pipe(
            profile=run["route"],
            bore="4.25 in",
            roughness=quantity(roughness, "in"),
            efficiency=efficiency,
            friction="modified-colebrook",
        )
        return capacity(pipe, run["gas"], "450 psia", "200 psia", "120 degF").m_as("MMscfd")

    at_20 = eq.aged_roughness("0.0007 in", quantity(run["growth_per_year"], "in"), 20)
    assert carried(at_20.m) == pytest.approx(carried(0.0007, 0.92), rel=5e-3)
    assert carried(run["roughest"]) == pytest.approx(7.3, rel=0.01)  # simulated, not by hand


def test_the_rates_on_the_pipe_chosen():
    run = executed("ecebol").variables
    tonnes = 10.69 * (4.5 - 0.125) * 0.125 * 4.6 * 5280 / 2204.6  # by the mills' lb/ft
    expected = [1025 * tonnes, 300 * tonnes, 12 * pi * 0.1143 * 7401.4, 500 * 7.4014]
    assert list(run["costs"]) == pytest.approx(expected, rel=2e-3)
    assert run["supervision"] == pytest.approx(0.05 * sum(expected), rel=2e-3)


def test_the_gas_cools_as_the_exponential_says_and_a_little_more_by_expanding():
    run = executed("ecebol").variables
    pounds_an_hour, heat_capacity = 7.3e6 / 24 / 379.5 * 17.58, 0.56
    decay = pi * 4.25 / 12 * 1 / (pounds_an_hour * heat_capacity) * 500 / 0.3048
    _, at_500_m, *_, mean, by_the_thesis = run["cooling_rows"][1]
    assert at_500_m == pytest.approx(57.2 + 62.8 * exp(-decay), abs=1)
    assert by_the_thesis == pytest.approx((120 + 57) / 2, abs=1) and 57.2 < mean < by_the_thesis


def test_the_trunk_temperature_that_needs_a_heater():
    """Integrating the Joule-Thomson coefficient down from the turning value must end at 32 °F."""
    gas = Gas(executed("ecebol").variables["hand_gas"].composition, "gerg-2008")
    kelvin = quantity(turning_values("upstream_temperature")[0], "degF").m_as("K")
    step = (1429.06 - 450) / 200
    for i in range(200):
        state = quantity(1429.06 - (i + 0.5) * step, "psia"), quantity(kelvin, "K")
        kelvin -= gas.joule_thomson(*state).m_as("K/psi") * step
    assert kelvin == pytest.approx(273.15, abs=0.2)


def test_the_raised_set_point_delivers_the_demand():
    run = executed("ecebol").variables
    old = Pipe(profile=run["route"], bore="4.25 in", efficiency=0.92, friction="modified-colebrook")
    arrival = simulate(old, run["gas"], "11 MMscfd", run["set_old"], "120 degF").outlet_pressure
    assert arrival.m_as("psia") == pytest.approx(200, abs=0.5)


@pytest.mark.parametrize(
    "parameters, verdict, expected",
    [
        (
            {
                "flow": "600 MMscfd",
                "length": "90 km",
                "inlet_pressure": "1200 psig",
                "outlet_pressure": "800 psig",
                "grade": "X70",
                "location_class": "1",
            },
            "NPS 2",
            {"conclusion_holds": 0},
        ),
        (
            {"flow": "0.2 MMscfd", "composition": "gas.csv", "upstream_maop": "500 psig"},
            "NPS 2 carries the design flow.",
            {"molar_mass": 16.573, "nominal_size": 2},
        ),
    ],
    ids=["a trunk line", "a trickle"],
)
def test_a_line_far_from_the_document(parameters, verdict, expected, tmp_path):
    found, answer = what_if("ecebol", parameters, tmp_path)
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3, abs=1e-6)
    assert answer.startswith(f"**{verdict}")


def test_the_passes_of_the_iteration_can_be_run_again():
    sources = [cell.source for cell in code("ecebol")]
    passes = [source for source in sources if "one_pass(" in source]
    run = Executed(sources[: sources.index(passes[-1]) + 1])
    before = repr(run.case.ledger._claims)
    with unseen():
        for source in [passes[-1], passes[-1], passes[0], passes[-1]]:
            exec(source, run.variables)
    assert repr(run.case.ledger._claims) == before
    assert run.variables["first_guess"].D == 4 and run.variables["last_pass"].D == 3.987


def speed(psia=199.7, degrees=570, base=520, z=0.97, bore=4.25):
    """By the mass flow over the density, in which the molar mass and R cancel."""
    moles, per_volume = 7.3e6 * 14.7 / base / 86_400, psia / (z * degrees)
    return f"{moles / per_volume / (pi * (bore / 24) ** 2):.1f} ft/s"


def friction(bore=4.25, share=1):
    return f"{share * (-2 * log10(0.002 / bore / 3.7 + 5.74 * 1e5**-0.9)) ** -2:.5f}"


def rating(diameter=4.5, wall=0.085, atmosphere=9):
    return f"{62_400 * wall / diameter + atmosphere:.0f} psia"


def wall(psi=1420, diameter=6.625, allowance=0.0625):
    return f"{psi * diameter / 42_000 + allowance:.4f} in"


@pytest.mark.parametrize(
    "exercise, answers",
    [
        ("scaling", [f"{3.987 * (11 / 7.3) ** 0.4:.2f} in", "4,7 pulgadas", "119.3 mm"]),
        ("how_fast", [speed(), "67 ft/s", "67,1 pies/s", "20,5 m/s"]),
        ("explicit", [friction(), friction().replace(".", ",")]),
        ("rated", [rating(), "1,188 psia", "1187,7 psia", "1179 psig"]),
        ("second_kiln", [wall(), "0.286 in", "0,287 pulg", "7,28 mm"]),
    ],
)
def test_a_right_answer_is_accepted_in_either_language(exercise, answers):
    question = executed("ecebol").variables[exercise]
    assert [x for x in answers if question.mark(x).verdict != "right"] == []


@pytest.mark.parametrize(
    "exercise, answer, named",
    [
        ("scaling", f"{4 * (11 / 7.3) ** 0.4:.2f} in", "nominal size"),
        ("scaling", f"{4.5 * (11 / 7.3) ** 0.4:.2f} in", "outside diameter"),
        ("scaling", f"{3.987 * (11 / 7.3) ** 0.5:.2f} in", "scales the area"),
        ("scaling", f"{3.987 * (11 / 7.3) ** 0.375:.2f} in", "Weymouth"),
        ("how_fast", speed(psia=185), "gauge and absolute"),
        ("how_fast", speed(degrees=110), "absolute one"),
        ("how_fast", speed(degrees=110, base=60), "two temperatures in °F"),
        ("how_fast", speed(degrees=43.3, base=15.6), "two temperatures in °C"),
        ("how_fast", speed(degrees=520), "leaves out the temperature"),
        ("how_fast", speed(z=1), "leaves out Z"),
        ("how_fast", speed(bore=4.5), "outside diameter"),
        ("how_fast", speed(bore=4), "nominal size"),
        ("explicit", friction(share=0.25), "Fanning"),
        ("explicit", f"{fluids.Colebrook(1e5, 0.002 / 4.25):.5f}", "Colebrook"),
        ("explicit", friction(bore=4.5), "outside diameter"),
        ("explicit", friction(bore=4), "nominal size"),
        ("explicit", friction(bore=4.25 / 12), "in feet"),
        ("rated", rating(atmosphere=0), "gauge and absolute"),
        ("rated", rating(atmosphere=14.7), "sea level"),
        ("rated", rating(atmosphere=-9), "takes the atmosphere off"),
        ("rated", rating(diameter=4.25), "outside diameter and the bore"),
        ("rated", rating(diameter=4), "nominal size"),
        ("rated", rating(wall=0.125), "corrode"),
        ("second_kiln", wall(psi=1429), "gauge and absolute"),
        ("second_kiln", wall(psi=1434.7), "needs the gauge pressure"),
        ("second_kiln", wall(psi=1411), "already gauge"),
        ("second_kiln", wall(psi=1405.3), "already gauge"),
        ("second_kiln", wall(psi=441), "set point"),
        ("second_kiln", wall(diameter=6), "nominal size"),
        ("second_kiln", wall(diameter=8.625), "NPS 8"),
        ("second_kiln", wall(allowance=0), "corrosion allowance"),
    ],
)
def test_a_wrong_method_is_named(exercise, answer, named):
    marked = executed("ecebol").variables[exercise].mark(answer)
    assert marked.verdict == "mistake" and named in marked.told
