"""The families, and the series that belong to each. A package's own `families.py` says what a family offers there."""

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
