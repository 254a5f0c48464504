"""Hands a code to its family's module."""

from ordercode.families import rules_of
from ordercode.parsing import parse
from ordercode.rules import Accepted, ParsedCode, Refusal


def judge(text: str) -> tuple[ParsedCode | None, Accepted | Refusal]:
    """The fields of a normalised code, if it has the form of one, and what its family makes of them."""
    code = None
    try:
        code = parse(text)
        return code, rules_of(code.family).judge(code)
    except Refusal as refusal:
        if code:
            refusal.span = code.spans.get(refusal.message.field)
        return code, refusal.with_traceback(None)
