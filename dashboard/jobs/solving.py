"""The inside of an engine process. It knows neither the store nor Dash, only its pipe."""

from __future__ import annotations

import logging
import os
import signal
import time
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Connection
from queue import SimpleQueue
from threading import Event, Thread
from typing import Any

from dashboard.store.packing import pack
from layout_engine import Dataset, InputError, Progress, RectEulerError, TooLargeError, layout

STOP = "stop"
_DRAFT_SHARE = 0.2  # of a run's time, at most this much goes into building drafts
_FREE_DRAFT_SECONDS = 0.25  # and this much besides, so that the first frames are all saved
_CLOCKS = ("time_limit", "split_time")  # with these, a result depends on the machine's speed
_WARM_UP = {"A": ["x", "y"], "B": ["y", "z"]}
_log = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class Task:
    data: Dataset
    options: dict[str, Any]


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
    cut_short: bool = False


@dataclass(slots=True)
class _Reporter:
    pipe: Connection
    started: float = field(default_factory=time.monotonic)
    drafting_seconds: float = 0

    def __call__(self, progress: Progress) -> None:
        now, draft = time.monotonic(), None
        allowed = _FREE_DRAFT_SECONDS + _DRAFT_SHARE * (now - self.started)
        if progress.draft is not None and self.drafting_seconds <= allowed:
            draft = pack(progress.draft())
            self.drafting_seconds += time.monotonic() - now
        self.pipe.send(Report(progress.fraction, progress.message, draft))


def serve(pipe: Connection, warm_up: bool) -> None:
    """Solve one task after another. Loaded modules and compiled kernels stay for the next."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which ends us
    tasks: SimpleQueue[tuple[Task, Event]] = SimpleQueue()
    Thread(target=_listen, args=(pipe, tasks), daemon=True).start()
    if warm_up:
        with suppress(Exception):  # the first real task meets the same fault, and reports it
            layout(_WARM_UP)
    while True:
        pipe.send(_solve(pipe, *tasks.get()))


def _listen(pipe: Connection, tasks: SimpleQueue[tuple[Task, Event]]) -> None:
    stop = Event()
    with suppress(EOFError, OSError):
        while True:
            if (message := pipe.recv()) == STOP:
                stop.set()
            else:
                stop = Event()
                tasks.put((message, stop))
    os._exit(0)  # the parent is gone, so nobody would read the result


def _solve(pipe: Connection, task: Task, stop: Event) -> Outcome:
    try:
        solved = layout(task.data, **task.options, progress=_Reporter(pipe), stop=stop.is_set)
        document = solved.to_dict()
        timed = not task.options.keys().isdisjoint(_CLOCKS)
        cut_short = timed or bool(document.get("statistics", {}).get("cut_short"))
        return Outcome("stopped" if stop.is_set() else "done", "", pack(document), cut_short)
    except TooLargeError as error:
        return Outcome("too_large", str(error))
    except InputError as error:
        return Outcome("refused", str(error))
    except RectEulerError as error:
        return Outcome("failed", str(error))
    except MemoryError:
        return Outcome("failed", "The layout ran out of memory. Choose fewer sets or elements.")
    except Exception as error:
        _log.exception("The layout failed")
        kind = type(error).__name__
        return Outcome("failed", f"The layout failed ({kind}). The server's log has the details.")
