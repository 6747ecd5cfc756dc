"""Work from claim to outcome: an engine's reports go to the store, and a Stop comes back."""

from __future__ import annotations

import math
import time
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import replace
from threading import Event
from typing import Generic, TypeVar

from dashboard.jobs.engines import Engine, EngineDiedError, Engines, OverweightError
from dashboard.jobs.messages import Outcome, Report
from dashboard.settings import Settings
from dashboard.store import leases
from dashboard.store.database import Database
from dashboard.store.errors import StoreDownError
from dashboard.store.schema import State

W = TypeVar("W", bound=leases.Leased)
_REPORT_SECONDS = 0.1  # the least time between two writes of progress
_STARTING = "Starting the engine…"
_REMEDY = "Try with less data, or use the command line, which has no limit."


class JobLoop(ABC, Generic[W]):
    subject: str  # what messages call the work, at the start of a sentence
    stops_gracefully: bool  # whether its engine, asked to stop, has a best result so far

    def __init__(self, work: W, database: Database, settings: Settings, closing: Event) -> None:
        self.work, self.database, self.settings = work, database, settings
        self.saved_at = time.monotonic()  # when the lease was last renewed
        self._closing = closing
        self._report = Report(0, "")  # the latest, with the latest draft that is not saved yet
        self._unsaved = False
        self._tried_at = -math.inf
        self._stop_asked: bool | None = False  # None once the lease is lost

    @abstractmethod
    def outcome(self, engines: Engines) -> Outcome | None:
        """Usually that of `compute`. There is none if the work is to be handed back."""

    @abstractmethod
    def renew(self, report: Report) -> bool | None:
        """Whether the owner has asked to stop, or None if the lease is lost."""

    @abstractmethod
    def save(self, outcome: Outcome) -> None: ...

    def perform(self, engines: Engines) -> None:
        outcome, died = None, False
        try:
            outcome = self.outcome(engines)
        except EngineDiedError as death:
            died = not (death.orderly or self._closing.is_set())
        if outcome is None:
            leases.hand_back(self.database, self.work, died=died)
            return
        outcome = replace(outcome, result=outcome.result or self._report.draft)
        while True:  # if the database is down, the outcome is held until it is back
            with suppress(StoreDownError):
                self.save(outcome)
                return
            if self._closing.wait(self.settings.beat_seconds):
                return

    def compute(self, engines: Engines, order: object, topic: str = "") -> Outcome | None:
        """Have an engine carry out the order. A used one may be full of earlier work's caches."""
        while True:
            with engines.borrow(topic) as engine:
                self._report = Report(0, _STARTING if engine.fresh else "")
                self._write()
                engine.start(order)
                with suppress(OverweightError):
                    return self._follow(engine)
                if engine.fresh:
                    limit = f"{self.settings.job_memory_mb:,.0f} MB of memory"
                    reason = f"needs more than the {limit} that this server gives one job"
                    return Outcome(State.FAILED, f"{self.subject} {reason}. {_REMEDY}")

    def _follow(self, engine: Engine) -> Outcome | None:
        settings = self.settings
        stop_at, kill_at, reason = time.monotonic() + settings.job_seconds, math.inf, ""
        while not (self._stop_asked is None or self._closing.is_set()):
            message = engine.receive(settings.job_memory_mb)
            if isinstance(message, Outcome):
                return replace(message, message=message.message or reason)
            if message is not None:
                self._report = replace(message, draft=message.draft or self._report.draft)
                self._unsaved = True
            now = time.monotonic()
            pause = _REPORT_SECONDS if self._unsaved else math.inf
            if now - self._tried_at >= min(pause, settings.beat_seconds):
                self._write()
            if kill_at == math.inf and (self._stop_asked or now >= stop_at):
                limit = f"the server's limit of {settings.job_seconds:g} seconds"
                overlong = f"{self.subject} reached {limit} and was stopped. {_REMEDY}"
                reason = "" if self._stop_asked else overlong
                kill_at = now + settings.stop_seconds * self.stops_gracefully
                engine.stop()
            if now >= kill_at:
                return Outcome(State.STOPPED, reason)
        return None

    def _write(self) -> None:
        """If the database is down, the engine works on, and the next write makes up for this."""
        with suppress(StoreDownError):
            self._stop_asked = self.renew(self._report)
            self._report, self._unsaved = replace(self._report, draft=None), False
            self.saved_at = time.monotonic()
        self._tried_at = time.monotonic()
