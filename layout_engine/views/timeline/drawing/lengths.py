"""Rows of groups or sets at one timestamp: horizontal bars, as in an UpSet plot."""

from __future__ import annotations

from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.draw.text import shorten
from layout_engine.model.wording import percent
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import chart
from layout_engine.views.timeline.drawing.chart import Band, Body, Label
from layout_engine.views.timeline.drawing.side import shared_prefix

_WIDTH, _LONGEST = 640, 300  # of the body, and of a bar
_ROW_HEIGHTS, _USUAL_HEIGHT = (17, 28), 510
_BAR_SHARE = 0.68  # of a row's height
_SIZE, _GAP = 11, 6
_SPARE = 50  # for the number selected
_COLOUR = "#56626f"


def lengths(record: TimelineRecord, total: int) -> Body:
    """`total` is the number of all elements, which percentages are of."""
    [counts], names = record["counts"], record["rows"]
    least, most = _ROW_HEIGHTS
    height = min(most, max(least, _USUAL_HEIGHT // max(1, len(names))))
    rows, thickness = chart.stacked([height] * len(names)), _BAR_SHARE * height
    own = [count for count, name in zip(counts, names, strict=True) if "other" not in name]
    largest = max(own or counts, default=0) or 1
    prefix = shared_prefix(list({each for name in names for each in name.get("sets", ())}))
    bands, numbers = [], []
    for i, (count, name, row) in enumerate(zip(counts, names, rows, strict=True)):
        text, length = f"{count:,} ({percent(count, total)})", _LONGEST * count / largest
        if count > largest:  # to scale, the gathered rest would flatten every other bar
            text, length = f"{text}, too many for a bar on this scale", 0
        paint: Paint = chart.BAR if "other" in name else _COLOUR
        if len(sets := name.get("sets", [])) == 1:
            paint = SetPaint(sets[0])
        if record.get("of") != "sets" and sets:  # in a wide matrix, a dot is far from its name
            words = " & ".join(name.removeprefix(prefix) for name in sets)
            text = shorten(f"{text} · {words}", _SIZE, _WIDTH - _SPARE - length)
        top = row.middle - thickness / 2
        bands.append(Band("length", 0, top, length, top, thickness, paint, 0, i, i, count))
        numbers.append(Label(text, length + _GAP * bool(length), row.middle, _SIZE, anchor="start"))
    return Body(_WIDTH, rows, bands, numbers, [])
