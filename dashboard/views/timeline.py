"""The server's side of the Timeline tab, which every run has. It needs no layout, only data."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from dash import Dash
from flask import Blueprint, Response, jsonify, request

from dashboard import runs
from dashboard.insights.data import Keywords, run_of, tab_data
from dashboard.insights.routes import routes as insights_routes
from dashboard.wording import for_page
from layout_engine import InputError, layout
from layout_engine.document.types import Document
from layout_engine.export.browser.timeline import timeline_keywords

IDLE_OPTIONS = (
    "seed",
    "time_limit",
    "threads",
    "warm_start",
    "cards",
    "max_groups",
    "fill_opacity",
)

_routes = Blueprint("timeline", __name__, url_prefix="/timeline")


def shown(run_id: str, state: Mapping[str, str | None]) -> Document:
    """What the run's tab shows in this state of the viewer, as a layout that can be exported."""
    run = run_of(run_id)
    own = _own(state.get("rows"), state.get("maxRows"), state.get("order"))
    keywords: Mapping[str, Any] = timeline_keywords({**run.options, **own})
    return layout(runs.data(run.dataset, run.options), **keywords).to_dict()


@_routes.get("/<run_id>")
def _tab(run_id: str) -> Response:
    """A refusal is an answer too: the tab shows it in place of the picture."""
    try:
        run, own = run_of(run_id), _own(None, *map(request.args.get, ("max_rows", "order")))
        content = _data(run.dataset, run.options, own)
    except InputError as error:
        return jsonify(error=for_page(str(error)))
    return Response(content, mimetype="application/json")


@runs.heavy("Counting the timeline", brief=True, unless=runs.small_dataset)
def _data(dataset_id: str, options: Keywords, own: Keywords) -> bytes:
    data = tab_data(dataset_id, options).timeline({**options, **own})
    return json.dumps(data, separators=(",", ":")).encode()


def _own(rows: str | None, max_rows: str | None, order: str | None) -> Keywords:
    """The tab's own choices. What is not a number is refused as an option."""
    most = int(max_rows) if max_rows and max_rows.isdecimal() and not max_rows[9:] else max_rows
    own = {"rows": rows, "max_rows": most, "order": order}
    return {name: value for name, value in own.items() if value is not None}


def register(app: Dash) -> None:
    app.server.register_blueprint(_routes)
    app.server.register_blueprint(insights_routes)
