"""The names of one view's vertices and polygons, as marks."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace

import numpy as np
import shapely

from layout_engine.draw.geometry import grown, hull
from layout_engine.draw.scene import (
    INK,
    MUTED,
    Mark,
    Paint,
    Point,
    Scene,
    SetPaint,
    Shape,
    Text,
    rectangle,
)
from layout_engine.draw.style import WHITE
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.views.polygons.drawing.labels import Label, OccupancyGrid, freest_direction
from layout_engine.views.polygons.drawing.nodes import Nodes
from layout_engine.views.polygons.drawing.shapes import Ring
from layout_engine.views.polygons.sides import Side

POLYGON_NAME = "#1d4e89"  # tells them from the names of vertices
LENS_NAME = 62.0  # units that a name on a lens may be wide
MAX_NAMES = 2000  # in a view; the names of the rest show on hover
MAX_POINTS = 4000  # of all rings, up to which names keep off lines and out of foreign polygons
FEW_SHAPES = 24  # with no more, there is room beside a polygon for a name that is too long for it
MAX_FEET = 8
CENTRED_SHARE = 0.8  # of the most room, that a name must have to stay at the centroid
LEAST_OWN_SHARE = 0.5  # of a polygon's area: with less to itself, it is named on its side


@dataclass(frozen=True, slots=True)
class _Name:
    nodes: Nodes
    names: tuple[str, ...]
    label: Label
    colour: Paint = INK
    tab: Paint | None = None


@dataclass(frozen=True, slots=True)
class Named:
    """Those whose words found room."""

    sets: Set[str]
    elements: Set[str]


def naming(
    side: Side,
    drawn: Sequence[Ring],
    polygons: Nodes,
    vertices: Nodes,
    radius: float,
    zoom: float,
    strict: bool,
) -> tuple[Scene, Named]:
    """The marks, and what they name. If `strict`, see `OccupancyGrid`."""
    careful = sum(len(ring.points) for ring in drawn) <= MAX_POINTS
    extent = float(np.ptp(list(side.points.values()), axis=0).max())
    grid = OccupancyGrid(extent, zoom, [ring.points for ring in drawn] if careful else [], strict)
    for x, y in side.points.values():
        grid.take(grown((x, y, x, y), radius))
    crowded = len(drawn) > FEW_SHAPES
    own = _own_areas(drawn) if careful else {}
    lenses = [ring for ring in drawn[:MAX_NAMES] if len(ring.polygon.members) == 2]
    others = [ring for ring in drawn[:MAX_NAMES] if len(ring.polygon.members) != 2]
    # Polygons and waterdrops choose first, then vertices by their degree, then lenses.
    found = [_polygon_name(ring, own, grid, polygons, crowded) for ring in others]
    for ring in others:
        if len(ring.polygon.members) == 1:
            head = ring.points[1:]
            grid.take((*head.min(0).tolist(), *head.max(0).tolist()))
    taken = _taken_directions(side, drawn)
    for name in sorted(side.points, key=lambda name: -len(taken[name]))[:MAX_NAMES]:
        (x, y), way = side.points[name], freest_direction(taken[name])
        if label := grid.beside(vertices.lines((name,)), (x, y), radius, way, vertices.of_sets):
            found.append(_Name(vertices, (name,), label))
    found += [_polygon_name(ring, own, grid, polygons, crowded) for ring in lenses]
    placed = list(filter(None, found))
    x, y = next(iter(side.points.values()))
    box = hull([(x, y, x, y), *(name.label.box for name in placed)])
    marks = tuple(mark for name in placed for mark in _marks(side.name, name, strict))
    sets, elements = (
        {n for p in placed if p.nodes.of_sets == kind for n in p.names} for kind in (True, False)
    )
    return Scene(box, marks), Named(sets, elements)


def _own_areas(drawn: Sequence[Ring]) -> dict[Ring, shapely.Geometry]:
    """What each shape that others overlap has to itself."""
    areas = shapely.make_valid([shapely.polygons(ring.points) for ring in drawn])
    tree, own = shapely.STRtree(areas), {}
    for i, ring in enumerate(drawn):
        near = tree.query(areas[i], "intersects")
        rest = areas[i] - shapely.union_all(areas[near[near != i]])
        if rest.area < 0.9 * areas[i].area:
            own[ring] = rest
    return own


def _polygon_name(
    ring: Ring,
    own: Mapping[Ring, shapely.Geometry],
    grid: OccupancyGrid,
    nodes: Nodes,
    crowded: bool,
) -> _Name | None:
    """Inside, where that is no other polygon's inside too; else on a tab of its colour."""
    lines, corners = nodes.lines(ring.names), len(ring.polygon.members)
    centre: Point = tuple(ring.points.mean(0).tolist())
    spread = 1.5 * float(np.linalg.norm(ring.points - centre, axis=1).mean())
    room = {1: 1.35 * spread, 2: LENS_NAME, 3: 0.7 * spread}.get(corners, spread)
    paint = nodes.colouring.paints.get(ring.names[0])
    shared = ring in own and own[ring].area < LEAST_OWN_SHARE * shapely.polygons(ring.points).area
    if ring in own and not shared:
        centre, room = _roomiest(own[ring])
    if isinstance(paint, SetPaint) and len(ring.names) == 1:
        label = None
        if corners < 3 or not (shared or crowded or grid.is_readable(lines, room)):
            label = grid.against(lines, _feet(ring))
        if label is None and (shared or corners < 3):
            label = grid.on_outline(lines, ring.points)
        if label:
            return _Name(nodes, ring.names, label, SetPaint(paint.name, "ink"), paint)
    if shared and grid.is_strict:  # its middle is in other polygons too
        return None
    if (label := grid.within(lines, centre, room, nodes.of_sets)) is None:
        return None
    own_colour = isinstance(paint, SetPaint) and len(ring.names) == 1
    return _Name(
        nodes, ring.names, label, SetPaint(ring.names[0], "ink") if own_colour else POLYGON_NAME
    )


