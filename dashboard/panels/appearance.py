"""The Settings panel: how the diagrams look, and which overlays they show."""

from __future__ import annotations

from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, html, no_update
from dash.development.base_component import Component

from dashboard import ids
from dashboard.panels import per_view
from dashboard.views import family_of
from dashboard.widgets.controls import collect, field, for_views, section
from dashboard.widgets.options import option_control
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.series import style_data
from layout_engine.views.registry import VIEWS

_DEFAULTS = style_data(Style())
_RESET = "appearance-reset"
_STYLES = {"kind": "style", "name": ALL}
_SHOWS = {"kind": "show", "name": ALL}
_SHORTCUTS = {
    "Click": "Pin or unpin an element or a set",
    "Shift + click": "Choose the colour of a label's set",
    "Double click": "Zoom to a timestamp, and back",
    "/": "Search",
    "Esc": "Unpin",
    "+ − 0": "Zoom in, zoom out, fit",
    "Space": "Play or pause",
    "← →": "Step through time, or pan",
}


def _id(name: str) -> dict[str, str]:
    return {"kind": "style", "name": name}


def _control(name: str) -> Component:
    views = [view for view in VIEWS if name not in family_of(view).IDLE_OPTIONS]
    return for_views(views, option_control(Style.declarations()[name], _id(name)))


def _switches() -> Component:
    """Each is shown in the views whose pictures it changes."""
    users = {n: [v.name for v in VIEWS.values() if n in v.switches] for n in ("dots", "links")}
    controls = [for_views(views, _control(name)) for name, views in users.items()]
    return for_views(
        {v: None for views in users.values() for v in views}, section("Show", *controls)
    )


def _colour(name: str, label: str) -> Component:
    return field(label, dbc.Input(id=_id(name), type="color", value=_DEFAULTS[name]))


def panel() -> list[Component]:
    shortcuts = [part for key, use in _SHORTCUTS.items() for part in (html.Dt(key), html.Dd(use))]
    controls = [
        _switches(),
        *per_view.show_sections(),
        section(
            "Colours",
            _control("saturation"),
            _control("fill_opacity"),
            html.Div(
                [
                    _colour("element_highlight", "Pinned element"),
                    _colour("set_highlight", "Pinned set"),
                ],
                className="field-pair",
            ),
            dbc.Button("Reset the colours", id=_RESET, color="light", size="sm"),
        ),
        section("Mouse and keyboard", html.Dl(shortcuts, className="shortcuts")),
    ]
    return [html.Div(controls, className="panel-body")]


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("recteuler", "restyle"),
        Input(_STYLES, "value"),
        Input(_RESET, "n_clicks"),
        prevent_initial_call=True,
    )

    @app.callback(
        Output(ids.SHOW, "data"),
        Input(_SHOWS, "value"),
        State(_SHOWS, "id"),
        State(ids.SHOW, "data"),
        prevent_initial_call=True,
    )
    def show(values: list[Any], controls: list[ids.ControlId], shown: Show) -> Any:
        # Defaults are left out, so that the diagrams are fetched again only for a real change.
        defaults = per_view.show_defaults()
        chosen = {k: v for k, v in collect(controls, values).items() if v != defaults.get(k)}
        return no_update if chosen == shown else chosen
