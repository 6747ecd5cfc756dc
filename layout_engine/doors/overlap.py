"""The input of the overlap map, and its wording."""

from layout_engine.overlap.drawing.outlines import outlines
from layout_engine.overlap.drawing.scales import is_skewed
from layout_engine.overlap.drawing.wording import count_text, percent_text
from layout_engine.overlap.generator import generate
from layout_engine.overlap.limits import (
    DEFAULT_GRID,
    DISTRIBUTIONS,
    MOST_RECTANGLES,
    SCALES,
    whole_number,
)
from layout_engine.overlap.reader import read_bytes
from layout_engine.overlap.rectangles import Rectangles, checked

__all__ = [
    "DEFAULT_GRID",
    "DISTRIBUTIONS",
    "MOST_RECTANGLES",
    "SCALES",
    "Rectangles",
    "checked",
    "count_text",
    "generate",
    "is_skewed",
    "outlines",
    "percent_text",
    "read_bytes",
    "whole_number",
]
