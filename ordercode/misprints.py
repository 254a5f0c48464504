"""What the tables' notes say about a field of a code: that the catalogue misprints it, or that it is in doubt."""

import re

from catalogs.tables import Row, read_table

# Series that a table of the catalogue spells wrongly, and the table, row and column of the note that says so.
MISPRINTED_SERIES = {"CQ": ("reducer_ratings", "CK004", "model"), "CANA": ("coupling_types", "CAM", "series")}


def misprint(row: Row, column: str, written: str) -> str:
    """The sentences for a buyer who has copied `written` from this cell's misprint, or else ""."""
    note = read_table(row.table_name).notes.get((row.key, column))
    if note and written in re.findall(r"[A-Z]*[0-9][0-9.]*", note.printed) and "/" not in note.printed:
        return told(note.printed, note.reason)
    return ""


def misprinted_series(text: str) -> tuple[str, str] | None:
    """The sentences and the mended text, where a code starts with a misprinted series.

    >>> misprinted_series("CANA-450-L500")[1]
    'CAM-450-L500'
    """
    for series, (table, key, column) in MISPRINTED_SERIES.items():
        if text.startswith(series):
            note = read_table(table).notes[key, column]
            if rest := re.match(rf"{series}[- ]??{note.printed.removeprefix(series)}(.*)", text):
                return told(note.printed, note.reason), key + rest[1]
    return None


def told(printed: str, reason: str) -> str:
    return f"The catalogue prints {printed}, which is a misprint. {reason}"


def doubt(row: Row, column: str) -> str:
    """Why a cell is doubtful, or else ""."""
    note = read_table(row.table_name).notes.get((row.key, column))
    return note.reason.removeprefix("Doubtful: ") if note and note.reason.startswith("Doubtful") else ""
