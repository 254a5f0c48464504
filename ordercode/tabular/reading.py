"""Tells what kind of file a table is, and hands it to its reader."""

import os
import sys
from pathlib import Path

from catalogs.errors import InputError
from ordercode.tabular.sheet import MAX_FILE_BYTES, TableFile, require_within
from ordercode.tabular.text import read_text

TableSource = str | os.PathLike[str] | bytes
STDIN = "-"

# What a file is follows from how it starts, whatever its name says.
OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a gzip archive",
}
ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")


def read_table(source: TableSource, *, name: str | None = None, encoding: str | None = None) -> TableFile:
    """Read .xlsx, CSV, TSV or a plain list from a path, from "-" (standard input), or from bytes.

    Raises InputError unless there is at least one row. `name` stands for the file in messages.

    >>> sheet = read_table(b"Duty\\n\\ntime;torque\\n0,5;1,250\\n", name="duty.csv").sheets[0]
    >>> sheet.rows[-1].number, sheet.rows[-1].cells
    (4, ('0,5', '1,250'))
    >>> sheet.number_reader()("1,250")
    1.25
    """
    if isinstance(source, bytes):
        data, name = source, name or "The file"
    else:
        data, name = read_bytes(source), name or ("Standard input" if source == STDIN else Path(source).name)
    require_within(len(data), MAX_FILE_BYTES, "bytes", name)
    for start, kind in OTHER_FORMATS.items():
        if data.startswith(start):
            raise InputError(f"{name} is {kind}, which cannot be read. Save the table as plain .xlsx or CSV.")
    if data.startswith(ZIP_STARTS):
        from ordercode.tabular.workbook import read_workbook

        table = read_workbook(data, name)
    else:
        table = read_text(data, name, encoding)
    if not any(sheet.rows for sheet in table.sheets):
        raise InputError(f"{name} is empty.")
    return table


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """No more than it takes to see that a file is past the limit."""
    try:
        if path == STDIN:
            return sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""
        with Path(path).open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', error)}.") from None
