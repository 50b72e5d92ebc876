"""The page and the styles of a Word document: a template's where it has them, and otherwise ours."""

import io
import re
import zipfile
import zlib
from pathlib import Path

from defusedxml.ElementTree import ParseError, fromstring

from pipelib.text.errors import InputError

Parts = dict[str, bytes]
_MAIN = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_BODY, _STYLES, _LISTS = "word/document.xml", "word/styles.xml", "word/numbering.xml"
_STYLE = re.compile(r"<w:style [^>]*[^/]>.*?</w:style>", re.S)
_FIGURE_WIDTH = 9071  # 16 cm, in twentieths of a point
_EMU = 635  # in each of those
# The styles of a table's text, and how many letters of each fit in that width.
_TABLE_TYPES = {"TableText": 112, "SmallTableText": 136, "SmallestTableText": 158}
_SHORT_TABLE = 12  # rows
# A4, with margins of 2.5 cm, which leave the 16 cm that a figure is drawn for.
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1417" w:right="1417" w:bottom="1417" '
    'w:left="1417" w:header="708" w:footer="708" w:gutter="0"/>'
)
_PAGE_NUMBER = (
    '<w:p><w:pPr><w:jc w:val="center"/></w:pPr>'
    '<w:fldSimple w:instr=" PAGE "><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p>'
)
_HEADINGS = 900  # the list that numbers them, as _word_styles.xml names it
_SETTINGS = (
    f'<w:settings xmlns:w="{_MAIN}"><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat></w:settings>'
)


def checked_template(path: Path | None) -> Path | None:
    """Return a template's whole path, or refuse a file that is no Word document."""
    if path is None:
        return None
    path = path.expanduser()
    if not path.is_file():
        raise InputError("There is no template at {path}. Name a .docx file.", path=path)
    try:
        parts = _parts(path.read_bytes())
        is_word = all(
            fromstring(parts[name]).tag.startswith(f"{{{_MAIN}}}") for name in (_BODY, _STYLES)
        )
    except (zipfile.BadZipFile, zlib.error, RuntimeError, KeyError, ParseError, ValueError):
        is_word = False
    if not is_word:
        raise InputError(
            "The template {path} is not a Word document that can be read. Open it in Word, and "
            "save it as a Word document (.docx), with no password.",
            path=path,
        )
    return path.resolve()


def table_type(least: float, wanted: float, template: Path | None) -> tuple[str, float]:
    """Return the largest style in which the letters ``wanted`` fit across the page, and how many do.

    The smallest style is hard to read, so it is kept for when the ``least`` letters fit in no other.
    """
    share = 1.0
    if template:
        share = _room(_parts(template.read_bytes())[_BODY].decode()) / _FIGURE_WIDTH
    styles = [(style, share * across) for style, across in _TABLE_TYPES.items()]
    letters = max(least, min(wanted, styles[-2][1]))
    return next((each for each in styles if letters <= each[1]), styles[-1])


