import pickle
import subprocess
import sys

import fluids
import numpy as np
import pint
import pytest
from CoolProp import CoolProp
from hypothesis import given
from hypothesis import strategies as st

from pipelib import (
    Expansion,
    Gas,
    InputError,
    Pipe,
    compress,
    gauge,
    mix,
    quantity,
    required_inlet_pressure,
    simulate,
)
from pipelib import equations as eq


@pytest.mark.parametrize(
    "text, unit, value",
    [
        ("1080 psig", "psia", 1094.69595),
        ("0 barg", "Pa", 101_325),
        ("80 degF", "K", 299.81667),
        ("80 °F", "degR", 539.67),
        ("28,5 MMmcd", "MMmcd", 28.5),
        ("1 080 m", "km", 1.08),
        ("1 MMmcd", "MMscfd", 35.314667),
        ("1 Mscf", "scf", 1000),
        ("1 bbl", "L", 158.98729),
        ("1 MMmcd", "Sm3/day", 1e6 * 288.15 / 288.70556),
    ],
)
def test_conversions(text, unit, value):
    assert quantity(text).m_as(unit) == pytest.approx(value, rel=1e-6)


def test_base_units_are_si():
    assert quantity("1 bara").to_base_units().magnitude == pytest.approx(1e5)


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("1,080 psig", "ambiguous"),
        ("1080", "no unit"),
        ("80/90 barg", "not a number"),
        ("nan psia", "finite"),
        ("3 furlongs of gas", "not a known unit"),
        ("2 m**9**9**9", "not a known unit"),
    ],
)
def test_bad_text_is_refused(text, complaint):
    with pytest.raises(InputError, match=complaint):
        quantity(text)


@pytest.mark.parametrize(
    "pressure, complaint",
    [
        ("60 bar", "gauge or absolute"),
        (60, "no unit"),
        ("60 km", "not a pressure"),
        ("-2 barg", "vacuum"),
    ],
)
def test_an_argument_is_named_in_its_error(pressure, complaint):
    with pytest.raises(InputError, match=f"pressure.*{complaint}"):
        Gas({"C1": 1}).z(pressure, "300 K")


def test_standard_volume_is_not_volume():
    with pytest.raises(pint.DimensionalityError):
        quantity("1 MMscfd").to("m**3/s")


@given(st.floats(0, 3000), st.floats(8, 15))
def test_gauge_pressure_is_the_same_at_any_altitude(psig, atmosphere):
    site = quantity(atmosphere, "psia")
    absolute = quantity(psig, "psig", atmosphere=site)
    assert absolute.m_as("psia") == pytest.approx(psig + atmosphere)
    assert gauge(absolute, site).m_as("psi") == pytest.approx(psig, abs=1e-9)


def test_arrays_and_foreign_quantities():
    assert quantity(np.array([0, 100]), "degC").m_as("K") == pytest.approx([273.15, 373.15])
    assert quantity(pint.UnitRegistry().Quantity(2, "km")).m_as("m") == 2000


def test_importing_the_package_is_light():
    heavy = ("CoolProp", "matplotlib", "IPython", "ipykernel", "jupyter_client", "nbformat")
    code = f"import sys, pipelib; print([name for name in {heavy} if name in sys.modules])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize(
    "spellings, unit, value",
    [
        ("MBPD|Mbpd|Mbbl/day|Mbbl/d|kbpd|kbbl/day|MBD|Mb/d|MBbl/día", "m3/day", 158.987295),
        ("MMBPD|MMbbl/d", "bbl/day", 1e6),
        ("BPD|bopd|b/d|BBL/D", "L/day", 158.987295),
        ("gpm|GPM", "L/min", 3.785411784),
        ("MMSCMD|mmscmd|MMSm3/d|MMSm³/día", "Sm3/day", 1e6),
        ("MMm3/d|MMm³/día|MMMCD", "MMmcd", 1),
        ("mcd", "MMmcd", 1e-6),
        ("scfh|SCFH", "scf/day", 24),
        ("Mscf/h|Mscfh|MCFH", "scf/day", 24e3),
        ("Mcf|MCF|mscf|Mpc|kscf", "scf", 1e3),
        ("MMPCSD|MMcfd|mmscfd|MMscf/D", "scf/day", 1e6),
        ("Bcf", "scf", 1e9),
        ("nm3/h|Nm³/h", "Sm3/hour", 288.15 / 273.15),
        ("mmBtu|MMBTU", "Btu", 1e6),
        ("mbarg|mbar(g)|mbar g", "Pa", 101_425),
        ("mbara|mbar abs", "Pa", 100),
        ("kg/cm2g|kg/cm²g|kgf/cm2 (g)|Kg/cm2 man", "Pa", 199_391.5),
        ("kg/cm2a|kg/cm² abs", "Pa", 98_066.5),
        ("barG|bar g|BARG|bar (g)|bar manométricos", "Pa", 201_325),
        ("KPa|kpa|kPa(a)", "Pa", 1e3),
        ("msnm|m.s.n.m.|m s. n. m.|masl", "m", 1),
        ("N/mm2", "Pa", 1e6),
        ("dm3", "L", 1),
        ("cSt|cst|mm2/s|mm²/s", "m**2/s", 1e-6),
        ("cp|mPa.s|mPa·s", "Pa*s", 1e-3),
        ("W/m2K|W/m²·K|W/(m2 °C)", "W/m**2/K", 1),
        ("C|ºC|° C", "K", 274.15),
    ],
)
def test_units_as_engineers_type_them(spellings, unit, value):
    for spelling in spellings.split("|"):
        found = quantity(f"1 {spelling}")
        assert found.m_as(unit) == pytest.approx(value, rel=1e-8), spelling
        assert quantity(value, unit).m_as(spelling) == pytest.approx(1, rel=1e-6), spelling
        assert quantity(f"{found}") == found, spelling


