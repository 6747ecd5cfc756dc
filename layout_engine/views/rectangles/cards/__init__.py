"""The sizes of sets' labels and groups' cards. Lengths are diagram units: pixels at 100 %."""

from __future__ import annotations

import math
from dataclasses import dataclass

from layout_engine.draw.scene import Box, Point
from layout_engine.draw.text import LABEL_HEIGHT, LABEL_SIZE, PADDING, shorten, text_width

GAP = 8
WIDEST_LABEL = 420  # longer names end in an ellipsis
TOTAL_SIZE = 12  # of the number of members that a label may carry


@dataclass(frozen=True, slots=True)
class Cell:
    """A line of text, with a picture above it if the element has one. None stands for "+ more"."""

    element: str | None
    text: str
    text_at: Point  # left end of the line's middle
    picture: Box | None


@dataclass(frozen=True, slots=True)
class Card:
    """A group's shape, and its names and dots relative to the top-left corner."""

    columns: int
    width: float
    height: float
    cells: tuple[Cell, ...] = ()
    dots: tuple[Point, ...] = ()


def label_text(name: str) -> str:
    return shorten(name, LABEL_SIZE, WIDEST_LABEL)


def label_size(name: str, total: int | None = None) -> tuple[int, int]:
    width = text_width(label_text(name), LABEL_SIZE)
    if total is not None:
        width += PADDING + text_width(f"{total:,}", TOTAL_SIZE)
    return math.ceil(width) + 2 * PADDING, LABEL_HEIGHT
