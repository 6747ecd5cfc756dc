"""Everything that can be asked about one collection of rectangles."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from layout_engine.draw.scene import Box
from layout_engine.overlap.limits import DEFAULT_GRID, whole_number
from layout_engine.overlap.reader import read
from layout_engine.overlap.rectangles import Integers, checked, divided, has_area, meeting
from layout_engine.overlap.sweep import areas, cliques, grid, peaks, regions
from layout_engine.overlap.sweep.events import events_of

if TYPE_CHECKING:
    import networkx

    from layout_engine.overlap.sweep.grid import Grid
    from layout_engine.overlap.sweep.regions import Region

_LONGEST_RASTER_SIDE = 8_192  # pixels


class Depths:
    """The exact depths of whatever `read` accepts. Each figure is computed on first use.

    Rectangles are known by their index in `rectangles`. Those that only touch do not overlap,
    and those without area cover nothing.
    """

    def __init__(self, source: object) -> None:
        self.rectangles = read(source)
        self._indices = np.flatnonzero(has_area(self.rectangles.boxes))
        self._boxes = self.rectangles.boxes[self._indices]
        self._events = events_of(self._boxes)

    @cached_property
    def bounds(self) -> Box:
        """The observation space: what the grid divides, and what pictures show."""
        return self.rectangles.bounds()

    @cached_property
    def area_by_depth(self) -> dict[int, float]:
        """The area that exactly d rectangles cover, for each d > 0 that occurs."""
        return areas.area_by_depth(self._events)

    @property
    def max_depth(self) -> int:
        return max(self.area_by_depth, default=0)

    @cached_property
    def _overlaps(self) -> cliques.Overlaps:
        return cliques.count_overlaps(self._boxes, self._events, self.max_depth)

    @property
    def total_overlaps(self) -> int | None:
        """The intersection graph's cliques of two or more, or None if that is out of reach."""
        return self._overlaps.total

    @property
    def overlapping_pairs(self) -> int | None:
        """The intersection graph's edges, or None if that is out of reach."""
        return self._overlaps.pairs

    @property
    def notices(self) -> list[str]:
        return [*self.rectangles.notices, *filter(None, [self._overlaps.notice])]

    def at(self, x: float, y: float) -> list[int]:
        """The rectangles that cover a point. Each holds its edges x0 and y0, but not x1 and y1."""
        beside = (x, y, np.nextafter(x, np.inf), np.nextafter(y, np.inf))
        return self._indices[meeting(self._boxes, beside)].tolist()

    def deepest(self, window: Box | None = None) -> Box:
        """A box of the greatest depth within the window, or anywhere. No edge passes through it."""
        return peaks.deepest(self._boxes, self.bounds if window is None else checked(window))

    def raster(self, window: Box, width: int, height: int) -> Integers:
        """The greatest depth within each pixel, by row and column from the least y and x."""
        window = checked(window)
        xs = divided(window, 0, whole_number("The width", width, 1, _LONGEST_RASTER_SIDE))
        ys = divided(window, 1, whole_number("The height", height, 1, _LONGEST_RASTER_SIDE))
        in_view = meeting(self._boxes, window)[self._events.rectangle]
        return peaks.peaks(self._events.only(in_view), xs, ys)

    def grid(self, size: int = DEFAULT_GRID) -> Grid:
        """The baseline of size × size cells, with its two accuracies."""
        return grid.grid(self._boxes, self.bounds, size)

    def regions(self) -> list[Region]:
        """The visible regions, deepest first. Raises TooLargeError if they are too many."""
        return regions.regions(self._boxes, self._events, self._indices)

    def graph(self) -> networkx.Graph:
        """The intersection graph. Raises TooLargeError if it has too many edges."""
        import networkx

        graph = networkx.Graph()
        named = ((i, {"name": self.rectangles.name(i)}) for i in range(len(self.rectangles)))
        graph.add_nodes_from(named)
        graph.add_edges_from(regions.overlapping_pairs(self._boxes, self._indices))
        return graph
