"""The calculation report."""

from exports.calculation.report import OUTCOMES, Calculation, plot_svg

__all__ = ["OUTCOMES", "Calculation", "plot_svg"]
