"""Pages, Word documents and the output folder."""
