"""The CRP tables that racks, pinions and ring gears share."""

from dataclasses import replace
from functools import cache

from catalogs.crp.rack_mounting import Tolerances
from catalogs.part import Figures
from catalogs.tables import Row, load
from catalogs.values import Source, Values

MAKER = "Sejin iGB"
MATERIALS = {"S": "steel", "A": "aluminium"}
THEORETICAL_TOOTH = "The tooth is the theoretical conjugate of the rollers, not the maker's modified profile."

TOP_SPEED = (
    "the highest speed at which a load is printed for this size. "
    "The catalogue claims up to 6 m/s for the range, and 10 m/s on request: ask the maker."
)


class RackSize(Row):
    table_name = "crp_racks"
    size: str
    pitch: float
    width: float
    height: float
    dedendum_height: float
    pitch_height: float
    installation_height: float
    min_length: int
    length_step: int
    max_length: int
    short_standard_length: int
    long_standard_length: int
    unit_mass: float | None
    acceleration_force: float
    emergency_stop_force: float
    screw_size: float
    hole_diameter: float

    @property
    def lengths(self) -> range:
        return range(self.min_length, self.max_length + 1, self.length_step)

    @property
    def standard_lengths(self) -> tuple[int, int]:
        return self.short_standard_length, self.long_standard_length


class PinionSize(Row):
    table_name = "crp_pinions"
    size: str
    rollers: int
    roller_circle_diameter: float
    flange_diameter: float
    waist_diameter: float
    flange_width: float
    gap_width: float
    length: float
    module: float
    max_pressure_angle: float
    ring_pressure_angle: float
    feed_per_revolution: float
    acceleration_torque: float
    emergency_stop_torque: float
    aluminium_mass: float
    steel_mass: float
    aluminium_inertia: float
    steel_inertia: float
    positioning_accuracy: float
    rated_speed: float
    rated_life: float


class SpeedRating(Row):
    table_name = "crp_speed_ratings"
    key_columns = ("size", "speed")
    size: str
    speed: float
    linear_speed: float
    torque: float
    force: float


class Shape(Row):
    key_columns = ("size", "shape")
    size: str
    shape: str


class KeyedShape(Shape):
    table_name = "crp_keyed"
    bore_diameter: float
    bore_length: float
    counterbore_diameter: float
    counterbore_depth: float
    keyway_width: float
    keyway_top: float


class ShrinkShape(Shape):
    table_name = "crp_shrink"
    standard: bool
    shaft_diameter: float
    bore_diameter: float
    counterbore_diameter: float | None
    counterbore_depth: float | None
    min_shaft_length: float | None
    taps: int | None
    tap_size: float | None
    tap_depth: float | None
    tap_circle_diameter: float | None
    drawing_taps: int | None
    drawing_tap_size: float | None


class BoltedShape(Shape):
    table_name = "crp_bolted"
    standard: bool
    screws: int
    screw_size: float
    bolt_circle_diameter: float
    hole_diameter: float | None
    counterbore_diameter: float | None
    counterbore_depth: float | None
    bore_diameter: float | None
    pilot_diameter: float | None
    pilot_depth: float | None
    waist_diameter: float | None


class Gearbox(Row):
    table_name = "crp_gearboxes"
    key_columns = ("size", "gearbox", "clamping")
    size: str
    gearbox: str
    clamping: str
    shape: str | None


@cache
def rack_sizes() -> dict[str, RackSize]:
    return {row.size: row for row in load(RackSize)}


@cache
def pinion_sizes() -> dict[str, PinionSize]:
    return {row.size: row for row in load(PinionSize)}


@cache
def speed_ratings(size: str) -> tuple[SpeedRating, ...]:
    """Slowest first."""
    return tuple(row for row in load(SpeedRating) if row.size == size)


def rated_point(size: str) -> SpeedRating:
    """The force and torque at the speed that the rated life refers to."""
    return next(row for row in speed_ratings(size) if row.speed == pinion_sizes()[size].rated_speed)


def rating_curve(size: str) -> tuple[Values, ...]:
    names = ("speed", "linear_speed", "force", "torque")
    return tuple({name: row.value(name) for name in names} for row in speed_ratings(size))


def add_ambient_range(ratings: Figures, *, borrowed: bool = False) -> None:
    """The installation guide prints it for racks and their pinions."""
    (row,) = load(Tolerances)
    for end in ("min", "max"):
        value = row.value(f"{end}_temperature")
        as_racks = replace(value, source=Source.DERIVED, note="that of the CRP racks")
        ratings.put(f"{end}_ambient_temperature", as_racks if borrowed else value)


@cache
def shapes(size: str) -> dict[str, Shape]:
    rows: tuple[Shape, ...] = (*load(KeyedShape), *load(ShrinkShape), *load(BoltedShape))
    return {row.shape: row for row in rows if row.size == size}


@cache
def gearboxes(size: str) -> dict[str, list[Gearbox]]:
    """A gearbox has one row for each way to clamp a pinion to it."""
    found: dict[str, list[Gearbox]] = {}
    for row in load(Gearbox):
        if row.size == size:
            found.setdefault(row.gearbox, []).append(row)
    return found


def rack_code(size: str, length: float) -> str:
    return f"CRP{size}-R-S-{length:g}"


def pinion_code(size: str, material: str, shape: str) -> str:
    return f"CRP{size}-P-{material}-{shape}"


def pinion_codes(size: str) -> tuple[str, ...]:
    return tuple(
        pinion_code(size, material, name)
        for name, shape in shapes(size).items()
        for material in ("AS" if isinstance(shape, BoltedShape) else "S")
    )
