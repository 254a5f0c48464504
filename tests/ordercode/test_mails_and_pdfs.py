"""Mails and PDFs come out as their tables and the text around them."""

import io
import random
import zlib

import pytest
from PIL import Image as Picture
from reportlab.platypus import Image, PageBreak, Paragraph, Spacer, Table
from table_forms import as_csv, as_html, as_ruled_pdf, as_unruled_pdf, as_xlsx, mail, pdf_of, pdf_table, struck

from catalogs.errors import InputError
from ordercode.tabular import pdf, read_table

RACK, PINION = "CRP008-R-S-1000", "CRP008-P-S-K2042"
ORDER = [["Part no.", "Qty"], [RACK, "4"], [PINION, "1"]]
GRID = ("GRID", (0, 0), (-1, -1), 0.5, "black")


def tables(table, quoted=False):
    return [list(row.cells) for s in table.sheets if not s.prose and s.quoted == quoted for row in s.rows]


def prose(table, quoted=False):
    return [row.cells[0] for s in table.sheets if s.prose and not s.subject and s.quoted == quoted for row in s.rows]


@pytest.mark.parametrize(
    "text",
    [
        f"Hi,\nplease quote 4 x {RACK}, and 2 x {PINION}.\nThanks, Purchasing",
        f"Please send {RACK} (4 pcs), {PINION} (1 pc)",
        f"안녕하세요.\n1.\t랙 {RACK} 4개\n2.\t피니언 {PINION} 2개",
    ],
)
def test_a_letter_is_not_parted_at_its_commas(text):
    assert prose(read_table(text.encode())) == text.split("\n")


@pytest.mark.parametrize(
    "text", [f"Part no.\n{RACK}\nFOO-1", f"{RACK}, 4, please hurry", f"Please deliver soon\nCode;Qty\n{RACK};4"]
)
def test_a_list_or_a_table_is_no_letter(text):
    assert not prose(read_table(text.encode()))


@pytest.mark.parametrize("joint", ["\t", ";", ",", " | ", "     "])
def test_a_table_in_a_letter_is_read_as_a_table(joint):
    lines = "\n".join(map(joint.join, ORDER))
    table = read_table(f"Dear Sirs,\n\n{lines}\n\nWe need them by May 4, 2027.\nRegards, Purchasing".encode())
    assert tables(table) == ORDER
    assert prose(table) == ["Dear Sirs,", "We need them by May 4, 2027.", "Regards, Purchasing"]


@pytest.mark.parametrize(
    ("charset", "declared", "word"),
    [("cp949", "ks_c_5601-1987", "똠방 4개"), ("iso-2022-jp", "iso-2022-jp", "ラック"), ("cp1251", "cp1251", "рейка")],
)
def test_a_mail_is_read_in_its_charset(charset, declared, word):
    data = f"MIME-Version: 1.0\nContent-Type: text/plain; charset={declared}\n\n{word}\n".encode(charset)
    assert prose(read_table(data)) == [word]


@pytest.mark.parametrize(
    "body",
    [
        {"text": f"6 x {RACK}\n\nOn Monday, Sales wrote:\n> 4 x {RACK}"},
        {"text": f"> 4 x {RACK}\n6 x {RACK}"},
        {"text": f"6 x {RACK}\n-----Original Message-----\n4 x {RACK}"},
        {"text": f"6 x {RACK}\n보낸 사람: 영업\n보낸 날짜: 월요일\n\n4 x {RACK}"},
        {"html": f"<p>6 x {RACK}<blockquote>4 x {RACK}</blockquote>", "text": f"6 x {RACK}"},
        {"html": f"<div>6 x {RACK}</div><hr><b>From:</b> Sales<br><b>Sent:</b> Monday<p>4 x {RACK}"},
    ],
)
def test_an_earlier_mail_is_set_aside(body):
    table = read_table(mail(**body))
    assert [line for line in prose(table) if RACK in line] == [f"6 x {RACK}"]
    assert f"4 x {RACK}" in prose(table, quoted=True)


def test_a_table_inside_a_mails_layout_is_found():
    html = f"<table><tr><td>Hello<br>Sales{as_html(ORDER).decode()}Regards<td>Purchasing</table>"
    table = read_table(mail(html=html))
    assert (tables(table), prose(table)) == (ORDER, ["Hello", "Sales", "Regards", "Purchasing"])


def test_attachments_are_read_or_named_as_unread():
    files = [("a.xlsx", as_xlsx(ORDER)), ("b.csv", as_csv(ORDER)), ("scan.png", b"\x89PNG"), ("axis.step", b"ISO")]
    table = read_table(mail("See the files.", attachments=files))
    assert [sheet.attachment for sheet in table.sheets if not sheet.subject] == ["", "a.xlsx", "b.csv"]
    assert tables(table) == ORDER + ORDER
    assert len(table.unread) == 1 and "scan.png is a picture" in table.unread[0]
    assert "axis.step" in table.remarks[0]


