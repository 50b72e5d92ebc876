"""Where a gas state lies outside what the models can be trusted for."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

import numpy as np

from pipelib.simulation._phases import Phases
from pipelib.simulation._viscosity import hydrocarbons
from pipelib.text.templates import fill, phrase
from pipelib.units import quantity
from pipelib.units.check import Numbers, together

_HIGHEST_BARA, _COLDEST, _HOTTEST = 350.0, 225.0, 450.0
_MOST_TESTED = 60  # of a batch's states: the coldest in each of so many bands of pressure
WET = phrase(
    "The gas holds water. Its dew point here is that of the hydrocarbons: free water and hydrates "
    "are not covered."
)


class Cautions:
    """The reasons to distrust what is computed for one composition."""

    def __init__(self, fractions: Mapping[str, float], by_gravity: bool = False) -> None:
        self.phases, self._by_gravity = Phases(fractions), by_gravity
        self._always = [WET] if "H2O" in fractions else []
        share, methane = sum(hydrocarbons(fractions).values()), fractions.get("C1", 0)
        if share > 0.1 and methane < 0.7 * share:
            self._always.append(
                fill(
                    "The gas's hydrocarbons are only {share:.0%} methane, outside the range of the "
                    "viscosity correlation, which is for natural gas.",
                    share=methane / share,
                )
            )
        self._wet_cell = lru_cache(maxsize=4096)(self._test_cell)

    def __call__(self, pressure: Numbers, temperature: Numbers) -> list[str]:
        """Return a sentence for each reason to distrust these states, in Pa and K."""
        p, t = (values.ravel() for values in together(pressure, temperature))
        real = np.isfinite(p + t)
        p, t, found = p[real], t[real], list(self._always)
        if not p.size:
            return []
        if p.max() > 1e5 * _HIGHEST_BARA or t.min() < _COLDEST or t.max() > _HOTTEST:
            found.append(
                fill(
                    "The gas reaches {top:.0f} and {low:.0f} to {high:.0f}, outside the model's range "
                    "of {coldest:.0f} to {hottest:.0f} and up to {highest:.0f}.",
                    top=quantity(p.max() / 1e5, "bara"),
                    low=quantity(t.min(), "K"),
                    high=quantity(t.max(), "K"),
                    coldest=quantity(_COLDEST, "K"),
                    hottest=quantity(_HOTTEST, "K"),
                    highest=quantity(_HIGHEST_BARA, "bara"),
                )
            )
        if self.may_condense(p.min(), p.max(), t.min()):
            found += self._liquid(p, t)
        return found

    def may_condense(self, lowest: float, highest: float, coldest: float) -> bool:
        """Say, quickly and erring towards yes, whether liquid can form within these bounds."""
        steps = math.floor(4 * math.log(lowest)), math.ceil(4 * math.log(highest))
        return not self._by_gravity and self._wet_cell(*steps, math.floor(coldest / 4))

    def _test_cell(self, low: int, high: int, cold: int) -> bool:
        p = np.exp(np.arange(2 * low, 2 * high + 1) / 8)
        return bool(self.phases.not_gas(p, np.full(p.size, max(4.0 * cold - 1, 1))).any())

    def _liquid(self, p: Numbers, t: Numbers) -> list[str]:
        band = np.floor(_MOST_TESTED * np.log(p / p.min()) / (np.log(p.max() / p.min()) + 1e-9))
        by_cold = np.argsort(t)
        tested = np.sort(np.unique(band[by_cold], return_index=True)[1])
        wet = by_cold[tested][self.phases.not_gas(p[by_cold[tested]], t[by_cold[tested]])]
        if not wet.size:
            return []
        bara, celsius = p[wet[0]] / 1e5, t[wet[0]] - 273.15
        dew = self._dew_point(round(bara, 1) or bara) - 273.15
        told = phrase(
            "At {pressure:.1f} the gas is at {temperature:.0f}, below its dew point of {dew:.0f}. "
            "Liquid would form, which the model ignores."
            if dew > celsius - 1
            else "At {pressure:.1f} and {temperature:.0f} the fluid is not a gas, but a liquid or as "
            "dense as one, which the model does not cover."
        )
        state = {"pressure": quantity(bara, "bara"), "temperature": quantity(celsius, "degC")}
        return [fill(told, dew=quantity(dew, "degC"), **state)]

    def _dew_point(self, bara: float) -> float:
        return self.phases.dew_point(np.array([1e5 * bara]))[0][0]


_checking = ContextVar("checking", default=True)


@contextmanager
def unchecked() -> Iterator[None]:
    """Raise no caution meanwhile: a search visits states on which no answer rests."""
    token = _checking.set(False)
    try:
        yield
    finally:
        _checking.reset(token)


def checking() -> bool:
    """Say whether cautions are to be raised."""
    return _checking.get()
