"""Dropped data files arrive here, one after another in a single stream."""

from __future__ import annotations

from http import HTTPStatus

from flask import Blueprint, Response, jsonify, request
from werkzeug.wsgi import get_input_stream

from dashboard import runs
from dashboard.settings import MEGABYTE
from layout_engine import InputError

routes = Blueprint("uploads", __name__)


@routes.post("/uploads")
def _receive() -> tuple[Response, int]:
    """The type is one that another site's page cannot send without asking first."""
    size, limit = request.content_length, runs.upload_limit()
    if request.mimetype != "application/octet-stream" or size is None:
        text = "Send the file as application/octet-stream, with its length."
        return jsonify(error=text), HTTPStatus.BAD_REQUEST
    if size > limit:
        text = f"This server takes up to {limit / MEGABYTE:,.0f} MB. Use the command line for more."
        return jsonify(error=text), HTTPStatus.REQUEST_ENTITY_TOO_LARGE
    runs.expect_tasks()
    try:
        return jsonify(file=runs.add_stream(get_input_stream(request.environ), size)), HTTPStatus.OK
    except InputError as error:
        return jsonify(error=str(error)), HTTPStatus.BAD_REQUEST
