"""Chooses the chart for a timeline, and says how to read it."""

from __future__ import annotations

from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import percent
from layout_engine.views.timeline.document import RowKind, TimelineRecord
from layout_engine.views.timeline.drawing.chart import Chart
from layout_engine.views.timeline.drawing.histories import histories
from layout_engine.views.timeline.drawing.lengths import lengths
from layout_engine.views.timeline.drawing.side import row_name, side
from layout_engine.views.timeline.drawing.streams import streams

_OF_ELEMENTS = "A bar is a time in a set, and a grey one a time in none"
_ALONE = {
    "groups": "A bar counts the elements that are in exactly its row's sets",
    "sets": "A bar counts a set's elements",
    "elements": "A bar is one of the element's sets",
}
_OVER_TIME = {
    "groups": "A bar counts those in exactly its row's sets. A ribbon has the colour of the set "
    "joined, or is dark if they only left. Those that appear or vanish fade",
    "sets": "A bar counts a set's elements. Those that join fade in, and those that leave fade out",
    "elements": _OF_ELEMENTS,
}
_NO_RIBBONS = "The data has only counts, so who moved is not known"


def chart(record: TimelineRecord, data: Dataset) -> Chart:
    kind, alone = record.get("of", "groups"), len(data.frames) == 1
    if kind == "elements":
        body = histories(record, data)
    elif alone:
        body = lengths(record, data.frames[0].whole().size)
    else:
        body = streams(record, data.timestamps)
    names = side(record, body.rows, data)
    notes = [f"{note}." for note in (_gathered(record, data), names.note) if note]
    return Chart(names, body, [reading(kind, data), *notes])


def reading(kind: RowKind, data: Dataset) -> str:
    if len(data.frames) == 1:
        return f"{_ALONE[kind]}."
    return f"{_ALONE[kind]}. {_NO_RIBBONS}." if data.only_counts else f"{_OVER_TIME[kind]}."


def _gathered(record: TimelineRecord, data: Dataset) -> str:
    if not record["rows"] or "other" not in record["rows"][-1]:
        return ""
    kind = record.get("of", "groups")
    held = sum(sizes[-1] for sizes in record["counts"])
    share = percent(held, sum(frame.whole().size for frame in data.frames))
    what = "" if kind == "elements" else f", with {share} of the elements"
    return f"The last row gathers {row_name(record['rows'][-1], kind)}{what}"
