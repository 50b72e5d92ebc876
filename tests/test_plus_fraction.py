"""A plus fraction is its lightest member in the flow, and three members in the dew point."""

import pickle

import pytest

from pipelib import Gas, InputWarning, ModelWarning, design, read_composition
from pipelib.simulation import mix

pytestmark = pytest.mark.filterwarnings("ignore::pipelib.InputWarning")

LIGHT = {"C1": 94.0, "C2": 3.5, "C3": 1.1, "CO2": 1.0}
LINE = {
    "length": "30 km",
    "bore": "300 mm",
    "flow": "1 MMmcd",
    "inlet_pressure": "45 barg",
    "inlet_temperature": "8 degC",
    "delivery_pressure": "30 barg",
    "mop": "60 barg",
}


def dew(gas):
    return gas.dew_point("45 bara").m


def by_hand(members, amount=0.4):
    gas = dict(LIGHT)
    for key, share in zip(members.split(), (0.475, 0.353, 0.172), strict=True):
        gas[key] = gas.get(key, 0) + share * amount
    return Gas(gas)


@pytest.mark.parametrize(
    "name, members",
    [
        *(
            (name, "C6 C7 C8")
            for name in ("C6+", "Hexanes plus", "Hexanos y superiores", "Hexanos (C6+)", "C6 (+)")
        ),
        ("C6+ (47/35/17)", "C6 C7 C8"),
        ("C6+ Hexanes", "C6 C7 C8"),
        ("C5+", "nC5 C6 C7"),
        ("Heptanes and heavier", "C7 C8 C9"),
        ("C8+ heavies", "C8 C9 C10"),
        ("C9+", "C9 C10 C10"),
    ],
)
def test_it_is_split_for_the_dew_point_and_for_nothing_else(name, members):
    with pytest.warns(InputWarning, match=f"split by mole as 47.5 % {members.split()[0]}"):
        gas = Gas(LIGHT | {name: 0.4})
    lightest = Gas(LIGHT | {members.split()[0]: 0.4})
    assert dew(gas) == pytest.approx(dew(by_hand(members)), abs=0.1)
    assert dew(gas) > dew(lightest) + 5
    assert gas.composition == lightest.composition
    assert gas.z("45 bara", "400 K") == lightest.z("45 bara", "400 K")


@pytest.mark.filterwarnings("error::pipelib.InputWarning")
@pytest.mark.parametrize("name", ["C6", "C10+", "n-Butane (+ neopentane)"])
def test_what_has_nothing_to_split_raises_no_warning(name):
    assert not Gas(LIGHT | {name: 0.4}).composition.plus


def test_it_survives_a_file_a_copy_and_a_blend(tmp_path):
    rows = "".join(f"{name},{share}\n" for name, share in (LIGHT | {"C6+": 0.4}).items())
    (tmp_path / "gas.csv").write_text(f"gas,mol %\n{rows}", encoding="utf-8")
    with pytest.warns(InputWarning, match=r"gas.csv: row 6: 'C6\+' is counted as C6 for the flow"):
        gas = Gas(read_composition(tmp_path / "gas.csv"))
    for same in (gas, Gas(gas.composition), pickle.loads(pickle.dumps(gas)), eval(repr(gas))):
        assert dew(same) == pytest.approx(dew(by_hand("C6 C7 C8")), abs=0.1)

    def blend(one):
        streams = (one, "1 MMmcd", "330 K"), (Gas(LIGHT | {"C6": 0.4}), "3 MMmcd", "330 K")
        return mix(*streams, pressure="45 bara").gas

    assert dew(blend(gas)) == pytest.approx(dew(blend(by_hand("C6 C7 C8"))), abs=0.1)


def test_a_line_warns_of_the_liquid_and_its_pressures_stay(recwarn):
    plain = design.trunk(composition=LIGHT | {"C6": 0.4}, **LINE).results
    assert not recwarn.list
    with pytest.warns(ModelWarning, match="below its dew point"):
        split = design.trunk(composition=LIGHT | {"C6+": 0.4}, **LINE).results
    assert split == plain


def test_a_receipt_brings_its_plus_fraction_into_the_line():
    # The receipt is hot enough to be dry, so only the blend can condense.
    rich = {"composition": LIGHT | {"C6+": 0.4}, "temperature": "40 degC"}
    along = [{"at": "5 km", "receipt": "2 MMmcd", **rich}]
    soil = {"ground_temperature": "5 degC", "heat_transfer": "10 W/m**2/K"}
    with pytest.warns(ModelWarning, match="below its dew point"):
        assert design.trunk(composition={"C1": 100}, along=along, **LINE, **soil).results
