"""The keys of a lateral."""

from collections.abc import Mapping
from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs
from pipelib.design._keys import optional
from pipelib.studies import _keys as shared
from pipelib.studies import _steel as steel
from pipelib.studies._gas import GasPipeInputs, gas_flow
from pipelib.text.errors import InputError
from pipelib.text.templates import phrase
from pipelib.units import Quantity

_PRICED = ("investment", "cost_per_inch_metre")


class _Supply(GasPipeInputs):
    """The keys that are listed ahead of the pipe's."""

    upstream_temperature: Quantity | None = optional(
        kinds.temperature,
        "Temperature of the line upstream",
        needs=("upstream_maop",),
        example="25 degC",
    )
    flow: Quantity = gas_flow("Flow", "By standard volume or by mass.")


class LateralInputs(steel.Steel, _Supply):
    """The inputs of ``lateral``."""

    price_keys = (*_PRICED, "gas_margin", "upkeep", "load_factor", "discount_rate", "years")
    grade: str = steel.grade(required=True, heading=phrase("The pipe"))
    location_class: int | list[Inputs] = steel.location_class(required=True)
    mop: Quantity | None = shared.pressure_limit("mop")
    nominal_size: int | None = shared.nominal_size(
        heading=phrase("To check one pipe instead of choosing it")
    )
    wall: Quantity | None = shared.wall(needs=("nominal_size",))
    investment: Quantity | None = optional(
        kinds.price("USD"),
        "Investment",
        example="9000000 USD",
        heading=phrase("For a simple appraisal, with no tax"),
    )
    cost_per_inch_metre: Quantity | None = optional(
        kinds.price("USD/in/m"),
        "Cost of the pipe, laid",
        instead_of="investment",
        example="55 USD/in/m",
    )
    gas_margin: Quantity | None = optional(
        kinds.price("USD/Mscf"), "Margin on the gas sold", example="0.4 USD/Mscf"
    )
    upkeep: float = optional(
        kinds.fraction,
        "Yearly upkeep, as a share of the investment",
        default=0.03,
        used_with=_PRICED,
    )
    load_factor: float = optional(
        kinds.efficiency, "Mean flow, as a share of the design flow", default=1, used_with=_PRICED
    )
    discount_rate: float = optional(kinds.fraction, "Discount rate", default=0.1, used_with=_PRICED)
    years: int = optional(kinds.years, "Years appraised", default=20, used_with=_PRICED)

    @property
    def outside_diameter(self) -> Quantity | None:
        """That of the nominal size, if one is given."""
        return shared.of_its_size(self)

    def _missing(self, given: Mapping[str, Any]) -> list[str]:
        unpriced = "gas_margin" in given and not given.keys() & _PRICED
        return super()._missing(given) + ["/".join(_PRICED)] * unpriced

    def _validate(self) -> None:
        super()._validate()
        if self.route.rise.m >= 0:  # downhill, the gas's own weight can raise its pressure
            self._require_order("delivery_pressure", "inlet_pressure")
        self._require_order("delivery_pressure", "mop")
        shared.within_its_wall(self)
        for name in filter(self.gave, _PRICED):
            if not self.typed(name).m:
                raise InputError(
                    "{name} must be above zero, such as {example}.", name=name, example="100"
                )
