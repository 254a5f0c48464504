"""A designed axis: what drives it, and its assembly. Only `assembly` needs the CAD kernel."""

from geometry.axis.drive import Drive, LeftOut, has_body, left_out, ordered_parts

__all__ = ["Drive", "LeftOut", "has_body", "left_out", "ordered_parts"]
