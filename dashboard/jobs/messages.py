"""What passes through the pipe between a job and its engine, and the engine's end of that pipe."""

from __future__ import annotations

import gc
import logging
import os
import signal
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from queue import SimpleQueue
from threading import Event, Thread
from typing import Any

from layout_engine import InputError, RectEulerError, TooLargeError

STOP = "stop"
_NICENESS = 5  # pages come before jobs
_OBJECTS_BETWEEN_SWEEPS = 50_000  # with fewer, loading the libraries takes a quarter longer
_log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Report:
    fraction: float
    message: str
    draft: bytes | None = None


@dataclass(frozen=True, slots=True)
class Outcome:
    state: str  # a value of `State`
    message: str = ""
    result: bytes | None = None
    cut_short: bool = False  # of a layout
    kind: str = ""  # of a task's result: "json", "bytes" or "file"
    name: str = ""  # of that file


def inbox(pipe: Connection, name: str) -> Iterator[tuple[Any, Event]]:
    """Each piece of work, with the event that asks it to stop. The process ends with its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which ends us
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    with suppress(OSError):
        Path("/proc/self/comm").write_text(name)  # what Linux's top and ps call this process
    work: SimpleQueue[tuple[Any, Event]] = SimpleQueue()
    Thread(target=_listen, args=(pipe, work), daemon=True).start()
    return iter(work.get, None)


def _listen(pipe: Connection, work: SimpleQueue[tuple[Any, Event]]) -> None:
    stop = Event()
    with suppress(EOFError, OSError):
        while True:
            if (message := pipe.recv()) == STOP:
                stop.set()
            else:
                stop = Event()
                work.put((message, stop))
    os._exit(0)  # the parent is gone, so nobody would read the result


def failure(error: Exception, subject: str) -> Outcome:
    """What a visitor is told of an exception. `subject` begins a sentence, as "The layout" does."""
    if isinstance(error, TooLargeError):
        return Outcome("too_large", error.reason)
    if isinstance(error, RectEulerError):
        return Outcome("refused" if isinstance(error, InputError) else "failed", str(error))
    if isinstance(error, MemoryError):
        return Outcome("failed", f"{subject} ran out of memory. Try with less data.")
    _log.error("%s failed", subject, exc_info=error)
    kind = type(error).__name__
    return Outcome("failed", f"{subject} failed ({kind}). The server's log has the details.")
