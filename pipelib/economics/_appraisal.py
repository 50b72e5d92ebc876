"""A project's cash flow by year, and the indicators that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from pipelib import equations as eq
from pipelib.text.errors import InputError
from pipelib.units import check
from pipelib.units.check import Numbers

TERMS = ("tariff", "volume", "discount_rate")  # what can be scaled, besides a line by its name


class Cost(NamedTuple):
    """One line of a budget, or of the yearly costs.

    Attributes
    ----------
    name
        What a report calls it.
    price, quantity, unit
        Its amount is the price times the quantity, which is in the unit, and is 1 for a lump sum.
    share
        In place of those: in a budget, a fraction of the lines that are not shares; in the yearly
        costs, of the whole investment.
    year
        That in which a line of the budget is spent.
    """

    name: str
    price: float = 0.0
    quantity: float = 1.0
    unit: str = ""
    share: float | None = None
    year: int = 0


class CashFlow(NamedTuple):
    """The sums of each year, from year 0. Costs and taxes are positive.

    Attributes
    ----------
    volume, revenue, revenue_tax
        What is carried, what it earns, and the tax on that.
    costs, depreciation, profit_tax
        The yearly costs, what is written off, and the tax on the profit that is left.
    investment, net
        What is spent on the budget, and what the year gains in all.
    """

    volume: Numbers
    revenue: Numbers
    revenue_tax: Numbers
    costs: Numbers
    depreciation: Numbers
    profit_tax: Numbers
    investment: Numbers
    net: Numbers


@dataclass(frozen=True, eq=False, kw_only=True)
class Appraisal:
    """A project's money, as plain numbers in one currency. Each flow falls at the end of its year.

    Parameters
    ----------
    years, discount_rate
        The years appraised after year 0, and the rate as a fraction.
    budget, yearly_costs
        The lines of the investment, and those that are paid in every year from year 1.
    volume, most_volume
        What is carried in a year, as one number or one for each year, and the most that can be.
    tariff
        What a unit of that volume earns. Without it there is a present cost, and no NPV.
    revenue_tax
        A fraction of the revenue.
    profit_tax, depreciation_years
        A fraction of the revenue less its tax, the yearly costs and straight-line depreciation over
        so many years. It is never negative, and no loss is carried forward.
    currency, volume_unit
        The names of the units, for a report.

    Examples
    --------
    >>> plan = Appraisal(years=2, discount_rate=0.1, budget=[Cost("Pipe", 100)], volume=30, tariff=2)
    >>> print(f"{plan.npv:.2f}, {plan.irr:.1%}, {plan.break_even_tariff:.3f}")
    4.13, 13.1%, 1.921
    """

    years: int
    discount_rate: float
    budget: Sequence[Cost] = ()
    yearly_costs: Sequence[Cost] = ()
    volume: Numbers = 0.0
    most_volume: float = np.inf
    tariff: float | None = None
    revenue_tax: float = 0.0
    profit_tax: float = 0.0
    depreciation_years: int | None = None
    currency: str = "USD"
    volume_unit: str = ""

    def __post_init__(self) -> None:
        check.years(self.years, "years")
        for name in ("revenue_tax", "profit_tax"):
            check.fraction(getattr(self, name), name)
        if np.shape(self.volume) not in ((), (self.years,)):
            raise InputError(
                "volume needs one value, or one for each of {years} years.", years=self.years
            )
        for line in self.budget:
            if not 0 <= line.year <= self.years:
                raise InputError(
                    "{name} falls in year {year:d}, outside the {years} years appraised. Change one.",
                    name=repr(line.name),
                    year=line.year,
                    years=self.years,
                )

    @cached_property
    def budget_amounts(self) -> list[float]:
        """The amount of each line of the budget."""
        direct = sum(line.price * line.quantity for line in self.budget if line.share is None)
        return [_amount(line, direct) for line in self.budget]

    @property
    def investment(self) -> float:
        """The whole budget, undiscounted."""
        return float(sum(self.budget_amounts))

    @property
    def yearly_amounts(self) -> list[float]:
        """The amount of each of the yearly costs."""
        return [_amount(line, self.investment) for line in self.yearly_costs]

    @cached_property
    def cash_flow(self) -> CashFlow:
        """The sums of each year."""
        year = np.arange(self.years + 1)
        spent, written_off = np.zeros((2, year.size))
        for line, amount in zip(self.budget, self.budget_amounts, strict=True):
            spent[line.year] += amount
            if life := self.depreciation_years:
                written_off += amount / life * ((year > line.year) & (year <= line.year + life))
        volume = np.append(0, np.minimum(self.volume, self.most_volume) * np.ones(self.years))
        revenue = (self.tariff or 0) * volume
        levy, costs = self.revenue_tax * revenue, np.where(year, sum(self.yearly_amounts), 0)
        tax = self.profit_tax * np.maximum(revenue - levy - costs - written_off, 0)
        net = revenue - levy - costs - tax - spent
        return CashFlow(volume, revenue, levy, costs, written_off, tax, spent, net)

    @property
    def cut_from(self) -> int | None:
        """The first year in which the volume is held to the most that can be carried, if any is."""
        over = np.flatnonzero(np.atleast_1d(self.volume) > self.most_volume * (1 + 1e-9))
        return int(over[0]) + 1 if over.size else None

    def present(self, sums: Numbers) -> float:
        """Return the present value of some ``sums``, one for each year from year 0."""
        return float(eq.npv(self.discount_rate, sums))

    @property
    def present_cost(self) -> float:
        """The present value of the budget and the yearly costs, without taxes."""
        return self.present(self.cash_flow.investment + self.cash_flow.costs)

    @property
    def worth(self) -> float:
        """What projects are ranked by: the NPV, or with no tariff the present cost as a loss."""
        return self.present(self.cash_flow.net)

    @property
    def npv(self) -> float | None:
        """The net present value, or None with no tariff."""
        return None if self.tariff is None else self.worth

    @cached_property
    def irr(self) -> float | None:
        """The internal rate of return as a fraction: NaN if there is none, and None with no tariff."""
        return None if self.tariff is None else float(eq.irr(self.cash_flow.net))

    @property
    def payback(self) -> float | None:
        """The years until the undiscounted balance stays positive, or None with no tariff."""
        return None if self.tariff is None else float(eq.payback(self.cash_flow.net))

    @property
    def benefit_cost(self) -> float | None:
        """The later flows' present value over year 0's investment, or NaN if nothing is spent then."""
        if self.tariff is None:
            return None
        net = self.cash_flow.net
        return float(eq.benefit_cost_ratio(self.discount_rate, net)) if net[0] < 0 else np.nan

    @cached_property
    def break_even_tariff(self) -> float:
        """The tariff at which the NPV is zero, or NaN if nothing is carried."""
        from scipy.optimize import brentq

        kept = (1 - self.revenue_tax) * (1 - self.profit_tax) * self.present(self.cash_flow.volume)
        if not kept > 0 or not np.isfinite(self.present_cost):
            return np.nan
        if self.present_cost <= 0:
            return 0.0
        # Even with no cost set against the tax on profit, this tariff would repay them all.
        enough = 2 * self.present_cost / kept
        return brentq(lambda x: replace(self, tariff=x).worth, 0, enough, xtol=1e-13 * enough)

    @property
    def tariff_parts(self) -> CashFlow:
        """The break-even tariff split by cause: each column's present value over the volume's."""
        flows = replace(self, tariff=self.break_even_tariff).cash_flow
        return CashFlow._make(self.present(each) / self.present(flows.volume) for each in flows)

    @property
    def levers(self) -> list[str]:
        """The names of all that ``scaled`` can move: each line that costs anything, and the terms."""
        amounts = [*self.budget_amounts, *self.yearly_amounts]
        lines = zip([*self.budget, *self.yearly_costs], amounts, strict=True)
        names = dict.fromkeys(line.name for line, amount in lines if amount)
        return [*names, *(TERMS if self.tariff is not None else ["discount_rate"])]

    def scaled(self, name: str, factor: float) -> Self:
        """Return the appraisal with the line or the term of this ``name`` times a ``factor``."""

        def moved(line: Cost) -> Cost:
            if line.name != name:
                return line
            return line._replace(
                price=factor * line.price, share=line.share and factor * line.share
            )

        if name in TERMS:
            term: Any = getattr(self, name)
            return self if term is None else replace(self, **{name: factor * term})
        lines = list(map(moved, self.budget)), list(map(moved, self.yearly_costs))
        return replace(self, budget=lines[0], yearly_costs=lines[1])


def _amount(line: Cost, whole: float) -> float:
    return line.price * line.quantity if line.share is None else line.share * whole
