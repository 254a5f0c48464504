"""What a family offers for its fitting, and the way to it."""

from typing import Protocol

from catalogs.fitting import Fitting
from catalogs.part import Part


class Fitter(Protocol):
    def fitting(self, part: Part, /) -> Fitting:
        """Asked of every part, with a body or without. The user's figures are in the part."""


def fitter_of(family: str) -> Fitter:
    """Imported when first needed, and by name, so that mypy checks each module against the protocol."""
    match family:
        case "rack":
            from catalogs.crp import rack_fitting

            return rack_fitting
        case "pinion":
            from catalogs.crp import pinion_fitting

            return pinion_fitting
        case "ring-gear":
            from catalogs.crp import ring_fitting

            return ring_fitting
        case "coupling":
            from catalogs.coupling import fitting as coupling

            return coupling
        case "reducer":
            from catalogs.reducer import fitting as reducer

            return reducer
        case "rv-reducer":
            from catalogs.rv_reducer import fitting as rv_reducer

            return rv_reducer
        case "grease":
            from catalogs.rv_reducer import grease

            return grease
    raise LookupError(f"The family {family} has no fitting.")


def fitting_of(part: Part) -> Fitting:
    return fitter_of(part.family).fitting(part)
