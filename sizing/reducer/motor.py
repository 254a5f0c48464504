"""The checks of a reducer's motor: strong enough for the duty, and not too strong for the reducer."""

from catalogs.part import Part
from catalogs.reducer.ratings import has_whole_efficiency
from catalogs.values import NOT_IN_CATALOGUE
from sizing.formulas import general, reducer
from sizing.reducer.checks import is_rv, peak
from sizing.reducer.duty import ReducerDuty
from sizing.reducer.input import OPEN, belt_ratio
from sizing.reducer.load import Load, motor_torque
from sizing.worksheet import ROUNDING, Figure, Worksheet, shown

STARTING_RESERVE = Figure(2, "reserve")
XG_EFFICIENCY, XG_OVERSIZE = Figure(80, "efficiency", "%"), 1.5  # both stand in XG's rule for the motor
NO_LOSSES = Figure(100, "efficiency", "%")


def check_motor(sheet: Worksheet, load: Load, part: Part, ratio: Figure | None) -> None:
    duty, belt = load.duty, belt_ratio(load.duty, part)
    rated = motor_torque(sheet, duty)
    if ratio is None:
        if rated or duty.motor_peak_torque_nm:
            sheet.not_made("motor_torque", "Nm", OPEN, essential=False)
        return
    overall = ratio if belt == 1 else sheet.step("overall_ratio", "", general.product, belt, ratio)
    if load.cycle and load.sizes_motor and (rated or duty.motor_peak_torque_nm):
        _check_drive(sheet, load, part, overall, rated)
    if rated and not is_rv(part):
        _check_starting(sheet, part, rated, belt)
    if rated and part.options["series"] == "XG":
        _check_xg_rule(sheet, part, overall, rated)
    _limit_motor_torque(sheet, duty, part, overall, rated)


def efficiency_of(sheet: Worksheet, part: Part) -> tuple[Figure | None, bool]:
    """The one that counts for the motor, and whether it is the whole reducer's."""
    efficiency = sheet.lookup(part, "starting_efficiency" if is_rv(part) else "efficiency")
    is_known = is_rv(part) or has_whole_efficiency(part.ratings, part.options["series"], part.options["input"])
    return efficiency, is_known


def _check_drive(sheet: Worksheet, load: Load, part: Part, ratio: float, rated: float | None) -> None:
    """The motor's peak torque must give the cycle's peak, and its rated torque the cycle's r.m.s. torque."""
    efficiency, is_known = efficiency_of(sheet, part)
    left_out = "those of the input" if efficiency else "all losses"
    ground = (
        f"The whole reducer's efficiency is {NOT_IN_CATALOGUE}, so this is the least that the motor must give, "
        f"without {left_out}. drivecad bounds it by the motor's torque."
    )

    def check(name: str, needed: Figure, given: float) -> None:
        if is_known:
            sheet.at_most(name, needed, given)
        else:
            sheet.bounded(name, needed, given, ground)

    terms = ratio, efficiency or NO_LOSSES
    most = sheet.step("peak_torque_at_motor", "Nm", reducer.torque_at_motor, peak(sheet, "torque"), *terms)
    if strongest := load.duty.motor_peak_torque_nm:
        check("motor_peak_torque", most, strongest)
    elif rated and most > rated * (1 + ROUNDING):
        reason = (
            f"The duty needs {shown(most, 'Nm')}, which is above the motor's rated torque. Give motor_peak_torque_nm."
        )
        sheet.not_made("motor_peak_torque", "Nm", reason, essential=False)
    if rated:
        sheet.steps += load.heating.steps
        heating = sheet.step("rms_torque_at_motor", "Nm", reducer.torque_at_motor, sheet.results["rms_torque"], *terms)
        check("motor_rms_torque", heating, rated)
    sheet.notes.append(
        "The motor's torques leave out what it takes to accelerate its own rotor and the reducer's input, and the "
        "drag of cold grease. Keep a reserve for them."
    )


def _check_starting(sheet: Worksheet, part: Part, motor: float, belt: float) -> None:
    if starting := sheet.lookup(part, "starting_torque"):
        if belt != 1:
            starting = sheet.step("starting_torque_at_motor", "Nm", general.quotient, starting, belt)
        least = sheet.step("least_motor_torque", "Nm", general.product, STARTING_RESERVE, starting)
        sheet.at_least("motor_rated_torque", motor, least)
    else:
        reason = f"It must be twice the no-load starting torque, which is {NOT_IN_CATALOGUE}."
        sheet.not_made("motor_rated_torque", "Nm", reason, value=motor, essential=False)


def _check_xg_rule(sheet: Worksheet, part: Part, ratio: float, motor: float) -> None:
    """Rated motor torque ≤ the output torque permitted at this speed / (0.8 × ratio) < 1.5 × rated motor torque."""
    rated, rated_speed, exponent, average = (
        sheet.rating(part, name) for name in ("rated_torque", "rated_speed", "life_exponent", "max_average_torque")
    )
    terms = rated, rated_speed, peak(sheet, "speed"), Figure(1 / exponent, "(1 / life_exponent)")
    permitted = min(sheet.step("rated_torque_at_speed", "Nm", reducer.load_at_speed, *terms), average)
    most = sheet.step("largest_motor_torque", "Nm", reducer.torque_at_motor, permitted, ratio, XG_EFFICIENCY)
    sheet.at_most("xg_motor_rule", motor, most)
    if most >= XG_OVERSIZE * motor:
        sheet.warnings.append(
            f"XG's rule for a standard application pairs this size with a motor rated above "
            f"{shown(most / XG_OVERSIZE, 'Nm')}. One of {shown(motor, 'Nm')} does the reducer no harm, but spends more "
            "of its torque on the reducer's drag."
        )


def _limit_motor_torque(sheet: Worksheet, duty: ReducerDuty, part: Part, ratio: float, rated: float | None) -> None:
    """Both makers answer a motor that is too strong with a limit in the drive, and not with a larger reducer."""
    stop, motor = sheet.rating(part, "emergency_stop_torque"), max(duty.motor_peak_torque_nm or 0, rated or 0)
    if is_rv(part):
        efficiency = sheet.rating(part, "starting_efficiency")
        if motor:
            sheet.step("shock_torque", "Nm", reducer.shock_torque, motor, ratio, efficiency)
            sheet.step("collision_torque", "Nm", reducer.collision_torque, motor, ratio, efficiency)
        limit = sheet.step("motor_torque_limit", "Nm", reducer.motor_torque_limit, stop, ratio, efficiency)
    else:
        limit = sheet.step("motor_torque_limit", "Nm", general.quotient, stop, ratio)
    check_torque_limit(sheet, limit, duty.motor_peak_torque_nm, rated, "reducer")


def check_torque_limit(sheet: Worksheet, limit: Figure, strongest: float | None, rated: float | None, of: str) -> None:
    motor = max(strongest or 0, rated or 0)
    if motor > limit * (1 + ROUNDING):
        reason = (
            f"Limit the motor's torque to {shown(limit, 'Nm')} in the drive, and give the motor's torques as limited. "
            f"Its {shown(motor, 'Nm')} can exceed the {of}'s emergency-stop torque."
        )
        sheet.not_made("motor_torque_limit", "Nm", reason, essential=False)
    elif strongest:
        sheet.at_most("motor_torque_limit", motor, limit)
    else:
        sheet.notes.append(f"The motor's torque must never exceed {shown(limit, 'Nm')}.")
