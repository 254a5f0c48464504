"""A run of racks with its screws and its pinion, as a CadQuery assembly."""

import cadquery as cq

from catalogs.crp.rack import hole_positions
from catalogs.crp.rack_mounting import Mounting
from catalogs.part import Part
from geometry import pinion
from geometry.profiles.meshing import on_rack
from geometry.profiles.rack import profile
from geometry.profiles.rack_run import screw_half_section
from geometry.rack_run.run import Piece, RackRun
from geometry.solids import COLOURS, extrude, location, revolve


def model(run: RackRun) -> cq.Assembly:
    """Each piece holds a rack with its screws. Pieces that are alike share their solids."""
    assembly = cq.Assembly(name=run.name)
    screw = revolve(screw_half_section(run.mounting))
    racks = {piece.mounted.code: piece.mounted for piece in run.pieces}
    kits = {code: _with_screws(rack, screw, run.mounting) for code, rack in racks.items()}
    for piece in run.pieces:
        # A level of its own, because CadQuery cannot read a STEP file that has one sub-assembly twice in a parent.
        holder = cq.Assembly(name=_piece_name(run, piece)).add(kits[piece.mounted.code])
        assembly.add(holder, loc=location(complex(piece.start)))
    if run.pinion and not run.pinion.no_model:
        pose = on_rack(run.rack, run.pinion, run.travel_ends[0])
        assembly.add(pinion.model(run.pinion), loc=location(pose.axis, pose.z, pose.turn))
    return assembly


def _piece_name(run: RackRun, piece: Piece) -> str:
    """A hole in the way shows in the CAD program's tree."""
    near = [f"_{clash.hole}" for clash in run.clashes.values() if piece.start < clash.x < piece.end]
    warning = f"_WARNING_bed_joint_at_hole{''.join(near)}" if near else ""
    return f"{run.name}_piece_{piece.number}{warning}"


def _with_screws(rack: Part, screw: cq.Solid, mounting: Mounting) -> cq.Assembly:
    kit = cq.Assembly(name=f"{rack.code}_with_screws")
    kit.add(extrude(profile(rack), rack["width"]), name=f"{rack.code}_rack", color=COLOURS["steel"])
    product = {"product": f"ISO4762-M{mounting['screw_size']:g}x{mounting['screw_length']:g}"}
    for index, x in enumerate(hole_positions(rack), start=1):
        place = location(complex(x, rack["hole_height"]))
        kit.add(screw, name=f"screw_{index}", loc=place, color=COLOURS["fastener"], metadata=product)
    return kit
