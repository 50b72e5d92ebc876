"""A line's sketch and its profiles, drawn from a reader's data."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from pipelib.notebook._charts import label
from pipelib.notebook._report import Report
from pipelib.notebook._sketch import Sketch
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import fill, phrase

MOST_NODES = 30
_ACROSS, _ROW = 5, 27  # nodes in a row, and the sheet's units from one row to the next


class Node(NamedTuple):
    """A place on a line. ``kind`` is a method of ``Sketch``, or "receipt", "delivery" or "loop"."""

    kind: str
    name: str
    notes: Sequence[Any]


def sketch_line(report: Report, caption: str, nodes: Sequence[Node], name: str = "sketch") -> None:
    """Draw nodes in order, in as many rows as they need."""
    rows = math.ceil(len(nodes) / _ACROSS)
    across = math.ceil(len(nodes) / rows)
    width, height = 100 / across, _ROW * rows
    with report.figure(name, caption, height=0.16 * height + 0.3) as ax:
        sheet = Sketch(ax, 13.5 - height, 13.5)
        for i, node in enumerate(nodes):
            x, y = width * (i % across + 0.5), -_ROW * (i // across)
            if i + 1 < len(nodes):
                sheet.pipe((x, y), (min(x + width, 100), y))
            if i and not i % across:
                sheet.pipe((0, y), (x, y))
            if node.kind == "loop":
                end = min(x + 0.75 * width, 100)
                sheet.pipe((x, y), (x + 3, y + 3), (end - 3, y + 3), (end, y), new=True)
            _symbol(sheet, node.kind, x, y)
            title = textwrap.fill(node.name, int(0.8 * width), max_lines=3, placeholder="…")
            sheet.note(x, y + 4, title, va="bottom", fontweight="bold", fontsize=7.5)
            notes = "\n".join(x if isinstance(x, str) else fill("{x}", x=x) for x in node.notes)
            sheet.note(x, y - 4, notes, va="top", fontsize=7.5)


def _symbol(sheet: Sketch, kind: str, x: float, y: float) -> None:
    if kind in ("receipt", "delivery"):
        ends = [(x, y + 3.8), (x, y + 0.6)]
        start, end = ends if kind == "receipt" else ends[::-1]
        sheet.note(*start, "", end)
        sheet.box(x, y, 1.2, 1.2, "black")
    else:
        getattr(sheet, "box" if kind == "loop" else kind)(x, y)


def ground(ax: Axes, units: ReaderUnits, route: Any) -> None:
    """Draw a route's elevation."""
    x, z = units.distance.of(route.distance), units.height.of(route.elevation)
    ax.plot(x, z, color="#555555", linestyle="-", linewidth=1.1, label=f"_{fill('Elevation')}")
    ax.fill_between(x, z, ax.get_ylim()[0], color="#E4E0D5", linewidth=0)
    ax.margins(y=0.05)


def plan_and_profile(report: Report, units: ReaderUnits, route: Any) -> None:
    """Draw a route's plan beside its profile, if it has coordinates."""
    if route.plan is None:
        return
    caption = fill(
        "The route in plan and in profile, through all its {count} points.",
        count=len(route.distance),
    )
    across = [
        fill(x, unit=units.distance)
        for x in phrase(("East of the inlet ({unit})", "Distance ({unit})"))
    ]
    up = (
        fill("North of the inlet ({unit})", unit=units.distance),
        fill("Elevation ({unit})", unit=units.height),
    )
    with report.figure("route", caption, list(zip(across, up, strict=True)), height=7) as (
        plan,
        profile,
    ):
        east, north = units.distance.of(route.plan)
        plan.plot(east, north, label=f"_{fill('Plan')}")
        for end, name in ((0, fill("Inlet")), (-1, fill("Outlet"))):
            plan.plot(east[end], north[end], "s", color="black", markersize=4, label=f"_{name}")
            label(
                plan,
                east[end],
                north[end],
                name,
                "above" if north[end] >= north[-1 - end] else "below",
            )
        plan.margins(0.15)
        plan.set_aspect("equal", adjustable="datalim")
        ground(profile, units, route)


def number_places(axes: Sequence[Axes], places: Sequence[tuple[float, str]], span: float) -> None:
    """Mark places through every panel, and number those that have room in two rows above it."""
    last = [-math.inf, -math.inf]
    for x, text in places:
        for ax in axes if len(places) <= MOST_NODES else ():
            ax.axvline(x, color="#BBBBBB", linewidth=0.6, linestyle="-", zorder=1)
        rows = [i for i, other in enumerate(last) if x - other > 0.012 * span * (len(text) + 1)]
        for row in rows[:1]:
            along_the_top = axes[0].get_xaxis_transform()
            label(axes[0], x, 1, text, xycoords=along_the_top, xytext=(0, 4 + 10 * row))
            last[row] = x
