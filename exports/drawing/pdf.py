"""Sheets as one PDF, at true page size, with text as text."""

import cmath
import math
from collections.abc import Iterator, Sequence
from io import BytesIO

from reportlab import rl_config, rl_settings
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from catalogs.version import VERSION
from exports.drawing.extents import font_name, hatch_lines
from exports.drawing.sheet import CAPITAL_HEIGHT, Arrow, Hatch, Layer, Sheet, Text, plain
from exports.settings import borrowed_attributes
from geometry.profiles.outline import Arc, Circle, Line, Path, lines_and_arcs, polygon

# What ReportLab reads from its settings while it writes, at its own defaults.
SETTINGS = {
    name: getattr(rl_settings, name)
    for name in (
        *("canvas_baseColor", "canvas_basefontname", "documentLang", "invariant", "pageCompression"),
        *("pdfComments", "pdfMultiLine", "useA85", "wrapA85"),
    )
}


@borrowed_attributes(rl_config, SETTINGS)
def pdf_bytes(sheets: Sequence[Sheet]) -> bytes:
    file = BytesIO()
    canvas = Canvas(file, invariant=True)
    canvas.setTitle(sheets[0].title)
    canvas.setCreator(f"drivecad {VERSION}")
    canvas.setAuthor("")
    canvas.setSubject("")
    for sheet in sheets:
        canvas.setPageSize((sheet.width * mm, sheet.height * mm))
        canvas.scale(mm, mm)
        canvas.setLineJoin(1)
        for mark in (*plain(sheet.frame), *sheet.contents()):
            if isinstance(mark, Text):
                _write(canvas, mark)
            elif isinstance(mark, Arrow):
                _draw(canvas, [polygon(*mark.corners)], mark.layer, fill=True)
            elif isinstance(mark, Hatch):
                _draw(canvas, [(line,) for line in hatch_lines(mark)], Layer.HATCH)
            else:
                _draw(canvas, [mark.path], mark.layer)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def _write(canvas: Canvas, text: Text) -> None:
    canvas.saveState()
    canvas.translate(text.at.real, text.at.imag)
    if text.upright:
        canvas.rotate(90)
    canvas.setFont(font_name(text.bold), text.height / CAPITAL_HEIGHT)
    write = {"start": canvas.drawString, "middle": canvas.drawCentredString, "end": canvas.drawRightString}
    write[text.anchor](0, 0, text.text)
    canvas.restoreState()


def _draw(canvas: Canvas, paths: list[Path], layer: Layer, fill: bool = False) -> None:
    if not paths:
        return
    canvas.setLineWidth(layer.value.width)
    canvas.setLineCap(0 if layer.value.dashes else 1)
    canvas.setDash(list(layer.value.dashes))
    pen = canvas.beginPath()
    for path in paths:
        if isinstance(path, Circle):
            pen.circle(path.centre.real, path.centre.imag, path.radius)
            continue
        pen.moveTo(path[0].start.real, path[0].start.imag)
        for segment in lines_and_arcs(path):
            if isinstance(segment, Line):
                pen.lineTo(segment.end.real, segment.end.imag)
            else:
                for points in _beziers(segment):
                    pen.curveTo(*(value for point in points for value in (point.real, point.imag)))
    canvas.drawPath(pen, stroke=not fill, fill=fill)


def _beziers(arc: Arc) -> Iterator[tuple[complex, complex, complex]]:
    """PDF has no arcs: the two control points and the end of each cubic that stands for up to 45° of one."""
    pieces, centre = math.ceil(abs(arc.sweep) / (math.pi / 4)), arc.centre
    step = arc.sweep / pieces
    handle, spoke = 4j / 3 * math.tan(step / 4), arc.start - centre
    for _ in range(pieces):
        turned = spoke * cmath.rect(1, step)
        yield centre + spoke * (1 + handle), centre + turned * (1 - handle), centre + turned
        spoke = turned
