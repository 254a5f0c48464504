"""The sheets of reducers."""

from exports.sheets.reducer.drawing import sheets

__all__ = ["sheets"]
