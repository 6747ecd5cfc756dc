"""Dropped files and pasted text are taken in. Nothing is read here, so nothing is sent twice."""

from __future__ import annotations

import secrets
from typing import Any

from dash import Dash, Input, Output, State, ctx, no_update, set_props

from dashboard import runs
from dashboard.upload.files import Pictures, Source, keep_dropped, keep_source, with_pictures
from dashboard.upload.form import DROPPED, KEYWORDS, PICTURES, SOURCE
from layout_engine.doors.data import InputError, counted

_PASTED = "Pasted data"


def register(app: Dash) -> None:
    @app.callback(
        Output(SOURCE, "data"),
        Output(KEYWORDS, "data", allow_duplicate=True),
        Output("upload-file", "contents"),  # emptied, so that the same file can be dropped again
        Input("upload-file", "contents"),
        Input("upload-text", "value"),
        State("upload-file", "filename"),
        State(SOURCE, "data"),
        prevent_initial_call=True,
    )
    def take_source(
        contents: list[str] | None, text: str | None, names: list[str], before: Source | None
    ) -> tuple[Any, Any, None]:
        if contents:
            source = keep_source(names, contents)
        elif text and text.strip():
            source = {"name": _PASTED, "text": text}
        else:
            return (None if before and "text" in before else no_update), no_update, None
        source["turn"] = secrets.token_hex(8)
        if before and _identity(before) == _identity(source):  # a corrected file
            return source, no_update, None
        if before and before["name"] != source["name"]:
            for name, value in {"sets": [], "elements": [], "name": "", "verdict": ""}.items():
                set_props(f"upload-{name}", {"children" if name == "verdict" else "value": value})
        return source, {}, None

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


def _identity(source: Source) -> tuple[str, str]:
    """Pasted text is other data once its header is another."""
    return source["name"], source.get("text", "").lstrip().partition("\n")[0]
