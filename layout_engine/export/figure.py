"""A layout as a Plotly figure, for notebooks.

A figure runs no script of ours, so its text fits the size that it opens at and keeps that size
when zoomed. The HTML page scales its text.
"""

from __future__ import annotations

import cmath
import html
import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import plotly.graph_objects as go

from layout_engine.document.types import Document
from layout_engine.draw.scene import Dot, Image, Mark, Paint, Point, Scene, Shape, Text
from layout_engine.draw.style import Style, channels
from layout_engine.draw.text import ANCHORS, FAMILY, text_width
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import sheet

_FAMILIES = f"{FAMILY}, Arial, DejaVu Sans, sans-serif"
_WIDEST_PIXELS = 1400
_LEAST_TEXT_SCALE = 0.45  # below this nothing could be read, so the figure grows instead
_BASELINE_DROP = 0.1  # em; Plotly sets "middle" text this much too high for our font
_POSITIONS = {"start": "middle right", "middle": "middle center", "end": "middle left"}


def figure(document: Document, options: ExportOptions) -> go.Figure:
    """One timestamp, or all of them in a grid."""
    scene, style = sheet(document, options), options.style(document, "svg")
    x0, y0, x1, y1 = scene.box
    scale = min(1.0, max(_LEAST_TEXT_SCALE, _WIDEST_PIXELS / (x1 - x0)))
    return go.Figure(
        list(_traces(scene, style, scale)),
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
        ),
    )


def _traces(scene: Scene, style: Style, scale: float) -> Iterator[go.Scatter]:
    marks = [mark for mark in scene.marks if style.shows(mark)]
    shapes = (mark for mark in marks if isinstance(mark, Shape) and mark.rings)
    for _, alike in groupby(shapes, _looks):
        yield _shapes(list(alike), style, scale)
    if dots := [mark for mark in marks if isinstance(mark, Dot)]:
        sizes = [2 * dot.radius * scale for dot in dots]
        colours = [_css(style, dot.fill, dot.opacity) for dot in dots]
        marker = {"size": sizes, "color": colours, "opacity": 1, "line": {"width": 0}}
        yield _points(dots, [dot.y for dot in dots]).update(mode="markers", marker=marker)
    # Detail text would be a tangle at this size. Its marks' dots tell the names on hover.
    if texts := [m for m in marks if isinstance(m, Text) and not (m.detail or m.angle)]:
        yield _points(texts, [text.y + _BASELINE_DROP * text.size for text in texts]).update(
            mode="text",
            text=[_literal(text.text) for text in texts],
            textposition=[_POSITIONS[text.anchor] for text in texts],
            textfont={
                "family": _FAMILIES,
                "size": [max(1.0, text.size * scale) for text in texts],
                "color": [_css(style, text.colour, text.opacity) for text in texts],
            },
        )


def _looks(shape: Shape) -> tuple[object, ...]:
    """Cards never overlap, so a run of them can be one trace. Other shapes stay apart."""
    apart = None if shape.role == "group" else shape.key
    return apart, shape.fill, shape.stroke, shape.stroke_width, shape.dashed, shape.opacity


def _shapes(shapes: Sequence[Shape], style: Style, scale: float) -> go.Scatter:
    first = shapes[0]
    points: list[Point | tuple[None, None]] = []
    for ring in (ring for shape in shapes for ring in _wound(shape)):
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


def _wound(shape: Shape) -> Sequence[Sequence[tuple[float, float]]]:
    """The rings, with holes running the other way round: Plotly fills by the winding number."""
    if len(shape.rings) == 1 or shape.fill is None:
        return shape.rings
    from shapely import LinearRing, Polygon

    rings = [ring for ring in shape.rings if len(ring) > 2]
    areas = [Polygon(ring) for ring in rings]
    depths = [sum(other is not area and other.covers(area) for other in areas) for area in areas]
    return [
        ring if LinearRing(ring).is_ccw == (depth % 2 == 0) else ring[::-1]
        for ring, depth in zip(rings, depths, strict=True)
    ]


def _points(marks: Sequence[Dot] | Sequence[Text], ys: Sequence[float]) -> go.Scatter:
    return go.Scatter(
        x=[mark.x for mark in marks],
        y=ys,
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
        font={"family": _FAMILIES, "size": max(1.0, text.size * scale), "color": colour},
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
