"""Euler diagrams that show who belongs to what, and how that changes."""

from layout_engine.api import layout
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError, RectEulerError, TooLargeError
from layout_engine.readers import read
from layout_engine.result import Layout
from layout_engine.views.watch import Progress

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
