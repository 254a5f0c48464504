"""The installation drawing of a rack run: arrangement, cross-section, mounting, a joint, and the bed's holes."""

from exports.sheets.rack_run.drawing import framed, mounting_sheets, sheets

__all__ = ["framed", "mounting_sheets", "sheets"]
