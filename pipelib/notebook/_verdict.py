"""The verdict on a document: three questions, answered apart."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pipelib.notebook._conclusions import ANSWERS, Conclusion
from pipelib.notebook._display import Trusted, folded, plain, sentence, table_text
from pipelib.notebook._ledger import Ledger
from pipelib.text.templates import fill, phrase

QUESTIONS = (
    phrase("Do the printed numbers follow?"),
    phrase("Do the conclusions follow, on the document's own inputs?"),
    phrase("What else would an engineer check?"),
)
_CAUSES = {
    "slip": (phrase("one slip"), phrase("{count} slips")),
    "differs": (
        phrase("one gap that we cannot trace to a slip"),
        phrase("{count} gaps that we cannot trace to a slip"),
    ),
}


class Follows(NamedTuple):
    """The answer to the second question: a key of ``ANSWERS``, in a sentence, and in full."""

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
            sentence("*It rests on what we assume for:* {labels}.", labels=list(self.rests_on))
            if self.rests_on
            else "",
        ]
        return Trusted(" ".join(filter(None, parts)))


def tally(summary: Mapping[str, Any]) -> str:
    """Return the answer to the first question, from a summary's ``counts`` and ``causes``."""
    counts = summary["counts"]
    # A summary that an earlier release wrote has no causes, so each of its rows is one.
    causes = summary.get("causes", counts)
    ours = causes.get("ours", 0)
    followed = counts["reproduced"] + counts["matched"]
    total = sum(counts.values()) - counts["input"] - ours
    told = [fill("{followed} of {total} numbers follow.", followed=followed, total=total)]
    named = []
    for verdict, (one, several) in _CAUSES.items():
        if count := causes[verdict]:
            named.append(fill(one if count == 1 else several, count=count))
    if len(named) == 2:
        told.append(fill("The rest come from {slips}, and {gaps}.", slips=named[0], gaps=named[1]))
    elif named:
        told.append(fill("The rest come from {causes}.", causes=named[0]))
    if ours == 1:
        told.append(fill("One more is left out, because our model misses it or cannot check it."))
    elif ours:
        told.append(
            fill(
                "Another {count} are left out, because our model misses them or cannot check them.",
                count=ours,
            )
        )
    if counts["failed"]:
        told.append(fill("Failed: {failed}.", **counts))
    return " ".join(told)


def second_answer(follows: Follows, conclusions: Sequence[Conclusion]) -> list[str]:
    """Return the answer to the second question, as paragraphs of Markdown."""
    if not conclusions:
        return [f"**{fill(ANSWERS[follows.answer])}** {follows.reasons}"]
    listed = "\n".join(f"- {each.text()}" for each in conclusions)
    return [plain(follows.headline), listed]


def three_parts(
    about: Mapping[str, Any], ledger: Ledger, second: Sequence[str], findings: Sequence[Finding]
) -> list[str]:
    """Return paragraphs of Markdown. A notebook that answers only the first question gets that."""
    numbers = [f"**1. {fill(QUESTIONS[0])}**", tally(ledger._totals())]
    parts = [" ".join(filter(None, [*numbers, fill(about.get("what_holds", ""))]))]
    slips = [id for id in about["key_slips"] if ledger._claim(id).verdict == "slip"]
    if listed := _corrected(slips, ledger, phrase("The slips that matter most")):
        parts.append(folded("The slips that matter most", listed))
    others = [id for id in about["key_slips"] if id not in slips]
    if listed := _corrected(others, ledger, phrase("The other corrected numbers that matter")):
        parts.append(folded("The other corrected numbers that matter", listed))
    if second:
        parts += [f"**2. {fill(QUESTIONS[1])}** {second[0]}", *second[1:]]
    if findings:
        ours = fill("These findings are ours, and are no verdict on the author.")
        parts.append(f"**3. {fill(QUESTIONS[2])}** {ours}")
        parts.append("\n".join(f"- {each.text()}" for each in findings))
    return parts


def _corrected(ids: Sequence[str], ledger: Ledger, title: str) -> str:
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
    return table_text(["Quantity", "Printed", "Corrected", "Why"], rows, 1, title) if rows else ""
