"""Bands as the shapes of a scene."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from layout_engine.draw.scene import INK, Paint, Point, Shape
from layout_engine.views.timeline.drawing.chart import BACK_TO_FRONT, Band

_FADE_SLICES, _NARROWEST_SLICE = 16, 2.5
_UNITS_PER_SEGMENT, _MOST_SEGMENTS = 2.5, 32  # of a curve
_TRACE, _TRACE_EDGE = 2.5, 4.5  # the widths of a line, and of the dark one under it


def outline(band: Band) -> tuple[Point, ...]:
    """Two S-curves. They part sideways where they are steep, so a ribbon keeps its thickness."""
    run, fall = band.x1 - band.x0, band.y1 - band.y0
    parting = min(band.thickness * 2 / 3, run / 4) * fall / math.hypot(run, fall) if fall else 0
    upper = _curve((band.x0, band.y0), (band.x1, band.y1), parting)
    ends = (band.x0, band.y0 + band.thickness), (band.x1, band.y1 + band.thickness * band.taper)
    return (*upper, *reversed(_curve(*ends, -parting)))


def _curve(start: Point, end: Point, shift: float = 0) -> list[Point]:
    (x0, y0), (x1, y1) = start, end
    fine = min(_MOST_SEGMENTS, math.dist(start, end) / _UNITS_PER_SEGMENT, abs(y1 - y0) * 4)
    segments, middle = max(1, math.ceil(fine)), (x0 + x1) / 2 + shift
    return [
        (
            (1 - t) ** 3 * x0 + 3 * t * (1 - t) * middle + t**3 * x1,
            y0 + (y1 - y0) * t * t * (3 - 2 * t),
        )
        for t in (i / segments for i in range(segments + 1))
    ]


def band_shapes(key: str, bands: Iterable[Band], opacity: float) -> Iterator[Shape]:
    """Bands that look alike share a shape, unless they might cross, which would cut holes."""
    batches: dict[tuple[int, Paint, float, int], list[tuple[Point, ...]]] = defaultdict(list)
    crossing: Counter[tuple[int, Paint]] = Counter()
    for band in bands:
        depth, layer = BACK_TO_FRONT.index(band.kind), 0
        if band.source != band.target and band.kind in ("move", "minor", "part"):
            layer = crossing[band.at, band.paint] = crossing[band.at, band.paint] + 1
        for piece, strength in _pieces(band):
            batches[depth, band.paint, strength, layer].append(outline(piece))
    ordered = sorted(batches.items(), key=lambda item: item[0][0])
    for i, ((_, paint, strength, _), rings) in enumerate(ordered):
        shown = opacity * strength
        yield Shape(key=f"{key}:{i}", role="note", rings=tuple(rings), fill=paint, opacity=shown)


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


def trace(bars: Sequence[Band], colour: str) -> Iterator[Shape]:
    """A line through the bars, unbroken from one timestamp to the next."""
    lines: list[list[Point]] = []
    for before, bar in zip([None, *bars], bars, strict=False):
        y = bar.y0 + bar.thickness / 2
        if before is not None and before.at == bar.at - 1:
            lines[-1] += _curve(lines[-1][-1], (bar.x0, y))
        else:
            lines.append([(bar.x0, y)])
        lines[-1].append((bar.x1, y))
    rings = tuple(map(tuple, lines))
    for key, stroke, width in (("trace-edge", INK, _TRACE_EDGE), ("trace", colour, _TRACE)):
        yield Shape(
            key=key, role="note", rings=rings, closed=False, stroke=stroke, stroke_width=width
        )
