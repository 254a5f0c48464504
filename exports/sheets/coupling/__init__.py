"""The sheets of couplings."""

from exports.sheets.coupling.drawing import sheets

__all__ = ["sheets"]
