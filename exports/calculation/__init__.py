"""The calculation report."""

from exports.calculation.report import Calculation, plot_svg
from sizing.worksheet import OUTCOMES

__all__ = ["OUTCOMES", "Calculation", "plot_svg"]
