"""Excel workbooks. Importing openpyxl takes longer than checking a short list, so this module loads on demand."""

import io
import math
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime, time
from typing import Any

import openpyxl

from catalogs.errors import InputError
from ordercode.tabular.numbers import StoredNumber
from ordercode.tabular.sheet import (
    MAX_CELLS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    Formula,
    Sheet,
    TableFile,
    collect_rows,
    require_within,
)

OTHER_ARCHIVES = {"content.xml": "an OpenDocument file", "xl/workbook.bin": "a binary workbook (.xlsb)"}


def read_workbook(data: bytes, name: str) -> TableFile:
    """A formula gives the result that was saved with it. Without one, its cell holds the formula's text."""
    try:
        _require_workbook(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            return _read(data, name)
    except InputError:
        raise
    except Exception:  # zipfile, zlib, the XML parser and openpyxl each raise their own kinds
        raise InputError(f"{name} is a damaged or incomplete workbook. Open it in Excel and save it again.") from None


def _require_workbook(data: bytes, name: str) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile reads no more of a member than the size that is stated here.
        sizes = [member.file_size for member in archive.infolist()]
        members = archive.namelist()
    require_within(sum(sizes), MAX_UNPACKED_BYTES, "bytes when unpacked", name)
    kind = next((kind for member, kind in OTHER_ARCHIVES.items() if member in members), None)
    if kind or not any(member.startswith("xl/") for member in members):
        raise InputError(f"{name} is {kind or 'a zip archive but no workbook'}. Save the table as .xlsx or CSV.")


def _read(data: bytes, name: str) -> TableFile:
    # openpyxl gives either formulas or results. The second reading starts only where a formula is met.
    with closing(_open(data, results=False)) as book:
        reader = _Reader(data, name)
        sheets = [
            Sheet(collect_rows(reader.records(sheet), name), sheet.title, hidden=sheet.sheet_state != "visible")
            for sheet in book.worksheets
        ]
    remarks = []
    if reader.without_result:
        remarks.append(
            f"{name} has formulas that were saved without a result, first in {reader.without_result}. "
            "Open it in Excel and save it again."
        )
    return TableFile(name, tuple(sheet for sheet in sheets if sheet.rows), tuple(remarks), "xlsx")


def _open(data: bytes, results: bool) -> Any:
    return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)


class _Reader:
    """Counts rows and cells over all the sheets of one workbook, and looks up the results of its formulas."""

    def __init__(self, data: bytes, name: str) -> None:
        self.data, self.name = data, name
        self.rows = self.cells = 0
        self.results: Any = None
        self.without_result = ""

    def records(self, sheet: Any) -> Iterator[list[str]]:
        result_rows = None
        for number, cells in _numbered(sheet):
            self.rows += any(cell.value is not None for cell in cells)
            self.cells += len(cells) or 1
            require_within(max(number, self.rows), MAX_ROWS, "rows", self.name)
            require_within(self.cells, MAX_CELLS, "cells", self.name)
            if any(cell.data_type == "f" for cell in cells):
                self.results = self.results or _open(self.data, results=True)
                result_rows = result_rows or _numbered(self.results[sheet.title])
                results = next(row for reached, row in result_rows if reached == number)
                yield [self._result(*pair) for pair in zip(cells, results, strict=True)]
            else:
                yield [_text(cell) for cell in cells]

    def _result(self, cell: Any, result: Any) -> str:
        if cell.data_type != "f" or result.value is not None or result.data_type == "str":
            return _text(result)
        self.without_result = self.without_result or f"cell {cell.coordinate} of sheet {cell.parent.title}"
        return Formula(getattr(cell.value, "text", cell.value))


def _numbered(sheet: Any) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state too small a range, which would cut rows off
    return enumerate(sheet.iter_rows(), 1)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool) and math.isfinite(value):
        # A cell that shows 50 % holds 0.5, which is not what its reader sees.
        return f"{100 * value:.15g}%" if _is_percentage(cell) else StoredNumber(f"{value:.15g}")
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value).strip()


def _is_percentage(cell: Any) -> bool:
    return bool(cell.has_style and cell.number_format.endswith("%"))
