"""What a STEP file says besides its shapes, and what a kernel other than Open CASCADE makes of it."""

import json
import pickle

import arris
import numpy as np
import pytest
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_NamedData
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_Volume
from step_data import products, top

import drivecad
from exports.step import step_bytes
from geometry.order_data import of_part

RACK, PINION, REDUCER = "CRP008-R-S-200", "CRP008-P-S-K2042", "XQ060MA-71-S-C2-A130PM"
OUTLINE = {"outside_diameter": 160, "housing_length": 60}
full = pytest.mark.full


def step_of(code, **options):
    return step_bytes(drivecad.model(code, **options))


def read_by_arris(step):
    """Without healing: its products, and what gives the mass properties of each solid where it stands."""
    model = arris.Model()
    read = model.read_step(step.decode("ascii"), heal=False)
    assert [solid.refusal for solid in read.solids if not solid.ok] == []
    assert [model.check(solid.body).violations for solid in read.solids if not model.check(solid.body).ok] == []
    return read.products, (model.mass_properties(solid.body) for solid in read.solids)


@pytest.mark.parametrize(
    ("make", "solids"),
    [
        (lambda: drivecad.model(PINION), 13),
        (lambda: drivecad.model(PINION, single_part=True), 13),
        (lambda: drivecad.model("CRP008-P-A-B08M06030"), 13),
        (lambda: drivecad.model(REDUCER), 1),
        (lambda: drivecad.pair_model(RACK, PINION, detail="light"), 2),
        pytest.param(lambda: drivecad.model(RACK), 1, marks=full),
        pytest.param(lambda: drivecad.pair_model(RACK, PINION, at=33, single_part=True), 14, marks=full),
        pytest.param(lambda: drivecad.model("CGI001-S-i2-20"), 1, marks=full),
        pytest.param(lambda: drivecad.model("RV-42N-81-A", figures={"motor_shaft": 19}), 1, marks=full),
    ],
)
def test_another_kernel_reads_valid_solids_that_agree_with_the_validation_properties(make, solids):
    step = step_bytes(make())
    found = list(read_by_arris(step)[1])
    stated, volumes = top(step)[1].properties, [each.volume for each in found]
    assert len(found) == solids
    assert stated["volume"] == pytest.approx(sum(volumes), rel=1e-4)
    assert stated["surface area"] == pytest.approx(sum(each.area for each in found), rel=1e-4)
    assert stated["centroid"] == pytest.approx(np.average([each.centroid for each in found], 0, volumes), abs=0.005)


def test_another_kernel_reads_a_short_rack():
    """Its volume takes that kernel many seconds, so the sweep checks it."""
    (product,), _ = read_by_arris(step_of("CRP008-R-S-120"))
    assert [(child.name, len(child.solids)) for child in product.children] == [("CRP008-R-S-120_rack", 1)]


def test_a_single_part_is_one_product_with_named_and_coloured_bodies():
    step = step_of(PINION, single_part=True)
    (product,), _ = read_by_arris(step)
    assert (product.name, len(product.children), len(product.solids)) == (PINION, 0, 13)
    assert list(products(step)) == [PINION] and b"NEXT_ASSEMBLY_USAGE_OCCURRENCE" not in step
    assert (step.count(b"STYLED_ITEM"), step.count(b"COLOUR_RGB")) == (13, 2)
    assert f"MANIFOLD_SOLID_BREP('{PINION}_roller_12'".encode() in step
    assert step == step_of(PINION, single_part=True)


def test_each_ordered_part_of_a_pair_or_a_run_is_one_product():
    pair = products(step_bytes(drivecad.pair_model(RACK, PINION, single_part=True)))
    assert list(pair) == [f"{RACK}_with_{PINION}", RACK, PINION]
    assert pair[f"{RACK}_with_{PINION}"].properties["mass"] == pytest.approx(
        pair[RACK].properties["mass"] + pair[PINION].properties["mass"]
    )
    run = drivecad.layout("CRP008", 210, pinion=PINION, stock_only=True)
    found = products(step_bytes(run.model(single_part=True)))
    ordered = {name: each.properties for name, each in found.items() if "ordering_code" in each.properties}
    whole, cut, pinion = ordered.values()
    assert list(ordered)[1:] == [f"CRP008-R-S-520_cut-{run.length}", PINION]
    assert cut["ordering_code"] == "CRP008-R-S-520" and "cut to" in cut["mass_note"]
    assert "mass" in pinion and "mass" not in cut and "mass" not in whole


