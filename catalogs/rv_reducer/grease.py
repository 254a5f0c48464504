"""VIGOGREASE RE0, the grease for RV reducers."""

from functools import cache

from catalogs.fitting import Fitting
from catalogs.part import Figures, Part
from catalogs.tables import Row, load
from catalogs.values import Values

GRADE = "RE0"


class Pack(Row):
    table_name = "grease_packs"
    key_columns = ("pack",)
    pack: str
    container: str
    mass: float
    density: float

    @property
    def code(self) -> str:
        return f"VIGOG-{GRADE}-{self.pack}"


@cache
def packs() -> dict[str, Pack]:
    """Smallest first."""
    return {row.pack: row for row in load(Pack)}


def grease(row: Pack, user: Values) -> Part:
    ratings = Figures(user)
    ratings.copy(row, "mass", "density")
    ratings.derive("volume", round(1000 * ratings["mass"] / ratings["density"]), "cm³", "mass ÷ density")
    return Part(
        code=row.code,
        family="grease",
        title=f"VIGOGREASE {GRADE} for RV reducers",
        maker="Nabtesco",
        dimensions={},
        ratings=ratings.values,
        options={"grade": GRADE, "container": row.container},
        notes=("Do not mix it with other lubricants. The summary of an RV-N code gives the amount that it takes.",),
        no_model="Grease has no shape to model or draw.",
    )


def fitting(grease: Part) -> Fitting:
    return Fitting(safety=("It is made for Nabtesco's reducers only. Mix no other lubricant with it.",))
