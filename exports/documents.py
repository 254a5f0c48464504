"""The JSON of a part's summary."""

from typing import Annotated

from catalogs.documents import TypedDict, ValueJson, about
from exports.installation import ListingJson, SupplyJson
from ordercode.documents import MessageJson, VerdictStatus


class FieldJson(TypedDict):
    """One field of an ordering code."""

    name: Annotated[str, about("What the field chooses.")]
    text: Annotated[str, about("As it stands in the code.")]
    meaning: Annotated[str, about("The choice in words.")]


class MissingJson(TypedDict):
    """What the catalogue lacks."""

    ratings: Annotated[list[str], about("Names that `ratings` would have.")]
    dimensions: Annotated[list[str], about("Names that `dimensions` would have.")]


class InterfaceJson(TypedDict):
    """A mating frame in the model's coordinates. Parts mate with their axes opposed and their x directions alike."""

    origin: Annotated[list[float], about("x, y and z in mm.")]
    axis: Annotated[list[float], about("A unit vector that points at the mating part.")]
    x_direction: Annotated[list[float], about("A unit vector, square to the axis.")]
    source: Annotated[str, about("`derived`, `assumed` or `user`: that of the least sure figure that places it.")]
    note: Annotated[str, about("Which face or line it is.")]


class SummaryJson(TypedDict):
    """A part: its code field by field, its ratings and its dimensions."""

    code: Annotated[str, about("The canonical code.")]
    family: Annotated[str, about("Such as `rack` or `coupling`.")]
    title: Annotated[str, about("What the part is, in words.")]
    maker: Annotated[str, about("Whose catalogue it is from.")]
    status: VerdictStatus
    messages: list[MessageJson]
    fields: list[FieldJson]
    options: Annotated[dict[str, str], about("What the code chooses that is no number, such as the material.")]
    ratings: Annotated[dict[str, ValueJson], about("By name. Those without a number are under `missing` instead.")]
    dimensions: Annotated[dict[str, ValueJson], about("By name. Those without a number are under `missing` instead.")]
    missing: MissingJson
    curve: Annotated[list[dict[str, ValueJson]], about("Permitted load against speed, slowest first.")]
    matches: Annotated[list[str], about("Codes of the parts that run with this one.")]
    notes: Annotated[list[str], about("What a reader must know and no single number can say.")]
    safety: Annotated[list[str], about("What endangers people or the part, in fitting and in service.")]
    to_order: Annotated[list[SupplyJson], about("What the fitting takes, and does not come with the part.")]
    fits: Annotated[list[ListingJson], about("What the part goes on, such as a pinion's gearboxes.")]
    corrections: Annotated[list[str], about("A sentence for each corrected cell of the catalogue behind the part.")]
    model_kind: Annotated[str | None, about("Such as `part`, `envelope` or `input-gear`; null without a model.")]
    no_model: Annotated[str | None, about("Why there is no model, or which figure it waits for.")]
    interfaces: Annotated[dict[str, InterfaceJson], about("The mating frames by name; none without a model.")]
