"""The package of a designed axis."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from exports.axis_parts import axis_parts_csv
from exports.file_set import FileSet
from exports.formats import chosen_formats
from exports.office import AnyOffice
from geometry.options import ModelOptions

if TYPE_CHECKING:
    from drivecad.axes import Design


def files(design: "Design", formats: str | Iterable[str], office: AnyOffice, options: ModelOptions) -> dict[str, bytes]:
    return _file_set(design, formats, office, options).contents()


def write(
    design: "Design", out: Path, formats: str | Iterable[str], office: AnyOffice, options: ModelOptions
) -> list[Path]:
    return list(_file_set(design, formats, office, options).write(out))


def _file_set(design: "Design", formats: str | Iterable[str], office: AnyOffice, options: ModelOptions) -> FileSet:
    """Where nothing fits there is only the report."""
    others = {f"{design.name}_calculation.html": design.report()}
    if design.parts:
        others[f"{design.name}_parts.csv"] = axis_parts_csv(design, design.parts, design.run)
    return FileSet(design.name, chosen_formats(formats), others=others, office=office)
