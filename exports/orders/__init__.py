"""What a clerk makes of a checked order: its totals, a reply and the report."""

from exports.orders.order import Order
from exports.orders.totals import Total

__all__ = ["Order", "Total"]
