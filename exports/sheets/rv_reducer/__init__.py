"""The sheets of RV-N reducers."""

from exports.sheets.rv_reducer.drawing import sheets

__all__ = ["sheets"]
