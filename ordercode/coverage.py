"""Finds, in a code that was refused, the fault that no other code can mend.

It goes before every guess: `RV-1500E` lacks its ratio too, but to complete it would lead to a far weaker reducer.
"""

import re

from catalogs.values import number
from ordercode.families import rules_of
from ordercode.judging import judge
from ordercode.parsing import parse_start
from ordercode.rules import Refusal

# A rack's size and length, whatever has gone wrong around them.
_RACK = re.compile(
    r"\b(?:CR[A-Z]|C[A-Z]P|CPR)[- ]?(?P<size>[0-9]{1,3})(?:[- ]?R[- ]?S[- ]?|[- ](?:[A-OQ-Z][- ]){0,2})"
    r"L?(?P<length>[0-9]+(?:\.[0-9]+)?)(?![0-9.])(?P<metres> ?M\b)?"
)


def beyond_the_tables(text: str) -> Refusal | None:
    """The refusal of a size or series that is not covered."""
    if start := parse_start(text):
        try:
            rules_of(start.family).read_size(start)
        except Refusal as refusal:
            if refusal.final:
                refusal.span = start.spans["size"]
                return refusal.with_traceback(None)
    return None


def run_of_racks(text: str) -> Refusal | None:
    """The refusal of a length that takes several racks, in a code that has other faults too."""
    if found := _RACK.search(text.replace("O", "0")):
        length = number(float(found["length"]) * (1000 if found["metres"] else 1))
        outcome = judge(f"CRP{found['size'].zfill(3)}-R-S-{length}")[1]
        if isinstance(outcome, Refusal) and outcome.message.rule == "length-too-long":
            return outcome
    return None
