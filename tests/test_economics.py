"""The appraisal, against numpy-financial and by hand, and as a study's keys."""

import shutil
import subprocess

import numpy as np
import numpy_financial as npf
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from problems import PROBLEMS, written
from support import results

from pipelib import InputError, InputWarning, design
from pipelib.cli import main
from pipelib.economics import Appraisal, Cost, is_tie, turning_points
from pipelib.tables._budget import read_cost_lines, read_volumes

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.ModelWarning")
LINE = {
    "gravity": 0.6,
    "length": "100 km",
    "nominal_size": 12,
    "wall": "0.25 in",
    "flow": "100 MMscfd",
    "inlet_pressure": "80 bara",
    "inlet_temperature": "288 K",
    "mop": "90 bara",
    "delivery_pressure": "30 bara",
}
STATION = {"name": "Boost", "at": "50 km", "discharge": "80 bara", "driver_efficiency": 0.3}
TERMS = {"years": 10, "discount_rate": "10 %"}


def priced(line=LINE, **terms):
    return design.trunk(**line, economics=TERMS | terms)


@given(
    st.floats(0.5, 3),
    st.integers(0, 30).map(lambda x: x / 100),
    st.integers(3, 30),
    st.floats(0, 0.4),
    st.integers(1, 12),
)
def test_the_indicators_against_numpy_financial(tariff, rate, years, tax, life):
    budget = [Cost("Pipe", 800), Cost("More", 200, year=2), Cost("Margin", share=0.1)]
    terms = {"years": years, "discount_rate": rate, "volume": 400, "revenue_tax": 0.04}
    terms |= {"budget": budget, "yearly_costs": [Cost("Upkeep", share=0.02)]}
    plan = Appraisal(tariff=tariff, profit_tax=tax, depreciation_years=life, **terms)
    flows = [-900.0]
    for year in range(1, years + 1):
        gross = 0.96 * 400 * tariff - 22
        written_off = (900 * (year <= life) + 200 * (2 < year <= 2 + life)) / life
        flows.append(gross - tax * max(gross - written_off, 0) - 200 * (year == 2))
    upkeep = npf.npv(rate, [0] + [22] * years)
    assert plan.npv == pytest.approx(npf.npv(rate, flows), abs=1e-6)
    assert plan.benefit_cost == pytest.approx(npf.npv(rate, [0, *flows[1:]]) / 900)
    assert plan.present_cost == pytest.approx(900 + 200 / (1 + rate) ** 2 + upkeep)
    assert abs(npf.npv(plan.irr, flows)) < 1e-5 * npf.npv(plan.irr, np.abs(flows))
    even = Appraisal(
        tariff=plan.break_even_tariff, profit_tax=tax, depreciation_years=life, **terms
    )
    parts = plan.tariff_parts
    assert even.npv == pytest.approx(0, abs=1e-6)
    assert parts.investment + parts.costs + parts.revenue_tax + parts.profit_tax == pytest.approx(
        even.tariff
    )


def test_a_tie_and_where_the_choice_turns():
    def plan(now, yearly):
        lines = {"budget": [Cost("Build", now)], "yearly_costs": [Cost("Run", yearly)]}
        return Appraisal(years=20, discount_rate=0.1, **lines)

    station, loop = plan(100, 20), plan(230, 5)
    turns = dict(turning_points(station, loop))
    assert turns["discount_rate"] == pytest.approx(npf.rate(20, 15, -130, 0))
    assert turns["Run"] == pytest.approx(130 / -npf.pv(0.1, 20, 15))
    assert is_tie(station, loop) and not is_tie(station, plan(237, 5))


@pytest.mark.parametrize(
    "price, of, amount",
    [
        ("50 USD/in/m", "pipe", 50 * (12 * 70e3 + 10 * 30e3)),
        ("50 USD/in/m", "loops", 50 * 12 * 20e3),
        ("2 USD/m", "Narrow", 2 * 30e3),
        ("1000 USD/t", "loops", 1000 * 20 * 49.7),  # NPS 12 schedule 20 weighs 49.7 kg/m
    ],
)
def test_a_prices_unit_says_what_is_counted(price, of, amount):
    narrow = {"name": "Narrow", "at": "70 km", "nominal_size": 10, "wall": "0.25 in"}
    line = LINE | {"flow": "60 MMscfd", "along": [{"at": "10 km", "loop": "20 km"}, narrow]}
    found = priced(line, budget=[{"name": "Line", "price": price, "of": of}])
    assert found.results["investment"].m_as("USD") == pytest.approx(amount, rel=1e-3)


