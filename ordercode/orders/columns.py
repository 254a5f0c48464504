"""Finds an order's header, its code column and its quantity column."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from catalogs.errors import InputError
from catalogs.families import ALL_SERIES
from catalogs.remedies import joined, remedy
from ordercode.normalise import split_maker
from ordercode.rules import one_of
from ordercode.tabular.sheet import Row, Sheet, column_letter
from ordercode.tabular.words import CODE_HEADINGS, QUANTITY_HEADINGS, QUANTITY_WORDS, headings, letters
from ordercode.verdict import check

# What a report adds to each row. A report can be checked again, and these columns are then passed over.
REPORT_HEADINGS = ("Status", "Canonical code", "Reason", "Suggestion")
MOST_TITLE_ROWS = 200

_ANY_SERIES = "|".join(sorted(ALL_SERIES))
_CODE_START = re.compile(rf"[\W_]{{0,3}}({_ANY_SERIES})[\W_]{{0,3}}(O{{0,2}}[0-9]|RE[0O])", re.IGNORECASE)


@dataclass(frozen=True)
class Columns:
    """Where things stand in a sheet. `width` leaves out the columns that an earlier report added."""

    code: int
    quantity: int | None
    header: Row | None
    width: int
    remarks: tuple[str, ...] = ()


def looks_like_code(cell: str) -> bool:
    """
    >>> looks_like_code("crp 0O8-R"), looks_like_code("ＸＱ０６０"), looks_like_code("Chain")
    (True, True, False)
    """
    start = cell[:48] if cell.isascii() else unicodedata.normalize("NFKC", cell[:48])
    return bool(_CODE_START.match(split_maker(start.upper())[1]))


def holds_codes(sheet: Sheet) -> bool:
    return any(looks_like_code(cell) for row in sheet.rows for cell in row.cells)


def is_order(sheet: Sheet) -> bool:
    """It holds codes; or it has rows under a code and a quantity heading, though every code may be mistyped."""
    return holds_codes(sheet) or any(map(_heads_codes_and_quantities, sheet.rows[:-1][:MOST_TITLE_ROWS]))


def find_columns(sheet: Sheet, code_column: str | None, quantity_column: str | None) -> Columns | None:
    """None if no column can be the codes'. Raises InputError, without the file's name, if several can."""
    top = _rows_before_items(sheet)
    header = max(top, key=_header_likeness, default=None)
    if header and not _header_likeness(header):
        header = _wordy_row(top, sheet)

    code = quantity = None
    if code_column:
        code, header = _named(code_column, sheet, top, header)
        if code is None:
            return None
    if quantity_column:
        quantity, header = _named(quantity_column, sheet, top, header)
        if quantity is None:
            raise InputError(f"there is no column “{quantity_column[:40]}”. {list_columns(sheet)}")

    is_report = header and header.cells[-len(REPORT_HEADINGS) :] == REPORT_HEADINGS
    width = len(header.cells) - len(REPORT_HEADINGS) if header and is_report else sheet.width
    remarks: list[str] = []
    if code is None:
        code = _code_column(sheet, header, width, remarks)
        if code is None:
            return None
    if quantity is None and header:
        quantity = _quantity_column(header, code, remarks)
    return Columns(code, quantity, header, width, tuple(remarks))


def describe(column: int, header: Row | None) -> str:
    heading = " ".join(header.cell(column)[:40].split()) if header else ""
    return f"{column_letter(column)} (“{heading}”)" if heading else column_letter(column)


def list_columns(sheet: Sheet) -> str:
    widest = max(sheet.rows[:MOST_TITLE_ROWS], key=_filled)
    filled = [column for column, cell in enumerate(widest.cells) if cell]
    return f"Choose from {one_of(describe(column, widest) for column in filled[:26])}."


def _rows_before_items(sheet: Sheet) -> Sequence[Row]:
    """A title may start like a code ("CRP008 racks"), so the items start with the first that has a code's form."""
    top = sheet.rows[:MOST_TITLE_ROWS]
    for index, row in enumerate(top):
        if any(looks_like_code(cell) and check(cell).family for cell in row.cells):
            return top[:index]
    return top


def _header_likeness(row: Row) -> int:
    if row.cells[0].startswith("# ") or any(map(looks_like_code, row.cells)):
        return 0
    has_code = any(headings(cell) & CODE_HEADINGS for cell in row.cells)
    has_quantity = any(map(_quantity_likeness, row.cells))
    return 2 * has_code + 2 * has_quantity + ((has_code or has_quantity) and not has_digits(row.cells))


