"""The stages that show the zones in rows by rank: the abstract graph and SPEULER's Euler dual."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.draw.scene import Mark, Scene
from layout_engine.views.curves.drawing.graph_marks import Legend, aside, guides
from layout_engine.views.curves.embedding.mesh import Edge, Mesh

# Lengths are diagram units.
ROW_PITCH = 92.0
NODE_GAP = 26.0
HEADING_WIDTH = 70.0
BOW = 0.25  # of an edge that would run through a node, as a share of the row pitch


def abstract_graph(legend: Legend) -> Scene:
    rows = _Rows(legend, sorted([0, *legend.members], key=legend.text))
    pairs = [(a, b) for a in rows.at for b in rows.at if a < b and (a ^ b).bit_count() == 1]
    lines = guides("steps", (rows.line(pair) for pair in pairs))
    caption = "Each zone stands in the row of its rank. Lines join zones that differ by one curve."
    return legend.captioned([*rows.headings(), *lines, *rows.nodes()], [caption])


def euler_dual(legend: Legend, mesh: Mesh) -> Scene:
    """The rings cut open and laid flat, at the angle where fewest edges are cut."""
    zones, angles = mesh.graph.zones, mesh.points[:, 0]
    poles = 0, zones[mesh.points[:, 1].argmin()]
    walls = [(a, b) for a, b in sorted(mesh.graph.walls) if zones[a] != zones[b]]
    ends = mesh.ends()

    def laps(start: float) -> list[int]:
        """How often each edge passes the cut. The poles are at every angle, so theirs never do."""
        passes = (np.diff((ends[wall][:, 0] - start) // math.tau).item() for wall in walls)
        polar = (zones[a] in poles or zones[b] in poles for a, b in walls)
        return [0 if skip else int(n) for skip, n in zip(polar, passes, strict=True)]

    start = min(angles - 1e-4, key=lambda start: np.count_nonzero(laps(start)))
    order = np.argsort((angles - start) % math.tau, kind="stable")
    rows = _Rows(legend, list(dict.fromkeys(zones[vertex] for vertex in order)))
    edges = legend.edges(
        (zones[a] ^ zones[b], line)
        for (a, b), lap in zip(walls, laps(start), strict=True)
        for line in rows.lines((zones[a], zones[b]), lap)
    )
    captions = [
        "An edge has the colour of the set that it adds. The left and right sides join up.",
        "The rows are ordered so that a zone's parents are consecutive, where they can be.",
    ]
    return legend.captioned([*rows.headings(), *edges, *rows.nodes()], captions)


class _Rows:
    """Zones in the given order, each in the row of its rank."""

    def __init__(self, legend: Legend, zones: Sequence[int]) -> None:
        self.legend = legend
        self.ranks = sorted({len(legend.sets(zone)) for zone in zones})
        rows = [[zone for zone in zones if len(legend.sets(zone)) == rank] for rank in self.ranks]
        self.width = max(len(row) * (2 * max(map(legend.radius, row)) + NODE_GAP) for row in rows)
        self.width = max(self.width, 0.8 * ROW_PITCH * len(rows))
        self.pitch = max(ROW_PITCH, self.width / (2 * len(rows)))
        self.at = {
            zone: np.array([(i + 0.5) / len(row) * self.width, number * self.pitch])
            for number, row in enumerate(rows)
            for i, zone in enumerate(row)
        }

    def line(self, pair: Edge) -> np.ndarray:
        """Straight between neighbouring rows, and otherwise bowed, to pass other nodes."""
        start, end = self.at[pair[0]], self.at[pair[1]]
        if math.isclose(abs(start[1] - end[1]), self.pitch):
            return np.array([start, end])
        t = np.linspace(0, 1, 17)[:, None]
        across = (end - start)[::-1] * (1, -1) / math.dist(start, end)
        return start + t * (end - start) + 4 * t * (1 - t) * BOW * self.pitch * across

    def lines(self, pair: Edge, laps: int) -> list[np.ndarray]:
        """An edge that passes the cut leaves at one side, and comes back in at the other."""
        if not laps:
            return [self.line(pair)]
        right, left = (self.at[zone] for zone in pair[:: 1 if laps > 0 else -1])
        share = (self.width - right[0]) / (self.width - right[0] + left[0])
        height = right[1] + share * (left[1] - right[1])
        return [np.array([right, (self.width, height)]), np.array([(0, height), left])]

    def headings(self) -> list[Mark]:
        heights = [number * self.pitch for number in range(len(self.ranks))]
        rules = (np.array([(-HEADING_WIDTH, y), (self.width, y)]) for y in heights)
        titles = [
            aside(f"rank:{rank}", f"Rank {rank}", -HEADING_WIDTH, y - 9)
            for rank, y in zip(self.ranks, heights, strict=True)
        ]
        return [*guides("rows", rules, "#e8ebee"), *titles]

    def nodes(self) -> list[Mark]:
        return [
            m
            for zone, at in self.at.items()
            for m in self.legend.node(self.legend.text(zone), zone, at)
        ]
