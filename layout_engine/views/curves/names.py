"""A zone's names, set in centred columns that fill an ellipse."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, pairwise

import numpy as np

from layout_engine.draw.scene import Point
from layout_engine.draw.text import LINE_HEIGHT, NAME_SIZE, shorten, text_width
from layout_engine.model.dataset import Group, Picture

WIDEST_NAME = 190  # diagram units; longer names end in an ellipsis
GUTTER = 18  # diagram units between columns
MOST_TEXT = 10_000  # diagram units: the names of one frame, laid end to end
MOST_IN_ZONE = 60
LEAST_IN_ZONE = 3  # lines, however many zones there are
MOST_COLUMNS = 6
LEAST_RADIUS = 15.0  # diagram units
ASPECT = 1.25  # of the ellipse that a block aims for
_ASPECTS = np.geomspace(0.4, 6, 40)  # those that are tried


@dataclass(frozen=True, slots=True)
class Block:
    """Lines of text round (0, 0). If there are more than `shown`, the last is "+ n more"."""

    shown: int
    places: tuple[Point, ...]  # the middle of each line; for "+ n more", of its second
    boxes: np.ndarray  # [line, 4], with the picture above the line
    radii: Point  # of an ellipse that holds the boxes

    def fills(self, other: Block) -> bool:
        """Whether it takes exactly the other's room."""
        return np.array_equal(self.boxes, other.boxes) and self.radii == other.radii


NO_NAMES = Block(0, (), np.zeros((0, 4)), (8.0, 8.0))


def name_text(element: str) -> str:
    return shorten(element, NAME_SIZE, WIDEST_NAME)


def more_texts(hidden: int, size: int) -> tuple[str, str]:
    """Two lines, since one would be wider than most names."""
    return f"+ {hidden:,} more,", f"{size:,} in all"


def holding(blocks: Sequence[Block]) -> Block:
    """A block with room for any one of these."""
    if len(blocks) == 1:
        return blocks[0]
    x, y = np.abs(np.vstack([b.boxes for b in blocks])).reshape(-1, 2).max(axis=0)
    wide, high = np.max([b.radii for b in blocks], axis=0).tolist()
    return Block(0, (), np.array([[-x, -y, x, y]]), (wide, high))


def line_limit(groups: Sequence[Group]) -> int:
    """The most lines that any zone gets, so that the frame stays readable as a whole."""
    widths = np.zeros(MOST_IN_ZONE)
    for group in groups:
        for line, element in enumerate(group.elements[:MOST_IN_ZONE]):
            widths[line] += _width(element) + GUTTER
    return max(LEAST_IN_ZONE, int(np.count_nonzero(widths.cumsum() <= MOST_TEXT)))


def block(elements: Sequence[str], limit: int, pictures: Mapping[str, Picture]) -> Block:
    shown = len(elements) if len(elements) <= limit else limit - 1
    sizes = [_size(element, pictures.get(element)) for element in elements[:shown]]
    if shown < len(elements):
        sizes.append(_more_size(len(elements) - shown, len(elements)))
    counts = range(1, min(MOST_COLUMNS, max(1, len(sizes) // 2)) + 1)
    choices = (_in_columns(np.array(sizes), columns, shown) for columns in counts)
    return min(choices, key=lambda b: b.radii[0] ** 2 + (ASPECT * b.radii[1]) ** 2)


def plain_blocks(groups: Sequence[Group]) -> Callable[[int], Block]:
    """The block for any of the groups, by its size: one column, as wide as the widest needs."""
    width = max(_width(element) for group in groups for element in group.elements[:LEAST_IN_ZONE])
    lines, greatest = [(width, LINE_HEIGHT)] * LEAST_IN_ZONE, max(group.size for group in groups)
    blocks = [_in_columns(np.array(lines[:n]), 1, n) for n in range(1, LEAST_IN_ZONE + 1)]
    cut = [*lines[1:], _more_size(greatest, greatest)]
    blocks.append(_in_columns(np.array(cut), 1, LEAST_IN_ZONE - 1))
    return lambda size: blocks[min(size, len(blocks)) - 1]


@lru_cache(maxsize=8192)
def _width(element: str) -> float:
    return text_width(name_text(element), NAME_SIZE)


def _more_size(hidden: int, size: int) -> Point:
    return max(text_width(line, NAME_SIZE) for line in more_texts(hidden, size)), 2 * LINE_HEIGHT


def _size(element: str, picture: Picture | None) -> Point:
    width = _width(element)
    if picture is None:
        return width, LINE_HEIGHT
    return max(width, picture.width), LINE_HEIGHT + picture.height


def _in_columns(sizes: np.ndarray, columns: int, shown: int) -> Block:
    """Each column is as long as the ellipse is high at its outer edge, roughly."""
    shares = [math.sqrt(1 - ((2 * i + 1 - columns) / columns * 1.1) ** 2) for i in range(columns)]
    ends = [round(len(sizes) * share / sum(shares)) for share in accumulate(shares, initial=0.0)]
    boxes, x = [], 0.0
    for column in (sizes[first:last] for first, last in pairwise(ends) if last > first):
        widths, heights = column.T
        middle, bottoms = x + widths.max() / 2, heights.cumsum() - heights.sum() / 2
        boxes.append(np.c_[middle - widths / 2, bottoms - heights, middle + widths / 2, bottoms])
        x += widths.max() + GUTTER
    centred = np.vstack(boxes) - np.array([1, 0, 1, 0]) * (x - GUTTER) / 2
    places = tuple(((x0 + x1) / 2, y1 - LINE_HEIGHT / 2) for x0, _, x1, y1 in centred.tolist())
    return Block(shown, places, centred, _ellipse(centred))


def _ellipse(boxes: np.ndarray) -> Point:
    """The radii of a small and fairly round ellipse about the boxes."""
    x, y = np.abs(boxes[:, ::2]).max(axis=1), np.abs(boxes[:, 1::2]).max(axis=1)
    heights = np.hypot(x / _ASPECTS[:, None], y).max(axis=1)
    best = np.argmin(heights * (1 + _ASPECTS))
    return max(LEAST_RADIUS, heights[best] * _ASPECTS[best]), max(LEAST_RADIUS, heights[best])
