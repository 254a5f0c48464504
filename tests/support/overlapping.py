"""Which solids of a STEP file share space, measured after it is read back."""

from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq
import numpy as np
from measuring import exact_box


def placed_solids(step):
    """Every solid where it stands, with the path of its occurrence."""
    with TemporaryDirectory() as folder:
        (Path(folder) / "model.step").write_bytes(step)
        assembly = cq.Assembly.importStep(str(Path(folder) / "model.step"))
    return [(name, solid) for shape, name, place, _ in assembly for solid in shape.moved(place).Solids()]


def overlaps(solids):
    """The common volume in mm³ of each two solids whose boxes share any, with their names."""
    boxed = [(name, solid, np.reshape(exact_box(solid), (2, 3))) for name, solid in solids]
    return [
        (one.intersect(other).Volume(), name, other_name)
        for (name, one, box), (other_name, other, other_box) in combinations(boxed, 2)
        if (np.minimum(box[1], other_box[1]) - np.maximum(box[0], other_box[0]) > 1e-5).all()
    ]
