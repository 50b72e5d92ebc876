"""A Python expression as LaTeX, in the order in which it was written."""

import ast
import math
import re
from collections.abc import Callable

_GREEK = "alpha beta gamma delta Delta eta theta kappa lambda mu nu pi rho sigma tau omega"
_LETTERS = {name: f"\\{name}" for name in _GREEK.split()} | {"epsilon": r"\varepsilon"}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)  # how tightly a piece holds together
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "exp": r"\exp"}


def symbol(name: str) -> str:
    r"""Return a Python name as a symbol.

    >>> print(symbol("P_1"), symbol("rho_max"), symbol("NPV"))
    P_{1} \rho_{\mathrm{max}} \mathrm{NPV}
    """
    head, *tails = (
        _LETTERS.get(part) or (part if len(part) == 1 or part.isdigit() else rf"\mathrm{{{part}}}")
        for part in name.split("_")
    )
    return f"{head}_{{{','.join(tails)}}}" if tails else head


def number(value: float, decimals: int = 0) -> str:
    r"""Return a short number in full, and any other to six figures or at least ``decimals``.

    >>> print(number(1094.7), number(2 / 3), number(8e-6), number(1006468002.0))
    1094.7 0.666667 8 \times 10^{-6} 1\,006\,468\,002
    """
    size = math.floor(math.log10(abs(value))) if value else 0
    short = math.isclose(float(f"{value:.11g}"), value, rel_tol=4e-16)
    if not -5 < size < 13:
        mantissa, power = f"{value:.{10 if short else 5}e}".split("e")
        return rf"{mantissa.rstrip('0').rstrip('.')} \times 10^{{{int(power)}}}"
    text = f"{value:z,.{max(10 - size if short else 5 - size, decimals, 0)}f}"
    text = text.rstrip("0").rstrip(".") if short and "." in text else text
    return text.replace(",", r"\," if size > 3 else "")


def expression(node: ast.expr, write: Callable[[str], str]) -> str:
    """Return LaTeX for an expression, with ``write`` giving the text that stands for each name."""
    return _piece(node, write)[0]


def _piece(node: ast.expr, write: Callable[[str], str]) -> tuple[str, int]:
    def at_least(child: ast.expr, tightness: int) -> str:
        text, holds = _piece(child, write)
        return text if holds >= tightness else rf"\left({text}\right)"

    match node:
        case ast.Name(id=name):
            return _leaf(r"\pi" if name == "pi" else write(name))
        case ast.Constant(value=int(value) | float(value)):
            return _leaf(number(value))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return f"-{at_least(operand, _PRODUCT)}", _SUM
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as op, right=right):
            sign = "+" if isinstance(op, ast.Add) else "-"
            return f"{at_least(left, _SUM)} {sign} {at_least(right, _PRODUCT)}", _SUM
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            first = at_least(left, _SUM if isinstance(left, ast.UnaryOp) else _PRODUCT)
            second = at_least(right, _PRODUCT)
            # A number beside a fraction would read as a mixed number.
            is_mixed = first[-1].isdigit() and second.startswith(r"\frac")
            gap = r" \times " if is_mixed or re.match(r"(\\frac{)?\d", second) else r"\,"
            return first + gap + second, _SUM if first.startswith("-") else _PRODUCT
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return rf"\frac{{{at_least(left, _SUM)}}}{{{at_least(right, _SUM)}}}", _PRODUCT
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            power = re.sub(r"\\frac{([\w.]+)}{([\w.]+)}", r"\1/\2", at_least(right, _SUM))
            power = re.sub(r"^\\frac{([^{}]+)}{([\w.]+)}$", r"(\1)/\2", power)
            return f"{at_least(left, _ATOM)}^{{{power}}}", _POWER
        case ast.Call(func=ast.Name(id="sqrt"), args=[inner]):
            return rf"\sqrt{{{at_least(inner, _SUM)}}}", _POWER
        case ast.Call(func=ast.Name(id="exp"), args=[ast.Name() as inner]):
            return f"e^{{{at_least(inner, _SUM)}}}", _POWER
        case ast.Call(func=ast.Name(id=name), args=[inner]) if name in _FUNCTIONS:
            return rf"{_FUNCTIONS[name]}\left({at_least(inner, _SUM)}\right)", _POWER
    raise ValueError(f"A worked step cannot show {ast.unparse(node)!r}. Use plain arithmetic.")


def _leaf(text: str) -> tuple[str, int]:
    if text.startswith("-"):
        return text, _SUM
    return text, _PRODUCT if r"\times" in text else _POWER if "^" in text else _ATOM
