"""“Design an axis”. The whole axis is in the address, and an axis file is opened by turning it into one."""

from typing import Any

from fastapi import APIRouter, Response
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import QueryParams

import drivecad
from drivecad.axes import axis_keys
from drivecad.web import design_jobs, duty_form
from drivecad.web.api import DesignFormat, attachment, packaged
from drivecad.web.forms import AXIS_FORMS
from drivecad.web.inputs import OptionsAsked, file_stem
from drivecad.web.pages import as_json
from drivecad.web.rendering import page
from drivecad.web.workshop import AtDesk
from sizing.axis.file import LinearAxis, axis_toml, checked_axis, given_keys

router = APIRouter()


@router.get("/design")
async def design_page(desk: AtDesk, kind: str = "linear", was: str = "", name: str = "") -> Response:
    """The fields were typed for the kind `was`. The form always sends the files' `name`, so one without is new."""
    duty_form.require_kind(kind, AXIS_FORMS)
    query, carried = duty_form.carried(desk.request.query_params, kind, was)
    if was not in ("", kind) or set(query) == {"kind"}:
        start = [item for item in QueryParams(AXIS_FORMS[kind].start).multi_items() if item[0] not in query]
        query = QueryParams([*query.multi_items(), *start])
    result, error = None, ""
    try:
        result = await desk.ask(design_jobs.design_shown, _axis(query), query.getlist("series"), desk.catalog)
    except drivecad.DrivecadError as refusal:
        error = desk.workshop.without_path(refusal.text)
    name = file_stem(name, "axis")
    return page(
        desk.request,
        "design.html",
        kind=kind,
        forms=AXIS_FORMS,
        sections=duty_form.sections(kind),
        query=QueryParams([*(item for item in query.multi_items() if item[0] != "name"), ("name", name)]),
        carried=carried,
        has_new_fields=was not in ("", kind),
        result=result,
        error=error,
    )


@router.post("/design/address")
async def address_of_file(desk: AtDesk, name: str = "The axis") -> Response:
    """The page that shows the axis file in the body."""
    name, data = name[-100:], await desk.request.body()
    axis = await run_in_threadpool(lambda: checked_axis(axis_keys(data, name), name))
    if isinstance(axis, LinearAxis):
        kind = "linear"
    else:
        kind = "geared" if axis.has_ring else "swung" if axis.swung_load else "turntable"
    fields = duty_form.as_fields(kind, given_keys(axis))
    return Response(f"/design?{QueryParams([*fields, ('name', file_stem(name, 'axis'))])}", media_type="text/plain")


@router.get("/design/file")
def axis_file(desk: AtDesk, name: str = "") -> Response:
    try:
        axis = checked_axis(_axis(desk.request.query_params))
    except drivecad.InputError as error:
        raise drivecad.InputError(f"The axis is not saved. {duty_form.with_labels(error.text)}") from None
    return attachment(f"{file_stem(name, 'axis')}.toml", axis_toml(axis).encode("utf-8"))


@router.get("/design/download")
async def package(desk: AtDesk, options: OptionsAsked, name: str = "", format: DesignFormat = "zip") -> Response:
    return await packaged(desk, _axis(desk.request.query_params), name, format, options)


@router.get("/view/design/sheets")
async def design_sheets(desk: AtDesk) -> Response:
    return as_json(await desk.files(design_jobs.design_sheets, _axis(desk.request.query_params), desk.catalog))


def _axis(query: QueryParams) -> dict[str, Any]:
    """A size that was picked wins over the ticked series, which wait in the form until it is let go."""
    duty_form.require_kind(query.get("kind", ""), AXIS_FORMS)
    keys = duty_form.read_duty(query)
    return {key: value for key, value in keys.items() if not (key == "series" and "model" in keys)}
