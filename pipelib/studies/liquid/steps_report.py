"""The worked steps of a liquid line: its friction, its first pump, and a drag reducer's dose."""

from typing import TYPE_CHECKING

import numpy as np

from pipelib.equations._friction import TURBULENT_ABOVE
from pipelib.equations.constants import GRAVITY
from pipelib.notebook._display import say
from pipelib.notebook._references import cite
from pipelib.studies.liquid.inputs import LiquidInputs
from pipelib.studies.reporting.pipe_steps import work_friction
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.symbols import LIQUID_PIPE
from pipelib.units import Quantity, check, quantity

if TYPE_CHECKING:
    from pipelib.studies.liquid.report import LiquidReport


def viscosity_of(given: LiquidInputs) -> Quantity:
    """Return the dynamic viscosity, whichever kind was ``given``."""
    return quantity(check.liquid_viscosity(given.viscosity, "viscosity", given.density), "Pa*s")


def work(report: "LiquidReport") -> Steps:
    """Work the friction, the first pump and the first back pressure, and return the sheet."""
    given, units, found = report.given, report.units, report.chosen
    pipe, first = given.line.pipe, found.legs[0]
    x, z = given.stations.distance.m_as("m"), given.stations.elevation.m_as("m")
    sheet = units.steps(LIQUID_PIPE, Q=given.volume_flow.m_as("m3/s"), D=pipe._bore, g=GRAVITY)
    sheet.take(rho=given.density.m_as("kg/m3"), mu=viscosity_of(given).m, L=x[-1] - x[0])
    sheet.take(epsilon=given.roughness.m_as("m"), f=pipe.friction(given.flow))
    sheet.work("v = 4*Q/(pi*D**2)", "0.0119145*Q/D**2")
    sheet.work("Re = rho*v*D/mu", "124.014*rho*v*D/mu")
    work_friction(sheet, "colebrook")
    say("Over the whole line, friction takes a head of")
    sheet.work("h_f = f*(L/D)*(v**2/(2*g))", "f*(63360*L/D)*(v**2/(2*g))")
    sheet.take(P_1=first.discharge.m_as("Pa"))
    if tightest := first.end if first.summit is None else first.summit:
        say(
            "The first pump's discharge is set by the pressure needed at {name}.",
            name=report._name(tightest),
        )
        sheet.take(x=x[tightest] - x[0], dz=z[tightest] - z[0])
        sheet.take(P_x=found.gradient.arriving[tightest].m_as("Pa"))
        sheet.work("P_1 = P_x + rho*g*(dz + h_f*x/L)", "P_x + (rho/144)*(dz + h_f*x/L)")
        say("That is {pressure}.", pressure=units.pressure(quantity(sheet.P_1, "Pa")))
    if first.power.m > 0:
        say("That pump's power is the flow times the rise in pressure, over its efficiency.")
        sheet.take(P_0=found.gradient.arriving[0].m_as("Pa"), eta=given.pump_efficiency)
        sheet.work("W = Q*(P_1 - P_0)/eta", "Q*(P_1 - P_0)/(58775.5*eta)")
    for leg in [leg for leg in found.legs if leg.summit is not None][:1]:
        say(
            "On the descent to {name}, the liquid gains more from its weight than friction takes. The "
            "pipe stays full only if that gain is held at the end.",
            name=report._name(leg.end),
        )
        sheet.take(x=x[leg.end] - x[leg.summit], dz=z[leg.end] - z[leg.summit])
        sheet.take(P_p=found.gradient.leaving[leg.summit].m_as("Pa"))
        sheet.work("P_e = P_p - rho*g*(dz + h_f*x/L)", "P_p - (rho/144)*(dz + h_f*x/L)")
        say("That is {pressure}.", pressure=units.pressure(quantity(sheet.P_e, "Pa")))
    return sheet


def work_gain(report: "LiquidReport", sheet: Steps) -> None:
    """Work the drag reduction that carries the higher flow at today's loss, and its dose."""
    gain, pipe = report.chosen.gain, report.given.line.pipe
    say("### The drag reduction")
    say(
        "A drag reduction $F$ leaves the share $(1 - F)$ of the friction, and is to bring the loss at "
        "the higher flow back to today's.",
        cite("drag-reduction"),
    )
    sheet.take(v_2=pipe.velocity(gain.flow).m, f_2=pipe.friction(gain.flow))
    sheet.work("F = 1 - f*v**2/(f_2*v_2**2)")
    if pipe.reynolds(gain.flow) < TURBULENT_ABOVE:
        say(
            "In transition an agent acts only in part, so it must be dosed for {F:.1%}.",
            F=gain.reduction,
        )
    if np.isfinite(gain.dose):
        sheet.take(F=gain.reduction)
        work_dose(report, sheet)
        work_use(report, sheet, len(report.chosen.legs) * gain.dose)


def work_dose(report: "LiquidReport", sheet: Steps) -> None:
    """Work the dose for the drag reduction that is on the ``sheet``."""
    say(
        "The curve fitted to the agent's points is $F = c/(a c + b)$. A part per million (ppm) is a "
        "milligram of agent in a litre of product, or a gram in a cubic metre."
    )
    sheet.take(a=report.given.agent.a, b=report.given.agent.b)
    sheet.work("c = b*F/(1 - a*F)")


def work_use(report: "LiquidReport", sheet: Steps, doses: float) -> None:
    """Work a month's agent and its cost, if it has a price, for the sum of the pumps' ``doses``."""
    given = report.given
    if given.agent_price is None:
        return
    say("The agent is injected anew at each pump that needs it, so the doses add up.")
    sheet.take(c_t=doses, Q_2=report.chosen.gain.flow.m_as("m3/s"), t=given.hours_per_month)
    sheet.take(d=given.agent_density.m_as("g/L"), p=given.agent_price.m)
    sheet.work("V = 3600*c_t*Q_2*t/d", "0.158987*c_t*Q_2*t/(24*d)")
    sheet.work("C = p*V")
