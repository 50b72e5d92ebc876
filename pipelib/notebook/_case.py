"""One document's notebook: its data, ledger, parameters, figures and answers."""

import base64
import json
import warnings
from collections.abc import Callable, Hashable, Mapping
from pathlib import Path, PurePath
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np
import yaml

from pipelib._paths import ROOT, as_browsed, notebooks
from pipelib.notebook import _figures as figures
from pipelib.notebook import _sliders as sliders
from pipelib.notebook._assumptions import Assumptions
from pipelib.notebook._conclusions import write_conclusions
from pipelib.notebook._csv import write_csv
from pipelib.notebook._display import (
    Trusted,
    markdown,
    on_screen,
    plain,
    say,
    sentence,
    show,
    table_text,
)
from pipelib.notebook._figure_text import localise
from pipelib.notebook._judging import Judging
from pipelib.notebook._ledger import ClaimsFailed, Ledger, Value, _number
from pipelib.notebook._parameters import (
    READERS,
    checked,
    declared,
    default_gases,
    documented,
    refuse_misspelt,
)
from pipelib.notebook._references import cite
from pipelib.notebook._report import warning
from pipelib.notebook._sensitivity import SCENARIOS, Sensitivity, Uncertain
from pipelib.notebook._sliders import Slider
from pipelib.notebook._steps import Worksheet
from pipelib.notebook._verdict import second_answer, three_parts
from pipelib.notebook._watch import CellRun, Watch, version_of
from pipelib.simulation import Gas, Run
from pipelib.tables import Profile
from pipelib.text.errors import InputError, InputWarning
from pipelib.text.language import language, missing
from pipelib.text.templates import brief, fill, phrase, unit_words
from pipelib.units import QuantityLike, quantity
from pipelib.units.check import Numbers

if TYPE_CHECKING:
    import pandas as pd

_WAITING = phrase("*The verdict appears here when the last cell has run.*")


