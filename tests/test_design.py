"""The five methods, against closed forms, fluids, CoolProp and an integration of our own lines."""

import math

import fluids
import numpy as np
import numpy_financial as npf
import pytest
import reference_line
from CoolProp import CoolProp
from problems import GAS, PROBLEMS, written

from pipelib import Gas, InfeasibleError, InputError, design

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")
BURIED = {"roughness": 2e-5, "u": 3, "ground": 288, "backend": "GERG2008"}


@pytest.fixture
def solve(tmp_path):
    def solved(name, **changes):
        study = design.read_study(written(PROBLEMS[name] | changes, tmp_path))
        return getattr(design, study.method)(**study.inputs)

    return solved


def isentropic_work(p1, t1, p2):
    """J/kg, by CoolProp's own entropy and a bisection."""
    from scipy.optimize import brentq

    gas = CoolProp.AbstractState("GERG2008", "&".join(reference_line.NAMES))
    gas.set_mole_fractions(list(reference_line.NAMES.values()))
    gas.specify_phase(CoolProp.iphase_gas)

    def state(p, t):
        gas.update(CoolProp.PT_INPUTS, p, t)
        return gas.smass(), gas.hmass()

    s, h = state(p1, t1)
    return state(p2, brentq(lambda t: state(p2, t)[0] - s, t1, 600))[1] - h


def test_a_trunk_with_no_station_and_its_capacity(solve):
    line, pipe = solve("no station"), {"bore": 0.4, "x": [0, 70e3], "z": [0, 0]} | BURIED
    assert line.run.outlet_pressure.m_as("Pa") == pytest.approx(
        reference_line.outlet(50, 80e5, 300, **pipe)[0], rel=1e-4
    )
    most = line.capacity.flow.m_as("Sm3/s")
    assert reference_line.outlet(most, 80e5, 300, **pipe)[0] == pytest.approx(40e5, rel=1e-3)
    assert line.holds and line.capacity.key == "delivery_pressure" and line.run.total_power.m == 0


def test_a_descent_breaks_the_mop_from_an_inlet_below_it(solve):
    line = solve("a descent past the MOP")
    flow = Gas(GAS).standard_flow("20 kg/s").m_as("Sm3/s")
    bottom, _ = reference_line.outlet(
        flow, 80e5, 300, bore=0.4, x=[0, 30e3, 80e3], z=[4200, 3900, 200], **BURIED
    )
    assert line.run.max_pressure.m_as("Pa") == pytest.approx(bottom, rel=1e-4)
    assert [each.key for each in line.checks if not each.met] == ["mop", "at_rest"]
    assert not line.holds


def test_a_receipt_an_idle_station_and_a_regulator(solve):
    line = solve("a receipt ahead of an idle station")
    reaching, _ = reference_line.outlet(50, 80e5, 300, bore=0.4, x=[0, 90e3], z=[0, 0], **BURIED)
    assert line.run.points[-1].inlet_pressure.m_as("Pa") == pytest.approx(reaching, rel=1e-4)
    assert (line.results["station_1_power"].m, line.run.outlet_pressure.m) == pytest.approx((0, 35))


def test_eight_like_stations_do_like_work_and_their_rating_binds(solve):
    line = solve("eight stations")
    suction, cold = reference_line.outlet(55, 80e5, 300, bore=0.4, x=[0, 100e3], z=[0, 0], **BURIED)
    watts = Gas(GAS).mass_flow("55 Sm3/s").m * isentropic_work(suction, cold, 80e5) / 0.8
    assert [each.power.m_as("W") for each in line.stations] == pytest.approx([watts] * 8, rel=1e-3)
    assert line.capacity.key == "rating" and not line.holds