@pytest.mark.parametrize(
    "unit", "Mm3/d Mm³/d mm3/d MSm3/d MSCMD MMCD mcm MNm3/h mbpd mb/d MBtu/h mBtu MUSD".split()
)
def test_a_spelling_with_two_readings_is_refused_with_both(unit):
    with pytest.raises(InputError, match="a thousand .* or a million"):
        quantity(f"1 {unit}")
    with pytest.raises(InputError, match="a thousand .* or a million"):
        quantity("1 scf").to(unit)


@pytest.mark.parametrize("unit", "Gbbl Mgpm Mpsi Mft Mhp mMMscfd MMMscf cbbl km3 mlbmol".split())
def test_no_unlisted_prefix_reaches_a_field_unit(unit):
    with pytest.raises(InputError, match="not a known unit"):
        quantity(f"1 {unit}")


def test_the_new_gauge_units_stand_on_the_site_too():
    for text in ("500 mbarg", f"{0.5 / 0.980665} kg/cm2g"):
        assert quantity(text, atmosphere="0.6 bara").m_as("bara") == pytest.approx(1.1)
    with pytest.raises(InputError, match="gauge or absolute"):
        gauge("50 kg/cm2")


def test_quantities_survive_pickling_into_a_new_process():
    texts = ["5 barg", "20 degC", "3 MMscfd", "2 kbbl/day", "4 kg/cm2g", "2 W/m**2/K", "7 GJ"]
    things = [*map(quantity, texts), quantity([1, 2], "psig"), quantity("5 barg").units]
    code = "import pickle, sys; print(ascii(list(map(str, pickle.load(sys.stdin.buffer)))))"
    seen = subprocess.check_output([sys.executable, "-c", code], input=pickle.dumps(things))
    assert seen.decode().strip() == ascii(list(map(str, things)))
    assert pickle.loads(pickle.dumps(things[0])) - quantity("1 barg") == quantity("4 bar")


def test_api_gravity_and_centistokes_against_fluids():
    density = 141.5 / 169.5 * CoolProp.PropsSI("D", "T", 288.706, "P", 101_325, "Water")
    assert quantity("38 °API").m_as("kg/m3") == pytest.approx(density, rel=1e-5)
    crude = eq.LiquidPipe(bore="0.2 m", roughness="0 m", density="38 API", viscosity="4 cSt")
    speed = crude.velocity(quantity(0.03 * density, "kg/s")).m
    assert crude.reynolds("0.03 m3/s") == pytest.approx(fluids.Reynolds(speed, 0.2, nu=4e-6), 1e-5)


def test_a_mass_flow_serves_wherever_the_gas_is_known():
    gas, pipe = Gas({"C1": 90, "C2": 10}), Pipe(length="50 km", bore="12 in")
    hand = eq.Weymouth(length="50 km", gravity=gas.gravity, temperature="290 K", z=0.9)
    line = Expansion(pipe, gas, "50 bara", "45 bara", "290 K")
    suction = {"suction_pressure": "40 bara", "suction_temperature": "290 K", "efficiency": 0.8}
    volume = quantity(15 / gas.molar_mass.m_as("kg/mol") * 8.314462618 * 288.15 / 101_325, "Sm3/s")
    for solve in (
        lambda q: simulate(pipe, gas, q, "70 bara", "290 K").outlet_pressure.m,
        lambda q: required_inlet_pressure(pipe, gas, q, "40 bara", "290 K").m,
        lambda q: compress(gas, q, **suction, discharge_pressure="70 bara").power.m,
        lambda q: mix((gas, q, "280 K"), (gas, "9 kg/s", "300 K"), pressure="9 bara")[2].m,
        lambda q: line.loop_length(q, "14 in").length.m,
        lambda q: hand.outlet_pressure(flow=q, inlet_pressure="70 bara", bore="12 in").m,
        lambda q: eq.reynolds_number(q, "12 in", gravity=gas.gravity, viscosity="0.01 cP"),
    ):
        assert solve("54 t/h") == pytest.approx(solve(volume), rel=1e-6)
    with pytest.raises(InputError, match=r"at most [\d.]+ kg/s"):
        simulate(pipe, gas, "900 kg/s", "70 bara", "290 K")
