"""The signals that end a server, made safe to receive in bursts."""

from __future__ import annotations

import signal
from collections.abc import Callable
from contextlib import suppress
from threading import Lock
from types import FrameType


def shut_down_once(announce: Callable[[], None]) -> None:
    """Wrap the present handlers of SIGTERM and SIGINT, which by now include Dash's.

    Python runs a handler inside the one that it interrupts. These take locks, so the inner one
    would wait for ever. And a later signal must not break into the handing back of runs.
    """
    handlers = {number: signal.getsignal(number) for number in (signal.SIGTERM, signal.SIGINT)}
    first = Lock()

    def handle(number: int, frame: FrameType | None) -> None:
        handler = handlers[signal.Signals(number)]
        if first.acquire(blocking=False) and callable(handler):
            announce()
            handler(number, frame)

    for number, handler in handlers.items():
        if callable(handler):
            with suppress(ValueError):  # a server that loads apps in another thread
                signal.signal(number, handle)