def test_bolivianos_mixed_with_dollars_and_a_budget_from_a_spanish_sheet(tmp_path):
    sheet = "Concepto;Monto (Bs);Porcentaje (%);Año\nTubería;1.500.000,50;;\nImprevistos;;10;"
    sheet += "\nVálvula;700 USD;;3\nTOTAL;1;;"
    (tmp_path / "costos.csv").write_text(sheet, encoding="cp1252")
    (tmp_path / "demanda.csv").write_text("Año;Caudal (MMpcd)\n2027;50\n2028;90\n2029;120", "utf-8")
    terms = {"currency": "Bs", "exchange": "6,96", "budget": "costos.csv", "volume": "demanda.csv"}
    terms |= {"years": 3, "discount_rate": 0, "tariff": "0.1 USD/Mpc"}
    study = design.read_study(written(LINE | {"study": "trunk", "economics": terms}, tmp_path))
    found = design.trunk(**study.inputs)
    invested = 1.1 * (1_500_000.5 + 700 * 6.96)
    assert found.results["investment"].m == pytest.approx(invested)
    assert f"{found.results['break_even_tariff'].units:~C}" == "BOB/Mscf"
    assert found.results["npv"].m == pytest.approx(0.696 * 365e3 * (50 + 90 + 100) - invested)
    assert found.economics.cut_from == 3


def test_fuel_and_electricity_are_priced_at_the_studys_flow(tmp_path):
    found = priced(LINE | {"along": [STATION]}, fuel_price="3 USD/Mscf", volume="1 MMscfd")
    assert found.economics.yearly_amounts == pytest.approx([3 * 365e3 * found.results["fuel"].m])
    lines = [{"name": "Agent", "price": "5 USD/kg", "of": "agent"}]
    terms = TERMS | {"energy_price": "0.1 USD/kWh", "yearly_costs": lines}
    keys = PROBLEMS["a weak agent"] | {
        "flow_increase": 0.1,
        "pump_curve": None,
        "agent_price": None,
    }
    liquid = design.liquid(
        **design.read_study(written(keys | {"economics": terms}, tmp_path)).inputs
    )
    peak = liquid.highest_pressure.m_as("bara")
    liquid = liquid.with_changes(max_pressure=f"{1.005 * peak} bara")  # so that it needs the agent
    kilograms = liquid.cheapest.doses.sum() * liquid.gain.flow.m * 8760 / 1e3
    kwh = liquid.results["cheapest_power"].m_as("kW") * 8760
    assert kilograms > 0
    assert liquid.economics.yearly_amounts == pytest.approx([5 * kilograms, 0.1 * kwh])


def test_the_released_prices_and_economics_agree_on_an_expansion(tmp_path):
    study = design.read_study(written(PROBLEMS["a priced expansion"], tmp_path))
    old = design.expansion(**study.inputs)
    budget = [
        {"name": "Units", "price": "5000 USD/hp", "of": "stations"},
        {"name": "Pipe", "price": "45 USD/in/m", "of": "loops"},
    ]
    yearly = [{"name": "Patrol", "price": "2000 USD/km/year", "of": "loops"}]
    terms = {"years": 20, "discount_rate": 0.1, "budget": budget, "yearly_costs": yearly}
    new = old.with_changes(dict.fromkeys(old.inputs.price_keys), economics=terms)
    for name, closed_form in (("station_cost", old.station_cost()), ("loop_cost", old.loop_cost())):
        assert (old.results[name].m, new.results[name].m) == pytest.approx([closed_form] * 2)
    assert new.results["present_cost"] == new.results["station_cost"]
    with pytest.raises(InputError, match="economics and station_price cannot both"):
        old.with_changes(economics=terms)


@pytest.mark.parametrize(
    "terms, complaint",
    [
        ({"discount_rate": 10}, "economics.discount_rate must be from 0 to below 1"),
        ({"budget": [{"name": "Pipe", "amount": "9 Bs"}]}, r"budget.1 \(Pipe\): it is in BOB"),
        ({"currency": "PEN", "tariff": "1 USD/Mscf"}, "tariff: it is in USD.*give exchange"),
        ({"currency": "PEN", "exchange": 3.7, "tariff": "1 Bs/Mscf"}, "No third currency"),
        ({"budget": [{"name": "P", "price": "9 USD/psi", "of": "pipe"}]}, r"\(P\).*counts nothing"),
        ({"budget": [{"name": "P", "price": "9 USD/m2", "of": "pipe"}]}, "counts nothing"),
        ({"budget": [{"name": "P", "price": "9 USD/km", "of": "Boost"}]}, "counts nothing"),
        ({"budget": [{"name": "P", "price": "9 USD/hp", "of": "Bost"}]}, "Did you mean 'Boost'"),
        ({"budget": [{"name": "P", "price": "9 USD/km/year", "of": "pipe"}]}, "yearly_costs"),
        ({"budget": [{"name": "P", "amount": 9, "share": 0.1}]}, "cannot both"),
        ({"budget": [{"name": "P", "amount": 9, "year": 2027}]}, "beyond the 10 years"),
        ({"yearly_costs": [{"name": "P", "amount": "9 USD/km"}]}, "give price and of"),
        ({"tariff": "1 USD/bbl"}, "tariff: its unit does not fit"),
        ({"tariff": 0.4}, "tariff: its unit does not fit"),
        ({"volume": "80 m3/h"}, "volume: its unit does not fit"),
        ({"volume": ["1 MMmcd", "2 MMmcd"]}, "2 years, and 10"),
    ],
)
def test_bad_terms_are_refused_by_name(terms, complaint):
    with pytest.raises(InputError, match=complaint):
        priced(LINE | {"along": [STATION]}, **terms)


