"""Diagrams with their titles and notes: frame by frame, or side by side on one sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from statistics import fmean

from layout_engine.document.types import Document
from layout_engine.draw.geometry import grown, hull, moved, placed, sides
from layout_engine.draw.paragraphs import stacked
from layout_engine.draw.scene import FAINT, Box, Mark, Scene, Shape, Show
from layout_engine.export.callouts import SIDE_WIDTH, Callouts
from layout_engine.export.captions import MOST_NEWS, Captions, Panel, title
from layout_engine.export.notes import MOST_NAMES, notes
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
MARGIN = 16  # round a sheet that has no measure
GAP = 12  # between the diagrams and the words of the whole figure
GUTTERS = (24, 20)  # between columns, and between rows
NARROWEST_NOTES = 280
_CELL_GAP = 9  # between a diagram and its own words
_RULE_WIDTH = 0.7
_MOST_SPARE = 200
_MOST_HANG = 0.15  # of the height of a row's diagrams
_USUAL_WORDS = 100  # the height of a cell's heading and caption
_ASPECT = 1.5  # width / height that a sheet aims for
_EMPTY_CELL_PENALTY = 1.5  # times the share of empty cells, against the log of the aspect's error


def frame_scene(document: Document, index: int, show: Show | None = None) -> Scene:
    """One frame in its own place, with its title (the mark with the key "title") and its notes."""
    diagram = VIEWS[document["view"]].scene(document, index, show or {})
    left, top, right, bottom = diagram.box
    scale, marks = diagram.text_scale, list(diagram.marks)
    width = max((right - left) / scale, NARROWEST_NOTES)
    if (above := title(document["frames"][index]["timestamp"], width)).marks:
        top -= scale * (above.box[3] + GAP)
        marks += [moved(mark, left, top, scale=scale) for mark in above.marks]
    if (below := notes(document, index, diagram, width)).marks:
        marks += [moved(mark, left, bottom + scale * GAP, scale=scale) for mark in below.marks]
        bottom += scale * (GAP + below.box[3])
    return Scene(grown((left, top, left + scale * width, bottom), scale * MARGIN), tuple(marks))


@dataclass(frozen=True, slots=True)
class _Cell:
    panel: Panel
    head: Scene
    callouts: Callouts
    foot: Scene


@dataclass(frozen=True, slots=True)
class _Row:
    """What holds still is at one height in all its frames."""

    cells: Sequence[_Cell]

    @property
    def plane(self) -> Box:
        return plane(cell.panel for cell in self.cells)

    @property
    def head(self) -> float:
        height = max(cell.head.box[3] for cell in self.cells)
        return height + _CELL_GAP if height else 0.0

    def top(self, cell: _Cell) -> float:
        """Where a diagram's plane starts. One that would hang far below its title moves up."""
        own, shared = cell.panel.diagram.box[1], self.plane[1]
        return shared if 0 <= own - shared < _MOST_HANG * sides(self.plane)[1] else own

    def foot_top(self, cell: _Cell) -> float:
        """The words under the diagrams start level, unless an author's notes are in their way."""
        noted = cell.callouts.box[3] - self.top(cell) if cell.callouts.placed else 0.0
        return self.head + max(sides(self.plane)[1], noted) + _CELL_GAP * bool(cell.foot.marks)

    @property
    def height(self) -> float:
        return max(self.foot_top(cell) + cell.foot.box[3] for cell in self.cells)


