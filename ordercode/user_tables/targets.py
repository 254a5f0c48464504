"""What a row of a user's table applies to: a code, or the start of codes from their size on."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from catalogs.families import SERIES
from ordercode.families import rules_of
from ordercode.judging import judge
from ordercode.normalise import normalise
from ordercode.parsing import parse
from ordercode.rules import Accepted
from ordercode.verdict import MAX_CODE_LENGTH, check

MOST_COMPLETIONS = 50
_SEPARATOR = re.compile(r"(?<![0-9])[- ]|[- ](?![0-9])")


def stems(code: str) -> list[str]:
    """The targets that cover a canonical code, the widest first.

    >>> stems("CRP008-R-S-1000")
    ['CRP008', 'CRP008R', 'CRP008RS', 'CRP008RS1000']
    """
    return [stem for stem, _ in _splits(code)]


def covered(target: str) -> tuple[str, list[str]]:
    """The target as a stem, and valid codes that it covers: none if it matches nothing."""
    text = normalise(target[:MAX_CODE_LENGTH])
    own = [code] if (code := check(target).code) else []
    stem = stems(own[0])[-1] if own else _stem(text)
    families = [family for family, names in SERIES.items() if stem.startswith(names)]
    listed = {code: whole for family in families for code, whole in _listed(family).items() if whole[:2] == stem[:2]}
    own += [code for code, whole in listed.items() if whole.startswith(stem) and stem in stems(code)]
    return stem, list(dict.fromkeys(own)) or list(islice(_completions(text, stem, listed), MOST_COMPLETIONS))


def _stem(text: str) -> str:
    """Hyphens and spaces count only between digits."""
    return _SEPARATOR.sub("", text).replace(" ", "-")


def _splits(code: str) -> Iterator[tuple[str, str]]:
    """The code cut after each field from the second on: the stem, and the rest."""
    parsed = parse(code.upper())
    for _, end in list(parsed.spans.values())[1:]:
        yield _stem(parsed.text[:end]), parsed.text[end:]


@cache
def _listed(family: str) -> dict[str, str]:
    """Each listed code with its own stem. Parsing them all would take a second, so a search starts with these."""
    return {code: _stem(code.upper()) for code in rules_of(family).listed()}


def _completions(text: str, stem: str, listed: Iterable[str]) -> Iterator[str]:
    """A size under an older name, or a ratio on request, is in no list. A listed code's ending may complete it."""
    tried = set()
    for ending in (rest for code in listed for _, rest in _splits(code)):
        if ending not in tried:
            tried.add(ending)
            outcome = judge(text + ending)[1]
            if isinstance(outcome, Accepted) and stem in stems(outcome.code):
                yield outcome.code
