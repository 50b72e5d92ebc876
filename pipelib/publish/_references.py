"""Citations written out, and the list of the works that a report has cited."""

import re
from importlib.metadata import PackageNotFoundError, version

from pipelib.notebook._references import works, works_on
from pipelib.text.templates import fill

# A mark that follows a full stop belongs to the sentence before it.
_MARK = re.compile(r'([.:]?) ?<span data-(cite|named)="([\w. -]+)"></span>')
_ALWAYS_USED = ("pipelib", "numpy", "scipy", "pint", "matplotlib")


class Citations:
    """Writes out the citations of one report, and remembers them."""

    def __init__(self) -> None:
        self._cited: set[str] = set()

    def written_out(self, markdown: str) -> str:
        """Return Markdown with the authors and the year in place of each mark."""
        return _MARK.sub(self._citation, markdown)

    def named(self, work: str) -> str:
        """Return a work as a sentence names it, such as "Menon (2005)"."""
        self._cited.add(work)
        return "{author} ({year})".format_map(works()[work])

    def on_the_libraries(self) -> str:
        """Return a sentence on the libraries that every report uses."""
        self._cited.update(_ALWAYS_USED)
        return fill(
            "The calculations were made with pipelib, NumPy, SciPy and Pint, and the figures with "
            "Matplotlib."
        )

    def entries(self) -> list[str]:
        """Return a paragraph of Markdown for each work that was cited, in alphabetical order."""
        entries: dict[str, str] = {}
        while unlisted := self._cited - entries.keys():  # an entry may name another work
            entries |= {name: self._entry(name) for name in unlisted}
        return sorted(entries.values(), key=lambda entry: entry.lstrip("*").casefold())

    def _citation(self, mark: re.Match[str]) -> str:
        names = {name for subject in mark[3].split() for name in works_on(subject)}
        self._cited |= names
        if mark[2] == "named":
            return mark[1]
        cited = []
        for work in map(works().__getitem__, names):
            cited.append(f"{work['author']}, {work['year']}" if "year" in work else work["author"])
        return f" ({'; '.join(sorted(cited))}){mark[1]}"

    def _entry(self, name: str) -> str:
        work = works()[name]
        if "cited_in" in work:
            thesis = self.named(work["cited_in"])
            return f"{work['entry']} {fill('Cited in {work}; not consulted.', work=thesis)}"
        if "package" not in work:
            return work["entry"]
        try:
            number = version(work["package"])
        except PackageNotFoundError:  # it is run from its folder, without being installed
            return fill("*{name}* (software).", name=work["author"])
        return fill("*{name}*, version {number} (software).", name=work["author"], number=number)
