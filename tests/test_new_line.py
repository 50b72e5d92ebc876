"""A new line: its sizes, the sites of its stations, its report, and the plain study written out."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
import yaml
from in_process import unseen
from support import blocks

from pipelib import InfeasibleError, InputError
from pipelib.design import trunk
from pipelib.notebook._display import recording
from pipelib.notebook.studies import TrunkReport
from pipelib.publish._chosen import write_chosen
from pipelib.publish._study import publish_study
from pipelib.simulation._cautions import unchecked
from pipelib.studies._file import read_study
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.studies.trunk.method import TrunkDesign
from pipelib.tables import Profile
from pipelib.units import quantity

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")

STATION = {"discharge": "90 bara", "cooler": "45 degC", "driver_efficiency": 0.32, "max_ratio": 1.5}
LINE = {
    "composition": {"C1": 92, "C2": 4.5, "C3": 1.2, "N2": 1.1, "CO2": 1.2},
    "ground_temperature": "18 degC",
    "heat_transfer": "2 W/m**2/K",
    "nominal_sizes": [24],
    "grade": "X65",
    "location_class": 1,
    "flow": "12 MMmcd",
    "inlet_pressure": "90 bara",
    "inlet_temperature": "30 degC",
    "mop": "98 bara",
    "delivery_pressure": "55 bara",
    "new_stations": STATION,
}
PRICES = {
    "years": 25,
    "discount_rate": "10 %",
    "fuel_price": "3 USD/Mscf",
    "budget": [
        {"name": "Pipe", "price": "60 USD/in/m", "of": "pipe"},
        {"name": "Compression", "price": "4500 USD/hp", "of": "stations"},
        {"name": "Engineering", "share": "15 %"},
    ],
    "yearly_costs": [
        {"name": "Patrol", "price": "5000 USD/km", "of": "pipe"},
        {"name": "Upkeep", "share": "2 %"},
    ],
}


def route(km, heights):
    return Profile(quantity(np.array(km, float), "km"), quantity(np.array(heights, float), "m"))


CLIMB = route([0, 150, 300, 400], [400, 700, 1900, 2300])


def designed(**changes):
    return trunk(**LINE | {"profile": CLIMB} | changes)


def ratios(design):
    return [(x.outlet_pressure / x.inlet_pressure).m for x in design.stations]


def study_file(folder, **changes):
    text = "distance (km),elevation (m)\n0,400\n150,700\n300,1900\n400,2300\n"
    (folder / "route.csv").write_text(text, encoding="utf-8")
    keys = {"study": "trunk", "profile": "route.csv", **LINE, **changes}
    keys = {key: value for key, value in keys.items() if value is not None}
    (folder / "study.yaml").write_text(yaml.safe_dump(keys), encoding="utf-8")
    return folder / "study.yaml"


def told(folder, **changes):
    """Return the words of a report's opening, its inputs and its steps for stations."""
    with unseen(), recording() as shown:
        report = TrunkReport(study_file(folder, **changes))
        report.opening()
        report.inputs()
        report.station_steps()
    return "\n".join(data.get("text/markdown", "") for data, _ in shown).replace("\xa0", " ")


def test_it_agrees_with_an_independent_model():
    found = designed(nominal_sizes=[28, 24, 22], economics=PRICES)
    results = found.results
    assert (results["nominal_size"], results["stations"], results["holds"]) == (24, 2, 1)
    expected = {
        "wall_selected": (0.375, "in"),
        "station_1_position": (134.871, "km"),
        "station_2_position": (248.109, "km"),
        "total_power": (14577.7, "hp"),
        "investment": (7.37839e8, "USD"),
        "present_cost": (9.19443e8, "USD"),
    }
    for name, (value, unit) in expected.items():
        assert results[name].m_as(unit) == pytest.approx(value, rel=2e-3), name
    assert np.ptp(ratios(found)) < 1e-3
    assert found.run.outlet_pressure.m == pytest.approx(55, abs=0.05)
    # By hand: the pipe with its engineering and upkeep, and its patrol.
    annuity, pipe = (1 - 1.1**-25) / 0.1, 1.15 * 60 * 24 * 400e3
    costs = found.new_line.chosen.costs
    assert costs.pipe == pytest.approx(pipe + annuity * (0.02 * pipe + 5000 * 400))
    assert costs.pipe + costs.compression == pytest.approx(found.economics.present_cost)


