"""What the maker's installation guide says of racks, and what pinions and ring gears take over from it."""

from catalogs.crp.rack_mounting import tolerances
from catalogs.fitting import Supply

SAFETY = (
    "The mesh pushes the pinion away from the teeth. The guides and the drive's bearings must carry that force.",
    "Keep the pinion's rollers from rusting: rust destroys their needle bearings, and then the drive fails.",
    f"Use it only from {tolerances().min_temperature:g} to {tolerances().max_temperature:g} °C, "
    "and not where the temperature swings widely.",
    f"Running dry is on request only, up to {tolerances().max_dry_speed:g} m/s at the teeth, and may shorten the life.",
)
GREASE = Supply("Grease", "a thin film", "For the teeth, against rust. The catalogue names no grade: ask the maker")


def seating() -> str:
    return (
        "Turn the pinion until one roller alone is at the bottom of a gap, press it in with about "
        f"{tolerances().seating_force:g} N, and lock its bracket. Never hold it in mesh with a spring."
    )


def lubricating() -> str:
    return "Let the teeth face sideways or down, or else cover them. Lubricate them against rust."
