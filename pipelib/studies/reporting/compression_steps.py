"""The worked steps of compression, which the reports on lines and on a compressor share."""

from typing import Any

from pipelib import equations as eq
from pipelib.equations._compression import ISO_PRESSURE, ISO_TEMPERATURE
from pipelib.notebook._display import say, sentence
from pipelib.notebook._references import cite
from pipelib.simulation import Gas, Point
from pipelib.simulation._cautions import unchecked
from pipelib.studies._centrifugal import CentrifugalKeys
from pipelib.studies.reporting.pipe_steps import take_flow, work_mass_flow
from pipelib.studies.reporting.steps import Steps
from pipelib.studies.reporting.symbols import COMPRESSION, TURBINE
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import phrase
from pipelib.units import Quantity, quantity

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
    units: ReaderUnits,
    given: CentrifugalKeys,
    suction: Quantity,
    discharge: Quantity,
    stages: int = 1,
) -> Steps:
    """Work the ratio of the machines from the line's two pressures, and return the sheet."""
    sheet = units.steps(COMPRESSION, P_s=suction.m_as("Pa"), P_d=discharge.m_as("Pa"), n=stages)
    ratio = "P_d/P_s"
    if given.gave("suction_loss") or given.gave("discharge_loss"):
        say(
            "The station's piping loses $\\Delta P_s$ before the machines and $\\Delta P_d$ after "
            "them, so they must give a higher ratio than the line's $P_d/P_s$."
        )
        for symbol, loss in (("dP_s", given.suction_loss), ("dP_d", given.discharge_loss)):
            sheet.take(**{symbol: 0 if loss is None else loss.m_as("Pa")})
        ratio = "(P_d + dP_d)/(P_s - dP_s)"
    if stages > 1:
        say("The $n$ stages share the ratio equally, which takes the least work.")
        ratio = f"({ratio})**(1/n)"
    sheet.work(f"r = {ratio}")
    return sheet


def ideal_k(gas: Gas, temperature: Quantity) -> float:
    """Return the ratio of the heat capacities of a ``gas`` at a ``temperature`` and no pressure."""
    with unchecked():
        return eq.ideal_k(gas.heat_capacity("1 kPa", temperature) * gas.molar_mass)


def work_isentropic_power(sheet: Steps) -> None:
    """Work the head and the power, on a ``sheet`` that has the ratio, the gas and the efficiency."""
    work_mass_flow(sheet)
    sheet.work("H = Z*R*T_s/M*(k/(k - 1))*(r**((k - 1)/k) - 1)")
    sheet.work("W = m*H/eta", "m*H/(33000*eta)")


def work_station(units: ReaderUnits, point: Point, efficiency: float) -> None:
    """Estimate by hand the power of the station at a ``point``, beside that from its enthalpies."""
    gas, suction = point.gas, (point.inlet_pressure, point.inlet_temperature)
    say(
        "The head is the isentropic work on a unit of mass, with $Z$ as the mean of suction and "
        "discharge. The power is that work on the whole flow, over the efficiency.",
        cite("compression"),
    )
    sheet = units.steps(COMPRESSION, P_s=suction[0].m_as("Pa"), T_s=suction[1].m_as("K"))
    sheet.take(P_d=point.outlet_pressure.m_as("Pa"), k=ideal_k(gas, suction[1]), eta=efficiency)
    sheet.work("r = P_d/P_s")
    hot = eq.discharge_temperature(sheet.r, suction[1], k=sheet.k)
    with unchecked():
        sheet.take(Z=(gas.z(*suction) + gas.z(point.outlet_pressure, hot)) / 2)
    take_flow(sheet, gas.mass_flow(point.outlet_flow).m, gas._molar_mass)
    work_isentropic_power(sheet)
    say(
        "That is {hand} by hand, against {exact} from the real gas's enthalpies.",
        hand=units.power(quantity(sheet.W, "W")),
        exact=units.power(point.power),
    )


