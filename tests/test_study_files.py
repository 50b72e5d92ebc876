"""No key and no part of a name is lost between a study file and the inputs that are read."""

import html
import re
import warnings
import zipfile
from unittest import mock

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from pipelib import InputError, InputWarning, design
from pipelib.cli import main
from pipelib.cli._settings import by_case
from pipelib.studies._file import INPUTS
from pipelib.tables._yaml import read_yaml

pytestmark = pytest.mark.filterwarnings("error::pipelib.InputWarning")

TRUNK = """\
study: trunk
title: Southern line
composition: {C1: 91.5, C2: 5.2, N2: 3.3}
length: 180 km
bore: 440 mm
flow: 6 MMmcd
inlet_pressure: 80 barg
inlet_temperature: 25 degC
mop: 88 barg
delivery_pressure: 45 barg
along:
- name: Booster
  at: 90 km
  discharge: 82 barg
  rating: 2000 kW
- {name: Gate, at: 120.5 km, delivery: 1 MMmcd, min_pressure: 40 barg}
"""
LATERAL = """\
study: lateral
composition: {C1: 90, C2: 10}
length: 5 km
altitude: 3900 m
flow: 0.8 MMscfd
inlet_pressure: 450 psig
inlet_temperature: 15 degC
delivery_pressure: 200 psig
grade: X42
joint: seamless
location_class: 3
nominal_size: 4
wall: 0.25 in
investment: 850000 USD
gas_margin: 0.41 USD/Mscf
discount_rate: 10 %
years: 20
"""


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("study") / "study.yaml"


def inputs(text, file, changes=None):
    """Return each input that a study gives, as it was read."""
    file.write_text(text, encoding="utf-8")
    study = design.read_study(file, changes)
    return values(INPUTS[study.method](study.inputs))


def values(read, prefix=""):
    found = {}
    for key in filter(read.gave, read.declared()):
        value = read.typed(key)
        if key == "along":
            for number, item in enumerate(value, 1):
                found |= values(item, f"along.{number}.")
        elif hasattr(value, "units"):
            base = value.to_base_units()
            found[prefix + key] = f"{base.m:.9g} {base.units}"
        else:
            found[prefix + key] = (value, value.total) if key == "composition" else value
    return found


def changed(old, new, text=TRUNK):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    "old, new",
    [
        ("flow: 6", "flow:6"),
        ("study: trunk", "study:trunk"),
        ("  rating: 2000", "  rating:2000"),
        ("min_pressure: 40", "min_pressure:40"),
        ("composition: {C1: 91.5, C2: 5.2, N2: 3.3}", "composition:{C1:91.5,C2:5.2,N2:3.3}"),
        ("91.5, C2: 5.2, N2: 3.3", "91,5, C2: 5,2,N2:3,3"),
        ("120.5 km", "120,5 km"),
        ("120.5 km", "120+500"),
        ("flow: 6 MMmcd", "flow:\t6 MMmcd\t# today\n\t\n\t# a note"),
        ("flow: 6", "flow:\xa06"),
        ("  at: 90", "\xa0\xa0at: 90"),
        ("- name: Booster", "-name: Booster"),
        ("- {name", "-{name"),
        ("flow: 6 MMmcd", "flow: 6 MMmcd #2nd estimate"),
        ("name: Booster", "name: Booster   # 2 units"),
        ("name: Booster", "name: Booster # the old one"),
        ("name: Booster", "name: 'Booster' #2"),
        ("40 barg}", "40 barg} #2"),
        ("40 barg}", "40 barg, rating: null}"),
    ],
)
def test_a_slip_with_one_meaning_is_read(old, new, file):
    assert inputs(changed(old, new), file) == inputs(TRUNK, file)


def test_a_limit_with_no_space_in_braces_still_binds(file):
    station = "- {at: 90 km, discharge: 82 barg, rating:200 kW}"
    file.write_text(TRUNK.partition("- name")[0] + station, encoding="utf-8")
    assert not design.trunk(**design.read_study(file).inputs).holds


