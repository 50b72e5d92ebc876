"""What the studies of a gas share: the gas, and for a line its route, its inlet and its limits."""

from functools import cached_property
from typing import Any

import numpy as np

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import missing_keys
from pipelib.design._keys import Absent, Key, optional, required, scaled
from pipelib.design._readers import measure
from pipelib.design._record import result
from pipelib.equations._pipe_laws import PIPE_LAWS, TEXTBOOKS
from pipelib.equations.components import COMPONENTS, Composition, normalised
from pipelib.simulation import AtRest, Check, Gas, GasLine, LineRun, Pipe
from pipelib.simulation._limits import against
from pipelib.simulation._states import BACKENDS
from pipelib.studies._keys import StudyInputs, wall_roughness, warmer_and_colder
from pipelib.tables import Profile, read_profile
from pipelib.text.errors import InputError, InputWarning, warn
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, check, quantity
from pipelib.units._standard import rebased

DEFAULT_MODEL = "gerg-2008"
_OLD_PIPE = 0.85  # the efficiency that ``aged_efficiency`` gives beyond twenty years
# What a stand-in gas holds besides methane, in the proportions of a usual pipeline gas.
_HEAVIER = {"C2": 0.55, "C3": 0.15, "N2": 0.15, "CO2": 0.15}
_GRAVITY = check.Kind(
    "a plain number", None, "0.62", "from 0.55 to 0.9", lambda x: (x >= 0.55) & (x <= 0.9)
)
_BASE = check.Kind(
    "a temperature", "K", "'20 degC'", "from 0 to 30 °C", lambda x: (x >= 273.1) & (x <= 303.2)
)

ARRIVAL = (
    result("arrival_pressure", "run.outlet_pressure", "pressure", "Arrival pressure"),
    result("arrival_temperature", "run.outlet_temperature", "temperature", "Arrival temperature"),
    result("highest_velocity", "run.max_velocity", "velocity", "Highest velocity"),
)
AT_REST = result(
    "pressure_at_rest", "at_rest.shut_in", "pressure", "Highest pressure with the outlet shut"
)


def _stand_in(given: "GasInputs") -> Composition | None:
    """Return a gas of the gravity given: methane, with as much of the usual rest as that takes."""
    if given.gravity is None:
        return None
    methane = Gas({"C1": 1})
    heavier = sum(x * COMPONENTS[key].molar_mass for key, x in _HEAVIER.items())
    share = max(given.gravity / methane.gravity - 1, 0) / (heavier / methane._molar_mass - 1)
    gas = normalised({"C1": 1 - share} | {key: share * x for key, x in _HEAVIER.items()}, {})
    gas.by_gravity = True
    return gas


class GasInputs(StudyInputs):
    """A gas."""

    composition: Composition = required(
        kinds.analysis,
        "Gas, in mol %",
        "A table, or the shares in place.",
        default=_stand_in,
        example="{C1: 92, C2: 5, N2: 3}",
        heading=phrase("The gas"),
    )
    gravity: float | None = optional(
        kinds.Kind(measure(_GRAVITY)),
        "Specific gravity of the gas",
        "A stand-in gas of that gravity is then used.",
        instead_of="composition",
        example="0.62",
    )
    gas_model: str = optional(
        kinds.one_of(*BACKENDS), "Gas model", "Or peng-robinson.", default=DEFAULT_MODEL
    )
    standard_temperature: Quantity | None = optional(
        kinds.Kind(measure(_BASE), "temperature"),
        "Temperature of the standard volumes",
        "Without it, each unit has its own.",
        example="20 degC",
    )

    @cached_property
    def gas(self) -> Gas:
        """The gas at the inlet."""
        return Gas(
            self.composition, self.gas_model if self.gas_model in BACKENDS else DEFAULT_MODEL
        )

    @property
    def volume_unit(self) -> str:
        return "Mscf"

    def forms_of(self, flow: Quantity) -> list[Quantity]:
        if check.volume_flow.fits(flow):
            return []
        volume = self.gas.standard_flow(flow)
        return [volume, self.gas.mass_flow(flow), volume * self.gas.higher_heating_value]

    def on_their_base(self, value: Any) -> Any:
        """Return a ``value`` that holds a standard volume, at the study's standard temperature."""
        return rebased(value, self.typed("standard_temperature"), back=True)

    def _as_meant(self, key: Key, value: Any) -> Any:
        return rebased(super()._as_meant(key, value), self.typed("standard_temperature"))


def gas_flow(label: str, help: str = "", **details: Any) -> Any:
    """Declare the flow that a study is about."""
    return required(kinds.gas_flow, label, help, leads=True, spread=scaled(0.95, 1.05), **details)


def _inlet_spread(pressure: Quantity, given: Any) -> tuple[Quantity, Quantity]:
    return 0.98 * pressure.to("bara"), 1.02 * pressure.to("bara")


