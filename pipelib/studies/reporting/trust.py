"""What the models were checked against, and how close they came. The manual shares these tables."""

import csv
from pathlib import Path

from pipelib._paths import ROOT
from pipelib.equations._pipe_laws import ROUGHNESSES
from pipelib.notebook._display import plain, say, sentence, table_text
from pipelib.notebook._references import cite
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.text.templates import phrase
from pipelib.units import quantity

REAL_LINES = ROOT / "data" / "checks" / "real_lines.csv"
_SIMULATORS = {
    "hysys_drop": phrase(("HYSYS", "Pressure drop", "Nothing")),
    "pipephase_drop": phrase(("PIPEPHASE", "Pressure drop", "Nothing")),
    "hysys_power": phrase(("HYSYS", "Power of a compressor", "Nothing")),
    "pipelinestudio_flow": phrase(
        ("PipelineStudio", "Capacity", "Roughness, heat transfer and compressor efficiency")
    ),
}


def real_lines() -> list[dict[str, str]]:
    """Return each real line that was checked, with what was assumed of it and what was found."""
    return _rows(REAL_LINES)


def comparisons() -> dict[str, dict[str, float]]:
    """Return the count, and the lowest and highest error in percent, of each other comparison."""
    found = {}
    for row in _rows(REAL_LINES.with_name("comparisons.csv")):
        low, high = float(row["low_percent"]), float(row["high_percent"])
        found[row["id"]] = {"count": int(row["count"] or 0), "low": low, "high": high}
    return found


def simulators_table(title: str = "") -> str:
    """Return how far the gas model is from the simulators' runs that the documents print."""
    rows, found = [], comparisons()
    for name, (simulator, compared, fitted) in _SIMULATORS.items():
        errors = sentence("{low:+.1f} to {high:+.1f} %", **found[name])
        rows.append((simulator, compared, found[name]["count"], errors, fitted))
    return table_text(
        ["Simulator", "Compared", "Values", "Our difference", "Fitted to it"],
        rows,
        title=title,
    )


def real_lines_table(title: str = "", source: str = "") -> str:
    """Return how far the gas model is from the real lines, before a fit and after it."""
    rows = []
    for line in real_lines():
        fitted, held_out = sentence("No fit"), None
        if not line["finding"]:
            ends = {name: float(line[f"{name}_um"]) for name in ("fitted", "low", "high")}
            fitted = sentence("{fitted:.1f} ({low:.1f} to {high:.1f})", **ends)
            held_out = float(line["error_held_out"])
        bias = sentence("{x:+.0f}", x=float(line["bias_percent"]))
        size, days = int(line["nominal_size"]), int(line["rows"])
        rows.append((plain(line["line"]), size, days, bias, fitted, held_out))
    header = phrase(["Line", "NPS", "Days", "Error in the mean drop, unfitted (%)"])
    header += phrase(["Fitted roughness (µm)", "Error on days not fitted (%)"])
    return table_text(header, rows, title=title, source=source)


def trust_in_a_gas_line(units: ReaderUnits) -> None:
    """Show the checks of the gas line's model."""
    say(
        "This report was computed with pipelib, whose gas model has been compared with commercial "
        "simulators and with real lines. The simulators' runs are those printed by Farfán Ramos "
        "(2022), Aliaga Fabiani (2021) and León Castro (2014). Inputs that those theses do not give "
        "had to be assumed, and two of PIPEPHASE's values were read off a plot.",
        cite("farfan", "aliaga", "leon", named=True),
    )
    say(simulators_table(phrase("The gas model against commercial simulators")))
    lines = real_lines()
    lengths = sorted(quantity(float(line["length_km"]), "km") for line in lines)
    say(
        "The real lines are in Brazil, and are from {shortest:.0f} to {longest:.0f} long. Their daily "
        "flows and pressures for July 2021 are those that their operators reported to the agency "
        "ANP, taken from a public copy. The unfitted error is at the default roughness. The last "
        "column is the mean absolute error on each half of the days, after a fit to the other half.",
        shortest=units.distance(lengths[0]),
        longest=units.distance(lengths[-1]),
    )
    source = phrase("own work, on the operators' reports to ANP")
    say(real_lines_table(phrase("The gas model against real lines"), source))
    say(
        "Those data give no geometry, gas or temperature. The lengths and most sizes are from the "
        "trade press, and the walls, elevations, offtakes' places, gas and temperature were assumed. "
        "A fitted roughness absorbs every error in them, so it is no measurement of the wall. On "
        "{unfitted} the drop is within the scatter of the readings, and no roughness fits.",
        unfitted=[line["line"] for line in lines if line["finding"]],
    )
    say(
        "The default roughness overstated the drop on all of these lines, so the roughness is the "
        "first input to doubt. No temperature along a line, no station's power and no liquid line "
        "has been checked against measurements."
    )
    say(
        "Customary roughnesses are {smooth:.2g} for smooth tubing and {commercial:.2g} for commercial "
        "steel (Menon, 2005, as quoted by Farfán Ramos), and {new:.2g} for new line pipe (Aliaga "
        "Fabiani). They are {coated:.2g} for coated pipe (Farshad and Rieke, 2006) and {aged:.2g} for "
        "a line aged in gas service (Idelchik, 2007), both as tabulated in the open library fluids.",
        cite("menon", "fluids", named=True),
        **{name: quantity(x).to(units.diameter.unit) for name, x in ROUGHNESSES.items()},
    )


def trust_in_a_liquid_line() -> None:
    """Show the checks of the liquid line's model."""
    say(
        "This report was computed with pipelib. Its turbulent friction factor is within "
        "{low:+.0f} to {high:+.0f} % of {count} measurements in smooth laboratory pipes, by Stanton "
        "and Pannell (1914) as tabulated by Trettel (2020). Its equations of friction agree with "
        "those of the open library fluids.",
        cite("trettel", "fluids", named=True),
        **comparisons()["smooth_friction"],
    )
    say(
        "No liquid line has been checked against measurements or against a commercial simulator, and "
        "neither has any pump or additive. Compare the result with the line's own pressures before "
        "relying on it."
    )


def trust_in_a_compressor() -> None:
    """Show the checks of the compressor's model."""
    say(
        "This report was computed with pipelib. The power of its stages is within {high:.0f} % of that "
        "from the GERG-2008 equation of state, and its equations of compression agree with those of "
        "the open library fluids.",
        cite("fluids", named=True),
        **comparisons()["staged_power"],
    )
    say(
        "Nothing here has been checked against measurements on a real machine, or against a maker's "
        "sizing program. The efficiencies, capacities and loads are estimates for the maker to confirm."
    )


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
