"""The walls of a trunk that has a grade: where they change, and the stretches that they make."""

from typing import TYPE_CHECKING, Any

from pipelib.studies._building import Stretch
from pipelib.studies.trunk.items import BoreInputs, ItemInputs, LoopInputs
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity

if TYPE_CHECKING:
    from pipelib.studies.trunk.inputs import TrunkInputs

_SAME_PLACE = 1e-3  # m


class WallChange(BoreInputs):
    """A change of bore that the study does not list, because a change of class brings it."""

    untitled = phrase("Change of wall {number}")

    @property
    def size(self) -> Quantity:
        return self.typed("wall")


def wall_changes(given: "TrunkInputs") -> list[ItemInputs]:
    """Return an item wherever the chosen wall changes, until the study gives a pipe of its own."""
    if not (walls := given.chosen_walls):
        return []
    own = [each.at for each in given.along or [] if isinstance(each, BoreInputs)]
    found: list[ItemInputs] = []
    for stretch, before, wall in zip(given.classes[1:], walls, walls[1:], strict=False):
        if wall != before and all(_comes_before(stretch.start, at) for at in own):
            values = {"at": stretch.start, "nominal_size": given.nominal_size, "wall": wall}
            found.append(WallChange(values, within=given))
    return found


def require_walls(given: "TrunkInputs") -> None:
    """Refuse a pipe whose wall is unknown, since a grade asks for it to be checked."""
    for pipe in (given, *given.parts()):
        if pipe.gave("bore"):
            raise InputError(
                "With a grade the walls are checked, and {name} does not give one. Give "
                "nominal_size and wall in its place.",
                name=f"{pipe._prefix}bore",
            )


def stretches_of(given: "TrunkInputs") -> list[Stretch]:
    """Return each length of one pipe in one class, for the line and then for its loops."""
    start, end = given.route.distance[[0, -1]]
    pipe: Any = given
    line, loops = [], []
    for item in sorted(given.items.values(), key=_in_order):
        if isinstance(item, BoreInputs):
            line += _by_class(given, pipe, start, item.at)
            start, pipe = item.at, item
        elif isinstance(item, LoopInputs):
            second = item if item.bore else pipe
            loops += _by_class(given, second, item.at, item.at + item.loop, is_loop=True)
    return line + _by_class(given, pipe, start, end) + loops


def _by_class(
    given: "TrunkInputs", pipe: Any, start: Quantity, end: Quantity, is_loop: bool = False
) -> list[Stretch]:
    found = []
    for each, rule in zip(given.classes, given.rules, strict=True):
        a, b = max(start, each.start).to("km"), min(end, each.end).to("km")
        if _comes_before(a, b):
            found.append(Stretch(a, b, rule, pipe.outside_diameter, pipe.wall, given.mop, is_loop))
    return found


def _comes_before(one: Quantity, other: Quantity) -> bool:
    return (other - one).m_as("m") > _SAME_PLACE


def _in_order(item: ItemInputs) -> tuple[float, bool]:
    return round(item.at.m_as("m"), 3), isinstance(item, LoopInputs)
