"""The table of a route's points, from which the worked steps take their lengths and heights."""

from typing import Any

from pipelib.notebook._display import say
from pipelib.studies.reporting.tables import scaled_table
from pipelib.studies.reporting.units import ReaderUnits
from pipelib.tables import Profile
from pipelib.text.templates import phrase

MOST_POINTS = 20


def tabulate_route(route: Any, units: ReaderUnits) -> None:
    """Tabulate a gas line's or a liquid line's ``route``, or the points that shape a long one most."""
    whole = Profile(route.distance, route.elevation)
    shown = whole.thinned(MOST_POINTS)
    told = [phrase("The route is {length} long, with elevations from {lowest} to {highest}.")]
    if whole.elevation.min() == whole.elevation.max():
        told = [phrase("The route is {length} long, and level at an elevation of {lowest}.")]
    title = phrase("The points of the route")
    if shown is not whole:
        told.append(phrase("The calculation follows all its {count} points."))
        title = phrase("The points that shape the route most")
    say(
        *told,
        count=len(whole.distance),
        length=units.distance(whole.length),
        lowest=units.height(whole.elevation.min()),
        highest=units.height(whole.elevation.max()),
    )
    columns: list[Any] = phrase([("Distance", units.distance), ("Elevation", units.height)])
    scaled_table(columns, list(zip(shown.distance, shown.elevation, strict=True)), title)
