"""The figures of the section on trust: one source, which agrees with the notebooks and the manual."""

import csv
import re

import nbformat
import numpy as np
import pytest

from pipelib import design, quantity
from pipelib._paths import notebooks, study_notebooks
from pipelib.studies.reporting.trust import comparisons, real_lines
from scripts import real_lines as script


def shown(path):
    outputs = (each for cell in nbformat.read(path, 4).cells for each in cell.get("outputs", []))
    return "\n".join(each.get("data", {}).get("text/markdown", "") for each in outputs)


def ledger(case):
    """Return each printed number and ours, from the ledger that ends a case's saved notebook."""
    row = r"\(#claim-(\w+)\)[^|\n]*\| ([\d,.]+) \| ([\d,.]+) \|"
    found = re.findall(row, shown(notebooks()[case]))
    return {name: [float(x.replace(",", "")) for x in pair] for name, *pair in found}


def test_the_simulators_figures_are_those_of_the_notebooks():
    claims = ledger("gasyrg") | ledger("ecebol") | ledger("tgp")

    def drops(**inlets):
        return [(claims[x][0] - claims[x][1]) / (p - claims[x][0]) for x, p in inlets.items()]

    def values(pattern):
        return [b / a - 1 for name, (a, b) in claims.items() if re.fullmatch(pattern, name)]

    errors = {
        "hysys_drop": drops(ecv_suction_hysys=1094.7, hysys_pressure_outlet=428.2)
        + drops(gija_delivery_hysys=1454.6, leg2_arrival_hysys=1454.6)
        + drops(ecp_suction_hysys=1184.7, rio_grande_delivery_hysys=1452.5),
        "pipephase_drop": drops(ecv_suction_pipephase=1094.7, gija_delivery_pipephase=1179.7)
        + drops(ecp_suction_pipephase=1179.7, rio_grande_delivery_pipephase=1452.6),
        "hysys_power": values(r"\w+_unit_power_hysys"),
        "pipelinestudio_flow": values(r"(?!loop18_km100)(station|loop\d+)_km\d+_flow"),
    }
    for name, found in errors.items():
        ours = {"count": len(found), "low": 100 * min(found), "high": 100 * max(found)}
        assert comparisons()[name] == pytest.approx(ours, abs=0.06), name


def test_the_manual_shows_the_same_figures():
    text = script.PAGE.read_text(encoding="utf-8")
    assert text == script.manual()
    assert script.real_lines_table() in text and script.simulators_table() in text
    smooth = comparisons()["smooth_friction"]
    assert re.search(
        rf"{smooth['count']} meas.*−{-smooth['low']:g} to \+{smooth['high']:g} %", text
    )
    assert re.search(rf"staged power.*; {comparisons()['staged_power']['high']:g} % \|", text)


def test_what_the_reports_say_of_the_real_lines_is_what_was_found():
    assert all(float(line["bias_percent"]) > 0 for line in real_lines())
    assert {line["finding"] for line in real_lines()} == {"", "scatter"}


@pytest.mark.parametrize("kind", study_notebooks())
def test_every_report_says_what_has_not_been_checked(kind):
    assert "been checked against measurements" in shown(study_notebooks()[kind])


def test_the_script_finds_the_roughness_of_invented_lines(tmp_path, capsys):
    rows, flows = [], np.linspace(6000, 8000, 8)
    for line in real_lines():
        first = dict(zip(script._HEADINGS, ["", 7000, 500, 6500, 80, 70], strict=True))
        inputs = design.read_study(
            script.write_study(line, [first], tmp_path / line["line"])
        ).inputs
        truth = design.trunk(**inputs | {"measurements": None, "roughness": "20 um"})
        run = truth.line.solve(quantity(flows * 288.15 / 293.15, "kSm3/day"), *truth.inputs.inlet)
        outlets = run.outlet_pressure.m_as("kgf_cm2g").round(5)
        rows += [
            [line["line"], "", q, 500, q - 500, 80, p] for q, p in zip(flows, outlets, strict=True)
        ]
    with (tmp_path / "days.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([["line", *script._HEADINGS], *rows])
    assert script.main([str(tmp_path / "days.csv")]) == 0
    found = csv.DictReader(capsys.readouterr().out.splitlines())
    assert [line["fitted_um"] for line in found] == ["20.0"] * 4
    assert script.main([str(tmp_path / "GASJAP" / "log.csv")]) == 2
    assert "lacks these columns" in capsys.readouterr().err
