"""Fitting a trunk to its log: reading it, what is set aside, what is found, and what is not."""

import csv
import datetime
import re
from unittest import mock

import numpy as np
import openpyxl
import pytest
import reference_line
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support import blocks
from test_studies import report_text

from benchmarks import fit as benchmark
from pipelib import InfeasibleError, InputError, design, quantity
from pipelib.tables import Profile
from pipelib.tables._log import find_log
from pipelib.tables._log_headings import Named
from pipelib.text.errors import InputWarning

LINE = {
    "composition": {"C1": 88.4, "C2": 10.4, "N2": 0.8, "CO2": 0.4},
    "length": "60 km",
    "bore": "400 mm",
    "flow": "5 MMSm3/day",
    "inlet_pressure": "80 bara",
    "inlet_temperature": "40 degC",
    "mop": "90 bara",
    "delivery_pressure": "40 bara",
}
BURIED = {"ground_temperature": "15 degC", "heat_transfer": "3 W/m**2/K"}
FLOW, INLET, OUTLET = "flow (MMSm3/d)", "inlet pressure (bara)", "outlet pressure (bara)"
WARMTH = "outlet temperature (K)"


def log_of(rows=30, noise=0.03, seed=0, flows=(4, 6), warmth=False, **truth):
    """Return the columns that a line of 0.05 mm would log."""
    random = np.random.default_rng(seed)
    flow, inlet = random.uniform(*flows, rows), random.uniform(76, 82, rows)
    line = design.trunk(**LINE | {"roughness": "0.05 mm"} | truth).line
    run = line.solve(quantity(flow, "MMSm3/day"), quantity(inlet, "bara"), "40 degC")
    log = {FLOW: flow, INLET: inlet, OUTLET: run.outlet_pressure.m + random.normal(0, noise, rows)}
    if warmth:
        log[WARMTH] = run.outlet_temperature.m + random.normal(0, 0.1, rows)
    return {heading: list(values.round(4)) for heading, values in log.items()}


