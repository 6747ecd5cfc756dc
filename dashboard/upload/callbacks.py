"""The form's behaviour. No error clears an entry, and files are read in jobs."""

from __future__ import annotations

import secrets
from dataclasses import replace
from typing import Any, TypedDict

from dash import ALL, Dash, Input, Output, State, html, no_update, set_props
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.ids import ControlId, Keywords
from dashboard.panels.layout import offered
from dashboard.runs import extending
from dashboard.runs.orders import checked_options
from dashboard.upload import intake, opened
from dashboard.upload.changes import Change, changed
from dashboard.upload.files import Pictures, Source
from dashboard.upload.form import (
    ASSIGNMENT,
    CHANGE,
    KEYWORDS,
    PICTURES,
    SOURCE,
    invitation,
    option,
    parameters,
)
from dashboard.upload.preview import preview
from dashboard.upload.routes import routes
from dashboard.upload.study import Entries, chosen, examine
from dashboard.widgets.controls import collect
from dashboard.widgets.options import as_keywords
from dashboard.wording import for_page
from layout_engine import InputError
from layout_engine.model.reading import Reading
from layout_engine.readers.asking.roles import Assignment
from layout_engine.readers.text.cells import clean
from layout_engine.views.registry import layout_options

_READING = "Reading the file"
_ENTRIES = ((SOURCE, "data"), (KEYWORDS, "data"), (PICTURES, "data"), ("upload-size", "value"))

_Values = tuple[Source | None, Reading | None, Pictures | None, str | None]  # of _ENTRIES


class _Shown(TypedDict):
    preview: list[Component]
    assignment: Assignment | None
    sizes: list[str]
    no_sizes: bool
    blocked: bool
    action: str
    extension: str  # what the data would add to the open layout


class _Wishes(TypedDict):
    name: str | None
    sets: list[str] | None
    elements: list[str] | None


def register(app: Dash) -> None:
    app.server.register_blueprint(routes)
    intake.register(app)
    _register_preview(app)
    _offer(app, "sets")
    _offer(app, "elements")
    _register_run(app)
    app.callback(
        Output("upload-parameters", "children"),
        Input("upload-view", "value"),
        prevent_initial_call=True,
    )(parameters)
    app.callback(Input("upload-open", "n_clicks"), prevent_initial_call=True)(_get_ready)


def _get_ready(_clicks: int) -> None:
    """The reader loads while the user looks for a file."""
    runs.expect_tasks()


def _entries(values: _Values) -> Entries | None:
    source, keywords, pictures, size = values
    bundle = (pictures or {}).get("file")
    if not source:
        return None
    return {"source": source, "keywords": keywords or {}, "pictures": bundle, "size": size}


def _nothing(message: Component) -> _Shown:
    return {
        "preview": [message], "assignment": None, "sizes": [], "no_sizes": True, "blocked": True,
        "action": "Run", "extension": "",
    }  # fmt: skip


@runs.heavy(_READING)
def _shown(entries: Entries, open_run: str | None) -> _Shown:
    found = examine(entries)
    data = None if found.saved else found.study.data
    return {
        "preview": preview(found, entries["source"]["name"]),
        "assignment": found.study.assignment,
        "sizes": list(found.size_fields),
        "no_sizes": not found.size_fields,
        "blocked": found.study.data is None,
        "action": "Open" if found.saved else "Run",
        "extension": extending.offer(open_run, data) if data else "",
    }


