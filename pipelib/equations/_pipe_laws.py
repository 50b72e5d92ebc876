"""The friction laws that a gas pipe may follow, and the customary values of its roughness."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from pipelib.equations._friction import _LAWS, friction_kernel
from pipelib.equations._gas_flow import PanhandleA, PanhandleB, Weymouth, _FlowEquation
from pipelib.equations._properties import AIR
from pipelib.text.errors import InputError, suggest
from pipelib.units import check, quantity
from pipelib.units.check import Numbers

# docs/models.md gives the source of each.
ROUGHNESSES = {
    "smooth": "0.0015 mm",
    "coated": "0.005 mm",
    "new": "0.0007 in",
    "commercial": "0.0018 in",
    "aged": "0.12 mm",
}
_INCH = 0.0254
_SCFD_OF_AIR = quantity(1e3 / (check.MOLES_PER_SM3 * AIR), "Sm3/s").m_as("scfd")  # in 1 kg/s


class Textbook(NamedTuple):
    """A flow equation, as the transmission factor F = c (Q G / (E D))^a D^b that it implies.

    That is in scfd and inches. Q G / D is the Reynolds number at one fixed viscosity, so these
    equations see neither the gas's real viscosity nor the wall's roughness.
    """

    title: str
    equation: type[_FlowEquation]
    constant: float
    flow_exponent: float
    bore_exponent: float

    def friction(
        self, flux: Numbers, bore: Numbers, roughness: Numbers, efficiency: Numbers, mu: Numbers
    ) -> Numbers:
        """Return the Darcy friction factor, from the arguments of any ``pipe_law``."""
        inches = bore / _INCH
        of_air = flux * np.pi / 4 * bore**2 * _SCFD_OF_AIR
        by_flow = (of_air / (efficiency * inches)) ** self.flow_exponent
        return 4 / (self.constant * by_flow * inches**self.bore_exponent) ** 2


TEXTBOOKS = {
    "weymouth": Textbook("Weymouth", Weymouth, 11.18, 0, 0.167),
    "panhandle-a": Textbook("Panhandle A", PanhandleA, 7.211, 0.07305, 0),
    "panhandle-b": Textbook("Panhandle B", PanhandleB, 16.70, 0.01961, 0),
}
PIPE_LAWS = (*_LAWS, *TEXTBOOKS)


def pipe_law(name: str) -> Callable[..., Numbers]:
    """Return a named law of the Darcy friction factor, for plain numbers in SI.

    It takes the mass flux, the bore, the relative roughness, the efficiency and the viscosity.
    The caller still divides the factor by the square of the efficiency.
    """
    key = str(name).lower()
    if key not in PIPE_LAWS:
        raise InputError(
            "{name} is not a friction law. {hint}", name=repr(name), hint=suggest(name, PIPE_LAWS)
        )
    return TEXTBOOKS[key].friction if key in TEXTBOOKS else partial(_by_reynolds, _LAWS[key])


def _by_reynolds(
    turbulent: Callable[..., Numbers],
    flux: Numbers,
    bore: Numbers,
    roughness: Numbers,
    efficiency: Numbers,
    mu: Numbers,
) -> Numbers:
    return friction_kernel(flux * bore / mu, roughness, turbulent)
