"""Hands an assembly to Open CASCADE's STEP writer.

CadQuery's own export repeats sub-assemblies, which would list every screw of a rack run. Here sub-assemblies of one
name are one product, and so are equal solids; `metadata["product"]` may name it.
"""

from collections.abc import Callable
from io import BytesIO
from typing import Any

import cadquery as cq
from cadquery.occ_impl.assembly import setColor, setName
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.UnitsMethods import UnitsMethods
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from exports.settings import borrowed
from geometry.products import own_bodies, product_name

# All that the writer reads, at Open CASCADE's defaults but for the first.
SETTINGS = {
    # Readers work out the curves on the faces for themselves, and the file is half the size without them.
    "write.surfacecurve.mode": "Off",
    "write.precision.mode": "Average",
    "write.step.assembly": "Auto",
    "write.step.nonmanifold": "Off",
    "write.step.resource.name": "STEP",
    "write.step.schema": "AP214IS",
    "write.step.sequence": "ToSTEP",
    "write.step.tessellated": "OnNoBRep",
    "write.step.unit": "MM",
    "write.step.vertex.mode": "Compound",
    "write.stepcaf.subshapes.name": "Off",
    "step.angleunit.mode": "File",
    "xstep.cascade.unit": "MM",
}
# Two more are kept outside that table: each with its getter, its setter and our value.
SWITCHES: dict[str, tuple[Callable[[], Any], Callable[[Any], None], Any]] = {
    "naming": (XCAFDoc_ShapeTool.AutoNaming_s, XCAFDoc_ShapeTool.SetAutoNaming_s, True),
    "unit": (UnitsMethods.GetCasCadeLengthUnit_s, UnitsMethods.SetCasCadeLengthUnit_s, 1.0),
}


def step_text(assembly: cq.Assembly) -> str:
    STEPCAFControl_Controller.Init_s()  # the settings do not exist before this
    switches = {name: ours for name, (_, _, ours) in SWITCHES.items()}
    with (
        borrowed(Interface_Static.CVal_s, Interface_Static.SetCVal_s, SETTINGS),
        borrowed(lambda name: SWITCHES[name][0](), lambda name, value: SWITCHES[name][1](value), switches),
    ):
        document, writer, stream = _document(assembly), STEPCAFControl_Writer(), BytesIO()
        if writer.Transfer(document):
            writer.WriteStream(stream)
    return stream.getvalue().decode("ascii")


def _document(assembly: cq.Assembly) -> TDocStd_Document:
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    products: dict[object, TDF_Label] = {}

    def product(node: cq.Assembly) -> TDF_Label:
        name = product_name(node)
        key = name if node.children else node.obj
        if key not in products:
            products[key] = label = shapes.NewShape()
            for child in node.children:
                setName(shapes.AddComponent(label, product(child), child.loc.wrapped), child.name, shapes)
            if isinstance(node.obj, cq.Shape):
                shapes.SetShape(label, node.obj.wrapped)
            for body in own_bodies(node):
                holder = label if body.solid is node.obj else shapes.AddSubShape(label, body.solid.wrapped)
                if body.colour:
                    setColor(holder, body.colour, colours)
            setName(label, name, shapes)
        return products[key]

    product(assembly)
    shapes.UpdateAssemblies()
    return document
