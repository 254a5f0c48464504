"""Orders in short: `R×4` is the rack, 4 pieces; `R×4?` has a doubt; `R?` has a doubt and no quantity; `!X` an error."""

import re

import drivecad

CODES = {
    "R": "CRP008-R-S-1000",
    "P": "CRP008-P-S-K2042",
    "V": "RV-100N-102.17-A",
    "C": "SSM-160",
    "B": "SSM-160-50X60",
    "Q": "XQ060MA-71-S-C2-A130PM",
    "G": "VIGOG-RE0-2KG",
}
_LETTERS = {code: letter for letter, code in CODES.items()}


def filled(text):
    """With the code for each `{R}`."""
    return re.sub(r"\{([A-Z])\}", lambda letter: CODES[letter[1]], text)


def checked(content, **options):
    return drivecad.check_file(filled(content).encode() if isinstance(content, str) else content, name="o", **options)


def in_short(content, **options):
    return " ".join(map(_short, checked(content, **options).lines))


def _short(line):
    if not line.verdict.code:
        return f"!{line.verdict.input}"
    assert not line.doubts or line.verdict.status == "warning"
    quantity = f"×{line.quantity}" if line.quantity else ""
    return f"{_LETTERS.get(line.verdict.code, line.verdict.code)}{quantity}{'?' if line.doubts else ''}"
