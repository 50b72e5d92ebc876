"""The PSP case: its answers by other routes, and two lines far from the monograph's."""

import math

import numpy as np
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from fluids.friction import Colebrook
from in_process import Executed, code, executed, tagged
from scipy.optimize import brentq
from what_if import what_if

G = 9.80665


def loss(velocity, bore, density, viscosity):
    """Return the first leg's head loss, with the friction factor of ``fluids``."""
    friction = Colebrook(density * velocity * bore / viscosity, 1e-5 / bore)
    return friction * 52_200 / bore * velocity**2 / (2 * G)


def speed(m3_h, bore=0.0807):
    return m3_h / 3600 / (math.pi / 4 * bore**2)


def thin_loss(bore=0.0807, viscosity=0.0005, roughness=1e-5, friction=Colebrook):
    """Return the loss of exercise 2."""
    v = speed(4.306, bore)
    return friction(679.98 * v * bore / viscosity, roughness / bore) * 52_200 / bore * v**2 / 2 / G


def gain(reduction):
    """Return the gain of exercise 3 in percent, from the two numbers that it gives."""

    def excess(n):
        return Colebrook(7129 * n, 0.000124) * (1 - reduction) * n**2 - Colebrook(7129, 0.000124)

    return 100 * (brentq(excess, 1, 2) - 1)


def plain_diesel(times=1.35, bore=0.0807):
    return loss(speed(times * 5.789, bore), bore, 831.99, 0.0019)


def allowed(discharge=98, suction=6.9, g=G):
    return (discharge - suction) * 1e5 / (831.99 * g) - 1025


def dose(reduction):
    return max(11.0 * reduction / (1 - 1.10 * reduction), 0)


RATED, REMOVED = 476 / 24, 5.72 / (1.10 * 5.72 + 11.0)
WORKINGS = {
    ("rated_speed", "m/s"): [
        ("Right", speed(RATED)),
        ("outside diameter and the bore", speed(RATED, 0.0889)),
        ("nominal size", speed(RATED, 0.0762)),
        ("one wall", speed(RATED, 0.0848)),
        ("a day's volume", speed(476)),
        ("for the radius", speed(RATED, 2 * 0.0807)),
    ],
    ("thin_loss", "m"): [
        ("Right", thin_loss()),
        ("Right", 0.0247 * 52_200 / 0.0807 * 0.234**2 / (2 * 9.8)),
        ("outside diameter and the bore", thin_loss(bore=0.0889)),
        ("nominal size", thin_loss(bore=0.0762)),
        ("one wall", thin_loss(bore=0.0848)),
        ("Table 5's viscosity", thin_loss(viscosity=0.0018)),
        ("leaves out the roughness", thin_loss(roughness=0)),
        ("roughness in mm", thin_loss(roughness=0.01)),
        ("laminar", thin_loss(friction=lambda reynolds, _: 64 / reynolds)),
        ("Fanning", thin_loss() / 4),
        ("in km", thin_loss() / 1000),
        ("adds the lift", thin_loss() + 1025),
    ],
    ("bought", "%"): [
        ("Right", gain(REMOVED)),
        ("Right", 26),
        ("drag reduction, not the gain", 100 * REMOVED),
        ("friction factor falls", 100 / math.sqrt(1 - REMOVED) - 100),
        ("the square", 100 / (1 - REMOVED) - 100),
        ("share of today's", 100 + gain(REMOVED)),
    ],
    ("limited", "ppm"): [
        ("Right", dose(1 - allowed() / plain_diesel())),
        ("Right", dose(1 - allowed(g=9.8) / plain_diesel())),
        ("outside diameter and the bore", dose(1 - allowed() / plain_diesel(bore=0.0889))),
        ("nominal size", dose(1 - allowed() / plain_diesel(bore=0.0762))),
        ("one wall", dose(1 - allowed() / plain_diesel(bore=0.0848))),
        ("gauge and absolute", dose(1 - allowed(discharge=99.013) / plain_diesel())),
        ("only the suction", dose(1 - allowed(suction=7.913) / plain_diesel())),
        ("keeps today's loss", dose(1 - plain_diesel(1) / plain_diesel())),
        ("gain in flow for the drag reduction", dose(0.35)),
        ("that remains", dose(allowed() / plain_diesel())),
        ("today's friction factor", dose(1 - allowed() / (1.35**2 * plain_diesel(1)))),
        ("as the monograph does", dose(1 - allowed() / plain_diesel(1))),
        ("the suction", dose(1 - allowed(suction=0) / plain_diesel())),
        ("the lift", dose(1 - (allowed() + 1025) / plain_diesel())),
        ("Darcy", dose(1 - allowed() / (plain_diesel() / 4))),
    ],
}


