"""Readers of one input's value, each called with the value and the input's name."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from pipelib.equations._wall import GRADES, outside_diameters
from pipelib.text.errors import InputError
from pipelib.units import Quantity, check, quantity

Reader = Callable[[Any, str], Any]


def measure(*kinds: check.Kind, above_zero: bool = False) -> Reader:
    """Return a reader of one value of the first kind, or of another that it fits."""

    def read(value: Any, name: str) -> Any:
        kind = next((other for other in kinds[1:] if other.fits(value)), kinds[0])
        if isinstance(value, Mapping | list | tuple) or np.ndim(number := kind(value, name)):
            raise InputError(
                "{name} takes one value, such as {example}.", name=name, example=kind.example
            )
        if above_zero and number <= 0:
            raise InputError(
                "{name} must be above zero, such as {example}.", name=name, example=kind.example
            )
        if kind.unit:
            return kind._parse(value)
        return int(number) if kind in (check.count, check.years) else float(number)

    return read


def price(unit: str) -> Reader:
    """Return a reader of a sum of money, as a plain number in ``unit``, which may be left out."""
    with_unit = check.Kind("a price", unit, f"'100 {unit}'", *check._NOT_NEGATIVE)

    def read(value: Any, name: str) -> Quantity:
        if "USD" in str(value).upper():
            return measure(with_unit)(value, name).to(unit)
        if isinstance(value, str) and re.search(r"[^\d\s.,'’eE+−-]", value):
            raise InputError(
                "{name} is in US dollars. Convert it, and write it like {example}.",
                name=name,
                example=with_unit.example,
            )
        return quantity(measure(check.amount)(value, name), unit)

    return read


def one_of(*choices: Any) -> Reader:
    """Return a reader of one of these words or numbers."""

    def squash(value: Any) -> str:
        return str(value).removesuffix(".0").replace("-", "").replace(" ", "").lower()

    def read(value: Any, name: str) -> Any:
        for choice in choices:
            if squash(choice) == squash(value):
                return choice
        raise InputError(
            "{name} cannot be {value}. Choose from: {choices}.",
            name=name,
            value=repr(value)[:60],
            choices=[str(choice) for choice in choices],
        )

    return read


def text(value: Any, name: str) -> str:
    """Read a title or a name."""
    if isinstance(value, Mapping | list) or len(str(value)) > 200:
        raise InputError(
            "{name} takes a line of text, of up to 200 characters. Put it in quotes.", name=name
        )
    return " ".join("".join(c if c.isprintable() else " " for c in str(value)).split())


def file(reader: Callable[..., Any], kind: Any) -> Reader:
    """Return a reader of a table's path, or of the table already read."""

    def read(value: Any, name: str) -> Any:
        try:
            return value if isinstance(value, kind) else reader(value)
        except InputError as error:
            raise InputError("{name}: {problem}", name=name, problem=error) from None

    read.reads_files = True  # type: ignore[attr-defined]
    return read


def nominal_size(value: Any, name: str) -> Any:
    """Read a listed pipe's nominal size."""
    bare = re.sub(r'(?i)^nps|(in|inch|inches|pulg|pulgadas|")$', "", str(value).strip())
    return one_of(*outside_diameters())(bare.strip(), name)


grade = one_of(*GRADES)
joint = one_of("seamless", "electric-welded", "submerged-arc", "electric-fusion", "furnace-butt")