@pytest.mark.parametrize(
    "name", ["Station #2", "Pozo # 3", "Tren #B", "Pozo # II", "#2", "Units #1 and #2", "C#"]
)
def test_a_name_with_a_hash_is_read_whole(name, file):
    text = changed("Southern line", name, changed("Gate", name))
    found = inputs(changed("Booster", f"{name}  # a comment", text), file)
    assert found["title"] == found["along.1.name"] == found["along.2.name"] == name


@pytest.mark.parametrize(
    "old, new, complaint",
    [
        ("Gate", "Tarija, Bolivia", "line 16: 'Bolivia' stands alone.*in quotes"),
        ("min_pressure: 40", "min_pressure 40", "line 16: 'min_pressure 40 barg'.*a colon"),
        ("Gate, at", "Gate at", "line 16: .* need a comma"),
        ("3.3}", "3.3", "line 3 opens .* not closed"),
        ("Southern line", "'Southern line", "line 2 opens a quote"),
        ("  at: 90", "\tat: 90", "line 13 is indented with a tab"),
        ("flow: 6", "\tflow: 6", "line 6 is indented with a tab"),
        ("flow: 6", " flow: 6", "line 6 does not line up"),
        ("study:", "# Mine\n study:", "line 2 does not line up"),
        ("length: 180", " length: 180", "line 4 does not line up"),
        ("  discharge", " discharge", "line 14 does not line up"),
        ("  rating: 2000", "   rating:2000", "line 15 does not line up"),
        ("Southern line", "Southern line\n max_velocity:9 m/s", "line 3 does not line up"),
        ("flow: 6", "flow 6", "line 6 has no colon"),
        ("flow: 6", "flow = 6", "line 6 has no colon"),
        ("study:", "study", "line 1 has no colon"),
        ("- name:", "- name", "line 12 has no colon"),
        ("Southern line", "South: phase 2", "line 2: .*':'.* in quotes"),
        ("Booster", "[Old] booster", r"line 12: .*'\['.* in quotes"),
        ("Booster", '"El Alto" booster', "line 12: .* in quotes"),
        ("Booster", "&A booster", "line 12: .*'&'.* in quotes"),
        ("Booster", "!New booster", "line 12: .*'!'.* in quotes"),
        ("Booster", "*Booster", r"line 12: .*'\*'.* in quotes"),
        ("length: 180 km", r'profile: "C:\Users\route.csv"', "line 4: a backslash"),
        ("length: 180 km", r'profile: "data\route.csv"', "line 4: a backslash"),
        ("mop:", "---\nmop:", "line 9: --- starts a second"),
        ("mop:", "\x07mop:", "line 9 holds a character"),
        ("mop:", "pumps_at: [40,5 km]\nmop:", "line 9: .* cuts '40,5 km'"),
        ("40 barg}", "40 barg, at:3 km}", "line 16: 'at' is given twice"),
        ("mop:", "max_velocty: null\nmop:", "Did you mean 'max_velocity'"),
        ("40 barg}", "40 barg, ratng: ~}", "'along.2.ratng' is not a key"),
    ],
)
def test_any_other_slip_is_refused_with_its_cause(old, new, complaint, file):
    with pytest.raises(InputError, match=complaint):
        inputs(changed(old, new), file)


@pytest.mark.parametrize(
    "old, new, told",
    [
        (" 2000 kW", "", "'along.1.rating' has no value"),
        ("Southern line", "Southern line\n max_velocity 9 m/s", "Line 3 was read as the rest"),
    ],
)
def test_a_key_that_was_not_read_is_mentioned(old, new, told, file):
    with pytest.warns(InputWarning, match=told):
        inputs(changed(old, new), file)


def test_a_change_may_empty_a_key_but_not_an_unknown_one(file):
    assert "along.1.rating" not in inputs(TRUNK, file, {"along.1.rating": ""})
    with pytest.raises(InputError, match="Did you mean 'rating'"):
        inputs(TRUNK, file, {"along.1.ratng": ""})
    with pytest.raises(InputError, match="names no item's key"):
        inputs(TRUNK, file, {"along.3.rating": "1 MW"})


