"""Ctrl+C ends a command at once, with status 130 and nothing half done."""

from __future__ import annotations

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

INTERRUPTED = 130  # the exit status that shells give for Ctrl+C
_UNWINDING_SECONDS = 0.7  # for the command to end by itself
_SHOW_CURSOR = "\x1b[?25h"

provisional: set[Path] = set()  # files that are not to outlive an interrupted command


@contextmanager
def interruptible() -> Iterator[None]:
    """KeyboardInterrupt alone will not do. It waits for a library's long call, a library may
    swallow it or turn it into another error, and Python's exit waits for the other threads.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    listening, ringing = socket.socketpair()
    ringing.setblocking(False)

    def listen() -> None:
        with listening:
            while signals := listening.recv(64):
                if signal.SIGINT in signals:
                    time.sleep(_UNWINDING_SECONDS)
                    _end()

    def report(lost: sys.UnraisableHookArgs) -> None:
        if not issubclass(lost.exc_type, KeyboardInterrupt):  # as one that strikes a finaliser is
            usual_report(lost)

    usual_report, sys.unraisablehook = sys.unraisablehook, report
    listener = threading.Thread(target=listen, daemon=True)
    listener.start()
    before = signal.set_wakeup_fd(ringing.fileno())
    try:
        yield
    except (KeyboardInterrupt, SystemExit) as ending:
        if isinstance(ending, KeyboardInterrupt) or ending.code == INTERRUPTED:
            _end()
        raise
    finally:
        sys.unraisablehook = usual_report
        signal.set_wakeup_fd(before)
        ringing.close()
        listener.join()  # which never returns after Ctrl+C


def _end() -> NoReturn:
    for path in list(provisional):
        with suppress(OSError):
            path.unlink()
    if loading := sys.modules.get("layout_engine.kernels.loading"):
        with suppress(AttributeError):  # it is still being imported
            loading.stop_compilers()
    with suppress(OSError):
        if os.isatty(2):
            os.write(2, _SHOW_CURSOR.encode())  # a progress bar hides it
    os._exit(INTERRUPTED)
