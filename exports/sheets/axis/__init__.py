"""The arrangement drawing of a designed axis."""

from exports.sheets.axis.drawing import sheets

__all__ = ["sheets"]
