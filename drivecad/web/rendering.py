"""Fills in the templates. Everything that goes into one is escaped."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from fastapi import Request, Response
from jinja2 import Environment, PackageLoader, StrictUndefined

from catalogs.values import LEGEND, Source, Value, label, number
from catalogs.version import VERSION
from drivecad.web.remedies import worded
from sizing.result import percent
from sizing.worksheet import shown


def page(request: Request, template: str, status: int = 200, **content: Any) -> Response:
    html = _environment.get_template(template).render(content, path=request.url.path, query=request.query_params)
    return Response(html.encode("utf-8", "replace"), status, media_type="text/html")


def link(path: str, query: Mapping[str, Any] | None = None, **more: Any) -> str:
    """
    >>> link("/", {"code": "SSM-160", "set.gap": ""}, format="pdf")
    '/?code=SSM-160&format=pdf'
    """
    filled = {name: text for name, text in {**(query or {}), **more}.items() if text != ""}
    return f"{path}?{urlencode(filled, errors='replace')}" if filled else path


def _value(described: Mapping[str, Any]) -> Value:
    return Value(described["value"], described["unit"], Source(described["source"]), described.get("note", ""))


_environment = Environment(
    loader=PackageLoader("drivecad.web"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.filters.update(label=label, number=number, worded=worded, as_value=_value, shown=shown, percent=percent)
_environment.globals.update(version=VERSION, link=link, legends=LEGEND)
