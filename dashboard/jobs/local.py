"""Jobs on this machine, with nothing to set up."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from threading import Thread
from typing import Any

import diskcache
from dash import DiskcacheManager

from dashboard.jobs.manager import Manager
from dashboard.settings import Settings
from dashboard.store.database import Database

_RESULT_SECONDS = 60  # how long the cache keeps the callback's empty result
_HAND_BACK_SECONDS = 5  # how long a shutdown waits for each job


class LocalManager(Manager, DiskcacheManager):
    """Dash's diskcache manager, with a queue and a cap in place of a fork for each call."""

    def __init__(self, settings: Settings, database: Database) -> None:
        super().__init__(settings, database, diskcache.Cache(settings.folder("jobs")))
        self.max_running = settings.max_jobs  # also over several web processes
        self._calls: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._threads = [Thread(target=self._serve, daemon=True) for _ in range(settings.max_jobs)]
        for thread in self._threads:
            thread.start()

    def call_job_fn(self, key: str, job_fn: Callable[..., None], args: Any, context: Any) -> str:
        progress_key = self._make_progress_key(key)
        self._calls.put(partial(job_fn, key, progress_key, args, {}, expire=_RESULT_SECONDS))
        return key

    def waiting(self) -> int:
        return self._calls.qsize()

    def close(self) -> None:
        self.closing.set()
        for _ in self._threads:
            self._calls.put(None)
        for thread in self._threads:
            thread.join(_HAND_BACK_SECONDS)
        super().close()

    def _serve(self) -> None:
        while (call := self._calls.get()) is not None:
            with suppress(OSError, sqlite3.Error, diskcache.Timeout):  # nobody reads the cache
                call()
