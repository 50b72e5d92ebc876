"""States of a gas mixture from CoolProp, on plain SI numbers."""

import threading
import weakref
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from pipelib.equations.components import COMPONENTS
from pipelib.equations.constants import R as R  # other modules still import it from here
from pipelib.units.check import Numbers, together

BACKENDS = {"peng-robinson": "PR", "gerg-2008": "GERG2008"}
# Nothing is evaluated outside these; docs/models.md gives the narrower range that is validated.
HIGHEST_PRESSURE = 700e5
LOWEST_TEMPERATURE, HIGHEST_TEMPERATURE = 150.0, 700.0


class State(NamedTuple):
    """Properties per kilogram."""

    z: Numbers
    cp: Numbers
    cv: Numbers
    joule_thomson: Numbers
    compressibility: Numbers  # -(p/v) (dv/dp) at constant T: 1 for an ideal gas
    enthalpy: Numbers


class Mixture:
    """One composition under one equation of state, always taken as a single gas phase."""

    def __init__(self, fractions: Mapping[str, float], model: str) -> None:
        from CoolProp import CoolProp  # here, because it takes seconds to import

        self._coolprop: Any = CoolProp
        self.fractions = fractions
        names = "&".join(COMPONENTS[key].coolprop for key in fractions)
        self._state = self._coolprop.AbstractState(BACKENDS[model], names)
        self._state.set_mole_fractions(list(fractions.values()))
        self._lock = threading.Lock()
        # CoolProp prints a long complaint about any state still alive when Python exits.
        weakref.finalize(self, vars(self).clear)

    def at(self, pressure: Numbers, temperature: Numbers) -> State:
        """Return the state at each pressure and temperature, NaN where the model has none."""
        p, t = together(pressure, temperature)
        values = np.full((p.size, len(State._fields)), np.nan)
        inside = (p <= HIGHEST_PRESSURE) & (t >= LOWEST_TEMPERATURE) & (t <= HIGHEST_TEMPERATURE)
        with self._lock:
            for i in np.flatnonzero(inside):
                values[i] = self._evaluate(p.flat[i], t.flat[i])
        return State(*values.T.reshape(len(State._fields), *p.shape))

    def temperature_at(self, enthalpy: Numbers, p: Numbers, guess: Numbers) -> Numbers:
        """Return the temperature at which the enthalpy has a value, by Newton's method."""
        t = guess
        for _ in range(40):
            state = self.at(p, t)
            change = np.clip((enthalpy - state.enthalpy) / state.cp, -60, 60)
            t = t + change
            if not np.any(np.abs(change) > 1e-4):
                break
        return np.where(np.abs(change) <= 1e-4, t, np.nan)[()]

    def _evaluate(self, p: float, t: float) -> State | float:
        coolprop, state = self._coolprop, self._state
        # An imposed phase saves a stability search. The second helps dense gas to converge.
        for phase in (coolprop.iphase_gas, coolprop.iphase_supercritical_gas):
            state.specify_phase(phase)
            try:
                state.update(coolprop.PT_INPUTS, p, t)
                found = State(
                    state.compressibility_factor(),
                    state.cpmass(),
                    state.cvmass(),
                    state.first_partial_deriv(coolprop.iT, coolprop.iP, coolprop.iHmass),
                    state.isothermal_compressibility() * p,
                    state.hmass(),
                )
            except ValueError:
                continue
            if found.compressibility > 0 and found.cp >= found.cv > 0:
                return found
        return np.nan
