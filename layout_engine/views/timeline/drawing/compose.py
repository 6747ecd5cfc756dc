"""Chooses the chart for a timeline, and says how to read it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from layout_engine.draw.colours import value_colours
from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted, percent, plural, singular
from layout_engine.views.timeline.document import RowKind, TimelineRecord
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import MARGIN, Body, Chart, amounts, stacked
from layout_engine.views.timeline.drawing.histories import histories
from layout_engine.views.timeline.drawing.lengths import lengths
from layout_engine.views.timeline.drawing.naming import row_name, set_names
from layout_engine.views.timeline.drawing.side import RowNames
from layout_engine.views.timeline.drawing.streams import streams, widest_number

_SIDE_SHARE, _SIDE_SHARE_ALONE = 0.42, 0.6  # the most of a given width
_BARS = {
    "groups": "the {many} in exactly its row's sets",
    "intersections": "all {many} in its row's sets, whatever else they are in",
    "sets": "a set's {many}",
}


def chart(
    record: TimelineRecord, data: Dataset, width: float | None = None, height: float = math.inf
) -> Chart:
    """The width and the height are those of the names and the body together."""
    kind, alone = record.get("of", "groups"), len(data.frames) == 1
    widest = math.inf if width is None else width * (_SIDE_SHARE_ALONE if alone else _SIDE_SHARE)
    pitch = Axis(data.timestamps, None if width is None else width - widest).pitch
    bleed = 0.0 if alone else max(0.0, (widest_number(record, data) - pitch) / 2)
    names = RowNames(record, data, widest, max(MARGIN, bleed + MARGIN / 3))
    draft = names.side(stacked([0] * len(record["rows"])))
    room = None if width is None else width - draft.width - bleed
    if kind == "elements":
        body = histories(record, data, Axis(data.timestamps, room))
    elif alone:
        body = lengths(record, data, room, height - draft.header)
    else:
        body = streams(record, data, Axis(data.timestamps, room), height - draft.header)
    side = names.side(body.rows)
    notes = [f"{note}." for note in (*_left_out(record, data, body), *side.notes)]
    return Chart(side, body, reading(kind, data), notes, _keys(kind, data, body))


def reading(kind: RowKind, data: Dataset) -> str:
    alone = len(data.frames) == 1
    if kind == "elements":
        one = f"A bar is one of the {singular(data.noun)}'s sets."
        return one if alone else "A bar is a time in a set, and a grey one a time in none."
    verb = f"sums {data.weight_column or 'the weights'} over" if data.weighted else "counts"
    parts = f", by {data.colour_by}" if data.by_values else ""
    bar = f"A bar {verb} {_BARS[kind].format(many=plural(data.noun))}{parts}."
    if alone or kind == "intersections" or data.panels:
        return bar
    if not data.has_flows:
        return f"{bar} The data has only counts, so who moved is not known."
    if kind == "sets":
        return f"{bar} Those that join fade in, and those that leave fade out."
    colours = (
        "" if parts else " A ribbon has the colour of the set joined, or is dark if they only left."
    )
    return f"{bar}{colours} Those that appear or vanish fade."


def _left_out(record: TimelineRecord, data: Dataset, body: Body) -> Iterator[str]:
    kind, rows = record.get("of", "groups"), record["rows"]
    if kind == "intersections":
        yield f"Rows overlap: one {singular(data.noun)} can be in several, so they do not add up"
    elif rows and "other" in rows[-1]:
        held = sum(sizes[-1] for sizes in amounts(record))
        share = percent(held, sum(frame.whole().magnitude for frame in data.frames))
        whole = data.weight_column or "weight" if data.weighted else plural(data.noun)
        what = "" if kind == "elements" else f", with {share} of the {whole}"
        yield f"The last row gathers {row_name(rows[-1], kind, data)}{what}"
    if minor := [band.amount for band in body.bands if band.kind == "minor"]:
        drawn = [band for band in body.bands if band.kind == "move"]
        share = percent(sum(minor), sum(minor) + sum(band.amount for band in drawn))
        strong = ", and unusual ones are strong" * (len({band.opacity for band in drawn}) > 1)
        yield (
            f"The largest moves have ribbons{strong}. Stubs at the bars gather "
            f"{counted(len(minor), 'smaller move')}, with {share} of the movement"
        )
    if any(band.kind == "break" for band in body.bands):
        yield "A broken bar is not to scale"


def _keys(kind: RowKind, data: Dataset, body: Body) -> list[tuple[str, Paint]]:
    if kind != "elements":
        return list(value_colours(data.by_values).items())
    spelled = (band.paint.name for band in body.bands if isinstance(band.paint, SetPaint))
    names = set_names(data)
    return [(names[name], SetPaint(name)) for name in data.ordered(spelled)]
