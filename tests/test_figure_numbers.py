"""A figure's CSV holds what is drawn, and nothing else."""

import numpy as np
import pytest
from drawn import assert_holds_what_is_drawn, numbers_of
from in_process import executed

from pipelib._paths import notebooks
from pipelib.notebook._charts import tornado
from pipelib.notebook._figures import canvas


@pytest.mark.parametrize("case", notebooks())
def test_a_cases_figures(case, tmp_path):
    plots = [figure for figure in executed(case).figures if figure.axes[0].axison]
    assert len(plots) >= 5
    for figure in plots:
        assert_holds_what_is_drawn(figure, tmp_path)


def test_a_sensitivitys_bars_end_at_the_answers(tmp_path):
    with canvas("Power (kW)", "", 5) as figure:
        tornado(figure.axes[0], ["Flow", "Ratio"], 3500, np.array([[2929, 4100], [np.nan, 3600]]))
    assert [(x["series"], x["x"], x["y"]) for x in numbers_of(figure, tmp_path)] == [
        ("Design", "3500.0", ""),
        ("Low end of range", "2929.0", "Flow"),
        ("Low end of range", "", "Ratio"),
        ("High end of range", "4100.0", "Flow"),
        ("High end of range", "3600.0", "Ratio"),
    ]


def test_panels_and_categories_are_named(tmp_path):
    with canvas(["Year", "Year"], "Flow", 5) as figure:
        for ax, title in zip(figure.axes, ["At 8 %", "At 10 %"], strict=True):
            ax.set_title(title)
            ax.bar(["2021", "2022"], [1, 2], label="Supply")
            ax.plot([1], [5], "o", label="Peak")
    rows = [(x["series"], x["x"], x["y"]) for x in numbers_of(figure, tmp_path)]
    assert {("At 8 %: Peak", "2022", "5.0"), ("At 10 %: Supply", "2021", "1.0")} < set(rows)


def test_a_curve_with_no_name_is_noticed(tmp_path):
    with canvas("x", "y", 5) as figure:
        figure.axes[0].plot([1, 2], [3, 4], label="Named")
        figure.axes[0].plot([1, 2], [5, 6])
    with pytest.raises(AssertionError, match="no label"):
        assert_holds_what_is_drawn(figure, tmp_path)
