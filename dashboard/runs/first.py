"""The run that the bare address opens. A page asks for it before Dash has loaded."""

from __future__ import annotations

from flask import Blueprint, Response, jsonify

from dashboard.panels.request import FIRST_DATASET
from dashboard.runs import orders, status, visitor
from dashboard.runs.service import current
from dashboard.store import runs
from dashboard.store.schema import State
from layout_engine import RectEulerError
from layout_engine.readers import examples

routes = Blueprint("first", __name__)


@routes.post("/runs/first")
def _first() -> Response:
    """On any trouble there is no run. The page then asks the usual way, and is told why."""
    service, view = current(), examples.catalogue()[FIRST_DATASET].view
    try:
        run_id = orders.place(service, visitor.owner(), FIRST_DATASET, {"view": view})
        run = runs.get(service.database, run_id)
        opening = status.opening(run)
    except RectEulerError:
        return jsonify(run=None)
    if run and run.state == State.QUEUED and not service.supervisor.trouble:
        service.manager.call()
    return jsonify(run=run_id, **opening)
