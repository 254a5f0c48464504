"""Reads a STEP file's products, properties and named frames by following its references."""

import re
from dataclasses import dataclass, field

import numpy as np


@dataclass
class Product:
    properties: dict = field(default_factory=dict)
    frames: dict = field(default_factory=dict)  # origin, axis and x direction


def products(step):
    """By name."""
    text = re.sub(r"\n *", "", step.decode("ascii"))
    entities = dict(re.findall(r"(#\d+) ?= ?((?:[^;']|'[^']*')*);", text))

    def references(entity):
        return re.findall(r"#\d+", entities[entity])

    def of_kind(kind):
        return [entity for entity, body in entities.items() if body.startswith(kind + "(")]

    def name(entity):
        return entities[entity].split("'")[1]

    def owner(entity):
        return found[name(entity)] if entities[entity].startswith("PRODUCT(") else owner(references(entity)[0])

    def value(entity):
        body = entities[entity]
        if body.startswith("DESCRIPTIVE"):
            text = body.split(",", 1)[1][1:-2].replace("''", "'")
            return re.sub(r"\\X2\\(\w+)\\X0\\", lambda each: bytes.fromhex(each[1]).decode("utf-16-be"), text)
        figures = np.array(re.search(r"\(([-\d.E+,]+)\)", body)[1].split(","), float)
        return figures if len(figures) == 3 else float(figures[0])

    found = {name(entity): Product() for entity in of_kind("PRODUCT")}
    assert len(found) == len(of_kind("PRODUCT")), "two products share a name"
    for definition, representation in map(references, of_kind("PROPERTY_DEFINITION_REPRESENTATION")):
        item = references(representation)[0]
        owner(definition).properties[name(representation) or name(item)] = value(item)
    shapes = {shape: subject for subject, shape in map(references, of_kind("SHAPE_DEFINITION_REPRESENTATION"))}
    for shape, held in map(references, of_kind("CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP")):
        for frame in references(held)[:-1]:
            owner(shapes[shape]).frames[name(frame)] = [value(each) for each in references(frame)]
    return found


def top(step):
    """The product that holds the others: its name, and itself."""
    return next(iter(products(step).items()))
