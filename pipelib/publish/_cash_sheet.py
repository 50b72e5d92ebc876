"""An appraisal as a sheet of live formulas, each stored with the value that we computed."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np

from pipelib.economics import Appraisal, Cost
from pipelib.text.templates import fill, phrase

# In column B, from row 4. The formulas refer to these cells.
_TERMS = {
    "tariff": phrase("Tariff"),
    "discount_rate": phrase("Discount rate"),
    "revenue_tax": phrase("Tax on the revenue"),
    "profit_tax": phrase("Tax on the profit"),
    "depreciation_years": phrase("Years of straight-line depreciation"),
    "most_volume": phrase("Most that can be carried in a year"),
}
_TARIFF, _RATE, _LEVY, _TAX, _LIFE, _MOST = (f"$B${row}" for row in range(4, 10))
_INDICATORS, _BUDGET = 11, 19  # the first row of each
_YEARLY = (
    phrase("Year"),
    phrase("Volume wanted"),
    phrase("Volume"),
    phrase("Revenue"),
    phrase("Tax on the revenue"),
    phrase("Yearly costs"),
    phrase("Depreciation"),
    phrase("Tax on the profit"),
    phrase("Investment"),
    phrase("Net flow"),
    phrase("Running total"),
    phrase("Payback"),
)


class _Sheet:
    """A worksheet, addressed as its reader sees it."""

    def __init__(self, book: Any, name: str) -> None:
        self.sheet = book.add_worksheet(name)
        self.sheet.set_column(0, 0, 40)
        self.sheet.set_column(1, len(_YEARLY), 16)
        self.bold = book.add_format({"bold": True, "text_wrap": True})
        self.given = book.add_format({"font_color": "#0000FF"})
        self.forms = {
            form: book.add_format({"num_format": form}) for form in ("#,##0", "0.00", "0.0%")
        }

    def heading(self, row: int, *texts: str) -> None:
        self.sheet.write_row(row - 1, 0, texts, self.bold)

    def text(self, cell: str, text: str) -> None:
        self.sheet.write_string(cell, text)

    def number(self, cell: str, value: float | None) -> None:
        if value is not None and np.isfinite(value):
            self.sheet.write_number(cell, value, self.given)

    def formula(self, cell: str, formula: str, value: float | None, form: str = "#,##0") -> None:
        stored = float(value) if value is not None and np.isfinite(value) else ""
        self.sheet.write_formula(cell, f"={formula}", self.forms.get(form), stored)


def write_cash_flow(
    book: Any, name: str, title: str, money: Appraisal, first: tuple[str, Appraisal] | None
) -> None:
    """Add a sheet. A term that it shares with the ``first`` such sheet follows that sheet's cell."""
    sheet = _Sheet(book, name)
    sheet.heading(1, title)
    told = phrase(
        "Change any number in blue. Sums are in {currency}, and volumes in {unit} a year."
    )
    sheet.text("A2", fill(told, currency=money.currency, unit=money.volume_unit))
    for row, (term, label) in enumerate(_TERMS.items(), 4):
        sheet.text(f"A{row}", fill(label))
        value = getattr(money, term)
        if first and value == getattr(first[1], term) != np.inf:
            sheet.formula(f"B{row}", f"'{first[0]}'!B{row}", value or 0, "")
        else:
            sheet.number(f"B{row}", value or 0)
    spent = _costs(sheet, _BUDGET, fill("Budget"), money.budget, money.budget_amounts, None)
    invested = f"$B${_INDICATORS}"
    start = _BUDGET + len(money.budget) + 3
    paid = _costs(
        sheet, start, fill("Yearly costs"), money.yearly_costs, money.yearly_amounts, invested
    )
    top = start + len(money.yearly_costs) + 4  # the row of year 0
    _years(sheet, money, top, spent, paid)
    _indicators(sheet, money, top, spent)


