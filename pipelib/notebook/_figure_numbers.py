"""The numbers that a figure draws, read back from its axes."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.category import UnitData
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer, ErrorbarContainer
from matplotlib.figure import Figure

from pipelib.notebook._csv import write_csv
from pipelib.text.templates import fill

Point = tuple[str, Any, Any]  # its series, x and y
Translate = Callable[[str], str]


def has_numbers(name: str) -> bool:
    """Say whether the figure of this name is saved with its numbers. A sketch has none."""
    return not name.startswith("sketch")


def save_numbers(figure: Figure, path: Path, translate: Translate = str) -> None:
    """Write every curve, marker, limit, area and bar of a figure as rows of one CSV file.

    The figure's texts are already in the language in use, and ``translate`` puts its series' names
    into it.
    """
    rows = []
    for ax in figure.axes:
        x_axis = max(other.get_xlabel() for other in ax.get_shared_x_axes().get_siblings(ax))
        y_axis = max(other.get_ylabel() for other in ax.get_shared_y_axes().get_siblings(ax))
        panel = ax.get_title("left") or ax.get_title()
        for drawn in (_lines, _areas, _bars, _error_bars):
            for series, x, y in drawn(ax, translate):
                if panel:
                    series = f"{panel}: {series}"
                row = (series, _on(ax.xaxis, x), _on(ax.yaxis, y), x_axis, y_axis)
                rows.append([_in_one_line(cell) for cell in row])
    write_csv(path, ["series", "x", "y", "x_axis", "y_axis"], rows)


def _name(artist: Any, translate: Translate) -> str:
    """Return a series' name, or nothing for a guide such as the line at zero."""
    # One that is labelled in place, and not in the legend, has its name after an underscore.
    label = str(artist.get_label() or "")
    if not label or label.startswith(("_child", "_container", "_nolegend_")):
        return ""
    return translate(label.removeprefix("_"))


def _lines(ax: Axes, translate: Translate) -> Iterator[Point]:
    for line in ax.lines:
        if name := _name(line, translate):
            in_x, in_y = line.get_transform().contains_branch_separately(ax.transData)
            points = np.asarray(line.get_xydata())
            for x, y in points if in_x and in_y else points[:1]:  # a limit has one value
                yield name, x if in_x else "", y if in_y else ""


def _areas(ax: Axes, translate: Translate) -> Iterator[Point]:
    for area in ax.collections:
        if not (name := _name(area, translate)):
            continue
        if isinstance(area, PathCollection):  # scattered markers
            outlines = [area.get_offsets()]
        else:
            outlines = [path.vertices for path in area.get_paths()]
        for x, y in dict.fromkeys(map(tuple, np.vstack(outlines))):
            yield name, x, y


def _bars(ax: Axes, translate: Translate) -> Iterator[Point]:
    """Yield where each bar ends, which is its length only if it starts at zero."""
    for bars in ax.containers:
        if not isinstance(bars, BarContainer):
            continue
        name, upright = _name(bars, translate) or fill("Bars"), bars.orientation == "vertical"
        if len({bar.get_y() if upright else bar.get_x() for bar in bars}) > 1:
            name = fill("{name}, added to those under it", name=name)
        for bar in bars:
            x, y, width, height = bar.get_x(), bar.get_y(), bar.get_width(), bar.get_height()
            if upright:
                yield name, _nearest_label(ax.xaxis, x + width / 2), y + height
            else:
                yield name, x + width, _nearest_label(ax.yaxis, y + height / 2)


def _error_bars(ax: Axes, translate: Translate) -> Iterator[Point]:
    for bars in ax.containers:
        if isinstance(bars, ErrorbarContainer):
            name = _name(bars, translate) or fill("Ends of the error bars")
            for stems in bars.lines[2]:
                for x, y in np.vstack(stems.get_segments()):
                    yield name, x, y


def _on(axis: Axis, value: Any) -> Any:
    """Return a value as its axis reads: a number, or the name of a category."""
    if isinstance(value, str):
        return value
    if isinstance(axis.get_units(), UnitData):
        return _nearest_label(axis, value)
    return float(f"{value:.6g}")


def _nearest_label(axis: Axis, place: float) -> str:
    places = axis.get_majorticklocs()
    labels = axis.get_major_formatter().format_ticks(list(places))
    return labels[int(np.argmin(np.abs(places - place)))]


def _in_one_line(cell: Any) -> Any:
    return cell.replace("\n", " ") if isinstance(cell, str) else cell
