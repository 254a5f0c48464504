"""Puts the pages in order, and gives each its frame."""

from catalogs.crp import MAKER
from exports.drawing.compose import compose
from exports.drawing.frame import TitleBlock
from exports.drawing.sheet import Sheet
from exports.sheets.rack_run import arrangement, drilling, mounting
from geometry.rack_run import RackRun


def sheets(run: RackRun) -> list[Sheet]:
    pages = arrangement.pages(run)
    pages += mounting.pages(run)
    pages += drilling.pages(run, first_sheet=len(pages) + 1)
    drawn = []
    for number, page in enumerate(pages, start=1):
        block = TitleBlock(run.name, page.title, MAKER, "", "Installation drawing", number, len(pages))
        drawn.append(compose(block, notes=page.notes, papers=["A3"], placed=page.tables, placed_views=page.views))
    return drawn
