"""Reads exported files back, so that tests measure what a user gets."""

from pathlib import Path
from tempfile import TemporaryDirectory

import cadquery as cq

import drivecad
from exports.step import step_bytes


def named_solids(step_file):
    """Each solid of a STEP file, where it stands, by the name of its occurrence."""
    assembly = cq.Assembly.importStep(str(step_file))
    return {name.split("/")[-1]: shape.moved(place).Solids()[0] for shape, name, place, _ in assembly}


def read_back(assembly):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "model.step"
        path.write_bytes(step_bytes(assembly))
        return named_solids(path)


def exported(code, **options):
    return read_back(drivecad.model(code, **options))


def exact_box(shape):
    box = shape.BoundingBox()
    return box.xmin, box.ymin, box.zmin, box.xmax, box.ymax, box.zmax


def inertia_about_z(solid):
    """In mm⁵: times the density, it is the moment of inertia."""
    centre = solid.Center()
    return cq.Shape.matrixOfInertia(solid)[2][2] + solid.Volume() * (centre.x**2 + centre.y**2)


def circles(shape):
    """(centre, diameter) of each circular edge."""
    return [(edge.arcCenter(), 2 * edge.radius()) for edge in shape.Edges() if edge.geomType() == "CIRCLE"]


def sheet_texts(sheet):
    return [mark.text for mark in sheet.contents() if hasattr(mark, "text")]
