"""The design that a search has chosen, written out as a plain study with copies of its tables."""

import math
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from pipelib.studies.reporting.base import StudyReport, as_text
from pipelib.text.templates import fill

_FOLDER = "chosen"
_STUDY = "study.yaml"


class _AsTyped(yaml.SafeDumper):
    """Writes text without the quotes that would tell it from a number, which our reader needs not."""

    yaml_implicit_resolvers = {}


def write_chosen(report: StudyReport, out: Path) -> list[str]:
    """Write the plain study in a folder under ``out``, and list that folder; or nothing if it has none."""
    if report.chosen is report.asked:
        return []
    folder = out / _FOLDER
    folder.mkdir()
    keys = report.given.as_typed()
    del keys["alternatives"]
    study = _plain({"study": report.kind, **keys}, folder, {})
    text = yaml.dump(
        study,
        Dumper=_AsTyped,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=math.inf,  # or a line may break between a number and its unit
    )
    advice = fill("The design that was chosen. Edit it, then run: pipelib design study.yaml")
    (folder / _STUDY).write_text(f"# {advice}\n{text}", encoding="utf-8")
    return [_FOLDER]


def _plain(value: Any, folder: Path, copies: dict[Path, str]) -> Any:
    """Return a value as text, with each file copied to a folder and named there."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each, folder, copies) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each, folder, copies) for each in value]
    if not isinstance(value, Path):
        return as_text(value)
    if value not in copies:
        taken = (folder / value.name).exists()  # by a file of that name from another folder
        copies[value] = f"{len(copies) + 1}-{value.name}" if taken else value.name
        shutil.copyfile(value, folder / copies[value])
    return copies[value]
