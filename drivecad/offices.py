"""The drawing office that issues the sheets."""

from exports.office import read_office

__all__ = ["read_office"]
