"""The works that a report may cite, and the mark by which it cites one."""

from functools import cache
from typing import Any

import yaml

from pipelib._paths import STANDARDS
from pipelib.notebook._display import Trusted
from pipelib.text.errors import InputError, suggest


def cite(*subjects: str, named: bool = False) -> Trusted:
    """Return a mark that cites works, to put in a sentence or after its full stop.

    A notebook shows nothing for it. The page and the Word document give the authors and the year
    there, and list the works at their end.

    Parameters
    ----------
    *subjects : str
        Names of works or of subjects, from ``data/standards/references.yaml``.
    named : bool
        Whether the sentence names the works itself, so that they need only be listed.

    Examples
    --------
    >>> print(cite("colebrook"))
    <span data-cite="colebrook"></span>
    """
    for subject in subjects:
        works_on(subject)
    attribute = "data-named" if named else "data-cite"
    return Trusted(f'<span {attribute}="{" ".join(subjects)}"></span>')


def works_on(subject: str) -> list[str]:
    """Return the names of the works that are cited for a subject. A work stands for itself."""
    known = {name: [name] for name in works()} | _references()["subjects"]
    if subject not in known:
        raise InputError(
            "{name} is not in {file}. {hint}",
            name=repr(subject),
            file="references.yaml",
            hint=suggest(subject, known),
        )
    return known[subject]


def works() -> dict[str, dict[str, Any]]:
    """Return every work, by its name."""
    return _references()["works"]


@cache
def _references() -> dict[str, Any]:
    return yaml.safe_load((STANDARDS / "references.yaml").read_text(encoding="utf-8"))
