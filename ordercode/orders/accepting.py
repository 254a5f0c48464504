"""Puts accepted suggestions in place of what the customer wrote, so that the order can be checked with them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from catalogs.errors import InputError
from ordercode.orders.lines import CheckedOrder, CheckedSheet, OrderLine
from ordercode.rules import Message
from ordercode.tabular import Row, TableFile

ACCEPTED = "accepted-suggestion"
_KEYS = {"row": int, "code": str, "sheet": str | None, "input": str}
_FORM = "An accepted suggestion has a whole number “row” and a “code”, and may have its line's “sheet” and “input”."


@dataclass
class Changes:
    """`cells` has the new texts by sheet, row and column; `written` the old codes by sheet, row and new code."""

    cells: dict[tuple[str, int, int], str] = field(default_factory=dict)
    written: dict[tuple[str, int, str], str] = field(default_factory=dict)

    def applied_to(self, table: TableFile) -> TableFile:
        def changed(name: str, row: Row) -> Row:
            return row._replace(
                cells=tuple(self.cells.get((name, row.number, at), c) for at, c in enumerate(row.cells))
            )

        sheets = (replace(each, rows=tuple(changed(each.name, row) for row in each.rows)) for each in table.sheets)
        return replace(table, sheets=tuple(sheets))

    def note_on(self, checked: CheckedOrder) -> None:
        """Each changed line says what the customer wrote."""
        unseen = dict(self.written)
        for sheet in checked.sheets:
            for index, line in enumerate(sheet.lines):
                if (key := (sheet.sheet.name, line.row, line.verdict.input)) in unseen:
                    note = Message(ACCEPTED, f"This code was taken in place of “{unseen.pop(key)}”.")
                    verdict = replace(line.verdict, messages=(note, *line.verdict.messages))
                    sheet.lines[index] = line._replace(verdict=verdict)
        for _, row, code in unseen:
            raise InputError(f"Row {row} does not read as {code} with that code put in. Correct it in the order.")


def changes_for(checked: CheckedOrder, accepted: Iterable[Mapping[str, Any]]) -> Changes:
    """Raises InputError unless each is a suggestion for one line of `checked`."""
    by_row: dict[int, list[tuple[CheckedSheet, OrderLine]]] = defaultdict(list)
    for sheet in checked.sheets:
        for line in sheet.lines:
            by_row[line.row].append((sheet, line))
    chosen: dict[tuple[str, int, int], dict[str, str]] = defaultdict(dict)
    merged = {each.sheet.name: [row for row in each.sheet.rows if row.marks.merged] for each in checked.sheets}
    for each in accepted:
        sheet, line = _line_meant(each, by_row)
        column = sheet.column_of(line)
        # A merged cell is one code for all its rows.
        tops = {row.number: row.marks.merged[column] for row in merged[sheet.sheet.name] if column in row.marks.merged}
        top = tops.get(line.row, line.row)
        for number in (top, *(number for number in tops if tops[number] == top)):
            chosen[sheet.sheet.name, number, column][line.verdict.input] = each["code"]

    changes = Changes()
    rows = {(each.sheet.name, row.number): row for each in checked.sheets for row in each.sheet.rows}
    for (name, number, column), codes in chosen.items():
        inputs = {line.verdict.input for sheet, line in by_row[number] if sheet.sheet.name == name}
        changes.cells[name, number, column] = _replaced(rows[name, number].cell(column), codes, inputs)
        changes.written |= {(name, number, code): old for old, code in codes.items() if old in inputs}
    return changes


def _line_meant(
    accepted: Mapping[str, Any], by_row: Mapping[int, list[tuple[CheckedSheet, OrderLine]]]
) -> tuple[CheckedSheet, OrderLine]:
    if not (
        isinstance(accepted, Mapping)
        and {"row", "code"} <= accepted.keys() <= _KEYS.keys()
        and all(isinstance(value, _KEYS[key]) for key, value in accepted.items())
    ):
        raise InputError(_FORM)
    row, code = accepted["row"], accepted["code"]
    found = {
        (line.sheet, line.verdict.input): (sheet, line)
        for sheet, line in by_row.get(row, ())
        if code in line.verdict.suggestions
        and accepted.get("sheet", line.sheet) == line.sheet
        and accepted.get("input", line.verdict.input) == line.verdict.input
    }
    if not found:
        raise InputError(f"“{code[:60]}” is not suggested for row {row}, so it cannot be accepted there.")
    if len(found) > 1:
        raise InputError(f"{code} is suggested for several lines in row {row}. Give the line's “sheet” and “input”.")
    return found.popitem()[1]


def _replaced(cell: str, codes: Mapping[str, str], inputs: set[str]) -> str:
    """One code of a row may be the start of another, which stays.

    >>> _replaced("SSM-16, SSM-160", {"SSM-16": "SSM-112"}, {"SSM-16", "SSM-160"})
    'SSM-112, SSM-160'
    """
    longest_first = sorted(filter(None, {*inputs, *codes}), key=len, reverse=True)
    return re.sub("|".join(map(re.escape, longest_first)), lambda found: codes.get(found[0], found[0]), cell)