@pytest.mark.parametrize(("exercise", "unit"), WORKINGS)
@pytest.mark.parametrize("decimal_mark", ".,")
def test_an_exercise_accepts_the_right_method_and_names_each_wrong_one(
    exercise, unit, decimal_mark
):
    question = executed("psp").variables[exercise]
    for words, value in WORKINGS[exercise, unit]:
        marked = question.mark(f"{value:.4f} {unit}".replace(".", decimal_mark))
        assert marked.verdict == ("right" if words == "Right" else "mistake"), words
        assert words in marked.told


@pytest.mark.parametrize("viscosity", ["1.9 cP", "8 cP", "20 cP"])
def test_the_hand_working_is_done_where_the_new_flow_is_turbulent_and_agrees(viscosity):
    sources = []
    for cell in code("psp"):
        sources.append(cell.source)
        if tagged(cell, "parameters"):
            sources.append(f"diesel_viscosity = {viscosity!r}")
        if "by_hand = " in cell.source:
            break
    found = Executed(sources).variables
    assert ("diesel" in found["by_hand"]) == (viscosity == "1.9 cP")
    for name, reduction in found["by_hand"].items():
        assert reduction == pytest.approx(found["products"][name].gain.reduction, abs=1e-6)


def test_the_open_cells_are_enough_for_the_conclusion():
    sources = [
        cell.source
        for cell in code("psp")
        if not cell.metadata.get("jupyter", {}).get("source_hidden")
        or "case.conclude(" in cell.source
    ]
    last = next(i for i, source in enumerate(sources) if "case.conclude(" in source)
    short, whole = Executed(sources[: last + 1]).case, executed("psp").case
    assert (short._verdict, short._answer) == (whole._verdict, whole._answer)
    assert short._results.keys() == whole._results.keys() - {"conclusion_holds"}
    assert short._results.items() <= whole._results.items()


def test_the_answers_of_part_4():
    expected = {
        "gasoline_head_loss": 61.32,
        "diesel_head_loss": 98.57,
        "gasoline_dose": 7.23,
        "diesel_dose": 7.32,
        "diesel_agent": 2 * 7.32 * 7.641 * 528 / 960,
        "capital_cost": 422_860,
    }
    found = {name: value for name, (value, _) in executed("psp").case._results.items()}
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=2e-3)
    assert 0 < found["conclusion_holds"] < 100


def quartic_dose(reduction):
    """Return the dose on a quartic through Table 9, by its least real root."""
    fit = np.polyfit(range(0, 70, 10), [0, 45.5, 60.6, 68.2, 72.7, 75.8, 77.9], 4)
    fit[-1] -= 100 * reduction
    return min(root.real for root in np.roots(fit) if root.imag == 0)


def monographs_losses(name):
    """Return the first leg's loss today, at the new flow, and at that flow with no viscosity."""
    v, density, viscosity = FUELS[name]
    states = [(v, viscosity), (1.32 * v, viscosity), (1.32 * v, 9e-8)]
    return [loss(velocity, 0.0762, density, mu) for velocity, mu in states]


FUELS = {"gasoline": (0.3352, 679.98, 0.0018), "diesel": (0.4359, 831.99, 0.0019)}
each_fuel = pytest.mark.parametrize("name", FUELS)


def test_the_verdicts():
    assert list(executed("psp").verdicts.items()) == [
        ("flow", "holds with a change"),
        ("saving", "holds with a change"),
        ("arrival", "holds"),
        ("power", "does not hold"),
        ("cost", "holds with a change"),
        ("capacity", "holds"),
    ]


def test_the_numbers_that_do_not_follow_are_counted_by_cause():
    causes = executed("psp").case.ledger._totals()["causes"]
    assert causes == {"slip": 3, "differs": 5, "ours": 0}


@each_fuel
def test_the_corrected_doses_aim_at_losses_that_have_no_slip(name):
    found = executed("psp").variables
    today, plain, treated = monographs_losses(name)
    assert found["for_flow"][name] == pytest.approx(quartic_dose(1 - today / plain), rel=5e-3)
    assert found["needed"][name] == pytest.approx(quartic_dose(1 - treated / plain), rel=5e-3)
    corrected = found["ledger"]._claim(f"{name}_drag_reduction").corrected
    assert corrected == pytest.approx(100 * (1 - treated / plain), rel=2e-3)


