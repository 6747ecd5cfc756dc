"""A worker's process: Celery's consumer, a stand-in for it, and its signs of life."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from threading import Thread

from celery import signals
from dash import Dash
from redis import RedisError

from dashboard.jobs.broker import QUEUE
from dashboard.jobs.remote import RemoteManager
from dashboard.store.errors import StoreError
from dashboard.store.schema import new_id

_TASK_POLL_SECONDS = 0.15
_IGNORED_BEATS = 3  # for which calls may wait beside an idle consumer
_log = logging.getLogger(__name__)


class Worker:
    def __init__(self, manager: RemoteManager) -> None:
        self._manager, self._name = manager, new_id()
        self._ready_at = time.monotonic()
        self._ignored_beats = 0

    def run(self) -> None:
        """Compute one run at a time, and tasks beside it, until the process is told to end."""
        manager = self._manager
        manager.attach(Dash(__name__))  # the same callback as the web's, so the same Celery task
        manager.engines.warm_up()
        manager.tasks.takes = lambda brief: not brief  # those stay near their pages
        manager.tasks.poll_seconds = _TASK_POLL_SECONDS
        manager.tasks.wake()
        threads = [
            Thread(target=self._each_beat, args=(step,), daemon=True)
            for step in (self.give_sign_of_life, self.stand_in)
        ]
        for thread in threads:
            thread.start()
        signals.worker_shutting_down.connect(lambda **_: manager.closing.set(), weak=False)
        try:
            # The solo pool runs the callback in this process, which then only waits for its engine.
            quiet = {"without_gossip": True, "without_mingle": True, "without_heartbeat": True}
            manager.handle.Worker(pool="solo", concurrency=1, quiet=True, **quiet).start()
        finally:
            manager.close()
            for thread in threads:
                thread.join(manager.settings.silence_seconds)
            with suppress(RedisError, StoreError):
                for presence in (manager.working, manager.stuck):
                    presence.renew(self._name, present=False)

    def give_sign_of_life(self) -> None:
        """A worker works if it has lately saved a run's progress, or been ready for a run."""
        manager = self._manager
        latest = max([self._ready_at, *(job.saved_at for job in list(manager.jobs))])
        working = time.monotonic() - latest < manager.settings.silence_seconds
        manager.working.renew(self._name, present=working)
        manager.stuck.renew(self._name, present=not working)

    def stand_in(self) -> None:
        """Take up a call that Celery leaves waiting: its consumer can stay deaf after an outage."""
        manager = self._manager
        manager.retire_engines()
        if manager.jobs:
            self._ignored_beats = 0
            self._ready_at = max([self._ready_at, *(job.saved_at for job in list(manager.jobs))])
            return
        manager.database.check()
        self._ready_at = time.monotonic()
        if manager.settings.precompile:
            manager.tasks.engines.warm_up()
        self._ignored_beats = self._ignored_beats + 1 if manager.waiting() else 0
        if self._ignored_beats >= _IGNORED_BEATS and manager.redis.rpop(QUEUE):
            manager.work(None)
            self._ready_at = time.monotonic()

    def _each_beat(self, step: Callable[[], None]) -> None:
        while True:
            try:
                with suppress(RedisError, StoreError):
                    step()
            except Exception:
                _log.exception("The worker missed a beat")
            if self._manager.closing.wait(self._manager.settings.beat_seconds):
                return
