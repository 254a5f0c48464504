"""From a valid code to its part, and from a family to its codes."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import takewhile

from catalogs.errors import DrivecadError, InputError
from catalogs.families import SERIES
from catalogs.part import Part
from catalogs.remedies import joined
from catalogs.values import NO_VALUES, Values
from ordercode.families import CodeRules, rules_of
from ordercode.parsing import parse
from ordercode.rules import Message, ParsedCode, one_of
from ordercode.verdict import Status, Verdict, check


class InvalidCode(DrivecadError):
    def __init__(self, verdict: Verdict) -> None:
        super().__init__(verdict)
        self.verdict = verdict

    @property
    def text(self) -> str:
        verdict = self.verdict
        subject = f"{verdict.normalised}:" if verdict.normalised else ""
        hint = f"Did you mean {one_of(verdict.suggestions)}?" if verdict.suggestions else ""
        return joined(subject, *(message.text for message in verdict.messages), hint)


@dataclass(frozen=True)
class Field:
    name: str
    text: str
    meaning: str


def valid_code(text: str) -> ParsedCode:
    """The fields of the canonical code. Raises InvalidCode where the verdict is an error."""
    verdict = check(text)
    if verdict.code is None:
        raise InvalidCode(verdict)
    return parse(verdict.code.upper())


def resolve(text: str, user: Values = NO_VALUES) -> Part:
    """The part that a code orders, with the user's own figures in place of ours.

    >>> resolve("CRP008-R-S-1000")["pitch"]
    20.0
    """
    code = valid_code(text)
    return rules_of(code.family).part(code, user)


def verdict_on(part: Part, text: str = "") -> Verdict:
    """The verdict on a part's code, or on the `text` that named it, with the warnings that the user's figures add."""
    verdict, more = check(text or part.code), rules_of(part.family).judge_part(part)
    warnings = (*more.warnings, *(Message("struck-out-figure", sentence) for sentence in part.cancelled))
    if not warnings:
        return verdict
    messages, suggestions = (*verdict.messages, *warnings), (*verdict.suggestions, *more.suggestions)
    return replace(verdict, status=Status.WARNING, messages=messages, suggestions=suggestions)


def explain(text: str) -> list[Field]:
    """A code field by field; none for unreadable text. After an error, only the fields before it have a meaning."""
    verdict = check(text)
    if verdict.code:
        code = parse(verdict.code.upper())
        meanings = rules_of(code.family).explain(code)
        return [Field(name, written, meanings.get(name, "")) for name, written in code.fields.items()]
    if not verdict.family:
        return []
    # They mean what they do in the nearest valid code, as far as that starts the same way.
    written = parse(verdict.normalised).fields
    nearest = explain(verdict.suggestions[0]) if verdict.suggestions else []
    same = list(takewhile(lambda field: written.get(field.name) == field.text, nearest))
    return [*same, *(Field(name, written[name], "") for name in list(written)[len(same) :])]


def listed(family: str | None = None) -> Iterator[str]:
    """The codes that the catalogues list: all, or those of a family (`rack`) or a series (`CGE`).

    >>> len(list(listed("rack")))
    163
    """
    return _codes(family, lambda rules: rules.listed())


def distinct_bodies(family: str | None = None) -> Iterator[str]:
    """As `listed`; but where many codes of a family share a body, its `bodies` names one code for each."""
    return _codes(family, lambda rules: rules.bodies())


def _codes(family: str | None, of_family: Callable[[CodeRules], Iterable[str]]) -> Iterator[str]:
    name = (family or "").strip().lower().replace("_", "-").replace(" ", "-")
    families = [each for each in SERIES if family is None or name in (each, each + "s")]
    if families:
        return (code for each in families for code in of_family(rules_of(each)))
    series = name.upper().removesuffix("-N")
    families = [each for each, names in SERIES.items() if series in names]
    if not families:
        raise InputError(f"There is no family “{name[:40]}”. Choose {one_of(SERIES)}, or a series such as CGE.")
    codes = (code for each in families for code in of_family(rules_of(each)))
    return (code for code in codes if code.startswith(series) and not code[len(series)].isalpha())
