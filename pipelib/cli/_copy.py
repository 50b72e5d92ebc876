"""``pipelib copy`` and ``pipelib new``: files for the reader to edit, with nothing overwritten."""

import json
import tempfile
from collections.abc import Mapping
from pathlib import Path

from pipelib._errors import InputError
from pipelib._language import language, translated
from pipelib._paths import ROOT, STUDIES, notebooks, study_notebooks
from pipelib.cli._console import tell


def new(study: str, folder: Path) -> int:
    """Write an example study and its tables."""
    files = {folder / path.name: path.read_bytes() for path in sorted((STUDIES / study).iterdir())}
    if language() != "en":
        from pipelib.publish._translate import reworded_study

        text = files[folder / "study.yaml"].decode()
        files[folder / "study.yaml"] = reworded_study(
            text, lambda x: translated(x, "studies")
        ).encode()
    _write(_absent(files))
    tell('Edit {path}, then run: pipelib design "{path}"', path=folder / "study.yaml")
    return 0


def copy(folder: Path) -> int:
    """Copy the notebooks and their data. In another language they are run, to have outputs in it."""
    sources = {
        folder / path.relative_to(ROOT): path for path in (notebooks() | study_notebooks()).values()
    }
    data = filter(Path.is_file, (ROOT / "data").rglob("*"))
    files = _absent({folder / path.relative_to(ROOT): path.read_bytes() for path in data})
    if language() == "en":
        files |= _absent({target: path.read_bytes() for target, path in sources.items()})
    elif code := _translate(sources, files):
        return code
    _write(files)
    tell('Copied. To open the notebooks: jupyter lab "{path}"', path=folder / "notebooks")
    return 0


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
            raise _in_the_way(target)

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


def _absent(files: Mapping[Path, bytes]) -> dict[Path, bytes]:
    """Return the files that are not there yet, unless one is there and differs."""
    for target, content in files.items():
        if target.is_symlink() or target.exists() and target.read_bytes() != content:
            raise _in_the_way(target)
    return {target: content for target, content in files.items() if not target.exists()}


def _in_the_way(target: Path) -> InputError:
    return InputError("{path} exists, and would be overwritten. Copy to a new folder.", path=target)


def _write(files: Mapping[Path, bytes]) -> None:
    for target, content in files.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        with target.open("xb") as file:
            file.write(content)
