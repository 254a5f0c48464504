"""From a pinion to the motor: what the gearbox must do, and whether the user's does it."""

from dataclasses import dataclass

from catalogs.crp.tables import Gearbox as ListedGearbox
from catalogs.part import Part
from ordercode.rules import one_of
from sizing.axis.cycle import Gearing, Output, Phase, phases_of
from sizing.axis.file import AnyAxis, Gearbox, Motor
from sizing.axis.motor import USUAL_SPEED, check_motor, check_rating, motor_needs
from sizing.axis.pinions import Pick, fitting_gearboxes, gearboxes_for
from sizing.axis.train import Commissioning, Train, exact, torque_to_set, whole_of
from sizing.formulas import drive, general, life
from sizing.reducer.motor import check_torque_limit
from sizing.selection import Candidate
from sizing.worksheet import ROUNDING, Column, Figure, Worksheet, shown

USUAL_RATIOS = (1, 3, 4, 5, 7, 10, 15, 20, 25, 30, 40, 50, 70, 100)  # of planetary gearboxes with one or two stages
RATINGS = ("rated_torque_nm", "peak_torque_nm", "max_speed_rpm", "radial_load_n", "tilting_rigidity_nm_arcmin")


@dataclass(frozen=True)
class Mesh:
    """A pinion on its rack or ring gear. The loads hold the safety factor.

    `stop_torque` is what the teeth permit at the pinion in an emergency stop, and `shock` what the axis expects.
    `per_turn` is how far one turn of the pinion takes the load, and `speed` is the load's."""

    pinion: Part
    output: Output
    radial_load: Figure
    tooth_force: Figure
    stop_torque: Figure
    shock: Figure | None
    per_turn: Figure
    speed: Figure


@dataclass(frozen=True)
class GearboxNeeds:
    """`radial_load_n` pushes the pinion out of mesh. The output bearing carries all the `shaft_load_n` on a tooth."""

    ratio: float
    is_proposed: bool
    input_speed_rpm: float
    output_speed_rpm: float
    peak_torque_nm: float
    mean_torque_nm: float
    radial_load_n: float
    shaft_load_n: float
    radial_distance_mm: float
    tilting_rigidity_nm_arcmin: float
    listed: list[ListedGearbox]

    def __str__(self) -> str:
        return (
            f"ratio {self.ratio:g}, {shown(self.input_speed_rpm, 'rpm')} at the input, "
            f"{shown(self.peak_torque_nm, 'Nm')} peak and {shown(self.mean_torque_nm, 'Nm')} mean torque, "
            f"a radial load of {shown(self.shaft_load_n, 'N')} on its shaft, and a tilting rigidity of "
            f"{shown(self.tilting_rigidity_nm_arcmin, 'Nm/arcmin')} or more"
        )


def pinion_train(axis: AnyAxis, judged: Candidate, sheet: Worksheet, mesh: Mesh, pick: Pick) -> Train:
    gearbox, motor, output = axis.gearbox or Gearbox(), axis.motor or Motor(), mesh.output
    gearing = _gearing(sheet, gearbox, motor, output.speed)
    phases = phases_of(sheet, output, gearing, motor.inertia_kg_cm2 or 0)
    asked = _needs(sheet, axis, mesh, gearing, phases)
    needs = motor_needs(sheet, phases, output, gearing, motor)

    stop = min(mesh.stop_torque, _figure(gearbox.emergency_stop_torque_nm, "gearbox_stop_torque") or mesh.stop_torque)
    limit = sheet.step("motor_torque_limit", "Nm", general.quotient, stop, gearing.ratio)
    names = gearboxes_for(mesh.pinion.options["size"], mesh.pinion.code)
    listed = f" The catalogue names {one_of(names)} for {mesh.pinion.code}." if names else ""
    if pick.obstacle:
        sheet.not_made("pinion_fit", "", pick.obstacle + listed, essential=False)
    elif pick.doubt and axis.gearbox:
        sheet.not_made("pinion_fit", "", pick.doubt, essential=False)
    _check_gearbox(sheet, gearbox, asked, mesh.shock, torque_to_set(sheet, motor), "" if gearbox.name else listed)
    check_motor(sheet, needs, output, gearing, motor)
    check_torque_limit(
        sheet, limit, motor.peak_torque_nm, motor.rated_torque_nm, "mesh" if stop is mesh.stop_torque else "gearbox"
    )

    ratio, is_linear = exact(gearing.ratio), mesh.per_turn.unit == "mm"
    step = exact(mesh.per_turn) / ratio
    setting = Commissioning(ratio if is_linear else 360 / step, step, mesh.per_turn.unit, torque_to_set(sheet, motor))
    whole = whole_of(judged, sheet, phases, mesh.speed, needs, motor)
    return Train(judged, whole, phases, needs, setting, mesh.pinion, asked)


def _figure(torque: float | None, name: str) -> Figure | None:
    return None if torque is None else Figure(torque, name, "Nm")


