"""A run of racks with its screws and its pinion, as a CadQuery assembly."""

import cadquery as cq

from catalogs.crp.rack import hole_positions
from geometry import models, order_data
from geometry.families import interfaces_of
from geometry.interfaces.frame import Frame, mated
from geometry.options import AS_ASSEMBLY, ModelOptions
from geometry.products import describe, location_of, product_name
from geometry.profiles.meshing import on_rack
from geometry.profiles.rack_run import screw_half_section
from geometry.rack_run.run import Piece, RackRun
from geometry.solids import COLOURS, location, revolve


def model(run: RackRun, options: ModelOptions = AS_ASSEMBLY) -> cq.Assembly:
    """Each piece holds a rack with its screws, or the light rack alone. Pieces that are alike share their solids."""
    assembly = cq.Assembly(name=run.name)
    pinion = run.pinion if run.pinion and not run.pinion.no_model else None
    distinct = {piece.mounted.code: piece for piece in run.pieces}
    parts = [*(piece.rack for piece in distinct.values()), *filter(None, [pinion])]
    suffix = order_data.name_suffix(options, run.mounting.values, *(part.dimensions for part in parts))
    screw = revolve(screw_half_section(run.mounting))
    kits = {code: _with_screws(run, piece, screw, options, suffix) for code, piece in distinct.items()}

    interfaces, place = interfaces_of(run.pieces[0].mounted), Frame()
    for piece in run.pieces:
        own = interfaces_of(piece.mounted)
        if piece.number > 1:
            place = mated(own["start"], interfaces["end"])
        interfaces["end"] = own["end"].placed(place)
        name = _piece_name(run, piece)
        # A level of its own, because CadQuery cannot read a STEP file that has one sub-assembly twice in a parent.
        holder = cq.Assembly(name=run.name + name, metadata={"product": run.name + suffix + name})
        assembly.add(holder.add(kits[piece.mounted.code]), loc=location_of(place))

    members = [_ordered(piece) for piece in distinct.values()]
    if pinion:
        pose = on_rack(run.rack, pinion, run.travel_ends[0])
        assembly.add(models.model(pinion, options), loc=location_of(pose.place))
        interfaces |= pose.interfaces(pinion)
        members.append(order_data.of_part(pinion))
    properties = order_data.of_group(f"Run of {run.size} racks", members, "the screws")
    describe(assembly, run.name + suffix, properties, interfaces)
    return assembly


def _piece_name(run: RackRun, piece: Piece) -> str:
    """What follows the run's name. A hole in the way shows in the CAD program's tree."""
    near = [f"_{clash.hole}" for clash in run.clashes.values() if piece.start < clash.x < piece.end]
    warning = f"_WARNING_bed_joint_at_hole{''.join(near)}" if near else ""
    return f"_piece_{piece.number}{warning}"


def _ordered(piece: Piece) -> order_data.Properties:
    return order_data.of_part(piece.rack, f"cut to {piece.length} mm" * piece.cut)


def _with_screws(run: RackRun, piece: Piece, screw: cq.Solid, options: ModelOptions, suffix: str) -> cq.Assembly:
    rack, mounting = piece.mounted, run.mounting
    whole = models.model(rack, options)
    (body,) = whole.children or [whole]  # a rack is one solid, and needs no level of its own here
    describe(body, product_name(body), _ordered(piece), interfaces_of(rack))
    if options.is_light:
        return body
    kit = cq.Assembly(name=f"{rack.code}_with_screws", metadata={"product": f"{rack.code}{suffix}_with_screws"})
    kit.add(body)
    product = {"product": f"ISO4762-M{mounting['screw_size']:g}x{mounting['screw_length']:g}{suffix}"}
    for index, x in enumerate(hole_positions(rack), start=1):
        place = location(complex(x, rack["hole_height"]))
        kit.add(screw, name=f"screw_{index}", loc=place, color=COLOURS["fastener"], metadata=product)
    return kit
