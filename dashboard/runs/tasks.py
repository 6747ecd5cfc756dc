"""Heavy functions: a callback or a route calls them, but a job computes them.

A call that is not done in a moment ends its request with 202. The page (assets/tasks/) then shows
the task's progress, and at its end sends the same request again, which finds the result.
"""

from __future__ import annotations

import io
import json
import time
from collections.abc import Callable
from functools import wraps
from typing import Any, TypedDict, TypeVar, cast

from flask import Blueprint, Response, abort, has_request_context, jsonify, send_file

from dashboard.jobs.calling import caller
from dashboard.runs import visitor
from dashboard.runs.service import current
from dashboard.store import tasks
from dashboard.store.errors import StoreFullError
from dashboard.store.packing import pack
from dashboard.store.schema import ACTIVE, State
from layout_engine import InputError

F = TypeVar("F", bound=Callable[..., Any])
_PATIENCE_SECONDS = 0.4  # for which a request waits for its task
_FIRST_PAUSE_SECONDS, _PAUSE_GROWTH = 0.004, 1.4  # between two looks at it
_ACCEPTED, _NO_CONTENT, _NOT_FOUND = 202, 204, 404

routes = Blueprint("tasks", __name__, url_prefix="/tasks")


class Download(TypedDict):
    """What the caller gets in place of a `File`."""

    url: str
    name: str
    note: str


class PendingError(Exception):
    """The result is not there yet."""

    def __init__(self, task_id: str, doing: str) -> None:
        self.task_id, self.doing = task_id, doing


def heavy(
    doing: str, *, brief: bool = False, unless: Callable[[str], bool] | None = None
) -> Callable[[F], F]:
    """Have jobs compute a module's function. The page says `doing` meanwhile.

    It takes JSON values by position, and returns JSON values, components, bytes or a `File`. A
    visitor's equal calls share one result. A `brief` one follows a gesture, such as a zoom.
    If `unless` holds for the first argument, the work is too little for a job, and done at once.
    """

    def declare(function: F) -> F:
        @wraps(function)
        def call(*arguments: object) -> object:
            if not has_request_context() or (unless and unless(str(arguments[0]))):
                return function(*arguments)
            name = f"{function.__module__}:{function.__name__}"
            try:
                return _result(
                    tasks.Call(visitor.task_owner(), name, pack(arguments), brief), doing
                )
            except StoreFullError:
                if unless is None:
                    raise
                return function(*arguments)  # what is kept must open on a full disk too

        vars(call)["in_job"] = function
        return cast(F, call)

    return declare


def expect_tasks() -> None:
    """A heavy call is likely to follow, so have a process ready for it."""
    current().manager.expect_tasks()


def progress(fraction: float, message: str = "") -> None:
    """Tell the page how far a heavy function is."""
    if (inside := caller.get()) is not None:
        inside.report(fraction, message)


def _result(call: tasks.Call, doing: str) -> object:
    service = current()
    task = tasks.submit(service.database, call)
    if task.state == State.QUEUED:
        service.manager.tasks.wake()
    pause, deadline = _FIRST_PAUSE_SECONDS, time.monotonic() + _PATIENCE_SECONDS
    while task.state in ACTIVE and time.monotonic() < deadline:
        time.sleep(pause)
        task, pause = tasks.get(service.database, task.id) or task, pause * _PAUSE_GROWTH
    if task.state == State.FAILED:
        raise InputError(task.message)
    if task.kind == "file":
        return Download(url=f"tasks/{task.id}/file", name=task.name, note=task.message)
    if task.state in ACTIVE or (content := tasks.content(service.database, task.id)) is None:
        raise PendingError(task.id, doing)
    return content if task.kind == "bytes" else json.loads(content)


@routes.app_errorhandler(PendingError)
def _accept(pending: PendingError) -> tuple[Response, int]:
    return jsonify(task=pending.task_id, doing=pending.doing), _ACCEPTED


@routes.get("/<task_id>")
def _status(task_id: str) -> Response:
    task = _own(task_id)
    tasks.renew(current().database, task)
    return jsonify(state=task.state, fraction=task.fraction, message=task.message)


@routes.delete("/<task_id>")
def _cancel(task_id: str) -> tuple[str, int]:
    tasks.cancel(current().database, visitor.task_owner(), task_id)
    return "", _NO_CONTENT


@routes.get("/<task_id>/file")
def _file(task_id: str) -> Response:
    task = _own(task_id)
    if task.kind != "file" or (content := tasks.content(current().database, task_id)) is None:
        abort(_NOT_FOUND)
    return send_file(io.BytesIO(content), as_attachment=True, download_name=task.name)


@routes.after_request
def _uncached(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    return response


def _own(task_id: str) -> tasks.Task:
    task = tasks.get(current().database, task_id)
    if task is None or task.owner != visitor.task_owner():
        abort(_NOT_FOUND)
    return task
