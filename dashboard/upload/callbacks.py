"""The form's behaviour. No error clears an entry."""

from __future__ import annotations

import secrets
from dataclasses import replace
from typing import Any

from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx, no_update, set_props

from dashboard import ids, runs
from dashboard.panels.layout import offered
from dashboard.runs.orders import checked_options
from dashboard.upload.files import keep_pictures, keep_source
from dashboard.upload.form import COLUMN_HINTS, PICTURES, SOURCE, hint, option, parameters
from dashboard.upload.preview import preview
from dashboard.upload.study import Study, chosen, largest_sets, refusal, study
from dashboard.widgets.controls import collect
from dashboard.widgets.options import as_keywords
from layout_engine.model.errors import InputError
from layout_engine.model.records import Json
from layout_engine.model.wording import counted
from layout_engine.readers.text.cells import clean
from layout_engine.views.registry import layout_options

_STATIC = {"static": True, "temporal": False}
_PASTED = "Pasted data"


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("upload", "open"),
        Output("upload-dialog", "is_open"),
        Input("upload-open", "n_clicks"),
        prevent_initial_call=True,
    )
    _register_intake(app)
    _register_preview(app)
    _register_choices(app)
    _register_run(app)


def _entries(kind: type[Input] | type[State]) -> Json:
    """The controls that decide what is read."""
    return {
        "source": kind(SOURCE, "data"),
        "time": kind("upload-time", "value"),
        "hints": kind(hint(ALL), "value"),
        "hint_ids": State(hint(ALL), "id"),
        "pictures": kind(PICTURES, "data"),
        "size": kind("upload-size", "value"),
    }


def _choices(kind: type[Input] | type[State]) -> Json:
    return {name: kind(f"upload-{name}", "value") for name in ("sets", "elements", "view")}


def _study(entries: Json) -> Study:
    hints = collect(entries["hint_ids"], entries["hints"]) | {
        "static": _STATIC.get(entries["time"])
    }
    return study(entries["source"], hints, entries["pictures"].get("file"), entries["size"])


def _forget_choices(hint_ids: list[Json]) -> None:
    for control in hint_ids:
        set_props(control, {"value": None})
    for name, value in {"sets": [], "elements": [], "name": "", "time": "automatic"}.items():
        set_props(f"upload-{name}", {"value": value})


def _register_intake(app: Dash) -> None:
    @app.callback(
        Output(SOURCE, "data"),
        Output("upload-file", "contents"),  # emptied, so that the same file can be dropped again
        Input("upload-file", "contents"),
        Input("upload-text", "value"),
        State("upload-file", "filename"),
        State(SOURCE, "data"),
        State(hint(ALL), "id"),
        prevent_initial_call=True,
    )
    def take_source(
        content: str | None, text: str | None, name: str, before: Json | None, hints: list[Json]
    ) -> tuple[Any, None]:
        if content is not None:
            source = keep_source(name, content)
        elif text and text.strip():
            source = {"name": _PASTED, "text": text}
        else:
            return (None if before and "text" in before else no_update), None
        if before and before["name"] != source["name"]:  # other data, not a corrected file
            _forget_choices(hints)
        return source, None

    @app.callback(
        Output(PICTURES, "data"),
        Output("upload-images", "contents"),
        Input("upload-images", "contents"),
        Input("upload-pictures-remove", "n_clicks"),
        State("upload-images", "filename"),
        State(PICTURES, "data"),
        prevent_initial_call=True,
    )
    def take_pictures(
        contents: list[str] | None, _: int, names: list[str], held: Json
    ) -> tuple[Json, None]:
        if ctx.triggered_id == "upload-pictures-remove":
            return {}, None
        return (keep_pictures(held, names, contents) if contents else held), None

    @app.callback(
        Output("upload-pictures-text", "children"),
        Output("upload-pictures-text", "className"),
        Output("upload-pictures-held", "hidden"),
        Input(PICTURES, "data"),
    )
    def tell_pictures(held: Json) -> tuple[str, str, bool]:
        text = f"{counted(len(held.get('names', ())), 'file')} added. {held.get('error', '')}"
        return text, "text-danger" if held.get("error") else "", not held


