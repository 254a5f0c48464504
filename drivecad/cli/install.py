from pathlib import Path
from typing import Annotated

import typer

import drivecad
from drivecad.cli.console import AsJson, Catalog, MotorShaft, OfficeFile, Settings, given_figures
from drivecad.cli.pair import report


def command(
    code: Annotated[str, typer.Argument(metavar="CODE")],
    out: Annotated[Path, typer.Option("-o", "--out", metavar="DIR")] = Path("out"),
    formats: Annotated[
        str, typer.Option("--format", help="Any of dxf, svg and pdf, with commas between.")
    ] = "dxf,svg,pdf",
    catalog: Catalog = None,
    motor_shaft: MotorShaft = None,
    settings: Settings = None,
    office: OfficeFile = None,
    as_json: AsJson = False,
) -> None:
    """Write the fitter's sheets for a part into DIR/<code>_installation/."""
    figures = given_figures(settings, motor_shaft=motor_shaft)
    report(drivecad.install(code, out, formats, catalog=catalog, figures=figures, office=office), as_json)
