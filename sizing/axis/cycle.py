"""The cycle of any axis, out and back, from the output of its gearbox or reducer to the motor."""

from dataclasses import dataclass

from sizing.formulas import drive, general, rotary
from sizing.selection import Plot, over_time
from sizing.worksheet import Figure, Worksheet

NONE = Figure(0, "0", "Nm")


@dataclass(frozen=True)
class Output:
    """The load at the gearbox's or reducer's output. `times` are to accelerate, run, brake and pause.
    `resistance` acts against the motion, and `weight` against the move out."""

    times: tuple[float, float, float, float]
    speed: Figure
    inertia: Figure
    resistance: Figure
    weight: Figure


@dataclass(frozen=True)
class Gearing:
    """From the motor to that output. The inertia is in kg·cm² at the motor. `doubt` says why the losses or the
    inertia may be higher."""

    ratio: Figure
    efficiency: Figure
    inertia: Figure
    doubt: str = ""


@dataclass(frozen=True)
class Phase:
    """Speeds are the motor's, in rpm, and torques in Nm. Both count positive in the direction of the move out."""

    name: str
    time: float
    start_speed: float
    end_speed: float
    output_torque: float
    motor_torque: float


def phases_of(sheet: Worksheet, output: Output, gearing: Gearing, rotor: float) -> list[Phase]:
    """Without a weight to lift, the move back mirrors the move out and is not worked out again."""
    top = sheet.step("motor_speed", "rpm", general.product, gearing.ratio, output.speed)
    turning = sheet.step(
        "inertia_on_motor_shaft", "kg·cm²", general.total, Figure(rotor, "rotor_inertia", "kg·cm²"), gearing.inertia
    )
    ramps = {}
    for name, time in (("start", output.times[0]), ("stop", output.times[2])):
        ramps[name] = (
            sheet.step(f"torque_to_{name}_load", "Nm", rotary.inertia_torque, output.inertia, output.speed, time),
            sheet.step(f"torque_to_{name}_rotor", "Nm", drive.rotor_torque, turning, top, time),
        )
    stages = {
        "accelerating": (0, top, *ramps["start"]),
        "running": (top, top, NONE, NONE),
        "braking": (top, 0, *map(_negative, ramps["stop"])),
    }
    held = sheet.step("holding_torque", "Nm", general.quotient, output.weight, gearing.ratio) if output.weight else 0
    ways = (
        (("up", output.weight), ("down", _negative(output.weight)))
        if output.weight
        else (("out", NONE), ("back", NONE))
    )
    phases = []
    for (way, weight), sign in zip(ways, (1, -1), strict=True):
        record, suffix = (sheet, f"_{way}") if output.weight else (sheet if sign > 0 else Worksheet(), "")
        for (stage, (start, end, inertial, own)), time in zip(stages.items(), output.times, strict=False):
            terms = inertial, output.resistance, weight
            load = record.step(f"output_torque_{stage}{suffix}", "Nm", drive.phase_torque, *terms)
            formula = drive.driving_motor_torque if load >= 0 else drive.braking_motor_torque
            torque = record.step(
                f"motor_torque_{stage}{suffix}", "Nm", formula, load, gearing.ratio, gearing.efficiency, own
            )
            phases.append(Phase(f"{stage} {way}", time, sign * start, sign * end, sign * load, sign * torque))
        phases.append(Phase("holding" if held else "pause", output.times[3], 0, 0, output.weight, held))
    return [phase for phase in phases if phase.time > 0]


def _negative(figure: Figure) -> Figure:
    return Figure(-figure, f"(−{figure.name})", figure.unit)


def plots_of(phases: list[Phase], speed: Figure, levels: dict[str, float]) -> list[Plot]:
    """`speed` is the load's highest, in its own unit."""
    times, top = [phase.time for phase in phases], max(phase.end_speed for phase in phases)
    clock = (time for time, _ in over_time(times, times))
    speeds = (speed * each / top for phase in phases for each in (phase.start_speed, phase.end_speed))
    motion = {"Speed of the load": list(zip(clock, speeds, strict=True))}
    torques = {"Motor torque": over_time(times, (phase.motor_torque for phase in phases))}
    return [
        Plot("Motion, out and back", "Time, s", f"Speed, {speed.unit}", motion, {}, {}),
        Plot("Motor torque, out and back", "Time, s", "Torque, Nm", torques, levels, {}),
    ]
