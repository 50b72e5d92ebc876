"""Every public name explains its parameters: under a numpydoc heading, or in ``backticks``."""

import importlib
import inspect
import re

import pytest

from pipelib.equations._reciprocating import Stage
from pipelib.notebook._assumptions import Assumptions
from pipelib.notebook._exercise import Marked
from pipelib.notebook._ledger import Ledger
from pipelib.notebook._sensitivity import Sensitivity
from pipelib.notebook._steps import Worksheet
from pipelib.simulation._products import Gradient
from pipelib.studies._file import INPUTS

PUBLIC = "cli design economics equations notebook notebook.studies publish simulation tables units".split()
# These are in no __all__, but public functions hand them to the reader.
RETURNED = [Assumptions, Gradient, Ledger, Marked, Sensitivity, Stage, Worksheet]


def exported():
    for module in ["pipelib", *(f"pipelib.{name}" for name in PUBLIC)]:
        module = importlib.import_module(module)
        yield from (getattr(module, name) for name in module.__all__)


def with_its_members(thing):
    yield thing
    if inspect.isclass(thing):
        for name, member in inspect.getmembers(thing):
            if not name.startswith("_"):
                yield member.fget if isinstance(member, property) else member


def is_held_to_the_rule(thing):
    if not (inspect.isclass(thing) or inspect.isfunction(thing) or inspect.ismethod(thing)):
        return False
    return thing.__module__.partition(".")[0] == "pipelib"


def definitions():
    found = [each for thing in [*exported(), *RETURNED] for each in with_its_members(thing)]
    return list(dict.fromkeys(filter(is_held_to_the_rule, found)))


def parameters(thing):
    try:
        names = inspect.signature(thing).parameters
        keys = INPUTS[thing.__qualname__].declared() if thing.__qualname__ in INPUTS else ()
        return {name for name in [*names, *keys] if name != "self" and not name.startswith("_")}
    except ValueError:  # an exception that takes what Python's own take
        return set()


def listed(docstring, heading):
    """Return the names that have an entry, with a description, under a heading."""
    section = re.search(rf"^{heading}\n-+\n(.*?)(\n\n\w+\n-+\n|\Z)", docstring, re.M | re.S)
    entries = re.findall(r"^([*\w, ]+?)(?: : .*)?\n    \S", section[1] if section else "", re.M)
    return {name.strip(" *") for entry in entries for name in entry.split(",")}


def faults(thing):
    """Return the parameters that a docstring leaves out, and those that it lists in error."""
    docstring = inspect.cleandoc(thing.__doc__ or "")
    entries = listed(docstring, "Parameters")
    named = entries | listed(docstring, "Attributes") | set(re.findall(r"``(\w+)``", docstring))
    return parameters(thing) - named, entries - parameters(thing)


@pytest.mark.parametrize("thing", definitions(), ids=lambda thing: thing.__qualname__)
def test_a_public_definition_explains_its_parameters(thing):
    assert inspect.getdoc(thing)  # which an overriding method inherits
    left_out, unknown = faults(thing)
    assert not left_out and not unknown


def test_a_passing_word_or_an_outdated_entry_does_not_count():
    def drop(flow, bore, length, *more):
        """Return the drop of a flow over a ``length``.

        Parameters
        ----------
        bore, diameter : Quantity
            The size.
        *more
            The rest.

        Returns
        -------
        flow : Quantity
            Not a parameter.
        """

    assert faults(drop) == ({"flow"}, {"diameter"})
