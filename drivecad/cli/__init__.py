"""The `drivecad` command. Each module here is one subcommand, and a thin layer over the public API."""

from drivecad.cli.program import app, main

__all__ = ["app", "main"]
