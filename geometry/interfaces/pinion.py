"""A pinion's mating frames. Their x direction points at a roller."""

from catalogs.part import Part
from geometry.interfaces.frame import MINUS_Z, PLUS_Z, Interface, Interfaces, on_axis


def interfaces(pinion: Part) -> Interfaces:
    length = pinion["length"]
    return {
        "mounting_face": _mounting_face(pinion),
        "outer_face": on_axis(pinion, length, PLUS_Z, "The face away from the gearbox.", "length"),
        "centre": on_axis(pinion, length / 2, PLUS_Z, "Midway between the flanges; it meets `pinion_axis`.", "length"),
    }


def _mounting_face(pinion: Part) -> Interface:
    if pinion.has("pilot_diameter") and pinion["pilot_diameter"] > pinion["bolt_circle_diameter"]:
        note = "The floor of the pilot recess, which the screws clamp to the gearbox."
        return on_axis(pinion, pinion["pilot_depth"], MINUS_Z, note, "pilot_depth")
    return on_axis(pinion, 0.0, MINUS_Z, "The face towards the gearbox.")
