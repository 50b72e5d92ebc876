"""The verdict on a document: three questions, answered apart."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pipelib.notebook._display import Trusted, folded, plain, sentence, table_text
from pipelib.notebook._ledger import Ledger
from pipelib.text.templates import fill, phrase

QUESTIONS = (
    phrase("Do the printed numbers follow?"),
    phrase("Does the conclusion follow, on the document's own inputs?"),
    phrase("What else would an engineer check?"),
)
ANSWERS = {
    "holds": phrase("It holds."),
    phrase("does not hold"): phrase("It does not hold."),
    phrase("cannot be told"): phrase("It cannot be told from the document."),
}


class Follows(NamedTuple):
    """The answer to the second question: a key of ``ANSWERS``, in a few words, and in full."""

    answer: str
    headline: str
    reasons: str


class Finding(NamedTuple):
    """One answer to the third question, with the labels of the assumptions that it rests on."""

    title: str
    claim: str
    remedy: str
    rests_on: Sequence[str]

    def text(self) -> Trusted:
        """Return the finding as a paragraph of Markdown."""
        parts = [
            f"**{self.title}.** {self.claim}",
            sentence("*Remedy:* {remedy}", remedy=self.remedy) if self.remedy else "",
            sentence("*Rests on our assumed:* {labels}.", labels=list(self.rests_on))
            if self.rests_on
            else "",
        ]
        return Trusted(" ".join(filter(None, parts)))


def tally(counts: Mapping[str, int]) -> str:
    """Return the answer to the first question, in a line."""
    followed = counts["reproduced"] + counts["matched"]
    told = fill(
        "{followed} of {total} follow. Slips: {slip}; unexplained: {differs}.",
        followed=followed,
        total=sum(counts.values()) - counts["input"],
        **counts,
    )
    return f"{told} {fill('Failed: {failed}.', **counts)}" if counts["failed"] else told


def three_parts(
    about: Mapping[str, Any], ledger: Ledger, follows: Follows | None, findings: Sequence[Finding]
) -> list[str]:
    """Return paragraphs of Markdown. A notebook that answers only the first question gets that."""
    numbers = [f"**1. {fill(QUESTIONS[0])}**", tally(ledger._counts())]
    parts = [" ".join(filter(None, [*numbers, fill(about.get("what_holds", ""))]))]
    if slips := _key_slips(about["key_slips"], ledger):
        parts.append(folded("The slips that matter most", slips))
    if follows:
        answer = fill(ANSWERS[follows.answer])
        parts.append(f"**2. {fill(QUESTIONS[1])}** **{answer}** {follows.reasons}")
    if findings:
        ours = fill("These findings are ours, and are no verdict on the author.")
        parts.append(f"**3. {fill(QUESTIONS[2])}** {ours}")
        parts.append("\n".join(f"- {each.text()}" for each in findings))
    return parts


def _key_slips(ids: Sequence[str], ledger: Ledger) -> str:
    rows = []
    for id in ids:
        row = ledger._claim(id)
        right = row.recomputed if math.isnan(row.corrected) else row.corrected
        unit = "" if row.unit == "-" else f" {row.shown_unit}"
        rows.append(
            (
                Trusted(f"[{plain(fill(row.quantity))}](#claim-{id})"),
                plain(row.text(row.value) + unit),
                plain(row.text(right, row.decimals == 0 and abs(right) < 1000) + unit),
                plain(row.note),
            )
        )
    title = phrase("The printed and corrected values that matter most")
    return table_text(["Quantity", "Printed", "Corrected", "Why"], rows, 1, title) if rows else ""
