"""One view as marks.

A set's polygon and its dual vertex have the role "set", and an element's vertex and its dual
polygon the role "element". That is all the viewer needs to highlight counterparts.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from layout_engine.draw.geometry import grown, hull
from layout_engine.draw.grounds import grounds
from layout_engine.draw.scene import INK, Dot, Mark, Point, Scene, SetPaint, Shape
from layout_engine.model.dataset import Group
from layout_engine.views.amounts import value_spans
from layout_engine.views.polygons.drawing.colouring import NEUTRAL
from layout_engine.views.polygons.drawing.hints import shared_hint
from layout_engine.views.polygons.drawing.naming import Named, naming
from layout_engine.views.polygons.drawing.nodes import Nodes
from layout_engine.views.polygons.drawing.shapes import Ring, rings, side_by_side
from layout_engine.views.polygons.sides import Polygon, Side

STRAY = "#d7191c"
OUTLINE = "#3e4c59"
RADIUS = 5.0  # units, of a vertex
STROKE = 1.8
LANE = 2.6  # units between the sides of polygons that join the same two vertices
MAX_BOLDNESS = 3.5  # dots are then still apart at the least gap
STRICT_BOLDNESS = 0.55  # for each unit of distance, in a diagram that is made to measure
MAX_ZOOM = 1.8  # of the names, beyond which they would not fit between the vertices
OPACITY = 0.6  # of polygons that are coloured by a value
SMALL_OPACITY = 0.45  # of lenses and waterdrops in their set's colour
_PIE_RADIUS = 2.0  # times a vertex's, where it is divided
_WEDGE_POINTS = 24  # round a whole vertex


def view_scene(
    side: Side,
    angles: Mapping[str, float],
    polygons: Nodes,
    vertices: Nodes,
    strays: Mapping[str, Sequence[Polygon]],
    distance: float,
    strict: bool,
    colours: Mapping[str, str],
) -> tuple[Scene, Named]:
    """Lines, dots and names grow with the `distance` from which the whole diagram is seen.

    `colours` are those of `colour_by`. With the scene come the names that found room: see `naming`.
    """
    boldness = STRICT_BOLDNESS * distance if strict else min(MAX_BOLDNESS, distance**0.45)
    drawn, radius = list(rings(side, angles)), RADIUS * boldness
    if any(isinstance(paint, SetPaint) for paint in polygons.colouring.paints.values()):
        drawn = side_by_side(drawn, LANE * boldness)
    depth = max(1, sum(map(len, strays.values())) / max(1, len(side.points)))
    shapes = [_shape(ring, polygons, boldness, depth) for ring in drawn]
    tinted = [
        shape for shape in shapes if isinstance(shape.fill, SetPaint) and shape.fill.use == "tint"
    ]
    bare = {shape.key for shape in tinted}
    marks: list[Mark] = [*grounds(tinted)]
    marks += (replace(shape, fill=None) if shape.key in bare else shape for shape in shapes)
    for name, (x, y) in side.points.items():
        key, meaning = f"{side.name}-vertex:{name}", vertices.meaning((name,))
        if name in strays:
            marks.append(
                Dot(key=f"stray-{key}", x=x, y=y, radius=radius * 1.7, fill=STRAY, **meaning)
            )
        fill = vertices.colouring.paints.get(name, INK) if vertices.colouring.on_vertices else INK
        marks.append(Dot(key=key, x=x, y=y, radius=radius, fill=fill, **meaning))
        if vertices.counts and not vertices.of_sets:
            marks += _wedges(
                key, vertices.counts.groups[name], (x, y), _PIE_RADIUS * radius, colours
            )
    boxes = [
        grown((*r.points.min(0).tolist(), *r.points.max(0).tolist()), 2 * radius) for r in drawn
    ]
    zoom = distance if strict else min(MAX_ZOOM, distance)
    names, named = naming(
        side,
        drawn,
        polygons,
        vertices,
        radius * (_PIE_RADIUS if colours and vertices.counts else 1),
        zoom,
        strict,
    )
    return Scene(hull([*boxes, names.box]), (*marks, *names.marks)), named


def _wedges(
    key: str, group: Group, middle: Point, radius: float, colours: Mapping[str, str]
) -> Iterator[Shape]:
    """A group's vertex, divided by `colour_by`."""
    for value, start, end in value_spans(group, colours):
        turns = np.linspace(start, end, 2 + round(_WEDGE_POINTS * (end - start))) * math.tau
        arc = np.column_stack([np.sin(turns), -np.cos(turns)]) * radius + middle
        ring = (middle, *((x, y) for x, y in arc.tolist()))
        yield Shape(key=f"by:{key}:{value}", role="overlay", rings=(ring,), fill=colours[value])


def _shape(ring: Ring, nodes: Nodes, boldness: float, depth: float) -> Shape:
    hint = shared_hint(ring.polygon, nodes.of_sets) if len(ring.names) > 1 else ""
    paints = {nodes.colouring.paints.get(name, nodes.colouring.rest) for name in ring.names}
    paint = paints.pop() if len(paints) == 1 else NEUTRAL
    shape = Shape(
        key=f"{'set' if nodes.of_sets else 'dual-polygon'}:{ring.names[0]}",
        rings=(tuple(map(tuple, ring.points.round(2).tolist())),),
        stroke_width=STROKE * boldness * (1.0 if len(ring.polygon.members) > 2 else 0.6),
        **nodes.meaning(ring.names, hint),
    )
    if isinstance(paint, SetPaint):
        small = len(ring.polygon.members) < 3  # a tint would be lost on so little area
        fill = paint if small else SetPaint(paint.name, "tint")
        return replace(shape, fill=fill, stroke=paint, opacity=SMALL_OPACITY if small else 1.0)
    opacity = round(max(OPACITY / depth**0.5, 0.08), 2)  # piles of polygons stay see-through
    return replace(shape, fill=paint, stroke=OUTLINE, opacity=opacity)
