"""What a family offers in `exports/sheets/`, and the way to it."""

from typing import TYPE_CHECKING, Protocol

from catalogs.part import Part

if TYPE_CHECKING:
    from catalogs.fitting import Stage
    from exports.drawing.sheet import Sheet
    from exports.sheets.installation.pictures import Pictures


class Drafter(Protocol):
    def sheets(self, part: Part, /) -> "list[Sheet]":
        """Asked of every part, with a body or without."""


def drafter_of(family: str) -> Drafter:
    """Imported when first needed, and by name, so that mypy checks each module against the protocol."""
    match family:
        case "rack":
            from exports.sheets import rack

            return rack
        case "pinion":
            from exports.sheets import pinion

            return pinion
        case "ring-gear":
            from exports.sheets import ring_gear

            return ring_gear
        case "reducer":
            from exports.sheets import reducer

            return reducer
        case "rv-reducer":
            from exports.sheets import rv_reducer

            return rv_reducer
        case "grease":
            from exports.sheets import grease

            return grease
        case "coupling":
            from exports.sheets import coupling

            return coupling
    raise LookupError(f"The family {family} has no sheets.")


class Illustrator(Protocol):
    def pictures(self, part: Part, stage: "Stage", /) -> "Pictures":
        """What the installation sheet of one stage of the part's fitting shows."""


def illustrator_of(family: str) -> Illustrator:
    """As `drafter_of`. A family whose fitting has no stages has none."""
    match family:
        case "rack":
            from exports.sheets.installation import rack

            return rack
        case "pinion":
            from exports.sheets.installation import pinion

            return pinion
        case "ring-gear":
            from exports.sheets.installation import ring_gear

            return ring_gear
        case "coupling":
            from exports.sheets.installation import coupling

            return coupling
        case "reducer":
            from exports.sheets.installation import reducer

            return reducer
        case "rv-reducer":
            from exports.sheets.installation import rv_reducer

            return rv_reducer
    raise LookupError(f"The family {family} has no installation pictures.")
