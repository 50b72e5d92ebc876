"""Files for the reader to edit, written with nothing overwritten."""

import re
from collections.abc import Callable, Mapping
from pathlib import Path

from pipelib._paths import STUDIES, study_notebooks
from pipelib.text.errors import InputError, suggest
from pipelib.text.language import translated

_A_KEY = r"[ -]*(\w+: |{)"


def example_study(kind: str, folder: Path) -> dict[Path, bytes]:
    """Return an example study and its tables, in the language in use, by their paths in a folder."""
    if kind not in study_notebooks():
        raise InputError(
            "{name} is not a study. {hint}", name=repr(kind), hint=suggest(kind, study_notebooks())
        )
    files = {folder / path.name: path.read_bytes() for path in sorted((STUDIES / kind).iterdir())}
    english = files[folder / "study.yaml"].decode()
    text = reworded_study(english, lambda words: translated(words, "studies"))
    return files | {folder / "study.yaml": text.encode()}


def reworded_study(text: str, change: Callable[[str], str]) -> str:
    """Return an example study with its comments, its title and its items' names changed."""
    lines = []
    for line in text.splitlines():
        if whole := re.fullmatch(rf"# (?!{_A_KEY})(.+)", line):
            line = f"# {change(whole[2])}"
        else:
            line = re.sub(r"(?<=\S )( *# )(.+)", lambda found: found[1] + change(found[2]), line)
            line = re.sub(r"\b(title: |name: )([^,#]+)", lambda x: x[1] + change(x[2]), line)
        lines.append(line)
    return "\n".join(lines) + "\n"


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
