"""Puts the subcommands together, and turns an error into an exit status."""

import sys
from importlib import import_module
from typing import Annotated

import typer

from catalogs.errors import DrivecadError
from catalogs.remedies import joined
from catalogs.version import VERSION
from drivecad.cli.console import complain, print_json

COMMANDS = ("check", "info", "list", "build", "pair", "install", "template", "layout", "size", "design", "serve")

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for _name in COMMANDS:
    app.command(_name)(import_module(f"drivecad.cli.{_name}").command)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"drivecad {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """From a drive component's ordering code to STEP models, drawings and load ratings."""


def main() -> None:
    try:
        app(prog_name="drivecad")
    except DrivecadError as error:
        complain(joined("error:", error.text))
        if "--json" in sys.argv:
            from drivecad.documents import error_json  # it loads every document

            print_json(error_json(error.text))
        sys.exit(error.exit_code)
    except SystemExit as stop:
        if stop.code == 2 and "--json" in sys.argv:  # Typer has printed the usage
            print_json({"error": "Wrong usage; see standard error."})
        raise
