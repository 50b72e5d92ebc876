"""Weymouth and Panhandle as laws of the one solver, beside it in reports, and named roughnesses."""

import re

import fluids.compressible
import fluids.friction
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from problems import written
from test_studies import report_text

from pipelib import Gas, InputError, Pipe, design, quantity, simulate
from pipelib.equations._pipe_laws import ROUGHNESSES, TEXTBOOKS
from pipelib.notebook._display import recording
from pipelib.studies.reporting.legs import leg_of
from pipelib.studies.reporting.pipe_steps import take_leg, work_friction
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.symbols import GAS_PIPE
from pipelib.studies.reporting.textbook import by_the_book
from pipelib.text.errors import InputWarning

GAS = Gas({"C1": 92, "C2": 6, "N2": 2})
LINE = {
    "composition": {"C1": 92, "C2": 6, "N2": 2},
    "length": "120 km",
    "bore": "500 mm",
    "flow": "7 MMmcd",
    "inlet_pressure": "80 bara",
    "inlet_temperature": "20 degC",
    "mop": "85 bara",
    "delivery_pressure": "45 bara",
}
THEIRS = {"weymouth": "Weymouth", "panhandle-a": "Panhandle_A", "panhandle-b": "Panhandle_B"}


def leg(law, bore, speed, efficiency, rise=0):
    pipe = Pipe(
        length="80 km",
        rise=f"{rise} m",
        bore=quantity(bore, "m"),
        friction=law,
        efficiency=efficiency,
    )
    flow = quantity(speed * 60 * bore**2.6, "MMSm3/day")
    return flow, leg_of(simulate(pipe, GAS, flow, "80 bara", "20 degC"), law)


@pytest.mark.parametrize("law", TEXTBOOKS)
@settings(max_examples=8, deadline=None, derandomize=True)
@given(st.floats(0.15, 1.0), st.floats(0.2, 0.6), st.floats(0.8, 1))
def test_a_law_gives_the_drop_of_its_equation_in_fluids(law, bore, speed, efficiency):
    flow, found = leg(law, bore, speed, efficiency)
    known = {"SG": GAS.gravity, "Tavg": 293.15, "L": 80e3, "D": bore, "P1": 80e5, "Ts": 288.15}
    theirs = getattr(fluids.compressible, THEIRS[law])
    outlet = theirs(**known, Q=flow.m_as("Sm3/s"), Zavg=found.z, E=efficiency)
    assert 80e5 - found.outlet_pressure == pytest.approx(80e5 - outlet, rel=3e-3)


@pytest.mark.parametrize("rise", [-300, 900])
@pytest.mark.parametrize("law", [*TEXTBOOKS, "colebrook"])
def test_the_hand_equation_meets_the_simulation_under_its_own_law(law, rise):
    _, found = leg(law, 0.5, 0.7, 0.92, rise)
    hand = by_the_book(found, law)
    drop = 80e5 - found.outlet_pressure
    assert 80e5 - hand.outlet_pressure.m_as("Pa") == pytest.approx(drop, rel=3e-3)
    assert hand.matching_efficiency == pytest.approx(0.92, rel=2e-3)


def test_the_matching_efficiency_gives_the_simulations_answer():
    _, found = leg("colebrook", 0.5, 0.7, 1.0)
    _, again = leg("panhandle-a", 0.5, 0.7, by_the_book(found, "panhandle-a").matching_efficiency)
    assert again.outlet_pressure == pytest.approx(found.outlet_pressure, rel=1e-3)


def test_a_law_serves_items_and_searches_and_has_an_efficiency_for_a_roughness():
    looped = design.trunk(**LINE, friction="Weymouth", along=[{"at": "0 km", "loop": "120 km"}])
    plain = looped.with_changes(along=None)
    assert (looped.capacity.flow / plain.capacity.flow).m == pytest.approx(2, rel=1e-4)
    assert {"efficiency", "roughness"} & {x.key for x in plain.sensitivity()} == {"efficiency"}
    with pytest.warns(InputWarning, match="Weymouth equation takes none"):
        assert plain.with_changes(roughness="aged").results == plain.results


def test_a_textbooks_efficiency_on_colebrook_is_explained(tmp_path):
    study = LINE | {"study": "trunk", "efficiency": 0.92}
    text = report_text(written(study, tmp_path), "trunk")
    assert "**Warning.** The efficiency of 0.92" in text and "adds 18 % to that friction" in text
    assert re.search(r"\| Panhandle A \|.*\| −\d\d\.\d \|", text)
    text = report_text(written(study | {"friction": "panhandle a"}, tmp_path), "trunk")
    assert "on top of" not in text
    assert re.search(r"\| Panhandle A \|.*\| [−+]?0\.\d \|", text)


def test_the_named_roughnesses_are_their_sources_and_the_sensitivity_spans_them():
    metres = {name: quantity(x).m_as("m") for name, x in ROUGHNESSES.items()}
    assert metres["coated"] == pytest.approx(fluids.friction.roughness_Farshad("Plastic coated"))
    low, high, _ = fluids.friction.seamless_steel["Following multiple year as a gas pipeline"]
    assert metres["aged"] == pytest.approx((low + high) / 2)
    line = design.trunk(**LINE)
    _, least, most = line.inputs.spreads()["roughness"]
    assert (least.m_as("m"), most.m_as("m")) == pytest.approx((metres["smooth"], metres["aged"]))
    assert line.with_changes(roughness="Revestida").inputs.roughness == quantity("0.005 mm")
    with pytest.raises(InputError, match="Choose from: smooth, coated"):
        line.with_changes(roughness="rusty")


@pytest.mark.parametrize("in_field_units", [False, True])
@pytest.mark.parametrize("law", TEXTBOOKS)
def test_a_textbooks_friction_factor_is_worked_to_that_of_the_simulation(law, in_field_units):
    run = design.trunk(**LINE, friction=law, efficiency=0.9).run.legs[0]
    solved = leg_of(run, law)
    sheet = take_leg(Steps(in_field_units, GAS_PIPE), solved)
    sheet.take(f=1)
    with recording():
        work_friction(sheet, law)
    assert sheet.f == pytest.approx(solved.friction, rel=1e-4)
