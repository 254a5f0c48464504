"""The text layer of a PDF, as words with their places. pdf_layout.py makes tables of them."""

import io
import re
import zlib
from contextlib import suppress
from itertools import groupby
from typing import Any

import pdfplumber
from pdfminer.pdfdocument import PDFEncryptionError

from catalogs.errors import InputError
from ordercode.tabular.grid import Tally
from ordercode.tabular.pdf_layout import Box, Layout, Word
from ordercode.tabular.sheet import MAX_UNPACKED_BYTES, TableFile, require_within

MAX_PAGES = 200
SCAN_SHARE, PICTURE_SHARE = 0.6, 0.1  # of a page's area
LEAST_LETTERS = 60  # a scanner may stamp a date or a page number on a scan
OVER_PICTURE = (
    "The page is a picture with text laid over it, which a scanner may have misread. Compare it with the page."
)
ASK = "Ask for the order as a spreadsheet, or as a PDF that is saved and not scanned."
# Notes that show on a page, but are no part of its text.
WRITTEN_ON = {"FreeText", "Ink", "Line", "Text", "Caret", "Stamp", "Redact"}


def read(data: bytes, name: str) -> TableFile:
    _require_small_streams(data, name)
    tally = Tally(name)
    layout = Layout(tally)
    with _open(data, name) as pdf:
        require_within(len(pdf.pages), MAX_PAGES, "pages", name)
        for page in pdf.pages:
            place = f"{name}, page {page.page_number}"
            notes = [(getattr(note["data"].get("Subtype"), "name", ""), note) for note in page.annots]
            if any(kind in WRITTEN_ON or (kind == "Widget" and note["data"].get("V")) for kind, note in notes):
                tally.unread += (f"{place} has comments or form fields, which were not read. Look at the page.",)
            words = _words(page, [note for kind, note in notes if kind == "StrikeOut"], place, tally)
            pictures = sum(image["width"] * image["height"] for image in page.images) / (page.width * page.height)
            letters = sum(len(word.text) for word in words)
            if (pictures > SCAN_SHARE and letters < LEAST_LETTERS) or (not words and (page.images or page.curves)):
                raise InputError(f"{place} is a scan or a picture: it has no text to read. {ASK}")
            if PICTURE_SHARE < pictures <= SCAN_SHARE:
                tally.unread += (f"{place} has a large picture, which was not read. Look whether it shows items.",)
            tables = [[row.cells for row in table.rows] for table in page.find_tables()]
            layout.add_page(words, tables, (OVER_PICTURE,) if pictures > SCAN_SHARE else ())
            page.close()
    return tally.table(layout.document.sheets(is_mail=False), "pdf")


def _require_small_streams(data: bytes, name: str) -> None:
    size = 0
    for start in re.finditer(rb"(?<!end)stream\r?\n", data):
        unpacker, at = zlib.decompressobj(), start.end()
        with suppress(zlib.error):  # packed in another way, which the limit on memory holds in check
            while not unpacker.eof and at < len(data):
                size, at = size + len(unpacker.decompress(data[at : at + 4096])), at + 4096
                require_within(size, MAX_UNPACKED_BYTES, "bytes when unpacked", name)


def _open(data: bytes, name: str) -> Any:
    try:
        return pdfplumber.open(io.BytesIO(data))
    except Exception as error:  # pdfplumber wraps the cause
        if any(isinstance(cause, PDFEncryptionError) for cause in (error, *error.args)):
            raise InputError(f"{name} is a PDF that is locked with a password. Save it without one.") from None
        raise


def _words(page: Any, strike_notes: list[Any], place: str, tally: Tally) -> list[Word]:
    # Bold type is sometimes the same letter printed twice.
    letters = list({(c["text"], round(c["x0"]), round(c["top"])): c for c in page.chars}.values())
    level = [c for c in letters if c["upright"] and abs(c["matrix"][1]) <= 0.05 * abs(c["matrix"][0])]
    if 2 * len(level) < len(letters):
        raise InputError(f"{place} has its text on its side. Turn the page, and save the PDF again.")
    if len(level) < len(letters):
        slanted = "".join(c["text"] for c in letters if not c["upright"] or c["matrix"][1])
        tally.remark(f"{place}: slanted text was not searched for items: “{slanted[:60]}”.")
    if 10 * sum(c["text"].startswith("(cid:") for c in level) > len(level):
        raise InputError(f"{place} has fonts that do not say which letters they draw. {ASK}")

    strokes = [each for each in page.lines + page.rects if each["height"] < 2 < each["width"]]
    marked = [box for note in strike_notes for box in _marked_areas(note, page)]
    words = []
    for word in pdfplumber.utils.extract_words(level, return_chars=True, x_tolerance_ratio=0.15):
        top, bottom = word["top"], word["bottom"]
        first = word["chars"][0]
        baseline = first["bottom"] - (first["matrix"][5] - first["y0"])  # fonts differ in where their box lies
        upper, middle, lower = (baseline - share * (bottom - top) for share in (0.55, 0.3, 0.12))
        spans = [(each["x0"], each["x1"]) for each in strokes if upper < (each["top"] + each["bottom"]) / 2 < lower]
        spans += [(left, right) for left, above, right, below in marked if above < middle < below]
        flags = [(c["text"], any(a < (c["x0"] + c["x1"]) / 2 < b for a, b in spans)) for c in word["chars"]]
        runs = [("".join(text for text, _ in run), struck) for struck, run in groupby(flags, lambda flag: flag[1])]
        words.append(Word(word["x0"], top, word["x1"], bottom, runs))
    return words


def _marked_areas(note: Any, page: Any) -> list[Box]:
    points = note["data"].get("QuadPoints") or []
    quads = [(points[at : at + 8 : 2], points[at + 1 : at + 8 : 2]) for at in range(0, len(points) - 7, 8)]
    boxes = [(min(xs), page.height - max(ys), max(xs), page.height - min(ys)) for xs, ys in quads]
    return boxes or [(note["x0"], note["top"], note["x1"], note["bottom"])]