def _roomiest(area: shapely.Geometry) -> tuple[Point, float]:
    """A middle and the width there. The largest circle may be at either end of a long area."""
    circle = shapely.maximum_inscribed_circle(area)
    middle, radius = area.centroid, circle.length
    if not (area.contains(middle) and area.boundary.distance(middle) > CENTRED_SHARE * radius):
        middle = shapely.get_point(circle, 0)
    return (middle.x, middle.y), 2 * radius


def _feet(ring: Ring) -> list[tuple[Point, float]]:
    """The middles of a ring's sides, with the way out, the farthest from a vertex first."""
    ends = np.roll(ring.points, -1, axis=0)
    middles, (dx, dy) = (ring.points + ends) / 2, (ends - ring.points).T
    apart = np.linalg.norm(middles[:, None] - ring.polygon.corners, axis=2).min(axis=1)
    best = np.argsort(-apart, kind="stable")[:MAX_FEET]
    return [((middles[i, 0].item(), middles[i, 1].item()), math.atan2(-dx[i], dy[i])) for i in best]


def _taken_directions(side: Side, drawn: Sequence[Ring]) -> Mapping[str, list[float]]:
    taken = defaultdict(list)
    for ring in drawn:
        members = ring.polygon.members
        x, y = (ring.points.mean(0) - np.array([side.points[name] for name in members])).T
        for name, angle in zip(members, np.arctan2(y, x).tolist(), strict=True):
            taken[name].append(angle)
    return taken


def _marks(view: str, name: _Name, strict: bool) -> Iterator[Mark]:
    meaning, label, first = name.nodes.text_meaning(name.names), name.label, name.names[0]
    # An element's name has the key that it has in the notes, so that it travels in from there.
    stem = ("" if view == "primal" else "dual-") + ("label" if name.nodes.of_sets else "element")
    if name.tab:
        tab = Shape(key=f"{stem}-tab:{first}", rings=rectangle(label.box), fill=WHITE, **meaning)
        yield replace(tab, stroke=name.tab, stroke_width=label.size / TEXT_SIZE)
    for row, (line, y) in enumerate(label.rows()):
        is_gain = row and meaning["role"] == "count"
        yield Text(
            key=f"gain:{view}:{first}" if is_gain else f"{stem}{f'-{row}' if row else ''}:{first}",
            text=line,
            x=label.x,
            y=y,
            size=label.size,
            colour=MUTED if is_gain else name.colour,
            anchor="middle",
            detail=not (name.tab or strict),
            bold=name.nodes.of_sets,
            **meaning,
        )
