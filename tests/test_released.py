"""What a release offered still works: its names, flags, keys, results, notebooks and files.

``python -m scripts.freeze_release COMMIT`` wrote the files in ``released``. They are never edited.
"""

import csv
import importlib
import inspect
import json
import shutil
import zipfile
from functools import cache

import pytest
import support
import yaml

from pipelib import InputError, design
from pipelib._paths import ROOT
from pipelib.cli._settings import by_case
from scripts import survey
from scripts.freeze_release import RELEASED

# A released result that was wrong. Under (release, notebook, result), give its right value in the
# released unit, and the reason.
CORRECTED = {}
CLOSE = 5e-5  # the two releases' solvers differ by up to 2e-5

PROMISES = {
    path.stem: yaml.safe_load(path.read_text(encoding="utf-8"))
    for path in sorted(RELEASED.glob("*.yaml"))
}
NOTEBOOKS = [(release, name) for release in PROMISES for name in PROMISES[release]["results"]]
STUDIES = [(release, name) for release in PROMISES for name in PROMISES[release]["keys"]]
CASES = [each for each in NOTEBOOKS if each not in STUDIES]
# One case is not run again, and one figure of the first release is not in the second.
NOT_WRITTEN = ("novillero/", "psp/figures/costs.")
NO_VALUE = [[{"?": []}]]  # which no key takes, so that nothing is solved


@pytest.fixture(scope="module")
def kept(tmp_path_factory):
    """The folder of each release's notebooks, data and output, as a reader kept them."""
    folder = tmp_path_factory.mktemp("released")
    for release in PROMISES:
        with zipfile.ZipFile(RELEASED / f"{release}.zip") as archive:
            archive.extractall(folder / release)
    return folder


@cache
def ran(root, name):
    return survey.run_notebook(survey.notebooks(root)[name], root)


def unbound(released, function):
    """Return why a call that suited the released parameters would now fail or mean another thing."""
    old = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters.values()
    new = inspect.signature(eval(f"lambda {survey.signature(function)[1:-1]}: None"))
    by_place = [x.name for x in old if x.kind <= x.POSITIONAL_OR_KEYWORD]
    only_by_place = [x.name for x in old if x.kind == x.POSITIONAL_ONLY]
    by_name = [x for x in old if x.kind in (x.POSITIONAL_OR_KEYWORD, x.KEYWORD_ONLY)]
    required = {x.name: x.name for x in by_name if x.default is x.empty}
    try:
        new.bind(*only_by_place, **required)
        new.bind(*only_by_place, **{x.name: x.name for x in by_name})
        placed = new.bind_partial(*by_place).arguments
    except TypeError as error:
        return str(error)
    if any(name != meant for name, meant in placed.items() if meant in [x.name for x in by_name]):
        return "the order of its parameters has changed"
    open_ended = {x.kind for x in old if x.kind in (x.VAR_POSITIONAL, x.VAR_KEYWORD)}
    if open_ended - {x.kind for x in new.parameters.values()}:
        return "it no longer takes any number of arguments"
    return ""


def broken(where, value, promise):
    """Yield a line for each thing that was promised of a function, class or object, and is gone."""
    if "call" in promise and (why := unbound(promise["call"], value)):
        yield f"{where}{promise['call']}: {why}"
    for name in [*promise.get("attributes", []), *promise.get("methods", [])]:
        if name not in survey.declared(value) and not hasattr(value, name):
            yield f"{where}.{name} is gone"
        elif released := promise.get("methods", {}).get(name):
            yield from broken(f"{where}.{name}", getattr(value, name), {"call": released})
    if "fields" in promise and list(getattr(value, "_fields", [])) != promise["fields"]:
        yield f"{where} no longer unpacks into {promise['fields']}"
    for base in promise.get("bases", []):
        if base not in [each.__name__ for each in value.__mro__]:
            yield f"{where} is no longer a kind of {base}"


@pytest.mark.parametrize(
    "now, still_binds",
    [
        (lambda a, b=1, c=2, *, d=3: 0, True),
        (lambda a, b: 0, False),
        (lambda a, c=1: 0, False),
        (lambda a, c=1, b=2: 0, False),
        (lambda a, *, b=1: 0, False),
        (lambda a, b=1, *, c: 0, False),
    ],
)
def test_only_a_new_optional_parameter_is_allowed(now, still_binds):
    assert (not unbound("(a, b=...)", now)) == still_binds


@pytest.mark.parametrize("release", PROMISES)
def test_names_and_signatures(release):
    faults = []
    for where, promise in PROMISES[release]["names"].items():
        path, name = where.split(":")
        module = importlib.import_module(path)
        if hasattr(module, name):
            faults += broken(where, getattr(module, name), promise)
        else:
            faults.append(f"{where} is gone")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("release", PROMISES)
