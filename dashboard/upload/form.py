"""The Upload button, and the dialog that it opens."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from dashboard.panels.per_view import options_of
from dashboard.upload.templates import TEMPLATES
from dashboard.widgets.controls import choice, field, section
from dashboard.widgets.options import by_section, option_control
from layout_engine.readers.hints import FORMS
from layout_engine.readers.limits import MAX_FILE_BYTES, MEGABYTE
from layout_engine.views.registry import VIEWS

SOURCE = "upload-source"  # store: {"name"} with one of "file" (its id), "text" and "error"
PICTURES = "upload-pictures"  # store: {"file": the bundle's id, "names", "error"}
COLUMN_HINTS = ("element_column", "set_column", "time_column", "expand")

_TYPING_PAUSE_MS = 400
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows)",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Chinese, simplified",
    "cp950": "Chinese, traditional",
    "cp949": "Korean",
    "mac_roman": "Western (old Mac)",
    "cp850": "Western (DOS)",
}


def hint(name: Any) -> dict[str, Any]:
    """The id of a control whose value becomes this keyword of `read`."""
    return {"kind": "upload-hint", "name": name}


def option(name: Any) -> dict[str, Any]:
    """The id of a control whose value becomes this keyword of `layout`."""
    return {"kind": "upload-option", "name": name}


def panel() -> Component:
    body = [
        html.Div([_source(), _reading(), _pictures()], className="upload-side"),
        html.Div([_preview(), _drawing()], className="upload-side"),
    ]
    footer = [
        html.Div(id="upload-verdict", role="alert"),
        dbc.Button(id="upload-largest", color="light", className="d-none"),
        dbc.Button("Run", id="upload-run", color="primary", disabled=True),
    ]
    dialog = dbc.Modal(
        [
            dbc.ModalHeader(dbc.ModalTitle("Bring your own data", id="upload-title")),
            dbc.ModalBody(body),
            dbc.ModalFooter(footer),
        ],
        id="upload-dialog",
        labelledby="upload-title",
        size="xl",
        scrollable=True,
        fullscreen="md-down",
        className="upload",
    )
    button = dbc.Button("Upload", id="upload-open", color="light")
    return html.Div([button, dialog, dcc.Store(id=SOURCE), dcc.Store(id=PICTURES, data={})])


def _drop_zone(id: str, call: str, kinds: str, multiple: bool) -> Component:
    words = [html.Strong(call), html.Span(kinds)]
    zone = dcc.Upload(
        html.Button(words, className="upload-drop"),
        id=id,
        multiple=multiple,
        className_active="upload-dragging",
        style_active={},
    )
    limit: dict[str, Any] = {"data-most-bytes": MAX_FILE_BYTES}
    return html.Div(zone, id=f"{id}-zone", **limit)


def _source() -> Component:
    kinds = f"CSV, XLSX, GMT, HIF or a saved layout, up to {MAX_FILE_BYTES // MEGABYTE} MB"
    cells = dbc.Textarea(
        id="upload-text",
        rows=4,
        debounce=_TYPING_PAUSE_MS,
        placeholder="Name,EU,NATO\nSweden_1995,1,0\nSweden_2025,1,1",
        spellcheck=False,
        wrap="off",
    )
    links = [
        html.A(title, href=f"data:text/csv,{quote(content)}", download=f"{name}-template.csv")
        for name, (title, content) in TEMPLATES.items()
    ]
    return section(
        "Data",
        _drop_zone("upload-file", "Drop a file here, or choose one", kinds, multiple=False),
        field("Or paste cells", cells, "From a spreadsheet, or a description such as ∅ a b ab."),
        html.P(["Templates:", *links], className="upload-templates"),
    )


def _hint(name: str, label: str, placeholder: str = "Automatic", **settings: Any) -> Component:
    return field(label, dcc.Dropdown(id=hint(name), placeholder=placeholder, **settings))


def _reading() -> Component:
    time = dbc.RadioItems(
        id="upload-time",
        options=[{"value": v, "label": v.title()} for v in ("automatic", "static", "temporal")],
        value="automatic",
        inline=True,
    )
    forms = {name: title.capitalize() for name, title in FORMS.items()}
    overrides = [
        _hint("form", "Form", options=forms),
        _hint("element_column", "Element column"),
        _hint("set_column", "Set column"),
        _hint("time_column", "Time column"),
        _hint("sheet", "Sheet"),
        _hint("encoding", "Encoding", options=_ENCODINGS),
    ]
    return section(
        "Reading",
        html.Fieldset([html.Legend("Time", className="field-name"), time], className="field"),
        _hint("expand", "Expand into a set for each value", "No column", multi=True),
        _more("Form, columns, sheet and encoding", html.Div(overrides, className="upload-pair")),
    )


def _pictures() -> Component:
    kinds = "SVG, PNG or JPEG, named after the elements or with a configuration JSON"
    held = [
        html.Span(id="upload-pictures-text"),
        dbc.Button("Remove", id="upload-pictures-remove", color="link", size="sm"),
    ]
    size = dcc.Dropdown(id="upload-size", placeholder="The first numeric field")
    return section(
        "Pictures (optional)",
        _drop_zone("upload-images", "Drop pictures here, or choose them", kinds, multiple=True),
        html.Div(held, id="upload-pictures-held", hidden=True),
        html.Div(field("Size follows", size), id="upload-size-field", hidden=True),
    )


def _preview() -> Component:
    spinner = dcc.Loading(html.Div(id="upload-preview", role="status"), delay_show=500, type="dot")
    return section("What was understood", spinner)


def _drawing() -> Component:
    basics = [
        field("Name", dbc.Input(id="upload-name", maxLength=100, placeholder="From the file")),
        choice("upload-view", "View", {name: view.title for name, view in VIEWS.items()}),
        field("Sets", dcc.Dropdown(id="upload-sets", multi=True, placeholder="All sets")),
        field(
            "Elements", dcc.Dropdown(id="upload-elements", multi=True, placeholder="All elements")
        ),
    ]
    return section(
        "Drawing",
        html.Div(basics, className="upload-pair"),
        _more("Layout parameters", html.Div(id="upload-parameters")),
    )


def parameters(view: str) -> list[Component]:
    return [
        section(title, *(option_control(each, option(each.name)) for each in options))
        for title, options in by_section(options_of(view).values()).items()
    ]


def _more(summary: str, *children: Component) -> Component:
    return html.Details([html.Summary(summary), *children])
