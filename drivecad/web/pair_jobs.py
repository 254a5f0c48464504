"""What a worker does for a pair."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import drivecad
from drivecad.pairs import meshed_pair
from drivecad.web import rolling
from drivecad.web.jobs import Arguments, Files, mesh_of, pictures_of
from geometry.options import ModelOptions


def pair_shown(asked: Arguments) -> dict[str, Any]:
    pair, remarks = meshed_pair(**asked)
    return {
        "toothed": pair.toothed.code,
        "pinion": pair.pinion.code,
        "is_rack": pair.toothed.family == "rack",
        "axis": pair.pose.axis,
        "remarks": remarks,
        "motion": rolling.of_pair(pair),
    }


def pair_files(asked: Arguments, formats: Sequence[str], options: ModelOptions) -> Files:
    """What `drivecad pair` writes."""
    with TemporaryDirectory(prefix="drivecad-") as folder:
        built = drivecad.build_pair(out=Path(folder), formats=formats, **asdict(options), **asked)
        return Files(built.folder.name, {path.name: path.read_bytes() for path in built.files}, built.remarks)


def pair_mesh(asked: Arguments) -> Files:
    return mesh_of(drivecad.pair_model(**asked))


def pair_sheets(asked: Arguments) -> Files:
    from exports.sheets.pair import sheets

    return pictures_of(sheets(meshed_pair(**asked)[0]))
