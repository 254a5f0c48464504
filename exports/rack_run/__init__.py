"""A run's files other than its sheets."""

from exports.rack_run.lists import drilling_csv, hole_text, parts_csv, parts_list

__all__ = ["drilling_csv", "hole_text", "parts_csv", "parts_list"]
