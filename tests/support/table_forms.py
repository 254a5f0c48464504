"""Writes one table in each form that can be read.

A cell is a text, a number, or a list of (text, is struck out). Merges are (top, left, bottom, right), all from 0.
"""

import csv
import io
import zipfile
from email.message import EmailMessage
from html import escape
from struct import pack

import openpyxl
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table


def struck(text):
    return [(text, True)]


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _places(records):
    return [(row, column, cell) for row, cells in enumerate(records) for column, cell in enumerate(cells) if cell != ""]


def _markup(cell, start, end):
    runs = cell if isinstance(cell, list) else [(str(cell), False)]
    return "".join(f"{start}{escape(text)}{end}" if is_struck else escape(text) for text, is_struck in runs)


def _spans(merges, row, column):
    """Rows and columns that the cell spans; None if it is covered."""
    for top, left, bottom, right in merges:
        if top <= row <= bottom and left <= column <= right:
            return (bottom - top + 1, right - left + 1) if (row, column) == (top, left) else None
    return 1, 1


def as_csv(records):
    text = io.StringIO()
    csv.writer(text).writerows(records)
    return text.getvalue().encode()


def as_xlsx(records, merges=(), hidden=()):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row, column, cell in _places(records):
        target = book.active.cell(row + 1, column + 1)
        if isinstance(cell, list) and len(cell) == 1:
            target.value, target.font = cell[0][0], Font(strike=cell[0][1])
        elif isinstance(cell, list):
            target.value = CellRichText(*(TextBlock(InlineFont(strike=on), text) for text, on in cell))
        else:
            target.value = cell
    for top, left, bottom, right in merges:  # merge_cells() would erase what is covered
        book.active.merged_cells.add(f"{chr(65 + left)}{top + 1}:{chr(65 + right)}{bottom + 1}")
    for row in hidden:
        book.active.row_dimensions[row + 1].hidden = True
    book.save(data)
    return data.getvalue()


def as_xls(records, merges=(), hidden=()):
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Sheet")
    for row, column, cell in _places(records):
        if isinstance(cell, list) and len(cell) == 1:
            sheet.write(row, column, cell[0][0], xlwt.easyxf(f"font: struck_out {cell[0][1]}"))
        elif isinstance(cell, list):
            sheet.write_rich_text(row, column, [(text, xlwt.easyfont(f"struck_out {on}")) for text, on in cell])
        else:
            sheet.write(row, column, cell)
    sheet.merged_ranges.extend((top, bottom, left, right) for top, left, bottom, right in merges)
    for row in hidden:
        sheet.row(row).hidden = True
    book.save(data)
    return data.getvalue()


def _record(kind, body=b""):
    def number(value):
        return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + number(value >> 7)

    return number(kind) + number(len(body)) + body


def _wide(text):
    units = text.encode("utf-16-le")
    return pack("<I", len(units) // 2) + units


def _group(start, records):
    return _record(start, pack("<I", len(records))) + b"".join(records) + _record(start + 1)


def as_xlsb(records, merges=(), hidden=(), first_row=0):
    """After [MS-XLSB]. Font and style 1 are struck out."""
    texts, body = [], b""
    for row, cells in enumerate(records):
        body += _record(0, pack("<IIH3BI", row + first_row, 0, 300, 0, 0x10 * (row in hidden), 0, 0))
        for _, column, cell in _places([cells]):
            if not isinstance(cell, str | list):
                body += _record(5, pack("<IId", column, 0, cell))
                continue
            runs = cell if isinstance(cell, list) else [(cell, False)]
            body += _record(7, pack("<3I", column, len(runs) == 1 and runs[0][1], len(texts)))
            starts = [pack("<2H", sum(len(text) for text, _ in runs[:at]), runs[at][1]) for at in range(len(runs))]
            rich = pack("<I", len(runs)) + b"".join(starts) if len(runs) > 1 else b""
            texts.append(_record(19, bytes([bool(rich)]) + _wide("".join(text for text, _ in runs)) + rich))
    areas = [_record(176, pack("<4I", top, bottom, left, right)) for top, left, bottom, right in merges]
    fonts = [_record(43, pack("<4H13x", 220, flags, 400, 0) + _wide("Arial")) for flags in (0, 8)]
    styles = [_record(47, pack("<3H6xH2x", 0, 0, font, 0x1010)[:14] + b"\x02\0") for font in (0, 1)]
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def links(**targets):
        listed = "".join(f'<Relationship Id="{k}" Type="{kinds}/{k}" Target="{to}"/>' for k, to in targets.items())
        space = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{listed}</Relationships>'

    entry = _record(156, pack("<2I", 0, 1) + _wide("worksheet") + _wide("Sheet"))
    extent = _record(148, pack("<4I", 0, len(records), 0, max(map(len, records))))
    sheet = [_record(129), extent, _record(145), body, _record(146), _group(177, areas), _record(130)]
    all_styles = [_group(611, fonts), _group(626, [_record(47, pack("<H14x", 0xFFFF))]), _group(617, styles)]
    return zipped(
        {
            "[Content_Types].xml": '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">'
            '<Default Extension="bin" ContentType="application/vnd.ms-excel.sheet.binary.macroEnabled.main"/></Types>',
            "_rels/.rels": links(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links(
                worksheet="worksheets/sheet1.bin", styles="styles.bin", sharedStrings="sharedStrings.bin"
            ),
            "xl/workbook.bin": _record(131) + _record(143) + entry + _record(144) + _record(132),
            "xl/worksheets/sheet1.bin": b"".join(sheet),
            "xl/styles.bin": _record(278) + b"".join(all_styles) + _record(279),
            "xl/sharedStrings.bin": _record(159, pack("<2I", len(texts), len(texts))) + b"".join(texts) + _record(160),
        }
    )


def ods_of(rows):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    content = (
        f'<office:document-content {spaces}><office:automatic-styles><style:style style:name="T1" style:family="text">'
        '<style:text-properties style:text-line-through-style="solid"/></style:style></office:automatic-styles>'
        f'<office:body><office:spreadsheet><table:table table:name="Sheet">{rows}</table:table></office:spreadsheet>'
        "</office:body></office:document-content>"
    )
    return zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content})


