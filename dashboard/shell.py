"""The page: top bar, tabs, the diagram and the side panel."""

from __future__ import annotations

import dash_bootstrap_components as dbc
from dash import Dash, dcc, html
from dash.development.base_component import Component

from dashboard import ids, runs
from layout_engine.views import VIEWS

TABS = ("overview", "compare", "playback", "statistics")


def layout() -> Component:
    stores = [dcc.Store(id=name) for name in (ids.REQUEST, ids.RUN, ids.STYLE, ids.TIMESTAMP)]
    return html.Div(
        [
            dcc.Location(id="location"),
            *stores,
            dcc.Store(id=ids.SHOW, data={}),
            _top_bar(),
            _diagram_page(),
            html.Main([], id="overlap-page", className="page-overlap"),
        ],
        className="shell",
    )


def _top_bar() -> Component:
    dataset = dcc.Dropdown(id=ids.DATASET, clearable=False, placeholder="Dataset", maxHeight=480)
    views = [{"value": name, "label": view.title} for name, view in VIEWS.items()]
    view = dbc.Select(id=ids.VIEW, options=views, value="rectangles")
    dataset_actions: list[Component] = [runs.delete_button()]
    actions: list[Component] = []
    return html.Header(
        [
            html.A("Temporal RectEuler", href="/", className="brand", id="brand"),
            html.Div(
                [
                    html.Label([_unseen("Dataset"), dataset], className="pick-dataset"),
                    *dataset_actions,
                    html.Label([_unseen("View"), view], className="pick-view"),
                ],
                className="top-choices on-diagrams",
            ),
            html.Div(actions, className="top-actions on-diagrams"),
            html.A("Overlap map", href="/overlap", className="top-link on-diagrams"),
            html.A("Back to the diagrams", href="/", className="top-link on-overlap", id="back"),
        ],
        className="top-bar",
    )


def _diagram_page() -> Component:
    tabs = dbc.Tabs(
        [dbc.Tab(label=name.title(), tab_id=name) for name in TABS],
        id=ids.TABS,
        active_tab=TABS[0],
    )
    status: list[Component] = [runs.panel()]
    statistics: list[Component] = []
    return html.Main(
        [
            html.Div([tabs, html.Div(id="finder")], className="tab-bar"),
            html.Div(status, className="status-slot"),
            html.Div(
                [html.Div(id="viewer"), html.Div(statistics, id="statistics-tab")],
                className="workspace",
            ),
        ],
        className="page-diagrams on-diagrams",
    )


def _unseen(text: str) -> Component:
    return html.Span(text, className="visually-hidden")


def register(app: Dash) -> None:
    """Add the callbacks of the page and of its panels."""
