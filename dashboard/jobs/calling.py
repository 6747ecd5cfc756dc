"""The inside of an engine that does tasks: it calls the function that a task names."""

from __future__ import annotations

import math
import time
from contextvars import ContextVar
from dataclasses import dataclass, replace
from importlib import import_module
from multiprocessing.connection import Connection

from dashboard.jobs.messages import Outcome, Report, failure, inbox
from dashboard.settings import Settings
from dashboard.store.database import Database
from dashboard.store.packing import unpack
from dashboard.store.tasks import Call

_REPORT_SECONDS = 0.1  # the least time between two reports
_LIKELY_FIRST = ("dashboard.upload", "layout_engine.readers.study", "plotly.io.json")


@dataclass(frozen=True, slots=True)
class File:
    """A result that the browser downloads, and that therefore never passes through a callback."""

    name: str
    content: bytes
    note: str = ""  # what the visitor should know about it


@dataclass(slots=True)
class Caller:
    """What a task has in place of a request."""

    database: Database
    owner: str
    pipe: Connection
    reported_at: float = -math.inf

    def report(self, fraction: float, message: str) -> None:
        if (now := time.monotonic()) - self.reported_at >= _REPORT_SECONDS:
            self.reported_at = now
            self.pipe.send(Report(fraction, message))


caller: ContextVar[Caller | None] = ContextVar("caller", default=None)


def serve(pipe: Connection, settings: Settings, ahead: bool) -> None:
    calls = inbox(pipe, "recteuler-tasks")
    database = Database(replace(settings, database_connections=1))
    for module in _LIKELY_FIRST if ahead else ():
        import_module(module)
    for call, _ in calls:
        caller.set(Caller(database, call.owner, pipe))
        pipe.send(_answer(call))


def _answer(call: Call) -> Outcome:
    from plotly.io.json import to_json_plotly  # Dash's own encoder, which knows components

    try:
        module, _, name = call.function.partition(":")
        # Only what was declared heavy has this attribute, so a row can name nothing else.
        result = getattr(import_module(module), name).in_job(*unpack(call.arguments))
        if isinstance(result, File):
            return Outcome("done", result.note, result.content, kind="file", name=result.name)
        if isinstance(result, bytes):
            return Outcome("done", result=result, kind="bytes")
        return Outcome("done", result=to_json_plotly(result, engine="json").encode(), kind="json")
    except Exception as error:
        return failure(error, "The job")
