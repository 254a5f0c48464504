"""Hands an assembly to Open CASCADE's STEP writer.

CadQuery's own export repeats sub-assemblies, which would list every screw of a rack run. Here sub-assemblies of one
name are one product, and so are equal solids; `metadata["product"]` may name it.
"""

from pathlib import Path

import cadquery as cq
from cadquery.occ_impl.assembly import setColor, setName
from OCP.Interface import Interface_Static
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool


def write_step(assembly: cq.Assembly, path: Path) -> None:
    document = _document(assembly)
    writer = STEPCAFControl_Writer()
    # Readers work out the curves on the faces for themselves, and the file is half the size without them.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    writer.Perform(document, str(path))


def _document(assembly: cq.Assembly) -> TDocStd_Document:
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    products: dict[object, TDF_Label] = {}

    def product(node: cq.Assembly) -> TDF_Label:
        name = node.metadata.get("product", node.name)
        key = name if node.children else node.obj
        if key not in products:
            products[key] = label = shapes.NewShape()
            for child in node.children:
                setName(shapes.AddComponent(label, product(child), child.loc.wrapped), child.name, shapes)
            if isinstance(node.obj, cq.Shape):
                shapes.SetShape(label, node.obj.wrapped)
            if node.color:
                setColor(label, node.color, colours)
            setName(label, name, shapes)
        return products[key]

    product(assembly)
    shapes.UpdateAssemblies()
    return document
