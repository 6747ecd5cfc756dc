"""Rows of groups or sets at one timestamp: horizontal bars, as in an UpSet plot."""

from __future__ import annotations

import math
from collections.abc import Sequence

from layout_engine.draw.colours import value_colours
from layout_engine.draw.scene import Paint
from layout_engine.draw.style import WHITE
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import percent
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import chart
from layout_engine.views.timeline.drawing.chart import Band, Body, Label
from layout_engine.views.timeline.drawing.naming import in_words
from layout_engine.views.timeline.drawing.ribbons import own_paint

_WIDTH, _BAR_SHARE_OF_WIDTH, _SHORTEST = 720, 0.48, 24  # of the body, and of its longest bar
_ROW_HEIGHTS, _USUAL_HEIGHT = (16, 28), 570
_BAR_SHARE = 0.68  # of a row's height
_GAP = 6
_BROKEN, _BREAKS, _BREAK = 1.12, (0.9, 0.93), 2  # of the longest bar; of a broken one; units
_LEAST_FOR_WORDS = 380  # the width of a body that also names its rows
_COLOUR = "#56626f"
SEPARATOR = " · "  # before a row's name


def lengths(
    record: TimelineRecord, data: Dataset, width: float | None = None, height: float = math.inf
) -> Body:
    [counts], [amounts], names = record["counts"], chart.amounts(record), record["rows"]
    least, most = _ROW_HEIGHTS
    pitch = min(most, max(least, min(height, _USUAL_HEIGHT) // max(1, len(names))))
    rows, thickness = chart.stacked([pitch] * len(names)), _BAR_SHARE * pitch
    width, broken, total = (
        width or _WIDTH,
        chart.oversized(record),
        data.frames[0].whole().magnitude,
    )
    texts = [f"{chart.written(amount, data)} ({percent(amount, total)})" for amount in amounts]
    largest = max((a for i, a in enumerate(amounts) if i not in broken), default=0) or 1
    # A selection writes "9 of" before a number.
    spare = max((text_width(f"{text.split()[0]} of ", TEXT_SIZE) for text in texts), default=0)
    room = width - spare - _GAP - max((text_width(text, TEXT_SIZE) for text in texts), default=0)
    worded = record.get("of") != "sets" and width >= _LEAST_FOR_WORDS
    longest = max(_SHORTEST, min(room, _BAR_SHARE_OF_WIDTH * width) if worded else room)
    longest /= _BROKEN if broken else 1
    bands, numbers = [], []
    for i, (text, name, row) in enumerate(zip(texts, names, rows, strict=True)):
        length = longest * (_BROKEN if i in broken else amounts[i] / largest)
        paint: Paint = own_paint(record, i, _COLOUR) if name.get("sets") else chart.BAR
        if worded and name.get("sets"):  # in a wide matrix, a dot is far from its name
            left = width - spare - length - _GAP - text_width(text + SEPARATOR, TEXT_SIZE)
            words = in_words(name["sets"], data, left)
            text += SEPARATOR + words if words else ""
        top, weight = row.middle - thickness / 2, amounts[i] if data.weighted else None
        bands.append(
            Band("length", 0, top, length, top, thickness, paint, 0, i, i, counts[i], 1, weight)
        )
        numbers.append(Label(text, length + _GAP, row.middle, anchor="start"))
    return Body(width, rows, [*bands, *_over(bands, record, data, broken)], numbers, [])


def _over(
    bars: Sequence[Band], record: TimelineRecord, data: Dataset, broken: set[int]
) -> list[Band]:
    """The bars' parts and breaks."""
    paints = list(value_colours(data.by_values).values())
    divisions = zip(bars, record["by"][0], strict=True) if "by" in record else ()
    parts = [part for bar, by in divisions for part in chart.divided(bar, by, paints)]
    gaps = ((bars[i], share * bars[i].x1) for i in sorted(broken) for share in _BREAKS)
    return parts + [bar._replace(kind="break", x0=x, x1=x + _BREAK, paint=WHITE) for bar, x in gaps]
