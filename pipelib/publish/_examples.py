"""Files for the reader to edit, written with nothing overwritten."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from pipelib._paths import STUDIES, study_notebooks
from pipelib.design._describe import commented
from pipelib.studies._file import INPUTS
from pipelib.text.errors import InputError, suggest
from pipelib.text.language import translated
from pipelib.text.templates import fill, phrase

_ADVICE = (
    phrase("An invented example. Put in your own numbers, then run: pipelib design study.yaml"),
    phrase(
        "Write each value with its unit. A pressure must say gauge or absolute: barg or bara, psig "
        "or psia."
    ),
    phrase(
        "A line that starts with # is not read. Where a key is left out, the report lists what it "
        "assumed."
    ),
)


def example_study(kind: str, folder: Path) -> dict[Path, bytes]:
    """Return an example study and its tables, in the language in use, by their paths in a folder."""
    if kind not in study_notebooks():
        raise InputError(
            "{name} is not a study. {hint}", name=repr(kind), hint=suggest(kind, study_notebooks())
        )
    files = {folder / path.name: path.read_bytes() for path in sorted((STUDIES / kind).iterdir())}
    text = reworded_study(files[folder / "study.yaml"].decode(), lambda x: translated(x, "studies"))
    given = {found[1]: found[0] for found in re.finditer(r"(?m)^(\w+):.*(\n[ -].*)*", text)}
    lines = [
        *(f"# {fill(each)}" for each in _ADVICE),
        given["study"],
        *commented(INPUTS[kind], given),
    ]
    return files | {folder / "study.yaml": "\n".join([*lines, ""]).encode()}


def reworded_study(text: str, change: Callable[[str], str]) -> str:
    """Return an example study with its title and its items' names changed."""
    return re.sub(r"\b(title: |name: )([^,#\n]+)", lambda x: x[1] + change(x[2]), text)


def absent(files: Mapping[Path, bytes]) -> dict[Path, bytes]:
    """Return the files that are not there yet, unless one is there and differs."""
    for target, content in files.items():
        if target.is_symlink() or target.exists() and target.read_bytes() != content:
            raise in_the_way(target)
    return {target: content for target, content in files.items() if not target.exists()}


def in_the_way(target: Path) -> InputError:
    """Return the error for a file that must not be overwritten."""
    return InputError("{path} exists, and would be overwritten. Copy to a new folder.", path=target)


def write_new(files: Mapping[Path, bytes]) -> None:
    """Write files that are not there."""
    for target, content in files.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as file:
            file.write(content)
