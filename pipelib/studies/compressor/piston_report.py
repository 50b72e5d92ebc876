"""The worked steps of a reciprocating machine: a stage, its cylinders and its engine."""

from typing import TYPE_CHECKING

import numpy as np

from pipelib.notebook._display import say
from pipelib.notebook._references import cite
from pipelib.studies.compressor.machines import Offer, motion_of
from pipelib.studies.compressor.stages import BY_HAND
from pipelib.studies.reporting.compression_steps import compare, work_isentropic_power
from pipelib.studies.reporting.pipe_steps import take_flow
from pipelib.studies.reporting.symbols import COMPRESSION, CYLINDERS
from pipelib.units import quantity

if TYPE_CHECKING:
    from pipelib.studies.compressor.report import CompressorReport


def work_stage(report: "CompressorReport") -> None:
    """Work the first stage at the design point."""
    given, units, first = report.given, report.units, report.chosen.point[0]
    sheet = units.steps(COMPRESSION, n=len(report.chosen.stages), k=given.k, h=given.heating)
    sheet.take(P_s=given.suction_pressure.m_as("Pa"), P_d=given.discharge_pressure.m_as("Pa"))
    sheet.take(T_s=given.suction_temperature.m_as("K"), eta=given.efficiency, C=given.clearance)
    sheet.take(Z_s=first.z_suction, Z_d=first.z_discharge)
    take_flow(sheet, given.gas.mass_flow(given.flow).m, given.gas._molar_mass)
    say("The $n$ stages share the ratio equally, which takes the least work.")
    sheet.work("r = (P_d/P_s)**(1/n)")
    if given.polytropic_efficiency is not None:
        say("At that ratio, the polytropic efficiency $\\eta_p$ comes to an isentropic one of")
        sheet.take(eta_p=given.polytropic_efficiency)
        sheet.work("eta = (r**((k - 1)/k) - 1)/(r**((k - 1)/(k*eta_p)) - 1)")
    say(
        "The gas warms by isentropic compression, and by the share $h$ of the losses that stays in it."
    )
    sheet.work("T_d = T_s + T_s*(r**((k - 1)/k) - 1)*(1 + h*(1/eta - 1))")
    say("The brake power is the isentropic power over the efficiency.", cite("reciprocating"))
    sheet.work("Z = (Z_s + Z_d)/2")
    work_isentropic_power(sheet)
    if given.gas_model != BY_HAND:
        compare(units, sheet, first.real_temperature, first.power)
    say(
        "Gas trapped in the clearance $C$ expands again on the return stroke, so only the share "
        "$E_v$ of the swept volume draws new gas. The pistons must sweep $V$."
    )
    sheet.work("E_v = 0.96 - r/100 - C*(Z_s/Z_d*r**(1/k) - 1)")
    sheet.work("V = m*Z_s*R*T_s/(M*P_s*E_v)", "m*Z_s*R*T_s/(144*M*P_s*E_v)")
    if not sheet.in_field_units:
        say("That is {swept}.", swept=units.swept(quantity(sheet.V, "m3/s")))


def work_cylinders(report: "CompressorReport", offer: Offer) -> None:
    """Work what the first stage's cylinders sweep, draw and bear, at the duty that takes most power."""
    units, found, first = report.units, report.chosen, report.chosen.stages[0]
    hardest = np.argmax(found.loading(offer).power)
    motion = motion_of(offer.frame, offer.rpm)
    say(
        "The first stage's cylinders set the flow, and each sweeps with both faces of its piston. "
        "Fully loaded, the {frame} draws the most power from a suction of {suction}. The steps are "
        "for that duty.",
        frame=offer.frame.model,
        suction=units.pressure(first.suction_pressure[hardest]),
    )
    sheet = units.steps(CYLINDERS, N=offer.counts[0], n=offer.rpm, d=motion["rod"].m_as("m"))
    sheet.take(B=quantity(offer.bores[0], "in").m_as("m"), S=motion["stroke"].m_as("m"))
    sheet.take(V=first.displacement[hardest].m_as("m3/s"), W=found.power[hardest].m_as("W"))
    sheet.take(P_s=first.suction_pressure[hardest].m_as("Pa"))
    sheet.take(P_d=first.discharge_pressure[hardest].m_as("Pa"))
    sheet.work("V_c = N*(pi/4)*(2*B**2 - d**2)*S*n/60", "N*(pi/4)*(2*B**2 - d**2)*S*n/1728")
    sheet.work("W_f = W*(V_c/V)")
    sheet.work("F = (pi/4)*(B**2*P_d - (B**2 - d**2)*P_s)")
    say(
        "That is a power of {power} and a load of {load}. The table gives the worst load of any "
        "stage and duty, pushing or pulling.",
        power=units.power(quantity(sheet.W_f, "W")),
        load=units.force(quantity(sheet.F, "N")),
    )


def work_engine(report: "CompressorReport") -> None:
    """Work the nameplate that an engine needs at the site."""
    given, units, found = report.given, report.units, report.chosen
    say("### The engine")
    say(
        "The engine drives the compressor at its hardest duty, and the auxiliaries too. It loses "
        "{loss:.1%} of its nameplate in each 1,000 ft above 1,500 ft, and the site is at {altitude}.",
        loss=given.derating,
        altitude=quantity(round(given.altitude.m_as("ft")), "ft"),
    )
    sheet = units.steps(CYLINDERS, W=found.power.max().m_as("W"), x=given.auxiliaries)
    sheet.take(y=found.site.kept)
    if sheet.y:
        sheet.work("W_e = W*(1 + x)/y")
        say("That is {power}.", power=units.power(quantity(sheet.W_e, "W")))
