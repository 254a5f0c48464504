"""The way in to the CAD kernel, which takes seconds to load and so is loaded only here, on demand."""

from importlib import import_module
from typing import TYPE_CHECKING

from catalogs.errors import DrivecadError, InputError, NoModel
from catalogs.part import Part
from catalogs.remedies import joined
from catalogs.shortages import shortage
from geometry.families import modeller_of

if TYPE_CHECKING:
    import cadquery as cq


class KernelUnavailable(DrivecadError):
    """CadQuery cannot be loaded. Everything but solids and STEP files still works."""


def load_kernel() -> None:
    try:
        import_module("cadquery")
    except ImportError as error:
        if lack := shortage(error):
            raise InputError(lack) from None
        hint = " On Debian or Ubuntu: apt-get install libgl1." if "libGL" in str(error) else ""
        raise KernelUnavailable(f"STEP needs CadQuery, which does not load: {error}.{hint}") from None


def model(part: Part) -> "cq.Assembly":
    if part.no_model or part.needs:
        raise NoModel(joined(f"{part.code} has no model.", part.no_model or part.needs))
    load_kernel()
    return modeller_of(part.family).model(part)