def test_a_bore_alone_cannot_be_priced_by_the_inch():
    line = LINE | {"nominal_size": None, "wall": None, "bore": "12 in"}
    with pytest.raises(InputError, match="a bore alone"):
        priced(line, budget=[{"name": "Pipe", "price": "9 USD/in/m", "of": "pipe"}])


@pytest.mark.parametrize(
    "terms, told",
    [
        ({"budget": [{"name": "Pipe", "amount": "850.000 USD"}]}, "850000 USD"),
        ({"budget": [{"name": "Twin", "price": "9 USD/m", "of": "loops"}]}, "Twin costs nothing"),
        ({"fuel_price": "3 USD/MMBtu"}, "burns no gas"),
        ({"depreciation_years": 5}, "goes with profit_tax"),
    ],
)
def test_a_price_that_may_not_do_what_was_meant_is_told(terms, told):
    with pytest.warns(InputWarning) as noted:
        priced(LINE | {"along": [STATION | {"driver_efficiency": None}]}, **terms)
    assert any(told in str(each.message) for each in noted)


EARNING = TERMS | {
    "tariff": "0.3 USD/Mscf",
    "volume": "80 MMscfd",
    "growth": "6 %",
    "revenue_tax": "4 %",
    "profit_tax": "25 %",
    "depreciation_years": 4,
    "fuel_price": "3 USD/Mscf",
    "budget": [
        {"name": "=1+1", "price": "20 USD/in/m", "of": "pipe"},
        {"name": "Units", "price": "2000 USD/hp", "of": "stations", "year": 2},
        {"name": "Margin", "share": "10 %"},
    ],
    "yearly_costs": [
        {"name": "Upkeep", "share": "2 %"},
        {"name": "Staff", "amount": "9000 USD/month"},
    ],
}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    keys = LINE | {"study": "trunk", "title": "=HYPERLINK(1)", "economics": EARNING}
    keys["alternatives"] = [
        {"name": "+Station", "add": [STATION], "economics.tariff": "0.3 USD/Mscf"}
    ]
    assert main(["design", str(written(keys, folder)), "--formats", "svg"]) == 0
    return folder / "report"


def indicators(path, sheet):
    cells = openpyxl.load_workbook(path, data_only=True)[sheet]["B11:B16"]
    return [row[0].value for row in cells]


def test_the_workbook_holds_numbers_and_no_formula_of_the_readers(published):
    book, found = openpyxl.load_workbook(published / "report.xlsx"), results(published)
    rows = {row[0]: row[1] for row in book["Results"].iter_rows(min_row=2, values_only=True)}
    assert rows == pytest.approx(found)
    assert ("flow", 100, "MMscfd") in [row[:3] for row in book["Inputs"].values]
    theirs = [
        x for sheet in book for row in sheet for x in row if x.value in ("=1+1", "=HYPERLINK(1)")
    ]
    assert len(theirs) > 3 and {cell.data_type for cell in theirs} == {"s"}
    names = "investment", "present_cost", "npv", "irr", "payback", "benefit_cost"
    ours = [found[name] / (100 if name == "irr" else 1) for name in names]
    assert indicators(published / "report.xlsx", "Cash flow") == pytest.approx(ours)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_the_workbook_as_we_do_at_another_tariff(published, tmp_path):
    book = openpyxl.load_workbook(published / "report.xlsx")
    book["Cash flow"]["B4"] = 0.22
    book.save(tmp_path / "changed.xlsx")
    convert = ["--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "done"]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, *convert, tmp_path / "changed.xlsx"], check=True, timeout=120
    )
    for sheet, along in (("Cash flow", []), ("Cash flow 2", [STATION])):
        ours = design.trunk(
            **LINE, along=along, economics=EARNING | {"tariff": "0.22 USD/Mscf"}
        ).economics
        expected = (
            ours.investment,
            ours.present_cost,
            ours.npv,
            ours.irr,
            ours.payback,
            ours.benefit_cost,
        )
        assert indicators(tmp_path / "done" / "changed.xlsx", sheet) == pytest.approx(
            expected, rel=1e-6
        )


def test_a_spreadsheets_exponent_takes_its_headings_unit(tmp_path):
    (tmp_path / "demand.csv").write_text("year,volume (Sm3/d)\n1,4.5E+05", "utf-8")
    assert read_volumes(tmp_path / "demand.csv") == {"1": "4.5E+05 Sm3/d"}


@pytest.mark.parametrize("separator", ",;\t")
def test_a_tab_inside_a_quoted_name_separates_nothing(separator, tmp_path):
    rows = [("name", "amount (USD)"), ('"Steel\tpipe"', "100"), ("Valves", "20")]
    (tmp_path / "budget.csv").write_text("\n".join(map(separator.join, rows)), "utf-8")
    assert read_cost_lines(tmp_path / "budget.csv") == [
        {"name": "Steel pipe", "amount": "100 USD"},
        {"name": "Valves", "amount": "20 USD"},
    ]
