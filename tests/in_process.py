"""Running a case's cells in this process, to reach its variables and to run a part of it again."""

import warnings
from contextlib import ExitStack, contextmanager
from functools import cache
from unittest import mock

import nbformat

from pipelib import ModelWarning
from pipelib._paths import notebooks
from pipelib.notebook import _assumptions
from pipelib.notebook._display import recording


@cache
def cells(case):
    return nbformat.read(notebooks()[case], 4).cells


def code(case):
    return [cell for cell in cells(case) if cell.cell_type == "code"]


def tagged(cell, tag):
    return tag in cell.metadata.get("tags", [])


@contextmanager
def unseen():
    """Show nothing. Yield the mock that is called with each figure, in place of drawing it."""
    with ExitStack() as stack:
        stack.enter_context(warnings.catch_warnings())
        warnings.simplefilter("ignore", ModelWarning)
        stack.enter_context(recording())
        yield stack.enter_context(
            mock.patch("pipelib.notebook._figures.screen_png", return_value=b"")
        )


class Executed:
    """Code cells run in order, with the first cell in which each assumption was read."""

    def __init__(self, sources):
        self.sources, self.variables, self.first_read = sources, {}, {}
        self._before = []
        read = _assumptions.Assumptions.__getattr__

        def noting(assumed, name):
            self.first_read.setdefault(name, len(self._before) - 1)
            return read(assumed, name)

        with unseen() as drawn, mock.patch.object(_assumptions.Assumptions, "__getattr__", noting):
            for source in sources:
                self._before.append(dict(self.variables))
                exec(source, self.variables)
        self.figures = [call.args[0] for call in drawn.call_args_list]
        self.case = self.variables["case"]

    @property
    def verdicts(self):
        return {id: each.verdict for id, each in self.case._conclusions.items()}

    def answers_across_the_ranges(self):
        """Return every set of verdicts on the conclusions, with each assumption at either end."""
        last = next(i for i, source in enumerate(self.sources) if "case.sum_up(" in source)
        found, final = {tuple(self.verdicts.values())}, dict(self.variables)
        claims = dict(self.case.ledger._claims)
        for name, row in self.case.assumed._rows.items():
            first = min(self.first_read.get(name, last), last)
            for end in (row.low, row.high):
                self.variables.update(self._before[first])
                with unseen(), mock.patch.object(row, "value", end):
                    for source in self.sources[first : last + 1]:
                        exec(source, self.variables)
                found.add(tuple(self.verdicts.values()))
        self.variables.update(final)
        self.case.ledger._claims.update(claims)  # other tests read this run's ledger
        return found


@cache
def executed(case):
    return Executed([cell.source for cell in code(case)])
