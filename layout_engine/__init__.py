"""Euler diagrams that show who belongs to what, and how that changes."""

from layout_engine.api import layout
from layout_engine.dataset import Dataset
from layout_engine.errors import InputError, RectEulerError, TooLargeError
from layout_engine.readers import read
from layout_engine.result import Layout
from layout_engine.watch import Progress

__all__ = [
    "Dataset",
    "InputError",
    "Layout",
    "Progress",
    "RectEulerError",
    "TooLargeError",
    "layout",
    "read",
]
