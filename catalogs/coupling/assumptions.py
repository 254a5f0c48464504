"""What the catalogue does not print of a gear coupling: teeth, flanges, bolts and brake. One rule serves all sizes."""

import math

from catalogs.part import Figures
from catalogs.values import number

MODULES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)  # ISO 54, first choice
ADDENDUM, DEDENDUM = 1, 1.25  # in modules
BOLT_SIZES = (6, 8, 10, 12, 16, 20, 24, 30, 36)
# A hexagon bolt and its nut, in bolt diameters.
ACROSS_CORNERS, HEAD_HEIGHT, NUT_HEIGHT, BOLT_OVERHANG = 1.75, 0.65, 0.8, 1.1


def add_teeth(figures: Figures) -> None:
    """The teeth and the sleeve's wall share the room between the hub's diameter and the sleeve's."""
    hub, sleeve = figures["hub_diameter"], figures["sleeve_diameter"]
    room = (sleeve - hub) / 2
    module = max((module for module in MODULES if module <= room / 6), default=MODULES[0])
    figures.assume("module", module, "mm", "the largest standard one within 1/6 of the room between hub and sleeve")
    teeth = 2 * round((hub + 0.8 * room) / figures["module"] / 2)
    figures.assume("teeth", teeth, "", "an even number that puts the pitch circle 40 % of the way from hub to sleeve")
    figures.require_whole("teeth")
    module, pitch = figures["module"], figures["module"] * figures["teeth"]
    figures.require(
        24 <= figures["teeth"] <= 300 and hub + 3 * module < pitch < sleeve - 5 * module,
        f"24 to 300 teeth must fit between the hub (Ø{number(hub)}) and the sleeve's wall (Ø{number(sleeve)})",
        *("teeth", "module", "hub_diameter", "sleeve_diameter"),
    )
    figures.assume("face_width", round(0.3 * figures["sleeve_length"]), "mm", "30 % of the sleeve's length")
    figures.require(
        0 < figures["face_width"] <= figures["sleeve_length"] / 2,
        "the hub's teeth must lie within the sleeve's, which take half its length",
        *("face_width", "sleeve_length"),
    )


def add_bolts(figures: Figures) -> None:
    """The bolts stand midway on the rim that the flange has outside the sleeve."""
    outside, sleeve = figures["outside_diameter"], figures["sleeve_diameter"]
    thread = max((size for size in BOLT_SIZES if size <= (outside - sleeve) / 4), default=BOLT_SIZES[0])
    figures.assume("bolt_size", thread, "mm", "the largest thread within half the width of the flange's rim")
    figures.assume("bolt_circle_diameter", (outside + sleeve) / 2, "mm", "the middle of the flange's rim")
    size, circle = figures["bolt_size"], figures["bolt_circle_diameter"]
    figures.assume("bolts", 2 * round(math.pi * circle / (10 * size)), "", "an even number, about 5 diameters apart")
    figures.require_whole("bolts")
    head, bolts = ACROSS_CORNERS * size, figures["bolts"]
    body = max(figures[name] for name in ("sleeve_diameter", "rigid_hub_diameter") if figures.has(name))
    figures.require(
        size >= 3 and body < circle - head and circle + head < outside,
        f"bolts of M3 or more must have their heads between Ø{number(body)} and Ø{number(outside)}",
        *("bolt_size", "bolt_circle_diameter", "outside_diameter", "sleeve_diameter", "rigid_hub_diameter"),
    )
    figures.require(
        3 <= bolts <= 120 and head < circle * math.sin(math.pi / bolts),
        "3 to 120 bolts must clear each other",
        *("bolts", "bolt_size"),
    )
    figures.assume("flange_thickness", round(0.04 * outside + 4), "mm", "4 % of the outside diameter, plus 4 mm")


def add_brake(figures: Figures, is_drum: bool) -> None:
    """Only the diameter is asked of the buyer. A drum's rim stands centred on its web."""
    outside = figures["outside_diameter"]
    figures.missing("brake_diameter", "mm", "The buyer chooses it.")
    if not figures.has("brake_diameter"):
        if is_drum:
            figures.missing("brake_width", "mm", "Assumed from the brake's diameter unless given.")
        return
    diameter = figures["brake_diameter"]
    figures.require(
        outside < diameter <= 10 * outside,
        f"the brake must be larger than the flange (Ø{number(outside)}), and at most ten times as large",
        *("brake_diameter", "outside_diameter"),
    )
    if not is_drum:
        return
    figures.assume("brake_width", round(0.375 * diameter), "mm", "3/8 of the drum's diameter")
    figures.assume("brake_rim_thickness", round(0.04 * diameter), "mm", "4 % of the drum's diameter")
    figures.require(
        figures["web_thickness"] < figures["brake_width"] <= diameter,
        f"the drum must be wider than its web ({number(figures['web_thickness'])} mm) and no wider than its diameter",
        "brake_width",
    )
    figures.require(
        diameter - 2 * figures["brake_rim_thickness"] > outside,
        f"the drum's rim ({number(figures['brake_rim_thickness'])} thick) must clear the flange (Ø{number(outside)})",
        *("brake_diameter", "brake_rim_thickness"),
    )