def test_the_example_in_the_manual():
    keys = yaml.safe_load(blocks("docs/new-line.md", "yaml")[0])
    del keys["study"]
    found = trunk(**keys)
    assert (found.new_line.chosen.nominal_size, found.station_count) == (24, 2)


def test_without_prices_the_smallest_that_holds_is_chosen():
    found = designed(nominal_sizes=[30, 36, 34], new_stations=None)
    assert [each.holds for each in found.new_line.sizes] == [False, True, True]
    assert (found.results["nominal_size"], found.results["stations"]) == (34, 0)


def seeded(seed):
    """Return a line over hills, with any of the things that can bear on a site."""
    random = np.random.default_rng(seed)
    km = np.r_[0, np.sort(random.choice(np.arange(20, 300, 20), 4, replace=False)), 300]
    places = [f"{x} km" for x in random.choice(np.arange(35, 280, 10), 4, replace=False)]
    items = [
        {"delivery": "2 MMmcd", "min_pressure": f"{random.integers(55, 78)} bara"},
        {"receipt": "2 MMmcd", "pressure": f"{random.integers(78, 95)} bara"},
        {"discharge": "85 bara", "max_ratio": 1.4},
        {"loop": "8 km"},
    ]
    along = [x | {"at": at} for x, at in zip(items, places, strict=True) if random.random() < 0.4]
    limits = [{}, {}, {"min_suction": "66 bara"}, {"rating": "4500 kW"}][random.integers(4)]
    heights = random.uniform(0, 3500, 6)
    if seed % 2:  # a plateau that ends in a cliff
        edge = random.integers(4, 20) * 10
        km, heights = [0, edge, edge + 20, 300], [3000, 4000, 0, random.uniform(0, 4000)]
    return LINE | {
        "profile": route(km, heights),
        "flow": f"{random.uniform(10, 15):.1f} MMmcd",
        "inlet_pressure": f"{random.integers(65, 80)} bara",
        "mop": "91 bara",
        "max_velocity": [None, "9 m/s"][random.integers(2)],
        "along": along or None,
        "new_stations": STATION | limits,
    }


def some_sites_serve(keys, count, step=15):
    """Try every set of sites on a grid, with every set of a few discharges."""
    bare = TrunkInputs(keys).changed({"new_stations": None, "nominal_size": 24, "wall": "0.375 in"})
    line, station = bare.line(), TrunkInputs(keys).new_stations.build(bare.gas)
    grid, old = np.arange(0.0, 300, step), [each.at.m for each in line.along]
    grid = [x for x in np.r_[grid, np.add(old, -0.01)] if not any(0 <= x - at < 8 for at in old)]
    by_order = {}
    for sites in itertools.combinations(sorted(grid), count):
        for discharges in itertools.product([90, 85, 80, 75], repeat=count):
            by_order.setdefault(tuple(np.searchsorted(old, sites)), []).append([sites, discharges])
    for trials in by_order.values():
        new = [
            replace(station, at=quantity(km, "km"), discharge=quantity(bara, "bara"), ratio=1.5)
            for km, bara in np.transpose(trials, (2, 1, 0))
        ]
        tried = replace(line, along=[*line.along, *new])
        with unchecked():
            inlet, _ = tried._inlet(bare.flow.m_as("Sm3/s"), *bare.inlet)
            if tried._trial(inlet).passes.any():
                return True
    return False


