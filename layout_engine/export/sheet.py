"""Diagrams with their titles and notes: frame by frame, or side by side on one sheet."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import accumulate
from statistics import fmean

from layout_engine.document.types import Document
from layout_engine.draw.geometry import grown, hull, moved, shifted
from layout_engine.draw.scene import FAINT, Box, Mark, Scene, Shape, Show, Text
from layout_engine.draw.text import shorten
from layout_engine.export.notes import notes
from layout_engine.model.errors import InputError
from layout_engine.model.wording import listed
from layout_engine.views.registry import VIEWS

# Lengths are diagram units.
_MARGIN = 16  # round each frame
_GUTTER = 32  # between the margins of neighbouring frames
_TITLE_SIZE = 28
_TITLE_HEIGHT = 48
_RULE_DEPTH = 34  # from the top of a title to the line under it
_NOTES_GAP = 10
_NARROWEST_NOTES = 280
_ASPECT = 1.5  # width / height that a sheet aims for
_EMPTY_CELL_PENALTY = 1.5  # times the share of empty cells, against the log of the aspect's error


def frame_scene(document: Document, index: int, show: Show | None = None) -> Scene:
    """One frame, with its title (the mark with the key "title") and its notes close to it."""
    [(_, diagram)] = _diagrams(document, [index], show)
    return _captioned(document, index, diagram, diagram.box)


def sheet(
    document: Document,
    timestamps: Iterable[str] | None = None,
    show: Show | None = None,
) -> Scene:
    """The chosen frames, or all, in a grid at one scale. Keys start with the frame's position."""
    if (whole := VIEWS[document["view"]].picture(document, show or {})) is not None:
        return Scene(grown(whole.box, _MARGIN), whole.marks)
    diagrams = _diagrams(document, frame_indices(document, timestamps), show)
    sizes = [(d.box[2] - d.box[0], d.box[3] - d.box[1] + _TITLE_HEIGHT) for _, d in diagrams]
    columns = _columns(len(diagrams), *map(fmean, zip(*sizes, strict=True)))
    rows = [_row(document, diagrams[i : i + columns]) for i in range(0, len(diagrams), columns)]
    cells = [cell for row in rows for cell in row]
    widths = [max(c.box[2] - c.box[0] for c in cells[i::columns]) for i in range(columns)]
    lefts = list(accumulate((width + _GUTTER for width in widths), initial=0.0))
    marks: list[Mark] = []
    boxes: list[Box] = []
    y = 0.0
    for row in rows:
        for x, width, cell in zip(lefts, widths, row, strict=False):
            dx, dy = x - cell.box[0], y - cell.box[1]
            marks += [moved(mark, dx, dy, f"{len(boxes)}/") for mark in cell.marks]
            if len(cells) > 1:
                marks.append(_rule(f"{len(boxes)}/rule", x, y, width))
            boxes.append(shifted(cell.box, dx, dy))
        y = hull(boxes[-len(row) :])[3] + _GUTTER
    return Scene(hull(boxes), tuple(marks))


def frame_indices(document: Document, timestamps: Iterable[str] | None) -> list[int]:
    """Where the timestamps are among the document's frames. None means all."""
    index = {frame["timestamp"]: i for i, frame in enumerate(document["frames"])}
    try:
        return [index[timestamp] for timestamp in (index if timestamps is None else timestamps)]
    except KeyError as error:
        known = listed([repr(timestamp) for timestamp in index], 12)
        remedy = "Leave it out: the data is static" if "" in index else f"It has {known}"
        raise InputError(f"The layout has no timestamp {error.args[0]!r}. {remedy}.") from None


def _diagrams(
    document: Document, indices: Iterable[int], show: Show | None
) -> list[tuple[int, Scene]]:
    view = VIEWS[document["view"]]
    return [(i, view.scene(document, i, show or {})) for i in indices]


def _plane(diagrams: Iterable[Scene]) -> Box:
    return hull(diagram.box for diagram in diagrams if diagram.marks)


def _row(document: Document, diagrams: Sequence[tuple[int, Scene]]) -> list[Scene]:
    """Frames under titles on one line, so that what holds still is at one height in all."""
    top = _plane(diagram for _, diagram in diagrams)[1]
    return [
        _captioned(document, index, d, (d.box[0], top, d.box[2], d.box[3] if d.marks else top))
        for index, d in diagrams
    ]


def _rule(key: str, x: float, y: float, width: float) -> Shape:
    """A line under a cell's title, which shows how far the frame's parts may reach."""
    y += _MARGIN + _RULE_DEPTH
    ends = (x + _MARGIN, y), (x + width - _MARGIN, y)
    return Shape(key=key, role="note", rings=(ends,), closed=False, stroke=FAINT)


def _captioned(document: Document, index: int, diagram: Scene, plane: Box) -> Scene:
    """The diagram with its title above the plane, and its notes below."""
    frame = document["frames"][index]
    left, top, right, bottom = plane
    width = max(right - left, _NARROWEST_NOTES)
    marks = list(diagram.marks)
    if frame["timestamp"]:
        top -= _TITLE_HEIGHT
        title = shorten(frame["timestamp"], _TITLE_SIZE, width)
        y = top + _TITLE_SIZE / 2
        marks.append(Text(key="title", role="note", text=title, x=left, y=y, size=_TITLE_SIZE))
    drawn = {e for mark in diagram.marks if mark.role == "element" for e in mark.elements}
    below = notes(frame, _remark(document, index), width, drawn)
    if below.marks:
        marks += [moved(mark, left, bottom + _NOTES_GAP) for mark in below.marks]
        bottom += _NOTES_GAP + below.box[3]
    return Scene(grown((left, top, left + width, bottom), _MARGIN), tuple(marks))


def _remark(document: Document, index: int) -> str:
    if len(document["frames"][index]["empty_sets"]) == len(document["sets"]):
        return "No element is in a set."
    return VIEWS[document["view"]].remark(document, index)


def _columns(count: int, width: float, height: float) -> int:
    """The number of columns that gives a well-filled sheet of about the wanted aspect."""

    def badness(columns: int) -> float:
        rows = math.ceil(count / columns)
        aspect = columns * max(width, _NARROWEST_NOTES) / (rows * height)
        empty = 1 - count / (rows * columns)
        return abs(math.log(aspect / _ASPECT)) + _EMPTY_CELL_PENALTY * empty

    return min(range(1, count + 1), key=badness)
