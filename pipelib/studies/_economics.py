"""The keys of ``economics``, which any study takes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from os import PathLike
from typing import Any

from pipelib.design import _kinds as kinds
from pipelib.design._inputs import Inputs, missing_keys
from pipelib.design._keys import Absent, optional, required
from pipelib.design._readers import measure, money
from pipelib.tables._budget import TABLE_NAME, read_cost_lines, read_volumes
from pipelib.text.errors import InputError
from pipelib.text.numbers import fold
from pipelib.text.templates import phrase
from pipelib.units import Quantity, check, quantity
from pipelib.units.money import Money, split_money

_MOST_LINES = 500
_RATE = check.Kind(
    "a fraction", None, check.a_tenth, "from 0 to below 1", lambda x: (x >= 0) & (x < 1)
)
_GROWTH = check.Kind("a fraction", None, check.a_tenth, "between -1 and 1", lambda x: abs(x) < 1)
_MONEY, _SHARE = kinds.Kind(money), kinds.Kind(measure(_RATE))
_flow = measure(check.flow, check.volume_flow, check.mass_flow)
_PERIODS = {"year": 1, "month": 12, "day": 365}
# What a price can be for each of, by the name of what is counted.
_COUNTED = {
    "length": "m",
    "inch_length": "in*m",
    "mass": "t",
    "power": "kW",
    "volume": "L",
    "count": "",
}
GROUPS = {
    "pipe": ("length", "inch_length", "mass"),
    "loops": ("length", "inch_length", "mass"),
    "stations": ("power",),
    "agent": ("volume", "mass"),
    "skids": ("count",),
}


class CostInputs(Inputs):
    """One line of cost."""

    about = phrase("A line of the yearly costs")
    name: str = required(kinds.text, "Name", example="Works")
    amount: Money | None = required(_MONEY, "Amount", example="400000 USD")
    share: float | None = optional(
        _SHARE, "Share", "Of the whole investment.", instead_of="amount", example="2 %"
    )
    price: Money | None = optional(
        _MONEY,
        "Price",
        "Its unit says what is counted: USD/km, USD/in/m, USD/t of steel, USD/hp, or USD/L of agent.",
        instead_of="amount",
        needs=("of",),
        example="5000 USD/km",
    )
    of: str | None = optional(
        kinds.text,
        "What is priced",
        "One of pipe, loops, stations, agent and skids, or an item's name.",
        needs=("price",),
        example="pipe",
    )

    @property
    def sum(self) -> Money | None:
        """The amount or the price, for a year if it names a period, and without that period."""
        if (given := self.amount or self.price) is None:
            return None
        for period, times in _PERIODS.items():
            if given.per._units.get(period) == 1:
                return Money(
                    times * given.amount, given.currency, given.per / quantity(1, period).units
                )
        return given

    @property
    def counted(self) -> str:
        """What its price is for each of, or "" if its unit fits nothing."""
        one = 1 * (self.sum or split_money("1")).per
        for name, unit in _COUNTED.items():
            if one.is_compatible_with(quantity(1, unit)):
                return "" if name == "inch_length" and "inch" not in one._units else name
        return ""

    def _validate(self) -> None:
        if self.amount and self.counted != "count":
            raise self.refusal(
                phrase("an amount is a plain sum. For a unit price, give price and of.")
            )
        fitting = GROUPS.get(fold(self.of), ("length", "inch_length", "mass", "power"))
        if self.price and self.counted not in fitting:
            raise self.unfit()

    def unfit(self) -> InputError:
        """Return the error for a price whose unit counts nothing in what it is of."""
        return self.refusal(
            phrase(
                "the unit of {price} counts nothing in {of}. Pipe and loops are priced like USD/km, "
                "USD/in/m or USD/t, stations like USD/hp, the agent like USD/L, and skids by a plain sum."
            ),
            price=repr(str(self._given["price"].entry.value)),
            of=repr(self.of),
        )

    def refusal(self, problem: str, **fields: Any) -> InputError:
        """Return an error that names this line, from a ``problem`` and its ``fields``."""
        place = f"{self._prefix[:-1]} ({self.name})"
        return InputError("{name}: {problem}", name=place, problem=InputError(problem, **fields))


class BudgetInputs(CostInputs):
    """One line of the budget."""

    about = phrase("A line of the budget")
    share: float | None = optional(
        _SHARE, "Share", "Of the lines that are not shares.", instead_of="amount", example="10 %"
    )
    year: int | None = optional(
        kinds.count, "Year in which it is spent", "By default year 0.", example="5"
    )

    def _validate(self) -> None:
        if self.sum and self.sum != (self.amount or self.price) or fold(self.of) == "agent":
            raise self.refusal(phrase("this is paid every year. Move it to yearly_costs."))
        super()._validate()


def _lines(inputs: type[CostInputs]) -> kinds.Kind:
    def read(lines: Any, name: str) -> list[CostInputs]:
        if isinstance(lines, str | PathLike):
            lines = read_cost_lines(lines)
        listed = isinstance(lines, Sequence) and all(isinstance(line, Mapping) for line in lines)
        if not listed or len(lines) > _MOST_LINES:
            raise InputError(
                "{name} takes a table, or a list of up to {most} lines such as {example}.",
                name=name,
                most=_MOST_LINES,
                example="- {name: Pipe, amount: 900000 USD}",
            )
        return [inputs(line, prefix=f"{name}.{number}.") for number, line in enumerate(lines, 1)]

    return kinds.Kind(read, parts=(inputs,))


def _volumes(value: Any, name: str) -> Quantity | list[Quantity]:
    """Read one flow, or one for each year: in a list, by year in place, or in a table."""
    if isinstance(value, PathLike) or isinstance(value, str) and TABLE_NAME.fullmatch(value):
        value = read_volumes(value)
    if isinstance(value, Mapping):
        years = [measure(check.count)(year, name) for year in value]
        if years != list(range(years[0], years[0] + len(years))) or 1 != years[0] < 1900:
            raise InputError(
                "{name}: the years must run on one by one, from 1 or from a calendar year.",
                name=name,
            )
        value = list(value.values())
    return [_flow(each, name) for each in value] if isinstance(value, list) else _flow(value, name)


def _currency(value: Any, name: str) -> str:
    try:
        found = split_money(f"1 {value}")
    except InputError:
        found = split_money("1")
    if not found.currency or found.amount != 1 or not found.per.dimensionless:
        raise InputError(
            "{name} cannot be {value}. Give a currency's code, such as USD, BOB or PEN.",
            name=name,
            value=repr(value)[:60],
        )
    return found.currency


def _exchange(value: Any, name: str) -> float:
    bare = str(value).removesuffix("/USD")
    return measure(check.positive)(money(bare, name).amount, name)


class EconomicsInputs(Inputs):
    """The terms of an appraisal. No price or tax has a default."""

    about = phrase("The appraisal")
    years: int = required(kinds.years, "Years appraised", example="20")
    discount_rate: float = required(_SHARE, "Discount rate", example="10 %")
    currency: str = optional(
        kinds.Kind(_currency), "Currency", "Such as BOB or PEN.", default="USD"
    )
    exchange: float | None = optional(
        kinds.Kind(_exchange),
        "Rate of exchange",
        "So much of the currency for one USD. It is needed only to mix the two.",
        example="6.96",
    )
    tariff: Money | None = optional(
        _MONEY,
        "Tariff",
        "What a unit of volume earns. Without it there is a present cost, and no NPV.",
        example="0.41 USD/Mscf",
    )
    volume: Any = optional(
        kinds.Kind(_volumes, "flow"),
        "Flow that earns",
        "That of year 1, or a table by year. It never exceeds the study's flow.",
        default=Absent("the study's flow"),
        example="1.6 MMmcd",
    )
    growth: float | None = optional(
        kinds.Kind(measure(_GROWTH)), "Yearly growth of that flow", example="5 %"
    )
    fuel_price: Money | None = optional(
        _MONEY, "Price of fuel", "For stations that have a driver_efficiency.", example="3 USD/Mscf"
    )
    energy_price: Money | None = optional(
        _MONEY,
        "Price of electricity",
        "For pumps, and for stations that burn no gas.",
        example="0.08 USD/kWh",
    )
    revenue_tax: float | None = optional(
        _SHARE,
        "Tax on the revenue",
        "Farfán Ramos (2022) takes Bolivia's as 3 % for the IT and 1 % for the SIRESE fee.",
        default=Absent("none"),
        example="4 %",
    )
    profit_tax: float | None = optional(
        _SHARE,
        "Tax on the profit",
        "Farfán Ramos (2022) takes Bolivia's IUE as 25 %.",
        default=Absent("none"),
        example="25 %",
    )
    depreciation_years: int | None = optional(
        kinds.years,
        "Years of straight-line depreciation",
        default=Absent("none"),
        used_with=("profit_tax",),
        example="10",
    )
    budget: list[BudgetInputs] | None = optional(
        _lines(BudgetInputs), "Budget", "A list of lines, or a table of them."
    )
    yearly_costs: list[CostInputs] | None = optional(
        _lines(CostInputs), "Yearly costs", "A list of lines, or a table of them."
    )

    @property
    def lines(self) -> list[CostInputs]:
        """Those of the budget, and then the yearly ones."""
        return [*(self.budget or []), *(self.yearly_costs or [])]

    def in_currency(self, money: Money) -> float:
        """Return the amount of some ``money`` in the appraisal's own currency."""
        own = money.currency in ("", self.currency)
        return money.amount if own else money.amount * (self.exchange or 1)

    def _validate(self) -> None:
        super()._validate()
        for refusal, price in self._prices():
            if price.currency in ("", self.currency) or price.currency == "USD" and self.exchange:
                continue
            told = phrase(
                "it is in {other}, and the appraisal is in {own}. Set currency to the one that is not "
                "USD, and give exchange: so much of it for one USD. No third currency can be mixed in."
            )
            raise refusal(told, other=price.currency, own=self.currency)
        if self.gave("exchange") and self.currency == "USD":
            raise InputError(missing_keys(f"{self._prefix}currency"))
        if isinstance(volumes := self.typed("volume"), list):
            if self.gave("growth"):
                raise self._about("growth")(
                    phrase("the volume is given by year. Leave growth out.")
                )
            if len(volumes) != self.years:
                told = phrase(
                    "it has {count} years, and {years} are appraised. Make them the same."
                )
                raise self._about("volume")(told, count=len(volumes), years=self.years)
        for line in self.budget or []:
            if (line.year or 0) > self.years:
                told = phrase("its year is beyond the {years} years appraised. Count from year 0.")
                raise line.refusal(told, years=self.years)

    def _prices(self) -> Iterator[tuple[Callable[..., InputError], Money]]:
        for name in filter(self.gave, ("tariff", "fuel_price", "energy_price")):
            yield self._about(name), self.typed(name)
        yield from ((line.refusal, line.sum) for line in self.lines if line.sum)

    def _about(self, name: str) -> Callable[..., InputError]:
        def refusal(problem: str, **fields: Any) -> InputError:
            told = InputError(problem, **fields)
            return InputError("{name}: {problem}", name=self._prefix + name, problem=told)

        return refusal


def read_economics(values: Any, name: str) -> EconomicsInputs:
    """Read the terms of an appraisal."""
    if not isinstance(values, Mapping):
        raise InputError(
            "{name} holds keys of its own, such as years: 20, each on an indented line.", name=name
        )
    return EconomicsInputs(values, prefix=f"{name}.")
