"""Dropped pictures are taken in, and then checked, so that none is sent twice."""

from __future__ import annotations

from typing import Any

from dash import Dash, Input, Output, State, ctx, no_update

from dashboard import runs
from dashboard.upload.files import Pictures, keep_dropped, with_pictures
from dashboard.upload.form import DROPPED, PICTURES
from layout_engine import InputError
from layout_engine.model.wording import counted


def register(app: Dash) -> None:
    @app.callback(
        Output(DROPPED, "data"),
        Output("upload-images", "contents"),
        Input("upload-images", "contents"),
        State("upload-images", "filename"),
        prevent_initial_call=True,
    )
    def take_pictures(contents: list[str] | None, names: list[str]) -> tuple[Any, None]:
        return (keep_dropped(names, contents) if contents else no_update), None

    @app.callback(
        Output(PICTURES, "data"),
        Input(DROPPED, "data"),
        Input("upload-pictures-remove", "n_clicks"),
        State(PICTURES, "data"),
        prevent_initial_call=True,
    )
    def check_pictures(dropped: Pictures | None, _: int | None, held: Pictures) -> Pictures:
        if ctx.triggered_id == "upload-pictures-remove" or not dropped:
            return {}
        try:
            return _checked(held, dropped)
        except InputError as error:
            return {**held, "error": str(error)}

    @app.callback(
        Output("upload-pictures-text", "children"),
        Output("upload-pictures-text", "className"),
        Output("upload-pictures-held", "hidden"),
        Input(PICTURES, "data"),
        prevent_initial_call=True,
    )
    def tell_pictures(held: Pictures) -> tuple[str, str, bool]:
        text = f"{counted(len(held.get('names', ())), 'file')} added. {held.get('error', '')}"
        return text, "text-danger" if held.get("error") else "", not held


@runs.heavy("Checking the pictures")
def _checked(held: Pictures, dropped: Pictures) -> Pictures:
    return with_pictures(held, dropped)
