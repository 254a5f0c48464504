"""The drawing office that issues the sheets."""

from exports.office import Office, read_office

__all__ = ["Office", "read_office"]
