"""Rows of elements: a thin bar for each unbroken time in a set.

assets/timeline/histories.mjs draws the same, as the selection decides which rows there are.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from layout_engine.draw.scene import INK, SetPaint
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.queries import lives
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import chart
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import Band, Body, Label
from layout_engine.views.timeline.drawing.naming import set_names

_NAMED_LANE, _THIN_LANE = 16, 5
_MOST_NAMED_LANES = 3  # in any row; with more, all bars are thin
_LEAST_ROW, _PADDING, _SEAM = 21, 3, 1
_TEXT_INDENT = 4
_STEADY = 0.35  # the opacity of a membership that never changes


class Spell(NamedTuple):
    set: str | None  # None for a time in no set
    start: int
    end: int  # exclusive
    lane: int


def spells(history: Sequence[Sequence[str] | None]) -> list[Spell]:
    """`history` has an element's sets at each timestamp, or None where it is absent."""
    ends: dict[tuple[str | None, int], int] = {}  # by set and start
    starts: dict[str | None, int] = {}  # of each set's latest spell
    for at, sets in enumerate(history):
        held: Sequence[str | None] = () if sets is None else sets or [None]
        for name in held:
            if ends.get((name, starts.get(name, at))) != at:
                starts[name] = at
            ends[name, starts[name]] = at + 1
    free_from: list[int] = []  # by lane
    placed = []
    for (name, start), end in sorted(ends.items(), key=lambda spell: (spell[0][1], -spell[1])):
        lane = next((i for i, time in enumerate(free_from) if time <= start), len(free_from))
        free_from[lane : lane + 1] = [end]
        placed.append(Spell(name, start, end, lane))
    return placed


def histories(record: TimelineRecord, data: Dataset, axis: Axis) -> Body:
    names = set_names(data)
    elements = [row["element"] for row in record["rows"] if "element" in row]
    spelled = [spells(life) for life in lives(data, elements)]
    lanes = [1 + max(spell.lane for spell in life) for life in spelled]
    lane = _NAMED_LANE if max(lanes, default=0) <= _MOST_NAMED_LANES else _THIN_LANE
    heights = [max(_LEAST_ROW, count * lane + 2 * _PADDING) for count in lanes]
    rows = chart.stacked(heights + [_LEAST_ROW] * (len(record["rows"]) - len(spelled)))
    bands, labels = [], axis.ticks()
    for row, life in enumerate(spelled):
        for name, start, end, level in life:
            x0, x1 = start * axis.pitch, end * axis.pitch - min(_SEAM, axis.pitch / 4)
            y = rows[row].middle + (level - lanes[row] / 2) * lane + _SEAM / 2
            paint = chart.STAY if name is None else SetPaint(name)
            steady = name is not None and 1 < end - start == len(data.frames)
            band = Band("spell", x0, y, x1, y, lane - _SEAM, paint, start, row, row, end - start)
            bands.append(band._replace(opacity=_STEADY) if steady else band)
            if name is not None and lane == _NAMED_LANE:
                stretch = (text_width(names[name], TEXT_SIZE) + 2 * _TEXT_INDENT) / (x1 - x0)
                middle = y + (lane - _SEAM) / 2
                ink = INK if steady else SetPaint(name, "contrast")
                labels.append(Label(names[name], (x0 + x1) / 2, middle, stretch, ink))
    numbers = []
    if len(rows) > len(spelled):
        rest = [f"{sizes[-1]:,}" for sizes in record["counts"]]
        rooms = axis.rooms(max(text_width(text, TEXT_SIZE) for text in rest) + _TEXT_INDENT)
        numbers = [
            Label(text, axis.x(at), rows[-1].middle, rooms[at], chart.QUIET)
            for at, text in enumerate(rest)
        ]
    return Body(axis.width, rows, bands, numbers, labels)
