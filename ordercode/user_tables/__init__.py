"""The user's own figures: a folder of tables, checked against the parts that they are for."""

from ordercode.user_tables.folder import resolve_with

__all__ = ["resolve_with"]