class GasPipeInputs(GasInputs):
    """A gas, a route and its surroundings."""

    profile: Profile | None = required(
        kinds.table(read_profile, Profile),
        "Route",
        "A table, or a KML, KMZ, GPX or GeoJSON file.",
        heading=phrase("The route and the ground"),
    )
    length: Quantity = optional(
        kinds.route_length,
        "Length",
        "The line is then level.",
        instead_of="profile",
        leads=True,
        example="100 km",
    )
    altitude: Quantity = optional(
        kinds.altitude,
        "Altitude",
        "That of a level line, by default at sea level.",
        default=lambda given: None if given.gave("profile") else "0 m",
        leads=True,
        example="400 m",
    )
    roughness: Quantity = wall_roughness("0.0007 in")
    efficiency: float = optional(
        kinds.efficiency, "Efficiency of the pipe", "Its flow over a clean pipe's.", default=1
    )
    friction: str = optional(
        kinds.one_of(*PIPE_LAWS),
        "Friction law",
        "Or modified-colebrook or aga, or a textbook's weymouth, panhandle-a or panhandle-b.",
        default="colebrook",
    )
    ground_temperature: Quantity | None = optional(
        kinds.temperature,
        "Ground temperature",
        example="20 degC",
        needs=("heat_transfer",),
        spread=warmer_and_colder,
    )
    heat_transfer: Quantity | None = optional(
        kinds.heat_transfer,
        "Heat transfer to the ground",
        "Without it, the whole line stays at the inlet's temperature.",
        default=Absent("isothermal"),
        example="2.5 W/m**2/K",
        spread=scaled(0.5, 2),
    )
    inlet_pressure: Quantity = required(
        kinds.pressure,
        "Inlet pressure",
        leads=True,
        spread=_inlet_spread,
        heading=phrase("The two ends"),
    )
    inlet_temperature: Quantity = required(
        kinds.temperature, "Inlet temperature", leads=True, spread=warmer_and_colder
    )
    delivery_pressure: Quantity = required(kinds.pressure, "Least delivery pressure")
    max_velocity: Quantity | None = optional(
        kinds.velocity, "Highest velocity", leads=True, example="15 m/s"
    )
    upstream_maop: Quantity | None = optional(
        kinds.pressure,
        "Maximum pressure of the line upstream",
        "Give it if a regulator feeds this line from another.",
        example="100 barg",
    )

    @cached_property
    def route(self) -> Profile:
        """The profile, or a level line of the length given."""
        return self.profile or Profile(self.length * np.array([0, 1]), self.altitude * np.ones(2))

    @property
    def site(self) -> Quantity:
        return self.altitude if self.gave("altitude") else self.route.elevation[0]

    @property
    def inlet(self) -> tuple[Quantity, Quantity]:
        """The pressure and the temperature of the gas that enters."""
        return self.inlet_pressure, self.inlet_temperature

    def pipe(self, bore: Quantity, **changes: Any) -> Pipe:
        """Return a pipe of any ``bore`` along the whole route, with any other ``changes``."""
        names = ("roughness", "efficiency", "friction", "ground_temperature", "heat_transfer")
        given = {name: getattr(self, name) for name in names}
        return Pipe(profile=self.route, bore=bore, **given | changes)

    def spreads(self) -> dict[str, tuple[Quantity, ...]]:
        """Return the ranges of sensitivity. A textbook equation has an efficiency for a roughness."""
        found = super().spreads()
        if self.friction in TEXTBOOKS:
            del found["roughness"]
            values = self.efficiency, min(_OLD_PIPE, 0.95 * self.efficiency), 1.0
            found["efficiency"] = tuple(quantity(each, "") for each in values)
        return found

    def ranges(self) -> dict[str, tuple[Quantity, ...]]:
        """Return each input of the line whose sensitivity is shown: its value, a low and a high."""
        return {name: x for name, x in self.spreads().items() if name in GasPipeInputs.declared()}

    def _validate(self) -> None:
        super()._validate()
        self._require_order("inlet_pressure", "upstream_maop", or_equal=True)
        if self.gave("roughness") and self.friction in TEXTBOOKS:
            told = phrase(
                "roughness does not change the answer, because the {name} equation takes none. "
                "Give an efficiency in its place."
            )
            warn(fill(told, name=TEXTBOOKS[self.friction].title), InputWarning)
        heat = self.typed("heat_transfer")
        if heat is not None and heat.m > 0 and not self.gave("ground_temperature"):
            raise InputError(missing_keys("ground_temperature"))
        start = self.route.elevation[0]
        if self.gave("altitude") and abs(self.altitude - start).m_as("m") > 1:
            raise InputError(
                "altitude is {given}, but the profile starts at {start}. Leave altitude out.",
                given=self.altitude,
                start=start.to(self.altitude.units),
            )

    def _require_on_route(self, key: str, at: Quantity) -> None:
        start, end = self.route.distance[[0, -1]]
        if not start.m - 1e-9 <= at.m_as("km") <= end.m + 1e-9:
            raise InputError(
                "{key} ({at}) is beyond the route, which runs from {start} to {end}. Change it.",
                key=key,
                at=at,
                start=start.to(at.units),
                end=end.to(at.units),
            )


def line_checks(line: GasLine, run: LineRun, rest: AtRest) -> list[Check]:
    """Return every check on a gas line: flowing, at rest, and with a regulator failed open."""
    checks = [*run.checks, *run.customary_checks]
    for key, highest in (("at_rest", rest.shut_in), ("failed_open", rest.failed_open)):
        if line.mop is not None and highest is not None:
            checks.append(against(key, highest, quantity(line.mop), stated=False))
    return checks
