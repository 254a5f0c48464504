"""Balloons, datums and tolerance frames."""

from dataclasses import replace
from io import BytesIO, StringIO

import ezdxf
import pytest
from pypdf import PdfReader

from exports.drawing.collisions import collisions, enclosures
from exports.drawing.compose import compose
from exports.drawing.frame import TitleBlock
from exports.drawing.sheet import Stroke
from exports.drawing.symbols import Tolerance
from exports.drawing.view import View
from exports.formats import sheet_files
from geometry.profiles.outline import polyline, rectangle


def block(scale):
    view = View("", scale)
    view.draw(rectangle(0j, 60 + 30j))
    view.dimension(0j, 60 + 0j, "below", 60)
    view.datum(20 + 0j, "below", "Q")
    view.tolerance(30 + 30j, "above", [Tolerance("parallelism", "0.07", "Q"), Tolerance("circularity", "0.09")], "Top")
    for item in (71, 72, 173):  # all ask for the same place
        view.balloon(30 + 15j, 90, item)
    return view


@pytest.fixture(scope="module")
def sheet():
    return compose(TitleBlock("Block", "Symbols", ""), [block], scales=[1])


def test_symbols_make_way_for_each_other_and_for_dimensions(sheet):
    areas = enclosures(sheet.contents())
    assert len(areas) == 6
    assert all(one.intersection(other).area < 1e-6 for one in areas for other in areas if one is not other)
    assert collisions(sheet) == []


def test_a_line_through_a_symbol_is_a_collision_though_it_misses_the_text(sheet):
    left, bottom, right, _ = enclosures(sheet.contents())[0].bounds
    line = Stroke(polyline(complex(left - 2, bottom + 0.4), complex(right + 2, bottom + 0.4)))
    assert collisions(replace(sheet, marks=(*sheet.marks, line))) == ["a stroke enters the symbol “Q”"]


def test_every_format_holds_them(sheet):
    files = {name[-3:]: content for name, content in sheet_files("block", [sheet], ["dxf", "svg", "pdf"]).items()}
    space = ezdxf.read(StringIO(files["dxf"].decode())).modelspace()
    assert sorted(each.dxftype() for each in space.query("*[layer=='SYMBOLS']")) == ["CIRCLE"] * 3 + ["LWPOLYLINE"] * 3
    printed = PdfReader(BytesIO(files["pdf"])).pages[0].extract_text()
    for text in ("Q", "0.07", "0.09", "173"):
        assert text in printed and f">{text}<" in files["svg"].decode()
        assert text in [each.dxf.text for each in space.query("TEXT")]
