"""From the words on the pages of a PDF to tables and lines of text.

A ruled table has its cells drawn. In an unruled one, each phrase belongs to the heading that it stands under.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ordercode.tabular.document import Document, heads_table
from ordercode.tabular.grid import Run, Tally, split_struck

Box = tuple[float, float, float, float]  # left, top, right, bottom
Ruled = list[list[Box | None]]  # None lies under a merged cell

# In heights of a line's letters.
COLUMN_GAP = 0.7
NEXT_LINE = 0.6
FAR_BELOW = 2.5
UNSURE_COLUMN = "It is not clear under which heading each part of this line stands. Compare it with the page."
BROKEN_NUMBER = "A cell breaks between two digits, which may be one number or two. Compare it with the page."
_COUNT = re.compile(r"[0-9][0-9.,]* ?[^\W\d]{0,6}\.?")


class Word(NamedTuple):
    """A word, or a phrase of several."""

    left: float
    top: float
    right: float
    bottom: float
    runs: list[Run]

    @property
    def text(self) -> str:
        return "".join(text for text, _ in self.runs)

    @property
    def height(self) -> float:
        return self.bottom - self.top or 1

    def lies_in(self, box: Box) -> bool:
        return box[0] <= (self.left + self.right) / 2 < box[2] and box[1] <= (self.top + self.bottom) / 2 < box[3]


class Layout:
    """The headings of a table go on to govern the next page."""

    def __init__(self, tally: Tally) -> None:
        self.document = Document(tally)
        self.headings: list[Word] = []
        self.ruled_width = 0
        self.doubts: tuple[str, ...] = ()
        self.last_row: tuple[int, float] | None = None  # its number, and where it ends on the page
        self.loose: list[tuple[int, list[list[Word]]]] = []  # lines of text that may be the top of the next row

    def add_page(self, words: list[Word], tables: list[Ruled], doubts: tuple[str, ...]) -> None:
        self.doubts, self.last_row, self.loose = doubts, None, []
        blocks: list[tuple[float, list[Word], Ruled]] = []
        for table in tables:
            boxes = [box for row in table for box in row if box]
            inside = [word for word in words if any(map(word.lies_in, boxes))]
            if self._holds_items(table, inside):
                blocks.append((boxes[0][1], inside, table))
                taken = set(map(id, inside))
                words = [word for word in words if id(word) not in taken]
        lines = [_phrases(line) for line in _lines(words)]
        if blocks or any(map(_is_header, lines)):
            self.headings = []  # what stands above this page's own header is its letterhead
        for _, content, table in sorted([*blocks, *((line[0].top, line, []) for line in lines)], key=lambda b: b[0]):
            if table:
                self._add_ruled(table, content)
            else:
                self._add_line(content)

    def _holds_items(self, table: Ruled, words: list[Word]) -> bool:
        """Addresses and totals stand in boxes too."""
        rows = [[_content(_within(box, words))[0] for box in row] for row in table]
        has_counts = any(_COUNT.fullmatch(cell) for row in rows[1:] for cell in row)
        is_headed = all(rows[0]) and not re.search(r"\d", "".join(rows[0])) and has_counts
        if len(rows[0]) > 1 and (any(map(heads_table, rows[:-1])) or is_headed):
            self.ruled_width = len(rows[0])
        return len(rows[0]) == self.ruled_width

    def _add_ruled(self, table: Ruled, words: list[Word]) -> None:
        tops = [min(box[1] for box in row if box) for row in table]
        for index, row in enumerate(table):
            cells = [_within(box, words) for box in row]
            # Where only the columns are ruled, one box holds the counts of many items.
            if any(sum(bool(_COUNT.fullmatch(_joined(line).text)) for line in _lines(cell)) > 1 for cell in cells) and (
                sum(len(_lines(cell)) > 1 for cell in cells) > 1
            ):
                for line in _lines([word for cell in cells for word in cell]):
                    self._add_row([_within(box, line) for box in row])
                continue
            number = self._add_row(cells)
            for column, box in enumerate(row):
                if box and (below := sum(top < box[3] - 1 for top in tops[index + 1 :])):
                    self.document.tables.merge(number, column, number + below, column)
        self.headings, self.last_row = [], None

    def _add_line(self, phrases: list[Word]) -> None:
        line = _joined(phrases)
        loose, self.loose = self.loose, []
        if loose and line.top - max(w.bottom for cell in loose[-1][1] for w in cell) > NEXT_LINE * line.height:
            loose = []
        if _is_header(phrases):
            self.headings = phrases
            self._add_row([[phrase] for phrase in phrases])
            self.last_row = 0, line.bottom
            return
        if self.headings:
            cells, is_sure = _under_headings(phrases, self.headings)
            gap = (line.top - self.last_row[1]) / line.height if self.last_row else FAR_BELOW
            has_count = any(_COUNT.fullmatch(phrase.text) for phrase in phrases)
            if len(phrases) > 1 and (has_count or len(phrases) == len(cells)) and (is_sure or gap < FAR_BELOW):
                for number, upper in loose:  # the row's cells stand on a common bottom line
                    del self.document.prose.cells[number]
                    cells = [above + cell for above, cell in zip(upper, cells, strict=True)]
                self.last_row = self._add_row(cells, () if is_sure else (UNSURE_COLUMN,)), line.bottom
                return
            if is_sure and gap < NEXT_LINE and not has_count and self._continues_row(cells):
                return
            if is_sure and not has_count and not any(struck for _, struck in line.runs):
                self.loose = [*loose, (self.document.number + 1, cells)]
        number = self.document.next_row()
        self.document.prose.put(number, 0, *split_struck(_joined(phrases, "  ").runs))
        if self.doubts:
            self.document.prose.doubts[number] = self.doubts

    def _continues_row(self, cells: list[list[Word]]) -> bool:
        """Add the line to the row above, if it is the rest of cells that were too long."""
        grid = self.document.tables
        number = self.last_row[0] if self.last_row else 0
        above = grid.cells.get(number, [])
        filled = [column for column, cell in enumerate(cells) if cell]
        if filled[-1] >= len(above) or (cells[0] and not above[0].endswith("-")):
            return False
        for column in filled:
            text, struck = _content(cells[column])
            above[column] = _without_hyphen_breaks(f"{above[column]}\n{text}".strip())
            if struck:
                grid.struck[number][column] = f"{grid.struck[number].get(column, '')} {struck}".strip()
        self.last_row = number, cells[filled[0]][0].bottom
        return True

    def _add_row(self, cells: list[list[Word]], doubts: tuple[str, ...] = ()) -> int:
        number, grid = self.document.next_row(), self.document.tables
        for column, words in enumerate(cells):
            text, struck = _content(words)
            grid.put(number, column, text, struck)
            if re.search(r"[0-9]\n[0-9]+(?!\S)", text):
                doubts = (BROKEN_NUMBER,)
        if doubts or self.doubts:
            grid.doubts[number] = self.doubts + doubts
        return number


def _is_header(phrases: list[Word]) -> bool:
    texts = [phrase.text for phrase in phrases]
    return heads_table(texts) and not re.search(r"\d\d", "".join(texts))


def _under_headings(phrases: list[Word], headings: list[Word]) -> tuple[list[list[Word]], bool]:
    """The phrases by column, and whether no other way to place them makes sense."""
    overlaps = [[min(p.right, h.right) - max(p.left, h.left) for h in headings] for p in phrases]
    touched = [[column for column, overlap in enumerate(each) if overlap > 0] for each in overlaps]
    if len(phrases) == len(headings) and all(columns in ([], [index]) for index, columns in enumerate(touched)):
        return [[phrase] for phrase in phrases], True
    cells: list[list[Word]] = [[] for _ in headings]
    between = []
    for phrase, each, columns in zip(phrases, overlaps, touched, strict=True):
        column = each.index(max(each))
        if not columns:
            after = sum(heading.left < phrase.left for heading in headings)
            between.append(range(max(after - 1, 0), min(after + 1, len(headings))))
            if _COUNT.fullmatch(phrase.text):  # numbers keep to the right of their column
                column = between[-1][0]
        cells[column].append(phrase)
    # A phrase between two headings is placed for sure only if the other one has its own.
    is_forced = all(cells[column] for pair in between for column in pair)
    return cells, is_forced and max(*map(len, touched), *map(len, cells)) < 2


def _within(box: Box | None, words: Sequence[Word]) -> list[Word]:
    return [word for word in words if word.lies_in(box)] if box else []


def _lines(words: Sequence[Word]) -> list[list[Word]]:
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        if lines and (word.top + word.bottom) / 2 < lines[-1][0].bottom:
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line) for line in lines]


def _phrases(line: list[Word]) -> list[Word]:
    groups = [[line[0]]]
    for word in line[1:]:
        if word.left - groups[-1][-1].right > COLUMN_GAP * (word.bottom - word.top):
            groups.append([])
        groups[-1].append(word)
    return list(map(_joined, groups))


def _joined(words: Sequence[Word], joint: str = " ") -> Word:
    runs = [run for word in words for run in ((joint, False), *word.runs)][1:]
    return Word(words[0].left, min(w.top for w in words), words[-1].right, max(w.bottom for w in words), runs)


def _content(words: Sequence[Word]) -> tuple[str, str]:
    text, struck = split_struck(run for line in _lines(words) for run in (*_joined(line).runs, ("\n", False)))
    return _without_hyphen_breaks(text), struck


def _without_hyphen_breaks(text: str) -> str:
    return re.sub(r"(?<=\w-)\n", "", text)
