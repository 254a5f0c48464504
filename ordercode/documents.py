"""The JSON of verdicts."""

from typing import Annotated, Literal

from catalogs.documents import MaybeRemedy, TypedDict, about

VerdictStatus = Annotated[
    Literal["ok", "warning", "error"],
    about("`ok`: listed. `warning`: special, incomplete or not verifiable. `error`: impossible or not covered."),
]


class MessageJson(TypedDict):
    """One finding on a code."""

    rule: Annotated[str, about("A stable name for programs.")]
    text: Annotated[str, about("A sentence for people. Its wording may change.")]
    field: Annotated[str | None, about("The field of the code that it concerns, if one.")]
    remedy: MaybeRemedy


class VerdictJson(TypedDict):
    """Whether a code can be ordered; and if not, why, and what was probably meant."""

    input: Annotated[str, about("The text as it was given.")]
    code: Annotated[str | None, about("The canonical code; null on an error.")]
    family: Annotated[str | None, about("Such as `rack` or `coupling`; null where the code cannot be read.")]
    status: VerdictStatus
    messages: list[MessageJson]
    suggestions: Annotated[list[str], about("Codes that may have been meant. None is itself an error.")]


class OrderLineJson(VerdictJson):
    """The verdict on a line of an order file."""

    row: Annotated[int, about("As the spreadsheet numbers it.")]
    quantity: Annotated[int | None, about("Null where none was read.")]
    sheet: Annotated[str | None, about("The worksheet's name; null in a text file.")]
