"""A single rack is drawn as a run of one piece."""

from functools import partial

from catalogs.crp.rack_fitting import SECTION
from catalogs.fitting import Stage
from catalogs.part import Part
from exports.drawing.view import View
from exports.sheets.installation.pictures import Pictures, together
from exports.sheets.rack_run import arrangement, drilling, section, tolerances
from geometry.profiles.rack import profile
from geometry.rack_run.single import single_rack


def pictures(rack: Part, stage: Stage) -> Pictures:
    run = single_rack(rack)
    if run is None:
        return Pictures([partial(_bare, rack)])
    if stage.title == SECTION:
        return Pictures(
            [partial(section.section, run)], [tolerances.guide], section.scales_for(rack["installation_height"])
        )

    def holes(scale: float) -> View:
        bed = drilling.strip(run, run.pieces, scale)
        bed.title = "Holes in the bed"
        return together([[bed], [arrangement.tightening_order(run, scale)]])

    return Pictures([holes])


def _bare(rack: Part, scale: float) -> View:
    view = View("", scale)
    view.draw(profile(rack))
    return view
