"""Where names go. Each is as large as the room allows; zooming in shows the small ones."""

from __future__ import annotations

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from layout_engine.draw.scene import Box, Point
from layout_engine.draw.text import shorten, text_width

SIZES = (13.0, 11.0, 9.0, 7.0, 5.0, 3.5)
LARGE_SIZES = (24.0, 19.0, 16.0)  # for polygons that have the room
GRAND_SHARE = 10  # a huge polygon is this many times as wide as its name is high
LINE_HEIGHT = 1.15  # em
LINE_LETTERS = 13
MAX_LINES = 3
WIDEST = 11  # em
CELL = 60.0  # units, of the grid that finds neighbours
MAX_CELLS = 500  # across a whole view
FULL = 100  # boxes in a cell, beyond which no place is looked for in it
TURNS = (0, 0.5, -0.5, 1, -1, 1.6, -1.6, 2.3, -2.3, math.pi)  # radians from the best direction


@dataclass(frozen=True, slots=True)
class Label:
    """Centred lines of text."""

    lines: tuple[str, ...]
    x: float
    y: float
    size: float
    ems: float  # the width

    @property
    def box(self) -> Box:
        dx, dy = self.ems * self.size / 2, len(self.lines) * LINE_HEIGHT * self.size / 2
        return self.x - dx, self.y - dy, self.x + dx, self.y + dy

    def rows(self) -> Iterator[tuple[str, float]]:
        """Each line with its y."""
        for row, line in enumerate(self.lines):
            yield line, self.y + (row - (len(self.lines) - 1) / 2) * LINE_HEIGHT * self.size


class OccupancyGrid:
    """The boxes that are taken. A name that finds no free place is left to hovering."""

    def __init__(self, extent: float) -> None:
        self._pitch = max(CELL, extent / MAX_CELLS)
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)

    def take(self, box: Box) -> None:
        for cell in self._under(box):
            self._cells[cell].append(box)

    def within(self, name: str, centre: Point, width: float) -> Label | None:
        """A polygon's name, at its centre or just above or below, and if possible no wider."""
        lines = _wrapped(name)
        ems = max(text_width(line, 1) for line in lines)
        sizes = [size for size in LARGE_SIZES + SIZES if max(ems, 4) * size <= width] or SIZES[-1:]
        grand = width / max(ems, GRAND_SHARE)
        if grand > 2 * LARGE_SIZES[0]:
            sizes = [grand, grand / 2, *sizes]
        return self._first_free(
            Label(lines, centre[0], centre[1] + row * size * len(lines), size, ems)
            for size in sizes
            for row in (0, -0.7, 0.7, -1.3, 1.3)
        )

    def beside(self, name: str, point: Point, radius: float, direction: float) -> Label | None:
        """A vertex's name, as near to a direction as there is room."""
        lines = _wrapped(name)
        ems = max(text_width(line, 1) for line in lines)

        def label(size: float, angle: float) -> Label:
            dx = ems * size / 2 + radius + 1
            dy = len(lines) * LINE_HEIGHT * size / 2 + radius + 1
            x, y = math.cos(angle), math.sin(angle)
            reach = 1 / max(abs(x) / dx, abs(y) / dy)
            return Label(lines, point[0] + reach * x, point[1] + reach * y, size, ems)

        near = [label(size, direction + turn) for size in SIZES[:3] for turn in TURNS[:5]]
        rest = (label(size, direction + turn) for size in SIZES[2:] for turn in TURNS)
        return self._first_free(iter(near)) or self._first_free(rest)

    def _first_free(self, labels: Iterator[Label]) -> Label | None:
        for label in labels:
            x0, y0, x1, y1 = box = label.box
            if not any(
                len(taken) > FULL or (a < x1 and x0 < c and b < y1 and y0 < d)
                for taken in (self._cells.get(cell, ()) for cell in self._under(box))
                for a, b, c, d in taken
            ):
                self.take(box)
                return label
        return None

    def _under(self, box: Box) -> Iterator[tuple[int, int]]:
        x0, y0, x1, y1 = (int(value // self._pitch) for value in box)
        return ((x, y) for x in range(x0, x1 + 1) for y in range(y0, y1 + 1))


def freest_direction(taken: Sequence[float]) -> float:
    """The middle of the widest gap between directions."""
    ordered = sorted(angle % math.tau for angle in taken) or [math.pi / 2]
    ends = [*ordered[1:], ordered[0] + math.tau]
    return sum(max(zip(ordered, ends, strict=True), key=lambda gap: gap[1] - gap[0])) / 2


def _wrapped(name: str) -> tuple[str, ...]:
    letters = max(LINE_LETTERS, min(20, len(name) // MAX_LINES + 4))
    lines = textwrap.wrap(name, letters, break_long_words=False) or [name]
    lines[MAX_LINES - 1 :] = [" ".join(lines[MAX_LINES - 1 :])] * (len(lines) >= MAX_LINES)
    return tuple(shorten(line, 1, WIDEST) for line in lines)
