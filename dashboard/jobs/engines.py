"""Engine processes, seen from outside.

A layout or a task runs in a process of its own, so that it can crash or be killed alone, and
never holds up a page or a heartbeat. The processes are spawned on every platform: a fork of a
threaded server would inherit its held locks and open connections. They are reused, because
loading one takes longer than most work does.
"""

from __future__ import annotations

import multiprocessing
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from multiprocessing.connection import Connection
from threading import Lock

import psutil

from dashboard.jobs.messages import STOP, Outcome, Report
from dashboard.settings import MEGABYTE, Settings

Program = Callable[[Connection, Settings, bool], None]  # told whether it starts ahead of its work
_WEIGH_SECONDS = 0.05  # between two looks at an engine's memory
_EXIT_SECONDS = 1  # from the end of its pipe to the end of a process
_IDLE_SECONDS = 300  # then an engine gives its memory back
_SMALL_MB = 400  # unless it is the last, and holds no more than this


class EngineDiedError(Exception):
    """The process has crashed or was killed, or it was asked to end (`orderly`)."""

    def __init__(self, *, orderly: bool) -> None:
        self.orderly = orderly


class OverweightError(Exception):
    """The process holds more memory than a job may."""


class Engine:
    def __init__(self, program: Program, settings: Settings, *, ahead: bool = False) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        arguments = (far_end, settings, ahead)
        self._process = context.Process(target=program, args=arguments, daemon=True)
        self._process.start()
        far_end.close()
        self.busy = False  # has work whose outcome is not read yet
        self.fresh = True  # has never finished any
        self.topic = ""  # of its last work, which its caches still hold
        self.idle_since = time.monotonic()

    def alive(self) -> bool:
        return self._process.is_alive()

    def megabytes(self) -> float:
        try:
            return psutil.Process(self._process.pid).memory_info().rss / MEGABYTE
        except psutil.Error:
            return 0

    def start(self, work: object) -> None:
        self.busy = True
        self._send(work)

    def stop(self) -> None:
        """Ask for the best layout so far."""
        self._send(STOP)

    def receive(self, most_megabytes: float) -> Report | Outcome | None:
        """The next message, if one comes in a moment.

        Memory is watched from here. The system's own limit counts address space, of which threads
        reserve far more than they use, and it does not hold on macOS or Windows.
        """
        try:
            message = self._pipe.recv() if self._pipe.poll(_WEIGH_SECONDS) else None
        except (EOFError, OSError) as error:
            raise self._death() from error
        if isinstance(message, Outcome):
            self.fresh = self.busy = False
        elif self.megabytes() > most_megabytes:
            raise OverweightError
        return message

    def kill(self) -> None:
        self._process.kill()
        self._process.join()
        self._pipe.close()

    def _send(self, message: object) -> None:
        try:
            self._pipe.send(message)
        except OSError as error:
            raise self._death() from error

    def _death(self) -> EngineDiedError:
        """systemd and Heroku send SIGTERM to all processes at once, and so does Python's exit."""
        self._process.join(_EXIT_SECONDS)
        return EngineDiedError(orderly=self._process.exitcode == -signal.SIGTERM)


class Engines:
    """This process's idle engines of one program."""

    def __init__(self, program: Program, settings: Settings) -> None:
        self._program, self._settings = program, settings
        self._idle: list[Engine] = []
        self._lock = Lock()
        self._started = self._closed = False

    def warm_up(self) -> None:
        """Start the first engine now, so that the first visitor need not wait for it."""
        with self._lock:
            if not (self._started or self._closed):
                self._started = True
                self._idle.append(Engine(self._program, self._settings, ahead=True))

    @contextmanager
    def borrow(self, topic: str = "") -> Iterator[Engine]:
        """An engine for one piece of work. It is killed if it is given back in the middle of it."""
        with self._lock:
            self._started = True
            self._idle = [engine for engine in self._idle if engine.alive()]
            self._idle.sort(key=lambda engine: (engine.topic == topic, engine.idle_since))
            engine = self._idle.pop() if self._idle else Engine(self._program, self._settings)
        try:
            yield engine
        finally:
            engine.topic, engine.idle_since = topic, time.monotonic()
            with self._lock:
                if engine.busy or self._closed:
                    engine.kill()
                else:
                    self._idle.append(engine)

    def retire(self) -> None:
        """End the engines that have long been idle, but for a small last one."""
        with self._lock:
            for engine in list(self._idle):
                rested = time.monotonic() - engine.idle_since > _IDLE_SECONDS
                if rested and (len(self._idle) > 1 or engine.megabytes() > _SMALL_MB):
                    self._idle.remove(engine)
                    engine.kill()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            while self._idle:
                self._idle.pop().kill()