def _gearing(sheet: Worksheet, gearbox: Gearbox, motor: Motor, speed: float) -> Gearing:
    ratio = gearbox.ratio
    if ratio is None:
        top = motor.max_speed_rpm or USUAL_SPEED
        ratio = max((each for each in USUAL_RATIOS if each * speed <= top * (1 + ROUNDING)), default=1)
        sheet.warnings.append(
            f"The gearbox's ratio of {ratio} is a proposal: the highest usual one for a motor of {shown(top, 'rpm')}. "
            "The motor's figures and the commissioning figures follow from it. Give gearbox.ratio once it is chosen."
        )
    lacking = [f"gearbox.{key}" for key in ("efficiency_percent", "inertia_kg_cm2") if not gearbox.given(key)]
    if not gearbox.given("efficiency_percent"):
        sheet.notes.append(f"The gearbox's efficiency is assumed to be {shown(gearbox.efficiency_percent, '%')}.")
    if not gearbox.given("inertia_kg_cm2"):
        sheet.notes.append("The gearbox's own inertia is left out.")
    return Gearing(
        Figure(ratio, "gearbox_ratio"),
        Figure(gearbox.efficiency_percent, "efficiency", "%"),
        Figure(gearbox.inertia_kg_cm2, "gearbox_inertia", "kg·cm²"),
        f"Give {' and '.join(lacking)}." if lacking else "" if gearbox.ratio else "Give gearbox.ratio.",
    )


def _needs(sheet: Worksheet, axis: AnyAxis, mesh: Mesh, gearing: Gearing, phases: list[Phase]) -> GearboxNeeds:
    gearbox, pinion, safety = axis.gearbox or Gearbox(), mesh.pinion, axis.safety_factor
    moving = [phase for phase in phases if phase.start_speed or phase.end_speed]
    torques = Column((abs(phase.output_torque) for phase in moving), "output_torque", "Nm")
    turns = Column((abs(p.time * (p.start_speed + p.end_speed)) / 120 for p in moving), "motor_turns")
    peak = sheet.step("peak_output_torque", "Nm", general.largest, torques)
    mean = sheet.step("mean_output_torque", "Nm", life.mean_load, turns, torques, life.ROLLER_EXPONENT)
    distance = gearbox.radial_distance_mm or Figure(pinion["length"] / 2, "half_pinion_length", "mm")
    sheet.notes.append(
        "The gearbox's torques and loads hold the safety factor. Its output bearing carries the whole force on a "
        "tooth, of which the maker's radial load is only the part that pushes the pinion out of mesh. The maker "
        "prints no unit for the tilting rigidity; it is read as Nm/arcmin."
    )
    return GearboxNeeds(
        gearing.ratio,
        gearbox.ratio is None,
        sheet.results["motor_speed"],
        mesh.output.speed,
        sheet.step("gearbox_peak_torque", "Nm", general.product, safety, peak),
        sheet.step("gearbox_mean_torque", "Nm", general.product, safety, mean),
        mesh.radial_load,
        mesh.tooth_force,
        distance,
        sheet.step("gearbox_tilting_rigidity", "Nm/arcmin", drive.tilting_rigidity, distance, mesh.radial_load),
        fitting_gearboxes(pinion.options["size"], pinion.code),
    )


def _check_gearbox(
    sheet: Worksheet, gearbox: Gearbox, needs: GearboxNeeds, shock: Figure | None, motor_torque: float, listed: str
) -> None:
    lever = "The lever is taken as half the pinion's length, which is the least. Give gearbox.radial_distance_mm."
    lever = "" if gearbox.radial_distance_mm else lever
    if not gearbox.given(*RATINGS):
        reason = f"No catalogue of ours rates it. It needs {needs}.{listed} Give its ratings under [gearbox]."
        sheet.not_made("gearbox", "", reason, essential=False)
        sheet.notes += filter(None, [lever])
    else:
        for name, needed, key, doubt in (
            ("speed", needs.input_speed_rpm, "max_speed_rpm", "" if gearbox.ratio else "Give gearbox.ratio."),
            ("peak_torque", needs.peak_torque_nm, "peak_torque_nm", ""),
            ("mean_torque", needs.mean_torque_nm, "rated_torque_nm", ""),
            ("radial_load", needs.shaft_load_n, "radial_load_n", ""),
            ("tilting_rigidity", needs.tilting_rigidity_nm_arcmin, "tilting_rigidity_nm_arcmin", lever),
        ):
            check_rating(sheet, f"gearbox_{name}", needed, f"gearbox.{key}", getattr(gearbox, key), doubt)

    key, rating = "gearbox.emergency_stop_torque_nm", gearbox.emergency_stop_torque_nm
    stalled = motor_torque * needs.ratio
    if shock and (rating or gearbox.given(*RATINGS)):
        check_rating(sheet, "gearbox_emergency_stop_torque", shock, key, rating)
    elif not rating and stalled > (gearbox.peak_torque_nm or stalled):
        reason = f"At its torque limit the motor can put {shown(stalled, 'Nm')} through it. Give {key}."
        sheet.not_made("gearbox_emergency_stop_torque", "Nm", reason, essential=False)
    if not (rating or gearbox.peak_torque_nm):
        sheet.notes.append(f"The torque limit protects the teeth, and the gearbox only once you give {key}.")
