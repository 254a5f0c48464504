"""The one way from a part, a pair, a run or an axis to its files."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from catalogs.errors import NoModel
from exports.files import write_files
from exports.formats import MODEL_FORMATS, SHEET_FORMATS, model_files, sheet_files
from exports.office import AnyOffice, issued, read_office
from geometry.models import KernelUnavailable

if TYPE_CHECKING:
    import cadquery as cq

    from exports.drawing.sheet import Sheet


@dataclass(frozen=True)
class FileSet:
    """`sheets` and `model` are called only if one of `formats` needs them. `others` are further files, by name.

    The model's files are called as the model is, unless it has a `model_name` here. Writing removes the files that
    match the pattern `supersedes` and are not in the set.
    """

    name: str
    formats: Sequence[str]
    sheets: "Callable[[], Sequence[Sheet]] | None" = None
    model: "Callable[[], cq.Assembly] | None" = None
    others: Mapping[str, bytes] = field(default_factory=dict)
    office: AnyOffice = None
    model_name: str = ""
    supersedes: str = ""

    def contents(self) -> dict[str, bytes]:
        """By file name."""
        return self._flat_files() | self._model_files()

    def write(self, folder: Path) -> dict[Path, bytes]:
        """Write all or nothing; but if there can be no model, the rest is written before the error."""
        flat = self._flat_files()
        try:
            solid = self._model_files()
        except (KernelUnavailable, NoModel):
            self._replace(folder, flat)
            raise
        return self._replace(folder, flat | solid)

    def _flat_files(self) -> dict[str, bytes]:
        office = read_office(self.office)  # a faulty file is refused even where nothing is drawn
        if self.sheets and set(self.formats) & set(SHEET_FORMATS):
            return {**self.others, **sheet_files(self.name, issued(self.sheets, office), self.formats)}
        return dict(self.others)

    def _model_files(self) -> dict[str, bytes]:
        if not self.model or not set(self.formats) & set(MODEL_FORMATS):
            return {}
        files = model_files(self.model(), self.formats)
        return {self.model_name + Path(name).suffix: files[name] for name in files} if self.model_name else files

    def _replace(self, folder: Path, contents: Mapping[str, bytes]) -> dict[Path, bytes]:
        # An earlier set of this name may have had more sheets, and nobody must drill from those.
        endings = "|".join(name for name in ("dxf", "svg") if name in self.formats) or "(?!)"
        earlier = re.compile(self.supersedes or rf"{re.escape(self.name)}_sheet\d+\.({endings})")
        # A generator, so that the folder is read once it is locked.
        outdated = (path for path in folder.glob("*_*") if earlier.fullmatch(path.name))
        return {path: contents[path.name] for path in write_files(folder, contents, outdated)}
