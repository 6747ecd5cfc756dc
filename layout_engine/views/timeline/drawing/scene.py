"""A timeline's chart as a scene, with the share of some elements marked if that is asked for."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from layout_engine.draw.scene import (
    Dot,
    Mark,
    Paint,
    Point,
    Scene,
    SetPaint,
    Shape,
    Text,
    rectangle,
)
from layout_engine.draw.text import shorten, text_width
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import cohort
from layout_engine.views.timeline.drawing.chart import QUIET, STRIPE, Band, Chart, Label
from layout_engine.views.timeline.drawing.compose import chart
from layout_engine.views.timeline.drawing.side import row_name
from layout_engine.views.timeline.rows import timeline

_MOST_HINTS = 3000  # more would only swell a file
_DIMMED = 0.35  # what is not highlighted
_BACK_TO_FRONT = ("stay", "appear", "vanish", "move", "bar", "length", "spell")
_FADE_SLICES, _NARROWEST_SLICE = 16, 2.5
_UNITS_PER_SEGMENT, _MOST_SEGMENTS = 2.5, 32  # of a curve
_NOTE_SIZE, _NOTE_LINE, _WIDEST_KEY, _MOST_KEYS = 11, 17, 220, 60


def scene(data: Dataset, record: TimelineRecord, highlight: Collection[str] = ()) -> Scene:
    chosen = cohort.elements_of(data, highlight)
    if chosen and record.get("of") == "elements":
        record = timeline(data, "elements", len(record["rows"]), chosen)
    drawn = chart(record, data)
    side, body = drawn.side, drawn.body
    shown = [label for label in (*body.labels, *body.numbers) if label.stretch <= 1]
    right = max([body.width, side.overhang, *map(_right_end, shown)])
    marks: list[Mark] = [_stripes("stripes", drawn, range(0, len(body.rows), 2), right, STRIPE)]
    marked = [i for i, row in enumerate(record["rows"]) if row.get("element") in chosen]
    marks += [_stripes("chosen", drawn, marked, 0, cohort.SELECTED_STAY)] if marked else []
    shared = bool(chosen) and record.get("of") != "elements"
    marks += _shapes("band", body.bands, _DIMMED if shared else 1)
    notes = list(drawn.notes)
    if shared:
        shares, numbers = cohort.shares(body, record, data, chosen)
        marks += _shapes("share", shares, 1)
        shown = [label for label in (*body.labels, *numbers) if label.stretch <= 1]
        right = max([right, *map(_right_end, shown)])
        notes.append(cohort.NOTE)
    marks += _hints(body.bands, record, data)
    marks += [*side.marks, *(_text(f"label:{i}", label) for i, label in enumerate(shown))]
    spelled = (b.paint for b in body.bands if b.kind == "spell" and isinstance(b.paint, SetPaint))
    keys = data.ordered(paint.name for paint in spelled)
    below, bottom = _footer(keys, " ".join(notes), (-side.width, body.height + _NOTE_LINE), right)
    return Scene((-side.width, -side.header, right, bottom), (*marks, *below))


def outline(band: Band) -> tuple[Point, ...]:
    """Two S-curves. They part sideways where they are steep, so a ribbon keeps its thickness."""
    run, fall = band.x1 - band.x0, band.y1 - band.y0
    segments = math.ceil(
        min(_MOST_SEGMENTS, math.hypot(run, fall) / _UNITS_PER_SEGMENT, abs(fall) * 4)
    )
    parting = min(band.thickness * 2 / 3, run / 4) * fall / math.hypot(run, fall) if fall else 0

    def edge(drop: float, shift: float) -> Iterator[Point]:
        middle = (band.x0 + band.x1) / 2 + shift
        for i in range(max(1, segments) + 1):
            t = i / max(1, segments)
            x = (1 - t) ** 3 * band.x0 + 3 * t * (1 - t) * middle + t**3 * band.x1
            yield x, band.y0 + drop + fall * t * t * (3 - 2 * t)

    return (*edge(0, parting), *reversed([*edge(band.thickness, -parting)]))


def _shapes(key: str, bands: Iterable[Band], opacity: float) -> Iterator[Shape]:
    """Bands that look alike share a shape, unless they might cross, which would cut holes."""
    batches: dict[tuple[int, Paint, float, int], list[tuple[Point, ...]]] = defaultdict(list)
    crossing: Counter[tuple[int, Paint]] = Counter()
    for band in bands:
        depth, layer = _BACK_TO_FRONT.index(band.kind), 0
        if band.kind == "move":
            layer = crossing[band.at, band.paint] = crossing[band.at, band.paint] + 1
        for piece, strength in _pieces(band):
            batches[depth, band.paint, strength, layer].append(outline(piece))
    ordered = sorted(batches.items(), key=lambda item: item[0][0])
    for i, ((_, paint, strength, _), rings) in enumerate(ordered):
        yield Shape(
            key=f"{key}:{i}",
            role="note",
            rings=tuple(rings),
            fill=paint,
            opacity=opacity * strength,
        )


def _pieces(band: Band) -> list[tuple[Band, float]]:
    """The band with its opacity; one that fades, in slices."""
    if band.kind not in ("appear", "vanish"):
        return [(band, band.opacity)]
    slices = min(_FADE_SLICES, math.ceil((band.x1 - band.x0) / _NARROWEST_SLICE))
    width, strengths = (band.x1 - band.x0) / slices, [(i + 0.5) / slices for i in range(slices)]
    return [
        (band._replace(x0=band.x0 + i * width, x1=band.x0 + (i + 1) * width), strength)
        for i, strength in enumerate(strengths if band.kind == "appear" else strengths[::-1])
    ]


def _stripes(key: str, drawn: Chart, rows: Iterable[int], right: float, fill: str) -> Shape:
    places = (drawn.body.rows[row] for row in rows)
    boxes = ((-drawn.side.width, top, right, top + height) for top, height in places)
    rings = tuple(ring for box in boxes for ring in rectangle(box))
    return Shape(key=key, role="note", rings=rings, fill=fill)


def _hints(bands: Sequence[Band], record: TimelineRecord, data: Dataset) -> Iterator[Dot]:
    """Bars share their shapes, so an unseen dot on each carries its tooltip in SVG and Plotly."""
    bars = [(band, band.source) for band in bands if band.kind == "bar" and band.source is not None]
    names = [row_name(row, record.get("of", "groups")) for row in record["rows"]]
    for bar, row in bars if len(bars) <= _MOST_HINTS else ():
        hint = f"{names[row]}\n{counted(bar.number, 'element')} at {data.frames[bar.at].timestamp}"
        x, y, radius = (bar.x0 + bar.x1) / 2, bar.y0 + bar.thickness / 2, min(8, bar.x1 - bar.x0)
        yield Dot(key=f"{bar.at}:{row}", role="note", hint=hint, opacity=0, x=x, y=y, radius=radius)


def _text(key: str, label: Label) -> Text:
    text, x, y, size, _, paint, anchor = label
    return Text(key=key, role="note", text=text, x=x, y=y, size=size, colour=paint, anchor=anchor)


def _right_end(label: Label) -> float:
    return label.x + text_width(label.text, label.size) * (1 if label.anchor == "start" else 0.5)


def _footer(
    sets: Sequence[str], sentences: str, start: Point, right: float
) -> tuple[list[Mark], float]:
    """The sets' colours, and the notes, in lines. Returns also where they end."""
    left, y = start
    x, line = left, Text(key="", role="note", text="", x=left, y=0, size=_NOTE_SIZE, colour=QUIET)
    marks: list[Mark] = []
    for name in sets[:_MOST_KEYS]:
        text = shorten(name, _NOTE_SIZE, _WIDEST_KEY)
        width = text_width(text, _NOTE_SIZE) + 2.5 * _NOTE_SIZE
        if x > left and x + width > right:
            x, y = left, y + _NOTE_LINE
        radius, fill = _NOTE_SIZE / 2.5, SetPaint(name)
        marks.append(
            Dot(key=f"key:{name}", role="note", x=x + radius, y=y, radius=radius, fill=fill)
        )
        marks.append(replace(line, key=f"key-name:{name}", text=text, x=x + 3 * radius, y=y))
        x += width
    if len(sets) > _MOST_KEYS:
        sentences += f" The colours of {len(sets) - _MOST_KEYS:,} more sets are not listed."
    lines = [""]
    for word in sentences.split():
        if lines[-1] and left + text_width(f"{lines[-1]} {word}", _NOTE_SIZE) > right:
            lines.append("")
        lines[-1] = f"{lines[-1]} {shorten(word, _NOTE_SIZE, right - left)}".lstrip()
    y += _NOTE_LINE * bool(sets)
    marks += [
        replace(line, key=f"note:{i}", text=text, y=y + i * _NOTE_LINE)
        for i, text in enumerate(lines)
    ]
    return marks, y + (len(lines) - 0.5) * _NOTE_LINE
