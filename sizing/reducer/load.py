"""What a duty asks of any reducer: its cycle, the means of that cycle, and the loads on the output flange."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from catalogs.errors import InputError
from sizing.formulas import general, life, reducer, rotary
from sizing.formulas.linear import GRAVITY
from sizing.reducer.duty import USUAL_SPEED, Move, ReducerDuty, SwungLoad, Turntable
from sizing.reducer.stretch import worst_stretch
from sizing.reducer.trace import Cycle
from sizing.worksheet import Column, Figure, Worksheet, shown

# Sejin iGB's duty is continuous (S1) from either of these on.
CONTINUOUS_SHARE, CONTINUOUS_TIME = 60, 20 * 60  # % of the cycle, s


@dataclass(frozen=True)
class Load:
    """The sheet's results hold peak_speed, peak_torque and mean_speed, and with a cycle duty_ratio too.
    `duty` has the inertia and the weight of a turntable or a swung load filled in."""

    duty: ReducerDuty
    sheet: Worksheet
    cycle: Cycle | None
    is_continuous: bool
    exponent: float = life.ROLLER_EXPONENT
    belt: float = 1  # the ratio before the input, in a quick selection
    sizes_motor: bool = True  # an axis does that itself, with the rotor and the move back

    @cached_property
    def stretches(self) -> Worksheet:
        """The steps to stretch_speed and stretch_torque: the highest means over 20 minutes of running or more."""
        assert self.cycle
        sheet, (times, speeds, torques) = Worksheet(), _running(self.cycle)
        fastest = worst_stretch(times, [1] * len(times), speeds, CONTINUOUS_TIME)
        spans = Column((time for _, time in fastest), "time", "s")
        sheet.step(
            "stretch_speed", "rpm", life.mean_speed, spans, Column((speeds[at] for at, _ in fastest), "speed", "rpm")
        )
        hardest = worst_stretch(times, speeds, [torque**self.exponent for torque in torques], CONTINUOUS_TIME)
        turns = Column((time * speeds[at] for at, time in hardest), "(time × speed)", "s·rpm")
        loads = Column((torques[at] for at, _ in hardest), "torque", "Nm")
        sheet.step("stretch_torque", "Nm", life.mean_load, turns, loads, Figure(self.exponent, "life_exponent"))
        return sheet

    @cached_property
    def heating(self) -> Worksheet:
        assert self.cycle
        return heating("rms_torque", self.cycle.times, self.cycle.torques)

    @cached_property
    def swing(self) -> float | None:
        """The degrees between the output's farthest places in a cycle; None where it never stops or reverses."""
        if not self.cycle or min(self.cycle.speeds) * max(self.cycle.speeds) > 0:
            return None
        times, speeds = self.cycle.times, self.cycle.speeds
        turns = [6 * time * speed for time, speed in zip(times, speeds, strict=True)]
        places = list(accumulate(turns, initial=0.0))
        return max(places) - min(places)

    @cached_property
    def held_torque(self) -> float:
        """The highest torque at standstill."""
        rows = zip(self.cycle.times, self.cycle.speeds, self.cycle.torques, strict=True) if self.cycle else ()
        return max((abs(torque) for time, speed, torque in rows if time and not speed), default=0)


def heating(name: str, times: Sequence[float], torques: Sequence[float]) -> Worksheet:
    """An r.m.s. torque. A motor does not average over hours, so a long cycle counts by its worst stretch."""
    phases = [(time, abs(torque)) for time, torque in zip(times, torques, strict=True) if time]
    times, squares = [time for time, _ in phases], [torque**2 for _, torque in phases]
    if round(sum(times), 6) > CONTINUOUS_TIME:
        stretch = worst_stretch(times, [1] * len(times), squares, CONTINUOUS_TIME)
        phases = [(time, phases[at][1]) for at, time in stretch]
    sheet, (spans, loads) = Worksheet(), zip(*phases, strict=True)
    sheet.step(name, "Nm", reducer.rms_torque, Column(spans, "time", "s"), Column(loads, "torque", "Nm"))
    return sheet


