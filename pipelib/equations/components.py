"""GERG-2008's 21 components: their constants and the names they go by."""

import csv
import math
import re
from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from pipelib._paths import STANDARDS
from pipelib.text.errors import InputError, InputWarning, suggest, warn
from pipelib.text.numbers import figures, fold
from pipelib.text.templates import Written, fill, fixed


class Component(NamedTuple):
    """One component's constants, in SI."""

    coolprop: str
    molar_mass: float
    gross_heat: float
    water_formed: float
    critical_temperature: float
    critical_pressure: float
    acentric_factor: float
    names: tuple[str, ...]


class Composition(dict[str, float]):
    """Mole fractions by short key.

    Attributes
    ----------
    total
        What the analysis summed to, as a share of a whole.
    plus
        For each key that holds a plus fraction, such as C6+ under C6, the part of it that is one.
    by_gravity
        Whether it only stands in for a gas of known gravity, whose dew point is unknown.
    """

    total = 1.0
    plus: Mapping[str, float] = {}
    by_gravity = False


class _Identity(NamedTuple):
    key: str | None
    stands_in: bool = False
    plus: bool = False


def _squash(name: object) -> str:
    return re.sub(r"[\s_\-‐–.,]", "", fold(name))


with (STANDARDS / "components.csv").open(encoding="utf-8", newline="") as _file:
    COMPONENTS = {
        row["key"]: Component(
            row["coolprop"],
            float(row["molar_mass (g/mol)"]) / 1e3,
            float(row["gross_heat (kJ/mol)"]) * 1e3,
            float(row["water_formed (mol/mol)"]),
            float(row["critical_temperature (K)"]),
            float(row["critical_pressure (kPa)"]) * 1e3,
            float(row["acentric_factor"]),
            (row["key"], row["formula"], *row["names"].split(";")),
        )
        for row in csv.DictReader(_file)
    }
_KEYS = {_squash(name): key for key, component in COMPONENTS.items() for name in component.names}
_WORDS = [name for name in _KEYS if name.isalpha() and len(name) > 3]
_PLUS = re.compile(
    r"((\+|plus)(heavies|heavier|pesados|fraction)?|mas|(and|&)heavier|y(superiores|(mas)?pesados))$"
)
# The shares of a plus fraction's lightest member and the next two: a chromatograph's usual C6+.
_SPLIT = (0.47466, 0.35340, 0.17194)
_ALKANES = ("C1", "C2", "C3", "nC4", "nC5", "C6", "C7", "C8", "C9", "C10")
_METHYL, _CYCLO, _BENZENE = "meth?[iy]l", "c[iy]clo", "ben[cz]en[eo]"
_BRANCHED = "(iso|i|other|otros)"
# What GERG-2008 lacks, and the component that stands in for each: rings go by carbon number.
_STAND_INS = {
    f"neo(pentan[eo]|c5(h12)?)|22di{_METHYL}propan[eo]": "iC5",
    f"{_CYCLO}pentan[eo]|c5h10": "nC5",
    f"({_BRANCHED}|neo)(hexan[eo]|c6(h14)?)|[23]{_METHYL}pentan[eo]|2[23]di{_METHYL}butan[eo]"
    f"|{_CYCLO}hexan[eo]|{_METHYL}{_CYCLO}pentan[eo]|{_BENZENE}|c6h(6|12)": "C6",
    f"{_BRANCHED}(heptan[eo]|c7)|[23]{_METHYL}hexan[eo]|[23][234]di{_METHYL}pentan[eo]"
    f"|{_METHYL}{_CYCLO}hexan[eo]|toluen[eo]|c7h(8|14)": "C7",
    f"{_BRANCHED}(octan[eo]|c8)|224tri{_METHYL}pentan[eo]|eth?[iy]l({_BENZENE}|{_CYCLO}hexan[eo])"
    "|([omp][+&/y]?|ortho|orto|meta|para){0,3}x[iy]len[eo]s?|c8h(10|16)": "C8",
    rf"{_BRANCHED}(nonan[eo]|c9)|(\d{{3}})?tri{_METHYL}{_BENZENE}|c9h12": "C9",
    rf"{_BRANCHED}(decan[eo]|c10)|n?(un|do|tri|tetra|penta)decan[eo]|n?c1[1-5](h\d\d)?": "C10",
    "(oxygen|oxigeno|o2)(/|[+&]|and|y)(argon|ar)|(argon|ar)(/|[+&]|and|y)(oxygen|oxigeno|o2)": "O2",
}
_EITHER_ISOMER = re.compile(r"(but|pent)an[eo]|c4(h10)?|c5(h12)?")


