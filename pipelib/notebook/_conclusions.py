"""The one rule by which each conclusion that an author states is judged."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import Trusted, plain
from pipelib.text.templates import fill, phrase

ANSWERS = {
    "holds": phrase("It holds."),
    phrase("holds with a change"): phrase("It holds, with a change."),
    phrase("does not hold"): phrase("It does not hold."),
    phrase("cannot be told"): phrase("It cannot be told from the document."),
}


class Conclusion(NamedTuple):
    """One conclusion of a document, with its verdict. The texts are in the reader's language."""

    id: str
    where: str
    conclusion: str
    verdict: str
    reason: str
    readings: Sequence[str]

    def text(self) -> Trusted:
        """Return the conclusion, its verdict and the reason, as a paragraph of Markdown."""
        stated = f"*{plain(self.conclusion)}* ({plain(self.where)})"
        return Trusted(f"{stated} **{fill(ANSWERS[self.verdict])}** {plain(self.reasons)}")

    @property
    def reasons(self) -> str:
        """The reason, followed by the readings that it needs."""
        return " ".join([self.reason, *self.readings])


def verdict_of(stands: bool | Sequence[bool], as_stated: bool) -> str:
    """Return a key of ``ANSWERS``. The parameters are those of ``Case.judge``."""
    outcomes = {bool(each) for each in np.ravel(stands)}
    if len(outcomes) != 1:
        return "cannot be told"
    if outcomes == {False}:
        return "does not hold"
    return "holds" if as_stated else "holds with a change"


def write_conclusions(path: Path, conclusions: Iterable[Conclusion]) -> None:
    """Write ``conclusions.csv``."""
    rows = ((x.id, x.where, x.conclusion, x.verdict, x.reasons) for x in conclusions)
    write_csv(path, ["id", "where", "conclusion", "verdict", "reason"], rows)
