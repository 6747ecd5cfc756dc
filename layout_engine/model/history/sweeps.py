"""Python's sweeps for cycles walk every list of names, and with millions they take seconds."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_SWEEPS = 200_000


@contextmanager
def rare_sweeps() -> Iterator[None]:
    """Only the call that raised the threshold puts it back, so that threads may overlap."""
    usual = gc.get_threshold()[0]
    if not 0 < usual < _OBJECTS_BETWEEN_SWEEPS:
        yield
        return
    gc.set_threshold(_OBJECTS_BETWEEN_SWEEPS)
    try:
        yield
    finally:
        gc.set_threshold(usual)
