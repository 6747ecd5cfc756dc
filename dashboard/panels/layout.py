"""The Layout panel: what to draw and how, and the request that this makes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import TypedDict

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, ctx, dcc, html, no_update
from dash.development.base_component import Component

from dashboard import ids, runs
from dashboard.panels import per_view
from dashboard.widgets.controls import collect, field, section
from dashboard.widgets.options import as_keywords, as_shown
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.examples import catalogue
from layout_engine.views.registry import layout_options

FIRST_DATASET = "europe"
_ASKED = "layout-asked"
_OPENED = "layout-opened"  # the run, written when another one comes on the screen
_RUN_BUTTON = "layout-run"
_CHOICES = ("sets", "elements")
_MOST_OFFERED = 200  # names in a dropdown at once; typing finds the rest
_OPTIONS = {"kind": "option", "name": ALL}


class Asked(TypedDict):
    dataset: str | None
    view: str
    fresh: bool  # another dataset than before
    nonce: str


def panel() -> list[Component]:
    sets, elements = (
        dcc.Dropdown(id=ids.option(name), multi=True, placeholder=f"All {name}", maxHeight=420)
        for name in _CHOICES
    )
    controls = [
        section(
            "Data",
            field("Sets", sets, "Draw only these sets. Fewer sets give a simpler diagram."),
            field("Elements", elements, "Draw only these elements. Type to find any."),
        ),
        *per_view.option_sections(),
    ]
    return [
        html.Div(controls, className="panel-body"),
        html.Footer(dbc.Button("Run layout", id=_RUN_BUTTON, color="primary")),
        dcc.Store(id=_ASKED),
        dcc.Store(id=_OPENED),
    ]


def make_request(
    asked: Asked, controls: Sequence[ids.ControlId], values: Sequence[object]
) -> ids.RequestData:
    """The request for a dataset. An example that is newly chosen opens in its own view."""
    dataset, view = asked["dataset"] or FIRST_DATASET, asked["view"]
    if asked["fresh"] and dataset in catalogue():
        view = catalogue()[dataset].view
    counted = {*per_view.option_defaults(view), *(() if asked["fresh"] else _CHOICES)}
    kept = [v if c["name"] in counted else None for c, v in zip(controls, values, strict=True)]
    options = {**as_keywords(collect(controls, kept), layout_options()), "view": view}
    return {"dataset": dataset, "options": options, "nonce": asked["nonce"]}


def control_values(options: ids.Keywords, controls: Sequence[ids.ControlId]) -> list[object]:
    """What the controls must show for a run's options. Those of other views stay as they are."""
    defaults = dict.fromkeys(_CHOICES) | per_view.option_defaults(options["view"])

    def value(name: str) -> object:
        outer, _, inner = name.rpartition(".")
        chosen = ((options.get(outer) or {}) if outer else options).get(inner)
        if chosen is None:
            return defaults[name]
        return chosen if outer or name in _CHOICES else as_shown(layout_options()[name], chosen)

    return [value(c["name"]) if c["name"] in defaults else no_update for c in controls]


def offered(names: Sequence[str], chosen: Sequence[str] | None, typed: str | None) -> list[str]:
    """The chosen names, and the first of those that contain the typed text."""
    wanted = (typed or "").casefold()
    matches = islice((name for name in names if wanted in name.casefold()), _MOST_OFFERED)
    return list(dict.fromkeys([*matches, *(chosen or ())]))


def _dataset(run: ids.RunData | None) -> Dataset:
    try:
        return runs.dataset(run["dataset"]) if run and run.get("dataset") else Dataset((), ())
    except InputError:  # the status strip tells of a dataset that is gone
        return Dataset((), ())


def _offer(app: Dash, choice: str) -> None:
    control = ids.option(choice)

    @app.callback(
        Output(control, "options"),
        Input(_OPENED, "data"),
        Input(control, "search_value"),
        State(control, "value"),
        prevent_initial_call=True,
    )
    def offer(run: ids.RunData | None, typed: str | None, chosen: list[str] | None) -> list[str]:
        if run and ctx.triggered_id == _OPENED:
            chosen = run["options"].get(choice)
        return offered(getattr(_dataset(run), choice), chosen, typed)


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("recteuler", "ask"),
        Output(_ASKED, "data"),
        Input(ids.DATASET, "value"),
        Input(ids.VIEW, "value"),
        Input(_RUN_BUTTON, "n_clicks"),
    )
    app.clientside_callback(
        ClientsideFunction("recteuler", "follow"), Output(_OPENED, "data"), Input(ids.RUN, "data")
    )
    for choice in _CHOICES:
        _offer(app, choice)

    @app.callback(
        Output(ids.REQUEST, "data", allow_duplicate=True),
        Input(_ASKED, "data"),
        State(_OPTIONS, "id"),
        State(_OPTIONS, "value"),
        prevent_initial_call=True,
    )
    def request(
        asked: Asked, controls: list[ids.ControlId], values: list[object]
    ) -> ids.RequestData:
        return make_request(asked, controls, values)

    @app.callback(
        Output(_OPTIONS, "value", allow_duplicate=True),
        Input(_OPENED, "data"),
        State(_OPTIONS, "id"),
        prevent_initial_call=True,
    )
    def follow(run: ids.RunData, controls: list[ids.ControlId]) -> list[object]:
        return control_values(run["options"], controls)
