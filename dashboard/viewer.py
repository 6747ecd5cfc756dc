"""The server's side of the viewer in assets/viewer: where it stands, and what it fetches."""

from __future__ import annotations

import json
from functools import lru_cache

from dash import MATCH, ClientsideFunction, Dash, Input, State, dcc, html
from dash.development.base_component import Component
from flask import Blueprint, Response, jsonify, request

from dashboard import ids, runs
from dashboard.insights.data import run_of, tab_data
from dashboard.runs.service import database
from dashboard.store import runs as stored_runs
from dashboard.store.packing import unpack
from layout_engine import Dataset, InputError
from layout_engine.draw.scene import Show
from layout_engine.draw.style import Style
from layout_engine.export.browser.series import series_data, style_data
from layout_engine.export.browser.steps import events
from layout_engine.model.changes import changes
from layout_engine.model.dataset import frame_of
from layout_engine.model.lookup import unknown

_MARKS_PER_ANSWER = 12_000  # a long series arrives in pieces, and shows from the first

_routes = Blueprint("viewer", __name__, url_prefix="/viewer")


def scene_id(name: str) -> dict[str, str]:
    """The store that takes the `scene_data` to draw in the `scene_box` of this name."""
    return {"kind": "scene", "name": name}


def scene_box(name: str) -> Component:
    """A place for one scene, with the viewer's zoom, highlighting and colours."""
    place = html.Div(id=f"scene-{name}", className="scene-box viewer")
    return html.Div([dcc.Store(id=scene_id(name)), place])


@_routes.get("/<run_id>/frames")
def _frames(run_id: str) -> Response:
    show = request.args.get("show", type=_json_object) or {}
    content = _series(run_id, request.args.get("revision"), show, request.args.get("first"))
    return Response(content, mimetype="application/json")


@runs.heavy("Drawing", brief=True, unless=runs.small_layout)
def _series(run_id: str, _revision: str | None, show: Show, first: str | None) -> bytes:
    """The revision keeps a draft's result from being taken for that of the next."""
    draw = _remembered_piece if runs.small_layout(run_id) else _piece
    return draw(_stored(run_id), json.dumps(show, sort_keys=True), first)


def _piece(stored: bytes, show: str, first: str | None) -> bytes:
    document = unpack(stored)
    start = _index(len(document["frames"]) + 1, "first", first)
    data = series_data(document, json.loads(show), start, _MARKS_PER_ANSWER, served=True)
    return json.dumps(data, separators=(",", ":")).encode()


# Packing takes longer than all else that a diagram waits for, and visitors open the same examples.
_remembered_piece = lru_cache(maxsize=32)(_piece)


@_routes.get("/<run_id>/events")
def _events(run_id: str) -> Response:
    content = _counted_events(run_id, request.args.get("before"), request.args.get("after"))
    return Response(content, mimetype="application/json")


@runs.heavy("Comparing", brief=True)
def _counted_events(run_id: str, before: str | None, after: str | None) -> bytes:
    """A layout of large data holds only the flows between neighbours, so the dataset is asked."""
    data = Dataset.as_drawn(document := unpack(_stored(run_id)))
    if document.get("names_left_out"):
        run = run_of(run_id)
        data = tab_data(run.dataset, run.options).directory.data
    for timestamp in (before, after):
        if timestamp not in data.timestamps:
            raise unknown(str(timestamp), data.timestamps, "timestamp", "The comparison")
    first, second = (data.timestamps.index(str(timestamp)) for timestamp in (before, after))
    return json.dumps(events(data, first, second)).encode()


@_routes.get("/<run_id>/changes")
def _changes(run_id: str) -> Response:
    document = unpack(_stored(run_id))
    count = len(document["frames"])
    sides = (_index(count, side, request.args.get(side)) for side in ("before", "after"))
    pair = [document["frames"][index] for index in sides]
    found = changes(*map(frame_of, pair))
    return jsonify([{"kind": c.kind, "element": c.element, "sentence": c.sentence} for c in found])


@_routes.errorhandler(InputError)
def _refusal(error: InputError) -> tuple[Response, int]:
    return jsonify(error=str(error)), 400


def _stored(run_id: str) -> bytes:
    if (content := stored_runs.result(database(), run_id)) is None:
        raise InputError("This layout is not stored. Choose the dataset again.")
    return content


def _index(count: int, name: str, text: str | None) -> int:
    if text is None or text not in map(str, range(count)):
        raise InputError(f"{name} is {text!r}. Use 0 to {count - 1}.")
    return int(text)


def _json_object(text: str) -> Show:
    value = json.loads(text)
    return value if isinstance(value, dict) else {}


def register(app: Dash) -> None:
    app.server.register_blueprint(_routes)
    style = json.dumps(style_data(Style()))
    app.config.meta_tags.append({"name": "default-style", "content": style})
    app.clientside_callback(
        ClientsideFunction("recteuler", "showRun"), Input(ids.RUN, "data"), Input(ids.SHOW, "data")
    )
    scene = {"kind": "scene", "name": MATCH}
    app.clientside_callback(
        ClientsideFunction("recteuler", "showScene"), Input(scene, "data"), State(scene, "id")
    )
