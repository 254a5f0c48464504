"""What a worker does for an installation."""

from collections.abc import Sequence

import drivecad
from drivecad.web.jobs import Arguments, Files


def installation_files(part: Arguments, formats: Sequence[str]) -> Files:
    """What `drivecad install` writes."""
    found = drivecad.installation(**part)
    return Files(found.name, found.file_set(formats).contents(), found.warnings)
