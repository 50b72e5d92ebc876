"""A case's parameters, declared in its ``parameters.csv`` and checked in one place.

The notebook's ``parameters`` cell repeats them for the reader to edit, and may declare more. Each
of its lines reads ``name = default  # kind: meaning``. The kind is one of those in ``KINDS`` or
``READERS``, or a list such as ``one of 1, 2, 3``. It may be followed by ``> 0``, or by ``<`` or
``<=`` and another parameter's name. A default of ``None`` makes a parameter optional.
"""

import ast
import csv
import json
import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

import yaml

from pipelib import tables
from pipelib._paths import ROOT, notebooks
from pipelib.design import _readers as readers
from pipelib.design._inputs import Inputs
from pipelib.design._keys import Key
from pipelib.design._kinds import Kind
from pipelib.simulation import Gas
from pipelib.text.errors import InputError, suggest
from pipelib.text.templates import phrase
from pipelib.units import check, quantity

KINDS = {
    name.replace("_", " "): kind
    for name, kind in vars(check).items()
    if isinstance(kind, check.Kind)
}
# Money is a plain number in the unit that names its kind. The unit may be written after it.
_PRICES = ("USD", "USD/Mscf", "USD/in/m", "USD/hp", "USD/hp/year", "USD/km/year", "USD/MMBtu")
KINDS |= dict.fromkeys(_PRICES, check.amount)
READERS: dict[str, Callable[..., Any]] = {
    f"{name.removeprefix('read_').replace('_', ' ')} file": getattr(tables, name)
    for name in tables.__all__
    if name.startswith("read_")
}
LINE = re.compile(r"(\w+) = (.+?)  # (.+?)(?: (<=?|>) (\w+))?: (.+)")


@dataclass(frozen=True)
class Parameter:
    """One line of a parameters cell."""

    name: str
    default: Any
    kind: str
    relation: str | None
    other: str | None
    meaning: str

    @property
    def key(self) -> Key:
        """Its declaration, as a study's key would have it."""
        if self.kind in READERS:
            read = readers.file(READERS[self.kind], ())
        elif self.kind in _PRICES:
            read = self._price
        elif self.kind in KINDS:
            read = readers.measure(KINDS[self.kind], above_zero=self.relation == ">")
        else:
            read = self._choice
        return Key(Kind(read), self.meaning)

    def parse(self, value: Any) -> Any:
        """Return a quantity, a number, a choice or a file's contents."""
        return None if value is None else self.key.read(value, self.name)

    def differs(self, value: Any) -> bool:
        """Say whether a valid value is another than the default, however it is written."""
        if value is None or self.default is None or self.kind in READERS:
            return value != self.default
        ours, theirs = self.parse(value), self.parse(self.default)
        if self.kind not in KINDS:
            return ours != theirs
        kind = KINDS[self.kind]
        return not math.isclose(kind(ours, self.name), kind(theirs, self.name))

    def _price(self, value: Any, name: str) -> float:
        dollars = readers.price(self.kind)(value, name).magnitude
        return readers.measure(check.amount, above_zero=self.relation == ">")(dollars, name)

    def _choice(self, value: Any, name: str) -> str | int:
        choices = self.kind.removeprefix("one of ").split(", ")
        if name == "grade":
            value = readers.grade_name(str(value))
        choice = readers.one_of(*choices)(value, name)
        return int(choice) if choice.isdigit() else choice


class _Parameters(Inputs):
    """A case's inputs. Its notebook says what atmosphere a gauge pressure stands on."""

    _unknown = phrase("{name} is not a parameter. {hint}")

    def _as_meant(self, key: Key, value: Any) -> Any:
        return value


def documented(case: str, root: Path = ROOT) -> dict[str, Parameter]:
    """Return a case's parameters with the document's values, whatever its notebook now says."""
    file = root / "data" / case / "parameters.csv"
    if not file.is_file():
        return declared(notebooks(root)[case]) if case in notebooks(root) else {}
    with file.open(encoding="utf-8-sig", newline="") as opened:
        rows: list[dict[str, Any]] = list(csv.DictReader(opened))
    for row in rows:
        row.update({column: row[column] or None for column in ("relation", "other")})
        row["default"] = _number_or_text(row["default"])
    return {row["name"]: Parameter(**row) for row in rows}


