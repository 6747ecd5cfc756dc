"""One run from claim to result: it passes an engine's reports to the store, and a Stop back."""

from __future__ import annotations

import math
import time
from dataclasses import replace
from threading import Event

from dashboard.jobs.engines import Engine, EngineDiedError, Engines, OverweightError, over_the_cap
from dashboard.jobs.messages import Outcome, Report
from dashboard.jobs.solving import Problem
from dashboard.settings import Settings
from dashboard.store import queue, uploads
from dashboard.store.database import Database, StoreDownError
from dashboard.store.runs import Run
from dashboard.store.schema import State
from layout_engine.doors.data import InputError

_NEWS_SECONDS = 0.1  # the least time between two writes of progress
_STARTING = "Starting the engine…"


class Job:
    def __init__(self, run: Run, database: Database, settings: Settings, closing: Event) -> None:
        self.saved_at = time.monotonic()  # when the store last took a heartbeat
        self._run = run
        self._database = database
        self._settings = settings
        self._closing = closing
        self._report = Report(0, "")  # the latest, with the latest draft that is not saved yet
        self._news = False
        self._written_at = -math.inf
        self._stop_asked = False
        self._lost = False  # the run was deleted, or given to another job

    def perform(self, engines: Engines) -> None:
        try:
            outcome = self._outcome(engines)
        except EngineDiedError as death:
            died = not (death.orderly or self._closing.is_set())
            queue.hand_back(self._database, self._run, died=died)
            return
        except OverweightError:
            outcome = over_the_cap("This layout", self._settings)
        if outcome is None:
            queue.hand_back(self._database, self._run, died=False)
        else:
            self._finish(outcome)

    def _outcome(self, engines: Engines) -> Outcome | None:
        if (result := queue.twin_result(self._database, self._run)) is not None:
            return Outcome(State.DONE, result=result)
        try:
            source = uploads.source(self._database, self._run.dataset)
        except InputError as error:
            return Outcome(State.REFUSED, str(error))
        with engines.borrow() as engine:
            self._report = Report(0, _STARTING if engine.fresh else "")
            self._write()
            options = {**self._run.options, "threads": self._settings.job_threads}
            engine.start(Problem(source, options))
            outcome = self._follow(engine)
            if engine.megabytes() > self._settings.job_memory_mb / 2:
                engine.kill()  # what it has kept must not count against the next run
            return outcome

    def _follow(self, engine: Engine) -> Outcome | None:
        """Wait for the outcome. There is none if the run is lost or the server shuts down."""
        stop_at, kill_at, reason = time.monotonic() + self._settings.job_seconds, math.inf, ""
        while not (self._lost or self._closing.is_set()):
            message = engine.receive(self._settings.job_memory_mb)
            if isinstance(message, Outcome):
                return replace(message, message=message.message or reason)
            if message is not None:
                self._report = replace(message, draft=message.draft or self._report.draft)
                self._news = True
            now = time.monotonic()
            pause = _NEWS_SECONDS if self._news else math.inf
            if now - self._written_at >= min(pause, self._settings.beat_seconds):
                self._write()
            if now >= kill_at:
                return Outcome(State.STOPPED, reason)
            if kill_at == math.inf and (self._stop_asked or now >= stop_at):
                reason = "" if self._stop_asked else self._overlong()
                kill_at = now + self._settings.stop_seconds
                engine.stop()
        return None

    def _overlong(self) -> str:
        return (
            f"This run reached the server's limit of {self._settings.job_seconds:g} seconds and "
            "was stopped. Choose fewer sets, or use the command line, which has no limit."
        )

    def _write(self) -> None:
        report = self._report
        try:
            stop_asked = queue.write(
                self._database,
                self._run,
                report.draft,
                fraction=report.fraction,
                message=report.message,
            )
        except StoreDownError:
            return  # the engine works on, and the next write makes up for this one
        finally:
            self._written_at = time.monotonic()
        self.saved_at = self._written_at
        self._report, self._news = replace(report, draft=None), False
        self._lost, self._stop_asked = stop_asked is None, bool(stop_asked)

    def _finish(self, outcome: Outcome) -> None:
        """Save the outcome. If the database is down, hold it until the database is back."""
        reuse_key = None if outcome.cut_short else self._run.reuse_key
        values = {"state": outcome.state, "message": outcome.message, "reuse_key": reuse_key}
        while True:
            try:
                queue.write(
                    self._database, self._run, outcome.result or self._report.draft, **values
                )
                return
            except StoreDownError:
                if self._closing.wait(self._settings.beat_seconds):
                    return
