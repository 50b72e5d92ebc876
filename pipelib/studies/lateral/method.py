"""A lateral: the smallest listed pipe that delivers, its wall, and whether it pays."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.design._describe import takes
from pipelib.design._record import result
from pipelib.economics import Appraisal as FullAppraisal
from pipelib.economics import Cost
from pipelib.equations._pipe_laws import TEXTBOOKS
from pipelib.equations._wall import outside_diameters
from pipelib.simulation import AtRest, BoreChange, Capacity, Check, GasLine, LineRun, throttle
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._items import RatedEnd
from pipelib.simulation._rest import standing
from pipelib.studies._building import BUILDING, WALLS, Building, Stretch
from pipelib.studies._costing import YEAR, Asset, pipe_asset
from pipelib.studies._gas import ARRIVAL, AT_REST, line_checks
from pipelib.studies._keys import HOLDS
from pipelib.studies._study import StudyDesign
from pipelib.studies.lateral.inputs import LateralInputs
from pipelib.text.errors import InfeasibleError
from pipelib.text.templates import fill
from pipelib.units import Quantity, quantity

_ANY_BORE = quantity("4 in")  # at rest, the bore makes no difference


class Candidate(NamedTuple):
    """A listed pipe with the flow in it. Its arrival is NaN if the pressure runs out."""

    pipe: eq.LinePipe
    arrival_pressure: Quantity
    max_velocity: Quantity
    serves: bool


class LetDown(NamedTuple):
    """The regulator from the line upstream: the wall for its failure, and the gas after it."""

    wall: Quantity
    temperature: Quantity | None
    heating: Quantity | None  # to bring that gas to the inlet's temperature


class Appraisal(NamedTuple):
    """Money in USD, and the tariff in USD/Mscf. With no ``gas_margin`` there are no cash flows."""

    investment: float
    sold: float  # Mscf a year
    break_even_tariff: float
    cash_flows: Any = None
    npv: float = np.nan
    irr: float = np.nan


class LateralDesign(StudyDesign):
    """A lateral's pipe, chosen or checked, from its ``inputs`` and whatever else is ``known``."""

    inputs: LateralInputs
    declared = (
        HOLDS,
        result("nominal_size", "pipe.nominal_size", "", "Nominal size (NPS)"),
        result("outside_diameter", "pipe.outside_diameter", "diameter", "Outside diameter"),
        *WALLS,
        *ARRIVAL,
        result("highest_pressure", "highest_pressure", "pressure", "Highest pressure"),
        AT_REST,
        result("capacity", "capacity", "flow", "Capacity"),
        result(
            "wall_for_upstream_maop",
            "let_down.wall",
            "diameter",
            "Wall (if the regulator fails open)",
        ),
        result(
            "regulator_temperature",
            "let_down.temperature",
            "temperature",
            "Temperature after the regulator",
        ),
        *BUILDING,
    )
    _takes_batches = True
    _sensitive = ["arrival_pressure"]

    @property
    def candidates(self) -> list[Candidate]:
        """Each listed size, with the lightest walls that hold it both flowing and at rest.

        Its ``pipe`` is that of the stretch with the thickest wall.
        """
        return [candidate for candidate, _ in self._tried]

    @cached_property
    def pipes(self) -> list[eq.LinePipe]:
        """The pipe of each stretch of class: that given, or the smallest that serves."""
        given, size = self.inputs, self.inputs.nominal_size
        if size and given.outside_diameter is not None and given.wall is not None:
            walls = given.wall * np.ones(len(given.classes))
            return [eq.LinePipe(size, given.outside_diameter, wall.to("in")) for wall in walls]
        for each, pipes in self._tried:
            if each.pipe.nominal_size == size or (each.serves and not size):
                return pipes
        raise self._none_serves()

    @cached_property
    def pipe(self) -> eq.LinePipe:
        """The one of those with the thickest wall."""
        return _thickest(self.pipes)

    @cached_property
    def line(self) -> GasLine:
        """The line in those pipes."""
        return self._line([each.bore for each in self.pipes])

    @cached_property
    def run(self) -> LineRun:
        """The line at its flow."""
        return self.line.solve(self.inputs.flow, *self.inputs.inlet)

    @cached_property
    def at_rest(self) -> AtRest:
        """The highest pressures with the outlet shut."""
        return self._line([_ANY_BORE]).at_rest(*self.inputs.inlet, self.inputs.upstream_maop)

    @cached_property
    def highest_pressure(self) -> Quantity:
        """The greater of the highest pressures flowing and at rest."""
        return max(self.at_rest.shut_in, self.run.max_pressure)

    @cached_property
    def building(self) -> Building:
        """The walls, each against the highest pressure in its own stretch, the valves and the test."""
        return self._built_for(list(map(max, self._shut_in, self.run.leg_pressures)))

    @cached_property
    def wall_required(self) -> Quantity:
        """The least wall of the stretch that needs the most."""
        return self.building.governing.wall_required

    @cached_property
    def checks(self) -> list[Check]:
        checks = line_checks(self.line, self.run, self.at_rest) + self.building.checks
        if failed := self._failed_open:
            for each in failed.stretches:
                checks.append(
                    failed.on(each, "upstream_maop", each.wall, each.wall_required, False)
                )
        return checks

    @cached_property
    def largest_flow(self) -> Capacity:
        """The largest flow within every stated limit, and the limit that binds."""
        given, idle = self.inputs, self._built_for(self._shut_in)
        if idle.no_capacity:
            return idle.no_capacity
        ends = []
        for each, onward in zip(idle.stretches, [*self.pipes[1:], self.pipes[-1]], strict=True):
            rated = each.rule.pressure(each.wall, each.outside_diameter).m_as("Pa")
            rated = quantity(rated + given.atmosphere.m_as("Pa"), "Pa")
            ends.append(RatedEnd(each.end, onward.bore, rated))
        found = replace(self.line, along=ends).capacity(*given.inlet)
        return found._replace(key="wall", item=-1) if found.item >= 0 else found

    @property
    def capacity(self) -> Quantity:
        """The largest flow within every stated limit, or NaN if there is none."""
        return self.largest_flow.flow

    @cached_property
    def let_down(self) -> LetDown | None:
        """The regulator from the line upstream, if there is one."""
        given, gas, p = self.inputs, self.inputs.gas, self.inputs.inlet_pressure
        if given.upstream_maop is None or self._failed_open is None:
            return None
        wall = self._failed_open.governing.wall_required
        if given.upstream_temperature is None:
            return LetDown(wall, None, None)
        cold = throttle(
            gas,
            inlet_pressure=given.upstream_maop,
            inlet_temperature=given.upstream_temperature,
            outlet_pressure=p,
        )
        rise = gas._state(*given.inlet).enthalpy - gas._mixture.at(p.m_as("Pa"), cold.m).enthalpy
        return LetDown(wall, cold, quantity(max(rise, 0) * gas.mass_flow(given.flow).m / 1e3, "kW"))

    def assets(self) -> list[Asset]:
        return [pipe_asset("pipe", None, each.length, each) for each in self.building.stretches]

    @cached_property
    def economics(self) -> FullAppraisal | None:
        """The appraisal, from ``economics`` or from the study's own prices."""
        given = self.inputs
        if self.failure or not (given.gave("investment") or given.gave("cost_per_inch_metre")):
            return super().economics
        if given.gave("investment"):
            pipe = Cost(fill("Investment"), given.typed("investment").m)
        else:
            inch_metres = self.pipe.nominal_size * given.route.length.m_as("m")
            pipe = Cost(fill("Pipe"), given.typed("cost_per_inch_metre").m, inch_metres, "in·m")
        sold = given.load_factor * given.gas.standard_flow(given.flow) * YEAR
        return FullAppraisal(
            years=given.years,
            discount_rate=given.discount_rate,
            budget=[pipe],
            yearly_costs=[Cost(fill("Upkeep"), share=given.upkeep)],
            volume=given.on_their_base(sold.to("Mscf")).m,
            tariff=given.typed("gas_margin").m if given.gave("gas_margin") else None,
            volume_unit="Mscf",
        )

    @cached_property
    def appraisal(self) -> Appraisal | None:
        """The main figures of ``economics``."""
        if not (money := self.economics):
            return None
        figures = money.investment, money.cash_flow.volume[1], money.break_even_tariff
        if money.npv is None or money.irr is None:
            return Appraisal(*figures)
        return Appraisal(*figures, money.cash_flow.net, money.npv, money.irr)

    def bores(
        self, flow: Quantity, inlet_pressure: Quantity | None = None, efficiency: Any = None
    ) -> dict[str, Quantity]:
        """Return the least bore by each flow equation, as by hand: isothermal, on an even slope.

        Parameters
        ----------
        flow
            One flow, or an array of them.
        inlet_pressure, efficiency
            By default the study's own.
        """
        given, gas = self.inputs, self.inputs.gas
        inlet = given.inlet_pressure if inlet_pressure is None else inlet_pressure
        duty = {"flow": flow, "inlet_pressure": inlet, "outlet_pressure": given.delivery_pressure}
        mean = eq.mean_pressure(inlet, given.delivery_pressure), given.inlet_temperature
        known = {
            "length": given.route.length,
            "rise": given.route.rise,
            "temperature": given.inlet_temperature,
            "gravity": gas.gravity,
            "z": gas.z(*mean),
            "efficiency": given.efficiency if efficiency is None else efficiency,
        }
        viscosity, transmission = gas.viscosity(*mean), 18.0
        law = "colebrook" if given.friction in TEXTBOOKS else given.friction
        for _ in range(25):  # slow flow needs more passes than turbulent flow
            bore = eq.GeneralFlow(**known, transmission=transmission).bore(**duty)
            reynolds = eq.reynolds_number(flow, bore, gravity=gas.gravity, viscosity=viscosity)
            friction = eq.friction_factor(reynolds, given.roughness / bore, law)
            last, transmission = transmission, eq.transmission_factor(friction)
            if np.allclose(transmission, last, rtol=1e-7, equal_nan=True):
                break
        return {
            "general": bore,
            "weymouth": eq.Weymouth(**known).bore(**duty),
            "aga": eq.AGAFlow(**known, roughness=given.roughness).bore(**duty),
            "panhandle_a": eq.PanhandleA(**known).bore(**duty),
            "panhandle_b": eq.PanhandleB(**known).bore(**duty),
        }

    @property
    def _chosen(self) -> dict[str, Any]:
        walls = quantity([each.wall.m_as("in") for each in self.pipes], "in")
        return {"nominal_size": self.pipe.nominal_size, "wall": walls}

    @cached_property
    def _tried(self) -> list[tuple[Candidate, list[eq.LinePipe]]]:
        """Each candidate, with its pipe in each stretch of class."""
        given = self.inputs
        least = [given.min_wall] * len(given.classes)
        lightest = (self._holding(size, self._shut_in, least) for size in outside_diameters())
        sizes = list(filter(None, lightest))
        while sizes:
            bores = np.array([[each.bore.m for each in pipes] for pipes in sizes])
            with unchecked():
                run = self._line(list(quantity(bores.T, "in"))).solve(given.flow, *given.inlet)
            # Cold gas that flows downhill can weigh more than it does at rest, once it has warmed.
            flowing = np.array([each.m_as("bara") for each in run.leg_pressures]).T
            stronger = []
            for pipes, tops in zip(sizes, np.nan_to_num(flowing), strict=True):
                if any(tops > self._shut_in.m):
                    pressures = quantity(np.maximum(tops, self._shut_in.m), "bara")
                    walls = [each.wall for each in pipes]
                    pipes = self._holding(pipes[0].nominal_size, pressures, walls)
                stronger += [pipes] if pipes else []
            if stronger == sizes:
                ends = run.outlet_pressure, run.max_velocity, run.holds
                return list(zip(map(Candidate, map(_thickest, sizes), *ends), sizes, strict=True))
            sizes = stronger
        return []

    def _holding(self, size: int, pressures: Quantity, least: list[Quantity]) -> list[eq.LinePipe]:
        """Return a size's lightest pipe for each stretch, or none at all if one has no wall."""
        pipes = []
        for rule, pressure, wall in zip(self.inputs.rules, pressures, least, strict=True):
            if (pipe := rule.lightest(size, pressure, wall)) is None:
                return []
            pipes.append(pipe)
        return pipes

    @cached_property
    def _shut_in(self) -> Quantity:
        return self._at_rest_from(self.inputs.inlet_pressure)

    @cached_property
    def _failed_open(self) -> Building | None:
        """The walls against the pressure of the line upstream, if there is one."""
        upstream = self.inputs.upstream_maop
        return None if upstream is None else self._built_for(self._at_rest_from(upstream))

    def _at_rest_from(self, inlet: Quantity) -> Quantity:
        """Return the pressure at the low point of each stretch, with the outlet shut."""
        given, line = self.inputs, self._line([_ANY_BORE])
        found = []
        for each in given.classes:
            lowest = given.route.between(each.start, each.end).elevation.min()
            fall = given.route.elevation[0] - lowest
            found.append(standing(line, inlet, given.inlet_temperature, fall).m)
        return quantity(found, "bara")

    def _built_for(self, pressures: Any) -> Building:
        given, stretches = self.inputs, []
        for each, rule, pipe, p in zip(
            given.classes, given.rules, self.pipes, pressures, strict=True
        ):
            stretches.append(
                Stretch(each.start, each.end, rule, pipe.outside_diameter, pipe.wall, p)
            )
        return Building(given, stretches)

    def _line(self, bores: list[Quantity]) -> GasLine:
        """Return the line with one bore, or with a bore for each stretch of class."""
        given = self.inputs
        limits = given.mop, given.delivery_pressure, given.max_velocity
        starts = [each.start for each in given.classes]
        changes = list(map(BoreChange, starts[1:], bores[1:]))
        return GasLine(given.pipe(bores[0]), given.gas, changes, *limits)

    def _none_serves(self) -> InfeasibleError:
        given = self.inputs
        if given.nominal_size or not self.candidates:
            return InfeasibleError(
                "No listed pipe serves: no wall in grade {grade} holds a line fed at {pressure}. "
                "Choose a stronger grade, or lower the pressure.",
                grade=given.grade,
                pressure=given.typed("inlet_pressure"),
            )
        widest = self._tried[-1][1]
        most = self._line([each.bore for each in widest]).capacity(*given.inlet)
        if most.key == "mop" or most.flow > given.gas.standard_flow(given.flow):
            return InfeasibleError(
                "No listed pipe serves: each one that delivers goes over the maximum operating "
                "pressure. Lower inlet_pressure, or raise mop."
            )
        if np.isnan(most.flow.m):
            return InfeasibleError(
                "No listed pipe serves: even at rest the gas reaches the outlet below "
                "delivery_pressure. Lower it, or raise inlet_pressure."
            )
        return InfeasibleError(
            "No listed pipe serves: the widest, NPS {size}, delivers at most {most}. Lower the flow, "
            "allow more pressure drop, choose a stronger grade, or lay two lines.",
            size=widest[0].nominal_size,
            most=given.gas._flow_like(most.flow.m_as("Sm3/s"), given.flow),
        )


def _thickest(pipes: list[eq.LinePipe]) -> eq.LinePipe:
    return max(pipes, key=lambda each: each.wall)


@takes(LateralInputs)
def lateral(**inputs: Any) -> LateralDesign:
    """Choose or check a lateral's pipe, from the keys of a ``lateral`` study.

    It raises ``InfeasibleError`` if no listed pipe serves, or if the flow cannot pass the one given.

    Examples
    --------
    >>> found = lateral(gravity=0.62, length="20 km", flow="0.4 MMmcd", inlet_pressure="40 barg",
    ...                 inlet_temperature="20 degC", delivery_pressure="20 barg", grade="X42",
    ...                 location_class=2)
    >>> print(found.pipe.nominal_size, found.pipe.wall, found.holds)
    6 0.156 in True
    """
    return LateralDesign(inputs=LateralInputs(inputs))._solved()
