"""What goes along from one code to the next on the part's page. What cannot go along is said."""

from collections.abc import Mapping
from contextlib import suppress

import drivecad
from catalogs.reducer import offer as reducer_range
from catalogs.values import label, number
from drivecad.menus import OPEN_FIELDS
from ordercode.resolve import Field

# The page asks for these up front, and they outlast a change of code. Any other figure belongs to one code.
BUYERS_FIGURES = ("motor_shaft", "brake_diameter", "sector_teeth")
# For each kind of duty that can leave its code incomplete, the field that is then filled in to open the part.
STAND_INS = {"rack": "length", "reducer": "ratio"}


def carried_figures(given: Mapping[str, str], was: str, code: str) -> tuple[dict[str, str], list[str]]:
    """Of the figures `given` for the code `was`, those that hold for `code`, and a sentence on the others.

    >>> carried_figures({"brake_diameter": "315"}, "SSMB-160", "SSM-160")
    ({}, ['Your figures for SSMB-160 do not carry over to SSM-160: brake diameter 315.'])
    """
    if drivecad.check(was).code == code:
        return dict(given), []
    kept = {name: text for name, text in given.items() if name in BUYERS_FIGURES and takes_figure(code, name)}
    lost = ", ".join(f"{name.replace('_', ' ')} {text}" for name, text in given.items() if name not in kept)
    return kept, [f"Your figures for {was} do not carry over to {code}: {lost}."] if lost else []


def standing_in(name: str, was: str, code: str) -> Field | None:
    """The field that stood in in the code `was`, for as long as `code` has it unchanged.

    >>> [bool(standing_in("ratio", "RV-25N-41-A", code)) for code in ("RV-25N-41-B", "RV-25N-81-A")]
    [True, False]
    """
    before = {field.name: field.text for field in drivecad.explain(was) if field.name in STAND_INS.values()}
    return next((each for each in drivecad.explain(code) if each.name == name and each.text == before.get(name)), None)


def takes_figure(code: str, name: str) -> bool:
    with suppress(drivecad.DrivecadError):
        return name in drivecad.part(code).dimensions
    return False


def side_effects(was: str, code: str, chosen: str) -> list[str]:
    """What else changed in a code when a menu set its field `chosen`.

    >>> side_effects("SAM-160-50X60-L500", "SSM-160-50X60", "series")
    ['With this choice, spacer L500 is left out.']
    """
    before, after = ({field.name: field.text for field in drivecad.explain(each)} for each in (was, code))
    changes = []
    for name in dict.fromkeys([*before, *OPEN_FIELDS]):
        old, new, words = before.get(name), after.get(name), label(name).lower()
        if name != chosen and old != new:
            change = f"{old} is left out" if not new else f"{old} became {new}" if old else f"{new} was added"
            changes.append(f"{words} {change}")
    return [f"With this choice, {'; '.join(changes)}."] if changes else []


def motors_for(shaft: float | None) -> list[str]:
    return [code for code, motor in reducer_range.motors().items() if motor.shaft_diameter == shaft]


def shaft_note(code: str, shaft: float, offered: list[str]) -> tuple[str, str]:
    """The tone and the text that say whether `code` is for the motor's shaft. `offered` are the menu's motors."""
    fields = {field.name: field.text for field in drivecad.explain(code)}
    yours, fitting = f"Your motor's shaft of {number(shaft)} mm", motors_for(shaft)
    if fields.get("motor") in fitting:
        return "ok", f"{yours} is that of motor code {fields['motor']}."
    if choices := [motor for motor in offered if motor in fitting]:
        remedy = f"Under “Motor”, choose the flange that is your motor's: {', '.join(choices)}."
    elif offered:
        remedy = "No motor code of this size has that shaft: send the maker your motor's drawing."
    else:
        remedy = "This input names no motor: choose another, or couple the motor yourself."
    return "warning", f"{yours} is not in the part's files. {remedy}"
