"""The checks of a reducer's torsional stiffness: wind-up and resonance."""

from catalogs.part import Part
from catalogs.values import NOT_IN_CATALOGUE, Source
from sizing.formulas import general, reducer
from sizing.reducer.checks import peak
from sizing.reducer.duty import ReducerDuty
from sizing.worksheet import Figure, Worksheet, shown

EP_RATIO = 2.5  # of the right-angle input
TEST_SHARE = Figure(0.03, "test_share")  # of the rated torque, at which lost motion is measured


def check_stiffness(sheet: Worksheet, duty: ReducerDuty, part: Part, ratio: float | None) -> None:
    torque, rated = peak(sheet, "torque"), sheet.rating(part, "rated_torque")
    rigidity, lost_motion = sheet.rating(part, "torsional_rigidity"), sheet.rating(part, "lost_motion")
    test = sheet.lookup(part, "lost_motion_torque") or sheet.step(
        "lost_motion_torque", "Nm", general.product, TEST_SHARE, rated
    )
    if is_steels := _has_steels_rigidity(part):
        sheet.warnings.append(
            f"Wind-up and resonance are worked out with the steel housing's rigidity. That of aluminium is "
            f"{NOT_IN_CATALOGUE}, and may be lower."
        )
    if torque <= test:
        twist = sheet.step("wind_up", "arcmin", reducer.light_wind_up, torque, test, lost_motion)
    else:
        twist = sheet.step("wind_up", "arcmin", reducer.wind_up, torque, test, lost_motion, rigidity)
    if torque > rated:
        sheet.notes.append("The wind-up is extrapolated: the rigidity is measured up to the rated torque only.")
    if duty.max_wind_up_arcmin:
        sheet.at_most(_for_steel(sheet, "wind_up") if is_steels else "wind_up", twist, duty.max_wind_up_arcmin)
    if not duty.load_inertia_kg_m2:
        return

    frequency = sheet.step("resonance", "Hz", reducer.resonance_frequency, rigidity, duty.load_inertia_kg_m2)
    if duty.min_resonance_hz:
        sheet.at_least(_for_steel(sheet, "resonance") if is_steels else "resonance", frequency, duty.min_resonance_hz)
    if ratio and (stage := sheet.lookup(part, "stage_ratio")):
        elbow = Figure(EP_RATIO if part.options["input"] == "EP" else 1, "input_stage_ratio")
        speed = sheet.step(
            "resonance_input_speed", "rpm", reducer.resonance_input_speed, frequency, ratio, elbow, stage
        )
        if speed <= sheet.results["input_speed"]:
            sheet.warnings.append(
                f"An input speed of {shown(speed, 'rpm')} excites the resonance, and the duty reaches it. "
                "Do not dwell or end a ramp near it; another ratio group moves it."
            )


def _has_steels_rigidity(part: Part) -> bool:
    """True of an aluminium QH, for which the catalogue gives no reduction."""
    is_own = "steel_torsional_rigidity" in part.ratings or part.ratings["torsional_rigidity"].source is Source.USER
    return part.options.get("material") == "aluminium" and not is_own


def _for_steel(sheet: Worksheet, name: str) -> str:
    """Record the check as not made, and name the one that stands in: what fails in steel fails in aluminium too."""
    sheet.not_made(name, "", f"The aluminium housing's rigidity is {NOT_IN_CATALOGUE}.")
    return f"{name}_in_steel"
