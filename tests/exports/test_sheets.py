"""The CRP and ring gear sheets, and the three renderings, read back from their files."""

import shutil
import subprocess
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pypdf
import pytest
import shapely
from dxf_text import texts
from measuring import sheet_texts
from meshing import distances

import drivecad
from catalogs.values import Source, Value
from exports.drawing.collisions import collisions
from exports.drawing.sheet import Stroke, Text
from exports.drawing.view import View
from exports.formats import sheet_files
from geometry.profiles.outline import polyline

EXTREMES = [
    *("CRP001-R-S-120", "CRP002-R-S-100", "CRP002-R-S-1225", "CRP180-R-S-1440", "CRP008-R-S-1010"),
    *("CRP001-P-S-K1024", "CRP001-P-S-S1013", "CRP001-P-A-B06M03012", "CRP020-P-A-B06M08080"),
    *("CRP180-P-S-K85130", "CRP180-P-S-S75115", "CRP180-P-A-B12M10120"),
    *("CGE001-S-i2-60", "CGE004-S-i10-330", "CGE180-S-i2-360", "CGI001-S-i2-20", "CGI180-S-i2-120"),
]
RACK = "CRP008-R-S-1000"


@pytest.fixture(scope="module")
def rack_files(tmp_path_factory):
    built = drivecad.build(RACK, tmp_path_factory.mktemp("out"), "dxf,svg,pdf")
    return {path.suffix: path for path in built.files}


@pytest.mark.parametrize("code", EXTREMES)
def test_no_text_touches_anything_and_nothing_leaves_the_frame(code):
    (sheet,) = drivecad.sheets(code)
    assert collisions(sheet) == []


def test_the_collision_check_finds_each_kind_of_fault():
    (sheet,) = drivecad.sheets(RACK)
    extra = (Text(30 + 280j, "one"), Text(32 + 281j, "two"), Text(405 + 200j, "too long"))
    extra += (Text(30 + 260j, "crossed"), Stroke(polyline(33 + 255j, 33 + 265j)))
    faults = collisions(replace(sheet, marks=sheet.marks + extra))
    assert {"“one” touches “two”", "“too long” leaves the frame", "“crossed” touches a stroke"} <= set(faults)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
@pytest.mark.parametrize("code", [RACK, "CRP001-P-A-B06M03012", "CGI180-S-i2-120"])
def test_poppler_finds_no_overlapping_words_either(code, tmp_path):
    (pdf,) = (path for path in drivecad.build(code, tmp_path, "pdf").files if path.suffix == ".pdf")
    page = subprocess.run(["pdftotext", "-bbox", pdf, "-"], capture_output=True, check=True).stdout
    words = ElementTree.fromstring(page).findall(".//{*}word")
    boxes = [[float(word.get(key)) for key in ("xMin", "yMin", "xMax", "yMax")] for word in words]
    assert len(boxes) > 150
    assert not [
        (a, b) for a, b in combinations(boxes, 2) if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]
    ]


def test_assumed_values_are_marked_and_printed_ones_are_not():
    texts = sheet_texts(drivecad.sheets(RACK)[0])
    assert {"13 × Ø11* through", "12.25*", "1000", "47", "21"} <= set(texts)
    assert sum(text.startswith("* Assumed") for text in texts) == 1
    assert "7 × Ø18 through" in sheet_texts(drivecad.sheets("CRP120-R-S-700")[0])


def test_a_dimension_cannot_state_another_size_than_it_measures():
    with pytest.raises(ValueError, match="states 11"):
        View("", 1).dimension(0j, 10 + 0j, "below", Value(11, "mm", Source.PRINTED))


def test_the_dxf_has_the_rack_at_full_size_in_lines_and_arcs(rack_files):
    document = ezdxf.readfile(rack_files[".dxf"])
    audit, space = document.audit(), document.modelspace()
    assert not audit.errors
    assert not audit.fixes
    assert document.units == ezdxf.units.MM
    assert not space.query("SPLINE")
    outline = max(space.query("LWPOLYLINE[layer=='OUTLINE']"), key=len)
    xs, ys = zip(*outline.get_points("xy"), strict=True)
    assert outline.closed
    assert (min(xs), min(ys), max(xs), max(ys)) == pytest.approx((0, 0, 1000, 47), abs=1e-6)
    holes = [(*hole.dxf.center.vec2, hole.dxf.radius) for hole in space.query("CIRCLE[layer=='OUTLINE']")]
    assert holes == [pytest.approx((20 + 80 * index, 12.25, 5.5)) for index in range(13)]


def test_the_dxf_arcs_follow_the_flank(rack_files):
    outline = max(ezdxf.readfile(rack_files[".dxf"]).modelspace().query("LWPOLYLINE"), key=len)
    arcs = [each for each in outline.virtual_entities() if each.dxftype() == "ARC"][:40]
    tree = shapely.STRtree([shapely.linestrings([point.vec2 for point in arc.flattening(1e-5)]) for arc in arcs])
    turn = np.linspace(0, 0.8, 400)
    centres = 240 / (2 * np.pi) * turn - 38 * np.sin(turn) + 1j * (73 - 38 * np.cos(turn))
    assert abs(distances(tree, centres) - 5).max() < 0.002


def test_the_dxf_dimensions_measure_what_they_show(rack_files):
    shown = {}
    for dimension in ezdxf.readfile(rack_files[".dxf"]).modelspace().query("DIMENSION"):
        (text,) = texts(dimension.get_geometry_block())
        factor = dimension.override().get("dimlfac", 1)
        shown[text] = dimension.get_measurement() * factor
        assert factor == 1 or dimension.dxf.text == text, "a program that ignores the factor would show a wrong number"
    expected = {"1000": 1000, "12 x 80 = 960": 960, "21": 21, "47": 47, "20 pitch": 20, "%%c11*": 11}
    assert {text: shown[text] for text in expected} == pytest.approx(expected)


def test_svg_and_pdf_have_true_page_size_and_real_text(rack_files):
    svg = ElementTree.parse(rack_files[".svg"]).getroot()
    (page,) = pypdf.PdfReader(rack_files[".pdf"]).pages
    assert (svg.get("width"), svg.get("height"), svg.get("viewBox")) == ("420mm", "297mm", "0 0 420 297")
    assert [float(side) * 25.4 / 72 for side in page.mediabox[2:]] == pytest.approx([420, 297], abs=0.01)
    for text in (RACK, "13 × Ø11* through", "2105 N"):
        assert text in [element.text for element in svg.findall(".//{*}text")]
        assert text in page.extract_text()


def test_text_stays_text():
    (sheet,) = drivecad.sheets(RACK)
    hostile = "<script>alert(1)</script> (&)"
    files = sheet_files("a", [replace(sheet, marks=(Text(30 + 280j, hostile),))], ["svg"])
    svg = ElementTree.fromstring(files["a.svg"])
    assert hostile in [element.text for element in svg.findall(".//{*}text")]
    assert not svg.findall(".//{*}script")
