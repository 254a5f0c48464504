"""A short answer to the customer: what was read, and what is to be confirmed and why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from catalogs.remedies import pieces_of
from exports.orders.totals import Total, counted, places
from ordercode.orders import CheckedOrder, OrderLine
from ordercode.orders.rows import STRUCK_OUT
from ordercode.rules import one_of

MOST_TOTALS = 50
MOST_QUESTIONS = 20


def reply_to(checked: CheckedOrder, totals: Sequence[Total]) -> str:
    lines = [line for sheet in checked.sheets for line in sheet.lines]
    # The sheets of a mail or a PDF are ours, and mean nothing to its sender.
    named = {each.sheet.name for each in checked.sheets if not each.sheet.prose}
    with_sheets = len(named) > 1
    read = [f"{total.code}: {total.text}" for total in totals[:MOST_TOTALS]]
    if len(totals) > MOST_TOTALS:
        read.append(f"The report has {counted(len(totals) - MOST_TOTALS, 'further code')}.")
    questions = [*_questions(lines, with_sheets), *(_said(sentence) for sentence in checked.table.unread)]
    if totals and not any(line.quantity or line.doubts for line in lines):
        questions.append("How many of each do you need? We found no quantities.")
    asked = [f"{number}. {question}" for number, question in enumerate(questions, 1)]
    paragraphs = [
        ["Thank you for your order."],
        read and ["We read it as:", *read],
        asked and ["Please confirm:", *asked],
        [*_not_counted(checked, with_sheets)],
    ]
    return "\n\n".join("\n".join(map(_one_line, paragraph)) for paragraph in paragraphs if paragraph) + "\n"


def _questions(lines: Sequence[OrderLine], with_sheets: bool) -> Iterator[str]:
    """Lines that read alike are asked about once. So are all those that have nothing like a code of ours."""
    others = []
    alike: dict[tuple[str, str], list[OrderLine]] = defaultdict(list)
    for line in lines:
        if line.verdict.messages and line.verdict.messages[0].rule == "unknown-series" and not line.verdict.suggestions:
            others.append(line)
        elif line.verdict.messages:
            alike[line.verdict.input, line.verdict.reason].append(line)
    groups = list(alike.values())
    for group in groups[:MOST_QUESTIONS]:
        verdict, quantity = group[0].verdict, group[0].quantity
        place = places([(line.sheet, line.row) for line in group], with_sheets)
        written = f", {_quoted(verdict.input)}" if verdict.input else ""
        pieces = f" ({counted(quantity, 'piece')})" if quantity and len(group) == 1 else ""
        offer = "Would you take {} instead?" if verdict.code else "Did you mean {}?"
        offered = offer.format(one_of(verdict.suggestions)) if verdict.suggestions else ""
        yield f"{place[0].upper()}{place[1:]}{written}{pieces}: {_said(verdict.reason)} {offered}"
    if rest := sum(map(len, groups[MOST_QUESTIONS:])):
        yield f"The report has {counted(rest, 'further line')} to confirm."
    if others:
        named = list(dict.fromkeys(_quoted(line.verdict.input) for line in others))
        place = places([(line.sheet, line.row) for line in others], with_sheets)
        listed = ", ".join(named[:5]) + " and others" * (len(named) > 5)
        yield f"We could not check {listed} ({place}): we know no such code."


def _quoted(written: str) -> str:
    return f"“{written[:60]}{'…' * (len(written) > 60)}”"


def _not_counted(checked: CheckedOrder, with_sheets: bool) -> Iterator[str]:
    skipped = ((each.sheet.name, row, kind) for each in checked.sheets for row, kind in sorted(each.skipped.items()))
    if struck := [(sheet, row) for sheet, row, kind in skipped if kind == STRUCK_OUT]:
        yield f"We have not counted what is struck out: {places(struck, with_sheets)}."
    if checked.left_out:
        yield f"We have left out {counted(checked.left_out, 'line')} with other makers' parts."


def _said(text: str) -> str:
    """Without the remedies, which are for the user of drivecad."""
    return " ".join(piece for piece in pieces_of(text) if isinstance(piece, str))


def _one_line(text: str) -> str:
    return "".join(letter if letter.isprintable() else "?" for letter in " ".join(text.split()))
