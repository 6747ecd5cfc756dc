"""What a frame's curves really enclose, found from their coordinates alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layout_engine.draw.scene import Point

Ring = Sequence[Sequence[float]]
Curves = Mapping[str, Sequence[Ring]]


def region(rings: Sequence[Ring]) -> BaseGeometry:
    """The rings, filled even-odd."""
    shapes = (shapely.make_valid(shapely.Polygon(ring)) for ring in rings)
    return reduce(shapely.symmetric_difference, shapes)


def sets_at(curves: Curves, points: np.ndarray) -> list[frozenset[str]]:
    inside = [shapely.contains_xy(region(rings), points) for rings in curves.values()]
    rows = np.array(inside).reshape(len(curves), len(points)).T.tolist()
    return [
        frozenset(name for name, is_in in zip(curves, row, strict=True) if is_in) for row in rows
    ]


def zones(curves: Curves) -> dict[frozenset[str], list[shapely.Polygon]]:
    """The pieces of every zone that is in a set."""
    lines = shapely.union_all([shapely.LinearRing(r) for rings in curves.values() for r in rings])
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    pieces: dict[frozenset[str], list[shapely.Polygon]] = {}
    for sets, face in zip(sets_at(curves, inner), faces, strict=True):
        if sets:
            pieces.setdefault(sets, []).append(face)
    return pieces


def lines_of(geometry: BaseGeometry) -> tuple[tuple[Point, ...], ...]:
    """Lines as the `rings` of a shape."""
    parts = (part for part in shapely.get_parts(geometry) if part.length)
    return tuple(as_points(shapely.get_coordinates(part)) for part in parts)


def as_points(points: np.ndarray) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in points.round(2).tolist())
