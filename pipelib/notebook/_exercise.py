"""Exercises that check an answer, and know the usual mistakes by the numbers that they give."""

import math
import re
from collections.abc import Mapping
from string import ascii_lowercase
from typing import Any, NamedTuple

from pipelib.notebook._display import Trusted, folded, say, sentence
from pipelib.text.errors import InputError
from pipelib.text.numbers import figures, parse_number, readings
from pipelib.text.templates import fill, phrase, unit_label
from pipelib.units import _absolute, _has_a_zero, check, quantity

GAUGE = phrase(
    "That is what comes of mixing gauge and absolute pressure. Check which one the equation needs."
)
FAHRENHEIT = phrase(
    "That is what comes of a temperature in °F or °C. The equation needs an absolute one."
)
OUTSIDE_DIAMETER = phrase("That is what comes of mixing up the outside diameter and the bore.")
FANNING = phrase(
    "That is what comes of mixing up Fanning's friction factor and Darcy's, which is four times it."
)
_BEST_FIRST = ("right", "mistake", "wrong", "unreadable")
_EITHER_MARK = re.compile(r"([-+]?\d+[.,]\d{3})([^\d.,].*|)")


class Marked(NamedTuple):
    """How an answer fared.

    Attributes
    ----------
    verdict : {"unanswered", "unreadable", "right", "mistake", "wrong"}
        A "mistake" is a wrong answer that the question knows the cause of.
    told : str
        What to tell the student, in Markdown.
    """

    verdict: str
    told: str


class _Question:
    def __init__(self, hint: str, solution: str) -> None:
        self._hint, self._solution = sentence(hint), sentence(solution)

    def mark(self, answer: Any) -> Marked:
        raise NotImplementedError

    def check(self, answer: Any) -> None:
        """Say how an answer fares, and offer the hint and the solution. It never raises.

        Parameters
        ----------
        answer
            The student's answer, as for ``mark``.
        """
        told = self.mark(answer).told
        say(
            Trusted(
                "\n\n".join([told, folded("Hint", self._hint), folded("Solution", self._solution)])
            )
        )


class Exercise(_Question):
    """A question whose answer is a number, accepted in any fitting unit.

    Parameters
    ----------
    expected : Quantity or float
        The right answer, computed in the notebook.
    hint, solution : str
        The texts that are offered, folded, under each answer.
    within : float or str
        A share of the expected value, or a difference such as ``"2 delta_degF"``.
    mistakes : mapping, optional
        What to tell the student, and the answer that such a mistake gives.
    atmosphere : Quantity or str
        The pressure on which an answer in a gauge unit stands.

    Raises
    ------
    ValueError
        If two of the answers, right or mistaken, are too close to be told apart.

    Examples
    --------
    >>> inlet = Exercise(quantity("114.7 psia"), mistakes={GAUGE: quantity("100 psia")},
    ...                  hint="Add the atmosphere.", solution="It is 114.7 psia.")
    >>> [inlet.mark(x).verdict for x in ("7.9 bara", "100 psig", "100 psia", "9 km", None)]
    ['right', 'right', 'mistake', 'unreadable', 'unanswered']
    """

    def __init__(
        self,
        expected: Any,
        *,
        hint: str,
        solution: str,
        within: float | str = 0.01,
        mistakes: Mapping[str, Any] | None = None,
        atmosphere: Any = "1 atm",
    ) -> None:
        super().__init__(hint, solution)
        self.expected, self.mistakes = expected, dict(mistakes or {})
        self._unit = getattr(expected, "units", None)
        self._within = quantity(within) if isinstance(within, str) else within
        self._atmosphere = atmosphere
        values = [self._number(each) for each in (expected, *self.mistakes.values())]
        if any(self._near(a, b, 1.5) for i, a in enumerate(values) for b in values[:i]):
            raise ValueError("Two of this exercise's answers are too close to be told apart.")

    def mark(self, answer: Any) -> Marked:
        """Return the verdict on an answer, and what to tell the student.

        Parameters
        ----------
        answer : str, Quantity, float or None
            It needs a unit if the expected value has one. None, ``...`` and a blank are no answer.
        """
        if answer is None or answer is ... or isinstance(answer, str) and not answer.strip():
            if isinstance(self._within, float | int):
                told = phrase(
                    "*Put your answer in this cell and run it. It is accepted within {within:.2g} "
                    "%.*"
                )
                exact = phrase("*Put your answer in this cell and run it.*")
                return Marked(
                    "unanswered",
                    sentence(told if self._within else exact, within=100 * self._within),
                )
            told = phrase(
                "*Put your answer in this cell and run it. It is accepted within {within}.*"
            )
            return Marked("unanswered", sentence(told, within=self._within))
        found = _EITHER_MARK.fullmatch(answer.strip()) if isinstance(answer, str) else None
        if not found or len(numbers := readings(found[1]).values()) < 2:
            return self._marked(answer)
        # "1,474" may be either of two numbers. Take the one that fits, and say which it was.
        marks = {x: self._marked(f"{x:.6f}{found[2]}") for x in numbers}
        number = min(marks, key=lambda x: _BEST_FIRST.index(marks[x].verdict))
        verdict, told = marks[number]
        if verdict in ("right", "mistake"):
            read = phrase("{told} We read your number as {number}.")
            told = sentence(read, told=Trusted(told), number=figures(number, ".9g"))
        return Marked(verdict, told)

    def _marked(self, answer: Any) -> Marked:
        try:
            number = self._number(answer)
        except InputError as error:
            return Marked(
                "unreadable", sentence("**That cannot be checked.** {why}", why=str(error))
            )
        if self._near(number, self._number(self.expected)):
            return Marked("right", sentence("**Right.**"))
        for told, value in self.mistakes.items():
            if self._near(number, self._number(value)):
                return Marked("mistake", sentence("**Not yet.** {why}", why=sentence(told)))
        if self._near(number, self._number(self.expected), 3):
            return Marked(
                "wrong", sentence("**Close.** Keep more figures as you go, and check each input.")
            )
        return Marked("wrong", sentence("**Not yet.** Check each step, or open the hint."))

    def _near(self, number: float, target: float, slack: float = 1) -> bool:
        if isinstance(self._within, float | int):
            return abs(number - target) <= slack * max(self._within, 1e-9) * abs(target)
        step = quantity(1.0, f"{self._unit:D}") - quantity(0.0, f"{self._unit:D}")
        return (
            abs(number - target) <= slack * self._within.to_base_units().m / step.to_base_units().m
        )

    def _number(self, answer: Any) -> float:
        """Return an answer as a number in the expected unit."""
        unit = "" if self._unit is None else f"{self._unit:D}"
        if isinstance(answer, tuple):
            raise InputError("Put a number that has a comma in quotes.")
        if isinstance(answer, str) and not any(
            c.isalpha() or c in "%°" for c in answer.replace("e", "")
        ):
            answer = parse_number(answer)
        bare = not isinstance(answer, str) and not hasattr(answer, "units")
        if bare and unit not in ("", "dimensionless"):
            raise InputError(
                'Give the unit too, in quotes, as in "12 {unit}".', unit=unit_label(self._unit)
            )
        value = quantity(answer, "") if bare else quantity(answer, atmosphere=self._atmosphere)
        if not value.is_compatible_with(unit):
            raise InputError(
                "Give it in {unit}, or in another unit of that kind."
                if unit
                else "Give a plain number.",
                unit=unit and unit_label(self._unit),
            )
        if check.pressure.fits(value) and _has_a_zero(self._unit) and not unit.endswith("pascal"):
            value = _absolute(value)
            if unit.endswith("g"):
                absolute = f"{unit[:-1]}a"
                return float(value.m_as(absolute) - quantity(self._atmosphere).m_as(absolute))
        try:
            if unit.startswith("delta") and not bare:
                value = check.warming._parse(value)
            number = float(value.m_as(unit))
        except (TypeError, ValueError):
            number = math.nan
        if not math.isfinite(number):
            raise InputError("Give one finite value.")
        return number


