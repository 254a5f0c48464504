"""The `drivecad` command. Each module here is one subcommand, and a thin layer over the public API."""

from typing import TYPE_CHECKING

import lazy_loader  # type: ignore[import-untyped]

if TYPE_CHECKING:
    from drivecad.cli.program import app as app
    from drivecad.cli.start import main as main

# On first use, so that `main` is already there to explain an import that fails.
__getattr__, __dir__, __all__ = lazy_loader.attach(__name__, submod_attrs={"program": ["app"], "start": ["main"]})
