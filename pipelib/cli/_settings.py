"""Parameters from the command line and from YAML, checked before any notebook runs."""

import json
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipelib.cli._console import tell
from pipelib.notebook._parameters import READERS, checked, default_gases, documented
from pipelib.studies._file import INPUTS, names_a_file, read_study
from pipelib.tables._grid import naming
from pipelib.tables._yaml import EMPTY, read_yaml
from pipelib.text.errors import InputError, InputWarning, suggest, warn
from pipelib.text.language import translated
from pipelib.text.templates import fill, unit_words


def as_yaml(case: str) -> str:
    """Return a case's parameters, with their defaults and meanings, as a file for ``-f``."""
    lines = [f"# {fill('Edit, then run: pipelib reproduce {case} -f THIS_FILE', case=case)}"]
    for each in documented(case).values():
        told = each.kind.startswith(("one of", "USD")) or each.kind.endswith(("file", "fraction"))
        meaning = translated(each.meaning, case) + (f" ({_kind(each.kind)})" if told else "")
        lines += ["", f"# {meaning}", f"{each.name}: {json.dumps(each.default)}"]
    return "\n".join(lines)


def _kind(kind: str) -> str:
    if kind.startswith("one of "):
        return fill("one of {choices}", choices=kind.removeprefix("one of "))
    if kind.startswith("USD"):
        return unit_words(kind)
    return fill("a file") if kind.endswith("file") else fill("a fraction")


@contextmanager
def _telling_warnings() -> Iterator[None]:
    """Print each warning about the input once, even before a refusal, which it may explain."""
    with warnings.catch_warnings(record=True, action="always") as noted:
        try:
            yield
        finally:
            told = [str(note.message) for note in noted if note.category is InputWarning]
            for text in dict.fromkeys(told):
                tell("Warning: {text}", text=text)


def _flags(pairs: Sequence[Sequence[str]]) -> dict[str, str]:
    """Return the values given with ``-p``, by name."""
    values: dict[str, str] = {}
    for name, value in pairs:
        if values.get(name, value.strip()) != value.strip():
            told = fill("{name} is given twice with -p, and the last was used.", name=repr(name))
            warn(told, InputWarning)
        values[name] = value.strip()
    return values


@_telling_warnings()
def by_case(
    cases: Collection[str], file: Path | None, pairs: Sequence[Sequence[str]]
) -> dict[str, dict[str, Any]]:
    """Return the values to inject in each notebook: those given that it declares."""
    given: dict[str, tuple[Any, Path]] = {}
    if file:
        with naming(file):
            given = {name: (value, file.parent) for name, value in read_yaml(file, 0).items()}
    given |= {name: (value, Path()) for name, value in _flags(pairs).items()}
    known = {case: documented(case) for case in cases}
    names = {name: None for parameters in known.values() for name in parameters}
    for name in sorted(given.keys() - names):
        raise InputError(
            "{name} is not a parameter of {cases}. {hint}",
            name=repr(name),
            cases=list(cases),
            hint=suggest(name, names),
        )
    chosen: dict[str, dict[str, Any]] = {}
    for case, parameters in known.items():
        chosen[case] = {}
        for name in (name for name in parameters if name in given):
            value, folder = given[name]
            if value in EMPTY:
                value = None
            elif parameters[name].kind in READERS:
                value = str((folder / Path(value).expanduser()).resolve())
            chosen[case][name] = value
        try:
            checked(parameters, chosen[case], default_gases(case))
        except InputError as error:
            raise InputError("{name}: {problem}", name=case, problem=error) from None
    return chosen


@_telling_warnings()
def checked_study(file: Path, pairs: Sequence[Sequence[str]]) -> tuple[str, dict[str, str]]:
    """Return a study's method and the changes to it, having checked all that needs no solving."""
    changes = _flags(pairs)
    for name, value in changes.items():
        if names_a_file(name, value) and value not in EMPTY:
            changes[name] = str(Path(value).expanduser().resolve())
    study = read_study(file, changes)
    with naming(file):
        INPUTS[study.method](study.inputs)
    return study.method, changes
