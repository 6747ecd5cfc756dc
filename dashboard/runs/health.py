"""What a monitor is told about the server."""

from __future__ import annotations

from flask import Blueprint, Response, jsonify

from dashboard.runs.service import current
from dashboard.store.errors import StoreError, StoreFullError

routes = Blueprint("health", __name__)
_OK, _UNAVAILABLE = 200, 503


@routes.get("/health")
def _health() -> tuple[Response, int]:
    """503 if pages cannot be served. Without room, Redis or workers, finished runs still open."""
    service = current()
    database, jobs = "ok", service.manager.health() or "ok"
    status = "ok" if jobs == "ok" else "degraded"
    try:
        service.health.check()
    except StoreError as error:
        database, status = str(error), "degraded" if isinstance(error, StoreFullError) else "down"
    response = jsonify(status=status, database=database, jobs=jobs)
    response.headers["Cache-Control"] = "no-store"
    return response, _UNAVAILABLE if status == "down" else _OK
