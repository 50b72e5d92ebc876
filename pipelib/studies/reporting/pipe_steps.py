"""A leg of gas pipe by hand: its friction, its pressure, its flow and its temperature."""

import math

from pipelib import equations as eq
from pipelib.equations._friction import LAMINAR_BELOW, TURBULENT_ABOVE
from pipelib.equations._pipe_laws import TEXTBOOKS, Textbook
from pipelib.equations.constants import GRAVITY, R
from pipelib.notebook._display import say
from pipelib.notebook._references import cite
from pipelib.simulation import Run
from pipelib.simulation._cautions import unchecked
from pipelib.studies.reporting.legs import Leg
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.symbols import GAS_PIPE
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.units import Quantity, quantity

_BASE_PRESSURE = 101_325
_BASE_TEMPERATURE = {False: 288.15, True: quantity(60, "degF").m_as("K")}  # of Sm³, and of scf
_PASSES = 12  # of Colebrook's equation, which settle six figures


def take_flow(sheet: Steps, mass_flow: float, molar_mass: float) -> None:
    """Give a ``sheet`` a gas's flow, by mass and at the base conditions of the sheet's system."""
    standard = mass_flow / molar_mass * R * _BASE_TEMPERATURE[False] / _BASE_PRESSURE
    sheet.take(Q=standard, P_b=_BASE_PRESSURE, T_b=_BASE_TEMPERATURE[sheet.in_field_units])
    sheet.take(m=mass_flow, M=molar_mass, R=R)


def work_mass_flow(sheet: Steps) -> None:
    """Work the mass flow of the standard flow that a ``sheet`` has taken."""
    sheet.work("m = P_b*Q*M/(R*T_b)", "144*P_b*Q*M/(1440*R*T_b)")


def take_leg(sheet: Steps, leg: Leg) -> Steps:
    """Give a ``sheet`` the means of a ``leg``, and return it."""
    take_flow(sheet, leg.mass_flow, leg.molar_mass)
    sheet.take(D=leg.bore, epsilon=leg.roughness, E=leg.efficiency, g=GRAVITY)
    sheet.take(G=eq.gas_gravity(quantity(leg.molar_mass, "kg/mol")), Z=leg.z, T=leg.temperature)
    sheet.take(mu=leg.viscosity, f=leg.friction, dh=leg.rise, L=leg.length)
    sheet.take(L_e=leg.effective_length, P_1=leg.inlet_pressure, P_2=leg.outlet_pressure)
    return sheet


def work_weight(sheet: Steps, show: bool = True) -> None:
    """Work the term for the weight of the gas."""
    sheet.work("s = 2*g*M*dh/(Z*R*T)", "0.0375*G*dh/(Z*T)", show)


def work_outlet(leg: Leg, units: ReaderUnits, law: str, show: bool) -> Quantity:
    """Return the outlet pressure of a ``leg`` by hand, or NaN if the pressure runs out."""
    sheet = take_leg(units.steps(GAS_PIPE), leg)
    if show and sheet.in_field_units:
        say(
            "In the equation above, $R$ is the gas constant, and $M$ is the molar mass.",
            "In field units, with the flow in standard volumes, that is the general flow equation:",
        )
        say(
            r"$$Q = 77.54\,E\,\frac{T_b}{P_b}\sqrt{\frac{P_1^2 - e^s P_2^2}{G\,T\,L_e\,Z\,f}}\,D^{2.5}$$"
        )
    elif show:
        work_mass_flow(sheet)
    if show:
        sheet.work("Re = 4*m/(pi*D*mu)", "0.0004778*(P_b/T_b)*(G*Q/(mu*D))")
        work_friction(sheet, law)
    work_weight(sheet, show)
    sheet.work(
        "K = 16*f*Z*R*T*m**2*L_e/(pi**2*E**2*D**5*M)",
        "(Q*P_b/(77.54*E*T_b))**2*(G*T*L_e*Z*f/D**5)",
        show,
    )
    if sheet.P_1**2 <= sheet.K:
        return quantity(math.nan, "Pa")
    sheet.work("P_2 = sqrt((P_1**2 - K)/exp(s))", show=show)
    return quantity(sheet.P_2, "Pa")


