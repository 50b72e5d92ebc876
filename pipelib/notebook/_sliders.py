"""Sliders that redraw a figure, offered only where someone is there to move them."""

import warnings
from collections.abc import Callable, Mapping
from html import escape
from typing import Any

from IPython import get_ipython
from IPython.display import display

from pipelib.text.errors import InputError, ModelWarning
from pipelib.text.templates import fill

Slider = tuple[str, float, float, float]  # label, starting value, lowest, highest
# JupyterLab gives a widget this class once its kernel has gone.
_HIDDEN_WHEN_DEAD = "<style>.pipelib-sliders.jupyter-widgets-disconnected {display: none}</style>"


def live() -> bool:
    """Say whether a person's front end sent this cell: batch runners forbid keyboard input."""
    shell: Any = get_ipython()
    request = shell.get_parent() if hasattr(shell, "get_parent") else {}
    return bool(request.get("content", {}).get("allow_stdin"))


def offer(redraw: Callable[[Mapping[str, float]], None], sliders: Mapping[str, Slider]) -> None:
    """Show sliders, and pass their values to ``redraw`` whenever one has moved."""
    import ipywidgets as widgets

    controls = {
        name: widgets.FloatSlider(
            value=start,
            min=low,
            max=high,
            step=(high - low) / 100,
            description=fill(text),
            readout_format=".4",  # with no trailing zeros, since "1.000" reads as a thousand in Spanish
            continuous_update=False,
            style={"description_width": "16em"},
            layout={"width": "40em"},
        )
        for name, (text, start, low, high) in sliders.items()
    }
    message = widgets.HTML()

    def moved(_: object) -> None:
        try:
            with warnings.catch_warnings(action="ignore", category=ModelWarning):
                redraw({name: each.value for name, each in controls.items()})
        except InputError as error:
            message.value = escape(fill("The figure was not redrawn. {why}", why=error))
        else:
            message.value = ""

    for control in controls.values():
        control.observe(moved, "value")
    box = widgets.VBox([*controls.values(), message, widgets.HTML(_HIDDEN_WHEN_DEAD)])
    display(box.add_class("pipelib-sliders"))
