"""A gear coupling's ratings, grease and permitted misalignment."""

import math

from catalogs.coupling.tables import AlignmentRow, CouplingSize, SingleRow, size_row
from catalogs.part import Figures
from catalogs.values import Source, Value, Values

SPACER_ANGLE = 0.1  # degrees at each mesh, printed for the types with a spacer or a floating shaft
AXIAL_TRAVEL = ("min_axial_travel", "max_axial_travel")
ALIGNMENT = ("max_parallel_offset", "max_gap_difference", *AXIAL_TRAVEL, "structural_offset")


def ratings(size: CouplingSize, shaft_distance: float | None, user: Values) -> Values:
    found, kind = Figures(user), size.type
    found.put("rated_torque", size.value("rated_torque"))
    if kind.has_spacer:
        found.missing("max_speed", "rpm", "It depends on the length: ask the maker.")
    else:
        found.put("max_speed", size.value("max_speed"))
    for name, unit in (("mass", "kg"), ("inertia", "kg·m²")):
        if kind.has_spacer or kind.has_brake:
            found.missing(name, unit)
        else:
            found.put(name, size.value(name))
    _add_grease(found, size)
    for end in ("min", "max"):
        found.missing(f"{end}_ambient_temperature", "°C")

    limits = _alignment(size, shaft_distance)
    for name in ALIGNMENT:
        found.put(name, limits.get(name, Value(None, "mm", Source.MISSING, "Ask the maker.")))
    if kind.has_spacer:
        found.put("max_mesh_angle", Value(SPACER_ANGLE, "deg", Source.PRINTED))
    return found.values


def _add_grease(found: Figures, size: CouplingSize) -> None:
    kind = size.type
    if kind.middle == "plate":
        for name in ("upper_grease", "lower_grease"):
            found.put(name, size.value(name))
        found.derive("grease", found["upper_grease"] + found["lower_grease"], "kg", "upper + lower")
    elif kind.has_spacer:
        found.derive("grease", 2 * size_row(SingleRow, size.size).grease, "kg", "twice that of SEM or CEM")
    else:
        found.put("grease", size.value("single_grease" if kind.has_brake and kind.has_one_mesh else "grease"))


def _alignment(size: CouplingSize, shaft_distance: float | None) -> dict[str, Value]:
    """The table is for SSM and CCM. For the other types the catalogue gives only these few rules."""
    kind, row = size.type, size_row(AlignmentRow, size.size)
    if kind.has_one_mesh:
        limits = {"max_parallel_offset": Value(0, "mm", Source.DERIVED, "one mesh alone takes up no offset")}
        if not kind.has_brake:
            for name in AXIAL_TRAVEL:
                limits[name] = Value(getattr(row, name) / 2, "mm", Source.DERIVED, "half that of SSM or CCM")
        return limits
    if kind.middle is None:
        return {name: row.value(name) for name in ALIGNMENT}
    if not kind.has_spacer:
        return {}
    if shaft_distance is None:
        return {"max_parallel_offset": Value(None, "mm", Source.MISSING, "It follows from the spacer's length.")}
    # Where the teeth stand is not printed, so take the least distance that the two meshes can have.
    span, rule = shaft_distance, "distance between shaft ends"
    if kind.middle == "shaft":
        span -= 2 * (size.number("gap") + size.number("hub_length"))
        rule = "(distance between shaft ends − 2 × gap − 2 × hub length)"
    offset = span * math.tan(math.radians(SPACER_ANGLE))
    return {"max_parallel_offset": Value(offset, "mm", Source.DERIVED, f"{rule} × tan {SPACER_ANGLE}°")}
