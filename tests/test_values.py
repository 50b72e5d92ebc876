"""A value as a reader types it is read rightly, refused, or read with a warning."""

import warnings

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipelib import InputError, InputWarning, design, quantity
from pipelib._paths import notebooks
from pipelib.design import _readers as readers
from pipelib.notebook._parameters import checked, default_gases, documented
from pipelib.text.language import use_language
from pipelib.units import check
from pipelib.units._spellings import LISTED
from pipelib.units.money import split_money

pytestmark = pytest.mark.filterwarnings("error::pipelib.InputWarning")

LATERAL = {
    "composition": {"C1": 92, "C2": 5, "N2": 3},
    "length": "25 km",
    "inlet_pressure": "40 barg",
    "inlet_temperature": "20 degC",
    "delivery_pressure": "20 barg",
    "grade": "X42",
    "location_class": 2,
}


@pytest.mark.parametrize(
    "texts, unit, value",
    [
        ("400 mil Sm3/d|400 miles de Sm3/día|0,4 millones de Sm3/d|400mil Sm3/d", "Sm3/day", 4e5),
        ("400 thousand Sm3/d|0.4 million Sm3 per day|0.4 Millones Sm3 por día", "Sm3/day", 4e5),
        ("9000 mil USD|9 millones de dólares|US$ 9000000|0.009 mil millones USD", "USD", 9e6),
        ("1,5 mil psig|1.5 thousand psig", "psig", 1500),
        ("3 miles|3 millas|3 mi", "km", 4.828032),
        ("0.25\"|0.25”|0,25''|1/4 in|1/4\"|¼ pulg|1/4 pulgadas|0.25 in.", "mm", 6.35),
        ('6 5/8 in|6-5/8"|6⅝ in|6 ⅝″', "in", 6.625),
        ("100'|100 pies|100 FT", "m", 30.48),
        ("0.84 gr/cm3|0.84 g/cc|840 kg m^-3|840 kg·m⁻³|0.84 kg/Lt", "kg/m3", 840),
        ("60 m3/hs|60 cubic metres per hour|1000 l/min|60 M3/H", "m3/min", 1),
        ("10 Gal/min|10 gallons per minute", "gpm", 10),
        ("20 deg C|20 ˚C|20 ℃|20 Celsius|20 grados centígrados", "K", 293.15),
        ("18 µm|18 microns|18 micras|0.018 mm.", "mm", 0.018),
    ],
)
def test_a_value_as_people_write_it(texts, unit, value):
    for text in texts.split("|"):
        assert quantity(text).m_as(unit) == pytest.approx(value), text


def test_mil_sizes_the_same_pipe_as_the_number_in_full():
    for flow in ("400 mil Sm3/d", "400000 Sm3/d", quantity(400, "mil Sm3/d")):
        assert design.lateral(**LATERAL, flow=flow).results["nominal_size"] == 6


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("3 pc", "not a known unit"),
        ("300 k", "Did you mean 'K'"),
        ("489 Mm", "Did you mean 'mm'"),
        ("5 mW", "Did you mean 'MW'"),
        ("8 MMscdf", "Did you mean 'MMscf"),
        ("20 ~km", "not a known unit"),
        ("400 % Sm3/d", "cannot multiply"),
        ("400 Sm3/d/ppm", "cannot multiply"),
        ("2 mil", "thousandth of an inch"),
        ("2 mils", "thousandth of an inch"),
        ("2 mil in", "thousandth of an inch"),
        ("400 Sm3/d mil", "thousandth of an inch"),
        ("2 millones 500 mil Sm3/d", "thousandth of an inch"),
        ("2 billones de USD", "million million in Spanish"),
        ("11/2 in", "fraction of an inch"),
        ("6/8 in", "fraction of an inch"),
        ("1/2 km", "fraction of an inch"),
    ],
)
def test_what_is_not_plain_is_refused(text, complaint):
    with pytest.raises(InputError, match=complaint):
        quantity(text)


def test_no_word_that_pint_knows_scales_a_flow():
    stock = pint.UnitRegistry()
    for word in set(stock) - {"mil"}:
        try:
            flow = check.flow(f"400 {word} Sm3/d", "flow", "Sm3/day")
        except InputError:
            continue
        pytest.fail(f"{word} made the flow {flow}")


def test_each_listed_unit_is_read_back_as_it_is_printed():
    for unit in set(LISTED) - {"short_ton"}:
        value = quantity(f"2 {unit}")
        assert quantity(f"{value.m!r} {value.units:D}") == value, unit


