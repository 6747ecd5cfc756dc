"""The Layout panel: the options of the current view's solver."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from dash import html
from dash.development.base_component import Component

from dashboard.panels import per_view
from dashboard.widgets.forms import submit_button

RUN_BUTTON = "layout-run"
_MOST_OFFERED = 200  # names in a dropdown at once; typing finds the rest


def panel() -> list[Component]:
    return [
        html.Div(per_view.option_sections(), className="panel-body"),
        html.Footer(submit_button(RUN_BUTTON, "Run layout")),
    ]


def offered(names: Sequence[str], chosen: Sequence[str] | None, typed: str | None) -> list[str]:
    """The chosen names, and the first of those that contain the typed text."""
    wanted = (typed or "").casefold()
    matches = islice((name for name in names if wanted in name.casefold()), _MOST_OFFERED)
    return list(dict.fromkeys([*matches, *(chosen or ())]))
