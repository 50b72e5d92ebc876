"""The output folder, in which only files that an earlier run wrote are ever replaced."""

import errno
import hashlib
import itertools
import json
import os
import platform
import re
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from pipelib.text.errors import InputError
from pipelib.text.templates import fill

_MANIFEST = ".pipelib.json"
# A run's working folder is named for its computer and process. The first releases named neither.
_COMPUTER = hashlib.sha256(platform.node().encode()).hexdigest()[:6]
_STAGE = re.compile(r"\.run-(?:(?P<computer>[0-9a-f]{6})-(?P<process>\d{1,9})-)?[a-z0-9_]{8}")
_A_DAY = 24 * 3600  # seconds
_LONGEST_ON_WINDOWS = 259  # characters in a path


def disk_advice(error: OSError) -> str:
    """Return what to do about a full disk or a path too long, or nothing if it is neither."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return fill(
            "The disk is full. Free some space, or choose a folder on another disk, and try again. "
            "Earlier output is as it was."
        )
    # Windows mostly says of such a path that it does not exist.
    code, path = getattr(error, "winerror", None), Path(str(error.filename)).absolute()
    lost = platform.system() == "Windows" and error.errno == errno.ENOENT
    too_long = lost and len(str(path)) > _LONGEST_ON_WINDOWS
    if too_long or code == 206 or error.errno == errno.ENAMETOOLONG:
        return fill(
            "A file's path is too long for this system. Choose a folder with a shorter path, and "
            "try again. Earlier output is as it was."
        )
    return ""


class Output:
    """A folder, and the record of what was written there with each file's checksum.

    Opening it clears what killed runs left there.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        if folder.exists() and not folder.is_dir():
            raise InputError("{path} is a file. Name a folder for the output.", path=folder)
        for stage in list(folder.glob(".run-*")):
            with suppress(OSError):  # another run may be clearing it too
                if _is_abandoned(stage):
                    self._clear(stage)

    @contextmanager
    def staging(self) -> Iterator[Path]:
        """Yield a folder to work in, beside the output so that publishing only renames."""
        fresh = not self._folder.exists()
        self._folder.mkdir(parents=True, exist_ok=True)
        prefix = f".run-{_COMPUTER}-{os.getpid()}-"
        try:
            with TemporaryDirectory("", prefix, self._folder, ignore_cleanup_errors=True) as name:
                yield Path(name)
        finally:
            if fresh and not any(self._folder.iterdir()):
                self._folder.rmdir()

    def holds(self, name: str) -> bool:
        """Say whether a file is just as a run left it."""
        path = self._folder / name
        return path.is_file() and self._written().get(name) == _checksum(path)

    def refuse_foreign(self, names: Iterable[str]) -> None:
        """Refuse to go on if any of these files is there and was not written by a run."""
        written = self._written()
        for name in names:
            path = self._folder / name
            blocked = [p for p in path.parents if p.is_file()]
            if blocked or (path.exists() or path.is_symlink()) and name not in written:
                raise InputError(
                    "{path} was not written by pipelib, and is in the way. Move it, or choose "
                    "another folder for the output.",
                    path=(blocked or [path])[0],
                )

    def publish(self, stage: Path, entries: Sequence[str]) -> list[Path]:
        """Move these files and folders in from ``stage``: all of them, or none.

        A file that its reader has edited is kept under a new name. Those names are returned.
        """
        staged = [p for name in entries for p in (stage / name, *(stage / name).rglob("*"))]
        new = {p.relative_to(stage).as_posix(): _checksum(p) for p in staged if p.is_file()}
        self.refuse_foreign(new)
        written, moves, kept = self._written(), [], []
        old = [name for name in written if name.split("/")[0] in entries]
        for number, name in enumerate(old):
            path = self._folder / name
            if path.is_file() and written[name] == _checksum(path):
                moves.append((path, stage / f"old-{number}"))
            elif path.exists() and name in new:
                spares = (path.with_stem(f"{path.stem}-edited-{n}") for n in itertools.count(1))
                kept.append(next(spare for spare in spares if not spare.exists()))
                moves.append((path, kept[-1]))
        gone = {
            source for source, _ in moves
        }  # an edited file that nothing replaces stays on record
        record = {
            name: x
            for name, x in written.items()
            if (path := self._folder / name).exists() and path not in gone
        } | new
        _save_record(stage, record)
        moves += [(stage / name, self._folder / name) for name in [*new, _MANIFEST]]
        _move_all(moves)
        return kept

    def _written(self) -> dict[str, str]:
        return _record_in(self._folder)

    def _clear(self, stage: Path) -> None:
        # A run killed as it published has moved files in, but not the record of them.
        moved = {
            name: checksum
            for name, checksum in _record_in(stage).items()
            if (path := self._folder / name).is_file() and _checksum(path) == checksum
        }
        if moved:
            _save_record(stage, self._written() | moved)
            (stage / _MANIFEST).replace(self._folder / _MANIFEST)
        shutil.rmtree(stage, ignore_errors=True)


def _is_abandoned(stage: Path) -> bool:
    """Say whether this is the working folder of a run that has ended."""
    owner = _STAGE.fullmatch(stage.name)
    if not owner or stage.is_symlink() or not stage.is_dir():
        return False
    if owner["computer"] == _COMPUTER:
        return not psutil.pid_exists(int(owner["process"]))
    # There is no process to ask after, but no run takes a day.
    return time.time() - stage.stat().st_mtime > _A_DAY


def _record_in(folder: Path) -> dict[str, str]:
    try:
        record = dict(json.loads((folder / _MANIFEST).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}
    return {name: value for name, value in record.items() if ".." not in name}


def _save_record(folder: Path, record: dict[str, str]) -> None:
    (folder / _MANIFEST).write_text(json.dumps(record, indent=1, sort_keys=True), "utf-8")


def _move_all(moves: Sequence[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            source.replace(target)
            done.append((source, target))
    except BaseException:  # a file locked by Excel, say, or Ctrl-C
        for source, target in reversed(done):
            target.replace(source)
        raise


def _checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()
