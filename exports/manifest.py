"""`manifest.json`: what a batch built from what, so that the same command can carry on where it stopped."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from catalogs.version import VERSION
from exports.files import cannot_write, locked, write_file

NAME = "manifest.json"
LOCK = ".manifest.lock"
Entry = dict[str, Any]


def read_manifest(folder: Path) -> dict[str, Entry]:
    """The entries by code. A manifest that cannot be read only means that everything is built again."""
    return _listed(folder, "parts", "code")


def _listed(folder: Path, section: str, key: str) -> dict[str, Entry]:
    try:
        return {str(entry[key]): entry for entry in json.loads((folder / NAME).read_bytes())[section]}
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def update_manifest(folder: Path, built: Mapping[str, Entry], refused: Iterable[Entry], starting: bool = False) -> None:
    """Add to what is there, which another batch may have written meanwhile.

    A batch that is `starting` drops the refused lines of earlier ones. One that still runs adds its own again.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(folder, error) from None
    with locked(folder / LOCK):
        entries = read_manifest(folder) | dict(built)
        lines = ({} if starting else _listed(folder, "refused", "input")) | {line["input"]: line for line in refused}
        document = {
            "drivecad": VERSION,
            "parts": [entries[code] for code in sorted(entries)],
            "refused": [*lines.values()],
        }
        write_file(folder / NAME, json.dumps(document, indent=1).encode("ascii") + b"\n")


def checksums(files: Mapping[Path, bytes]) -> dict[str, str]:
    return {path.name: hashlib.sha256(content).hexdigest() for path, content in files.items()}


def is_current(entry: Entry | None, fingerprint: str, folder: Path) -> bool:
    """Whether the entry was built from the same input, and its files are still as they were written."""
    try:
        if not entry or entry["status"] != "built" or entry["fingerprint"] != fingerprint:
            return False
        paths = [folder / Path(name).name for name in entry["files"]]
        return bool(entry["files"] == checksums({path: path.read_bytes() for path in paths}))
    except (OSError, KeyError, TypeError):
        return False