def test_a_program_may_use_any_of_pints_units():
    assert check.length(pint.UnitRegistry().Quantity(2, "fathom"), "depth") == pytest.approx(
        3.6576, rel=1e-5
    )
    assert quantity(2, "kV").m_as("V") == 2000


@pytest.mark.parametrize(
    "read, text, decimal, whole",
    [
        (readers.price("USD"), "850.000 USD", "850 USD", "850000 USD"),
        (readers.price("USD"), "US$ 850.000", "US$ 850", "US$ 850000"),
        (readers.price("USD"), "850.000", "850", "850000"),
        (readers.price("USD/hp"), "2.700", "2.7", "2700"),
        (check.flow, "400.000 Sm3/d", "400 Sm3/d", "400000 Sm3/d"),
        (check.flow, "1.250 mil Sm3/d", "1.25 mil Sm3/d", "1250 mil Sm3/d"),
        (check.altitude, "3.900 m", "3.9 m", "3900 m"),
        (check.pressure, "1.440 psig", "1.44 psig", "1440 psig"),
        (check.power, "6.125 hp", "6.1250 hp", "6125 hp"),
        (check.diameter, "1.016 mm", "1.0160 mm", "1016 mm"),
        (check.length, "26.500 m", "26.5 m", "26500 m"),
        (check.volume_flow, "12.000 BPD", "12 BPD", "12000 BPD"),
    ],
)
def test_a_point_that_may_separate_thousands_gives_both_readings(read, text, decimal, whole):
    with pytest.warns(InputWarning) as noted:
        value = read(text, "key")
    (told,) = [str(note.message) for note in noted]
    assert told.startswith("key: ") and f"as {decimal}," in told and f"meant {whole}," in told
    assert value == read(decimal, "key")
    assert read(whole, "key") > value


@pytest.mark.parametrize(
    "read, texts",
    [
        (check.diameter, "6.625 in|168.275 mm|1.016 m"),
        (check.length, "6.625 in|42.000 in|168.275 mm|1.016 m|71.193 km"),
        (check.wall, "7.112 mm|0.250 in"),
        (check.pressure, "14.696 psia|101.325 kPa|1.013 bara|9.930 MPag"),
        (check.flow, "1.250 MMmcd|0.400 MMmcd|1.250.000 Sm3/d|400 000.125 Sm3/d"),
        (check.chainage, "71.193 km|1+250|1+250.125"),
        (check.altitude, "12.500 m|3.9000 m"),
        (check.density, "38.500 API|840.125 kg/m3"),
        (check.exponent, "1.287"),
        (readers.price("USD/Mscf"), "1.250 USD/Mscf|1.250"),
    ],
)
def test_a_point_that_is_plainly_decimal_passes_without_a_word(read, texts):
    for text in texts.split("|"):
        with warnings.catch_warnings(record=True, action="always") as noted:
            read(text, "key")
        assert not noted, text


def test_both_readings_can_be_typed_again_in_spanish():
    use_language("es")
    try:
        with pytest.warns(InputWarning, match="se leyó como 6,1250 hp.* 6125 hp"):
            check.power("6.125 hp", "rating")
    finally:
        use_language("en")
    assert check.power("6,1250 hp", "rating", "hp") == 6.125


@pytest.mark.parametrize(
    "texts, amount, currency, per",
    [
        ("$9000000|US$ 9000000|USD 9000000|9 000 000 usd|$9,000,000.00|9.000.000 $us", 9e6, "USD", ""),
        ("9 millones USD|9000 mil USD|$9 million|9 MMUSD|MM$us 9|9000k USD|$us. 9 MM", 9e6, "USD", ""),
        ("Bs 7000|Bs.7000|Bs. 7 mil|7000 bolivianos|7000 BOB|7000 Bs.", 7000, "BOB", ""),
        ("S/ 300|S/.300|S/300|300 soles", 300, "PEN", ""),
        ("$300 MXN|mxn 300", 300, "MXN", ""),
        ("-€50|€ -50|−50 euros", -50, "EUR", ""),
        ("12 USD/in/m|$12/in/m|12 $ / (in m)|12 USD per inch per metre", 12, "USD", "in*m"),
        ("0.9 BOB/Mscf|Bs 0,9 por Mpc|0,9 Bs./Mpc", 0.9, "BOB", "Mscf"),
        ("40 USD/kW/year|US$ 40/kW/año", 40, "USD", "kW*year"),
        ("$.5|0,5 dólares", 0.5, "USD", ""),
        ("9 millones|9e6", 9e6, "", ""),
    ],
)  # fmt: skip
def test_money_is_split_into_amount_currency_and_unit(texts, amount, currency, per):
    for text in texts.split("|"):
        assert split_money(text) == (amount, currency, quantity(1, per).units), text


