"""The report on a liquid line."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib import design
from pipelib.notebook._charts import dose_curve, limit, pressure_steps
from pipelib.notebook._display import sentence
from pipelib.studies.liquid import cheapest_report, siting_report, steps_report
from pipelib.studies.liquid.method import highest
from pipelib.studies.reporting.base import StudyReport, section
from pipelib.studies.reporting.drawings import (
    MOST_NODES,
    Node,
    ground,
    number_places,
    plan_and_profile,
    sketch_line,
)
from pipelib.studies.reporting.properties import tabulate_liquid
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.reporting.trust import trust_in_a_liquid_line
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, quantity


class LiquidReport(StudyReport):
    """The sections of a ``liquid`` study, from its ``file`` and any ``changes`` to its keys."""

    method, untitled = design.liquid, phrase("Liquid line")
    _compared = (
        "highest_pressure",
        "total_power",
        "dose",
        "pumps",
        "cheapest_dose",
        "cheapest_power",
    )

    @section
    def sketch(self) -> None:
        """Draw the pumps and the terminal, with the reader's names."""
        units, route, legs = self.units, self.given.stations, self.chosen.legs[: MOST_NODES - 1]

        def notes(point: int) -> list[Any]:
            height = fill("{height} high", height=units.height(route.elevation[point]))
            return [units.distance(route.distance[point]), height]

        nodes = [
            Node(
                "pump",
                self._numbered(i, x.start),
                [*notes(x.start), units.pressure(x.discharge)],
            )
            for i, x in enumerate(legs, 1)
        ]
        nodes.append(Node("box", self._name(-1), notes(-1)))
        caption = fill(
            "The pumps and the pressure that each must give, not to scale."
            if len(legs) == len(self.chosen.legs)
            else "The first {count} pumps and the pressure that each must give, not to scale.",
            count=len(legs),
        )
        sketch_line(self, caption, nodes)

    @section
    def steps(self) -> None:
        """Work the friction, and the first pump's discharge."""
        sheet = steps_report.work(self)
        siting_report.work(self, sheet)
        if (gain := self.chosen.gain) and gain.reduction > 0:
            steps_report.work_gain(self, sheet)
        cheapest_report.work(self, sheet)

    @section
    def results(self) -> None:
        """Draw the pressure along the line, tabulate its legs, and draw any dose curve."""
        units, given, found = self.units, self.given, self.chosen
        route, gain = given.stations, found.gain
        plan_and_profile(self, units, route)
        panels = [
            fill("Pressure ({unit})", unit=units.pressure),
            fill("Elevation ({unit})", unit=units.height),
        ]
        caption = fill(
            "The pressure along the line, kept full of liquid. The numbers are the pumps."
        )
        with self.figure(
            "pressure", caption, fill("Distance ({unit})", unit=units.distance), panels, 11.5
        ) as axes:
            x = units.distance.of(route.distance)
            curves = {fill("At {flow}", flow=given.flow): found.gradient}
            if gain:
                curves[fill("At {flow}, untreated", flow=self.units.of_flow(gain.flow))] = (
                    gain.untreated
                )
            if gain and found.cheapest.holds and found.cheapest.treated:
                label = fill("At {flow}, cheapest use", flow=self.units.of_flow(gain.flow))
                curves[label] = found.cheapest.gradient
            for name, each in curves.items():
                pressure_steps(
                    axes[0],
                    x,
                    units.pressure.of(each.arriving),
                    units.pressure.of(each.leaving),
                    name,
                )
            limit(
                axes[0],
                units.pressure.of(given.max_pressure),
                fill("Maximum pressure"),
                "above left",
                at=1,
            )
            axes[0].margins(y=0.12)
            ground(axes[1], units, route)
            number_places(
                axes, [(x[leg.start], str(i)) for i, leg in enumerate(found.legs, 1)], np.ptp(x)
            )
        columns: list[Any] = phrase([("Pump", 0), ("Feeds", 0), ("Head lost", units.height)])
        columns += [
            (phrase("Discharge"), units.pressure),
            (phrase("Arrives"), units.pressure),
            (phrase("Shaft power"), units.power),
        ]
        rows = [
            (
                self._numbered(i, x.start),
                self._name(x.end),
                x.head_loss,
                x.discharge,
                x.back_pressure,
                x.power,
            )
            for i, x in enumerate(found.legs, 1)
        ]
        scaled_table(columns, rows, title="The duty of each pump")
        cheapest_report.tabulate(self)
        if given.agent:
            caption = fill("The drag reducer's points, and the curve fitted to them.")
            with self.figure(
                "dose", caption, fill("Dose (ppm)"), fill("Drag reduction (%)"), 7
            ) as ax:
                dose_curve(
                    ax, given.dose_curve, given.agent, {fill("Needed"): (gain.dose, gain.reduction)}
                )

    def trust(self) -> None:
        """Say what the model has been checked against, and what it has not."""
        trust_in_a_liquid_line()

    def _answer(self) -> Iterator[str]:
        units, given, found = self.units, self.given, self.chosen
        told = phrase("**The line carries {flow} within every limit.**")
        if found.breaches:
            told = phrase("The line is solved for a flow of {flow}.")
        yield sentence(told, flow=given.flow)
        yield from siting_report.answer(self)
        yield sentence(
            "Friction takes {head} of head, and pumping takes {power}.",
            head=units.height(found.head_loss),
            power=units.power(self._results["total_power"]),
        )
        for leg in (leg for leg in found.legs if leg.summit is not None):
            yield sentence(
                "The ground falls so fast after {pump} that no pumping is needed there. The "
                "descent runs "
                "slack unless a back pressure of {pressure} is held at {end}."
                if leg.summit == leg.start
                else "The pass at {summit} sets the discharge of {pump}. The descent beyond it "
                "runs slack "
                "unless a back pressure of {pressure} is held at {end}.",
                summit=units.distance(given.stations.distance[leg.summit]),
                pump=self._name(leg.start),
                pressure=units.pressure(leg.back_pressure),
                end=self._name(leg.end),
            )
        for leg in (leg for leg in found.legs if not leg.power.m and leg.summit != leg.start):
            yield sentence(
                "{pump} needs no pumping: the liquid reaches it with more than its leg needs.",
                pump=self._name(leg.start),
            )
        if found.gain:
            yield from self._higher_flow()
            yield from cheapest_report.answer(self)

    def _pressures(self) -> tuple[Any, Quantity]:
        gradient, places = (
            self.chosen.gradient,
            self.units.distance.of(self.given.stations.distance),
        )
        bara = np.column_stack([gradient.arriving.m, gradient.leaving.m]).ravel()
        return np.repeat(places, 2), quantity(bara, "bara")

    def _properties(self) -> None:
        tabulate_liquid(self.given.density, steps_report.viscosity_of(self.given), self.units)

    def _caveat(self) -> str:
        gain = self.chosen.gain
        if gain and np.isfinite(gain.dose) and gain.dose > self.given.dose_curve.ppm.max():
            return sentence(
                "The dose lies beyond the last point of the curve, so confirm it by trial."
            )
        return ""

    def _failure(self) -> str:
        if self.chosen.can_gain:
            return ""
        flow = self.units.of_flow(self.chosen.gain.flow)
        return sentence("**The higher flow of {flow} cannot be had.**", flow=flow)

    def _higher_flow(self) -> Iterator[str]:
        given, gain = self.given, self.chosen.gain
        if np.isfinite(gain.dose):
            told = phrase(
                "**To carry {flow} at today's loss takes a drag reduction of {reduction:.1%}, "
                "from a dose of {dose:.3g} ppm.**"
            )
        elif np.isfinite(gain.reduction) and given.agent:
            told = phrase(
                "**To carry {flow} at today's loss takes a drag reduction of {reduction:.1%}, "
                "which this agent cannot give.** It can raise the flow by at most {largest:.0%}."
            )
        elif np.isfinite(gain.reduction):
            told = phrase(
                "**To carry {flow} at today's loss takes a drag reduction of {reduction:.1%}.**"
            )
        elif gain.largest < 1e-6:
            told = phrase(
                "**No drag reducer can raise the flow to {flow}: it works only in turbulent flow.**"
            )
        else:
            told = phrase(
                "**No drag reducer can raise the flow to {flow} at today's loss.** The most is "
                "{largest:.0%} more."
            )
        fields = gain._asdict() | {"flow": self.units.of_flow(gain.flow)}
        yield sentence(told, **fields)
        yield self._caveat()
        if np.isfinite(gain.dose if given.agent else gain.reduction) and not gain.without_agent:
            if gain.head_short.m:
                yield sentence(
                    "**But at that flow the pumps fall {head} short of today's head.** It takes "
                    "larger pumps, or a greater reduction.",
                    head=self.units.height(gain.head_short),
                )
            elif not given.pump:
                yield sentence("The pumps must still give today's pressures at that flow.")
        top = highest(gain.untreated)
        if not gain.without_agent and top > given.max_pressure.to("bara"):
            told = phrase("Untreated, that flow would need {pressure}, which is above the maximum.")
        elif not gain.without_agent:
            told = phrase(
                "Untreated, that flow would need {pressure}, which the pumps cannot give."
            )
        elif given.pump:
            told = phrase(
                "Untreated, that flow would need {pressure}, which both pipe and pumps allow: no "
                "agent is needed."
            )
        else:
            told = phrase(
                "Untreated, that flow would need {pressure}, which the pipe allows if the pumps "
                "can give it."
            )
        yield sentence(told, pressure=self.units.pressure(top))
        if "capital_cost" in self._results:
            yield sentence(
                "An injection station at every pump costs {cost:.0f} in all.",
                cost=self._results["capital_cost"],
            )
        if np.isfinite(gain.dose) and "monthly_cost" in self._results:
            yield sentence(
                "The agent costs {cost:.0f} a month, for {litres:.0f} L.",
                cost=self._results["monthly_cost"],
                litres=gain.agent_use,
            )

    def _name(self, point: int) -> str:
        route = self.given.stations
        if route.name[point]:
            return route.name[point]
        if point in (-1, len(route.name) - 1):
            return fill("Terminal")
        if route.pump[point]:
            return fill("Pump {number}", number=route.pump[: point + 1].sum())
        return fill("the pass at {at}", at=self.units.distance(route.distance[point]))

    def _numbered(self, number: int, point: int) -> str:
        name = self.given.stations.name[point]
        return f"{number}. {name}" if name else self._name(point)
