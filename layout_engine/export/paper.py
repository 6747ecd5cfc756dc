"""A layout on A4 or Letter pages: one or a few timestamps on each, all at one scale.

A page is a scene in the units of its captions, which are of one size on any paper. Only the
diagrams shrink to fit.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.geometry import extent, hull, moved, placed, sides
from layout_engine.draw.scene import MUTED, Box, Mark, Scene, Text
from layout_engine.draw.text import NAME_SIZE, shorten
from layout_engine.export.captions import MOST_NEWS, Captions, Panel, title
from layout_engine.export.options import MOST_ON_PAGE, PAPERS
from layout_engine.export.paragraphs import NOTE_SIZE
from layout_engine.export.sheet import GAP, frame_indices, heading, plane
from layout_engine.model.errors import InputError

POINTS_PER_UNIT = 0.625  # notes are then 7.5 pt
_LEAST_NAME_POINTS = 6.0
_READABLE = _LEAST_NAME_POINTS / (NAME_SIZE * POINTS_PER_UNIT)  # a diagram's scale
_LEAST_SCALE, _GREATEST_SCALE = 0.05, 1.4
_WORTH_SHARING = 0.9  # of the scale that frames could have, each in a place of its own
_MARGIN, _GUTTER = 58, 32
_NARROWEST_CELL = 240
_MOST_NAMES = 16  # in a note


@dataclass(frozen=True, slots=True)
class _Plan:
    """The page, its cells, and in a cell the room above the diagram and the diagram's scale."""

    page: tuple[float, float]
    columns: int
    rows: int
    cell: tuple[float, float]
    head: float
    scale: float
    plane: Box | None  # that all frames share, so that what holds still is in one place


def pages(captions: Captions, progress: Callable[[float], None]) -> Iterator[Scene]:
    options = captions.options
    width, height = (side / POINTS_PER_UNIT for side in PAPERS[options.page or "a4"])
    sheets = [(width, height), (height, width)]
    indices = frame_indices(captions.document, options.timestamp)
    if (picture := captions.picture()) is not None:
        yield _picture_page(captions, picture, indices, sheets)
        return
    panels = captions.panels(indices)
    plan = _chosen_plan(captions, panels, sheets)
    count = options.per_page or plan.columns * plan.rows
    for first in range(0, len(panels), count):
        progress(first / len(panels))
        shown = panels[first : first + count]
        marks: list[Mark] = []
        for i, panel in enumerate(shown):
            row, column = divmod(i, plan.columns)
            x, y = column * (plan.cell[0] + _GUTTER), row * (plan.cell[1] + _GUTTER)
            cell = _cell(captions, panel, plan)
            marks += [moved(mark, _MARGIN + x, _MARGIN + y, f"{i}/") for mark in cell]
        folio = f"{first // count + 1} / {math.ceil(len(panels) / count)}" if panels[count:] else ""
        marks += _foot(captions, [panel.index for panel in shown], plan.page, marks, folio)
        yield Scene((0, 0, *plan.page), tuple(marks))


def _chosen_plan(
    captions: Captions, panels: Sequence[Panel], sheets: Sequence[tuple[float, float]]
) -> _Plan:
    """As few pages as keep the names readable, and on those the greatest scale."""

    def best(count: int) -> _Plan | None:
        plans = [
            _plan(captions, panels, page, columns, math.ceil(count / columns))
            for page in sheets
            for columns in range(1, count + 1)
            if count % columns == 0 or captions.options.per_page
            if (page[0] - 2 * _MARGIN) / columns >= _NARROWEST_CELL
        ]
        return max(plans, key=lambda plan: round(plan.scale, 2), default=None)

    if captions.options.per_page is not None:
        chosen = best(min(captions.options.per_page, len(panels)))
        if chosen is None or (chosen.scale < _LEAST_SCALE and chosen.columns * chosen.rows > 1):
            raise InputError(
                f"per_page is {captions.options.per_page}, which leaves no room for the diagrams "
                "beside their captions. Use fewer, or leave the captions out (changes)."
            )
        return chosen
    chosen = best(1)
    assert chosen is not None
    for count in range(2, min(MOST_ON_PAGE, len(panels) + 1) + 1):
        plan = best(count)
        if plan is None or plan.scale < _READABLE:
            break
        if math.ceil(len(panels) / count) < math.ceil(len(panels) / (chosen.columns * chosen.rows)):
            chosen = plan
    return chosen


