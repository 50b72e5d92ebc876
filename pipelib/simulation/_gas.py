"""A natural gas, from its composition."""

from collections.abc import Mapping
from copy import copy
from functools import cached_property, lru_cache

import numpy as np

from pipelib.equations import gas_gravity
from pipelib.equations.components import COMPONENTS, Composition, extended, mole_fractions
from pipelib.simulation._cautions import WET, Cautions, checking
from pipelib.simulation._states import BACKENDS, Mixture, R, State
from pipelib.simulation._table import PropertyTable
from pipelib.simulation._viscosity import viscosity
from pipelib.text.errors import InputError, ModelWarning, suggest, warn
from pipelib.text.numbers import figures
from pipelib.text.templates import Written, fill
from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import MOLES_PER_SM3, Numbers

_CONDENSING_WATER = 44_431  # J/mol at 15 °C


class Gas:
    """A single-phase gas of up to 21 components.

    Parameters
    ----------
    composition
        Mole percent or mole fractions, by name, formula or short key such as ``C1`` or ``iC4``.
        A sum within 1 % of whole is normalised, and any other is refused. A plus fraction such as
        ``C6+`` counts as its lightest member, except in the dew point, for which it is split.
    model
        "peng-robinson", the theses' choice, or "gerg-2008", the more accurate.

    Examples
    --------
    >>> gas = Gas({"C1": 88.4, "C2": 10.4, "N2": 0.8, "CO2": 0.4}, model="gerg-2008")
    >>> print(f"{gas.molar_mass:.2f~P}, Z = {gas.z('60 bara', '300 K'):.3f}")
    17.71 g/mol, Z = 0.879
    """

    def __init__(self, composition: Mapping[str, float], model: str = "peng-robinson") -> None:
        if str(model).lower() not in BACKENDS:
            raise InputError(
                "{model} is not a gas model. {hint}",
                model=repr(model),
                hint=suggest(model, BACKENDS),
            )
        self._fractions, self._model = mole_fractions(composition), model.lower()
        self._fractions.by_gravity = getattr(composition, "by_gravity", False)
        self._molar_mass = self._mean("molar_mass")

    def __repr__(self) -> str:
        shares = []
        for key, x in self._fractions.items():
            name = f"{key}+" if self._fractions.plus.get(key) == 1 else key
            shares.append(f"{name!r}: {100 * x:.6g}")
        return f"Gas({{{', '.join(shares)}}}, model={self._model!r})"

    @property
    def composition(self) -> Composition:
        """Mole fractions by short key."""
        return copy(self._fractions)

    @property
    def model(self) -> str:
        """The name of the equation of state."""
        return self._model

    @property
    def molar_mass(self) -> Quantity:
        """The mole-weighted mean of the components' molar masses."""
        return quantity(1e3 * self._molar_mass, "g/mol")

    @property
    def gravity(self) -> float:
        """The molar mass relative to air's."""
        return float(gas_gravity(self.molar_mass))

    @property
    def higher_heating_value(self) -> Quantity:
        """The heat of burning a standard volume at 15 °C, with the water condensed."""
        return quantity(self._mean("gross_heat") * MOLES_PER_SM3 / 1e6, "MJ/Sm3")

    @property
    def lower_heating_value(self) -> Quantity:
        """The heat of burning a standard volume at 15 °C, with the water left as vapour."""
        latent = self._mean("water_formed") * _CONDENSING_WATER
        return self.higher_heating_value - quantity(latent * MOLES_PER_SM3 / 1e6, "MJ/Sm3")

    def mass_flow(self, flow: QuantityLike) -> Quantity:
        """Return the mass flow of a ``flow`` of standard volume."""
        return quantity(flow_of(self, flow) * self._standard_density, "kg/s")

    def standard_flow(self, flow: QuantityLike) -> Quantity:
        """Return the flow of standard volume of a mass ``flow``."""
        return quantity(flow_of(self, flow), "Sm3/s").to("MMscfd")

    def z(self, pressure: QuantityLike, temperature: QuantityLike) -> Numbers:
        """Return the compressibility factor, at a ``pressure`` and ``temperature``."""
        return self._state(pressure, temperature).z

    def density(self, pressure: QuantityLike, temperature: QuantityLike) -> Quantity:
        """Return the mass per actual volume, at a ``pressure`` and ``temperature``."""
        p, t = check.pressure(pressure, "pressure"), check.temperature(temperature, "temperature")
        return quantity(p * self._molar_mass / (self._at(p, t).z * R * t), "kg/m**3")

    def heat_capacity(self, pressure: QuantityLike, temperature: QuantityLike) -> Quantity:
        """Return the isobaric specific heat, at a ``pressure`` and ``temperature``."""
        return quantity(self._state(pressure, temperature).cp, "J/kg/K")

    def heat_capacity_ratio(self, pressure: QuantityLike, temperature: QuantityLike) -> Numbers:
        """Return the real gas's cp/cv, at a ``pressure`` and ``temperature``.

        At low pressure it is the k of the hand formulas.
        """
        state = self._state(pressure, temperature)
        return state.cp / state.cv

    def joule_thomson(self, pressure: QuantityLike, temperature: QuantityLike) -> Quantity:
        """Return the cooling per unit fall of pressure in a valve, at a ``pressure`` and ``temperature``."""
        return quantity(1e5 * self._state(pressure, temperature).joule_thomson, "K/bar")

    def viscosity(self, pressure: QuantityLike, temperature: QuantityLike) -> Quantity:
        """Return the dynamic viscosity at a ``pressure`` and ``temperature``.

        For a natural gas it is Lee, Gonzalez and Eakin's.
        """
        molar_density = self.density(pressure, temperature).m / self._molar_mass
        t = check.temperature(temperature, "temperature")
        return quantity(1e3 * viscosity(self._fractions, molar_density, t), "cP")

    def dew_point(self, pressure: QuantityLike) -> Quantity:
        """Return the temperature below which liquid forms at a ``pressure``, water apart.

        It is NaN where no liquid can form at that pressure, however cold the gas. It is NaN with
        a ``ModelWarning`` where it could not be computed. Every other method takes the gas to stay
        in one phase, and warns below this temperature.

        >>> print(f"{Gas({'C1': 90, 'C3': 9, 'C6': 1}).dew_point('70 bara').to('degC'):.0f}")
        24 °C
        """
        p = check.pressure(pressure, "pressure")
        if self._fractions.by_gravity:
            raise InputError(
                "A gas given by its gravity has no known dew point. Give its analysis."
            )
        dew, known = self._cautions.phases.dew_point(np.ravel(p))
        for failed in np.ravel(p)[~known & np.isfinite(np.ravel(p))][:1]:
            warn(
                Written(
                    fill(
                        "The dew point could not be computed at {pressure} bara.",
                        pressure=figures(failed / 1e5, ".4g"),
                    )
                ),
                ModelWarning,
            )
        if "H2O" in self._fractions:
            warn(WET, ModelWarning)
        return quantity(dew.reshape(np.shape(p)), "K")

    def _warn(self, p: Numbers, t: Numbers) -> None:
        for sentence in self._cautions(p, t) if checking() else ():
            warn(sentence, ModelWarning)

    @property
    def _cautions(self) -> Cautions:
        return _cautions(tuple(extended(self._fractions).items()), self._fractions.by_gravity)

    def _flow_like(self, sm3_per_second: Numbers, example: QuantityLike) -> Quantity:
        flow = quantity(sm3_per_second, "Sm3/s")
        by_mass = check.mass_flow.fits(example)
        return (self.mass_flow(flow) if by_mass else flow).to(quantity(example).units)

    def _mean(self, constant: str) -> float:
        return sum(x * getattr(COMPONENTS[key], constant) for key, x in self._fractions.items())

    @property
    def _standard_density(self) -> float:
        return MOLES_PER_SM3 * self._molar_mass

    @cached_property
    def _net_heat(self) -> float:
        return self.lower_heating_value.m_as("J/Sm3")

    @property
    def _mixture(self) -> Mixture:
        return _backend(tuple(self._fractions.items()), self._model, self._molar_mass)[0]

    @property
    def _table(self) -> PropertyTable:
        return _backend(tuple(self._fractions.items()), self._model, self._molar_mass)[1]

    def _state(self, pressure: QuantityLike, temperature: QuantityLike) -> State:
        p, t = check.pressure(pressure, "pressure"), check.temperature(temperature, "temperature")
        return self._at(p, t)

    def _at(self, p: Numbers, t: Numbers) -> State:
        state = self._mixture.at(p, t)
        if np.ndim(state.z) == 0 and np.isnan(state.z):
            raise self._no_state(
                "The {model} model finds no gas state at {pressure} bara and {temperature} K.",
                pressure=figures(p / 1e5, ".4g"),
                temperature=figures(t, ".4g"),
            )
        self._warn(p, np.where(np.isnan(state.z), np.nan, t))
        return state

    def _no_state(self, template: str, **fields: object) -> InputError:
        return InputError(
            "{problem} It covers a single gas phase up to 700 bara, from 150 to 700 K: check the "
            "pressures, temperatures and their units.",
            problem=fill(template, model=self._model, **fields),
        )


def flow_of(gas: Gas, flow: QuantityLike, name: str = "flow") -> Numbers:
    """Return a gas's flow in Sm3/s, whether it is given by standard volume or by mass."""
    if not isinstance(gas, Gas):
        raise InputError("{gas} is not a gas. Give a Gas(...) there.", gas=repr(gas))
    return check.gas_flow(flow, name, gas._molar_mass)


@lru_cache(maxsize=64)
def _backend(
    fractions: tuple[tuple[str, float], ...], model: str, molar_mass: float
) -> tuple[Mixture, PropertyTable]:
    # Kept outside Gas, so that equal gases share one table and a Gas can be copied or pickled.
    mixture = Mixture(dict(fractions), model)
    return mixture, PropertyTable(mixture, molar_mass)


@lru_cache(maxsize=64)
def _cautions(fractions: tuple[tuple[str, float], ...], by_gravity: bool) -> Cautions:
    return Cautions(dict(fractions), by_gravity)
