"""Forgives spelling, and never meaning."""

import math
import re
import unicodedata
from fractions import Fraction

from catalogs.families import SERIES

# How each maker's name is written before a code, and the families that it makes.
MAKERS = {
    "Sejin iGB": (
        "(?:SEJIN|SAIZIN)(?:[- ]?IGB)?|세진(?: ?(?:아이지비|IGB))?",
        ("rack", "pinion", "ring-gear", "reducer"),
    ),
    "Nabtesco": ("NABTESCO(?: PRECISION)?|나브테스코|纳博特斯克", ("rv-reducer", "grease")),
    "NARA": ("NARA", ("coupling",)),
}

_DASHES = "‐‑‒–—―−ー﹘⁃─"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_SIGNS = str.maketrans(
    {**dict.fromkeys(_DASHES, "-"), **dict.fromkeys(_INVISIBLE), "×": "X", "✕": "X", "⁄": "/", "∕": "/"}
)
_CLEAN = re.compile(r"[A-Z0-9.]++(?:-[A-Z0-9.]++)*+")
_HYPHENS = re.compile(r" ?-[ -]*")
_TIMES = re.compile(r"(?<=[0-9]) ?[X*] ?(?=[0-9])")
_MAKER = re.compile(
    rf"[(\[]?(?:{'|'.join(f'({names})' for names, _ in MAKERS.values())})"
    r"(?:[ ,]+(?:CORPORATION|CORP|CO|LTD|INC|GMBH)\b\.?)*[-)\]®™ ,:/]*(?=[A-Z])"
)
# Only where a decimal comma cannot be meant: 68,125 is a ratio, and 9,525X40 a shaft.
_THOUSANDS = re.compile(
    r"(?:(?<![0-9.,X])[1-9][,'’]|(?<=-)[1-9] |(?:(?<=R[- ]S[- ])|(?<=L))[1-9][0-9]{1,2}[,'’])(?=[0-9]{3}(?![0-9,X]))"
)
_FRACTION = re.compile(
    rf"(?P<model>(?:{'|'.join(SERIES['reducer'])}|RV)[- ]?[0-9]+(?: ?[A-Z]){{1,3}}[- ])"
    r"(?:(?P<whole>[0-9]{1,5})[-+ ])?(?P<over>[0-9]{1,5}) ?/ ?(?P<under>[1-9][0-9]?)(?![^- ])"
)


def normalise(text: str) -> str:
    """
    >>> normalise(" crp008 – r –– s – １０００ "), normalise("c3-24 × 40")
    ('CRP008-R-S-1000', 'C3-24X40')
    >>> normalise("NARA CCM-1,000"), normalise("QH007MA-26⅔-S-B2")
    ('CCM-1000', 'QH007MA-26.67-S-B2')
    """
    if _CLEAN.fullmatch(text) and not _MAKER.match(text):  # as most are
        return text
    if not text.isascii():
        text = "".join(map(_plain_form, text)).translate(_SIGNS)
    text = " ".join(text.upper().split())
    text = _TIMES.sub("X", _HYPHENS.sub("-", text)).rstrip("-")
    maker, rest = split_maker(text)
    if maker and maker_of(rest) in ("", maker):
        text = rest
    if "/" in text:
        text = _with_decimal_ratio(text)
    return _THOUSANDS.sub(lambda found: found[0][:-1], text)


def split_maker(text: str) -> tuple[str, str]:
    """The maker that the text starts with, or "", and the rest."""
    found = _MAKER.match(text)
    return (list(MAKERS)[(found.lastindex or 0) - 1], text[found.end() :]) if found else ("", text)


def maker_of(code: str) -> str:
    """Who makes the series that the code starts with, or ""."""
    makers = (maker for maker, (_, families) in MAKERS.items() for each in families if code.startswith(SERIES[each]))
    return next(makers, "")


def _with_decimal_ratio(text: str) -> str:
    """Nabtesco cuts a fraction off after two decimals. For Sejin iGB, one that does not end is rounded there."""
    found = _FRACTION.match(text)
    if not found:
        return text
    part = Fraction(int(found["over"]), int(found["under"]))
    ratio = int(found["whole"] or 0) + part
    if ratio < 1 or (found["whole"] and part >= 1):
        return text
    if text.startswith("RV"):
        ratio = Fraction(math.floor(ratio * 100), 100)
    elif round(ratio, 6) != ratio:
        ratio = round(ratio, 2)
    return f"{found['model']}{float(ratio):.12g}{text[found.end() :]}"


def _plain_form(character: str) -> str:
    # Not NFKC throughout: it would read a footnote mark, as in "100²", as a digit.
    form = unicodedata.decomposition(character)
    if form.startswith("<fraction>"):
        return " " + unicodedata.normalize("NFKC", character)
    return unicodedata.normalize("NFKC", character) if form.startswith(("<wide>", "<narrow>", "<small>")) else character
