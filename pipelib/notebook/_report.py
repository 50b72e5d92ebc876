"""What a case's notebook and a study's share: figures, warnings, and the files of a run."""

import base64
import json
import os
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import Any

from pipelib.notebook import _display
from pipelib.notebook import _figures as figures
from pipelib.notebook._display import Trusted, credited, markdown, sentence, show
from pipelib.notebook._figure_numbers import has_numbers, save_numbers
from pipelib.notebook._figure_text import in_language, localise
from pipelib.notebook._sliders import live
from pipelib.notebook._watch import watch
from pipelib.text.language import language
from pipelib.text.templates import fill

_saving: ContextVar[Mapping[str, Any] | None] = ContextVar("saving", default=None)


@contextmanager
def saving(settings: Mapping[str, Any]) -> Iterator[None]:
    """Have the reports made meanwhile write their files, in the folder ``out`` and its ``formats``."""
    token = _saving.set(settings)
    try:
        yield
    finally:
        _saving.reset(token)


class Report:
    """It writes files only when told where: by ``saving``, or in a kernel by the environment."""

    _fills_every_label = False  # so that a reader's name is never taken for one of ours

    def __init__(self) -> None:
        self._settings = _saving.get() or json.loads(os.environ.get("PIPELIB_RUN", "{}"))
        self._figures: dict[str, dict[str, Any]] = {}
        self._warnings: list[str] = []
        self._watch = None if _saving.get() else watch()

    def warn(self, sentence: str, **fields: Any) -> None:
        """Show a warning here, and again with the verdict.

        Parameters
        ----------
        sentence : str
            A template, as for ``say``.
        **fields
            The values of its named fields.
        """
        written = _display.sentence(sentence, **fields)
        shown = self._watch.running.warned if self._watch else set(self._warnings)
        if written not in shown:
            shown.add(written)
            _display.say(warning(written))
        # The verdict repeats those of the answer, and not those of the document's own steps.
        apart = self._watch and self._watch.apart_from_parameters()
        if written not in self._warnings and not apart:
            self._warnings.append(written)

    @contextmanager
    def figure(
        self,
        name: str,
        caption: str,
        x: str | Sequence[Any] = "",
        y: str | Sequence[str] = "",
        height: float = 8.5,
        names: Collection[str] = (),
        source: str = "",
    ) -> Iterator[Any]:
        """Yield axes to draw on; then show the figure, and save it with its numbers.

        Parameters
        ----------
        name : str
            The name of its files, without a suffix. One that starts with "sketch" saves no numbers.
        caption : str
            What to see in the figure. It is the alt text too.
        x, y : str or sequence of str
            The axes' labels. Several ``y`` stack panels, and several ``x`` set them side by side.
            An ``x`` that is a pair of labels gives its panel a vertical axis of its own.
        height : float
            In cm, at 16 cm wide.
        names : collection of str
            Texts in the figure that are never translated.
        source : str
            Where its data come from, if they are not our own work, as for ``table``.

        Yields
        ------
        Axes or list of Axes
            A list if there are several panels.
        """
        caption = fill(caption)
        self._figures[name] = {"x": x, "y": y, "height": height, "caption": caption}
        with figures.canvas(x, y, height) as figure:
            yield figure.axes if len(figure.axes) > 1 else figure.axes[0]
            figures.add_legend(figure)
            stem = Path(self._settings.get("out", "")) / "figures" / name
            kept = None if self._fills_every_label else names
            if language() != "en":
                localise(figure, kept)
            if self._settings and has_numbers(name):
                save_numbers(figure, stem.with_suffix(".csv"), partial(in_language, names=kept))
            png = base64.b64encode(figures.screen_png(figure)).decode()
            if self._settings:
                figures.save(figure, stem, self._settings["formats"])
        in_order = self._watch and self._watch.next_figure()
        self._figures[name]["number"] = in_order or list(self._figures).index(name) + 1
        about = {"image/png": {"alt": caption, "width": 640}, "figure": name}
        # Sliders redraw a figure in its place, so they need a handle on it.
        picture = show({"image/png": png, "text/plain": caption}, about, changing=live())
        legend = show(markdown(credited(self._caption(name, caption), source)), changing=live())
        self._figures[name] |= {"png": png, "about": about, "picture": picture, "legend": legend}

    def _caption(self, figure: str, caption: str) -> Trusted:
        number = self._figures[figure]["number"]
        return sentence("**Figure {number}.** {caption}", number=number, caption=caption)


def warning(text: str) -> Trusted:
    """Return a sentence of Markdown, set apart as a warning."""
    return Trusted("> " + sentence("**Warning.** {text}", text=Trusted(text)))