def test_open_cascade_reads_the_order_data(tmp_path):
    (tmp_path / "a.step").write_bytes(step := step_of(RACK, single_part=True))
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    reader.ReadFile(str(tmp_path / "a.step"))
    assert reader.Transfer(document)
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots := TDF_LabelSequence())
    assert roots.Length() == 1 and roots.First().IsAttribute(XCAFDoc_Volume.GetID_s())
    data = TDataStd_NamedData.Set_s(roots.First())
    texts = [data.GetString(TCollection_ExtendedString(key)).ToExtString() for key in ("ordering_code", "material")]
    assert texts == [RACK, "steel"]
    assert data.GetReal(TCollection_ExtendedString("mass")) == pytest.approx(0.2 * 5.8)  # the printed kg/m
    stated = top(step)[1].properties
    assert (stated["title"], stated["maker"]) == ("Roller rack", "Sejin iGB")
    assert stated["mass_note"] == "Derived: unit mass × length."
    dimensions = drivecad.info(RACK).to_json()["dimensions"].values()
    assert stated["assumed_dimensions"] == [each["source"] for each in dimensions].count("assumed") > 0


@pytest.mark.parametrize(
    ("code", "figures", "is_given", "note"),
    [
        (PINION, {}, True, "Printed"),
        ("SSM-160", {}, True, "Printed"),
        (REDUCER, {}, True, "not its envelope"),
        ("RV-42N-81-A", OUTLINE, True, "not its envelope"),
        (RACK, {"hole_height": 14, "mass": 1.2}, True, "Your own figure"),
        (RACK, {"width": 15}, False, "your own figures"),
        ("CRP001-R-S-120", {}, False, "not in the catalogue"),
        ("CRP008-P-S-B08M06030", {}, False, "a standard steel pinion"),
        ("SSM-160-50X60", {}, False, "hubs without bores"),
        ("RV-42N-81-A", {}, False, "the model is its input gear"),
        ("CGE008-S-i4-198", {"sector_teeth": 12}, False, "Not given"),
    ],
)
def test_a_mass_is_given_for_this_very_body_alone(code, figures, is_given, note):
    properties = of_part(drivecad.part(code, figures=figures))
    assert ("mass" in properties) == is_given and note in properties["mass_note"]


def test_own_figures_give_every_product_a_name_of_its_own_and_leave_the_file_name(tmp_path):
    def names(**figures):
        (file, *_) = drivecad.build(RACK, tmp_path, "step", figures=figures).files
        assert file.name == f"{RACK}.step"
        return set(products(file.read_bytes()))

    plain, low, high = names(), names(hole_height=13), names(hole_height=14)
    assert plain == {RACK, f"{RACK}_rack"} == names(rated_force=100)
    assert len(plain | low | high) == 6 and all(name.startswith(f"{RACK}_own-") for name in low)
    assert names(hole_height=14.0) == high


def test_own_figures_rename_all_the_products_of_a_run():
    plain, own = (
        set(products(step_bytes(drivecad.layout("CRP008", 200, figures=figures).model())))
        for figures in ({}, {"hole_height": 13})
    )
    assert len(own) == len(plain) and not own & plain


def test_a_batch_builds_again_when_the_options_change(tmp_path):
    def status(**options):
        return drivecad.build_many([RACK], tmp_path, "step", jobs=0, **options)[0].status

    assert [status(), status(), status(single_part=True), status(single_part=True)] == ["built", "unchanged"] * 2
    assert list(products((tmp_path / RACK / f"{RACK}.step").read_bytes())) == [RACK]


@pytest.mark.parametrize("options", [{"detail": "medium"}, {"single_part": "no"}])
def test_an_unknown_option_is_refused_before_anything_is_written(options, tmp_path):
    with pytest.raises(drivecad.InputError, match=next(iter(options))):
        drivecad.build(RACK, tmp_path, "svg", **options)
    assert not list(tmp_path.iterdir())


def test_an_assembly_with_its_data_can_still_be_pickled():
    copy = pickle.loads(pickle.dumps(drivecad.model(RACK)))
    assert json.dumps(copy.metadata["properties"]) and "seat" in copy.metadata["interfaces"]
