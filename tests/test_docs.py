import doctest
import importlib
import re
import shlex

import pytest
from support import ROOT, blocks, pipelib, results

from pipelib import design, gauge, read_composition, read_profile

PAGES = [*ROOT.glob("*.md"), *(ROOT / "docs").glob("*.md")]


def test_the_examples_of_the_reference():
    outcome = doctest.testfile(
        str(ROOT / "docs/reference.md"), module_relative=False, encoding="utf-8"
    )
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(
    "module",
    ["", ".design", ".equations", ".simulation", ".tables", ".notebook", ".notebook.studies"]
    + [".publish"],
)
def test_the_reference_names_everything_public(module):
    text = (ROOT / "docs/reference.md").read_text(encoding="utf-8")
    assert [
        name
        for name in importlib.import_module(f"pipelib{module}").__all__
        if f"`{name}`" not in text
    ] == []


def test_the_examples_on_a_readers_own_data(tmp_path):
    page = "docs/your-own-data.md"
    for name, text in zip(["ruta.csv", "gas.csv"], blocks(page, "csv"), strict=True):
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert read_profile(tmp_path / "ruta.csv").rise.m == -95
    assert read_composition(tmp_path / "gas.csv")["C6"] == pytest.approx(0.001)
    for line in blocks("docs/cases.md", "sh")[0].splitlines():
        command, _, target = line.partition(" > ")
        done = pipelib(*shlex.split(command)[1:], cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        if target:
            (tmp_path / target).write_text(done.stdout, encoding="utf-8")
    assert results(tmp_path / "mine/ecebol")["nominal_size"] == 6
    report = (tmp_path / "mine/ecebol/report.html").read_text(encoding="utf-8")
    assert "<code>flow</code> = 12 MMscfd; <code>profile</code> = ruta.csv." in report


def test_the_example_of_a_study(tmp_path):
    for line in blocks("docs/studies.md", "sh")[0].splitlines():
        done = pipelib(*shlex.split(line)[1:], cwd=tmp_path)
        assert done.returncode == 0, done.stderr
    assert results(tmp_path / "mine/report")["nominal_size"] == 8


@pytest.mark.parametrize("text", blocks("docs/studies.md", "yaml"), ids=lambda x: x.split()[1])
def test_each_example_is_a_whole_study_that_holds(text, tmp_path):
    (tmp_path / "stations.csv").write_text(blocks("docs/studies.md", "csv")[0], encoding="utf-8")
    (tmp_path / "study.yaml").write_text(text, encoding="utf-8")
    study = design.read_study(tmp_path / "study.yaml")
    assert getattr(design, study.method)(**study.inputs).holds


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.parametrize("page", ["docs/walkthrough.md", "docs/recorrido.md"])
def test_the_walk_through_gives_the_numbers_that_it_quotes(page, tmp_path):
    line, alternatives, economics = blocks(page, "yaml")
    route = re.search("profile: (.+)", line)[1]
    for name, text in zip([route, "gas.csv"], blocks(page, "csv"), strict=True):
        (tmp_path / name).write_text(text, encoding="utf-8")

    def solved(text):
        (tmp_path / "study.yaml").write_text(text, encoding="utf-8")
        return design.trunk(**design.read_study(tmp_path / "study.yaml").inputs)

    today = solved(line)
    later = solved(line.replace("45 MMscfd", "70 MMscfd") + alternatives + economics)
    arrival = gauge(today.run.outlet_pressure, today.inputs.atmosphere).m_as("psi")
    numbers = [f"{arrival:.0f} psig", f"{today.capacity.flow.m_as('MMscfd'):.2f} MMscfd"]
    numbers += [f"{each.economics.npv / 1e6:.2f} mill" for each in later.alternatives]
    text = (ROOT / page).read_text(encoding="utf-8").replace(",", ".").replace("−", "-")
    assert [number for number in numbers if number not in text] == []
    assert not later.holds and later.results["best_alternative"] == 1
