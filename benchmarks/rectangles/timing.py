"""Timing one call."""

import time
from typing import Any, cast

import layout_engine
from layout_engine.views.rectangles.document import RectangleStatistics


def timed(data: Any, **options: Any) -> tuple[RectangleStatistics, float]:
    """The overall statistics of a layout, and the seconds that the call took."""
    started = time.perf_counter()
    result = layout_engine.layout(data, **options)
    seconds = time.perf_counter() - started
    return cast(RectangleStatistics, result.to_dict()["statistics"]), seconds
