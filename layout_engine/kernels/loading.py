"""Loading kernels from the cache, and filling the cache in another process.

A compiler in this process could not be interrupted, and would hold up a time limit. A *warm-up
module* has a function `warm_up()` that calls each of its view's kernels once.
"""

import gc
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

POLL_SECONDS = 0.05
_PROGRAM = f"import sys, {__name__} as loading; loading._compile_for_parent(*sys.argv[1:])"
_BEHIND_THE_DRAFT, _LOWEST_PRIORITY = 5, 19  # niceness: pages and drafts come first
_OBJECTS_BETWEEN_SWEEPS = 200_000  # the compiler makes many, and sweeping them slows it by a tenth

_loaded: set[str] = set()
_compilers: dict[str, subprocess.Popen[bytes]] = {}
_starting = threading.Lock()
_this_thread = threading.local()


class _NotCachedError(Exception):
    """Numba was about to compile."""


def is_loaded(module: str) -> bool:
    return module in _loaded


def begin(module: str) -> bool:
    """Load a warm-up module's kernels if they are cached. If not, start compiling them."""
    if getattr(_this_thread, "warming", False):
        _warm_up(module)
        return True
    if module in _loaded or (not _is_compiling(module) and _load_cached(module)):
        return True
    if (wanted := getattr(_this_thread, "put_off", None)) is not None:
        wanted.add(module)
        return False
    with suppress(OSError):  # where no process can be started
        _start_compiler(module)
    return False


@contextmanager
def compiling_put_off(seconds: float) -> Iterator[None]:
    """Meanwhile, only cached kernels load. The others are compiled later, or once a run asks."""
    wanted: set[str] = set()
    _this_thread.put_off = wanted

    def start() -> None:
        for module in wanted - _compilers.keys():
            with suppress(OSError):
                _start_compiler(module)

    try:
        yield
    finally:
        _this_thread.put_off = None
        later = threading.Timer(seconds, start)
        later.daemon = True
        later.start()


def compile_at_leisure(module: str) -> None:
    """Fill the cache in a process that gives way to all others. It returns at once."""
    with suppress(OSError):
        _start_compiler(module, "at leisure")


def load(module: str, keep_waiting: Callable[[], bool]) -> bool:
    """Make a warm-up module's kernels ready, and say whether they are.

    `keep_waiting` is asked again and again while they compile. If it says no, the compiler goes
    on, even past the end of this process, so that a later run finds them.
    """
    if begin(module):
        return True
    if getattr(_this_thread, "put_off", None) or not _wait_for_compiler(module, keep_waiting):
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


def _is_compiling(module: str) -> bool:
    return module in _compilers and _compilers[module].poll() is None


def _start_compiler(module: str, *manner: str) -> None:
    idle = getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)  # of Windows
    with _starting:
        if not _is_compiling(module):
            _compilers[module] = subprocess.Popen(
                [sys.executable or "", "-P", "-c", _PROGRAM, module, *manner],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(_import_path())},
                creationflags=idle if manner else 0,
            )


def _import_path() -> list[str]:
    """Python's own imports skip an entry that is not text, such as a `Path`."""
    return [entry or os.curdir for entry in sys.path if isinstance(entry, str)]


def _wait_for_compiler(module: str, keep_waiting: Callable[[], bool]) -> bool:
    while _is_compiling(module):
        if not keep_waiting():
            return False
        time.sleep(POLL_SECONDS)
    return True


def stop_compilers() -> None:
    """End those that this process started. Numba writes each file of its cache in one step."""
    for compiler in _compilers.values():
        compiler.kill()


def _compile_for_parent(module: str, at_leisure: str = "") -> None:
    """Compilers of one module take turns, so that the later ones find the cache filled."""
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    if sys.platform == "win32":
        compile_here(module)
        return
    import fcntl

    os.nice(_LOWEST_PRIORITY if at_leisure else _BEHIND_THE_DRAFT)
    spec = find_spec(module)
    assert spec and spec.origin
    with Path(spec.origin).open("rb") as source:
        with suppress(OSError):  # a file system without locks
            fcntl.flock(source, fcntl.LOCK_EX)
        compile_here(module)
    os._exit(0)  # tidying up the compiler's objects would take a second
