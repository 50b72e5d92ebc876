"""The ways in which engineers spell units, and the registry that refuses to guess at them."""

import re
from functools import lru_cache
from typing import Any

import pint

from pipelib.text.errors import InputError
from pipelib.text.templates import phrase

# The units that a reader's text may name, each also by its full name and in the plural. pint knows
# a thousand more, among which "pc" is a parsec, "mil" an angle and "Mm" a thousand kilometres.
LISTED = """
    m km hm dam dm cm mm um micron in uin minch thou ft kft yd mi nmi chain furlong survey_foot
    survey_mile m2 cm2 mm2 in2 ft2 sq_ft sq_in ha acre
    m3 dm3 cm3 cc L mL cL dL hL kL ML ft3 cu_ft cu_in gal kgal imperial_gallon
    bbl oil_barrel kbbl Mbbl MMbbl bpd kbpd MBPD MMBPD bph gpm lps lpm
    Sm3 kSm3 MMSm3 GSm3 Nm3 kNm3 MMNm3 GNm3 m3_at_60F MMmc scf kscf Mscf MMscf Bscf Tscf
    scfm scfh Mscfh MMscfh scfd kscfd Mscfd MMscfd Bscfd scmh scmd MMSCMD mcd MMmcd
    s ms min h day week month year
    kg g mg ug Mg t kt Mt lb klb oz slug short_ton long_ton mol kmol mmol lbmol
    Pa mPa uPa hPa kPa MPa GPa kPaa kPag MPaa MPag bar bara barg mbar mbara mbarg
    psi psia psig kpsi ksi kgf_cm2 kgf_cm2a kgf_cm2g atm torr inHg inH2O
    K degC degF degR delta_degC delta_degF
    N daN kN MN kgf tf lbf klbf kip dyn
    J kJ MJ GJ TJ cal kcal Mcal Gcal cal_it kcal_it Wh kWh MWh GWh ft_lb therm
    Btu Btu_it Btu_th kBtu MMBtu W kW MW GW hp khp metric_horsepower electrical_horsepower
    P cP mP uP reyn St cSt mps fps kph mph knot rpm rps Hz API USD kUSD MMUSD percent permille ppm
""".split()

# Only these take every SI prefix. On a field unit, M and m do not mean what SI says.
_METRIC = set(
    "meter gram second ampere kelvin mole candela radian hertz newton pascal joule watt coulomb "
    "volt farad ohm siemens weber tesla henry lumen lux becquerel gray sievert liter bar poise "
    "stokes calorie international_calorie watt_hour electron_volt force_gram byte bit".split()
)
_IN_THOUSANDS = set(
    "barrel bpd gallon scf scfd Sm3 Nm3 british_thermal_unit pound force_pound foot horsepower "
    "pound_force_per_square_inch metric_ton USD".split()
)
_PREFIXED = {("kilo", name) for name in _IN_THOUSANDS}
_PREFIXED |= {("giga", "Sm3"), ("giga", "Nm3"), ("mega", "metric_ton")}
_PREFIXED |= {("micro", "inch"), ("milli", "inch"), ("milli", "torr")}

