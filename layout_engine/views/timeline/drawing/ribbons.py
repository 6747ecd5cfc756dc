"""The flows between a timeline's bars: bands, ribbons and stubs, and the numbers on them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from layout_engine.draw.scene import Paint, SetPaint
from layout_engine.draw.text import TEXT_SIZE, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.views.timeline.document import FlowRecord, TimelineRecord
from layout_engine.views.timeline.drawing import chart
from layout_engine.views.timeline.drawing.axis import Axis
from layout_engine.views.timeline.drawing.chart import THINNEST, Band, BandKind, Label, amount_of
from layout_engine.views.timeline.drawing.salience import Salience

Bars = Mapping[tuple[int, int], Band]  # by timestamp and row

_FADE_SHARE = 0.5  # of the way to the next bar
_STUB_SHARE, _LONGEST_STUB = 0.14, 9  # of that way; in units
_RIBBON, _USUAL_RIBBON, _MINOR_RIBBON, _STUB = 0.85, 0.38, 0.6, 0.6  # opacities
_MOST_OF_BROKEN = 0.7  # the share of a broken bar that those who come and go may take
_THICK, _MOST_NUMBERED_SURGES = 9, 6  # a ribbon so thick has its number, as have so many unusual
_TAG_HEIGHT, _TAG_GAP = 15, 5
_ROOMY = 2.2  # times the width of its number, for a ribbon to have that in its middle
_TAG_PLACES = (0.5, 0.38, 0.62, 0.28, 0.72)  # along a ribbon, the best first


class _Port(NamedTuple):
    top: float
    thickness: float


def flow_bands(
    record: TimelineRecord, bars: Bars, axis: Axis, scale: float, salient: Salience
) -> list[Band]:
    """A band for each flow, in the record's order."""
    flows, bands = record["flows"], []
    starts, ends = (_ports(flows, bars, scale, salient.minor, leaving=way) for way in (True, False))
    for i, flow in enumerate(flows):
        step, source, target = flow["step"], flow["from"], flow["to"]
        x0, x1 = axis.x(step) + axis.bar_width / 2, axis.x(step + 1) - axis.bar_width / 2
        kind: BandKind = "stay" if source == target else "minor" if i in salient.minor else "move"
        if source is None:
            kind, x0, starts[i] = "appear", x1 - _FADE_SHARE * (x1 - x0), ends[i]
        elif target is None:
            kind, x1, ends[i] = "vanish", x0 + _FADE_SHARE * (x1 - x0), starts[i]
        ribbon = _USUAL_RIBBON if salient.unusual and i not in salient.unusual else _RIBBON
        opacity = {"move": ribbon, "minor": _MINOR_RIBBON}.get(kind, 1.0)
        (y0, thickness), (y1, last) = starts[i], ends[i]
        what = step, source, target, flow["count"], opacity, flow.get("weight"), last / thickness
        bands.append(Band(kind, x0, y0, x1, y1, thickness, _paint(record, kind, flow), *what))
    return bands


def _ports(
    flows: Sequence[FlowRecord], bars: Bars, scale: float, minor: Collection[int], *, leaving: bool
) -> dict[int, _Port]:
    """Flows meet a bar in the order of the rows at their other ends, so they do not cross there."""
    meeting: dict[tuple[int, int], list[tuple[float, int, int]]] = defaultdict(list)
    for i, flow in enumerate(flows):
        near, far = (flow["from"], flow["to"]) if leaving else (flow["to"], flow["from"])
        if near is not None:  # those that come or go lie just above those that stay; stubs below
            rank = near - 0.5 if far is None else near + 0.5 if i in minor else far
            meeting[flow["step"] + (not leaving), near].append((rank, far or 0, i))
    ports = {}
    for place, met in meeting.items():
        bar, order = bars[place], [i for *_, i in sorted(met)]
        sizes = {
            i: scale * (amount_of(flows[i]) if leaving else _arriving(flows[i])) for i in order
        }
        if sum(sizes.values()) > bar.thickness + THINNEST:
            sizes = _squeezed(sizes, flows, bar.thickness)
        above = 0.0
        for i in order:
            ports[i] = _Port(bar.y0 + min(above, bar.thickness - THINNEST), max(sizes[i], THINNEST))
            above += sizes[i]
    return ports


def _arriving(flow: FlowRecord) -> float:
    return flow.get("weight_after", flow["count"])


def _squeezed(
    sizes: dict[int, float], flows: Sequence[FlowRecord], room: float
) -> dict[int, float]:
    """At a broken bar, the band of those who stay gives way first."""
    staying = {i for i in sizes if flows[i]["from"] == flows[i]["to"]}
    others = sum(size for i, size in sizes.items() if i not in staying)
    left = min(others, max(room * _MOST_OF_BROKEN, room - sum(sizes[i] for i in staying)))
    factor = left / others if others else 0
    return {i: room - left if i in staying else size * factor for i, size in sizes.items()}


