"""The output folder, in which only files that an earlier run wrote are ever replaced."""

import hashlib
import itertools
import json
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from pipelib.text.errors import InputError

_MANIFEST = ".pipelib.json"


class Output:
    """A folder, and the record of what was written there with each file's checksum."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        if folder.exists() and not folder.is_dir():
            raise InputError("{path} is a file. Name a folder for the output.", path=folder)

    @contextmanager
    def staging(self) -> Iterator[Path]:
        """Yield a folder to work in, beside the output so that publishing only renames."""
        fresh = not self._folder.exists()
        self._folder.mkdir(parents=True, exist_ok=True)
        try:
            with TemporaryDirectory("", ".run-", self._folder, ignore_cleanup_errors=True) as name:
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
        (stage / _MANIFEST).write_text(json.dumps(record, indent=1, sort_keys=True), "utf-8")
        moves += [(stage / name, self._folder / name) for name in [*new, _MANIFEST]]
        _move_all(moves)
        return kept

    def _written(self) -> dict[str, str]:
        try:
            record = dict(json.loads((self._folder / _MANIFEST).read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}
        return {name: value for name, value in record.items() if ".." not in name}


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
