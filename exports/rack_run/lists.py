"""A run's lists: the parts to buy and the holes to drill."""

from collections import Counter
from typing import NamedTuple

from catalogs.crp.rack_fitting import SCREW, all_holes, screw_text
from catalogs.fitting import Listing
from catalogs.values import legend, number
from exports.spreadsheet import csv_bytes
from geometry.rack_run import Hole, RackRun


class PartsLine(NamedTuple):
    """`code` is empty for what has no ordering code in the catalogue."""

    code: str
    quantity: int
    description: str


def parts_list(run: RackRun) -> list[PartsLine]:
    """A piece that is cut is listed as the rack that is bought."""
    lines, last, mounting = [], run.pieces[-1], run.mounting
    for rack, count in Counter(piece.code for piece in run.pieces).items():
        cut = f"; cut piece {last.number} to {last.length} mm" if last.cut and rack == last.code else ""
        lines.append(PartsLine(rack, count, f"{run.rack.title}{cut}"))
    if run.pinion:
        lines.append(PartsLine(run.pinion.code, 1, run.pinion.title))
    lines.append(PartsLine("", len(run.holes), screw_text(mounting)))
    if run.joints:
        lines.append(PartsLine("", 1, f"Alignment tool for {run.size}, from the maker (reusable)"))
    return lines


def datum_note(run: RackRun) -> str:
    return (
        "Seen facing the shoulder. Datum: X = 0 at the start of piece 1, Y = 0 on the ledge. "
        f"{all_holes(run.mounting, len(run.holes))}"
    )


def alert(run: RackRun, hole: Hole) -> str:
    return " (!)" if hole.number in run.clashes else ""


def hole_table(run: RackRun) -> Listing:
    """What all holes share is in the `datum_note`."""
    rows = [(str(h.number), str(h.piece), number(h.x) + h.mark + alert(run, h), str(h.order)) for h in run.holes]
    return Listing("Hole table", ("No.", "Piece", "X", "Order"), rows)


def parts_csv(run: RackRun) -> bytes:
    rows = []
    for item, line in enumerate(parts_list(run), start=1):
        warnings = run.clash_warnings() if line.description.startswith(SCREW) else ()
        note = " ".join([legend(line.description), *(f"WARNING: {warning}" for warning in warnings)])
        rows.append((item, *line, note.strip()))
    return csv_bytes([("item", "code", "quantity", "description", "note"), *rows])
