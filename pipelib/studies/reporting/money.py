"""The chapter on money: the budget, the cash flow, and each indicator with its working."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pipelib.economics import Appraisal, Cost, best_of, is_tie, turning_points
from pipelib.notebook._charts import limit, tornado
from pipelib.notebook._display import plain, say, sentence, table
from pipelib.notebook._references import cite
from pipelib.notebook._report import Report
from pipelib.studies.reporting.tables import worksheet
from pipelib.text.templates import Written, fill, phrase, unit_words, within_a_sentence

_SWING = 0.2  # how far each price is moved, either way
_MOST_BARS = 8
_TERMS = {
    "tariff": phrase("Tariff"),
    "volume": phrase("Flow that earns"),
    "discount_rate": phrase("Discount rate"),
}


def sum_of(amount: float, money: Appraisal) -> str:
    """Return a sum for a sentence."""
    if abs(amount) >= 1e6:
        return fill("{amount:.4g} million {currency}", amount=amount / 1e6, currency=money.currency)
    return fill("{amount:.0f} {currency}", amount=amount, currency=money.currency)


def summary(money: Appraisal) -> Iterator[str]:
    """Yield what a report's opening says of an appraisal."""
    fields: dict[str, Any] = {
        "investment": sum_of(money.investment, money),
        "worth": sum_of(money.present_cost if money.npv is None else money.npv, money),
        "rate": money.discount_rate,
        "years": money.years,
    }
    if money.npv is None:
        told = phrase(
            "The investment is {investment}, and the present cost over {years} years at {rate:.1%} is "
            "{worth}."
        )
    elif money.npv >= 0:
        told = phrase(
            "The investment of {investment} pays: over {years} years at {rate:.1%}, its net present "
            "value (NPV) is {worth}."
        )
    else:
        told = phrase(
            "**The investment of {investment} does not pay:** over {years} years at {rate:.1%}, its "
            "net present value (NPV) is {worth}."
        )
    yield sentence(told, **fields)
    if money.irr is not None and np.isfinite(money.irr):
        yield sentence("Its internal rate of return (IRR) is {irr:.1%}.", irr=money.irr)
    elif money.irr is not None:
        yield sentence("It has no internal rate of return, because no rate brings its NPV to zero.")
    if money.break_even_tariff > 0:
        told = phrase("A tariff of {tariff:.3g} {unit} would just repay all its costs.")
        yield sentence(told, tariff=money.break_even_tariff, unit=_tariff_unit(money))
    if money.cut_from:
        told = phrase("From year {year:d} on, the volume that earns is cut to the study's flow.")
        yield sentence(told, year=money.cut_from)


def choice(projects: Mapping[str, Appraisal]) -> Iterator[str]:
    """Yield how the best of some named projects compares with the next, and where that turns."""
    if len(projects) < 2:
        return
    first, second = best_of(projects)[:2]
    best, other = projects[first], projects[second]
    sign = -1 if best.npv is None else 1
    told = phrase("The highest NPV is {ours}, for {first}, against {theirs} for {second}.")
    if best.npv is None:
        told = phrase(
            "The least present cost is {ours}, for {first}, against {theirs} for {second}."
        )
    sums = {"ours": sum_of(sign * best.worth, best), "theirs": sum_of(sign * other.worth, other)}
    yield sentence(told, first=first, second=second, **sums)
    if is_tie(best, other):
        yield sentence("**That is a tie**, since the gap is within 3 % of the present cost.")
    turns = turning_points(best, other)
    for turn in [each for each in turns if each.name != "discount_rate"][:1]:
        yield sentence(
            "The choice turns if the figure for {name} changes by {change:+.1%}.",
            name=_lever(turn.name, opening=False),
            change=turn.value - 1,
        )
    for turn in (each for each in turns if each.name == "discount_rate"):
        yield sentence("The choice turns at a discount rate of {rate:.1%}.", rate=turn.value)
    if not turns:
        yield sentence("No one price, from a tenth to ten times as much, turns the choice.")


