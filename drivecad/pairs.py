"""A pinion in mesh with its rack or ring gear."""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from drivecad.deliverables import Built, model_first
from drivecad.parts import AnyPath, check, part
from exports.file_set import FileSet
from exports.formats import FORMATS, chosen_formats
from exports.office import AnyOffice
from exports.sheets.pair import sheets
from geometry.models import load_kernel
from geometry.profiles.pair import Pair, meshed

if TYPE_CHECKING:
    import cadquery as cq


def pair_model(code: str, pinion: str, *, at: float | None = None, catalog: AnyPath | None = None) -> "cq.Assembly":
    """The rack or ring gear `code` with the pinion at the right distance and phase; on a rack, at x = `at`."""
    return _model(meshed(part(code, catalog=catalog), part(pinion, catalog=catalog), at))


def build_pair(
    code: str,
    pinion: str,
    out: AnyPath = "out",
    formats: str | Iterable[str] = FORMATS,
    *,
    at: float | None = None,
    catalog: AnyPath | None = None,
    office: AnyOffice = None,
) -> Built:
    """Write the pair's STEP assembly and its sheet into `out/<code>_with_<pinion>/`."""
    formats = chosen_formats(formats)
    pair = meshed(part(code, catalog=catalog), part(pinion, catalog=catalog), at)
    folder = Path(out) / pair.name
    files = FileSet(pair.name, formats, partial(sheets, pair), partial(_model, pair), office=office).write(folder)
    remarks = tuple(message.text for each in (code, pinion) for message in check(each).messages)
    return Built(pair.name, folder, model_first(files), remarks)


def _model(pair: Pair) -> "cq.Assembly":
    load_kernel()
    from geometry.pair import model

    return model(pair)
