"""Every search's answer passes its stated limits when solved forward, and the next one does not."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipelib import InfeasibleError, Profile, design, quantity
from pipelib.tables._machines import Engines, Frames

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")
GAS = {"composition": {"C1": 92, "C2": 5, "N2": 3}, "gas_model": "peng-robinson"}
FLAT = GAS | {
    "length": "220 km",
    "bore": "489 mm",
    "flow": "3 MMmcd",
    "inlet_pressure": "85 barg",
    "inlet_temperature": "30 degC",
    "mop": "90 barg",
    "delivery_pressure": "50 barg",
}
PLAIN = {key: value for key, value in FLAT.items() if key not in ("bore", "flow", "length")}
few = settings(max_examples=8)


def route(km, metres):
    return Profile(quantity(km, "km"), quantity(metres, "m"))


steep = st.lists(st.integers(0, 40), min_size=4, max_size=4).map(
    lambda heights: route([0, 25, 70, 120], [100 * each for each in heights])
)
ground = st.sampled_from([{}, {"ground_temperature": "26 degC", "heat_transfer": "2 W/m**2/K"}])
# Each has a limit that equals a set point.
items = st.sampled_from(
    [
        [],
        [{"at": "120 km", "regulator": "50 barg"}],
        [{"at": "0 km", "delivery": "1 MMmcd", "min_pressure": "85 barg"}],
        [{"at": "60 km", "discharge": "90 barg", "rating": "3 MW", "driver_efficiency": 0.3}],
        [{"at": "30 km", "loop": "40 km", "bore": "400 mm"}],
    ]
)


def holds(solved, **changes):
    try:
        return solved.with_changes(**changes).holds
    except InfeasibleError:
        return False


@settings(max_examples=25)
@given(steep, ground, items)
def test_a_capacity_passes_and_a_hundredth_more_does_not(profile, ground, along):
    keys = PLAIN | ground | {"profile": profile, "along": along, "bore": "489 mm"}
    line = design.trunk(flow="1.5 MMmcd", **keys)
    most = line.capacity.flow
    if np.isnan(most.m):
        flows = quantity(np.geomspace(1.1, 20, 40), "MMmcd")
        assert not line.line.solve(flows, *line.inputs.inlet).holds.any()
    else:
        assert holds(line, flow=most) and not holds(line, flow=1.01 * most)


@pytest.mark.parametrize(
    "item, more",
    [
        ({"at": "220 km", "regulator": "50 barg"}, 0),
        ({"at": "220 km", "regulator": "725.18 psig"}, 0),
        ({"at": "0 km", "delivery": "1 MMmcd", "min_pressure": "85 barg"}, 1),
    ],
)
def test_a_limit_at_a_set_point_leaves_the_bare_lines_capacity(item, more):
    bare, found = (design.trunk(**FLAT, along=along).capacity for along in ([], [item]))
    assert found.flow.m_as("MMmcd") == pytest.approx(bare.flow.m_as("MMmcd") + more, rel=1e-4)
    assert found.key == "delivery_pressure"


@few
@given(steep, ground, st.floats(0.3, 6))
def test_a_lateral_is_the_smallest_pipe_with_the_thinnest_wall(profile, ground, flow):
    keys = PLAIN | ground | {"mop": None, "inlet_temperature": "5 degC", "profile": profile}
    try:
        found = design.lateral(flow=f"{flow:.2f} MMmcd", grade="X42", location_class=3, **keys)
    except InfeasibleError:
        return
    size, wall = found.pipe.nominal_size, found.pipe.wall
    assert found.holds and holds(found, nominal_size=size, wall=wall)
    listed = (found.inputs.rule().listed("1 barg", x) for x in wall * np.linspace(0.5, 0.999, 20))
    thinner = [x.wall for each in listed for x in each if x.nominal_size == size and x.wall < wall]
    if thinner and max(thinner) >= found.inputs.min_wall:
        assert not holds(found, nominal_size=size, wall=max(thinner))
    for smaller in [x.pipe for x in found.candidates if x.pipe.nominal_size < size][-1:]:
        assert not holds(found, nominal_size=smaller.nominal_size)
    assert holds(found, nominal_size=size, wall=wall, flow=found.capacity)
    assert not holds(found, nominal_size=size, wall=wall, flow=1.01 * found.capacity)


def test_cold_gas_running_downhill_takes_the_next_wall():
    keys = GAS | {"gas_model": "gerg-2008", "profile": route([0, 8, 60], [3600, 1200, 1500])}
    found = design.lateral(
        **keys,
        inlet_pressure="74.7 barg",
        inlet_temperature="5 degC",
        ground_temperature="26 degC",
        heat_transfer="2 W/m**2/K",
        delivery_pressure="82.7 barg",
        grade="X42",
        location_class=3,
        flow="6 MMmcd",
    )
    assert found.run.max_pressure > found.at_rest.shut_in
    assert found.holds and found.pipe.wall.m == 0.75


def as_a_trunk(plan, along):
    keys = {name: plan.inputs.typed(name) for name in [*PLAIN, "profile", "length"]}
    keys |= {name: plan.inputs.typed(name) for name in ("ground_temperature", "heat_transfer")}
    keys |= {"mop": plan.inputs.maop, "flow": plan.inputs.target_flow, "bore": plan.inputs.bore}
    try:
        return design.trunk(along=along, **keys)
    except InfeasibleError:
        return None


def station_of(plan, share=1):
    discharge = share * plan.station.discharge_pressure
    return {"at": plan.site, "discharge": discharge, "cooler": plan.inputs.cooler}


@few
@given(steep, ground, st.floats(1.05, 1.5), st.sampled_from(["85 barg", "110 barg"]))
def test_each_option_of_an_expansion_holds_as_a_trunk_and_no_less_does(profile, ground, more, mop):
    keys = PLAIN | ground | {"profile": profile, "mop": mop, "nominal_size": 20, "wall": "10 mm"}
    plan = design.expansion(target_flow="1 MMmcd", **keys)
    plan = plan.with_changes(target_flow=more * plan.deliverable)
    assert plan.needed
    if plan.serves("station"):
        assert as_a_trunk(plan, [station_of(plan)]).holds
        assert not getattr(as_a_trunk(plan, [station_of(plan, 0.99)]), "holds", False)
    if plan.serves("loop"):
        for share, enough in ((1, True), (0.99, False)):
            span = share * plan.loop.length
            looped = as_a_trunk(plan, [{"at": profile.length - span, "loop": span}])
            assert getattr(looped, "holds", False) == enough
    assert plan.holds == any(option in plan.options for option in ("station", "loop"))


def test_a_station_moves_on_from_a_site_that_would_break_the_maop_in_a_dip():
    dip = route([0, 20, 30, 80, 200], [3800, 2772, 2345, 3716, 2121])
    ends = {"inlet_pressure": "80 barg", "delivery_pressure": "70 barg", "profile": dip}
    pipe = {"outside_diameter": "610 mm", "wall": "10 mm", "inlet_temperature": "15 degC"}
    plan = design.expansion(target_flow="11.4 MMmcd", **PLAIN | ends | pipe)
    assert plan.serves("station") and 30 < plan.site.m <= 80
    assert not plan.with_changes(station_position="0 km").serves("station")


def test_an_expansion_and_a_trunk_agree_on_a_station_whose_cooler_has_nothing_to_do():
    keys = PLAIN | {"length": "100 km", "inlet_temperature": "40 degC", "inlet_pressure": "75 barg"}
    keys |= {"ground_temperature": "10 degC", "heat_transfer": "2 W/m**2/K", "nominal_size": 18}
    plan = design.expansion(
        target_flow="225 MMscfd", station_position="50 km", wall="0.375 in", **keys
    )
    (station,) = as_a_trunk(plan, [station_of(plan)]).stations
    assert station.hottest < quantity("40 degC").to("K")
    assert station.power.m == pytest.approx(plan.station.power.m, rel=1e-4)


def test_a_machine_is_judged_on_what_its_cylinders_move():
    inch, nan = quantity([1.0], "in"), np.nan
    sizes = np.array([4]), 4.5 * inch, quantity([1360], "hp"), quantity([1200], "rpm")
    loads = quantity([30e3], "lbf"), quantity([24e3], "lbf")
    frames = Frames(["Four"], *sizes, *loads, 2 * inch, quantity([nan], "psig"), nan * inch)
    machine = design.compressor(
        composition={"C1": 90, "C2": 10},
        flow="18 MMscfd",
        suction_pressure="600 psig",
        min_suction_pressure="420 psig",
        discharge_pressure="1400 psig",
        suction_temperature="15 degC",
        altitude="400 m",
        frames=frames,
        engines=Engines(["Engine"], quantity([1380], "hp"), quantity([1200], "rpm")),
    )
    (bore,), first = machine.best.bores, machine.point[0]
    swept = 4 * np.pi / 4 * (2 * bore**2 - 2**2) * 4.5 * 1200 / 1728  # ft³/min
    moved = swept * first.volumetric_efficiency / first.actual_flow.m
    assert machine.loading(machine.best).moved[0] == pytest.approx(moved) and 18 * moved > 31
    (overload,) = machine.breaches
    assert (overload.key, overload.stated) == ("fully_loaded", False)
    assert overload.value.m == pytest.approx(moved * machine.power[0].m)
    assert overload.limit.m == pytest.approx(1380 / 1.04)