@dataclass(frozen=True)
class Grid:
    """Panels in columns of the given widths, between a figure's header and its footer."""

    captions: Captions
    panels: Sequence[Panel]
    widths: Sequence[float]
    most_news: int = MOST_NEWS
    most_names: int = MOST_NAMES
    remark: str = ""

    @classmethod
    def natural(
        cls, captions: Captions, panels: Sequence[Panel], columns: int, remark: str = ""
    ) -> Grid:
        """Each column is as wide as its diagrams, with their notes beside them."""

        def width(panel: Panel) -> float:
            return sides(panel.diagram.box)[0] + SIDE_WIDTH * bool(captions.notes_at(panel.index))

        starts = range(min(columns, len(panels)))
        widths = [max(NARROWEST_NOTES, *map(width, panels[i::columns])) for i in starts]
        return cls(captions, panels, widths, remark=remark)

    @property
    def width(self) -> float:
        return sum(self.widths) + GUTTERS[0] * (len(self.widths) - 1)

    @property
    def height(self) -> float:
        words = sum(block.box[3] + GAP for block in self._ends if block.marks)
        return words + sum(row.height + GUTTERS[1] for row in self._rows) - GUTTERS[1]

    def room_for_diagram(self, height: float) -> float:
        """How high each diagram may be, for the whole to have this height."""
        diagrams = sum(sides(row.plane)[1] for row in self._rows)
        return (height - self.height + diagrams) / len(self._rows)

    def scene(self) -> Scene:
        """From the origin. The keys of a frame's marks start with its position."""
        lefts = list(accumulate((width + GUTTERS[0] for width in self.widths), initial=0.0))
        rows = []
        for number, row in enumerate(self._rows):
            marks: list[Mark] = []
            for column, cell in enumerate(row.cells):
                left, prefix = lefts[column], f"{number * len(self.widths) + column}/"
                dx, dy = (
                    left + self._indent(cell) - cell.panel.diagram.box[0],
                    row.head - row.top(cell),
                )
                drawn = (*self.captions.diagram(cell.panel).marks, *cell.callouts.marks())
                marks += [moved(mark, left, 0, prefix) for mark in cell.head.marks]
                marks += [moved(mark, dx, dy, prefix) for mark in drawn]
                marks += [moved(m, left, row.foot_top(cell), prefix) for m in cell.foot.marks]
            rows.append(Scene((0, 0, self.width, row.height), tuple(marks)))
        return stacked([self._ends[0], stacked(rows, GUTTERS[1]), self._ends[1]], GAP)

    def _indent(self, cell: _Cell) -> float:
        """A lone diagram that leaves much of the width free stands in the middle."""
        spare = self.width - sides(cell.callouts.box)[0]
        return spare / 2 if len(self.panels) == 1 and spare > _MOST_SPARE else 0.0

    @cached_property
    def _ends(self) -> tuple[Scene, Scene]:
        indices = [panel.index for panel in self.panels]
        footer = self.captions.footer(indices, self.width, self.remark)
        return self.captions.header(self.width), footer

    @cached_property
    def _rows(self) -> list[_Row]:
        columns = len(self.widths)
        starts = range(0, len(self.panels), columns)
        return [_Row(list(map(self._cell, self.panels[i:], self.widths))) for i in starts]

    def _cell(self, panel: Panel, width: float) -> _Cell:
        captions = self.captions
        head = captions.title(panel, width)
        if len(self.panels) > 1:  # a line shows how far a frame's parts may reach
            line = Shape(key="rule", role="note", rings=(((0, 0), (width, 0)),), closed=False)
            rule = Scene((0, 0, width, 1), (replace(line, stroke=FAINT, stroke_width=_RULE_WIDTH),))
            head = stacked([head, rule])
        words = captions.notes(panel, width, self.most_names)
        foot = stacked([words, captions.news(panel, width, self.most_news)])
        callouts = Callouts.of(captions.notes_at(panel.index), panel.diagram, width)
        return _Cell(panel, head, callouts, foot)


def between(header: Scene, picture: Scene, footer: Scene) -> Scene:
    """One picture with the words of the whole figure, from the origin."""
    body = Scene((0, 0, *sides(picture.box)), placed(picture, picture.box, 0, 0))
    return stacked([header, body, footer], GAP)


def plane(panels: Iterable[Panel]) -> Box:
    """The box that holds the diagrams of all these frames."""
    return hull(panel.diagram.box for panel in panels if panel.diagram.marks)


def frame_indices(document: Document, timestamp: str | None) -> list[int]:
    """Where the timestamp is among the document's frames. None means all."""
    timestamps = [frame["timestamp"] for frame in document["frames"]]
    if timestamp is None:
        return list(range(len(timestamps)))
    if timestamp not in timestamps:
        known = listed([repr(each) for each in timestamps], 12)
        remedy = "Leave it out: the data is static" if "" in timestamps else f"It has {known}"
        raise InputError(f"The layout has no timestamp {timestamp!r}. {remedy}.")
    return [timestamps.index(timestamp)]


def column_choices(panels: Sequence[Panel]) -> list[int]:
    """Numbers of columns, first those that give a well-filled sheet of about the wanted aspect."""
    width, height = map(fmean, zip(*(sides(panel.diagram.box) for panel in panels), strict=True))

    def badness(columns: int) -> float:
        rows = math.ceil(len(panels) / columns)
        aspect = columns * max(width, NARROWEST_NOTES) / (rows * (height + _USUAL_WORDS))
        empty = 1 - len(panels) / (rows * columns)
        return abs(math.log(aspect / _ASPECT)) + _EMPTY_CELL_PENALTY * empty

    # Of those that give the same number of rows, the least leaves the fewest cells empty.
    evenest = {math.ceil(len(panels) / rows) for rows in range(1, len(panels) + 1)}
    return sorted(evenest, key=badness)