def costs(money: Appraisal) -> None:
    """Tabulate the budget and the yearly costs."""
    if money.budget:
        say("The budget is made up as follows.")
        rows = list(_lines(money, money.budget, money.budget_amounts))
        _cost_table(
            money,
            rows,
            [line.year for line in money.budget],
            money.investment,
            phrase("The budget"),
        )
    if money.yearly_costs:
        say("These costs are paid in each year, from year 1, at the study's whole flow.")
        rows = list(_lines(money, money.yearly_costs, money.yearly_amounts))
        _cost_table(money, rows, [], sum(money.yearly_amounts), phrase("The yearly costs"))


def cash_flow(money: Appraisal) -> None:
    """Tabulate the cash flow by year."""
    flows, (scale, unit) = money.cash_flow, scale_for(money.cash_flow.net, money, 1e3)
    say("### The cash flow")
    say(
        "The investment falls in year 0 unless the budget says otherwise, and each other sum at the end "
        "of its year. A year has 365 days, and prices do not change. The sums are in {unit}.",
        unit=unit,
    )
    columns = {
        fill("Revenue"): flows.revenue,
        fill("Tax on the revenue"): flows.revenue_tax,
        fill("Yearly costs"): flows.costs,
        fill("Depreciation"): flows.depreciation * bool(money.profit_tax),
        fill("Tax on the profit"): flows.profit_tax,
        fill("Investment"): flows.investment,
    }
    columns = {name: sums / scale for name, sums in columns.items() if sums.any()}
    if money.tariff is not None:
        volume = fill("Volume (thousand {unit})", unit=_volume_unit(money))
        columns = {volume: flows.volume / 1e3} | columns
    columns[fill("Net flow")] = flows.net / scale
    columns[fill("Present value")] = _discounted(money) / scale
    table(
        ["Year", *columns],
        zip(range(money.years + 1), *columns.values(), strict=True),
        0,
        title="The cash flow by year",
    )


def working(money: Appraisal) -> None:
    """Work each indicator."""
    flows, currency = money.cash_flow, money.currency
    say("### The indicators")
    symbols = {"NPV": rf"\mathrm{{{fill('NPV')}}}", "PC": "C_p", "BC": "B/C"}
    sheet = worksheet(symbols, i=money.discount_rate, n=money.years)
    sheet.given(I=round(money.present(flows.investment)), C_1=round(flows.costs[1]))
    say(
        "A sum in year $t$ is divided by $(1 + i)^t$ to bring it to the present, at the discount rate "
        "$i$. For the same sum in each of $n$ years, those factors add up to $a$.",
        cite("present-value"),
    )
    sheet.step("a = (1 - (1 + i)**-n)/i" if money.discount_rate else "a = n")
    say(
        "The present cost $C_p$ is the investment's present value $I$, plus the yearly costs $C_1$."
    )
    sheet.step("PC = I + a*C_1", currency)
    if money.tariff is not None:
        _work_the_npv(money, sheet)
    if money.break_even_tariff > 0:
        _work_the_tariff(money, sheet)


