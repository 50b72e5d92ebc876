"""What the five studies share: keys, results, limits, and solving again."""

import ast
import math

import fluids
import numpy as np
import pytest
from CoolProp import CoolProp
from problems import PROBLEMS, written
from scipy.integrate import solve_ivp

from pipelib import InputError, InputWarning, Pipe, Profile, design, quantity, simulate
from pipelib._paths import ROOT
from pipelib.simulation._limits import LIMITS
from pipelib.studies._file import INPUTS
from pipelib.studies.reporting.units import ReaderUnits
from scripts import keys as manual

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")
LINE = {
    "composition": {"C1": 100},
    "length": "100 km",
    "bore": "400 mm",
    "flow": "4 MMmcd",
    "inlet_pressure": "80 bara",
    "inlet_temperature": "288 K",
    "mop": "90 bara",
    "delivery_pressure": "40 bara",
}
DESCENT = {
    "length": None,
    "profile": Profile(quantity([0, 50, 100], "km"), quantity([3e3, 1e3, 2e3], "m")),
}


def solved(name, folder):
    study = design.read_study(written(PROBLEMS[name], folder))
    return getattr(design, study.method)(**study.inputs)


def numbers(results):
    return {name: getattr(value, "magnitude", value) for name, value in results.items()}


def column(bara, fall):
    """The pressure under so many metres of methane at 288 K, by CoolProp's own densities."""

    def weight(_, p):
        return 9.80665 * CoolProp.PropsSI("D", "P", p[0], "T", 288, "Methane")

    return solve_ivp(weight, (0, fall), [1e5 * bara], rtol=1e-9).y[0, -1] / 1e5


@pytest.mark.parametrize(
    "along, shut_in, failed_open",
    [
        ([], (80, 2000), None),
        ([{"at": "100 km", "discharge": "120 bara"}], (120, 0), None),
        ([{"at": "75 km", "receipt": "1 MMmcd", "pressure": "100 bara"}], (100, 500), None),
        ([{"at": "25 km", "regulator": "70 bara"}], (80, 1000), (80, 2000)),
    ],
)
def test_at_rest_each_source_holds_a_column_of_gas(along, shut_in, failed_open):
    line = design.trunk(**LINE | DESCENT, along=along)
    assert line.results["pressure_at_rest"].m == pytest.approx(column(*shut_in), rel=2e-4)
    checks = {each.key: each for each in line.checks}
    assert not checks["at_rest"].stated and ("failed_open" in checks) == bool(failed_open)
    if failed_open:
        assert checks["failed_open"].value.m == pytest.approx(column(*failed_open), rel=2e-4)


def test_a_failed_regulator_loads_a_laterals_wall_with_the_gas_above_it():
    keys = LINE | DESCENT | {"mop": None, "grade": "X42", "location_class": 3}
    del keys["bore"]
    found = design.lateral(**keys, upstream_maop="100 bara")
    psig = (column(100, 2000) - found.inputs.atmosphere.m_as("bar")) / 0.0689476
    barlow = psig * found.pipe.outside_diameter.m / (2 * 42_000 * 0.5)
    assert found.results["wall_for_upstream_maop"].m == pytest.approx(barlow, rel=2e-4)
    assert found.holds and found.breaches[0].key == "upstream_maop"


def test_both_pipes_of_a_loop_lose_the_same_pressure():
    loop = {"at": "40 km", "loop": "60 km", "nominal_size": 12, "wall": "0.25 in"}
    line = design.trunk(**LINE, along=[loop])
    (share, _), fork = line.run.loops[0], line.run.points[0].inlet_pressure
    for bore, part in (("400 mm", 1 - share), ("12.25 in", share)):
        alone = Pipe(length="60 km", bore=bore), line.inputs.gas, part * line.inputs.flow
        arrival = simulate(*alone, fork, "288 K").outlet_pressure
        assert arrival.m == pytest.approx(line.run.outlet_pressure.m, rel=1e-5)


def test_a_stations_fuel_is_its_power_over_the_heat_of_methane_and_leaves_the_line():
    line = design.trunk(
        **LINE, along=[{"at": "60 km", "discharge": "85 bara", "driver_efficiency": 0.3}]
    )
    moles = line.results["total_power"].m_as("W") / 0.3 / 802.7e3
    assert line.results["fuel"].m_as("Sm3/s") == pytest.approx(
        moles * 8.31446 * 288.15 / 101_325, rel=1e-3
    )
    assert (line.results["arrival_flow"] + line.results["station_1_fuel"]).m == pytest.approx(4)


