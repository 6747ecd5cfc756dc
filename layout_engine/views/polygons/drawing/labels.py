"""Where names go. Each is as large as the room allows; zooming in shows the small ones.

In a diagram that is made to measure, all have one size, and no line runs through any.
"""

from __future__ import annotations

import math
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from layout_engine.draw.geometry import grown
from layout_engine.draw.scene import Box, Point
from layout_engine.draw.text import TEXT_SIZE, shorten, text_width
from layout_engine.views.polygons.state import Floats

SIZES = (float(TEXT_SIZE), 11.5, 10.0, 8.5, 7.0, 5.0, 3.5)
READABLE = 4  # how many of these can be read without zooming
LARGE_SIZES = (19.0, 16.0, 14.5)  # for polygons that have the room
GRAND_SHARE = 10  # a huge polygon is this many times as wide as its name is high
LINE_HEIGHT = 1.15  # em
LINE_LETTERS = 10
MAX_LINES = 3
WIDEST = 12  # em
CELL = 60.0  # units, of the grid that finds neighbours
MAX_CELLS = 500  # across a whole view
FULL = 100  # boxes in a cell, beyond which no place is looked for in it
TURNS = (0, 0.5, -0.5, 1, -1, 1.6, -1.6, 2.3, -2.3, math.pi)  # radians from the best direction
TURN_COST, CROSSING_COST = 0.2, 1.5  # of a radian, and of a ring through a name: in steps of size
SPACING = 0.25  # em, between two names
TAB_PADDING = 0.35  # em
MAX_TAB_SIDES = 40  # of a ring, that are tried

Lines = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Label:
    """Centred lines of text."""

    lines: Lines
    x: float
    y: float
    size: float
    ems: float  # the width
    padding: float = 0.0  # em, above and below

    @property
    def box(self) -> Box:
        dx, dy = (
            self.ems * self.size / 2,
            (len(self.lines) * LINE_HEIGHT + self.padding) * self.size / 2,
        )
        return self.x - dx, self.y - dy, self.x + dx, self.y + dy

    def moved(self, angle: float, gap: float) -> Label:
        """The label in that direction from where its middle is, and that far from there."""
        x0, y0, _, _ = self.box
        x, y = math.cos(angle), math.sin(angle)
        reach = 1 / max(abs(x) / (self.x - x0 + gap + 1), abs(y) / (self.y - y0 + gap + 1))
        return replace(self, x=self.x + reach * x, y=self.y + reach * y)

    def rows(self) -> Iterator[tuple[str, float]]:
        """Each line with its y."""
        for row, line in enumerate(self.lines):
            yield line, self.y + (row - (len(self.lines) - 1) / 2) * LINE_HEIGHT * self.size


