"""Reading a Word document back, and the rules that each of ours must keep."""

import io
import re
import zipfile
from html import unescape

from defusedxml.ElementTree import fromstring

from pipelib.publish._word_text import paper_text

FOR_THE_SCREEN = re.compile(
    r"\b(cells?(?! length)|code|notebooks?|worksheets?|sliders?|links to|keys?|click|JupyterLab"
    r"|(?<!longitud de )celdas?|código|cuadernos?|deslizador\w*|claves?|clic)\b"
    r"|\.(csv|yaml|ipynb)\b|[$`]|\\[a-z]+|</?[a-z]+\b|&#|\]\(",
    re.I,
)


def parts(document):
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def text_of(xml):
    return unescape("".join(re.findall(r"<w:t(?: [^>]*)?>([^<]*)</w:t>", xml)))


class Document:
    def __init__(self, document):
        self.parts = parts(document)
        self.body = self.parts["word/document.xml"].decode()
        self.paragraphs = re.findall(r"<w:p>.*?</w:p>", self.body, re.S)
        self.text = "\n".join(map(text_of, self.paragraphs))

    def in_style(self, style):
        return [text_of(x) for x in self.paragraphs if f'<w:pStyle w:val="{style}"' in x]

    def numbers(self, label):
        return re.findall(rf'"[ ]SEQ {label} [^>]*><w:r><w:t>(\d+)<', self.body)


def faults_in(text, notebook, keys):
    """Return what in a notebook's ``text`` on paper is for the screen, and its untitled tables."""
    spelt = "|".join(key for key in keys if "_" in key)  # the other keys are plain words too
    found = [*FOR_THE_SCREEN.finditer(text), *re.finditer(rf"\b({spelt})\b", text)]
    faults = [f"{x[0]!r} in {text[max(0, x.start() - 40) : x.end() + 40]!r}" for x in found]
    shown = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    for cell in notebook.cells:
        shown += [x.data.get("text/markdown", "") for x in cell.get("outputs", []) if "data" in x]
    for table in re.finditer(r"(?m)(</b>\n\n)?^(\|.*)\n\|[-:| ]+$", "\n\n".join(shown)):
        if not table[1]:
            faults.append(f"a table has no title: {table[2]}")
    return faults


def faults_on_paper(notebook, keys):
    """Return ``faults_in`` the Markdown that would go to pandoc, which is quicker to make."""
    text = re.sub(r"\$\$[^$]+\$\$|\$.+?\$|<[^<>]+>|!\[.*", "", paper_text(notebook))
    return faults_in(unescape(text), notebook, keys)


def faults_of(document, notebook, keys):
    """Return what keeps a notebook's document from being a chapter."""
    for name, data in document.parts.items():
        if name.endswith((".xml", ".rels")):
            fromstring(data)
    body, faults = document.body, faults_in(document.text, notebook, keys)
    faults += [f"code type in {text_of(x)!r}" for x in document.paragraphs if "VerbatimChar" in x]

    captions = [x for x in document.paragraphs if re.search('"(Table|Image)Caption"', x)]
    things = body.count('<w:tblStyle w:val="Table"') + body.count("<w:drawing>")
    named = {re.search(r'w:name="(_Ref\d+)"', caption)[1] for caption in captions}
    referred_to = set(re.findall(r" REF (\w+)", body))
    footer = document.parts["word/footerPage.xml"]
    rules = {
        "each has a caption and a source": things == len(named) == body.count('"SourceLine"'),
        "the text refers to each": named <= referred_to,
        "each reference has its target": referred_to <= set(re.findall(r'name="(_Ref\d+)', body)),
        "the pages are numbered": b" PAGE " in footer and "<w:footerReference" in body,
        "it ends with references": '"Bibliography"' in document.paragraphs[-1],
        "no picture is repeated": "data:image" not in body,
        "no text in an equation has a style": not re.search(r"<m:nor /><m:s", body),
        "it is not an old document": b"compatibilityMode" in document.parts["word/settings.xml"],
    }
    return faults + [f"broken: {rule}" for rule, is_kept in rules.items() if not is_kept]
