"""What the page says about a quota and an age limit, and the button that makes room."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

import dash_bootstrap_components as dbc
from dash import Dash, Input, Output, State, ctx, html
from dash.development.base_component import Component
from flask import has_request_context

from dashboard import ids
from dashboard.runs import visitor
from dashboard.runs.service import current
from dashboard.settings import MEGABYTE, Settings
from dashboard.store import space
from dashboard.store.errors import StoreError

_USED, _CLEAR = "allowance-used", "allowance-clear"


def allowance() -> Component:
    """A line for the upload form. It is empty where neither limit applies."""
    settings = current().settings if has_request_context() else None
    if settings is None or not (text := terms(settings)):
        return html.P(hidden=True)
    line: list[Component | str] = [text]
    if settings.quota_mb is not None:
        clear = dbc.Button("Delete my other layouts", id=_CLEAR, color="link", size="sm")
        line += [" ", html.Span(id=_USED, role="status"), " ", clear]
    return html.P(line, id="allowance", className="field-help")


def terms(settings: Settings) -> str:
    sentences = []
    if settings.quota_mb is not None:
        sentences.append(f"This server keeps up to {settings.quota_mb:,g} MB for each visitor.")
    if (days := settings.keep_days) is not None:
        span = "1 day" if days == 1 else f"{days:,g} days"
        sentences.append(f"Uploads and layouts are deleted when nobody has opened them for {span}.")
    return " ".join(sentences)


def register(app: Dash, settings: Settings) -> None:
    if settings.quota_mb is not None:
        causes = Input(_CLEAR, "n_clicks"), Input(ids.DATASET, "options"), State(ids.RUN, "data")
        app.callback(Output(_USED, "children"), *causes)(_used)


def _used(clicks: int | None, _datasets: object, shown: object) -> str:
    database, owner = current().database, visitor.owner()
    if clicks and ctx.triggered_id == _CLEAR:
        kept = str(shown.get("id")) if isinstance(shown, Mapping) else ""
        space.delete_layouts(database, owner, but=kept)
    with suppress(StoreError):  # the status strip tells of it
        return f"You use {space.used(database, owner) / MEGABYTE:,.1f} MB."
    return ""
