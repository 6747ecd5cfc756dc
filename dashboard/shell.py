"""The page: top bar, tabs, the diagram and the side panels."""

from __future__ import annotations

import dash_bootstrap_components as dbc
from dash import ClientsideFunction, Dash, Input, Output, dcc, html
from dash.development.base_component import Component

from dashboard import export, ids, overlap, runs, upload, viewer
from dashboard.panels import about, appearance, attributes, focus, request
from dashboard.panels import layout as layout_panel
from dashboard.review import tab as review
from dashboard.statistics import tab as statistics
from dashboard.views import families
from dashboard.widgets.controls import marks
from dashboard.widgets.forms import form
from layout_engine.views.registry import DEFAULT_VIEW, VIEWS

_STORES = (ids.PANEL, ids.REQUEST, ids.RUN, ids.SELECTION, ids.STYLE, ids.TAB)
_SIDE_PANELS = {"data": focus, "layout": layout_panel, "settings": appearance, "about": about}


def layout() -> Component:
    stores = [dcc.Store(id=name) for name in (*_STORES, *ids.IN_SIGHT.values())]
    return html.Div(
        [
            *stores,
            *request.stores(),
            dcc.Store(id=ids.SHOW, data={}),
            _top_bar(),
            _diagram_page(),
            html.Main(overlap.panel(), id="overlap-page", className="page-overlap on-overlap"),
        ],
        className="shell",
    )


def _top_bar() -> Component:
    dataset = dcc.Dropdown(id=ids.DATASET, clearable=False, placeholder="Dataset", maxHeight=480)
    views = [{"value": name, "label": view.title} for name, view in VIEWS.items()]
    view = dbc.Select(id=ids.VIEW, options=views, value=DEFAULT_VIEW)
    brand = [html.Span(className="emblem"), html.Span("Temporal RectEuler", className="brand-name")]
    choices = [
        html.Label([_unseen("Dataset"), dataset], className="pick-dataset"),
        runs.delete_button(),
        html.Label([_unseen("View"), view], className="pick-view"),
        attributes.size_choice(),
    ]
    actions = [upload.panel(), export.panel()]
    return html.Header(
        [
            html.H1(html.A(brand, href="./", className="brand")),
            html.Div(choices, className="top-choices on-diagrams"),
            about.teaser(),
            html.Div(actions, className="top-actions on-diagrams"),
            html.A("Overlap map", href="overlap", className="top-link on-diagrams"),
            html.A(
                "Back to the diagrams",
                id="back-to-diagrams",
                href="./",
                className="top-link on-overlap",
            ),
        ],
        className="top-bar",
    )


def _diagram_page() -> Component:
    tab_bar = [
        html.Div(id="tab-list"),
        html.Div(id="finder"),
        html.Div([_panel_button(name) for name in _SIDE_PANELS], className="panel-buttons"),
    ]
    workspace = [
        html.Div(id="viewer-place"),
        html.Div(statistics.panel(), id="statistics-tab", className="scrolling-tab"),
        html.Div(review.panel(), id="runs-tab", className="scrolling-tab"),
        *map(_side_panel, _SIDE_PANELS),
    ]
    return html.Main(
        [
            html.Div(tab_bar, className="tab-bar"),
            html.Div(runs.panel(), className="status-slot"),
            html.Div(workspace, className="workspace"),
        ],
        className="page-diagrams on-diagrams",
    )


def _panel_button(name: str) -> Component:
    state = {
        "data-opens": name,
        "aria-controls": f"panel-{name}",
        "aria-expanded": "false",
    }
    return html.Button([name.title(), about.badge() if name == "about" else None], **marks(state))


def _side_panel(name: str) -> Component:
    header = html.Header([name.title(), html.Button(className="btn-close", title="Close")])
    content = [header, *_SIDE_PANELS[name].panel()]
    return html.Aside(
        content,
        id=f"panel-{name}",
        className="side-panel",
        tabIndex=-1,
        **marks({"aria-label": name.title(), **form()}),
    )


def _unseen(text: str) -> Component:
    return html.Span(text, className="visually-hidden")


def register(app: Dash) -> None:
    """Add the callbacks of the page and of its panels."""
    pages = [viewer, statistics, review, export, overlap, upload]
    for module in (*pages, request, focus, appearance, about):
        module.register(app)
    app.clientside_callback(
        ClientsideFunction("recteuler", "entitle"),
        Input(ids.DATASET, "value"),
        Input(ids.DATASET, "options"),
    )
    app.clientside_callback(
        ClientsideFunction("recteuler", "inSight"),
        [Output(store, "data") for store in ids.IN_SIGHT.values()],
        Input(ids.TAB, "data"),
        Input(ids.RUN, "data"),
    )
    for family, _ in families():
        family.register(app)
