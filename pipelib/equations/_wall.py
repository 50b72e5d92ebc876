"""The pipe's wall, by Barlow's formula with the factors of ASME B31.8, and listed pipe."""

import csv
import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from pipelib._paths import STANDARDS
from pipelib.text.errors import InfeasibleError, InputError, suggest
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check, gauge, quantity
from pipelib.units.check import Kind, Numbers

_covered = Kind(
    "a temperature", "K", "'120 degF'", "at most B31.8's 450 °F", lambda x: (x > 0) & (x <= 505.38)
)
_WIDEST_SELECTED = 36  # readers' notebooks count on the sizes that ``listed`` gives
STEEL = 7850  # kg/m³
_ROUNDED_SIZE = 3e-3  # how far a listed diameter is from itself in whole millimetres


class LinePipe(NamedTuple):
    """One size and wall of API 5L line pipe.

    Attributes
    ----------
    nominal_size : int
        The nominal pipe size, NPS. Below 14 it is less than the outside diameter in inches.
    outside_diameter, wall : Quantity
        The diameter and the wall's thickness, in inches.
    """

    nominal_size: int
    outside_diameter: Quantity
    wall: Quantity

    @property
    def bore(self) -> Quantity:
        """The inside diameter."""
        return self.outside_diameter - 2 * self.wall


@dataclass(frozen=True, kw_only=True)
class Barlow:
    """The rule :math:`P = 2 S (t - c) F E T / D_o`, with P as a gauge pressure.

    Parameters
    ----------
    grade : str
        An API 5L grade such as "X42", which sets the yield strength S.
    location_class : int
        1 to 4, which sets the design factor F. Class 1 is division 2, at 0.72.
    joint : str
        How the seam was made, which sets E: "seamless", "electric-welded", "submerged-arc",
        "electric-fusion" or "furnace-butt".
    temperature : Quantity or str
        Sets the factor T, which is 1 up to 250 °F. It may be at most 450 °F.
    corrosion_allowance : Quantity or str
        The thickness c that is expected to corrode, and bears no load.
    atmosphere : Quantity or str
        The absolute pressure outside the pipe.

    References
    ----------
    .. [1] Aliaga Fabiani (2021), equation 2.16.
    .. [2] León Castro (2014), Tables 3.1 to 3.5, for the factors of ASME B31.8.

    Examples
    --------
    >>> rule = Barlow(grade="X42", location_class=3, corrosion_allowance="0.0625 in")
    >>> print(f"{rule.wall('1420 psig', '4.5 in'):.4f}")
    0.2146 in
    """

    grade: str
    location_class: int
    joint: str = "seamless"
    temperature: QuantityLike = "60 degF"
    corrosion_allowance: QuantityLike = "0 in"
    atmosphere: QuantityLike = "1 atm"

    @property
    def factors(self) -> dict[str, Numbers]:
        """S in psi, and F, E and T."""
        derating = np.array([[float(t), f] for t, f in _factors("temperature_degF").items()])
        return {
            "S": _factor("yield_psi", str(self.grade).upper().replace("-", ""), "grade"),
            "F": _factor("design", self.location_class, "location_class"),
            "E": _factor("joint", self.joint, "joint"),
            "T": np.interp(_covered(self.temperature, "temperature", "degF"), *derating.T),
        }

    @property
    def allowable_stress(self) -> Quantity:
        """The product S F E T."""
        return quantity(math.prod(self.factors.values()), "psi")

    def wall(self, pressure: QuantityLike, outside_diameter: QuantityLike) -> Quantity:
        """Return the least wall for a pressure, with the corrosion allowance.

        Parameters
        ----------
        pressure : Quantity or str
            The design pressure. A gauge one stands on this rule's atmosphere.
        outside_diameter : Quantity or str
            The true diameter, and not the nominal size.
        """
        check.pressure(pressure, "pressure")
        excess = np.maximum(gauge(pressure, self.atmosphere).magnitude, 0)
        d = check.length(outside_diameter, "outside_diameter", "in")
        return quantity(excess * d / (2 * self.allowable_stress.m) + self._allowance, "in")

    def pressure(self, wall: QuantityLike, outside_diameter: QuantityLike) -> Quantity:
        """Return the highest pressure above the atmosphere, once the allowance has corroded.

        Parameters
        ----------
        wall : Quantity or str
            The thickness of the new wall.
        outside_diameter : Quantity or str
            The true diameter, and not the nominal size.

        Returns
        -------
        Quantity
            A pressure difference, in psi.
        """
        left = np.maximum(check.length(wall, "wall", "in") - self._allowance, 0)
        d = check.length(outside_diameter, "outside_diameter", "in")
        return quantity(2 * self.allowable_stress.m * left / d, "psi")

    def yield_pressure(self, wall: QuantityLike, outside_diameter: QuantityLike) -> Quantity:
        """Return the pressure above the atmosphere at which a new pipe's hoop stress reaches S.

        Parameters
        ----------
        wall : Quantity or str
            The thickness of the new wall, all of which bears the load.
        outside_diameter : Quantity or str
            The true diameter, and not the nominal size.
        """
        d = check.length(outside_diameter, "outside_diameter", "in")
        return quantity(2 * self.factors["S"] * check.length(wall, "wall", "in") / d, "psi")

    def listed(self, pressure: QuantityLike, min_wall: QuantityLike = "0 in") -> list[LinePipe]:
        """Return each size from NPS 2 to 36, with its lightest wall that holds a pressure.

        A size is left out if none of its walls is thick enough. ``lightest`` goes up to NPS 48.

        Parameters
        ----------
        pressure : Quantity or str
            The design pressure, gauge or absolute.
        min_wall : Quantity or str
            The thinnest wall to accept, whatever the pressure.
        """
        sizes = [size for size in _listed_walls() if size <= _WIDEST_SELECTED]
        found = (self.lightest(size, pressure, min_wall) for size in sizes)
        return [pipe for pipe in found if pipe]

    def lightest(
        self, nominal_size: int, pressure: QuantityLike, min_wall: QuantityLike = "0 in"
    ) -> LinePipe | None:
        """Return one size with its lightest listed wall that holds a pressure, or None if none does.

        Parameters
        ----------
        nominal_size : int
            The nominal pipe size, NPS.
        pressure : Quantity or str
            The design pressure, gauge or absolute.
        min_wall : Quantity or str
            The thinnest wall to accept, whatever the pressure.
        """
        if nominal_size not in _listed_walls():
            return None
        inches, walls = _listed_walls()[nominal_size]
        d = quantity(inches, "in")
        needed = max(self.wall(pressure, d).m, check.distance(min_wall, "min_wall", "in") - 1e-9)
        enough = [wall for wall in walls if wall >= needed]
        return LinePipe(nominal_size, d, quantity(min(enough), "in")) if enough else None

    def select(self, bore: QuantityLike, pressure: QuantityLike) -> LinePipe:
        """Return the smallest listed pipe that has at least this bore and holds the pressure.

        Parameters
        ----------
        bore : Quantity or str
            The least inside diameter.
        pressure : Quantity or str
            The design pressure, gauge or absolute.

        Raises
        ------
        InfeasibleError
            If no size from NPS 2 to 36 does both.
        """
        needed, strong = check.length(bore, "bore", "in"), self.listed(pressure)
        for pipe in strong:
            if pipe.bore.magnitude >= needed:
                return pipe
        raise InfeasibleError(
            "No listed pipe serves: the line needs a bore of {needed} in, and NPS 2 to 36 in "
            "grade {grade} offers only {widest} of bore at {pressure}. Lower the flow, "
            "allow more pressure drop, choose a stronger grade, or lay two lines."
            if strong
            else "No listed pipe serves: the line needs a bore of {needed} in, and NPS 2 to 36 in "
            "grade {grade} offers no bore at all at {pressure}. Lower the flow, "
            "allow more pressure drop, choose a stronger grade, or lay two lines.",
            needed=figures(needed, ".2f"),
            grade=self.grade,
            widest=figures(strong[-1].bore, ".2f") if strong else "",
            pressure=figures(quantity(pressure), ".5g"),
        )

    @property
    def _allowance(self) -> Numbers:
        return check.distance(self.corrosion_allowance, "corrosion_allowance", "in")


