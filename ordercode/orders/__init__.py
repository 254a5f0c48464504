"""Checks a customer's order, line by line and across its lines."""

from ordercode.orders.checking import check_order
from ordercode.orders.lines import CheckedOrder, CheckedSheet, OrderLine

__all__ = ["CheckedOrder", "CheckedSheet", "OrderLine", "check_order"]