def _number_or_text(text: str) -> Any:
    try:
        return json.loads(text)
    except ValueError:
        return text or None


def declared(notebook: Path) -> dict[str, Parameter]:
    """Return the parameters that a notebook declares, in order."""
    cells = json.loads(notebook.read_text(encoding="utf-8"))["cells"]
    tagged = [cell for cell in cells if "parameters" in cell["metadata"].get("tags", [])]
    found = {}
    for line in "".join(tagged[0]["source"] if tagged else "").splitlines():
        if parts := LINE.fullmatch(line):
            name, default, *rest = parts.groups()
            try:
                default = ast.literal_eval(default)
            except (ValueError, SyntaxError):
                default = None  # a reader's own expression, in an edited copy
            found[name] = Parameter(name, default, *rest)
    return found


def refuse_misspelt(cells: Sequence[str], names: Collection[str]) -> None:
    """Refuse a near miss of a name in the last parameters cell run, which would go unread."""
    for cell in reversed(cells):
        assigned = set(re.findall(r"^(\w+) *=", cell, re.M))
        if cell.startswith("# Parameters") or 2 * len(assigned & set(names)) > len(names):
            for name in sorted(assigned - set(names)):
                for meant in get_close_matches(name.lower(), names, n=1, cutoff=0.75):
                    added = re.search(rf"^{name} = .*  # .*: ", cell, re.M) and meant in assigned
                    if not added:
                        raise InputError(
                            "{name} is not a parameter. {hint}",
                            name=repr(name),
                            hint=suggest(name, [meant]),
                        )
            return


def default_gases(case: str) -> dict[str, Path]:
    """Return the document's analysis of the gas in each of a case's flows."""
    folder = ROOT / "data" / case
    if not (folder / "about.yaml").is_file():
        return {}
    about = yaml.safe_load((folder / "about.yaml").read_text(encoding="utf-8"))
    return {name: folder / file for name, file in about.get("gas_of", {}).items()}


def _in_its_own_kind(each: Parameter, given: Mapping[str, Any], gases: Mapping[str, Path]) -> Any:
    """Return a value, with a mass flow or a kinematic viscosity converted by the fluid's own data."""
    value, density = given[each.name], given.get(f"{each.name.rpartition('_')[0]}_density")
    if each.kind == "flow" and check.mass_flow.fits(value):
        if not (file := given.get("composition") or gases.get(each.name)):
            raise InputError(
                "{name} is a mass flow, so it needs a composition. Give one.", name=each.name
            )
        flow = Gas(tables.read_composition(file)).standard_flow(value)
        return flow.to(quantity(each.default).units) if each.default else flow
    if each.kind == "volume flow" and density and check.mass_flow.fits(value):
        return quantity(check.liquid_flow(value, each.name, density), "m3/s").to("m3/h")
    if each.kind == "viscosity" and density and check.kinematic_viscosity.fits(value):
        return quantity(check.liquid_viscosity(value, each.name, density), "Pa*s").to("cP")
    return value


def checked(
    parameters: Mapping[str, Parameter], values: Mapping[str, Any], gases: Mapping[str, Path]
) -> dict[str, Any]:
    """Return every parameter, parsed, with defaults for those that ``values`` lacks."""
    given = {name: each.default for name, each in parameters.items()} | dict(values)
    for name, each in parameters.items():
        if given[name] is None and each.default is not None:
            raise InputError(
                "{name} has no value. Give one such as {example}.",
                name=name,
                example=repr(each.default),
            )
    given |= {name: _in_its_own_kind(each, given, gases) for name, each in parameters.items()}
    inputs = _Parameters.with_keys({name: each.key for name, each in parameters.items()})(given)
    for name, each in parameters.items():
        if each.other and each.relation in ("<", "<="):
            inputs._require_order(name, each.other, or_equal=each.relation == "<=")
    return {name: inputs.typed(name) for name in parameters}
