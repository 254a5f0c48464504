"""Reads a DXF's text as a CAD program shows it."""

import ezdxf


def texts(entities):
    """Of TEXT and MTEXT alike, with the escapes for signs beyond ASCII resolved."""
    found = (each for each in entities if each.dxftype() in ("TEXT", "MTEXT"))
    return [ezdxf.decode_dxf_unicode(each.dxf.text if each.dxftype() == "TEXT" else each.text) for each in found]
