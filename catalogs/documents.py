"""What the JSON documents of all packages share. docs/architecture.md says how to add one."""

from typing import Annotated, Any, Literal, NotRequired

from pydantic import Field
from typing_extensions import TypedDict  # before Python 3.12, pydantic cannot read the one in `typing`

__all__ = ["TypedDict", "ValueJson", "about"]


def about(text: str) -> Any:
    """A key's description in the OpenAPI document."""
    return Field(description=text)


class ValueJson(TypedDict):
    """A number, and where it comes from."""

    value: Annotated[float | None, about("Null where the source is `missing`.")]
    unit: Annotated[str, about("Empty for a count or a ratio. kg·cm² is 10⁻⁴ kg·m².")]
    source: Annotated[
        Literal["printed", "derived", "assumed", "user", "missing"],
        about("`printed` in the catalogue, `derived` from it, `assumed` by us, the `user`'s own, or `missing`."),
    ]
    note: NotRequired[Annotated[str, about("The rule, the ground of the assumption, or the user's file and row.")]]
