"""A meshed pair as one assembly, in the frame of its rack or ring gear."""

import cadquery as cq

from geometry import models, order_data
from geometry.families import interfaces_of
from geometry.options import AS_ASSEMBLY, ModelOptions
from geometry.products import describe, location_of
from geometry.profiles.pair import Pair


def model(pair: Pair, options: ModelOptions = AS_ASSEMBLY) -> cq.Assembly:
    toothed, pinion, place = pair.toothed, pair.pinion, pair.pose.place
    assembly = cq.Assembly(name=pair.name)
    assembly.add(models.model(toothed, options))
    assembly.add(models.model(pinion, options), loc=location_of(place))
    describe(
        assembly,
        pair.name + order_data.name_suffix(options, toothed.dimensions, pinion.dimensions),
        order_data.of_group(f"{toothed.title} with its pinion", [*map(order_data.of_part, (toothed, pinion))]),
        {**interfaces_of(toothed), **pair.pose.interfaces(pinion)},
    )
    return assembly
