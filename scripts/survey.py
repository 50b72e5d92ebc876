"""What a reader can reach in pipelib: names, records, flags, parameters and results.

It surveys a release when that is frozen, and today's code when it is tested. So it imports pipelib
only inside functions, and asks of it nothing that the first release lacked.
"""

import argparse
import csv
import dataclasses
import importlib
import inspect
import io
import json
import os
import pkgutil
import warnings
from collections import deque
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, chdir, redirect_stdout, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import Any
from unittest import mock

Results = dict[str, list[Any]]  # each name's value and unit


def signature(function: Any) -> str:
    """Return a callable's parameters, as in ``(a, b=..., *, c)``."""
    try:
        found = inspect.signature(function)
    except ValueError:  # it has no signature, as a plain exception's class has none
        return "(message=..., /)" if inspect.isclass(function) else "()"
    bare = []
    for each in found.parameters.values():
        default = each.empty if each.default is each.empty else ...
        bare.append(each.replace(annotation=each.empty, default=default))
    return str(inspect.Signature(bare)).replace("Ellipsis", "...")


def names(sampled: set[type]) -> dict[str, Any]:
    """Describe each public name. ``records`` lists the attributes of the ``sampled`` classes."""
    found: dict[str, Any] = {}
    for module in _public_modules(importlib.import_module("pipelib")):
        for name in getattr(module, "__all__", None) or _defined_in(module):
            value = getattr(module, name)
            entry: dict[str, Any] = {}
            if _is_ours(value) and callable(value):
                entry["call"] = signature(value)
            if _is_ours(value) and inspect.isclass(value):
                entry |= _members(value)
                entry["bases"] = [x.__name__ for x in value.__mro__[1:] if issubclass(x, Exception)]
                if value in sampled:
                    entry.pop("attributes")
            found[f"{module.__name__}:{name}"] = {key: x for key, x in entry.items() if x}
    return found


def records(variables: Mapping[str, Any], seen: set[type]) -> dict[str, Any]:
    """Describe one object of each class not yet ``seen``, under an expression that reaches it."""
    found, visited = {}, {}
    queue = deque((name, value) for name, value in variables.items() if not name.startswith("_"))
    while queue:
        path, value = queue.popleft()
        if id(value) in visited or inspect.isclass(value):
            continue
        visited[id(value)] = value  # kept, so that no later object takes its id
        if _is_ours(type(value)):
            if type(value) not in seen:
                seen.add(type(value))
                found[path] = _members(value)
                for name in found[path]["attributes"]:
                    with suppress(ValueError, NotImplementedError):  # one that does not apply
                        queue.append((f"{path}.{name}", getattr(value, name)))
        elif isinstance(value, list | tuple):
            queue.extend((f"{path}[{i}]", each) for i, each in enumerate(value))
        elif isinstance(value, dict):
            queue.extend((f"{path}[{key!r}]", x) for key, x in value.items() if type(key) is str)
    return found


def declared(owner: Any) -> set[str]:
    """Return the public members of a class or an object, with a dataclass's fields."""
    fields = dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else ()
    return {name for name in [*dir(owner), *(x.name for x in fields)] if not name.startswith("_")}


def commands() -> dict[str, Any]:
    """Return each command's arguments: positional ones by their place, and flags by their name."""
    from pipelib.cli import main

    with mock.patch.object(argparse.ArgumentParser, "parse_args", autospec=True) as parse:
        parse.side_effect = InterruptedError
        with suppress(InterruptedError):
            main([])
    whole = parse.call_args.args[0]
    parsers = next(each.choices for each in whole._actions if isinstance(each.choices, dict))
    found: dict[str, Any] = {}
    for command, parser in parsers.items():
        found[command] = {}
        positional = [each for each in parser._actions if not each.option_strings]
        for each in parser._actions:
            for name in each.option_strings or [f"argument {positional.index(each) + 1}"]:
                found[command][name] = {"takes": each.nargs, "choices": list(each.choices or ())}
    return found


