"""The five studies. Each has its inputs, its method and its report, side by side."""

import pipelib.design  # noqa: F401  it re-exports the methods, so it has to be loaded ahead of them
