"""What a family offers in `geometry/`, and the way to it. Only a `Modeller` loads the CAD kernel."""

from typing import TYPE_CHECKING, Protocol

from catalogs.part import Part
from geometry.interfaces.frame import Interfaces

if TYPE_CHECKING:
    import cadquery as cq


class Modeller(Protocol):
    def model(self, part: Part, /) -> "cq.Assembly":
        """Named and coloured. Never asked of a part that has `no_model` or `needs`."""

    def light(self, part: Part, /) -> "cq.Solid":
        """Encloses the model and has its bounding box. It keeps bores, mounting holes and seats, and fills the rest."""


def modeller_of(family: str) -> Modeller:
    """Imported when first needed, and by name, so that mypy checks each module against the protocol."""
    match family:
        case "rack":
            from geometry import rack

            return rack
        case "pinion":
            from geometry import pinion

            return pinion
        case "ring-gear":
            from geometry import ring_gear

            return ring_gear
        case "reducer":
            from geometry import reducer

            return reducer
        case "rv-reducer":
            from geometry import rv_reducer

            return rv_reducer
        case "coupling":
            from geometry import coupling

            return coupling
    raise LookupError(f"The family {family} has no model.")


class Mater(Protocol):
    def interfaces(self, part: Part, /) -> Interfaces:
        """By name, in the model's frame. Never asked of a part that has `no_model` or `needs`."""


def mater_of(family: str) -> Mater:
    match family:
        case "rack":
            from geometry.interfaces import rack

            return rack
        case "pinion":
            from geometry.interfaces import pinion

            return pinion
        case "ring-gear":
            from geometry.interfaces import ring_gear

            return ring_gear
        case "reducer":
            from geometry.interfaces import reducer

            return reducer
        case "rv-reducer":
            from geometry.interfaces import rv_reducer

            return rv_reducer
        case "coupling":
            from geometry.interfaces import coupling

            return coupling
    raise LookupError(f"The family {family} has no mating frames.")


def interfaces_of(part: Part) -> Interfaces:
    """A part's mating frames; none where it has no body."""
    return {} if part.no_model or part.needs else mater_of(part.family).interfaces(part)
