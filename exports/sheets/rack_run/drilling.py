"""The bed's tapped holes: dimensioned from the datum, and as a table."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from catalogs.values import number
from exports.drawing.blocks import ROW_HEIGHT, Table, table_block
from exports.drawing.compose import GAP
from exports.drawing.sheet import Layer, moved
from exports.drawing.view import View
from exports.rack_run import hole_text
from exports.sheets.rack_run.page import SPACE, Page, warning_notes
from exports.sheets.rack_run.strips import (
    BALLOON_RADIUS,
    ORDINATE_SPACING,
    TRIANGLE_HEIGHT,
    add_balloon,
    add_ordinates,
    add_triangle,
    piece_ends,
    strip_pages,
)
from geometry.profiles.outline import Circle
from geometry.rack_run import Hole, Piece, RackRun

SMALLEST_HOLE = 1.2  # mm on paper
FEW_HOLES = 32  # so many fit in two tables under the view
HEADER = ("No.", "Piece", "X", "Y", "Thread", "Depth", "Order")
TABLE_NOTE = "Depth is the full thread's. Order is the screw's turn when its piece is tightened."


def pages(run: RackRun, first_sheet: int) -> list[Page]:
    page = Page("Holes in the bed", _notes(run))
    spacing = min((after.x - before.x for before, after in pairwise(run.holes)), default=run.length)
    smallest_scale = max(ORDINATE_SPACING / spacing, SMALLEST_HOLE / run.mounting["screw_size"])
    draw = partial(_strip, run)
    if len(run.holes) > FEW_HOLES:
        return [*strip_pages(run, draw, smallest_scale, page, page, first_sheet), *_table_pages(run)]
    tables = _tables(run, FEW_HOLES // 2)
    first = replace(page, notes=[*page.notes, TABLE_NOTE], tables=tables)
    return strip_pages(run, draw, smallest_scale, first, page, first_sheet)


def _notes(run: RackRun) -> list[str]:
    return [
        _datum_note(run),
        "The catalogue does not dimension the racks' holes: compare them with a delivered rack before drilling. "
        "Take every X from the datum, since the hole pitch need not run on across a joint.",
        *(["A triangle marks a bed or guide-rail joint."] if run.keep_out.positions else []),
        *_warnings(run),
    ]


def _warnings(run: RackRun) -> list[str]:
    key = ["The sign (!) marks each hole on or beside a position to avoid."] if run.holes_in_the_way else []
    return [*warning_notes(run.hole_warnings()), *key]


def _alert(run: RackRun, hole: Hole) -> str:
    return " (!)" if hole.number in run.clashes else ""


def _datum_note(run: RackRun) -> str:
    return (
        "Seen facing the shoulder. Datum: X = 0 at the start of piece 1, Y = 0 on the ledge. "
        f"All {len(run.holes)} holes: Y = {run.mounting.text('hole_height')}; {'; '.join(hole_text(run))}."
    )


def _strip(run: RackRun, pieces: Sequence[Piece], scale: float) -> View:
    view, mounting = View("", scale), run.mounting
    start, end, top = pieces[0].start, pieces[-1].end, mounting["height_limit"]
    for height in (0, top):
        view.line(complex(start, height), complex(end, height))
    for x in (start, *(piece.end for piece in pieces)):
        view.line(complex(x), complex(x, top), layer=Layer.PHANTOM)
    avoided = [x for x in run.keep_out.positions if start <= x <= end]
    for position in avoided:
        add_triangle(view, complex(position, top))
    above = top * scale + (TRIANGLE_HEIGHT if avoided else 0)
    for piece in pieces:
        add_balloon(view, piece, above + 2 + BALLOON_RADIUS)
    add_ordinates(view, piece_ends(pieces, top), above + 6)

    here = (hole for hole in run.holes if start < hole.x < end)
    features = [(complex(hole.x, mounting["hole_height"]), f"<>{hole.mark}{_alert(run, hole)}") for hole in here]
    centres = [centre for centre, _ in features]
    holes = [Circle(centre, mounting["screw_size"] / 2) for centre in centres]
    view.draw(*holes, layer=Layer.THIN)
    if (mounting["screw_size"] - mounting["drill_diameter"]) * scale > 1:
        view.draw(*(Circle(centre, mounting["drill_diameter"] / 2) for centre in centres))
    view.line(complex(start, centres[0].imag), complex(end, centres[0].imag), layer=Layer.CENTRE)
    add_ordinates(view, features, -4)
    if not start:
        view.dimension(0j, centres[0], "left", mounting.values["hole_height"])
        thread, drill = hole_text(run)
        view.callout(holes[len(holes) // 5], 70, f"{len(run.holes)} × {thread}", drill)
    return view


def _table_pages(run: RackRun) -> list[Page]:
    """Tables side by side from the top left, so that they read like the columns of a book."""
    page = Page("Hole table", [_datum_note(run), TABLE_NOTE, *_warnings(run)])
    rows = int(page.free_height // ROW_HEIGHT) - 2  # less the title and the header
    blocks = [table_block(table) for table in _tables(run, rows)]
    spacing = max(block.width for block in blocks) + GAP
    across = int((SPACE.width - GAP) // spacing)
    corner, pages = complex(SPACE.left + GAP, SPACE.top - GAP), []
    for first in range(0, len(blocks), across):
        here = enumerate(blocks[first : first + across])
        marks = [mark for column, block in here for mark in moved(block.marks, corner + column * spacing)]
        title = f"{page.title}, no. {first * rows + 1} to {min((first + across) * rows, len(run.holes))}"
        pages.append(replace(page, title=title, placed=marks))
    return pages


def _tables(run: RackRun, length: int) -> list[Table]:
    mounting = run.mounting
    shared = (mounting.text("hole_height"), mounting.thread, mounting.text("thread_depth"))
    rows = [
        (str(hole.number), str(hole.piece), number(hole.x) + hole.mark + _alert(run, hole), *shared, str(hole.order))
        for hole in run.holes
    ]
    parts = (rows[first : first + length] for first in range(0, len(rows), length))
    return [Table(f"Holes {part[0][0]} to {part[-1][0]}", part, HEADER) for part in parts]
