"""The page's components. The maps themselves are built by assets/overlap/."""

from __future__ import annotations

from typing import Any

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from dashboard.overlap.sources import LARGEST_GRID
from dashboard.widgets.controls import choice, field, section, switch
from layout_engine.overlap.limits import DEFAULT_GRID, DISTRIBUTIONS, MOST_RECTANGLES, SCALES

_SIZES = {"1": "1 % (sparse)", "5": "5 % (dense)", "10": "10 % (denser)"}
_SPACINGS = {"auto": "Automatic", "linear": "Linear", "logarithmic": "Logarithmic"}
_LAYERS = {"exact grid": "Side by side", "exact": "Exact", "grid": "Grid", "rectangles": "Outlines"}
_FILES = {
    "csv": "Rectangles (CSV)",
    "json": "Figures (JSON)",
    "json lists": "Figures, regions and graph (JSON)",
    "png": "Picture (PNG)",
    "svg": "Picture (SVG)",
    "pdf": "Picture (PDF)",
}
_TYPING_PAUSE = 400  # milliseconds after which a typed grid size is applied


def panel() -> Component:
    stores = [dcc.Store(id=f"overlap-{name}") for name in ("file", "key", "data", "grid")]
    scales = dcc.Store(id="overlap-scales", data=SCALES)
    error = dbc.Alert(id="overlap-error", color="danger", is_open=False, dismissable=True)
    side = html.Aside([_generating(), _files(), _display()], className="overlap-side")
    return html.Div([*stores, scales, error, _results(), side], className="overlap")


def _results() -> Component:
    layers = dbc.RadioItems(
        id="overlap-layers",
        options=[{"value": value, "label": text} for value, text in _LAYERS.items()],
        value=next(iter(_LAYERS)),
        className="btn-group",
        inputClassName="btn-check",
        labelClassName="btn btn-sm btn-light",
    )
    busy = html.Div(
        [dbc.Spinner(size="sm"), "Computing…"],
        id="overlap-busy",
        role="status",
        hidden=True,
    )
    return html.Div(
        [
            html.Div([html.H1("Overlap map", id="overlap-title"), layers], className="overlap-bar"),
            html.Div([html.Div(id="overlap-maps"), busy], className="overlap-stage"),
            html.Ul(id="overlap-notices"),
            html.Div(
                [
                    html.Div([html.Div(id="overlap-figures"), html.Div(id="overlap-accuracy")]),
                    html.Div(id="overlap-areas"),
                ],
                className="overlap-summary",
            ),
        ],
        className="overlap-results",
    )


def _generating() -> Component:
    return section(
        "Generate",
        _pairs(
            field("Rectangles", _number("count", 2000)),
            choice("overlap-size_percent", "Longest side", _SIZES),
            choice("overlap-distribution", "Distribution", {d: d.title() for d in DISTRIBUTIONS}),
            field("Seed", _number("seed", 0)),
        ),
        dbc.Button("Generate", id="overlap-generate", color="primary", className="w-100"),
    )


def _files() -> Component:
    load = dbc.Button("Load a file", color="light", className="w-100")
    items = [
        dbc.DropdownMenuItem(text, id={"kind": "overlap-save", "name": name})
        for name, text in _FILES.items()
    ]
    return section(
        "Data",
        _pairs(
            dcc.Upload(load, id="overlap-upload"),
            dbc.DropdownMenu(items, label="Save", color="light", align_end=True, id="overlap-save"),
        ),
        html.P(
            "A table with x0, y0, x1, y1 and perhaps a name, or OL-HeatMap's JSON. "
            f"Up to {MOST_RECTANGLES:,} rectangles.",
            className="field-help",
        ),
        html.Div(id="overlap-preview"),
    )


def _display() -> Component:
    size = _number("grid-size", DEFAULT_GRID, debounce=_TYPING_PAUSE)
    return section(
        "Display",
        field("Grid size", size, f"Cells along each side, up to {LARGEST_GRID:,}."),
        _pairs(
            choice("overlap-colours", "Colours", {name: name.title() for name in SCALES}),
            choice("overlap-spacing", "Spacing", _SPACINGS),
        ),
        switch("overlap-stretch", "Fit the colours to the view", False),
        switch("overlap-y-down", "y grows downward, as in an image", False),
    )


def _pairs(*children: Component) -> Component:
    return html.Div(list(children), className="field-pair")


def _number(name: str, value: int, **properties: Any) -> Component:
    """The server checks it, so that a bad one gets a message."""
    return dbc.Input(id=f"overlap-{name}", type="number", step="any", value=value, **properties)
