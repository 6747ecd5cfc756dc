"""A planar dual inside a triangulation: first on the sphere, then with coordinates."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from layout_engine.views.curves.document import MeshRecord

Edge = tuple[int, int]
Triangle = tuple[int, int, int]
ARC_STEP = math.radians(2)  # between the points of a line that is bent round the centre


def edge(a: int, b: int) -> Edge:
    return (a, b) if a < b else (b, a)


def sides(triangle: Triangle) -> tuple[Edge, Edge, Edge]:
    a, b, c = triangle
    return (a, b), (b, c), (c, a)


def apexes(triangles: Iterable[Triangle]) -> dict[Edge, int]:
    """For each directed edge, the third corner of the triangle on its left."""
    return {side: t[i - 1] for t in triangles for i, side in enumerate(sides(t))}


@dataclass(frozen=True, slots=True)
class Graph:
    """Zones as the vertices of a triangulation. Vertex 0 is the outside.

    `walls` are the edges of the dual: the two zones share a border. Vertices with the same zone
    are joined by walls that no curve crosses.
    """

    zones: tuple[int, ...]
    triangles: tuple[Triangle, ...]
    walls: frozenset[Edge]

    def opened(self, pole: int) -> tuple[Graph, dict[int, int]]:
        """Widen a vertex into a hole whose rim has a copy of it for each neighbour.

        Also returns {neighbour: its copy}, in order round the hole. The first copy is the
        vertex itself.
        """
        apex = apexes(self.triangles)
        link = [min(b for a, b in apex if a == pole)]
        while (following := apex[pole, link[-1]]) != link[0]:
            link.append(following)
        copies = [pole, *range(len(self.zones), len(self.zones) + len(link) - 1)]
        triangles = [t for t in self.triangles if pole not in t]
        walls = {wall for wall in self.walls if pole not in wall}
        for i, (vertex, copy) in enumerate(zip(link, copies, strict=True)):
            triangles += [(copies[i - 1], link[i - 1], vertex), (copies[i - 1], vertex, copy)]
            walls.add(edge(copies[i - 1], copy))
            if edge(pole, vertex) in self.walls:
                walls.add(edge(copy, vertex))
        zones = self.zones + (self.zones[pole],) * (len(link) - 1)
        rim = dict(zip(link, copies, strict=True))
        return Graph(zones, tuple(triangles), frozenset(walls)), rim


@dataclass(frozen=True, slots=True)
class Mesh:
    """A graph with a place for each vertex: (x, y), or (angle, radius) if it has `turns`.

    `turns` says for each corner of each triangle how many full turns to add to its angle, so
    that the triangle lies in one piece.
    """

    graph: Graph
    points: np.ndarray
    turns: np.ndarray | None = None

    def corners(self) -> np.ndarray:
        """[triangle, corner, axis]."""
        corners = self.points[np.array(self.graph.triangles)]
        if self.turns is not None:
            corners[..., 0] += math.tau * self.turns
        return corners

    def areas(self) -> np.ndarray:
        corners = self.corners()
        return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2

    def ends(self) -> dict[Edge, np.ndarray]:
        """Each edge's two ends, the lower vertex first, with their angles in one piece."""
        return {
            edge(a, b): corners[[k, (k + 1) % 3][:: 1 if a < b else -1]]
            for triangle, corners in zip(self.graph.triangles, self.corners(), strict=True)
            for k, (a, b) in enumerate(sides(triangle))
        }

    def to_plane(self, points: np.ndarray) -> np.ndarray:
        if self.turns is None:
            return points
        angle, radius = points[..., 0], points[..., 1]
        return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)

    def line(self, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        """The points in the plane of a line that is straight in this mesh's coordinates."""
        steps = 1 if self.turns is None else 1 + int(abs(end[0] - start[0]) / ARC_STEP)
        return self.to_plane(start + np.arange(steps + 1)[:, None] / steps * (end - start))

    def to_json(self) -> MeshRecord:
        return {
            "zones": list(self.graph.zones),
            "triangles": [list(t) for t in self.graph.triangles],
            "edges": [list(wall) for wall in sorted(self.graph.walls)],
            "points": self.points.round(5).tolist(),
            "turns": None if self.turns is None else self.turns.tolist(),
        }

    @classmethod
    def from_json(cls, value: MeshRecord) -> Mesh:
        triangles = ((a, b, c) for a, b, c in value["triangles"])
        walls = ((a, b) for a, b in value["edges"])
        graph = Graph(tuple(value["zones"]), tuple(triangles), frozenset(walls))
        turns = None if value["turns"] is None else np.array(value["turns"])
        return cls(graph, np.array(value["points"], float), turns)
