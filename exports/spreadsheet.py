"""Writes CSV in which text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence

Cell = str | float

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def csv_bytes(rows: Iterable[Sequence[Cell]], delimiter: str = ",") -> bytes:
    """UTF-8 with the byte-order mark that Excel needs. An apostrophe keeps text from being run as a formula.

    >>> csv_bytes([["=1+1", -2]]).decode("utf-8-sig")
    "'=1+1,-2\\r\\n"
    """
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(FORMULA_STARTS) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig", "replace")
