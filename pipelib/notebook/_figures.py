"""One style for every figure, and saving each."""

import io
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

# Okabe and Ito's colours. Each has its own dash too, so that curves stay apart in grey.
BLUE, ORANGE, GREEN, PINK, SKY, YELLOW = "#0072B2 #D55E00 #009E73 #CC79A7 #56B4E9 #E69F00".split()
WIDTH = 16 / 2.54
PRINT_DPI, SCREEN_DPI = 300, 150
STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PINK, "#333333", YELLOW])
    + cycler(linestyle=["-", "--", "-.", ":", (0, (7, 2, 1, 2, 1, 2)), (0, (2, 1))]),
    "axes.axisbelow": True,
    "axes.formatter.limits": (-6, 10),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 9,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "font.size": 9,
    "grid.color": "#E6E6E6",
    "legend.fontsize": 8.5,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "lines.linewidth": 1.7,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "pipelib",
    "text.parse_math": False,  # a user's "$" is a dollar
}


@contextmanager
def canvas(x: str | Sequence[Any], y: str | Sequence[str], height: float) -> Iterator[Figure]:
    """Yield a figure in the house style: several ``y`` labels stack panels, several ``x`` abut.

    An ``x`` that is a pair of labels gives its panel a vertical axis of its own.
    """
    columns, rows = ([text] if isinstance(text, str) else list(text) for text in (x, y))
    paired = not isinstance(columns[0], str)
    with matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # in a reader's name
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(STYLE)
        figure = Figure(figsize=(WIDTH, height / 2.54), dpi=SCREEN_DPI, layout="constrained")
        FigureCanvasAgg(figure)
        shared: Any = {"sharex": "col", "sharey": False if paired else "row"}
        grid = figure.subplots(len(rows), len(columns), squeeze=False, **shared)
        for ax, text in zip(grid[:, 0], rows, strict=True):
            ax.set_ylabel(text)
        for ax, text in zip(grid[-1], columns, strict=True):
            ax.set(**dict(zip(("xlabel", "ylabel"), text if paired else [text], strict=False)))
        yield figure


def add_legend(figure: Figure) -> None:
    """Put one legend under the figure, where it can cover nothing."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        entries = dict(zip(labels, handles, strict=True)) | entries
    if len(entries) > 1:
        across = 3 if max(map(len, entries)) < 22 and len(entries) != 4 else 2
        figure.legend(entries.values(), list(entries), loc="outside lower center", ncols=across)


def save(figure: Figure, stem: Path, formats: Collection[str]) -> None:
    """Write a figure in each format, to the same bytes on every run."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    undated: dict[str, Any] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
    for kind, metadata in undated.items():
        if kind in formats:
            figure.savefig(stem.with_suffix(f".{kind}"), dpi=PRINT_DPI, metadata=metadata)


def screen_png(figure: Figure) -> bytes:
    """Lay the figure out, once for all formats, and return a light image of it for the page."""
    drawn: Any = figure.canvas
    drawn.draw()
    figure.set_layout_engine("none")
    image, file = Image.fromarray(np.asarray(drawn.buffer_rgba())).convert("RGB"), io.BytesIO()
    image.quantize(128, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(file, "png")
    return file.getvalue()