class Case(Judging):
    """A notebook's link to its document.

    Parameters
    ----------
    name : str
        The case's folder in ``data``.
    in_order : bool
        Stop a cell that is run out of turn, and say which cell to run from. This suits a notebook
        in which each name that cells share is given its value by one cell.

    Attributes
    ----------
    data : Path
        The case's folder.
    ledger : Ledger
        The numbers that the document prints, from ``printed.csv``.
    assumed : Assumptions
        The inputs that are ours, from ``assumed.csv``.
    """

    def __init__(self, name: str, *, in_order: bool = False) -> None:
        super().__init__()
        # A notebook opened in a copy of the casebook reads that copy's data.
        beside = Path.cwd().parent
        local = not self._settings and (beside / "data" / name / "printed.csv").is_file()
        self._root, self.name = beside if local else ROOT, name
        self.data = self._root / "data" / name
        if not self.data.is_dir():
            raise InputError(
                "There is no folder data/{name} beside the notebooks' folder.", name=name
            )
        self.ledger = Ledger(self.data / "printed.csv")
        self.assumed = Assumptions(self.data / "assumed.csv")
        self._about = yaml.safe_load((self.data / "about.yaml").read_text(encoding="utf-8"))
        self._results: dict[str, tuple[float, str]] = {}
        self._verdict, self._answer = "", ""
        self._route_points = 1
        self._glances: list[Any] = []
        self._closing: CellRun | None = None
        if self._watch:
            self._follow(self._watch, in_order)

    def _follow(self, cells: Watch, in_order: bool) -> None:
        own, ours = (notebooks(root).get(self.name) for root in (self._root, ROOT))
        if edition := ours or own:
            cells.follow(edition, own, in_order)
        if in_order:
            # When the first cell is run again, the case goes on with all that it has recorded.
            data = version_of([self.data, language()], sorted(self.data.iterdir()))
            self.__dict__ = cells.case_state(data, self.__dict__)

    def read(self, file: str) -> "pd.DataFrame":
        """Return one of the document's tables, indexed by its first column.

        Parameters
        ----------
        file : str
            The name of a CSV file in the case's folder.
        """
        import pandas as pd

        return pd.read_csv(self.data / file, index_col=0, encoding="utf-8")

    def worksheet(self, symbols: Mapping[str, str] | None = None, **given: Any) -> Worksheet:
        """Start a hand calculation, whose steps can be entered in the ledger.

        Parameters
        ----------
        symbols : mapping of str to str, optional
            The LaTeX for names that need it.
        **given : float or tuple of float
            The starting numbers, by name. A pair is the value that the document uses, then the
            right one.
        """
        return Worksheet(self.ledger, symbols or {}).branch(**given)

    def glance(self) -> None:
        """Keep a place for the verdict, which ``close`` fills in."""
        current = self._watch and self._closing and not self._watch.is_stale(self._closing)
        text = self._summary() if current else sentence(_WAITING)
        self._glances.append(show(markdown(text), changing=True))

    def _update_glance(self, text: str) -> None:
        for place in filter(None, self._glances):
            place.update(markdown(text), raw=True)

    def parameters(self, namespace: Mapping[str, Any]) -> SimpleNamespace:
        """Check the parameters cell's values, read its files, and say what was changed.

        Parameters
        ----------
        namespace : mapping
            The notebook's variables, which ``globals()`` gives.

        Returns
        -------
        SimpleNamespace
            Each parameter by name, as a quantity, a number, a word or the table that its file
            holds.

        Raises
        ------
        InputError
            If a value is not of its kind or within its range, or a name is misspelt.
        """
        own = notebooks(self._root).get(self.name)
        ours = documented(self.name) or documented(self.name, self._root)
        known = (declared(own) if own else {}) | ours
        values = {name: namespace[name] for name in known if name in namespace}
        files = {
            name: as_browsed(value)
            for name, value in values.items()
            if known[name].kind in READERS and isinstance(value, str | PurePath)
        }
        refuse_misspelt(namespace.get("In", []), ours)
        with warnings.catch_warnings(record=True, action="always") as noted:
            parsed = checked(known, values | files, default_gases(self.name))

        def version() -> Hashable:
            return version_of(map(namespace.get, known), files.values())

        if not self._watch or self._watch.read_parameters(version):
            self._warnings, self._results, self._findings, self._closing = [], {}, {}, None
            self.assumed._forget_turns()
            self._update_glance(sentence(_WAITING))
        self._changed = {
            name: PurePath(value).name if known[name].kind in READERS else str(value)
            for name, value in values.items()
            if known[name].differs(value if known[name].kind in READERS else parsed[name])
        }
        routes = (value.distance for value in parsed.values() if hasattr(value, "elevation"))
        self._route_points = max(map(len, routes), default=1)
        self.assumed._replaced = set(self._changed)
        say(self._changes() or on_screen("Every parameter has its default value."))
        for note in noted:
            if note.category is InputWarning:
                self.warn(plain(note.message))
        for name, value in parsed.items():
            if abs(getattr(value, "total", 1) - 1) > 1e-9:
                told = phrase("{name} sums to {total:.6g} % and was normalised.")
                self.warn(told, name=Trusted(f"`{name}`"), total=100 * value.total)
        return SimpleNamespace(**parsed)

    def thin(self, route: Profile, points: int = 80) -> Profile:
        """Return the ``route`` whole, whatever ``points`` is, since every point is solved.

        It stays for notebooks that call it.
        """
        return route

    def check_gas(self, where: str, gas: Gas, *states: Run | tuple[QuantityLike, Any]) -> None:
        """Warn if a run, or a (pressure, temperature), is out of range or below the dew point.

        Parameters
        ----------
        where : str
            The place's name, with which each warning starts.
        gas : Gas
            The gas that is in those states.
        *states : Run or tuple
            Runs, each checked along its whole profile, or pairs of one pressure and one
            temperature.
        """
        p: list[float] = []
        t: list[float] = []
        for state in states:
            if isinstance(state, Run):
                p += list(state.profile.pressure_bara)
                t += list(state.profile.temperature_degC + 273.15)
            else:
                p.append(quantity(state[0]).m_as("bara"))
                t.append(quantity(state[1]).m_as("K"))
        for caution in gas._cautions(1e5 * np.array(p), np.array(t)):
            self.warn("{owner}: {label}", owner=sentence(where), label=sentence(caution))

    def sliders(self, figure: str, draw: Callable[..., None], **ranges: Slider) -> None:
        """In a live kernel, redraw a figure in its place as sliders move.

        Call this in the figure's own cell, so that the sliders stand under it.

        Parameters
        ----------
        figure : str
            The name of a figure that has been shown.
        draw : callable
            Called as ``draw(ax, **values)``, with each slider's value as a plain number.
        **ranges : tuple
            For each of those values: a label, a starting value, the lowest and the highest.
        """
        if not sliders.live():
            return
        shown, run = self._figures[figure], self._watch and self._watch.running

        def redraw(values: Mapping[str, float]) -> None:
            if self._watch and run and self._watch.is_stale(run):
                raise InputError("The parameters have changed. Run the cells again, to this one.")
            with figures.canvas(shown["x"], shown["y"], shown["height"]) as sheet:
                draw(sheet.axes if len(sheet.axes) > 1 else sheet.axes[0], **values)
                figures.add_legend(sheet)
                if language() != "en":
                    localise(sheet, ())
                png = base64.b64encode(figures.screen_png(sheet)).decode()
            settings = [f"{fill(ranges[name][0])} = {brief(x, 4)}" for name, x in values.items()]
            caption = fill("Redrawn by the sliders, with: {settings}.", settings=settings)
            about = shown["about"] | {"image/png": shown["about"]["image/png"] | {"alt": caption}}
            picture = {"image/png": png, "text/plain": caption}
            shown["picture"].update(picture, raw=True, metadata=about)
            shown["legend"].update(markdown(self._caption(figure, caption)), raw=True)

        sliders.offer(redraw, ranges)

    def sensitivity(self, margin: Callable[..., Numbers], **inputs: Uncertain) -> Sensitivity:
        """Study a margin over uncertain inputs, and record the share in which it holds.

        Parameters
        ----------
        margin : callable
            Takes an array for each input, by name. It returns an array that is zero or more where
            the conclusion holds.
        **inputs : Uncertain
            Each input's value and range.

        Returns
        -------
        Sensitivity
            Its ``share`` is also recorded as the result ``conclusion_holds``.
        """
        study = Sensitivity(margin, inputs, self._route_points)
        if study.scenarios < SCENARIOS:
            say(
                "Every one of the route's {points} points is solved, so there are only {count} "
                "scenarios.",
                points=self._route_points,
                count=study.scenarios,
            )
        self.results(conclusion_holds=(study.share, "%"))
        return study

    def results(self, **answers: tuple[Value, str]) -> None:
        """Record answers for ``results.csv``.

        Parameters
        ----------
        **answers : tuple
            By name, a value and the unit to give it in. A plain number is taken to be in that unit.
        """
        for name, (value, unit) in answers.items():
            self._results[name] = _number(value, unit), unit

    def assumptions(self) -> None:
        """Show every input of ours, with the values at which an answer turns."""
        say(self.assumed._table())

    def conclude(self, verdict: str, *sentences: str, **fields: Any) -> None:
        """State part 4's answer for the parameters as they stand, and list its results.

        Parameters
        ----------
        verdict : str
            The answer in a few words, with no full stop.
        *sentences : str
            The sentences that explain it.
        **fields
            The values of the named fields in the verdict and the sentences.
        """
        self._verdict, self._answer = fill(verdict, **fields), sentence(*sentences, **fields)
        say(Trusted(f"**{plain(self._verdict)}.**"), self._answer)
        rows = [
            (Trusted(f"`{name}`"), plain(brief(x, 5)), plain(unit_words(unit.replace("deg", "°"))))
            for name, (x, unit) in self._results.items()
            if not name.endswith("_holds")  # a share of scenarios would read as a second verdict
        ]
        say(on_screen(table_text(["Result", "Value", "Unit"], rows, title="The results, by name")))

    def close(self) -> None:
        """Show the ledger, give the verdict here and at the top, and fail if a number is unaccounted for.

        Raises
        ------
        ClaimsFailed
            If a row of the ledger has failed, or was never computed.
        """
        self.ledger._show_all()
        self._restate()
        self._closing = self._watch.running if self._watch else None
        self._update_glance(self._summary())
        if self._settings:
            self._write(Path(self._settings["out"]))
        if failed := [row.id for row in self.ledger._claims.values() if row.verdict == "failed"]:
            raise ClaimsFailed(f"{len(failed)} claims failed: {', '.join(failed)}")

    def _changes(self) -> str:
        changes = "; ".join(f"`{name}` = {plain(value)}" for name, value in self._changed.items())
        return changes and sentence("**Changed parameters:** {changes}.", changes=Trusted(changes))

    def _summary(self) -> str:
        answer = f"**{plain(self._verdict)}.** {self._answer}"
        parts: list[str] = []
        if self._changed:
            parts += [sentence("**Answer for your inputs.** {answer}", answer=Trusted(answer))]
            parts += [self._changes(), self._what_if(), *map(warning, self._warnings)]
        conclusion = sentence(self._about["conclusion"])
        if work := self._about.get("work"):
            conclusion = Trusted(conclusion + cite(work))
        parts += [sentence("**The document concludes:** {conclusion}", conclusion=conclusion)]
        parts += [answer] * (not self._follows and not self._changed)
        # With other inputs the findings are no longer about the document, and stay in part 4.
        findings = [] if self._changed else list(self._findings.values())
        second = (
            second_answer(self._follows, list(self._conclusions.values())) if self._follows else []
        )
        parts += three_parts(self._about, self.ledger, second, findings)
        return "\n\n".join(parts + ([] if self._changed else [*map(warning, self._warnings)]))

    def _what_if(self) -> str:
        return sentence(
            "This is a what-if on the document's system: whatever was not changed is still the "
            "document's, or assumed.",
            on_screen(
                "For a line of your own, start a study with `pipelib new {study} DIR`.",
                study=self._about.get("study", "STUDY"),
            ),
            "The verdict below is on the document as it is printed.",
        )

    def _write(self, out: Path) -> None:
        self.ledger._write(out / "claims.csv")
        self.assumed._write(out / "assumptions.csv")
        write_conclusions(out / "conclusions.csv", self._conclusions.values())
        rows = ((name, *answer) for name, answer in self._results.items())
        write_csv(out / "results.csv", ["name", "value", "unit"], rows)
        key = self._figures.get(self._about["key_figure"], {})
        summary = {name: fill(self._about[name]) for name in ("title", "citation", "question")} | {
            "verdict": self._follows.headline
            if self._follows and not self._changed
            else self._verdict,
            "follows": self._follows and self._follows.answer,
            "headline": self._follows and self._follows.headline,
            "findings": [] if self._changed else [each.title for each in self._findings.values()],
            "changed": bool(self._changed),
            **self.ledger._totals(),
            "conclusions": [each.verdict for each in self._conclusions.values()],
            "readings": self._readings(),
            "glance": self._summary(),
            "figure": {name: key[name] for name in ("caption", "png") if key},
            "work": self._about.get("work", ""),
            "untranslated": sorted(missing),
        }
        (out / "summary.json").write_text(json.dumps(summary, indent=1), encoding="utf-8")
