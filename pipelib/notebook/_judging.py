"""What a case says of its document: the verdict on each conclusion, and our own findings."""

from collections.abc import Sequence
from typing import Any

from pipelib.notebook._assumptions import Assumptions
from pipelib.notebook._conclusions import ANSWERS, Conclusion, verdict_of
from pipelib.notebook._display import Trusted, plain, say, sentence, table_text
from pipelib.notebook._ledger import Ledger
from pipelib.notebook._report import Report
from pipelib.notebook._verdict import Finding, Follows, tally
from pipelib.text.errors import InputError
from pipelib.text.templates import fill, within_a_sentence


class Judging(Report):
    """The part of a ``Case`` that answers the second and third questions."""

    ledger: Ledger
    assumed: Assumptions

    def __init__(self) -> None:
        super().__init__()
        self._conclusions: dict[str, Conclusion] = {}
        self._follows: Follows | None = None
        self._findings: dict[str, Finding] = {}
        self._changed: dict[str, str] = {}

    def judge(
        self,
        id: str,
        where: str,
        conclusion: str,
        /,
        *reasons: str,
        stands: bool | Sequence[bool],
        as_stated: bool = True,
        readings: Sequence[str] = (),
        **fields: Any,
    ) -> None:
        """Judge one conclusion on the document's own inputs and method, with its slips corrected.

        No assumption of ours may decide it, nor any cost or check that the author left out.

        Parameters
        ----------
        id : str
            A name for its row of ``conclusions.csv``.
        where : str
            Where the author states it.
        conclusion : str
            What the author concludes, as a sentence of ours.
        *reasons : str
            The sentences that explain the verdict.
        stands : bool or sequence of bool
            Whether the author's decision stands. Where the document's inputs conflict, give the
            outcome on each. If they disagree, or there are none, it cannot be told.
        as_stated : bool
            Whether each number that a reader would act on stands too. If not, it holds with a change.
        readings : sequence of str
            A sentence for each reading of ours that the verdict needs, such as a currency or a unit.
        **fields
            The values of the named fields in the reasons.
        """
        reason = " ".join(fill(each, **fields) for each in reasons if each)
        verdict = verdict_of(stands, as_stated)
        read = [fill(each) for each in readings]
        self._conclusions[id] = Conclusion(id, fill(where), fill(conclusion), verdict, reason, read)
        say(self._conclusions[id].text())

    def sum_up(self, headline: str, **fields: Any) -> None:
        """Sum up the conclusions that have been judged, of which the first is the document's main one.

        Parameters
        ----------
        headline : str
            A plain sentence that a stranger can follow, for the reviewer's page.
        **fields
            The values of its named fields.
        """
        if not self._conclusions:
            raise InputError(
                "There is nothing to sum up. Call case.judge for each conclusion first."
            )
        main = next(iter(self._conclusions.values()))
        self._follows = Follows(main.verdict, fill(headline, **fields), "")
        say(Trusted(f"**{plain(self._follows.headline)}**"))

    def follows(self, answer: str, headline: str, *reasons: str, **fields: Any) -> None:
        """Give one verdict on a document's conclusions as a whole. ``judge`` takes them one by one.

        Parameters
        ----------
        answer : {"holds", "does not hold", "cannot be told"}
            No assumption may decide it.
        headline : str
            A short sentence for a table.
        *reasons : str
            The sentences that explain the answer.
        **fields
            The values of the named fields in the headline and the reasons.
        """
        self._follows = Follows(answer, fill(headline, **fields), sentence(*reasons, **fields))
        say(Trusted(f"**{fill(ANSWERS[answer])}**"), self._follows.reasons)

    def finding(
        self,
        title: str,
        claim: str,
        /,
        remedy: str = "",
        rests_on: Sequence[str] = (),
        **fields: Any,
    ) -> None:
        """State a finding of ours, with its cheapest remedy and the assumptions that it rests on.

        Parameters
        ----------
        title : str
            A few words, with no full stop. A later finding with the same title replaces this one.
        claim : str
            What we found, in whole sentences.
        remedy : str
            The cheapest way to put it right, if there is one.
        rests_on : sequence of str
            Names in ``assumed.csv``. Any that the reader has replaced is left out.
        **fields
            The values of the named fields in the three texts.
        """
        labels = (self.assumed._row(x).label for x in rests_on if x not in self._changed)
        lowered = list(map(within_a_sentence, labels))
        texts = (sentence(each, **fields) for each in (title, claim, remedy))
        self._findings[title] = Finding(next(texts), next(texts), next(texts), lowered)
        say(self._findings[title].text())

    def _restate(self) -> None:
        if not self._follows or not self._conclusions:
            return
        say("### The verdict again")
        say(plain(tally(self.ledger._totals())))
        say(Trusted(f"**{plain(self._follows.headline)}**"), *map(plain, self._readings()))
        rows = [
            (plain(x.conclusion), plain(fill(ANSWERS[x.verdict])))
            for x in self._conclusions.values()
        ]
        say(
            table_text(
                ["The author's conclusion", "Verdict"], rows, title="The verdict on each conclusion"
            )
        )

    def _readings(self) -> list[str]:
        each = (reading for judged in self._conclusions.values() for reading in judged.readings)
        return list(dict.fromkeys(each))
