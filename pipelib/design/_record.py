"""What every method returns: its results, its checks, and itself solved again with a change."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from pipelib.design._inputs import Inputs
from pipelib.design._keys import Tried
from pipelib.simulation import Check
from pipelib.simulation._cautions import unchecked
from pipelib.units import Quantity, quantity


class Result(NamedTuple):
    """One answer of a method, declared once.

    Attributes
    ----------
    name
        Its name in ``results``. One that holds ``{n}`` is repeated for each element of a list.
    path
        The dotted attributes that lead to it from the design. Where one is None, it is left out.
    scale
        The kind of value, which sets the unit that a report shows it in.
    label
        What a report and the manual call it.
    """

    name: str
    path: str
    scale: str
    label: str

    def of(self, design: "Design") -> dict[str, Any]:
        """Return this result of a design, under each name that it has there."""
        found: list[Any] = [design]
        for step in self.path.split("."):
            found = [None if each is None else getattr(each, step) for each in found]
            if found and isinstance(found[0], list):
                found = found[0]
        numbered = enumerate(found, 1)
        return {self.name.format(n=n): value for n, value in numbered if value is not None}


def result(name: str, path: str, scale: str, label: str) -> Result:
    """Declare a result. The arguments are those of ``Result``."""
    return Result(name, path, scale, label)


class Swing(NamedTuple):
    """One input at a low and a high value, and each answer at the design, the low and the high."""

    key: str
    low: Quantity
    high: Quantity
    answers: dict[str, Quantity]


@dataclass(frozen=True, eq=False, init=False)
class Design:
    """A solved design. What takes a search is found when it is first asked for.

    Parameters
    ----------
    inputs
        What it was solved for. ``inputs.entries()`` says what was given and what was assumed.
    known
        Any of its other attributes that have been worked out already.
    """

    inputs: Inputs
    declared: ClassVar[tuple[Result, ...]]
    _takes_batches: ClassVar[bool] = False  # whether it can be solved on arrays of scenarios

    def __init__(self, *, inputs: Inputs, **known: Any) -> None:
        vars(self).update(known, inputs=inputs)

    @cached_property
    def checks(self) -> list[Check]:
        """Each limit that applies, stated or customary."""
        raise NotImplementedError

    @property
    def breaches(self) -> list[Check]:
        """The checks that the answer fails, with the stated ones first and the worst of them first."""
        return worst_first([each for each in self.checks if not each.met])

    @property
    def holds(self) -> bool:
        """Whether every limit that the caller stated is met."""
        return all(each.met for each in self.checks if each.stated)

    @property
    def results(self) -> dict[str, Any]:
        """The answers by name. One that does not exist is NaN; one not asked for is left out."""
        return {name: value for name, value, _ in self.described()}

    def described(self) -> list[tuple[str, Any, Result]]:
        """Return each answer with its name and its declaration."""
        found = [(*pair, each) for each in self.declared for pair in each.of(self).items()]
        return [(name, int(x) if isinstance(x, bool) else x, each) for name, x, each in found]

    def with_changes(self, changes: Mapping[str, Any] | None = None, /, **named: Any) -> Self:
        """Return the same study, solved again with some of its inputs changed.

        Parameters
        ----------
        changes, named
            New values by key, as ``{"along.2.rating": "6 MW"}`` or as ``flow="7 MMmcd"``. None
            leaves a key out.
        """
        design = type(self)(inputs=self.inputs.changed({**(changes or {}), **named}))
        return design if design.inputs._is_trial else design._solved()

    def sensitivity(self) -> list[Swing]:
        """Move each main input in turn, with what was chosen kept. The strongest comes first."""
        ranges, columns = self.inputs.spreads(), {}
        for i, (name, (base, low, high)) in enumerate(ranges.items()):
            values = np.full(1 + 2 * len(ranges), base.m, dtype=float)
            values[[1 + 2 * i, 2 + 2 * i]] = low.m_as(base.units), high.m_as(base.units)
            columns[name] = values if base.dimensionless else quantity(values, f"{base.units:D}")
        with unchecked():
            answers = self._answers_to(columns)
        swings = []
        for i, (name, (_, low, high)) in enumerate(ranges.items()):
            own = {answer: x[[0, 1 + 2 * i, 2 + 2 * i]] for answer, x in answers.items()}
            swings.append(Swing(name, low, high, own))
        return sorted(swings, key=lambda each: [-_size(x) for x in each.answers.values()])

    @property
    def _sensitive(self) -> list[str]:
        """The results whose sensitivity is shown."""
        raise NotImplementedError

    @property
    def _chosen(self) -> dict[str, Any]:
        """The inputs that keep what the method chose, while the others are moved."""
        return {}

    @property
    def _settled(self) -> dict[str, Any]:
        """The inputs that the method fitted, and with None any default that it had no use for."""
        return {}

    def _solved(self) -> Self:
        """Solve it now, so that what cannot be done is refused at once."""
        _ = self.checks
        return type(self)(**vars(self) | {"inputs": self.inputs.settled(**self._settled)})

    def _answers_to(self, columns: Mapping[str, Any]) -> dict[str, Quantity]:
        """Return each sensitive result, for a column of scenarios in each of some inputs."""
        wanted = [each for name in self._sensitive for each in self.declared if each.name == name]

        def answers(values: Mapping[str, Any]) -> dict[str, Quantity]:
            tried = {name: x if x is None else Tried(x) for name, x in values.items()}
            design = self.with_changes(tried)
            return {each.name: each.of(design)[each.name] for each in wanted}

        if self._takes_batches:
            return answers({**self._chosen, **columns})
        scenarios = zip(*columns.values(), strict=True)
        rows = [answers(self._chosen | dict(zip(columns, row, strict=True))) for row in scenarios]
        return {
            name: quantity([row[name].m for row in rows], f"{first.units:D}")
            for name, first in rows[0].items()
        }


def worst_first(checks: list[Check]) -> list[Check]:
    """Return checks with the stated ones first, each by how far it is from being met."""
    return sorted(
        checks, key=lambda each: (not each.stated, np.nan_to_num(each.spare, nan=-np.inf))
    )


def _size(answers: Quantity) -> float:
    return round(float(np.nan_to_num(np.ptp(answers.m), nan=np.inf)), 3)
