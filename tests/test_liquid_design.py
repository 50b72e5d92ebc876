"""Siting a liquid line's pumps, and the cheapest use of its drag reducer."""

import re
from itertools import combinations

import numpy as np
import pytest
from fluids import friction_factor
from problems import written
from test_studies import report_text

from pipelib import design
from pipelib.tables._products import DosePoints, PumpPoints, Stations
from pipelib.text.errors import InfeasibleError, InputWarning
from pipelib.units import quantity

DIESEL = {
    "outside_diameter": "214 mm",
    "wall": "7 mm",
    "density": "840 kg/m3",
    "viscosity": "4 cSt",
    "roughness": "0.05 mm",
    "flow": "180 m3/h",
    "max_pressure": "100 bara",
    "suction_pressure": "6 bara",
    "min_pressure": "1 bara",
}
WIDER = DIESEL | {"outside_diameter": "219 mm", "suction_pressure": "3 bara"}
WEIGHT = 840 * 9.80665 / 1e5  # bar in a metre
PPM = np.array([5.0, 10, 20, 40])
AGENT = DosePoints(PPM, PPM / (1.4 * PPM + 15))
PASS = [0, 60, 85, 140, 190, 240], [600, 900, 700, 3400, 1500, 1800]


def route(km, metres):
    made = Stations(
        [""] * len(km), quantity(km, "km"), quantity(metres, "m"), np.arange(len(km)) < 1
    )
    made.pumps_stated = False
    return made


def loss(flow):
    """Return the metres of head lost in a kilometre."""
    v = flow / 3600 / (np.pi * 0.01)
    return friction_factor(v * 0.2 / 4e-6, 0.05 / 200) * 5000 * v**2 / (2 * 9.80665)


def serves(km, metres, start, end, most_head):
    """Say, by hand, whether one pump can feed a leg."""
    x = np.array([*(each for each in km if start < each < end), end])
    fall = WEIGHT * (
        np.interp(x, km, metres) - np.interp(start, km, metres) + loss(180) * (x - start)
    )
    discharge = max(6, fall[-1] + 6, *(fall[:-1] + 1))
    return discharge - min(fall.min(), 0) <= 100 and discharge - 6 <= WEIGHT * most_head


@pytest.mark.parametrize("seed", range(10))
def test_the_pumps_serve_and_one_fewer_cannot(seed):
    rng = np.random.default_rng(seed)
    km = np.cumsum([0, *rng.uniform(10, 35, 6)])
    metres = 2200 + np.cumsum(rng.uniform(-700, 900, 7))
    head = 900 if seed % 2 else np.inf
    curve = PumpPoints(quantity([0, 180, 360], "m3/h"), quantity([1000, 900, 600], "m"))
    keys = {"stations": route(km, metres), "pump_curve": curve if seed % 2 else None}
    found = design.liquid(**DIESEL, **keys, pumps_at="auto")
    count = found.results["pumps"]
    ends = [*(found.results[f"station_{n + 1}_position"].m_as("km") for n in range(count)), km[-1]]
    assert found.holds and not found.gradient.too_low.any()
    assert all(serves(km, metres, a, b, head) for a, b in zip(ends, ends[1:], strict=False))
    sites = np.union1d(km, np.linspace(0, km[-1], 50))
    legs = {pair for pair in combinations(sites, 2) if serves(km, metres, *pair, head)}
    reached = {0.0}
    for _ in range(count - 1):  # every way to place one pump fewer
        reached |= {end for start, end in legs if start in reached}
    assert km[-1] not in reached


@pytest.mark.parametrize("length", [50, 300])
def test_on_level_ground_the_pumps_are_evenly_spaced(length):
    found = design.liquid(**DIESEL, stations=route([0, length], [0, 0]), pumps_at="auto")
    count = int(np.ceil(WEIGHT * loss(180) * length / 94))
    places = [place.m for place in found.inputs.pump_sites]
    assert places == pytest.approx(length * np.arange(1, count) / count, abs=0.21)
    flow = next(swing for swing in found.sensitivity() if swing.key == "flow")
    assert np.diff(flow.answers["highest_pressure"].m[[1, 0, 2]]).min() > 0  # the pumps stay put


def test_a_siting_that_is_safe_at_rest_is_preferred():
    found = design.liquid(**WIDER, stations=route(*PASS), pumps_at="auto")
    assert found.breaches == []
    higher_up = found.with_changes(pumps_at=[*found.inputs.pump_sites[:-1], "157 km"])
    assert higher_up.holds and [each.key for each in higher_up.breaches] == ["at_rest"]


def test_no_siting_is_told_where():
    curve = PumpPoints(quantity([0, 50, 100], "m3/h"), quantity([500, 400, 100], "m"))
    with pytest.raises(InfeasibleError, match="No siting of pumps carries 180"):
        design.liquid(**DIESEL, stations=route(*PASS), pumps_at="auto", pump_curve=curve)


def test_a_long_route_warns_of_its_pumps_only_if_none_are_placed(tmp_path, recwarn):
    path = tmp_path / "route.csv"
    rows = "".join(f"{x},{100 + x}\n" for x in range(20))
    path.write_text(f"distance (km),elevation (m)\n{rows}", encoding="utf-8")
    assert design.liquid(**DIESEL, stations=path, pumps_at="auto").results["pumps"] == 1
    assert not recwarn.list
    with pytest.warns(InputWarning, match="no pump column"):
        design.liquid(**DIESEL, stations=path)