def find(name: object) -> str | None:
    """Return a component's short key. A plus fraction such as C6+ has its lightest member's.

    >>> find("n-Hexanos"), find("C6+"), find("iso-C₄"), find("Metano (CH4)"), find("air")
    ('C6', 'C6', 'iC4', 'C1', None)
    >>> find("Isobutane, C4H10"), find("Butane (iso)"), find("Methane, C2H6")
    ('iC4', 'iC4', None)
    """
    return _identify(str(name).strip()).key


def stands_in(name: object) -> bool:
    """Say whether a name is not a modelled component's, and is counted as the nearest one."""
    return _identify(str(name).strip()).stands_in


def is_plus(name: object) -> bool:
    """Say whether a name is of a plus fraction, such as C6+ or "heptanos y superiores"."""
    found = _identify(str(name).strip())
    return found.plus and len(_members(found.key or "")) > 1


@lru_cache(maxsize=4096)
def _identify(name: str) -> _Identity:
    if (alone := _one_name(name)).key or len(name) > 80:
        return alone
    if isomer := re.fullmatch(r"(\w+)\W+(iso|i|neo|n|normal)\W*", name, re.I):
        return _one_name(isomer[2] + isomer[1])
    if labelled := re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]", name):
        if find(labelled[2]):
            return _agreed(labelled[1], labelled[2], _identify)
        plus = _PLUS.fullmatch(_squash(labelled[2]))
        return _identify(labelled[1] + "+" if plus else labelled[1])
    for gap in re.finditer(r"[\s,;:/=–-]+", name):
        if (found := _agreed(name[: gap.start()], name[gap.end() :], _one_name)).key:
            return found
    return _Identity(None)


def _agreed(one: str, other: str, identify: Callable[[str], _Identity]) -> _Identity:
    """Return the component that both halves of a name give, such as a word and a formula."""
    halves = {one: identify(one), other: identify(other)}
    for word, formula in ((one, other), (other, one)):
        if not halves[word].key and halves[formula].key and re.search(r"\d", formula):
            for meant in get_close_matches(_squash(word), _WORDS, n=1, cutoff=0.8):
                halves[word] = _Identity(_KEYS[meant], stands_in=True)
    keys = {half.key or "" for half in halves.values()}
    # "Butane" and "C4H10" leave the isomer open, so the other half may settle it.
    exact = [half for text, half in halves.items() if not _EITHER_ISOMER.fullmatch(_squash(text))]
    settled = len(exact) == 1 and len({key.lstrip("in") for key in keys}) == 1
    if "" in keys or not (len(keys) == 1 or settled):
        return _Identity(None)
    found = max(exact or halves.values(), key=lambda half: half.stands_in)
    return found._replace(plus=any(half.plus for half in halves.values()))


def _one_name(name: str) -> _Identity:
    text, plus = _PLUS.subn("", _squash(name))
    text = re.sub(r"(?<=an[eo])s$", "", text)
    for pattern, key in _STAND_INS.items():
        if re.fullmatch(pattern, text):
            return _Identity(key, True, bool(plus))
    text = re.sub(r"^iso(?=c\d)", "i", text)
    straight = re.sub(r"^(normal|n)(?=c\d|(prop|but|pent|hex|hept|oct|non|dec)an)", "", text)
    return _Identity(_KEYS.get(text) or _KEYS.get(straight), False, bool(plus))


def _members(key: str) -> dict[str, float]:
    """Return the shares into which a plus fraction is split. Nothing is heavier than decane."""
    straight = key.replace("i", "n")
    if straight not in _ALKANES:
        return {key: 1.0}
    heavier = [*_ALKANES[_ALKANES.index(straight) + 1 :], "C10", "C10"]
    shares: dict[str, float] = {}
    for member, share in zip([key, *heavier], _SPLIT, strict=False):
        shares[member] = shares.get(member, 0) + share
    return shares


def key_of(name: object) -> str:
    """Return a component's short key, or refuse a name that is not known."""
    if key := find(name):
        return key
    names = [name for component in COMPONENTS.values() for name in component.names]
    if get_close_matches(str(name).lower(), [each.lower() for each in names], n=1):
        hint = suggest(name, names)
    else:
        hint = fill("Count it with the nearest of: {choices}.", choices=list(COMPONENTS))
    raise InputError("{name} is not a known component. {hint}", name=repr(name), hint=hint)


