"""Notes say what happened and what to do. The solver's side of it unfolds on a click."""

from __future__ import annotations

from dash import html
from dash.development.base_component import Component

from dashboard.wording import DETAILS, for_page


def note(text: str) -> Component:
    gist, _, details = for_page(text).partition(DETAILS)
    return html.Div([gist, folded(details[0].upper() + details[1:]) if details else None])


def folded(*details: str | Component) -> Component:
    return html.Details([html.Summary("Details"), *details], className="folded")
