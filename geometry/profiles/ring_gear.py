"""The ring gear seen on its face, with a gap centred on +X."""

import cmath
import math

from catalogs.crp.ring_gear import BACK_DIAMETER
from catalogs.crp.roller_mesh import ring_mesh
from catalogs.part import Part
from geometry.profiles.outline import (
    Arc,
    Chain,
    Circle,
    Profile,
    backwards,
    fit_spline,
    mapped,
    on_circle,
    repeated_round,
)


def profile(gear: Part) -> Profile:
    teeth = repeated_round(tooth(gear), int(gear["teeth"]))
    if gear.options["series"] == "CGE":
        return Profile(teeth, (back(gear), *bolt_holes(gear)))
    return Profile(back(gear), (teeth, *bolt_holes(gear)))


def tooth(gear: Part) -> Chain:
    """From the root on +X, counter-clockwise over the tip to the next root."""
    mesh, tip_radius = ring_mesh(gear, gear.options["series"]), gear["tip_diameter"] / 2
    pitch = math.tau / gear["teeth"]
    rising = fit_spline(mesh.contact, 0, mesh.turn_at_radius(tip_radius))
    (falling,) = backwards(mapped([rising], lambda point: point.conjugate() * cmath.rect(1, pitch)))
    return rising, Arc(rising.end, cmath.rect(tip_radius, pitch / 2), falling.start), falling


def back(gear: Part) -> Circle:
    """The side without teeth: the bore of an external gear, the outside of an internal one."""
    return Circle(0j, gear[BACK_DIAMETER[gear.options["series"]]] / 2)


def bolt_holes(gear: Part) -> list[Circle]:
    if not gear.has("bolt_circle_diameter"):
        return []
    centres = on_circle(gear["bolt_circle_diameter"], gear["bolt_holes"])
    return [Circle(centre, gear["bolt_hole_diameter"] / 2) for centre in centres]
