"""The Export menu: the layout on the screen as a file, in the user's colours."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, Dash, Input, Output, State, ctx, dcc, html, no_update
from dash.development.base_component import Component
from dash.exceptions import PreventUpdate

from dashboard import ids, runs
from dashboard.statistics.scope import ALL_TIMESTAMPS, chosen_timestamp, timestamp_options
from layout_engine.document.types import Document
from layout_engine.draw.scene import Show
from layout_engine.export.render import file_style, font_warning, render
from layout_engine.model.errors import InputError

_MENU, _TIMESTAMP, _CHOICE = "export-menu", "export-timestamp", "export-choice"
_FILE, _MESSAGE, _ITEM = "export-file", "export-message", "export-item"
_LONGEST_STEM = 80  # letters of a file's name
_OFFERS = {  # heading -> (extension, table, title, remark)
    "Diagram": (
        ("pdf", "", "PDF", "vector, for print"),
        ("svg", "", "SVG", "vector, for editing"),
        ("png", "", "PNG", "for slides"),
        ("html", "", "Web page", "with playback, works offline"),
    ),
    "Data": (
        ("xlsx", "", "Excel workbook", "groups, changes, members, sets"),
        ("csv", "groups", "Groups", "CSV"),
        ("csv", "changes", "Changes", "CSV"),
        ("json", "", "Layout", "JSON, to open again"),
    ),
}


def panel() -> Component:
    select = dbc.Select(id=_TIMESTAMP, value=ALL_TIMESTAMPS, size="sm")
    items: list[Component] = [html.Label(["Export", select], id=_CHOICE, className="export-choice")]
    for heading, offers in _OFFERS.items():
        items.append(dbc.DropdownMenuItem(heading, header=True))
        items += [
            dbc.DropdownMenuItem(
                [html.Span(title), html.Small(remark)],
                id={"kind": _ITEM, "extension": extension, "table": table},
            )
            for extension, table, title, remark in offers
        ]
    menu = dbc.DropdownMenu(
        items, id=_MENU, label="Export", color="light", align_end=True, disabled=True
    )
    message = dbc.Toast(
        id=_MESSAGE, header="Export", is_open=False, dismissable=True, class_name="export-message"
    )
    return html.Div([menu, dcc.Download(id=_FILE), message], className="export")


def register(app: Dash) -> None:
    app.callback(
        Output(_MENU, "disabled"),
        Output(_CHOICE, "hidden"),
        Output(_TIMESTAMP, "options"),
        Output(_TIMESTAMP, "value"),
        Input(ids.RUN, "data"),
        State(_TIMESTAMP, "options"),
    )(_offer)
    app.callback(
        Output(_FILE, "data"),
        Output(_MESSAGE, "children"),
        Output(_MESSAGE, "is_open"),
        Input({"kind": _ITEM, "extension": ALL, "table": ALL}, "n_clicks"),
        State(ids.RUN, "data"),
        State(_TIMESTAMP, "value"),
        State(ids.STYLE, "data"),
        State(ids.SHOW, "data"),
        running=[(Output(_MENU, "label"), "Exporting…", "Export")],
        prevent_initial_call=True,
    )(_export)


def _document(run: runs.RunRecord | None) -> Document | None:
    return runs.document(run["id"]) if run and run.get("id") else None


def _offer(run: runs.RunRecord | None, offered: list[dict[str, str]] | None) -> tuple[Any, ...]:
    if (document := _document(run)) is None:
        return True, no_update, no_update, no_update
    options = timestamp_options(document)
    value = no_update if options == offered else ALL_TIMESTAMPS
    return False, len(document["frames"]) == 1, options, value


def _export(
    clicks: list[int | None],
    run: runs.RunRecord | None,
    value: str,
    style: Mapping[str, object] | None,
    show: Show | None,
) -> tuple[Any, ...]:
    if not any(clicks) or not ctx.triggered_id:
        raise PreventUpdate
    if (document := _document(run)) is None:
        return no_update, "This layout is no longer stored. Choose its dataset again.", True
    extension, table = ctx.triggered_id["extension"], ctx.triggered_id["table"] or None
    timestamp = chosen_timestamp(document, value)
    # The screen shows links only on hover, so their switch means nothing to a still picture.
    choices = {k: v for k, v in (style or {}).items() if k != "links" or extension == "html"}
    try:
        content = render(
            document, extension, file_style(document, extension, choices), timestamp, show, table
        )
    except InputError as error:
        return no_update, str(error), True
    name = file_name(document["name"], timestamp, table, extension)
    warning = font_warning(document, extension)
    return dcc.send_bytes(content, name), warning, warning is not None


def file_name(dataset: str, timestamp: str | None, table: str | None, extension: str) -> str:
    """Such as "europe-1995-groups.csv": only letters and digits of the names, so safe anywhere."""
    stem = re.sub(r"\.(csv|tsv|txt|json|xlsx|gmt)$", "", dataset.lower())[:_LONGEST_STEM]
    words = re.findall(r"\w+", f"{stem} {(timestamp or '')[:_LONGEST_STEM]} {table or ''}")
    return f"{'-'.join(words) or 'diagram'}.{extension}"
