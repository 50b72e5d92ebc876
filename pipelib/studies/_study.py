"""What every study's record has, beyond its own answer."""

from typing import Self

from pipelib.design._record import Design
from pipelib.studies._keys import StudyInputs
from pipelib.text.errors import InfeasibleError


class StudyDesign(Design):
    """The record of any of the five studies."""

    inputs: StudyInputs

    def _solved(self) -> Self:
        try:
            return super()._solved()
        except InfeasibleError as error:
            raise error.restated(self.inputs.on_their_base) from None
