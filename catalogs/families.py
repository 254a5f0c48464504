"""The families, and the series that belong to each."""

from importlib import import_module
from types import ModuleType

SERIES = {
    "rack": ("CRP",),
    "pinion": ("CRP",),
    "ring-gear": ("CGE", "CGI"),
    "reducer": ("XQ", "QH", "XG", "CK", "CH"),
    "rv-reducer": ("RV",),
    "grease": ("VIGOG",),
    "coupling": (*("SSM", "CCM", "SEM", "CEM", "SVM", "CVM", "SAM", "CAM"), *("SFM", "SHM", "SSMB", "SEMB", "SSMD")),
}
ALL_SERIES = tuple(dict.fromkeys(series for names in SERIES.values() for series in names))


def family_module(package: str, family: str) -> ModuleType:
    """A family is one module or folder of the same name in each package, imported when it is first needed."""
    return import_module(f"{package}.{family.replace('-', '_')}")
