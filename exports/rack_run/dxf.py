"""A run's drilling file: the bed's holes and their datum at 1:1, with no frame."""

from catalogs.crp.rack_fitting import hole_text
from catalogs.values import legend
from exports.drawing.dxf import add_marks, document_bytes, new_document
from exports.drawing.sheet import Layer, Stroke, Text
from geometry.profiles.outline import Circle, polyline
from geometry.rack_run import RackRun


def drilling_dxf(run: RackRun) -> bytes:
    """One circle of the tap drill's diameter for each hole, and the two datum lines, which meet at the origin."""
    mounting, document = run.mounting, new_document()
    height, top = mounting["hole_height"], mounting["height_limit"]
    holes = [Stroke(Circle(complex(hole.x, height), mounting["drill_diameter"] / 2)) for hole in run.holes]
    datum = [Stroke(polyline(0j, end), Layer.CENTRE) for end in (complex(run.length), 1j * top)]
    callout = f"{len(holes)} × {'; '.join(hole_text(mounting))}; at Y = {mounting.text('hole_height')}."
    lines = ["Datum: X = 0 at the start of the run, Y = 0 on the ledge; seen facing the shoulder.", callout]
    lines += [f"WARNING: {warning}" for warning in run.hole_warnings()]
    label = [Text(-5j * row, line) for row, line in enumerate([*lines, legend(callout)], start=1) if line]
    # Text alone marks a hole: a machine might follow a line or a circle.
    label += [
        Text(complex(clash.x, top + 2), f"(!) no. {clash.hole}", anchor="middle") for clash in run.clashes.values()
    ]
    space = document.modelspace()
    add_marks(space, [*holes, *datum, *label])
    space.reset_extents((0, -5 * (len(lines) + 2), 0), (run.length, top + 5, 0))
    document.set_modelspace_vport(run.length * 0.7, (run.length / 2, 0))
    return document_bytes(document)
