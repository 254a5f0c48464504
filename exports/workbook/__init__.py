"""Adds cells and sheets to an .xlsx, and leaves the rest of it as it is.

openpyxl would load and save it anew, which loses formulas' results, shapes and much else.
"""

from exports.workbook.book import CannotRewrite, Workbook, blank_workbook
from exports.workbook.styles import Look

__all__ = ["CannotRewrite", "Look", "Workbook", "blank_workbook"]
