"""Engine processes, seen from outside.

A layout runs in a process of its own, so that it can crash or be killed alone, and never holds
up a page or a heartbeat. The processes are spawned on every platform: a fork of a threaded
server would inherit its held locks and open connections. They are reused, because loading the
engine takes longer than most layouts do.
"""

from __future__ import annotations

import multiprocessing
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

from dashboard.jobs import solving
from dashboard.jobs.solving import Outcome, Report, Task


class EngineDiedError(Exception):
    """The process has crashed, or was killed."""


class Engine:
    def __init__(self, *, warm_up: bool = False) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=solving.serve, args=(far_end, warm_up), daemon=True)
        self._process.start()
        far_end.close()
        self.busy = False  # has a task whose outcome is not read yet
        self.fresh = True  # has never answered

    def alive(self) -> bool:
        return self._process.is_alive()

    def start(self, task: Task) -> None:
        self.busy = True
        self._send(task)

    def stop(self) -> None:
        """Ask for the best layout so far."""
        self._send(solving.STOP)

    def receive(self, seconds: float) -> Report | Outcome | None:
        try:
            if not self._pipe.poll(seconds):
                return None
            message = self._pipe.recv()
        except (EOFError, OSError) as error:
            raise EngineDiedError from error
        self.fresh, self.busy = False, not isinstance(message, Outcome)
        return message

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _send(self, message: Task | str) -> None:
        try:
            self._pipe.send(message)
        except OSError as error:
            raise EngineDiedError from error


class Engines:
    """The idle engines of this process."""

    def __init__(self) -> None:
        self._idle: list[Engine] = []
        self._lock = Lock()

    def warm_up(self) -> None:
        """Start an engine now, so that the first visitor need not wait for it."""
        with self._lock:
            self._idle.append(Engine(warm_up=True))

    @contextmanager
    def borrow(self) -> Iterator[Engine]:
        """An engine for one task. It is killed if it is given back in the middle of it."""
        with self._lock:
            self._idle = [engine for engine in self._idle if engine.alive()]
            engine = self._idle.pop() if self._idle else Engine()
        try:
            yield engine
        finally:
            if engine.busy:
                engine.kill()
            else:
                with self._lock:
                    self._idle.append(engine)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().kill()
