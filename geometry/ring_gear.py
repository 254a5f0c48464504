"""The ring gear's solid."""

import cadquery as cq

from catalogs.part import Part
from geometry.profiles.ring_gear import profile
from geometry.solids import add_part, extrude


def model(gear: Part) -> cq.Assembly:
    assembly = cq.Assembly(name=gear.model_name)
    add_part(assembly, "gear", extrude(profile(gear), gear["width"]), "steel")
    return assembly
