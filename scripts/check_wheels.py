"""Check that every pin has a wheel wherever our readers are, without needing their machines.

    python -m scripts.check_wheels

It has pip list each pinned package's files, from the index that pip is set up to use. Nothing is
installed. It prints each pin that lacks a wheel, and then exits 1.
"""

import html
import re
import subprocess
import sys
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from packaging import tags
from packaging.requirements import Requirement
from packaging.specifiers import InvalidSpecifier, SpecifierSet
from packaging.utils import InvalidWheelFilename, parse_wheel_filename
from packaging.version import InvalidVersion, Version

PYTHONS = [(3, minor) for minor in range(11, 16)]
_MARKERS = ("os_name", "sys_platform", "platform_system", "platform_machine")
# A link in pip's log, with the versions of Python that its file is for.
_LINK = re.compile(r"/([^/\s]+\.whl)(?:#\S*)?(?: \(from \S+\))?(?: \(requires-python:([^)]*)\))?")


class Machine(NamedTuple):
    """A kind of computer: its values of the ``_MARKERS``, and the wheels' platforms that it runs."""

    name: str
    markers: tuple[str, str, str, str]
    platforms: list[str]


class Wheel(NamedTuple):
    """One file of a package."""

    version: Version
    tags: frozenset[tags.Tag]
    pythons: SpecifierSet


MACHINES = [
    Machine("Windows x64", ("nt", "win32", "Windows", "AMD64"), ["win_amd64"]),
    Machine(
        "Apple silicon, macOS 13",
        ("posix", "darwin", "Darwin", "arm64"),
        list(tags.mac_platforms((13, 0), "arm64")),
    ),
    Machine(
        "Linux x64, glibc 2.28",
        ("posix", "linux", "Linux", "x86_64"),
        [f"manylinux_2_{minor}_x86_64" for minor in range(5, 29)]
        + [f"manylinux{name}_x86_64" for name in (1, 2010, 2014)],
    ),
]


def pins(requirements: str) -> list[Requirement]:
    """Return the pins in the text of a requirements file."""
    return [Requirement(line) for line in requirements.splitlines() if line[:1].isalnum()]


def wheels_in(log: str) -> list[Wheel]:
    """Return the wheels that pip's log names, whether or not they suit this machine."""
    found = []
    for file, pythons in _LINK.findall(log):
        try:
            _, version, _, its_tags = parse_wheel_filename(unquote(file))
            found.append(Wheel(version, its_tags, SpecifierSet(html.unescape(pythons))))
        except (InvalidWheelFilename, InvalidVersion, InvalidSpecifier):
            continue  # an old upload, which pip would not take either
    return found


def missing(wanted: Iterable[Requirement], wheels: Mapping[str, list[Wheel]]) -> list[str]:
    """Return a line for each pin and machine that lacks a wheel for some version of Python."""
    lines = []
    for pin in wanted:
        pinned = [wheel for wheel in wheels[pin.name] if wheel.version in pin.specifier]
        for machine in MACHINES:
            lacking = [f"{a}.{b}" for a, b in PYTHONS if _lacks(pin, pinned, machine, (a, b))]
            if lacking:
                where = f"{machine.name}, Python {', '.join(lacking)}"
                lines.append(f"{pin.name}{pin.specifier} has no wheel for {where}.")
    return lines


def _lacks(
    pin: Requirement, wheels: list[Wheel], machine: Machine, python: tuple[int, int]
) -> bool:
    name, short = "cp{}{}".format(*python), "{}.{}".format(*python)
    suitable = {
        *tags.cpython_tags(python, [name], machine.platforms),
        *tags.compatible_tags(python, name, machine.platforms),
    }
    environment = dict(zip(_MARKERS, machine.markers, strict=True), python_version=short)
    for full in (f"{short}.0", f"{short}.99"):  # a marker may tell early patches from late ones
        if pin.marker and not pin.marker.evaluate(environment | {"python_full_version": full}):
            continue
        if not any(wheel.tags & suitable and full in wheel.pythons for wheel in wheels):
            return True
    return False


def _listed(package: str) -> list[Wheel]:
    command = [sys.executable, "-m", "pip", "index", "versions", "-vv", package]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
    own = [line for line in done.stdout.splitlines() if "wrong project name" not in line]
    found = wheels_in("\n".join(own))
    if done.returncode and not found:
        sys.exit(f"pip could not list the files of {package}:\n{done.stderr}")
    return found


def main() -> int:
    """Check requirements.txt, and return the exit code."""
    wanted = pins((Path(__file__).parents[1] / "requirements.txt").read_text(encoding="utf-8"))
    names = sorted({pin.name for pin in wanted})
    with ThreadPoolExecutor(4) as pool:
        wheels = dict(zip(names, pool.map(_listed, names), strict=True))
    lines = missing(wanted, wheels)
    print("\n".join(lines) or f"All {len(wanted)} pins have a wheel wherever they apply.")
    return 1 if lines else 0


if __name__ == "__main__":
    sys.exit(main())
