"""What the kernels of ``pipelib lab`` load, so that even the first cell run is watched."""

import os

from pipelib.notebook._watch import watch
from pipelib.text.language import use_language


def load_ipython_extension(shell: object) -> None:
    """Set the language, and start the watch. IPython calls this by its name."""
    use_language(os.environ.get("PIPELIB_LANGUAGE", "en"))
    watch()
