"""The tables of NARA's gear couplings: the 13 types, their sizes, and the bores that their hubs take."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Literal, TypeVar

from catalogs.tables import Row, load
from catalogs.values import Value

Hub = Literal["geared", "rigid"]


class CouplingType(Row):
    """Two hubs, each in a sleeve if it is geared, and what lies between them."""

    table_name = "coupling_types"
    key_columns = ("series",)
    series: str
    title: str
    smallest: int
    largest: int
    first_hub: Hub
    second_hub: Hub
    middle: Literal["plate", "spacer", "shaft", "drum", "disc"] | None

    @property
    def has_spacer(self) -> bool:
        """Whether the buyer chooses the distance between the shaft ends."""
        return self.middle in ("spacer", "shaft")

    @property
    def has_brake(self) -> bool:
        return self.middle in ("drum", "disc")

    @property
    def has_one_mesh(self) -> bool:
        return self.first_hub != self.second_hub

    @property
    def has_rigid_hub(self) -> bool:
        return self.has_one_mesh or self.middle == "shaft"

    @property
    def max_bore_columns(self) -> tuple[str, str]:
        """With a floating shaft either kind of hub may be the outer one; a geared hub's bores suit both."""
        if self.middle == "plate":
            return "max_bore", "max_second_bore"
        return "max_bore", "max_rigid_bore" if self.has_one_mesh else "max_bore"


class SizeRow(Row):
    size: int


class BasicRow(SizeRow):
    table_name = "coupling_sizes"
    rated_torque: float
    max_speed: float
    max_bore: float
    min_bore: float
    length: float
    hub_length: float
    gap: float
    hub_diameter: float
    sleeve_diameter: float
    sleeve_length: float
    alignment_clearance: float
    mass: float
    inertia: float
    grease: float


class SingleRow(SizeRow):
    table_name = "coupling_single"
    max_rigid_bore: float
    rigid_hub_length: float
    rigid_hub_diameter: float
    alignment_clearance: float
    mass: float
    inertia: float
    grease: float


class VerticalRow(SizeRow):
    table_name = "coupling_vertical"
    max_second_bore: float
    hub_length: float
    gap: float
    mass: float
    inertia: float
    upper_grease: float
    lower_grease: float


class BrakeRow(SizeRow):
    table_name = "coupling_brake"
    max_speed: float
    max_rigid_bore: float
    length: float
    gap: float
    grease: float
    single_grease: float


class AlignmentRow(SizeRow):
    table_name = "coupling_alignment"
    structural_offset: float
    max_parallel_offset: float
    max_gap_difference: float
    min_axial_travel: float
    max_axial_travel: float


AnySizeRow = TypeVar("AnySizeRow", bound=SizeRow)


@dataclass(frozen=True)
class BoreRange:
    smallest: float
    largest: float

    def takes(self, bore: float) -> bool:
        return self.smallest <= bore <= self.largest


@dataclass(frozen=True)
class CouplingSize:
    """One size of one type. Of its `rows`, the first that has a column gives it."""

    type: CouplingType
    size: int
    rows: tuple[SizeRow, ...]

    @property
    def code(self) -> str:
        return f"{self.type.series}-{self.size}"

    @cached_property
    def bore_ranges(self) -> tuple[BoreRange, BoreRange]:
        first, second = (BoreRange(self.number("min_bore"), self.number(each)) for each in self.type.max_bore_columns)
        return first, second

    @property
    def least_shaft_distance(self) -> float:
        """The least that leaves 1 mm for a spacer, or between the two hubs on a floating shaft."""
        gap = self.number("gap")
        return 1 + (2 * (self.number("hub_length") + gap) if self.type.middle == "shaft" else gap)

    def value(self, column: str) -> Value:
        return self.row_with(column).value(column)

    def number(self, column: str) -> float:
        return float(getattr(self.row_with(column), column))

    def takes(self, first_bore: float, second_bore: float) -> bool:
        return self.bore_ranges[0].takes(first_bore) and self.bore_ranges[1].takes(second_bore)

    def row_with(self, column: str) -> SizeRow:
        return next(row for row in self.rows if hasattr(row, column))


@cache
def coupling_types() -> dict[str, CouplingType]:
    return {row.series: row for row in load(CouplingType)}


@cache
def coupling_sizes(series: str) -> dict[int, CouplingSize]:
    """A type's sizes, smallest first.

    >>> size = coupling_sizes("SEM")[160]
    >>> size.code, [(hub.smallest, hub.largest) for hub in size.bore_ranges]
    ('SEM-160', [(22.0, 65.0), (22.0, 75.0)])
    """
    kind, sizes = coupling_types()[series], {}
    tables: dict[type[SizeRow], bool] = {
        BrakeRow: kind.has_brake,
        VerticalRow: kind.middle == "plate",
        SingleRow: kind.has_rigid_hub,
        BasicRow: True,
    }
    for size in _by_size(BasicRow):
        if kind.smallest <= size <= kind.largest:
            rows = tuple(size_row(table, size) for table, applies in tables.items() if applies)
            sizes[size] = CouplingSize(kind, size, rows)
    return sizes


def size_row(table: type[AnySizeRow], size: int) -> AnySizeRow:
    row = _by_size(table)[size]
    assert isinstance(row, table)
    return row


@cache
def _by_size(table: type[SizeRow]) -> dict[int, SizeRow]:
    return {row.size: row for row in load(table)}