_TWO_WAYS = {
    r"(?i:mb/d)|mbo?p?d|mbbls?": phrase(
        "{unit} can mean a thousand barrels (Mbbl, MBPD) or a million (MMbbl, MMBPD). Write one "
        "of those."
    ),
    r"(?i:m(sm3d?|scm[dh]?|cm[dh]?|mc|mcd))|[Mm]m3d?": phrase(
        "{unit} can mean a thousand standard cubic metres (kSm3, kSm3/d) or a million (MMSm3, "
        "MMSCMD). Write one of those."
    ),
    r"(?i:mnm3)": phrase(
        "{unit} can mean a thousand normal cubic metres (kNm3) or a million (MMNm3). Write one of"
        " those."
    ),
    r"(?i:mbtuh?|mbh)": phrase(
        "{unit} can mean a thousand Btu (kBtu) or a million (MMBtu). Write one of those."
    ),
    r"(?i:musd)": phrase(
        "{unit} can mean a thousand dollars (kUSD) or a million (MMUSD). Write one of those."
    ),
    r"(?i:mgal)": phrase(
        "{unit} can mean a thousand gallons (kgal) or a million (1000 kgal). Write one of those."
    ),
    r"(?i:mlbs?)": phrase(
        "{unit} can mean a thousand pounds (klb) or a million (1000 klb). Write one of those."
    ),
    r"(?i:tons?)": phrase(
        "{unit} can mean a tonne of 1000 kg (t) or a short ton of 2000 lb (short_ton). Write one "
        "of those."
    ),
    r"(?i:mils?)": phrase(
        "{unit} can mean a thousand, or a thousandth of an inch. Write the number in full, with "
        "its unit."
    ),
    r"mt|MT": phrase("{unit} can mean a metre (m) or a tonne (t). Write one of those."),
}
# Each of these is read in any mixture of capitals.
_ANY_CASE = {
    "psi": "psi lpc lppc",
    "psia": "psia lpca lppca",
    "psig": "psig lpcm lppcm",
    "bar": "bar",
    "bara": "bara",
    "barg": "barg",
    "kPa": "kpa",
    "kPaa": "kpaa",
    "kPag": "kpag",
    "MPaa": "mpaa",
    "MPag": "mpag",
    "scf": "scf pcs pce",
    "Mscf": "mscf mcf mpc mpcs",
    "MMscf": "mmscf mmcf mmpc mmpcs",
    "Bscf": "bscf bcf",
    "Tscf": "tscf tcf",
    "scfm": "scfm",
    "scfh": "scfh pch",
    "Mscfh": "mscfh mcfh mpch",
    "MMscfh": "mmscfh mmcfh mmpch",
    "scfd": "scfd pcd pcsd",
    "Mscfd": "mscfd mcfd mpcd mpcsd",
    "MMscfd": "mmscfd mmcfd mmpcd mmpcsd mmpced",
    "Bscfd": "bscfd bcfd",
    "Sm3": "sm3 scm",
    "Nm3": "nm3",
    "MMSm3": "mmsm3 mmscm",
    "MMNm3": "mmnm3",
    "scmh": "scmh",
    "scmd": "scmd",
    "MMSCMD": "mmscmd mmsm3d",
    "mcd": "mcd",
    "MMmc": "mmmc mmm3",
    "MMmcd": "mmmcd mmm3d",
    "bbl": "bbl bbls barril barriles",
    "MMbbl": "mmbbl mmbbls",
    "bpd": "bpd bopd bbld",
    "MMBPD": "mmbpd mmbopd",
    "kbpd": "kbpd kbd",
    "bph": "bph",
    "gpm": "gpm usgpm",
    "lps": "lps",
    "lpm": "lpm",
    "liter": "lt lts litro litros",
    "gallon": "gal galon galón galones",
    "Btu": "btu",
    "MMBtu": "mmbtu",
    "USD": "usd",
    "MMUSD": "mmusd",
    "hp": "hp bhp",
    "kW": "kw",
    "metric_horsepower": "cv",
    "cP": "cp cps",
    "cSt": "cst",
    "API": "api",
    "kg": "kg",
    "tonne": "tonelada toneladas",
    "km": "km kms kilometro kilometros kilómetro kilómetros",
    "m": "msnm masl mts metro metros meters metres",
    "mm": "milimetro milimetros milímetro milímetros",
    "ft": "ft feet pie pies",
    "inch": "inch inches plg pulg pulgada pulgadas",
    "mile": "milla millas",
    "day": "dia día dias días",
    "hour": "hr hrs hs hora horas",
    "second": "seg",
    "degC": "celsius centigrados centígrados",
    "degF": "fahrenheit",
    "kelvin": "kelvin",
    "micron": "micra micras",
    "month": "month months mes meses",
    "year": "year years yr año años",
}
_NAMES = {word: name for name, words in _ANY_CASE.items() for word in words.split()}
_EXACT = {
    "Mpa": "MPa",
    "MPA": "MPa",
    "mpa": "MPa",
    "M3": "m3",
    "IN": "in",
    "C": "degC",
    "F": "degF",
}
_EXACT |= dict.fromkeys(["Mbpd", "MBD", "Mbd", "MBOPD", "Mbopd"], "MBPD")
_EXACT |= dict.fromkeys(["MBBL", "MBbl", "Mbbls", "MBbls"], "Mbbl")
_GAUGE, _ABSOLUTE = "g|gauge|man|manom[eé]tric[ao]s?", "a|abs|absolute|absolut[ao]s?"
_PRESSURE = r"\b(psi|m?bar|[km]pa|kgf_cm2) ?"
_REWRITES = [
    (re.compile(pattern, re.I), replacement)
    for pattern, replacement in {
        "[º˚]": "°",
        "℃": "°C",
        "℉": "°F",
        r"^(\"|”|“|″|''|’’)$": "inch",
        r"^['’′]$": "ft",
        r"\bgrs?(?= ?/ ?(cm3|cm³|cc|m?l|mol)\b)": "g",  # to pint, a grain
        r"^(por ?ciento|per cent)$": "percent",
        r"^(grados?|deg|degrees?) (fahrenheit|f)$": "degF",
        r"^(grados?|deg|degrees?) (celsius|cent[ií]grados?|c)$": "degC",
        r"^(millions?|mill[oó]n(es)?)( of| de)? (usd|dollars|d[oó]lares)$": "MMUSD",
        r"^(grados?|deg|degrees?) (?=api$|k$|kelvin$)": "",
        r"(?<=\w) por (?=\w)": "/",
        r"° ?(?=api\b|k\b)": "",
        "° ": "°",
        r"(?<=m)(³|\^3)": "3",
        r"\bm\.? ?s\.? ?n\.? ?m\b\.?": "msnm",
        r"\bkgf? ?/ ?cm(2|²|(\^|\*\*)2)(?=[ag]?\b)": "kgf_cm2",
        rf"{_PRESSURE}[(\[]?(?:{_GAUGE})\b\.?[)\]]?$": r"\1g",
        rf"{_PRESSURE}[(\[]?(?:{_ABSOLUTE})\b\.?[)\]]?$": r"\1a",
        r"(?-i:\bMb/d\b)": "MBPD",
        r"^b/d$": "bpd",
        r"(?<=\w)/(?-i:D)$": "/day",
        r"(?<=\w)/(?-i:H)$": "/hour",
        r"(?<=pa)[.-]s\b": "*s",
        r"^w ?/ ?\(?m(2|²|\^2)[ .·*-]?(k|°?c)\)?$": "W/m**2/K",
        r"^btu ?/ ?\(?hr?[ .·*-]ft(2|²|\^2)[ .·*-]?°?f\)?$": "Btu/hour/ft**2/delta_degF",
    }.items()
]