def _costs(
    sheet: _Sheet,
    top: int,
    title: str,
    lines: Sequence[Cost],
    amounts: Sequence[float],
    whole: str | None,
) -> str:
    """Write lines of cost, and return the range of their amounts with ``{}`` for its column."""
    headings = phrase(["Price", "Quantity", "Unit", "Share", "Amount", "Year"])
    sheet.heading(top, title, *map(fill, headings[: 5 if whole else 6]))
    span = f"${{0}}${top + 1}:${{0}}${top + max(len(lines), 1)}"
    direct = f"SUMPRODUCT({span.format('B')},{span.format('C')})"
    for row, (line, amount) in enumerate(zip(lines, amounts, strict=True), top + 1):
        sheet.text(f"A{row}", line.name)
        if line.share is None:
            sheet.number(f"B{row}", line.price)
            sheet.number(f"C{row}", line.quantity)
            sheet.text(f"D{row}", line.unit)
            sheet.formula(f"F{row}", f"B{row}*C{row}", amount)
        else:
            sheet.number(f"E{row}", line.share)
            sheet.formula(f"F{row}", f"E{row}*{whole or direct}", amount)
        sheet.number(f"G{row}", None if whole else line.year)
    return span


def _years(sheet: _Sheet, money: Appraisal, top: int, spent: str, paid: str) -> None:
    sheet.heading(top - 1, *map(fill, _YEARLY))
    flows, amounts, when = money.cash_flow, spent.format("F"), spent.format("G")
    wanted, balance = np.append(0, money.volume * np.ones(money.years)), np.cumsum(flows.net)
    for year in range(money.years + 1):
        r = top + year
        sheet.sheet.write_number(f"A{r}", year)
        sheet.number(f"B{r}", wanted[year])
        written_off = f'SUMIFS({amounts},{when},"<"&A{r},{when},">="&(A{r}-{_LIFE}))/{_LIFE}'
        formulas = (
            f"MIN(B{r},{_MOST})",
            f"{_TARIFF}*C{r}",
            f"{_LEVY}*D{r}",
            f"SUM({paid.format('F')})" if year else "0",
            f"IF({_LIFE}>0,{written_off},0)",
            f"{_TAX}*MAX(D{r}-E{r}-F{r}-G{r},0)",
            f"SUMIF({when},A{r},{amounts})",
            f"D{r}-E{r}-F{r}-H{r}-I{r}",
        )
        for column, formula, sums in zip("CDEFGHIJ", formulas, flows, strict=True):
            sheet.formula(f"{column}{r}", formula, sums[year])
        sheet.formula(f"K{r}", f"SUM(J${top}:J{r})", balance[year])
        if year:
            turns = balance[year - 1] < 0 <= balance[year]
            moment = year - 1 - balance[year - 1] / flows.net[year] if turns else None
            formula = f'IF(AND(K{r - 1}<0,K{r}>=0),A{r - 1}-K{r - 1}/J{r},"")'
            sheet.formula(f"L{r}", formula, moment, "0.00")


def _indicators(sheet: _Sheet, money: Appraisal, top: int, spent: str) -> None:
    end, row = top + money.years, _INDICATORS

    def present(column: str) -> str:
        return f"{column}{top}+NPV({_RATE},{column}{top + 1}:{column}{end})"

    with warnings.catch_warnings(action="ignore"):  # the report tells of a second rate
        irr = money.irr
    guess = round(irr, 2) if irr is not None and -0.99 < irr < np.inf else 0.1
    earning = {
        fill("Net present value"): (present("J"), money.npv, "#,##0"),
        fill("Internal rate of return"): (f'IFERROR(IRR(J{top}:J{end},{guess}),"")', irr, "0.0%"),
        fill("Payback"): (f'IF(K{end}<0,"",MAX(L{top}:L{end}))', money.payback, "0.00"),
        fill("Benefit over cost"): (
            f'IF(J{top}<0,1-B{row + 2}/J{top},"")',
            money.benefit_cost,
            "0.00",
        ),
    }
    rows = {
        fill("Investment"): (f"SUM({spent.format('F')})", money.investment, "#,##0"),
        fill("Present cost"): (f"{present('I')}+{present('F')}", money.present_cost, "#,##0"),
        **{name: (f'IF({_TARIFF}>0,{x[0]},"")', *x[1:]) for name, x in earning.items()},
    }
    for at, (label, (formula, value, form)) in enumerate(rows.items(), row):
        sheet.heading(at, label)
        sheet.formula(f"B{at}", formula, value, form)
