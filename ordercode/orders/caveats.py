"""What an order says beside its items that may change them: "Machines: 3", "Cancel these:"."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ordercode.orders import phrases
from ordercode.orders.counts import find_counts
from ordercode.orders.mentions import plain
from ordercode.orders.reading import Reading
from ordercode.orders.strays import stray_number
from ordercode.orders.words import any_of, finder
from ordercode.rules import Message
from ordercode.tabular.sheet import MAX_ROWS

MOST_CAVEATS = 4
MOST_HEADINGS = 20  # each takes a pass over the lines, so the last holds to the end
LONGEST_SENTENCE = 100  # longer ones are terms of business

_MANY = r"(?:(?<![\w.,-])(?:[2-9]|[1-9][0-9]{1,2})(?![0-9]|[-.,/][0-9])|two|three|four|five|six|zwei|drei|vier|fünf)"
_MULTIPLE = re.compile(
    rf"{_MANY} ?(?:x |identical |new |such |gleiche )?(?:{any_of(phrases.WHOLES)}|대분|台分|台设备|台機)"
    rf"|{any_of(f'{phrases.WHOLES} build_qty build_quantity lot_size losgröße 대수 台数')}"
    rf"[ :=]+{_MANY}(?! ?[^\W\d])",
    re.IGNORECASE,
)
_QUANTITY_OF_ALL = re.compile(rf"{any_of('qty quantity menge anzahl 수량 数量')}[ .:=]+{_MANY}", re.IGNORECASE)
_TAKES_BACK = re.compile(
    rf"^\W*(?:please |pls |bitte |re: )?"
    rf"{any_of('cancel ignore disregard scratch forget double_all double_the halve storn* streichen')}"
    rf"|{any_of('make_that make_it meant correction no_longer cancelled twice korrektur entfällt 정정 更正 訂正')}",
    re.IGNORECASE,
)
_SECOND_THOUGHT = finder("actually better rather only sorry instead change* lieber doch nur änder* 아니 변경 改为 変更")
_COUNT_ALONE = re.compile(r"(?:\w+[ .:=]+)?[0-9]+ \w+\.?")
_SMALL_PRINT = finder("if may right e-mail email message falls wenn")


def heed_caveats(readings: Sequence[Reading]) -> None:
    """A sheet's note holds for that sheet, and a letter's for the whole order. A heading holds down to the next."""
    for source in readings:
        governed = readings if source.sheet.prose else [source]
        for doubt, rows in dict.fromkeys(_caveats(source, governed)):
            for reading in governed:
                is_apart = reading.sheet.attachment != source.sheet.attachment or source.sheet.subject
                reading.lines = [
                    line.warned(doubt) if (is_apart or line.row in rows) and len(line.doubts) < MOST_CAVEATS else line
                    for line in reading.lines
                ]


def _caveats(reading: Reading, governed: Sequence[Reading]) -> Iterator[tuple[Message, range]]:
    notes = [(row.number, plain(" ".join(filter(None, row.cells)))) for row in reading.notes]
    headings = [number for number, text in notes if text.endswith(":")]
    found = Counter[bool]()
    for number, text in notes:
        for sentence in phrases.SENTENCE_END.split(text):
            # In running text, a quantity on a line of its own is a neighbouring code's.
            is_running = number in reading.skipped
            if is_running and reading.lines and _COUNT_ALONE.fullmatch(sentence) and find_counts(sentence):
                continue
            is_title = not is_running and _QUANTITY_OF_ALL.fullmatch(sentence)
            is_heading = sentence.endswith(":")
            left = (MOST_HEADINGS if is_heading else MOST_CAVEATS) - found[is_heading]
            if left and (rule := "unsure-quantity" if is_title else _rule_for(sentence)):
                found[is_heading] += 1
                rows = range(MAX_ROWS + 1)
                if is_heading:
                    rows = _rows_under(number, headings if left > 1 else (), reading, governed)
                subject = "the quantity" if rule == "unsure-quantity" else "that this is ordered"
                place = "The subject" if reading.sheet.subject else f"Row {number}"
                yield Message(rule, f"Confirm {subject}. {place} says “{sentence}”."), rows


def _rows_under(heading: int, headings: Sequence[int], source: Reading, governed: Sequence[Reading]) -> range:
    """A heading before the first item is a subheading, and ends nothing."""
    lines = (line for each in governed if each.sheet.attachment == source.sheet.attachment for line in each.lines)
    first = min((line.row for line in lines if line.row > heading), default=heading)
    return range(heading, next((later for later in headings if later > first), MAX_ROWS + 1))


@lru_cache(maxsize=4096)
def _rule_for(sentence: str) -> str:
    if len(sentence) > LONGEST_SENTENCE:
        return ""
    if _MULTIPLE.search(sentence) or phrases.PER.search(sentence):
        return "unsure-quantity"
    if _SMALL_PRINT.search(sentence):
        return ""
    if _SECOND_THOUGHT.search(sentence) and stray_number(sentence, ()):
        return "unsure-quantity"
    is_label = len(sentence.split()) < 4 and phrases.NOT_ORDERED.search(sentence)  # such as "In stock:"
    is_set_apart = sentence.endswith(":") and (is_label or phrases.CANCELS.search(sentence))
    return "unsure-line" if is_set_apart or _TAKES_BACK.search(sentence) else ""