def test_a_lateral_over_a_pass_is_the_smallest_that_delivers(solve):
    lateral = solve("a lateral over a pass")
    route = {"x": np.array([0, 8, 20]) * 1609.344, "z": np.array([6000, 14000, 7000]) * 0.3048}
    inlet = lateral.inputs.flow.m_as("Sm3/s"), lateral.inputs.inlet_pressure.m_as("Pa"), 300
    arrival, _ = reference_line.outlet(*inlet, bore=lateral.pipe.bore.m_as("m"), **route, **BURIED)
    assert lateral.run.outlet_pressure.m_as("Pa") == pytest.approx(arrival, rel=1e-4)
    assert (
        lateral.pipe.nominal_size == 6
        and not solve("a lateral over a pass", nominal_size=4, flow="5 MMscfd").holds
    )
    assert lateral.wall_required.m == pytest.approx(600 * 6.625 / (2 * 52_000 * 0.5), rel=5e-3)
    invested = 50 * 6 * 20 * 1609.344
    assert lateral.results["npv"].m == pytest.approx(
        npf.npv(0.1, [-invested, *[0.1 * 9e3 * 365 - 0.03 * invested] * 20])
    )


def test_a_wall_is_checked_at_the_foot_of_a_shut_in_descent(solve):
    lateral = solve("a wall too thin")
    column, _ = reference_line.outlet(
        1e-3,
        lateral.inputs.inlet_pressure.m_as("Pa"),
        288,
        bore=0.26,
        x=[0, 30e3, 80e3],
        z=[4200, 3900, 200],
        **BURIED,
    )
    assert lateral.highest_pressure.m_as("Pa") == pytest.approx(column, rel=1e-3)
    assert [each.key for each in lateral.checks if not each.met] == ["wall"]
    assert "npv" not in lateral.results and "break_even_tariff" in lateral.results


def test_a_town_main_against_fluids(solve):
    lateral = solve("a town main", heat_transfer=None, ground_temperature=None)
    p1, bore, gas = 141_325, lateral.pipe.bore.m_as("m"), Gas(GAS)
    mass, state = gas.mass_flow("300 scmh").m, ("1.4 bara", "300 K")
    f = fluids.Clamond(
        4 * mass / (math.pi * bore * gas.viscosity(*state).m_as("Pa*s")), 2e-5 / bore
    )
    p2 = fluids.isothermal_gas(
        gas.density("1.41325 bara", "300 K").m, f, P1=p1, L=800, D=bore, m=mass
    )
    assert p1 - lateral.run.outlet_pressure.m_as("Pa") == pytest.approx(p1 - p2, rel=2e-3)


def test_a_level_isothermal_loop_has_its_closed_form_and_its_price(solve):
    found = solve("a priced expansion")
    km = 4 / 3 * 60 * 1.609344 * (1 - (found.base_capacity.m / 115) ** 2)
    assert found.loop.length.m == pytest.approx(km, rel=2e-3)
    assert found.loop_cost() == pytest.approx(45 * 12e3 * km - npf.pv(0.1, 20, 2000 * km), rel=2e-3)
    assert found.station_cost() == pytest.approx(2 * 2500 * found.station.power.m)


def test_a_target_out_of_reach_and_one_already_met(solve):
    found = solve("a target out of reach")
    assert (found.base_capacity.m, found.most_with_loop.m) == pytest.approx((80, 160), rel=2e-3)
    assert not found.holds and np.isnan(found.results["loop_length"].m)
    easy = solve("no need to expand")
    assert easy.holds and easy.results["loop_length"].m == easy.results["station_power"].m == 0
    assert not {"loop_cost", "station_cost"} & set(easy.results)


@pytest.mark.parametrize(
    "name, stages", [("one stage", 1), ("from the atmosphere", 6), ("too hot", 1)]
)
def test_each_stages_power_against_coolprop(solve, name, stages):
    machine = solve(name)
    mass = machine.inputs.gas.mass_flow(machine.inputs.flow).m
    for stage in machine.stages:
        work = isentropic_work(
            stage.suction_pressure[0].m_as("Pa"),
            stage.suction_temperature[0].m_as("K"),
            stage.discharge_pressure[0].m_as("Pa"),
        )
        assert stage.power[0].m_as("W") == pytest.approx(mass * work / 0.8, rel=1e-4)
    assert (len(machine.stages), machine.holds) == (stages, name == "one stage")


