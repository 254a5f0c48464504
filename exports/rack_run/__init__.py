"""A run's files other than its sheets."""

from exports.rack_run.lists import alert, fitting_text, hole_notes, hole_table, parts_csv, parts_list

__all__ = ["alert", "fitting_text", "hole_notes", "hole_table", "parts_csv", "parts_list"]
