"""The curves as a plane map. Curves that run together share one arc, so they never part by
rounding and leave a sliver of a false zone.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np


@dataclass(frozen=True, slots=True)
class Arc:
    """A border between two zones, from one junction to another, or back to the same."""

    start: int
    end: int
    left: int
    right: int
    points: np.ndarray

    @property
    def curves(self) -> int:
        return self.left ^ self.right

    def reversed(self) -> Arc:
        return Arc(self.end, self.start, self.right, self.left, self.points[::-1])

    def through(self, points: np.ndarray) -> Arc:
        return Arc(self.start, self.end, self.left, self.right, points)


@dataclass(frozen=True, slots=True)
class Network:
    """Arcs that meet only at their ends, and a point inside each zone, for its names."""

    arcs: tuple[Arc, ...]
    centres: Mapping[int, np.ndarray]

    def moved(self, move: Callable[[np.ndarray], np.ndarray]) -> Network:
        arcs = tuple(arc.through(move(arc.points)) for arc in self.arcs)
        return Network(arcs, {zone: move(point) for zone, point in self.centres.items()})

    def points(self) -> np.ndarray:
        return np.vstack([arc.points for arc in self.arcs])

    def junctions(self) -> dict[int, list[Arc]]:
        """The arcs that leave each junction."""
        return _leaving(self.arcs)

    def rings(self, curve: int) -> list[np.ndarray]:
        """The closed lines of one set, with the set on their left, without the repeated point."""
        following = {
            arc.start: arc
            for arc in (a if a.left >> curve & 1 else a.reversed() for a in self.arcs)
            if arc.curves >> curve & 1
        }
        rings = []
        while following:
            node, pieces = next(iter(following)), []
            while arc := following.pop(node, None):
                pieces.append(arc.points[:-1])
                node = arc.end
            rings.append(np.concatenate(pieces))
        return rings

    def all_rings(self) -> list[np.ndarray]:
        return [ring for c in range(max(self.centres).bit_length()) for ring in self.rings(c)]


def joined(pieces: list[Arc]) -> tuple[Arc, ...]:
    """Join arcs wherever only two of them meet."""
    ends: dict[int, list[int]] = defaultdict(list)
    for i, piece in enumerate(pieces):
        ends[piece.start].append(i)
        ends[piece.end].append(i)
    unused = dict(enumerate(pieces))
    arcs = []
    while unused:
        arc = unused.pop(next(iter(unused)))
        for _ in range(2):
            while len(ends[arc.end]) == 2 and (more := [i for i in ends[arc.end] if i in unused]):
                piece = unused.pop(more[0])
                piece = piece if piece.start == arc.end else piece.reversed()
                arc = replace(arc, end=piece.end, points=np.vstack([arc.points, piece.points[1:]]))
            arc = arc.reversed()
        arcs.append(arc)
    # Ends that were computed in different triangles agree only up to rounding.
    place = {node: out[0].points[0] for node, out in _leaving(arcs).items()}
    return tuple(a.through(np.vstack([place[a.start], a.points[1:-1], place[a.end]])) for a in arcs)


def _leaving(arcs: Iterable[Arc]) -> dict[int, list[Arc]]:
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.start].append(arc)
        leaving[arc.end].append(arc.reversed())
    return leaving
