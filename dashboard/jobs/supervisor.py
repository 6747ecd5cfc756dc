"""Keeps the queue moving: it frees the runs of dead jobs, and replaces lost calls."""

from __future__ import annotations

import logging

from dashboard.jobs.manager import Manager
from dashboard.store import queue
from dashboard.store.database import StoreError
from dashboard.store.runs import Run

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

    def watch(self) -> None:
        while True:
            try:
                self.make_round()
            except StoreError:
                self._silent_rounds.clear()
            except Exception:
                _log.exception("The supervisor missed a round")
            if self._manager.closing.wait(self._manager.settings.beat_seconds):
                return

    def make_round(self) -> None:
        self.trouble = self._manager.trouble()
        queued, running = queue.survey(self._manager.database)
        self._free_the_dead(running)
        if queued and not self.trouble:
            for _ in range(queued - self._manager.waiting()):
                self._manager.call()

    def _free_the_dead(self, running: list[Run]) -> None:
        settings, before = self._manager.settings, self._silent_rounds
        self._silent_rounds = {}
        for run in running:
            rounds = self._silent_rounds[run.job, run.beats] = (
                before.get((run.job, run.beats), -1) + 1
            )
            if rounds * settings.beat_seconds >= settings.silence_seconds:
                queue.hand_back(self._manager.database, run, died=True)
