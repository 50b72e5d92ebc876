"""How sure a conclusion is, given inputs that nobody knows exactly."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from pipelib.notebook._charts import limit, tornado
from pipelib.notebook._display import table
from pipelib.text.errors import InputError
from pipelib.text.templates import brief, fill, phrase
from pipelib.units.check import Numbers

SCENARIOS = 10_000
_FEWEST, _MOST_POINTS = 100, 1_000_000  # scenarios; and scenarios times the points of a route


class Uncertain(NamedTuple):
    """An input as plain numbers: its value in the design, and the range assumed for it.

    Attributes
    ----------
    label : str
        Its name for a reader, with any unit in brackets.
    base : float
        Its value in the design.
    low, high : float
        The ends of its range, in the same unit.
    """

    label: str
    base: float
    low: float
    high: float


class Sensitivity:
    """A margin, evaluated at each end of each range and over seeded scenarios.

    Inputs are independent and uniform, so the share is one of the assumed ranges and not a measured
    probability.

    Parameters
    ----------
    margin : callable
        Takes one array for each input, and is zero or more where the conclusion holds. A NaN, from
        a scenario that cannot run, counts against it.
    inputs : mapping of str to Uncertain
        The margin's arguments, by name.
    points : int
        The number of points in the route. A long route is given fewer scenarios.

    Attributes
    ----------
    base : float
        The margin at the design's values.
    scenarios : int
        How many were drawn.
    share : float
        The percentage of them in which the conclusion holds.
    """

    def __init__(
        self, margin: Callable[..., Numbers], inputs: Mapping[str, Uncertain], points: int = 1
    ) -> None:
        from scipy.stats import qmc

        self.scenarios = int(np.clip(_MOST_POINTS // points, _FEWEST, SCENARIOS))
        self._inputs = list(inputs.values())
        base, low, high = np.array([each[1:] for each in self._inputs], dtype=float).T
        if not np.all(low <= high):
            raise InputError("Each uncertain input needs a low end at or below its high end.")
        count, one_at_a_time = len(inputs), np.eye(len(inputs), dtype=bool)
        spread = low + (high - low) * qmc.Halton(count, rng=0).random(self.scenarios)
        ends = [np.where(one_at_a_time, end, base) for end in (low, high)]
        columns = np.vstack([base, *ends, spread]).T
        margins = np.asarray(margin(**dict(zip(inputs, columns, strict=True))), dtype=float)
        self.share = 100 * float(np.mean(margins[-self.scenarios :] >= 0))
        margins = np.where(np.isfinite(margins), margins, np.nan)
        self.base = float(margins[0])
        self._ends = margins[1 : 1 + 2 * count].reshape(2, count).T
        swings = np.ptp(np.c_[self._ends, np.full(count, self.base)], axis=1)
        self._order = np.argsort(-np.nan_to_num(swings, nan=np.inf), kind="stable")

    @property
    def strongest(self) -> str:
        """The name of the input that moves the margin most, as it would stand in a sentence."""
        name = fill(self._inputs[self._order[0]].label).split(" (")[0]
        return name[0].lower() + name[1:]

    def show(self, decimals: int = 1) -> None:
        """List the assumed ranges, and the margin at each end to so many ``decimals``."""
        header = phrase(["Uncertain input", "Design", "Assumed low", "Assumed high"])
        rows = [
            (each.label, *(brief(x, 4) for x in each[1:]), *ends)
            for each, ends in zip(self._inputs, self._ends, strict=True)
        ]
        title = phrase("The margin at each end of the assumed ranges")
        table([*header, "Margin at low", "Margin at high"], rows, decimals, title)

    def tornado(self, ax: Axes) -> None:
        """Draw on ``ax`` the margin's change from its design value, the strongest input on top."""
        names = [self._inputs[i].label for i in self._order]
        tornado(ax, names, self.base, self._ends[self._order])
        limit(ax, 0, "Limit", "above", at=1, axis="x")