def saved(folder, log):
    with (folder / "log.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([list(log), *zip(*log.values(), strict=True)])
    return folder / "log.csv"


def fitted(folder, log, **changes):
    return design.trunk(**LINE | changes, measurements=saved(folder, log))


def mm(line):
    return line.results["fitted_roughness"].m_as("mm")


def set_aside(line):
    return {i: reason for i, reason in enumerate(line.fit.readings.reasons) if reason}


def report_on(folder, log, **changes):
    saved(folder, log)
    study = LINE | changes | {"study": "trunk", "measurements": "log.csv"}
    (folder / "study.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return report_text(folder / "study.yaml", "trunk")


def test_the_wall_and_the_ground_of_an_independent_model_are_recovered(tmp_path):
    pipe = {"bore": 0.4, "roughness": 3e-5, "x": [0, 60e3], "z": [0, 0], "u": 1.5, "ground": 288.15}
    flows = np.linspace(4, 6, 6)
    ends = np.array([reference_line.outlet(q / 0.0864, 80e5, 313.15, **pipe) for q in flows])
    log = {FLOW: flows, INLET: [80] * 6, OUTLET: ends[:, 0] / 1e5, WARMTH: ends[:, 1]}
    line = fitted(tmp_path, log, **BURIED, gas_model="peng-robinson")
    assert mm(line) == pytest.approx(0.03, rel=0.01)
    assert line.results["fitted_heat_transfer"].m == pytest.approx(1.5, rel=0.02)
    assert set_aside(line) == {}


@settings(max_examples=6, deadline=None, derandomize=True)
@given(st.floats(-2.5, -0.3), st.sampled_from(["colebrook", "modified-colebrook"]))
def test_any_roughness_is_recovered(tmp_path_factory, power, friction):
    log = log_of(noise=0, roughness=quantity(10**power, "mm"), friction=friction, flows=(3, 5))
    line = fitted(tmp_path_factory.mktemp("log"), log, friction=friction)
    assert mm(line) == pytest.approx(10**power, rel=0.01)


def test_the_interval_holds_the_truth_about_as_often_as_it_claims(tmp_path):
    found = [fitted(tmp_path, log_of(noise=0.4, seed=n)).fit.friction for n in range(20)]
    assert sum(each.low.m < 0.05 < each.high.m for each in found) >= 17
    spread = np.std([each.value.m for each in found])
    assert np.mean([each.high.m - each.low.m for each in found]) < 8 * spread


def test_the_study_then_runs_on_the_fitted_line(tmp_path):
    line = fitted(tmp_path, log_of(), roughness="0.01 mm")
    plain = line.with_changes(line._fitted_line)
    assert plain.fit is None and plain._fitted_line == {}
    assert plain.results["capacity"] == line.results["capacity"]
    assert {x.name: x.source for x in line.inputs.entries()}["roughness"] == "fitted"
    for swing in line.sensitivity():
        assert swing.answers["arrival_pressure"][0].m == pytest.approx(line.run.outlet_pressure.m)
    with pytest.raises(InfeasibleError, match="as it was fitted"):
        line.with_changes(flow="20 MMSm3/day")


def test_alternatives_run_on_the_line_as_it_was_fitted_even_if_it_cannot_pass(tmp_path):
    loop = [{"at": "0 km", "loop": "60 km"}]
    study = {"flow": "11 MMSm3/day", "alternatives": [{"name": "Looped", "add": loop}]}
    line = fitted(tmp_path, log_of(), **study)
    assert line.failure and mm(line) == pytest.approx(0.05, rel=0.02)
    plain = design.trunk(**LINE | {"flow": study["flow"]}, along=loop, roughness=line.fit.roughness)
    assert line.results["alternative_1_arrival_pressure"] == plain.run.outlet_pressure
    for each in (line, *line.alternatives):
        assert {x.name: x.source for x in each.inputs.entries()}["roughness"] == "fitted"
    assert report_on(tmp_path, log_of(), **study).splitlines()[1].startswith("The line is fitted")
    assert "gives no fit" in report_on(tmp_path, log_of(3), **study).splitlines()[1]


def test_the_errors_are_of_the_unfitted_line_and_of_rows_that_were_not_seen(tmp_path):
    early, late = log_of(10, 0, roughness="0.04 mm"), log_of(10, 0, roughness="0.06 mm")
    line = fitted(tmp_path, {key: early[key] + late[key] for key in early})
    drop = np.mean(2 * early[INLET]) - np.mean(early[OUTLET] + late[OUTLET])
    gap = np.mean(early[OUTLET]) - np.mean(late[OUTLET])
    assert line.results["error_held_out"].m == pytest.approx(100 * gap / drop, rel=0.02)
    new = np.mean(log_of(10, 0, roughness="new")[OUTLET]) - np.mean(early[OUTLET] + late[OUTLET])
    assert line.results["error_unfitted"].m == pytest.approx(100 * new / drop, rel=0.01)


def test_each_kind_of_bad_row_is_set_aside_and_listed(tmp_path):
    log = log_of(40)
    log = {
        "date": [f"{n + 1} mar" for n in range(40)],
        **log,
        "outlet flow (MMSm3/d)": [*log[FLOW]],
    }
    log["quality"] = ["Good", "Normal", "sin falla", "No error"] * 10
    log[FLOW][1], log[OUTLET][3], log[INLET][5], log[INLET][6] = 0, "Bad", -9999, ""
    log[OUTLET][8], log[OUTLET][9], log["quality"][11] = 0, 1.2, "Bad"
    log[OUTLET][20:26] = [log[OUTLET][20]] * 6
    log["outlet flow (MMSm3/d)"][30] *= 0.8
    log[FLOW][33], log["date"][39] = 99, "Promedio"
    expected = {1: "no_flow", 3: "text", 5: "dead", 6: "text", 8: "dead", 9: "outlier", 11: "text"}
    expected |= dict.fromkeys(range(21, 26), "stuck") | {30: "unsteady", 33: "outlier"}
    line = fitted(tmp_path, log)
    assert set_aside(line) == expected | {39: "summary"}
    assert mm(line) == pytest.approx(0.05, rel=0.02)
    text = report_on(tmp_path, log)
    assert "stuck at one value. | 5 | 23 (22 mar) to 27 (26 mar) |" in text
    assert "fitted to 25 of its log's 40 rows" in text


@pytest.mark.parametrize("heading", [FLOW, OUTLET])
def test_a_transmitter_that_is_stuck_throughout_gives_no_fit(tmp_path, heading):
    log = log_of()
    log[heading] = [log[heading][0]] * 30
    line = fitted(tmp_path, log)
    assert line.fit.finding == "few" and set(set_aside(line).values()) == {"stuck"}


def test_an_inlet_that_is_held_at_one_pressure_is_not_taken_for_stuck(tmp_path):
    log = log_of(flows=(0.3, 0.6), noise=0.2)
    log[INLET], log[OUTLET] = [80] * 30, np.add(log[OUTLET], 80) - log[INLET]
    line = fitted(tmp_path, log)
    assert line.fit.finding == "scatter" and set_aside(line) == {}


def test_items_take_their_columns_and_the_drop_starts_at_the_last_station(tmp_path):
    random, rows = np.random.default_rng(2), 8
    town, field, boost = random.uniform((0, 0, 80), (1, 1, 85), (rows, 3)).T.round(2)

    def along(i):
        return [
            {"at": "10 km", "name": "Campo Sur", "receipt": f"{field[i]} MMSm3/d"},
            {"at": "20 km", "name": "Sur", "discharge": f"{boost[i]} barg"},
            {"at": "30 km", "name": "Tarija", "delivery": f"{town[i]} MMSm3/d"},
        ]

    site = {"standard_temperature": "20 degC", "altitude": "3000 m"}
    truths = [design.trunk(**LINE | site, roughness="0.05 mm", along=along(i)) for i in range(rows)]
    outlet = np.array([(x.run.outlet_pressure - x.inputs.atmosphere).m_as("bar") for x in truths])
    log = {FLOW: [5] * rows, INLET: [80] * rows, "Presión de salida (barg)": outlet.round(4)}
    log |= {"Caudal de entrega Tarija (mil Sm3/d)": 1e3 * town, "campo_sur (MMSm3/d)": field}
    line = fitted(tmp_path, log | {"Descarga Sur (barg)": boost}, **site, along=along(0))
    assert mm(line) == pytest.approx(0.05, rel=0.005)
    assert line.fit.measured.m_as("bar") == pytest.approx(boost - outlet, abs=1e-3)


def test_a_surveyed_route_is_averaged_only_as_far_as_the_answer_allows(tmp_path):
    x = np.linspace(0, 60, 600)
    z = 1000 + 700 * np.sin(x / 4) + 60 * np.sin(2 * x)
    hills = {"length": None, "profile": Profile(quantity(x, "km"), quantity(z, "m")), **BURIED}
    line = fitted(tmp_path, log_of(noise=0, **hills), **hills)
    assert (
        line.fit.readings.route.distance.size < 300 and line.line.pipe.profile.distance.size == 600
    )
    assert mm(line) == pytest.approx(0.05, rel=0.005)


def test_under_a_textbook_equation_the_efficiency_is_fitted(tmp_path):
    log = log_of(friction="panhandle-b", efficiency=0.88, roughness=None)
    line = fitted(tmp_path, log, friction="panhandle-b")
    assert line.results["fitted_efficiency"] == pytest.approx(0.88, rel=2e-3)
    assert "fitted_roughness" not in line.results
    assert "at an efficiency of 0.88" in report_on(tmp_path, log, friction="panhandle-b")
    assert "Even at an efficiency of 1" in report_on(tmp_path, log, friction="weymouth")


@pytest.mark.parametrize(
    "log, changes, finding, said",
    [
        ({"rows": 5}, {}, "few", "Only 5 of its 5 rows"),
        ({"rows": 0}, {}, "few", "Only 0 of its 0 rows"),
        ({"flows": (0.3, 0.6), "noise": 0.2}, {}, "scatter", "does not stand clear"),
        ({"bore": "450 mm"}, {}, "too_smooth", "perfectly smooth pipe"),
        ({"flows": (14, 16), "bore": "600 mm"}, {}, "too_smooth", "perfectly smooth pipe"),
        ({}, {"bore": "600 mm"}, "too_rough", "any likely roughness"),
    ],
)
def test_a_fit_that_means_nothing_is_told_first_and_not_used(tmp_path, log, changes, finding, said):
    log = log_of(**log) if log.get("rows") != 0 else {FLOW: [], INLET: [], OUTLET: []}
    line = fitted(tmp_path, log, **changes)
    assert line.fit.finding == finding and np.isnan(mm(line))
    assert line.run.outlet_pressure == design.trunk(**LINE | changes).run.outlet_pressure
    assert line._fitted_line == {"measurements": None}
    head = report_on(tmp_path, log, **changes).splitlines()[1]
    assert head.startswith("**The log gives no fit") and said in head


@pytest.mark.parametrize(
    "truth, study",
    [
        ({"heat_transfer": "200 W/m**2/K"}, BURIED),
        ({"ground_temperature": "0 degC", "heat_transfer": "8 W/m**2/K"}, BURIED),
        ({}, {}),
    ],
)
def test_temperatures_that_do_not_tell_the_heat_transfer_leave_it_alone(tmp_path, truth, study):
    line = fitted(tmp_path, log_of(warmth=True, **BURIED | truth), **study)
    assert np.isnan(line.results["fitted_heat_transfer"].m)
    assert set(line._fitted_line) == {"measurements", "roughness"}


@pytest.mark.parametrize(
    "text",
    [
        "Date,Time,Q in (kSm3/d),P1 [barg],P2 [barg]\n3/13/24,1:00 PM,4000.5,80.5,60.25",
        "Informe\n\nFecha;Caudal;Presión entrada;Presión salida\n;mil Sm3/d;barg;barg\n"
        "13-mar;4.000,5;80,5;60,25",
        'timestamp,flow_kSm3/d,InletPressure (barg),OutletPressure (barg)\n"Mar 13, 2024",4000.5,80.5,60.25',
        "day\tflow\tupstream pressure\tdownstream pressure\n45364\t4000.5 kSm3/d\t80.5 barg\t60.25 barg",
        "outlet (barg),inlet (barg),flow (kSm3/d)\n60.25,80.5,4000.5",
    ],
)
def test_a_log_is_read_as_operators_export_it(tmp_path, text, recwarn):
    (tmp_path / "log.txt").write_text(text, encoding="cp1252")
    columns = find_log(tmp_path / "log.txt").read({}).columns
    assert columns["flow"].m_as("Sm3/day") == pytest.approx([4000.5e3])
    assert [columns[f"{end}_pressure"].m_as("barg") for end in ("inlet", "outlet")] == [80.5, 60.25]
    assert not recwarn


def test_a_workbook_is_read_and_a_column_that_is_not_is_named(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Fecha", FLOW, INLET, OUTLET, "Caudal Oruro (MMmcd)"])
    book.active.append([datetime.datetime(2024, 3, 13), 4, 80, "#N/A", 1])
    book.save(tmp_path / "log.xlsx")
    with pytest.warns(InputWarning, match="not read: 'Caudal Oruro"):
        log = find_log(tmp_path / "log.xlsx").read({})
    assert log.dates == ["2024-03-13"] and np.isnan(log.columns["outlet_pressure"].m).all()


@pytest.mark.parametrize(
    "header, complaint",
    [
        (f"{FLOW},inlet pressure (bar),{OUTLET}", "gauge or absolute"),
        (f"flow (m3/h),{INLET},{OUTLET}", "standard volume or by mass"),
        (f"flow (Mm3/d),{INLET},{OUTLET}", "a thousand standard cubic metres"),
        (f"date,{INLET},{OUTLET}", "lacks: flow at the inlet"),
        (f"{FLOW},PT-101 (bara),PT-102 (bara)", "no row names the pressures"),
        (f"flow A (MMmcd),flow B (MMmcd),{INLET},{OUTLET}", "could each be the flow"),
        (f"{INLET},{OUTLET}", "more cells than the header"),
    ],
)
def test_a_log_that_could_be_misread_is_refused(tmp_path, header, complaint):
    (tmp_path / "log.csv").write_text(f"{header}\n4,80,60\n", encoding="utf-8")
    with pytest.raises(InputError, match=rf"log\.csv.*{re.escape(complaint)}"):
        design.trunk(**LINE, measurements=tmp_path / "log.csv")


def test_the_manuals_example(tmp_path):
    (text,) = (x for x in blocks("docs/measurements.md", "csv") if x.startswith("Fecha;Caudal"))
    (tmp_path / "log.csv").write_text(text, encoding="utf-8")
    log = find_log(tmp_path / "log.csv").read({0: Named("Tarija", "flow")})
    assert log.columns[0].m_as("MMmcd").tolist() == [0.52, 0.49, 0.55]


def test_the_benchmark_runs(capsys):
    with mock.patch.object(benchmark.casebook, "seconds", return_value=1.0):
        benchmark.main(rows=(10, 12), points=(5,), repeats=1)
    assert "12 rows on 5 points" in capsys.readouterr().out


@pytest.mark.parametrize(
    "change",
    [
        {"new_stations": {"discharge": "80 bara", "max_ratio": 1.5}},
        {"nominal_sizes": [20, 24], "grade": "X65", "location_class": 1},
    ],
)
def test_an_alternative_may_design_on_the_fitted_line(change, tmp_path):
    flow = {"flow": "10 MMSm3/day"}
    line = fitted(tmp_path, log_of(), **flow, alternatives=[{"name": "New", **change}])
    [found] = line.alternatives
    plain = design.trunk(
        **LINE | flow | {"bore": None if "grade" in change else LINE["bore"]},
        **change,
        roughness=line.fit.roughness,
    )
    assert found.holds and found.run.outlet_pressure == plain.run.outlet_pressure
    assert found.run.total_power == plain.run.total_power
