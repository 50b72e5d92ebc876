import re
from symtable import symtable

import ipywidgets
import nbformat
import numpy as np
import pytest

from pipelib import InputError
from pipelib._paths import notebooks
from pipelib.notebook import Uncertain, _sliders
from pipelib.notebook._sensitivity import Sensitivity

SQUARE = {"x": Uncertain("Width (m)", 0.5, 0, 1), "y": Uncertain("Height (m)", 0.5, 0, 1)}


def test_the_share_is_an_area_and_is_seeded():
    shares = [Sensitivity(lambda x, y: 1 - x**2 - y**2, SQUARE).share for _ in range(2)]
    assert shares[0] == shares[1] == pytest.approx(25 * np.pi, abs=0.2)


def test_a_scenario_that_cannot_run_counts_against():
    study = Sensitivity(lambda x, y: np.where(y > 0.75, np.nan, 1 + x), SQUARE)
    assert study.share == pytest.approx(75, abs=0.1) and study.strongest == "height"


def test_sliders_redraw_and_show_a_refusal(monkeypatch):
    def redraw(values):
        if values["flow"] > 8:
            raise InputError("Too much.")
        drawn.append(values["flow"])

    shown, drawn = [], []
    monkeypatch.setattr(_sliders, "display", shown.append)
    _sliders.offer(redraw, {"flow": ("Flow", 5, 0, 10)})
    slider, message, _ = shown[0].children
    slider.value = 7
    assert isinstance(slider, ipywidgets.FloatSlider) and drawn == [7]
    slider.value = 9
    assert (message.value, drawn) == ("The figure was not redrawn. Too much.", [7])


@pytest.mark.parametrize("case", notebooks())
def test_no_later_cell_rebinds_a_name_that_the_sliders_read(case):
    sources = [c.source for c in nbformat.read(notebooks()[case], 4).cells if c.cell_type == "code"]
    (at,) = (i for i, source in enumerate(sources) if "case.sliders(" in source)
    before, after = (
        symtable("\n".join(part), case, "exec") for part in (sources[: at + 1], sources[at + 1 :])
    )
    functions = {scope.get_name(): scope for scope in before.get_children()}
    waiting, read = [functions[re.search(r"draw_\w+", sources[at])[0]]], set()
    while waiting:
        scope = waiting.pop()
        names = {each.get_name() for each in scope.get_symbols() if each.is_global()} - read
        read |= names
        waiting += [*scope.get_children(), *(functions[name] for name in names & functions.keys())]
    rebound = {each.get_name() for each in after.get_symbols() if each.is_assigned()}
    assert read and read & rebound == set()
