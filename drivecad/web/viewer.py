"""The 3D viewer's scripts, from the packages that hold them. They are large, so they go compressed, and only once."""

import gzip
import hashlib
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fastapi import Request, Response
from starlette.exceptions import HTTPException

# vtk.js, and the Vue that its components need.
SCRIPTS = {
    "vue.js": ("trame_client", "module/vue3-www/vue.global.js"),
    "vtk.js": ("trame_vtk", "modules/common/serve/trame-vtk.js"),
}
TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))", re.IGNORECASE)


def script(name: str, request: Request) -> Response:
    packed = _packed(name)
    headers = {"ETag": f'W/"{hashlib.sha256(packed).hexdigest()[:32]}"', "Vary": "Accept-Encoding"}
    if request.headers.get("if-none-match") == headers["ETag"]:
        return Response(status_code=304, headers=headers)
    if TAKES_GZIP.search(request.headers.get("accept-encoding", "")):
        return Response(packed, headers={**headers, "Content-Encoding": "gzip"}, media_type="text/javascript")
    return Response(gzip.decompress(packed), headers=headers, media_type="text/javascript")


@cache
def _packed(name: str) -> bytes:
    if name in SCRIPTS:
        package, file = SCRIPTS[name]
        spec = find_spec(package)
        if spec and spec.origin and (path := Path(spec.origin).parent / file).is_file():
            return gzip.compress(path.read_bytes(), compresslevel=6, mtime=0)
    raise HTTPException(404)
