"""Reads the rows under one header: each row's code and quantity, and the doubts about them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache

from catalogs.remedies import joined, remedy
from ordercode.normalise import normalise
from ordercode.orders.columns import Columns, describe, is_second_header_row
from ordercode.orders.counts import quantity_in
from ordercode.orders.levels import multiple_parents
from ordercode.orders.lines import OrderLine
from ordercode.orders.mentions import is_model, is_namesake, plain
from ordercode.orders.sentences import Item, cancelling, read_sentences
from ordercode.orders.words import MEASURES, PIECES, Heading, any_of, finder, heads_codes
from ordercode.rules import Message, one_of
from ordercode.tabular import BadNumber, Row, Sheet
from ordercode.tabular.sheet import NO_MARKS
from ordercode.tabular.words import TOTAL_HEADINGS, headings, letters
from ordercode.verdict import Verdict, check

STRUCK_OUT = "struck out"
NO_QUANTITY = Message("unsure-quantity", "Confirm the quantity. None is stated beyond doubt.")

_MEASURE = re.compile(rf"{any_of(MEASURES)}\.?", re.IGNORECASE)
_CANCELLED = finder(
    "cancel* deleted obsolete do_not_order dnp storn* gestrichen entfällt 취소 삭제 取消 キャンセル 削除"
)
_DITTO = re.compile(
    r"[\"〃″'’,-]+|ditto|dto\.?|do\.|same.*|as above|wie oben|상동|同上|[=#].*", re.IGNORECASE | re.DOTALL
)
_SUFFIX = re.compile(r" +(?![xX] ?[0-9])(?:[A-Z]{1,2}|[A-Z]*[0-9][-.0-9A-Z]*)$")


@dataclass
class Reading:
    """What a sheet's rows come to. `others` are the indexes of the lines that are other makers' parts."""

    sheet: Sheet
    lines: list[OrderLine] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)
    others: set[int] = field(default_factory=set)
    remarks: list[str] = field(default_factory=list)
    verdict_on: Callable[[str], Verdict] = field(default_factory=lambda: cache(_verdict))

    def add(self, row: Row, text: str, quantity: int | None, doubts: Sequence[Message], is_other: bool) -> None:
        line = OrderLine(self.verdict_on(text), row.number, quantity, self.sheet.name or None)
        if row.marks is not NO_MARKS:
            doubts = [*doubts, *(Message("unsure-line", doubt) for doubt in row.marks.doubts)]
            if row.marks.hidden:
                doubts.append(Message("hidden-row", "Confirm that this is ordered. Its row is hidden."))
        if is_other:
            self.others.add(len(self.lines))
        self.lines.append(line.warned(*doubts) if doubts else line)


def _verdict(text: str) -> Verdict:
    verdict = check(text)
    if text[:1] == "=" and not verdict.code:
        sentence = "The cell holds a formula, and no result was saved with it. Type the code, or save it from Excel."
        return replace(verdict, messages=(Message("formula-without-result", sentence),), span=None)
    return verdict


@lru_cache(maxsize=4096)
def _items_in(cell: str) -> tuple[Item, ...]:
    """Our codes in a cell. A model that the row's part is merely made for is none."""
    if cell[:1] == "=" or not re.search(r"\d", cell) or not re.search(r"[^\W\d]", cell):
        return ()
    items = read_sentences([(0, cell)])
    return tuple(item for item in items if item.is_ours and not (item.is_accessory and is_model(item.written)))


