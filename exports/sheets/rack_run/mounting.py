"""The maker's tolerances, the tightening torque and order, and the steps of the work."""

from functools import partial

from catalogs.crp.rack_mounting import tolerances
from catalogs.values import NOT_IN_CATALOGUE, number
from exports.drawing.blocks import Table
from exports.drawing.sheet import TITLE_HEIGHT, Text
from exports.drawing.view import View
from exports.sheets.rack_run.page import Page, warning_notes
from geometry.profiles.rack import profile
from geometry.rack_run import Piece, RackRun

PASSES = (25, 50, 100)  # per cent of the torque


def page(run: RackRun) -> Page:
    longest = max(run.pieces, key=lambda piece: piece.length)
    tables = [_tolerances(), _tightening(run)]
    notes = [*_steps(run), *warning_notes(run.screw_warnings())]
    return Page("Mounting and tightening", notes, tables, [partial(_order, run, longest)])


def _order(run: RackRun, piece: Piece, scale: float) -> View:
    view = View(f"Tightening order, shown on piece {piece.number}", scale)
    view.draw(profile(piece.mounted))
    height = min(TITLE_HEIGHT, piece.rack["hole_pitch"] * scale / 2)
    for hole in run.holes:
        if hole.piece == piece.number:
            view.marks.append(Text((hole.x - piece.start) * scale - 6j, str(hole.order), height, "middle"))
    return view


def _tolerances() -> Table:
    limit = tolerances()
    rows = [
        ("Ledge and shoulder: parallel and square to the guide", f"±{limit.face_alignment:g} mm"),
        ("Tooth tips: change of height along the run", f"below {limit.tip_height_variation:g} mm"),
        ("or the racks' bottom faces: change of height", f"below {limit.bottom_height_variation:g} mm"),
        ("Pinion shaft: parallel to the ledge", f"±{limit.shaft_parallelism:g} mm"),
        ("Pinion shaft: angle to the rack's side", f"90° ±{limit.shaft_squareness:g}°"),
        ("Drive shaft or flange: circularity", f"below {limit.shaft_circularity:g} mm"),
        ("Drive shaft or flange: runout", f"within ±{limit.shaft_runout:g} mm"),
        ("Rollers of the mounted pinion: runout over a turn", f"below {limit.roller_runout:g} mm"),
        ("Pinion to rack: gap once seated", f"{limit.min_mesh_gap:g} to {limit.max_mesh_gap:g} mm"),
        ("Temperature in service", f"{limit.min_temperature:g} to {limit.max_temperature:g} °C"),
    ]
    return Table("The maker's mounting tolerances", rows)


def _tightening(run: RackRun) -> Table:
    mounting, torque = run.mounting, run.mounting.values["tightening_torque"]
    rows = [("Screw", f"{mounting.thread}, class {mounting.ordered_class}"), ("Bed", mounting.bed.replace("-", " "))]
    for index, share in enumerate(PASSES, start=1):
        figure = f"{number(round(torque.value * share / 100, 1))}{torque.mark} Nm" if torque.value else NOT_IN_CATALOGUE
        rows.append((f"Pass {index}: {share} %", figure))
    return Table("Tightening torque", rows)


def _steps(run: RackRun) -> list[str]:
    steps = [
        "Machine ledge, shoulder and the guide's seat in one setting if you can. Deburr and clean them, and the racks.",
        "Run a dial gauge on the carriage along ledge and shoulder, and mark the ledge's highest spot.",
        "Begin with the piece that lies on that spot, its lettered side away from the shoulder. Put its screws in "
        "loosely. Clamp it onto the ledge close to each screw, with a thick steel plate over the teeth.",
        "Tighten from the middle of the piece outwards, left and right by turns, in the three passes of the table. "
        "The hole table gives the order for every piece.",
        "Gauge the tooth tips. If they are out and the ledge is true, look for dirt under the rack. If the ledge is "
        "out, shim the low stretches up to the highest spot, over their whole length.",
    ]
    if run.joints:
        steps.append(
            "Butt the next piece against a tightened one. Fit its screws with a removable thread locker, loose enough "
            "for it to slide. Clamp the alignment tool lightly over the joint (next sheet), tighten as in "
            "step 4, and lift the tool off. Gauge each piece against the one that was mounted first."
        )
    steps += [
        f"Turn the pinion until one roller alone is at the bottom of a gap, press it in with about "
        f"{tolerances().seating_force:g} N, and lock its bracket. Never hold it in mesh with a spring.",
        "Let the teeth face sideways or down, or else cover them. Lubricate them against rust.",
    ]
    torque = run.mounting.values["tightening_torque"]
    if torque.mark == "*":
        steps.append(f"The torque is the catalogue's for M{run.mounting['screw_size']:g}; that screw size is assumed.")
    if torque.value is None or torque.note.startswith("Doubtful"):
        steps.append(torque.note)
    return steps
