"""GERG-2008's 21 components: their constants and the names they go by."""

import csv
import math
import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from pipelib._paths import STANDARDS
from pipelib.text.errors import InputError, InputWarning, suggest, warn
from pipelib.text.numbers import figures, fold
from pipelib.text.templates import Written, fill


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
_PLUS = r"(\+|plus|mas|andheavier|ysuperiores|ymaspesados|ypesados)$"
# Isomers that GERG-2008 lacks, and the component that stands in for each.
_STAND_INS = {
    "neo(pentan[eo]|c5(h12)?)|22dimeth?[iy]lpropan[eo]": "iC5",
    "(iso|i|neo)(hexan[eo]|c6(h14)?)|[23]meth?[iy]lpentan[eo]|2[23]dimeth?[iy]lbutan[eo]": "C6",
}
_EITHER_ISOMER = re.compile(r"(but|pent)an[eo]|c4(h10)?|c5(h12)?")


def find(name: object) -> str | None:
    """Return a component's short key. A plus fraction such as C6+ counts as its lightest member.

    >>> find("n-Hexanos"), find("C6+"), find("iso-C₄"), find("Metano (CH4)"), find("air")
    ('C6', 'C6', 'iC4', 'C1', None)
    >>> find("Isobutane, C4H10"), find("Butane (iso)"), find("Methane, C2H6")
    ('iC4', 'iC4', None)
    """
    return _identify(str(name).strip())[0]


def stands_in(name: object) -> bool:
    """Say whether a name is of an isomer that is counted as another."""
    return _identify(str(name).strip())[1]


@lru_cache(maxsize=4096)
def _identify(name: str) -> tuple[str | None, bool]:
    if (alone := _one_name(name))[0] or len(name) > 80:
        return alone
    if isomer := re.fullmatch(r"(\w+)\W+(iso|i|neo|n|normal)\W*", name, re.I):
        return _one_name(isomer[2] + isomer[1])
    if labelled := re.fullmatch(r"(.+?)\s*[(\[](.+)[)\]]", name):
        pairs = [[labelled[1], labelled[2] if find(labelled[2]) else labelled[1]]]
    else:
        pairs = [
            [name[: gap.start()], name[gap.end() :]] for gap in re.finditer(r"[\s,;:/=–-]+", name)
        ]
    for pair in pairs:
        found = [_identify(part) if labelled else _one_name(part) for part in pair]
        keys = {key or "" for key, _ in found}
        if "" in keys:
            continue
        # "Butane" and "C4H10" leave the isomer open, so the other half may settle it.
        exact = [
            f
            for f, part in zip(found, pair, strict=True)
            if not _EITHER_ISOMER.fullmatch(_squash(part))
        ]
        if len(keys) == 1 or len(exact) == 1 and len({key.lstrip("in") for key in keys}) == 1:
            return max(exact or found, key=lambda each: each[1])
    return None, False


def _one_name(name: str) -> tuple[str | None, bool]:
    text = re.sub(r"(?<=an[eo])s$", "", re.sub(_PLUS, "", _squash(name)))
    for pattern, key in _STAND_INS.items():
        if re.fullmatch(pattern, text):
            return key, True
    text = re.sub(r"^iso(?=c\d)", "i", text)
    straight = re.sub(r"^(normal|n)(?=c\d|(prop|but|pent|hex|hept|oct|non|dec)an)", "", text)
    return _KEYS.get(text) or _KEYS.get(straight), False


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
    """Return the warning that one component stands in for another."""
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


def mole_fractions(composition: Mapping[str, float]) -> dict[str, float]:
    """Return percentages or fractions as mole fractions that sum to 1, by short key."""
    if not hasattr(composition, "items"):
        raise InputError(
            "A composition is a dict such as {'C1': 90, 'C2': 10}. For a file, use "
            "read_composition(path)."
        )
    shares: dict[str, float] = {}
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
        elif value:
            warn(counted_as(name, key), InputWarning)
        shares[key] = shares.get(key, 0) + value
    total = math.fsum(shares.values())
    whole(total)
    return {key: shares[key] / total for key in COMPONENTS if shares.get(key)}
