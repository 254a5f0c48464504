"""Gives an assembly's solids the triangles that Open CASCADE's mesh writers read."""

import cadquery as cq
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools

from catalogs.errors import DrivecadError
from geometry.products import valid_solids

DEFLECTION = 0.02  # mm between a facet and the true surface
ANGLE = 0.3  # rad between neighbouring facets


def add_facets(assembly: cq.Assembly) -> None:
    for solid in valid_solids(assembly):
        BRepTools.Clean_s(solid.wrapped)  # an earlier mesh would be kept, and the bytes would depend on it
        if not BRepMesh_IncrementalMesh(solid.wrapped, DEFLECTION, False, ANGLE).IsDone():
            raise DrivecadError(f"The model of {assembly.name} could not be turned into triangles.")
