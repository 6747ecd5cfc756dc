"""The stages that show the embedded dual, its triangles, and the contours through them."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from layout_engine.draw.scene import FAINT, MUTED, Dot, Mark, Scene, SetPaint, Shape
from layout_engine.views.curves.drawing.graph_marks import Legend, guides
from layout_engine.views.curves.embedding.mesh import Edge, Mesh
from layout_engine.views.curves.embedding.routing import faces, route
from layout_engine.views.curves.regions import as_points

# Lengths are diagram units.
LEAST_RADIUS = 170.0
RADIUS_PER_ROOT_ZONE = 85.0
POINT_RADIUS = 3.6
GATE_RADIUS = 2.6
NODE_SHARE = 0.36  # of the distance to the nearest other node, that a node may fill
MEETING_FILL = "#fdf0d5"


def circular(legend: Legend, mesh: Mesh) -> Scene:
    plot = _Plot(legend, mesh)
    marks = [*plot.rings(), *plot.dual(), *plot.gates(), *plot.control_points(), *plot.nodes()]
    captions = [
        "One ring for each rank, with the highest zone in the centre."
        if _rings_are_ranks(mesh)
        else "Rings by rank would have cost too much here, so these follow the dual's depth.",
        "Coloured dots are control points. Grey dots are gates, where curves cross a ring.",
    ]
    return legend.captioned(marks, captions)


def _rings_are_ranks(mesh: Mesh) -> bool:
    radii = mesh.points[:, 1]
    on_rings = zip(mesh.graph.zones, radii.tolist(), strict=True)
    rings = sorted({(-r, zone.bit_count()) for zone, r in on_rings if zone and r > radii.min()})
    return all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(rings))


def planar_dual(legend: Legend, mesh: Mesh) -> Scene:
    plot = _Plot(legend, mesh)
    caption = "An edge has the colour of each curve that crosses it. The rim is the outside."
    return legend.captioned([*plot.rim(), *plot.dual(), *plot.nodes()], [caption])


def triangulation(legend: Legend, mesh: Mesh) -> Scene:
    plot = _Plot(legend, mesh)
    marks = [*plot.triangles(), *plot.rim(), *plot.dual(), *plot.nodes()]
    return legend.captioned(marks, ["Each face of the dual has one meeting triangle, in yellow."])


def contours(legend: Legend, mesh: Mesh) -> Scene:
    plot = _Plot(legend, mesh)
    arcs = legend.edges((arc.curves, plot.scale * arc.points) for arc in route(mesh).arcs)
    dual = guides("dual", (plot.lines[wall] for wall in plot.walls), MUTED)
    if mesh.turns is None:
        marks = [*plot.triangles(), *plot.rim(), *dual, *arcs]
        caption = "Contours keep their order, and cross only in the yellow meeting triangles."
    else:
        marks = [*plot.rings(), *dual, *arcs, *plot.gates(), *plot.control_points()]
        caption = "Each contour joins its control points, and passes the rings at the gates."
    return legend.captioned([*marks, *plot.nodes()], [caption])


class _Plot:
    """A mesh at a size that suits its number of zones."""

    def __init__(self, legend: Legend, mesh: Mesh) -> None:
        self.legend, self.mesh, self.zones = legend, mesh, mesh.graph.zones
        points = mesh.to_plane(mesh.points)
        radius = max(LEAST_RADIUS, RADIUS_PER_ROOT_ZONE * math.sqrt(len(set(self.zones))))
        self.scale = radius / np.hypot(*points.T).max()
        self.points = self.scale * points
        self.walls = [(a, b) for a, b in sorted(mesh.graph.walls) if self.zones[a] != self.zones[b]]
        self.ends = mesh.ends()
        self.lines = {side: self.scale * mesh.line(*ends) for side, ends in self.ends.items()}

    def dual(self) -> list[Shape]:
        return list(
            self.legend.edges((self._curves(wall), self.lines[wall]) for wall in self.walls)
        )

    def rim(self) -> list[Mark]:
        plain = sorted(self.mesh.graph.walls.difference(self.walls))
        return guides("rim", (self.lines[wall] for wall in plain), MUTED)

    def triangles(self) -> list[Mark]:
        corners = self.points[np.array(self.mesh.graph.triangles)]
        meeting = tuple(as_points(corners[triangle]) for triangle in faces(self.mesh))
        added = (line for side, line in self.lines.items() if side not in self.mesh.graph.walls)
        shaded = Shape(key="meeting", role="note", rings=meeting, fill=MEETING_FILL)
        return [shaded, *guides("diagonals", added, dashed=True)]

    def rings(self) -> list[Mark]:
        ends = (
            np.array([(0, r), (math.tau, r)]) for r in [*self._ring_radii(), self._radii().max()]
        )
        return guides("rings", (self.scale * self.mesh.line(*each) for each in ends), FAINT, True)

    def control_points(self) -> list[Mark]:
        middles = self.mesh.to_plane(np.array([self.ends[w].mean(axis=0) for w in self.walls]))
        colours = (SetPaint(self.legend.sets(self._curves(wall))[0]) for wall in self.walls)
        return [
            _dot(f"control:{i}", self.scale * at, POINT_RADIUS, colour)
            for i, (at, colour) in enumerate(zip(middles, colours, strict=True))
        ]

    def gates(self) -> list[Mark]:
        gates = set()
        for arc in route(self.mesh).arcs:
            for radius in self._ring_radii():
                beyond = np.hypot(*arc.points.T) - radius
                for i in np.flatnonzero((beyond[:-1] > 1e-9) != (beyond[1:] > 1e-9)):
                    share = beyond[i] / (beyond[i] - beyond[i + 1])
                    at = arc.points[i] + share * (arc.points[i + 1] - arc.points[i])
                    gates.add(tuple((self.scale * at).round(1)))
        return [
            _dot(f"gate:{i}", np.array(at), GATE_RADIUS, MUTED)
            for i, at in enumerate(sorted(gates))
        ]

    def nodes(self) -> list[Mark]:
        """A disc for each zone, and for the outside wherever an edge reaches it."""
        shown = sorted({vertex for wall in self.walls for vertex in wall})
        marks: list[Mark] = []
        if self.mesh.turns is not None:
            hub = self.zones[self._radii().argmin()]
            shown = [vertex for vertex in shown if self.zones[vertex] != hub]
            radius = self.scale * self._radii().min()
            marks += self.legend.node(self.legend.text(hub), hub, np.zeros(2), radius, radius)
        for vertex in shown:
            zone, at = self.zones[vertex], self.points[vertex]
            others = np.hypot(*(self.points[shown] - at).T)
            room = NODE_SHARE * others[others > 0].min(initial=math.inf)
            marks += self.legend.node(
                self.legend.text(zone) if zone else str(vertex), zone, at, room
            )
        return marks

    def _curves(self, wall: Edge) -> int:
        return self.zones[wall[0]] ^ self.zones[wall[1]]

    def _radii(self) -> np.ndarray:
        return self.mesh.points[:, 1]

    def _ring_radii(self) -> range:
        return range(1, round(self._radii().max()))


def _dot(key: str, at: np.ndarray, radius: float, fill: SetPaint | str) -> Dot:
    return Dot(key=key, role="note", x=float(at[0]), y=float(at[1]), radius=radius, fill=fill)
