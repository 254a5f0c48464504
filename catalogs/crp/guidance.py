"""What the maker's installation guide says of racks, and what pinions and ring gears take over from it."""

import math
from dataclasses import replace

from catalogs.crp.rack_mounting import tolerances
from catalogs.fitting import Listing, Supply
from catalogs.values import Value, Values, label, weakest

SAFETY = (
    "The mesh pushes the pinion away from the teeth. The guides and the drive's bearings must carry that force.",
    "Keep the pinion's rollers from rusting: rust destroys their needle bearings, and then the drive fails.",
    f"Use it only from {tolerances().min_temperature:g} to {tolerances().max_temperature:g} °C, "
    "and not where the temperature swings widely.",
    f"Running dry is on request only, up to {tolerances().max_dry_speed:g} m/s at the teeth, and may shorten the life.",
)
GREASE = Supply("Grease", "a thin film", "For the teeth, against rust. The catalogue names no grade: ask the maker")
TILTING = (
    "Choose a gearbox whose data state a tilting rigidity of at least radial load × its distance from the output "
    "bearing, as in the table. One that is merely strong enough may let the pinion lift out of the teeth."
)
NO_ANGLE = "The angle that the tilting rigidity refers to: its rule gives a moment only."
BEARING_DISTANCES = (0, 25, 50, 100)  # mm behind the pinion's face


def seating_steps(result: str, on_ring: bool = False) -> list[str]:
    """`result` says where the pinion stands once it is seated."""
    limit = tolerances()
    square = f", and square to the rack's side within ±{limit.shaft_squareness:g}°"
    return [
        "Put the drive on a bracket that slides, or turns on an eccentric, towards the teeth. Set its shaft parallel "
        f"to the {'axis of the gear' if on_ring else 'ledge'} within ±{limit.shaft_parallelism:g} mm"
        f"{'' if on_ring else square}. The rollers must bear on the teeth's whole width.",
        f"{seating()} That leaves a gap of {limit.min_mesh_gap:g} to {limit.max_mesh_gap:g} mm. {result}",
        "Never seat it with two rollers near the roots: that damages the teeth and the guides.",
        lubricating(),
    ]


def seating() -> str:
    return (
        "Turn the pinion until one roller alone is at the bottom of a gap, press it in with about "
        f"{tolerances().seating_force:g} N, and lock its bracket. Never hold it in mesh with a spring."
    )


def lubricating() -> str:
    return "Let the teeth face sideways or down, or else cover them. Lubricate them against rust."


def limits(*names: str, borrowed: bool = False) -> dict[str, Value]:
    """The guide's figures. It is written for racks, so for a ring gear they are `borrowed`, and count as derived."""
    values = {name: tolerances().value(name) for name in names}
    return {name: from_racks(value) for name, value in values.items()} if borrowed else values


def from_racks(value: Value) -> Value:
    if value.value is None:
        return value
    return replace(value, source=weakest(value), note=f"Taken over from the racks' procedure. {value.note}".strip())


def radial_loads(forces: Values, angle: Value, overhang: Value) -> tuple[dict[str, Value], Listing]:
    """What the gearbox must carry, as figures and as a table. `forces` are at the teeth, by their case."""
    figures, rows = {"max_pressure_angle": angle, "overhang": overhang}, []
    for case, force in forces.items():
        if force.value is None or angle.value is None or overhang.value is None:
            continue
        load = force.value * math.sin(math.radians(angle.value))
        pushing = Value(round(load), "N", weakest(force, angle), "force at the teeth × sin(pressure angle)")
        source = weakest(pushing, overhang)
        moments = [round(load * (overhang.value + back) / 1000, 1) for back in BEARING_DISTANCES]
        rows.append((label(case), str(pushing), *(str(Value(moment, "Nm", source)) for moment in moments)))
        if case == "acceleration":
            figures["radial_load"] = pushing
            rule = "radial load × overhang, with the gearbox's bearing at the pinion's face"
            figures["least_tilting_rigidity"] = Value(moments[0], "Nm", source, rule)
    header = ("Load", "Radial load", *(f"{back} mm" for back in BEARING_DISTANCES))
    return figures, Listing(
        "Tilting rigidity needed, by the bearing's distance from the pinion (derived)", header, rows
    )


def crosswise(screws: int) -> list[int]:
    """Each screw's turn round a circle: opposite ones in pairs, then those between.

    >>> crosswise(8)
    [1, 5, 3, 7, 2, 6, 4, 8]
    """
    bits = screws.bit_length() + 1
    shares = (int(f"{index:0{bits}b}"[::-1], 2) / 2**bits for index in range(2**bits))
    order = list(dict.fromkeys(int(share * screws) for share in shares))
    return [order.index(screw) + 1 for screw in range(screws)]