class OccupancyGrid:
    """The boxes that are taken. A name that finds no free place is left to hovering."""

    def __init__(self, extent: float, zoom: float, rings: Sequence[Floats], strict: bool) -> None:
        """Names are `zoom` times their usual size if there is room, and avoid the rings' lines.

        If `strict`, they have no other size, and only a tab may lie on a line.
        """
        self._pitch, self._zoom, self.is_strict = max(CELL * zoom, extent / MAX_CELLS), zoom, strict
        self._sizes = SIZES[:1] if strict else SIZES
        self._cells: defaultdict[tuple[int, int], list[Box]] = defaultdict(list)
        sides = [np.stack([ring, np.roll(ring, -1, axis=0)], axis=1) for ring in rings]
        self._lines = shapely.STRtree(shapely.linestrings(np.concatenate(sides)) if sides else [])
        self._owners = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])

    def take(self, box: Box) -> None:
        for cell in self._under(box):
            self._cells[cell].append(box)

    def within(self, lines: Lines, centre: Point, width: float, bold: bool) -> Label | None:
        """A polygon's name, at its centre or just above or below, and if possible no wider."""
        ems = _ems(lines, bold)
        every = [self._zoom * size for size in LARGE_SIZES + SIZES] + list(SIZES[-2:])
        sizes = [size for size in every if max(_diagonal(lines), 4) * size <= width] or SIZES[-1:]
        grand = width / max(ems, GRAND_SHARE)
        if self.is_strict:
            sizes = [self._zoom * TEXT_SIZE]
        elif grand > 2 * every[0]:
            sizes = [grand, grand / 2, *sizes]
        return self._best_free(
            (
                Label(lines, centre[0], centre[1] + row * size * len(lines), size, ems),
                rank + TURN_COST * abs(row),
            )
            for rank, size in enumerate(sizes)
            for row in (0, -0.7, 0.7, -1.3, 1.3)
        )

    def on_outline(self, lines: Lines, ring: Floats) -> Label | None:
        """A tab astride the ring, where it meets the fewest other rings."""
        steps = np.roll(ring, -1, axis=0) - ring
        longest = np.argsort(-np.hypot(*steps.T), kind="stable")[:MAX_TAB_SIDES]
        spots = [ring[i] + share * steps[i] for share in (0.5, 0.3, 0.7) for i in longest]
        ems = _ems(lines, bold=True) + 2 * TAB_PADDING
        return self._best_free(
            (Label(lines, float(x), float(y), self._zoom * size, ems, TAB_PADDING), float(rank))
            for rank, size in enumerate(self._sizes[:READABLE])
            for x, y in spots
        )

    def against(self, lines: Lines, feet: Sequence[tuple[Point, float]]) -> Label | None:
        """A tab that touches one of some points, from the direction that is given with it."""
        ems = _ems(lines, bold=True) + 2 * TAB_PADDING
        return self._best_free(
            (Label(lines, *foot, self._zoom * size, ems, TAB_PADDING).moved(way, 0), float(rank))
            for rank, size in enumerate(self._sizes[:READABLE])
            for foot, way in feet
        )

    def beside(
        self, lines: Lines, point: Point, radius: float, direction: float, bold: bool
    ) -> Label | None:
        """A vertex's name, as large and as near to a direction as there is room."""
        ems = _ems(lines, bold)

        def label(size: float, turn: float) -> Label:
            return Label(lines, *point, self._zoom * size, ems).moved(direction + turn, radius)

        return self._best_free(
            (label(size, turn), rank + TURN_COST * abs(turn))
            for rank, size in enumerate(self._sizes[: READABLE - 1])
            for turn in TURNS
        ) or self._first_free(label(size, t) for size in self._sizes[READABLE - 1 :] for t in TURNS)

    def is_readable(self, lines: Lines, width: float) -> bool:
        """Whether a name that is no wider can be read without zooming."""
        return _diagonal(lines) * self._zoom * self._sizes[: READABLE - 1][-1] <= width

    def _best_free(self, priced: Iterable[tuple[Label, float]]) -> Label | None:
        labels, prices = zip(*priced, strict=True)
        costs = np.array(prices)
        if len(self._owners):
            boxes = shapely.box(*np.array([label.box for label in labels]).T)
            which, line = self._lines.query(boxes, "intersects")
            crossed = np.unique(which * len(self._owners) + self._owners[line]) // len(self._owners)
            costs += CROSSING_COST * np.bincount(crossed, minlength=len(labels))
            if self.is_strict and not labels[0].padding:
                costs[crossed] = math.inf
        return self._first_free(
            labels[i] for i in np.argsort(costs, kind="stable") if costs[i] < math.inf
        )

    def _first_free(self, labels: Iterator[Label]) -> Label | None:
        for label in labels:
            x0, y0, x1, y1 = box = label.box
            if not any(
                len(taken) > FULL or (a < x1 and x0 < c and b < y1 and y0 < d)
                for taken in (self._cells.get(cell, ()) for cell in self._under(box))
                for a, b, c, d in taken
            ):
                self.take(grown(box, SPACING * label.size))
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


def _ems(lines: Lines, bold: bool = False) -> float:
    return max(text_width(line, 1, bold) for line in lines)


def _diagonal(lines: Lines) -> float:
    """In em, between the middles of the first and last line."""
    return math.hypot(_ems(lines), (len(lines) - 1) * LINE_HEIGHT)


def wrapped(name: str) -> Lines:
    letters = max(LINE_LETTERS, min(20, len(name) // MAX_LINES + 4))
    # An underscore may end a line, as a hyphen may: identifiers have no other place to break.
    lines = textwrap.wrap(
        name.replace("_", "_\t"),
        letters,
        break_long_words=False,
        expand_tabs=False,
        replace_whitespace=False,
    )
    lines = [line.replace("\t", "") for line in lines] or [name]
    lines[MAX_LINES - 1 :] = [" ".join(lines[MAX_LINES - 1 :]).replace("_ ", "_")] * (
        len(lines) >= MAX_LINES
    )
    return tuple(shorten(line, 1, WIDEST) for line in lines)
