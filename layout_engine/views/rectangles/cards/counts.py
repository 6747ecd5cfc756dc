"""Cards whose area is proportional to the number of their elements."""

from __future__ import annotations

import math

from layout_engine.draw.text import text_width
from layout_engine.model.dataset import Dataset
from layout_engine.views.rectangles.cards import Card

LEAST_DIGITS_SIZE = 12
LEAST_HEIGHT = 20
_SIDE_MARGIN = 4  # left and right of the digits
_AREA_OF_FULLEST_FRAME = 150_000  # square units, of all its cards
_MOST_AREA_PER_ELEMENT = 900  # so that a handful of elements does not fill a page
_ASPECTS = (0.45, 0.7, 1.0, 1.5, 2.2, 3.3)  # width / height


def area_per_element(data: Dataset) -> float:
    """The one scale of all frames."""
    fullest = max(sum(group.size for group in frame.groups) for frame in data.frames)
    return min(_MOST_AREA_PER_ELEMENT, _AREA_OF_FULLEST_FRAME / max(1, fullest))


def card_area(count: int, scale: float) -> float:
    """Proportional to the count, down to what its digits need."""
    return max(count * scale, _least_width(count) * LEAST_HEIGHT)


def count_cards(count: int, scale: float) -> list[Card]:
    """The shapes that a solver may give a group, narrowest first. They have the same area."""
    area = card_area(count, scale)
    narrowest, widest = _least_width(count), area / LEAST_HEIGHT
    widths = [min(widest, max(narrowest, math.sqrt(area * aspect))) for aspect in _ASPECTS]
    return [Card(1, width, area / width) for width in dict.fromkeys(widths)]


def _least_width(count: int) -> int:
    return math.ceil(text_width(f"{count:,}", LEAST_DIGITS_SIZE)) + 2 * _SIDE_MARGIN
