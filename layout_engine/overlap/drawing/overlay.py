"""Shading for a rectangle diagram that shows how many sets cover each place.

A diagram has few sets, so their edges make a small table of cells and NumPy counts it at once:
whoever draws a diagram never waits for the sweep line to compile.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from layout_engine.draw.geometry import hull
from layout_engine.draw.scene import MUTED, Box, Mark, Point, Shape, Text, rectangle
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.wording import counted
from layout_engine.overlap.drawing.scales import Scale
from layout_engine.overlap.limits import SCALES
from layout_engine.overlap.rectangles import Floats, cover_counts, ranked

_STOPS = ("#fdf0c8", *SCALES["heat"][:-1])  # pale at first, since whole sets lie at depth 1
_LEAST_TOP = 8
_OPACITY = 0.85
_CAPTION = "Sets that cover a place"
_SWATCH_WIDTH, _SWATCH_HEIGHT = 26.0, 12.0
_MARGIN = 14.0  # between the diagram and the legend
_MOST_SWATCHES = 12


def depth_marks(boxes: Sequence[Box]) -> list[Mark]:
    """One shape for each depth, and a legend below the boxes."""
    xs, ys, ranks = ranked(np.array(boxes, float).reshape(-1, 4))
    depths = cover_counts(ranks, len(xs), len(ys))
    found = [depth for depth in np.unique(depths).tolist() if depth > 0]
    if not found:
        return []
    shading = [
        Shape(
            key=f"depth:{depth}",
            role="overlay",
            hint=f"Covered by {counted(depth, 'set')}",
            opacity=_OPACITY,
            rings=_rings(depths == depth, xs, ys),
            fill=_shade(depth, found[-1]),
        )
        for depth in found
    ]
    return [*shading, *_legend(found[-1], *legend_box(boxes)[:2])]


def legend_box(boxes: Sequence[Box]) -> Box:
    """The room that the legend may take, which a scene has to hold."""
    left, _, _, bottom = hull(boxes)
    width = max(text_width(_CAPTION, TEXT_SIZE), min(len(boxes), _MOST_SWATCHES) * _SWATCH_WIDTH)
    top = bottom + _MARGIN
    return left, top, left + width, top + 3 * TEXT_SIZE + _SWATCH_HEIGHT


def _shade(depth: int, deepest: int) -> str:
    # A depth keeps its colour from frame to frame, until the scale has to stretch.
    return Scale(_STOPS, max(deepest, _LEAST_TOP)).colour(depth)


def _rings(cells: np.ndarray, xs: Floats, ys: Floats) -> tuple[tuple[Point, ...], ...]:
    """The outline of the chosen cells. Drawn one by one, they would show seams."""
    rows, columns = np.nonzero(np.diff(cells, axis=1, prepend=False, append=False))
    rows, starts, ends = rows[::2], columns[::2], columns[1::2]
    runs = shapely.box(xs[starts], ys[rows], xs[ends], ys[rows + 1])
    outline = shapely.simplify(shapely.union_all(runs), 0)
    rings = shapely.get_rings(shapely.get_parts(outline))
    return tuple(tuple(ring.coords[:-1]) for ring in rings)


def _legend(deepest: int, left: float, top: float) -> Iterator[Mark]:
    label = partial(Text, role="note", size=TEXT_SIZE, colour=MUTED)
    yield label(key="depth-caption", text=_CAPTION, x=left, y=top + TEXT_SIZE / 2)
    top += 1.5 * TEXT_SIZE
    shown = np.linspace(1, deepest, min(deepest, _MOST_SWATCHES)).round().astype(int).tolist()
    for place, depth in enumerate(shown):
        x = left + place * _SWATCH_WIDTH
        yield Shape(
            key=f"depth-swatch:{depth}",
            role="note",
            opacity=_OPACITY,
            rings=rectangle((x, top, x + _SWATCH_WIDTH, top + _SWATCH_HEIGHT)),
            fill=_shade(depth, deepest),
        )
        x, y = x + _SWATCH_WIDTH / 2, top + _SWATCH_HEIGHT + 0.8 * TEXT_SIZE
        yield label(key=f"depth-label:{depth}", text=str(depth), x=x, y=y, anchor="middle")
