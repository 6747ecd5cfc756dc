"""The server's side of the Timeline tab, which every run has. It needs no layout, only data."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from dash import Dash
from flask import Blueprint, Response, jsonify, request

from dashboard import runs
from dashboard.runs.service import database
from dashboard.store import runs as stored_runs
from layout_engine import InputError, layout
from layout_engine.doors.data import Document
from layout_engine.doors.pictures import run_timeline_data, timeline_keywords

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
    run = _run(run_id)
    asked = _keywords(run, state.get("rows"), state.get("maxRows"))
    keywords: Mapping[str, Any] = timeline_keywords(asked)
    return layout(runs.dataset(run.dataset), **keywords).to_dict()


@_routes.get("/<run_id>")
def _tab(run_id: str) -> Response:
    """A refusal is an answer too: the tab shows it in place of the picture."""
    try:
        run = _run(run_id)
        content = _data(run.dataset, _keywords(run, None, request.args.get("max_rows")))
    except InputError as error:
        return jsonify(error=str(error))
    return Response(content, mimetype="application/json")


@runs.heavy("Counting the timeline", brief=True, unless=runs.small_dataset)
def _data(dataset_id: str, keywords: Mapping[str, object]) -> bytes:
    data = run_timeline_data(runs.dataset(dataset_id), keywords)
    return json.dumps({"dataset": dataset_id, **data}, separators=(",", ":")).encode()


def _keywords(run: stored_runs.Run, rows: str | None, max_rows: str | None) -> dict[str, object]:
    """The run's, under the tab's own choices. What is not a number is refused as an option."""
    most = int(max_rows) if max_rows and max_rows.isdecimal() and not max_rows[9:] else max_rows
    own = {"rows": rows, "max_rows": most}
    return {**run.options, **{name: value for name, value in own.items() if value is not None}}


def _run(run_id: str) -> stored_runs.Run:
    if (run := stored_runs.get(database(), run_id)) is None:
        raise InputError("This link leads to no run. Choose a dataset, or upload your own.")
    return run


def register(app: Dash) -> None:
    app.server.register_blueprint(_routes)
