"""Loading kernels from the cache, and filling the cache in another process.

A compiler in this process could not be interrupted, and would hold up a time limit. A *warm-up
module* has a function `warm_up()` that calls each of its view's kernels once.
"""

import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module

POLL_SECONDS = 0.05
_PROGRAM = f"import sys, {__name__} as loading; loading.compile_here(sys.argv[1])"

_loaded: set[str] = set()
_compilers: dict[str, subprocess.Popen[bytes]] = {}
_this_thread = threading.local()


class _NotCachedError(Exception):
    """Numba was about to compile."""


def is_loaded(module: str) -> bool:
    return module in _loaded


def load(module: str, keep_waiting: Callable[[], bool]) -> bool:
    """Make a warm-up module's kernels ready, and say whether they are.

    `keep_waiting` is asked again and again while they compile. If it says no, the compiler goes
    on, even past the end of this process, so that a later run finds them.
    """
    if getattr(_this_thread, "warming", False):
        _warm_up(module)
    if module in _loaded or _load_cached(module):
        return True
    with suppress(OSError):  # where no process can be started
        if not _wait_for_compiler(module, keep_waiting):
            return False
    _warm_up(module)  # compiles whatever the other process has not
    return True


def compile_here(module: str) -> None:
    with in_this_process():
        _warm_up(module)


@contextmanager
def in_this_process() -> Iterator[None]:
    """Meanwhile, `load` starts no other process."""
    before, _this_thread.warming = getattr(_this_thread, "warming", False), True
    try:
        yield
    finally:
        _this_thread.warming = before


def _warm_up(module: str) -> None:
    """A warm-up may itself ask for its module, by way of solving something small."""
    running = vars(_this_thread).setdefault("running", set())
    if module not in running and module not in _loaded:
        running.add(module)
        try:
            import_module(module).warm_up()
        finally:
            running.remove(module)
        _loaded.add(module)


def _load_cached(module: str) -> bool:
    from numba.core import event

    thread = threading.get_ident()

    class Refusal(event.Listener):
        def on_start(self, _: event.Event) -> None:
            if threading.get_ident() == thread:
                raise _NotCachedError

        def on_end(self, _: event.Event) -> None:
            pass

    with suppress(_NotCachedError), event.install_listener("numba:compile", Refusal()):
        _warm_up(module)
        return True
    return False


def _wait_for_compiler(module: str, keep_waiting: Callable[[], bool]) -> bool:
    compiler = _compilers.get(module)
    if compiler is None or compiler.poll() is not None:
        compiler = _compilers[module] = subprocess.Popen(
            [sys.executable or "", "-P", "-c", _PROGRAM, module],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(p or os.curdir for p in sys.path)},
        )
    try:
        while compiler.poll() is None:
            if not keep_waiting():
                return False
            time.sleep(POLL_SECONDS)
    except KeyboardInterrupt:
        compiler.kill()
        compiler.wait()
        raise
    return True