class SlipToFind(_Question):
    """A question that asks which of several mistakes gives a printed number.

    Making one shows its options, each under a letter. The right one is found by computation.

    Parameters
    ----------
    printed : Quantity or float
        The number that the document prints.
    options : mapping
        Each mistake in words, and the number that it would give.
    hint, solution : str
        The texts that are offered, folded, under each answer.
    within : float
        How near the right option must come to the printed number, as a share of it.

    Raises
    ------
    ValueError
        Unless exactly one option gives the printed number.
    """

    def __init__(
        self,
        printed: Any,
        options: Mapping[str, Any],
        *,
        hint: str,
        solution: str,
        within: float = 1e-3,
    ) -> None:
        super().__init__(hint, solution)
        self.printed, self.options = (
            printed,
            dict(zip(ascii_lowercase, options.items(), strict=False)),
        )
        sizes = {letter: _size(value, printed) for letter, (_, value) in self.options.items()}
        giving = [k for k, x in sizes.items() if abs(x / _size(printed, printed) - 1) <= within]
        if len(giving) != 1:
            raise ValueError(f"Exactly one option must give the printed number, and {giving} do.")
        self.expected = giving[0]
        say(
            Trusted(
                "\n".join(f"- **{k}.** {sentence(text)}" for k, (text, _) in self.options.items())
            )
        )

    def mark(self, answer: Any) -> Marked:
        """Return the verdict on a letter, and what to tell the student.

        Parameters
        ----------
        answer : str or None
            An option's letter, in either case. None, ``...`` and a blank are no answer.
        """
        letter = "" if answer is None or answer is ... else str(answer).strip(" .()").lower()
        if not letter:
            return Marked(
                "unanswered", sentence("*Put your letter in this cell, in quotes, and run it.*")
            )
        if letter not in self.options:
            why = fill("Give one of these letters: {letters}.", letters=list(self.options))
            return Marked("unreadable", sentence("**That cannot be checked.** {why}", why=why))
        if letter == self.expected:
            return Marked("right", sentence("**Right.**"))
        told = phrase("**Not yet.** That would give {value}, and not the printed {printed}.")
        return Marked(
            "mistake", sentence(told, value=self.options[letter][1], printed=self.printed)
        )


def _size(value: Any, like: Any) -> float:
    return float(value.m_as(like.units) if hasattr(like, "units") else value)
