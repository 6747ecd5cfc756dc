"""The stages that show the zones in rows by rank: the abstract graph and SPEULER's Euler dual."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.curves.graph_marks import Key, aside, guides
from layout_engine.curves.mesh import Edge, Mesh
from layout_engine.draw.scene import Mark, Scene

# Lengths are diagram units.
ROW_PITCH = 92.0
NODE_GAP = 26.0
HEADING_WIDTH = 70.0
BOW = 0.25  # of an edge that would run through a node, as a share of the row pitch


def abstract_graph(key: Key) -> Scene:
    rows = _Rows(key, sorted([0, *key.members], key=key.text))
    pairs = [(a, b) for a in rows.at for b in rows.at if a < b and (a ^ b).bit_count() == 1]
    lines = guides("steps", (rows.line(pair) for pair in pairs))
    caption = "Each zone stands in the row of its rank. Lines join zones that differ by one curve."
    return key.captioned([*rows.headings(), *lines, *rows.nodes()], [caption])


def euler_dual(key: Key, mesh: Mesh) -> Scene:
    """The rings cut open and laid flat, at the angle where fewest edges are cut."""
    zones, angles = mesh.graph.zones, mesh.points[:, 0]
    pairs = sorted({(zones[a], zones[b]) for a, b in mesh.graph.walls if zones[a] != zones[b]})

    def cut_at(start: float) -> _Rows:
        order = np.argsort((angles - start) % math.tau, kind="stable")
        return _Rows(key, list(dict.fromkeys(zones[vertex] for vertex in order)))

    rows = min(
        map(cut_at, angles), key=lambda r: sum((r.at[a] - r.at[b])[0] ** 2 for a, b in pairs)
    )
    edges = key.edges((a ^ b, rows.line((a, b))) for a, b in pairs)
    captions = [
        "An edge has the colour of the set that it adds.",
        "Each row is a ring cut open, ordered so that a zone's parents follow each other.",
    ]
    return key.captioned([*rows.headings(), *edges, *rows.nodes()], captions)


class _Rows:
    """Zones in the given order, each in the row of its rank."""

    def __init__(self, key: Key, zones: Sequence[int]) -> None:
        self.key = key
        self.ranks = sorted({len(key.sets(zone)) for zone in zones})
        rows = [[zone for zone in zones if len(key.sets(zone)) == rank] for rank in self.ranks]
        self.width = max(len(row) * (2 * max(map(key.radius, row)) + NODE_GAP) for row in rows)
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
            m for zone, at in self.at.items() for m in self.key.node(self.key.text(zone), zone, at)
        ]
