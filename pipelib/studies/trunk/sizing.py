"""A new line in each size to be tried: its wall, its stations, and the plain design that results."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from pipelib.economics import best_of
from pipelib.simulation._gas import flow_of
from pipelib.studies._alternatives import AMONG_OTHERS
from pipelib.studies._costing import appraised
from pipelib.studies.trunk.siting import Site, Siting, site_stations
from pipelib.text.errors import InfeasibleError
from pipelib.units import Quantity

if TYPE_CHECKING:
    from pipelib.studies.trunk.method import TrunkDesign

_ROUNDING = 1e-9


class Costs(NamedTuple):
    """A present cost, and the parts of it that are owed to the pipe and to the stations."""

    total: float
    pipe: float
    compression: float


@dataclass(frozen=True, eq=False)
class Size:
    """One size of pipe.

    Attributes
    ----------
    nominal_size, wall
        The wall is the thickest. Each is None if the study gives its pipe in another way.
    design
        The plain trunk study of this size, with its stations. It is None if no wall is thick enough.
    siting
        How the new stations were found, if the study asks for any.
    """

    nominal_size: int | None
    wall: Quantity | None
    design: "TrunkDesign | None" = None
    siting: Siting | None = None

    @property
    def is_sited(self) -> bool:
        """Whether it has a wall, and whatever new stations the search says that it needs."""
        return self.design is not None and not (self.siting and self.siting.stop)

    @property
    def holds(self) -> bool:
        """Whether the line, solved forward, meets every stated limit."""
        return self.design is not None and self.is_sited and self.design.holds

    @property
    def costs(self) -> Costs:
        """Its present cost, split. What is neither pipe nor compression is a lump sum."""
        design: Any = self.design
        assets = design.assets()
        pipes = [each for each in assets if each.group != "stations"]
        total, with_pipes, fixed = (
            appraised(design.inputs, some, design.inputs.flow).present_cost
            for some in (assets, pipes, [])
        )
        return Costs(total, with_pipes - fixed, total - with_pipes)


class NewLine:
    """The sizes of a ``study`` that has ``nominal_sizes`` or ``new_stations``, from the smallest."""

    def __init__(self, study: "TrunkDesign") -> None:
        self._study = study
        listed = study.inputs.nominal_sizes
        self.sizes = list(map(self._sized, listed)) if listed else [self._sized(None)]

    @cached_property
    def ranking(self) -> list[Size]:
        """The sizes that hold: the best first if there are prices, and otherwise the smallest."""
        holding = [each for each in self.sizes if each.holds]
        priced = {x: x.design.economics for x in holding if x.design and x.design.economics}
        return best_of(priced) or holding

    @cached_property
    def chosen(self) -> Size:
        """The first of that ranking. If none holds, it is the largest through which the gas passes."""
        walled = [each for each in reversed(self.sizes) if each.design]
        if not walled:
            given = self._study.inputs
            raise InfeasibleError(
                "No size can serve: none has a listed wall in grade {grade} that holds {pressure}. "
                "Choose a stronger grade, or lower the pressure.",
                grade=given.grade,
                pressure=given.typed("mop"),
            )
        passing = (each for each in walled if each.design and not each.design.failure)
        return self.ranking[0] if self.ranking else next(passing, walled[0])

    @property
    def design(self) -> "TrunkDesign":
        """The plain design of the chosen size."""
        design: Any = self.chosen.design
        if not design.failure:
            return design
        if self.chosen.siting:
            raise InfeasibleError(
                "No number of new stations lets the gas through the widest pipe within the limits. "
                "Try a larger size, or ease the limits in new_stations. {problem}",
                problem=design.failure,
            )
        raise InfeasibleError(
            "No size can serve. Try larger ones, or give new_stations. In the largest: {problem}",
            problem=design.failure,
        )

    def _sized(self, size: int | None) -> Size:
        given = self._study.inputs
        plain: dict[str, Any] = {
            "nominal_sizes": None,
            "new_stations": None,
            "alternatives": AMONG_OTHERS,
        }
        if size is not None:
            if given.walls_for(size, given.mop) is None:
                return Size(size, None)
            plain |= {"nominal_size": size, "wall": None}  # so each stretch takes its own
        inputs, siting = given.changed(plain), None
        if given.new_stations:
            line = inputs.line()
            inlet, _ = line._inlet(flow_of(line.gas, inputs.flow), *inputs.inlet)
            siting = site_stations(line, partial(given.new_stations.build_at, line.gas), inlet)
            added = [self._station(site, n) for n, site in enumerate(siting.sites, 1)]
            inputs = inputs.changed({}, {"along": added} if added else {})
        wall = max(inputs.chosen_walls, default=inputs.wall)
        return Size(inputs.nominal_size, wall, type(self._study)(inputs=inputs), siting)

    def _station(self, site: Site, number: int) -> dict[str, Any]:
        """Return the keys of a new station, as a reader would type them."""
        template: Any = self._study.inputs.new_stations
        keys = {"at": f"{site.at / 1e3:.10g} km", **template.as_typed()}
        if site.discharge < (1 - _ROUNDING) * template.discharge.m_as("Pa"):
            keys["discharge"] = f"{site.discharge / 1e5:.10g} bara"
        if template.name:
            keys["name"] = f"{template.name} {number}"
        return keys
