"""Pages, Word documents and the output folder; and starting and publishing a study in a notebook."""

from pipelib.publish._from_notebook import start_study, write_report

__all__ = ["start_study", "write_report"]
