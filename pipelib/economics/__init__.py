"""One appraisal, for the studies and the cases: a budget, a cash flow and its indicators."""

from pipelib.economics._appraisal import Appraisal, CashFlow, Cost
from pipelib.economics._choice import Turn, best_of, is_tie, turning_points

__all__ = ["Appraisal", "CashFlow", "Cost", "Turn", "best_of", "is_tie", "turning_points"]
