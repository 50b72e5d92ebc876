"""Centrifugal stations, on a trunk and in the compressor study."""

import re

import numpy as np
import pytest
from CoolProp import CoolProp
from problems import written
from test_studies import report_text

from pipelib import design
from pipelib import equations as eq
from pipelib.text.errors import InputError, InputWarning

GAS = {"C1": 92, "C2": 8}
LINE = {
    "composition": GAS,
    "length": "200 km",
    "altitude": "3000 m",
    "bore": "590 mm",
    "flow": "11 MMmcd",
    "inlet_pressure": "90 bara",
    "inlet_temperature": "25 degC",
    "mop": "92 bara",
    "delivery_pressure": "72 bara",
}
MACHINE = {
    "machine": "centrifugal",
    "composition": GAS,
    "flow": "40 kg/s",
    "suction_pressure": "40 bara",
    "discharge_pressure": "72 bara",
    "suction_temperature": "300 K",
    "altitude": "3000 m",
    "polytropic_efficiency": 0.8,
}
PIPING = {"suction_loss": "1 bar", "discharge_loss": "2 bar", "cooler": "303 K"}


def trunk(line=None, **station):
    along = [{"at": "100 km", "discharge": "90 bara"} | station]
    return design.trunk(**LINE | (line or {}), along=along)


def by_coolprop(p1, t1, p2, efficiency, lost=(0, 0), cooler=303.0, steps=60):
    """Return the work, the hottest gas and the cooler's heat, from many small isentropic steps."""
    gas = CoolProp.AbstractState("HEOS", "Methane&Ethane")
    gas.set_mole_fractions([0.92, 0.08])
    gas.specify_phase(CoolProp.iphase_gas)

    def settle(p, t, read, wanted, slope):
        for _ in range(4):
            gas.update(CoolProp.PT_INPUTS, p, t)
            t += (wanted - read()) / slope()
        gas.update(CoolProp.PT_INPUTS, p, t)

    gas.update(CoolProp.PT_INPUTS, p1, t1)
    first = h = gas.hmass()
    settle(p1 - lost[0], t1, gas.hmass, h, gas.cpmass)
    for p in np.geomspace(p1 - lost[0], p2 + lost[1], steps + 1)[1:]:
        settle(p, gas.T(), gas.smass, gas.smass(), lambda: gas.cpmass() / gas.T())
        h += (gas.hmass() - h) / efficiency
        settle(p, gas.T(), gas.hmass, h, gas.cpmass)
    hottest = gas.T()
    gas.update(CoolProp.PT_INPUTS, p2, cooler)
    return h - first, hottest, h - gas.hmass()


@pytest.mark.parametrize("discharge, efficiency", [(48, 0.85), (72, 0.8), (110, 0.65)])
def test_the_polytropic_path_against_coolprop(discharge, efficiency):
    keys = {"discharge_pressure": f"{discharge} bara", "polytropic_efficiency": efficiency}
    found = design.compressor(**MACHINE | PIPING | keys, stages=1).results
    work, hottest, heat = by_coolprop(40e5, 300, discharge * 1e5, efficiency, (1e5, 2e5))
    assert found["brake_power"].m_as("W") == pytest.approx(40 * work, rel=2e-3)
    assert found["stage_1_polytropic_head"].m_as("J/kg") == pytest.approx(
        efficiency * work, rel=2e-3
    )
    assert found["hottest"].m_as("K") == pytest.approx(hottest, abs=0.3)
    assert found["cooler_duty"].m_as("W") == pytest.approx(40 * heat, rel=5e-3)


def test_a_station_against_coolprop():
    line = trunk(polytropic_efficiency=0.8, max_ratio=1.2, **PIPING)
    point, found = line.stations[0], line.results
    suction, mass = point.inlet_pressure.m_as("Pa"), point.gas.mass_flow("11 MMmcd").m
    work, hottest, heat = by_coolprop(suction, 298.15, 90e5, 0.8, (1e5, 2e5))
    assert found["station_1_power"].m_as("W") == pytest.approx(mass * work, rel=2e-3)
    assert found["station_1_polytropic_head"].m_as("J/kg") == pytest.approx(0.8 * work, rel=2e-3)
    assert point.hottest.m == pytest.approx(hottest, abs=0.1)
    assert found["station_1_cooler_duty"].m_as("W") == pytest.approx(mass * heat, rel=5e-3)
    # The line's ratio is within the limit, and the machines' is not.
    assert 90e5 / suction < 1.2 and [x.key for x in line.breaches] == ["max_ratio"]


def test_an_idle_station_loses_nothing():
    idle = trunk(discharge="60 bara", polytropic_efficiency=0.8, **PIPING)
    bare = design.trunk(**LINE)
    assert idle.run.outlet_pressure.m == pytest.approx(bare.run.outlet_pressure.m, rel=1e-4)
    assert idle.results["total_power"].m == idle.results["station_1_cooler_duty"].m == 0


@pytest.mark.parametrize("model", ["gerg-2008", "standing-katz"])
def test_pistons_take_a_polytropic_efficiency_too(model):
    keys = MACHINE | {"machine": None, "gas_model": model}
    found = design.compressor(**keys)
    same = eq.isentropic_efficiency(1.8, k=found.inputs.k, polytropic=0.8)
    other = design.compressor(**keys | {"polytropic_efficiency": None, "efficiency": same})
    assert 0.78 < same < 0.79 and found.power.m == pytest.approx(other.power.m, rel=3e-3)


