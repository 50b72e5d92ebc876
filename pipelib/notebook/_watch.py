"""Stopping a cell that would give a stale answer, and saying which cell to run from.

Each run of a cell is noted with its *basis*: the version of every cell, and of the parameters, that
its values came from. A value is stale once any of those versions has changed.
"""

import os
import warnings
from collections.abc import Callable, Hashable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from IPython import get_ipython
from IPython.core.error import InputRejected

from pipelib.notebook._cells import Cell, code_cells
from pipelib.text.errors import ModelWarning
from pipelib.text.templates import fill

_PARAMETERS, _DATA = "parameters", "data"  # keys of a basis, beside those of cells
# A cell that calls one of these methods lists what the cells that call the others have recorded.
_SUMS_UP = {"conclude": {"results", "sensitivity"}, "assumptions": {"turns"}}
_OPTIONAL = {"answer", "solution", "guide", "parameters", "injected-parameters"}  # tags


class RunEarlierCells(InputRejected):
    """A cell was not run, because cells that it rests on have not run or are out of date."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


@dataclass
class CellRun:
    """One run of a cell."""

    cell: Cell
    basis: dict[str, Hashable] = field(default_factory=dict)
    warned: set[str] = field(default_factory=set)
    figures: int = 0

    @property
    def key(self) -> str:
        return self.cell.id or self.cell.code.text


class Watch:
    """Follows the cells that one kernel runs. ``watch()`` returns the kernel's own."""

    def __init__(self, shell: Any) -> None:
        self._shell = shell
        self._notebook = Path(os.environ.get("JPY_SESSION_NAME", ""))
        self._edition: list[Cell] = []  # the cells as we wrote them
        self._in_order = False
        self._case: tuple[Hashable, dict[str, Any]] | None = None
        self._runs: dict[str, CellRun] = {}
        self._writers: dict[str, CellRun] = {}
        self._versions: dict[str, Hashable] = {}
        self._parameters: Callable[[], Hashable] = lambda: None
        self._last_read: Hashable = object()
        self._readings = 0
        self._unchecked = False
        self._before: dict[str, Any] = {}
        self._quiet = ExitStack()
        self.running = CellRun(_being_run(shell))
        shell.events.register("pre_run_cell", self._start)
        shell.events.register("post_run_cell", self._finish)
        shell.ast_transformers.append(self)  # the only hook that can stop a cell

    def follow(self, edition: Path, own: Path | None = None, in_order: bool = True) -> None:
        """Say which notebook is being run.

        Parameters
        ----------
        edition, own
            The notebook as we wrote it, and the reader's copy of it.
        in_order
            Whether to stop its cells when they are run out of turn. That would misjudge a notebook
            that gives one name several meanings, as the copies of earlier editions do.
        """
        self._edition, self._in_order = code_cells(edition), in_order
        if in_order and not any(map(self.running.cell.is_same, code_cells(self._notebook))):
            self._notebook = own or edition

    def case_state(self, data: Hashable, fresh: dict[str, Any]) -> dict[str, Any]:
        """Return what the case has recorded so far, unless its ``data`` have changed since."""
        if self._case is None or self._case[0] != data:
            self._case, self._last_read = (data, fresh), object()
        self._versions[_DATA] = self.running.basis[_DATA] = data
        return self._case[1]

    def read_parameters(self, version: Callable[[], Hashable]) -> bool:
        """Note that this cell reads the parameters, and say whether they changed since last time.

        ``version`` returns something that changes whenever they do.
        """
        changed = version() != self._last_read
        self._parameters, self._last_read = version, version()
        self._readings += changed
        if self._in_order:
            self.running.basis[_PARAMETERS] = self._version(_PARAMETERS)
        return changed

    def values(self, *names: str) -> list[Any]:
        """Return what the notebook's variables now hold."""
        return [self._shell.user_ns.get(name) for name in names]

    def rests_on_parameters(self) -> bool:
        """Say whether the running cell is known to depend on the parameters."""
        return _PARAMETERS in self.running.basis

    def apart_from_parameters(self) -> bool:
        """Say whether parameters have been read, and the running cell does not rest on them."""
        return self._in_order and self._readings > 0 and not self.rests_on_parameters()

    def next_figure(self) -> int | None:
        """Return the number of the figure that is being drawn, if the cells' order is known."""
        self.running.figures += 1
        runs = filter(None, map(self._last_run, self._earlier(self.running.cell)))
        return self.running.figures + sum(run.figures for run in runs) if self._in_order else None

    def is_stale(self, run: CellRun) -> bool:
        """Say whether anything that a run rested on has changed since."""
        return any(self._version(key) != version for key, version in run.basis.items())

    def visit(self, tree: Any) -> Any:
        """Refuse the cell that is about to run, if it must wait for others. IPython calls this."""
        unchecked, self._unchecked = self._unchecked, False
        if unchecked:
            self._check(self.running.cell)
        return tree

    def _version(self, key: str) -> Hashable:
        return (self._readings, self._parameters()) if key == _PARAMETERS else self._versions[key]

    def _start(self, info: Any) -> None:
        cell = Cell(info.raw_cell, info.cell_id or "")
        self.running, self._unchecked = CellRun(cell), True
        self._before = {name: self._shell.user_ns.get(name) for name in cell.code.writes}
        self._versions[self.running.key] = cell.code.text
        for name in cell.code.reads & self._writers.keys():
            self.running.basis |= self._writers[name].basis
        if self._is_ours(cell):
            self.running.basis[self.running.key] = cell.code.text
        with warnings.catch_warnings():
            pass  # this makes Python forget which warnings it has shown
        if self._is_unedited(cell):
            # Our searches visit states that no answer rests on, and our cells tell of the rest.
            self._quiet.enter_context(
                warnings.catch_warnings(action="ignore", category=ModelWarning)
            )

    def _finish(self, result: Any) -> None:
        self._quiet.close()
        run, self._unchecked = self.running, False
        if result is None or result.error_before_exec:
            return
        self._runs.pop(run.key, None)
        if result.success:
            self._runs[run.key] = run
        for name in run.cell.code.writes:
            if not result.success and self._shell.user_ns.get(name) is self._before.get(name):
                continue  # the cell stopped before this, so the name keeps its earlier value
            # What a reader's own cell keeps may be meant to outlast a change, for comparison.
            self._writers[name] = run if self._is_ours(run.cell) else CellRun(run.cell)

    def _is_unedited(self, cell: Cell) -> bool:
        if self._in_order:
            return any(cell.code.text == each.code.text for each in self._edition)
        return any(cell.is_same(each) or cell.resembles(each) for each in self._edition)

    def _is_ours(self, cell: Cell) -> bool:
        if not self._in_order:
            return False
        if any(map(cell.is_same, self._edition)):
            return True
        return not cell.id and any(map(cell.resembles, self._edition))

    def _last_run(self, cell: Cell) -> CellRun | None:
        runs = list(reversed(self._runs.values()))
        same = (run for run in runs if cell.is_same(run.cell))
        edited = (run for run in runs if self._is_unlisted(run.cell) and cell.resembles(run.cell))
        return next(same, None) or next(edited, None)

    def _is_unlisted(self, cell: Cell) -> bool:
        return not any(map(cell.is_same, code_cells(self._notebook)))

    def _earlier(self, cell: Cell) -> list[Cell]:
        listed = code_cells(self._notebook)
        same = [i for i, each in enumerate(listed) if cell.is_same(each)]
        by_id = [i for i in same if listed[i].id == cell.id]
        edited = (i for i, each in enumerate(listed) if not cell.id and cell.resembles(each))
        return listed[: next(chain(by_id, same, edited), len(listed))]

    def _check(self, cell: Cell) -> None:
        earlier = self._earlier(cell)
        needed = {each: self._last_run(each) for each in self._needed(cell, earlier)}
        writers = [self._writers[name] for name in cell.code.reads & self._writers.keys()]
        if not_run := [each for each, run in needed.items() if run is None]:
            skipped = (x for x in earlier if x in not_run or self._was_skipped(x))
            raise _refusal(
                "Earlier cells have not run yet. Choose Run > Run All Cells, or run on from {cell}.",
                next(skipped),
            )
        runs = [run for run in (*writers, *needed.values()) if run]
        if stale := [run.cell for run in runs if self.is_stale(run)]:
            first = (x for x in earlier if any(map(x.is_same, stale)) or self._is_out_of_date(x))
            raise _refusal(
                "The parameters or an earlier cell have changed. Run on from {cell}.",
                next(first, stale[0]),
            )

    def _needed(self, cell: Cell, earlier: list[Cell]) -> list[Cell]:
        """Return the earlier cells that define a missing name, or record what this one lists."""
        known = self._shell.user_ns.keys()
        needed = [each for each in earlier if each.code.writes & cell.code.reads - known]
        if not self._is_ours(cell) or "case" not in cell.code.reads:
            return needed
        for each in filter(self._is_ours, earlier):
            listed = (_SUMS_UP.get(method, set()) for method in cell.code.methods)
            recorded = any(methods & each.code.methods for methods in listed)
            closing = "close" in cell.code.methods and not _OPTIONAL.intersection(each.tags)
            unset = "parameters" in each.tags and not each.code.writes & known
            if recorded or closing or unset and "parameters" in cell.code.methods:
                needed.append(each)
        return needed

    def _was_skipped(self, cell: Cell) -> bool:
        optional = cell.folded or _OPTIONAL.intersection(cell.tags) - {"parameters"}
        return not optional and self._last_run(cell) is None

    def _is_out_of_date(self, cell: Cell) -> bool:
        run = self._last_run(cell)
        return run is not None and self.is_stale(run)


def watch() -> Watch | None:
    """Return this kernel's watch, which starts at the first call. Outside IPython there is none."""
    shell: Any = get_ipython()
    if shell is None:
        return None
    return next((x for x in shell.ast_transformers if isinstance(x, Watch)), None) or Watch(shell)


def version_of(values: Iterable[Any], files: Iterable[Path]) -> Hashable:
    """Return something that changes whenever one of these values or files does."""
    stamps = (file.stat().st_mtime_ns if file.is_file() else None for file in files)
    return repr(list(values)), tuple(stamps)


def _being_run(shell: Any) -> Cell:
    result = shell.displayhook.exec_result
    return Cell(result.info.raw_cell, result.info.cell_id or "") if result else Cell("")


def _refusal(template: str, cell: Cell) -> RunEarlierCells:
    line = cell.first_line if len(cell.first_line) <= 50 else f"{cell.first_line[:47]}..."
    if cell.heading:
        named = fill('the cell "{line}", under "{heading}"', line=line, heading=cell.heading)
    else:
        named = fill('the cell "{line}"', line=line)
    return RunEarlierCells(fill(template, cell=named))
