"""The drawing office that issues the sheets: its file, its logo, and the way from a command to the composer."""

from exports.office.issuing import AnyOffice, Office, current_office, issued, read_office

__all__ = ["AnyOffice", "Office", "current_office", "issued", "read_office"]
