"""What each column of an operator's log holds, told from its heading."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from pipelib.tables._headings import unit_of_heading
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, _alike, quantity
from pipelib.units._spellings import AmbiguousUnit

Role: TypeAlias = str | int  # one of ROLES, or the number of an item along the line

ROLES = {
    "flow": phrase("flow at the inlet"),
    "inlet_pressure": phrase("pressure at the inlet"),
    "outlet_pressure": phrase("pressure at the outlet"),
    "outlet_flow": phrase("flow at the outlet"),
    "inlet_temperature": phrase("temperature at the inlet"),
    "outlet_temperature": phrase("temperature at the outlet"),
    "ground_temperature": phrase("temperature of the ground"),
}
_LIKE = {"pressure": ["Pa"], "temperature": ["K"], "flow": ["Sm3/s", "kg/s"]}
_MEASURES = {
    "temperature": r"temp\w*|t|t[12]|tin|tout",
    "pressure": r"press?(ure|ion)?|p|p[12]|pin|pout",
    "flow": r"flow(rate)?|caudal|flujo|gasto|volumen?|throughput|q|q[12]|qin|qout",
}
_ENDS = {
    "ground": "ground|soil|suelo|terreno",
    "outlet": "outlet|out|downstream|arrival|delivery|delivered|end|salida|llegada|entrega(do)?"
    "|final|destino|abajo|[ptq](2|out)",
    "inlet": "inlet|in|upstream|start|source|entrada|ingreso|inicial|inicio|origen|cabecera"
    "|inyeccion|arriba|[ptq](1|in)",
}
_SUCTION = "suction|succion|aspiracion"
_NO_READING = r"set ?point|sp|consigna|nomina\w*|max\w*|min(im\w*)?|drop|caida|diff?eren\w*"
STATUS = "status|quality|flag|estado|calidad"
WHEN = r"date(time)?|time(stamp)?|day|hour|fecha|hora|dia|period\w*"


class Named(NamedTuple):
    """An item that may have a column: its name, and whether that holds a "flow" or a "pressure"."""

    name: str
    measure: str


def says(pattern: str, heading: str) -> bool:
    """Say whether a heading holds one of some words, outside its brackets."""
    return re.search(rf"\b({pattern})\b", _words(heading)) is not None


def roles_of(headings: Sequence[str], items: Mapping[int, Named]) -> dict[Role, list[int]]:
    """Return the columns that are likeliest to hold each reading. Several of them are a tie."""
    ranked: dict[Role, dict[int, list[int]]] = {}
    for place, heading in enumerate(headings):
        if found := _role(heading, items):
            role, sureness = found
            ranked.setdefault(role, {}).setdefault(sureness, []).append(place)
    return {role: places[max(places)] for role, places in ranked.items()}


def unit_in(text: str, measure: str) -> Quantity | None:
    """Return one of the unit that a text names for a measure, which may be "mil Sm3/d"."""
    for part in [*re.findall(r"[(\[]\s*(.*)\s*[)\]]", text), text]:
        try:
            one = quantity(1, part) if re.match(r"[^\d\s]", part) else None
        except AmbiguousUnit:
            raise
        except InputError:
            continue
        if one is not None and any(_alike(one._units, like) for like in _LIKE[measure]):
            return one
    for like in _LIKE[measure]:
        if unit := unit_of_heading(text, like):
            return quantity(1, unit)
    return None


def measure_of(heading: str) -> str:
    """Return "pressure", "temperature" or "flow", by a heading's words or else its unit; or ""."""
    for measure, pattern in _MEASURES.items():
        if says(pattern, heading):
            return measure
    for measure in _MEASURES:
        with suppress(InputError):
            if unit_in(heading, measure) is not None:
                return measure
    return ""


def called(role: Role, items: Mapping[int, Named]) -> str:
    """Return what a message calls a reading."""
    return items[role].name if isinstance(role, int) else fill(ROLES[role])


def _role(heading: str, items: Mapping[int, Named]) -> tuple[Role, int] | None:
    """Return the reading that a heading names, and how surely."""
    if not heading or says(f"{STATUS}|{_NO_READING}", heading):
        return None
    measure, whole = measure_of(heading), _words(re.sub(r"[()\[\]]", " ", heading))
    named = [
        n for n, x in items.items() if _words(x.name) and f" {_words(x.name)} " in f" {whole} "
    ]
    for number in sorted(named, key=lambda n: -len(items[n].name)):
        before_it = measure == "pressure" and says(f"{_SUCTION}|{_ENDS['inlet']}", heading)
        if measure in (items[number].measure, "") and not before_it:
            return number, 0
    if named or not measure:
        return None
    end = next((end for end, pattern in _ENDS.items() if says(pattern, heading)), "")
    if measure == "flow" and end in ("", "inlet"):
        return "flow", 2 if end else int(" " not in _words(heading))
    role = f"{end}_{measure}"
    return (role, int(not says("deliver\\w+|entrega\\w*", heading))) if role in ROLES else None


def _words(heading: str) -> str:
    apart = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", re.sub(r"[(\[].*[)\]]", " ", heading))
    return " ".join(re.findall(r"[^\W_]+", fold(apart)))