def test_commands_and_flags(release):
    now = survey.commands()
    for command, arguments in PROMISES[release]["commands"].items():
        for name, old in arguments.items():
            new = now[command][name]
            assert new["takes"] == old["takes"], (command, name)
            assert not new["choices"] or set(old["choices"]) <= set(new["choices"]), (command, name)


@pytest.mark.parametrize("release, name", NOTEBOOKS)
def test_a_notebook_runs_and_gives_its_results(kept, release, name):
    _, results = ran(kept / release, name)
    faults = []
    for result, (value, unit) in PROMISES[release]["results"][name].items():
        value, _ = CORRECTED.get((release, name, result), (value, ""))
        if results.get(result) != [pytest.approx(value, rel=CLOSE, abs=1e-9, nan_ok=True), unit]:
            faults.append(f"{result} was {[value, unit]}, and is {results.get(result)}")
    assert not faults, "\n".join(faults)


def test_each_correction_changes_a_released_result_and_says_why():
    for (release, name, result), (value, reason) in CORRECTED.items():
        assert value != pytest.approx(PROMISES[release]["results"][name][result][0], rel=CLOSE)
        assert reason


@pytest.mark.parametrize("release, name", NOTEBOOKS)
def test_records_keep_their_members(kept, release, name):
    variables, _ = ran(kept / release, name)
    faults = []
    for where, promise in PROMISES[release]["records"][name].items():
        try:
            faults += broken(where, eval(where, variables), promise)
        except (AttributeError, LookupError, TypeError) as error:
            faults.append(f"{where}: {error!r}")
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("release, name", NOTEBOOKS)
def test_a_notebook_of_today_has_the_released_parameters(release, name):
    now = survey.parameters(survey.notebooks(ROOT)[name])
    assert set(PROMISES[release]["parameters"][name]) <= set(now)


@pytest.mark.parametrize("release, name", STUDIES)
def test_a_study_knows_its_keys(kept, release, name):
    inputs = design.read_study(kept / release / "data" / "studies" / name / "study.yaml").inputs

    def is_known(**changes):
        with pytest.raises(InputError) as refusal:
            getattr(design, name)(**inputs | changes)
        return "is not a key" not in str(refusal.value)

    assert not is_known(colour=NO_VALUE)
    assert [x for x in PROMISES[release]["keys"][name] if not is_known(**{x: NO_VALUE})] == []
    for kind, keys in PROMISES[release]["item_keys"].items() if name == "trunk" else ():
        item = {"at": "1 km", kind: NO_VALUE}
        assert not is_known(along=[item | {"colour": NO_VALUE}])
        assert [x for x in keys if not is_known(along=[item | {x: NO_VALUE}])] == []


@pytest.mark.parametrize("release, case", CASES)
def test_a_parameter_file_opens(kept, release, case):
    values = by_case([case], kept / release / "parameters" / f"{case}.yaml", [])
    assert set(values[case]) == set(PROMISES[release]["parameters"][case])


@pytest.mark.parametrize("release, case", CASES)
def test_a_notebook_copied_without_its_data_finds_the_same_rows_and_columns(kept, release, case):
    def table(path):
        heading, *rows = csv.reader(path.read_text(encoding="utf-8").splitlines())
        return set(heading), {row[0] for row in rows}

    for path in (kept / release / "data" / case).glob("*.csv"):
        (columns, rows), today = table(path), table(ROOT / "data" / case / path.name)
        assert columns <= today[0] and rows <= today[1], path.name


def written_over(source, out, *command):
    """Run a command into a copy of a released output folder, and check that it lost nothing."""
    shutil.copytree(source, out)
    before = {path: path.read_bytes() for path in out.rglob("*.csv")}
    done = support.pipelib(*command, "--out", out)
    assert done.returncode == 0, done.stderr
    assert not list(out.rglob("*-edited-*"))
    for name in json.loads((source / ".pipelib.json").read_text(encoding="utf-8")):
        assert (out / name).is_file() or name.startswith(NOT_WRITTEN), name
    for path, content in before.items():
        if path.parent.name != "figures":
            heading = path.read_bytes().splitlines()[0]
            assert heading.startswith(content.splitlines()[0]), path


@pytest.mark.parametrize("release", PROMISES)
def test_an_output_folder_of_cases_is_written_over(kept, release, tmp_path):
    written_over(kept / release / "build", tmp_path / "build", "reproduce", "psp")
    index = (tmp_path / "build" / "index.html").read_text(encoding="utf-8")
    assert "novillero/report.html" in index  # from the released summary


@pytest.mark.parametrize("release", [x for x in PROMISES if PROMISES[x]["keys"]])
def test_an_output_folder_of_a_study_is_written_over(kept, release, tmp_path):
    study = kept / release / "data" / "studies" / "liquid" / "study.yaml"
    written_over(kept / release / "report", tmp_path / "report", "design", study)
