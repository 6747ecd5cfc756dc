"""The server's side of the viewer in assets/viewer: where it stands, and what it fetches."""

from __future__ import annotations

import json

from dash import MATCH, ClientsideFunction, Dash, Input, State, dcc, html
from dash.development.base_component import Component
from flask import Blueprint, Response, jsonify, request

from dashboard import ids, runs
from layout_engine.doors.data import Dataset, Document, InputError, changes, frame_of
from layout_engine.doors.pictures import Show, Style, events, series_data, style_data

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
    document = _document(run_id)
    start = _index(len(document["frames"]) + 1, "first", first)
    data = series_data(document, show, start, _MARKS_PER_ANSWER, f"viewer/{run_id}")
    return json.dumps(data, separators=(",", ":")).encode()


@_routes.get("/<run_id>/events")
def _events(run_id: str) -> Response:
    content = _counted_events(run_id, request.args.get("before"), request.args.get("after"))
    return Response(content, mimetype="application/json")


@runs.heavy("Comparing", brief=True, unless=runs.small_layout)
def _counted_events(run_id: str, before: str | None, after: str | None) -> bytes:
    data = Dataset.as_drawn(_document(run_id))
    count = len(data.frames)
    found = events(data, _index(count, "before", before), _index(count, "after", after))
    return json.dumps(found).encode()


@_routes.get("/<run_id>/changes")
def _changes(run_id: str) -> Response:
    document = _document(run_id)
    count = len(document["frames"])
    sides = (_index(count, side, request.args.get(side)) for side in ("before", "after"))
    pair = [document["frames"][index] for index in sides]
    found = changes(*map(frame_of, pair))
    return jsonify([{"kind": c.kind, "element": c.element, "sentence": c.sentence} for c in found])


@_routes.errorhandler(InputError)
def _refusal(error: InputError) -> tuple[Response, int]:
    return jsonify(error=str(error)), 400


def _document(run_id: str) -> Document:
    if (document := runs.document(run_id)) is None:
        raise InputError("This layout is not stored. Choose the dataset again.")
    return document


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
