"""Simple process sketches, drawn on a sheet 100 units wide with equal scales."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle

from pipelib.notebook._figures import BLUE, ORANGE

Point = tuple[float, float]
_OUTLINE: dict[str, Any] = {"edgecolor": "black", "linewidth": 1, "zorder": 3}


class Sketch:
    """Pipes, machines and notes on a pair of axes.

    Parameters
    ----------
    ax : Axes
        The axes to draw on. They are hidden, and run from 0 to 100 across.
    bottom, top : float
        The sheet's lower and upper edges, in the same units. Every place and size is in these.
    """

    def __init__(self, ax: Axes, bottom: float, top: float) -> None:
        self._ax = ax
        ax.set(xlim=(0, 100), ylim=(bottom, top), aspect="equal")
        ax.set_axis_off()

    def pipe(self, *corners: Point, new: bool = False) -> None:
        """Draw a pipe with an arrow on its longest stretch.

        Parameters
        ----------
        *corners : tuple of float
            Two or more points (x, y), in the order of flow.
        new : bool
            Draw it dashed and in orange, as a pipe yet to be laid.
        """
        colour = ORANGE if new else BLUE
        x, y = zip(*corners, strict=True)
        self._ax.plot(x, y, color=colour, linewidth=2.2, linestyle="--" if new else "-")
        stretches = zip(corners, corners[1:], strict=False)
        (x1, y1), (x2, y2) = max(stretches, key=lambda s: abs(complex(*s[1]) - complex(*s[0])))
        tail, head = ((x1 + (x2 - x1) * t, y1 + (y2 - y1) * t) for t in (0.55, 0.56))
        arrow = {"arrowstyle": "-|>", "color": colour, "mutation_scale": 16}
        self._ax.annotate("", head, tail, arrowprops=arrow)

    def compressor(self, x: float, y: float) -> None:
        """Draw a compressor centred on ``x`` and ``y``, narrowing with the flow to the right."""
        corners = [(x - 2.5, y - 3), (x + 2.5, y - 1.5), (x + 2.5, y + 1.5), (x - 2.5, y + 3)]
        self._ax.add_patch(Polygon(corners, facecolor="#DDDDDD", **_OUTLINE))

    def pump(self, x: float, y: float) -> None:
        """Draw a pump centred on ``x`` and ``y``, pointing to the right."""
        self._ax.add_patch(Circle((x, y), 2.4, facecolor="#DDDDDD", **_OUTLINE))
        corners = [(x - 1.2, y - 2), (x + 2.4, y), (x - 1.2, y + 2)]
        self._ax.add_patch(Polygon(corners, facecolor="white", **_OUTLINE))

    def valve(self, x: float, y: float) -> None:
        """Draw a valve or a regulator centred on ``x`` and ``y``."""
        corners = [(x - 2, y - 1.4), (x + 2, y + 1.4), (x + 2, y - 1.4), (x - 2, y + 1.4)]
        self._ax.add_patch(Polygon(corners, facecolor="white", **_OUTLINE))

    def box(
        self, x: float, y: float, width: float = 2.4, height: float = 2.4, fill: str = "white"
    ) -> None:
        """Draw a box about a point: a terminal, a tank or a machine part.

        Parameters
        ----------
        x, y : float
            Its centre.
        width, height : float
            Its size, in the sheet's units.
        fill : str
            A Matplotlib colour.
        """
        corner = (x - width / 2, y - height / 2)
        self._ax.add_patch(Rectangle(corner, width, height, facecolor=fill, **_OUTLINE))

    def note(self, x: float, y: float, text: str, to: Point | None = None, **style: Any) -> None:
        """Write a note on the sheet.

        Parameters
        ----------
        x, y : float
            The centre of the text.
        text : str
            What to write.
        to : tuple of float, optional
            A point (x, y) to which an arrow leads from the text.
        **style
            Passed on to Matplotlib's ``annotate``.
        """
        arrow = {"arrowstyle": "->", "linewidth": 0.8} if to else None
        place: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": 8, "zorder": 4}
        self._ax.annotate(text, to or (x, y), (x, y), arrowprops=arrow, **place | style)