def test_derating_against_a_published_curve():
    shares = [
        eq.turbine_derating(*x, losses=0) for x in (["1000 m"], ["1800 m"], ["0 m", "40 degC"])
    ]
    assert shares == pytest.approx([0.89, 0.80, 0.83], abs=0.006)
    assert eq.turbine_derating("0 m", "-20 degC", losses=0) == 1


def test_the_derated_power_is_a_limit_that_binds_the_capacity():
    line = trunk(units=2, unit_power="2000 kW", ambient="35 degC")
    on_site = 4000 * 70.12 / 101.325 * (1 - 0.0068 * 20) * 0.95
    assert line.results["station_1_site_power"].m_as("kW") == pytest.approx(on_site, rel=1e-3)
    assert on_site < line.run.total_power.m_as("kW") < 4000 and not line.holds
    assert line.capacity.key == "site_power"
    at_capacity = line.with_changes(flow=line.capacity.flow).run.total_power
    assert at_capacity.m_as("kW") == pytest.approx(on_site, rel=2e-3)


@pytest.mark.parametrize(
    "units, standby, delivery, holds",
    [(2, 1, 72, True), (2, 0, 72, False), (2, 0, 60, True), (1, 0, 60, False), (1, 0, 50, True)],
)
def test_one_unit_out(units, standby, delivery, holds):
    keys = {"units": units, "standby": standby, "unit_power": f"{4600 / units} kW"}
    line = trunk(
        {"delivery_pressure": f"{delivery} bara"}, **keys, **PIPING | {"suction_loss": None}
    )
    assert line.holds and line.results["holds_with_unit_out"] == holds
    assert (line.results["station_1_capacity_with_unit_out"].m_as("MMmcd") > 11) == holds
    assert line.assets()[0].measures["power"].m_as("kW") == 4600 / units * (units + standby)
    if (units, standby) == (2, 0):  # set to the pressure found, it takes just one unit's power
        discharge = line.centrifugal[0].outage.run.points[0].outlet_pressure
        plain = line.with_changes({"along.1.discharge": discharge})
        half = line.results["station_1_site_power"].m_as("hp") / 2
        assert plain.run.total_power.m == pytest.approx(half, rel=1e-4) and plain.holds == holds


def test_the_compressors_units():
    found = design.compressor(**MACHINE, units=3, unit_power="2500 kW")
    left = found.results["flow_with_unit_out"]
    assert found.holds and not found.holds_with_unit_out
    assert found.with_changes(units=2, flow=0.999 * left).holds
    assert not found.with_changes(units=2, flow=1.001 * left).holds
    spared = found.with_changes(standby=1)
    assert spared.holds_with_unit_out and spared.assets()[0].measures["power"].m_as("kW") == 10_000


@pytest.mark.parametrize(
    "keys, complaint",
    [
        ({"efficiency": 0.8}, "cannot both be given"),
        ({"units": 0}, "units"),
        ({"units": 1.5}, "units"),
        ({"suction_loss": "1 barg"}, "suction_loss"),
        ({"suction_loss": "50 bar"}, "takes all of the suction pressure"),
        ({"unit_power": "5 MW", "ambient": "300 degC"}, "ambient"),
    ],
)
def test_bad_keys_are_refused(keys, complaint):
    with pytest.raises(InputError, match=complaint):
        design.compressor(**MACHINE | keys)


@pytest.mark.parametrize("keys", [{"clearance": 0.2}, {"machine": None, "suction_loss": "1 bar"}])
def test_a_key_of_the_other_machine_is_told_and_unused(keys):
    with pytest.warns(InputWarning, match="is not used, because .* centrifugal"):
        found = design.compressor(**MACHINE | keys)
    assert found.power.m == pytest.approx(design.compressor(**MACHINE).power.m)


def test_a_centrifugal_report_says_nothing_of_pistons(tmp_path):
    keys = MACHINE | PIPING | {"study": "compressor", "discharge_pressure": "120 bara"}
    keys |= {"min_suction_pressure": "38 bara", "units": 2, "unit_power": "9 MW"}
    text = report_text(written(keys, tmp_path), "compressor")
    assert "Centrifugal compressor" in text and "relied on for only" in text
    assert not re.findall(
        r"(?i)piston|cylinder|clearance|reciproc|displacement|\brod|\bnan\b", text
    )


def test_a_trunks_report_tells_of_a_unit_out_only_if_asked(tmp_path):
    station = {"at": "100 km", "discharge": "90 bara", "cooler": "30 degC"}
    keys = LINE | {"study": "trunk", "along": [station | {"units": 2, "unit_power": "2300 kW"}]}
    text = report_text(written(keys, tmp_path), "trunk")
    assert "With one unit out at Station 1, the line no longer delivers" in text
    assert "rotating-machinery.com" in text and "`ambient_derating`" in text
    plain = design.trunk(**LINE, along=[station])
    names = [*plain.results, *(entry.name for entry in plain.inputs.entries())]
    assert not re.findall("unit|duty|loss|ambient|standby|polytropic", " ".join(names))
