"""What /api/v1 offers: routes, parameters, status codes, JSON documents and downloads."""

import io
import re
import tomllib
import zipfile
from collections import defaultdict

import httpx
from facts import shape, word
from offered_commands import files
from offered_python import DUTIES, ORDER, PINION, RACK
from serving import serving

RUN = f"size=CRP008&length=640&avoid=100&pinion={PINION}"
GETS = [
    *(f"check?code={code}" for code in (RACK, "CRP0O8-R-S-1000", "nonsense")),
    *(f"info?code={code}" for code in (PINION, "CRP008-R-S-1010", "RV-100N-102.17-A&set.motor_shaft=24", "CRP009")),
    "info?code=XQ060MA-71-S-C2-A130PM",
    "info",
    "codes?family=grease",
    "codes?no_such_parameter=1",
    f"files?code={RACK}&formats=svg&set.hole_height=14",
    "files?code=VIGOG-RE0-2KG&formats=svg",
    f"download?code={RACK}",
    *(f"download?code={RACK}&format={kind}" for kind in ("step", "dxf", "svg", "pdf", "html", "json")),
    "download?code=VIGOG-RE0-2KG&format=svg",
    f"layout?{RUN}&set.hole_height=14",
    "layout?size=CRP008&travel=4000&stock_only=true&clearance=100&screw_class=10.9&bed=cast-iron",
    *(f"layout/download?{RUN}&format={kind}" for kind in ("csv", "pdf")),
]
ORDER_POSTS = [
    "order?name=order.csv&column=Code&quantity_column=B&encoding=utf-8",
    "order/report?name=order.csv",
    "order/report?name=order.csv&format=csv",
    "order/download?name=order.csv&formats=svg",
]


def routes():
    duties = {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in DUTIES}
    requests = [
        *(("GET", address, {}) for address in GETS),
        *(("POST", address, {"content": ORDER}) for address in ORDER_POSTS),
        ("POST", "check", {"json": {"codes": [RACK, "CRP0O8-R-S-1000", "nonsense"]}}),
        *(("POST", "size", {"json": duty}) for duty in duties.values() if "trace" not in duty),
        ("POST", "size/report", {"json": duties["rack"]}),
    ]
    answers, documents = defaultdict(set), defaultdict(set)
    with (
        serving("--jobs", 1, "--time-limit", 600) as (_, server),
        httpx.Client(base_url=f"{server}/api/v1", timeout=600, trust_env=False) as client,
    ):
        described = client.get("openapi.json").json()
        for method, address, body in requests:
            response = client.request(method, address, **body)
            answers[f"{method} {address}"] |= _answer(response)
            if "content-disposition" not in response.headers:
                route = f"{method} {address.partition('?')[0]}" if response.is_success else "a refusal"
                documents[f"JSON of {route}"] |= shape(response.json())
    parameters = {
        f"{method.upper()} {path}": set(_parameters(operation))
        for path, operations in described["paths"].items()
        for method, operation in operations.items()
    }
    return parameters | answers | documents


def _parameters(operation):
    for parameter in operation.get("parameters", ()):
        name, schema = parameter["name"], parameter["schema"]
        yield name
        yield from (f"{name}:{choice}" for choice in schema.get("enum", ()))
        if parameter.get("required"):
            yield f"needs:{name}"
        elif schema.get("default"):
            yield word(f"{name}={schema['default']}")


def _answer(response):
    words = {f"status={response.status_code}", response.headers["content-type"].partition(";")[0]}
    if name := re.search(r'filename="(.+?)"', response.headers.get("content-disposition", "")):
        words |= files({name[1]: response.content})
        if name[1].endswith(".zip"):
            archive = zipfile.ZipFile(io.BytesIO(response.content))
            words |= files({inner: archive.read(inner) for inner in archive.namelist()})
    return words
