"""A method's keys in words, for ``help``, for an example study and for the manual."""

import inspect
import textwrap
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeVar

from pipelib.design._inputs import Inputs
from pipelib.design._keys import Absent, Key
from pipelib.text.templates import fill

_COLUMN = 34  # at which a comment starts
Method = TypeVar("Method", bound=Callable[..., Any])


def as_typed(key: Key) -> str:
    """Return a value for a key, as it would be typed: its example, or else its default."""
    return key.example or ("" if key.default is None else str(key.default))


def explained(key: Key) -> str:
    """Return what a reader needs to know of a key, in the language in use."""
    sentences = [f"{fill(key.label)}.", fill(key.help)]
    if key.instead_of:
        sentences.append(fill("It takes the place of {other}.", other=key.instead_of))
    if key.needs:
        sentences.append(fill("It needs {others}.", others=list(key.needs)))
    if key.aliases:
        sentences.append(fill("It may also be called: {others}.", others=list(key.aliases)))
    if not isinstance(key.default, Absent | None) and not callable(key.default):
        sentences.append(fill("By default it is {value}.", value=str(key.default)))
    return " ".join(filter(None, sentences))


def commented(inputs: type[Inputs], given: Mapping[str, str]) -> Iterator[str]:
    """Yield the lines of a study file with every key explained, and those not ``given`` disabled.

    ``given`` holds the lines of YAML that set each key.
    """
    for name, key in inputs.declared().items():
        if key.heading:
            yield f"\n# {fill(key.heading)}"
        first, *rest = given.get(name, f"# {name}: {as_typed(key)}").rstrip().splitlines()
        yield _with_comment(first, key)
        yield from rest
        yield from (line and f"# {line}" for line in _templates(key))


def _templates(key: Key) -> Iterator[str]:
    """Yield a sample of each part that a key can hold, with its optional keys disabled."""
    for part in key.kind.parts:
        if len(key.kind.parts) > 1:
            yield ""
            yield f"# {fill(part.about)}"
        opening = "- " if key.kind.listed else "  "
        for name, own in sorted(part.declared().items(), key=lambda pair: not pair[1].required):
            off = "" if own.required else "# "
            yield _with_comment(f"{opening}{off}{name}: {as_typed(own)}", own, _COLUMN - 2)
            yield from (f"  {off}{line}" for line in _templates(own))
            opening = "  "


def _with_comment(line: str, key: Key, column: int = _COLUMN) -> str:
    return f"{line:<{column}}  # {explained(key)}"


def takes(inputs: type[Inputs]) -> Callable[[Method], Method]:
    """Return a decorator that lists a method's keys in its docstring, ahead of any examples."""

    def document(method: Method) -> Method:
        lines = ["Parameters", "----------", "inputs", "    The keys below, by name."]
        for name, key in inputs.declared().items():
            lines.append(name if key.required else f"{name} : optional")
            lines.append(textwrap.indent(textwrap.fill(explained(key), 88), "    "))
        opening, heading, rest = inspect.cleandoc(method.__doc__ or "").partition("\n\nExamples\n")
        method.__doc__ = opening + "\n\n" + "\n".join(lines) + heading + rest
        return method

    return document