def test_a_file_that_is_cut_short_says_so():
    assert read_table(as_html(ORDER)[:-20]).unread
    assert read_table(mail("Hello", attachments=[("b.csv", as_csv(ORDER))])[:-60]).unread


@pytest.mark.parametrize("style", [[GRID], [], [("LINEBELOW", (0, 0), (-1, -1), 0.5, "black")]])
@pytest.mark.parametrize("repeats", [0, 1])
def test_a_purchase_order_of_several_pages(style, repeats):
    header = ["Pos", "Part no.", "Description", "Qty", "Price"]
    items = [[str(n), f"CRP008-R-S-{n}00", "Rack" if n % 3 else "", str(n % 7 + 1), "1,120.00"] for n in range(1, 50)]
    right = ("ALIGN", (3, 0), (-1, -1), "RIGHT")
    address = Table([["Order no.", "4711"], ["Date", "2026-03-01"]], style=[GRID])
    body = Table([header, *items], style=[*style, right], repeatRows=repeats)
    table = pdf.read(pdf_of(address, Spacer(1, 20), body, Spacer(1, 20), Paragraph("Payment in 30 days")), "t")
    assert tables(table) == [header, *items] if not repeats else [r for r in tables(table) if r != header] == items
    assert prose(table) == ["Order no.  4711", "Date  2026-03-01", "Payment in 30 days"]
    assert not any(row.marks.doubts for sheet in table.sheets for row in sheet.rows)


@pytest.mark.parametrize("write", [as_ruled_pdf, as_unruled_pdf])
def test_any_order_reads_back_from_a_pdf(write):
    chance = random.Random(1)
    for _ in range(5):
        words = [" ".join(chance.choices(["rack", "left", "M8"], k=chance.randrange(3))) for _ in range(4)]
        records = [["Code", "Note", "Qty"], *([RACK, each, str(chance.randrange(1, 999))] for each in words)]
        assert tables(pdf.read(write(records), "t")) == records


def test_where_only_the_columns_are_ruled_each_line_is_an_item():
    rules = [("BOX", (0, 0), (-1, -1), 1, "black"), ("LINEAFTER", (0, 0), (-1, -1), 1, "black")]
    data = pdf_of(pdf_table(ORDER, [*rules, ("LINEBELOW", (0, 0), (-1, 0), 1, "black")]))
    assert tables(pdf.read(data, "t")) == ORDER


@pytest.mark.parametrize("style", [[GRID], []])
def test_a_code_that_wraps_at_a_hyphen_is_whole(style):
    data = pdf_of(
        Table([["Code", "Qty"], ["CRP008-R-\nS-1000", "4"]], style=[*style, ("VALIGN", (0, 0), (-1, -1), "TOP")])
    )
    assert tables(pdf.read(data, "t")) == [["Code", "Qty"], [RACK, "4"]]


def test_a_number_between_two_headings_is_a_doubt():
    header = Table([["Code", "Qty", "Price"]], colWidths=[120, 100, 100])
    item = Table([[RACK, "120"]], colWidths=[180, 140])
    assert pdf.read(pdf_of(header, item), "t").sheets[0].rows[1].marks.doubts


def test_numbers_at_the_right_of_columns_whose_headings_are_at_the_left():
    records = [["Code", "Qty", "Price", "Note"], [RACK, "4", "120", ""]]
    data = pdf_of(Table(records, colWidths=100, style=[("ALIGN", (1, 1), (-1, -1), "RIGHT")]))
    assert tables(pdf.read(data, "t"))[1] == [RACK, "4", "120"]


def test_a_struck_line_of_an_unruled_table_is_cancelled():
    (sheet,) = pdf.read(as_unruled_pdf([*ORDER[:2], [struck(PINION), struck("1")]]), "t").sheets
    assert [row.cells for row in sheet.cancelled] == [(PINION, "1")]


def scan():
    data = io.BytesIO()
    Picture.new("L", (20, 20), 200).save(data, "PNG")
    return Image(data, 430, 680)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: pdf_of(scan()), "page 1 is a scan"),
        (lambda: pdf_of(pdf_table(ORDER), PageBreak(), scan()), "page 2 is a scan"),
        (lambda: pdf_of(pdf_table(ORDER), encrypt="secret"), "password"),
        (lambda: pdf_of(*[Paragraph("a"), PageBreak()] * 201), "200 pages"),
    ],
)
def test_a_pdf_that_cannot_be_read_is_refused_with_the_cause(make, cause):
    with pytest.raises(InputError, match=cause):
        pdf.read(make(), "t")


def test_a_pdf_is_held_to_the_unpacked_size(monkeypatch):
    monkeypatch.setattr(pdf, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(InputError, match="when unpacked"):
        pdf.read(b"%PDF-1.4\nstream\n" + zlib.compress(bytes(2000)), "t")
