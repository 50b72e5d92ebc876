"""The symbols of the studies' worked steps. A letter means one thing within each table."""

from pipelib.studies.reporting.steps import Measure, Symbol, in_both

PRESSURE = Measure("Pa", "psia", "Pa", "psia")
STRESS = Measure("Pa", "psi", "Pa", "psi")  # a gauge pressure too, or a difference
SQUARED_PRESSURE = Measure("Pa²", "psia²", "Pa**2", "psia**2")
TEMPERATURE = Measure("K", "°R", "K", "degR")
PER_DEGREE = Measure("1/K", "1/°R", "1/K", "1/degR")
DISTANCE = Measure("m", "mi", "m", "mi")
HEIGHT = Measure("m", "ft", "m", "ft")
SIZE = Measure("m", "in", "m", "in")
VOLUME = Measure("m³", "ft³", "m**3", "ft**3")
MASS = Measure("kg", "lb", "kg", "lb")
FORCE = Measure("N", "lbf", "N", "lbf")
DENSITY = Measure("kg/m³", "lb/ft³", "kg/m**3", "lb/ft**3")
VELOCITY = Measure("m/s", "ft/s", "m/s", "ft/s")
ACCELERATION = Measure("m/s²", "ft/s²", "m/s**2", "ft/s**2")
MASS_FLOW = Measure("kg/s", "lb/min", "kg/s", "lb/min")
STANDARD_FLOW = Measure("Sm³/s", "scf/d", "Sm3/s", "scf/day")
SWEPT = Measure("m³/s", "ft³/min", "m**3/s", "ft**3/min")
LIQUID_FLOW = Measure("m³/s", "bbl/d", "m**3/s", "bbl/day")
GAS_VISCOSITY = Measure("Pa·s", "lb/(ft·s)", "Pa*s", "lb/ft/s")
LIQUID_VISCOSITY = Measure("Pa·s", "cP", "Pa*s", "cP")
MOLAR_MASS = Measure("kg/mol", "lb/lbmol", "kg/mol", "g/mol")
# A pound-mole has as many moles as a pound has grams.
GAS_CONSTANT = Measure("J/(mol·K)", "ft·lbf/(lbmol·°R)", "J/g/K", "ft*lbf/lb/degR")
HEAD = Measure("J/kg", "ft·lbf/lb", "J/kg", "ft*lbf/lb")
POWER = Measure("W", "hp", "W", "hp")
HEAT = Measure("W", "Btu/h", "W", "Btu/hour")
HEAT_CAPACITY = Measure("J/(kg·K)", "Btu/(lb·°R)", "J/kg/K", "Btu/lb/degR")
HEATING_VALUE = Measure("J/Sm³", "Btu/scf", "J/Sm3", "Btu/scf")
HEAT_TRANSFER = Measure("W/(m²·K)", "Btu/(h·ft²·°R)", "W/m**2/K", "Btu/hour/ft**2/degR")
COOLING = Measure("K/Pa", "°R/psi", "K/Pa", "degR/psi")

