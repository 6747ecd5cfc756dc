"""A layout as a Plotly figure, for notebooks.

A figure runs no script of ours, so its text fits the size that it opens at and keeps that size
when zoomed. The HTML page scales its text.
"""

from __future__ import annotations

import cmath
import html
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, product
from typing import TypedDict

import numpy as np
import plotly.graph_objects as go

from layout_engine.draw.geometry import extent, sides, wound
from layout_engine.draw.measure import POINTS
from layout_engine.draw.scene import FAINT, INK, Dot, Image, Mark, Paint, Point, Scene, Shape, Text
from layout_engine.draw.style import WHITE, Style, channels
from layout_engine.draw.text import ANCHORS, text_width
from layout_engine.draw.writers.font import font_families
from layout_engine.export.measured import Sheets
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices
from layout_engine.model.dataset import Dataset

_WIDEST_PIXELS = 1400
_LEAST_TEXT_SCALE = 0.45  # below this nothing could be read, so the figure grows instead
_BASELINE_DROP = 0.1  # em; Plotly sets "middle" text this much too high for our font
_POSITIONS = {"start": "middle right", "middle": "middle center", "end": "middle left"}
_TARGET_PITCH, _MOST_TARGETS = 22, 10  # units between a group's unseen points; how many in a row


class Datum(TypedDict):
    """The `customdata` of a point: its group, or on a label its set."""

    sets: list[str]
    count: int
    timestamp: str


_Data = Callable[[Mark], Datum | None]


def figure(made: Sheets, options: ExportOptions) -> go.Figure:
    """One timestamp, or all of them in a grid."""
    scene, style = made.scene, options.style(made.document, "svg")
    x0, y0, x1, y1 = scene.box
    scale = min(1.0, max(_LEAST_TEXT_SCALE, _WIDEST_PIXELS / (x1 - x0)))
    scale = made.scale / POINTS["px"] if made.scale else scale
    return go.Figure(
        list(_traces(scene, style, scale, _data(made, options))),
        go.Layout(
            template="none",
            width=round((x1 - x0) * scale),
            height=round((y1 - y0) * scale),
            margin={"l": 0, "r": 0, "t": 0, "b": 0},
            xaxis={"range": [x0, x1], "visible": False},
            yaxis={"range": [y1, y0], "visible": False, "scaleanchor": "x"},
            images=[_image(mark) for mark in scene.marks if isinstance(mark, Image)],
            annotations=[
                _slanted(m, style, scale) for m in scene.marks if isinstance(m, Text) and m.angle
            ],
            showlegend=False,
            dragmode="pan",
            hovermode="closest",
            hoverlabel={"bgcolor": WHITE, "bordercolor": FAINT, "font": {"color": INK}},
        ),
    )


def _data(made: Sheets, options: ExportOptions) -> _Data:
    data = Dataset.as_drawn(made.document)
    frames = [data.frames[i].whole() for i in frame_indices(made.document, options.timestamp)]
    sizes = [({g.sets: g.size for g in frame.groups}, frame.set_sizes()) for frame in frames]

    def datum(mark: Mark) -> Datum | None:
        cell, _, key = mark.key.partition("/")
        if not (mark.sets and cell.isdecimal()):
            return None
        (groups, totals), timestamp = sizes[int(cell)], frames[int(cell)].timestamp
        of_set = mark.role in ("set", "label", "dot") or key.startswith("total:")
        count = totals[mark.sets[0]] if of_set else groups.get(frozenset(mark.sets), 0)
        return {"sets": list(mark.sets), "count": count, "timestamp": timestamp}

    return datum


def _traces(scene: Scene, style: Style, scale: float, data: _Data) -> Iterator[go.Scatter]:
    marks = [mark for mark in scene.marks if style.shows(mark)]
    shapes = (mark for mark in marks if isinstance(mark, Shape) and mark.rings)
    for _, alike in groupby(shapes, _looks):
        yield _shapes(list(alike), style, scale)
    if targets := [dot for mark in marks if mark.role == "group" for dot in _targets(mark)]:
        unseen = {"size": _TARGET_PITCH * scale, "opacity": 0}
        yield _points(targets, [dot.y for dot in targets], data).update(
            mode="markers", marker=unseen
        )
    if dots := [mark for mark in marks if isinstance(mark, Dot)]:
        sizes = [2 * dot.radius * scale for dot in dots]
        colours = [_css(style, dot.fill, dot.opacity) for dot in dots]
        marker = {"size": sizes, "color": colours, "opacity": 1, "line": {"width": 0}}
        yield _points(dots, [dot.y for dot in dots], data).update(mode="markers", marker=marker)
    # Detail text would be a tangle at this size. Its marks' dots tell the names on hover.
    if texts := [m for m in marks if isinstance(m, Text) and not (m.detail or m.angle)]:
        yield _points(texts, [text.y + _BASELINE_DROP * text.size for text in texts], data).update(
            mode="text",
            text=[f"<b>{_literal(t.text)}</b>" if t.bold else _literal(t.text) for t in texts],
            textposition=[_POSITIONS[text.anchor] for text in texts],
            textfont={
                "family": font_families(),
                "size": [max(1.0, text.size * scale) for text in texts],
                "color": [_css(style, text.colour, text.opacity) for text in texts],
            },
        )


