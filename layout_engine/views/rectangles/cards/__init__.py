"""The sizes of sets' labels and groups' cards. Lengths are diagram units: pixels at 100 %."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from layout_engine.draw.scene import Box, Point
from layout_engine.draw.text import LABEL_HEIGHT, LINE_HEIGHT, PADDING

GAP = 8


@dataclass(frozen=True, slots=True)
class Spacing:
    gap: float  # of the rules
    padding: float  # left and right of text
    margin: float  # above and below it
    line: float  # from one line to the next
    gutter: float  # between columns of names
    dots: bool  # a card of names has one for each of its sets


REGULAR = Spacing(GAP, PADDING, (LABEL_HEIGHT - LINE_HEIGHT) / 2, LINE_HEIGHT, 12, dots=True)
COMPACT = Spacing(6, 3, 0.5, 15, 11, dots=False)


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

    @property
    def aspect(self) -> float:
        """The logarithm of width / height."""
        return math.log(self.width / self.height)


def nearest_shape(cards: Sequence[Card], aspect: float) -> int:
    misfits = [abs(card.aspect - aspect) for card in cards]
    return misfits.index(min(misfits))