@given(st.integers(1, 10**10), st.sampled_from(["${}", "US$ {}", "{} usd", "{}"]), st.data())
def test_any_sum_in_any_style_is_that_sum(amount, style, data):
    marks = [("", "."), (" ", ","), (",", "."), (".", ",")]
    group, decimal = data.draw(st.sampled_from(marks))
    typed = style.format(f"{amount:,}".replace(",", group) + f"{decimal}50")
    assert readers.price("USD")(typed, "investment").m_as("USD") == amount + 0.5


@pytest.mark.parametrize(
    "text, complaint",
    [
        ("Bs 7000", "not in BOB"),
        ("S/ 300", "not in PEN"),
        ("9 millones de euros", "not in EUR"),
        ("$9M", "a thousand .* or a million"),
        ("9 MUSD", "a thousand .* or a million"),
        ("9,000 USD", "ambiguous"),
        ("Bs 7000 USD", "one currency"),
        ("9 millones MMUSD", "one currency"),
        ("9000 pesos", "one currency"),
        ("10 %", "one currency"),
        ("9 USD/km", "not a price"),
        ("-$9", "not negative"),
    ],
)
def test_a_price_that_is_not_plain_dollars_is_refused(text, complaint):
    with pytest.raises(InputError, match=f"^investment.*{complaint}"):
        readers.price("USD")(text, "investment")


@pytest.mark.parametrize(
    "read, texts, choice",
    [
        (readers.grade, "X52|x-52|L360|L360M|API 5L X52|API 5LX-52|X52N PSL2|L360 / X52", "X52"),
        (readers.grade, "B|Gr. B|grado B|API 5L Grade B|L245", "B"),
        (readers.joint, "ERW|HFW|e.r.w.|Electric welded|resistencia eléctrica", "electric-welded"),
        (readers.joint, "SMLS|sin costura|Seamless", "seamless"),
        (readers.joint, "SAW|LSAW|DSAW|SAWH|arco sumergido", "submerged-arc"),
        (readers.nominal_size, "6|6.0|6\"|6”|6″|6''|NPS 6|6 pulg.|6 in|DN 150|nps-6", 6),
        (readers.nominal_size, "DN80|3", 3),
    ],
)
def test_a_choice_as_people_write_it(read, texts, choice):
    assert {read(text, "key") for text in texts.split("|")} == {choice}


def test_a_metric_grade_has_the_strength_that_it_names():
    for megapascals in (290, 320, 360, 390, 415, 450, 485, 555):
        ksi = int(readers.grade(f"L{megapascals}", "grade")[1:])
        assert quantity(ksi, "ksi").m_as("MPa") == pytest.approx(megapascals, abs=5)


@pytest.mark.parametrize(
    "read, texts",
    [
        (readers.grade, "L360/X42|X52/X60|L361|API 5L|X52 ERW"),
        (readers.joint, "welded|con costura"),
        (readers.nominal_size, "2-4|1 2|-6|150 mm|DN 155"),
        (readers.one_of(1, 2, 3, 4), "-2|2.5"),
    ],
)
def test_what_is_not_one_choice_is_refused(read, texts):
    for text in texts.split("|"):
        with pytest.raises(InputError, match="Choose from"):
            read(text, "key")


def test_chainage():
    for text in ("71+193", "km 71+193", "KP 71 + 193,0", "PK71+193 m", "km 71.193"):
        assert check.chainage(text, "at", "km") == pytest.approx(71.193), text
    assert check.chainage("12+50 ft", "at", "ft") == 1250
    with pytest.raises(InputError, match="like 71\\+050"):
        check.chainage("71+50", "at")


def test_a_cases_parameters_are_read_as_a_studys_are():
    def read(**values):
        return checked(documented("ecebol"), values, default_gases("ecebol"))

    found = read(grade="API 5L L360", gas_margin="$0,5/Mpc")
    assert (found["grade"], found["gas_margin"]) == ("X52", 0.5)
    with pytest.raises(InputError, match="not in BOB"):
        read(gas_margin="3 Bs/Mpc")
    with pytest.raises(InputError, match="Choose from"):
        read(location_class="-2")


@pytest.mark.parametrize("case", notebooks())
def test_no_documents_own_value_draws_a_warning(case):
    with warnings.catch_warnings(record=True, action="always") as noted:
        checked(documented(case), {}, default_gases(case))
    assert not noted