def _register_preview(app: Dash) -> None:
    outputs = {
        "preview": Output("upload-preview", "children"),
        "sheets": Output(hint("sheet"), "options"),
        "columns": [Output(hint(name), "options") for name in COLUMN_HINTS],
        "sizes": Output("upload-size", "options"),
        "no_sizes": Output("upload-size-field", "hidden"),
    }

    @app.callback(output=outputs, inputs={"entries": _entries(Input)})
    def show(entries: Json) -> Json:
        found = _study(entries)
        return {
            "preview": preview(found, (entries["source"] or {}).get("name", "")),
            "sheets": found.sheets,
            "columns": [found.expandable if n == "expand" else found.columns for n in COLUMN_HINTS],
            "sizes": found.size_fields,
            "no_sizes": not found.size_fields,
        }


def _offer(app: Dash, kind: str) -> None:
    control = f"upload-{kind}"
    inputs = {"typed": Input(control, "search_value"), "picked": State(control, "value")}

    @app.callback(Output(control, "options"), inputs={"entries": _entries(Input), **inputs})
    def offer(entries: Json, typed: str | None, picked: list[str] | None) -> Any:
        data = _study({**entries, "pictures": {}}).data
        if data is None:
            return no_update
        names = getattr(data, kind)
        return offered(names, [name for name in picked or () if name in names], typed)


def _register_choices(app: Dash) -> None:
    _offer(app, "sets")
    _offer(app, "elements")

    @app.callback(
        Output("upload-sets", "options", allow_duplicate=True),
        Output("upload-sets", "value"),
        inputs={"clicks": Input("upload-largest", "n_clicks"), "entries": _entries(State)},
        prevent_initial_call=True,
    )
    def take_largest(clicks: int, entries: Json) -> tuple[Any, Any]:
        if (data := _study(entries).data) is None:
            return no_update, no_update
        return offered(data.sets, largest_sets(data), None), largest_sets(data)

    app.callback(Output("upload-parameters", "children"), Input("upload-view", "value"))(parameters)


def _register_run(app: Dash) -> None:
    outputs = {
        "verdict": Output("upload-verdict", "children"),
        "blocked": Output("upload-run", "disabled"),
        "action": Output("upload-run", "children"),
        "largest": Output("upload-largest", "children"),
        "way_out": Output("upload-largest", "className"),
    }

    @app.callback(output=outputs, inputs={"entries": _entries(Input), "choices": _choices(Input)})
    def judge(entries: Json, choices: Json) -> Json:
        found, view = _study(entries), choices["view"]
        reason, offer, largest = "", False, []
        if found.data and not found.saved:
            part = found.data.select(**chosen(found.data, choices["sets"], choices["elements"]))
            if reason := refusal(part, view):
                largest = largest_sets(found.data)
                offer = set(largest) != set(part.sets)
        return {
            "verdict": reason and f"{reason} Choose fewer sets or elements, or another view.",
            "blocked": found.data is None or bool(reason),
            "action": "Open" if found.saved else "Run",
            "largest": f"Take the {len(largest)} largest sets",
            "way_out": "" if offer else "d-none",
        }

    @app.callback(
        Output(ids.REQUEST, "data", allow_duplicate=True),
        inputs={
            "clicks": Input("upload-run", "n_clicks"),
            "entries": _entries(State),
            "choices": _choices(State),
            "name": State("upload-name", "value"),
            "parameters": (State(option(ALL), "id"), State(option(ALL), "value")),
        },
        prevent_initial_call=True,
    )
    def run(
        clicks: int | None, entries: Json, choices: Json, name: str | None, parameters: Any
    ) -> Any:
        try:
            request = _request(_study(entries), choices, clean(name or ""), collect(*parameters))
        except InputError as error:
            set_props("upload-verdict", {"children": str(error)})
            return no_update
        set_props("upload-verdict", {"children": ""})
        set_props("upload-dialog", {"is_open": False})
        return {**request, "nonce": secrets.token_hex()}


def _request(found: Study, choices: Json, name: str, parameters: Json) -> Json:
    """Keep the dataset or the saved layout, and say what to show."""
    if found.data is None:
        raise InputError(found.error or "There is no data yet. Drop a file, or paste cells.")
    name = name or found.data.name or "Saved layout"
    if found.saved:
        return {"run": runs.add_layout({**found.saved, "name": name})}
    view = choices["view"]
    options = as_keywords(parameters, layout_options())
    options |= {"view": view, **chosen(found.data, choices["sets"], choices["elements"])}
    checked = checked_options(options)
    return {"dataset": runs.add_dataset(replace(found.data, name=name)), "options": checked}