def figures(report: Report, money: Appraisal, others: Mapping[str, Appraisal]) -> None:
    """Draw the balance by year, the worth against the rate beside any others, and its sensitivity."""
    (scale, unit), earns = scale_for([money.present_cost], money), money.npv is not None
    axis = fill("NPV ({unit})" if earns else "Present cost ({unit})", unit=unit)
    sign = 1 / scale if earns else -1 / scale
    caption = fill("The running total of the cash flow, as it is and brought to the present.")
    balance = fill("Running total ({unit})", unit=unit)
    with report.figure("cash_flow", caption, fill("Year"), balance, height=8.5) as ax:
        years = np.arange(money.years + 1)
        ax.plot(years, np.cumsum(money.cash_flow.net) / scale, label=fill("Undiscounted"))
        ax.plot(years, np.cumsum(_discounted(money)) / scale, label=fill("Discounted"))
        ax.axhline(0, color="black", linewidth=0.8, linestyle="-")
        ax.locator_params(axis="x", integer=True)
    top = min(max(2 * money.discount_rate, 1.25 * np.nan_to_num(money.irr or 0), 0.2), 1)
    caption = fill("The {name}, against the discount rate.", name=within_a_sentence(axis))
    with report.figure("worth_by_rate", caption, fill("Discount rate (%)"), axis, height=9) as ax:
        rates = np.linspace(0, top, 41)
        for name, each in (others or {axis: money}).items():
            worth = [sign * replace(each, discount_rate=rate).worth for rate in rates]
            ax.plot(100 * rates, worth, label=name)
        ax.axhline(0, color="black", linewidth=0.8, linestyle="-")
        limit(
            ax, 100 * money.discount_rate, fill("The study's rate"), "below right", at=1, axis="x"
        )
    ends = {
        _lever(name): [sign * money.scaled(name, 1 + swing).worth for swing in (-_SWING, _SWING)]
        for name in money.levers
    }
    names = sorted(ends, key=lambda name: -np.ptp(ends[name]))[:_MOST_BARS]
    caption = fill(
        "The {name}, with each figure in turn {swing:.0%} lower and higher.",
        name=within_a_sentence(axis),
        swing=_SWING,
    )
    with report.figure("sensitivity_money", caption, axis, height=2.8 + 0.8 * len(names)) as ax:
        tornado(ax, names, sign * money.worth, np.array([ends[name] for name in names]))


def _work_the_npv(money: Appraisal, sheet: Any) -> None:
    flows, currency = money.cash_flow, money.currency
    say("In year 1 the volume $V_1$ earns the revenue $R_1$, at the tariff $p$.")
    sheet.rounded(p=money.tariff, r=money.revenue_tax, q=money.profit_tax)
    sheet.given(V_1=round(flows.volume[1], 1), D_1=round(flows.depreciation[1]))
    sheet.step("R_1 = p*V_1", currency)
    if flows.profit_tax[1] > 0:
        say(
            "The share $r$ of it is taxed. So is the share $q$ of the profit that is left after that "
            "tax, the costs and the depreciation $D_1$. The year's taxes are"
        )
        sheet.step("T_1 = r*R_1 + q*((1 - r)*R_1 - C_1 - D_1)", currency)
    elif money.revenue_tax:
        say("The share $r$ of it is taxed, and there is no tax on a profit in that year.")
        sheet.step("T_1 = r*R_1", currency)
    say(
        "The other years go the same way. With the present values of all the revenue, $R$, and of all "
        "the taxes, $T$, the net present value is"
    )
    taxes = money.present(flows.revenue_tax + flows.profit_tax)
    sheet.given(R=round(money.present(flows.revenue)), T=round(taxes))
    sheet.step("NPV = R - T - PC", currency)
    if np.isfinite(irr := money.irr or np.nan):
        below, above = np.floor(100 * irr) / 100, np.floor(100 * irr + 1) / 100
        say(
            "The IRR is the rate at which the NPV is zero. The NPV is {high} at {below:.0%} and {low} "
            "at {above:.0%}, and between them it is zero at {irr:.2%}.",
            high=sum_of(replace(money, discount_rate=max(below, -0.99)).worth, money),
            low=sum_of(replace(money, discount_rate=above).worth, money),
            below=below,
            above=above,
            irr=irr,
        )
    if flows.net[0] < 0:
        say(
            "The benefit over the cost is what the later years are worth, over year 0's outlay $I_0$."
        )
        sheet.given(I_0=round(-flows.net[0]))
        sheet.step("BC = (NPV + I_0)/I_0")
    if not np.isfinite(payback := money.payback or 0):
        say("The investment is not paid back within the years appraised.")
    elif payback:
        year = int(np.ceil(payback)) - 1
        say(
            "After year $k$ the running total is still short by $S$, which the next year's flow $F$ "
            "makes up. So the payback, undiscounted, takes"
        )
        sheet.given(k=year, S=round(-flows.net[: year + 1].sum()), F=round(flows.net[year + 1]))
        sheet.step("t = k + S/F", fill("years"))


