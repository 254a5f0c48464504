"""What was probably meant. Every candidate is judged again, so a suggestion is never itself an error."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache

from rapidfuzz import fuzz, process
from rapidfuzz.distance import DamerauLevenshtein

from catalogs.families import ALL_SERIES, SERIES
from ordercode.families import rules_of
from ordercode.judging import judge
from ordercode.normalise import normalise
from ordercode.parsing import is_readable, parse_start
from ordercode.rules import MOST_SUGGESTIONS, Accepted, Message, Refusal
from ordercode.sizes import is_slip

SIZE_ENDS_BY = 8  # characters from the start of a code
MOST_REPAIRS = 4  # wrong fields in one code
LEAST_LIKENESS = 60  # of 100, for a listed code to be offered in place of unreadable text
LEAST_LIKENESS_OF_OTHER_SERIES = 80  # higher, since other makers' codes look much like ours

# A character, and the one that it is mistaken for. Cyrillic and Greek capitals look like Latin ones.
LOOKALIKES = {
    "O": "0",
    "I": "1",
    "L": "1",
    "1": "I",
    ",": ".",
    "_": "-",
    **dict(zip("АВСЕНКМОРТХ", "ABCEHKM0PTX", strict=True)),
    **dict(zip("ΑΒΕΗΙΚΜΝΟΡΤΧ", "ABEHIKMN0PTX", strict=True)),
}
_SHAFT_SIGNS = str.maketrans({"/": "X", "Ø": None, "Φ": None, "⌀": None})
_NEVER_IN_A_CODE = str.maketrans({old: new for old, new in LOOKALIKES.items() if old not in "IL1"})


def lookalike(text: str, refusal: Refusal) -> tuple[Message, list[str]] | None:
    """The repair, where reading a character as its look-alike mends the offending field."""
    start, end = refusal.span or (0, 0)
    singles = [i for i in range(start, min(end, len(text))) if text[i] in "IL1"][:MOST_REPAIRS]
    candidates = [text.translate(_NEVER_IN_A_CODE), *(text[:i] + LOOKALIKES[text[i]] + text[i + 1 :] for i in singles)]
    for candidate in candidates:
        if candidate == text:
            continue
        outcome = judge(candidate)[1]
        if isinstance(outcome, Accepted) or (outcome.span and outcome.span[0] >= end):
            old, new = next(pair for pair in zip(text, candidate, strict=True) if pair[0] != pair[1])
            sentence = f"The {_describe(old)} “{old}” stands where the {_describe(new)} “{new}” was probably meant."
            return Message("lookalike-character", sentence, refusal.message.field), _valid_codes(candidate)
    return None


def with_material(text: str) -> list[str]:
    """The valid codes that an unreadable one becomes when its forgotten material letter is put in."""
    hyphens = [index for index, character in enumerate(text) if character == "-"][:MOST_REPAIRS]
    return _accepted(f"{text[:index]}-{letter}{text[index:]}" for index in hyphens for letter in "SA")


def unswapped(text: str) -> list[str]:
    """The valid codes that an unreadable one becomes when a digit of its size trades places with what is next to it."""
    if not text.startswith(tuple(series[:2] for series in ALL_SERIES)):
        return []
    places = (at for at in range(1, min(len(text) - 1, SIZE_ENDS_BY)) if text[at].isdigit() != text[at + 1].isdigit())
    return _accepted(text[:at] + text[at + 1] + text[at] + text[at + 2 :] for at in places)


def suggest(text: str, refusal: Refusal, was_parsed: bool) -> list[str]:
    """What keeps all that was written comes first; then other values for the field; then similar listed codes."""
    codes = [] if was_parsed else _accepted(_respellings(text))
    if not codes:
        candidates = list(_candidates(text, refusal))
        # Where further fields are wrong too, more than one guess would only be noise.
        codes = _accepted(candidates) or next(filter(None, map(_valid_codes, candidates)), [])
    if not codes and not was_parsed:
        is_ours = refusal.message.rule != "unknown-series"
        codes = _similar_listed(text, LEAST_LIKENESS if is_ours else LEAST_LIKENESS_OF_OTHER_SERIES)
    return codes[:MOST_SUGGESTIONS]


def _accepted(texts: Iterable[str]) -> list[str]:
    outcomes = (judge(text)[1] for text in texts if is_readable(text))
    return list(dict.fromkeys(outcome.code for outcome in outcomes if isinstance(outcome, Accepted)))


def _respellings(text: str) -> Iterator[str]:
    yield normalise(text.translate(_SHAFT_SIGNS))
    yield re.sub(r"\.(?=[0-9]{3})", "", text)  # a point between thousands
    start, _, last = text.rpartition("-")
    yield f"{start}-L{last}"  # a spacer's length
    for series in ALL_SERIES:
        if DamerauLevenshtein.distance(text[: len(series)], series) == 1:
            yield series + text[len(series) :]
    # A code inside a description, as in "RACK CRP008-R-S-1000 (SPARE)".
    yield from (word for word in re.findall(r"[A-Z][-.0-9A-Z]+", text) if word != text and word.count("-") > 1)


def _describe(character: str) -> str:
    if character.isalpha():
        return "letter" if character.isascii() else "non-Latin letter"
    return "digit" if character.isdigit() else "sign"


def _candidates(text: str, refusal: Refusal) -> Iterator[str]:
    yield from map(normalise, refusal.codes)
    if refusal.span:
        start, end = refusal.span
        yield from (normalise(text[:start] + value + text[end:]) for value in refusal.instead)


def _valid_codes(text: str) -> list[str]:
    """The code itself if it is valid; else the one reached by mending field after field, if any."""
    for _ in range(MOST_REPAIRS):
        outcome = judge(text)[1]
        if isinstance(outcome, Accepted):
            return [outcome.code]
        text = next(_candidates(text, outcome), "")
        if not text:
            break
    return []


def _similar_listed(text: str, least_likeness: int) -> list[str]:
    bare = _bare(text)
    found = process.extract(
        bare, _listed_near(bare[:8]), scorer=fuzz.ratio, limit=MOST_SUGGESTIONS, score_cutoff=least_likeness
    )
    return [code for _, score, code in found if score == found[0][1] and _keeps_size(text, code)]


def _keeps_size(text: str, code: str) -> bool:
    """A guess may mend a slip in the size, but another size is another product."""
    start = parse_start(code)
    if start is None:  # grease has no size
        return True
    written = re.search(r"([0-9O]*[0-9][0-9O]*) ?([CE]?)", text)
    if not written or (start["series"] == "RV" and written[2]):
        return False
    return is_slip(written[1], start["size"].rstrip("AN"))


@lru_cache(maxsize=4096)
def _listed_near(start: str) -> dict[str, str]:
    """The listed codes whose series and size are nearest to how a code starts."""
    models: dict[str, dict[str, str]] = {}
    for series in ALL_SERIES:
        written = start[: len(series)]
        if DamerauLevenshtein.distance(written, series) <= (len(series) > 2) or written[::-1] == series:
            models.update(_listed_by_model(series))
    if not models:
        return {}
    return models[min(models, key=lambda model: (DamerauLevenshtein.distance(start[: len(model)], model), -len(model)))]


@cache
def _listed_by_model(series: str) -> dict[str, dict[str, str]]:
    models: dict[str, dict[str, str]] = defaultdict(dict)
    model_pattern = re.compile(f"{series}(-?[0-9]+|-RE0)")
    for family in (family for family, names in SERIES.items() if series in names):
        for code in rules_of(family).listed():
            if model := model_pattern.match(code):
                models[_bare(model[0])][code] = _bare(code)
    return models


def _bare(text: str) -> str:
    return text.upper().replace("-", "").replace(" ", "")
