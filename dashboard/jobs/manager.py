"""The background callback, and what its two managers have in common.

Dash ties a job to the page that started it, and kills it when that page asks again. A run must
outlive its page, so here the callback carries no run and returns nothing: each call computes
the run that has waited longest, and pages follow their run in the store. A call too many does
no harm, and the supervisor makes up for one that is lost.
"""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextlib import suppress
from threading import Event, Semaphore
from typing import Any

from dash import Dash, Input
from dash.background_callback.managers import BaseBackgroundCallbackManager

from dashboard.jobs import solving
from dashboard.jobs.engines import Engines
from dashboard.jobs.job import Job
from dashboard.jobs.tasks import TaskRunner
from dashboard.settings import Settings
from dashboard.store import queue, spool
from dashboard.store.database import Database, StoreError
from dashboard.store.schema import new_id

TICKET = "runs-ticket"  # the store that calls the callback when a page has queued a run
_log = logging.getLogger(__name__)


class Manager(BaseBackgroundCallbackManager):
    """To be mixed with one of Dash's managers, whose arguments follow the first two."""

    max_running: int | None = None  # over all processes
    places = 1  # for runs, in this process

    def __init__(self, settings: Settings, database: Database, *arguments: Any, **keywords: Any):
        self.settings = settings
        self.database = database
        self.engines = Engines(solving.serve, settings)
        self.closing = Event()
        self.jobs: set[Job] = set()
        self._places = Semaphore(self.places)
        self.tasks = TaskRunner(database, self.closing)
        super().__init__(*arguments, **keywords)

    def attach(self, app: Dash) -> None:
        ticket = Input(TICKET, "data")
        app.callback(ticket, background=True, manager=self, prevent_initial_call=True)(self.work)

    def work(self, _ticket: object) -> None:
        """The background callback."""
        try:
            # The supervisor finds the run when the store is back.
            with self._places, suppress(StoreError):
                if not self.closing.is_set():
                    self._perform_next()
        except Exception:
            _log.exception("A job failed")  # Dash would only tell a page, and none is listening

    def _perform_next(self) -> None:
        if run := queue.claim(self.database, self.max_running):
            job = Job(run, self.database, self.settings, self.closing)
            self.jobs.add(job)
            try:
                job.perform(self.engines)
            finally:
                self.jobs.remove(job)

    def call(self) -> None:
        """Call the background callback without a page."""
        for job_fn in self.func_registry.values():
            self.call_job_fn(new_id(), job_fn, [None], {})

    def close(self) -> None:
        """Hand the running jobs' runs back to the queue, and end the engines."""
        self.closing.set()
        self.tasks.close()
        self.engines.close()

    def expect_tasks(self) -> None:
        """Have an engine ready for tasks, if this process takes the long ones."""
        if self.settings.precompile and self.tasks.takes(False):
            self.tasks.engines.warm_up()

    def retire_engines(self) -> None:
        self.engines.retire()
        self.tasks.engines.retire()
        spool.clear_orphans(self.settings)

    def waiting(self) -> int:
        """How many calls no job has taken up yet."""
        raise NotImplementedError

    def trouble(self) -> str:
        """Why no call would be taken up now, or nothing."""
        return ""

    def health(self) -> str:
        """What a monitor should know: any trouble, also one that other workers make up for."""
        return self.trouble()

    def register(self, key: str, fn: Callable[..., Any], progress: Any) -> None:
        if fn == self.work:  # Dash offers every callback in the process to every manager
            super().register(key, fn, progress)

    # The rest tells Dash that the page has nothing to wait for, and nothing to cancel.

    def job_running(self, job: Any) -> bool:
        return False

    def terminate_job(self, job: Any) -> None:
        pass

    def get_progress(self, key: str) -> None:
        return None

    def get_result(self, key: str, job: Any) -> object:
        return self.UNDEFINED

    def get_updated_props(self, key: str) -> dict[str, object]:
        return {}

    def get_or_create_signing_secret(self, generate: Callable[[], bytes]) -> bytes:
        return generate()
