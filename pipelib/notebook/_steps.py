"""Worked steps: one expression is both displayed and computed."""

import ast
import math
from collections.abc import Mapping
from types import SimpleNamespace
from typing import Any

from pipelib.notebook import _latex as latex
from pipelib.notebook._display import Trusted, say
from pipelib.notebook._ledger import Ledger
from pipelib.text.templates import unit_words

_MATH = {name: getattr(math, name) for name in ("sqrt", "exp", "log", "log10", "pi")}


class Worksheet:
    """A hand calculation on plain numbers, in the units that its equations ask for.

    It runs on two tracks. ``sheet.x`` follows the document, slips and rounding included;
    ``sheet.right.x`` is the same calculation with them removed.

    Parameters
    ----------
    ledger : Ledger or None
        Where steps enter their claims. With None, a step may name no claim.
    symbols : mapping of str to str
        The LaTeX for names that need it.

    Examples
    --------
    >>> sheet = Worksheet(None, {}).branch(P_g=100, P_atm=(14.7, 9.1))
    >>> sheet.step("P = P_g + P_atm", "psia", show=False)
    >>> sheet.P, sheet.right.P
    (114.7, 109.1)
    """

    def __init__(self, ledger: Ledger | None, symbols: Mapping[str, str]) -> None:
        self._ledger: Any = ledger  # a study has none, and its steps name no claim
        self._symbols = dict(symbols)
        self._values: dict[str, float] = {}
        self._texts: dict[str, str] = {}
        self.right = SimpleNamespace()

    def __getattr__(self, name: str) -> float:
        if name.startswith("_") or name not in self._values:
            raise AttributeError(f"The worksheet has no {name!r}. Give it, or work its step.")
        return self._values[name]

    def given(self, **values: float | tuple[float, float]) -> None:
        """Set ``values`` by name. A pair is the value that the document uses, then the right one."""
        for name, value in values.items():
            used, right = value if isinstance(value, tuple) else (value, value)
            self._set(name, float(used), float(right))

    def rounded(self, **values: Any) -> None:
        """Set ``values`` computed elsewhere, rounded to the six figures that a step shows."""
        self.given(**{name: float(f"{float(value):.6g}") for name, value in values.items()})

    def branch(self, **values: float | tuple[float, float]) -> "Worksheet":
        """Return a copy to go on with, which has these further ``values``, as for ``given``."""
        sheet = Worksheet(self._ledger, self._symbols)
        sheet._values, sheet._texts = dict(self._values), dict(self._texts)
        sheet.right = SimpleNamespace(**vars(self.right))
        sheet.given(**values)
        return sheet

    def step(
        self,
        equation: str,
        unit: str = "",
        claim: str | None = None,
        *,
        right: str | None = None,
        slip: str | bool = False,
        note: str = "",
        carry: bool | int = False,
        show: bool = True,
    ) -> None:
        """Work ``"x = expression"``: symbols, numbers, result, and the printed value beside it.

        Parameters
        ----------
        equation : str
            A name, "=", and a Python expression in the sheet's names. It may use ``sqrt``, ``exp``,
            ``log``, ``log10`` and ``pi``.
        unit : str
            The unit to show beside the result. Nothing is converted.
        claim : str, optional
            The row of the ledger that this step should reproduce, in the same unit.
        right : str, optional
            The expression that the document should have used.
        slip : str or bool
            What the document's mistake was. With True the words are those of ``remarks.csv``.
        note : str
            A remark for the claim's row, if it is no slip.
        carry : bool or int
            Go on with the result cut as the document cut it: to the claim's printed digits, or to
            this many decimals.
        show : bool
            With False the step is worked and recorded, but not displayed.
        """
        name, _, formula = (part.strip() for part in equation.partition("="))
        value = _evaluate(formula, self._values)
        corrected = _evaluate(right or formula, vars(self.right))
        decimals = 0
        if claim:
            decimals = self._ledger._claim(claim).decimals + 1
            if slip:
                self._ledger.slip(claim, value, corrected, "" if slip is True else slip)
            else:
                self._ledger.reproduce(claim, value, corrected, note)
        if show:
            block = self._block(name, formula, latex.number(value, decimals), unit_words(unit))
            say(Trusted(f"{block}\n\n{self._ledger._line(claim)}" if claim else block))
        if carry is True and claim:
            row = self._ledger._claim(claim)
            cut = round if row.rounds(value) else math.trunc
            value = round(cut(value / row.last_digit) * row.last_digit, row.decimals)
        elif carry is not False:
            value = round(value, carry)
        self._set(name, value, corrected, decimals)

    def _set(self, name: str, value: float, right: float, decimals: int = 0) -> None:
        self._values[name] = value
        self._texts[name] = latex.number(value, decimals) if math.isfinite(value) else "?"
        setattr(self.right, name, right)

    def _symbol(self, name: str) -> str:
        return self._symbols.get(name) or latex.symbol(name)

    def _block(self, name: str, formula: str, result: str, unit: str) -> str:
        tree = ast.parse(formula, mode="eval").body
        left = self._symbol(name)
        lines = (
            latex.expression(tree, self._symbol),
            latex.expression(tree, self._texts.__getitem__),
        )
        sides = [side for side in dict.fromkeys(lines) if side not in (left, result)]
        sides.append(result + (rf"\ \text{{{unit}}}".replace(r"\text{%}", r"\%") if unit else ""))
        if sum(map(len, sides)) < 130:
            return f"$${left} = {' = '.join(sides)}$$"
        body = " \\\\\n".join(f"&= {side}" for side in sides)
        return f"$$\\begin{{aligned}}\n{left} {body}\n\\end{{aligned}}$$"


def _evaluate(formula: str, values: Mapping[str, float]) -> float:
    # The text is the notebook's own code. Users' values reach it only as numbers.
    return float(eval(formula, {"__builtins__": {}, **_MATH}, dict(values)))
