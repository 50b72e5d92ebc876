"""A study file: which method it asks for, and that method's inputs."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pipelib.design._changes import change
from pipelib.design._inputs import Inputs
from pipelib.studies.compressor.inputs import CompressorInputs
from pipelib.studies.expansion.inputs import ExpansionInputs
from pipelib.studies.lateral.inputs import LateralInputs
from pipelib.studies.liquid.inputs import LiquidInputs
from pipelib.studies.trunk.inputs import TrunkInputs
from pipelib.tables._budget import TABLE_NAME
from pipelib.tables._grid import File, naming
from pipelib.tables._yaml import EMPTY, read_yaml
from pipelib.text.errors import InputError, InputWarning, suggest, warn
from pipelib.text.templates import Written, fill

INPUTS: dict[str, type[Inputs]] = {
    "trunk": TrunkInputs,
    "lateral": LateralInputs,
    "expansion": ExpansionInputs,
    "compressor": CompressorInputs,
    "liquid": LiquidInputs,
}
FILE_KEYS = {
    name
    for inputs in INPUTS.values()
    for name, key in inputs.declared().items()
    if key.kind.is_file
} | {"budget", "yearly_costs"}


class Study(NamedTuple):
    """The name of a ``method``, and the ``inputs`` to call it with."""

    method: str
    inputs: dict[str, Any]

    def files(self) -> list[Path]:
        """Return the tables and maps that the study names."""
        return list(_paths_in(self.inputs))


def read_study(path: File, changes: Mapping[str, Any] | None = None) -> Study:
    """Read a study file into the name of its method and that method's inputs.

    Parameters
    ----------
    path
        The file. The tables that it names are found beside it.
    changes
        Values that override the file's, by key. A dotted key such as ``along.2.rating`` names an
        item's.
    """
    with naming(path):
        values = read_yaml(path, depth=6, names=("title", "name"))
        for name, value in (changes or {}).items():
            change(values, name, value)
        if not isinstance(method := values.pop("study", None), str):
            raise InputError(
                "it must say which study it is, in a line such as study: trunk. Choose from: {names}.",
                names=list(INPUTS),
            )
        if method.lower() not in INPUTS:
            raise InputError(
                "{name} is not a study. {hint}",
                name=repr(method[:60]),
                hint=suggest(method, INPUTS),
            )
    return Study(method.lower(), _resolved(values, Path(path).expanduser().parent))


def names_a_file(key: str, value: str) -> bool:
    """Say whether the value typed for a dotted key is a path."""
    key = key.rpartition(".")[2]
    return key in FILE_KEYS or key == "volume" and bool(TABLE_NAME.fullmatch(value))


def _paths_in(value: Any) -> Iterator[Path]:
    if isinstance(value, Path):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _paths_in(each)


def _resolved(value: Any, folder: Path, place: str = "") -> Any:
    """Return a value with its paths whole and its blanks as None. ``place`` is its dotted key."""
    inside = f"{place}." if place else ""
    if isinstance(value, dict):
        return {name: _resolved(each, folder, f"{inside}{name}") for name, each in value.items()}
    if isinstance(value, list):
        return [_resolved(each, folder, f"{inside}{n}") for n, each in enumerate(value, 1)]
    if not isinstance(value, str):
        return value  # a program's own
    if not value:
        told = fill("{name} has no value, so it was left out.", name=repr(place[:80]))
        warn(Written(told), InputWarning)
    if value in EMPTY:
        return None
    if not names_a_file(place, value):
        return value
    # A path typed on Windows opens anywhere.
    return folder / Path(value.replace("\\", "/")).expanduser()
