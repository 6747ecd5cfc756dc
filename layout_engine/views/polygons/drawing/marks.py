"""One view as marks.

A set's polygon and its dual vertex have the role "set", and an element's vertex and its dual
polygon the role "element". That is all the viewer needs to highlight counterparts.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NotRequired, TypedDict

import numpy as np

from layout_engine.draw.geometry import grown, hull
from layout_engine.draw.scene import INK, Dot, Mark, Point, Role, Scene, SetPaint, Shape, Text
from layout_engine.views.polygons.drawing.colouring import NEUTRAL, Colouring
from layout_engine.views.polygons.drawing.hints import shared_hint
from layout_engine.views.polygons.drawing.labels import Label, OccupancyGrid, freest_direction
from layout_engine.views.polygons.drawing.shapes import Ring, rings
from layout_engine.views.polygons.sides import Polygon, Side

STRAY = "#d7191c"
OUTLINE = "#3e4c59"
POLYGON_NAME = "#323f4b"
RADIUS = 5.0  # units, of a vertex
STROKE = 1.8
OPACITY = 0.6  # of polygons that are coloured by a value
SMALL_OPACITY = 0.45  # of lenses and waterdrops in their set's colour
LENS_NAME = 62.0  # units that a name on a lens may be wide
MAX_NAMES = 2000  # in a view; the names of the rest show on hover


class Meaning(TypedDict):
    """The fields of a mark that say what it stands for."""

    role: Role
    sets: NotRequired[tuple[str, ...]]
    elements: NotRequired[tuple[str, ...]]
    hint: NotRequired[str]


@dataclass(frozen=True, slots=True)
class Nodes:
    """All sets or all elements: what their marks say, in either view."""

    of_sets: bool
    colouring: Colouring
    hints: Mapping[str, str]
    memberships: Mapping[str, tuple[str, ...]]  # of each element

    def meaning(self, names: tuple[str, ...], hint: str = "") -> Meaning:
        hint = hint or self.hints[names[0]]
        if self.of_sets:
            return {"role": "set", "sets": names, "hint": hint}
        sets = self.memberships[names[0]]
        return {"role": "element", "elements": names, "sets": sets, "hint": hint}


def view_scene(
    side: Side,
    angles: Mapping[str, float],
    polygons: Nodes,
    vertices: Nodes,
    strays: Mapping[str, Sequence[Polygon]],
    boldness: float,
) -> Scene:
    """`boldness` thickens lines and dots, for a diagram that is seen from afar."""
    drawn, radius = list(rings(side, angles)), RADIUS * boldness
    depth = max(1, sum(map(len, strays.values())) / max(1, len(side.points)))
    marks: list[Mark] = [_shape(ring, polygons, boldness, depth) for ring in drawn]
    grid = OccupancyGrid(float(np.ptp(list(side.points.values()), axis=0).max()))
    for name, (x, y) in side.points.items():
        key, meaning = f"{side.name}-vertex:{name}", vertices.meaning((name,))
        if name in strays:
            marks.append(
                Dot(key=f"stray-{key}", x=x, y=y, radius=radius * 1.7, fill=STRAY, **meaning)
            )
        fill = vertices.colouring.paints.get(name, INK) if vertices.colouring.on_vertices else INK
        marks.append(Dot(key=key, x=x, y=y, radius=radius, fill=fill, **meaning))
        grid.take(grown((x, y, x, y), radius))
    boxes = [
        grown((*r.points.min(0).tolist(), *r.points.max(0).tolist()), 2 * radius) for r in drawn
    ]
    for nodes, names, label in _labels(side, drawn, grid, polygons, vertices, radius):
        marks += _texts(side.name, nodes, names, label, nodes is polygons)
        boxes.append(label.box)
    return Scene(hull(boxes), tuple(marks))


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


def _labels(
    side: Side,
    drawn: Sequence[Ring],
    grid: OccupancyGrid,
    polygons: Nodes,
    vertices: Nodes,
    radius: float,
) -> Iterator[tuple[Nodes, tuple[str, ...], Label]]:
    """Polygons and waterdrops choose first, then vertices by their degree, then lenses."""
    lenses = [ring for ring in drawn[:MAX_NAMES] if len(ring.polygon.members) == 2]
    others = [ring for ring in drawn[:MAX_NAMES] if len(ring.polygon.members) != 2]
    yield from _polygon_labels(others, grid, polygons)
    for ring in others:
        if len(ring.polygon.members) == 1:
            head = ring.points[1:]
            grid.take((*head.min(0).tolist(), *head.max(0).tolist()))
    taken = _taken_directions(side, drawn)
    for name in sorted(side.points, key=lambda name: -len(taken[name]))[:MAX_NAMES]:
        x, y = side.points[name]
        if label := grid.beside(name, (x, y), radius, freest_direction(taken[name])):
            yield vertices, (name,), label
    yield from _polygon_labels(lenses, grid, polygons)


def _polygon_labels(
    drawn: Sequence[Ring], grid: OccupancyGrid, nodes: Nodes
) -> Iterator[tuple[Nodes, tuple[str, ...], Label]]:
    for ring in drawn:
        text = ring.names[0] if len(ring.names) == 1 else f"× {len(ring.names):,}"
        centre: Point = tuple(ring.points.mean(0).tolist())
        spread = 1.5 * float(np.linalg.norm(ring.points - centre, axis=1).mean())
        room = {1: 1.35 * spread, 2: LENS_NAME, 3: 0.7 * spread}
        if label := grid.within(text, centre, room.get(len(ring.polygon.members), spread)):
            yield nodes, ring.names, label


def _taken_directions(side: Side, drawn: Sequence[Ring]) -> Mapping[str, list[float]]:
    taken = defaultdict(list)
    for ring in drawn:
        members = ring.polygon.members
        x, y = (ring.points.mean(0) - np.array([side.points[name] for name in members])).T
        for name, angle in zip(members, np.arctan2(y, x).tolist(), strict=True):
            taken[name].append(angle)
    return taken


def _texts(
    view: str, nodes: Nodes, names: tuple[str, ...], label: Label, of_polygon: bool
) -> Iterator[Text]:
    meaning = nodes.meaning(names)
    if nodes.of_sets:
        meaning["role"] = "label"
    if len(names) > 1:
        meaning = {"role": "note"}
    # An element's name has the key that it has in the notes, so that it travels in from there.
    stem = ("" if view == "primal" else "dual-") + ("label" if nodes.of_sets else "element")
    for row, (line, y) in enumerate(label.rows()):
        yield Text(
            key=f"{stem}{f'-{row}' if row else ''}:{names[0]}",
            text=line,
            x=label.x,
            y=y,
            size=label.size,
            colour=POLYGON_NAME if of_polygon else INK,
            anchor="middle",
            detail=True,
            **meaning,
        )
