"""How far an outline reaches in x and y."""

import cmath
import math

from geometry.profiles.outline import ARC_TOLERANCE, Arc, Circle, Path, Spline, lines_and_arcs

WAYS = (1 + 0j, 1j, -1 + 0j, -1j)


def reach(path: Path, way: complex) -> float:
    """The farthest that the path goes in the direction `way`, of length 1. It is never too little.

    >>> round(reach((Arc(0j, 1 + 1j, 2 + 0j),), 1j), 9)
    1.0
    """
    if isinstance(path, Circle):
        return (path.centre / way).real + path.radius
    found = []
    for segment in path:
        # A flank's arcs only stand for it, and the solid's spline may lie a little outside them.
        slack = 3 * ARC_TOLERANCE if isinstance(segment, Spline) else 0
        found += [(segment.start / way).real, (segment.end / way).real]
        for piece in lines_and_arcs((segment,)):
            if isinstance(piece, Arc) and _passes(piece, way):
                found.append((piece.centre / way).real + abs(piece.start - piece.centre) + slack)
    return max(found)


def _passes(arc: Arc, way: complex) -> bool:
    """Whether the arc crosses the ray from its centre in the direction `way`."""
    to_ray = math.copysign(1, arc.sweep) * cmath.phase(way / (arc.start - arc.centre))
    return to_ray % math.tau <= abs(arc.sweep)
