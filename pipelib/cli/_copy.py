"""``pipelib copy`` and ``pipelib new``: files for the reader to edit, with nothing overwritten."""

import hashlib
import json
import tempfile
from collections.abc import Mapping
from pathlib import Path

from pipelib._paths import ROOT, STUDIES, notebooks, study_notebooks
from pipelib.cli._console import tell
from pipelib.publish._examples import absent, example_study, in_the_way, write_new
from pipelib.text.language import language

_EDITION = ".edition"  # the file in which a copy says what it was made from


def new(study: str, folder: Path) -> int:
    """Write an example study and its tables."""
    write_new(absent(example_study(study, folder)))
    tell('Edit {path}, then run: pipelib design "{path}"', path=folder / "study.yaml")
    return 0


def copy(folder: Path) -> int:
    """Copy the casebook, and say how to open it."""
    if code := copy_casebook(folder):
        return code
    tell('Copied. To open the notebooks: pipelib lab "{path}"', path=folder)
    return 0


def copy_casebook(folder: Path) -> int:
    """Copy the notebooks and their data. In another language they are run, to have outputs in it."""
    sources = {folder / path.relative_to(ROOT): path for path in _notebooks()}
    data = {folder / path.relative_to(ROOT): path.read_bytes() for path in _data()}
    for study in study_notebooks():
        data |= example_study(study, folder / STUDIES.relative_to(ROOT) / study)
    files = absent(data)
    if language() == "en":
        files |= absent({target: path.read_bytes() for target, path in sources.items()})
    elif code := _translate(sources, files):
        return code
    write_new(files)
    (folder / _EDITION).write_text(_edition(), encoding="utf-8")
    return 0


def is_current(folder: Path) -> bool:
    """Say whether a copy was made from the notebooks and data as they now are."""
    stamp = folder / _EDITION
    return stamp.is_file() and stamp.read_bytes() == _edition().encode()


def _notebooks() -> list[Path]:
    return list((notebooks() | study_notebooks()).values())


def _data() -> list[Path]:
    # The documents' own values of the parameters are always read from the package.
    files = filter(Path.is_file, (ROOT / "data").rglob("*"))
    return sorted(path for path in files if path.name != "parameters.csv")


def _edition() -> str:
    digest = hashlib.sha256(json.dumps(list(map(_sources, _notebooks()))).encode())
    for path in _data():
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _translate(sources: Mapping[Path, Path], files: dict[Path, bytes]) -> int:
    """Add to ``files`` each notebook that is not there yet, and return an exit code."""
    import nbformat

    from pipelib.cli._kernel import Kernels, stopped_by
    from pipelib.publish._translate import in_language

    todo, kernels = {}, Kernels()
    for target, path in sources.items():
        if not target.exists() and not target.is_symlink():
            todo[path.name] = target
        elif _sources(target) != [cell.source for cell in in_language(path).cells]:
            raise in_the_way(target)

    def run(name: str, out: str) -> int:
        tell("Translating and running {name}", name=name)
        settings = {"out": tempfile.mkdtemp(dir=out), "formats": []}
        notebook, error = kernels.execute(sources[todo[name]], {}, settings, lambda _: None)
        files[todo[name]] = f"{nbformat.writes(notebook)}\n".encode()
        return stopped_by(error, name) if error else 0

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as out:
        return kernels.each(lambda name: run(name, out), todo) if todo else 0


def _sources(notebook: Path) -> list[str]:
    try:
        return ["".join(cell["source"]) for cell in json.loads(notebook.read_bytes())["cells"]]
    except (ValueError, KeyError, TypeError):
        return []
