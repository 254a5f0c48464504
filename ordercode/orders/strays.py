"""A number beside a code that is no quantity and nothing else that we know may correct the quantity."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ordercode.orders.counts import CODE, Count
from ordercode.orders.words import CURRENCIES, MEASURES, PRICES, any_of

_SPELT = """two three four five six seven eight nine ten twelve twice double half one_more same_again
    zwei drei vier fünf sechs"""
# Dates, decimals, years and long numbers show by their form that they count nothing.
_NUMBER = re.compile(
    rf"(?<![0-9A-Za-z#{CODE}])(?<![0-9A-Za-z{CODE}][-.,/:])(?!20[2-4][0-9])[1-9][0-9]{{0,3}}(?![0-9A-Za-z]|[-.,/:][0-9])"
    rf"|{any_of(_SPELT)}",
    re.IGNORECASE,
)
_MONTHS = """jan januar* feb februar* mar march märz apr april may mai jun june juni jul july juli aug august sep sept
    september oct october okt oktober nov november dec december dez dezember"""
_NAMES = """pos position item line no nr number po order quot* offer rfq ref rev drawing project plant gate dock axis
    station machine week wk cw kw ratio size length module bore* shaft tel phone fax ext call net
    centre center at à @ ø"""
_UNITS = """% ° " ,- kw w v nm rpm teeth long day* week* month* year* working business am pm items positions tag* woche*
    werktag* uhr zähne positionen"""
_EASTERN_UNITS = "년 월 일 주 개월 개당 번 호 차 축 공장 만 年 月 日 周 週 天 号 號 个月 个星期 个工作日 ヶ月 万"
_NAMED = re.compile(
    rf"(?:{any_of(f'{_NAMES} {_MONTHS} {PRICES} {CURRENCIES}')}[ .:=#]*(?:(?:is|of) )?|(?-i:[a-z,] [A-Z][a-zäöüß]+\.? )"
    r"|[0-9]{3}[ )]+)$",
    re.IGNORECASE,
)
_MEASURED = re.compile(
    rf"\.? ?(?:of )?{any_of(f'{MEASURES} {CURRENCIES} {_MONTHS} {_UNITS} {_EASTERN_UNITS}')}| [0-9]{{3}}|[.)] +{CODE}",
    re.IGNORECASE,
)


def stray_number(masked: str, counts: Iterable[Count]) -> str:
    """The first such number in a masked line, with the words around it; or "".

    >>> stray_number("1. \\ue000 by 15 May, plant 2, 120 EUR", ()), stray_number("\\ue000 - no wait, make that 6.", ())
    ('', 'make that 6')
    """
    for count in counts:
        masked = masked[: count.start] + CODE * (count.end - count.start) + masked[count.end :]
    return _first_stray(masked)


@lru_cache(maxsize=4096)
def _first_stray(masked: str) -> str:
    for number in _NUMBER.finditer(masked):
        before, after = masked[max(number.start() - 30, 0) : number.start()], masked[number.end() :][:30]
        is_first = number[0].isdecimal() and not before.strip(" -*•(") and not re.match(r" ?(?:-+>|→|=>)", after)
        if not (is_first or _NAMED.search(before) or _MEASURED.match(after)):
            words = re.search(r"(?:[^\W\d]+ ){0,2}$", before), re.match(r"(?: [^\W\d]+){0,2}", after)
            return number[0].join(each[0] if each else "" for each in words)
    return ""
