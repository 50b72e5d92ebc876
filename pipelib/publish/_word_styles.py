"""The page and the styles of a Word document, put in place of pandoc's own."""

import io
import re
import zipfile

# A4, with margins of 2.5 cm, which leave the 16 cm that a figure is drawn for.
_PAGE = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1417" w:right="1417" w:bottom="1417" '
    'w:left="1417" w:header="708" w:footer="708" w:gutter="0"/>'
)
_RULE = 'w:val="single" w:sz="{}" w:space="0" w:color="{}"'
_STYLES = {
    "Table": f"""<w:style w:type="table" w:default="1" w:styleId="Table"><w:name w:val="Table"/>
        <w:tblPr><w:tblBorders><w:top {_RULE.format(8, "444444")}/>
        <w:bottom {_RULE.format(8, "444444")}/><w:insideH {_RULE.format(2, "CCCCCC")}/></w:tblBorders>
        <w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar>
        </w:tblPr><w:tblStylePr w:type="firstRow"><w:rPr><w:b/></w:rPr><w:tcPr><w:tcBorders>
        <w:bottom {_RULE.format(8, "444444")}/></w:tcBorders><w:vAlign w:val="bottom"/></w:tcPr>
        </w:tblStylePr></w:style>
        <w:style w:type="paragraph" w:customStyle="1" w:styleId="TableText"><w:name w:val="Table Text"/>
        <w:basedOn w:val="Normal"/><w:pPr><w:spacing w:before="30" w:after="30"/></w:pPr>
        <w:rPr><w:sz w:val="17"/></w:rPr></w:style>""",
    "CaptionedFigure": """<w:style w:type="paragraph" w:customStyle="1" w:styleId="CaptionedFigure">
        <w:name w:val="Captioned Figure"/><w:basedOn w:val="Normal"/>
        <w:pPr><w:keepNext/><w:spacing w:before="200" w:after="60"/></w:pPr></w:style>""",
    "VerbatimChar": """<w:style w:type="character" w:customStyle="1" w:styleId="VerbatimChar">
        <w:name w:val="Verbatim Char"/><w:rPr><w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/></w:rPr>
        </w:style>""",
}


def styled(document: bytes) -> bytes:
    """Return a document of pandoc's on our page, with ruled tables in smaller type."""
    changes = {"word/styles.xml": _styles, "word/document.xml": _body}
    with (
        zipfile.ZipFile(io.BytesIO(document)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for part in old.infolist():
            data = old.read(part)
            if part.filename in changes:
                data = changes[part.filename](data.decode()).encode()
            new.writestr(part, data)
    return file.getvalue()


def _styles(xml: str) -> str:
    for name, style in _STYLES.items():
        xml = re.sub(rf'<w:style [^>]*w:styleId="{name}".*?</w:style>', style, xml, flags=re.S)
    xml = re.sub(r'w:(asciiTheme|hAnsiTheme)="\w+"', lambda x: f'w:{x[1][:-5]}="Calibri"', xml)
    return xml.replace('<w:sz w:val="24" />', '<w:sz w:val="22" />', 1)


def _body(xml: str) -> str:
    def table(found: re.Match[str]) -> str:
        whole_rows = re.sub(
            r"<w:tr>(?!\s*<w:trPr>)", "<w:tr><w:trPr><w:cantSplit/></w:trPr>", found[0]
        )
        return whole_rows.replace('w:val="Compact"', 'w:val="TableText"')

    xml = re.sub(r"<w:tbl>.*?</w:tbl>", table, xml, flags=re.S)
    return xml.replace("</w:sectPr>", f"{_PAGE}</w:sectPr>")
