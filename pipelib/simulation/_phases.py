"""Where a gas stops being one: Michelsen's tangent-plane test, on Peng-Robinson's fugacities.

It serves both gas models, since CoolProp's own search fails over much of a real gas's envelope.
Water is left out, so this is the hydrocarbon dew point.
"""

from collections.abc import Mapping

import numpy as np

from pipelib.equations.components import COMPONENTS
from pipelib.simulation._states import HIGHEST_PRESSURE, R
from pipelib.units.check import Numbers

_OMEGA_A, _OMEGA_B = 0.4572355289, 0.0777960739
_CRITICAL_VOLUME = 3.9514  # over the covolume b
_MOST_SUBSTITUTIONS = 150
_SCAN, _SUBDIVISIONS, _REFINEMENTS = 140, 12, 3


class Phases:
    """The phase behaviour of one composition. States are flat arrays, in Pa and K."""

    def __init__(self, fractions: Mapping[str, float]) -> None:
        dry = {key: x for key, x in fractions.items() if key != "H2O"} or dict(fractions)
        self._z = np.array(list(dry.values())) / sum(dry.values())
        self._tc, self._pc, self._omega = (
            np.array([getattr(COMPONENTS[key], name) for key in dry])
            for name in ("critical_temperature", "critical_pressure", "acentric_factor")
        )
        self._b = _OMEGA_B * R * self._tc / self._pc

    def not_gas(self, p: Numbers, t: Numbers) -> Numbers:
        """Say of each state whether it splits in two phases, or is all liquid."""
        split, liquid, _ = self._test(p, t)
        return split | liquid

    def dew_point(self, p: Numbers) -> tuple[Numbers, Numbers]:
        """Return the highest temperature with two phases, or NaN, and whether that is known."""
        scan = np.geomspace(1.02 * self._tc.max(), 0.3 * self._z @ self._tc, _SCAN)
        t, rows = np.tile(scan, (p.size, 1)), np.arange(p.size)
        known = (p <= HIGHEST_PRESSURE) & np.ones(p.size, bool)
        for refinement in range(_REFINEMENTS + 1):
            tested = self._test(np.repeat(p, t.shape[1]), t.ravel())
            split, liquid, volume = (values.reshape(t.shape) for values in tested)
            wet = split | liquid
            if not refinement:
                known &= wet.any(axis=1) & ~wet[:, 0]
            cold = np.maximum(wet.argmax(axis=1), 1)
            edges = t[rows, cold - 1], t[rows, cold]
            t = np.linspace(*edges, _SUBDIVISIONS + 1, axis=1)
        # Above the envelope a gas thickens into a liquid by degrees, with no surface between them.
        boundary = split[rows, cold] | (volume[rows, cold - 1] > 1.05 * volume[rows, cold])
        return np.where(known & boundary, np.mean(edges, axis=0), np.nan), known

    def _test(self, p: Numbers, t: Numbers) -> tuple[Numbers, Numbers, Numbers]:
        """Return whether each state splits, whether it is a liquid, and its volume over b."""
        p, t = p[:, None], t[:, None]
        with np.errstate(all="ignore"):
            m = 0.37464 + 1.54226 * self._omega - 0.26992 * self._omega**2
            alpha_root = abs(1 + m * (1 - np.sqrt(t / self._tc)))
            root_a = np.sqrt(_OMEGA_A * p / self._pc) * self._tc / t * alpha_root
            b = self._b * p / (R * t)
            log_phi, z = _log_fugacity(self._z, root_a, b)
            volume = z / (b @ self._z)
            # Taken as one fluid, the mixture is below its critical temperature where a/bRT is high.
            subcritical = (root_a @ self._z) ** 2 / (b @ self._z) > _OMEGA_A / _OMEGA_B
            wilson = np.log(self._pc / p) + 5.373 * (1 + self._omega) * (1 - self._tc / t)
            split = np.zeros(len(t), bool)
            for sign in (-1, 1) if self._z.size > 1 else ():  # a trial drop, then a trial bubble
                i = np.flatnonzero(~split)
                feed = np.log(self._z) + log_phi[i]
                split[i] = _unstable(feed, np.log(self._z) + sign * wilson[i], root_a[i], b[i])
        return split, subcritical & (volume < _CRITICAL_VOLUME), volume


def _unstable(feed: Numbers, trial: Numbers, root_a: Numbers, b: Numbers) -> Numbers:
    """Say whether a second phase lowers the Gibbs energy, from the logs of its trial amounts."""
    found, live = np.zeros(len(feed), bool), np.arange(len(feed))
    for _ in range(_MOST_SUBSTITUTIONS):
        if not live.size:
            break
        x = np.exp(trial - trial.max(axis=1, keepdims=True))
        x /= x.sum(axis=1, keepdims=True)
        new = feed[live] - _log_fugacity(x, root_a[live], b[live])[0]
        distance = (x * (np.log(x + 1e-300) - new)).sum(axis=1)
        found[live] = distance < -1e-9
        going = ~found[live] & (abs(new - trial).max(axis=1) > 1e-5)
        live, trial = live[going], new[going]
    return found


def _log_fugacity(x: Numbers, root_a: Numbers, b: Numbers) -> tuple[Numbers, Numbers]:
    """Return ln φ of each component, and Z, on the root of lower Gibbs energy."""
    root_mix, big_b = (x * root_a).sum(axis=1), (x * b).sum(axis=1)
    big_a = root_mix**2
    z = _outer_roots(
        big_b - 1, big_a - 3 * big_b**2 - 2 * big_b, big_b * (big_b**2 + big_b - big_a)
    )
    repulsion = np.log(z - big_b)
    ratio = (z + (1 + 2**0.5) * big_b) / (z + (1 - 2**0.5) * big_b)
    attraction = big_a / (8**0.5 * big_b) * np.log(ratio)
    gibbs = z - repulsion - attraction
    liquid = gibbs[1] < gibbs[0]
    z, repulsion, attraction = (
        np.where(liquid, *v[::-1])[:, None] for v in (z, repulsion, attraction)
    )
    size = b / big_b[:, None]
    return size * (z - 1) - repulsion - attraction * (2 * root_a / root_mix[:, None] - size), z[
        :, 0
    ]


def _outer_roots(c2: Numbers, c1: Numbers, c0: Numbers) -> Numbers:
    """Return the largest and the least real root of z³ + c2 z² + c1 z + c0."""
    q, r = (c2**2 - 3 * c1) / 9, (2 * c2**3 - 9 * c2 * c1 + 27 * c0) / 54
    angle = np.arccos(r / np.sqrt(q**3))
    three = -2 * np.sqrt(q) * np.cos((angle + [[2 * np.pi], [0]]) / 3)
    s = -np.copysign(np.cbrt(abs(r) + np.sqrt(r**2 - q**3)), r)
    z = np.where(r**2 < q**3, three, s + q / s) - c2 / 3
    return z - (((z + c2) * z + c1) * z + c0) / ((3 * z + 2 * c2) * z + c1)  # a tiny root's digits
