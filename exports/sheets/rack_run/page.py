"""What goes on one sheet of the set, and where. The sheets get their frames only once their number is known."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from catalogs.fitting import Listing
from catalogs.values import legend
from exports.drawing.arranging import GAP, Drawn
from exports.drawing.blocks import Block, notes_block, table_block
from exports.drawing.extents import Box
from exports.drawing.frame import PAPERS, TITLE_BLOCK_WIDTH, drawing_space, planned_paper, title_block_height
from exports.drawing.sheet import Mark, PlacedView, moved
from exports.sheets.common import listing_table


@dataclass(frozen=True)
class Page:
    """`views` and `tables` are already where they go on the paper. The first view gives the sheet's scale."""

    title: str
    notes: Sequence[str]
    views: Sequence[PlacedView] = ()
    tables: Sequence[Mark] = ()

    @property
    def notes_box(self) -> Box:
        """The title block with the notes on top of it, and a gap around them."""
        height = title_block_height() + notes_block(self.notes, legend("*†"), TITLE_BLOCK_WIDTH).height
        inside = space()
        return Box(inside.right - TITLE_BLOCK_WIDTH, inside.bottom, inside.right, inside.bottom - GAP + height + 2)


def space() -> Box:
    """Inside the frame, less a margin. Paper smaller than A3 is too small, and `compose` says so."""
    return drawing_space(*max(PAPERS[planned_paper("A3")], PAPERS["A3"])).grown(-GAP)


def block(listing: Listing, max_width: float = TITLE_BLOCK_WIDTH) -> Block:
    return table_block(listing_table(listing, max_width))


def at(view: Drawn, centre: complex) -> PlacedView:
    origin = centre - view.box.centre
    return PlacedView(view.scale, origin, moved(view.marks, origin))


def one_under_another(views: Sequence[Drawn], room: Box) -> list[PlacedView]:
    """Evenly spread; none if they do not fit."""
    spare = room.height - sum(view.box.height for view in views)
    if spare < GAP * (len(views) - 1) or any(view.box.width > room.width for view in views):
        return []
    gap = (spare + 2 * GAP) / (len(views) + 1) if spare > GAP * (len(views) - 1) else GAP
    placed, top = [], room.top + GAP
    for view in views:
        top -= gap + view.box.height
        placed.append(at(view, complex(room.centre.real, top + view.box.height / 2)))
    return placed


def warning_notes(warnings: Iterable[str]) -> list[str]:
    return [f"WARNING: {warning}" for warning in warnings]
