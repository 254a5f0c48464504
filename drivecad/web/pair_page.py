"""The page of a pinion in mesh with its rack or ring gear."""

from fastapi import APIRouter, Response

import drivecad
from catalogs import crp
from drivecad.web import pair_jobs
from drivecad.web.inputs import PairAsked, as_parameters, given_figures, pair_arguments
from drivecad.web.pages import as_json, with_chosen
from drivecad.web.rendering import page
from drivecad.web.workshop import AtDesk

EXAMPLES = {"A rack": "CRP008-R-S-520", "An external gear": "CGE008-S-i4-198", "An internal gear": "CGI008-S-i6-200"}

router = APIRouter()


@router.get("/pair")
async def pair_page(desk: AtDesk, code: str = "", pinion: str = "", at: str = "", was: str = "") -> Response:
    """`pinion`, `at` and the figures were chosen for the code `was`."""
    verdict, given = drivecad.check(code), given_figures(desk.request.query_params)
    pinions = _pinions_for(verdict)
    lost, pair, error = list[str](), None, ""
    pinion = drivecad.check(pinion).code or pinion
    if was and pinions and drivecad.check(was).code != verdict.code:
        if pinion and pinion not in pinions:
            lost, pinion = [f"the pinion {pinion}"], ""
        if at and verdict.family != "rack":
            lost, at = [*lost, f"the position {at} mm"], ""
        lost, given = lost + [f"{name.replace('_', ' ')} {text}" for name, text in given.items()], {}
    pinion = pinion or next(iter(pinions), "")
    if verdict.code and not pinions:
        error = f"The code must be that of a rack or a ring gear, and {verdict.code} is neither."
    elif code.strip():
        try:
            pair = await desk.ask(pair_jobs.pair_shown, pair_arguments(desk, code, pinion, at, given))
        except drivecad.DrivecadError as refusal:
            error = desk.workshop.without_path(refusal.text)
    figures = as_parameters(given)
    return page(
        desk.request,
        "pair.html",
        verdict=verdict,
        pinions=with_chosen(pinions, pinion),
        pair=pair,
        error=error,
        lost=lost,
        examples=EXAMPLES,
        figures=figures,
        was=verdict.code if pinions else was,
        asked={"code": verdict.code or code, "pinion": pinion, "at": at, **figures},
    )


def _pinions_for(verdict: drivecad.Verdict) -> tuple[str, ...]:
    if not verdict.code or verdict.family not in ("rack", "ring-gear"):
        return ()
    return crp.pinion_codes(next(field.text for field in drivecad.explain(verdict.code) if field.name == "size"))


@router.get("/view/pair/model")
async def pair_model(desk: AtDesk, pair: PairAsked) -> Response:
    return as_json(await desk.files(pair_jobs.pair_mesh, pair, solids=True))


@router.get("/view/pair/sheets")
async def pair_sheets(desk: AtDesk, pair: PairAsked) -> Response:
    return as_json(await desk.files(pair_jobs.pair_sheets, pair))