def valve_spacing(location_class: int) -> Quantity:
    """Return the greatest distance that B31.8 allows between block valves.

    Parameters
    ----------
    location_class : int
        From 1, in open country, to 4, among tall buildings.

    References
    ----------
    .. [1] León Castro (2014), Table 4.2.

    Examples
    --------
    >>> print(valve_spacing(3))
    10.0 mi
    """
    return quantity(_factor("valve_spacing_mi", location_class, "location_class"), "mi")


def nominal_inches(outside_diameter: QuantityLike) -> Numbers:
    """Return the inches that a pipe is priced by: its nominal size if it is listed, or else its own.

    >>> nominal_inches(quantity([114.3, 500], "mm")).round(2).tolist()
    [4.0, 19.69]
    """
    inches = found = check.length(outside_diameter, "outside_diameter", "in")
    for size, listed in outside_diameters().items():
        found = np.where(np.isclose(inches, listed.m, rtol=_ROUNDED_SIZE, atol=0), size, found)
    return found[()]


def steel_per_length(outside_diameter: Quantity, wall: Quantity) -> Quantity:
    """Return the mass of plain-ended steel pipe for each unit of its length."""
    return (np.pi * (outside_diameter - wall) * wall * quantity(STEEL, "kg/m3")).to("kg/m")


def outside_diameters() -> dict[int, Quantity]:
    """Return the outside diameter of each listed nominal size."""
    return {size: quantity(inches, "in") for size, (inches, _) in _listed_walls().items()}


def thickest_wall(nominal_size: int) -> Quantity:
    """Return the thickest listed wall of a nominal size."""
    return quantity(max(_listed_walls()[nominal_size][1]), "in")


@cache
def _listed_walls() -> dict[int, tuple[float, list[float]]]:
    """Return the outside diameter and the walls of each nominal size, in inches."""
    found = {}
    for row in _rows("line_pipe.csv"):
        walls = [float(wall) for wall in row["walls (in)"].split()]
        found[int(row["nominal_size"])] = float(row["outside_diameter (in)"]), walls
    return found


@cache
def _rows(name: str) -> list[dict[str, str]]:
    with (STANDARDS / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _factors(table: str) -> dict[str, float]:
    return {row["key"]: float(row["value"]) for row in _rows("b31_8.csv") if row["table"] == table}


def _factor(table: str, key: object, name: str) -> float:
    if str(key) not in (known := _factors(table)):
        raise InputError(
            "{name} cannot be {key}. {hint}", name=name, key=repr(key), hint=suggest(key, known)
        )
    return known[str(key)]


GRADES = tuple(_factors("yield_psi"))