def _register_preview(app: Dash) -> None:
    outputs = {
        "preview": Output("upload-preview", "children"),
        "assignment": Output(ASSIGNMENT, "data"),
        "sizes": Output("upload-size", "options"),
        "no_sizes": Output("upload-size-field", "hidden"),
        "blocked": Output("upload-run", "disabled"),
        "action": Output("upload-run", "children"),
        "extension": Output("upload-extend", "label"),
    }

    inputs = {"values": [Input(*each) for each in _ENTRIES], "shown": State(ids.RUN, "data")}

    @app.callback(output=outputs, inputs=inputs, prevent_initial_call=True)
    def show(values: _Values, shown: ids.RunData | None) -> _Shown:
        if (entries := _entries(values)) is None:
            return _nothing(invitation())
        try:
            if error := entries["source"].get("error"):
                raise InputError(error)
            return _shown(entries, shown["id"] if shown else None)
        except InputError as error:  # also a job that was stopped, or ran out of memory
            return _nothing(
                html.Div(for_page(str(error)), className="alert alert-danger", role="alert")
            )

    @app.callback(
        Output(KEYWORDS, "data"),
        Input(CHANGE, "data"),
        State(ASSIGNMENT, "data"),
        prevent_initial_call=True,
    )
    def change_reading(change: Change | None, assignment: Assignment | None) -> Any:
        if not (change and assignment):
            return no_update
        try:
            keywords = changed(assignment, change)
        except InputError as error:
            set_props("upload-verdict", {"children": for_page(str(error))})
            return no_update
        set_props("upload-verdict", {"children": ""})
        return keywords


@runs.heavy(_READING)
def _names(entries: Entries, kind: str, typed: str | None, picked: list[str]) -> list[str] | None:
    if (data := examine({**entries, "pictures": None}).study.data) is None:
        return None
    names = getattr(data, kind)
    return offered(names, [name for name in picked if name in names], typed)


def _offer(app: Dash, kind: str) -> None:
    control = f"upload-{kind}"
    inputs = {
        "read": Input(ASSIGNMENT, "data"),
        "typed": Input(control, "search_value"),
        "picked": State(control, "value"),
        "values": [State(*each) for each in _ENTRIES],
    }

    @app.callback(Output(control, "options"), inputs=inputs, prevent_initial_call=True)
    def offer(
        read: Assignment | None, typed: str | None, picked: list[str] | None, values: _Values
    ) -> Any:
        entries = _entries(values)
        try:
            names = _names(entries, kind, typed, picked or []) if entries and read else None
        except InputError:  # the preview tells it
            return no_update
        return no_update if names is None else names


def _register_run(app: Dash) -> None:
    @app.callback(
        Output(ids.REQUEST, "data", allow_duplicate=True),
        inputs={
            "clicks": Input("upload-run", "n_clicks"),
            "values": [State(*each) for each in _ENTRIES],
            "wishes": {name: State(f"upload-{name}", "value") for name in _Wishes.__annotations__},
            "extension": (State("upload-extend", "label"), State("upload-extend", "value")),
            "shown": State(ids.RUN, "data"),
            "view": State("upload-view", "value"),
            "controls": (State(option(ALL), "id"), State(option(ALL), "value")),
        },
        prevent_initial_call=True,
    )
    def run(
        clicks: int | None,
        values: _Values,
        wishes: _Wishes,
        extension: tuple[str | None, bool | None],
        shown: ids.RunData | None,
        view: str,
        controls: tuple[list[ControlId], list[object]],
    ) -> Any:
        try:
            if (entries := _entries(values)) is None:
                raise InputError("There is no data yet. Drop a file, or paste cells.")
            options = {**as_keywords(collect(*controls), layout_options()), "view": view}
            if shown and all(extension):
                options = extending.options(shown["id"])
            request = _kept(entries, wishes, options, clicks)
        except InputError as error:
            set_props("upload-verdict", {"children": for_page(str(error))})
            return no_update
        set_props("upload-verdict", {"children": ""})
        set_props("upload-dialog", {"is_open": False})
        return {**request, "nonce": secrets.token_hex()}


@runs.heavy("Keeping the data")
def _kept(entries: Entries, wishes: _Wishes, options: Keywords, click: int | None) -> Keywords:
    """Keep the dataset or the saved layout, and say what to show. Each click keeps it anew."""
    found = examine(entries)
    if (data := found.study.data) is None:
        raise InputError(found.study.error or "Choose one of the readings first.")
    opened.close()
    name = clean(wishes["name"] or "") or data.name or "My data"
    if found.saved:
        return {"run": runs.add_layout({**found.saved, "name": name})}
    checked = checked_options({**options, **chosen(data, wishes["sets"], wishes["elements"])})
    return {"dataset": runs.add_dataset(replace(data, name=name)), "options": checked}
