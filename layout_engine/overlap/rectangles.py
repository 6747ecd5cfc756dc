"""The input: axis-aligned rectangles with names."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from layout_engine.draw.geometry import hull
from layout_engine.draw.scene import Box
from layout_engine.model.errors import InputError
from layout_engine.overlap.limits import LARGEST_COORDINATE

Floats = NDArray[np.float64]
Integers = NDArray[np.integer]


@dataclass(frozen=True, slots=True, eq=False)
class Rectangles:
    """What `read` and `generate` return.

    `boxes` has a row x0, y0, x1, y1 for each rectangle, with x0 <= x1 and y0 <= y1. `names` is
    empty if the source has none. `space` is the observation space, if the source states one.
    """

    boxes: Floats
    names: Sequence[str] = ()
    title: str = ""
    space: Box | None = None
    notices: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.boxes)

    def name(self, index: int) -> str:
        """A rectangle's name, or else its number, counted from 1."""
        return (self.names[index] if self.names else "") or f"#{index + 1}"

    def bounds(self) -> Box:
        """The observation space, grown to hold every rectangle that has an area."""
        solid = self.boxes[has_area(self.boxes)]
        boxes = [] if self.space is None else [self.space]
        if len(solid):
            boxes.append((*solid[:, :2].min(axis=0).tolist(), *solid[:, 2:].max(axis=0).tolist()))
        return hull(boxes or [(0.0, 0.0, 1.0, 1.0)])


def has_area(boxes: Floats) -> NDArray[np.bool_]:
    return (boxes[:, 2] - boxes[:, 0]) * (boxes[:, 3] - boxes[:, 1]) > 0


def meeting(boxes: Floats, window: Box) -> NDArray[np.bool_]:
    """Which boxes share some area with the window."""
    x0, y0, x1, y1 = window
    return (boxes[:, 0] < x1) & (boxes[:, 2] > x0) & (boxes[:, 1] < y1) & (boxes[:, 3] > y0)


def clipped(boxes: Floats, window: Box) -> Floats:
    """The parts within the window, of the boxes that meet it."""
    return np.clip(boxes[meeting(boxes, window)], np.tile(window[:2], 2), np.tile(window[2:], 2))


def checked(window: Box) -> Box:
    """The window, once it is known to have an area."""
    try:
        x0, y0, x1, y1 = map(float, window)
    except (TypeError, ValueError):
        x0 = y0 = x1 = y1 = np.nan
    # A view may reach well beyond the rectangles.
    if not (x0 < x1 and y0 < y1 and max(-x0, -y0, x1, y1) < LARGEST_COORDINATE**2):
        raise InputError(f"The window is {window!r}. Give x0, y0, x1, y1 with x0 < x1 and y0 < y1.")
    return x0, y0, x1, y1


def divided(window: Box, axis: int, parts: int) -> Floats:
    """The sides of equal parts of the window, along x (0) or y (1)."""
    return np.linspace(window[axis], window[axis + 2], parts + 1)


def cover_counts(spans: Integers, columns: int, rows: int) -> NDArray[np.int32]:
    """How many spans hold each cell, by row and column. A span is a box in whole cells."""
    corners = np.zeros((rows + 1, columns + 1), np.int32)
    for row, column, step in ((1, 0, 1), (1, 2, -1), (3, 0, -1), (3, 2, 1)):
        np.add.at(corners, (spans[:, row], spans[:, column]), np.int32(step))
    np.cumsum(corners, axis=0, out=corners)
    return np.cumsum(corners, axis=1, out=corners)[:-1, :-1]


def ranked(boxes: Floats) -> tuple[Floats, Floats, Integers]:
    """The distinct x and the distinct y of the boxes, and the boxes as indices into those."""
    ranks = np.empty(boxes.shape, np.int32)
    xs, ranks[:, 0::2] = np.unique(boxes[:, 0::2], return_inverse=True)
    ys, ranks[:, 1::2] = np.unique(boxes[:, 1::2], return_inverse=True)
    return xs, ys, ranks
