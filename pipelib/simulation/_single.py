"""A single pipe: solved forwards from its inlet, or for its flow or its inlet pressure."""

import numpy as np

from pipelib.equations.constants import R
from pipelib.simulation import _solve_for as solve_for
from pipelib.simulation._cautions import unchecked
from pipelib.simulation._gas import Gas, flow_of
from pipelib.simulation._line import GasLine
from pipelib.simulation._march import Marched
from pipelib.simulation._pipe import Pipe
from pipelib.simulation._problem import Problem
from pipelib.simulation._run import Run, run_of
from pipelib.text.errors import InfeasibleError, InputError
from pipelib.text.numbers import figures
from pipelib.units import Quantity, QuantityLike, check, quantity

# A gas that stops slower than this square of a Mach number, and with more than this share of its
# inlet pressure, has not choked: it has left the range of its model.
_SUBSONIC, _PRESSURE_LEFT = 0.3, 0.02


def simulate(
    pipe: Pipe,
    gas: Gas,
    flow: QuantityLike,
    inlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Run:
    """Solve steady flow with friction, elevation, acceleration, heat exchange and real-gas cooling.

    Parameters
    ----------
    pipe, gas
        The pipe with its surroundings, and what it carries.
    flow
        By standard volume or by mass.
    inlet_pressure, inlet_temperature
        The state of the gas that enters.

    Raises
    ------
    InfeasibleError
        If a single scenario chokes, saying where, and what the line can carry.

    Examples
    --------
    >>> pipe = Pipe(length="100 km", bore="17.25 in", roughness="0.0007 in",
    ...             ground_temperature="20 degC", heat_transfer="2 W/m**2/K")
    >>> run = simulate(pipe, Gas({"C1": 90, "C2": 10}), flow="200 MMscfd",
    ...                inlet_pressure="75.5 barg", inlet_temperature="40 degC")
    >>> print(f"{run.outlet_pressure.to('barg'):.1f}, {run.outlet_temperature.to('degC'):.1f}")
    52.8 barg, 17.7 °C
    """
    q, p1 = flow_of(gas, flow), check.pressure(inlet_pressure, "inlet_pressure")
    if not isinstance(pipe, Pipe):
        raise InputError("Give a Pipe(...) first and a Gas(...) second.")
    t1 = check.temperature(inlet_temperature, "inlet_temperature")
    problem = Problem(pipe._geometry, gas, q, p1, t1)
    end = problem.solve()
    if not problem.shape and end.reached[0] < 1:
        raise _explain(pipe, problem, end, quantity(flow))
    problem.warn(end)
    return run_of(problem, end)


def capacity(
    pipe: Pipe,
    gas: Gas,
    inlet_pressure: QuantityLike,
    outlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Quantity:
    """Return the largest flow that a pipe delivers.

    Parameters
    ----------
    pipe, gas
        The pipe with its surroundings, and what it carries.
    inlet_pressure, inlet_temperature
        The state of the gas that enters.
    outlet_pressure
        The least at which it may arrive. If the pipe chokes first, the answer is the choked flow.

    Examples
    --------
    >>> pipe = Pipe(length="100 km", bore="17.25 in", roughness="0.0007 in")
    >>> flow = capacity(pipe, Gas({"C1": 90, "C2": 10}), inlet_pressure="75.5 barg",
    ...                 outlet_pressure="50 barg", inlet_temperature="20 degC")
    >>> print(f"{flow:.0f}")
    213 MMscfd
    """
    check.pressure(outlet_pressure, "outlet_pressure")
    line = GasLine(pipe, gas, delivery_pressure=outlet_pressure)
    inlet, shape = line._inlet(0.0, inlet_pressure, inlet_temperature)
    with unchecked():
        flow, walk = solve_for.largest_flow(line, inlet)
    if not shape and not walk.passes[0]:
        rest = simulate(pipe, gas, "0 MMscfd", inlet_pressure, inlet_temperature).outlet_pressure
        wanted = quantity(outlet_pressure)
        raise InfeasibleError(
            "No gas can arrive at {wanted}: even at rest the outlet stands at {rest}. Lower "
            "outlet_pressure or raise inlet_pressure.",
            wanted=figures(wanted, ".5g"),
            rest=figures(rest.to(wanted.units), ".5g"),
        )
    flow = np.where(walk.passes, flow, np.nan)
    line._follow(inlet._replace(q=flow))  # for its warnings
    return quantity(flow.reshape(shape), "Sm3/s").to("MMscfd")


def required_inlet_pressure(
    pipe: Pipe,
    gas: Gas,
    flow: QuantityLike,
    outlet_pressure: QuantityLike,
    inlet_temperature: QuantityLike,
) -> Quantity:
    """Return the least inlet pressure from which a pipe delivers a flow.

    Parameters
    ----------
    pipe, gas
        The pipe with its surroundings, and what it carries.
    flow
        By standard volume or by mass.
    outlet_pressure
        The least at which the gas may arrive.
    inlet_temperature
        That of the gas that enters.
    """
    q = flow_of(gas, flow)
    check.pressure(outlet_pressure, "outlet_pressure")
    line = GasLine(pipe, gas, delivery_pressure=outlet_pressure)
    due, shape = line._inlet(q, outlet_pressure, inlet_temperature)
    with unchecked():
        pressure = solve_for.least_inlet_pressure(line, due)
    if not shape and np.isnan(pressure[0]):
        raise InfeasibleError(
            "No inlet pressure up to 700 bara carries {flow} through this line. Lower the flow or "
            "widen the bore.",
            flow=figures(quantity(flow), ".4g~P"),
        )
    line._follow(due._replace(p=pressure))  # for its warnings
    return quantity(pressure.reshape(shape) / 1e5, "bara")


def _explain(pipe: Pipe, problem: Problem, end: Marched, flow: Quantity) -> InputError:
    """Return the error for a single scenario that did not reach the outlet."""
    gas, line, p, t = problem.gas, problem.line, end.pressure[0], end.temperature[0]
    where = {
        "at": figures(end.reached[0] * line.length[0] / 1e3, ".4g"),
        "length": figures(line.length[0] / 1e3, ".4g"),
    }
    mach_squared = (line.flux[0] / p) ** 2 * R * t / gas._molar_mass
    if mach_squared < _SUBSONIC and p > _PRESSURE_LEFT * line.inlet_pressure[0]:
        return gas._no_state(
            "The {model} model finds no gas state beyond {pressure} bara and {temperature} K, "
            "at {at} km of {length} km.",
            pressure=figures(p / 1e5, ".4g"),
            temperature=figures(t, ".4g"),
            **where,
        )
    inlet = quantity(line.inlet_pressure[0], "Pa"), quantity(line.inlet_temperature[0], "K")
    most = GasLine(pipe, gas).capacity(*inlet).flow
    return InfeasibleError(
        "The pressure runs out at {at} km of {length} km: the line chokes at {flow}. From "
        "this inlet pressure it can carry at most {most}. Lower the flow, or raise the inlet "
        "pressure or the bore.",
        flow=figures(flow, ".5g~P"),
        most=figures(gas._flow_like(most.m_as("Sm3/s"), flow), ".4g~P"),
        **where,
    )