def _plan(
    captions: Captions, panels: Sequence[Panel], page: tuple[float, float], columns: int, rows: int
) -> _Plan:
    inner = page[0] - 2 * _MARGIN
    # A page's own line may be a little longer than that of all frames.
    footer = captions.footer([panel.index for panel in panels], 0.85 * inner).box[3] + GAP
    width = (inner + _GUTTER) / columns - _GUTTER
    height = (page[1] - 2 * _MARGIN - footer + _GUTTER) / rows - _GUTTER
    head = max(_heading(captions, panel, width, columns * rows).box[3] for panel in panels) + GAP
    foot = max(captions.notes(panel, width, _MOST_NAMES).box[3] for panel in panels) + GAP
    room = width, height - head - foot
    shared, apart = (
        _fitting(plane(panels), *room),
        min(_fitting(p.diagram.box, *room) for p in panels),
    )
    if shared >= _WORTH_SHARING * apart:
        return _Plan(page, columns, rows, (width, height), head, shared, plane(panels))
    return _Plan(page, columns, rows, (width, height), head, apart, None)


def _heading(captions: Captions, panel: Panel, width: float, cells: int) -> Scene:
    """The more timestamps share a page, the less is told of each."""
    if captions.data.timestamps[panel.index]:
        return heading(captions, panel, width, True, min(MOST_NEWS, MOST_ON_PAGE // cells) or 1)
    return title(captions.data.name, width)


def _fitting(box: Box, width: float, height: float) -> float:
    across, down = (max(side, 1.0) for side in sides(box))
    return min(_GREATEST_SCALE, width / across, height / down)


def _cell(captions: Captions, panel: Panel, plan: _Plan) -> list[Mark]:
    width, box = plan.cell[0], plan.plane or panel.diagram.box
    bottom = plan.head + max(0.0, panel.diagram.box[3] - box[1]) * plan.scale + GAP
    return [
        *_heading(captions, panel, width, plan.columns * plan.rows).marks,
        *placed(captions.diagram(panel), box, 0, plan.head, plan.scale),
        *(moved(mark, 0, bottom) for mark in captions.notes(panel, width, _MOST_NAMES).marks),
    ]


def _picture_page(
    captions: Captions,
    picture: Scene,
    indices: Sequence[int],
    sheets: Sequence[tuple[float, float]],
) -> Scene:
    def scale(page: tuple[float, float]) -> float:
        width, height = (side - 2 * _MARGIN for side in page)
        return _fitting(picture.box, width, height - captions.footer(indices, width).box[3] - GAP)

    page = max(sheets, key=scale)
    marks = placed(picture, picture.box, _MARGIN, _MARGIN, scale(page))
    return Scene((0, 0, *page), (*marks, *_foot(captions, indices, page, marks, "")))


def _foot(
    captions: Captions,
    indices: Sequence[int],
    page: tuple[float, float],
    body: Sequence[Mark],
    folio: str,
) -> list[Mark]:
    """The footer under the body, and in the margin the data's name and the page's number."""
    right, bottom = page[0] - _MARGIN, page[1] - _MARGIN
    footer = captions.footer(indices, right - _MARGIN)
    top = min(hull(map(extent, body))[3] + GAP, bottom - footer.box[3])
    text, y = shorten(captions.data.name, NOTE_SIZE, right / 2), bottom + NOTE_SIZE
    name = Text(key="name", role="note", text=text, x=_MARGIN, y=y, size=NOTE_SIZE, colour=MUTED)
    number = replace(name, key="folio", text=folio, x=right, anchor="end")
    return [*(moved(mark, _MARGIN, top) for mark in footer.marks), name, number]
