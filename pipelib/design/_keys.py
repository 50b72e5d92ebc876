"""Declaring an input once: how it is read, what it is called, and what is assumed without it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from pipelib.design._kinds import Kind


class Assumed(NamedTuple):
    """Wraps a ``value`` that the caller has had to assume, so that the record says so."""

    value: Any


class Fitted(Assumed):
    """Wraps a ``value`` that was fitted to the caller's data, so that the record says so."""


class Tried(NamedTuple):
    """Wraps a value of our own, already read and not to be checked. It may hold many scenarios."""

    value: Any


class Absent(str):
    """The words for what is assumed when an optional input is left out."""


@dataclass(eq=False)
class Key:
    """One input. The readers, the reports, ``pipelib new``, ``help`` and the manual all use this.

    Parameters
    ----------
    kind
        How its value is read, and in which unit a report shows it.
    label, help
        What a report calls it, and any sentences that a reader needs to fill it in.
    default
        What is assumed without it: a value as it would be typed, or a function of the inputs.
    example
        A value as it would be typed, if it has no default to serve as one.
    needs
        The keys that must be given with it.
    instead_of
        A key that it replaces. The two cannot both be given.
    derived
        A function of the inputs that gives its value when another key has replaced it.
    used_with, unless
        It is used only if one of the first keys is given, and none of the second.
    aliases
        Other names under which it may be given.
    leads
        Whether a report shows every value of this kind in the unit that this one was typed in.
    spread
        A function of its value and the inputs, which gives the ends of its range of sensitivity.
    heading, last
        The title of the group of keys that it opens in an example study, and whether it is listed
        after a subclass's own keys.
    """

    kind: Kind
    label: str
    help: str = ""
    required: bool = False
    default: Any = None
    example: str = ""
    needs: tuple[str, ...] = ()
    instead_of: str = ""
    derived: Callable[[Any], Any] | None = None
    used_with: tuple[str, ...] = ()
    unless: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    leads: bool = False
    spread: Callable[[Any, Any], tuple[Any, Any]] | None = None
    heading: str = ""
    last: bool = False

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, inputs: Any, owner: type) -> Any:
        return self if inputs is None else inputs._value_of(self)

    def read(self, value: Any, name: str) -> Any:
        """Return a value as it was meant, or refuse it by this name."""
        return self.kind.read(value, name)


def required(kind: Kind, label: str, help: str = "", **details: Any) -> Any:
    """Declare an input that only the reader can know. The arguments are those of ``Key``."""
    return Key(kind, label, help, required=True, **details)


def optional(kind: Kind, label: str, help: str = "", **details: Any) -> Any:
    """Declare an input with a customary default or none. The arguments are those of ``Key``."""
    return Key(kind, label, help, **details)


def scaled(low: float, high: float) -> Callable[[Any, Any], tuple[Any, Any]]:
    """Return a spread from so many times a value to so many."""

    def spread(value: Any, inputs: Any) -> tuple[Any, Any]:
        return low * value, high * value

    return spread
