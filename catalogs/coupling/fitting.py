"""Aligning, arranging and greasing a gear coupling."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from catalogs.coupling.part import ENDS, SHAFT_DISTANCE
from catalogs.coupling.tables import CouplingType, coupling_types
from catalogs.fitting import Fitting, Listing, Stage, Supply
from catalogs.part import Figures, Part
from catalogs.tables import Row, load
from catalogs.values import NO_VALUES, Values

ALIGNING, GREASING = "Mounting and alignment", "Arrangement and greasing"
LIMITS = ("max_parallel_offset", "max_gap_difference", "max_mesh_angle", "min_axial_travel", "max_axial_travel")


class Grease(Row):
    table_name = "coupling_greases"
    key_columns = ("maker",)
    maker: str
    grease: str


class Service(Row):
    table_name = "coupling_service"
    key_columns = ("maker",)
    maker: str
    first_grease_change: float
    later_grease_changes: float


@cache
def greases() -> tuple[Grease, ...]:
    return load(Grease)


def type_of(coupling: Part) -> CouplingType:
    return coupling_types()[coupling.options["series"]]


def fitting(coupling: Part) -> Fitting:
    kind, limits, grease = type_of(coupling), _limits(coupling), _grease(coupling)
    choice = Listing("Recommended greases", ("Maker", "Grease"), [(row.maker, row.grease) for row in greases()])
    names = ", ".join(f"{row.maker} {row.grease}" for row in greases())
    return Fitting(
        stages=(
            Stage(ALIGNING, tuple(_aligning(coupling, limits)), limits),
            Stage(GREASING, (*_arranging(kind), *_greasing(kind, grease)), grease, [choice]),
        ),
        safety=tuple(_safety(coupling)),
        to_order=(
            Supply("Grease", f"{grease['grease']} a filling", f"One of {names}."),
            Supply("Thread sealant", "as needed", "For the grease plugs."),
        ),
        lacking=tuple(_lacking(coupling, limits)),
    )


def _limits(coupling: Part) -> Values:
    figures, size = Figures(NO_VALUES), coupling.dimensions
    between = SHAFT_DISTANCE if type_of(coupling).has_spacer else "gap"
    figures.put(between, size[between])
    for end in ENDS:
        figures.derive(f"{end}_shaft_engagement", coupling["hub_length"], "mm", "the length of the hub's bore")
        if size["hub_length"].mark:
            figures.put(f"{end}_shaft_engagement", size["hub_length"])
    figures.put("alignment_clearance", size["alignment_clearance"])
    for name in LIMITS:
        if name in coupling.ratings:
            figures.put(name, coupling.ratings[name])
        if name == "max_parallel_offset" and (offset := figures.values[name]).value:
            rule = "2 × parallel offset: the gauge passes both sides in one turn"
            figures.derive("max_dial_swing", 2 * offset.value, "mm", rule)
            if offset.mark:
                figures.put("max_dial_swing", replace(offset, value=2 * offset.value, note=rule))
    return figures.values


def _grease(coupling: Part) -> Values:
    figures = Figures(NO_VALUES)
    for name in ("grease", "upper_grease", "lower_grease"):
        if name in coupling.ratings:
            figures.put(name, coupling.ratings[name])
    figures.copy(load(Service)[0], "first_grease_change", "later_grease_changes")
    return figures.values


def _aligning(coupling: Part, limits: Values) -> Iterator[str]:
    kind = type_of(coupling)
    yield "Clean and deburr shafts, keys and bores. Slip each sleeve, with its seal, over its shaft before the hub."
    yield (
        f"Fit each hub with its inner face flush with the shaft's end, which engages "
        f"{limits['first_shaft_engagement']} of shaft."
    )
    if not kind.has_spacer:
        yield f"Set the machines so that the gap between the hubs is {limits['gap']}."
    elif coupling.has(SHAFT_DISTANCE):
        yield f"Set the machines so that the shaft ends are {limits[SHAFT_DISTANCE]} apart."
    else:
        yield "Set the shaft ends apart by the length that was ordered, which this code does not give."
    if kind.middle == "shaft":
        yield f"The floating shaft then leaves a gap of {coupling.dimensions['gap']} between the hubs at each end."
    if "geared" in (coupling.options["first_hub"], coupling.options["second_hub"]):
        yield f"Draw the sleeves back. That takes {limits['alignment_clearance']} of free shaft behind a geared hub."

    tool = "an inside micrometer" if kind.has_spacer else "a feeler gauge, on a gauge block if need be"
    gap = f"Angle: measure between the hubs' faces at four places 90° apart with {tool}."
    if limits["max_gap_difference"].value is not None:
        yield f"{gap} Widest less narrowest must not exceed {limits['max_gap_difference']}."
    elif "max_mesh_angle" in limits:
        yield f"{gap} Make them equal: angle and offset together may tilt each mesh by {limits['max_mesh_angle']}."
    else:
        yield f"{gap} Make them equal; the catalogue has no limit for this type."

    dial = "Offset: clamp a dial gauge to one shaft, with its tip on the other hub, and take it round one turn."
    if "max_dial_swing" in limits:
        swing, offset = limits["max_dial_swing"], limits["max_parallel_offset"]
        yield f"{dial} The pointer may swing {swing} in all, which is an offset of {offset}."
    elif kind.has_one_mesh:
        yield f"{dial} One mesh takes up no offset: any swing needs a second coupling and an intermediate shaft."
    elif kind.has_spacer:
        yield f"{dial} The limit follows from the length: put that in the code."
    else:
        yield f"{dial} Bring the swing to nothing; the catalogue has no limit for this type."
    yield "Shim and shift the machines, bolt them down, and measure both again."
    if limits["max_axial_travel"].value is not None:
        low, high = limits["min_axial_travel"], limits["max_axial_travel"]
        yield f"In service, end float and heat together may change the gap by {low} to +{high}."


def _arranging(kind: CouplingType) -> Iterator[str]:
    if kind.has_spacer:
        yield "The two meshes carry the piece between them, and take up offset by tilting it."
    elif kind.has_one_mesh:
        yield "Use this type in pairs, at the two ends of an intermediate shaft. For one alone, ask the maker."
    else:
        yield "One coupling joins two shafts that each run in their own bearings."
        yield "Between two of these couplings, an intermediate shaft needs fixed bearings of its own."
    if not kind.has_spacer:
        yield "Between a coupling with two meshes and one with a single mesh, it needs a self-aligning bearing."


def _greasing(kind: CouplingType, grease: Values) -> Iterator[str]:
    yield "Coat the teeth of hubs and sleeves well with one of the listed greases."
    yield "Close the flanges on their O-ring, and tighten the fitted bolts evenly, crosswise."
    shares = ", half at each end" if kind.has_spacer else ""
    if "upper_grease" in grease:
        shares = f": {grease['upper_grease']} above the plate and {grease['lower_grease']} below it"
    yield (
        "Put a nipple in one plug hole, and take the opposite plug out to let the air go. "
        f"Fill with a grease gun, to {grease['grease']} in all{shares}."
    )
    yield "Take the nipple out. Put sealant on both plugs, and screw them in."
    yield (
        f"Change the grease after the first {grease['first_grease_change']} of running, "
        f"and then every {grease['later_grease_changes']}. For gear oil in place of grease, ask the maker."
    )


def _safety(coupling: Part) -> Iterator[str]:
    kind, ratings = type_of(coupling), coupling.ratings
    yield "Lock the drive off and secure its load before you open the coupling. Run it only under a guard."
    if ratings["structural_offset"].value:
        yield "Never align to the structural offset: the parts can take that up, but do not last at it."
    if kind.has_one_mesh:
        yield "This type has one mesh, and takes up no parallel offset on its own."
    elif not kind.has_spacer:
        yield "An intermediate shaft without its bearings runs askew and vibrates."
    if kind.has_brake:
        yield f"The brake {kind.middle}'s size may lower the speed limit of {ratings['max_speed']}: ask the maker."
    elif kind.has_spacer:
        yield "The speed limit depends on the length: ask the maker."


def _lacking(coupling: Part, limits: Values) -> Iterator[str]:
    yield "The fitted bolts' size and tightening torque, and the fit of the bores."
    names = {
        "max_parallel_offset": "offset",
        "max_gap_difference": "gap difference",
        "max_axial_travel": "axial travel",
    }
    if unknown := [words for name, words in names.items() if limits[name].value is None]:
        yield f"This type's limits of {', '.join(unknown)}."
    if type_of(coupling).middle == "plate":
        yield "Which hub goes on top."
    yield "The catalogue's pictures of the arrangements: ours follow its text."
