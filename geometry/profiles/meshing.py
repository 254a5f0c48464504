"""Where a pinion stands, and how it is turned, to mesh with a rack or a ring gear."""

import math
from dataclasses import dataclass

from catalogs.crp.roller_mesh import rack_mesh
from catalogs.part import Part


@dataclass(frozen=True)
class Pose:
    """In the frame of the rack or gear: the pinion's axis, the z of its first face, and its turn about Z."""

    axis: complex
    z: float
    turn: float


def on_rack(rack: Part, pinion: Part, x: float) -> Pose:
    """With its axis above `x`, rolled there from x = 0, where a roller points straight down."""
    turn = -math.pi / 2 - x / rack_mesh(rack).rolling_radius
    return Pose(complex(x, rack["installation_height"]), _centred(rack, pinion), turn)


def on_ring_gear(gear: Part, pinion: Part) -> Pose:
    """On +X, with a roller at the bottom of the gap there."""
    return Pose(complex(gear["centre_distance"]), _centred(gear, pinion), ring_gear_turn(gear))


def ring_gear_turn(gear: Part) -> float:
    return math.pi if gear.options["series"] == "CGE" else 0


def _centred(toothed: Part, pinion: Part) -> float:
    return (toothed["width"] - pinion["length"]) / 2
