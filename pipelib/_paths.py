"""Where the notebooks and data are: inside an installed wheel, or beside a checkout's package."""

import os
from pathlib import Path, PurePath

_PACKAGE = Path(__file__).resolve().parent
ROOT = _PACKAGE / "_casebook" if (_PACKAGE / "_casebook").is_dir() else _PACKAGE.parent
STANDARDS = ROOT / "data" / "standards"
STUDIES = ROOT / "data" / "studies"  # an example of each kind


def notebooks(root: Path = ROOT) -> dict[str, Path]:
    """Return each case's notebook, in order. A notebook is named ``NN_<case>_<subject>.ipynb``."""
    paths = sorted((root / "notebooks").glob("[0-9][0-9]_*_*.ipynb"))
    return {path.stem.split("_")[1]: path for path in paths if "-Copy" not in path.stem}


def as_browsed(path: str | PurePath) -> Path:
    """Return a path that was typed in a notebook, and may be as JupyterLab's file browser shows it.

    The browser counts from the top of the casebook, and Python from the notebook's own folder.
    """
    typed, here = Path(str(path).replace("\\", "/")).expanduser(), Path.cwd()
    if typed.exists():
        return typed
    from_the_top = browser_root() / str(typed).lstrip("/\\")
    return Path(os.path.relpath(from_the_top, here)) if from_the_top.exists() else typed


def browser_root() -> Path:
    """Return the folder that holds ``notebooks``, if this runs in one, or else the working one."""
    here = Path.cwd()
    return next((x.parent for x in (here, here.parent) if x.name == "notebooks"), here)


def study_notebooks() -> dict[str, Path]:
    """Return the notebook of each kind of study."""
    return {path.stem: path for path in sorted((ROOT / "notebooks" / "studies").glob("*.ipynb"))}
