"""Alternatives: each is the study solved again, and the report says which to choose."""

import re
import warnings

import numpy as np
import pytest
from problems import PROBLEMS, written
from test_economics import LINE, STATION, TERMS
from test_studies import report_text

from pipelib import InputError, design
from pipelib.publish._study import solved_notebook
from pipelib.publish._word_text import paper_text

pytestmark = pytest.mark.filterwarnings(
    "ignore::pipelib.ModelWarning", "ignore::pipelib.InputWarning"
)
FULL = LINE | {"flow": "150 MMscfd"}  # more than the pipe can pass
REMEDIES = [
    {"name": "Short loop", "add": [{"at": "90 km", "loop": "10 km"}]},
    {"name": "Long loop", "add": [{"at": "0 km", "loop": "80 km"}]},
    {"name": "Station", "add": [STATION | {"at": "40 km", "discharge": "87 barg"}]},
]


def prices(per_hp):
    budget = [
        {"name": "Pipe", "price": "10 USD/in/m", "of": "loops"},
        {"name": "Units", "price": f"{per_hp} USD/hp", "of": "Boost"},
    ]
    return TERMS | {"budget": budget}


def test_each_alternative_is_the_study_that_it_describes_and_the_cheapest_that_holds_wins():
    found = design.trunk(**FULL, alternatives=REMEDIES, economics=prices(1000))
    results, alone = found.results, design.trunk(**FULL, along=REMEDIES[2]["add"])
    assert [results[f"{x}holds"] for x in ("", *(f"alternative_{n}_" for n in (1, 2, 3)))] == [
        0,
        0,
        1,
        1,
    ]
    assert results["alternative_3_total_power"] == alone.results["total_power"]
    assert np.isnan(results["arrival_pressure"].m) and 100 < results["capacity"].m < 150
    assert results["best_alternative"] == 3
    assert (
        found.with_changes({"economics.budget.2.price": "9000 USD/hp"}).results["best_alternative"]
        == 2
    )
    assert np.isnan(found.with_changes(flow="900 MMscfd").results["best_alternative"])


def test_with_a_tariff_the_highest_npv_wins_and_without_economics_none_is_best():
    more = [{"name": "More", "flow": "110 MMscfd", "nominal_size": 14}]
    terms = TERMS | {"budget": [{"name": "Pipe", "price": "10 USD/in/m", "of": "pipe"}]}
    found = design.trunk(**LINE, alternatives=more, economics=terms)
    assert found.results["best_alternative"] == 0
    assert found.with_changes({"economics.tariff": "1 USD/Mscf"}).results["best_alternative"] == 1
    assert "best_alternative" not in found.with_changes(economics=None).results


@pytest.mark.parametrize(
    "alternatives, complaint",
    [
        ([{"flow": "1 MMmcd"}], "alternatives.1 needs a name"),
        ([{"name": "A"}, {"name": "a"}], "alternatives.2 needs a name of its own"),
        ([{"name": "Wide", "flwo": "1 MMmcd"}], r"alternatives.1 \(Wide\): 'flwo' is not a key"),
        ([{"name": "Far", "add": [{"at": "200 km", "loop": "1 km"}]}], r"\(Far\): along.1.at"),
        ([{"name": "Dear", "along.3.rating": "1 MW"}], r"\(Dear\).*names no item"),
        ([{"name": "Bs", "economics.currency": "BOB"}], "one currency"),
        ([{"name": str(n)} for n in range(21)], "1 to 20"),
    ],
)
def test_a_bad_alternative_is_refused_by_name(alternatives, complaint):
    with pytest.raises(InputError, match=complaint):
        design.trunk(**LINE, alternatives=alternatives, economics=TERMS)


def test_a_report_calls_a_tie_a_tie_and_works_the_chosen_one_alone(tmp_path):
    power = design.trunk(**FULL, along=REMEDIES[2]["add"]).results["total_power"].m
    keys = FULL | {
        "study": "trunk",
        "alternatives": REMEDIES,
        "economics": prices(round(9.5e6 / power)),
    }
    text = report_text(written(keys, tmp_path), "trunk")
    assert text.split("\n")[1].startswith("**The study as given does not hold, so choose “Station”")
    assert "That is a tie" in text and re.search(r"The choice turns if .* by [+−]1\.\d %", text)
    assert re.search(r"0\. As given:\*\* A flow of 150 MMscfd cannot pass", text)
    assert (
        text.count("### The power of a station") == 1
        and "Long loop" not in text.split("## Worked")[1][:900]
    )


def test_a_report_on_alternatives_that_all_fail_says_so(tmp_path):
    keys = FULL | {"study": "trunk", "alternatives": [{"name": "More", "flow": "200 MMscfd"}]}
    text = report_text(written(keys, tmp_path), "trunk")
    assert "Neither the study as given nor any alternative holds" in text and "$$" not in text


@pytest.mark.parametrize(
    "name, changes, budget",
    [
        ("a town main", {"nominal_size": 6}, {"price": "900 USD/t", "of": "pipe"}),
        ("no need to expand", {"target_flow": "100 MMscfd"}, {"price": "9 USD/m", "of": "loops"}),
        ("one stage", {"stages": 2}, {"price": "900 USD/kW", "of": "stations"}),
        ("laminar crude", {"viscosity": "5 cSt"}, {"price": "900 USD", "of": "skids"}),
    ],
)
def test_every_study_takes_alternatives_and_prices(name, changes, budget, tmp_path):
    terms = TERMS | {"budget": [{"name": "Works", **budget}], "tariff": "0.01 USD/kg"}
    keys = PROBLEMS[name] | {"alternatives": [{"name": "Other", **changes}], "economics": terms}
    text = report_text(written(keys, tmp_path), keys["study"])
    assert text.split("\n")[1].startswith("**Choose ") and "| 1. Other |" in text
    assert "### The indicators" in text and not re.search(r"\b(nan|inf|None)\b", text)


def test_a_price_of_what_only_an_unsolved_alternative_has_brings_no_warning():
    with warnings.catch_warnings(record=True, action="always") as noted:
        found = design.trunk(**FULL, alternatives=[REMEDIES[0], REMEDIES[2]], economics=prices(900))
    assert found.alternatives[0].failure and found.alternatives[1].holds
    assert not [each for each in noted if "costs nothing" in str(each.message)]


def test_advice_to_the_user_is_on_the_page_and_not_in_the_chapter(tmp_path):
    sited = {"name": "Sited", "new_stations": {"discharge": "85 barg", "max_ratio": 1.9}}
    keys = FULL | {"study": "trunk", "alternatives": [sited]}
    notebook = solved_notebook("trunk", written(keys, tmp_path), {})
    page, paper = str(notebook), paper_text(notebook)
    assert "cannot pass" in paper and re.search(r"Sited \| Station 1 .*85", paper)
    assert "add a station" in page and "add a station" not in paper
