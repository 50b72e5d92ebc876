"""Putting a finished figure's constant labels, and its ticks, in the language in use."""

import re
from collections.abc import Collection
from functools import partial

from matplotlib.axis import Tick
from matplotlib.figure import Figure
from matplotlib.text import Text

from pipelib.text.language import language
from pipelib.text.templates import fill, written_lately


def in_language(text: str, names: Collection[str] | None) -> str:
    """Translate a text unless it is among the proper ``names``. With None, change only a number."""
    if language() == "en":
        return text
    if re.fullmatch(r"[−+-]?[\d.]+", text):
        return text.replace(".", ",")
    # Matplotlib keeps plain strings, so what is translated already must be known by its words.
    return text if names is None or text in names or text in written_lately else fill(text)


def localise(figure: Figure, names: Collection[str] | None) -> None:
    """Put every text of a figure through ``in_language``."""
    convert = partial(in_language, names=names)
    fixed = []
    for ax in figure.axes:
        ax.apply_aspect()
        for axis in (ax.xaxis, ax.yaxis):
            low, high = sorted(axis.get_view_interval())
            slack = 1e-9 * (high - low)
            places = [x for x in axis.get_majorticklocs() if low - slack <= x <= high + slack]
            labels = axis.get_major_formatter().format_ticks(places)
            if ax.axison:
                fixed.append((axis, places, [convert(text) for text in labels]))
    for axis, places, labels in fixed:  # only now, since panels that share an axis share its labels
        axis.set_ticks(places, labels)
    ticks = {text for tick in figure.findobj(Tick) for text in (tick.label1, tick.label2)}
    for text in figure.findobj(Text):
        if text not in ticks:
            text.set_text(convert(text.get_text()))
