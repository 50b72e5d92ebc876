"""Plotting chores that several notebooks share."""

from collections.abc import Iterable, Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pipelib.notebook._figures import BLUE, ORANGE, SKY, YELLOW
from pipelib.simulation import Run
from pipelib.text.templates import fill, fixed

_PAPER = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}
_SIDES = {"above": (0, 1), "below": (0, -1), "left": (-1, 0), "right": (1, 0)}


def end_to_end(runs: Iterable[Run], column: str) -> tuple[np.ndarray, np.ndarray]:
    """Return the distance in km, and one column of the profile, along pipes laid end to end.

    Parameters
    ----------
    runs : iterable of Run
        The pipes in the order of flow, each solved for one scenario.
    column : str
        A column of ``Run.profile``, such as "pressure_bara".
    """
    x: list[float] = []
    y: list[float] = []
    for run in runs:
        x += list(run.profile.distance_km + (x[-1] if x else 0))
        y += list(run.profile[column])
    return np.array(x), np.array(y)


def label(ax: Axes, x: float, y: float, text: str, side: str = "above", **style: Any) -> None:
    """Write beside a point.

    Parameters
    ----------
    ax : Axes
        The axes to draw on.
    x, y : float
        The point, in the units of the axes.
    text : str
        What to write.
    side : str
        "above", "below", "left", "right", or two of these, such as "above right".
    **style
        Passed on to Matplotlib's ``annotate``.
    """
    dx, dy = np.sum([_SIDES[word] for word in side.split()], axis=0)
    place: dict[str, Any] = {
        "ha": ("center", "left", "right")[dx],
        "va": ("center", "bottom", "top")[dy],
        "fontsize": 8,
        "bbox": _PAPER,
        "xytext": (5 * dx, 4 * dy),
    }
    ax.annotate(text, (x, y), textcoords="offset points", **place | style)


def limit(
    ax: Axes, value: float, text: str, side: str = "above right", at: float = 0, axis: str = "y"
) -> None:
    """Draw a limit as a dashed line across the axes, and name it.

    Parameters
    ----------
    ax : Axes
        The axes to draw on.
    value : float
        The limit, in the unit of its axis.
    text : str
        Its name.
    side : str
        The side on which the name stands, as for ``label``.
    at : float
        The name's place along the line, from 0 to 1.
    axis : {"y", "x"}
        The axis that the value is on. A limit on "y" is a level line.
    """
    style: dict[str, Any] = {"color": "black", "linewidth": 0.9, "linestyle": (0, (6, 3))}
    if axis == "y":
        ax.axhline(value, label=f"_{text}", **style)
        label(ax, at, value, text, side, xycoords=ax.get_yaxis_transform())
    else:
        ax.axvline(value, label=f"_{text}", **style)
        label(ax, value, at, text, side, xycoords=ax.get_xaxis_transform())


def points(
    ax: Axes, x: ArrayLike, y: ArrayLike, name: str, marker: str = "o", **style: Any
) -> None:
    """Mark a document's values, with hollow markers that hide no curve.

    Parameters
    ----------
    ax : Axes
        The axes to draw on.
    x, y : array
        The values, in the units of the axes.
    name : str
        Their name in the legend.
    marker : str
        One of Matplotlib's markers.
    **style
        Passed on to Matplotlib's ``plot``.
    """
    hollow: dict[str, Any] = {"color": "black", "markerfacecolor": "none", "markersize": 6}
    ax.plot(x, y, marker=marker, linestyle="none", label=name, zorder=3, **hollow | style)


def waterfall(ax: Axes, stages: Mapping[str, float], decimals: int = 2) -> None:
    """Show a result after each correction in turn, from the printed value to the right one.

    Parameters
    ----------
    ax : Axes
        The axes to draw on.
    stages : mapping of str to float
        Each bar's name and value, from the top down.
    decimals : int
        For the number that stands beside each bar.
    """
    values = list(stages.values())
    colours = [ORANGE, *[SKY] * (len(values) - 2), BLUE]
    bars = ax.barh(list(stages), values, 0.6, color=colours, label=f"_{fill('After this stage')}")
    texts = [fixed(value, decimals) for value in values]
    ax.bar_label(bars, texts, padding=3, fontsize=8)
    ax.axvline(0, color="black", linewidth=0.8, linestyle="-")
    ax.invert_yaxis()
    ax.margins(x=0.16)
    ax.grid(axis="y", visible=False)


def tornado(ax: Axes, names: list[str], base: float, ends: np.ndarray) -> None:
    """Draw an answer's change from ``base`` at the low and the high end of each input's range."""
    start = np.nan_to_num(base)
    sides = ((fill("Low end of range"), BLUE, -0.17), (fill("High end of range"), YELLOW, 0.17))
    for (name, colour, shift), answers in zip(sides, ends.T, strict=True):
        places = np.arange(len(names)) + shift
        ax.barh(places, answers - start, 0.34, start, color=colour, label=name)
        for place in places[np.isnan(answers)]:
            ax.text(start, place, fill("no solution"), va="center", fontsize=7)
    if np.isfinite(base):
        ax.axvline(base, color="black", linewidth=0.8, linestyle="-", label=f"_{fill('Design')}")
    ax.set_yticks(range(len(names)), names)
    ax.use_sticky_edges = False
    ax.invert_yaxis()
    ax.grid(axis="y", visible=False)


def pressure_steps(ax: Axes, x: ArrayLike, arriving: Any, leaving: Any, name: str) -> None:
    """Draw a liquid's pressure as it reaches and leaves each point of its route.

    Parameters
    ----------
    ax : Axes
        The axes to draw on.
    x : array
        The points' distances, in the unit of the axis.
    arriving, leaving : array
        The two pressures at each point, in the unit of the axis.
    name : str
        The curve's name in the legend.
    """
    ax.plot(np.repeat(x, 2), np.column_stack([arriving, leaving]).ravel(), label=name)


def dose_curve(ax: Axes, given: Any, curve: Any, needs: Mapping[str, tuple[float, float]]) -> None:
    """Draw a drag reducer's points and fitted curve, with each named dose and its reduction.

    Parameters
    ----------
    ax : Axes
        The axes to draw on, with ppm across and percent up.
    given : DosePoints
        The points, as ``read_dose_curve`` returns them.
    curve : DoseCurve
        The curve that was fitted to them.
    needs : mapping of str to tuple
        By name, a dose in ppm and its reduction as a fraction. If the dose is NaN, the reduction is
        drawn as a limit.
    """
    doses = [dose for dose, _ in needs.values() if np.isfinite(dose)]
    ppm = np.linspace(0, 1.05 * max([given.ppm.max(), *doses]), 121)
    ax.plot(ppm, 100 * curve.reduction(ppm), label=fill("Fitted curve"))
    points(ax, given.ppm, 100 * given.reduction, fill("Points given"))
    for (name, (dose, reduction)), marker in zip(needs.items(), cycle("s^"), strict=False):
        if np.isfinite(dose):
            ax.plot([dose], [100 * reduction], marker=marker, linestyle="none", label=name)
        elif np.isfinite(reduction):
            limit(ax, 100 * reduction, name, "below right")
