"""Rows of groups or sets over time: a bar at each timestamp, and the flows between the bars."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.draw.text import text_width
from layout_engine.views.timeline.document import FlowRecord, TimelineRecord
from layout_engine.views.timeline.drawing import chart
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import COUNT_SIZE, Band, BandKind, Body, Label, Row

_USUAL_HEIGHT = 580  # of all rows, if their numbers leave room
_LEAST_INK = 290  # the thickness of all rows' largest bars together
_THICKEST_ELEMENT, _THICKEST_BAR, _THINNEST = 14, 220, 1.0
_LINE, _DIGITS = 10, 8  # the height of a line of numbers, and of their ink
_FLOOR, _HEADROOM = 2, 1.5  # below and above a row's bars
_NUMBER_GAP, _AIRY_GAP = 4, 26  # between numbers, where timestamps are few and many
_FADE_SHARE = 0.6  # of the way to the next bar
_TINT, _RIBBON = 0.42, 0.85  # opacities: of a set's bar, under its number; of a ribbon
_FEW_SETS = 15  # with more, joins and leaves share a line
_FEW_TIMESTAMPS = 12  # with more, a number that did not change is not written again


def streams(record: TimelineRecord, timestamps: Sequence[str]) -> Body:
    axis, counts = Axis(timestamps), record["counts"]
    peaks = [max(sizes) for sizes in zip(*counts, strict=True)]
    of_sets = record.get("of") == "sets"
    lines = (1 + (len(peaks) <= _FEW_SETS)) if of_sets and record["flows"] else 0
    scale = _scale(peaks, lines)
    rows = chart.stacked([_height(peak * scale, lines) for peak in peaks])
    bars = {
        (at, row): _bar(axis, rows[row], size * scale, at, row, size)
        for at, sizes in enumerate(counts)
        for row, size in enumerate(sizes)
        if size
    }
    flows = list(_flows(record, bars, axis, scale))
    gap = _NUMBER_GAP if len(counts) <= _FEW_TIMESTAMPS else _AIRY_GAP
    rooms = axis.rooms(text_width(f"{max(peaks, default=0):,}", COUNT_SIZE) + gap)
    numbers = bar_numbers(list(bars.values()), counts, axis, rooms)
    if of_sets:
        bars = {
            (at, row): bar._replace(paint=_own_paint(record, row, chart.QUIET), opacity=_TINT)
            for (at, row), bar in bars.items()
        }
        numbers += _turnover(record, rows, axis, lines)
    return Body(axis.width, rows, [*flows, *bars.values()], numbers, axis.ticks(), rooms)


def bar_numbers(
    bars: Sequence[Band], counts: Sequence[Sequence[int]], axis: Axis, rooms: Sequence[float]
) -> list[Label]:
    """The counts, each in its bar or just above."""

    def is_news(at: int, row: int) -> bool:
        if len(counts) <= _FEW_TIMESTAMPS or at in (0, len(counts) - 1):
            return True
        return any(sizes[row] != counts[at][row] for sizes in counts[at - axis.stride(at) : at])

    return [
        Label(f"{size:,}", axis.x(bar.at), _number_y(bar), stretch=rooms[bar.at])
        for bar in bars
        if bar.source is not None
        and (size := counts[bar.at][bar.source])
        and is_news(bar.at, bar.source)
    ]


def _number_y(bar: Band) -> float:
    return bar.y0 + (bar.thickness if bar.thickness >= _DIGITS else -_LINE) / 2


def _height(thickest: float, lines: int) -> float:
    """A thin bar needs a line above it for its number. `lines` are for joins and leaves."""
    return max(thickest, min(thickest, _DIGITS) + _LINE) + _FLOOR + _HEADROOM + _LINE * lines


def _scale(peaks: Sequence[int], lines: int) -> float:
    """The thickness of one element: as much as lets the rows fit the usual height."""
    if not any(peaks):
        return 1.0
    scale = min(_THICKEST_ELEMENT, _THICKEST_BAR / max(peaks))
    while scale * sum(peaks) > _LEAST_INK:
        if sum(_height(peak * scale, lines) for peak in peaks) <= _USUAL_HEIGHT:
            break
        scale *= 0.97
    return scale


def _bar(axis: Axis, place: Row, thickness: float, at: int, row: int, size: int) -> Band:
    thickness = max(thickness, _THINNEST)
    top, x, half = place.top + place.height - _FLOOR - thickness, axis.x(at), axis.bar_width / 2
    return Band("bar", x - half, top, x + half, top, thickness, chart.BAR, at, row, row, size)


def _flows(
    record: TimelineRecord, bars: dict[tuple[int, int], Band], axis: Axis, scale: float
) -> Iterator[Band]:
    """Flows meet a bar in the order of the rows at their other ends, so they do not cross there."""
    flows = record["flows"]
    starts, ends = _ports(flows, bars, leaving=True), _ports(flows, bars, leaving=False)
    for i, flow in enumerate(flows):
        step, source, target, count = flow["step"], flow["from"], flow["to"], flow["count"]
        x0, x1 = axis.x(step) + axis.bar_width / 2, axis.x(step + 1) - axis.bar_width / 2
        kind: BandKind = "stay" if source == target else "move"
        if source is None:
            kind, x0, starts[i] = "appear", x1 - _FADE_SHARE * (x1 - x0), ends[i]
        elif target is None:
            kind, x1, ends[i] = "vanish", x0 + _FADE_SHARE * (x1 - x0), starts[i]
        thickness, paint = max(count * scale, _THINNEST), _paint(record, kind, source, target)
        place, opacity = (x0, starts[i], x1, ends[i]), _RIBBON if kind == "move" else 1.0
        yield Band(kind, *place, thickness, paint, step, source, target, count, opacity)


def _ports(
    flows: Sequence[FlowRecord], bars: dict[tuple[int, int], Band], *, leaving: bool
) -> dict[int, float]:
    """The top of each flow, by its index, where it leaves or enters a bar."""
    meeting: dict[tuple[int, int], list[tuple[float, int]]] = defaultdict(list)
    for i, flow in enumerate(flows):
        near, far = (flow["from"], flow["to"]) if leaving else (flow["to"], flow["from"])
        if near is not None:  # those that come or go lie just above those that stay
            meeting[flow["step"] + (not leaving), near].append(
                (near - 0.5 if far is None else far, i)
            )
    tops = {}
    for place, met in meeting.items():
        bar, above = bars[place], 0
        for _, i in sorted(met):
            tops[i] = bar.y0 + min(bar.thickness * above / bar.number, bar.thickness - _THINNEST)
            above += flows[i]["count"]
    return tops


def _paint(record: TimelineRecord, kind: BandKind, source: int | None, target: int | None) -> Paint:
    if kind == "stay":
        return chart.STAY
    if source is None or target is None:
        if record.get("of") != "sets":
            return chart.TURNOVER
        return chart.LEFT_ONLY if target is None else _own_paint(record, target, chart.TURNOVER)
    was, now = record["rows"][source].get("sets"), record["rows"][target].get("sets")
    if was is None or now is None:
        return chart.GATHERED
    return next((SetPaint(name) for name in now if name not in was), chart.LEFT_ONLY)


def _own_paint(record: TimelineRecord, row: int, otherwise: str) -> Paint:
    sets = record["rows"][row].get("sets")
    return SetPaint(sets[0]) if sets else otherwise


def _turnover(
    record: TimelineRecord, rows: Sequence[Row], axis: Axis, lines: int
) -> Iterator[Label]:
    """How many joined and left a set at each step: "+3" and "−1", on one line or two."""
    size = COUNT_SIZE - 1
    texts: list[dict[tuple[int, int], str]] = [{} for _ in rows]  # by step and line
    for flow in sorted(record["flows"], key=lambda flow: flow["to"] is None):
        step, source, target, count = flow["step"], flow["from"], flow["to"], flow["count"]
        if source is None and target is not None:
            texts[target][step, 0] = f"+{count:,}"
        elif target is None and source is not None:
            before = texts[source].get((step, lines - 1), "")
            texts[source][step, lines - 1] = f"{before} −{count:,}".lstrip()
    for row, own in zip(rows, texts, strict=True):
        widest = max((text_width(text, size) for text in set(own.values())), default=0)
        stretch = (widest + 1) / axis.pitch  # all of a row or none, as a gap would mean no change
        for (step, line), text in own.items():
            y = row.top + (0.7 + line) * _LINE
            yield Label(text, axis.x(step + 0.5), y, size, stretch, chart.QUIET)