def cycle_load(duty: ReducerDuty, trace: Cycle | None) -> Load:
    sheet = Worksheet()
    if move := duty.move:
        duty, steady = _add_body(sheet, duty, move)
        cycle = _move_cycle(sheet, duty, move, steady)
    else:
        phases = duty.phases or ()
        cycle = trace or Cycle(*zip(*((each.time_s, each.speed_rpm, each.torque_nm) for each in phases), strict=True))
    times, speeds, torques = _running(cycle)
    key = duty.given("phases", "trace", "move")[0]
    if not times:
        raise InputError(f"{key}: nothing moves. Give at least one phase a speed_rpm and a time above zero.")
    if not any(torques):
        raise InputError(f"{key}: torque_nm is zero wherever the output turns, so there is no load to size for.")

    running = sheet.step("running_time", "s", life.total_time, times)
    whole = sheet.step("cycle_time", "s", life.total_time, Column(cycle.times, "time", "s"))
    share = sheet.step("duty_ratio", "%", life.duty_ratio, running, whole)
    sheet.step("peak_speed", "rpm", general.largest, Column(map(abs, cycle.speeds), "speed", "rpm"))
    sheet.step("peak_torque", "Nm", general.largest, Column(map(abs, cycle.torques), "torque", "Nm"))
    sheet.step("mean_speed", "rpm", life.mean_speed, times, speeds)
    if usage := duty.usage:
        calendar = share, usage.hours_per_day, usage.days_per_year
        yearly = sheet.step("yearly_running_hours", "h", life.yearly_running_hours, *calendar)
        sheet.step("required_life", "h", general.product, usage.years, yearly)
    sheet.notes += cycle.remarks
    is_continuous = duty.continuous or round(share, 6) >= CONTINUOUS_SHARE or round(running, 6) >= CONTINUOUS_TIME
    return Load(duty, sheet, cycle, is_continuous)


def with_mean_torque(load: Load, exponent: float) -> Load:
    """The mean depends on the size's life exponent."""
    assert load.cycle
    sheet, (times, speeds, torques) = load.sheet.copy(), _running(load.cycle)
    turns = Column((time * speed for time, speed in zip(times, speeds, strict=True)), "(time × speed)", "s·rpm")
    sheet.step("mean_torque", "Nm", life.mean_load, turns, torques, Figure(exponent, "life_exponent"))
    return replace(load, sheet=sheet, exponent=exponent)


def motor_load(duty: ReducerDuty, ratio: float, belt: float) -> Load:
    """The quick selection: the motor gives its rated torque at its speed all the time."""
    sheet, ratio = Worksheet(), Figure(ratio * belt, "ratio" if belt == 1 else "overall_ratio")
    speed = sheet.step("mean_speed", "rpm", general.quotient, duty.motor_speed_rpm or 0, ratio)
    sheet.step("mean_torque", "Nm", general.product, ratio, motor_torque(sheet, duty) or 0)
    sheet.notes.append(
        f"Quick selection: the motor runs at its rating, {shown(speed, 'rpm')} at the output, and losses are left "
        "out. Verify the choice with the real phases."
    )
    return Load(duty, sheet, None, duty.continuous, belt=belt)


def motor_torque(sheet: Worksheet, duty: ReducerDuty) -> float | None:
    """The motor's rated torque, where the duty gives it or its power."""
    if not (duty.motor_power_kw and duty.motor_speed_rpm):
        return duty.motor_rated_torque_nm
    return sheet.results.get("motor_rated_torque") or sheet.step(
        "motor_rated_torque", "Nm", rotary.torque_from_power, duty.motor_power_kw, duty.motor_speed_rpm
    )


def _running(cycle: Cycle) -> tuple[Column, Column, Column]:
    """The phases in which the output turns."""
    rows = [row for row in zip(cycle.times, cycle.speeds, cycle.torques, strict=True) if row[0] and row[1]]
    return (
        Column((row[0] for row in rows), "time", "s"),
        Column((abs(row[1]) for row in rows), "speed", "rpm"),
        Column((abs(row[2]) for row in rows), "torque", "Nm"),
    )


def _add_body(sheet: Worksheet, duty: ReducerDuty, move: Move) -> tuple[ReducerDuty, float]:
    """The duty with the body's inertia and weight, and the steady torque of the move."""
    if duty.turntable:
        inertia, weight, torque = _turntable(sheet, duty.turntable)
        update = {"axial_load_n": _plus(sheet, "axial_load", weight, duty.axial_load_n)}
        if duty.turntable.workpieces == 1 and duty.turntable.workpiece_mass_kg:
            offset = _unbalance(sheet, duty.turntable, update["axial_load_n"])
            update["axial_offset_mm"] = _plus(sheet, "axial_offset", offset, duty.axial_offset_mm)
    elif duty.swung_load:
        inertia, weight, torque = _swung_load(sheet, duty.swung_load)
        update = {"radial_load_n": _plus(sheet, "radial_load", weight, duty.radial_load_n)}
    else:
        return duty, Figure(move.torque_nm, "steady_torque", "Nm")
    steady = _plus(sheet, "steady_torque", torque, move.torque_nm)
    return duty.model_copy(update={**update, "load_inertia_kg_m2": inertia}), steady


