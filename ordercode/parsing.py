"""Splits a normalised code into its fields, or says where its form goes wrong."""

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import islice
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from catalogs.families import ALL_SERIES, SERIES
from ordercode.misprints import misprinted_series
from ordercode.normalise import maker_of, split_maker
from ordercode.rules import ParsedCode, Refusal, Span, one_of

GRAMMAR = Path(__file__).parent / "grammar.lark"

# What each terminal of the grammar is, in the words of an error message.
EXPECTED = {
    "CRP_SIZE": "the size, such as 008",
    "CRP_MATERIAL": "the material letter (S for steel)",
    "RACK_KIND": "R for a rack",
    "RACK_LENGTH": "the length in mm",
    "PINION_KIND": "P for a pinion",
    "PINION_SHAPE": "the shape code, such as K2042",
    "RING_RATIO": "the ratio, such as i4",
    "RING_CENTRE_DISTANCE": "the centre distance in mm",
    "XQ_SIZE": "the size, such as 060",
    "XQ_GROUP": "the ratio group (M, H or S)",
    "XQ_BEARING": "the bearing letter (A or B)",
    "CK_SIZE": "the size, such as 020",
    "CK_BEARING": "the bearing letter (S or E)",
    "REDUCER_RATIO": "the ratio as a number",
    "REDUCER_MATERIAL": "the material letter (S for steel)",
    "REDUCER_INPUT": "the input style, such as C2",
    "REDUCER_SHAFT": "the shaft, such as 19X16",
    "REDUCER_MOTOR": "the motor code, such as A080PY",
    "RV_SIZE": "the frame, such as 100N",
    "RV_INPUT_GEAR": "the input gear letter",
    "GREASE_GRADE": "the grade (RE0)",
    "GREASE_PACK": "the pack size, such as 2KG",
    "COUPLING_SIZE": "the size, such as 160",
    "COUPLING_BORES": "the bores, such as 50X60",
    "COUPLING_SPACER": "the distance between shaft ends, such as L500",
}

# Series of other reducers and couplings. They are a letter or two from ours, but no slip of the pen.
OTHER_SERIES = (
    *("CSD", "CSF", "CSG", "SHD", "SHF", "SHG", "SEH", "SSH", "SFC", "SFF", "SFH", "SFS"),
    *("GH", "RA", "RD", "RDS", "RF", "RH", "RS"),
)

_ZEROS = str.maketrans("123456789", "000000000")


class Form(NamedTuple):
    family: str
    spans: Mapping[str, Span]


class Failure(NamedTuple):
    """Where reading stopped, and the terminals that could have stood there."""

    position: int
    expected: set[str]


@cache
def parser() -> Lark:
    return Lark(GRAMMAR.read_text(encoding="utf-8"), parser="lalr", maybe_placeholders=False)


def parse(text: str) -> ParsedCode:
    """
    >>> parse("CRP008-R-S-1000").fields
    {'series': 'CRP', 'size': '008', 'kind': 'R', 'material': 'S', 'length': '1000'}
    """
    form = _form(text)
    if isinstance(form, Failure):
        raise _syntax_refusal(text, *form)
    return _filled(text, form)


def is_readable(text: str) -> bool:
    """Whether `parse` would succeed. It is quicker than to word a refusal."""
    return isinstance(_form(text), Form)


def parse_start(text: str) -> ParsedCode | None:
    """Series and size alone, where a code that cannot be read to its end has them. CRP counts as a rack."""
    form = _read_start(text.translate(_ZEROS))
    return _filled(text, form) if form else None


def _filled(text: str, form: Form) -> ParsedCode:
    fields = {name: text[start:end].replace(" ", "") for name, (start, end) in form.spans.items()}
    return ParsedCode(text, form.family, fields, form.spans)


def _form(text: str) -> Form | Failure:
    """The grammar tells no digit from another, so Lark need only see one of the codes that differ in digits alone."""
    return _read(text.translate(_ZEROS))


