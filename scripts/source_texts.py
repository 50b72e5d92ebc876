"""Every English text that a reader can be shown, found in the code, the notebooks and the data."""

import csv
from collections.abc import Iterator
from typing import Any

import nbformat
import yaml

from pipelib._paths import ROOT, STUDIES, notebooks, study_notebooks
from pipelib.publish._examples import reworded_study
from pipelib.publish._translate import reworded
from pipelib.text.language import has_words
from scripts.marked_texts import marked_texts

_COLUMNS = {
    "printed.csv": ["where", "quantity"],
    "remarks.csv": ["note"],
    "assumed.csv": ["label", "reason"],
}


def source_texts() -> dict[str, list[str]]:
    """Return the texts of each catalogue. What the package says is in its catalogue alone."""
    found = {"package": list(_of_the_package()), "studies": list(_of_the_studies())}
    found |= {
        case: [*_of_a_notebook(path), *_of_the_data(case)] for case, path in notebooks().items()
    }
    shared = set(found["package"])
    return {
        domain: [
            text
            for text in dict.fromkeys(texts)
            if has_words(text) and (domain == "package" or text not in shared)
        ]
        for domain, texts in found.items()
    }


def _of_the_package() -> Iterator[str]:
    for path in sorted((ROOT / "pipelib").rglob("*.py"), key=lambda path: path.as_posix()):
        if "studies" not in path.relative_to(ROOT).parts[:-1]:
            yield from marked_texts(path.read_text(encoding="utf-8"))


def _of_the_studies() -> Iterator[str]:
    for path in sorted((ROOT / "pipelib" / "studies").rglob("*.py")):
        yield from marked_texts(path.read_text(encoding="utf-8"))
    for study, path in study_notebooks().items():
        yield from _of_a_notebook(path)
        yield from _seen_by(reworded_study, (STUDIES / study / "study.yaml").read_text("utf-8"))


def _of_a_notebook(path: Any) -> Iterator[str]:
    notebook = nbformat.read(path, 4)
    yield from _seen_by(reworded, notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code" and "parameters" not in cell.metadata.get("tags", []):
            yield from marked_texts(cell.source)


def _of_the_data(case: str) -> Iterator[str]:
    folder = ROOT / "data" / case
    about = yaml.safe_load((folder / "about.yaml").read_text(encoding="utf-8"))
    yield from (
        about.get(key, "") for key in ("title", "citation", "question", "conclusion", "what_holds")
    )
    for name, columns in (_COLUMNS | about.get("shown", {})).items():
        if (folder / name).is_file():
            with (folder / name).open(encoding="utf-8-sig", newline="") as file:
                yield from (row[column] for row in csv.DictReader(file) for column in columns)


def _seen_by(rewording: Any, source: Any) -> list[str]:
    seen: list[str] = []

    def note(text: str) -> str:
        seen.append(text)
        return text

    rewording(source, note)
    return seen