def work_flow(leg: Leg, units: ReaderUnits) -> Quantity:
    """Return the flow between the two pressures of a ``leg``, by hand, or NaN if they give none."""
    sheet = take_leg(units.steps(GAS_PIPE), leg)
    work_weight(sheet)
    if math.exp(sheet.s) * sheet.P_2**2 >= sheet.P_1**2:
        return quantity(math.nan, "Sm3/s")
    sheet.work(
        "Q = (pi*E*T_b/(4*P_b))*sqrt(R*(P_1**2 - exp(s)*P_2**2)/(M*T*L_e*Z*f))*D**2.5",
        "77.54*E*(T_b/P_b)*sqrt((P_1**2 - exp(s)*P_2**2)/(G*T*L_e*Z*f))*D**2.5",
    )
    return quantity(sheet.Q, "Sm3/s")


def work_temperature(run: Run, leg: Leg, units: ReaderUnits) -> Quantity:
    """Return the outlet temperature of a ``run`` by hand, from the means in its ``leg``."""
    line, gas = run._problem.line, run._problem.gas
    ends = quantity([leg.inlet_pressure, leg.outlet_pressure], "Pa")
    mean = eq.mean_pressure(*ends), quantity(leg.temperature, "K")
    with unchecked():
        heat, cooling = gas.heat_capacity(*mean), gas.joule_thomson(*mean)
    inlet = line.inlet_temperature[0]
    sheet = take_leg(units.steps(GAS_PIPE), leg)
    sheet.take(c_p=heat.m_as("J/kg/K"), J=cooling.m_as("K/Pa"), U=line.heat_transfer[0])
    sheet.take(T_1=inlet, T_g=line.ground_temperature[0] or inlet)
    sheet.work("dT = J*(P_1 - P_2) + g*dh/c_p", "J*(P_1 - P_2) + dh/(778.17*c_p)")
    if not sheet.U:
        sheet.work("T_2 = T_1 - dT")
        return quantity(sheet.T_2, "K")
    sheet.work("a = pi*D*L*U/(m*c_p)", "5280*pi*D*L*U/(12*60*m*c_p)")
    sheet.work("T_2 = T_g + (T_1 - T_g)*exp(-a) - dT*((1 - exp(-a))/a)")
    return quantity(sheet.T_2, "K")


def work_friction(sheet: Steps, law: str) -> None:
    """Show where the friction factor of a ``sheet`` comes from, given its Re, D and epsilon."""
    if law in TEXTBOOKS:
        _work_textbook_friction(sheet, TEXTBOOKS[law])
    elif sheet.Re <= LAMINAR_BELOW:
        say("The flow is laminar.")
        sheet.work("f = 64/Re")
    elif sheet.Re < TURBULENT_ABOVE:
        say(
            "The flow is in transition, where no law is reliable. A blend of the laminar and the "
            "turbulent factors gives $f$ = {f}.",
            f=sheet.f,
        )
    elif law == "aga":
        say("The AGA's method gives $f$ = {f}.", cite("named-flow-equations"), f=sheet.f)
    else:
        say(
            "The flow is turbulent. The friction factor is the value that returns itself here:",
            cite("colebrook" if law == "colebrook" else "modified-colebrook"),
        )
        constant = 2.51 if law == "colebrook" else 2.825
        colebrook = f"f = (-2*log10(epsilon/(3.7*D) + {constant}/(Re*sqrt(f))))**-2"
        for _ in range(_PASSES):  # the sheet's own Re may differ a little from the simulation's
            sheet.work(colebrook, show=False)
        sheet.work(colebrook)


def _work_textbook_friction(sheet: Steps, book: Textbook) -> None:
    say("The {name} equation is the general one with this friction factor:", name=book.title)
    a, b = book.flow_exponent, book.bore_exponent
    terms = f"(Q*G/(E*D))**{a}" if a else f"D**{b}"
    scfd, inches = quantity(1, "Sm3/s").m_as("scfd"), quantity(1, "m").m_as("in")
    in_si = book.constant * (scfd / inches) ** a * inches**b
    sheet.work(f"f = 4/({in_si:.6g}*{terms})**2", f"4/({book.constant}*{terms})**2")