def _plus(sheet: Worksheet, name: str, own: Figure, extra: float | None) -> Figure:
    return sheet.step(f"total_{name}", own.unit, general.total, own, extra) if extra else own


def _turntable(sheet: Worksheet, table: Turntable) -> tuple[Figure, Figure, Figure]:
    mass = table.disc_mass_kg
    inertia = sheet.step("disc_inertia", "kg·m²", rotary.disc_inertia, mass, table.disc_diameter_mm)
    if table.workpiece_mass_kg:
        count = Figure(table.workpieces, "workpieces")
        pieces = sheet.step("mass_of_workpieces", "kg", general.product, count, table.workpiece_mass_kg)
        radius = Figure(table.pitch_circle_diameter_mm / 2, "pitch_circle_radius", "mm")
        block = pieces, table.workpiece_length_mm, table.workpiece_width_mm, radius
        extra = sheet.step("inertia_of_workpieces", "kg·m²", rotary.block_inertia, *block)
        inertia = sheet.step("load_inertia", "kg·m²", general.total, inertia, extra)
        mass = sheet.step("load_mass", "kg", general.total, mass, pieces)
    weight = sheet.step("weight", "N", general.product, mass, GRAVITY)
    rubbing = table.friction, weight, table.bearing_diameter_mm
    return inertia, weight, sheet.step("friction_torque", "Nm", rotary.bearing_friction_torque, *rubbing)


def _unbalance(sheet: Worksheet, table: Turntable, axial: Figure) -> Figure:
    """Two or more workpieces balance each other. One moves the axial load off the axis."""
    weight = sheet.step("workpiece_weight", "N", general.product, table.workpiece_mass_kg, GRAVITY)
    radius = Figure(table.pitch_circle_diameter_mm / 2, "pitch_circle_radius", "mm")
    sheet.notes.append("The single workpiece tilts the table. Its moment is added to any from axial_offset_mm.")
    return sheet.step("load_centre", "mm", reducer.load_centre, weight, radius, axial)


def _swung_load(sheet: Worksheet, load: SwungLoad) -> tuple[Figure, Figure, Figure]:
    if not (load.length_mm or load.width_mm or load.radius_mm):
        raise InputError("swung_load: length_mm, width_mm and radius_mm are all zero, so the load has no inertia.")
    block = load.mass_kg, load.length_mm, load.width_mm, load.radius_mm
    inertia = sheet.step("load_inertia", "kg·m²", rotary.block_inertia, *block)
    weight = sheet.step("weight", "N", general.product, load.mass_kg, GRAVITY)
    return inertia, weight, sheet.step("gravity_torque", "Nm", rotary.gravity_torque, weight, load.radius_mm)


def _move_cycle(sheet: Worksheet, duty: ReducerDuty, move: Move, steady: float) -> Cycle:
    time, speed = Figure(move.time_s, "move_time", "s"), move.speed_rpm
    ramp = sheet.step("ramp_time", "s", rotary.ramp_time, time, move.angle_deg, speed)
    if not move.given("speed_rpm") and speed != USUAL_SPEED:
        sheet.notes.append(
            f"The usual {USUAL_SPEED} rpm cannot make this move. It is made at {shown(speed, 'rpm')}, and accelerates, "
            "runs and brakes for a third of its time each."
        )
    elif not move.given("speed_rpm") and ramp < time / 10:
        sheet.warnings.append(
            f"At the usual {USUAL_SPEED} rpm this move leaves only {shown(ramp, 's')} to accelerate. "
            "Give a higher move.speed_rpm for a lower torque."
        )
    running = sheet.step("steady_time", "s", rotary.steady_time, time, ramp)
    pause = sheet.step("pause", "s", general.difference, move.cycle_time_s, time)
    inertial = sheet.step("inertia_torque", "Nm", rotary.inertia_torque, duty.load_inertia_kg_m2 or 0, speed, ramp)
    starting = sheet.step("starting_torque", "Nm", general.total, inertial, steady)
    stopping = sheet.step("stopping_torque", "Nm", rotary.braking_torque, inertial, steady)
    held = steady if duty.swung_load else 0
    return Cycle(
        (ramp, max(running, 0), ramp, pause), (speed / 2, speed, speed / 2, 0), (starting, steady, stopping, held)
    )
