"""Gas properties interpolated on a fixed lattice, so that a solve rarely waits for CoolProp."""

import threading

import numpy as np

from pipelib.simulation._states import (
    HIGHEST_PRESSURE,
    HIGHEST_TEMPERATURE,
    LOWEST_TEMPERATURE,
    Mixture,
    R,
)
from pipelib.simulation._viscosity import viscosity
from pipelib.units.check import Numbers

_PRESSURE_STEP, _TEMPERATURE_STEP = 2e5, 2.0
# The outermost cells lie outside the model's range. They hold NaN and catch every stray state.
_COLDEST = LOWEST_TEMPERATURE - _TEMPERATURE_STEP
_ROWS = round(HIGHEST_PRESSURE / _PRESSURE_STEP) + 1
_COLUMNS = round((HIGHEST_TEMPERATURE - _COLDEST) / _TEMPERATURE_STEP) + 1


class PropertyTable:
    """Bilinear cells, each filled when a run first enters it.

    The lattice is the same for every run, so no result depends on what was solved before it.
    """

    def __init__(self, mixture: Mixture, molar_mass: float) -> None:
        self._mixture, self._molar_mass = mixture, molar_mass
        self._nodes: dict[tuple[int, int], Numbers] = {}
        self._slots = np.zeros(_ROWS * _COLUMNS, dtype=np.intp)  # 0 marks an empty cell
        self._coefficients = np.zeros((4, 5, 1))
        self._lock = threading.Lock()

    def __call__(self, pressure: Numbers, temperature: Numbers) -> Numbers:
        """Return Z R, cp, the Joule-Thomson coefficient, compressibility and viscosity, in SI."""
        if not np.ndim(pressure):
            return self._at_one(float(pressure), float(temperature))
        u = np.fmin(pressure * (1 / _PRESSURE_STEP), _ROWS - 1)
        w = np.fmin(np.fmax((temperature - _COLDEST) / _TEMPERATURE_STEP, 0), _COLUMNS - 1)
        row, column = np.floor(u), np.floor(w)
        cells = (row * _COLUMNS + column).astype(np.intp)
        slots = self._slots.take(cells)
        if not slots.all():
            self._fill(cells)
            slots = self._slots.take(cells)
        u -= row
        w -= column
        a, b, c, d = self._coefficients.take(slots, axis=2, mode="clip")
        # a + u b + w (c + u d), in place: new arrays would cost more than the arithmetic.
        d *= u
        d += c
        d *= w
        b *= u
        b += a
        b += d
        return b

    def _at_one(self, pressure: float, temperature: float) -> Numbers:
        u, w = pressure * (1 / _PRESSURE_STEP), (temperature - _COLDEST) / _TEMPERATURE_STEP
        if not (0 <= u < _ROWS - 1 and 0 <= w < _COLUMNS - 1):
            return [np.nan] * 5
        cell = int(u) * _COLUMNS + int(w)
        if not self._slots[cell]:
            self._fill(np.array([cell]))
        u, w = u % 1, w % 1
        corners = self._coefficients[:, :, self._slots[cell]].T.tolist()
        return [a + u * b + w * (c + u * d) for a, b, c, d in corners]

    def _fill(self, cells: Numbers) -> None:
        with self._lock:
            cells = np.unique(cells)
            cells = cells[self._slots[cells] == 0]
            new = np.empty((4, 5, cells.size))
            for index, cell in enumerate(cells):
                i, j = divmod(int(cell), _COLUMNS)
                a, b, c, d = (self._node(i + di, j + dj) for dj in (0, 1) for di in (0, 1))
                new[..., index] = a, b - a, c - a, d - c - b + a
            first = self._coefficients.shape[2]
            self._coefficients = np.concatenate([self._coefficients, new], axis=2)
            self._slots[cells] = first + np.arange(cells.size)

    def _node(self, i: int, j: int) -> Numbers:
        if (i, j) not in self._nodes:
            p, t = max(i * _PRESSURE_STEP, 100.0), _COLDEST + j * _TEMPERATURE_STEP
            state = self._mixture.at(p, t)
            zr = state.z * R / self._molar_mass
            mu = viscosity(self._mixture.fractions, p / (state.z * R * t), t)
            values = zr, state.cp, state.joule_thomson, state.compressibility, mu
            self._nodes[i, j] = np.array(values)
        return self._nodes[i, j]
