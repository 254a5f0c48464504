"""A ring gear's mating frames."""

from catalogs.part import Part
from geometry.interfaces.frame import MINUS_X, MINUS_Z, PLUS_X, PLUS_Z, Interface, Interfaces, on_axis, source_of


def interfaces(gear: Part) -> Interfaces:
    return {
        "mounting_face": on_axis(gear, 0.0, MINUS_Z, "The face at z = 0. The x direction points at a gap."),
        "outer_face": on_axis(gear, gear["width"], PLUS_Z, "The other face.", "width"),
        "pinion_axis": Interface(
            (gear["centre_distance"], 0.0, gear["width"] / 2),
            MINUS_Z,
            MINUS_X if gear.options["series"] == "CGE" else PLUS_X,
            source_of(gear, "centre_distance", "width"),
            "For the centre of a pinion on +X. The x direction points at the gap there.",
        ),
    }
