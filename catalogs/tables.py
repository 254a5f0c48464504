"""Reads the CSV tables in the `data/` folders into frozen rows. docs/tables.md describes the format."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import ClassVar, TypeVar

from pydantic import BaseModel, ConfigDict

from catalogs.values import Source, Value

CORRECTED = "The catalogue prints"  # opens the note of every corrected cell


@dataclass(frozen=True)
class CellNote:
    """A cell that is not plainly what its column says: corrected (`printed` is set), derived or doubtful."""

    row: str
    column: str
    source: Source
    printed: str
    reason: str

    @property
    def text(self) -> str:
        return f"{CORRECTED} {self.printed}. {self.reason}" if self.printed else self.reason


@dataclass(frozen=True)
class Table:
    name: str
    catalogue: str
    units: Mapping[str, str]
    sources: Mapping[str, str]
    symbols: Mapping[str, str]
    records: tuple[Mapping[str, str], ...]
    notes: Mapping[tuple[str, str], CellNote]


class Row(BaseModel):
    """One row of `data/<table_name>.csv`. Subclasses declare the columns; an empty cell is None."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)
    table_name: ClassVar[str]
    key_columns: ClassVar[tuple[str, ...]] = ("size",)

    @property
    def key(self) -> str:
        """How the notes file names this row, such as `008` or `CGE/008/4`."""
        cells = (getattr(self, column) for column in self.key_columns)
        return "/".join(f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in cells)

    def value(self, column: str) -> Value:
        table = read_table(self.table_name)
        cell = getattr(self, column)
        note = table.notes.get((self.key, column))
        source = Source.MISSING if cell is None else note.source if note else Source(table.sources[column])
        return Value(cell, table.units[column], source, note.text if note else "")

    def correction(self, column: str, subject: str) -> str:
        """A corrected cell that becomes no value, such as a name, in words; "" if it is as printed."""
        note = read_table(self.table_name).notes.get((self.key, column))
        return f"{subject}: {note.text}" if note and note.printed else ""


AnyRow = TypeVar("AnyRow", bound=Row)


def load(model: type[AnyRow]) -> tuple[AnyRow, ...]:
    """Every row of the model's table. Callers cache the result in the shape that they look it up by."""
    records = read_table(model.table_name).records
    return tuple(model.model_validate({name: cell or None for name, cell in row.items()}) for row in records)


def table_names() -> list[str]:
    return sorted(_paths())


@cache
def _paths() -> dict[str, Path]:
    """A family's tables lie in its own `data/`, and shared ones in the package's. No two have the same name."""
    here = Path(__file__).parent
    paths = (*here.glob("data/*.csv"), *here.glob("*/data/*.csv"))
    return {path.stem: path for path in paths if not path.stem.endswith(".notes")}


@cache
def read_table(name: str) -> Table:
    (_, catalogue), header, *lines = _read_csv(_paths()[name])
    described = {line[0]: dict(zip(header[1:], line[1:], strict=True)) for line in lines if line[0][0] == "#"}
    records = tuple(dict(zip(header, line, strict=True)) for line in lines if line[0][0] != "#")
    symbols = described.get("#symbol", {})
    return Table(name, catalogue, described["#unit"], described["#source"], symbols, records, _notes(name))


def _notes(name: str) -> dict[tuple[str, str], CellNote]:
    path = _paths()[name].with_suffix(".notes.csv")
    lines = _read_csv(path)[1:] if path.exists() else []
    return {
        (row, column): CellNote(row, column, Source(source), printed, reason)
        for row, column, source, printed, reason in lines
    }


def _read_csv(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return [line for line in csv.reader(file) if line]