def _targets(group: Mark) -> list[Dot]:
    """Plotly reports clicks on points and not on fills, so a group is strewn with points."""
    if not (isinstance(group, Shape) and group.rings):
        return []
    from shapely import Polygon, contains_xy

    box = extent(group)
    counts = (min(_MOST_TARGETS, math.ceil(side / _TARGET_PITCH)) for side in sides(box))
    xs, ys = (np.linspace(box[i], box[i + 2], 2 * n + 1)[1::2] for i, n in enumerate(counts))
    points = np.array(list(product(xs, ys))).reshape(-1, 2)
    inside = sum(contains_xy(Polygon(ring), points) for ring in group.rings if len(ring) > 2) % 2
    meaning = Dot(key=group.key, role="group", sets=group.sets, hint=group.hint, x=0, y=0, radius=0)
    return [replace(meaning, x=x, y=y) for x, y in points[np.flatnonzero(inside)].tolist()]


def _looks(shape: Shape) -> tuple[object, ...]:
    """Cards never overlap, so a run of them can be one trace. Other shapes stay apart."""
    apart = None if shape.role == "group" else shape.key
    return apart, shape.fill, shape.stroke, shape.stroke_width, shape.dashed, shape.opacity


def _shapes(shapes: Sequence[Shape], style: Style, scale: float) -> go.Scatter:
    first = shapes[0]
    points: list[Point | tuple[None, None]] = []
    for ring in (ring for shape in shapes for ring in wound(shape)):
        points += [*ring, *(ring[:1] if first.closed else ()), (None, None)]
    return go.Scatter(
        x=[x for x, _ in points],
        y=[y for _, y in points],
        mode="lines" if first.stroke else "none",
        line={
            "color": first.stroke and _css(style, first.stroke, first.opacity),
            "width": first.stroke_width * scale,
            "dash": "dash" if first.dashed else "solid",
            "simplify": False,
        },
        fill="toself" if first.fill else "none",
        fillcolor=first.fill and _css(style, first.fill, first.opacity),
        hoverinfo="skip",
    )


def _points(marks: Sequence[Dot] | Sequence[Text], ys: Sequence[float], data: _Data) -> go.Scatter:
    return go.Scatter(
        x=[mark.x for mark in marks],
        y=ys,
        customdata=list(map(data, marks)),
        hovertext=[_hint(mark) for mark in marks],
        hoverinfo=["text" if mark.hint else "skip" for mark in marks],
    )


def _slanted(text: Text, style: Style, scale: float) -> go.layout.Annotation:
    """A trace cannot turn its text. An annotation can, and is placed by its middle."""
    reach = (0.5 - ANCHORS[text.anchor]) * text_width(text.text, text.size)
    middle = complex(text.x, text.y) + cmath.rect(reach, -math.radians(text.angle))
    colour = _css(style, text.colour, text.opacity)
    return go.layout.Annotation(
        text=_literal(text.text),
        x=middle.real,
        y=middle.imag,
        xanchor="center",
        yanchor="middle",
        textangle=-text.angle,
        showarrow=False,
        font={"family": font_families(), "size": max(1.0, text.size * scale), "color": colour},
    )


def _image(mark: Image) -> go.layout.Image:
    x0, y0, x1, y1 = mark.box
    place = {"x": x0, "y": y0, "sizex": x1 - x0, "sizey": y1 - y0, "xref": "x", "yref": "y"}
    return go.layout.Image(source=mark.uri, opacity=mark.opacity, **place)


def _hint(mark: Mark) -> str:
    return "<br>".join(map(_literal, mark.hint.split("\n")))


def _literal(text: str) -> str:
    """Plotly reads text as pseudo-HTML, and in a notebook what is between dollars as TeX."""
    return html.escape(text, quote=False).replace("$", "&#36;")


def _css(style: Style, paint: Paint, opacity: float) -> str:
    colour, alpha = style.resolve(paint)
    red, green, blue = (round(255 * channel) for channel in channels(colour))
    return f"rgba({red},{green},{blue},{alpha * opacity:.3f})"
