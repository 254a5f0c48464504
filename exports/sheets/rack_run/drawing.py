"""Puts the pages in order, and gives each its frame."""

from dataclasses import replace

from catalogs.crp import MAKER
from exports.drawing.compose import compose
from exports.drawing.frame import TitleBlock
from exports.drawing.sheet import Sheet
from exports.sheets.rack_run import arrangement, drilling, joint, mounting, section
from geometry.rack_run import RackRun


def sheets(run: RackRun) -> list[Sheet]:
    pages = [*arrangement.pages(run, first_sheet=1), section.page(run), mounting.page(run)]
    if run.joints:
        pages.append(joint.page(run))
    pages += drilling.pages(run, first_sheet=len(pages) + 1)
    drawn = []
    for number, page in enumerate(pages, start=1):
        block = TitleBlock(run.name, page.title, MAKER, "", "Installation drawing", number, len(pages))
        sheet = compose(block, page.main, page.details, page.tables, page.notes, page.papers, page.scales)
        drawn.append(replace(sheet, marks=(*sheet.marks, *page.placed)))
    return drawn
