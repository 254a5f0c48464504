"""A checked order, and the customer's rows written back with their verdicts."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

from catalogs.errors import InputError
from exports.files import write_file
from exports.spreadsheet import Cell, Worksheet, csv_bytes, xlsx_bytes
from ordercode.documents import OrderLineJson
from ordercode.orders import CheckedSheet, OrderLine
from ordercode.orders.columns import REPORT_HEADINGS
from ordercode.tabular.numbers import StoredNumber
from ordercode.verdict import Status

REPORT_FORMATS = ("xlsx", "csv")
COLOURS = {Status.OK: "C6EFCE", Status.WARNING: "FFEB9C", Status.ERROR: "FFC7CE"}
ADDED_WIDTHS = (12, 32, 90, 50)
_PLAIN_COUNT = re.compile("[1-9][0-9]{0,8}")


@dataclass(frozen=True)
class Order:
    """`remarks` say how the file was read and which rows were not checked: show them with the `lines`.

    `left_out` counts the other makers' parts that `known_only` passed over. `unread` names the parts of the file that
    may hold items and could not be read; with any, the order has not passed. The remarks say both.
    """

    name: str
    remarks: tuple[str, ...]
    _sheets: Sequence[CheckedSheet] = field(repr=False)
    _source: Path | None = field(repr=False)
    left_out: int = 0
    unread: tuple[str, ...] = ()

    @cached_property
    def lines(self) -> tuple[OrderLine, ...]:
        return tuple(line for sheet in self._sheets for line in sheet.lines)

    @cached_property
    def counts(self) -> dict[str, int]:
        """How many lines are `ok`, `warning` and `error`."""
        counted = Counter(line.verdict.status for line in self.lines)
        return {status.value: counted[status] for status in Status}

    def to_json(self) -> list[OrderLineJson]:
        return [line.to_json() for line in self.lines]

    def report(self, format: str = "xlsx") -> bytes:
        """The customer's rows with status, canonical code, reason and suggestion, as "xlsx" or "csv"."""
        if format not in REPORT_FORMATS:
            raise InputError(f"A report is xlsx or csv, not “{format[:40]}”.")
        return xlsx_bytes(map(_worksheet, self._sheets)) if format == "xlsx" else _csv(self._sheets)

    def write_report(self, path: str | PathLike[str]) -> Path:
        """The name's ending sets the format. The order itself is never overwritten."""
        return write_file(Path(path), self.report(report_format(Path(path), self._source)))


def report_format(path: Path, source: Path | None) -> str:
    ending = path.suffix.lower().removeprefix(".")
    if ending not in REPORT_FORMATS:
        raise InputError(f"A report's name ends in .xlsx or .csv, unlike {path}.")
    try:
        is_source = source is not None and (path.resolve() == source.resolve() or path.samefile(source))
    except (OSError, RuntimeError):
        is_source = False
    if is_source:
        raise InputError(f"The report would overwrite the order {path}. Give it another name.")
    return ending


def _rows(checked: CheckedSheet) -> Iterator[tuple[str, ...]]:
    """Each row keeps its number, unless a header has to be put above a list that has none."""
    width, header = checked.columns.width, checked.columns.header
    verdicts = {line.row: line.verdict for line in checked.lines}
    if not header:
        yield *("Code" if column == checked.columns.code else "" for column in range(width)), *REPORT_HEADINGS
    written = 0
    for row in checked.sheet.rows:
        yield from [()] * (row.number - written - 1)
        written = row.number
        cells = (*row.cells[:width], *[""] * (width - len(row.cells)))
        if verdict := verdicts.get(row.number):
            yield *cells, verdict.status.value, verdict.code or "", verdict.reason, ", ".join(verdict.suggestions)
        elif row.number in checked.skipped:
            yield *cells, "not checked", "", f"Taken as {checked.skipped[row.number]}.", ""
        else:
            yield (*cells, *REPORT_HEADINGS) if row is header else row.cells


def _csv(sheets: Sequence[CheckedSheet]) -> bytes:
    # A semicolon shows that the customer's Excel expects one.
    delimiter = ";" if sheets[0].sheet.delimiter == ";" else ","
    if len(sheets) == 1:
        return csv_bytes(_rows(sheets[0]), delimiter)
    return csv_bytes(((checked.sheet.name, *row) for checked in sheets for row in _rows(checked)), delimiter)


def _worksheet(checked: CheckedSheet) -> Worksheet:
    header = checked.columns.header.number if checked.columns.header else 0
    sample = [row for row in checked.sheet.rows[:1000] if row.number >= header]
    longest = (max(len(row.cell(column)) for row in sample) for column in range(checked.columns.width))
    return Worksheet(
        name=checked.sheet.name or "Order",
        rows=([*map(_typed, row)] for row in _rows(checked)),
        widths=[*(min(max(length + 3, 8), 50) for length in longest), *ADDED_WIDTHS],
        header=header or 1,
        colours={line.row + (not header): COLOURS[line.verdict.status] for line in checked.lines},
    )


def _typed(cell: str) -> Cell:
    """Numbers go back as numbers, so that they can be summed; "007" and "1,5" stay as they were written."""
    return float(cell) if isinstance(cell, StoredNumber) or _PLAIN_COUNT.fullmatch(cell) else cell
