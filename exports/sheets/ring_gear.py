"""The ring gear's sheet: face view with its pinion, section, and an enlarged tooth."""

import cmath
import math
from functools import partial

from catalogs.crp.ring_gear import BACK_DIAMETER
from catalogs.part import Part
from exports.drawing.blocks import value_table
from exports.drawing.compose import compose
from exports.drawing.sheet import Layer, Sheet
from exports.drawing.view import View, shown
from exports.sheets.common import curve_table, notes, title_block
from geometry.profiles import ring_gear as profiles
from geometry.profiles.meshing import ring_gear_turn
from geometry.profiles.outline import Circle, Profile, arc_about, on_circle, placed, rectangle, repeated_round
from geometry.profiles.regions import band, mirrored, profiles_of

GEAR_DATA = ("teeth", "ratio", "centre_distance", "root_diameter", "tip_diameter", "tip_land", "width")
RATINGS = ("rated_torque", "rated_speed", "acceleration_torque", "emergency_stop_torque", "mass", "inertia")


def sheets(gear: Part) -> list[Sheet]:
    sheet = compose(
        title_block(gear),
        main=[partial(_face, gear, profiles.profile(gear)), partial(_section, gear)],
        details=[partial(_tooth, gear)],
        tables=[
            value_table("Gear", gear.dimensions, GEAR_DATA),
            value_table("Ratings", gear.ratings, RATINGS),
            curve_table(gear),
        ],
        notes=notes(gear),
    )
    return [sheet]


def _face(gear: Part, outline: Profile, scale: float) -> View:
    view, size = View("", scale), gear.dimensions
    outside = Circle(0j, _outside_diameter(gear) / 2)
    view.draw(outline)
    view.centre_cross(outside)
    view.cutting_plane("A", -1j * outside.radius, 1j * outside.radius)

    axis = complex(gear["centre_distance"])
    flange = Circle(axis, gear["pinion_diameter"] / 2)
    centres = on_circle(gear["roller_circle_diameter"], gear["rollers"], ring_gear_turn(gear))
    view.draw(flange, *(Circle(axis + centre, gear["roller_diameter"] / 2) for centre in centres), layer=Layer.PHANTOM)
    view.centre_cross(flange)
    view.dimension(0j, axis, "below", size["centre_distance"], "{} centre distance")
    view.callout(flange, 55, f"Pinion CRP{gear.options['size']}-P", f"Ø{shown(size['pinion_diameter'])}")

    pitch = math.tau / gear["teeth"]
    root = cmath.rect(gear["root_diameter"] / 2, round(0.375 * gear["teeth"]) * pitch)
    view.detail_mark("B", Circle(root, gear["root_diameter"] / 2 * pitch * 1.1), 135)
    if holes := profiles.bolt_holes(gear):
        bolt_circle = Circle(0j, gear["bolt_circle_diameter"] / 2)
        view.draw(bolt_circle, layer=Layer.CENTRE)
        on = f"on Ø{shown(size['bolt_circle_diameter'])}, the first in line with a gap"
        count = shown(size["bolt_holes"])
        view.diameter(holes[len(holes) * 5 // 8], size["bolt_hole_diameter"], -135, f"{count} × Ø{{}} through", on)
    return view


def _section(gear: Part, scale: float) -> View:
    """Drawn through two gaps, since teeth are never hatched; bolt holes are turned into the plane."""
    view, width = View("A–A", scale), gear["width"]
    back = BACK_DIAMETER[gear.options["series"]]
    rim = band(0, width, *sorted((gear["root_diameter"], gear[back]), reverse=True))
    if gear.has("bolt_circle_diameter"):
        circle, hole = gear["bolt_circle_diameter"], gear["bolt_hole_diameter"]
        rim -= band(0, width, circle + hole, circle - hole)
        for side in (0.5j, -0.5j):
            view.centre_line(side * circle, width + side * circle)
    view.section(*profiles_of(rim | mirrored(rim)))
    for diameter in (gear["tip_diameter"], gear[back]):
        view.draw(rectangle(-0.5j * diameter, complex(width, diameter / 2)))
    view.centre_line(0j, complex(width))

    bottom = -0.5j * _outside_diameter(gear)
    view.dimension(bottom, bottom + width, "below", gear.dimensions["width"])
    for name, form in ((back, "Ø{}"), ("root_diameter", "Ø{} root"), ("tip_diameter", "Ø{} tip")):
        edge = complex(width, gear[name] / 2)
        view.dimension(edge.conjugate(), edge, "right", gear.dimensions[name], form)
    return view


def _tooth(gear: Part, scale: float) -> View:
    """Two teeth, turned so that they point up, and moved to the origin."""
    view, size = View("B", scale), gear.dimensions
    side = 1 if gear.options["series"] == "CGE" else -1
    root, pitch, radius = gear["root_diameter"] / 2, math.tau / gear["teeth"], gear["roller_diameter"] / 2
    upright = partial(placed, offset=-1j * side * root, factor=1j * side)
    teeth = repeated_round(profiles.tooth(gear), int(gear["teeth"]), (-1, 0))
    view.draw(upright(teeth))
    view.draw(upright((arc_about(0j, root - side * radius, -pitch, pitch),)), layer=Layer.THIN)
    for angle in (-pitch, pitch):
        ends = (1j * side * (cmath.rect(each, angle) - root) for each in (root, root - side * radius))
        view.line(*ends, layer=Layer.THIN)
    roller = Circle(1j * radius, radius)
    view.draw(roller, layer=Layer.PHANTOM)
    view.centre_cross(roller)
    view.diameter(roller, size["roller_diameter"], 80, "Roller Ø{}")
    tip = 1j * side * (cmath.rect(gear["tip_diameter"] / 2, side * pitch / 2) - root)
    view.callout(tip, 110, f"Land {shown(size['tip_land'])}")
    return view


def _outside_diameter(gear: Part) -> float:
    return gear["outside_diameter"] if gear.has("outside_diameter") else gear["tip_diameter"]
