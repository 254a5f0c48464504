"""How a model is delivered."""

from dataclasses import dataclass
from typing import Literal, get_args

from catalogs.errors import InputError
from ordercode.rules import one_of

Detail = Literal["full", "light"]


@dataclass(frozen=True)
class ModelOptions:
    """With `single_part`, each ordered part is one product with all its bodies. `detail` is a `Detail`."""

    single_part: bool = False
    detail: str = "full"

    def __post_init__(self) -> None:
        if self.detail not in get_args(Detail):
            raise InputError(f"There is no detail “{str(self.detail)[:40]}”. Choose {one_of(get_args(Detail))}.")
        if not isinstance(self.single_part, bool):  # "no" would count as yes
            raise InputError(f"single_part is True or False, not {repr(self.single_part)[:40]}.")

    @property
    def is_light(self) -> bool:
        return self.detail == "light"


AS_ASSEMBLY = ModelOptions()
