"""Standard socket head cap screws, for the fasteners that the makers leave out."""

from functools import cache

from catalogs.tables import Row, load

LEAST_CLEARANCE = 1.05  # a hole over its screw: the fine series of ISO 273


class CapScrew(Row):
    table_name = "cap_screws"
    size: float
    thread_pitch: float
    head_diameter: float
    head_height: float
    hole_diameter: float
    counterbore_diameter: float


@cache
def cap_screws() -> dict[float, CapScrew]:
    """By thread diameter, smallest first."""
    return {screw.size: screw for screw in load(CapScrew)}


def passes_through(size: float, hole: float) -> bool:
    return round(LEAST_CLEARANCE * size, 1) <= hole
