"""A study's worked steps: in the reader's system of units, with each symbol defined."""

import ast
import copy
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from pipelib.notebook import _latex as latex
from pipelib.notebook._display import Trusted, say, sentence
from pipelib.notebook._steps import Worksheet
from pipelib.text.templates import Written, fill, unit_words
from pipelib.units import quantity


class Measure(NamedTuple):
    """How a kind of value is labelled in SI and in field units, and the two as pint names them."""

    si_label: str
    field_label: str
    si: str = ""
    field: str = ""


class Symbol(NamedTuple):
    """What a letter means, as it would stand after "is". ``latex`` is for a name that needs it."""

    meaning: str
    measure: Measure = Measure("", "")
    latex: str = ""


def in_both(label: object) -> Measure:
    """Return the measure of a value that is given in one unit, with this ``label``, in both systems."""
    return Measure(str(label), str(label))


class Steps:
    """A hand calculation. Its values go in and come out in SI, whichever system it is shown in.

    Parameters
    ----------
    in_field_units
        Whether to show and work the steps in field units.
    symbols
        Every name that a step may use.
    **values
        The starting numbers, as for ``take``.
    """

    def __init__(self, in_field_units: bool, symbols: Mapping[str, Symbol], **values: Any) -> None:
        self.in_field_units, self._symbols = in_field_units, symbols
        self._sheet = Worksheet(None, {name: each.latex for name, each in symbols.items()})
        self._defined: frozenset[str] = frozenset()
        self.take(**values)

    def __getattr__(self, name: str) -> float:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._sheet, name) / self._factor(name)

    def take(self, **values: Any) -> None:
        """Set ``values`` that were computed elsewhere, as plain numbers in SI."""
        self._sheet.rounded(**{name: x * self._factor(name) for name, x in values.items()})

    def branch(self) -> "Steps":
        """Return a copy to go on with."""
        other = copy.copy(self)
        other._sheet = self._sheet.branch()
        return other

    def work(self, equation: str, field: str = "", show: bool = True) -> None:
        """Work ``"x = expression"``, and define the symbols that are new.

        Parameters
        ----------
        equation
            The step in SI, which serves in field units too if it needs no constant there.
        field
            Its right-hand side in field units, with the textbook's constants.
        show
            With False the step is worked, but not displayed.
        """
        name, _, formula = (part.strip() for part in equation.partition("="))
        if field and self.in_field_units:
            formula = field
        self._sheet.step(f"{name} = {formula}", self._label(name), show=show)
        if show:
            self._define([name, *_names_in(formula)])

    def _define(self, names: list[str]) -> None:
        new = [name for name in dict.fromkeys(names) if name not in self._defined]
        self._defined |= set(new)
        if new:
            say("Here {definitions}.", definitions=Trusted("; ".join(map(self._definition, new))))

    def _definition(self, name: str) -> str:
        symbol, unit = self._symbols[name], unit_words(self._label(name))
        return sentence(
            "{symbol} is {meaning} ({unit})" if unit else "{symbol} is {meaning}",
            symbol=Trusted(f"${symbol.latex or latex.symbol(name)}$"),
            meaning=Written(fill(symbol.meaning)),
            unit=unit,
        )

    def _label(self, name: str) -> str:
        measure = self._symbols[name].measure
        return measure.field_label if self.in_field_units else measure.si_label

    def _factor(self, name: str) -> float:
        return _to_field(self._symbols[name].measure) if self.in_field_units else 1.0


@cache
def _to_field(measure: Measure) -> float:
    return quantity(1, measure.si).m_as(measure.field) if measure.si else 1.0


def _names_in(formula: str) -> list[str]:
    nodes = list(ast.walk(ast.parse(formula)))
    functions = [node.func for node in nodes if isinstance(node, ast.Call)]
    names = [x for x in nodes if isinstance(x, ast.Name) and x not in functions and x.id != "pi"]
    return [each.id for each in sorted(names, key=lambda each: each.col_offset)]
