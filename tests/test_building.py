"""Walls by location class, block valves and the hydrostatic test."""

import math

import fluids
import numpy as np
import pytest
from support import blocks
from test_studies import report_text

from pipelib import InfeasibleError, InputError, design, quantity
from pipelib import equations as eq
from pipelib.studies._file import read_study
from pipelib.tables import Profile
from pipelib.text.language import use_language

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")
BAR_PER_METRE, BAR_PER_PSI = 0.0980665, 0.0689475729
TOWN = [{"from": "0 km", "class": 1}, {"from": "60 km", "class": 3}]
GAS = {"gravity": 0.62, "inlet_temperature": "20 degC", "grade": "X65", "location_class": TOWN}
ENDS = {"length": "80 km", "inlet_pressure": "85 barg", "delivery_pressure": "50 barg"}
LATERAL = GAS | ENDS | {"flow": "8 MMmcd"}
TRUNK = LATERAL | {"nominal_size": 20, "mop": "90 barg"}
UNGRADED = TRUNK | {"grade": None, "location_class": None}


def over(km, metres):
    return {"length": None, "profile": Profile(quantity(km, "km"), quantity(metres, "m"))}


def barg(found, pressure):
    return pressure.m_as("bara") - found.inputs.atmosphere.m_as("bara")


def walls(found):
    return [each.wall.m_as("in") for each in found.building.stretches]


def fewest_by_brute_force(points, fits):
    """The fewest parts between the first point and the last, trying every pair of points."""
    best = [0] + [math.inf] * (points - 1)
    for end in range(1, points):
        best[end] = min([best[i] + 1 for i in range(end) if fits(i, end)], default=math.inf)
    return best[-1]


@pytest.mark.parametrize("seed", range(12))
def test_no_fewer_sections_will_do_and_each_keeps_within_its_limits(seed):
    rng = np.random.default_rng(seed)
    km, metres = np.arange(0, 61, 10), rng.uniform(0, 700, 7)
    ends = np.array([0, *sorted(rng.choice(np.arange(5, 56), 2, replace=False)), 60])
    least = rng.choice([100, 120], 3) if seed % 2 else np.full(3, 100)
    most = least + rng.uniform(20, 60, 3)
    sections = eq.hydrotest_sections(
        *(quantity(km, "km"), quantity(metres, "m"), quantity(ends, "km")),
        *(quantity(least, "bar"), quantity(most, "bar")),
    )
    cuts = [0, *(each.end.m for each in sections)]
    assert [each.start.m for each in sections] == cuts[:-1] and cuts[-1] == 60
    x = np.union1d(np.arange(0, 60.1, 0.5), cuts)
    z, pipe = np.interp(x, km, metres), np.searchsorted(ends, (x[1:] + x[:-1]) / 2) - 1
    floors = least[pipe] + BAR_PER_METRE * np.maximum(z[1:], z[:-1])
    ceilings = most[pipe] + BAR_PER_METRE * np.minimum(z[1:], z[:-1])
    for each in sections:
        i, j = np.searchsorted(x, [each.start.m, each.end.m])
        level = each.summit_pressure.m + BAR_PER_METRE * z[i : j + 1].max()
        assert level == pytest.approx(floors[i:j].max()) and level <= ceilings[i:j].min() + 1e-6
        assert each.low_pressure.m == pytest.approx(level - BAR_PER_METRE * z[i : j + 1].min())

    def fits(i, j):
        return floors[i:j].max() <= ceilings[i:j].min() + 1e-6

    assert len(sections) == fewest_by_brute_force(x.size, fits)


@pytest.mark.parametrize("seed", range(8))
def test_no_fewer_valves_will_do(seed):
    rng = np.random.default_rng(seed)
    ends = np.r_[0, np.cumsum(rng.integers(1, 30, 4))]  # whole miles, so a grid of miles is exact
    classes = rng.integers(1, 5, 4)
    allowed = np.array([0, 20, 15, 10, 5])[classes]

    def fits(a, b):
        return b - a <= allowed[(ends[:-1] < b - 1e-6) & (ends[1:] > a + 1e-6)].min() + 1e-6

    sites = [0, *eq.valve_sites(quantity(ends, "mi"), classes).m_as("mi"), ends[-1]]
    assert all(map(fits, sites, sites[1:]))
    assert len(sites) - 1 == fewest_by_brute_force(ends[-1] + 1, fits)


