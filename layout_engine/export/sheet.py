"""Diagrams with their titles and notes: frame by frame, or side by side on one sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate
from statistics import fmean

from layout_engine.document.types import Document
from layout_engine.draw.geometry import grown, hull, moved, placed, scaled, sides
from layout_engine.draw.scene import Box, Mark, Scene, Show
from layout_engine.export.captions import MOST_NEWS, Captions, Panel, rule, title
from layout_engine.export.notes import notes
from layout_engine.export.options import ExportOptions
from layout_engine.export.paragraphs import stacked
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
MARGIN = 16  # round a sheet
GAP = 12  # between a diagram and its words
NARROWEST_NOTES = 280
_NARROWEST_CELL = 360
_GUTTERS = (64, 44)  # between columns, and between rows
_USUAL_HEADING = 100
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


def sheet(document: Document, options: ExportOptions | None = None) -> Scene:
    """The chosen frame, or all in a grid at one scale, over what is to be said of them all."""
    captions = Captions(document, options or ExportOptions())
    indices = frame_indices(document, captions.options.timestamp)
    if (picture := captions.picture()) is not None:
        return with_footer(captions, picture, indices)
    panels = captions.panels(indices)
    scale = max(panel.diagram.text_scale for panel in panels)
    panels = [replace(panel, diagram=scaled(panel.diagram, 1 / scale)) for panel in panels]
    return scaled(with_footer(captions, grid(captions, panels, _columns(panels)), indices), scale)


def grid(captions: Captions, panels: Sequence[Panel], columns: int) -> Scene:
    """Keys start with the frame's position."""
    widths = [
        max(_NARROWEST_CELL, *(sides(panel.diagram.box)[0] for panel in panels[i::columns]))
        for i in range(min(columns, len(panels)))
    ]
    lefts = list(accumulate((width + _GUTTERS[0] for width in widths), initial=0.0))
    rows = []
    for first in range(0, len(panels), columns):
        row = panels[first : first + columns]
        heads = [
            heading(captions, p, w, len(panels) > 1) for p, w in zip(row, widths, strict=False)
        ]
        # What holds still is at one height in all frames of a row.
        top, depth = plane(row)[1], max(head.box[3] for head in heads)
        depth += GAP if depth else 0
        marks: list[Mark] = []
        height = 0.0
        for i, (panel, head) in enumerate(zip(row, heads, strict=True)):
            x0, _, _, y1 = panel.diagram.box
            bottom = depth + (y1 - top + GAP if panel.diagram.marks else 0)
            below = captions.notes(panel, widths[i])
            cell = [
                *head.marks,
                *(moved(mark, -x0, depth - top) for mark in captions.diagram(panel).marks),
                *(moved(mark, 0, bottom) for mark in below.marks),
            ]
            marks += [moved(mark, lefts[i], 0, f"{first + i}/") for mark in cell]
            height = max(height, bottom + below.box[3])
        rows.append(Scene((0, 0, lefts[-1] - _GUTTERS[0], height), tuple(marks)))
    return stacked(rows, _GUTTERS[1])


def heading(
    captions: Captions, panel: Panel, width: float, ruled: bool, most: int = MOST_NEWS
) -> Scene:
    line = [rule("rule", width)] if ruled else []
    return stacked(
        [captions.title(panel, width), *line, captions.news(panel, width, most)], GAP / 3
    )


def with_footer(captions: Captions, body: Scene, indices: Sequence[int], remark: str = "") -> Scene:
    width, height = sides(body.box)
    at_origin = Scene((0, 0, width, height), placed(body, body.box, 0, 0))
    footer = captions.footer(indices, max(width, NARROWEST_NOTES), remark)
    whole = stacked([at_origin, footer], GAP)
    return Scene(grown(whole.box, MARGIN), whole.marks)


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


def _columns(panels: Sequence[Panel]) -> int:
    """The number of columns that gives a well-filled sheet of about the wanted aspect."""
    width, height = map(fmean, zip(*(sides(panel.diagram.box) for panel in panels), strict=True))

    def badness(columns: int) -> float:
        rows = math.ceil(len(panels) / columns)
        aspect = columns * max(width, _NARROWEST_CELL) / (rows * (height + _USUAL_HEADING))
        empty = 1 - len(panels) / (rows * columns)
        return abs(math.log(aspect / _ASPECT)) + _EMPTY_CELL_PENALTY * empty

    return min(range(1, len(panels) + 1), key=badness)
