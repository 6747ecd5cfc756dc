"""Timing one call."""

import time
from typing import Any

import layout_engine


def timed(data: Any, **options: Any) -> tuple[dict[str, Any], float]:
    """The overall statistics of a layout, and the seconds that the call took."""
    started = time.perf_counter()
    result = layout_engine.layout(data, **options)
    seconds = time.perf_counter() - started
    return result.to_dict()["statistics"], seconds
