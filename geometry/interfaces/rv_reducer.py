"""The mating frames of an RV-N input gear, or of an envelope from the user's own figures."""

from catalogs.part import Part
from geometry.interfaces import reducer
from geometry.interfaces.frame import MINUS_Z, PLUS_Z, Interfaces, on_axis


def interfaces(part: Part) -> Interfaces:
    if part.model_kind == "envelope":
        return reducer.interfaces(part)
    found = {
        "toothed_end": on_axis(part, 0.0, MINUS_Z, "The end in the reducer. The x direction points at a tooth."),
        "motor_end": on_axis(part, part["length"], PLUS_Z, "The end of the boss, towards the motor.", "length"),
    }
    if part.has("motor_shaft"):
        note = "The bottom of the motor shaft's bore. The x direction points at the keyway."
        found["bore_bottom"] = on_axis(part, part["length"] - part["bore_depth"], PLUS_Z, note, "length", "bore_depth")
    return found