def higher(**changes):
    keys = {"stations": route([0, 120], [0, 0]), "pumps_at": ["40 km"], "dose_curve": AGENT}
    return design.liquid(**DIESEL | keys | {"flow_increase": 0.3} | changes)


def test_only_the_leg_that_needs_the_agent_gets_it():
    found = higher(station_cost="1000 USD", agent_price="5 USD/L")
    results = {name: getattr(value, "m", value) for name, value in found.results.items()}
    reduction = 1 - 94 / (WEIGHT * loss(234) * 80)
    dose = 15 * reduction / (1 - 1.4 * reduction)
    assert results["station_1_cheapest_dose"] == 0 and results["cheapest_skids"] == 1
    assert results["cheapest_dose"] == pytest.approx(dose, rel=1e-3) and dose < results["dose"]
    assert (results["cheapest_capital_cost"], results["capital_cost"]) == (1000, 2000)
    assert results["cheapest_monthly_cost"] == pytest.approx(5 * dose * 0.234 * 720, rel=1e-3)
    assert results["higher_flow_power"] == pytest.approx(1.3 * results["total_power"])
    bar = WEIGHT * loss(234) * 40 + 94
    assert results["cheapest_power"] == pytest.approx(bar * 234 / 36 / 0.75, rel=1e-3)
    assets = {each.group: each.measures for each in found.assets()}
    assert assets["skids"]["count"].m == 1
    assert assets["agent"]["mass"].m_as("g") == pytest.approx(dose * 234 * 8760, rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_each_dose_serves_and_a_smaller_one_does_not(seed):
    rng = np.random.default_rng(seed)
    stations = route(np.cumsum([0, *rng.uniform(20, 50, 6)]), 1500 + rng.uniform(-600, 600, 7))
    curve = PumpPoints(quantity([0, 180, 360], "m3/h"), quantity([1100, 1000, 700], "m"))
    found = higher(stations=stations, pumps_at="auto", pump_curve=curve if seed % 2 else None)
    given, doses, flow = found.inputs, found.cheapest.doses, found.gain.flow

    def within(doses):
        reductions = given.agent.reduction(doses)
        pressures = given.line.gradient(flow, reductions)
        pumped = not given.pump or given.line.system_head(flow, reductions) <= given.pump.head(flow)
        return pumped and max(pressures.arriving.m.max(), pressures.leaving.m.max()) <= 100.0001

    assert found.holds and doses.any() and within(doses)
    for leg in np.flatnonzero(doses):
        assert not within(np.where(np.arange(doses.size) == leg, 0.98 * doses, doses))


def test_a_flow_beyond_todays_pressures_may_be_had_within_the_limits():
    found = higher(stations=route([0, 40], [0, 0]), pumps_at=None, flow_increase=1.2)
    assert np.isnan(found.results["dose"].m) and found.holds and found.cheapest.treated == [0]
    beyond = found.with_changes(flow_increase=3)
    assert not beyond.holds and np.isnan(beyond.results["cheapest_dose"].m)


def test_the_report_on_a_line_over_a_pass(tmp_path):
    rows = "".join(f"{x},{z}\n" for x, z in zip(*PASS, strict=True))
    (tmp_path / "abra.csv").write_text(f"distance (km),elevation (m)\n{rows}", encoding="utf-8")
    keys = WIDER | {"study": "liquid", "stations": "abra.csv", "pumps_at": "auto"}
    text = report_text(written(keys | {"flow_increase": 0.2}, tmp_path), "liquid")
    assert "It takes 5 pump stations" in text and "only to let the pressure down" in text
    by_hand = float(re.search(r"F = 1 - \\frac\{h_\{a\}\}.* = ([\d.]+)\$\$", text)[1])
    assert f"a drag reduction of {100 * by_hand:.1f}" in text and not re.search(
        r"\bnan\b|ppm", text
    )


@pytest.mark.parametrize("per_litre, is_dearer", [(0.01, True), (100, False)])
def test_the_report_says_when_the_least_agent_is_not_the_least_cost(per_litre, is_dearer, tmp_path):
    (tmp_path / "route.csv").write_text("distance (km),elevation (m)\n0,0\n120,0", encoding="utf-8")
    (tmp_path / "dose.csv").write_text(
        "dose (ppm),reduction (%)\n5,23\n10,34\n20,47", encoding="utf-8"
    )
    agent = {"name": "Agent", "price": f"{per_litre} USD/L", "of": "agent"}
    prices = {
        "years": 9,
        "discount_rate": 0.1,
        "energy_price": "0.1 USD/kWh",
        "yearly_costs": [agent],
    }
    keys = DIESEL | {"study": "liquid", "stations": "route.csv", "pumps_at": ["40 km"]}
    keys |= {"flow_increase": 0.3, "dose_curve": "dose.csv", "economics": prices}
    text = report_text(written(keys, tmp_path), "liquid")
    assert ("cheaper to keep today's pressures" in text) == is_dearer
