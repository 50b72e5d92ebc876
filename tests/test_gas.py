import chemicals
import numpy as np
import pytest
from CoolProp import CoolProp

from pipelib import Gas, InputError, compress, mix, quantity, throttle
from pipelib import equations as eq
from pipelib.equations.components import COMPONENTS

LEAN = {"C1": 88.4, "C2": 10.4, "N2": 0.8, "CO2": 0.4}


def methane(output, p, t, by="T"):
    """Methane's own reference equation of state, which is neither of our two models."""
    return CoolProp.PropsSI(output, "P", p, by, t, "Methane")


@pytest.mark.parametrize("p, t", [(1e5, 290), (60e5, 300), (120e5, 270), (200e5, 380)])
def test_methane_against_its_reference_equation(p, t):
    gas, state = Gas({"methane": 1}, "gerg-2008"), (quantity(p, "Pa"), quantity(t, "K"))
    assert gas.density(*state).m == pytest.approx(methane("D", p, t), rel=5e-4)
    assert gas.heat_capacity(*state).m == pytest.approx(methane("C", p, t), rel=5e-3)
    cooling = methane("d(T)/d(P)|Hmass", p, t)
    assert gas.joule_thomson(*state).m_as("K/Pa") == pytest.approx(cooling, rel=1e-2)
    assert gas.viscosity(*state).m_as("Pa*s") == pytest.approx(methane("V", p, t), rel=0.06)


def test_the_simpler_models_stay_near_gerg():
    state = quantity([20, 60, 100], "bara"), "300 K"
    reference = Gas(LEAN, "gerg-2008").z(*state)
    assert Gas(LEAN).z(*state) == pytest.approx(reference, rel=0.03)
    assert eq.cnga_z(*state, gravity=Gas(LEAN).gravity) == pytest.approx(reference, rel=0.025)
    by_hand = eq.gas_density(*state, gravity=Gas(LEAN).gravity, z=reference)
    assert by_hand.m_as("kg/m3") == pytest.approx(
        Gas(LEAN, "gerg-2008").density(*state).m, rel=1e-4
    )


@pytest.mark.parametrize("key", COMPONENTS)
def test_each_component_against_chemicals(key):
    cas = CoolProp.get_fluid_param_string(COMPONENTS[key].coolprop, "CAS")
    known, pure = chemicals.search_chemical(cas), Gas({key: 1})
    assert pure.molar_mass.m == pytest.approx(known.MW, rel=1e-4)
    burnt = chemicals.combustion.combustion_data(known.formula, Hf=chemicals.Hfg(cas) or 0)
    # Theirs are at 25 °C and ours at 15 °C. Water vapour is given no heating value here.
    for ours, theirs in [
        (pure.higher_heating_value, burnt.HHV),
        (pure.lower_heating_value, burnt.LHV),
    ]:
        per_mole = ours.m_as("J/Sm3") * 8.314462618 * 288.15 / 101_325
        assert per_mole == pytest.approx(0 if key == "H2O" else -theirs, rel=3e-3, abs=100)
    for model in ("peng-robinson", "gerg-2008"):
        assert (
            0.8
            < Gas({"C1": 0.999, key: 0.001} if key != "C1" else {key: 1}, model).z(
                "50 bara", "320 K"
            )
            < 1
        )


def test_percent_fractions_and_names_give_one_gas():
    other = Gas({"Methane": 0.884, "C2H6": 0.104, "nitrógeno": 0.008, "co2": 0.004})
    assert other.composition == pytest.approx(Gas(LEAN).composition)


@pytest.mark.parametrize(
    "composition, complaint",
    [
        ({"C1": 0.95}, "sums to 0.95"),
        ({"methan": 100}, "Did you mean"),
        ({"C1": 105, "C2": -5}, "zero or more"),
        ({"C1": 50, "CH4": 50}, "second time"),
    ],
)
def test_bad_compositions(composition, complaint):
    with pytest.raises(InputError, match=complaint):
        Gas(composition)


def test_a_state_out_of_range_raises_alone_and_is_nan_in_an_array():
    with pytest.raises(InputError, match="no gas state"):
        Gas(LEAN).z("60 bara", "20 K")
    assert np.isnan(Gas(LEAN).z("60 bara", quantity([20, 300], "K"))).tolist() == [True, False]


def test_compressor_cooler_and_valve_against_the_reference_equation():
    gas = Gas({"C1": 1}, "gerg-2008")
    suction = {"suction_pressure": "40 bara", "suction_temperature": "290 K"}
    unit = compress(
        gas,
        "50 Sm3/s",
        **suction,
        discharge_pressure="90 bara",
        efficiency=0.8,
        cooler_temperature="310 K",
    )
    h1, mass = methane("H", 40e5, 290), gas.mass_flow("50 Sm3/s").m
    work = (methane("H", 90e5, methane("S", 40e5, 290), "S") - h1) / 0.8
    assert unit.power.m_as("W") == pytest.approx(mass * work, rel=1e-3)
    assert unit.discharge_temperature.m == pytest.approx(
        methane("T", 90e5, h1 + work, "H"), abs=0.1
    )
    assert unit.cooler_duty.m_as("W") == pytest.approx(
        mass * (h1 + work - methane("H", 90e5, 310)), rel=3e-3
    )
    cold = throttle(
        gas, inlet_pressure="40 bara", inlet_temperature="290 K", outlet_pressure="5 bara"
    )
    assert cold.m == pytest.approx(methane("T", 5e5, h1, "H"), abs=0.1)


def test_a_cooler_never_warms_and_a_valve_never_compresses():
    suction = {"suction_pressure": "40 bara", "suction_temperature": "290 K", "efficiency": 0.8}
    idle = compress(
        Gas(LEAN), "5 MMscfd", **suction, discharge_pressure="40 bara", cooler_temperature="320 K"
    )
    assert (idle.power.m, idle.outlet_temperature.m) == pytest.approx((0, 290), abs=1e-3)
    with pytest.raises(InputError, match="cannot raise"):
        throttle(
            Gas(LEAN), inlet_pressure="4 bara", inlet_temperature="290 K", outlet_pressure="5 bara"
        )


def test_mixing_conserves_enthalpy():
    gas = Gas({"C1": 1}, "gerg-2008")
    joined = mix((gas, "3 MMmcd", "350 K"), (gas, "1 MMmcd", "250 K"), pressure="80 bara")
    enthalpy = 0.75 * methane("H", 80e5, 350) + 0.25 * methane("H", 80e5, 250)
    assert joined.temperature.m == pytest.approx(methane("T", 80e5, enthalpy, "H"), abs=0.1)