@lru_cache(maxsize=20_000)
def _read(text: str) -> Form | Failure:
    try:
        tree = parser().parse(text)
    except UnexpectedToken as error:
        return Failure(len(text) if error.token.type == "$END" else error.token.start_pos or 0, set(error.expected))
    except UnexpectedCharacters as error:
        return Failure(error.pos_in_stream or 0, set(error.allowed or ()))
    return Form(tree.data.replace("_", "-"), _spans(tree.children))


@lru_cache(maxsize=20_000)
def _read_start(text: str) -> Form | None:
    tokens = (token for token in parser().parse_interactive(text).iter_parse() if token.type != "_SEP")
    try:
        series, size = islice(tokens, 2)
    except (UnexpectedToken, UnexpectedCharacters, ValueError):
        return None
    if not size.type.endswith("_SIZE") or re.match("[^- ][0-9]", text[size.end_pos :]):  # as in 1.000 or 0G0
        return None
    family = next(family for family, names in SERIES.items() if series in names)
    return Form(family, _spans([series, size]))


def _spans(tokens: Iterable[object]) -> Mapping[str, Span]:
    spans = {}
    for token in tokens:
        assert isinstance(token, Token) and token.start_pos is not None
        spans[token.type.partition("_")[2].lower()] = (token.start_pos, token.start_pos + len(token))
    return MappingProxyType(spans)


def _syntax_refusal(text: str, position: int, expected: set[str]) -> Refusal:
    start, end = span = _word_around(text, position)
    if position == 0:
        refusal = _unknown_series(text)
    elif position == len(text):
        refusal = Refusal("incomplete-code", f"The code ends too early: next comes {_next(text, expected)}.")
        span = (position, position + 1)
    elif start < position and not expected & EXPECTED.keys():
        # The field began well and went wrong inside, as in "10O0".
        wanted = _next(text[:start], _expected_after(text[:start])) if start else "a hyphen after the size"
        refusal = Refusal("malformed-field", f"“{text[start:end]}” cannot be read. Expected {wanted}.")
    elif wanted := _next(text[:position], expected):
        refusal = Refusal("malformed-field", f"“{text[start:end]}” cannot be read. Expected {wanted}.")
    else:
        complete = text[:position].rstrip("- ")
        extra = text[len(complete) :].lstrip("- ")
        sentence = f"Nothing may follow {complete}, but “{extra}” does."
        refusal, span = (Refusal("trailing-text", sentence, codes=[complete]), (len(text) - len(extra), len(text)))
    refusal.span = span
    return refusal


def _unknown_series(text: str) -> Refusal:
    maker, code = split_maker(text)
    if maker and maker_of(code):
        sentence = f"{maker} does not make {code}: that series is made by {maker_of(code)}."
        return Refusal("unknown-series", sentence, codes=[code])
    if misprint := misprinted_series(text):
        return Refusal("unknown-series", misprint[0], codes=[misprint[1]])
    series = re.match(r"[A-Z]{1,5}(?=[- ]?[0-9])", text)
    subject = f"The series {series[0]} is not covered by drivecad" if series else "This is no code that drivecad covers"
    sentence = f"{subject}. A code starts with {one_of(ALL_SERIES)}."
    return Refusal("unknown-series", sentence, final=bool(series and series[0] in OTHER_SERIES))


def _expected_after(text: str) -> set[str]:
    failure = _form(text + "?")
    assert isinstance(failure, Failure)
    return failure.expected if failure.position == len(text) else set()


def _next(before: str, expected: set[str]) -> str:
    """The field that may follow `before`, looking past the hyphen; "" if the code is complete."""
    if not expected & EXPECTED.keys():
        expected = _expected_after(before + "-")
    choices = [meaning for terminal, meaning in EXPECTED.items() if terminal in expected]
    return ", or ".join(choices)


def _word_around(text: str, position: int) -> Span:
    words = (word.span() for word in re.finditer(r"[^- ]+", text))
    return next((span for span in words if span[1] > position), (position, len(text)))
