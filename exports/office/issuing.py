"""The office, and how it reaches the composer without passing through every sheet's module."""

from collections.abc import Callable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, TypeVar

if TYPE_CHECKING:
    from exports.drawing.sheet import Picture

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
    logo: "Picture | None" = None
    paper: str | None = None
    projection: Literal["first", "third"] = "first"
    # No key of the file: a design that does not pass issues its sheets with this word.
    status: str = ""

    @property
    def fills_title_block(self) -> bool:
        return any(
            (self.owner, self.approved_by, self.date, self.project, self.revision, self.drawing_number, self.logo)
        )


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
