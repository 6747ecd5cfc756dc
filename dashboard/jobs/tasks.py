"""Tasks from claim to result: exports, uploads and whatever else is too heavy for a web process."""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Lock, Thread, current_thread

from dashboard.jobs import calling
from dashboard.jobs.engines import Engines
from dashboard.jobs.loop import JobLoop
from dashboard.jobs.messages import Outcome, Report
from dashboard.store import leases, tasks
from dashboard.store.database import Database
from dashboard.store.errors import StoreError, StoreFullError
from dashboard.store.schema import State
from dashboard.store.tasks import Call, Task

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
                _TaskJob(task, call, self._database, self._closing).perform(self.engines)
        finally:
            del self._jobs[current_thread()]
            self._woken.set()


class _TaskJob(JobLoop[Task]):
    subject, stops_gracefully = "This", False

    def __init__(self, task: Task, call: Call, database: Database, closing: Event) -> None:
        super().__init__(task, database, database.settings, closing)
        self._call = call

    def outcome(self, engines: Engines) -> Outcome | None:
        return self.compute(engines, self._call, self._call.topic)

    def renew(self, report: Report) -> bool | None:
        """A task is stopped by deleting it."""
        progress = {"fraction": report.fraction, "message": report.message}
        with self.database.transaction() as connection:
            return False if leases.renew(connection, self.work, **progress) else None

    def save(self, outcome: Outcome) -> None:
        state = State.DONE if outcome.state == State.DONE else State.FAILED
        file = {"content": outcome.result, "kind": outcome.kind, "name": outcome.name}
        try:
            tasks.finish(self.database, self.work, state=state, message=outcome.message, **file)
        except StoreFullError as error:  # a message may still fit
            tasks.finish(self.database, self.work, state=State.FAILED, message=str(error))
