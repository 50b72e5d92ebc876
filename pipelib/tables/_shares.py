"""One component's share of a gas, in whichever unit a laboratory gives it."""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from pipelib.tables._columns import split_number
from pipelib.tables._grid import Cell
from pipelib.tables._workbook import UNREADABLE, unreadable
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import fill

TRACES = {"ppm": 1e-6, "ppb": 1e-9}
MIXED, _BY_MASS = "percent or ppm", "by mass"
_BASIS = r"(mol(ar|e)?|v(ol)?\.?|v/v)"
_UNITS = {
    _BY_MASS: r"pp[mb][ (]?(w|wt|p|peso|masa|mass)\)?|wppm|([mμu]?g|gr|grains?|granos?|lbs?) ?/ ?"
    r"(100 ?|[ns]|mm)?(m3|scf|cf|pcs?|ft3|kg)|(wt|peso|masa|mass) ?%|% ?(wt|peso|masa|mass|w/w|p/p)",
    "ppm": rf"ppm ?\(?{_BASIS}?\)?|[vm]ppm|[μu]mol ?/ ?mol",
    "ppb": rf"ppb ?\(?{_BASIS}?\)?|nmol ?/ ?mol",
    "%": rf"{_BASIS}? ?% ?{_BASIS}?",
}
_ANY_UNIT = "|".join(_UNITS.values())
_NONE_FOUND = re.compile(r"[-–—]*|n[./ ]*[da]\.?|tra(ce|za)s?")


class Share(NamedTuple):
    """A number and its unit: "%", "ppm", "ppb", or "" where only the sum can tell."""

    value: float
    unit: str


def is_unit(cell: Cell) -> bool:
    """Say whether a cell holds a unit of share and nothing else."""
    return re.fullmatch(rf"[(\[]?({_ANY_UNIT})[)\]]?", fold(cell)) is not None


def is_share(cell: Cell) -> bool:
    """Say whether a cell is meant as a share."""
    values, suffix = split_number(cell)
    return cell in UNREADABLE or bool(values) and (fold(suffix) in ("", "mol") or is_unit(suffix))


def unit_of(text: Cell) -> str:
    """Return the unit of share that a text mentions."""
    found = [
        unit
        for unit, pattern in _UNITS.items()
        if re.search(rf"((?<![a-z])|(?=%))({pattern})(?![a-z])", fold(text))
    ]
    return MIXED if found[-2:] in (["ppm", "%"], ["ppb", "%"]) else next(iter(found), "")


@lru_cache(maxsize=4096)
def without_unit(name: Cell) -> str:
    """Return a component's name, less any unit after it.

    >>> without_unit("H2S (ppmv)"), without_unit("Agua, lb/MMscf"), without_unit("C6+")
    ('H2S', 'Agua', 'C6+')
    """
    text = str(name)
    if len(text) > 80:
        return text
    return re.sub(rf"(?i)[\s,_(\[]+((in|en) )?({_ANY_UNIT})[)\]]?$|\*+$", "", text)


def read(cell: Cell, said: Sequence[Cell], heading: str) -> Share:
    """Return a cell's share. Its unit is its own, the first that is ``said``, or the heading's."""
    if cell in UNREADABLE:
        raise unreadable(cell, fill("share"))
    if _NONE_FOUND.fullmatch(fold(cell)):
        return Share(0.0, "")
    below = isinstance(cell, str) and cell.startswith("<")
    number = str(cell).lstrip("< ") if below else cell
    values, suffix = split_number(number)
    if not values or not is_share(number) or not 0 <= min(values.values()) < math.inf:
        raise InputError(
            "{cell} is not a share. Give a number, zero or more, in mol %.", cell=repr(cell)
        )
    of_column = unit_of(heading) if unit_of(heading) in TRACES or "ppmw" in heading else ""
    unit = next(filter(None, map(unit_of, [suffix, *said])), of_column)
    if len({*map(unit_of, [suffix, *said])} & {"%", *TRACES}) > 1 and min(values.values()):
        raise InputError("the share {cell} is said to be in two units. Keep one.", cell=repr(cell))
    # No percentage reaches a thousand, so there a lone comma or point is the decimal mark.
    value = min(values.values())
    if not value or below and (unit in (*TRACES, _BY_MASS) or value < 0.1):
        return Share(0.0, "")
    if below:
        raise InputError(
            "{cell} is not a share. Give a number, zero or more, in mol %.", cell=repr(cell)
        )
    if unit in (_BY_MASS, MIXED):
        raise InputError(
            "the share {cell} is not by mole. Give it in mol % or in ppmv.", cell=repr(cell)
        )
    if unit in TRACES and "," in str(cell) and max(values.values()) > value:
        raise InputError(
            "{cell} is ambiguous. Write {large} with no separator, or {small} with a fourth "
            "decimal.",
            cell=repr(cell),
            large=f"{max(values.values()):g}",
            small=f"{value:.4f}",
        )
    return Share(value, unit)


def require_a_trace(found: Iterable[Share]) -> None:
    """Refuse a column said to mix percent with ppm, if no row is marked as a trace."""
    if not any(share.unit in TRACES for share in found):
        raise InputError(
            "the heading has both % and ppm. Mark each row that is in ppm, as in 'H2S (ppm)'."
        )


def on_one_basis(found: Sequence[tuple[str, Share]]) -> dict[str, float]:
    """Return each component's share, all as percentages or all as fractions."""
    sums = {unit: sum(s.value for _, s in found if s.unit == unit) for unit in ("", "%", *TRACES)}
    # Bare numbers may be percentages or fractions: whichever comes nearer to a whole.
    options = [(100, 1, 1), (100, 100, 1)] if sums["%"] and sums[""] else [(100, 1, 1), (1, 1, 1)]

    def factors(whole: float, bare: float, percent: float) -> dict[str, float]:
        return {"": bare, "%": percent} | {unit: whole * size for unit, size in TRACES.items()}

    def gap(option: tuple[float, float, float]) -> float:
        total = sum(sums[unit] * factor for unit, factor in factors(*option).items())
        return abs(math.log(max(total, 1e-300) / option[0]))

    scale = factors(*min(options, key=gap))
    summed: dict[str, float] = {}
    for key, share in found:
        summed[key] = summed.get(key, 0) + share.value * scale[share.unit]
    return summed
