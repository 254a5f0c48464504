"""Makes a family's solids into a product: named, described, with its mating frames, and in one piece if wanted.

A node's `metadata` holds `product` (its name in a STEP file), `properties`, and `interfaces` (a `cq.Location` by name).
"""

from collections.abc import Iterator
from dataclasses import dataclass

import cadquery as cq
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.TopLoc import TopLoc_Location

from catalogs.errors import DrivecadError
from catalogs.values import Source
from geometry.interfaces.frame import Frame, Interfaces
from geometry.order_data import Properties
from geometry.repeats import once_for_equal_solids


@dataclass(frozen=True)
class Body:
    name: str
    solid: cq.Shape
    colour: cq.Color | None
    place: cq.Location


def location_of(frame: Frame) -> cq.Location:
    return cq.Location(cq.Plane(frame.origin, frame.x_direction, frame.axis))


def product_name(node: cq.Assembly) -> str:
    return str(node.metadata.get("product", node.name))


def describe(node: cq.Assembly, product: str, properties: Properties, interfaces: Interfaces) -> None:
    """The nodes keep their names, since programs look solids up by them. Only their products follow `product`."""
    for child in node.children:
        if child.obj is not None and "properties" not in child.metadata:
            child.metadata["product"] = product_name(child).replace(node.name, product, 1)
    assumed = ", ".join(name for name, each in interfaces.items() if each.source is Source.ASSUMED)
    node.metadata = {
        "product": product,
        "properties": {**properties, "assumed_interfaces": assumed or "none"},
        "interfaces": {name: location_of(each) for name, each in interfaces.items()},
    }


def as_one_part(assembly: cq.Assembly) -> cq.Assembly:
    """One node without children. Its bodies keep their names and colours."""
    found = list(bodies(assembly))
    solids = [body.solid.moved(body.place) for body in found]
    part = cq.Assembly(cq.Compound.makeCompound(solids), name=assembly.name)
    for body, solid in zip(found, solids, strict=True):
        part.addSubshape(solid, name=body.name, color=body.colour)
    return part


def own_bodies(node: cq.Assembly) -> list[Body]:
    """Those of the node itself, in its own frame: one, or several if it is a single part."""
    if not isinstance(node.obj, cq.Shape):
        return []
    named = node._subshape_names.items() or [(node.obj, node.name)]  # CadQuery has no public way to read them
    return [Body(name, solid, node._subshape_colors.get(solid, node.color), cq.Location()) for solid, name in named]


def bodies(node: cq.Assembly, parent: cq.Location | None = None) -> Iterator[Body]:
    """Every solid under the node, with its place."""
    place = parent * node.loc if parent else node.loc
    yield from (Body(body.name, body.solid, body.colour, place) for body in own_bodies(node))
    for child in node.children:
        yield from bodies(child, place)


def unplaced(solid: cq.Shape) -> cq.Shape:
    """The same for all the rollers of a single part, which differ in their locations alone."""
    return cq.Shape.cast(solid.wrapped.Located(TopLoc_Location()))


def valid_solids(assembly: cq.Assembly) -> list[cq.Shape]:
    """Each distinct solid once. No file is made of an assembly with one that is not valid."""
    placed = dict.fromkeys(body.solid for _, node in assembly.traverse() for body in own_bodies(node))
    solids = list(dict.fromkeys(map(unplaced, placed)))
    if not all(map(_is_valid, solids)):
        raise DrivecadError(f"The model of {assembly.name} is not a valid solid, so no file of it was written.")
    return solids


@once_for_equal_solids
def _is_valid(solid: cq.Shape) -> bool:
    """CadQuery's `isValid`, but with the faces shared out among the cores."""
    return bool(BRepCheck_Analyzer(solid.wrapped, theIsParallel=True).IsValid())
