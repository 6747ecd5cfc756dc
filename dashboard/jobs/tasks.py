"""Tasks from claim to result: exports, uploads and whatever else is too heavy for a web process."""

from __future__ import annotations

import logging
import math
import time
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Lock, Thread, current_thread

from dashboard.jobs import calling
from dashboard.jobs.engines import Engine, EngineDiedError, Engines, OverweightError, over_the_cap
from dashboard.jobs.messages import Outcome
from dashboard.store import tasks
from dashboard.store.database import Database
from dashboard.store.errors import StoreDownError, StoreError, StoreFullError
from dashboard.store.schema import State
from dashboard.store.tasks import Call, Task

_NEWS_SECONDS = 0.2  # the least time between two writes of progress
_HAND_BACK_SECONDS = 5  # how long a shutdown waits for each job
_log = logging.getLogger(__name__)


class TaskRunner:
    """Takes tasks from the store. Brief ones have places of their own, behind no export."""

    def __init__(self, database: Database, closing: Event) -> None:
        self.engines = Engines(calling.serve, database.settings)
        self.takes: Callable[[bool], bool] = lambda brief: True
        self.poll_seconds = database.settings.beat_seconds  # for tasks of other processes
        self._database, self._closing = database, closing
        self._jobs: dict[Thread, bool] = {}  # whether its task is brief
        self._woken, self._once = Event(), Lock()
        self._dispatcher = Thread(target=self._dispatch, daemon=True)

    def wake(self) -> None:
        """Look for tasks now, and from now on."""
        if self._once.acquire(blocking=False):
            self._dispatcher.start()
        self._woken.set()

    def close(self) -> None:
        self._woken.set()
        for thread in (self._dispatcher, *self._jobs):
            if thread.is_alive():
                thread.join(_HAND_BACK_SECONDS)
        self.engines.close()

    def _dispatch(self) -> None:
        while not self._closing.is_set():
            self._woken.clear()
            try:
                with suppress(StoreError):
                    for brief in filter(self.takes, (True, False)):
                        self._fill(brief)
            except Exception:
                _log.exception("A task could not be started")
            self._woken.wait(self.poll_seconds)

    def _fill(self, brief: bool) -> None:
        places = self._database.settings.max_tasks - list(self._jobs.values()).count(brief)
        for _ in range(places):
            if (claimed := tasks.claim(self._database, brief=brief)) is None:
                return
            job = Thread(target=self._perform, args=claimed, daemon=True)
            self._jobs[job] = brief
            job.start()

    def _perform(self, task: Task, call: Call) -> None:
        try:
            with suppress(StoreError):  # the supervisor frees the task when the store is back
                _TaskJob(task, self._database, self._closing).perform(call, self.engines)
        finally:
            del self._jobs[current_thread()]
            self._woken.set()


class _TaskJob:
    def __init__(self, task: Task, database: Database, closing: Event) -> None:
        self._task, self._database, self._closing = task, database, closing
        self._settings = database.settings

    def perform(self, call: Call, engines: Engines) -> None:
        outcome, died = None, False
        with engines.borrow(call.topic) as engine:
            try:
                engine.start(call)
                outcome = self._follow(engine)
            except EngineDiedError as death:
                died = not (death.orderly or self._closing.is_set())
            except OverweightError:  # a used engine may be full of earlier tasks' caches
                outcome = over_the_cap("This", self._settings) if engine.fresh else None
        if outcome is None:
            tasks.hand_back(self._database, self._task, died=died)
        else:
            self._finish(outcome)

    def _follow(self, engine: Engine) -> Outcome | None:
        """Wait for the outcome. There is none if the task is cancelled or the server shuts down."""
        started = written_at = time.monotonic()
        news: dict[str, object] = {}
        while not self._closing.is_set():
            message, now = engine.receive(self._settings.job_memory_mb), time.monotonic()
            if isinstance(message, Outcome):
                return message
            if message is not None:
                news = {"fraction": message.fraction, "message": message.message}
            if now - started > self._settings.job_seconds:
                return Outcome(
                    State.FAILED,
                    f"This took more than the server's limit of {self._settings.job_seconds:g} "
                    "seconds. Try with less data, or use the command line, which has no limit.",
                )
            pause = _NEWS_SECONDS if news else math.inf
            if now - written_at >= min(pause, self._settings.beat_seconds):
                with suppress(StoreDownError):
                    if not tasks.write(self._database, self._task, **news):
                        return None
                news, written_at = {}, time.monotonic()
        return None

    def _finish(self, outcome: Outcome) -> None:
        """Save the outcome. If the database is down, hold it until the database is back."""
        while True:
            state = State.DONE if outcome.state == State.DONE else State.FAILED
            file = {"content": outcome.result, "kind": outcome.kind, "name": outcome.name}
            try:
                tasks.finish(
                    self._database, self._task, state=state, message=outcome.message, **file
                )
                return
            except StoreDownError as error:
                if isinstance(error, StoreFullError):  # a message may still fit
                    outcome = Outcome(State.FAILED, str(error))
                if self._closing.wait(self._settings.beat_seconds):
                    return
