"""The report of each kind of study, a method to a section."""

from pipelib.studies.compressor.report import CompressorReport
from pipelib.studies.expansion.report import ExpansionReport
from pipelib.studies.lateral.report import LateralReport
from pipelib.studies.liquid.report import LiquidReport
from pipelib.studies.trunk.report import TrunkReport

__all__ = ["CompressorReport", "ExpansionReport", "LateralReport", "LiquidReport", "TrunkReport"]
