"""The calculation report."""

from exports.calculation.report import Calculation, plot_svg

__all__ = ["Calculation", "plot_svg"]
