"""Comparing a figure's CSV with the places at which Matplotlib draws its artists."""

from collections import Counter

import numpy as np
from support import rows

from pipelib.notebook._figure_numbers import save_numbers


def numbers_of(figure, folder):
    save_numbers(figure, folder / "numbers.csv")
    return rows(folder / "numbers.csv")


def assert_holds_what_is_drawn(figure, folder):
    """Each row must be a point of an artist, and each point of an artist a row."""
    saved = numbers_of(figure, folder)
    for name in {row["series"] for row in saved}:
        assert any(map(str.isalpha, name)) and "_" not in name, name
    ticks = {
        label.get_text().replace("\n", " "): place
        for ax in figure.axes
        for axis in (ax.xaxis, ax.yaxis)
        for place, label in zip(axis.get_majorticklocs(), axis.get_majorticklabels(), strict=False)
    }

    def read(cell):
        try:
            return float(cell) if "." in cell or "e" in cell or not cell else ticks[cell]
        except ValueError:
            return ticks.get(cell)

    written = Counter(_rounded(read(row["x"]), read(row["y"])) for row in saved)
    drawn = Counter(_rounded(x, y) for ax in figure.axes for x, y in _points(ax))
    assert written == drawn, f"Not drawn: {written - drawn}. With no label: {drawn - written}."


def _rounded(*point):
    return tuple(float(f"{x:.6g}") if x is not None and np.isfinite(x) else None for x in point)


def _points(ax):
    caps = [cap for each in ax.containers if hasattr(each, "lines") for cap in each.lines[1]]
    for line in ax.lines:
        x, y = np.asarray(line.get_xydata()).T
        if line.get_transform() == ax.transData:
            yield from () if line in caps else zip(x, y, strict=True)
        elif not line.get_label().startswith("_child"):  # a limit, and not a guide
            yield (x[0], None) if x[0] == x[1] else (None, y[0])
    for bars in ax.containers:
        for bar in getattr(bars, "patches", ()):
            (left, bottom), (right, top) = bar.get_bbox().get_points()
            if bars.orientation == "vertical":
                yield round((left + right) / 2), top
            else:
                yield right, round(bar.get_y() + bar.get_height() / 2)
    for each in ax.collections:
        if hasattr(each, "get_segments"):
            yield from np.vstack(each.get_segments())
        elif not each.get_label().startswith("_child"):  # an area, and not a shading
            yield from {tuple(point) for path in each.get_paths() for point in path.vertices}
