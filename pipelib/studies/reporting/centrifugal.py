"""The worked steps of a centrifugal machine, which a trunk's report and a compressor's share."""

from typing import Any

from pipelib import equations as eq
from pipelib.equations._compression import ISO_PRESSURE, ISO_TEMPERATURE
from pipelib.equations.constants import R
from pipelib.notebook._display import say, sentence
from pipelib.notebook._references import cite
from pipelib.notebook._steps import Worksheet
from pipelib.simulation import Gas
from pipelib.simulation._cautions import unchecked
from pipelib.studies._centrifugal import CentrifugalKeys
from pipelib.studies.reporting.tables import worksheet
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import phrase
from pipelib.units import Quantity, quantity

_SYMBOLS = {
    "m": r"\dot{m}",
    "dP_s": r"\Delta P_s",
    "dP_d": r"\Delta P_d",
    "eta_p": r"\eta_p",
    "sigma": r"\sigma",
}
_SOURCES = {
    "ambient": phrase(
        "The air is assumed to be at the nameplate's 15 °C, so a hotter day leaves less power."
    ),
    "ambient_derating": phrase(
        "The value of $c$ is assumed, from a typical curve that leaves 83 % of the power at 40 °C "
        "(*Gas Turbine: ISO Rating and Site Rating*, rotating-machinery.com, 2021)."
    ),
    "installation_loss": phrase(
        "The value of $l$ is assumed. It allows 2 % for inlet and exhaust ducts that lose 100 mm "
        "of water each (rotating-machinery.com, 2021), and 3 % for a mechanical efficiency within "
        "the usual 0.95 to 0.98 (Farfán Ramos, 2022)."
    ),
}


def work_ratio(
    given: CentrifugalKeys, suction: Quantity, discharge: Quantity, stages: int = 1
) -> Worksheet:
    """Work the ratio of the machines from the line's two pressures, and return the sheet."""
    sheet = worksheet(_SYMBOLS, P_s=suction.m_as("Pa"), P_d=discharge.m_as("Pa"), n=stages)
    ratio = "P_d/P_s"
    if given.gave("suction_loss") or given.gave("discharge_loss"):
        say(
            "The station's piping loses $\\Delta P_s$ before the machines and $\\Delta P_d$ after "
            "them, so they must give a higher ratio than the line's $P_d/P_s$."
        )
        for symbol, loss in (("dP_s", given.suction_loss), ("dP_d", given.discharge_loss)):
            sheet.rounded(**{symbol: 0 if loss is None else loss.m_as("Pa")})
        ratio = "(P_d + dP_d)/(P_s - dP_s)"
    if stages > 1:
        say("The $n$ stages share the ratio equally, which takes the least work.")
        ratio = f"({ratio})**(1/n)"
    sheet.step(f"r = {ratio}")
    return sheet


def work_head(
    sheet: Worksheet,
    given: Any,
    gas: Gas,
    mass_flow: Quantity,
    suction: tuple[Quantity, Quantity],
    hot: Quantity,
    k: float,
) -> None:
    """Work a stage's head, its power ``W`` and its discharge temperature ``T_d`` by hand."""
    with unchecked():
        z = (gas.z(*suction) + gas.z(sheet.r * suction[0], hot)) / 2
    sheet.rounded(T_s=suction[1].m_as("K"), m=mass_flow.m_as("kg/s"), M=gas._molar_mass)
    sheet.rounded(Z=z, k=k, R=R)
    if given.polytropic_efficiency is None:
        say(
            "The head $H$ is the isentropic work on each kilogram, with $k$ of the ideal gas and "
            "$Z$ as the mean of suction and discharge. The power $W$ is that work on the mass flow "
            "$\\dot{m}$, over the efficiency $\\eta$."
        )
        sheet.rounded(eta=given.efficiency)
        sheet.step("H = Z*R*T_s/M*(k/(k - 1))*(r**((k - 1)/k) - 1)", "J/kg")
        sheet.step("W = m*H/eta", "W")
        sheet.step("T_d = T_s + T_s*(r**((k - 1)/k) - 1)/eta", "K")
        return
    say(
        "Each small step of the compression has the polytropic efficiency $\\eta_p$, and its loss "
        "stays in the gas as heat. The temperature then rises as the ratio to the power "
        "$\\sigma$, where $k$ is that of the ideal gas."
    )
    sheet.rounded(eta_p=given.polytropic_efficiency)
    sheet.step("sigma = (k - 1)/(k*eta_p)")
    sheet.step("T_d = T_s*r**sigma", "K")
    say(
        "The polytropic head $H_p$ is the useful work on each kilogram along that path, with $Z$ "
        "as the mean of suction and discharge. A mass flow $\\dot{m}$ then takes the power $W$."
    )
    sheet.step("H_p = Z*R*T_s/(M*sigma)*(r**sigma - 1)", "J/kg")
    sheet.step("W = m*H_p/eta_p", "W")


