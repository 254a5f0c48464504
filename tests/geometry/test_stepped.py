"""Stepped solids against volumes from plain formulas."""

import math

import cadquery as cq
import pytest

import drivecad
from exports.step import step_bytes
from geometry.profiles.outline import Circle, Line, Profile, on_circle, polygon
from geometry.profiles.regions import band
from geometry.solids import extrude
from geometry.stepped import stepped


def test_a_spool_with_a_square_bore_and_holes_through_both_flanges():
    section = band(0, 5, 100, 20) | band(0, 40, 40, 20) | band(32, 8, 100, 20)
    solid = stepped(section, {10: polygon(*on_circle(20, 4))}, [Circle(centre, 3) for centre in on_circle(70, 5)])
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(math.pi * (50**2 * 13 + 20**2 * 27 - 5 * 3**2 * 13) - 200 * 40)


def test_a_blind_hole_and_a_solid_centre():
    solid = stepped(band(0, 30, 20) - band(0, 10, 8), {})
    assert solid.isValid()
    assert solid.Volume() == pytest.approx(math.pi * (10**2 * 30 - 4**2 * 10))


def test_a_hole_that_breaks_through_a_wall_gives_no_file():
    with pytest.raises(drivecad.DrivecadError, match="not a valid solid"):
        step_bytes(cq.Assembly(stepped(band(0, 5, 100), {}, [Circle(48j, 3)]), name="disc"))


def test_an_open_outline_is_refused():
    with pytest.raises(ValueError, match="not closed"):
        extrude(Profile((Line(0j, 5 + 0j), Line(5 + 0j, 5j))), 1)


def test_a_keyway_may_break_into_a_rigid_hubs_recess():
    def hub(depth):
        model = drivecad.model("SEM-125-40X55", figures={"second_keyway_depth": depth})
        return model.objects[f"{model.name}_second_hub"].obj

    shallow, deep = hub(4), hub(9)  # the recess is Ø70, and the keyway 16 wide in a Ø55 bore
    assert deep.isValid()
    notch = 16 * 36.5 - 8 * math.sqrt(35**2 - 8**2) - 35**2 * math.asin(8 / 35)  # in the recess's wall, 4 deep
    assert shallow.Volume() - deep.Volume() == pytest.approx(5 * 16 * 50 + 4 * notch)
