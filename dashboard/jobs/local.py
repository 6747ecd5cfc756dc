"""Jobs on this machine, with nothing to set up."""

from __future__ import annotations

import shutil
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
from layout_engine import InputError

_RESULT_SECONDS = 60  # how long the cache keeps the callback's empty result
_HAND_BACK_SECONDS = 5  # how long a shutdown waits for each job


class LocalManager(Manager, DiskcacheManager):
    """Dash's diskcache manager, with a queue and a cap in place of a fork for each call."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self.max_running = self.places = settings.max_jobs
        super().__init__(settings, database, _cache(settings))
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
            with suppress(Exception):  # `work` logs its own faults, and nobody reads the cache
                call()


def _cache(settings: Settings) -> diskcache.Cache:
    """It holds nothing that must be kept, so one that does not open is thrown away."""
    folder = settings.folder("jobs")
    with suppress(Exception):  # damage can show as any error, even one of pickle's
        return diskcache.Cache(folder)
    shutil.rmtree(folder, ignore_errors=True)
    try:
        return diskcache.Cache(settings.folder("jobs"))
    except (OSError, sqlite3.Error) as error:
        raise InputError(
            f"The job cache in {folder} cannot be made ({error}). Free some space, or set "
            "RECTEULER_HOME to a folder that you can write to."
        ) from None
