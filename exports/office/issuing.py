"""The office, and how it reaches the composer without passing through every sheet's module."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from os import PathLike
from typing import Any, Literal, TypeVar

Result = TypeVar("Result")


@dataclass(frozen=True)
class Office:
    """What an office file says. `read_office` makes one, and checks it."""

    owner: str = ""
    approved_by: str = ""
    date: str = ""
    project: str = ""
    revision: str = ""
    drawing_number: str = ""
    paper: str | None = None
    projection: Literal["first", "third"] = "first"


AnyOffice = Office | str | PathLike[str] | Mapping[str, Any] | None
_CURRENT: ContextVar[Office | None] = ContextVar("office", default=None)


def current_office() -> Office:
    """The office that the sheets are being drawn for; outside `issued`, one that asks for nothing."""
    return _CURRENT.get() or Office()


def read_office(office: AnyOffice) -> Office:
    """From an office file, or its keys as a mapping. Raises InputError, which names the key at fault."""
    if office is None:
        return current_office()
    if isinstance(office, Office):
        return office
    from exports.office.file import checked_office  # its readers would slow every command

    return checked_office(office)


def issued(draw: Callable[[], Result], office: AnyOffice) -> Result:
    """Call `draw`. Every sheet that it composes is the office's."""
    token = _CURRENT.set(read_office(office))
    try:
        return draw()
    finally:
        _CURRENT.reset(token)
