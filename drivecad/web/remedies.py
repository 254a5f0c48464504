"""The remedies in the page's words: its fields and links."""

from collections.abc import Callable
from urllib.parse import urlencode

from markupsafe import Markup

from catalogs.remedies import Remedy, Words, pieces_of
from catalogs.values import label

# Beside a remedy's own values, `query` holds them all as an address does, and `field` is the label of `name`.
PAGE: Words = {
    "plan-length": '<a href="/run?{query}">Plan this run</a>.',
    "plan-travel": '<a href="/run?{query}">Plan a run with this travel</a>.',
    "give-figure": "Enter it as “{field}” on the part's page, such as {example:.10g}.",
    "give-table": "Give {name} in a table of your own, whose folder is named when the server is started.",
    "list-figures": '<a href="/?{query}">The page of {code}</a> lists its figures under “Ratings” and “Dimensions”.',
    "write-template": "Ask whoever started the server to put one there.",
    "finish-input-gear": (
        '<a href="/?code={code}&amp;set.motor_shaft={motor_shaft:.10g}">'
        "Finish it for a motor shaft of {motor_shaft:.10g} mm</a>."
    ),
    "show-ratings": '<a href="/?{query}">The page of {code}</a> gives its ratings.',
    "name-code-column": "Say which to check under “Column of codes”.",
    "name-quantity-column": "Say which under “Column of quantities”.",
    "known-only": "Tick “Leave out other makers' parts” to check the rest alone.",
    "name-encoding": "Name it under “Encoding”.",
    "try-encoding": "If it reads wrongly, enter {encoding} under “Encoding”.",
}


def worded(text: str, reword: Callable[[str], str] = str) -> Markup:
    """The sentences, each through `reword` and escaped, with their remedies.

    >>> from catalogs.remedies import joined, remedy
    >>> print(worded(joined("<Too long>", remedy("plan-length", size="CRP008", length=4200.0))))
    &lt;Too long&gt; <a href="/run?size=CRP008&amp;length=4200">Plan this run</a>.
    """
    return Markup(" ").join(_html(piece) if isinstance(piece, Remedy) else reword(piece) for piece in pieces_of(text))


def _html(remedy: Remedy) -> Markup:
    values = dict(remedy.values)
    query = urlencode({name: value if isinstance(value, str) else f"{value:.10g}" for name, value in remedy.values})
    return Markup(PAGE[remedy.kind]).format(**values, query=query, field=label(str(values.get("name", ""))))
