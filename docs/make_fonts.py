"""Makes the sheets' two fonts from Arimo's variable font, which the package fontpkg-arimo 1.341 holds.

python docs/make_fonts.py "Arimo[wght].ttf"
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from fontTools.varLib.instancer import instantiateVariableFont

FOLDER = Path(__file__).parent.parent / "exports" / "drawing" / "fonts"
# Latin, Greek, Cyrillic, Vietnamese and signs: what can be set letter by letter from left to right.
RANGES = ((0x20, 0x24F), (0x2B9, 0x2DD), (0x370, 0x4FF), (0x1E00, 0x1EFF), (0x2000, 0x24FF), (0x25A0, 0x26FF))

for style, weight in (("Regular", 400), ("Bold", 700)):
    font = instantiateVariableFont(TTFont(sys.argv[1], recalcTimestamp=False), {"wght": weight})
    # ReportLab copies the names into every PDF, so only the copyright and the font's own names are kept.
    options = subset.Options(hinting=False, layout_features=[], name_IDs=[0, 1, 2, 4, 6], notdef_outline=False)
    options.drop_tables += ["GDEF", "GPOS", "GSUB", "STAT"]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=[code for first, last in RANGES for code in range(first, last + 1)])
    cutter.subset(font)
    for number, name in {1: "Drivecad Sans", 2: style, 4: f"Drivecad Sans {style}", 6: f"DrivecadSans-{style}"}.items():
        font["name"].setName(name, number, 3, 1, 0x409)
    font.save(FOLDER / f"DrivecadSans-{style}.ttf")
