"""Keeps the queue moving: frees the work of dead jobs, replaces lost calls, and clears the old."""

from __future__ import annotations

import logging
import time

from dashboard.jobs.manager import Manager
from dashboard.store import leases, queue, space, tasks
from dashboard.store.database import StoreError

_SWEEP_BEATS = 60  # between two sweeps for what has expired
# An engine for tasks starts ahead only after so long without a run: a first diagram comes first.
_CALM_SECONDS = 2
_log = logging.getLogger(__name__)


class Supervisor:
    """One for each web process. Several may watch one store.

    Silence is counted in the supervisor's own rounds, not by a clock. So neither clocks that
    differ, nor a laptop's sleep, nor an outage of the database makes a live job look dead.
    """

    def __init__(self, manager: Manager) -> None:
        self.trouble = ""  # why queued runs cannot start
        self._manager = manager
        self._silent_rounds: dict[tuple[str | None, int], int] = {}  # by job and heartbeat
        self._idle_rounds = 0
        self._next_sweep = 0.0

    def watch(self) -> None:
        while True:
            try:
                self.make_round()
                self._keep_house()
            except StoreError:
                self._silent_rounds.clear()
            except Exception:
                _log.exception("The supervisor missed a round")
            if self._manager.closing.wait(self._manager.settings.beat_seconds):
                return

    def make_round(self) -> None:
        self.trouble = self._manager.trouble()
        queued, running = queue.survey(self._manager.database)
        self._free_the_dead([*running, *tasks.running(self._manager.database)])
        if queued and not self.trouble:
            for _ in range(queued - self._manager.waiting()):
                self._manager.call()
        self._idle_rounds = 0 if queued or running else self._idle_rounds + 1

    def _free_the_dead(self, running: list[leases.Leased]) -> None:
        settings, before = self._manager.settings, self._silent_rounds
        self._silent_rounds = {}
        for work in running:
            beat = work.job, work.beats
            rounds = self._silent_rounds[beat] = before.get(beat, -1) + 1
            if rounds * settings.beat_seconds >= settings.silence_seconds:
                leases.hand_back(self._manager.database, work, died=True)

    def _keep_house(self) -> None:
        manager = self._manager
        if self._idle_rounds * manager.settings.beat_seconds >= _CALM_SECONDS:
            manager.expect_tasks()
        if time.monotonic() >= self._next_sweep:
            self._next_sweep = time.monotonic() + _SWEEP_BEATS * manager.settings.beat_seconds
            manager.retire_engines()
            tasks.expire(manager.database)
            space.expire(manager.database)
