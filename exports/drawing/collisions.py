"""Finds what a drawing office would send back: text that touches something, a line that enters a balloon,
a datum or a tolerance frame, and marks outside the frame."""

from collections.abc import Iterable

import shapely

from exports.drawing.extents import ink
from exports.drawing.frame import drawing_space
from exports.drawing.sheet import Layer, Mark, Sheet, Stroke, Text
from geometry.profiles.regions import Region, region_of


def collisions(sheet: Sheet) -> list[str]:
    """One sentence for each fault; none for a clean sheet."""
    marks = list(sheet.contents())
    inks = [ink(mark) for mark in marks]
    names = [f"“{mark.text}”" if isinstance(mark, Text) else f"a {type(mark).__name__.lower()}" for mark in marks]
    inside = drawing_space(sheet.width, sheet.height).grown(0.01).region()
    faults = [f"{name} leaves the frame" for name, shape in zip(names, inks, strict=True) if not inside.covers(shape)]
    tree = shapely.STRtree(inks)
    for index, mark in enumerate(marks):
        if isinstance(mark, Text):
            touched = tree.query(inks[index], predicate="intersects")
            faults += [f"{names[index]} touches {names[other]}" for other in touched if other != index]
        for area in enclosures([mark]):
            entering = tree.query(area.buffer(-0.1), predicate="intersects")
            own = [other for other in entering if area.buffer(0.01).covers(inks[other])]
            name = " ".join(names[other] for other in sorted(own) if isinstance(marks[other], Text))
            faults += [f"{names[other]} enters the symbol {name}" for other in entering if other not in own]
    return faults


def enclosures(marks: Iterable[Mark]) -> list[Region]:
    """The areas inside the borders of symbols."""
    return [region_of(mark.path) for mark in marks if isinstance(mark, Stroke) and mark.layer is Layer.SYMBOLS]