def _paint(record: TimelineRecord, kind: BandKind, flow: FlowRecord) -> Paint:
    source, target = flow["from"], flow["to"]
    if kind == "stay":
        return chart.STAY
    if source is None or target is None:
        if record.get("of") != "sets" or "by" in record:
            return chart.TURNOVER
        return chart.LEFT_ONLY if target is None else own_paint(record, target, chart.TURNOVER)
    was, now = record["rows"][source].get("sets"), record["rows"][target].get("sets")
    if was is None or now is None or "by" in record:
        return chart.GATHERED
    return next((SetPaint(name) for name in now if name not in was), chart.LEFT_ONLY)


def own_paint(record: TimelineRecord, row: int, otherwise: str) -> Paint:
    sets = record["rows"][row].get("sets", [])
    return SetPaint(sets[0]) if len(sets) == 1 else otherwise


def stubs(bands: Sequence[Band], bars: Bars, scale: float) -> Iterator[Band]:
    """On each side of a bar, one short band for all its minor moves."""
    gathered: dict[tuple[BandKind, int, int], list[Band]] = defaultdict(list)
    for band in bands:
        if band.kind == "minor" and band.source is not None and band.target is not None:
            gathered["out", band.at, band.source].append(band)
            gathered["in", band.at, band.target].append(band)
    for (kind, at, row), own in gathered.items():
        first, leaves = own[0], kind == "out"
        length = min(_LONGEST_STUB, _STUB_SHARE * (first.x1 - first.x0))
        x, bar = first.x0 if leaves else first.x1 - length, bars[at + (not leaves), row]
        top, amount = min(b.y0 if leaves else b.y1 for b in own), sum(b.amount for b in own)
        thickness = max(THINNEST, min(scale * amount, bar.y0 + bar.thickness - top))
        source, target = (row, None) if leaves else (None, row)
        number = sum(band.number for band in own)
        weight = None if first.weight is None else amount
        place = x, top, x + length, top, thickness
        yield Band(kind, *place, chart.STUB, at, source, target, number, _STUB, weight)


def ribbon_numbers(
    bands: Sequence[Band], salient: Salience, others: Sequence[Label], data: Dataset, width: float
) -> list[Label]:
    """The amounts of thick and of unusual ribbons, each at the first place that is free."""
    ranked = sorted(
        (i for i, b in enumerate(bands) if b.kind == "move"), key=lambda i: -bands[i].amount
    )
    surges = [i for i in ranked if i in salient.unusual][:_MOST_NUMBERED_SURGES]
    thick = [i for i in ranked if bands[i].thickness >= _THICK and i not in surges]
    by_line: dict[int, list[Label]] = defaultdict(list)
    for other in others:
        by_line[int(other.y // _TAG_HEIGHT)].append(other)

    def needed(label: Label) -> float:
        """The stretch from which it touches none of the labels that are written by then."""
        line, own = int(label.y // _TAG_HEIGHT), text_width(label.text, TEXT_SIZE)
        near = (o for each in (line - 1, line, line + 1) for o in by_line[each])
        clear = (
            (o.stretch, ((own + text_width(o.text, TEXT_SIZE)) / 2 + _TAG_GAP) / apart)
            for o in near
            if abs(o.y - label.y) < _TAG_HEIGHT and (apart := max(abs(o.x - label.x), 1e-6))
        )
        return max((stretch for shows, stretch in clear if stretch > shows), default=0.0)

    labels = []
    for band in (bands[i] for i in (*surges, *thick)):
        text = chart.written(band.amount, data)
        tries = [Label(text, *_along(band, t), ribbon=band[7:10]) for t in _TAG_PLACES]
        if band.x1 - band.x0 < _ROOMY * text_width(text, TEXT_SIZE):  # it would hide its ribbon
            half = text_width(f"{text} →", TEXT_SIZE) / 2 + _TAG_GAP / 2
            (x0, y0), (x1, y1) = _along(band, 0), _along(band, 1)
            ends = (f"{text} →", x0 - half, y0), (f"→ {text}", x1 + half, y1)
            inside = (end for end in ends if half <= end[1] <= width - half)
            tries[:0] = [Label(*end, ribbon=band[7:10]) for end in inside]
        stretches = list(map(needed, tries))
        stretch = next((s for s in stretches if s <= 1), min(stretches))
        labels.append(label := tries[stretches.index(stretch)]._replace(stretch=stretch))
        by_line[int(label.y // _TAG_HEIGHT)].append(label)
    return labels


def _along(band: Band, t: float) -> tuple[float, float]:
    """A point of a ribbon's middle line."""
    x = (1 - t) ** 3 * band.x0 + 1.5 * t * (1 - t) * (band.x0 + band.x1) + t**3 * band.x1
    start, end = band.y0 + band.thickness / 2, band.y1 + band.thickness * band.taper / 2
    return x, start + (end - start) * t * t * (3 - 2 * t)
