"""The author's title, subtitle, source and notes, as assets/authoring/ sends and fetches them."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping

from dash import Dash
from flask import Blueprint, Response, jsonify, request

from dashboard.runs import visitor
from dashboard.runs.service import database
from dashboard.store import uploads, words
from dashboard.store.schema import new_id
from dashboard.wording import for_page
from layout_engine import InputError
from layout_engine.document.types import Document
from layout_engine.export.options import ExportOptions
from layout_engine.readers.examples import catalogue

_LINES = ("title", "subtitle", "source")
_LONGEST_LINE = 1000  # letters
_ID = re.compile(r"[0-9a-f]{32}")
_BAD_REQUEST = 400

_routes = Blueprint("words", __name__, url_prefix="/words")


@_routes.put("/<version_id>")
def _put(version_id: str) -> Response:
    sent = request.get_json(silent=True)
    if not (_ID.fullmatch(version_id) and isinstance(sent, dict)):
        raise InputError("These words were not understood. Reload the page.")
    dataset_id = str(sent.get("dataset"))
    uploads.size(database(), dataset_id)  # refuses one that is gone
    words.add(database(), visitor.owner(), dataset_id, version_id, _checked(sent.get("words")))
    return jsonify({})


@_routes.get("/<version_id>")
def _get(version_id: str) -> Response:
    if (found := words.get(database(), version_id)) is None:
        return jsonify(error="The link may be incomplete.")
    return jsonify(found)


@_routes.errorhandler(InputError)
def _refusal(error: InputError) -> tuple[Response, int]:
    return jsonify(error=for_page(str(error))), _BAD_REQUEST


def _checked(sent: object) -> dict[str, object]:
    given, declared = sent if isinstance(sent, Mapping) else {}, ExportOptions.declarations()
    checked = {name: declared[name].checked(given.get(name)) for name in (*_LINES, "notes")}
    for name in _LINES:
        if len(checked[name] or "") > _LONGEST_LINE:
            raise InputError(f"{name} has more than {_LONGEST_LINE:,} letters. Shorten it.")
    return {name: value for name, value in checked.items() if value is not None}


def adopt(saved: Document, dataset_id: str) -> None:
    """Make a saved layout's words the visitor's, so that they outlast its run."""
    if found := _checked({**saved.get("style", {}), "notes": saved.get("notes") or None}):
        words.add(database(), visitor.owner(), dataset_id, new_id(), found)


def register(app: Dash) -> None:
    app.server.register_blueprint(_routes)
    notes = {name: example.notes for name, example in catalogue().items() if example.notes}
    app.config.meta_tags.append({"name": "example-notes", "content": json.dumps(notes)})
