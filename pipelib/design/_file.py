"""A study file: which method it asks for, and that method's inputs."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from pipelib.design._compressor import CompressorInputs
from pipelib.design._expansion import ExpansionInputs
from pipelib.design._inputs import Inputs
from pipelib.design._lateral import LateralInputs
from pipelib.design._liquid import LiquidInputs
from pipelib.design._trunk import TrunkInputs
from pipelib.tables._grid import File, naming
from pipelib.tables._yaml import EMPTY, read_yaml
from pipelib.text.errors import InputError, suggest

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
    if hasattr(key.read, "reads_files")
}


class Study(NamedTuple):
    """The name of a method, and the inputs to call it with."""

    method: str
    inputs: dict[str, Any]

    def files(self) -> list[Path]:
        """Return the tables and maps that the study names."""
        items = [x for value in self.inputs.values() if isinstance(value, list) for x in value]
        parts = [self.inputs, *(item for item in items if isinstance(item, dict))]
        return [value for part in parts for value in part.values() if isinstance(value, Path)]


def read_study(path: File, changes: Mapping[str, Any] | None = None) -> Study:
    """Read a study file. ``changes`` override its keys; ``along.2.rating`` names an item's."""
    with naming(path):
        values = read_yaml(path, depth=3)
        for name, value in (changes or {}).items():
            _change(values, name, value)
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


def _change(values: dict[str, Any], name: str, value: Any) -> None:
    head, *rest = name.split(".")
    if not rest:
        values[name] = value
        return
    items = values.get(head)
    numbers = (
        [str(n + 1) for n, item in enumerate(items) if isinstance(item, dict)]
        if isinstance(items, list)
        else []
    )
    if len(rest) != 2 or rest[0] not in numbers:
        raise InputError(
            "{name} names no item's key. Write it like along.1.discharge.", name=repr(name)
        )
    values[head][int(rest[0]) - 1][rest[1]] = value


def _resolved(value: Any, folder: Path, key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _resolved(each, folder, name) for name, each in value.items()}
    if isinstance(value, list):
        return [_resolved(each, folder) for each in value]
    if not isinstance(value, str):
        return value  # a program's own
    if value in EMPTY:
        return None
    # A path typed on Windows opens anywhere.
    return folder / Path(value.replace("\\", "/")).expanduser() if key in FILE_KEYS else value
