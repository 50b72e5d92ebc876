"""A study's worked steps: the same in both systems of units, near the simulation, and in Spanish."""

import ast
import html
import re
from unittest import mock

import numpy as np
import pytest
from in_process import unseen
from problems import COMPRESSOR, EXPANSION, LATERAL, LIQUID, TRUNK, written
from support import ROOT

from pipelib import quantity, use_language
from pipelib.design._readers import _JOINTS
from pipelib.equations._pipe_laws import PIPE_LAWS
from pipelib.notebook import studies
from pipelib.notebook._display import gathering_tables, recording
from pipelib.publish._study import solved_notebook
from pipelib.simulation._states import BACKENDS
from pipelib.studies.reporting import base
from pipelib.studies.reporting.route import MOST_POINTS, tabulate_route
from pipelib.studies.reporting.steps import Steps, Symbol
from pipelib.studies.reporting.symbols import LIQUID_PIPE
from pipelib.tables import Profile

TURBINES = {"polytropic_efficiency": 0.8, "units": 2, "unit_power": "5 MW", "ambient": "30 degC"}
STATION = {"at": "50 km", "discharge": "85 bara", "cooler": "305 K", "driver_efficiency": 0.3}
MONEY = {"years": 10, "discount_rate": "10 %", "tariff": "0.4 USD/Mscf", "profit_tax": "25 %"}
LINE = TRUNK | {"profile": "descent.csv", "flow": "55 kg/s", "delivery_pressure": "40 bara"}
STUDIES = {
    "trunk": LINE
    | {"bore": None, "nominal_size": 16, "grade": "X60", "location_class": 1, "test_factor": 1.25}
    | {"mop": "130 bara", "economics": MONEY | {"budget": [{"name": "Ducto", "amount": "3e7 USD"}]}}
    | {"along": [{"at": "5 km", "loop": "20 km", "nominal_size": 12, "wall": "12 mm"}, STATION | TURBINES]},
    "new line": LINE
    | {"profile": None, "length": "160 km", "new_stations": {"discharge": "85 bara", "max_ratio": 1.6}},
    "lateral": LATERAL
    | {"length": "12 km", "flow": "2 kg/s", "inlet_pressure": "30 bara", "delivery_pressure": "15 bara"}
    | {"upstream_maop": "80 bara", "upstream_temperature": "295 K"},
    "expansion": EXPANSION | {"target_flow": "130 MMscfd"},
    "compressor": COMPRESSOR
    | {"flow": "2 kg/s", "suction_pressure": "10 bara", "discharge_pressure": "90 bara"}
    | {"frames": "frames.csv", "engines": "large_engines.csv", "altitude": "3000 m"},
    "liquid": LIQUID
    | {"stations": "hill.csv", "density": "850 kg/m3", "viscosity": "4 cSt", "flow": "450 m3/h"}
    | {"flow_increase": 0.2, "dose_curve": "dose.csv", "agent_price": "12 USD/L"}
    | {"max_pressure": "130 bara"},
    "sited pumps": LIQUID
    | {"stations": "pass.csv", "density": "850 kg/m3", "viscosity": "4 cSt", "flow": "300 m3/h"}
    | {"pumps_at": "auto"},
}  # fmt: skip
SECTIONS = "pipe_steps temperature_steps capacity_steps regulator_steps station_steps option_steps"
SECTIONS += " wall_steps building steps machines"


def study_file(name, folder):
    engines = "model,power (kW),speed (rpm)\nGrande,2500,1200"
    (folder / "large_engines.csv").write_text(engines, encoding="utf-8")
    return written({key: x for key, x in STUDIES[name].items() if x is not None}, folder)


def worked(report, in_field_units):
    """Return each step that is shown: its equation, its form in field units, and its result in SI."""
    steps, work = [], Steps.work

    def noting(sheet, equation, field="", show=True):
        work(sheet, equation, field, show)
        if show:
            steps.append((equation, field, getattr(sheet, equation.split()[0])))

    report.units.in_field_units = in_field_units
    with unseen(), mock.patch.object(Steps, "work", noting):
        for section in SECTIONS.split():
            getattr(report, section, str)()
    return steps


@pytest.fixture(scope="module")
def in_both_systems(tmp_path_factory):
    found = {}
    for name, keys in STUDIES.items():
        with unseen():
            kind = getattr(studies, f"{keys['study'].capitalize()}Report")
            report = kind(study_file(name, tmp_path_factory.mktemp("study")))
        found[name] = report, worked(report, False), worked(report, True)
    return found


@pytest.mark.parametrize("name", STUDIES)
def test_a_step_comes_to_the_same_in_field_units(name, in_both_systems):
    _, si, field = in_both_systems[name]
    if si[0][0].startswith("m ="):  # the general flow equation needs no mass flow
        si = si[1:]
    assert [step[0] for step in si] == [step[0] for step in field]
    for (equation, _, expected), (*_, value) in zip(si, field, strict=True):
        # The textbook's constants have three or four figures.
        assert value == pytest.approx(expected, rel=2.5e-3), equation


