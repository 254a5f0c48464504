"""STEP files."""

from exports.step.text import step_bytes

__all__ = ["step_bytes"]