def styled(document: bytes, template: Path | None = None) -> bytes:
    """Return a document of pandoc's with its styles, its numbered pages and its XML put right."""
    parts = _parts(document)
    theirs = _by_name(_parts(template.read_bytes())[_STYLES].decode()) if template else {}
    body = _mended(parts[_BODY].decode())
    if "<w:pgSz" not in body:
        body = body.replace("</w:sectPr>", f"{_PAGE}</w:sectPr>")
    parts[_BODY] = _numbered_headings(
        _fitted_pictures(body), theirs, parts[_LISTS].decode()
    ).encode()
    parts[_STYLES] = _styles(parts[_STYLES].decode(), theirs).encode()
    parts["word/settings.xml"] = _SETTINGS.encode()
    _add_list_of_headings(parts)
    _number_pages(parts)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in parts.items():  # undated, so that a run repeats its bytes
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _parts(document: bytes) -> Parts:
    with zipfile.ZipFile(io.BytesIO(document)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _attribute(xml: str, element: str, name: str) -> str:
    """Return an attribute of the last such element, or nothing."""
    return ["", *re.findall(rf'<w:{element}\b[^>]*\bw:{name}="([^"]*)"', xml)][-1]


def _by_name(styles: str) -> dict[str, str]:
    """Return each style's XML. Its name is the same in every language of Word, unlike its id."""
    return {_attribute(style, "name", "val").lower(): style for style in _STYLE.findall(styles)}


def _id(style: str) -> str:
    return _attribute(style, "style", "styleId")


def _styles(xml: str, theirs: dict[str, str]) -> str:
    ours = _by_name(Path(__file__).with_name("_word_styles.xml").read_text(encoding="utf-8"))
    present = _by_name(xml)
    added = ""
    for name, style in ours.items():
        if name not in theirs:
            xml = xml.replace(present.get(name, ""), "")
            added += style
    for name in ours.keys() & theirs.keys():  # ours build on theirs
        added = re.sub(
            rf'(<w:(?:basedOn|next) w:val="){_id(ours[name])}"',
            rf'\g<1>{_id(theirs[name])}"',
            added,
        )
    if not theirs:
        xml = re.sub(r'w:(asciiTheme|hAnsiTheme)="\w+"', lambda x: f'w:{x[1][:-5]}="Calibri"', xml)
        xml = xml.replace('<w:sz w:val="24" />', '<w:sz w:val="22" />', 1)
    return xml.replace("</w:styles>", f"{added}</w:styles>")


def _mended(body: str) -> str:
    def table(found: re.Match[str]) -> str:
        whole_rows = re.sub(
            r"<w:tr>(?!\s*<w:trPr>)", "<w:tr><w:trPr><w:cantSplit/></w:trPr>", found[0]
        )
        style = _attribute(found[0], "tblStyle", "val")
        if style in _TABLE_TYPES:  # pandoc can only name the style of the table itself
            whole_rows = whole_rows.replace(f'w:val="{style}"', 'w:val="Table"')
        rows = whole_rows.replace('w:val="Compact"', f'w:val="{style}"').split("</w:tr>")
        # No page ends after the headings, before the source line, or inside a short table.
        kept = range(len(rows)) if len(rows) <= _SHORT_TABLE else {0, len(rows) - 2}
        for row in kept:
            rows[row] = rows[row].replace('TableText" />', 'TableText" /><w:keepNext/>')
        return "</w:tr>".join(rows)

    body = re.sub(r"<w:tbl>.*?</w:tbl>", table, body, flags=re.S)
    body = re.sub(r' descr="data:[^"]*"', "", body)  # pandoc repeats each picture there
    return re.sub(r"(<m:nor />)(<m:(scr|sty) [^>]*/>)+", r"\1", body)  # the schema has either


def _room(body: str) -> int:
    """Return the width for which a figure is drawn, or that of the page's text if it is less."""
    page = _attribute(body, "pgSz", "w")
    margins = [_attribute(body, "pgMar", side) for side in ("left", "right", "gutter")]
    if not all(each.isdigit() for each in (page, *margins)):
        return _FIGURE_WIDTH
    return min(_FIGURE_WIDTH, int(page) - sum(map(int, margins)))


def _fitted_pictures(body: str) -> str:
    """Return the body with each picture as wide as there is room for."""
    room = _room(body)

    def fitted(size: re.Match[str]) -> str:
        return f'cx="{room * _EMU}" cy="{room * _EMU * int(size[2]) // int(size[1])}"'

    body = body.replace("<wp:inline>", '<wp:inline distL="0" distR="0">')
    return re.sub(r'cx="(\d+)" cy="(\d+)"', fitted, body)


def _numbered_headings(body: str, theirs: dict[str, str], lists: str) -> str:
    """Return the body with all its headings in one list: the template's if it shows numbers."""
    styles = [theirs.get(f"heading {level}", "") for level in (1, 2, 3)]
    shared = _attribute(styles[0], "numId", "val") if _is_numbered(styles[0], lists) else _HEADINGS
    for level, style in enumerate(styles):
        if not _is_numbered(style, lists) and (style or shared != _HEADINGS):
            used = f'<w:pStyle w:val="{_id(style) or f"Heading{level + 1}"}" />'
            number = f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{shared}"/></w:numPr>'
            body = body.replace(used, used + number)
    return body


def _is_numbered(style: str, lists: str) -> bool:
    """Return whether a style shows a number. LibreOffice puts headings in a list that shows none."""

    def part(xml: str, element: str, name: str, value: str) -> str:
        found = re.search(
            rf'<w:{element} [^>]*w:{name}="{re.escape(value)}".*?</w:{element}>', xml, re.S
        )
        return found[0] if found else ""

    listed = part(lists, "num", "numId", _attribute(style, "numId", "val"))
    levels = part(lists, "abstractNum", "abstractNumId", _attribute(listed, "abstractNumId", "val"))
    level = part(levels, "lvl", "ilvl", _attribute(style, "ilvl", "val") or "0")
    return bool(listed) and _attribute(level, "numFmt", "val") != "none"


def _add_list_of_headings(parts: Parts) -> None:
    xml = parts[_LISTS].decode()
    if f'w:numId="{_HEADINGS}"' in xml:  # the template was one of our documents
        return
    levels = ""
    for level, pattern in enumerate(["%1.", "%1.%2.", "%1.%2.%3."]):
        levels += (
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
            f'<w:pStyle w:val="Heading{level + 1}"/><w:suff w:val="space"/>'
            f'<w:lvlText w:val="{pattern}"/><w:lvlJc w:val="left"/></w:lvl>'
        )
    added = (
        f'<w:abstractNum w:abstractNumId="{_HEADINGS}"><w:multiLevelType w:val="multilevel"/>'
        f'{levels}</w:abstractNum><w:num w:numId="{_HEADINGS}">'
        f'<w:abstractNumId w:val="{_HEADINGS}"/></w:num>'
    )
    parts[_LISTS] = xml.replace("<w:num ", f"{added}<w:num ", 1).encode()


def _number_pages(parts: Parts) -> None:
    """Put the page's number in the footer, unless the template shows it somewhere."""

    def put(name: str, before: str, xml: str) -> None:
        parts[name] = parts[name].replace(before.encode(), (xml + before).encode())

    margins = [name for name in parts if re.fullmatch(r"word/(header|footer)\w*\.xml", name)]
    if any(re.search(rb"\bPAGE\b", parts[name]) for name in margins):
        return
    if not re.search(rb'<w:footerReference [^>]*"default"', parts[_BODY]):
        margins.append("word/footerPage.xml")
        parts[margins[-1]] = f'<w:ftr xmlns:w="{_MAIN}"></w:ftr>'.encode()
        kind = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
        listed = f'<Override PartName="/{margins[-1]}" ContentType="{kind}"/>'
        put("[Content_Types].xml", "</Types>", listed)
        related = f'<Relationship Id="rIdPage" Type="{_RELATIONS}/footer" Target="footerPage.xml"/>'
        put("word/_rels/document.xml.rels", "</Relationships>", related)
        reference = rb'\g<0><w:footerReference w:type="default" r:id="rIdPage"/>'
        parts[_BODY] = re.sub(rb"<w:sectPr\b[^>]*>", reference, parts[_BODY])
    for name in margins:
        put(name, "</w:ftr>", _PAGE_NUMBER)