def counted_as(name: object, key: str) -> Written:
    """Return the warning that one component stands in for another, or for a plus fraction."""
    if is_plus(name):
        told = fill(
            "{name} is counted as {key} for the flow. For the dew point it is split by mole as "
            "{split}, which is an assumption: give an extended analysis if you have one.",
            name=repr(name),
            key=key,
            split=[f"{fixed(100 * x, 1)} % {member}" for member, x in _members(key).items()],
        )
        return Written(told)
    return Written(
        fill(
            "{name} is counted as {key}, its nearest among the components modelled.",
            name=repr(name),
            key=key,
        )
    )


def whole(total: float) -> float:
    """Return 1 or 100, whichever a composition's sum is within 1 % of."""
    for basis in (1.0, 100.0):
        if abs(total / basis - 1) <= 0.01 + 1e-12:
            return basis
    shown = f"{figures(total)} %" if total > 10 else figures(total)
    raise InputError(
        "the composition sums to {total}, more than 1 % from a whole (100 % or 1). Look for a "
        "missing or mistyped component.",
        total=shown,
    )


def mole_fractions(composition: Mapping[str, float]) -> Composition:
    """Return percentages or fractions as mole fractions that sum to 1, by short key."""
    if not hasattr(composition, "items"):
        raise InputError(
            "A composition is a dict such as {'C1': 90, 'C2': 10}. For a file, use "
            "read_composition(path)."
        )
    shares: dict[str, float] = {}
    plus: dict[str, float] = {}
    listed = set()
    for name, share in composition.items():
        key = key_of(name)
        if key in listed and not stands_in(name):
            raise InputError(
                "{name} gives {key} a second time. List each component once.",
                name=repr(name),
                key=key,
            )
        try:
            value = float(share)
        except (TypeError, ValueError):
            value = math.nan
        if not 0 <= value < math.inf:
            raise InputError(
                "The share of {name} must be a number, zero or more; got {share}.",
                name=repr(name),
                share=repr(share),
            )
        if not stands_in(name):
            listed.add(key)
        if value and (stands_in(name) or is_plus(name)):
            warn(counted_as(name, key), InputWarning)
        part = composition.plus.get(name, 0) if isinstance(composition, Composition) else 0
        plus[key] = plus.get(key, 0) + value * (is_plus(name) or part)
        shares[key] = shares.get(key, 0) + value
    whole(math.fsum(shares.values()))
    return normalised(shares, plus)


def normalised(amounts: Mapping[str, float], plus: Mapping[str, float]) -> Composition:
    """Return the mole fractions of ``amounts`` by short key, of which ``plus`` are plus fractions."""
    total = math.fsum(amounts.values())
    result = Composition({key: amounts[key] / total for key in COMPONENTS if amounts.get(key)})
    result.plus = {key: plus[key] / amounts[key] for key in result if plus.get(key)}
    return result


def blended(parts: Iterable[tuple[Composition, float]]) -> Composition:
    """Return the blend of ``parts``, each a gas and its moles. Plus fractions stay what they are."""
    amounts: dict[str, float] = {}
    plus: dict[str, float] = {}
    by_gravity = False
    for gas, moles in parts:
        by_gravity |= gas.by_gravity
        for key, x in gas.items():
            amounts[key] = amounts.get(key, 0) + moles * x
            plus[key] = plus.get(key, 0) + moles * x * gas.plus.get(key, 0)
    blend = normalised(amounts, plus)
    blend.by_gravity = by_gravity
    return blend


def extended(composition: Composition) -> dict[str, float]:
    """Return a composition with each plus fraction split among its members, for the dew point.

    >>> gas = normalised({"C1": 99, "C6": 1}, plus={"C6": 1})
    >>> {key: round(100 * x, 2) for key, x in extended(gas).items()}
    {'C1': 99.0, 'C6': 0.47, 'C7': 0.35, 'C8': 0.17}
    """
    fractions = dict(composition)
    for key, part in composition.plus.items():
        fractions[key] -= part * composition[key]
        for member, share in _members(key).items():
            fractions[member] = fractions.get(member, 0) + share * part * composition[key]
    return fractions
