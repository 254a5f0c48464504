"""A run's files other than its sheets."""

from exports.rack_run.lists import alert, datum_note, drilling_csv, hole_table, parts_csv, parts_list

__all__ = ["alert", "datum_note", "drilling_csv", "hole_table", "parts_csv", "parts_list"]