def test_a_trunk_by_hand():
    found = design.trunk(**TRUNK | over([0, 60, 80], [100, 0, 50]), test_factor=1.25)
    needed = [90 / BAR_PER_PSI * 20 / (2 * 65_000 * factor) for factor in (0.72, 0.5)]
    assert [x.wall_required.m for x in found.building.stretches] == pytest.approx(needed)
    assert walls(found) == [0.281, 0.406] and found.results["wall_selected"].m == 0.406
    # API 5L's formula for plain-ended pipe, in lb/ft.
    pounds = sum(10.69 * (20 - t) * t * km / 0.3048e-3 for t, km in ((0.281, 60), (0.406, 20)))
    assert found.results["steel"].m_as("lb") == pytest.approx(pounds, rel=1e-3)
    assert (found.results["block_valves"], found.results["test_sections"]) == (3, 1)
    highest = barg(found, found.results["highest_test_pressure"])
    assert highest == pytest.approx(1.25 * 90 + 100 * BAR_PER_METRE)
    water = math.pi / 4 * 0.0254**2 * (19.438**2 * 60e3 + 19.188**2 * 20e3)
    assert found.results["test_water"].m == pytest.approx(water)
    assert found.holds and [x.key for x in found.breaches] == ["test_factor"]


def test_an_even_climb_is_cut_into_equal_sections():
    climb = TRUNK | over([0, 80], [0, 1000]) | {"location_class": 1}
    found = design.trunk(**climb, test_pressure="113 barg")
    room = 2 * 65_000 * 0.281 / 20 * BAR_PER_PSI - 113
    count = math.ceil(1000 * BAR_PER_METRE / room)
    assert found.results["test_sections"] == count == 8
    highest = barg(found, found.results["highest_test_pressure"])
    assert highest == pytest.approx(113 + 1000 / count * BAR_PER_METRE)


def test_a_test_that_would_yield_the_pipe_does_not_hold():
    found = design.trunk(**TRUNK, test_factor=1.5)
    assert not found.holds and found.breaches[0].key == found.capacity.key == "test_pressure"
    assert np.isnan(found.results["test_sections"])
    assert not found.with_changes(test_factor="by-class").breaches
    with pytest.raises(InfeasibleError, match="500 sections"):
        found.with_changes(over([0, 80], [0, 1000]), test_pressure="125.9 barg")


@pytest.mark.parametrize("method, keys", [(design.trunk, TRUNK), (design.lateral, LATERAL)])
def test_each_stretch_has_its_own_bore_and_its_own_price(method, keys):
    budget = [{"name": "Steel", "price": "1000 USD/t", "of": "pipe"}]
    found = method(**keys, economics={"years": 9, "discount_rate": 0.1, "budget": budget})
    first, second = found.building.stretches
    along = [{"at": "60 km", "bore": second.bore}]
    plain = design.trunk(**UNGRADED | {"nominal_size": None}, bore=first.bore, along=along)
    assert first.bore > second.bore
    for name in ("arrival_pressure", "capacity"):
        assert found.results[name].m == pytest.approx(plain.results[name].m, rel=1e-4)
    assert found.economics.investment == pytest.approx(1000 * found.results["steel"].m)
    unmoved = found.sensitivity()[0].answers["arrival_pressure"][0]
    assert unmoved.m == pytest.approx(found.run.outlet_pressure.m, rel=1e-4)


def test_a_laterals_stretch_holds_its_own_pressure():
    same = [{"from": "0 km", "class": 3}, {"from": "40 km", "class": 3}]
    route = over([0, 40, 80], [3000, 3000, 0])
    found = design.lateral(**LATERAL | route | {"location_class": same})
    high, low = found.building.stretches
    assert barg(found, high.pressure) == pytest.approx(85) and high.wall < low.wall
    assert low.pressure.m == pytest.approx(found.at_rest.shut_in.m)
    thin = found.with_changes(nominal_size=found.pipe.nominal_size, wall=high.wall)
    assert [(x.key, x.item.start.m) for x in thin.breaches if x.stated] == [("wall", 40)]


