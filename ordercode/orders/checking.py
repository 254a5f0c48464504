"""The verdict on each line of an order, and the remarks on how it was read."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from catalogs.errors import InputError
from catalogs.remedies import joined, remedy
from ordercode.orders.columns import (
    Columns,
    describe,
    find_columns,
    has_digits,
    is_order,
    list_columns,
    looks_like_code,
)
from ordercode.orders.lines import CheckedOrder, CheckedSheet, OrderLine
from ordercode.rules import Message, one_of
from ordercode.tabular import BadNumber, Row, Sheet, TableFile
from ordercode.tabular.words import CODE_HEADINGS, PIECE_WORDS, TOTAL_HEADINGS, headings
from ordercode.verdict import Status, Verdict, check

MAX_QUANTITY = 1_000_000_000
_COUNTED = re.compile(rf"[x×]? ?(.+?) ?(?:(?:{'|'.join(PIECE_WORDS)})\.?)?", re.IGNORECASE | re.DOTALL)


def check_order(
    table: TableFile, column: str | None = None, quantity_column: str | None = None, known_only: bool = False
) -> CheckedOrder:
    """The sheets that hold items, and remarks that say how the file was read and what was left out."""
    visible = [sheet for sheet in table.sheets if not sheet.hidden and is_order(sheet)]
    candidates = visible or [sheet for sheet in table.sheets if is_order(sheet)] or table.sheets
    checked, remarks = [], list(table.remarks)
    for sheet in table.sheets:
        try:
            columns = find_columns(sheet, column, quantity_column) if sheet in candidates else None
        except InputError as error:
            raise InputError(joined(f"{table.place(sheet)}:", error.text)) from None
        if columns:
            checked.append(_check_sheet(sheet, columns))
            remarks += [joined(f"{table.place(sheet)}:", remark) for remark in _remarks(checked[-1])]
        else:
            reason = "it is hidden" if sheet.hidden else "it has no column of codes"
            remarks.append(f"{table.place(sheet)}: not checked, as {reason}.")
    if not checked:
        fault = f"there is no column “{column[:40]}”" if column else "no column holds codes"
        text = f"{table.place(candidates[0])}: {fault}. {list_columns(candidates[0])}"
        raise InputError(joined(text, remedy("name-code-column")))
    if not any(sheet.lines for sheet in checked):
        raise InputError(f"{table.name} has a header, but no items below it.")
    _warn_of_unmatched_sizes(checked)
    return CheckedOrder(table, checked, remarks)


def _check_sheet(sheet: Sheet, columns: Columns) -> CheckedSheet:
    verdict_on = cache(_verdict)
    quantity_in = _quantity_reader(sheet)
    lines, skipped, name = [], {}, sheet.name or None
    header_row = columns.header.number if columns.header else 0
    for row in sheet.rows:
        if row.number <= header_row:
            continue
        verdict = verdict_on(row.cell(columns.code))
        if not verdict.family and (kind := _other_than_item(row, columns)):
            skipped[row.number] = kind
            continue
        quantity = None
        if columns.quantity is not None:
            try:
                quantity = quantity_in(row.cell(columns.quantity))
            except BadNumber as error:
                verdict = _warned(verdict, Message("bad-quantity", f"Check the quantity. {error}"))
        lines.append(OrderLine(verdict, row.number, quantity, name))
    return CheckedSheet(sheet, columns, lines, skipped)


def _verdict(text: str) -> Verdict:
    verdict = check(text)
    if text[:1] == "=" and not verdict.code:
        sentence = "The cell holds a formula, and no result was saved with it. Type the code, or save it from Excel."
        return replace(verdict, messages=(Message("formula-without-result", sentence),), span=None)
    return verdict


def _other_than_item(row: Row, columns: Columns) -> str:
    """What a row without a readable code is, if it is plainly no item. In doubt it is one, and fails."""
    cells, code = [cell for cell in row.cells[: columns.width] if cell], row.cell(columns.code)
    if any(map(looks_like_code, cells)):
        return ""
    if not cells or cells[0].startswith("# "):
        return "a note"
    if columns.header and ((code and code == columns.header.cell(columns.code)) or headings(code) & CODE_HEADINGS):
        return "a header"
    if columns.header and row.number == columns.header.number + 1 and not code and not has_digits(cells):
        return "a header"  # its second row, with the units
    if any(headings(cell) & TOTAL_HEADINGS for cell in ([code] if code else cells)):
        return "a total"
    return "a note" if not code and len(cells) == 1 and not row.cell(columns.quantity) else ""


def _quantity_reader(sheet: Sheet) -> Callable[[str], int]:
    number_reader = cache(sheet.number_reader)  # it reads the whole sheet, which plain counts do not need

    def quantity_in(cell: str) -> int:
        if len(cell) < 10 and cell.isdecimal():
            number: float = int(cell)
        else:
            counted = _COUNTED.fullmatch(cell[:50])
            number = number_reader()(counted[1] if counted and counted[1] != cell and cell[0] != "=" else cell)
        if number % 1 or not 0 < number < MAX_QUANTITY:
            raise BadNumber(f"“{cell[:40]}” is not a whole number from 1 to {MAX_QUANTITY - 1:,}.")
        return int(number)

    return quantity_in


def _warned(verdict: Verdict, message: Message) -> Verdict:
    status = Status.WARNING if verdict.code else Status.ERROR
    return replace(verdict, status=status, messages=(*verdict.messages, message))


def _warn_of_unmatched_sizes(checked: Sequence[CheckedSheet]) -> None:
    """A lone rack or pinion beside matching pairs is a spare. One of each, of different sizes, is likely a slip."""
    sizes: dict[bool, set[str]] = {True: set(), False: set()}
    for _, _, is_pinion, size in _meshing_lines(checked):
        sizes[is_pinion].add(size)
    unmatched = {is_pinion: sizes[is_pinion] - sizes[not is_pinion] for is_pinion in sizes}
    if not all(unmatched.values()):
        return

    @cache
    def message(is_pinion: bool, size: str) -> Message:
        partner, others = "rack or ring gear" if is_pinion else "pinion", one_of(sorted(sizes[not is_pinion]))
        text = f"The order has no {partner} of size {size}, only of size {others}. Different sizes do not mesh."
        return Message("no-matching-size", text, "size")

    for lines, index, is_pinion, size in _meshing_lines(checked):
        if size in unmatched[is_pinion] and lines[index].verdict.code:
            lines[index] = lines[index]._replace(verdict=_warned(lines[index].verdict, message(is_pinion, size)))


def _meshing_lines(checked: Sequence[CheckedSheet]) -> Iterator[tuple[list[OrderLine], int, bool, str]]:
    """A code that is wrong in a later field still shows which size was meant."""
    for sheet in checked:
        for index, (verdict, *_) in enumerate(sheet.lines):
            if verdict.family in ("rack", "ring-gear", "pinion") and (
                verdict.code or verdict.messages[0].field != "size"
            ):
                yield sheet.lines, index, verdict.family == "pinion", verdict.normalised[3:].lstrip(" -")[:3]


def _remarks(checked: CheckedSheet) -> Iterator[str]:
    columns, rows, header = checked.columns, checked.sheet.rows, checked.columns.header
    if header or columns.width > 1:
        read = f"codes from column {describe(columns.code, header)}"
        if columns.quantity is None:
            yield f"{read}, no quantities."
        else:
            yield f"{read}, quantities from column {describe(columns.quantity, header)}."
    yield from columns.remarks
    if header and (titles := [row.number for row in rows if row.number < header.number]):
        yield f"not checked, as above the header: {_row_list(titles)}."
    for kind in dict.fromkeys(checked.skipped.values()):
        yield f"not checked, as {kind}: {_row_list([row for row, its in checked.skipped.items() if its == kind])}."
    if checked.sheet.delimiter and (swallowing := [row.number for row in rows if _swallows_lines(row, columns)]):
        yield f"not checked, as they stand between quotation marks: further codes in {_row_list(swallowing)}."


def _swallows_lines(row: Row, columns: Columns) -> bool:
    """Two stray quotation marks in a CSV file make one cell of all that lies between them."""
    return any(
        looks_like_code(word)
        for cell in row.cells[: columns.width]
        if "\n" in cell
        for word in re.split("[\n\t;,|]", cell)[1:]
    )


def _row_list(numbers: Sequence[int]) -> str:
    shown = ", ".join(map(str, numbers[:20]))
    more = f" and {len(numbers) - 20:,} more" if len(numbers) > 20 else ""
    return f"row{'s' if len(numbers) > 1 else ''} {shown}{more}"