@pytest.mark.parametrize("seed", range(10))
def test_the_design_holds_and_one_station_fewer_cannot(seed):
    keys = seeded(seed)
    (size,) = TrunkDesign(inputs=TrunkInputs(keys)).new_line.sizes
    count = len(size.siting.sites) if size.holds else 3
    assert not any(some_sites_serve(keys, fewer) for fewer in range(min(count, 3)))
    if size.is_sited and not size.holds:  # only for a pressure that no station of ours has raised
        assert {x.key for x in size.design.breaches if x.stated} <= {"mop", "pressure"}


def test_the_brute_force_can_find_a_design():
    keys = LINE | {"profile": route([0, 300], [0, 500])}
    assert len(trunk(**keys).stations) == 1
    assert some_sites_serve(keys, 1)


def test_a_discharge_is_held_down_before_a_descent():
    cliff = route([0, 60, 80, 400], [4000, 4000, 0, 2500])
    along = [{"at": "55 km", "delivery": "1 MMmcd", "min_pressure": "66 bara"}]
    found = designed(profile=cliff, along=along, inlet_pressure="72 bara", mop="90 bara")
    assert found.holds
    assert found.new_line.chosen.siting.sites[0].held_by.key == "mop"
    higher = found.stations[0].outlet_pressure * 1.002
    assert higher.m < 85
    assert found.built.with_changes({"along.2.discharge": higher}).breaches[0].key == "mop"


def test_a_delivery_forces_a_station_and_the_report_says_so(tmp_path):
    along = [{"name": "Mill", "at": "60 km", "delivery": "1 MMmcd", "min_pressure": "85 bara"}]
    text = told(tmp_path, along=along)
    assert "Hydraulic balance cannot be kept everywhere" in text
    assert "Station 1 is out of balance because of the limit on delivery pressure (Mill" in text
    assert "Mill (60 km): least pressure" in text and "New stations: discharge pressure" in text


def test_each_stretch_of_a_size_has_its_own_wall(tmp_path):
    classes = [{"from": "0 km", "class": 1}, {"from": "20 km", "class": 3}]
    found = designed(location_class=classes)
    assert found.holds
    assert [x.m_as("in") for x in found.built.inputs.chosen_walls] == [0.375, 0.562]
    assert found.results["wall_selected"] == found.new_line.chosen.wall == quantity("0.562 in")
    along = [{"name": "Mill", "at": "60 km", "delivery": "1 MMmcd", "min_pressure": "91 bara"}]
    text = told(tmp_path, location_class=classes, along=along, nominal_sizes=[24, 36])
    assert (
        "**NPS 36:** No site for a new station meets the limit on delivery pressure (Mill" in text
    )


def test_turbines_that_lose_power_with_height_stand_closer_together(tmp_path):
    machines = {"units": 1, "standby": 1, "unit_power": "6500 kW", "ambient": "20 degC"}
    station = STATION | machines | {"polytropic_efficiency": 0.82, "suction_loss": "0.5 bar"}
    found = designed(new_stations=station, nominal_sizes=[22], economics=PRICES)
    assert found.holds
    assert found.new_line.chosen.siting.sites[-1].forced_by.key == "site_power"
    assert found.stations[-1].power < found.stations[0].power
    assert "is out of balance because" in told(tmp_path, new_stations=station, nominal_sizes=[22])


def test_stations_are_added_to_a_pipe_that_is_given():
    along = [{"at": "100 km", "discharge": "90 bara"}]
    found = designed(
        nominal_sizes=None, grade=None, location_class=None, bore="590 mm", along=along
    )
    assert found.holds and found.results["stations"] == 3
    assert found.results["station_1_position"] == quantity("100 km")
    assert "nominal_size" not in found.results


def test_each_size_that_cannot_serve_says_why(tmp_path):
    text = told(tmp_path, nominal_sizes=[12, 24], max_velocity="12 m/s")
    assert "**Choose NPS 24" in text and "**It needs 2 new stations**" in text
    assert "**NPS 12:** No site for a new station meets the limit on highest velocity" in text
    text = told(tmp_path, nominal_sizes=[20, 28], new_stations=None)
    assert "The design breaks the limit on pressure at the outlet" in text.split("\n")[1]
    assert "None of the sizes meets every limit" in text
    assert "**NPS 20:** A flow of 12 MMmcd cannot pass" in text


