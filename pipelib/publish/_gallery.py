"""The links to a figure's files, and the page that gathers every case's figures."""

import json
from collections.abc import Iterable, Mapping
from html import escape
from pathlib import Path

from pipelib.publish._html import Page, image
from pipelib.text.templates import fill, phrase

KINDS = {
    "png": phrase("PNG, at 300 dpi"),
    "svg": "SVG",
    "pdf": "PDF",
    "csv": phrase("its numbers, as CSV"),
}
TITLE = phrase("All the figures")


def file_links(stem: str, kinds: Iterable[str]) -> str:
    """Return a paragraph of links to a figure's files, whose path less its suffix is ``stem``."""
    links = [
        f'<a href="{escape(stem)}.{kind}">{fill(words)}</a>'
        for kind, words in KINDS.items()
        if kind in kinds
    ]
    told = fill("Files of this figure: {links}", links=" · ".join(links))
    return f'<p class="files">{told}</p>'


def gallery_page(titles: Mapping[str, str], folders: Mapping[str, Path]) -> str:
    """Return ``figures.html``, from each case's title and the folder that its run wrote."""
    body = [f'<p class="files"><a href="index.html">{fill("All cases")}</a></p>']
    body.append(f"<h1>{fill(TITLE)}</h1>")
    for case, title in titles.items():
        body.append(f'<h2 id="{case}"><a href="{case}/report.html">{escape(title)}</a></h2>')
        for number, (name, png, caption) in enumerate(_figures(folders[case]), 1):
            kinds = [path.suffix[1:] for path in folders[case].glob(f"figures/{name}.*")]
            label = f"<strong>{fill('Figure')} {number}.</strong>"
            body.append(
                f"<figure>{image(png, caption)}<figcaption>{label} {escape(caption)}</figcaption>"
                f"{file_links(f'{case}/figures/{name}', kinds)}</figure>"
            )
    return Page().document(fill(TITLE), "\n".join(["<main>", *body, "</main>"]))


def _figures(folder: Path) -> Iterable[tuple[str, str, str]]:
    """Yield the name, the picture and the caption of each figure that a run's notebook shows."""
    try:
        cells = json.loads((folder / "notebook.ipynb").read_bytes())["cells"]
    except (OSError, ValueError, KeyError):  # an earlier run's, which its reader has since moved
        return
    for cell in cells:
        for output in cell.get("outputs", []):
            if name := output.get("metadata", {}).get("figure"):
                data = output["data"]
                yield name, "".join(data["image/png"]), "".join(data["text/plain"])
