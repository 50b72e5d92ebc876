"""Lines for the terminal."""

import codecs
import io
import os
import sys
from typing import Any

from pipelib.text.templates import fill

_PLAINER = {"−": "-", "–": "-", "→": "->", "\xa0": " "}


def prepare() -> None:
    """Make accents print rightly, on a console and through a pipe."""
    codecs.register_error("pipelib", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would give a pipe its code page, which the program at the far end may not share.
            keep = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding=None if keep else "utf-8", errors="pipelib")


def tell(template: str, /, **fields: Any) -> None:
    """Print a line in one write, so that threads do not interleave."""
    print(f"{fill(template, **fields)}\n", end="", flush=True)


def complain(template: str, /, **fields: Any) -> None:
    """Print an error."""
    print(f"pipelib: {fill(template, **fields)}\n", end="", file=sys.stderr)


def _plainer(error: Any) -> tuple[str, int]:
    letters = error.object[error.start : error.end]
    return "".join(_PLAINER.get(each, ascii(each)[1:-1]) for each in letters), error.end
