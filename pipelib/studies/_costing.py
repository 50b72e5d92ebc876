"""Putting a study's prices on what a design builds and consumes."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pipelib.economics import Appraisal, Cost
from pipelib.equations._wall import nominal_inches, steel_per_length
from pipelib.studies._economics import GROUPS, CostInputs, EconomicsInputs
from pipelib.text.numbers import fold
from pipelib.text.templates import fill, phrase, unit_label
from pipelib.units import Quantity, check, quantity
from pipelib.units.money import Money

if TYPE_CHECKING:
    from pipelib.studies._keys import StudyInputs

YEAR = quantity("365 day")


class Asset(NamedTuple):
    """Something that a design builds or uses, with all that a price can count in it.

    Attributes
    ----------
    group, name
        What a line of cost may be ``of``: one of ``GROUPS``, and the item's own name.
    measures
        By what is counted. One that is None would need the size of a pipe that has only a bore.
    fuel, electricity
        The gas that it burns, or else the power that it draws, at the study's flow.
    """

    group: str
    name: str
    measures: Mapping[str, Quantity | None]
    fuel: Quantity | None = None
    electricity: Quantity | None = None


def pipe_asset(group: str, name: str | None, length: Quantity, pipe: Any) -> Asset:
    """Return a length of pipe, of the ``outside_diameter`` and the ``wall`` that ``pipe`` has."""
    measures: dict[str, Any] = {"length": length, "inch_length": None, "mass": None}
    if pipe.outside_diameter is not None:
        measures["inch_length"] = quantity(nominal_inches(pipe.outside_diameter), "in") * length
        measures["mass"] = steel_per_length(pipe.outside_diameter, pipe.wall) * length
    return Asset(group, name or "", measures)


def machine_asset(
    name: str | None, power: Quantity, fuel: Quantity | None, installed: Quantity | None = None
) -> Asset:
    """Return a station that needs a power, and burns a fuel or else draws that power."""
    bought = power if installed is None else installed
    return Asset("stations", name or "", {"power": bought}, fuel, power if fuel is None else None)


def appraised(given: "StudyInputs", assets: Sequence[Asset], flow: Quantity) -> Appraisal:
    """Return the appraisal of what a design builds to carry a flow."""
    terms: Any = given.economics
    tariff = terms.tariff or Money(0, "", quantity(1, given.volume_unit).units)
    most = _in_a_year(given, flow, tariff, "tariff")
    wanted = flow if terms.volume is None else terms.volume
    if isinstance(wanted, list):
        volume = np.array([_in_a_year(given, each, tariff, "volume") for each in wanted])
    else:
        growth = (1 + (terms.growth or 0)) ** np.arange(terms.years)
        volume = _in_a_year(given, wanted, tariff, "volume") * growth
    yearly = [_cost(terms, line, assets) for line in terms.yearly_costs or []]
    running = {"fuel_price": phrase("Fuel"), "energy_price": phrase("Electricity")}
    for key, used in zip(running, ("fuel", "electricity"), strict=True):
        if price := terms.typed(key):
            rates = [getattr(each, used) for each in assets if getattr(each, used) is not None]
            nothing = 0 * flow if used == "fuel" else quantity("0 kW")
            count = sum(_in_a_year(given, each, price, key) for each in [nothing, *rates])
            yearly.append(Cost(fill(running[key]), terms.in_currency(price), count, _label(price)))
    return Appraisal(
        years=terms.years,
        discount_rate=terms.discount_rate,
        budget=[_cost(terms, line, assets) for line in terms.budget or []],
        yearly_costs=yearly,
        volume=volume,
        most_volume=most,
        tariff=terms.tariff and terms.in_currency(terms.tariff),
        revenue_tax=terms.revenue_tax or 0,
        profit_tax=terms.profit_tax or 0,
        depreciation_years=terms.depreciation_years,
        currency=terms.currency,
        volume_unit=f"{tariff.per:~C}",
    )


def _cost(terms: EconomicsInputs, line: CostInputs, assets: Sequence[Asset]) -> Cost:
    year = line.typed("year") or 0
    if line.sum is None:
        return Cost(line.name, share=line.share, year=year)
    if line.of is None:
        return Cost(line.name, terms.in_currency(line.sum), year=year)
    of, count = fold(line.of), 0.0
    for asset in assets:
        if of != (asset.group if of in GROUPS else fold(asset.name)):
            continue
        if line.counted not in asset.measures:
            raise line.unfit()
        if (measure := asset.measures[line.counted]) is None:
            raise line.refusal(
                phrase("a bore alone does not give the pipe's size. Give nominal_size and wall.")
            )
        count += measure.m_as(line.sum.per)
    return Cost(line.name, terms.in_currency(line.sum), count, _label(line.sum), year=year)


def _in_a_year(given: "StudyInputs", rate: Quantity, price: Money, key: str) -> float:
    """Return how much of a flow or a power passes in a year, in the unit that a price is for."""
    for each in [rate] if check.power.fits(rate) else given.forms_of(rate):
        if (each * YEAR).is_compatible_with(1 * price.per):
            return given.on_their_base((each * YEAR).to(price.per)).m
    told = phrase("its unit does not fit what it is for. Write it like {example}.")
    examples = {"energy_price": "0.08 USD/kWh", "volume": f"1000 {given.volume_unit}/d"}
    example = examples.get(key, f"2 USD/{given.volume_unit}")
    terms: Any = given.economics
    raise terms._about(key)(told, example=example)


def _label(price: Money) -> str:
    return unit_label(price.per)
