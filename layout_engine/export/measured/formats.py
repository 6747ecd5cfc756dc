"""The ways in which a figure's diagrams can share its sheet, or its pages."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.geometry import sides
from layout_engine.draw.measure import POINTS, points
from layout_engine.export.captions import MOST_NEWS, Captions, Panel
from layout_engine.export.options import MOST_ON_PAGE, PAPERS, ExportOptions
from layout_engine.export.sheet import GUTTERS, Grid, column_choices, plane
from layout_engine.views.packing import Size

EDGE = 4  # diagram units round a figure that is made to measure
PAGE_MARGIN = 36.0  # points
NARROWEST_CELL = 110  # diagram units, for its words
_MOST_NAMES = 10  # in a note under a diagram
_MOST_EMPTY = 0.3  # cells for each panel, where the height is free
_FEW_PANELS = 12  # more have a caption of one sentence, and none if that saves the page
# A figure whose height is free is first held to a journal's page, or to its proportions.
_PAGE_HEIGHT, _PAGE_ASPECT = 247 * POINTS["mm"], 1.35
_CELL_OF_LONG_FIGURE = 240  # units, at least: one that needs more than a page has as many as fit


@dataclass(frozen=True, slots=True)
class Format:
    """A figure's sides in points, of which one may be infinite, and how its panels stand."""

    width: float
    height: float
    columns: int
    count: int  # of panels on a sheet
    most_news: int
    paper: tuple[float, float] | None = None

    def grids(self, captions: Captions, panels: Sequence[Panel], width: float) -> list[Grid]:
        """One for each sheet, so many units wide with its edges."""
        widths = [self.cell(width)] * self.columns
        sheets = (panels[i : i + self.count] for i in range(0, len(panels), self.count))
        return [Grid(captions, each, widths, self.most_news, _MOST_NAMES) for each in sheets]

    def cell(self, width: float) -> float:
        return (width - 2 * EDGE + GUTTERS[0]) / self.columns - GUTTERS[0]

    def least_width(self, panels: Sequence[Panel]) -> float:
        """In units, for every diagram to fit its column."""
        cell = max(NARROWEST_CELL, *(sides(panel.diagram.box)[0] for panel in panels))
        return self.columns * (cell + GUTTERS[0]) - GUTTERS[0] + 2 * EDGE

    def needed_height(self, captions: Captions, panels: Sequence[Panel], width: float) -> float:
        return max(grid.height for grid in self.grids(captions, panels, width)) + 2 * EDGE

    def room(self, captions: Captions, panels: Sequence[Panel], scale: float) -> Size:
        """What the words leave for one diagram, at so many points for each unit."""
        width = self.width / scale
        if self.height == math.inf:
            return Size(self.cell(width))
        grids = self.grids(
            captions, panels, self.least_width(panels) if width == math.inf else width
        )
        inner = self.height / scale - 2 * EDGE
        return Size(self.cell(width), min(grid.room_for_diagram(inner) for grid in grids))


def sides_of(options: ExportOptions) -> tuple[float, float]:
    """The figure's width and height in points; infinite where they are free."""
    width, height = (
        points(side) if isinstance(side, str) else math.inf
        for side in (options.width, options.height)
    )
    return width, height


def page_sides(options: ExportOptions) -> list[tuple[float, float, tuple[float, float]]]:
    """The figure's sides on the paper, upright and on its side, each with that paper."""
    upright, (width, height) = PAPERS[options.page or "a4"], sides_of(options)
    papers = [p for p in (upright, upright[::-1]) if p[0] >= width or width == math.inf]
    return [
        (
            width if width < math.inf else p[0] - 2 * PAGE_MARGIN,
            min(height, p[1] - 2 * PAGE_MARGIN),
            p,
        )
        for p in papers
    ]


def usual_news(captions: Captions, panels: Sequence[Panel]) -> int:
    """Sentences under each diagram, where there is room."""
    if not captions.options.captions or all(panel.before is None for panel in panels):
        return 0
    return MOST_NEWS if len(panels) == 1 else 2 if len(panels) <= _FEW_PANELS else 1


def choices(captions: Captions, panels: Sequence[Panel]) -> list[list[Format]]:
    """Formats to try, the preferred first. Each list concedes more than the one before it."""
    options, count, most_news = captions.options, len(panels), usual_news(captions, panels)
    if options.page is not None:
        return [_on_pages(options, panels, most_news)]
    width, height = sides_of(options)
    counts = [min(options.columns, count)] if options.columns else column_choices(panels)
    every = [Format(width, height, columns, count, most_news) for columns in counts]
    cells = {each: each.cell(width / options.least_scale) for each in every}
    formats = [each for each in every if cells[each] >= NARROWEST_CELL] or [
        max(every, key=cells.__getitem__)
    ]
    if height < math.inf:
        formats = _largest_first(formats, panels)
        lengths = dict.fromkeys([most_news, min(1, most_news), 0])
        return [[replace(each, most_news=news) for each in formats] for news in lengths]
    if len(formats) == 1:
        return [formats]
    filled = [each for each in formats if -count % each.columns < _MOST_EMPTY * count] or formats
    page = max(_PAGE_HEIGHT, _PAGE_ASPECT * width)
    lengths = dict.fromkeys([most_news, most_news if count <= _FEW_PANELS else 0])
    on_page = [[replace(each, height=page, most_news=news) for each in filled] for news in lengths]
    longer = [each for each in formats if cells[each] >= _CELL_OF_LONG_FIGURE]
    return [*on_page, *([each] for each in sorted(longer, key=cells.__getitem__) or formats[:1])]


def _on_pages(options: ExportOptions, panels: Sequence[Panel], most_news: int) -> list[Format]:
    """As few pages as can be. The more timestamps share one, the less is told of each."""
    counts = [options.per_page] if options.per_page else range(MOST_ON_PAGE, 0, -1)
    formats = [
        Format(width, height, columns, count, max(1, min(most_news, MOST_ON_PAGE // count)), paper)
        for count in dict.fromkeys(min(each, len(panels)) for each in counts)
        for columns in ([min(options.columns, count)] if options.columns else range(1, count + 1))
        for width, height, paper in page_sides(options)
    ]
    ranked = _largest_first(formats, panels)
    return sorted(ranked, key=lambda each: math.ceil(len(panels) / each.count))


def _largest_first(formats: Sequence[Format], panels: Sequence[Panel]) -> list[Format]:
    """By how large diagrams of these proportions could be, with a fifth more height for words."""
    across, down = (max(side, 1.0) for side in sides(plane(panels)))

    def scale(each: Format) -> tuple[float, int]:
        rows = math.ceil(each.count / each.columns)
        fitting = min(each.width / each.columns / across, each.height / rows / (1.2 * down))
        return fitting, -rows * each.columns

    return sorted(formats, key=scale, reverse=True)