def test_slips_are_mended_at_any_depth_and_aliases_still_serve(file):
    text = "a:\n- name: Loop #2\n  along.1.at:5 km\n  add: &x [{at:7,5 km}]\nb: *x\nc: [6,8,10]"
    file.write_text(text, encoding="utf-8")
    added = [{"at": "7,5 km"}]
    assert read_yaml(file, 4, ["name"]) == {
        "a": [{"name": "Loop #2", "along.1.at": "5 km", "add": added}],
        "b": added,
        "c": ["6", "8", "10"],
    }


def test_a_vast_file_is_refused_before_any_value_is_built(file):
    file.write_text(TRUNK + "- {at: 1 km, bore: 400 mm}\n" * 20_000, encoding="utf-8")
    unbuilt = mock.patch.object(yaml, "compose", side_effect=AssertionError)
    with unbuilt, pytest.raises(InputError, match="more than 50,000 values"):
        design.read_study(file)


@pytest.mark.parametrize(
    "language, warning, told",
    [("en", "Warning", "was read as"), ("es", "Advertencia", "se leyó como")],
)
def test_both_readings_head_the_report_and_reach_the_console(
    language, warning, told, tmp_path, capsys
):
    text = changed("850000 USD", "US$ 850.000", changed("3900 m", "3.900 m", LATERAL))
    (tmp_path / "s.yaml").write_text(f"{text}max_velocity:\n", encoding="utf-8")
    assert main(["design", str(tmp_path / "s.yaml"), "--lang", language, "--formats", "png"]) == 0
    page = (tmp_path / "report" / "report.html").read_text(encoding="utf-8")
    with zipfile.ZipFile(tmp_path / "report" / "report.docx") as word:
        document = word.read("word/document.xml").decode()
    heads = [page.partition("<table")[0], document.partition("<w:tbl>")[0]]
    shown = [html.unescape(re.sub("<[^>]*>", "", head)) for head in heads]
    for each in (capsys.readouterr().out, *shown):
        assert each.count(told) == 2 and each.count(warning) >= 3
        assert "US$ 850000" in each and "3900 m" in each and "max_velocity" in each


def test_flags_and_parameter_files_tell_what_they_guess(file, capsys):
    file.write_text("investment:850.000", encoding="utf-8")
    flags = [("south_flow", "20 MMmcd"), ("south_flow", "21 MMmcd")]
    assert by_case(["gasyrg"], file, flags)["gasyrg"]["south_flow"] == "21 MMmcd"
    told = capsys.readouterr().out
    assert "If you meant 850000" in told and "'south_flow' is given twice" in told


def test_a_warning_is_told_before_the_refusal_that_it_explains(file, capsys):
    file.write_text(changed("88 barg", "1.300 psig"), encoding="utf-8")
    assert main(["design", str(file)]) == 2
    printed = capsys.readouterr()
    assert "If you meant 1300 psig" in printed.out and "must be below mop" in printed.err


TOKEN = re.compile(r"[\d.]+|\w+|\s|.")
# A hash is left out: it opens a comment, which is how a key is meant to be dropped.
OTHERS = [*" \t\n:,.-{}[]'\"&!*%~+/$|>?0k", "", "mil", "null", "pc", "ppm", "7", "X", "at", "ft"]


def words(text):
    """Return what a text says, whatever its layout, its quotes and its marks."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    # An inch mark means "in", and a price is in USD whether or not it says so.
    text = re.sub(r'(?<=\d) "', " in", text).replace("USD", "")
    found = re.findall(r"\d+(?:\.\d+)?|\w+", text)
    return [float(word) if word[0].isdigit() else word for word in found]


def assert_accounted_for(study, text, file, original):
    with warnings.catch_warnings(record=True, action="always") as noted:
        try:
            found = inputs(text, file)
        except InputError:
            return
    if found == original and not noted:
        assert words(text) == words(study)


@settings(max_examples=600)
@given(st.sampled_from([TRUNK, LATERAL]), st.sampled_from(OTHERS), st.booleans(), st.data())
def test_no_changed_token_passes_unnoticed(file, study, other, inserted, data):
    tokens = TOKEN.findall(study)
    place = data.draw(st.sampled_from(range(len(tokens))))
    tokens[place] = other + tokens[place] * inserted
    assert_accounted_for(study, "".join(tokens), file, inputs(study, file))
