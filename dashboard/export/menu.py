"""The menu's components. assets/export/ shows those that suit the layout, and asks for the file."""

from __future__ import annotations

from collections.abc import Mapping

import dash_bootstrap_components as dbc
from dash import ALL, ClientsideFunction, Dash, Input, State, html
from dash.development.base_component import Component

from dashboard import ids
from dashboard.export.files import PACES, PAPERS, SIZES, TAB
from dashboard.widgets.controls import marks
from layout_engine.doors.data import TABLES

_ITEM = "export-item"
_SETTINGS = ("timestamp", "paper", "per-page", "size", "pace")
_PER_PAGE = {"auto": "Automatic", **{str(n): f"{n} on a page" for n in (1, 2, 4, 6)}}


def panel() -> Component:
    timestamp = dbc.Select(id="export-timestamp", size="sm")
    items = [
        _needing("movement", html.Label(["Export", timestamp], className="export-choice")),
        _needing(
            "layout",
            _heading("Diagram"),
            _item("PDF", "vector, for print", "pdf"),
            _settings(
                _select("paper", "Paper", PAPERS),
                _needing("movement", _select("per-page", "Timestamps", _PER_PAGE)),
            ),
            _item("SVG", "vector, for editing", "svg"),
            _item("PNG", "for slides", "png"),
            _item("Web page", "interactive, works offline", "html"),
        ),
        _needing(
            "tab",
            _row(
                "Timeline", *(_item(f"As {e.upper()}", "", e, TAB) for e in ("pdf", "svg", "png"))
            ),
        ),
        _needing(
            "movement",
            _heading("Movie of all timestamps"),
            _item("GIF", "plays anywhere", "gif"),
            _item("MP4", "for talks", "mp4"),
            _settings(_select("size", "Size", SIZES), _select("pace", "Pace", PACES, "normal")),
        ),
        _needing(
            "layout",
            _heading("Data"),
            _item("Excel workbook", "all tables", "xlsx"),
            _row("CSV", *map(_table, TABLES)),
            _item("Layout", "JSON, to open again", "json"),
        ),
        html.P(id="export-highlight", hidden=True),
    ]
    menu = dbc.DropdownMenu(
        items, id="export-menu", label="Export", color="light", align_end=True, disabled=True
    )
    message = dbc.Toast(
        id="export-message",
        header="Export",
        is_open=False,
        dismissable=True,
        class_name="export-message",
    )
    return html.Div([menu, message], id="export", className="export")


def register(app: Dash) -> None:
    app.clientside_callback(
        ClientsideFunction("exporting", "save"),
        Input({"kind": _ITEM, "extension": ALL, "part": ALL}, "n_clicks"),
        State(ids.SHOW, "data"),
        *(State(f"export-{name}", "value") for name in _SETTINGS),
        prevent_initial_call=True,
    )


def _heading(text: str) -> Component:
    return dbc.DropdownMenuItem(text, header=True)


def _item(title: str, remark: str, extension: str, part: str = "") -> Component:
    words = [html.Span(title), html.Small(remark) if remark else None]
    return dbc.DropdownMenuItem(words, id={"kind": _ITEM, "extension": extension, "part": part})


def _table(name: str) -> Component:
    item = _item(name.title(), "", "csv", name)
    return _needing("names", item) if TABLES[name].needs_names else item


def _row(title: str, *items: Component) -> Component:
    named = marks({"aria-label": title})
    return html.Div(
        [html.Span(title), html.Div(items)], className="export-row", role="group", **named
    )


def _settings(*selects: Component) -> Component:
    return html.Div(selects, className="export-settings")


def _select(name: str, label: str, choices: Mapping[str, str], first: str = "") -> Component:
    options = [{"value": value, "label": text} for value, text in choices.items()]
    value = first or options[0]["value"]
    select = dbc.Select(options, value, id=f"export-{name}", size="sm", persistence=True)
    return html.Label([html.Span(label), select])


def _needing(need: str, *children: Component) -> Component:
    return html.Div(children, **marks({"data-export-needs": need}))
