"""``pipelib lab``: JupyterLab, on the reader's own copy of the notebooks."""

import json
import os
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pipelib.cli._console import tell
from pipelib.cli._copy import copy_casebook, is_current
from pipelib.text.language import language
from pipelib.text.templates import fill

_LOCALES = {"en": "en", "es": "es_ES"}
_WIDGET = "application/vnd.jupyter.widget-view+json"


def lab(folder: Path, arguments: Sequence[str]) -> int:
    """Make the copy if it is not there, and serve it until stopped. ``arguments`` are JupyterLab's."""
    folder = folder.resolve()
    if not (folder / "notebooks").is_dir() and (code := copy_casebook(folder)):
        return code
    tell("Your notebooks are in {path}. Nothing there is ever overwritten.", path=folder)
    if not is_current(folder):
        tell(
            "A newer edition of the notebooks exists. To get it, rename that folder, which keeps "
            "your work, and run this again."
        )
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        _serve(folder, Path(scratch), arguments)
    return 0


def _serve(folder: Path, scratch: Path, arguments: Sequence[str]) -> None:
    from jupyterlab.labapp import LabApp

    _write_json(scratch / "kernels" / "python3" / "kernel.json", _kernel())
    _write_json(scratch / "overrides.json", _settings())
    paths = [str(scratch), os.environ.get("JUPYTER_PATH", "")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, paths))
    own = folder / ".jupyter"  # each copy keeps its own language, settings and open tabs
    chosen = own / "settings/@jupyterlab/translation-extension/plugin.jupyterlab-settings"
    _write_json(chosen, {"locale": _LOCALES[language()]})  # a default would not be heeded
    options = {
        "ServerApp.root_dir": folder,
        "FileContentsManager.preferred_dir": "notebooks",
        "FileContentsManager.pre_save_hook": f"{__name__}.{_without_sliders.__name__}",
        "LabApp.app_settings_dir": scratch,
        "LabApp.user_settings_dir": own / "settings",
        "LabApp.workspaces_dir": own / "workspaces",
    }
    LabApp.launch_instance([*(f"--{name}={x}" for name, x in options.items()), *arguments])


def _kernel() -> dict[str, Any]:
    """Return a kernel of this Python that speaks the copy's language, and knows its cells' order."""
    extension = "--IPKernelApp.extra_extensions=pipelib.notebook._extension"
    return {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}", extension],
        "display_name": "pipelib",
        "language": "python",
        "env": {"PIPELIB_LANGUAGE": language()},
        "metadata": {"debugger": True},
    }


def _settings() -> dict[str, Any]:
    # JupyterLab's Spanish pack lacks these menus' names.
    names = {"run": fill("Run"), "kernel": fill("Kernel"), "tabs": fill("Tabs")}
    menus = [{"id": f"jp-mainmenu-{menu}", "label": name} for menu, name in names.items()]
    return {
        "@jupyterlab/mainmenu-extension:plugin": {"menus": menus},
        # In the default mode a cell has no height until it is seen, and links miss their headings.
        "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        "@jupyterlab/apputils-extension:notification": {
            "fetchNews": "false",
            "checkForUpdates": False,
        },
    }


def _without_sliders(model: dict[str, Any], **_: Any) -> None:
    """Leave sliders out of a notebook as it is saved, since they cannot outlive their kernel."""
    if model["type"] != "notebook":
        return
    for cell in model["content"]["cells"]:
        outputs = cell.get("outputs", [])
        if any(_WIDGET in each.get("data", {}) for each in outputs) and "sliders" in cell["source"]:
            cell["outputs"] = [each for each in outputs if _WIDGET not in each.get("data", {})]


def _write_json(path: Path, content: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content), encoding="utf-8")