_GRAVITY = Symbol("the acceleration of gravity", ACCELERATION)
_FRICTION = {
    "D": Symbol("the bore", SIZE),
    "epsilon": Symbol("the roughness of the wall", SIZE),
    "Re": Symbol("the Reynolds number"),
    "f": Symbol("Darcy's friction factor"),
    "g": _GRAVITY,
}
_GAS = {
    "Q": Symbol("the flow at base conditions", STANDARD_FLOW),
    "P_b": Symbol("the base pressure", PRESSURE),
    "T_b": Symbol("the base temperature", TEMPERATURE),
    "m": Symbol("the mass flow", MASS_FLOW, r"\dot{m}"),
    "M": Symbol("the molar mass", MOLAR_MASS),
    "R": Symbol("the gas constant", GAS_CONSTANT),
    "Z": Symbol("the mean compressibility factor"),
    "c_p": Symbol("the mean heat capacity", HEAT_CAPACITY),
    "J": Symbol("the mean Joule-Thomson coefficient", COOLING, r"\mu_{\mathrm{JT}}"),
}
_STATION = {
    "P_s": Symbol("the suction pressure", PRESSURE),
    "P_d": Symbol("the discharge pressure", PRESSURE),
    "r": Symbol("the pressure ratio"),
}
GAS_PIPE = {
    **_FRICTION,
    **_GAS,
    **_STATION,
    "G": Symbol("the gravity of the gas, against air"),
    "mu": Symbol("the viscosity", GAS_VISCOSITY),
    "T": Symbol("the mean temperature", TEMPERATURE),
    "dh": Symbol("the rise", HEIGHT, r"\Delta h"),
    "s": Symbol("the term for the weight of the gas"),
    "L": Symbol("the length", DISTANCE),
    "L_e": Symbol("the effective length", DISTANCE),
    "E": Symbol("the efficiency of the pipe"),
    "K": Symbol("the loss to friction", SQUARED_PRESSURE),
    "P_1": Symbol("the inlet pressure", PRESSURE),
    "P_2": Symbol("the outlet pressure", PRESSURE),
    "T_1": Symbol("the inlet temperature", TEMPERATURE),
    "T_2": Symbol("the outlet temperature", TEMPERATURE),
    "T_g": Symbol("the temperature of the ground", TEMPERATURE),
    "U": Symbol("the heat transfer coefficient", HEAT_TRANSFER),
    "a": Symbol("the strength of the exchange of heat with the ground"),
    "dT": Symbol("the cooling from expansion and from the climb", TEMPERATURE, r"\Delta T"),
    "y": Symbol("the loop's share of the flow"),
    "D_b": Symbol("the bore of the loop", SIZE),
    "f_b": Symbol("the friction factor of the loop"),
    "P_u": Symbol("the pressure upstream", PRESSURE),
    "T_u": Symbol("the temperature upstream", TEMPERATURE),
    "T_r": Symbol("the temperature after the regulator", TEMPERATURE),
    "Q_h": Symbol("the duty of the heater", HEAT),
}
COMPRESSION = {
    **_GAS,
    **_STATION,
    "dP_s": Symbol("the loss in the suction piping", STRESS, r"\Delta P_s"),
    "dP_d": Symbol("the loss in the discharge piping", STRESS, r"\Delta P_d"),
    "n": Symbol("the number of stages"),
    "k": Symbol("the ratio of the ideal gas's heat capacities"),
    "T_s": Symbol("the suction temperature", TEMPERATURE),
    "T_d": Symbol("the discharge temperature", TEMPERATURE),
    "Z_s": Symbol("the compressibility factor at the suction"),
    "Z_d": Symbol("the compressibility factor at the discharge"),
    "eta": Symbol("the isentropic efficiency"),
    "eta_p": Symbol("the polytropic efficiency"),
    "sigma": Symbol("the polytropic exponent of the temperature"),
    "h": Symbol("the share of the losses that stays in the gas"),
    "H": Symbol("the isentropic head", HEAD),
    "H_p": Symbol("the polytropic head", HEAD),
    "W": Symbol("the power", POWER),
    "C": Symbol("the clearance, as a share of the swept volume"),
    "E_v": Symbol("the volumetric efficiency"),
    "V": Symbol("the displacement that is needed", SWEPT),
    "Q_c": Symbol("the duty of the cooler", HEAT),
    "T_h": Symbol("the temperature before the cooler", TEMPERATURE),
    "T_c": Symbol("the temperature after the cooler", TEMPERATURE),
    "Q_f": Symbol("the flow of fuel", STANDARD_FLOW),
    "eta_d": Symbol("the efficiency of the driver"),
    "H_n": Symbol("the net heating value", HEATING_VALUE),
}
CYLINDERS = {
    **_STATION,
    "N": Symbol("the number of cylinders"),
    "B": Symbol("the bore of a cylinder", SIZE),
    "d": Symbol("the diameter of the rod", SIZE),
    "S": Symbol("the stroke", SIZE),
    "n": Symbol("the speed", in_both("rpm")),
    "V": COMPRESSION["V"],
    "V_c": Symbol("the displacement of the cylinders", SWEPT),
    "W": Symbol("the power of all the stages, at the flow wanted", POWER),
    "W_f": Symbol("the power when fully loaded", POWER),
    "F": Symbol("the load that pushes on the rod", FORCE),
    "W_e": Symbol("the least nameplate of the engine", POWER),
    "x": Symbol("the share added for the auxiliaries"),
    "y": Symbol("the share of its nameplate that an engine keeps at this altitude"),
}
TURBINE = {
    "d": Symbol("the share of its nameplate that the turbine keeps"),
    "P_a": Symbol("the pressure of the air", PRESSURE),
    "T_a": Symbol("the temperature of the air", TEMPERATURE),
    "P_0": Symbol("the pressure at sea level", PRESSURE),
    "T_0": Symbol("the temperature for which the nameplate is given", TEMPERATURE),
    "c": Symbol("the share of the power that is lost for each degree", PER_DEGREE),
    "N": Symbol("the number of running units"),
    "W_0": Symbol("the nameplate of one unit", POWER),
    "l": Symbol("the share that ducts and bearings take"),
    "W_a": Symbol("the power available", POWER),
}
STEEL_PIPE = {
    "D_o": Symbol("the outside diameter", SIZE),
    "t": Symbol("the wall", SIZE),
    "S": Symbol("the yield strength", STRESS),
    "L": Symbol("the length", HEIGHT),
    "m": Symbol("the mass of steel", MASS),
    "rho_s": Symbol("the density of steel", DENSITY),
    "P_o": Symbol("the highest operating pressure", STRESS),
    "k": Symbol("the test factor"),
    "P_t": Symbol("the test pressure", STRESS),
    "P_y": Symbol("the pressure at which the pipe yields", STRESS),
    "P_s": Symbol("the pressure at the summit", STRESS),
    "z_s": Symbol("the elevation of the summit", HEIGHT),
    "P": Symbol("the pressure at the point that is nearest to yielding", STRESS),
    "z": Symbol("the elevation of that point", HEIGHT),
    "rho_w": Symbol("the density of water", DENSITY),
    "g": _GRAVITY,
    "D": Symbol("the mean bore", SIZE),
    "V": Symbol("the volume of water", VOLUME),
}
LIQUID_PIPE = {
    **_FRICTION,
    "Q": Symbol("the flow", LIQUID_FLOW),
    "v": Symbol("the velocity", VELOCITY),
    "rho": Symbol("the density", DENSITY),
    "mu": Symbol("the viscosity", LIQUID_VISCOSITY),
    "L": Symbol("the length of the line", DISTANCE),
    "h_f": Symbol("the head lost to friction", HEIGHT),
    "x": Symbol("the distance to that point", DISTANCE),
    "dz": Symbol("the rise to that point", HEIGHT, r"\Delta z"),
    "P_x": Symbol("the pressure needed at that point", PRESSURE),
    "P_0": Symbol("the pressure at which the liquid reaches the pump", PRESSURE),
    "P_1": Symbol("the discharge pressure", PRESSURE),
    "eta": Symbol("the efficiency of the pump"),
    "W": Symbol("the shaft power", POWER),
    "P_p": Symbol("the pressure at the top of the descent", PRESSURE),
    "P_e": Symbol("the back pressure", PRESSURE),
    "P_m": Symbol("the maximum pressure", PRESSURE),
    "P_s": Symbol("the suction pressure", PRESSURE),
    "H": Symbol("the head of one pump", HEIGHT),
    "N": Symbol("the number of pumps"),
    "Q_2": Symbol("the higher flow", LIQUID_FLOW),
    "v_2": Symbol("the velocity at the higher flow", VELOCITY),
    "f_2": Symbol("the friction factor at the higher flow, untreated"),
    "h_a": Symbol("the head that friction may take", HEIGHT),
    "h_2": Symbol("the head that it would take untreated", HEIGHT),
    "F": Symbol("the drag reduction"),
    "a": Symbol("the first constant of the agent's curve"),
    "b": Symbol("the second constant of that curve", in_both("ppm")),
    "c": Symbol("the dose", in_both("ppm")),
    "c_t": Symbol("the sum of the doses at all the pumps", in_both("ppm")),
    "t": Symbol("the time of pumping in a month", in_both("h")),
    "d": Symbol("the density of the agent", in_both("g/L")),
    "V": Symbol("the volume of agent used in a month", in_both("L")),
    "p": Symbol("the price of the agent", in_both("USD/L")),
    "C": Symbol("the cost of the agent for a month", in_both("USD")),
}