@pytest.mark.parametrize(("name", "reduction"), [("gasoline", 0.3008), ("diesel", 0.3841)])
def test_the_printed_doses_give_part_of_the_flow_and_no_saving(name, reduction):
    found = executed("psp").variables
    (v, density, viscosity), (today, plain, _) = FUELS[name], monographs_losses(name)
    times = brentq(
        lambda n: loss(n * v, 0.0762, density, viscosity) * (1 - reduction) - today, 1, 2
    )
    assert found["printed_gain"][name] == pytest.approx(100 * (times - 1), abs=0.2)
    at_new_flow = found["loss_at"](name, found["printed"][name])
    assert at_new_flow == pytest.approx(plain * (1 - reduction), rel=5e-3)
    assert at_new_flow > today


@pytest.mark.parametrize(("name", "m3_h"), [("gasoline", 4.306), ("diesel", 5.789)])
def test_the_new_flow_takes_more_power_than_today_even_with_no_friction(name, m3_h):
    found = executed("psp").variables
    weight = FUELS[name][1] * G * m3_h / 3600 / 1000
    today, plain, treated = (1850 - 395 + h * 108.8 / 52.2 for h in monographs_losses(name))
    powers = [found[each][name] for each in ("power_today", "power_plain", "power_dosed")]
    expected = [weight * today, 1.32 * weight * plain, 1.32 * weight * treated]
    assert powers == pytest.approx(expected, rel=2e-3)
    assert 1.32 * weight * (1850 - 395) > found["power_today"][name]


def test_the_head_to_spare_is_the_least_of_both_legs():
    spare = []
    for name, head, reduction in [("gasoline", 1728.47, 0.3008), ("diesel", 1730.47, 0.3841)]:
        treated = monographs_losses(name)[1] * (1 - reduction)
        spare += [head - 1025 - treated, head - 430 - treated * 56.6 / 52.2]
    assert min(executed("psp").variables["spare"]) == pytest.approx(min(spare), rel=2e-3)


def test_the_costs_the_capacity_and_the_tankers():
    run = executed("psp")
    found = run.variables
    kilograms = 2 * 13.22e-6 * 7641 * 528
    assert max(found["monthly"].values()) == pytest.approx(67 * kilograms / 0.96, rel=5e-3)
    assert (
        found["investment"]
        == 40_000 + 14_000 + 34_000 + 27_880 + 111_520 + 83_640 + 41_820 + 70_000
    )
    assert run.case.ledger._claim("capacity_used").recomputed == pytest.approx(30.04, abs=0.01)
    tankers = [found[each] for each in ("displaced", "trips", "break_even")]
    assert tankers == pytest.approx([47.19, 1.573, 16.65], rel=1e-3)


def test_the_lpg_needs_its_lift_and_friction_and_boils_above_the_suction_pressure():
    run = executed("psp")
    head = 1025 + loss(speed(1.32 * 4.306), 0.0807, 540, 0.00013)
    discharge = run.variables["lpg_pressures"].leaving.max().m_as("bara")
    assert discharge == pytest.approx(
        run.variables["lpg_lowest"].m + 540 * G * head / 1e5, rel=1e-4
    )
    [(turn, _)] = run.case.assumed._rows["lpg_vapour_pressure"].turns
    assert turn == pytest.approx(6.89476 + ATMOSPHERE_1976(395).P / 1e5, rel=1e-4)


def test_the_maximum_pressure_turns_where_diesel_just_reaches_the_second_pump():
    today = 5.789 / 3600 / (math.pi / 4 * 0.0807**2)
    # Untreated at the higher flow; then treated, which loses today's head.
    heads = [1025 + loss(times * today, 0.0807, 831.99, 0.0019) for times in (1.32, 1)]
    turns = [at for at, _ in executed("psp").case.assumed._rows["max_pressure"].turns]
    assert turns == pytest.approx([0.689476 + 831.99 * G * h / 1e6 for h in heads], rel=1e-4)


def test_a_steep_descent_with_a_laminar_product(tmp_path):
    parameters = {"flow_increase": "1.5", "diesel_viscosity": "200 cP", "stations": "descent.csv"}
    found, answer = what_if("psp", parameters, tmp_path)
    assert answer.startswith("**The line breaks its pressure limit")
    assert math.isnan(found["gasoline_dose"]) and found["diesel_largest_gain"] == 0


def test_a_larger_line_with_three_pumps(tmp_path):
    parameters = {
        "stations": "stations.csv",
        "pump_curve": "pump.csv",
        "outside_diameter": "10.75 in",
        "wall": "0.25 in",
        "gasoline_flow": "260 m3/h",
        "diesel_flow": "240 m3/h",
        "flow_increase": "0.2",
    }
    found, answer = what_if("psp", parameters, tmp_path)
    assert answer.startswith("**A dose gives the gain")
    assert found["capital_cost"] == 3 * 211_430