def test_laminar_crude_follows_poiseuille_and_gains_nothing(solve):
    line, bore = solve("laminar crude"), 10.25 * 0.0254
    assert line.head_loss.m == pytest.approx(
        128 * 900e-6 * 40e3 * (80 / 3600) / (math.pi * 9.80665 * bore**4)
    )
    assert np.isnan(line.gain.reduction) and "dose" not in line.results


def test_a_descent_needs_back_pressure(solve):
    line, bore = solve("a liquid's descent"), 10.25 * 0.0254
    lost = fluids.one_phase_dP(150 / 3.6, 740, 6e-4, bore, 0.0018 * 0.0254, 50e3)
    held = line.legs[0].back_pressure - line.legs[0].discharge
    assert 1e5 * held.m == pytest.approx(740 * 9.80665 * 2400 - lost, rel=1e-4) and not line.holds


def test_an_agent_that_levels_off_too_soon_has_no_dose(solve):
    line = solve("a weak agent")
    rho, mass = line.inputs.density.m, line.inputs.volume_flow.m / 3600 * line.inputs.density.m
    today, higher = (
        fluids.one_phase_dP(x * mass, rho, 5e-6 * rho, 10.25 * 0.0254, 4.572e-5) for x in (1, 1.5)
    )
    assert line.gain.reduction == pytest.approx(1 - today / higher, rel=1e-4)
    assert np.isnan(line.gain.dose) and not line.holds


def test_pumps_on_a_map_are_placed_or_listed_as_assumed(solve):
    line = solve("pumps on a map")
    lost = fluids.one_phase_dP(400 / 3600 * 840, 840, 4e-3, 10.25 * 0.0254, 4.572e-5, 20e3)
    lifted = 840 * 9.80665 * 500 * 20 / 55.6597
    boost = line.legs[0].discharge - line.inputs.suction_pressure
    assert len(line.legs) == 2 and boost.m_as("Pa") == pytest.approx(lost + lifted, rel=1e-4)
    lone = solve("pumps on a map", pumps_at=None)
    assert ("pumps_at", "one, at the inlet", "assumed") in lone.inputs.entries()


def test_an_agent_cannot_make_up_for_pumps_that_run_out_of_head(solve):
    line = solve("a weak agent", flow="30 MBPD", dose_curve=None, agent_price=None)
    assert all(each.met for each in line.checks) and np.isfinite(line.gain.reduction)
    assert line.gain.head_short.m > 0 and not line.holds


@pytest.mark.parametrize(
    "name, change, complaint",
    [
        ("pumps on a map", {"pumps_at": ["60 km"]}, "not on the route"),
        ("pumps on a map", {"pumps_at": "20"}, "pumps_at"),
        ("pumps on a map", {"stations": "flat.csv"}, "Leave pumps_at out"),
        ("pumps on a map", {"station_cost": "600000 Bs"}, "is in US dollars"),
    ],
)
def test_what_cannot_be_meant_is_refused(solve, name, change, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(name, **change)


@pytest.mark.parametrize("size", ["8", "8 in", "NPS 8", '8"'])
def test_a_nominal_size_as_people_write_it(solve, size):
    assert solve("a lateral over a pass", nominal_size=size).pipe.nominal_size == 8


def test_a_value_is_given_or_assumed_and_an_unused_default_is_neither(solve):
    sources = {each.name: each.source for each in solve("a town main").inputs.entries()}
    assert (sources["roughness"], sources["min_wall"]) == (
        "given",
        "assumed",
    ) and "years" not in sources
    keys = {k: v for k, v in PROBLEMS["no station"].items() if k != "study"}
    entries = design.trunk(**keys | {"bore": design.Assumed("400 mm")}).inputs.entries()
    assert ("bore", "400 mm", "assumed") in entries


def test_a_flow_that_cannot_pass_says_where_and_what_can(solve):
    with pytest.raises(InfeasibleError, match=r"runs out at [\d.]+ km.*at most 7\d"):
        solve("no station", flow="200 Sm3/s")