def test_every_equation_in_field_units_is_tried(in_both_systems):
    written_out = set()
    for path in (ROOT / "pipelib" / "studies").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "work":
                written_out |= {x.value for x in node.args[1:2] if isinstance(x, ast.Constant)}
    tried = {field for _, _, steps in in_both_systems.values() for _, field, _ in steps}
    assert len(written_out) > 20 and written_out - tried == set()


@pytest.mark.parametrize(
    "name, symbol, simulated, tolerance",
    [
        ("trunk", "y", lambda x: x.run.loops[0][0], 5e-3),
        ("trunk", "Q", lambda x: x.capacity.flow.m_as("Sm3/s"), 0.01),
        ("trunk", "Q_f", lambda x: x.fuel.m_as("Sm3/s"), 1e-4),
        ("lateral", "T_2", lambda x: x.run.outlet_temperature.m_as("K"), 1e-3),
        ("lateral", "T_r", lambda x: x.let_down.temperature.m_as("K"), 2e-3),
        ("lateral", "Q_h", lambda x: x.let_down.heating.m_as("W"), 0.01),
        ("expansion", "Q", lambda x: x.base_capacity.m_as("Sm3/s"), 0.01),
        ("compressor", "W_f", lambda x: 745.7 * x.loading(x.best).power.max(), 1e-4),
        ("compressor", "W_e", lambda x: 745.7 * x.site.need / x.site.kept, 1e-4),
        ("liquid", "P_e", lambda x: x.legs[0].back_pressure.m_as("Pa"), 1e-4),
        ("liquid", "C", lambda x: x.results["monthly_cost"].m, 1e-4),
    ],
)
def test_a_step_lands_on_the_answer(name, symbol, simulated, tolerance, in_both_systems):
    report, steps, _ = in_both_systems[name]
    by_hand = next(value for equation, _, value in steps if equation.startswith(f"{symbol} ="))
    assert by_hand == pytest.approx(simulated(report.chosen), rel=tolerance)


def test_a_symbol_is_defined_once_and_in_its_unit():
    with mock.patch("pipelib.studies.reporting.steps.say") as said, unseen():
        sheet = Steps(True, LIQUID_PIPE, Q=0.1, D=0.254)
        for _ in range(2):
            sheet.work("v = 4*Q/(pi*D**2)", "0.0119145*Q/D**2")
    said.assert_called_once()
    told = "$v$ is the velocity (ft/s); $Q$ is the flow (bbl/d); $D$ is the bore (in)"
    assert said.call_args.kwargs["definitions"] == told
    with pytest.raises(KeyError), unseen():
        Steps(False, {"x": Symbol("a length")}, y=1).work("x = y")


def test_every_choice_has_its_words():
    assert {*_JOINTS, *PIPE_LAWS, *BACKENDS} <= set(base._CHOICES)


@pytest.mark.parametrize("name", STUDIES)
def test_no_english_is_left_in_a_spanish_report(name, tmp_path):
    use_language("es")
    try:
        with mock.patch("pipelib.notebook._figures.screen_png", return_value=b""):
            notebook = solved_notebook(STUDIES[name]["study"], study_file(name, tmp_path), {})
    finally:
        use_language("en")
    outputs = (each.data for cell in notebook.cells for each in cell.get("outputs", []))
    text = html.unescape("\n".join(x["text/markdown"] for x in outputs if "text/markdown" in x))
    text = re.sub(
        r"`[^`]*`|<[^>]*>|\]\([^)]*\)|\S+\.csv|(?<!\*)\*[A-Z][^*]*\*", " ", text
    )  # keys and titles
    english = "the|and|of|with|is|for|in the|seamless|auto|year|day|hour|NPV|IRR|station|pipe"
    assert "Aquí" in text and re.findall(rf"(?i)\b(?:{english})\b", text) == []


@pytest.mark.parametrize("points, rows", [(4, 4), (500, MOST_POINTS)])
def test_a_route_is_tabulated_with_its_ends_and_its_summit(points, rows, in_both_systems):
    km = np.linspace(0, 90, points)
    heights = 1000 + 50 * np.sin(km)
    heights[points // 3] = 2345
    route = Profile(quantity(km, "km"), quantity(heights, "m"))
    with recording() as shown, gathering_tables() as tables:
        tabulate_route(route, in_both_systems["new line"][0].units)
    _, *listed = tables[0]
    assert len(listed) == rows and [listed[0][0], listed[-1][0]] == [0, 90]
    assert max(height for _, height in listed) == pytest.approx(2345)
    assert ("all its 500 points" in shown[0][0]["text/markdown"]) == (points > rows)


def test_a_level_route_is_called_level(in_both_systems):
    route = Profile(quantity([0, 90], "km"), quantity([400, 400], "m"))
    with recording() as shown:
        tabulate_route(route, in_both_systems["new line"][0].units)
    assert "level at an elevation of 400" in shown[0][0]["text/markdown"]
