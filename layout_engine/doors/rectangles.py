"""The rectangle view's own types, for its statistics."""

from layout_engine.views.rectangles.document import (
    FrameStatistics,
    RectangleDocument,
    RectangleFrame,
    RectangleStatistics,
    TraceStep,
)
from layout_engine.views.rectangles.drawing.zone_overlay import UNWANTED_COLOUR

__all__ = [
    "UNWANTED_COLOUR",
    "FrameStatistics",
    "RectangleDocument",
    "RectangleFrame",
    "RectangleStatistics",
    "TraceStep",
]