def work_fuel(units: ReaderUnits, gas: Gas, power: Quantity, efficiency: float) -> None:
    """Work the fuel of a driver of this ``power`` and ``efficiency``."""
    say("The driver turns only a share of its fuel's heat into that power, so it burns")
    heat = gas.lower_heating_value.m_as("J/Sm3")
    sheet = units.steps(COMPRESSION, W=power.m_as("W"), eta_d=efficiency, H_n=heat)
    sheet.work("Q_f = W/(eta_d*H_n)", "24*2544.43*W/(eta_d*H_n)")
    say("That is {fuel:.3g}.", fuel=units.like_flow(quantity(sheet.Q_f, "Sm3/s"), gas))


def work_head(
    sheet: Steps,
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
    sheet.take(T_s=suction[1].m_as("K"), Z=z, k=k)
    take_flow(sheet, mass_flow.m_as("kg/s"), gas._molar_mass)
    if given.polytropic_efficiency is None:
        say(
            "The head is the isentropic work on a unit of mass, with $Z$ as the mean of suction and "
            "discharge. The power is that work on the whole flow, over the efficiency.",
            cite("compression"),
        )
        sheet.take(eta=given.efficiency)
        work_isentropic_power(sheet)
        sheet.work("T_d = T_s + T_s*(r**((k - 1)/k) - 1)/eta")
        return
    say(
        "Each small step of the compression has the same efficiency, and its loss stays in the gas "
        "as heat. The temperature then rises as a power of the ratio."
    )
    sheet.take(eta_p=given.polytropic_efficiency)
    sheet.work("sigma = (k - 1)/(k*eta_p)")
    sheet.work("T_d = T_s*r**sigma")
    say(
        "The polytropic head is the useful work on a unit of mass along that path, with $Z$ as the "
        "mean of suction and discharge. The power is that work on the whole flow, over the efficiency."
    )
    work_mass_flow(sheet)
    sheet.work("H_p = Z*R*T_s/(M*sigma)*(r**sigma - 1)")
    sheet.work("W = m*H_p/eta_p", "m*H_p/(33000*eta_p)")


def compare(units: ReaderUnits, sheet: Steps, hot: Quantity, power: Quantity) -> None:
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
    units: ReaderUnits,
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
    say("The cooler takes out the heat that the gas holds between its two temperatures.")
    sheet = units.steps(COMPRESSION, m=mass_flow.m_as("kg/s"), c_p=cp.m_as("J/kg/K"), **ends)
    sheet.work("Q_c = m*c_p*(T_h - T_c)", "60*m*c_p*(T_h - T_c)")
    say("That is {power}.", power=quantity(round(sheet.Q_c / 1e3), "kW"))


def work_turbines(units: ReaderUnits, given: CentrifugalKeys, altitude: Quantity) -> None:
    """Work what the turbines give at the site, and say where each assumed figure comes from."""
    if given.unit_power is None:
        return
    say(
        "A gas turbine's nameplate is for air at sea level and 15 °C. The power falls in proportion "
        "to the air's pressure, here at an altitude of {altitude}. It also falls as the air warms.",
        altitude=units.height(altitude),
    )
    sheet = units.steps(TURBINE, W_0=given.unit_power.m_as("W"), N=given.units)
    sheet.take(P_a=eq.atmospheric_pressure(altitude).m_as("Pa"), P_0=ISO_PRESSURE)
    sheet.take(T_a=given.ambient.m_as("K"), T_0=ISO_TEMPERATURE, c=given.ambient_derating)
    sheet.take(l=given.installation_loss)
    sheet.work("d = (P_a/P_0)*(1 - c*(T_a - T_0))")
    if sheet.d > 1:
        say("No credit is taken beyond the nameplate, so $d$ is taken as 1.")
        sheet.take(d=1)
    say("Ducts and bearings take a share of that, and the gas gets the rest.")
    sheet.work("W_a = N*W_0*d*(1 - l)")
    assumed = [source for name, source in _SOURCES.items() if not given.gave(name)]
    if not given.gave("installation_loss"):
        assumed.append(cite("rotating-machinery", "farfan", named=True))
    elif not given.gave("ambient_derating"):
        assumed.append(cite("rotating-machinery", named=True))
    say(sentence("That is {power}.", power=units.power(quantity(sheet.W_a, "W"))), *assumed)