class AmbiguousUnit(InputError):
    """The trade reads this spelling in two ways."""


class Registry(pint.UnitRegistry):
    """A registry in which a field unit takes only the prefixes listed here."""

    def parse_unit_name(self, unit_name: str, case_sensitive: bool | None = None) -> Any:
        return tuple(
            (prefix, name, suffix)
            for prefix, name, suffix in super().parse_unit_name(unit_name, case_sensitive)
            if not prefix or name in _METRIC or (prefix, name) in _PREFIXED
        )


@lru_cache(maxsize=1024)
def standard_spelling(text: str) -> str:
    """Return a unit as the registry spells it.

    >>> standard_spelling("kg/cm² (g)"), standard_spelling("MMPCD"), standard_spelling("Bbl/día")
    ('kgf_cm2g', 'MMscfd', 'bbl/day')
    """
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    return re.sub(r"(?<![\w°])(?:mb/d|[^\W\d]\w*)", lambda found: _name(found[0]), text)


def _name(word: str) -> str:
    if word in _EXACT:
        return _EXACT[word]
    for pattern, template in _TWO_WAYS.items():
        if re.fullmatch(pattern, word):
            raise AmbiguousUnit(template, unit=repr(word))
    if re.fullmatch(r"(?i)mbar[ag]|kgf_cm2[ag]?", word):
        return word.lower()
    return _NAMES.get(word.lower(), word)
