"""The viscosity of any gas, on plain SI numbers.

Natural gas follows Lee, Gonzalez and Eakin. In other gases that correlation serves only for the
hydrocarbons, the rest take CoolProp's, and Herning and Zipperer's rule mixes them.
"""

from collections.abc import Mapping

import numpy as np

from pipelib.equations._properties import lee_kernel
from pipelib.equations.components import COMPONENTS
from pipelib.units.check import Numbers

_BLEND_FROM, _BLEND_TO = 0.10, 0.20  # the share of other components over which the methods cross
_NO_VISCOSITY = {"CO": "N2"}  # in CoolProp; these two are within 1 % of each other
_CONDENSABLE = ("H2O", "H2S")  # taken at their own density: at the mixture's they would be liquid


def hydrocarbons(fractions: Mapping[str, float]) -> dict[str, float]:
    """Return the fractions of the hydrocarbons alone."""
    return {key: x for key, x in fractions.items() if key.lstrip("in")[1:].isdigit() and "C" in key}


def viscosity(fractions: Mapping[str, float], molar_density: Numbers, t: Numbers) -> Numbers:
    """Return the dynamic viscosity, which is continuous in the composition."""
    burnable = hydrocarbons(fractions)
    share = sum(burnable.values())
    across = np.clip((1 - share - _BLEND_FROM) / (_BLEND_TO - _BLEND_FROM), 0, 1)
    natural = lee_kernel(molar_density * _mass(fractions), t, _mass(fractions))
    if not across:
        return natural
    parts = []
    if share:
        mass = _mass(burnable) / share
        parts.append((share * mass**0.5, lee_kernel(molar_density * mass, t, mass)))
    for key in (key for key in fractions if key not in burnable):
        density = molar_density * (fractions[key] if key in _CONDENSABLE else 1)
        parts.append((fractions[key] * COMPONENTS[key].molar_mass ** 0.5, _pure(key, density, t)))
    mixed = sum(weight * value for weight, value in parts) / sum(weight for weight, _ in parts)
    return natural + across**2 * (3 - 2 * across) * (mixed - natural)


def _mass(fractions: Mapping[str, float]) -> float:
    return sum(x * COMPONENTS[key].molar_mass for key, x in fractions.items())


def _pure(key: str, molar_density: Numbers, t: Numbers) -> Numbers:
    from CoolProp import CoolProp

    state = CoolProp.AbstractState("HEOS", COMPONENTS[_NO_VISCOSITY.get(key, key)].coolprop)
    state.specify_phase(CoolProp.iphase_gas)

    def at(density: float, kelvin: float) -> float:
        try:
            state.update(CoolProp.DmolarT_INPUTS, density, kelvin)
            return state.viscosity()
        except ValueError:
            return np.nan

    with np.errstate(all="ignore"):
        return np.vectorize(at, otypes=[float])(molar_density, t)[()]
