"""The sheets of ring gears and of their sectors."""

from exports.sheets.ring_gear.drawing import sheets

__all__ = ["sheets"]
