"""List what is left to translate. With --update, bring the catalogues' entries up to date too."""

import re
import sys
from collections import Counter
from collections.abc import Iterator

from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po

from pipelib.text.language import LOCALE
from scripts.source_texts import source_texts

_HEADER = "# pipelib in Spanish. The terms are those of docs/translating.md."
_FIXED = {
    "equations": r"\$\$.+?\$\$|\$[^$\n]+?\$",
    "code": r"`[^`]+`",
    "marks": r"</?(?:span|div|b)\b[^<>]*>",
    "links": r"(?<=\])\([^)]+\)",
    "fields": r"{[a-zA-Z_]\w*(?::[^{}]*)?}|%(?:\(\w+\))?[sr]\b",
}
# Numbers that are names, or are to be typed, and so keep their points.
_AS_THEY_ARE = (
    r"(?:§§? ?|\b(?:[Tt]ables?|[Ff]igures?|[Ee]quations?|[Ss]ections?|Python|Annex) "
    r"|\bB)[A-Z]?\.?\d+(?:\.\d+)*"
    r'(?:(?:, | and | to | or )§?\d+(?:\.\d+)+)*|"[^"]*"|(?<!\w)\'[^\']*\'|^#+ [\d.]+|\d+(?:\.\d+){2,}'
)
_NUMBER = r"\d+(?:(?:[.,\xa0]|(?<!\d{4}) (?=\d{3}\b))\d+)*"


def catalogue(domain: str) -> Catalog:
    """Return one Spanish catalogue, which is empty if its file is not there yet."""
    path = LOCALE / "es" / f"{domain}.po"
    if not path.is_file():
        return Catalog()
    with path.open("rb") as file:
        return read_po(file)


def faults(english: str, spanish: str) -> list[str]:
    """Return the kinds of thing that a translation fails to carry over."""
    found = []
    for kind, pattern in _FIXED.items():
        ours, theirs = (
            re.findall(pattern, re.sub(r"\\text{.*?}", "", x), re.S) for x in (english, spanish)
        )
        if Counter(ours) != Counter(theirs):
            found.append(kind)
        english, spanish = (re.sub(pattern, "·", x, flags=re.S) for x in (english, spanish))
    kept = re.findall(
        _NUMBER.replace("[.,", "[."), "·".join(re.findall(_AS_THEY_ARE, english, re.M))
    )
    others = re.findall(
        r"\d+(?:,\d{3}\b)*(?:\.\d+)?", re.sub(_AS_THEY_ARE, "·", english, flags=re.M)
    )
    wanted = Counter([*kept, *(x.replace(",", "").replace(".", ",") for x in others)])
    given = Counter(re.sub(r"\s", "", x) for x in re.findall(_NUMBER, spanish))
    if wanted != given:
        lost, added = (sorted(x.elements()) for x in (wanted - given, given - wanted))
        found.append(f"numbers (wanted {lost}, found {added})")
    if english.count("**") != spanish.count("**") or english.count("|") != spanish.count("|"):
        found.append("markup")
    return found


def left_to_do() -> Iterator[tuple[str, str, str]]:
    """Yield the catalogue, the trouble and the English of every entry that needs work."""
    for domain, texts in source_texts().items():
        entries = {str(each.id): each for each in catalogue(domain) if each.id}
        for text in texts:
            entry = entries.pop(text, None)
            if entry is None or not entry.string:
                yield domain, "missing", text
            elif entry.fuzzy:
                yield domain, "stale", text
            elif wrong := faults(text, str(entry.string)):
                yield domain, f"differs in {', '.join(wrong)}", text
        yield from ((domain, "unused", text) for text in entries)


def update(domains: list[str]) -> None:
    """Add new entries and drop unused ones. A changed text keeps its old Spanish, marked fuzzy."""
    for domain, texts in source_texts().items():
        if domain in domains or not domains:
            entries, template = catalogue(domain), Catalog()
            for text in texts:
                template.add(text)
            entries.update(template)
            save(domain, entries)


def save(domain: str, entries: Catalog) -> None:
    """Write a catalogue with no dates or line numbers, which would change without its words."""
    path = LOCALE / "es" / f"{domain}.po"
    path.parent.mkdir(parents=True, exist_ok=True)
    for entry in entries:
        entry.flags &= {"fuzzy"}  # Babel takes any percent sign for a format
    with path.open("wb") as file:
        header = (
            'msgid ""\nmsgstr ""\n"Language: es\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"'
        )
        file.write(f"{_HEADER}\n{header}\n\n".encode())
        write_po(file, entries, width=0, omit_header=True, ignore_obsolete=True)


if __name__ == "__main__":
    chosen = [word for word in sys.argv[1:] if word != "--update"]
    if "--update" in sys.argv:
        update(chosen)
    todo = [each for each in left_to_do() if each[0] in chosen or not chosen]
    for domain, trouble, text in todo:
        print(f"{domain}.po: {trouble}: {ascii(text[:100])}")
    print(f"Entries left to do: {len(todo)}")
    sys.exit(bool(todo))