def as_ods(records, merges=(), hidden=()):
    rows = ""
    for row, cells in enumerate(records):
        rows += f'<table:table-row table:visibility="{"collapse" if row in hidden else "visible"}">'
        for column, cell in enumerate(cells):
            spans = _spans(merges, row, column)
            tag = "table:table-cell" if spans else "table:covered-table-cell"
            stated = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*spans or (1, 1))
            if not isinstance(cell, str | list):
                stated += f' office:value-type="float" office:value="{cell}"'
            text = _markup(cell, '<text:span text:style-name="T1">', "</text:span>")
            rows += f"<{tag} {stated}><text:p>{text}</text:p></{tag}>"
        rows += '<table:table-cell table:number-columns-repeated="16000"/></table:table-row>'
    return ods_of(rows + '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>')


def as_xml2003(records, merges=(), hidden=()):
    rows = ""
    for row, cells in enumerate(records):
        rows += f'<Row ss:Hidden="{int(row in hidden)}">'
        for _, column, cell in _places([cells]):
            if spans := _spans(merges, row, column):
                kind = "String" if isinstance(cell, str | list) else "Number"
                rows += f'<Cell ss:Index="{column + 1}" ss:MergeDown="{spans[0] - 1}" ss:MergeAcross="{spans[1] - 1}">'
                rows += f'<Data ss:Type="{kind}">{_markup(cell, "<S>", "</S>")}</Data></Cell>'
        rows += "</Row>"
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    sheet = f'<Worksheet ss:Name="Sheet"><Table>{rows}</Table></Worksheet>'
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{sheet}</Workbook>'.encode()


def as_html(records, merges=(), hidden=()):
    rows = ""
    for row, cells in enumerate(records):
        rows += "<tr style='display: none'>" if row in hidden else "<tr>"
        for column, cell in enumerate(cells):
            if spans := _spans(merges, row, column):
                rows += f"<td rowspan={spans[0]} colspan={spans[1]}>{_markup(cell, '<font class=old>', '</font>')}"
    return f"<html><style><!-- .old {{text-decoration:line-through}} --></style><table>{rows}</table></html>".encode()


def as_mhtml(records, merges=(), hidden=()):
    page = EmailMessage()
    page.set_content(as_html(records, merges, hidden).decode(), subtype="html", cte="quoted-printable")
    page.add_related(b"<xml/>", "text", "xml")
    return page.as_bytes()


def mail(text=None, html=None, attachments=(), charset="utf-8"):
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = "a@example.com", "b@example.com", "Order"
    if text is not None:
        message.set_content(text, charset=charset)
    if html is not None:
        (message.set_content if text is None else message.add_alternative)(html, subtype="html", charset=charset)
    for name, data in attachments:
        message.add_attachment(data, "application", "octet-stream", filename=name)
    return message.as_bytes()


def as_eml(records, merges=(), hidden=()):
    return mail("See the table.", as_html(records, merges, hidden).decode())


def pdf_table(records, style=(), **options):
    cells = [[Paragraph(_markup(cell, "<strike>", "</strike>"), ParagraphStyle("cell")) for cell in r] for r in records]
    return Table(cells, style=list(style), **options)


def pdf_of(*flowables, **options):
    data = io.BytesIO()
    SimpleDocTemplate(data, invariant=True, **options).build(list(flowables))
    return data.getvalue()


def as_ruled_pdf(records, merges=()):
    spans = [("SPAN", (left, top), (right, bottom)) for top, left, bottom, right in merges]
    return pdf_of(pdf_table(records, [("GRID", (0, 0), (-1, -1), 0.5, "black"), *spans]))


def as_unruled_pdf(records):
    return pdf_of(pdf_table(records))


WITH_LOOKS = [as_xlsx, as_xls, as_xlsb, as_ods, as_xml2003, as_html, as_mhtml, as_eml]
