"""The five design methods. Inputs go in by name, and a record of results and checks comes out.

The parts that they share are in this package, and each method is in ``pipelib.studies``.
"""

from pipelib.design._keys import Assumed
from pipelib.design._record import Design
from pipelib.studies._file import read_study
from pipelib.studies.compressor.method import CompressorDesign, compressor
from pipelib.studies.expansion.method import ExpansionDesign, expansion
from pipelib.studies.lateral.method import LateralDesign, lateral
from pipelib.studies.liquid.method import LiquidDesign, liquid
from pipelib.studies.trunk.method import TrunkDesign, trunk

__all__ = [
    "Assumed",
    "CompressorDesign",
    "Design",
    "ExpansionDesign",
    "LateralDesign",
    "LiquidDesign",
    "TrunkDesign",
    "compressor",
    "expansion",
    "lateral",
    "liquid",
    "read_study",
    "trunk",
]
