"""The errors that a user can put right, and the warnings that a user should read."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from difflib import get_close_matches
from typing import Any, Self

from pipelib.text.templates import Written, fill


class InputError(ValueError):
    """An input is malformed, ambiguous or out of range. The message gives the fix.

    The ``message`` is a template, which is translated and filled in with the named ``fields``.
    """

    def __init__(self, message: str = "", /, **fields: object) -> None:
        super().__init__(str(fill(message, **fields)))
        self._template, self._fields = message, fields

    def restated(self, change: Callable[[Any], Any]) -> Self:
        """Return the same error, with each value in its message put through a ``change``."""
        return type(self)(self._template, **{name: change(x) for name, x in self._fields.items()})

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return type(self), (Written(self),)

    def _render_traceback_(self) -> list[str]:
        return [str(self)]  # what IPython shows in place of a traceback


class InfeasibleError(InputError):
    """The inputs are well formed, but the line cannot do what they ask of it.

    The ``message`` is a template, which is translated and filled in with the named ``fields``.
    """


class InputWarning(UserWarning):
    """Part of an input was left out, or was counted as something else."""


class ModelWarning(UserWarning):
    """A result was computed where the model does not hold, or could not be computed."""


def warn(sentence: str, category: type[Warning]) -> None:
    """Issue a warning that points at the caller's line, however deep in the package it arose."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("pipelib."):
        frame, level = frame.f_back, level + 1
    warnings.warn(
        category(sentence if isinstance(sentence, Written) else fill(sentence)), stacklevel=level
    )


def suggest(name: object, known: Iterable[str]) -> str:
    """Return a sentence that offers the nearest known name, or all of them."""
    names = {choice.lower(): choice for choice in known}
    nearest = get_close_matches(str(name).lower(), names, n=1)
    if nearest:
        return fill("Did you mean {name}?", name=repr(names[nearest[0]]))
    return fill("Choose from: {choices}.", choices=list(names.values()))