def test_it_combines_with_alternatives(tmp_path):
    alternatives = [
        {"name": "Wider", "nominal_sizes": [28]},
        {"name": "Gentler", "new_stations.max_ratio": 1.3},
        {"name": "Bare", "new_stations": None, "add": [{"at": "9 km", "delivery": "0.1 MMmcd"}]},
        {"name": "Given", "nominal_size": 36, "wall": "0.75 in", "new_stations": None},
    ]
    results = designed(alternatives=alternatives, economics=PRICES).results
    assert [results[f"alternative_{n}_stations"] for n in (1, 2)] == [1, 3]
    assert [results[f"alternative_{n}_holds"] for n in (3, 4)] == [0, 1]
    text = told(tmp_path, alternatives=alternatives[1:3])
    assert "New stations: highest pressure ratio: 1.3" in text
    assert "**2. Bare:** No size can serve" in text


def test_a_study_that_does_not_ask_shows_nothing_of_it(tmp_path):
    plain = {"nominal_sizes": None, "new_stations": None, "nominal_size": 36, "wall": "0.75 in"}
    assert "stations" not in designed(**plain).results
    text = told(tmp_path, **plain)
    assert "choice of size" not in text and "chosen/" not in text
    with unseen():
        assert write_chosen(TrunkReport(tmp_path / "study.yaml"), tmp_path) == []


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"nominal_sizes": []}, InputError, "takes a list of sizes"),
        ({"nominal_sizes": [23]}, InputError, "nominal_sizes cannot be"),
        ({"bore": "20 in"}, InputError, "cannot both be given"),
        ({"grade": None}, InputError, "missing: grade"),
        ({"new_stations": "yes"}, InputError, "holds the keys of one station"),
        ({"new_stations": {"discharge": "90 bara"}}, InputError, "new_stations.max_ratio"),
        ({"new_stations": STATION | {"at": "1 km"}}, InputError, "takes no place"),
        ({"mop": "89 bara"}, InputError, "must not be above mop"),
        ({"grade": "B", "location_class": 4, "mop": "500 bara"}, InfeasibleError, "listed wall"),
        ({"new_stations": None}, InfeasibleError, "No size can serve"),
    ],
)
def test_what_cannot_be_designed_is_refused(changes, error, words):
    with pytest.raises(error, match=words):
        designed(**changes)


def test_a_log_is_not_fitted_to_a_line_that_is_yet_to_be_designed(tmp_path):
    header = "Flow (MMmcd),Inlet pressure (bara),Outlet pressure (bara)\n"
    (tmp_path / "log.csv").write_text(header + "6,90,70\n" * 8, encoding="utf-8")
    with pytest.raises(InputError, match="nominal_sizes and measurements cannot both"):
        designed(measurements=tmp_path / "log.csv")


def test_the_plain_study_gives_the_same_numbers(tmp_path):
    (tmp_path / "tables").mkdir()
    gas = "component,mol %\nC1,95\nC2,5\n"
    (tmp_path / "tables" / "route.csv").write_text(gas, encoding="utf-8")  # a name used twice
    along = [{"name": "Well #2", "at": "50 km", "receipt": "1 MMmcd"}]
    along[0]["composition"] = "tables/route.csv"
    file = study_file(tmp_path, along=along, nominal_sizes=[24, 28], economics=PRICES)
    changes, out = {"flow": "11 MMmcd"}, tmp_path / "out"
    publish_study("trunk", file, changes, out, [])
    assert (out / "figures" / "cost_by_size.csv").is_file()
    searched = trunk(**read_study(file, changes).inputs).results
    plain = trunk(**read_study(out / "chosen" / "study.yaml").inputs).results
    assert {"total_power", "present_cost", "capacity"} <= plain.keys()
    np.testing.assert_equal(
        {name: str(x) for name, x in plain.items()}, {name: str(searched[name]) for name in plain}
    )
