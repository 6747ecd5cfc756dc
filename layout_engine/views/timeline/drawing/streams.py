"""Rows of groups or sets over time: a bar at each timestamp, and the flows between the bars."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from layout_engine.draw.colours import value_colours
from layout_engine.draw.style import WHITE
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import chart, ribbons
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import DIGITS, LINE, Band, Body, Label, Row
from layout_engine.views.timeline.drawing.salience import salience

_USUAL_HEIGHT = 640  # of all rows, if their numbers leave room
_LEAST_INK, _LEAST_INK_IN_ROOM = 330, 0.3  # all rows' largest bars together; as a share of a room
_THICKEST_ELEMENT, _THICKEST_BAR = 16, 220
_BROKEN_BAR, _BREAK, _BREAK_DEPTH, _BREAK_SLOPE = 32, 2.2, 8.5, 4.5
_FLOOR, _HEADROOM = 2, 1.5  # below and above a row's bars
_NUMBER_GAP, _AIRY_GAP, _BUSY_GAP = 5, 34, 80  # between numbers: few timestamps, many, and stubs
_TINT = 0.42  # the opacity of a set's bar, under its number
_FEW_SETS = 15  # with more, joins and leaves share a line
_FEW_TIMESTAMPS = 12  # with more, a number that did not change is not written again


def streams(record: TimelineRecord, data: Dataset, axis: Axis, height: float = math.inf) -> Body:
    """The rows are higher than `height` only if their numbers need it."""
    amounts, broken, parted = chart.amounts(record), chart.oversized(record), "by" in record
    peaks = [max(sizes) for sizes in zip(*amounts, strict=True)]
    of_sets = record.get("of") == "sets"
    lines = (1 + (len(peaks) <= _FEW_SETS)) if of_sets and record["flows"] else 0
    caps = [_BROKEN_BAR if row in broken else math.inf for row in range(len(peaks))]

    def heights(scale: float) -> list[float]:
        thickest = (min(peak * scale, cap) for peak, cap in zip(peaks, caps, strict=True))
        return [_height(each, parted) + LINE * lines for each in thickest]

    own = [peak for row, peak in enumerate(peaks) if row not in broken]
    scale = _THICKEST_BAR / max(own) if any(own) else 1.0
    scale = scale if data.weighted else min(scale, _THICKEST_ELEMENT)
    least_ink = min(_LEAST_INK, _LEAST_INK_IN_ROOM * height)
    while scale * sum(own) > least_ink and sum(heights(scale)) > min(height, _USUAL_HEIGHT):
        scale *= 0.97
    rows = chart.stacked(heights(scale))
    bars = {
        (at, row): _bar(record, axis, rows[row], min(size * scale, caps[row]), at, row)
        for at, sizes in enumerate(amounts)
        for row, size in enumerate(sizes)
        if record["counts"][at][row]
    }
    salient = salience(record)
    flows = ribbons.flow_bands(record, bars, axis, scale, salient)
    many = _BUSY_GAP if salient.minor else _AIRY_GAP
    gap = _NUMBER_GAP if len(amounts) <= _FEW_TIMESTAMPS else many
    rooms = axis.rooms(widest_number(record, data) + gap)
    numbers = bar_numbers(list(bars.values()), data, axis, rooms, above=parted)
    numbers += ribbons.ribbon_numbers(flows, salient, numbers, data, axis.width)
    if of_sets:
        numbers += _turnover(record, data, rows, axis, lines)
    bands = [*flows, *ribbons.stubs(flows, bars, scale), *bars.values()]
    bands += _parts(record, data, flows, bars)
    bands += (_break(bar) for (_, row), bar in bars.items() if bar.amount * scale > caps[row])
    return Body(axis.width, rows, bands, numbers, axis.ticks(), rooms)


def widest_number(record: TimelineRecord, data: Dataset) -> float:
    texts = {chart.written(size, data) for sizes in chart.amounts(record) for size in sizes}
    return max((text_width(text, TEXT_SIZE) for text in texts), default=0.0)


def bar_numbers(
    bars: Sequence[Band], data: Dataset, axis: Axis, rooms: Sequence[float], *, above: bool = False
) -> list[Label]:
    """The amounts, each in its bar or just above."""
    texts = {(bar.at, bar.source): chart.written(bar.amount, data) for bar in bars}
    last = len(axis.timestamps) - 1

    def is_news(at: int, row: int | None) -> bool:
        if last < _FEW_TIMESTAMPS or at in (0, last):
            return True
        return any(texts.get((t, row)) != texts[at, row] for t in range(at - axis.stride(at), at))

    def y(bar: Band) -> float:
        if bar.thickness == _BROKEN_BAR and not above:
            return bar.y0 + (bar.thickness + _BREAK_DEPTH + _BREAK) / 2
        return bar.y0 + (bar.thickness if bar.thickness >= DIGITS and not above else -LINE) / 2

    return [
        Label(texts[bar.at, bar.source], axis.x(bar.at), y(bar), rooms[bar.at])
        for bar in bars
        if is_news(bar.at, bar.source)
    ]


def _height(thickest: float, parted: bool) -> float:
    """A thin bar needs a line above it for its number, and so does one of many colours."""
    under = max(chart.THINNEST, thickest if parted else min(thickest, DIGITS))
    return max(thickest, under + LINE) + _FLOOR + _HEADROOM


def _bar(record: TimelineRecord, axis: Axis, place: Row, size: float, at: int, row: int) -> Band:
    thickness = max(size, chart.THINNEST)
    top, x, half = place.top + place.height - _FLOOR - thickness, axis.x(at), axis.bar_width / 2
    count = record["counts"][at][row]
    bar = Band("bar", x - half, top, x + half, top, thickness, chart.BAR, at, row, row, count)
    if record.get("of") in ("sets", "intersections") and "by" not in record:
        bar = bar._replace(paint=ribbons.own_paint(record, row, chart.QUIET), opacity=_TINT)
    return bar._replace(weight=record["weights"][at][row]) if "weights" in record else bar


def _break(bar: Band) -> Band:
    y0, y1 = bar.y0 + _BREAK_DEPTH, bar.y0 + _BREAK_DEPTH - _BREAK_SLOPE
    return bar._replace(kind="break", y0=y0, y1=y1, thickness=_BREAK, paint=WHITE, opacity=1.0)


def _parts(
    record: TimelineRecord, data: Dataset, flows: Sequence[Band], bars: ribbons.Bars
) -> Iterator[Band]:
    if "by" not in record:
        return
    paints = list(value_colours(data.by_values).values())
    for flow, band in zip(record["flows"], flows, strict=True):
        if band.kind == "move":
            yield from chart.divided(band, flow.get("by", ()), paints)
    for (at, row), bar in bars.items():
        yield from chart.divided(bar, record["by"][at][row], paints)


def _turnover(
    record: TimelineRecord, data: Dataset, rows: Sequence[Row], axis: Axis, lines: int
) -> Iterator[Label]:
    """How many joined and left a set at each step: "+3" and "−1", on one line or two."""
    texts: list[dict[tuple[int, int], str]] = [{} for _ in rows]  # by step and line
    for flow in sorted(record["flows"], key=lambda flow: flow["to"] is None):
        step, source, target = flow["step"], flow["from"], flow["to"]
        amount = chart.written(chart.amount_of(flow), data)
        if source is None and target is not None:
            texts[target][step, 0] = f"+{amount}"
        elif target is None and source is not None:
            before = texts[source].get((step, lines - 1), "")
            texts[source][step, lines - 1] = f"{before} −{amount}".lstrip()
    for row, own in zip(rows, texts, strict=True):
        widest = max((text_width(text, TEXT_SIZE) for text in set(own.values())), default=0)
        stretch = (widest + 2) / axis.pitch  # all of a row or none, as a gap would mean no change
        for (step, line), text in own.items():
            yield Label(
                text, axis.x(step + 0.5), row.top + (0.6 + line) * LINE, stretch, chart.QUIET
            )