@pytest.mark.parametrize(
    "change, complaint",
    [
        (
            {"along": [{"at": "10 km", "loop": "50 km"}, {"at": "30 km", "delivery": "0 kg/s"}]},
            "two loops",
        ),
        ({"along": [{"at": "60 km", "loop": "50 km"}]}, "beyond the route"),
        ({"maop": "90 bara"}, "mop and maop cannot both"),
        ({"nominal_size": 16, "wall": "6 mm"}, "bore and nominal_size cannot both"),
        ({"bore": None, "nominal_size": 16}, "missing: wall"),
        ({"gravity": 0.6}, "composition and gravity cannot both"),
        ({"composition": None, "gravity": 17.8}, "from 0.55 to 0.9"),
        ({"standard_temperature": "60 degC"}, "from 0 to 30"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(change, complaint):
    with pytest.raises(InputError, match=complaint):
        design.trunk(**LINE | change)


@pytest.mark.parametrize("name", ["maop", "max_pressure"])
def test_one_limit_and_one_pipe_under_other_names(name):
    other = {"mop": None, name: "79 bara", "bore": None, "nominal_size": 16, "wall": "3.2 mm"}
    line = design.trunk(**LINE | other)
    assert line.run.outlet_pressure.m == pytest.approx(design.trunk(**LINE).run.outlet_pressure.m)
    assert not line.holds and line.with_changes(mop="80 bara").holds


@pytest.mark.parametrize("gravity", [0.56, 0.62, 0.85])
def test_a_stand_in_gas_has_the_gravity_given_and_no_dew_point(gravity, recwarn):
    cold = {
        "composition": None,
        "gravity": gravity,
        "inlet_temperature": "235 K",
        "flow": "1 MMmcd",
    }
    line = design.trunk(
        **LINE | cold, along=[{"at": "9 km", "receipt": "1 kg/s", "composition": {"C1": 1}}]
    )
    assert line.inputs.gas.gravity == pytest.approx(gravity)
    assert not any("dew point" in str(each.message) for each in recwarn)
    assert {x.name: x.source for x in line.inputs.entries()}["composition"] == "assumed"
    with pytest.raises(InputError, match="no known dew point"):
        line.run.outlet_gas.dew_point("50 bara")


def test_a_textbook_line_by_its_gravity_against_the_general_flow_equation():
    ends = {"inlet_pressure": "900 psig", "inlet_temperature": "25 degC", "mop": "1000 psig"}
    keys = {
        "composition": None,
        "gravity": 0.62,
        "length": "30 mi",
        "bore": "12.25 in",
        "flow": "60 MMscfd",
    }
    line = design.trunk(**LINE | ends | keys)
    p1, mass = 914.7 * 6894.76, 60e6 * 0.0283168 / 86_400 * 0.62 * 1.2226
    density = p1 * 0.62 * 0.028963 / (0.875 * 8.31446 * 298.15)  # Z from Standing and Katz's chart
    f = fluids.Clamond(4 * mass / (math.pi * 0.31115 * 1.25e-5), 0.0007 / 12.25)
    p2 = line.run.outlet_pressure.m_as("Pa")
    passed = fluids.isothermal_gas(density, f, P1=p1, P2=p2, L=48_280, D=0.31115)
    assert passed == pytest.approx(mass, rel=0.01)


@pytest.mark.parametrize(
    "unit, own", [("MMmcd", 288.7056), ("MMSm3/d", 288.15), ("MMNm3/d", 273.15)]
)
def test_a_standard_temperature_is_the_base_of_every_volume_both_ways(unit, own):
    def keys(factor):
        side = [{"at": "50 km", "delivery": quantity(factor, unit)}]
        return LINE | {"flow": quantity(4 * factor, unit), "along": side}

    line = design.trunk(**keys(1), standard_temperature="20 degC")
    same = design.trunk(**keys(own / 293.15))
    assert line.run.outlet_pressure.m == pytest.approx(same.run.outlet_pressure.m, rel=1e-6)
    assert ReaderUnits(line.inputs).like_flow(line.run.outlet_flow).m == pytest.approx(3)


@pytest.mark.parametrize("name", PROBLEMS)
def test_looking_changes_no_record_and_a_default_that_is_not_listed_is_not_used(name, tmp_path):
    found = solved(name, tmp_path)
    given, before = found.inputs, [entry[::2] for entry in found.inputs.entries()]
    for key in given.declared():
        getattr(given, key)
    assert [entry[::2] for entry in given.entries()] == before
    assert all(each.key in LIMITS for each in found.checks)
    unlisted = {
        key: 1.1 * getattr(given, key)
        for key, declared in given.declared().items()
        if key not in dict(before) and not declared.needs and isinstance(getattr(given, key), float)
    }
    unlisted = {key: min(value, 0.9) or 0.1 for key, value in unlisted.items()}
    if unlisted:
        with pytest.warns(InputWarning, match="is not used"):
            other = found.with_changes(unlisted)
        assert numbers(other.results) == pytest.approx(numbers(found.results), nan_ok=True)


@pytest.mark.parametrize(
    "name, kept",
    [
        ("eight stations", {}),
        ("a lateral over a pass", {"nominal_size": 6, "wall": "0.156 in"}),
        ("no need to expand", {"maop": "1100 psig"}),
        ("a priced expansion", {}),
        ("from the atmosphere", {"stages": 6}),
        ("a weak agent", {}),
    ],
)
def test_a_swing_is_the_study_solved_again_at_each_end(name, kept, tmp_path):
    found = solved(name, tmp_path)
    swings = [each for each in found.sensitivity() if each.key != "inlet_pressure" or kept]
    for swing in (swings[0], swings[-1]):
        ends = [found.with_changes(kept | {swing.key: end}) for end in (swing.low, swing.high)]
        for answer, values in swing.answers.items():
            again = [each.results[answer].m_as(values.units) for each in (found, *ends)]
            assert values.m == pytest.approx(again, rel=2e-4, nan_ok=True)
    assert swings[0].low < swings[0].high
    assert np.nanstd(next(iter(swings[0].answers.values())).m) > 0


def test_a_change_reaches_an_item_and_leaves_the_first_design_alone():
    line = design.trunk(**LINE, along=[{"at": "60 km", "discharge": "85 bara"}])
    other = line.with_changes({"along.1.rating": "10 hp"}, profile=DESCENT["profile"])
    assert [each.key for each in other.breaches if each.stated] == ["rating"]
    assert line.holds and line.inputs.along[0].rating is None and other.inputs.length is None


def test_what_was_fitted_is_listed_as_used(tmp_path):
    found = solved("a target out of reach", tmp_path)
    assert ("efficiency", found.results["fitted_efficiency"], "fitted") in found.inputs.entries()
    assert found.inputs.efficiency < 1


def test_a_result_is_shown_on_its_declared_scale(tmp_path):
    units = ReaderUnits(solved("a priced expansion", tmp_path).inputs, {"spacing": "distance"})
    assert f"{units.restate('spacing', quantity('80 km')):.1f}" == "49.7 mi"
    assert f"{units.restate('wall', quantity('12.7 mm')):.1f}" == "0.5 in"
    assert units.restate("cash_flow", quantity("5 USD")) == quantity("5 USD")


@pytest.mark.parametrize("study", INPUTS)
def test_help_lists_every_key(study):
    text = getattr(design, study).__doc__
    assert all(f"\n{name}" in text for name in INPUTS[study].declared())


def test_the_manuals_tables_are_current():
    assert manual.PAGE.read_text(encoding="utf-8") == manual.page()


LAYERS = (
    "_paths text units equations tables simulation economics design notebook studies publish cli"
)
# These only re-export what has moved up.
RELEASED_PLACES = ("__init__.py", "__main__.py", "design/__init__.py", "notebook/studies.py")


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)
        elif isinstance(node, ast.Import):
            yield from (each.name for each in node.names)


def test_imports_run_one_way_and_a_method_draws_nothing():
    order, wrong = LAYERS.split(), []
    for path in (ROOT / "pipelib").rglob("*.py"):
        name = path.relative_to(ROOT / "pipelib").as_posix()
        if name in RELEASED_PLACES:
            continue
        own = name.split("/")[0].removesuffix(".py")
        is_method = own == "studies" and "report" not in name
        for module in imports(path):
            top, layer = [*module.split("."), ""][:2]
            if top == "pipelib" and layer and order.index(layer) > order.index(own):
                wrong.append((name, module))
            if is_method and (top == "matplotlib" or layer == "notebook" or ".report" in module):
                wrong.append((name, module))
    assert wrong == []
