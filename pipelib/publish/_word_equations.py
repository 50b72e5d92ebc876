"""Equations broken into lines that fit a printed page or a phone."""

import re

_ACROSS = 56  # digits of an equation that fit beside its number, within a thesis's wide margins
_GAP = "\\text{\u200b\u2003\u2003\u200b}"  # LibreOffice drops a space that is not within text
_FRACTION = re.compile(r"\\frac{([^{}]*)}{([^{}]*)}")


def fitted(source: str) -> list[str]:
    r"""Return the lines of a displayed equation.

    >>> fitted(r"\begin{aligned} x &= a + b \\ &= 3 \end{aligned}")
    ['x = a + b = 3']
    """
    source = " ".join(source.split())
    if aligned := re.fullmatch(r"\\begin{aligned}(.*)\\end{aligned}", source):
        source = re.sub(r" ?\\\\ ?&", " ", aligned[1]).replace("&", "").strip()
    lines = [line for row in _split(source, "\\\\") for line in _broken(row)]
    return [re.sub(r"\\q?quad", lambda _: _GAP, line) for line in lines]


def with_whole_numbers(source: str) -> str:
    r"""Return LaTeX whose decimal commas Word will not space as punctuation.

    >>> print(with_whole_numbers(r"12\,345{,}6 + \text{at 0{,}5 m}"))
    12\,\text{345,6} + \text{at 0,5 m}
    """
    return re.sub(
        r"(\\text{(?:\{,}|[^{}])*})|\d+\{,}\d+",
        lambda found: (found[1] or rf"\text{{{found[0]}}}").replace("{,}", ","),
        source,
    )


def with_whole_bases(source: str) -> str:
    r"""Return LaTeX in which a power or an index belongs to a group, not to its closing bracket.

    >>> print(with_whole_bases(r"f(x) + (1 + \left(i\right)^2)^n"))
    f(x) + \left(1 + \left(i\right)^2\right)^n
    """
    parts, opened = re.split(r"(\\(?:left|right).|[][()])", source), []
    for at, part in enumerate(parts):
        if part in ("(", "["):
            opened.append(at)
        elif part in (")", "]") and opened:
            start = opened.pop()
            if parts[at + 1].lstrip()[:1] in ("^", "_"):
                parts[start], parts[at] = rf"\left{parts[start]}", rf"\right{part}"
    return "".join(parts)


def pieces(equation: str, across: float) -> list[str]:
    r"""Return an equation in pieces between which a line may break, if it is over ``across`` wide.

    >>> print(*pieces(r"x = \frac{1000 \times 2000 \times 3000}{7} + 4", 12), sep=" | ")
    x | = \frac{1000}{7} | \times 2000 | \times 3000 | + 4
    """
    found = [equation] if equation else []
    for sign in (r"\qquad ", "= ", "+ ", "- ", r"\times "):
        shorter = []
        for piece in found:
            if width(piece) <= across or "\\\\" in piece:
                shorter.append(piece)
                continue
            if sign == r"\times ":
                piece = _with_factors_outside(piece, across)
            first, *others = _split(piece, f" {sign}")
            shorter += [first, *(sign + other for other in others)]
        found = shorter
    return found


def _with_factors_outside(piece: str, across: float) -> str:
    """Return a fraction with the later factors of its numerator after it, so that it can break."""
    inner = r"((?:[^{}]|{[^{}]*})*)"
    fraction = re.fullmatch(rf"([=+-] )?\\frac{{{inner}}}{{{inner}}}", piece)
    if not fraction or re.search(" [-+] ", fraction[2]):
        return piece
    sign, numerator, denominator = fraction.groups("")
    kept, *others = _split(numerator, r" \times ")
    while others and width(rf"{kept} \times {others[0]}") < across - 4:
        kept += rf" \times {others.pop(0)}"
    return r" \times ".join([rf"{sign}\frac{{{kept}}}{{{denominator}}}", *others])


def width(source: str) -> float:
    """Return about how many digits wide some LaTeX prints."""
    source = source.replace("{,}", ",")
    source = re.sub(r"\\(left|right|,|text|mathrm|sqrt|dot|bar)|\s", "", source)
    source = re.sub(r"\\(?!frac)[a-zA-Z]+|[=+]", "xx", source)
    source = re.sub(r"[_^]{([^{}]*)}", lambda x: "x" * round(0.7 * len(x[1])), source)
    before = ""
    while source != before:
        before = source
        source = _FRACTION.sub(lambda x: "x" + max(x[1], x[2], key=len), source)
        source = re.sub(r"(?<!frac)(?<!})\{([^{}]*)\}", r"\1", source)
    return len(re.sub(r"[_^{}]|\\frac", "", source))


def _broken(equation: str) -> list[str]:
    if width(equation) <= _ACROSS:
        return [equation]
    if len(apart := _split(equation, r"\qquad")) > 1:
        return [line for each in apart for line in _broken(each)]
    left, *sides = _split(equation, "=")
    lines = [left]
    for side in sides:
        if lines[-1] != left and width(f"{lines[-1]} = {side}") > _ACROSS:
            lines.append(left)
        first, *others = pieces(side, _ACROSS - width(f"{left} = "))
        lines[-1] += f" = {first}"
        for piece in others:
            if width(f"{lines[-1]} {piece}") > _ACROSS:
                lines.append(r"\quad")  # LibreOffice lets no equation open with a sign
            lines[-1] += f" {piece}"
    return lines


def _split(source: str, mark: str) -> list[str]:
    """Split at a mark, wherever it is outside all braces and brackets."""
    parts: list[str] = []
    for piece in source.split(mark):
        last = parts[-1] if parts else ""
        pairs = (("{", "}"), (r"\left", r"\right"), (r"\begin", r"\end"))
        if any(last.count(start) > last.count(end) for start, end in pairs):
            parts[-1] += mark + piece
        else:
            parts.append(piece)
    return [part.strip() for part in parts if part.strip()]
