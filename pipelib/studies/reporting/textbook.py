"""The textbooks' flow equations beside the simulation, on one leg of pipe."""

from typing import Any, NamedTuple

import numpy as np

from pipelib import equations as eq
from pipelib.equations._pipe_laws import TEXTBOOKS, pipe_law
from pipelib.notebook._display import Trusted, on_screen, say, sentence
from pipelib.notebook._references import cite
from pipelib.studies.reporting.legs import Leg
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import fill, phrase
from pipelib.units import Quantity, quantity


class ByTheBook(NamedTuple):
    """One equation's answer on a leg. A pressure that runs out is NaN."""

    friction: float
    outlet_pressure: Quantity
    matching_efficiency: float  # at which it would give the simulation's answer


def by_the_book(leg: Leg, law: str) -> ByTheBook:
    """Solve a ``leg`` by a textbook's equation, or by the general one under any other ``law``."""
    gravity = eq.gas_gravity(quantity(leg.molar_mass, "kg/mol"))
    known: dict[str, Any] = {"gravity": gravity, "z": leg.z, "efficiency": leg.efficiency}
    known |= {"temperature": quantity(leg.temperature, "K"), "rise": quantity(leg.rise, "m")}
    flux = leg.mass_flow / (np.pi / 4 * leg.bore**2)
    pipe = np.float64(flux), leg.bore, leg.roughness / leg.bore, leg.efficiency
    friction = pipe_law(law)(*pipe, leg.viscosity)
    equation: Any = TEXTBOOKS[law].equation if law in TEXTBOOKS else eq.GeneralFlow
    if law not in TEXTBOOKS:
        known["transmission"] = eq.transmission_factor(friction)
    # The equations know only an even slope, so take the length that weighs as this terrain does.
    stretch = equation(length="1 m", **known).equivalent_length.m_as("m")
    line = equation(length=quantity(leg.effective_length / stretch, "m"), **known)
    # In a batch, even of one, a flow that cannot pass is NaN and not an error.
    ends = {"inlet_pressure": quantity([leg.inlet_pressure], "Pa"), "bore": quantity(leg.bore, "m")}
    flow = quantity(leg.mass_flow, "kg/s")
    carried = line.flow(outlet_pressure=quantity(leg.outlet_pressure, "Pa"), **ends)[0]
    needed = line._scfd(flow) / carried.m_as("scfd") if carried.m > 0 else np.nan
    return ByTheBook(friction, line.outlet_pressure(flow=flow, **ends)[0], leg.efficiency * needed)


def compare_with_textbooks(leg: Leg, friction: str, units: ReaderUnits) -> None:
    """Show each equation's answer on a ``leg`` that was simulated under a law of ``friction``."""
    general = "colebrook" if friction in TEXTBOOKS else friction
    found = {law: by_the_book(leg, law) for law in (general, *TEXTBOOKS)}
    say(
        "Each equation is applied to the leg worked above, with the same means of $Z$ and $T$, the "
        "same terrain and the same efficiency of {efficiency:.3g}. The last column is the efficiency "
        "at which the equation would give the simulation's answer.",
        efficiency=leg.efficiency,
    )
    simulated = quantity(leg.outlet_pressure, "Pa")
    drop = leg.inlet_pressure - leg.outlet_pressure
    rows: list[Any] = [(fill("Simulation"), leg.friction, simulated, None, None)]
    for law, each in found.items():
        name = TEXTBOOKS[law].title if law in TEXTBOOKS else fill("General equation")
        more = 100 * (simulated - each.outlet_pressure.to("Pa")).m / (abs(drop) or np.nan)
        shown = sentence("{x:+.1f}", x=round(more, 1))
        rows.append((name, each.friction, each.outlet_pressure, shown, each.matching_efficiency))
    columns: list[Any] = [(phrase("Method"), 0), (Trusted("$f$"), 5)]
    columns += phrase([("Outlet", units.pressure), ("Drop, against the simulation (%)", 1)])
    scaled_table(
        [*columns, (phrase("Matching efficiency"), 3)],
        rows,
        title="The textbook equations beside the simulation",
    )
    runs_out = any(np.isnan(each.outlet_pressure.m) for each in found.values())
    say(
        phrase("A dash means that the pressure runs out on the way.") if runs_out else "",
        "All four are one equation, with different friction factors $f$. The general equation takes "
        "its factor from the Reynolds number and the wall's roughness, which are {reynolds:.3g} and "
        "{roughness:.3g} here. Weymouth's factor depends on the bore alone, as in a rough pipe, so it "
        "usually overstates the drop of a large line. The two Panhandle factors fall as the flow "
        "rises and ignore the roughness, so they usually understate it unless an efficiency below 1 "
        "corrects them.",
        cite("named-flow-equations"),
        reynolds=float(f"{leg.reynolds:.3g}"),
        roughness=quantity(leg.roughness, "m").to(units.diameter.unit),
    )
    if friction in TEXTBOOKS:
        say(
            "The simulation uses the friction of the {name} equation. It differs from that row only "
            "because it follows the gas's properties and its acceleration from point to point.",
            name=TEXTBOOKS[friction].title,
        )
        return
    say(
        "The simulation uses the friction of the general equation. It differs from that row only "
        "because it follows the gas's properties and its acceleration from point to point."
    )
    if leg.efficiency < 1:
        own = found[general].friction
        say(
            "**The efficiency counts on top of the roughness.** A textbook's efficiency, such as 0.92, "
            "belongs to the Panhandle or Weymouth equation, where it stands in for the state of the "
            "wall. Here the roughness already allows for the wall, and the efficiency of "
            "{efficiency:.3g} adds {added:.0%} to that friction. The friction then differs by "
            "{from_a:+.0%} from Panhandle A's at the same efficiency, and by {from_b:+.0%} from "
            "Panhandle B's.",
            on_screen(
                "To follow a textbook, name its equation in `friction`. Otherwise keep an "
                "efficiency below 1 only for fittings, liquid or dirt."
            ),
            efficiency=leg.efficiency,
            added=leg.efficiency**-2 - 1,
            from_a=own / found["panhandle-a"].friction - 1,
            from_b=own / found["panhandle-b"].friction - 1,
        )
