"""A run's drilling files."""

from catalogs.crp.rack_fitting import hole_text
from catalogs.values import number
from exports.drilling import Cells, Drilling, thread_cells
from geometry.profiles.outline import Circle
from geometry.rack_run import RackRun


def bed_drilling(run: RackRun) -> Drilling:
    """One circle of the tap drill's diameter for each hole, and the two datum lines, which meet at the origin."""
    mounting = run.mounting
    height, top = mounting["hole_height"], mounting["height_limit"]
    shared = {"y": (number(height), mounting.values["hole_height"].mark), **thread_cells(mounting)}
    rows: list[tuple[Cells, str]] = []
    for hole in run.holes:
        place: Cells = {"hole": (hole.number, ""), "piece": (hole.piece, ""), "x": (number(hole.x), hole.mark)}
        rows.append(
            ({**place, **shared}, f"{run.clashes[hole.number]} {run.cure}" if hole.number in run.clashes else "")
        )
    return Drilling(
        [Circle(complex(hole.x, height), mounting["drill_diameter"] / 2) for hole in run.holes],
        [(0j, complex(run.length)), (0j, 1j * top)],
        [
            "Datum: X = 0 at the start of the run, Y = 0 on the ledge; seen facing the shoulder.",
            f"{len(run.holes)} × {'; '.join(hole_text(mounting))}; at Y = {mounting.text('hole_height')}.",
            *(f"WARNING: {warning}" for warning in run.hole_warnings()),
        ],
        rows,
        {complex(clash.x, top + 2): f"(!) no. {clash.hole}" for clash in run.clashes.values()},
    )
