"""Checks a customer's order, line by line and across its lines."""

from ordercode.orders.checking import CheckedSheet, OrderLine, check_order

__all__ = ["CheckedSheet", "OrderLine", "check_order"]
