"""The office file, version 1."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict

from exports.office.issuing import Office
from ordercode.toml_files import checked_keys, read_toml, require_version

OFFICE_VERSION = 1


class OfficeKeys(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", strict=True)

    version: Literal[1] = 1
    owner: str = ""
    approved_by: str = ""
    date: str = ""
    project: str = ""
    revision: str = ""
    drawing_number: str = ""
    paper: Literal["A4", "A3", "A2", "A1"] | None = None
    projection: Literal["first", "third"] = "first"


def checked_office(source: str | PathLike[str] | Mapping[str, Any]) -> Office:
    if isinstance(source, Mapping):
        name, keys = "The office", dict(source)
    else:
        name, keys = Path(source).name, read_toml(Path(source), "for an office file.")
    require_version(keys, OFFICE_VERSION, name)
    return Office(**checked_keys(OfficeKeys, keys, name).model_dump(exclude={"version"}))
