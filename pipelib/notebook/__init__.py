"""What the notebooks share: worked steps, the ledger, sentences, figures and exercises."""

from pipelib.notebook._case import Case
from pipelib.notebook._charts import (
    dose_curve,
    end_to_end,
    label,
    limit,
    points,
    pressure_steps,
    waterfall,
)
from pipelib.notebook._display import on_screen, plain, say, sentence, solution, table
from pipelib.notebook._exercise import (
    FAHRENHEIT,
    FANNING,
    GAUGE,
    OUTSIDE_DIAMETER,
    Exercise,
    SlipToFind,
)
from pipelib.notebook._ledger import ClaimsFailed
from pipelib.notebook._references import cite
from pipelib.notebook._sensitivity import Uncertain
from pipelib.notebook._sketch import Sketch
from pipelib.text.templates import fill, phrase

__all__ = [
    "Case",
    "ClaimsFailed",
    "Exercise",
    "FAHRENHEIT",
    "FANNING",
    "GAUGE",
    "OUTSIDE_DIAMETER",
    "Sketch",
    "SlipToFind",
    "Uncertain",
    "cite",
    "dose_curve",
    "end_to_end",
    "fill",
    "label",
    "limit",
    "on_screen",
    "phrase",
    "plain",
    "points",
    "pressure_steps",
    "say",
    "sentence",
    "solution",
    "table",
    "waterfall",
]
