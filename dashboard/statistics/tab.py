"""The Statistics tab: the view's own figures, then the sizes of sets and groups."""

from __future__ import annotations

from typing import Any

import dash_bootstrap_components as dbc
from dash import Dash, Input, Output, State, dcc, html, no_update
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids
from dashboard.statistics import groups
from dashboard.statistics.scope import (
    ALL_TIMESTAMPS,
    SCOPE,
    Scope,
    chosen_timestamp,
    counting,
    stored,
    timestamp_options,
    timestamps_of,
)
from dashboard.statistics.sizes import sizes_card
from dashboard.views import family_of
from dashboard.widgets.figures import figure, remark, tiles
from layout_engine.document.focus import focus_line
from layout_engine.draw.style import Style
from layout_engine.views.registry import VIEWS

_TIMESTAMP, _CHOICE = "statistics-timestamp", "statistics-choice"
_EMPTY, _CONTENT = "statistics-empty", "statistics-content"
_OF_VIEW, _SIZES = "statistics-view", "statistics-sizes"


def panel() -> Component:
    select = dbc.Select(id=_TIMESTAMP, value=ALL_TIMESTAMPS, size="sm")
    waiting = "Statistics appear here once there is a layout. Choose a dataset, or upload one."
    content = [
        html.Label(["Statistics for", select], id=_CHOICE, className="statistics-choice"),
        html.Div(id=_OF_VIEW, className="statistics-grid"),
        html.Div(id=_SIZES, className="statistics-grid"),
        groups.panel(),
    ]
    return html.Div(
        [
            dcc.Store(id=SCOPE),
            html.Div(remark(waiting), id=_EMPTY, className="without-layout"),
            html.Div(content, id=_CONTENT, hidden=True),
        ],
        className="statistics",
    )


def register(app: Dash) -> None:
    groups.register(app)
    app.callback(
        Output(SCOPE, "data"),
        Output(_TIMESTAMP, "options"),
        Output(_TIMESTAMP, "value"),
        Output(_CHOICE, "hidden"),
        Output(_CONTENT, "hidden"),
        Output(_EMPTY, "hidden"),
        Input(ids.IN_SIGHT["statistics"], "data"),
        Input(_TIMESTAMP, "value"),
        State(ids.RUN, "data"),
        State(SCOPE, "data"),
        prevent_initial_call=True,
    )(_follow)
    scope, style = Input(SCOPE, "data"), Input(ids.STYLE, "data")
    app.callback(Output(_OF_VIEW, "children"), scope, prevent_initial_call=True)(_of_view)
    app.callback(Output(_SIZES, "children"), scope, style, prevent_initial_call=True)(_sizes)


def _follow(_: float, value: str, run: ids.RunData | None, shown: Scope | None) -> tuple[Any, ...]:
    """Keep the scope on the current run. Nothing is computed while another tab is open."""
    if not run or not run.get("id") or not (times := timestamps_of(run["id"], run["revision"])):
        return None, [], no_update, True, True, False
    timestamp = chosen_timestamp(times, value)
    if timestamp is None or (shown and shown["run"] != run["id"]):
        timestamp, value = None, ALL_TIMESTAMPS
    if len(times) == 1:
        timestamp = times[0]
    scope: Scope = {"run": run["id"], "revision": run["revision"], "timestamp": timestamp}
    if scope == shown:
        raise PreventUpdate
    return scope, timestamp_options(times), value, len(times) == 1, False, True


def _of_view(scope: Scope | None) -> list[Component]:
    if not scope:
        raise PreventUpdate
    return view_cards(scope["run"], scope)


def _sizes(scope: Scope | None, style: ids.StyleData | None) -> Component:
    if not scope:
        raise PreventUpdate
    return sizes(scope["run"], scope, style)


@counting
def view_cards(run_id: str, scope: Scope) -> list[Component]:
    document, timestamp = stored(run_id), scope["timestamp"]
    times = [frame["timestamp"] for frame in document["frames"]]
    line = focus_line(document, times.index(timestamp) if timestamp in times else None)
    left_out = [html.P(f"{line}.", className="statistics-help")] if line else []
    if cards := family_of(document["view"]).statistics:
        return [*left_out, *cards(document, timestamp)]
    figures = {k: figure(value) for k, value in VIEWS[document["view"]].figures(document).items()}
    return [*left_out, tiles(figures)] if figures else [*left_out]


@counting
def sizes(run_id: str, scope: Scope, style: ids.StyleData | None) -> Component:
    document = stored(run_id)
    return sizes_card(document, scope["timestamp"], Style.of(document, style))
