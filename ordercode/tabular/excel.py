"""What the three forms of Excel workbook have in common."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from catalogs.errors import InputError
from ordercode.tabular.grid import Run, stored_number
from ordercode.tabular.numbers import LabelledNumber, StoredNumber

BUILT_IN_FORMATS = {9: "0%", 10: "0.00%", 46: "[h]:mm:ss"} | dict.fromkeys(
    (*range(14, 23), *range(27, 37), 45, 47, *range(50, 59)), "yyyy-mm-dd"
)
ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}
UNKNOWN_FORMULA = "=…"
# A number format with a currency before its digits, or a text after them.
_LABEL = re.compile(r'(?:_.)?["\\]?([$€£¥₩])|[#,0.]+(?:\\? )*("[^"]+"|(?:\\.)+|\[?[$€£¥₩])')


class Style(NamedTuple):
    is_struck: bool = False
    show: Callable[[float], str] = stored_number


def style(is_struck: bool, format_id: int, formats: Mapping[int, str], from_1904: bool) -> Style:
    pattern = formats.get(format_id) or BUILT_IN_FORMATS.get(format_id, "")
    if pattern.endswith("%") or pattern.partition(";")[0].rstrip("_) ").endswith("%"):
        return Style(is_struck, lambda value: stored_number(value, not pattern.endswith("\\%")))
    if found := _LABEL.match(pattern):
        label = re.sub(r'["\\\[]', "", found[1] or found[2]).strip()
        return Style(is_struck, lambda value: _labelled(value, label))
    if not set(pattern.lower()) & set("dmhys"):
        return Style(is_struck)
    return Style(is_struck, lambda value: _date_or_number(value, pattern, from_1904))


def _labelled(value: float, label: str) -> str:
    if not isinstance(text := stored_number(value), StoredNumber):
        return text
    number = LabelledNumber(text)
    number.label = label
    return number


def _date_or_number(value: float, pattern: str, from_1904: bool) -> str:
    # Importing openpyxl takes longer than checking a short order.
    from openpyxl.styles.numbers import is_date_format, is_timedelta_format
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    if not is_date_format(pattern):
        return stored_number(value)
    with suppress(OverflowError, ValueError):
        moment = from_excel(value, MAC_EPOCH if from_1904 else WINDOWS_EPOCH, is_timedelta_format(pattern))
        return str(moment).removesuffix(" 00:00:00")
    return "#VALUE!"


def font_runs(text: str, changes: Iterable[tuple[int, bool]], is_struck: bool) -> list[Run]:
    """The runs of a text whose font changes at these places, which count in UTF-16.

    >>> font_runs("46", [(1, False)], True)
    [('4', True), ('6', False)]
    """
    units = text.encode("utf-16-le", "replace")
    places = [(0, is_struck), *changes, (len(units), False)]
    return [
        (units[2 * start : 2 * end].decode("utf-16-le", "replace"), struck)
        for (start, struck), (end, _) in pairwise(places)
    ]


def missing_sheet(name: str, sheet_name: str) -> InputError:
    return InputError(f"{name} is damaged: it lists a sheet “{sheet_name[:40]}” that cannot be read. Ask for it again.")


def rules_unseen(name: str) -> str:
    return f"{name} has conditional formats. Text that one of them strikes out is read as if it stood."