def test_given_walls_are_checked_in_every_class_and_in_loops():
    along = [
        {"at": "10 km", "loop": "10 km", "nominal_size": 24, "wall": "0.25 in"},
        {"at": "50 km", "nominal_size": 18, "wall": "0.312 in"},
    ]
    found = design.trunk(**TRUNK, along=along)
    assert walls(found) == [0.281, 0.312, 0.312, 0.25]
    assert list(found.with_changes(along=along[:1]).inputs.items.values())[0].gave("loop")
    broken = {(x.key, x.item.start.m, x.item.is_loop) for x in found.breaches}
    assert broken == {("wall", 60, False), ("wall", 10, True)} and not found.holds
    assert not design.trunk(**TRUNK | {"grade": "A25", "mop": "150 barg"}).holds


def test_pipe_is_listed_up_to_nps_48():
    found = design.lateral(**LATERAL | {"flow": "100 MMmcd", "location_class": 1})
    outside = fluids.nearest_pipe(NPS=found.pipe.nominal_size, schedule="STD")[2]
    assert found.holds and found.pipe.nominal_size > 36
    assert found.pipe.outside_diameter.m_as("m") == pytest.approx(outside, abs=5e-4)
    assert design.trunk(**TRUNK | {"nominal_size": 48}).holds


@pytest.mark.parametrize(
    "changes, told",
    [
        ({"location_class": TOWN[::-1]}, "route starts at 0"),
        ({"location_class": [*TOWN, {"from": "30 km", "class": 2}]}, "location_class.3.from"),
        ({"location_class": [TOWN[0], {"from": "80 km", "class": 2}]}, "end of the route"),
        ({"location_class": [{"from": "0 km", "class": 5}]}, "location_class.1.class"),
        ({"location_class": [{"from": "0 km"}]}, "missing: location_class.1.class"),
        ({"location_class": [1, 3]}, "list of up to"),
        ({"location_class": None}, "missing: location_class"),
        ({"nominal_size": None, "bore": "19 in"}, "bore does not give one"),
        ({"along": [{"at": "50 km", "loop": "20 km"}]}, "two loops"),
        ({"test_factor": 0.9}, "above 1"),
        ({"test_factor": 1.3, "test_pressure": "120 barg"}, "cannot both"),
        ({"test_pressure": "80 barg"}, "must be below test_pressure"),
        (UNGRADED | {"wall": "9 mm", "test_factor": 1.3}, "missing: grade"),
    ],
)
def test_refusals(changes, told):
    with pytest.raises(InputError, match=told):
        design.trunk(**TRUNK | changes)


def test_a_trunk_with_no_grade_has_none_of_it():
    found = design.trunk(**UNGRADED, wall="9 mm")
    assert not found.results.keys() & {"wall_selected", "steel", "block_valves", "test_sections"}
    assert not {"joint", "min_wall"} & {each.name for each in found.inputs.entries()}


@pytest.fixture
def example(tmp_path):
    for name, kind in (("study.yaml", "yaml"), ("route.csv", "csv")):
        (tmp_path / name).write_text(blocks("docs/building.md", kind)[0], encoding="utf-8")
    return tmp_path / "study.yaml"


def test_the_manuals_example(example):
    assert walls(design.trunk(**read_study(example).inputs)) == [0.281, 0.406]
    text = report_text(example, "trunk").replace("\xa0", " ")
    for said in ("7,821 t of steel", "3 block valves", "in 4 sections", "P_{y} = "):
        assert said in text


def test_a_lateral_shows_it_only_when_asked_and_in_spanish_too(example):
    study = example.read_text(encoding="utf-8").replace("trunk", "lateral")
    example.write_text(study.replace("by-class", "1.6"), encoding="utf-8")
    use_language("es")
    try:
        text = report_text(example, "lateral")
    finally:
        use_language("en")
    assert "La prueba no puede hacerse" in text and "Válvulas de bloqueo" in text
    assert " the " not in text
    assert "block valve" not in report_text(None, "lateral").lower()