@dataclass
class Table:
    """The rows under one header. `is_named`: the user chose the column of codes, so no other is searched."""

    reading: Reading
    columns: Columns
    rows: Sequence[Row]
    is_named: bool

    def read(self) -> None:
        parents = multiple_parents(self.rows, self.columns)
        for parent in list(dict.fromkeys(parents.values()))[:20]:
            self.reading.remarks.append(f"{parent} is the parent of rows below it. Their quantities are as typed.")
        for row in self.rows:
            doubts = [*self._doubts_on(row)]
            if row.number in parents:
                text = f"Confirm the quantity. It is as typed, and may be for one of its parent, {parents[row.number]}."
                doubts.append(Message("parent-quantity", text))
            self._read_row(row, doubts)

    def _read_row(self, row: Row, doubts: list[Message]) -> None:
        reading, columns, cell = self.reading, self.columns, row.cell(self.columns.code)
        if row.marks is not NO_MARKS and (kind := self._marked_as_no_item(row)):
            reading.skipped[row.number] = kind
            return
        items = self._items(row, doubts)
        if not items and (kind := self._other_than_item(row)):
            reading.skipped[row.number] = kind
            return
        if not items:
            quantity, asked = self._quantity(row, None)
            reading.add(row, cell, quantity, [*asked, *doubts], self._is_other_part(row))
            return
        stacked = row.cell(columns.quantity).split("\n") if len(items) > 1 else ()
        for index, item in enumerate(items):
            if len(items) == 1:
                quantity, asked = self._quantity(row, item)
            elif len(stacked) == len(items) == len(cell.split("\n")):
                cells = [
                    stacked[index].strip() if at == columns.quantity else each for at, each in enumerate(row.cells)
                ]
                quantity, asked = self._quantity(row._replace(cells=tuple(cells)), item)
            elif any(map(row.cell, columns.quantities)):
                text = "Confirm the quantity. The row has one for several codes."
                quantity, asked = None, [Message("unsure-quantity", text)]
            else:
                quantity, asked = item.quantity, [] if item.counts or not columns.quantities else [NO_QUANTITY]
            reading.add(row, item.written, quantity, [*asked, *item.questions(), *doubts], False)

    def _items(self, row: Row, doubts: list[Message]) -> Sequence[Item]:
        """The codes of ours that the row orders. What its other cells say against them goes into `doubts`."""
        columns, cell = self.columns, row.cell(self.columns.code)
        is_word = cell.isascii() and " " not in cell and "\n" not in cell
        if is_word and self.reading.verdict_on(cell).code:
            items: Sequence[Item] = (Item(row.number, cell),)
        else:
            items = self._items_of_code_cell(cell)
        others = [(at, each) for at, each in enumerate(row.cells[: columns.width]) if at != columns.code and each]
        others = [(at, each) for at, each in others if not each.isdecimal()]
        if not others:
            return items
        if word := next(filter(None, (_CANCELLED.search(each) for _, each in others)), None):
            doubts.append(cancelling(word[0]))
        if self.is_named:
            return items
        if not columns.header and not columns.quantities:
            sentence = ", ".join(filter(None, row.cells[: columns.width]))
            if any(item.counts for item in _items_in(sentence)):
                return [
                    item for item in _items_in(sentence) if any(item.written in each for each in row.cells)
                ] or items
        aside = columns.headed(Heading.ASIDE, Heading.PARENT)
        for at, each in sorted(others, key=lambda other: other[0] in aside):
            found, place = _items_in(each), describe(at, columns.header)
            if found and not items and not (at in aside and all(is_model(item.written) for item in found)):
                items = found
                if at in aside or at in self.reading.sheet.hidden_columns:
                    doubts.append(Message("unsure-line", f"Confirm that this is ordered. It is in column {place}."))
            elif items and at not in self.reading.sheet.hidden_columns and (at not in aside or "\n" in each):
                for other in [item for item in found if self._differs(item, items)][:1]:
                    doubts.append(Message("further-code", f"Confirm the code. Column {place} has {other.written}."))
        return items

    def _items_of_code_cell(self, cell: str) -> Sequence[Item]:
        items = _items_in(cell)
        if len(items) > 1 or (items and items[0].counts):
            return items
        verdict = self.reading.verdict_on(cell) if not items or " " not in cell or len(cell) < 60 else None
        if verdict and verdict.code:
            return (Item(0, cell),)
        if not items:
            return (Item(0, cell),) if verdict and verdict.family and not is_namesake(cell) else ()
        before, _, after = cell.partition(items[0].written)
        # What clings to a code is part of it, and so is a last field that is set off by a space.
        if (after and _SUFFIX.match(plain(after))) or (cell.isascii() and re.fullmatch(r"[-\w.,/*?]+", cell)):
            return (Item(0, cell),)
        if before.startswith("#"):
            return (replace(items[0], doubts=[cancelling("#")]),)
        return items

    def _differs(self, item: Item, items: Sequence[Item]) -> bool:
        written = normalise(item.written)
        code = self.reading.verdict_on(item.written).code
        return not item.is_accessory and not any(
            normalise(each.written).startswith(written) or (code and code == self.reading.verdict_on(each.written).code)
            for each in items
        )

    def _quantity(self, row: Row, item: Item | None) -> tuple[int | None, list[Message]]:
        columns, sheet = self.columns, self.reading.sheet
        if columns.header and sheet.has_too_many_cells(row, columns.header):
            text = (
                f"Confirm the quantity. The row has more cells than its header: a cell may hold a “{sheet.delimiter}”."
            )
            return None, [Message("too-many-cells", text)]
        if item and item.counts and not any(map(row.cell, columns.quantities)):
            return item.quantity, []
        if not columns.quantities:
            counts = [count for at in columns.headed(Heading.OTHER_COUNT) if (count := row.cell(at))]
            return None, [NO_QUANTITY] if counts else []
        try:
            quantities = {quantity_in(row.cell(column), self._read_number) for column in columns.quantities}
        except BadNumber as error:
            if len(columns.quantities) == 1:
                return None, [Message("bad-quantity", f"Check the quantity. {error}")]
            quantities = set()
        if len(quantities) != 1:
            choices = one_of(
                f"“{row.cell(at)[:20]}” in column {describe(at, columns.header)}" for at in columns.quantities[:6]
            )
            text = joined(f"Confirm the quantity. It may be {choices}.", remedy("name-quantity-column"))
            return None, [Message("unsure-quantity", text)]
        quantity = quantities.pop()
        if cause := self._against(row, item, quantity):
            return None, [Message("unsure-quantity", f"Confirm the quantity. {cause}")]
        if cause := self._caveat or ("Its cell is merged over several rows." * (row.number in self._merged_from)):
            return quantity, [Message("unsure-quantity", f"Confirm the quantity. {cause}")]
        return quantity, []

    def _against(self, row: Row, item: Item | None, quantity: int) -> str:
        """Why the number in the quantity's column may not be this line's count of pieces."""
        if item and item.quantity not in (None, quantity) and item.quantity:
            return f"Its column has {quantity}, but the text says “{item.counts[0].written}”."
        if row.marks.merged and (first := row.marks.merged.get(self.columns.quantities[0])):
            return f"The {quantity} of row {first} is merged over several rows, and may be meant for all together."
        for column in self._unit_columns:
            if _MEASURE.fullmatch(row.cell(column)):
                return f"It is {quantity} {row.cell(column)}, which is no count of pieces."
        return ""

    def _doubts_on(self, row: Row) -> Iterator[Message]:
        for column, struck in row.marks.struck.items():
            if column == self.columns.code or column in self.columns.quantities:
                text = f"“{struck[:40]}” is struck out in column {describe(column, self.columns.header)}"
                if len(self.reading.remarks) < 40:
                    self.reading.remarks.append(f"row {row.number}: {text}, and was not read.")
                yield Message("struck-out", f"Confirm the change. {text}, and was not read.")

    def _marked_as_no_item(self, row: Row) -> str:
        code, merged = self.columns.code, row.marks.merged
        if code in row.marks.struck and not row.cell(code):
            old = normalise(row.marks.struck[code])
            if all(normalise(item.written) in old for cell in row.cells for item in _items_in(cell)):
                return STRUCK_OUT
        if code in merged and all(at in merged or not row.cell(at) for at in self.columns.quantities):
            return "part of the row above"
        return ""

    def _other_than_item(self, row: Row) -> str:
        """What a row without a code of ours is, if it is plainly no item. In doubt it is one, and fails."""
        columns = self.columns
        cells, code = [cell for cell in row.cells[: columns.width] if cell], row.cell(columns.code)
        if self.is_named and any(map(_items_in, cells)):
            return ""
        if not cells or cells[0].startswith("# "):
            return "a note"
        if columns.header and (code == columns.header.cell(columns.code) != "" or heads_codes(code)):
            return "a header"
        if columns.header and is_second_header_row(row, columns.header, columns.code):
            return "a header"
        if any(headings(cell) & TOTAL_HEADINGS for cell in ([code] if code else cells)):
            return "a total"
        return "a note" if not code and len(cells) == 1 and not any(map(row.cell, columns.quantities)) else ""

    def _is_other_part(self, row: Row) -> bool:
        """It names some part, and nothing suggests one of ours. A ditto mark or a bare quantity may mean ours."""
        code, cells = row.cell(self.columns.code), row.cells[: self.columns.width]
        if _DITTO.fullmatch(code) and (code != "-" or len(cells) < 3):
            return False
        if self.is_named and any(map(_items_in, cells)):
            return False
        if code.strip("-"):
            return is_namesake(code) or not self.reading.verdict_on(code).suggestions
        aside = self.columns.headed(Heading.ASIDE)
        named = (cell for at, cell in enumerate(cells) if at not in aside and at not in self.columns.quantities)
        return any(letters(cell) not in PIECES and re.search(r"[^\W\d]{2}", cell) for cell in named)

    def _read_number(self, cell: str) -> float:
        return self._number_reader(cell)

    @cached_property
    def _number_reader(self) -> Callable[[str], float]:
        """Only quantities, prices and weights show the decimal mark: 1.1 may be an item number or a date."""
        figures = (*self.columns.quantities, *self.columns.headed(Heading.FIGURE))
        return replace(self.reading.sheet, rows=tuple(self.rows)).number_reader(*figures)

    @cached_property
    def _unit_columns(self) -> list[int]:
        """Those headed so, and the one after the quantity, which often has no heading."""
        return [*self.columns.headed(Heading.UNIT), self.columns.quantities[-1] + 1]

    @cached_property
    def _merged_from(self) -> set[int]:
        code, quantity = self.columns.code, self.columns.quantities[0]
        merged = (row.marks.merged for row in self.rows)
        return {each[quantity] for each in merged if quantity in each and code not in each}

    @cached_property
    def _caveat(self) -> str:
        """What is to be said of every quantity in the column."""
        columns = self.columns
        place = describe(columns.quantities[0], columns.header)
        if set(columns.quantities) <= set(columns.headed(Heading.PART_QUANTITY)):
            return f"Column {place} may not be the whole of what is ordered."
        return f"Column {place} is hidden." if columns.quantities[0] in self.reading.sheet.hidden_columns else ""