def compare(units: ReaderUnits, sheet: Worksheet, hot: Quantity, power: Quantity) -> None:
    """Set the sheet's temperature and power beside those of the real gas."""
    say(
        "That is {warm} and {power} by hand, against {hot} and {exact} from the real "
        "gas's enthalpies.",
        warm=units.temperature(quantity(sheet.T_d, "K")),
        power=units.power(quantity(sheet.W, "W")),
        hot=units.temperature(hot),
        exact=units.power(power),
    )


def work_cooler(
    gas: Gas,
    mass_flow: Quantity,
    pressure: Quantity,
    hot: Quantity,
    cool: Quantity,
) -> None:
    """Work the heat that a cooler takes out, if the gas is hot enough to need it."""
    ends = {"T_h": hot.m_as("K"), "T_c": cool.m_as("K")}
    if ends["T_h"] <= ends["T_c"] + 1e-3:
        return
    with unchecked():
        cp = gas.heat_capacity(pressure, quantity(sum(ends.values()) / 2, "K"))
    say(
        "The cooler takes the gas from $T_h$ down to $T_c$. With the real gas's heat capacity "
        "$c_p$ midway between them, its duty is"
    )
    sheet = worksheet(_SYMBOLS, m=mass_flow.m_as("kg/s"), c_p=cp.m_as("J/kg/K"), **ends)
    sheet.step("Q_c = m*c_p*(T_h - T_c)", "W")
    say("That is {power}.", power=quantity(round(sheet.Q_c / 1e3), "kW"))


def work_turbines(units: ReaderUnits, given: CentrifugalKeys, altitude: Quantity) -> None:
    """Work what the turbines give at the site, and say where each assumed figure comes from."""
    if given.unit_power is None:
        return
    say(
        "A gas turbine's nameplate $W_0$ is for air at $P_0$ and $T_0$, which are sea level and "
        "15 °C. At an altitude of {altitude} the air is at $P_a$, and the power falls in "
        "proportion. It also falls by the share $c$ for each kelvin that the air's $T_a$ is above "
        "$T_0$. The turbine therefore keeps the share",
        altitude=units.height(altitude),
    )
    sheet = worksheet(W_0=given.unit_power.m_as("W"), N=given.units, l=given.installation_loss)
    sheet.rounded(P_a=eq.atmospheric_pressure(altitude).m_as("Pa"), P_0=ISO_PRESSURE)
    sheet.rounded(T_a=given.ambient.m_as("K"), T_0=ISO_TEMPERATURE, c=given.ambient_derating)
    sheet.step("d = (P_a/P_0)*(1 - c*(T_a - T_0))")
    if sheet.d > 1:
        say("No credit is taken beyond the nameplate, so $d$ is taken as 1.")
        sheet.rounded(d=1)
    say("Ducts and bearings take the share $l$, so the $N$ running units can give the gas")
    sheet.step("W_a = N*W_0*d*(1 - l)", "W")
    assumed = [source for name, source in _SOURCES.items() if not given.gave(name)]
    if not given.gave("installation_loss"):
        assumed.append(cite("rotating-machinery", "farfan", named=True))
    elif not given.gave("ambient_derating"):
        assumed.append(cite("rotating-machinery", named=True))
    say(sentence("That is {power}.", power=units.power(quantity(sheet.W_a, "W"))), *assumed)
