"""What a frame's curves really enclose, found from their coordinates alone."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from layout_engine.draw.scene import Box, Point

Ring = Sequence[Sequence[float]] | np.ndarray
Curves = Mapping[str, Sequence[Ring]]


def region(rings: Sequence[Ring]) -> BaseGeometry:
    """The rings, filled even-odd."""
    shapes = polygons(rings)
    if len(shapes) > 1 and (apart := shapely.multipolygons(shapes)).is_valid:
        return apart
    return reduce(shapely.symmetric_difference, shapely.make_valid(shapes))


def polygons(rings: Sequence[Ring]) -> np.ndarray:
    """Each ring by itself. Shapely's classes would read a list point by point, far slower."""
    owners = np.repeat(np.arange(len(rings)), [len(ring) for ring in rings])
    points = np.concatenate([np.asarray(ring, float) for ring in rings])
    return shapely.polygons(shapely.linearrings(points, indices=owners))


def bounds(curves: Curves) -> Box:
    rings = [ring for each in curves.values() for ring in each]
    x0, y0, x1, y1 = shapely.total_bounds(polygons(rings)).tolist() if rings else (0, 0, 0, 0)
    return x0, y0, x1, y1


def sets_at(curves: Curves, points: np.ndarray) -> list[frozenset[str]]:
    return regions_at(_regions(curves), points)


def regions_at(regions: Mapping[str, BaseGeometry], points: np.ndarray) -> list[frozenset[str]]:
    inside = [shapely.contains_xy(each, points) for each in regions.values()]
    rows = np.array(inside).reshape(len(regions), len(points)).T.tolist()
    return [frozenset(compress(regions, row)) for row in rows]


def _regions(curves: Curves) -> dict[str, BaseGeometry]:
    return {name: region(rings) for name, rings in curves.items()}


def zones(
    curves: Curves, regions: Mapping[str, BaseGeometry] | None = None
) -> dict[frozenset[str], list[shapely.Polygon]]:
    """The pieces of every zone that is in a set. `regions` saves finding them again."""
    if not curves:
        return {}
    every = polygons([ring for rings in curves.values() for ring in rings])
    lines = shapely.union_all(shapely.get_exterior_ring(every))
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    inner = shapely.get_coordinates(shapely.point_on_surface(faces))
    pieces: dict[frozenset[str], list[shapely.Polygon]] = {}
    for sets, face in zip(regions_at(regions or _regions(curves), inner), faces, strict=True):
        if sets:
            pieces.setdefault(sets, []).append(face)
    return pieces


def lines_of(geometry: BaseGeometry) -> tuple[tuple[Point, ...], ...]:
    """Lines as the `rings` of a shape."""
    parts = (part for part in shapely.get_parts(geometry) if part.length)
    return tuple(as_points(shapely.get_coordinates(part)) for part in parts)


def as_points(points: np.ndarray) -> tuple[Point, ...]:
    return tuple((x, y) for x, y in points.round(2).tolist())
