"""Contours through a mesh. They cross each edge of the dual at its middle, and keep their order
on the way to one meeting triangle in each face, which is the only place where they cross.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import combinations, count

import networkx as nx
import numpy as np

from layout_engine.views.curves.embedding.mesh import Edge, Mesh, edge, sides
from layout_engine.views.curves.smoothing.network import Arc, Network, joined

PORT_CIRCLE = 0.3  # its radius in barycentric coordinates; the sides are 0.41 from the middle


@dataclass(frozen=True, slots=True)
class _Strand:
    """A contour on its way in from a wall, which had zone `before` at its start."""

    wall: Edge
    before: int
    after: int
    points: np.ndarray  # in the plane
    port: np.ndarray  # where it enters the triangle that it has reached, in barycentric terms


def faces(mesh: Mesh) -> dict[int, list[int]]:
    """{meeting triangle: the triangles of its face}. It is the largest of the most central."""
    triangles = mesh.graph.triangles
    owner = {side: i for i, triangle in enumerate(triangles) for side in sides(triangle)}
    trees = nx.empty_graph(len(triangles))
    trees.add_edges_from(
        (i, owner[b, a]) for (a, b), i in owner.items() if edge(a, b) not in mesh.graph.walls
    )
    areas = mesh.areas()
    return {
        max(sorted(nx.center(trees.subgraph(face))), key=areas.__getitem__): sorted(face)
        for face in nx.connected_components(trees)
    }


def route(mesh: Mesh) -> Network:
    router = _Router(mesh)
    arcs = [arc for meeting in faces(mesh) for arc in router.face(meeting)]
    zones = mesh.graph.zones
    places = mesh.to_plane(mesh.points)
    return Network(
        joined(arcs), {zone: places[zones.index(zone)] for zone in sorted(set(zones))[1:]}
    )


class _Router:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.corners = mesh, mesh.corners()
        self.owner = {
            side: (i, k)
            for i, triangle in enumerate(mesh.graph.triangles)
            for k, side in enumerate(sides(triangle))
        }
        numbers = count()
        self.node: dict[object, int] = defaultdict(lambda: next(numbers))

    def face(self, meeting: int) -> list[Arc]:
        strands = [strand for k in range(3) for strand in self._entering(meeting, k)]
        if not strands:
            return []
        zones = [strand.before for strand in strands]
        junctions = _junctions(list(range(len(zones))), zones)
        offsets = np.array([strand.port for strand in strands]) - 1 / 3
        ports = 1 / 3 + PORT_CIRCLE * offsets / np.linalg.norm(offsets, axis=1, keepdims=True)
        owner = {(a, b): j for j, c in enumerate(junctions) for a, b in _round(c)}
        places = _junction_places(owner, ports)
        arcs = []
        for (a, b), j in owner.items():
            if b == (a + 1) % len(zones):
                start = self.node[strands[a].wall]
                way = self._extended(strands[a], meeting, ports[a])
                points = self._extended(way, meeting, places[j]).points
            elif a < b and zones[a] != zones[b]:
                start = self.node[meeting, owner[b, a], "junction"]
                points = self._line(meeting, places[owner[b, a]], places[j])
            else:
                continue
            arcs.append(Arc(start, self.node[meeting, j, "junction"], zones[a], zones[b], points))
        return arcs

    def _entering(self, triangle: int, k: int) -> list[_Strand]:
        """The strands that come in through side k, in order along it."""
        a, b = sides(self.mesh.graph.triangles[triangle])[k]
        zones = self.mesh.graph.zones
        if edge(a, b) in self.mesh.graph.walls:
            port = _on_side(k, 0.5)
            start = self.mesh.to_plane(port @ self.corners[triangle])[None]
            strand = _Strand(edge(a, b), zones[a], zones[b], start, port)
            return [strand] if zones[a] != zones[b] else []
        other, back = self.owner[b, a]
        strands = self._entering(other, (back + 1) % 3) + self._entering(other, (back + 2) % 3)
        lanes = np.linspace(0, 1, len(strands) + 2)[1:-1]
        return [
            replace(self._extended(s, other, _on_side(back, 1 - lane)), port=_on_side(k, lane))
            for s, lane in zip(strands, lanes, strict=True)
        ]

    def _extended(self, strand: _Strand, triangle: int, to: np.ndarray) -> _Strand:
        line = self._line(triangle, strand.port, to)
        return replace(strand, points=np.vstack([strand.points, line[1:]]), port=to)

    def _line(self, triangle: int, start: np.ndarray, end: np.ndarray) -> np.ndarray:
        return self.mesh.line(start @ self.corners[triangle], end @ self.corners[triangle])


def _on_side(k: int, share: float) -> np.ndarray:
    point = np.zeros(3)
    point[k], point[(k + 1) % 3] = 1 - share, share
    return point


def _round(corners: list[int]) -> list[Edge]:
    return list(zip(corners, corners[1:] + corners[:1], strict=True))


def _junctions(corners: list[int], zones: list[int]) -> list[list[int]]:
    """Divide a meeting point into several, wherever that makes no new zone.

    `corners` index the zones round the point. Two of them may come to share a border if that
    crosses at most one curve, or if a set would otherwise touch itself here.
    """
    around = [zones[corner] for corner in corners]
    options = [
        (apart, i, j)
        for i, j in combinations(range(len(around)), 2)
        if 1 < j - i < len(around) - 1
        and ((apart := (around[i] ^ around[j]).bit_count()) <= 1 or _pinched(around, i, j))
    ]
    if not options:
        return [corners]
    _, i, j = min(options)
    halves = corners[i : j + 1], corners[: i + 1] + corners[j:]
    return [junction for half in halves for junction in _junctions(half, zones)]


def _pinched(around: list[int], i: int, j: int) -> bool:
    """Whether a set holds corners i and j, but is interrupted on both ways between them."""
    one_way = other_way = 0
    for k, zone in enumerate(around):
        if i < k < j:
            one_way |= ~zone
        else:
            other_way |= ~zone
    return bool(around[i] & around[j] & one_way & other_way)


def _junction_places(owner: dict[Edge, int], ports: np.ndarray) -> np.ndarray:
    """Each junction at the mean of its neighbours: with the ports on a circle, nothing crosses."""
    size = max(owner.values()) + 1
    if size == 1:
        return np.full((1, 3), 1 / 3)
    system, fixed = np.zeros((size, size)), np.zeros((size, 3))
    for (a, b), j in owner.items():
        system[j, j] += 1
        if b == (a + 1) % len(ports):
            fixed[j] += ports[a]
        else:
            system[j, owner[b, a]] -= 1
    return np.linalg.solve(system, fixed)
