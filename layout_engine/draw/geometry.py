"""Joining, growing and moving boxes and marks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from layout_engine.draw.scene import Box, Dot, Image, Mark, Point, Scene, Shape, Text
from layout_engine.draw.text import ANCHORS, text_width


def hull(boxes: Iterable[Box]) -> Box:
    """The least box that holds all the boxes; a point at the origin if there are none."""
    x0, y0, x1, y1 = zip(*(list(boxes) or [(0.0, 0.0, 0.0, 0.0)]), strict=True)
    return min(x0), min(y0), max(x1), max(y1)


def sides(box: Box) -> tuple[float, float]:
    return box[2] - box[0], box[3] - box[1]


def extent(mark: Mark) -> Box:
    """The box that a mark covers, less the width of its stroke, and before any turn."""
    match mark:
        case Shape():
            return hull((*point, *point) for ring in mark.rings for point in ring)
        case Text():
            width, half = text_width(mark.text, mark.size, mark.bold), mark.size / 2
            left = mark.x - ANCHORS[mark.anchor] * width
            return left, mark.y - half, left + width, mark.y + half
        case Dot():
            return grown((mark.x, mark.y, mark.x, mark.y), mark.radius)
        case Image():
            return mark.box
    raise TypeError(f"{type(mark).__name__} is not a kind of mark that has a place")


def grown(box: Box, margin: float) -> Box:
    return box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin


def shifted(box: Box, dx: float, dy: float) -> Box:
    return box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy


def placed(scene: Scene, box: Box, x: float, y: float, scale: float = 1.0) -> tuple[Mark, ...]:
    """The scene's marks at a scale, with the upper left corner of the box at (x, y)."""
    dx, dy = x - box[0] * scale, y - box[1] * scale
    return tuple(moved(mark, dx, dy, scale=scale) for mark in scene.marks)


def scaled(scene: Scene, scale: float) -> Scene:
    """The scene, enlarged about the origin."""
    if scale == 1:
        return scene
    x0, y0, x1, y1 = (scale * side for side in scene.box)
    return Scene((x0, y0, x1, y1), placed(scene, scene.box, x0, y0, scale))


def moved(mark: Mark, dx: float, dy: float, prefix: str = "", scale: float = 1) -> Mark:
    """The mark, enlarged about the origin, in another place. The prefix keeps its key unique."""
    key, k = prefix + mark.key, scale
    match mark:
        case Shape():
            rings = tuple(tuple((k * x + dx, k * y + dy) for x, y in ring) for ring in mark.rings)
            return replace(mark, key=key, rings=rings, stroke_width=k * mark.stroke_width)
        case Text(x=x, y=y):
            return replace(mark, key=key, x=k * x + dx, y=k * y + dy, size=k * mark.size)
        case Dot(x=x, y=y):
            return replace(mark, key=key, x=k * x + dx, y=k * y + dy, radius=k * mark.radius)
        case Image(box=(x0, y0, x1, y1)):
            return replace(mark, key=key, box=shifted((k * x0, k * y0, k * x1, k * y1), dx, dy))
    raise TypeError(f"{type(mark).__name__} is not a kind of mark that has a place")


def wound(shape: Shape) -> Sequence[Sequence[Point]]:
    """The rings, with holes running the other way round, for fills by the winding number."""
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