def _work_the_tariff(money: Appraisal, sheet: Any) -> None:
    parts, volume = money.tariff_parts, money.present(money.cash_flow.volume)
    say(
        "At the break-even tariff $b$ the NPV is zero. Then the revenue on the discounted volume $V$ "
        "just pays the present cost, and the present value $T_b$ of the taxes at that tariff."
    )
    sheet.given(V=round(volume, 1), T_b=round((parts.revenue_tax + parts.profit_tax) * volume))
    sheet.step("b = (PC + T_b)/V", _tariff_unit(money))
    causes = [(fill("Investment"), parts.investment)]
    for line, amount in zip(money.yearly_costs, money.yearly_amounts, strict=True):
        causes.append((line.name, amount and parts.costs * amount / sum(money.yearly_amounts)))
    causes.append((fill("Tax on the revenue"), parts.revenue_tax))
    causes.append((fill("Tax on the profit"), parts.profit_tax))
    rows = [(plain(name), x, 100 * x / money.break_even_tariff) for name, x in causes if x]
    heading = fill("Part of the tariff ({unit})", unit=_tariff_unit(money))
    decimals = max(0, 3 - int(np.floor(np.log10(money.break_even_tariff))))
    table(
        ["Cause", heading, "Share (%)"],
        rows,
        [0, decimals, 1],
        title="The break-even tariff, split by its causes",
    )


def _lines(
    money: Appraisal, lines: Sequence[Cost], amounts: Sequence[float]
) -> Iterator[list[Any]]:
    for line, amount in zip(lines, amounts, strict=True):
        basis = fill("Lump sum")
        if line.share is not None:
            whole = sum_of(amount / line.share if line.share else 0, money)
            basis = fill("{share:.1%} of {whole}", share=line.share, whole=whole)
        elif line.unit or line.quantity != 1:
            basis = fill(
                "{quantity:.6g} {unit} at {price:.6g} {currency} each",
                quantity=line.quantity,
                unit=line.unit,
                price=line.price,
                currency=money.currency,
            )
        yield [plain(line.name), plain(basis), float(amount)]


def _cost_table(
    money: Appraisal, rows: list[list[Any]], years: list[int], total: float, title: str
) -> None:
    header = [fill("Item"), fill("Basis"), fill("Amount ({unit})", unit=money.currency)]
    rows.append([sentence("**Total**"), None, float(total)])
    if any(years):
        header.append(fill("Year"))
        rows = [[*row, year] for row, year in zip(rows, [*years, None], strict=True)]
    table(header, rows, 0, title)


def _discounted(money: Appraisal) -> Any:
    return money.cash_flow.net / (1 + money.discount_rate) ** np.arange(money.years + 1)


def scale_for(sums: Sequence[float], money: Appraisal, large: float = 1e6) -> tuple[float, str]:
    """Return what to divide some sums by, which is ``large`` if any is a million, and its name."""
    names = {1e3: phrase("thousand {currency}"), 1e6: phrase("million {currency}")}
    if np.abs(sums).max() < 1e6:
        return 1.0, Written(money.currency)
    return large, fill(names[large], currency=money.currency)


def _lever(name: str, opening: bool = True) -> str:
    if name not in _TERMS:
        return Written(name) if opening else fill("“{name}”", name=name)
    return fill(_TERMS[name]) if opening else within_a_sentence(_TERMS[name])


def _volume_unit(money: Appraisal) -> str:
    return unit_words(money.volume_unit.replace("**3", "³").replace("m3", "m³"))


def _tariff_unit(money: Appraisal) -> str:
    return Written(f"{money.currency}/{_volume_unit(money)}")
