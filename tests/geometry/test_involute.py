"""The involute outline against the involute's polar equation."""

import cmath
import math
from itertools import pairwise

import cadquery as cq
import pytest
from measuring import read_back

from geometry.profiles.involute import involute_outline, involute_tooth
from geometry.profiles.outline import Profile, Spline, is_counter_clockwise, lines_and_arcs
from geometry.solids import extrude

# Module, teeth, shift, pressure angle in degrees, thinning. With 41 teeth the root all but meets the base circle.
GEARS = [(1.5, 30, 0, 20, 0), (0.8, 13, 0.25, 20, 0), (2, 24, 0.847, 20, 0), (3, 41, 0, 20, 0.2), (16, 48, 0, 25, -1)]


def arguments(module, teeth, shift, degrees, thinning):
    tip, root = (module * (teeth + 2 * shift + depth) for depth in (2, -2.5))
    return module, teeth, tip, root, shift, math.radians(degrees), thinning


def miss(point, module, teeth, shift, degrees, thinning):
    """A point's distance from the nearest true flank, along its normal."""
    alpha = math.radians(degrees)
    base = module * teeth * math.cos(alpha) / 2
    here = math.acos(min(1, base / abs(point)))
    thickness = module * (math.pi / 2 + 2 * shift * math.tan(alpha)) - thinning
    half_angle = thickness / (module * teeth) + (math.tan(alpha) - alpha) - (math.tan(here) - here)
    return base * abs(abs(math.remainder(cmath.phase(point), math.tau / teeth)) - half_angle)


@pytest.mark.parametrize("gear", GEARS)
def test_the_flanks_of_the_step_file_are_within_two_microns(gear):
    assembly = cq.Assembly(name="test").add(extrude(Profile(involute_outline(*arguments(*gear))), 10), name="gear")
    (solid,) = read_back(assembly).values()
    flanks = [edge for edge in solid.faces("<Z").Edges() if edge.geomType() == "BSPLINE"]
    assert solid.isValid()
    assert len(flanks) == 2 * gear[1]
    points = [point for edge in flanks[::7] for point in edge.positions([step / 60 for step in range(61)])]
    assert max(miss(complex(point.x, point.y), *gear) for point in points) < 0.002


@pytest.mark.parametrize("gear", GEARS)
def test_the_arcs_of_a_sheet_are_within_two_microns(gear):
    flanks = tuple(each for each in involute_tooth(*arguments(*gear)) if isinstance(each, Spline))
    for arc in lines_and_arcs(flanks):
        points = (arc.centre + (arc.start - arc.centre) * cmath.rect(1, arc.sweep * step / 40) for step in range(41))
        assert max(miss(point, *gear) for point in points) < 0.002


@pytest.mark.parametrize("gear", GEARS)
def test_the_outline_is_closed_and_has_a_tooth_on_x(gear):
    _, _, tip, root, *_ = given = arguments(*gear)
    outline = involute_outline(*given)
    assert all(abs(a.end - b.start) < 1e-9 for a, b in pairwise((*outline, outline[0])))
    assert is_counter_clockwise(outline)
    assert tip / 2 in [getattr(each, "middle", None) for each in outline]
    assert min(abs(each.start) for each in outline) == pytest.approx(root / 2)


@pytest.mark.parametrize(
    ("given", "reason"),
    [((1, 12, 17, 9.5), "point"), ((1, 100, 102, 94, 0.5), "point"), ((1, 30, 27, 26), "base circle")],
)
def test_impossible_teeth_are_refused(given, reason):
    with pytest.raises(ValueError, match=reason):
        involute_outline(*given)
