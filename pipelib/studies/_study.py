"""What every study's record has beyond its own answer: an appraisal, and alternatives."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any, ClassVar, Self

import numpy as np

from pipelib.design._record import Design, Result, result
from pipelib.economics import Appraisal, best_of
from pipelib.studies._costing import Asset, appraised
from pipelib.studies._keys import StudyInputs
from pipelib.text.errors import InfeasibleError, InputError, InputWarning, ModelWarning, warn
from pipelib.text.templates import Written, fill
from pipelib.units import Quantity, quantity
from pipelib.units.money import in_money

MONEY = (
    result("investment", "economics.investment", "", "Investment"),
    result("present_cost", "economics.present_cost", "", "Present cost"),
    result("npv", "economics.npv", "", "Net present value"),
    result("irr", "economics.irr", "", "Internal rate of return"),
    result("payback", "economics.payback", "", "Payback"),
    result("benefit_cost", "economics.benefit_cost", "", "Benefit over cost"),
    result("break_even_tariff", "economics.break_even_tariff", "", "Break-even tariff"),
)
BEST = result(
    "best_alternative", "best_alternative", "", "Best alternative, or 0 for the study as given"
)


class StudyDesign(Design):
    """The record of any of the five studies."""

    inputs: StudyInputs
    _without_flow: ClassVar[tuple[str, ...]] = ("holds",)  # results that need no flow to pass

    @cached_property
    def failure(self) -> InfeasibleError | None:
        """Why the study cannot be solved at all, if it cannot. Only among alternatives is it kept."""
        try:
            _ = self.checks
        except InfeasibleError as error:
            return error.restated(self.inputs.on_their_base)
        return None

    @property
    def built(self) -> Self:
        """The plain design that a search has led to. Most studies are their own."""
        return self

    @property
    def holds(self) -> bool:
        """Whether every stated limit is met, and whatever else the study asks for can be had."""
        return self.failure is None and self._serves

    @cached_property
    def alternatives(self) -> list[Self]:
        """Each alternative, solved."""
        found = []
        for number, inputs in enumerate(self.inputs.variants(self._fitted_line), 1):
            with self.inputs.naming_alternative(number) as name, _naming_cautions(name):
                found.append(type(self)(inputs=inputs)._solved())
        return found

    @cached_property
    def economics(self) -> Appraisal | None:
        """The appraisal, if the study gives the terms for one and can be solved."""
        if self.failure or self.inputs.economics is None:
            return None
        return appraised(self.inputs, self.assets(), self._carried)

    @property
    def ranking(self) -> list[int]:
        """The numbers of the alternatives that hold, the best first. 0 is the study as given."""
        holding = {n: each for n, each in enumerate([self, *self.alternatives]) if each.holds}
        priced = {n: each.economics for n, each in holding.items() if each.economics}
        return best_of(priced) if len(priced) == len(holding) else list(holding)

    @property
    def best_alternative(self) -> float | None:
        """The first of that ranking, or NaN if none holds. It needs alternatives and an appraisal."""
        if not self.alternatives or not self._is_priced:
            return None
        return self.ranking[0] if self.ranking else np.nan

    def assets(self) -> list[Asset]:
        """Return all that it builds and uses, for prices to be put on."""
        raise NotImplementedError

    def described(self) -> list[tuple[str, Any, Result]]:
        """Return each answer with its name and its declaration, and then each alternative's."""
        designs, found = [self, *self.alternatives], []
        unknown = {
            name: (np.nan * x, each) for one in designs for name, x, each in one._own_results
        }
        for number, design in enumerate(designs):
            results = dict(unknown) if design.failure else {}
            results |= {name: (value, each) for name, value, each in design._own_results}
            prefix = f"alternative_{number}_" if number else ""
            found += [(prefix + name, value, each) for name, (value, each) in results.items()]
        return found + [(name, value, BEST) for name, value in BEST.of(self).items()]

    @cached_property
    def _own_results(self) -> list[tuple[str, Any, Result]]:
        return list(self._each_result())

    def _each_result(self) -> Iterator[tuple[str, Any, Result]]:
        for each in self.declared:
            if not self.failure or each.name in self._without_flow:
                for name, value in each.of(self).items():
                    yield name, int(value) if isinstance(value, bool) else value, each
        if money := self.economics:
            for each in MONEY:
                for name, value in each.of(self).items():
                    yield name, _with_its_unit(name, value, money), each

    @property
    def _serves(self) -> bool:
        return super().holds

    @property
    def _carried(self) -> Quantity:
        """The flow that can earn a tariff."""
        return self.inputs.flow  # type: ignore[attr-defined]

    @property
    def _fitted_line(self) -> dict[str, Any]:
        """The changes that put what was fitted in the place of the data that it was fitted to."""
        return {}

    @property
    def _is_priced(self) -> bool:
        return self.inputs.gave("economics") or any(x.economics for x in (self, *self.alternatives))

    def _all_appraisals(self) -> list[Appraisal]:
        return [self.economics] if self.economics else []

    def _solved(self) -> Self:
        if self.failure and not self.inputs.gave("alternatives"):
            raise self.failure
        solved = self if self.failure else super()._solved()
        _ = solved.economics, solved.alternatives
        if solved.inputs.typed("alternatives") != []:  # and so it is not itself an alternative
            solved._check_the_prices()
        return solved

    def _check_the_prices(self) -> None:
        """Refuse to rank unlike appraisals, and tell of a price that counts nothing anywhere."""
        designs = [each for each in (self, *self.alternatives) if not each.failure]
        if len({each.economics.currency for each in designs if each.economics}) > 1:
            raise InputError("The alternatives cannot be compared. Give them all one currency.")
        priced = [each for each in designs if each.economics and each.inputs.gave("economics")]
        counted: dict[str, float] = {}
        for money in (money for each in priced for money in each._all_appraisals()):
            for line in [*money.budget, *money.yearly_costs]:
                counted[line.name] = counted.get(line.name, 0) + line.quantity
        unsolved = any(each.failure for each in self.alternatives)  # and may have what is priced
        told = [
            fill("{name} costs nothing, because the study has none of what it prices.", name=name)
            for name, count in counted.items()
            if not count and not unsolved
        ]
        for each in priced:
            terms: Any = each.inputs.economics
            unpriced = [
                x for x in each.assets() if x.electricity is not None and x.electricity.m > 0
            ]
            if unpriced and terms.gave("fuel_price") and not terms.gave("energy_price"):
                told.append(
                    fill(
                        "A station that has no driver_efficiency burns no gas, so fuel_price puts no "
                        "cost on its power. Give it one, or give an energy_price."
                    )
                )
        for sentence in dict.fromkeys(told):
            warn(Written(sentence), InputWarning)


@contextmanager
def _naming_cautions(name: str) -> Iterator[None]:
    """Have any caution on the model meanwhile say which alternative it is about."""
    with warnings.catch_warnings(record=True, action="always") as noted:
        yield
    for each in noted:
        told = getattr(each.message, "args", [each.message])[0]
        named = fill("{name}: {problem}", name=name, problem=told)
        warn(named if each.category is ModelWarning else told, each.category)


def _with_its_unit(name: str, value: float, money: Appraisal) -> Any:
    match name:
        case "irr":
            return quantity(100 * value, "%")
        case "payback":
            return quantity(value, "year")
        case "benefit_cost":
            return value
        case "break_even_tariff":
            return in_money(value, money.currency, money.volume_unit)
    return in_money(value, money.currency)