def _heads_codes_and_quantities(row: Row) -> bool:
    return any(headings(cell) & CODE_HEADINGS for cell in row.cells) and any(map(_quantity_likeness, row.cells))


def _wordy_row(top: Sequence[Row], sheet: Sheet) -> Row | None:
    """A header in words that we do not know: several cells without a digit."""
    wordy = (row for row in top if _filled(row) > 1 and not has_digits(row.cells))
    widest = max(wordy, key=_filled, default=None)
    return widest if widest and 2 * _filled(widest) >= max(map(_filled, sheet.rows[:MOST_TITLE_ROWS])) else None


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))


def has_digits(cells: Iterable[str]) -> bool:
    return any(re.search(r"\d", cell) for cell in cells)


def _named(name: str, sheet: Sheet, top: Sequence[Row], header: Row | None) -> tuple[int | None, Row | None]:
    """The column with this heading, letter or number; and the header, which a heading settles."""
    wanted = letters(name)
    for matches in (lambda cell: cell.casefold() == name.strip().casefold(), lambda cell: wanted in headings(cell)):
        for row in [header, *top] if header else top:
            found = [column for column, cell in enumerate(row.cells) if cell and matches(cell)]
            if len(found) > 1:
                choices = one_of(map(column_letter, found))
                raise InputError(f"several columns are headed “{name[:40]}”. Name one by its letter: {choices}.")
            if found and (row is header or len(wanted) > 1):
                return found[0], row
    places = (column for column in range(sheet.width) if wanted.upper() in (column_letter(column), str(column + 1)))
    return next(places, None), header


def _code_column(sheet: Sheet, header: Row | None, width: int, remarks: list[str]) -> int | None:
    items = [row for row in sheet.rows if not header or row.number > header.number]
    counts = Counter(column for row in items for column, cell in enumerate(row.cells[:width]) if looks_like_code(cell))
    headed = [column for column, cell in enumerate(header.cells if header else ()) if headings(cell) & CODE_HEADINGS]
    if counts:
        rivals = sorted(column for column, count in counts.items() if 2 * count >= max(counts.values()))
        chosen = [column for column in rivals if column in headed] or rivals
    else:
        chosen = _columns_without_codes(items, header, [column for column in headed if column < width], width)
    if not chosen:
        filled = {column for row in sheet.rows for column, cell in enumerate(row.cells) if cell}
        return filled.pop() if len(filled) == 1 else None
    if len(chosen) > 1:
        choices = one_of(describe(column, header) for column in chosen[:26])
        raise InputError(joined(f"the codes may be in column {choices}.", remedy("name-code-column")))
    if others := [describe(column, header) for column in sorted(counts) if column != chosen[0]]:
        text = f"what looks like codes in column {', '.join(others[:26])} was not checked."
        remarks.append(joined(text, remedy("name-code-column")))
    return chosen[0]


def _columns_without_codes(items: Sequence[Row], header: Row | None, headed: list[int], width: int) -> list[int]:
    """Where no cell starts like a code: the columns with a code inside their text, or with text under a code heading.

    "Item" may head mere numbers. Any column of text is then as likely to be the codes'.
    """
    cells = [(column, cell) for row in items for column, cell in enumerate(row.cells[:width]) if cell]
    filled = Counter(column for column, _ in cells)
    lettered = Counter(column for column, cell in cells if any(map(str.isalpha, cell)))
    texts = {column for column in lettered if 2 * lettered[column] > filled[column]}
    texts -= {column for column, cell in enumerate(header.cells if header else ()) if _quantity_likeness(cell)}
    likely = {column for column, cell in cells if any(map(looks_like_code, cell.split()))} | texts.intersection(headed)
    return sorted(likely or (texts.union(headed) if headed else ()))


def _quantity_column(header: Row, code: int, remarks: list[str]) -> int | None:
    likeness = {column: _quantity_likeness(cell) for column, cell in enumerate(header.cells) if column != code}
    best = max(likeness.values(), default=0)
    found = [column for column in likeness if best and likeness[column] == best]
    if len(found) > 1:
        choices = one_of(describe(column, header) for column in found[:26])
        text = f"the quantities may be in column {choices}, so none were read."
        remarks.append(joined(text, remedy("name-quantity-column")))
    return found[0] if len(found) == 1 else None


def _quantity_likeness(cell: str) -> int:
    """2 for "Qty", 1 for "Order qty", 0 for anything else."""
    if headings(cell) & QUANTITY_HEADINGS:
        return 2
    return len(cell) <= 30 and any(word in letters(cell) for word in QUANTITY_WORDS)
