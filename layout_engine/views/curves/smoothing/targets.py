"""How much room each zone needs, and where it should be."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from networkx.utils import UnionFind

from layout_engine.draw.scene import Point
from layout_engine.views.curves.names import NO_NAMES, Block
from layout_engine.views.curves.smoothing.network import Arc, Network

# Lengths are diagram units.
NAME_MARGIN = 10.0  # kept round the names while the curves move
USUAL_AREA = 5000.0  # of the ellipse round a zone's names
AREA_SLACK = 1.5  # a zone's least area, over that of the ellipse round its names
LEAST_SHARE = 0.012  # of the diagram, for each zone, where there are few enough
TAB_RADII = (0.58, 0.7)  # what a tab asks of its zone's radii, in its own width and height


@dataclass(frozen=True, slots=True)
class Targets:
    """The names of each filled zone, and where zones were at the timestamp before."""

    blocks: Mapping[int, Block]
    anchors: Mapping[int, np.ndarray]
    tabs: Sequence[Sequence[Point]]  # for each curve, the sizes of its sets' tabs
    guests: Mapping[int, Sequence[Point]] = field(default_factory=dict)  # the tabs in a zone

    def hosting(self, network: Network) -> Targets:
        """The same, with room inside for the tabs of curves that the outside does not reach."""
        guests: dict[int, list[Point]] = {}
        for curve, tabs in enumerate(self.tabs):
            for border in _borders(network, curve):
                best = min(
                    border,
                    key=lambda a: (
                        a.curves.bit_count() > 1,
                        a.right != 0,
                        len(guests.get(a.left, ())),
                        a.left.bit_count(),
                        a.left,
                    ),
                )
                if best.right:
                    guests.setdefault(best.left, []).extend(tabs)
        return replace(self, guests=guests)

    def unit(self) -> float:
        """The length that counts as 1 while the curves move.

        The forces suit zones of a few names, so a diagram of large zones is shrunk meanwhile.
        """
        area = math.pi * self.radii(list(self.blocks), NAME_MARGIN).prod(axis=1).mean()
        return max(1.0, math.sqrt(area / USUAL_AREA))

    def radii(self, zones: Sequence[int], margin: float) -> np.ndarray:
        """Of the ellipse round each zone's names."""
        return np.array([self.blocks.get(zone, NO_NAMES).radii for zone in zones]) + margin

    def room(self, zones: Sequence[int]) -> np.ndarray:
        """The radii that hold each zone's tabs too."""
        radii = self.radii(zones, 0)
        for row, zone in enumerate(zones):
            for wide, high in np.reshape(self.guests.get(zone, ()), (-1, 2)) * TAB_RADII:
                radii[row] = max(radii[row, 0], wide), radii[row, 1] + high
        return radii + NAME_MARGIN

    def areas(self, zones: Sequence[int]) -> np.ndarray:
        areas = AREA_SLACK * math.pi * self.room(zones).prod(axis=1)
        return np.maximum(areas, min(LEAST_SHARE, 0.5 / len(zones)) * areas.sum())


def _borders(network: Network, curve: int) -> list[list[Arc]]:
    """The arcs round each piece of a set, with the set on their left."""
    pieces = UnionFind()
    for arc in network.arcs:
        if (arc.left & arc.right) >> curve & 1:
            pieces.union(arc.left, arc.right)
    borders: dict[int, list[Arc]] = {}
    for arc in network.arcs:
        if arc.curves >> curve & 1:
            way = arc if arc.left >> curve & 1 else arc.reversed()
            borders.setdefault(pieces[way.left], []).append(way)
    return list(borders.values())
