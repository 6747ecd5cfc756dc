"""The Upload button, and the dialog that it opens."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

import dash_bootstrap_components as dbc
from dash import dcc, html
from dash.development.base_component import Component

from dashboard import runs
from dashboard.panels.per_view import options_of
from dashboard.upload.templates import TEMPLATES
from dashboard.widgets.controls import choice, field, marks, section
from dashboard.widgets.forms import form, submit_button
from dashboard.widgets.options import by_section, option_control
from layout_engine.readers.limits import MAX_WHOLE_BYTES, MEGABYTE
from layout_engine.views.registry import DEFAULT_VIEW, VIEWS

SOURCE = "upload-source"  # store: a Source
KEYWORDS = "upload-keywords"  # store: those of `read` that the user has chosen
ASSIGNMENT = "upload-assignment"  # store: the reading that the preview shows
CHANGE = "upload-change"  # store: the last gesture in the preview, which the page writes
DROPPED = "upload-dropped"  # store: Pictures that are still to be checked
PICTURES = "upload-pictures"  # store: Pictures


def option(name: Any) -> dict[str, str]:
    """The id of a control whose value becomes this keyword of `layout`."""
    return {"kind": "upload-option", "name": name}


def panel() -> Component:
    body = [
        _source(),
        html.Section(invitation(), id="upload-preview"),
        html.Div([_drawing(), _pictures()], className="upload-last"),
    ]
    footer = [
        html.Div(id="upload-verdict", role="alert"),
        dbc.Switch(id="upload-extend", label="", value=True, class_name="upload-extend"),
        submit_button("upload-run", "Run", disabled=True),
    ]
    header = dbc.ModalHeader(dbc.ModalTitle("Bring your own data", id="upload-title"))
    dialog = dbc.Modal(
        html.Div([header, dbc.ModalBody(body), dbc.ModalFooter(footer)], **form("upload")),
        id="upload-dialog",
        labelledby="upload-title",
        size="xl",
        scrollable=True,
        fullscreen="md-down",
        className="upload",
    )
    button = dbc.Button("Upload", id="upload-open", color="light")
    empty = [dcc.Store(id=name) for name in (SOURCE, KEYWORDS, ASSIGNMENT, CHANGE, DROPPED)]
    return html.Div([button, dialog, *empty, dcc.Store(id=PICTURES, data={})])


def invitation() -> Component:
    words = "Your first rows will show here, with what each column is taken for."
    return html.P(words, className="upload-empty")


def _drop_zone(id: str, call: str, kinds: str, most_bytes: int) -> Component:
    words = [html.Strong(call), html.Span(kinds)]
    zone = dcc.Upload(
        html.Button(words, className="upload-drop"),
        id=id,
        multiple=True,
        className_active="upload-dragging",
        style_active={},
    )
    return html.Div(zone, id=f"{id}-zone", **marks({"data-most-bytes": most_bytes}))


def _source() -> Component:
    limit = runs.upload_limit()
    kinds = (
        f"CSV, Excel, Parquet, JSON, GMT, Stata or a saved layout, up to {limit // MEGABYTE:,} MB. "
        "It may be zipped, and may be a file for each time or each set."
    )
    cells = dbc.Textarea(
        id="upload-text",
        rows=3,
        placeholder="country,union,start,end\nSweden,EFTA,1960,1994\nSweden,EU,1995,",
        spellcheck=False,
        wrap="off",
    )
    links = [
        html.A(title, href=f"data:text/csv,{quote(content)}", download=f"{name}-template.csv")
        for name, (title, content) in TEMPLATES.items()
    ]
    sending = [
        html.Span(id="upload-sending-text"),
        html.Progress(id="upload-sending-bar", max=1, **marks({"aria-label": "Sent"})),
        html.Button("Stop", id="upload-sending-stop", className="btn btn-light btn-sm"),
    ]
    parts = [
        _drop_zone("upload-file", "Drop your file here, or choose it", kinds, limit),
        field("Or paste cells", cells, "From a spreadsheet, or a description such as ∅ a b ab."),
        html.Div(sending, id="upload-sending", hidden=True),
        html.P(["Templates:", *links], className="upload-templates"),
        runs.allowance(),
    ]
    return html.Div(parts, className="upload-intake")


def _pictures() -> Component:
    kinds = "SVG, PNG or JPEG, named after the elements or with a configuration JSON"
    held = [
        html.Span(id="upload-pictures-text"),
        dbc.Button("Remove", id="upload-pictures-remove", color="link", size="sm"),
    ]
    size = dcc.Dropdown(id="upload-size", placeholder="The first numeric field")
    return section(
        "Pictures (optional)",
        _drop_zone("upload-images", "Drop pictures here, or choose them", kinds, MAX_WHOLE_BYTES),
        html.Div(held, id="upload-pictures-held", hidden=True),
        html.Div(field("Size follows", size), id="upload-size-field", hidden=True),
    )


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
        _more("Layout parameters", html.Div(parameters(DEFAULT_VIEW), id="upload-parameters")),
    )


def parameters(view: str) -> list[Component]:
    return [
        section(title, *(option_control(each, option(each.name)) for each in options))
        for title, options in by_section(options_of(view).values()).items()
    ]


def _more(summary: str, *children: Component) -> Component:
    return html.Details([html.Summary(summary), *children])
