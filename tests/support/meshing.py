"""Rolls rollers over an exported outline. The motion is worked out here, apart from the code under test."""

import numpy as np
import shapely
from OCP.BRepAdaptor import BRepAdaptor_Curve

TOLERANCE = 0.003  # mm of gap or overlap
# Printed pitch height − dedendum height, doubled.
ROLLER_DIAMETERS = dict(
    zip(
        ["001", "002", "004", "008", "015", "020", "040", "060", "080", "120", "180"],
        [5, 6, 8, 10, 12, 16, 18, 20, 25, 25, 30],
        strict=True,
    )
)


def face_outline(solid, samples=160):
    """The edges of the solid's lowest face as short straight pieces, in a tree for distance queries."""
    pieces = []
    for edge in solid.faces("<Z").Edges():
        curve = BRepAdaptor_Curve(edge.wrapped)
        count = {"LINE": 2, "CIRCLE": 32}.get(edge.geomType(), samples)
        points = np.array([curve.Value(u).Coord()[:2] for u in np.linspace(*edge.bounds(), count)])
        pieces.append(np.stack([points[:-1], points[1:]], axis=1))
    return shapely.STRtree(shapely.linestrings(np.concatenate(pieces)))


def distances(outline, centres):
    points = shapely.points(np.column_stack([centres.real.ravel(), centres.imag.ravel()]))
    return outline.query_nearest(points, return_distance=True, all_matches=False)[1].reshape(centres.shape)


def assert_rolls(outline, centres, radius, engaged):
    """`centres` has a row for each position of the pinion and a column for each roller."""
    gaps = distances(outline, centres) - radius
    assert gaps.min() > -TOLERANCE, "a roller overlaps a tooth"
    assert gaps[engaged].max() < TOLERANCE, "a roller between the teeth has play"
    assert engaged.sum(axis=1).min() >= 2, "the pinion loses contact"
    return abs(gaps[engaged]).max()