def notebooks(root: Path) -> dict[str, Path]:
    """Return the notebook of each study and of each case."""
    studies = {path.stem: path for path in sorted(root.glob("notebooks/studies/*.ipynb"))}
    cases = {path.stem.split("_")[1]: path for path in sorted(root.glob("notebooks/0*.ipynb"))}
    return studies | cases


def parameters(notebook: Path) -> list[str]:
    """Return the names that a notebook's parameters cell sets."""
    variables: dict[str, Any] = {}
    for source, tags in _code(notebook):
        if "parameters" in tags:
            exec(source, {}, variables)
    return list(variables)


def run_notebook(notebook: Path, root: Path) -> tuple[dict[str, Any], Results]:
    """Run a notebook on the data of the casebook in ``root``. Return its variables and results."""
    from pipelib.notebook import Case

    variables: dict[str, Any] = {}
    is_study = notebook.parent.name == "studies"
    with ExitStack() as stack:
        out = Path(stack.enter_context(TemporaryDirectory()))
        stack.enter_context(chdir(notebook.parent))
        stack.enter_context(redirect_stdout(io.StringIO()))
        stack.enter_context(warnings.catch_warnings(action="ignore", category=UserWarning))
        stack.enter_context(mock.patch("pipelib.notebook._figures.screen_png", return_value=b""))
        spy = mock.patch.object(Case, "results", autospec=True, side_effect=Case.results)
        recorded = stack.enter_context(spy)
        if is_study:
            settings = json.dumps({"out": str(out), "formats": []})
            stack.enter_context(mock.patch.dict(os.environ, PIPELIB_RUN=settings))
        for source, tags in _code(notebook):
            exec(source, variables)
            if is_study and "parameters" in tags:
                variables["file"] = str(root / "data" / "studies" / notebook.stem / "study.yaml")
        if is_study:
            return variables, _results_in(out / "results.csv")
    results = {}
    for call in recorded.call_args_list:
        for name, (value, unit) in call.kwargs.items():
            number = value.m_as(unit) if hasattr(value, "units") else value
            results[name] = [float(f"{float(number):.10g}"), unit]
    return variables, results


def _results_in(path: Path) -> Results:
    with path.open(encoding="utf-8", newline="") as file:
        return {x["name"]: [float(x["value"] or "nan"), x["unit"]] for x in csv.DictReader(file)}


def _code(notebook: Path) -> Iterator[tuple[str, list[str]]]:
    for cell in json.loads(notebook.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            yield "".join(cell["source"]), cell["metadata"].get("tags", [])


def _public_modules(module: ModuleType) -> Iterator[ModuleType]:
    yield module
    for each in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not each.name.startswith("_"):
            yield from _public_modules(importlib.import_module(f"{module.__name__}.{each.name}"))


def _defined_in(module: ModuleType) -> Iterator[str]:
    """Yield the public names of a module that has no ``__all__``, without other libraries'."""
    source = inspect.getsource(module)
    for name, value in vars(module).items():
        assigned = f"\n{name} = " in source or f"\n{name}: " in source
        if not name.startswith("_") and (assigned or _is_ours(value)):
            yield name


def _is_ours(value: Any) -> bool:
    return str(getattr(value, "__module__", "")).startswith("pipelib")


def _members(owner: Any) -> dict[str, Any]:
    """Return the methods and attributes of a class or an object, and a named tuple's fields."""
    kind = owner if inspect.isclass(owner) else type(owner)
    inherited = {name for base in kind.__mro__ if not _is_ours(base) for name in dir(base)}
    found: dict[str, Any] = {"attributes": [], "methods": {}}
    for name in sorted(declared(owner) - inherited):
        member = inspect.getattr_static(kind, name, None)
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod):
            found["methods"][name] = signature(getattr(owner, name))
        else:
            found["attributes"].append(name)
    if hasattr(kind, "_fields"):
        found["fields"] = list(kind._fields)
    return found
