"""What a family offers in `ordercode/`, and the way to it."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Protocol

from catalogs.part import Part
from catalogs.values import Values
from ordercode.rules import Accepted, ParsedCode


class CodeRules(Protocol):
    def judge(self, code: ParsedCode, /) -> Accepted:
        """Raises Refusal for a code that cannot exist."""

    def read_size(self, code: ParsedCode, /) -> object:
        """Raises Refusal for an unknown size. The code may have no fields after the size."""

    def explain(self, code: ParsedCode, /) -> Mapping[str, str]:
        """The meaning of each field of a valid code."""

    def part(self, code: ParsedCode, user: Values, /) -> Part:
        """The part of a valid code, with the user's figures in place of ours."""

    def judge_part(self, part: Part, /) -> Accepted:
        """The warnings that only the user's figures can cause; `accept_part` where there are none."""

    def listed(self) -> Iterable[str]:
        """The codes that the catalogue lists."""

    def bodies(self) -> Iterable[str]:
        """One code for each distinct body; `listed` where no two codes share one."""


@cache
def rules_of(family: str) -> CodeRules:
    """Imported when first needed, and by name, so that mypy checks each module against the protocol."""
    match family:
        case "rack":
            from ordercode import rack

            return rack
        case "pinion":
            from ordercode import pinion

            return pinion
        case "ring-gear":
            from ordercode import ring_gear

            return ring_gear
        case "reducer":
            from ordercode import reducer

            return reducer
        case "rv-reducer":
            from ordercode import rv_reducer

            return rv_reducer
        case "grease":
            from ordercode import grease

            return grease
        case "coupling":
            from ordercode import coupling

            return coupling
    raise LookupError(f"The family {family} has no code rules.")
